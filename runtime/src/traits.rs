//! The traits that the macros go through.

use core::convert::Infallible;

use crate::engine::context::{Cx, Fallible, Total};
use crate::engine::pairs::calls::NoLinks;
use crate::engine::route::Route;
use crate::engine::rule::Rule;
use crate::engine::shape::Castable;
use crate::engine::site::Silent;
use crate::error::{CastError, Quiet};
use crate::patch::choice::{Edit, HasPatcher};
use crate::patch::patcher::Patcher;
use crate::rules::{Exact, RuleSet};

/// `S` converts to this type under the rule set `R`, and no value of it can fail.
///
/// This is the bound that generic code needs for `cast!(v => T)`. The trait is implemented for every
/// such pair of [`Castable`] types, and is sealed.
///
/// ```
/// use castable::{CoerceFrom, cast};
///
/// fn widen_all<S, T: CoerceFrom<S>>(values: Vec<S>) -> Vec<T> {
///     values.into_iter().map(|value| cast!(value => T)).collect()
/// }
///
/// assert_eq!(widen_all::<u8, f32>(vec![1, 2]), [1.0, 2.0]);
/// ```
#[diagnostic::on_unimplemented(
    message = "`{S}` does not convert to `{Self}`, or the conversion can fail",
    label = "`{Self}: CoerceFrom<{S}>` does not hold",
    note = "in generic code, write the bound `{Self}: CoerceFrom<{S}>`",
    note = "for a conversion that can fail, there is `CastFrom`"
)]
pub trait CoerceFrom<S, R = Exact>: Sized {
    #[doc(hidden)]
    type __Seal: Sealed;

    /// Converts, as `cast!(source => Self, R)` does.
    fn coerce_from(source: S) -> Self;
}

/// `S` converts to this type under the rule set `R`, though some values may fail.
///
/// This is the bound that generic code needs for `cast!(v as T)` and `cast!(T(v))`. The trait is
/// implemented for every such pair of [`Castable`] types, and is sealed.
///
/// ```
/// use castable::{CastError, CastFrom, cast};
///
/// fn setting<T: for<'a> CastFrom<&'a str>>(text: &str) -> Result<T, CastError> {
///     cast!(T(text))
/// }
///
/// assert_eq!(setting::<u16>(" 8080 "), Ok(8080));
/// ```
#[diagnostic::on_unimplemented(
    message = "`{S}` does not convert to `{Self}`",
    label = "`{Self}: CastFrom<{S}>` does not hold",
    note = "in generic code, write the bound `{Self}: CastFrom<{S}>`"
)]
pub trait CastFrom<S, R = Exact>: Sized {
    #[doc(hidden)]
    type __Seal: Sealed;

    /// Converts, as `cast!(Self(source), R)` does.
    ///
    /// # Errors
    ///
    /// Every value in `source` that does not convert.
    fn cast_from(source: S) -> Result<Self, CastError>;

    /// Converts without building an error, as `cast!(source as Self, R)` does.
    fn checked_cast_from(source: S) -> Option<Self>;
}

/// `S` patches this type under the rule set `R`, and no value of it can fail.
///
/// This is the bound that generic code needs for [`patch!`](crate::patch). The trait is implemented for
/// every such pair of [`Castable`] types, and is sealed.
///
/// ```
/// use castable::{Patch, patch};
///
/// fn layered<S, T: Patch<S>>(mut base: T, layers: Vec<S>) -> T {
///     for layer in layers {
///         patch!(&mut base, layer);
///     }
///     base
/// }
///
/// assert_eq!(layered(80_u16, vec![Some(8_u8), None]), 8);
/// ```
#[diagnostic::on_unimplemented(
    message = "`{S}` does not patch `{Self}`, or the patch can fail",
    label = "`{Self}: Patch<{S}>` does not hold",
    note = "in generic code, write the bound `{Self}: Patch<{S}>`",
    note = "for a patch that can fail, there is `TryPatch`"
)]
pub trait Patch<S, R = Exact> {
    #[doc(hidden)]
    type __Seal: Sealed;

