//! Handing the parts of a value to the slots of a record. None of this is generic over the record.

use alloc::{string::String, vec::Vec};

use super::data::Held;
use super::input::{Input, Parts, Place, Read};
use crate::convert::containers::option::missing;
use crate::convert::containers::storage::wrong_length;
use crate::dynamic::containers::{WRAPPED, wrapping};
use crate::dynamic::languages::Language;
use crate::dynamic::records::keys::{self, Keys};
use crate::dynamic::records::read::{self, parts};
use crate::engine::context::{IsLenient, MakesContainers};
use crate::engine::prelude::*;
use crate::error::{Pending, Segment};
use crate::names::info::{Info, Style};
use crate::names::{alike, lookup};

/// What there is to know of a record.
pub(super) struct Plan {
    pub(super) info: &'static Info,
    pub(super) is_strict: bool,
    /// A bit for each of the first slots whose type has parts.
    pub(super) have_parts: u128,
    /// Finds the slot of a key among many.
    pub(super) find: Option<fn(&str) -> Option<usize>>,
    is_plain: bool,
    sketch: u64,
}

impl Plan {
    pub(super) const fn new(
        info: &'static Info,
        is_strict: bool,
        have_parts: u128,
        find: Option<fn(&str) -> Option<usize>>,
    ) -> Self {
        Self {
            info,
            is_strict,
            have_parts,
            find,
            is_plain: info.is_plain(),
            sketch: alike::sketch(info),
        }
    }

    /// The slot that `key` spells. That is mostly the `next` one.
    #[inline]
    fn find(&self, key: &str, next: usize) -> Option<usize> {
        let texts = self.info.texts;
        match self.find {
            _ if texts.get(next).is_some_and(|text| is_same(text, key)) => Some(next),
            Some(find) => find(key),
            None if self.is_plain => texts.iter().position(|text| is_same(text, key)),
            None => lookup::scan(self.info, key),
        }
    }
}

/// Compares short texts without a call.
#[inline]
fn is_same(one: &str, other: &str) -> bool {
    let (one, other) = (one.as_bytes(), other.as_bytes());
    one.len() == other.len()
        && match one.len() {
            1..4 => {
                one[0] == other[0]
                    && one[one.len() / 2] == other[one.len() / 2]
                    && one.last() == other.last()
            }
            4..=8 => {
                one.first_chunk::<4>() == other.first_chunk()
                    && one.last_chunk::<4>() == other.last_chunk()
            }
            9..=16 => {
                one.first_chunk::<8>() == other.first_chunk()
                    && one.last_chunk::<8>() == other.last_chunk()
            }
            _ => one == other,
        }
}

/// A set of slots.
#[derive(Default)]
struct Filled {
    first: u64,
    others: Vec<usize>,
}

impl Filled {
    #[inline]
    fn has(&self, slot: usize) -> bool {
        if slot < 64 { self.first >> slot & 1 == 1 } else { self.others.contains(&slot) }
    }

    #[inline]
    fn add(&mut self, slot: usize) {
        if slot < 64 { self.first |= 1 << slot } else { self.others.push(slot) }
    }
}

/// A record whose slots are being filled.
struct Filling<'a> {
    plan: &'a Plan,
    place: Place<'a>,
    keys: Keys<CastError>,
    filled: Filled,
    failures: Vec<(usize, CastError)>,
}

/// An entry that is held until the last key, with its flattened slot if that is known.
type Waiting = (Option<usize>, String, Held);

