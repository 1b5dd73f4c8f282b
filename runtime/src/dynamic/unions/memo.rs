//! Remembering which member a recursive union took for each part of the data.
//!
//! Each member that a union tries reads all the parts of the value, so nested unions would read a part once for
//! every combination of the members above it. With the memo, a union searches its members once for each part.
//! Nodes are copied for each attempt, so a part is known by a [`Place`], and not by its address.

use alloc::{vec, vec::Vec};
use core::cell::RefCell;
use std::collections::HashMap;

use super::choice::Choice;
use crate::dynamic::marks::Fit;

/// The number of a part of the data.
pub(crate) type Place = u32;

/// The place of a part that is in no recursive union.
pub(crate) const NOWHERE: Place = 0;

/// The place of the value of the outermost union.
pub(super) const ROOT: Place = 1;

/// A part, the names of the types of a union and of a rule set, and the fit that was asked for.
pub(super) type Question = (Place, [&'static str; 2], Fit);

/// What is known about a [`Question`].
#[derive(Clone, Copy)]
pub(super) enum Answer {
    /// The union is reading this part right now. A rule set that wraps a value in a list can lead it back there.
    Pending,
    /// No member takes the part.
    Refused,
    Chosen(Choice),
}

#[derive(Default)]
struct Memo {
    /// For each place, that of its first part, once the parts have been numbered.
    first_parts: Vec<Place>,
    answers: HashMap<Question, Answer>,
}

std::thread_local!(static MEMO: RefCell<Option<Memo>> = const { RefCell::new(None) });

/// The memo of the outermost union, which lasts until this is dropped. The user's code may start a cast inside
/// another, so this holds the memo that was there before.
pub(super) struct Outermost(Option<Memo>);

impl Outermost {
    pub(super) fn new() -> Self {
        Self(swap(Some(Memo { first_parts: vec![NOWHERE; 2], ..Memo::default() })))
    }
}

impl Drop for Outermost {
    fn drop(&mut self) {
        swap(self.0.take());
    }
}

fn swap(memo: Option<Memo>) -> Option<Memo> {
    MEMO.try_with(|current| current.replace(memo)).ok().flatten()
}

/// Works on the memo, unless there is none or the thread is ending.
fn with<T>(work: impl FnOnce(&mut Memo) -> Option<T>) -> Option<T> {
    MEMO.try_with(|memo| memo.borrow_mut().as_mut().and_then(work)).ok().flatten()
}

/// The answer that is stored.
pub(super) fn recall(question: Question) -> Option<Answer> {
    with(|memo| memo.answers.get(&question).copied())
}

/// Stores an answer, and gives the one that was stored before.
pub(super) fn replace(question: Question, answer: Answer) -> Option<Answer> {
    with(|memo| (question.0 != NOWHERE).then(|| memo.answers.insert(question, answer)).flatten())
}

/// The places of the parts of one value.
#[derive(Clone, Copy)]
pub(crate) struct Places(Place);

impl Places {
    #[inline]
    pub(crate) fn at(self, position: usize) -> Place {
        // `parts` has seen to it that every position fits.
        if self.0 == NOWHERE { NOWHERE } else { self.0 + position as Place }
    }
}

/// Numbers the `count` parts of the value at `place`, in the same way each time.
#[inline]
pub(crate) fn parts(place: Place, count: usize) -> Places {
    fn first(memo: &mut Memo, place: usize, count: usize) -> Option<Place> {
        if *memo.first_parts.get(place)? == NOWHERE {
            let next = memo.first_parts.len();
            Place::try_from(next + count).ok()?;
            memo.first_parts.resize(next + count, NOWHERE);
            memo.first_parts[place] = next as Place;
        }
        Some(memo.first_parts[place])
    }
    if place == NOWHERE {
        return Places(NOWHERE);
    }
    Places(with(|memo| first(memo, place as usize, count)).unwrap_or(NOWHERE))
}
