//! `Exact`, and the three rule sets that differ from it only in what a number becomes.

use super::definition::{Dialect, Rules, rule_set};
use crate::names::key::symbols;
use crate::number::{Class, Fault, Format, Num, Plan, Policy, Reading, Space, read_text, trim};
use crate::scalar::Atom;

rule_set! {
    /// The default rule set: a value arrives unchanged or the cast fails.
    ///
    /// `3.0` is `3`, and `" 1e3 "` is `1000`; `3.5` to an integer and `0.1f64` to `f32` fail. So do
    /// two elements of a set, or keys of a map, that would collapse into one.
    Exact
    behaviour {
        KeepsApart: Yes, Reduces: No, MakesContainers: No, Filters: No,
        NullDowncasts: No, NoneIsNull: No, Classes: No, Forces: No,
        IsLenient: No
    }
    infallible {
        I32: AsExact, U32: AsExact, I64: AsExact, Integer: AsExact,
        Float: AsExact, F64: AsExact, Bool: AsExact, Text: AsExact
    }
}

rule_set! {
    /// Rounds to the nearest number, ties to even. A number out of range, or NaN to an integer,
    /// fails.
    Rounding
    behaviour {
        KeepsApart: No, Reduces: No, MakesContainers: No, Filters: No,
        NullDowncasts: No, NoneIsNull: No, Classes: No, Forces: No,
        IsLenient: No
    }
    infallible {
        I32: AsExact, U32: AsExact, I64: AsExact, Integer: AsExact,
        Float: Integers, F64: Integers, Bool: AsExact, Text: AsExact
    }
}

rule_set! {
    /// Cuts a fraction toward zero, and takes the nearest limit for a number out of range. NaN to
    /// an integer is 0, and a finite number too large for a float is the largest finite one.
    Saturating
    behaviour {
        KeepsApart: No, Reduces: No, MakesContainers: No, Filters: No,
        NullDowncasts: No, NoneIsNull: No, Classes: No, Forces: No,
        IsLenient: No
    }
    infallible {
        I32: Numbers, U32: Numbers, I64: Numbers, Integer: Numbers,
        Float: Numbers, F64: Numbers, Bool: AsExact, Text: AsExact
    }
}

rule_set! {
    /// Cuts a fraction toward zero, and takes a number out of range modulo 2<sup>n</sup>. NaN and
    /// the infinities to an integer are 0, and a number too large for a float is infinite.
    Wrapping
    behaviour {
        KeepsApart: No, Reduces: No, MakesContainers: No, Filters: No,
        NullDowncasts: No, NoneIsNull: No, Classes: No, Forces: No,
        IsLenient: No
    }
    infallible {
        I32: Numbers, U32: Numbers, I64: Numbers, Integer: Numbers,
        Float: Numbers, F64: Numbers, Bool: AsExact, Text: AsExact
    }
}

#[cfg_attr(not(debug_assertions), inline(always))]
pub(crate) const fn number(atom: Atom<'_>, policy: Policy) -> Plan<'_> {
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
        Atom::Text(text) => match trim(text, Space::Unicode).as_bytes() {
            [] => Err(Fault::Empty),
            word if matches!(word, b"0") || word.eq_ignore_ascii_case(b"false") => Ok(false),
            word if matches!(word, b"1") || word.eq_ignore_ascii_case(b"true") => Ok(true),
            _ => Err(Fault::NotBool),
        },
        Atom::Null | Atom::Undefined => Err(Fault::Nothing),
    }
}

macro_rules! plain {
    ($($name:ident: $policy:ident, $mark:ident;)*) => {$(
        impl Rules for $name {
            const DIALECT: Dialect = Dialect::Plain(Policy::$policy);
            type Mark = symbols::$mark;

            #[cfg_attr(not(debug_assertions), inline(always))]
            fn number(atom: Atom<'_>, _: Format) -> Plan<'_> {
                number(atom, Policy::$policy)
            }

            #[cfg_attr(not(debug_assertions), inline(always))]
            fn boolean(atom: Atom<'_>) -> Result<bool, Fault> {
                boolean(atom)
            }
        }
    )*};
}

plain! {
    Exact: EXACT, __0;
    Rounding: ROUND, __1;
    Saturating: CLAMP, __2;
    Wrapping: WRAP, __3;
}