    /// Patches, as `patch!(self, changes, R)` does.
    fn patch(&mut self, changes: S);
}

/// `S` patches this type under the rule set `R`, though some values may fail.
///
/// This is the bound that generic code needs for [`try_patch!`](crate::try_patch). The trait is implemented
/// for every such pair of [`Castable`] types, and is sealed.
///
/// ```
/// use castable::{CastError, TryPatch, try_patch};
///
/// fn update<S, T: TryPatch<S>>(stored: &mut T, changes: S) -> Result<(), CastError> {
///     try_patch!(stored, changes)
/// }
///
/// assert!(update(&mut 80_u16, Some("eighty")).is_err());
/// ```
#[diagnostic::on_unimplemented(
    message = "`{S}` does not patch `{Self}`",
    label = "`{Self}: TryPatch<{S}>` does not hold",
    note = "in generic code, write the bound `{Self}: TryPatch<{S}>`"
)]
pub trait TryPatch<S, R = Exact> {
    #[doc(hidden)]
    type __Seal: Sealed;

    /// Patches, as `try_patch!(self, changes, R)` does.
    ///
    /// # Errors
    ///
    /// Every value in `changes` that is refused. `self` is then as it was.
    fn try_patch(&mut self, changes: S) -> Result<(), CastError>;
}

/// Cannot be named outside this crate, so none of the traits can be implemented there.
pub trait Sealed {}

/// Nor can this.
pub enum Seal {}

impl Sealed for Seal {}

#[diagnostic::do_not_recommend]
impl<S: Castable, T: Castable, R: RuleSet> CoerceFrom<S, R> for T
where
    Route<S::Shape, T::Shape>: Rule<Cx<Total, R, Silent>, S, T>,
{
    type __Seal = Seal;

    #[inline]
    fn coerce_from(source: S) -> T {
        Route::<S::Shape, T::Shape>::finish::<Infallible, NoLinks>(source)
    }
}

#[diagnostic::do_not_recommend]
impl<S: Castable, T: Castable, R: RuleSet> CastFrom<S, R> for T
where
    Route<S::Shape, T::Shape>: Rule<Cx<Fallible, R, Silent>, S, T>,
{
    type __Seal = Seal;

    #[inline]
    fn cast_from(source: S) -> Result<T, CastError> {
        Route::<S::Shape, T::Shape>::finish::<CastError, NoLinks>(source)
    }

    #[inline]
    fn checked_cast_from(source: S) -> Option<T> {
        Route::<S::Shape, T::Shape>::finish::<Quiet, NoLinks>(source)
    }
}

#[diagnostic::do_not_recommend]
impl<S: Castable, T: Castable, R: RuleSet> Patch<S, R> for T
where
    S::Shape: HasPatcher<T::Shape>,
    Edit<S::Shape, T::Shape>: Patcher<Cx<Total, R, Silent>, S, T>,
{
    type __Seal = Seal;

    #[inline]
    fn patch(&mut self, changes: S) {
        // It has kept nothing, which the optimiser cannot always see.
        core::mem::forget(<Edit<S::Shape, T::Shape> as Patcher<_, S, T>>::patch::<
            Infallible,
            NoLinks,
        >(self, changes));
    }
}

#[diagnostic::do_not_recommend]
impl<S: Castable, T: Castable, R: RuleSet> TryPatch<S, R> for T
where
    S::Shape: HasPatcher<T::Shape>,
    Edit<S::Shape, T::Shape>: Patcher<Cx<Fallible, R, Silent>, S, T>,
{
    type __Seal = Seal;

    #[inline]
    fn try_patch(&mut self, changes: S) -> Result<(), CastError> {
        <Edit<S::Shape, T::Shape> as Patcher<_, S, T>>::patch::<CastError, NoLinks>(self, changes)
            .map(drop)
            .into_result()
    }
}
