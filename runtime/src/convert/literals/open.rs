//! Taking a struct apart by the declared names of its fields.

use super::operand::Uncover;
use super::written::{DeclaredKeys, Struct};
use crate::convert::containers::pointer::Pointer;
use crate::convert::derived::fields::{Scatter, Source};
use crate::convert::derived::shape::Derived;
use crate::convert::foreign::abilities::Foreign;
use crate::engine::labels::Label;
use crate::engine::prelude::*;

/// The shape of a struct that has been taken apart, into a trie with these `Keys`.
pub struct Opened<Keys>(PhantomOf<Keys>);

shape!([Keys] Opened<Keys> as (), reads from::Absent, builds to::Never);

/// The shape of something that can be taken apart by the declared names of its fields.
pub trait Opens<Src> {
    /// Those names.
    type Keys;
    /// The trie of values.
    type Trie;

    /// Takes it apart.
    fn open(source: Src) -> Self::Trie;
}

impl<Keys, Trie> Opens<Trie> for Opened<Keys> {
    type Keys = Keys;
    type Trie = Trie;

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn open(trie: Trie) -> Trie {
        trie
    }
}

macro_rules! opens {
    ($([$($generics:tt)*] $shape:ty;)*) => {$(
        impl<Src, $($generics)*, Record, Value, Row> Opens<Src> for $shape
        where
            Self: Uncover<Src, Shape = Record, Value = Value>,
            Record: Struct + Source<Value, Shapes: Label<Record::Values, Out = Row>>,
            Record::Declared: Scatter<Row>,
        {
            type Keys = DeclaredKeys<Record>;
            type Trie = <Record::Declared as Scatter<Row>>::Trie;

            #[cfg_attr(not(debug_assertions), inline(always))]
            fn open(source: Src) -> Self::Trie {
                Record::Declared::scatter(Record::Shapes::label(Record::split(Self::uncover(source))))
            }
        }
    )*};
}

opens! {
    [T, Tag, Kind, Read, Build] Derived<T, Tag, Kind, Read, Build>;
    [P, Inner, Reads, Builds] Pointer<P, Inner, Reads, Builds>;
    [T, Abilities] Foreign<T, Abilities>;
}
