//! PHP's casts of scalars. Those of arrays and objects are in `dynamic::languages`.

use alloc::{format, string::String};

use super::definition::{Rules, rule_set};
use super::language::{is_integer, policy_for_others};
use crate::number::{
    Class, Digits, Format, Num, NumberPlan, Overflow, Policy, Reading, Scientific, Space,
    trim_start,
};
use crate::scalar::Atom;

rule_set! {
    /// The casts of PHP, whose `int` is `i64`.
    ///
    /// Text gives the number that it starts with, or 0. `""`, `"0"`, zero, null and an empty array
    /// are false. A struct is an object, whose `Display` is its `__toString`, and a map is an array.
    ///
    /// ```
    /// use castable::{cast, rules::Php};
    ///
    /// let text = String::from("12abc");
    /// assert_eq!(cast!(&text => i64, Php), 12);
    /// assert_eq!(cast!(0.1 + 0.2 => String, Php), "0.3");
    /// ```
    Php
    behaviour { Reduces, MakesContainers, NoneIsNull, Classes }
    infallible { I64 | F64 | Text: AllButObjects, Boolean: All }
}

#[cfg_attr(not(debug_assertions), inline(always))]
pub(crate) const fn truthy(atom: Atom<'_>) -> bool {
    match atom {
        Atom::Undefined | Atom::Null => false,
        Atom::Bool(value) => value,
        Atom::Number(number) => !matches!(number.class(), Class::Zero),
        Atom::Text(text) => !matches!(text.as_bytes(), b"" | b"0"),
    }
}

#[cfg_attr(not(debug_assertions), inline(always))]
pub(crate) const fn number(atom: Atom<'_>, format: Format) -> NumberPlan<'_> {
    const ZERO: Reading<'static> = Reading::Number(Num::Unsigned(0));
    let int = is_integer(format, true, 64);
    let policy = if int { Policy::WRAP } else { policy_for_others(format) };
    let reading = match atom {
        Atom::Undefined | Atom::Null => ZERO,
        Atom::Bool(value) => Reading::Number(Num::Unsigned(value as u128)),
        Atom::Number(number) => Reading::Number(number),
        Atom::Text(text) => match Digits::scan(trim_start(text, Space::C)) {
            None => ZERO,
            Some(digits) if !digits.is_integer() => Reading::Float(digits),
            // An integer has no negative zero.
            Some(digits) if digits.parts().low == 0 && !digits.parts().huge => ZERO,
            // Where the specification leaves an integer too large for `int` undefined, PHP reads it as
            // a float, and clamps that.
            Some(digits) if int && digits.parts().huge => {
                return (
                    Reading::Float(digits),
                    Policy { overflow: Overflow::ClampFinite, ..policy },
                );
            }
            Some(digits) if int => return (Reading::Exact(digits), Policy::CLAMP),
            Some(digits) => Reading::Exact(digits),
        },
    };
    (reading, policy)
}

/// A float has 14 digits.
fn spell_float(x: f64) -> String {
    let Some(mut number) = Scientific::rounded(x, 14) else {
        return (if x.is_nan() {
            "NAN"
        } else if x < 0.0 {
            "-INF"
        } else {
            "INF"
        })
        .into();
    };
    if (-4..14).contains(&number.exponent) {
        return number.positional();
    }
    // PHP keeps the trailing zeros of a 15-digit integer that it rounds down from a tie.
    let tie = (1e14..1e15).contains(&x.abs()) && x.abs() % 20.0 == 5.0;
    number.digits = format!("{:0<1$}", number.digits, if tie { 14 } else { 2 });
    format!("{}E{:+}", number.mantissa(), number.exponent)
}

impl Rules for Php {
    const WRAPPER: &'static str = "scalar";
    const WORDS: [&'static str; 2] = ["", "1"];
    const NOTHING: Option<[&'static str; 2]> = Some(["", ""]);

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn trusts(_: &str, parsed: Num<'_>) -> bool {
        match parsed {
            Num::Single(x) => x.to_bits() != (-0f32).to_bits(),
            Num::Double(x) => x.to_bits() != (-0f64).to_bits(),
            _ => true,
        }
    }

    fn spell(number: Num<'_>) -> String {
        match number {
            Num::Single(x) => spell_float(x.into()),
            Num::Double(x) => spell_float(x),
            _ => number.to_text(),
        }
    }
}
