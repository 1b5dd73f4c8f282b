//! Shapes: what the engine knows about a type.
//!
//! A shape is a marker type. It describes a value that is owned and one that is borrowed alike:
//! a rule is given the value's own type beside it.

use core::marker::PhantomData;

use super::route::{SourceKind, TargetKind};
use crate::error::{CastError, Outcome, Report};
use crate::scalar::Shown;
use crate::typelevel::logic::{Bool, No, PhantomOf, Yes};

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
    note = "a type of another crate converts only as a field: wrap it in a `#[cast(transparent)]` struct",
    note = "for a type parameter, write the bound `Target: CoerceFrom<Source>` for `=>`, or else `Target: CastFrom<Source>`"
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
    /// Its [`Route`](super::route::Route) to another shape.
    type To<Target: Shape>;
    /// The route to it from another.
    type From<Source: Shape>;
    /// Whether no message may quote a value that is on its way to this shape.
    const HIDES: bool = false;
}

impl<T, Errors: Report> Outcome<T, Errors> {
    /// This outcome, with no value quoted in a failure if the shape `Target` [hides](Shape::HIDES) its values.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn hidden<Target: Shape>(self) -> Self {
        if const { Target::HIDES } { self.amend(CastError::unquoted) } else { self }
    }
}

/// A type argument of a container, and its shape.
pub struct Part<T: ?Sized, F>(PhantomOf<(PhantomData<T>, F)>);

/// A container, given the shapes of its [`Part`]s.
pub trait Compose<Parts> {
    /// Its shape.
    type Shape;
}

/// How a value `Src` of this shape is shown in a path or a message.
pub trait Show<Src> {
    /// Shows it.
    #[inline]
    fn show(_: &Src) -> Shown<'_> {
        Shown::Hidden
    }
}

/// Implements [`Shape`]. With `parts`, which are the shapes inside it, it also says how it nests and
/// what identifies it; a shape that only stands for a step of a conversion has none. `static` says
/// whether its type is known to be `'static`.
macro_rules! shape {
    (
        [$($generics:tt)*] $shape:ty as $described:ty,
        reads $reads:ty, builds $builds:ty
    ) => {
        impl<$($generics)*> $crate::engine::shape::Shape for $shape {
            type Type = $described;
            type Reads = $reads;
            type Builds = $builds;
            routes!();
        }
    };
    (
        [$($generics:tt)*] $shape:ty as $described:ty,
        reads $reads:ty, builds $builds:ty, parts $parts:ty $(, static $is_static:ty)?
    ) => {
        shape!([$($generics)*] $shape as $described, reads $reads, builds $builds);

        const _: () = {
            use $crate::engine::pairs::identity::{Identify, Unidentified};
            use $crate::engine::pairs::nesting::Nests;
            use $crate::names::key::{Identity, Mark};

            impl<Fuel, $($generics)*> Nests<Fuel> for $shape where $parts: Nests<Fuel> {
                type Depth = <$parts as Nests<Fuel>>::Depth;
            }

            impl<$($generics)*> Identify for $shape where $parts: Identify {
                type Hash = <$parts as Identify>::Hash;
                type Id<Tail: Identity> = (Mark<<$reads as $crate::typelevel::symbol::Marked>::Mark>, <$parts as Identify>::Id<Tail>);
                type Parameters = Unidentified<$($is_static)?>;
            }
        };
    };
}
pub(crate) use shape;

/// What `parts ()` does in [`shape!`], for a shape of many types that two symbols tell apart.
macro_rules! leaf_shape {
    ([$($generics:tt)*] $shape:ty: $first:ty, $second:ty, static $is_static:ty) => {
        const _: () = {
            use $crate::engine::pairs::identity::{Identify, Unidentified};
            use $crate::engine::pairs::nesting::{Inert, Nests};

            use $crate::names::key::Identity;
            use $crate::typelevel::symbol::symbols::__0;

            impl<Fuel, $($generics)*> Nests<Fuel> for $shape {
                type Depth = Inert;
            }

            impl<$($generics)*> Identify for $shape {
                type Hash = <() as Identify>::Hash;
                type Id<Tail: Identity> = ((<<Self as Shape>::Reads as $crate::typelevel::symbol::Marked>::Mark, $first, $second, __0, __0, __0), Tail);
                type Parameters = Unidentified<$is_static>;
            }
        };
    };
}
pub(crate) use leaf_shape;

/// Whether a value is its declared type `D` or a reference to it.
pub trait Ownership<D> {
    /// Whether it is a reference.
    type Borrowed: Bool;
}

impl<D> Ownership<D> for D {
    type Borrowed = No;
}

impl<D> Ownership<D> for &D {
    type Borrowed = Yes;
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
