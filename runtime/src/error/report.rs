//! One conversion serves the three forms of `cast!` by being generic over its error type.

use core::convert::Infallible;

use super::CastError;

/// A `Result` whose tag is never folded into a niche of its value.
///
/// With a niche, wrapping a `String` and unwrapping it again leaves a comparison of its capacity
/// in the machine code, for every field. A tag of its own is a constant that the optimiser removes.
#[repr(u8)]
pub enum Outcome<T, E> {
    /// The converted value.
    Done(T),
    /// Why there is none.
    Failed(E),
}

/// `?` for [`Outcome`].
macro_rules! attempt {
    ($outcome:expr) => {
        match $outcome {
            $crate::error::Outcome::Done(value) => value,
            $crate::error::Outcome::Failed(error) => return $crate::error::Outcome::Failed(error),
        }
    };
}
pub(crate) use attempt;

impl<T, E> Outcome<T, E> {
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn map<U>(self, f: impl FnOnce(T) -> U) -> Outcome<U, E> {
        Outcome::Done(f(attempt!(self)))
    }

    /// The value, if there is one.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn ok(self) -> Option<T> {
        match self {
            Self::Done(value) => Some(value),
            Self::Failed(_) => None,
        }
    }

    /// The error, if there is one.
    #[cfg(feature = "dynamic")]
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn err(self) -> Option<E> {
        self.into_result().err()
    }

    /// This outcome as a `Result`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn into_result(self) -> Result<T, E> {
        match self {
            Self::Done(value) => Ok(value),
            Self::Failed(error) => Err(error),
        }
    }
}

impl<T> Outcome<T, Infallible> {
    /// The value of a conversion that cannot fail.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn into_value(self) -> T {
        let Self::Done(value) = self;
        value
    }
}

impl<T, Errors: Report> Outcome<T, Errors> {
    /// A failure, explained only if the cast's form wants that.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn fail(explain: impl FnOnce() -> CastError) -> Self {
        Self::Failed(Errors::new(explain))
    }

    /// Both values, or the failures of both.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn zip<U>(self, later: Outcome<U, Errors>) -> Outcome<(T, U), Errors> {
        match (self, later) {
            (Self::Done(first), Outcome::Done(second)) => Outcome::Done((first, second)),
            (Self::Failed(first), Outcome::Failed(second)) => Outcome::Failed(first.merge(second)),
            (Self::Failed(error), _) | (_, Outcome::Failed(error)) => Outcome::Failed(error),
        }
    }

    /// Edits the explanation, if there is one.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn amend(self, edit: impl FnOnce(CastError) -> CastError) -> Self {
        match self {
            Self::Done(value) => Self::Done(value),
            Self::Failed(error) => Self::Failed(error.amend(edit)),
        }
    }
}

/// An error with its [`Report`] type erased: `None` where nothing is explained.
pub type Pending = Option<CastError>;

/// The error type of one form of `cast!`.
pub trait Report: Sized {
    /// Whether this form can fail at all.
    const FALLIBLE: bool;
    /// Whether it looks for every failure and explains each.
    const EXPLAINS: bool;

    /// What this form gives for a `T`.
    type Result<T>;

    /// Gives a value.
    fn ok<T>(value: T) -> Self::Result<T>;
    /// Gives what `make` makes of `parts`, which is then made in place.
    fn make<Parts, T>(make: impl FnOnce(Parts) -> T, parts: Parts) -> Self::Result<T>;
    /// Gives this error.
    fn err<T>(self) -> Self::Result<T>;
    /// What was given, for the rule around.
    fn outcome<T>(result: Self::Result<T>) -> Outcome<T, Self>;

    /// Gives either.
    fn result<T>(outcome: Outcome<T, Self>) -> Self::Result<T>;

    /// Makes an error.
    fn new(explain: impl FnOnce() -> CastError) -> Self;

    /// Edits the explanation.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn amend(self, _: impl FnOnce(CastError) -> CastError) -> Self {
        self
    }

    /// Adds the failures that came later.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn merge(self, _: Self) -> Self {
        self
    }

    /// Whether looking for more failures is of no use.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn is_complete(&self) -> bool {
        true
    }

    /// Erases the type.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn into_pending(self) -> Pending {
        None
    }

    /// Undoes [`Report::into_pending`].
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn from_pending(pending: Pending) -> Self {
        Self::new(|| pending.unwrap_or_else(|| proved()))
    }
}

/// Stands in a branch that the bounds of a rule have shown cannot be taken.
///
/// The rules of `=>` share their code with the fallible forms, and only compile for a pair of
/// types none of whose values fail; the compiler cannot connect the two facts.
#[cold]
pub fn proved() -> ! {
    unreachable!("castable took a branch that it had proved impossible; this is a bug in castable")
}