impl Filling<'_> {
    /// Hands the next of `parts` to a slot, unless there is none.
    #[inline]
    fn take(&mut self, parts: &mut dyn Parts, slot: usize) -> bool {
        let has_parts = self.plan.have_parts.unbounded_shr(slot as u32) & 1 == 1;
        parts.value(has_parts, self.place, slot).map(|failed| self.note(slot, failed)).is_some()
    }

    fn put(&mut self, slot: usize, input: Input<'_>) {
        let failed = (self.place)(slot, input);
        self.note(slot, failed);
    }

    #[inline]
    fn note(&mut self, slot: usize, failed: Pending) {
        self.filled.add(slot);
        if let Some(error) = failed {
            self.failures.push((slot, error));
        }
    }

    #[inline]
    fn object<IsLenient: Bool>(&mut self, entries: &mut dyn Parts) {
        let (plan, mut next, mut waiting) = (self.plan, 0, Vec::new());
        while let Some(key) = entries.key() {
            match plan.find(key, next) {
                Some(slot) if plan.is_plain && !self.filled.has(slot) => {
                    self.take(entries, slot);
                    next = slot + 1;
                }
                None if plan.is_plain
                    && self.keys.tolerates()
                    && !(IsLenient::VALUE && alike::may_be_alike(plan.sketch, key)) =>
                {
                    entries.skip();
                }
                exact => {
                    next = self.entry(entries, exact, &mut waiting).map_or(next, |slot| slot + 1)
                }
            }
        }
        if !waiting.is_empty() {
            self.settle(waiting);
        }
    }

    /// Reads an entry that needs a closer look, and tells which slot it went to.
    #[inline(never)]
    fn entry(
        &mut self,
        entries: &mut dyn Parts,
        exact: Option<usize>,
        waiting: &mut Vec<Waiting>,
    ) -> Option<usize> {
        let key = entries.key()?;
        let group = match self.keys.place(key, exact, &mut |slot| self.filled.has(slot)) {
            keys::Place::Slot(slot) => {
                self.failures.retain(|&(earlier, _)| earlier != slot);
                return self.take(entries, slot).then_some(slot);
            }
            keys::Place::Nowhere => {
                entries.skip();
                return None;
            }
            keys::Place::Group(slot) => Some(slot),
            keys::Place::Later => None,
        };
        let key = String::from(key);
        match entries.next(true, Held::hold)? {
            Outcome::Done(value) => waiting.push((group, key, value)),
            Outcome::Failed(error) => {
                drop(self.keys.refuse(|| error.inside(Segment::Property(&key))))
            }
        }
        None
    }

    #[inline(never)]
    fn settle(&mut self, mut waiting: Vec<Waiting>) {
        // As from a tree, the keys that were put off come last.
        waiting.sort_by_key(|(group, ..)| group.is_none());
        for (group, key, value) in waiting.iter_mut().filter(|(group, ..)| group.is_none()) {
            match self.keys.settle(key, &mut |slot| self.filled.has(slot)) {
                keys::Place::Slot(slot) => value.replay(|input| self.put(slot, input)),
                keys::Place::Group(slot) => *group = Some(slot),
                keys::Place::Later | keys::Place::Nowhere => {}
            }
        }
        for &(slot, _) in self.plan.info.flattened {
            let own = waiting.extract_if(.., |(group, ..)| *group == Some(slot));
            Held::Object(own.map(|(_, key, value)| (key, value)).collect())
                .replay(|input| self.put(slot, input));
        }
    }

    /// Tells each slot that has no value so, and gives the failures, each marked with its slot.
    #[inline]
    fn finish(&mut self) -> Pending {
        let width = self.plan.info.texts.len();
        if self.filled.first.trailing_ones() as usize != width {
            for slot in 0..width {
                if !self.filled.has(slot) {
                    self.put(slot, Input::Absent);
                }
            }
        }
        if self.failures.is_empty() { None } else { in_order(core::mem::take(&mut self.failures)) }
    }
}

#[cold]
fn in_order(mut failures: Vec<(usize, CastError)>) -> Pending {
    failures.sort_by_key(|&(slot, _)| slot);
    failures.into_iter().map(|(slot, error)| error.in_slot(slot)).reduce(CastError::merge)
}

/// The keys of a record whose slots have all been filled.
pub(super) struct Finished {
    pub(super) keys: Keys<CastError>,
    /// Whether it was an array.
    pub(super) listed: bool,
}

/// Gives `place` a value for each slot of the record called `name`.
pub(super) fn fill<Ctx: Context<Rules: Language>>(
    plan: &Plan,
    name: fn() -> TypeName,
    input: Input<'_>,
    place: Place<'_>,
) -> Read<Finished> {
    let (info, mut listed) = (plan.info, false);
    let keys = Keys::new(info, plan.is_strict, IsLenient::<Ctx>::VALUE, false);
    let mut filling =
        Filling { plan, place, keys, filled: Filled::default(), failures: Vec::new() };
    match (info.style, input) {
        (_, Input::Absent) if info.is_variant => {}
        (_, Input::Absent) => return Outcome::Failed(missing(name())),
        (Style::Newtype, input) => filling.put(0, input),
        (_, Input::Object(entries)) => filling.object::<IsLenient<Ctx>>(entries),
        (Style::Positional, Input::List(items)) => {
            let width = info.texts.len();
            let _all = (0..width).all(|slot| filling.take(items, slot));
            match items.finish() {
                length if length > width => return Outcome::Failed(wrong_length(length, width)),
                _ => listed = true,
            }
        }
        (_, other) => return refill::<Ctx>(plan, name, other, filling.place),
    }
    match filling.finish() {
        None => Outcome::Done(Finished { keys: filling.keys, listed }),
        Some(error) => filling.keys.finish(Outcome::Failed(error), listed),
    }
}

/// The same for a value that is not written as the record is.
#[inline(never)]
fn refill<Ctx: Context<Rules: Language>>(
    plan: &Plan,
    name: fn() -> TypeName,
    input: Input<'_>,
    place: Place<'_>,
) -> Read<Finished> {
    let data = match input {
        // Only a language makes a record of a list that is not empty.
        Input::List(items) if !MakesContainers::<Ctx>::VALUE => {
            Held::List(Vec::from_iter((items.finish() > 0).then_some(Held::Blank)))
        }
        other => attempt!(Held::hold(other)),
    };
    let mut again =
        |entries| Held::of(entries).replay(|object| fill::<Ctx>(plan, name, object, place));
    match attempt!(parts::<Ctx::Rules, Held, CastError>(
        data,
        plan.info.style,
        plan.info.texts.len(),
        name()
    )) {
        read::Parts::Keyed(entries) => again(entries),
        read::Parts::Wrapped(entries) => wrapping::<Ctx, _, _>(WRAPPED, || again(entries)),
    }
}
