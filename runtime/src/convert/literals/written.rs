//! The fields that a record literal writes.

use crate::convert::derived::fields::{Fields, Layout, Optioned};
use crate::convert::derived::shape::{Derived, kind};
use crate::engine::matching::plan::Move;
use crate::engine::matching::seek::HasValue;
use crate::engine::matching::trie::Align;
use crate::engine::prelude::*;
use crate::names::key::Level0;
use crate::typelevel::logic::OrUsual;

/// The shape of a derived struct.
pub trait Struct: Shape {
    /// `Next`, which the compiler does not learn of any other shape.
    type Then<Next>;
    /// Its tag.
    type Tag;
    /// Its fields under the names that they are declared with.
    type Declared: Layout;
}

macro_rules! structs {
    ($($kind:ident)*) => {$(
        impl<T: Fields<Tag>, Tag, Read, Build, Declared: Layout> Struct for Derived<T, Tag, kind::$kind, Read, Build>
        where
            Self: Shape<Type = T>,
            <T::Options as Optioned>::Declared: OrUsual<T::Layout, Chosen = Declared>,
        {
            type Then<Next> = Next;
            type Tag = Tag;
            type Declared = Declared;
        }
    )*};
}

structs!(Record Transparent);

pub(crate) type DeclaredKeys<Record> = <<Record as Struct>::Declared as Layout>::Keys;
pub(crate) type Types<Record> =
    <<Record as Shape>::Type as Fields<<Record as Struct>::Tag>>::Values;

/// A trie of keys, and the trie that has a value for none of them.
pub trait Blank {
    /// That trie.
    type Trie;

    /// Makes it.
    fn blank() -> Self::Trie;
}

impl<Keys: Align<Yes, Level0, (), Plan: Move<()>>> Blank for Keys {
    type Trie = <Keys::Plan as Move<()>>::Out;

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn blank() -> Self::Trie {
        Keys::Plan::apply(()).0
    }
}

/// The `value` of the field with this `Hash`. As the macro writes it, its first part gives the second its type.
pub struct Put<Hash, T> {
    /// From [`field`](super::steps::field).
    pub field: PhantomOf<(Hash, T)>,
    /// The user's expression.
    pub value: T,
}

/// `()`, a [`Put`], or a pair of these, whose values go into a `Trie` with the forks of `Keys`.
pub trait Puts<Keys, Trie> {
    /// The trie with them.
    type Trie;

    /// Puts them there.
    fn put(self, trie: Trie) -> Self::Trie;
}

impl<Keys, Trie> Puts<Keys, Trie> for () {
    type Trie = Trie;

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn put(self, trie: Trie) -> Trie {
        trie
    }
}

impl<Keys, Trie: HasValue<Keys, Hash>, Hash, T> Puts<Keys, Trie> for Put<Hash, T> {
    type Trie = Trie::With<Found<Written, T>>;

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn put(self, trie: Trie) -> Self::Trie {
        trie.edit(|_| (Found::new(self.value), ())).0
    }
}

impl<Keys, Trie, First: Puts<Keys, Trie>, Second: Puts<Keys, First::Trie>> Puts<Keys, Trie>
    for (First, Second)
{
    type Trie = Second::Trie;

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn put(self, trie: Trie) -> Self::Trie {
        self.1.put(self.0.put(trie))
    }
}

/// The shape of a value that has the type of its field already. A patch may note that field's `Own` shape.
pub struct Written<Own = ()>(PhantomOf<Own>);

shape!([Own] Written<Own> as (), reads from::Written, builds to::Never);

rule! {
    impl[Ctx, T, SrcShape, DstShape] Rule<Ctx, T, T>
        for Via<strategy::AsWritten, SrcShape, DstShape>
    {
        const TOTAL: bool = true;

        #[cfg_attr(not(debug_assertions), inline(always))]
        fn run(source) {
            Outcome::Done(source)
        }
    }
}
