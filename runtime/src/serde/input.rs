//! One value of a stream, whatever the format.
//!
//! The parts of a list or an object are behind trait objects. So the code for a format is compiled once and
//! not for each type, and that for a type once and not for each format.

use super::data::Numeral;
use super::fields::Filling;
use crate::dynamic::node::View;
use crate::engine::prelude::*;
use crate::error::{Pending, proved};
use crate::scalar::Atom;

/// A value that can be read once.
pub enum Input<'a> {
    /// A scalar.
    Atom(Atom<'a>),
    /// A number whose digits the format has kept.
    Numeral(&'a Numeral),
    /// Empty text, in a format that has no other way to say that there is no value.
    Blank,
    /// The value of a key that is not there.
    Absent,
    /// A list.
    List(&'a mut dyn Parts),
    /// An object.
    Object(&'a mut dyn Parts),
}

/// Takes a value for the slot at a position, and gives its failures. What it does not read is skipped.
pub type Place<'a> = &'a mut dyn FnMut(usize, Input<'_>) -> Pending;

/// The elements of a list, or the entries of an object. They end early if the format fails.
pub trait Parts {
    /// The key of the next entry of an object. It stays the same until its value is taken.
    fn key(&mut self) -> Option<&str>;

    /// The same as bytes, which a format may lend without a check that they are text.
    #[inline]
    fn raw_key(&mut self) -> Option<&[u8]> {
        self.key().map(str::as_bytes)
    }

    /// Hands the next value to `place`, with `slot`, unless there is none. Its type `has_parts` or not, which a
    /// format of text has to be told.
    fn value(&mut self, has_parts: bool, place: Place<'_>, slot: usize) -> Option<Pending>;

    /// Skips the next value, unless there is none.
    fn skip(&mut self) -> bool;

    /// Skips all that are left, and tells how many there were from the start.
    fn finish(&mut self) -> usize;

    /// How many the format says that there are, which may be any number.
    fn claimed(&self) -> usize;

    /// Hands a record the entries that need no closer look, and tells whether those were all.
    ///
    /// As a method, the loop is compiled for each format, and calls that directly.
    fn fill(&mut self, record: &mut Filling<'_>) -> bool {
        record.object(self)
    }
}

impl dyn Parts + '_ {
    /// What `read` makes of the next value.
    #[inline]
    pub(crate) fn next<T>(
        &mut self,
        has_parts: bool,
        mut read: impl FnMut(Input<'_>) -> Read<T>,
    ) -> Option<Read<T>> {
        let mut value = None;
        let failed = self.value(has_parts, &mut |_, input| store(&mut value, read(input)), 0)?;
        Some(taken(value, failed))
    }

    /// How many `T`s to make room for.
    pub(crate) fn room<T>(&self) -> usize {
        const BYTES: usize = 4096;
        self.claimed().min(BYTES / size_of::<T>().max(1))
    }
}

/// A value, or its failures.
pub type Read<T> = Outcome<T, CastError>;

/// Puts a value in its slot, or gives its failures.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(crate) fn store<T>(slot: &mut Option<T>, read: Read<T>) -> Pending {
    match read {
        Outcome::Done(value) => {
            *slot = Some(value);
            None
        }
        Outcome::Failed(error) => Some(error),
    }
}

/// Undoes [`store`].
#[inline]
pub(crate) fn taken<T>(slot: Option<T>, failed: Pending) -> Read<T> {
    match (failed, slot) {
        (None, Some(value)) => Outcome::Done(value),
        (Some(error), _) => Outcome::Failed(error),
        (None, None) => proved(),
    }
}

impl Input<'_> {
    /// What it is, but that the length of a list or an object is not known.
    pub(crate) fn view(&self) -> View<'_> {
        match *self {
            Self::Atom(atom) => View::Atom(atom),
            Self::Numeral(numeral) => View::Atom(Atom::Number(numeral.view())),
            Self::Blank => View::Atom(Atom::Text("")),
            Self::Absent => View::Atom(Atom::Undefined),
            Self::List(_) => View::List(1),
            Self::Object(_) => View::Object(1, false),
        }
    }

    /// Whether it stands for no value.
    #[inline]
    pub(crate) fn is_nothing(&self) -> bool {
        matches!(self, Self::Absent | Self::Blank | Self::Atom(Atom::Null))
    }
}
