//! What there is to know of a record, as data, and what that tells of a key at once.

use crate::names::info::{Info, Style};
use crate::names::{alike, lookup};

/// How the keys of a record are read.
pub struct KeyTable {
    pub(super) info: &'static Info,
    pub(super) is_strict: bool,
    /// The keys of the first 64 slots, at most.
    texts: &'static [&'static str],
    /// Finds the slot of a key among many.
    find: Option<fn(&str) -> Option<usize>>,
    /// Whether it is an object with one spelling of each key.
    pub(super) is_plain: bool,
    pub(super) is_lenient: bool,
    pub(super) is_checked: bool,
    pub(super) has_list: bool,
    /// The [`sketch`](alike::sketch) of its keys.
    sketch: u64,
    /// A bit for each slot, unless there are more than 64.
    pub(super) all: Option<u64>,
}

/// What the names of a record do not tell.
pub(super) struct Manner {
    /// Whether a key that is for no slot fails.
    pub(super) is_strict: bool,
    /// Whether a key may be inexact.
    pub(super) is_lenient: bool,
    /// Whether the record can still fail when all its slots have values.
    pub(super) is_checked: bool,
    /// Whether a field is a list, which in a row of cells may take several.
    pub(super) has_list: bool,
}

/// What a key is for, in a plain record.
pub(super) enum Glance {
    /// This slot, which is empty, and among the first 64.
    Slot(usize),
    /// Nothing.
    Ignored,
    /// That takes a closer look.
    Unsure,
}

impl KeyTable {
    pub(super) const fn new(
        info: &'static Info,
        Manner { is_strict, is_lenient, is_checked, has_list }: Manner,
        find: Option<fn(&str) -> Option<usize>>,
    ) -> Self {
        let (is_strict, sketch) = (is_strict || info.is_strict, alike::sketch(info));
        let (texts, all) = match info.texts.len() {
            width @ ..=64 => (info.texts, Some(!u64::MAX.unbounded_shl(width as u32))),
            _ => (info.texts.split_at(64).0, None),
        };
        let is_plain = info.is_plain() && !matches!(info.style, Style::Newtype);
        Self {
            info,
            is_strict,
            texts,
            find,
            is_plain,
            is_lenient,
            is_checked,
            has_list,
            sketch,
            all,
        }
    }

    /// The slot that `key` spells.
    pub(super) fn find(&self, key: &str) -> Option<usize> {
        self.find.map_or_else(|| lookup::scan(self.info, key), |find| find(key))
    }

    /// What `key` is for, when the slots with these bits are `filled`. That is mostly the `next` slot.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn glance(&self, key: &[u8], next: usize, filled: u64) -> Glance {
        let slot = match self.texts.get(next) {
            Some(text) if is_same(text, key) => next,
            _ => match self.search(key) {
                Glance::Slot(slot) => slot,
                other => return other,
            },
        };
        if filled.wrapping_shr(slot as u32) & 1 == 0 { Glance::Slot(slot) } else { Glance::Unsure }
    }

    /// What a key that is out of turn is for, whatever slots are filled.
    #[inline]
    fn search(&self, key: &[u8]) -> Glance {
        if !alike::may_be_alike(self.sketch, key) {
            return if self.is_strict { Glance::Unsure } else { Glance::Ignored };
        }
        let found = match self.find {
            Some(find) => str::from_utf8(key).ok().and_then(find),
            None => self.texts.iter().position(|text| is_same(text, key)),
        };
        match found {
            Some(slot @ ..64) => Glance::Slot(slot),
            None if !(self.is_strict || self.is_lenient) => Glance::Ignored,
            _ => Glance::Unsure,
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
