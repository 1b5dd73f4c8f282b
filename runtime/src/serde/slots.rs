//! The slots of a record whose keys need a closer look, or whose values fail or are missing.

use alloc::{string::String, vec::Vec};

use super::ask::Ask;
use super::data::Held;
use super::input::{Halt, Input, Parts, Places};
use super::key_table::KeyTable;
use crate::dynamic::records::keys::{Keys, Place};
use crate::engine::prelude::*;

/// A set of slots.
struct Filled {
    first: u64,
    others: Vec<usize>,
}

impl Filled {
    fn has(&self, slot: usize) -> bool {
        if slot < 64 { self.first >> slot & 1 == 1 } else { self.others.contains(&slot) }
    }

    fn add(&mut self, slot: usize) {
        if slot < 64 { self.first |= 1 << slot } else { self.others.push(slot) }
    }
}

/// A record whose slots are being filled.
pub(super) struct StreamSlots<'a, 'b> {
    key_table: &'a KeyTable,
    places: Places<'a, 'b>,
    keys: &'a mut Keys<CastError>,
    filled: Filled,
    failures: Vec<(usize, CastError)>,
}

/// An entry that is held until the last key, with its flattened slot if that is known.
type Waiting = (Option<usize>, String, Held);

impl<'a, 'b> StreamSlots<'a, 'b> {
    /// The slots with these bits are `filled` already.
    pub(super) fn new(
        key_table: &'a KeyTable,
        places: Places<'a, 'b>,
        keys: &'a mut Keys<CastError>,
        filled: u64,
    ) -> Self {
        let filled = Filled { first: filled, others: Vec::new() };
        Self { key_table, places, keys, filled, failures: Vec::new() }
    }

    /// Hands the next of `parts` to a slot, unless there is none.
    pub(super) fn take(&mut self, parts: &mut dyn Parts, slot: usize) -> bool {
        let taken = parts.value(self.places[slot]);
        taken.map(|failed| self.note(slot, failed)).is_some()
    }

    pub(super) fn put(&mut self, slot: usize, mut input: Input<'_>) {
        let failed = self.places[slot].put(&mut input);
        self.note(slot, failed);
    }

    fn note(&mut self, slot: usize, failed: Pending) {
        self.filled.add(slot);
        if let Some(error) = failed {
            self.failures.push((slot, error));
        }
    }

    /// Reads the entries that are left after `halt`.
    pub(super) fn entries(&mut self, entries: &mut dyn Parts, mut halt: Halt) {
        let mut waiting = Vec::new();
        loop {
            match halt {
                Halt::Failed(slot, error) => self.note(slot, Some(error)),
                Halt::Unsure if self.entry(entries, &mut waiting).is_some() => {}
                Halt::Unsure | Halt::End => break,
            }
            halt = match self.key_table.is_plain {
                true => entries.fill_known(self.key_table, self.places, &mut self.filled.first),
                false => Halt::Unsure,
            };
        }
        if !waiting.is_empty() {
            self.settle(waiting);
        }
    }

    /// Reads an entry that needs a closer look, unless there is none.
    fn entry(&mut self, entries: &mut dyn Parts, waiting: &mut Vec<Waiting>) -> Option<()> {
        let key = entries.key()?;
        let group =
            match self.keys.place(key, self.key_table.find(key), &mut |slot| self.filled.has(slot))
            {
                Place::Slot(slot) => {
                    self.failures.retain(|&(earlier, _)| earlier != slot);
                    // If the format fails now, the slot still needs a value or a failure.
                    if !self.take(entries, slot) {
                        self.put(slot, Input::Absent);
                    }
                    return Some(());
                }
                Place::Nowhere => return entries.skip().then_some(()),
                Place::Group(slot) => Some(slot),
                Place::Later => None,
            };
        let key = String::from(key);
        let hold = |input: Input<'_>| {
            if let Input::Absent = input {
                Outcome::Done(None)
            } else {
                Held::hold(input).map(Some)
            }
        };
        match entries.next(&Ask::ANY, hold)? {
            Outcome::Done(value) => waiting.extend(value.map(|value| (group, key, value))),
            Outcome::Failed(error) => {
                self.keys.refuse(|| error.inside(Segment::Property(&key)));
            }
        }
        Some(())
    }

    fn settle(&mut self, mut waiting: Vec<Waiting>) {
        // As from a tree, the keys that were put off come last.
        waiting.sort_by_key(|(group, ..)| group.is_none());
        for (group, key, value) in waiting.iter_mut().filter(|(group, ..)| group.is_none()) {
            match self.keys.settle(key, &mut |slot| self.filled.has(slot)) {
                Place::Slot(slot) => value.replay(|input| self.put(slot, input)),
                Place::Group(slot) => *group = Some(slot),
                Place::Later | Place::Nowhere => {}
            }
        }
        for &(slot, _) in self.key_table.info.flattened {
            let own = waiting.extract_if(.., |(group, ..)| *group == Some(slot));
            Held::Object(own.map(|(_, key, value)| (key, value)).collect())
                .replay(|input| self.put(slot, input));
        }
    }

    /// Tells each slot that has no value so, and gives the failures, each marked with its slot.
    pub(super) fn finish(mut self) -> Pending {
        for slot in 0..self.places.len() {
            if !self.filled.has(slot) {
                self.put(slot, Input::Absent);
            }
        }
        if self.failures.is_empty() { None } else { in_order(self.failures) }
    }
}

#[cold]
fn in_order(mut failures: Vec<(usize, CastError)>) -> Pending {
    failures.sort_by_key(|&(slot, _)| slot);
    failures.into_iter().map(|(slot, error)| error.in_slot(slot)).reduce(CastError::merge)
}
