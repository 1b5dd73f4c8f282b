//! What the languages have in common.

use crate::number::{Format, Fraction, Overflow, Policy, Range};

/// Whether `format` is the fixed-width integer type of this sign and size.
pub(crate) const fn is_integer(format: Format, signed: bool, bits: u32) -> bool {
    matches!(format, Format::Integer(Range { signed: s, bits: b, pointer: false }) if s == signed && b == bits)
}

/// The policy of PHP, JSX and so.json for a type other than the language's own integer: `f64` is
/// their float, an integer that they lack is cut toward zero and must fit, and any other float is
/// as under `Exact`.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(crate) const fn policy_for_others(format: Format) -> Policy {
    match format {
        Format::Double => Policy::WRAP,
        Format::Integer(_) | Format::Big => {
            Policy { fraction: Fraction::Truncate, overflow: Overflow::Refuse }
        }
        Format::Single | Format::Quad => Policy::EXACT,
    }
}
