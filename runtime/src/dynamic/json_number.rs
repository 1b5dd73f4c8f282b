//! JSON's numbers, which are decimal text, though a parser may have rounded them to floats.

use alloc::{format, string::String};
use core::mem;

use serde_json::Number as JsonNumber;

use crate::number::{Binary, Class, Digits, Num, Number, Parts, Policy, Reading, Scientific, Wide};
use crate::value::Value;

/// Whether serde_json has `arbitrary_precision`, which any crate in a build can turn on. Only then
/// does a number own its text.
const KEEPS_DIGITS: bool = mem::needs_drop::<JsonNumber>();

impl Wide for JsonNumber {
    fn parts(&self) -> Result<Parts, f64> {
        Digits::scan(&format!("{self}")).map(Digits::parts).ok_or(f64::NAN)
    }

    fn binary(&self) -> Result<Binary, f64> {
        let nearest = format!("{self}").parse().unwrap_or(f64::NAN);
        if nearest.is_finite() { Ok(Binary::from_f64(nearest)) } else { Err(nearest) }
    }

    fn digits(&self) -> Option<String> {
        Some(format!("{self}"))
    }
}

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

/// A float, if one stands for all of these digits, so that the feature changes no other result.
fn view_digits(number: &JsonNumber) -> Num<'_> {
    let text = format!("{number}");
    let Some(digits) = Digits::scan(&text) else { return Num::Double(f64::NAN) };
    match number.as_f64() {
        Some(x)
            if !digits.is_integer() && stands_for(x, digits) && !super::written::is_rounded(x) =>
        {
            Num::Double(x)
        }
        _ if digits.is_integer()
            && let Ok(x) = text.parse() =>
        {
            Num::Signed(x)
        }
        _ => Num::Wide(number, Class::Other),
    }
}

/// Whether `digits` have the value of the shortest text of `x`.
fn stands_for(x: f64, digits: Digits<'_>) -> bool {
    Digits::scan(&format!("{x:e}")).map(Scientific::new) == Some(Scientific::new(digits))
}

/// An integer stays exact, and any other number is the nearest float. What neither holds stays text.
pub(super) fn to_value(number: Num<'_>) -> Value {
    let Num::Wide(..) = number else { return Value::Number(crate::value::Number::new(number)) };
    let text = number.to_text();
    let held = Digits::scan(&text).and_then(|digits| {
        let plan = (Reading::Exact(digits), Policy::EXACT);
        if !digits.is_integer() {
            return f64::from_plan(plan).ok().map(Value::from);
        }
        #[cfg(feature = "bigint")]
        return num_bigint::BigInt::from_plan(plan).ok().map(Value::from);
        #[cfg(not(feature = "bigint"))]
        return u128::from_plan(plan).ok().map(Value::from);
    });
    held.unwrap_or(Value::Text(text))
}

/// The JSON number for `text`, if it is a number that arrives whole.
pub(super) fn parse(text: &str) -> Option<JsonNumber> {
    let number: JsonNumber = text.parse().ok()?;
    let [given, held] =
        [text, &format!("{number}")].map(|text| Digits::scan(text).map(Scientific::new));
    (given == held).then_some(number)
}
