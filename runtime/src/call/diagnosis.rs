//! The methods that a cast ends at if it does not compile. Their bounds fail, each with the right message.

use core::marker::PhantomData;

use crate::demands::Demands;
use crate::engine::blame::unexplained;
use crate::engine::context::{Cx, Fallible, Total};
use crate::engine::pairs::identity::Identify;
use crate::engine::route::Route;
use crate::engine::rule::Rule;
use crate::engine::shape::Castable;
use crate::engine::site::Tracked;
use crate::error::CastError;
use crate::patch::choice::{Edit, HasPatcher};
use crate::patch::patcher::Patcher;
use crate::rules::RuleSet;
use crate::traits::{CastFrom, CoerceFrom, Patch, TryPatch};
use crate::typelevel::logic::PhantomOf;

/// A cast whose types are known in full.
pub struct Diagnosis<Src, Dst, R>(pub(super) Unbounded<Src, Dst, R>);

/// A cast with a type parameter in it, which lacks its bound.
pub struct Unbounded<Src, Dst, R>(pub(super) Underived<Src, Dst, R>);

/// A cast from or to a type that is not castable, or under one that is no rule set.
pub struct Underived<Src, Dst, R>(pub(super) Generic<Src, Dst, R>);

/// A cast with a type parameter in it that has no bounds. The compiler knows nearly every other type to be `Unpin`.
pub struct Generic<Src, Dst, R>(PhantomOf<(Src, Dst, R)>);

impl<Src, Dst, R> Diagnosis<Src, Dst, R> {
    pub(super) const NEW: Self = Self(Unbounded(Underived(Generic(PhantomData))));
}

/// `Castable`, with no list of the other types that have it. The compiler suggests no bound that has an `Unknown` type.
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not castable",
    label = "this type, or a type inside it, does not derive `Castable`"
)]
pub trait Operand<Unknown> {
    /// Its shape.
    type Shape;
}

#[diagnostic::do_not_recommend]
impl<T: Castable, Unknown> Operand<Unknown> for T {
    type Shape = T::Shape;
}

impl<Src: Castable<Shape: Identify>, Dst: Castable<Shape: Identify>, R: RuleSet>
    Diagnosis<Src, Dst, R>
{
    /// Fails to compile.
    pub fn coerce(&self) -> Dst
    where
        Route<Src::Shape, Dst::Shape>: Rule<Cx<Total, R, Tracked>, Src, Dst>,
    {
        unexplained::<Self>()
    }

    /// Fails to compile.
    pub fn check(&self) -> Option<Dst>
    where
        Route<Src::Shape, Dst::Shape>: Rule<Cx<Fallible, R, Tracked>, Src, Dst>,
    {
        unexplained::<Self>()
    }

    /// Fails to compile.
    pub fn cast(&self) -> Result<Dst, CastError>
    where
        Route<Src::Shape, Dst::Shape>: Rule<Cx<Fallible, R, Tracked>, Src, Dst>,
    {
        unexplained::<Self>()
    }

    /// Fails to compile.
    pub fn patch(&self, _: &mut Dst)
    where
        Src::Shape: HasPatcher<Dst::Shape>,
        Edit<Src::Shape, Dst::Shape>: Patcher<Cx<Total, R, Tracked>, Src, Dst>,
    {
        unexplained::<Self>()
    }

    /// Fails to compile.
    pub fn try_patch(&self, _: &mut Dst) -> Result<(), CastError>
    where
        Src::Shape: HasPatcher<Dst::Shape>,
        Edit<Src::Shape, Dst::Shape>: Patcher<Cx<Fallible, R, Tracked>, Src, Dst>,
    {
        unexplained::<Self>()
    }
}

// A bound that is first met in a projection fails with no trail of where it was written.
macro_rules! methods {
    ($($name:ident($($target:ty)?) -> $result:ty, $bound:ident;)*) => {
        impl<Src: Castable, Dst: Castable, R: RuleSet> Unbounded<Src, Dst, R> {$(
            /// Fails to compile.
            pub fn $name(&self $(, _: $target)?) -> $result where Dst: $bound<Src, R>, <Dst as $bound<Src, R>>::__Seal: Sized {
                unexplained::<Self>()
            }
        )*}

        impl<Src, Dst, R> Generic<Src, Dst, R> {$(
            /// Fails to compile.
            pub fn $name(&self $(, _: $target)?) -> $result where Dst: $bound<Src, R>, <Dst as $bound<Src, R>>::__Seal: Sized {
                unexplained::<Self>()
            }
        )*}

        impl<Src: Unpin, Dst: Unpin, R> Underived<Src, Dst, R> {$(
            /// Fails to compile.
            pub fn $name<Unknown>(&self $(, _: $target)?) -> $result
            where
                Src: Operand<Unknown>,
                Dst: Operand<Unknown>,
                <() as Demands>::Rules<R>: Copy,
                R: RuleSet,
                (Src::Shape, Dst::Shape): Sized,
            {
                unexplained::<Self>()
            }
        )*}
    };
}

methods! {
    coerce() -> Dst, CoerceFrom;
    check() -> Option<Dst>, CastFrom;
    cast() -> Result<Dst, CastError>, CastFrom;
    patch(&mut Dst) -> (), Patch;
    try_patch(&mut Dst) -> Result<(), CastError>, TryPatch;
}
