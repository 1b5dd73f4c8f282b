//! JSON's numbers, which are decimal text, though a parser may have rounded them to floats.

use alloc::format;
use core::mem;

use serde_json::Number as JsonNumber;

use super::numeral::{numeral, view_digits};
use crate::number::{Digits, Num, Scientific};

/// Whether serde_json has `arbitrary_precision`, which any crate in a build can turn on. Only then
/// does a number own its text.
const KEEPS_DIGITS: bool = mem::needs_drop::<JsonNumber>();

numeral!(JsonNumber);

/// The value of a number.
#[inline]
pub(super) fn view(number: &JsonNumber) -> Num<'_> {
    match (number.as_i64(), number.as_u64()) {
        // `-0` is a float, whatever the features.
        (Some(0), None) => Num::Double(-0.0),
        (Some(x), _) => Num::Signed(x.into()),
        (_, Some(x)) => Num::Unsigned(x.into()),
        _ if KEEPS_DIGITS => view_digits(number),
        _ => Num::Double(number.as_f64().unwrap_or(f64::NAN)),
    }
}

/// The JSON number for `text`, if it is a number that arrives whole.
pub(crate) fn parse(text: &str) -> Option<JsonNumber> {
    let number: JsonNumber = text.parse().ok()?;
    let [given, held] =
        [text, &format!("{number}")].map(|text| Digits::scan(text).map(Scientific::new));
    (given == held).then_some(number)
}