/// The items of [`Report`] about what a form gives.
macro_rules! gives {
    ($result:ty, $($ok:ident)?, |$error:pat_param| $err:expr, |$given:ident| $outcome:expr) => {
        type Result<T> = $result;

        #[cfg_attr(not(debug_assertions), inline(always))]
        fn ok<T>(value: T) -> $result {
            $($ok)?(value)
        }

        #[cfg_attr(not(debug_assertions), inline(always))]
        fn make<Parts, T>(make: impl FnOnce(Parts) -> T, parts: Parts) -> $result {
            $($ok)?(make(parts))
        }

        #[cfg_attr(not(debug_assertions), inline(always))]
        fn err<T>(self) -> $result {
            let $error = self;
            $err
        }

        #[cfg_attr(not(debug_assertions), inline(always))]
        fn result<T>(outcome: Outcome<T, Self>) -> $result {
            match outcome {
                Outcome::Done(value) => $($ok)?(value),
                Outcome::Failed($error) => $err,
            }
        }

        #[cfg_attr(not(debug_assertions), inline(always))]
        fn outcome<T>($given: $result) -> Outcome<T, Self> {
            $outcome
        }
    };
}

impl Report for Infallible {
    gives!(T, , |never| match never {}, |value| Outcome::Done(value));
    const FALLIBLE: bool = false;
    const EXPLAINS: bool = false;

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn new(_: impl FnOnce() -> CastError) -> Self {
        proved()
    }
}

/// The error of `cast!(v as T)`, which says nothing.
pub struct Quiet;

impl Report for Quiet {
    gives!(Option<T>, Some, |_| None, |given| match given {
        Some(value) => Outcome::Done(value),
        None => Outcome::Failed(Self),
    });
    const FALLIBLE: bool = true;
    const EXPLAINS: bool = false;

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn new(_: impl FnOnce() -> CastError) -> Self {
        Self
    }
}

impl Report for CastError {
    gives!(Result<T, Self>, Ok, |error| Err(error), |given| match given {
        Ok(value) => Outcome::Done(value),
        Err(error) => Outcome::Failed(error),
    });
    const FALLIBLE: bool = true;
    const EXPLAINS: bool = true;

    #[cold]
    #[inline(never)]
    fn new(explain: impl FnOnce() -> CastError) -> Self {
        explain()
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn amend(self, edit: impl FnOnce(CastError) -> CastError) -> Self {
        edit(self)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn merge(self, later: Self) -> Self {
        CastError::merge(self, later)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn is_complete(&self) -> bool {
        self.is_truncated()
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn into_pending(self) -> Pending {
        Some(self)
    }
}

/// Collects the failures of the parts of one value.
pub(crate) struct Tally<E>(Option<E>);

impl<Errors: Report> Tally<Errors> {
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn new() -> Self {
        Self(None)
    }

    /// Whether the remaining parts need not be looked at.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn is_complete(&self) -> bool {
        self.0.as_ref().is_some_and(Errors::is_complete)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn add(&mut self, error: Errors) {
        self.0 = Some(match self.0.take() {
            Some(earlier) => earlier.merge(error),
            None => error,
        });
    }

    /// The value of a part, or else nothing, with its failures noted.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn keep<T>(&mut self, part: Outcome<T, Errors>) -> Option<T> {
        match part {
            Outcome::Done(value) => Some(value),
            Outcome::Failed(error) => {
                self.add(error);
                None
            }
        }
    }

    /// Adds the failures of the field at `slot`. The tally goes by value, so that it can stay in a register.
    #[cold]
    #[inline(never)]
    pub(crate) fn with_slot(mut self, error: Errors, slot: usize) -> Self {
        self.add(error.amend(|error| error.in_slot(slot)));
        self
    }

    /// Adds the failures of the element at `index`.
    #[cfg(feature = "alloc")]
    #[cold]
    #[inline(never)]
    pub(crate) fn with_index(mut self, error: Errors, index: usize) -> Self {
        self.add(error.amend(|error| error.inside(super::Segment::Index(index))));
        self
    }

    /// The failures, of which there is at least one.
    #[inline]
    pub(crate) fn failures(self) -> Errors {
        match self.0 {
            Some(error) => error,
            None => proved(),
        }
    }

    /// The failures, if there are any. Unlike [`Tally::finish`], this is compiled once for all values.
    #[cfg(feature = "alloc")]
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn verdict(self) -> Outcome<(), Errors> {
        self.finish(|| ())
    }

    /// The whole, if no part failed.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn finish<T>(self, whole: impl FnOnce() -> T) -> Outcome<T, Errors> {
        match self.0 {
            None => Outcome::Done(whole()),
            Some(error) => Outcome::Failed(error),
        }
    }
}
