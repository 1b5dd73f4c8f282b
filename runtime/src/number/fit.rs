//! Fitting a value into a primitive. An integer result is the target's bits in a `u128`.

use core::cmp::Ordering;

use super::{Binary, Fault, Format, Fraction, Overflow, Policy, Range};

/// A finite number, as far as a primitive integer can care.
#[derive(Clone, Copy)]
pub struct WholePart {
    pub(crate) negative: bool,
    /// The magnitude's integer part, modulo 2^128.
    pub(crate) low: u128,
    /// Whether that is 2^128 or more.
    pub(crate) huge: bool,
    /// How the fraction compares with a half, if there is one.
    pub(crate) fraction: Option<Ordering>,
}

impl Range {
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) const fn max(self) -> u128 {
        u128::MAX >> (128 - self.bits + self.signed as u32)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) const fn min(self) -> i128 {
        if self.signed { !(self.max() as i128) } else { 0 }
    }
}

impl Fraction {
    /// Whether a magnitude with this `fraction` goes up by one.
    pub(crate) const fn rounds_up(
        self,
        fraction: Option<Ordering>,
        odd: bool,
    ) -> Result<bool, Fault> {
        match (self, fraction) {
            (_, None) | (Self::Truncate, _) => Ok(false),
            (Self::Refuse, _) => Err(Fault::Fraction),
            (Self::Nearest, Some(half)) => Ok(half.is_gt() || half.is_eq() && odd),
        }
    }
}

#[cfg_attr(not(debug_assertions), inline(always))]
const fn out_of_range(
    wrapped: u128,
    negative: bool,
    range: Range,
    policy: Policy,
) -> Result<u128, Fault> {
    match policy.overflow {
        Overflow::Refuse => Err(Fault::OutOfRange),
        Overflow::Wrap => Ok(wrapped),
        _ if negative => Ok(range.min() as u128),
        _ => Ok(range.max()),
    }
}

#[cfg_attr(not(debug_assertions), inline(always))]
pub(crate) const fn fit_unsigned(x: u128, range: Range, policy: Policy) -> Result<u128, Fault> {
    if x <= range.max() { Ok(x) } else { out_of_range(x, false, range, policy) }
}

#[cfg_attr(not(debug_assertions), inline(always))]
pub(crate) const fn fit_signed(x: i128, range: Range, policy: Policy) -> Result<u128, Fault> {
    let max = if range.bits == 128 { i128::MAX } else { range.max() as i128 };
    if (x >= range.min()) & (x <= max) {
        Ok(x as u128)
    } else {
        out_of_range(x as u128, x < 0, range, policy)
    }
}

#[cfg_attr(not(debug_assertions), inline(always))]
pub(crate) const fn fit_float(x: f64, range: Range, policy: Policy) -> Result<u128, Fault> {
    // Below 2^62 the processor's own conversion cannot saturate.
    if x.abs() < (1u64 << 62) as f64 {
        let whole = x as i64;
        if matches!(policy.fraction, Fraction::Truncate) || whole as f64 == x {
            return fit_signed(whole as i128, range, policy);
        }
    }
    fit_any_float(x, range, policy)
}

const fn fit_any_float(x: f64, range: Range, policy: Policy) -> Result<u128, Fault> {
    if x.is_finite() {
        return fit_parts(Binary::from_f64(x).parts(), range, policy);
    }
    match policy.overflow {
        Overflow::Refuse if x.is_nan() => Err(Fault::Nan),
        Overflow::Refuse | Overflow::Clamp if !x.is_nan() => {
            out_of_range(0, x < 0.0, range, policy)
        }
        _ => Ok(0),
    }
}

pub(crate) const fn fit_parts(
    parts: WholePart,
    range: Range,
    policy: Policy,
) -> Result<u128, Fault> {
    let (low, carry) = match policy.fraction.rounds_up(parts.fraction, parts.low % 2 == 1) {
        Ok(up) => parts.low.overflowing_add(up as u128),
        Err(fault) => return Err(fault),
    };
    let (bits, limit) = if parts.negative {
        (low.wrapping_neg(), range.min().unsigned_abs())
    } else {
        (low, range.max())
    };
    if parts.huge || carry || low > limit {
        out_of_range(bits, parts.negative, range, policy)
    } else {
        Ok(bits)
    }
}

/// What a finite value becomes when it is too large for the float `format`. Here and below, an
/// `f32` result is returned as the `f64` of the same value.
pub(crate) const fn overflowed(
    negative: bool,
    format: Format,
    policy: Policy,
) -> Result<f64, Fault> {
    let magnitude = match (policy.overflow, format) {
        (Overflow::Refuse, _) => return Err(Fault::OutOfRange),
        (Overflow::Wrap, _) => f64::INFINITY,
        (_, Format::Single) => f32::MAX as f64,
        _ => f64::MAX,
    };
    Ok(if negative { -magnitude } else { magnitude })
}

/// Accepts or refuses `nearest`, the float that `as` made of an integer of this `magnitude`.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(crate) const fn integer_to_float(
    nearest: f64,
    magnitude: u128,
    format: Format,
    policy: Policy,
) -> Result<f64, Fault> {
    let precision = if matches!(format, Format::Single) { 24 } else { 53 };
    if magnitude <= 1 << precision {
        Ok(nearest)
    } else if magnitude > i128::MAX as u128 && nearest.is_infinite() {
        overflowed(false, format, policy)
    } else if matches!(policy.fraction, Fraction::Refuse)
        && magnitude >> magnitude.trailing_zeros() >= 1 << precision
    {
        Err(Fault::Inexact)
    } else {
        Ok(nearest)
    }
}

/// An `f64` as an `f32`.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(crate) const fn narrow_float(x: f64, policy: Policy) -> Result<f64, Fault> {
    let nearest = x as f32 as f64;
    if nearest == x || x.is_nan() {
        Ok(nearest)
    } else if nearest.is_infinite() {
        overflowed(x < 0.0, Format::Single, policy)
    } else if matches!(policy.fraction, Fraction::Refuse) {
        Err(Fault::Inexact)
    } else {
        Ok(nearest)
    }
}
