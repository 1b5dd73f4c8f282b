//! Putting the entries of an object in the order of their keys.
//!
//! A sort is much code, so it is in `swaps`, which is not generic, and no user's crate compiles it.

use alloc::{borrow::Cow, vec::Vec};

use super::node::whole_number;

/// What a key is compared as.
#[derive(Clone, Copy)]
pub(crate) enum By {
    /// The whole number that it spells.
    Number,
    /// Its bytes.
    Text,
}

/// Sorts `entries`, each of which has a `key`.
pub(crate) fn sort<Entry>(entries: &mut [Entry], by: By, key: fn(&Entry) -> Cow<'_, str>) {
    let mut keys = Vec::new();
    for entry in &*entries {
        keys.push(key(entry));
    }
    for (place, from) in swaps(keys, by) {
        entries.swap(place, from);
    }
}

/// The pairs of positions to exchange, one after the other.
fn swaps(keys: Vec<Cow<'_, str>>, by: By) -> Vec<(usize, usize)> {
    let mut wanted = Vec::from_iter(0..keys.len());
    match by {
        By::Number => wanted.sort_by_cached_key(|&at| whole_number(&keys[at])),
        By::Text => wanted.sort_by_key(|&at| &keys[at]),
    }
    // Each cycle of the permutation carries one entry along, until that is in its place too.
    let mut swaps = Vec::new();
    for start in 0..wanted.len() {
        let mut place = start;
        while let from = core::mem::replace(&mut wanted[place], place)
            && from != start
            && from != place
        {
            swaps.push((place, from));
            place = from;
        }
    }
    swaps
}

#[cfg(test)]
mod tests {
    use alloc::string::{String, ToString};

    use super::*;

    #[test]
    fn sorts_every_arrangement_as_std_does() {
        for code in 0..5_usize.pow(5) {
            let keys = (0..5).map(|at| (code / 5_usize.pow(at) % 5 * 4).to_string());
            let entries: Vec<(String, usize)> = keys.zip(0..).collect();
            let (mut by_number, mut by_text) = (entries.clone(), entries.clone());
            sort(&mut by_number, By::Number, |(key, _)| key.into());
            sort(&mut by_text, By::Text, |(key, _)| key.into());

            let mut expected = entries;
            expected.sort();
            assert_eq!(by_text, expected);
            expected.sort_by_key(|(key, _)| whole_number(key));
            assert_eq!(by_number, expected);
        }
    }
}
