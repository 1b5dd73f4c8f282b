//! From text to the position of the field or variant that it spells.
//!
//! A few names are compared one by one, which compiles to the same code as a `match`. More are
//! found through a hash table that is built at compile time, and only for the types that need it.

use super::info::{Described, Info};
use super::table::{Table, capacity};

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
    let found = match const { if X::INFO.spellings() <= FEW { 0 } else { capacity(X::INFO) } } {
        0 => few::<X>(text),
        64 => Table::<X, 64, 64>::find(text),
        32 => Table::<X, 32, 128>::find(text),
        256 => Table::<X, 256, 4096>::find(text),
        1024 => Table::<X, 1024, 8192>::find(text),
        8192 => Table::<X, 8192, 16384>::find(text),
        _ => scan(X::INFO, text),
    };
    // Letter case outside ASCII changes bytes and lengths in ways that the quick paths do not know.
    if X::INFO.ignore_case && found.is_none() && (!text.is_ascii() || const { !is_ascii(X::INFO) })
    {
        return scan(X::INFO, text);
    }
    found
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
fn few<X: Described>(text: &str) -> Option<usize> {
    macro_rules! each {
        ($($index:literal)*) => {$(
            if let Some((spelling, position)) = const {
                if $index < X::INFO.spellings() { Some(X::INFO.spelling($index)) } else { None }
            } && X::INFO.spells(spelling, text)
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
