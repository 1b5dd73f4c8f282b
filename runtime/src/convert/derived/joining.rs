//! What generated code joins a record from, where a slot may be empty or a closure may fail.

use core::fmt;

use super::shape::verdict;
use crate::engine::prelude::*;

/// The value of a field, or the news that the source lacks it.
pub type Given<T> = Outcome<T, ()>;
/// The value of a slot in a record with `try_with`, or its failures.
pub type Tried<T> = Outcome<T, Pending>;

impl<T> Tried<Given<T>> {
    /// Whether the source has the field, even if that did not convert.
    #[inline]
    pub fn is_given(&self) -> bool {
        !matches!(self, Self::Done(Given::Failed(())))
    }
}

impl<T> Default for Given<T> {
    fn default() -> Self {
        Self::Failed(())
    }
}

/// The failures of a record with `try_with`, while it is joined.
pub struct Checks<E>(Tally<E>);

impl<Errors: Report> Default for Checks<Errors> {
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn default() -> Self {
        Self(Tally::new())
    }
}

impl<Errors: Report> Checks<Errors> {
    /// Whether the next closure is to run. `as` needs no more than the first failure.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn goes_on(&self) -> bool {
        !self.0.is_complete()
    }

    /// Gives the value of a slot, or notes its failures.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn slot<T>(&mut self, slot: usize, tried: Tried<T>) -> Option<T> {
        match tried {
            Tried::Done(value) => Some(value),
            Tried::Failed(pending) => {
                self.0.add(Errors::from_pending(pending).amend(|error| error.in_slot(slot)));
                None
            }
        }
    }

    /// Opens the result of a closure whose one parameter is `slot`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn of_slot<T>(&mut self, slot: usize, result: Result<T, impl fmt::Display>) -> Option<T> {
        self.0.keep(verdict(result).amend(|error| error.in_slot(slot)))
    }

    /// Opens the result of any other closure, which computes `field`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn of_field<T>(
        &mut self,
        field: &'static str,
        result: Result<T, impl fmt::Display>,
    ) -> Option<T> {
        self.0.keep(verdict(result).amend(|error| error.inside(Segment::Field(field))))
    }

    /// Notes each slot that a patch lacks, if it has another of the `inputs` that `field` is computed from.
    #[inline]
    pub fn together(&mut self, field: &'static str, inputs: &[(usize, bool)]) {
        if inputs.iter().any(|&(_, is_there)| is_there) {
            for &(slot, _) in inputs.iter().filter(|&&(_, is_there)| !is_there) {
                self.0.add(Errors::new(|| {
                    failure!(Missing, "is missing: `{field}` is computed from it, and from another field of the patch").in_slot(slot)
                }));
            }
        }
    }

    /// The failures, if there are any.
    #[inline]
    pub(crate) fn verdict(self) -> Outcome<(), Errors> {
        self.0.finish(|| ())
    }

    /// The failures, of which there is at least one.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn failed<T>(self) -> Outcome<T, Errors> {
        self.0.finish(|| proved())
    }
}
