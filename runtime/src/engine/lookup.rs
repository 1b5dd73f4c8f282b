//! From text to the position of the field or variant that it spells.
//!
//! A few names are compared one by one, which compiles to the same code as a `match`. More are
//! found through a hash table that is built at compile time, and only for the types that need it.

use super::info::{Described, Info};
use crate::logic::Names;

/// The position of the field that `text` spells. Keys come in much the same order each time, so
/// the branches of a chain of comparisons are predicted well.
#[cfg(feature = "dynamic")]
#[cfg_attr(not(debug_assertions), inline(always))]
pub(crate) fn find_field<X: Described>(text: &str) -> Option<usize> {
    search::<X, 12>(text)
}

/// The position of the variant that `text` spells.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(crate) fn find<X: Described>(text: &str) -> Option<usize> {
    search::<X, 4>(text)
}

#[cfg_attr(not(debug_assertions), inline(always))]
fn search<X: Described, const FEW: usize>(text: &str) -> Option<usize> {
    let found = match const { if X::INFO.spellings() <= FEW { 0 } else { table_size(X::INFO) } } {
        0 => few::<X>(text),
        SMALL => probe(X::INFO, &Table::<X, SMALL>::SLOTS, text),
        MEDIUM => probe(X::INFO, &Table::<X, MEDIUM>::SLOTS, text),
        LARGE => probe(X::INFO, &Table::<X, LARGE>::SLOTS, text),
        _ => scan(X::INFO, text),
    };
    // Letter case outside ASCII changes bytes and lengths in ways that the quick paths do not know.
    if X::INFO.ignore_case && found.is_none() && (!text.is_ascii() || const { !is_ascii(X::INFO) })
    {
        return scan(X::INFO, text);
    }
    found
}

const SMALL: usize = 128;
const MEDIUM: usize = 1024;
const LARGE: usize = 16384;

const fn table_size(info: &Info) -> usize {
    match info.spellings() {
        count if count <= SMALL / 4 => SMALL,
        count if count <= MEDIUM / 4 => MEDIUM,
        count if count <= LARGE / 2 => LARGE,
        _ => usize::MAX,
    }
}

const fn is_ascii(info: &Info) -> bool {
    let mut index = 0;
    while info.ignore_case && index < info.spellings() {
        if !info.spelling(index).0.is_ascii() {
            return false;
        }
        index += 1;
    }
    true
}

#[cfg_attr(not(debug_assertions), inline(always))]
fn spells(info: &Info, spelling: &str, text: &str) -> bool {
    if info.ignore_case { spelling.eq_ignore_ascii_case(text) } else { spelling == text }
}

#[cfg_attr(not(debug_assertions), inline(always))]
fn few<X: Described>(text: &str) -> Option<usize> {
    macro_rules! each {
        ($($index:literal)*) => {$(
            if let Some((spelling, position)) = const {
                if $index < X::INFO.spellings() { Some(X::INFO.spelling($index)) } else { None }
            } && spells(X::INFO, spelling, text)
            {
                return Some(position);
            }
        )*};
    }
    each!(0 1 2 3 4 5 6 7 8 9 10 11);
    None
}

/// Whether `text` is `spelling`, by the rules of `info`.
pub(crate) fn same(info: &Info, spelling: &str, text: &str) -> bool {
    // Through upper case, so that the two forms of sigma, and ß and SS, are one.
    fn folded(text: &str) -> impl Iterator<Item = char> {
        text.chars().flat_map(char::to_uppercase).flat_map(char::to_lowercase)
    }
    spelling == text || info.ignore_case && folded(spelling).eq(folded(text))
}

/// [`find`] with no table.
pub(crate) fn scan(info: &Info, text: &str) -> Option<usize> {
    (0..info.spellings())
        .map(|index| info.spelling(index))
        .find_map(|(spelling, position)| same(info, spelling, text).then_some(position))
}

/// Two words that hold, between them, every byte of text of up to 16.
#[cfg_attr(not(debug_assertions), inline(always))]
const fn ends(text: &[u8]) -> (u64, u64) {
    match (text.first_chunk(), text.last_chunk(), text.first_chunk(), text.last_chunk()) {
        (Some(first), Some(last), ..) => (u64::from_le_bytes(*first), u64::from_le_bytes(*last)),
        (.., Some(first), Some(last)) => {
            (u32::from_le_bytes(*first) as u64, u32::from_le_bytes(*last) as u64)
        }
        _ => match text {
            [] => (0, 0),
            [first, ..] => {
                (*first as u64 | (text[text.len() / 2] as u64) << 8, text[text.len() - 1] as u64)
            }
        },
    }
}

/// Hashes at most 24 bytes and the length, and ignores ASCII letter case.
#[cfg_attr(not(debug_assertions), inline(always))]
const fn hash(text: &[u8]) -> usize {
    let (first, last) = ends(text);
    const CASE: u64 = 0x2020_2020_2020_2020;
    let mut left = (first | CASE) ^ text.len() as u64;
    if text.len() > 16
        && let Some(middle) = text.split_at(text.len() / 2 - 4).1.first_chunk()
    {
        left ^= (u64::from_le_bytes(*middle) | CASE).wrapping_mul(0x2545_f491_4f6c_dd1d);
    }
    let product =
        (left ^ 0x9e37_79b9_7f4a_7c15) as u128 * ((last | CASE) ^ 0xbf58_476d_1ce4_e5b9) as u128;
    (((product >> 64) as u64 ^ product as u64).wrapping_mul(0x94d0_49bb_1331_11eb) >> 48) as usize
}

/// An open-addressing table, at most half full, of indices into the spellings.
struct Table<X, const SIZE: usize>(Names<X>);

const VACANT: u16 = u16::MAX;

impl<X: Described, const SIZE: usize> Table<X, SIZE> {
    const SLOTS: [u16; SIZE] = {
        let (mut slots, mut index) = ([VACANT; SIZE], 0);
        while table_size(X::INFO) == SIZE && index < X::INFO.spellings() {
            let mut slot = hash(X::INFO.spelling(index).0.as_bytes()) % SIZE;
            while slots[slot] != VACANT {
                slot = (slot + 1) % SIZE;
            }
            slots[slot] = index as u16;
            index += 1;
        }
        slots
    };
}

#[cfg_attr(not(debug_assertions), inline(always))]
fn probe<const SIZE: usize>(info: &Info, slots: &'static [u16; SIZE], text: &str) -> Option<usize> {
    let mut slot = hash(text.as_bytes()) % SIZE;
    while usize::from(slots[slot]) < info.spellings() {
        let (spelling, position) = info.spelling(slots[slot].into());
        // Comparing words spares a call of `memcmp`.
        let found = if info.ignore_case || text.len() > 16 {
            spells(info, spelling, text)
        } else {
            spelling.len() == text.len() && ends(spelling.as_bytes()) == ends(text.as_bytes())
        };
        if found {
            return Some(position);
        }
        slot = (slot + 1) % SIZE;
    }
    None
}
