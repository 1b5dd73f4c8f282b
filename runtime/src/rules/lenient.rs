//! The scalars of `Lenient`. What it makes of lists, keys and `Option`s is in `dynamic`.

use super::definition::{Rules, rule_set};
use super::plain;
use crate::number::{Fault, Space, trim};
use crate::scalar::Atom;

rule_set! {
    /// For other people's data: [`Exact`](super::Exact), and each spelling that can mean only one thing.
    ///
    /// The [module](super#for-other-peoples-data-lenient) has the table of those spellings.
    ///
    /// ```
    /// use castable::{cast, rules::Lenient};
    ///
    /// assert_eq!(cast!(Vec<Option<bool>>(["Yes", "off", "n/a"]), Lenient)?, [Some(true), Some(false), None]);
    /// assert!(cast!(u32("12abc"), Lenient).is_err());
    /// # Ok::<(), castable::CastError>(())
    /// ```
    Lenient
    behaviour { KeepsApart, IsLenient }
    infallible {}
}

/// Whether `text` is one of `words`, letter case and the white space around it aside.
const fn is_among(text: &str, mut words: &[&str]) -> bool {
    let text = trim(text, Space::Unicode);
    while let [word, rest @ ..] = words {
        if crate::number::is_word(text, word) {
            return true;
        }
        words = rest;
    }
    false
}

/// Whether `text` is a way to say that there is no value.
pub(crate) const fn is_blank(text: &str) -> bool {
    is_among(text, &["", "null", "none", "n/a"])
}

#[cfg_attr(not(debug_assertions), inline(always))]
pub(crate) const fn boolean(atom: Atom<'_>) -> Result<bool, Fault> {
    match (plain::boolean(atom), atom) {
        (Err(Fault::NotBool), Atom::Text(text)) if is_among(text, &["yes", "y", "on", "t"]) => {
            Ok(true)
        }
        (Err(Fault::NotBool), Atom::Text(text)) if is_among(text, &["no", "n", "off", "f"]) => {
            Ok(false)
        }
        (Err(Fault::NotBool), _) => Err(Fault::NotYesOrNo),
        (exact, _) => exact,
    }
}

impl Rules for Lenient {}
