//! Giving a `Value` its origin.

use core::any::{Any, type_name};

use crate::convert::derived::fields::Layout;
use crate::convert::derived::hooks::{Hooks, Shareable};
use crate::convert::derived::shape::{Derived, Linked, kind};
use crate::convert::enums::variants::{Fallback, Variants, number_of, position};
use crate::dynamic::node::{Dynamic, Node, Sink, View};
use crate::engine::context::KeepsTypes;
use crate::engine::prelude::*;
use crate::flags::{Flag, Flags};
use crate::number::{Num, Number as _};
use crate::value::{Array, Detail, Number, Origin, Original, Value};

/// Whether the dynamic type `D` is written with origins.
pub(crate) type Remembers<Ctx, D> = And<KeepsTypes<Ctx>, <D as Node>::Instances>;

/// The shape of a derived type, without its gates.
pub trait HasDetail: Shape {
    /// What its origin says of `value`.
    fn detail(_value: &Self::Type) -> Detail {
        Detail::default()
    }
}

impl<T, Tag> HasDetail for Derived<T, Tag, kind::Transparent> {}
impl<T, Tag> HasDetail for Derived<T, Tag, kind::Union> {}

impl<T, Tag> HasDetail for Derived<T, Tag, kind::Record> {
    fn detail(_: &T) -> Detail {
        Detail { is_struct: true, ..Detail::default() }
    }
}

impl<T: Variants<Tag>, Tag> HasDetail for Derived<T, Tag, kind::Enum> {
    fn detail(value: &T) -> Detail {
        let variant = T::Other::kept(value).is_none().then(|| T::INFO.matched[position(value)]);
        Detail { variant, ..Detail::default() }
    }
}

impl<T: Variants<Tag>, Tag: Layout> HasDetail for Derived<T, Tag, kind::Fieldless> {
    fn detail(value: &T) -> Detail {
        let own = Number::new(number_of::<Self>(position(value)).view());
        match T::Other::kept(value) {
            Some(Atom::Number(kept)) => numbered(Number::new(kept)),
            Some(_) => numbered(own),
            None => variant(T::INFO, position(value), own),
        }
    }
}

fn numbered(number: Number) -> Detail {
    Detail { number: Some(number), ..Detail::default() }
}

fn variant(info: &Info, position: usize, number: Number) -> Detail {
    Detail {
        text: Some(info.texts[position]),
        variant: Some(info.matched[position]),
        ..numbered(number)
    }
}

pub(crate) fn of_char(c: char) -> Origin {
    Origin::new(type_name::<char>(), Detail { is_char: true, ..numbered(u32::from(c).into()) })
}

pub(crate) fn of_flags<M: Flag>(set: &Flags<M>) -> Origin {
    fn detail(info: &Info, member: &'static str, bits: u128) -> Detail {
        let members = info.numbers.iter().enumerate().filter(|&(_, &bit)| bits & bit as u128 != 0);
        let members = members.map(|(position, &bit)| {
            let detail = variant(info, position, Number::new(Num::Unsigned(bit as u128)));
            Value::from(info.texts[position]).with_origin(Origin::new(member, detail))
        });
        Detail { members: Some(members.collect()), ..numbered(bits.into()) }
    }
    Origin::new(type_name::<Flags<M>>(), detail(M::__INFO, type_name::<M>(), set.raw()))
}

/// A map whose keys are numbers is an array. An empty one is written as an object, so its origin has to say so.
pub(crate) fn as_array<D: Sink>(map: D) -> D {
    if !matches!(map.view(), View::Object(0, _)) {
        return map;
    }
    map.with_origin(Origin::new(
        "map",
        Detail { members: Some(Array::new().into()), ..Detail::default() },
    ))
}

/// The origin of a value of a derived type.
pub(crate) fn of_derived<T: Linked<Tag>, Tag>(value: &T, detail: Detail) -> Origin {
    fn copy<T: Linked<Tag>, Tag>(value: &T) -> Option<Shareable> {
        let hooks = T::add_hooks(Hooks::NONE);
        Some(hooks.share?(hooks.clone?(value)))
    }
    let again = |any: &dyn Any| copy(T::add_hooks(Hooks::NONE).peek?(any)?);
    Origin {
        original: copy(value).map(|original| Original(original, again)),
        by_hand: T::add_hooks(Hooks::NONE).by_hand,
        ..Origin::new(type_name::<T>(), detail)
    }
}

/// Writes the derived type with the shape `Own` by the rule `Inner`, and gives the result its origin.
pub struct WithOrigin<Own, Inner>(PhantomOf<(Own, Inner)>);

rule! {
    impl[Ctx, Src: Access<T>, D: Sink, T: Linked<Tag>, Tag, Kind, Inner] Rule<Ctx, Src, D>
        for WithOrigin<Derived<T, Tag, Kind>, Inner>
    where [Derived<T, Tag, Kind>: HasDetail<Type = T>] {
        use write = Inner as Rule<Ctx, Src, D>;

        fn run(source) {
            let origin = of_derived(source.peek(), Derived::<T, Tag, Kind>::detail(source.peek()));
            write(source).map(|written| written.with_origin(origin))
        }
    }
}

/// Writes the data of a derived type, with no origin.
pub enum WriteData {}

choose! {
    [T, Tag, Kind, Read, Build, D: Sink] Via<strategy::Write, Derived<T, Tag, Kind, Read, Build>, Dynamic<D>> => If<
        Remembers<Ctx, D>,
        WithOrigin<Derived<T, Tag, Kind>, Via<WriteData, Derived<T, Tag, Kind, Read, Build>, Dynamic<D>>>,
        Via<WriteData, Derived<T, Tag, Kind, Read, Build>, Dynamic<D>>,
    >;

    [T, Tag, Read, Build, D] Via<WriteData, Derived<T, Tag, kind::Transparent, Read, Build>, Dynamic<D>>
        => Via<strategy::Peel, Derived<T, Tag, kind::Transparent, Read, Build>, Dynamic<D>>;
}
