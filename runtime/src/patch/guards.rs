//! The fields with `no_patch` or `skip` in a value that a patch replaces whole.
//!
//! A patch that goes into a struct leaves such fields alone. One that replaces a value, as it does behind an `Arc`,
//! would change them, so it is refused. The elements of a list are exempt.

use crate::convert::containers::option::{Either, Optional};
use crate::convert::containers::pointer::Pointer;
use crate::convert::containers::tuple::Tuple;
use crate::convert::derived::fields::{Fields, Optioned};
use crate::convert::derived::shape::{Derived, Gate, kind};
use crate::convert::enums::matching::{Unit, WithFields};
use crate::convert::enums::variants::{Variants, position};
use crate::convert::options::via::Through;
use crate::convert::unions::{Holding, Members};
use crate::engine::pairs::nesting::More;
use crate::engine::prelude::*;
use crate::engine::route::{SourceKind, TargetKind};
use crate::names::key::Indexed;
use crate::typelevel::row::{Halves, for_each_length};

/// A guarded field.
#[derive(Clone, Copy)]
pub struct Guard {
    pub(crate) owner: &'static str,
    pub(crate) field: &'static str,
}

impl Guard {
    #[cold]
    pub(crate) fn refusal(self) -> CastError {
        let Self { owner, field } = self;
        failure!(
            NoPatch,
            "this would replace `{field}`, a field of {owner} that no patch may change"
        )
    }
}

const fn first(one: Option<Guard>, other: Option<Guard>) -> Option<Guard> {
    if one.is_some() { one } else { other }
}

/// How many derived types inside each other are searched. A type may contain itself, so the search has to end.
pub(crate) type Reach = More<More<More<More<More<More<More<More<()>>>>>>>>;

/// The guarded fields in a value with the shape `Own`. It branches on whether the shape holds other values.
pub trait Guards<Own: Shape, Fuel> {
    /// Whether there may be one.
    type Any: Bool;
    /// The first that there may be.
    const FIRST: Option<Guard>;

    /// Whether the new value stands where the old one has parts. A `Some` does not where the old value is `None`.
    fn overlaps(_old: &Own::Type, _new: &Own::Type) -> bool {
        true
    }

    /// The guarded field that the new value would replace.
    fn replaced(old: &Own::Type, new: &Own::Type) -> Option<Guard> {
        Self::FIRST.filter(|_| Self::overlaps(old, new))
    }
}

/// What implements [`Guards`] for the shape `Own`.
pub(crate) type Holder<Own> = Is<route::AnyHolder, Own>;

impl<Own: Shape, Fuel> Guards<Own, Fuel> for No {
    type Any = No;
    const FIRST: Option<Guard> = None;

    fn overlaps(_: &Own::Type, _: &Own::Type) -> bool {
        !ReadsAs::<Own, from::Sequence>::VALUE
    }
}

/// The guarded fields in a row of shapes, or in a list of the members of a union.
pub trait Among<Fuel> {
    /// Whether there may be a guarded field.
    type Any: Bool;
    /// The first guarded field that there may be.
    const FIRST: Option<Guard>;
}

macro_rules! rows {
    ($arity:ident $([$group:ident $place:ident $index:tt $Element:ident $($others:ident)*])*) => {
        impl<Fuel, $($Element: Shape),*> Among<Fuel> for ($($Element,)*) where $(Holder<$Element>: Guards<$Element, Fuel>,)* {
            type Any = rows!(@any $(<Holder<$Element> as Guards<$Element, Fuel>>::Any,)*);
            const FIRST: Option<Guard> = {
                let found = None;
                $(let found = first(found, <Holder<$Element> as Guards<$Element, Fuel>>::FIRST);)*
                found
            };
        }
    };
    (@any) => { No };
    (@any $first:ty, $($rest:ty,)*) => { Or<$first, rows!(@any $($rest,)*)> };
}

rows!(__0);
for_each_length!(rows);

