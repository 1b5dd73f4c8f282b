//! A hash table of the spellings of a type, built at compile time.

use super::info::{Described, Info};
use crate::typelevel::logic::PhantomOf;

/// The capacity of the [`Table`] for `info`. That for the fewest spellings is [direct](Table::DIRECT).
pub(crate) const fn capacity(info: &Info) -> usize {
    match info.spellings() {
        ..=16 => 64,
        17..=32 => 32,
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
    /// The first and the last `$word` of a text that is at least that long.
    macro_rules! ends {
        ($text:expr, $word:ty) => {
            match ($text.first_chunk(), $text.last_chunk()) {
                (Some(first), Some(last)) => {
                    (<$word>::from_le_bytes(*first) as u64, <$word>::from_le_bytes(*last) as u64)
                }
                _ => (0, 0),
            }
        };
    }
    /// As many overlapping `$word`s as the longest text needs, and at most four.
    macro_rules! pieces {
        ($word:ty) => {{
            let size = size_of::<$word>();
            let two = if text.len() < 2 * size { text.len() } else { 2 * size };
            let front = ends!(text.split_at(two).0, $word);
            let back = ends!(text.split_at(text.len() - two).1, $word);
            match longest.div_ceil(size) {
                ..=2 => ends!(text, $word),
                3 => (front.0, front.1 << 32 | back.1),
                _ => (front.0 | front.1 << 32, back.0 | back.1 << 32),
            }
        }};
    }
    match text {
        _ if shortest >= 8 => ends!(text, u64),
        [_, _, _, _, ..] if shortest >= 4 || longest > 8 => pieces!(u32),
        [_, _, ..] => pieces!(u16),
        _ => ends!(text, u8),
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

/// An open-addressing table, at most half full, with room for the words of `CAPACITY` spellings.
pub(crate) struct Table<X, const CAPACITY: usize, const SLOTS: usize>(PhantomOf<X>);

struct Contents<const CAPACITY: usize, const SLOTS: usize> {
    seed: u64,
    /// Whether the [`hash`] reads every byte.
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

    /// Whether the words of a spelling stand at its slot, and so are found in one step.
    const DIRECT: bool = CAPACITY == SLOTS;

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
            let entry = if Self::DIRECT { slot } else { index };
            (all.first[entry], all.last[entry]) = words;
            all.length[entry] = if text.len() > SHORT { u8::MAX } else { text.len() as u8 };
            index += 1;
        }
        all
    }

    /// The position that `text` stands for.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn find(text: &str) -> Option<usize> {
        let (info, all) = (X::INFO, Self::CONTENTS);
        if text.len() < Self::LENGTHS.0 || text.len() > Self::LENGTHS.1 {
            #[cold]
            fn unlikely() {}
            unlikely();
            return None;
        }
        let words = words(text.as_bytes(), Self::LENGTHS);
        let mut slot = hash(info, text.as_bytes(), words, (all.seed, all.thorough), SLOTS);
        loop {
            let index = usize::from(all.slots[slot]);
            let entry = if Self::DIRECT { slot } else { index };
            let compares = !info.ignore_case && text.len() <= SHORT;
            // A direct table asks whether the slot is vacant last, so that most misses end in one
            // branch, which is then predicted well.
            if !(Self::DIRECT && all.perfect && compares) && index >= Self::COUNT {
                return None;
            }
            // Comparing words spares a call of `memcmp`. The first led to this slot, so the last is
            // the likelier to differ.
            let found = if compares {
                all.last[entry] == words.1
                    && all.first[entry] == words.0
                    && (all.perfect && Self::LENGTHS.1 <= SHORT
                        || usize::from(all.length[entry]) == text.len())
                    && index < Self::COUNT
            } else {
                info.spells(info.spelling(index).0, text)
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
