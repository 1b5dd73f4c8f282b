//! A hash table of the spellings of a type, built at compile time.

use super::info::{Described, Info};
use crate::logic::Names;

/// How many spellings the smallest [`Table`] for `info` holds.
pub(super) const fn capacity(info: &Info) -> usize {
    match info.spellings() {
        ..=32 => 32,
        33..=256 => 256,
        257..=1024 => 1024,
        1025..=8192 => 8192,
        _ => usize::MAX,
    }
}

/// The longest text whose every byte is in its [`words`].
const SHORT: usize = 16;

/// Two words of `text`, whose length is from `shortest` to `longest`.
///
/// Lengths vary, and a branch on one is often mispredicted, so each way serves as many as it can.
#[cfg_attr(not(debug_assertions), inline(always))]
const fn words(text: &[u8], (shortest, longest): (usize, usize)) -> (u64, u64) {
    #[cfg_attr(not(debug_assertions), inline(always))]
    const fn ends(text: &[u8]) -> u64 {
        match (text.first_chunk(), text.last_chunk()) {
            (Some(first), Some(last)) => {
                u32::from_le_bytes(*first) as u64 | (u32::from_le_bytes(*last) as u64) << 32
            }
            _ => 0,
        }
    }
    match (text.first_chunk(), text.last_chunk(), text) {
        (Some(first), Some(last), _) if shortest >= 8 => {
            (u64::from_le_bytes(*first), u64::from_le_bytes(*last))
        }
        (.., [_, _, _, _, ..]) if longest <= 8 => (ends(text), 0),
        (.., [_, _, _, _, ..]) => {
            let eight = if text.len() < 8 { text.len() } else { 8 };
            (ends(text.split_at(eight).0), ends(text.split_at(text.len() - eight).1))
        }
        (.., [first, ..]) => {
            let (middle, last) = (text[text.len() / 2] as u64, text[text.len() - 1] as u64);
            (*first as u64 | middle << 8 | last << 16, 0)
        }
        (.., []) => (0, 0),
    }
}

/// Hashes the length and the first word, or if it is `thorough` at most 24 bytes, to a number below
/// `slots`. [`SHORT`] texts with the same words and different lengths never get the same number:
/// a seed starts as [`GOLDEN`] does, so its first 16 multiples are more than a slot away from zero.
#[cfg_attr(not(debug_assertions), inline(always))]
const fn hash(
    info: &Info,
    text: &[u8],
    (first, last): (u64, u64),
    (seed, thorough): (u64, bool),
    slots: usize,
) -> usize {
    let case = if info.ignore_case { 0x2020_2020_2020_2020 } else { 0 };
    let mut mixed = first | case;
    if thorough {
        mixed ^= (last | case).rotate_left(37);
    }
    if thorough
        && text.len() > SHORT
        && let Some(middle) = text.split_at(text.len() / 2 - 4).1.first_chunk()
    {
        mixed ^= (u64::from_le_bytes(*middle) | case).wrapping_mul(seed).rotate_left(32);
    }
    (mixed.wrapping_add(text.len() as u64).wrapping_mul(seed) >> (64 - slots.ilog2())) as usize
}

/// An open-addressing table for up to `CAPACITY` spellings, at most half full.
pub(super) struct Table<X, const CAPACITY: usize, const SLOTS: usize>(Names<X>);

struct Contents<const CAPACITY: usize, const SLOTS: usize> {
    seed: u64,
    /// As in [`hash`].
    thorough: bool,
    /// Whether each spelling is in the first slot that is tried for it.
    perfect: bool,
    /// Indices of spellings.
    slots: [u16; SLOTS],
    /// The [`words`] of each spelling, and its length if it is [`SHORT`].
    first: [u64; CAPACITY],
    last: [u64; CAPACITY],
    length: [u8; CAPACITY],
}

const VACANT: u16 = u16::MAX;
/// The first seed: 2^64 over the golden ratio.
const GOLDEN: u64 = 0x9e37_79b9_7f4a_7c15;
/// The bits in which the other seeds differ from it.
const LOW_BITS: u64 = u64::MAX >> 12;
const THOROUGH_TRIES: u32 = 16;

impl<X: Described, const CAPACITY: usize, const SLOTS: usize> Table<X, CAPACITY, SLOTS> {
    /// The tables of all sizes are named for each type, and those of the wrong size stay empty.
    const COUNT: usize = if capacity(X::INFO) == CAPACITY { X::INFO.spellings() } else { 0 };

    /// The shortest and the longest.
    const LENGTHS: (usize, usize) = {
        let (mut shortest, mut longest, mut index) = (usize::MAX, 0, 0);
        while index < Self::COUNT {
            let length = X::INFO.spelling(index).0.len();
            shortest = if length < shortest { length } else { shortest };
            longest = if length > longest { length } else { longest };
            index += 1;
        }
        (shortest, longest)
    };

    const CONTENTS: &'static Contents<CAPACITY, SLOTS> = &{
        // With few spellings, some seed is soon found that gives each a slot of its own. The first
        // tries are with the cheaper hash.
        let mut tries = if Self::COUNT <= 24 { THOROUGH_TRIES + 4 } else { 1 };
        let mut seed = GOLDEN;
        loop {
            let contents = Self::build(seed, tries <= THOROUGH_TRIES);
            seed = GOLDEN & !LOW_BITS | seed.wrapping_mul(0x2545_f491_4f6c_dd1d) & LOW_BITS;
            tries -= 1;
            if contents.perfect || tries == 0 {
                break contents;
            }
        }
    };

    const fn build(seed: u64, thorough: bool) -> Contents<CAPACITY, SLOTS> {
        let (first, last, length) = ([0; CAPACITY], [0; CAPACITY], [0; CAPACITY]);
        let slots = [VACANT; SLOTS];
        let mut all = Contents { seed, thorough, perfect: true, slots, first, last, length };
        let mut index = 0;
        while index < Self::COUNT {
            let text = X::INFO.spelling(index).0.as_bytes();
            let words = words(text, Self::LENGTHS);
            let mut slot = hash(X::INFO, text, words, (seed, thorough), SLOTS);
            while all.slots[slot] != VACANT {
                (slot, all.perfect) = ((slot + 1) % SLOTS, false);
            }
            all.slots[slot] = index as u16;
            (all.first[index], all.last[index]) = words;
            all.length[index] = if text.len() > SHORT { u8::MAX } else { text.len() as u8 };
            index += 1;
        }
        all
    }

    /// The position that `text` stands for.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn find(text: &str) -> Option<usize> {
        let (info, all) = (X::INFO, Self::CONTENTS);
        if text.len() < Self::LENGTHS.0 || text.len() > Self::LENGTHS.1 {
            return None;
        }
        let words = words(text.as_bytes(), Self::LENGTHS);
        let mut slot = hash(info, text.as_bytes(), words, (all.seed, all.thorough), SLOTS);
        loop {
            let index = usize::from(all.slots[slot]);
            if index >= Self::COUNT {
                return None;
            }
            // Comparing words spares a call of `memcmp`. The first led to this slot, so the last is
            // the likelier to differ.
            let found = if info.ignore_case || text.len() > SHORT {
                info.spells(info.spelling(index).0, text)
            } else {
                all.last[index] == words.1
                    && all.first[index] == words.0
                    && (all.perfect && Self::LENGTHS.1 <= SHORT
                        || usize::from(all.length[index]) == text.len())
            };
            if found {
                return Some(info.spelling(index).1);
            }
            if all.perfect {
                return None;
            }
            slot = (slot + 1) % SLOTS;
        }
    }
}