impl<Fuel, Left: Among<Fuel>, Right: Among<Fuel>> Among<Fuel> for Halves<Left, Right> {
    type Any = Or<Left::Any, Right::Any>;
    const FIRST: Option<Guard> = first(Left::FIRST, Right::FIRST);
}

/// The fields of the struct or of the variant of `Owner` that has this tag.
pub struct FieldsOf<Owner, Tag>(PhantomOf<(Owner, Tag)>);

/// The row of the shapes of those fields.
pub(crate) type ShapesOf<Owner, Tag> =
    <<Owner as Fields<Tag>>::Hints as Hints<<Owner as Fields<Tag>>::Values>>::Shapes;

impl<Owner, Tag> Among<()> for FieldsOf<Owner, Tag> {
    type Any = No;
    const FIRST: Option<Guard> = None;
}

impl<Owner: Fields<Tag, Hints: Hints<Owner::Values, Shapes: Among<Fuel>>>, Tag, Fuel>
    Among<More<Fuel>> for FieldsOf<Owner, Tag>
{
    type Any =
        Or<<Owner::Options as Optioned>::HasGuard, <ShapesOf<Owner, Tag> as Among<Fuel>>::Any>;
    const FIRST: Option<Guard> = match Owner::__INFO.guard {
        Some(field) => Some(Guard { owner: Owner::__INFO.name, field }),
        None => ShapesOf::<Owner, Tag>::FIRST,
    };
}

