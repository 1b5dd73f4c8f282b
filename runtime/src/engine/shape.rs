//! Shapes: what the engine knows about a type.
//!
//! A shape is a marker type. It describes a value that is owned and one that is borrowed alike:
//! a rule is given the value's own type beside it.

use super::route::{SourceKind, TargetKind};
use crate::key::{Identity, Symbol, symbols};
use crate::logic::{And, Bool, No, Or, Yes};
use crate::scalar::Shown;

/// A type that [`cast!`](crate::cast) converts from and to.
///
/// It is implemented for numbers, text, the standard containers and pointers, and the types of
/// this crate. For your own types, use [the derive](macro@crate::Castable); the trait cannot be
/// implemented by hand.
///
/// The bound `T: Castable` says nothing about what `T` converts to. Generic code needs
/// [`CoerceFrom`](crate::CoerceFrom) or [`CastFrom`](crate::CastFrom).
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not castable",
    label = "`{Self}` does not derive `Castable`",
    note = "if the type is yours, add `#[derive(Castable)]` to it",
    note = "a type of another crate converts only as a field that names it, not as a generic argument"
)]
pub trait Castable: Sized {
    #[doc(hidden)]
    type Shape: Shape;
}

/// The shape of `T`.
pub type ShapeOf<T> = <T as Castable>::Shape;

/// What a derive says of the shape of a field of type `T`. Most shapes are left for a cast to work out,
/// which spares the compiler a second copy of each type and the checks of it.
pub trait Hint<T: ?Sized> {
    /// The shape.
    type Shape;
}

/// The type is a primitive.
impl<T: Castable> Hint<T> for () {
    type Shape = T::Shape;
}

/// The shape is `F`.
impl<T, F> Hint<T> for (F,) {
    type Shape = F;
}

/// [`Castable`], as the bound on a type's parameter, so that the compiler lists no implementors.
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not castable, so it cannot be a generic argument in a cast",
    label = "`{Self}` does not derive `Castable`",
    note = "add `#[derive(Castable)]` to it, or wrap it in a `#[cast(transparent)]` struct"
)]
pub trait Argument: Castable {}

#[diagnostic::do_not_recommend]
impl<T: Castable> Argument for T {}

/// A shape.
pub trait Shape {
    /// The type that it describes, or the owned form of that.
    type Type;
    /// Its row in the route table.
    type Reads: SourceKind;
    /// Its column in the route table.
    type Builds: TargetKind;
}

/// How a shape, or a tuple of them, nests, looking through at most `Fuel` derived types.
pub trait Outline<Fuel> {
    /// Whether there are derived types further in than that.
    type Deep: Bool;
    /// Whether it is known that a cast to the same type changes nothing, and calls none of the user's code.
    type Inert: Bool;
    /// Its identity, followed by `Tail`.
    type Id<Tail: Identity>: Identity;
}

impl<Fuel> Outline<Fuel> for () {
    type Deep = No;
    type Inert = Yes;
    type Id<Tail: Identity> = Tail;
}

macro_rules! outline_tuples {
    () => {};
    ($first:ident $($rest:ident)*) => {
        impl<Fuel, $first: Outline<Fuel>, $($rest),*> Outline<Fuel> for ($first, $($rest,)*)
        where
            ($($rest,)*): Outline<Fuel>,
        {
            type Deep = Or<$first::Deep, <($($rest,)*) as Outline<Fuel>>::Deep>;
            type Inert = And<$first::Inert, <($($rest,)*) as Outline<Fuel>>::Inert>;
            type Id<Tail: Identity> = $first::Id<<($($rest,)*) as Outline<Fuel>>::Id<Tail>>;
        }
        outline_tuples!($($rest)*);
    };
}

outline_tuples!(A B C D E F G H I J K L);

/// How a value `S` of this shape is shown in a path or a message.
pub trait Show<S> {
    /// Shows it.
    #[inline]
    fn show(_: &S) -> Shown<'_> {
        Shown::Hidden
    }
}

/// Implements [`Shape`] and [`Outline`]. `mark` tells the shape from others in an identity, and
/// `parts` are the shapes inside it.
macro_rules! shape {
    (
        [$($generics:tt)*] $shape:ty as $described:ty,
        reads $reads:ty, builds $builds:ty, mark $mark:ident, parts $parts:ty
    ) => {
        impl<$($generics)*> $crate::engine::shape::Shape for $shape {
            type Type = $described;
            type Reads = $reads;
            type Builds = $builds;
        }

        impl<Fuel, $($generics)*> $crate::engine::shape::Outline<Fuel> for $shape
        where
            $parts: $crate::engine::shape::Outline<Fuel>,
        {
            type Deep = <$parts as $crate::engine::shape::Outline<Fuel>>::Deep;
            type Inert = <$parts as $crate::engine::shape::Outline<Fuel>>::Inert;
            type Id<Tail: $crate::key::Identity> = (
                $crate::key::Mark<$crate::key::symbols::$mark>,
                <$parts as $crate::engine::shape::Outline<Fuel>>::Id<Tail>,
            );
        }
    };
}
pub(crate) use shape;

/// Whether a value is its declared type `D` or a reference to it.
pub trait Ownership<D> {
    /// Whether it is a reference.
    type Borrowed: Bool;
    /// Tells the two apart in an identity.
    type Mark: Symbol;
}

impl<D> Ownership<D> for D {
    type Borrowed = No;
    type Mark = symbols::__0;
}

impl<D> Ownership<D> for &D {
    type Borrowed = Yes;
    type Mark = symbols::__1;
}

/// A value of the declared type `D`, or a reference to one.
pub trait Access<D>: Ownership<D> {
    /// Looks at it.
    fn peek(&self) -> &D;

    /// Shows it. Unlike [`Access::peek`], this needs no proof that `D` outlives the borrow.
    fn shown_by(&self, show: impl FnOnce(&D) -> Shown<'_>) -> Shown<'_>;
}

impl<D> Access<D> for D {
    #[inline]
    fn peek(&self) -> &D {
        self
    }

    #[inline]
    fn shown_by(&self, show: impl FnOnce(&D) -> Shown<'_>) -> Shown<'_> {
        show(self)
    }
}

impl<D> Access<D> for &D {
    #[inline]
    fn peek(&self) -> &D {
        self
    }

    #[inline]
    fn shown_by(&self, show: impl FnOnce(&D) -> Shown<'_>) -> Shown<'_> {
        show(self)
    }
}

pub(crate) type Borrowed<S, F> = <S as Ownership<<F as Shape>::Type>>::Borrowed;
