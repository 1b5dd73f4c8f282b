//! ECMAScript's conversions of scalars, which JSX and ShockScript share.

use alloc::string::String;

use crate::number::{Binary, Class, Digits, Fault, Num, Reading, Space, skip, split_sign, trim};
use crate::scalar::Atom;

pub(crate) const NOTHING: Option<[&str; 2]> = Some(["null", "undefined"]);

/// `ToBoolean`.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(crate) const fn truthy(atom: Atom<'_>) -> bool {
    match atom {
        Atom::Undefined | Atom::Null => false,
        Atom::Bool(value) => value,
        Atom::Number(number) => !matches!(number.class(), Class::Zero | Class::Nan),
        Atom::Text(text) => !text.is_empty(),
    }
}

const NAN: Reading<'static> = Reading::Number(Num::Double(f64::NAN));
const ZERO: Reading<'static> = Reading::Number(Num::Unsigned(0));

/// `ToNumber`.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(crate) const fn to_number(atom: Atom<'_>) -> Reading<'_> {
    match atom {
        Atom::Undefined => NAN,
        Atom::Null => ZERO,
        Atom::Bool(value) => Reading::Number(Num::Unsigned(value as u128)),
        Atom::Number(number) => Reading::Number(number),
        Atom::Text(text) => text_to_number(trim(text, Space::EcmaScript)),
    }
}

const fn text_to_number(text: &str) -> Reading<'_> {
    if let Some((digits, radix)) = prefixed(text) {
        let (mut binary, mut index) = (Binary::new(false, 0), 0);
        while index < digits.len()
            && let Some(digit) = (digits.as_bytes()[index] as char).to_digit(radix)
        {
            binary.push(digit, radix.ilog2());
            index += 1;
        }
        return Reading::Binary(binary);
    }
    match (Digits::scan(text), split_sign(text)) {
        (Some(digits), _) if digits.text.len() == text.len() => Reading::Float(digits),
        (_, (negative, word)) if matches!(word.as_bytes(), b"Infinity") => {
            Reading::Number(Num::Double(if negative { f64::NEG_INFINITY } else { f64::INFINITY }))
        }
        _ if text.is_empty() => ZERO,
        _ => NAN,
    }
}

/// The digits and the base of `0x1F`, `0o17` or `0b1`.
const fn prefixed(text: &str) -> Option<(&str, u32)> {
    let (radix, mut digits) = match text.as_bytes() {
        [b'0', b'x' | b'X', digits @ ..] => (16, digits),
        [b'0', b'o' | b'O', digits @ ..] => (8, digits),
        [b'0', b'b' | b'B', digits @ ..] => (2, digits),
        _ => return None,
    };
    while let [digit, rest @ ..] = digits
        && (*digit as char).is_digit(radix)
    {
        digits = rest;
    }
    if digits.is_empty() && text.len() > 2 { Some((skip(text, 2), radix)) } else { None }
}

/// `BigInt(value)`, which takes neither a fraction nor an exponent in text.
pub(crate) const fn to_big_integer(atom: Atom<'_>) -> Reading<'_> {
    let Atom::Text(text) = atom else {
        return if matches!(atom, Atom::Null | Atom::Undefined) {
            Reading::Refused(Fault::Nothing)
        } else {
            to_number(atom)
        };
    };
    let text = trim(text, Space::EcmaScript);
    match (prefixed(text), Digits::scan(text)) {
        (Some((digits, radix)), _) => Reading::Radix(digits, radix),
        (_, Some(digits)) if digits.text.len() == text.len() && digits.is_integer() => {
            Reading::Exact(digits)
        }
        _ if text.is_empty() => ZERO,
        _ => Reading::Refused(Fault::NotNumber),
    }
}

/// Whether an integer read from text is still itself as a float.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(crate) fn survives_float(number: Num<'_>) -> bool {
    match number {
        Num::Signed(x) => x.unsigned_abs() <= 1 << 53,
        Num::Unsigned(x) => x <= 1 << 53,
        _ => true,
    }
}

/// `Number.prototype.toString`. An integer keeps all its digits.
pub(crate) fn spell(number: Num<'_>) -> String {
    match number {
        Num::Single(x) => spell(Num::Double(x.into())),
        Num::Double(x) => ryu_js::Buffer::new().format(x).into(),
        Num::Wide(_, Class::Zero) => "0".into(),
        Num::Wide(wide, _) => match wide.binary() {
            Ok(_) => number.to_text().replace("e+", "e").replace('e', "e+").replace("+-", "-"),
            Err(special) => spell(Num::Double(special)),
        },
        _ => number.to_text(),
    }
}