/// Implements [`Guards`] for shapes whose guarded fields are among their `$parts`.
macro_rules! holders {
    ($($(#[$gate:meta])? [$($generics:tt)*] $shape:ty: $parts:ty $(, overlaps |$old:ident, $new:ident| $overlaps:expr)?;)*) => {$(
        $(#[$gate])?
        impl<Fuel, $($generics)*> Guards<$shape, Fuel> for Yes where $parts: Among<Fuel> {
            type Any = <$parts as Among<Fuel>>::Any;
            const FIRST: Option<Guard> = <$parts as Among<Fuel>>::FIRST;

            $(fn overlaps($old: &<$shape as Shape>::Type, $new: &<$shape as Shape>::Type) -> bool {
                $overlaps
            })?
        }
    )*};
}

holders! {
    [Inner: Shape] Optional<Inner>: (Inner,), overlaps |old, new| old.is_some() && new.is_some();
    [Done: Shape, Failed: Shape] Either<Done, Failed>: (Done, Failed), overlaps |old, new| old.is_ok() == new.is_ok();
    [Owner, Inner, Reads: SourceKind, Builds: TargetKind] Pointer<Owner, Inner, Reads, Builds>: (Inner,);
    [Owner, Tag, Read: Gate, Build: Gate] Derived<Owner, Tag, kind::Record, Read, Build>: FieldsOf<Owner, Tag>;
    [Owner, Tag, Read: Gate, Build: Gate] Derived<Owner, Tag, kind::Transparent, Read, Build>: FieldsOf<Owner, Tag>;
    [Owner, Tag, Read: Gate, Build: Gate] Derived<Owner, Tag, kind::Fieldless, Read, Build>: ();
    #[cfg(feature = "alloc")]
    [Own: crate::convert::containers::map::Dictionary, Key, Value] crate::convert::containers::map::Map<Own, Key, Value>: (Value,),
        overlaps |old, _new| !old.is_empty();
    #[cfg(any(feature = "indexmap", feature = "smallvec"))]
    [Inner: Shape, Elements, Unique] crate::convert::containers::external::External<Inner, Elements, Unique>: (Inner,);
}

impl<Fuel, Row: Among<Fuel>> Guards<Tuple<Row>, Fuel> for Yes
where
    Tuple<Row>: Shape,
{
    type Any = Row::Any;
    const FIRST: Option<Guard> = Row::FIRST;
}

impl<Fuel, Middle, Own: Shape, Iterates, Collects, Field>
    Guards<Through<Middle, Own, Iterates, Collects, Field>, Fuel> for Yes
where
    Holder<Own>: Guards<Own, Fuel>,
{
    type Any = <Holder<Own> as Guards<Own, Fuel>>::Any;
    const FIRST: Option<Guard> = Holder::<Own>::FIRST;

    fn overlaps(old: &Own::Type, new: &Own::Type) -> bool {
        Holder::<Own>::overlaps(old, new)
    }

    fn replaced(old: &Own::Type, new: &Own::Type) -> Option<Guard> {
        Holder::<Own>::replaced(old, new)
    }
}

/// The guarded fields in a trie of the variants of `Owner`, or in a list of its members.
pub trait InVariants<Owner, Fuel> {
    /// Whether there may be a guarded field.
    type Any: Bool;
    /// The first guarded field that there may be.
    const FIRST: Option<Guard> = None;

    /// The first in the variant at a position.
    fn at(_position: usize) -> Option<Guard> {
        None
    }
}

impl<Owner, Fuel> InVariants<Owner, Fuel> for () {
    type Any = No;
}

impl<Owner, Fuel, Position> InVariants<Owner, Fuel> for Unit<Position> {
    type Any = No;
}

impl<Owner, Fuel, Position: Indexed, Tag, Arranged> InVariants<Owner, Fuel>
    for WithFields<Position, Tag, Arranged>
where
    FieldsOf<Owner, Tag>: Among<Fuel>,
{
    type Any = <FieldsOf<Owner, Tag> as Among<Fuel>>::Any;
    const FIRST: Option<Guard> = FieldsOf::<Owner, Tag>::FIRST;

    fn at(position: usize) -> Option<Guard> {
        FieldsOf::<Owner, Tag>::FIRST.filter(|_| position == Position::INDEX)
    }
}

impl<Owner, Fuel, A, B, C, D> InVariants<Owner, Fuel> for (A, B, C, D)
where
    A: InVariants<Owner, Fuel>,
    B: InVariants<Owner, Fuel>,
    C: InVariants<Owner, Fuel>,
    D: InVariants<Owner, Fuel>,
{
    type Any = Or<Or<A::Any, B::Any>, Or<C::Any, D::Any>>;
    const FIRST: Option<Guard> = first(first(A::FIRST, B::FIRST), first(C::FIRST, D::FIRST));

    fn at(position: usize) -> Option<Guard> {
        A::at(position).or(B::at(position)).or(C::at(position)).or(D::at(position))
    }
}

impl<Owner, Member, Own, Rest> InVariants<Owner, ()> for (Holding<Member, Own>, Rest) {
    type Any = No;
}

impl<Owner, Fuel, Member, Own, Rest: InVariants<Owner, More<Fuel>>> InVariants<Owner, More<Fuel>>
    for (Holding<Member, Own>, Rest)
where
    (Own,): Among<Fuel>,
{
    type Any = Or<<(Own,) as Among<Fuel>>::Any, Rest::Any>;
    const FIRST: Option<Guard> = first(<(Own,)>::FIRST, Rest::FIRST);

    fn at(position: usize) -> Option<Guard> {
        position.checked_sub(1).map_or(<(Own,)>::FIRST, Rest::at)
    }
}

macro_rules! enums {
    ($($kind:ident: $described:ident::$variants:ident, $position:expr;)*) => {$(
        impl<Fuel, Owner: $described<Tag, $variants: InVariants<Owner, Fuel>>, Tag, Read: Gate, Build: Gate>
            Guards<Derived<Owner, Tag, kind::$kind, Read, Build>, Fuel> for Yes
        {
            type Any = <Owner::$variants as InVariants<Owner, Fuel>>::Any;
            const FIRST: Option<Guard> = Owner::$variants::FIRST;

            fn overlaps(old: &Owner, new: &Owner) -> bool {
                $position(old) == $position(new)
            }

            fn replaced(old: &Owner, new: &Owner) -> Option<Guard> {
                Owner::$variants::at($position(old)).filter(|_| $position(old) == $position(new))
            }
        }
    )*};
}

enums! {
    Enum: Variants::Cases, position;
    Union: Members::List, Owner::position;
}
