//! The scalars of `Strict`. Its rule that dynamic data keeps its kind is in `dynamic::strict`.

use super::definition::{Rules, rule_set};
use super::plain;
use crate::number::{Fault, Format, NumberPlan, Policy, Range, Reading};
use crate::scalar::Atom;

rule_set! {
    /// For request bodies: [`Exact`](super::Exact), with no change of kind in dynamic data.
    ///
    /// The [module](super#for-request-bodies-strict) has the table of what each target takes.
    ///
    /// ```
    /// use castable::{Value, cast, rules::Strict};
    ///
    /// assert_eq!(cast!(u8(Value::from("7"))), Ok(7));
    /// assert!(cast!(u8(Value::from("7")), Strict).is_err());
    /// assert_eq!(cast!(u8("7"), Strict), Ok(7));
    /// assert!(cast!(u8(" 7"), Strict).is_err());
    /// ```
    Strict behaviour { KeepsApart } infallible {}
}

pub(crate) const fn number(atom: Atom<'_>, format: Format) -> NumberPlan<'_> {
    let (reading, policy) = plain::number(atom, Policy::EXACT);
    let Atom::Text(text) = atom else { return (reading, policy) };
    let is_parsed = match (reading, format) {
        (Reading::Refused(_), _) => true,
        (Reading::Exact(digits), _) if digits.text.len() != text.len() => false,
        // A negative number is left to fail as out of range.
        (Reading::Exact(digits), Format::Integer(Range { signed: false, .. })) => {
            digits.is_integer() && !(digits.negative && digits.parts().low == 0)
        }
        (Reading::Exact(digits), Format::Integer(_) | Format::Big) => digits.is_integer(),
        (Reading::Exact(_), _) => true,
        _ => matches!(
            text.as_bytes(),
            [b'+' | b'-' | b'a'..=b'z' | b'A'..=b'Z', .., b'a'..=b'z' | b'A'..=b'Z']
        ),
    };
    (if is_parsed { reading } else { Reading::Refused(Fault::NotNumber) }, policy)
}

pub(crate) const fn boolean(atom: Atom<'_>) -> Result<bool, Fault> {
    match atom {
        Atom::Text(text) if !matches!(text.as_bytes(), b"true" | b"false" | b"") => {
            Err(Fault::NotTrueOrFalse)
        }
        _ => plain::boolean(atom),
    }
}

impl Rules for Strict {
    const IS_STRICT: bool = true;
}
