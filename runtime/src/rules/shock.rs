//! ShockScript's forced conversions, which are ECMAScript's.

use alloc::string::String;

use super::definition::{Rules, rule_set};
use super::language::is_integer;
use super::{ecmascript, plain};
use crate::number::{Binary, Format, Num, NumberPlan, Policy, Reading};
use crate::scalar::Atom;

rule_set! {
    /// The conversions of ShockScript. Its `int`, `uint`, `float` and `Number` are `i32`, `u32`, `f32`
    /// and `f64`; its `decimal` and `BigInt` come with the features `decimal` and `bigint`.
    ///
    /// Forced conversions and truthiness are ECMAScript's. A sequence drops the elements that do not
    /// convert, and a flag set drops unknown bits.
    ///
    /// ```
    /// use castable::{cast, rules::Shock};
    ///
    /// assert_eq!(cast!(-1 => u32, Shock), u32::MAX);
    /// assert_eq!(cast!(vec![1, 300, 2] => Vec<u8>, Shock), [1, 2]);
    /// ```
    Shock
    behaviour { Reduces, Filters, NoneIsNull, Forces, KeepsTypes }
    infallible { I32 | U32 | Float | F64 | Boolean | Text: All }
}

/// Whether the language has this type.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(crate) const fn has(format: Format) -> bool {
    !matches!(format, Format::Integer(_))
        || is_integer(format, true, 32)
        || is_integer(format, false, 32)
}

#[cfg_attr(not(debug_assertions), inline(always))]
pub(crate) const fn number(atom: Atom<'_>, format: Format) -> NumberPlan<'_> {
    match format {
        Format::Big => (ecmascript::to_big_integer(atom), Policy::EXACT),
        // Text is read as a double, which is then rounded again.
        Format::Single => match ecmascript::to_number(atom) {
            Reading::Float(digits) => through_double(Binary::from_digits(digits).nearest()),
            Reading::Binary(binary) => through_double(binary.nearest()),
            reading => (reading, Policy::WRAP),
        },
        _ if has(format) => (ecmascript::to_number(atom), Policy::WRAP),
        _ => plain::number(atom, Policy::EXACT),
    }
}

const fn through_double(x: f64) -> NumberPlan<'static> {
    (Reading::Number(Num::Double(x)), Policy::WRAP)
}

impl Rules for Shock {
    const NOTHING: Option<[&'static str; 2]> = ecmascript::NOTHING;

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn trusts(text: &str, parsed: Num<'_>) -> bool {
        match parsed {
            Num::Single(x) => text.parse::<f64>().is_ok_and(|double| double as f32 == x),
            _ => true,
        }
    }

    fn spell(number: Num<'_>) -> String {
        ecmascript::spell(number)
    }
}
