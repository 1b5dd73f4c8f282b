//! Handing the parts of a value to the slots of a record. None of this is generic over the record.

use alloc::{string::String, vec::Vec};
use core::mem;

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

    /// The slot that `key` spells.
    fn find(&self, key: &str) -> Option<usize> {
        self.find.map_or_else(|| lookup::scan(self.info, key), |find| find(key))
    }

    /// The same for a record with one spelling of each key. That is mostly the `next` one.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn find_plain(&self, key: &[u8], next: usize) -> Option<usize> {
        let texts = self.info.texts;
        match self.find {
            _ if texts.get(next).is_some_and(|text| is_same(text, key)) => Some(next),
            Some(find) => find(str::from_utf8(key).ok()?),
            None => texts.iter().position(|text| is_same(text, key)),
        }
    }
}

/// Compares short texts without a call.
#[cfg_attr(not(debug_assertions), inline(always))]
fn is_same(one: &str, other: &[u8]) -> bool {
    let one = one.as_bytes();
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
pub struct Filling<'a> {
    plan: &'a Plan,
    place: Place<'a>,
    keys: &'a mut Keys<CastError>,
    filled: Filled,
    failures: Vec<(usize, CastError)>,
}

/// An entry that is held until the last key, with its flattened slot if that is known.
type Waiting = (Option<usize>, String, Held);

impl Filling<'_> {
    /// Hands the next of `parts` to a slot, unless there is none.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn take(&mut self, parts: &mut (impl Parts + ?Sized), slot: usize) -> bool {
        let has_parts = self.plan.have_parts.unbounded_shr(slot as u32) & 1 == 1;
        parts.value(has_parts, self.place, slot).map(|failed| self.note(slot, failed)).is_some()
    }

    fn put(&mut self, slot: usize, input: Input<'_>) {
        let failed = (self.place)(slot, input);
        self.note(slot, failed);
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn note(&mut self, slot: usize, failed: Pending) {
        self.filled.add(slot);
        if let Some(error) = failed {
            self.failures.push((slot, error));
        }
    }

    /// Reads entries until one needs a closer look.
    #[inline]
    pub(super) fn object(&mut self, entries: &mut (impl Parts + ?Sized)) -> bool {
        let (plan, mut next) = (self.plan, 0);
        while let Some(key) = entries.raw_key() {
            match plan.find_plain(key, next) {
                Some(slot) if !self.filled.has(slot) => {
                    self.take(entries, slot);
                    next = slot + 1;
                }
                None if self.keys.surely_ignores(plan.sketch, key) => {
                    entries.skip();
                }
                _ => return false,
            }
        }
        true
    }

    #[inline]
    fn entries(&mut self, entries: &mut dyn Parts) {
        let mut waiting = Vec::new();
        while !(self.plan.is_plain && entries.fill(self))
            && self.entry(entries, &mut waiting).is_some()
        {}
        if !waiting.is_empty() {
            self.settle(waiting);
        }
    }

    /// Reads an entry that needs a closer look, unless there is none.
    #[inline(never)]
    fn entry(&mut self, entries: &mut dyn Parts, waiting: &mut Vec<Waiting>) -> Option<()> {
        let key = entries.key()?;
        let group =
            match self.keys.place(key, self.plan.find(key), &mut |slot| self.filled.has(slot)) {
                keys::Place::Slot(slot) => {
                    self.failures.retain(|&(earlier, _)| earlier != slot);
                    // If the format fails now, the slot still needs a value or a failure.
                    if !self.take(entries, slot) {
                        self.put(slot, Input::Absent);
                    }
                    return Some(());
                }
                keys::Place::Nowhere => return entries.skip().then_some(()),
                keys::Place::Group(slot) => Some(slot),
                keys::Place::Later => None,
            };
        let key = String::from(key);
        match entries.next(true, Held::hold)? {
            Outcome::Done(value) => waiting.push((group, key, value)),
            Outcome::Failed(error) => {
                self.keys.refuse(|| error.inside(Segment::Property(&key)));
            }
        }
        Some(())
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
        if self.failures.is_empty() { None } else { in_order(mem::take(&mut self.failures)) }
    }
}

#[cold]
fn in_order(mut failures: Vec<(usize, CastError)>) -> Pending {
    failures.sort_by_key(|&(slot, _)| slot);
    failures.into_iter().map(|(slot, error)| error.in_slot(slot)).reduce(CastError::merge)
}

/// How a record is written.
pub(super) struct Spelling {
    keys: Keys<CastError>,
    /// Whether it is an array.
    is_listed: bool,
}

impl Spelling {
    #[inline]
    pub(super) fn new<Ctx: Context>(plan: &Plan) -> Self {
        Self {
            keys: Keys::new(plan.info, plan.is_strict, IsLenient::<Ctx>::VALUE, false),
            is_listed: false,
        }
    }

    /// The failures of the record, given those of its slots.
    #[inline]
    pub(super) fn failures(self, slots: Pending) -> Pending {
        self.keys.failures(slots, self.is_listed)
    }

    /// The record, unless it or its keys have failed.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn finish<T>(self, record: Read<T>) -> Read<T> {
        self.keys.finish(record, self.is_listed)
    }
}

/// Gives `place` a value for each slot of the record called `name`.
pub(super) fn fill<Ctx: Context<Rules: Language>>(
    plan: &Plan,
    name: fn() -> TypeName,
    input: Input<'_>,
    place: Place<'_>,
    spelling: &mut Spelling,
) -> Pending {
    let (info, keys) = (plan.info, &mut spelling.keys);
    let mut filling =
        Filling { plan, place, keys, filled: Filled::default(), failures: Vec::new() };
    match (info.style, input) {
        (_, Input::Absent) if info.is_variant => {}
        (_, Input::Absent) => return Some(missing(name())),
        (Style::Newtype, input) => filling.put(0, input),
        (_, Input::Object(entries)) => filling.entries(entries),
        (Style::Positional, Input::List(items)) => {
            let width = info.texts.len();
            let _all = (0..width).all(|slot| filling.take(items, slot));
            match items.finish() {
                length if length > width => return Some(wrong_length(length, width)),
                _ => spelling.is_listed = true,
            }
        }
        (_, other) => return refill::<Ctx>(plan, name, other, place, spelling).err(),
    }
    let failed = filling.finish()?;
    mem::replace(spelling, Spelling::new::<Ctx>(plan)).failures(Some(failed))
}

/// The same for a value that is not written as the record is.
#[inline(never)]
fn refill<Ctx: Context<Rules: Language>>(
    plan: &Plan,
    name: fn() -> TypeName,
    input: Input<'_>,
    place: Place<'_>,
    spelling: &mut Spelling,
) -> Read<()> {
    let data = match input {
        // Only a language makes a record of a list that is not empty.
        Input::List(items) if !MakesContainers::<Ctx>::VALUE => {
            Held::List(Vec::from_iter((items.finish() > 0).then_some(Held::Blank)))
        }
        other => attempt!(Held::hold(other)),
    };
    let mut again = |entries| {
        Held::of(entries)
            .replay(|object| fill::<Ctx>(plan, name, object, place, spelling))
            .map_or(Outcome::Done(()), Outcome::Failed)
    };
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
