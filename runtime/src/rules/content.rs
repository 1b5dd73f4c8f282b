//! The so.json library's casts of scalars. Those of arrays and objects are in `dynamic::languages`.

use alloc::{format, string::String};

use super::definition::{Rules, rule_set};
use super::ecmascript::survives_float;
use super::language::policy_for_others;
use crate::number::{
    Binary, Class, Digits, Format, Num, NumberPlan, Reading, Scientific, Space, skip, split_sign,
    starts_with_word, trim_start,
};
use crate::scalar::Atom;

rule_set! {
    /// The casts between content types of the so.json library, whose only number is `f64`.
    ///
    /// Text gives what C's `strtod` gives, and never fails. An array or an object gives the number of
    /// its first child, and an object's children come in byte order of their keys.
    ///
    /// ```
    /// use castable::{cast, rules::Content};
    ///
    /// let text = String::from("0x1.8 and so on");
    /// assert_eq!(cast!(&text => f64, Content), 1.5);
    /// assert_eq!(cast!(vec![true, false] => String, Content), "1,");
    /// ```
    Content
    behaviour { Reduces, MakesContainers, NoneIsNull }
    infallible { F64 | Boolean | Text: All }
}

#[cfg_attr(not(debug_assertions), inline(always))]
pub(crate) const fn truthy(atom: Atom<'_>) -> bool {
    match atom {
        Atom::Undefined | Atom::Null => false,
        Atom::Bool(value) => value,
        Atom::Number(number) => !matches!(number.class(), Class::Zero),
        Atom::Text(text) => !text.is_empty(),
    }
}

#[cfg_attr(not(debug_assertions), inline(always))]
pub(crate) const fn number(atom: Atom<'_>, format: Format) -> NumberPlan<'_> {
    let reading = match atom {
        Atom::Undefined | Atom::Null => Reading::Number(Num::Unsigned(0)),
        Atom::Bool(value) => Reading::Number(Num::Unsigned(value as u128)),
        Atom::Number(number) => Reading::Number(number),
        Atom::Text(text) => strtod(trim_start(text, Space::C)),
    };
    (reading, policy_for_others(format))
}

const fn strtod(text: &str) -> Reading<'_> {
    let (negative, rest) = split_sign(text);
    if starts_with_word(rest, "0x")
        && let Some(binary) = hexadecimal(negative, skip(rest, 2))
    {
        return Reading::Binary(binary);
    }
    Reading::Number(Num::Double(match Digits::scan(text) {
        Some(digits) => return Reading::Float(digits),
        None if starts_with_word(rest, "nan") => f64::NAN,
        None if !starts_with_word(rest, "inf") => 0.0,
        None if negative => f64::NEG_INFINITY,
        None => f64::INFINITY,
    }))
}

/// `digits [. digits] [p [sign] decimal]`, with at least one digit.
const fn hexadecimal(negative: bool, text: &str) -> Option<Binary> {
    let (mut binary, mut index, mut point) = (Binary::new(negative, 0), 0, false);
    while index < text.len() {
        match text.as_bytes()[index] {
            b'.' if !point => point = true,
            byte => {
                let Some(digit) = (byte as char).to_digit(16) else { break };
                binary.push(digit, 4);
                binary.exponent -= 4 * point as i64;
            }
        }
        index += 1;
    }
    binary.exponent += Digits::scan_exponent(skip(text, index), b'p').0;
    if index > point as usize { Some(binary) } else { None }
}

/// `printf("%.16g")`, with JavaScript's names for what is not finite.
fn spell_float(x: f64) -> String {
    match Scientific::rounded(x, 16) {
        Some(number) if (-4..16).contains(&number.exponent) => number.positional(),
        Some(number) => format!("{}e{:+03}", number.mantissa(), number.exponent),
        None => super::ecmascript::spell(Num::Double(x)),
    }
}

impl Rules for Content {
    const SORTS: bool = true;
    const WORDS: [&'static str; 2] = ["", "1"];
    const NOTHING: Option<[&'static str; 2]> = Some(["", ""]);

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn trusts(_: &str, parsed: Num<'_>) -> bool {
        survives_float(parsed)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn is_element(atom: Atom<'_>) -> bool {
        match atom {
            Atom::Number(number) => !matches!(number.class(), Class::Nan),
            _ => truthy(atom),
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
