//! Numbers that a format has kept as their digits.

use alloc::format;

use crate::number::{Class, Digits, Num, Number, Policy, Reading, Scientific, Wide};
use crate::value::Value;

/// Implements [`Wide`] for a type that displays as such digits.
macro_rules! numeral {
    ($numeral:ty) => {
        const _: () = {
            use alloc::{format, string::String};

            use $crate::number::{Binary, Digits, WholePart, Wide};

            impl Wide for $numeral {
                fn parts(&self) -> Result<WholePart, f64> {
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
        };
    };
}
pub(crate) use numeral;

/// A float, if one stands for all of these digits, so that serde_json's `arbitrary_precision` changes no other result.
pub(crate) fn view_digits(number: &dyn Wide) -> Num<'_> {
    let text = format!("{number}");
    let Some(digits) = Digits::scan(&text) else { return Num::Double(f64::NAN) };
    match text.parse().ok().filter(|x: &f64| x.is_finite()) {
        Some(x)
            if !digits.is_integer() && stands_for(x, digits) && !super::written::is_rounded(x) =>
        {
            Num::Double(x)
        }
        _ => text.parse().map_or(Num::Wide(number, Class::Other), Num::Signed),
    }
}

/// Whether `digits` have the value of the shortest text of `x`.
fn stands_for(x: f64, digits: Digits<'_>) -> bool {
    Digits::scan(&format!("{x:e}")).map(Scientific::new) == Some(Scientific::new(digits))
}

/// An integer stays exact, and any other number is the nearest float. What neither holds stays text.
pub(crate) fn to_value(number: Num<'_>) -> Value {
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
