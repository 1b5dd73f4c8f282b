//! Names that are alike but for their letter case, `_`, white space, and each `-` between their letters.

use super::info::Info;

const fn is_filler(byte: u8) -> bool {
    matches!(byte, b'_' | b'-') || byte.is_ascii_whitespace()
}

/// How many `-` stand before the first letter of a name, and after its last. Those are signs, as in `-created` and `A-`.
const fn signs(name: &str) -> [usize; 2] {
    let (mut name, mut before, mut after) = (name.as_bytes(), 0, 0);
    if let [0xef, 0xbb, 0xbf, after_byte_order_mark @ ..] = name {
        name = after_byte_order_mark;
    }
    while let [first, rest @ ..] = name
        && is_filler(*first)
    {
        (name, before) = (rest, before + (*first == b'-') as usize);
    }
    while let [rest @ .., last] = name
        && is_filler(*last)
    {
        (name, after) = (rest, after + (*last == b'-') as usize);
    }
    [before, after]
}

const fn have_same_signs(one: &str, other: &str) -> bool {
    let (one, other) = (signs(one), signs(other));
    one[0] == other[0] && one[1] == other[1]
}

/// Whether two names are alike, with letters outside ASCII taken as they are.
pub(crate) const fn are_alike_in_ascii(one: &str, other: &str) -> bool {
    if !have_same_signs(one, other) {
        return false;
    }
    let (mut one, mut other, mut has_letters) = (one.as_bytes(), other.as_bytes(), false);
    loop {
        (one, other) = match (one, other) {
            ([filler, rest @ ..], _) if is_filler(*filler) => (rest, other),
            (_, [filler, rest @ ..]) if is_filler(*filler) => (one, rest),
            ([first, rest @ ..], [second, others @ ..]) if first.eq_ignore_ascii_case(second) => {
                has_letters = true;
                (rest, others)
            }
            _ => return has_letters && one.is_empty() && other.is_empty(),
        };
    }
}

/// Whether two names are alike.
pub(crate) fn are_alike(one: &str, other: &str) -> bool {
    fn letters(name: &str) -> impl Iterator<Item = char> {
        let kept =
            name.chars().filter(|&c| !(c.is_whitespace() || matches!(c, '_' | '-' | '\u{feff}')));
        kept.flat_map(char::to_uppercase).flat_map(char::to_lowercase)
    }
    if one.is_ascii() && other.is_ascii() {
        return are_alike_in_ascii(one, other);
    }
    have_same_signs(one.trim(), other.trim())
        && letters(one).next().is_some()
        && letters(one).eq(letters(other))
}

/// A field or variant whose name is like some text.
#[derive(Clone, Copy)]
#[cfg_attr(not(feature = "dynamic"), expect(dead_code))]
pub(crate) struct Match {
    /// Its position, or that of the flattened field that has it.
    pub(crate) slot: usize,
    /// The record that declares it.
    pub(crate) owner: &'static Info,
    /// Its position there.
    pub(crate) position: usize,
}

/// The field or variant that is like `text`, if just one is.
pub(crate) fn find_alike(info: &'static Info, text: &str) -> Option<Match> {
    all_alike(info, text).ok()
}

/// The field or variant that is like `text`, or else how many are.
pub(crate) fn all_alike(info: &'static Info, text: &str) -> Result<Match, usize> {
    fn each(info: &'static Info, text: &str, outer: Option<usize>, found: &mut dyn FnMut(Match)) {
        for position in 0..info.texts.len() {
            let aliases =
                info.aliases.iter().filter(|&&(_, at)| at == position).map(|&(alias, _)| alias);
            if aliases.chain([info.texts[position]]).any(|spelling| are_alike(spelling, text)) {
                found(Match { slot: outer.unwrap_or(position), owner: info, position });
            }
        }
        for &(slot, inner) in info.flattened {
            each(inner, text, outer.or(Some(slot)), found);
        }
    }
    let (mut last, mut count) = (None, 0);
    each(info, text, None, &mut |found| (last, count) = (Some(found), count + 1));
    last.filter(|_| count == 1).ok_or(count)
}

/// A bit for the first and the last letter of a name, or all bits if that takes more than ASCII to tell.
#[cfg(feature = "dynamic")]
#[inline]
const fn ends(name: &[u8]) -> u64 {
    match name {
        [first, .., last] | [first @ last]
            if first.is_ascii_alphanumeric() && last.is_ascii_alphanumeric() =>
        {
            1 << (((*first | 0x20) as u32 * 7 + (*last | 0x20) as u32) % 64)
        }
        _ => u64::MAX,
    }
}

/// The [`ends`] of the names of a record that has no aliases and flattens nothing.
#[cfg(feature = "dynamic")]
pub(crate) const fn sketch(info: &Info) -> u64 {
    let (mut all, mut position) = (0, 0);
    while position < info.texts.len() {
        all |= ends(info.texts[position].as_bytes());
        position += 1;
    }
    all
}

/// False if `text` is surely like none of the names with this [`sketch`]. Most unknown keys end here.
#[cfg(feature = "dynamic")]
#[inline]
pub(crate) const fn may_be_alike(sketch: u64, text: &[u8]) -> bool {
    sketch & ends(text) != 0
}
