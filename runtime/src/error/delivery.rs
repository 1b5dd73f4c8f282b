//! Where the result of a conversion goes.

use core::convert::Infallible;

use super::{CastError, Outcome, Quiet, Report};
use crate::logic::Names;

/// What becomes of a `T`, or of the failure to make one.
///
/// A struct that is returned in an [`Outcome`] and taken out again is copied twice, and the optimiser
/// cannot always undo that. Given a delivery, a rule builds it in its final place.
pub trait Delivery<T> {
    /// The error type of the conversion.
    type Error: Report;
    /// The result.
    type Out;

    /// Delivers what `make` makes.
    fn done(make: impl FnOnce() -> T) -> Self::Out;
    /// Delivers a failure.
    fn failed(error: Self::Error) -> Self::Out;

    /// Delivers either.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn deliver(outcome: Outcome<T, Self::Error>) -> Self::Out {
        match outcome {
            Outcome::Done(value) => Self::done(|| value),
            Outcome::Failed(error) => Self::failed(error),
        }
    }
}

macro_rules! deliveries {
    ($([$($generics:tt)*] $delivery:ty: $error:ty => $out:ty, |$make:ident| $done:expr, |$failure:pat_param| $failed:expr;)*) => {$(
        impl<T, $($generics)*> Delivery<T> for $delivery {
            type Error = $error;
            type Out = $out;

            #[cfg_attr(not(debug_assertions), inline(always))]
            fn done($make: impl FnOnce() -> T) -> $out {
                $done
            }

            #[cfg_attr(not(debug_assertions), inline(always))]
            fn failed($failure: $error) -> $out {
                $failed
            }
        }
    )*};
}

/// To the rule around this one.
pub struct Returned<E>(Names<E>);

// The error type of each form of `cast!` delivers that form's result.
deliveries! {
    [] Infallible: Infallible => T, |make| make(), |never| match never {};
    [] Quiet: Quiet => Option<T>, |make| Some(make()), |_| None;
    [] CastError: CastError => Result<T, CastError>, |make| Ok(make()), |error| Err(error);
    [E: Report] Returned<E>: E => Outcome<T, E>, |make| Outcome::Done(make()), |error| Outcome::Failed(error);
}
