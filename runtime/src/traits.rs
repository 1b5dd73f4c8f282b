//! The two traits that `cast!` goes through.

use core::convert::Infallible;

use crate::engine::context::{Cx, Fallible, Total};
use crate::engine::route::Route;
use crate::engine::rule::Rule;
use crate::engine::shape::Castable;
use crate::engine::site::Silent;
use crate::error::{CastError, Quiet};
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
    note = "`cast!(value => {Self})` on a `{S}` says why"
)]
pub trait CoerceFrom<S, R = Exact>: Sized {
    #[doc(hidden)]
    const __SEALED: Sealed;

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
    note = "`cast!(value as {Self})` on a `{S}` says why"
)]
pub trait CastFrom<S, R = Exact>: Sized {
    #[doc(hidden)]
    const __SEALED: Sealed;

    /// Converts, as `cast!(Self(source), R)` does.
    ///
    /// # Errors
    ///
    /// Every value in `source` that does not convert.
    fn cast_from(source: S) -> Result<Self, CastError>;

    /// Converts without building an error, as `cast!(source as Self, R)` does.
    fn checked_cast_from(source: S) -> Option<Self>;
}

/// Cannot be named outside this crate, so neither trait can be implemented there.
pub struct Sealed;

#[diagnostic::do_not_recommend]
impl<S: Castable, T: Castable, R: RuleSet> CoerceFrom<S, R> for T
where
    Route<S::Shape, T::Shape>: Rule<Cx<Total, R, Silent>, S, T>,
{
    const __SEALED: Sealed = Sealed;

    #[inline]
    fn coerce_from(source: S) -> T {
        Route::<S::Shape, T::Shape>::finish::<Infallible, ()>(source)
    }
}

#[diagnostic::do_not_recommend]
impl<S: Castable, T: Castable, R: RuleSet> CastFrom<S, R> for T
where
    Route<S::Shape, T::Shape>: Rule<Cx<Fallible, R, Silent>, S, T>,
{
    const __SEALED: Sealed = Sealed;

    #[inline]
    fn cast_from(source: S) -> Result<T, CastError> {
        Route::<S::Shape, T::Shape>::finish::<CastError, ()>(source)
    }

    #[inline]
    fn checked_cast_from(source: S) -> Option<T> {
        Route::<S::Shape, T::Shape>::finish::<Quiet, ()>(source)
    }
}
