//! `Exact`, and the three rule sets that differ from it only in what a number becomes.

use super::definition::{Rules, rule_set};
use crate::number::is_word;
use crate::number::{Class, Fault, Num, NumberPlan, Policy, Reading, Space, read_text, trim};
use crate::scalar::Atom;

rule_set! {
    /// The default rule set: a value arrives unchanged or the cast fails.
    ///
    /// `3.0` is `3`, and `" 1e3 "` is `1000`; `3.5` to an integer and `0.1f64` to `f32` fail. So do
    /// two elements of a set, or keys of a map, that would collapse into one.
    Exact
    behaviour { KeepsApart }
    infallible {}
}

rule_set! {
    /// Rounds to the nearest number, ties to even. A number out of range, or NaN to an integer,
    /// fails.
    Rounding
    behaviour {}
    infallible { Float | F64: Integers }
}

rule_set! {
    /// Cuts a fraction toward zero, and takes the nearest limit for a number out of range. NaN to
    /// an integer is 0, and a finite number too large for a float is the largest finite one.
    Saturating
    behaviour {}
    infallible { I32 | U32 | I64 | Integer | Float | F64: Numbers }
}

rule_set! {
    /// Cuts a fraction toward zero, and takes a number out of range modulo 2<sup>n</sup>. NaN and
    /// the infinities to an integer are 0, and a number too large for a float is infinite.
    Wrapping
    behaviour {}
    infallible { I32 | U32 | I64 | Integer | Float | F64: Numbers }
}

#[cfg_attr(not(debug_assertions), inline(always))]
pub(crate) const fn number(atom: Atom<'_>, policy: Policy) -> NumberPlan<'_> {
    let reading = match atom {
        Atom::Number(number) => Reading::Number(number),
        Atom::Bool(value) => Reading::Number(Num::Unsigned(value as u128)),
        Atom::Text(text) => read_text(text),
        Atom::Null | Atom::Undefined => Reading::Refused(Fault::Nothing),
    };
    (reading, policy)
}

#[cfg_attr(not(debug_assertions), inline(always))]
pub(crate) const fn boolean(atom: Atom<'_>) -> Result<bool, Fault> {
    match atom {
        Atom::Bool(value) => Ok(value),
        Atom::Number(number) => match number.class() {
            Class::Zero => Ok(false),
            Class::One => Ok(true),
            _ => Err(Fault::NotBit),
        },
        Atom::Text(text) if matches!(text.as_bytes(), b"true") => Ok(true),
        Atom::Text(text) if matches!(text.as_bytes(), b"false") => Ok(false),
        Atom::Text(text) => match trim(text, Space::Unicode) {
            word if word.is_empty() => Err(Fault::Empty),
            word if is_word(word, "0") || is_word(word, "false") => Ok(false),
            word if is_word(word, "1") || is_word(word, "true") => Ok(true),
            _ => Err(Fault::NotBool),
        },
        Atom::Null | Atom::Undefined => Err(Fault::Nothing),
    }
}

impl Rules for Exact {}
impl Rules for Rounding {}
impl Rules for Saturating {}
impl Rules for Wrapping {}
