//! `BigInt` as a number.

use alloc::vec::Vec;
use core::any::Any;

use num_bigint::{BigInt, BigUint, Sign};

use super::{
    Binary, Class, Digits, Fault, Format, Num, Number, NumberPlan, Overflow, Policy, Reading,
    WholePart, Wide,
};

/// The most decimal digits that text may make. Reading them takes more than linear time, and
/// `1e999999999` is short.
const MOST_DIGITS: u32 = 100_000;

impl Wide for BigInt {
    fn parts(&self) -> Result<WholePart, f64> {
        let low =
            self.iter_u64_digits().take(2).rev().fold(0, |high, low| high << 64 | u128::from(low));
        Ok(WholePart {
            negative: self.sign() == Sign::Minus,
            low,
            huge: self.bits() > 128,
            fraction: None,
        })
    }

    fn binary(&self) -> Result<Binary, f64> {
        let cut = self.bits().saturating_sub(128);
        Ok(Binary {
            negative: self.sign() == Sign::Minus,
            mantissa: u128::try_from(self.magnitude() >> cut).unwrap_or(u128::MAX),
            exponent: cut as i64,
            sticky: self.trailing_zeros().is_some_and(|zeros| zeros < cut),
        })
    }
}

impl Number for BigInt {
    const FORMAT: Format = Format::Big;
    const NAME: &'static str = "BigInt";

    fn view(&self) -> Num<'_> {
        let class = match (self.sign(), self.bits()) {
            (Sign::NoSign, _) => Class::Zero,
            (Sign::Plus, 1) => Class::One,
            _ => Class::Other,
        };
        Num::Wide(self, class)
    }

    fn from_plan((reading, policy): NumberPlan<'_>) -> Result<Self, Fault> {
        match reading {
            Reading::Number(Num::Signed(x)) => Ok(x.into()),
            Reading::Number(Num::Unsigned(x)) => Ok(x.into()),
            Reading::Number(Num::Single(x)) => from_float(x.into(), policy),
            Reading::Number(Num::Double(x)) => from_float(x, policy),
            Reading::Number(Num::Wide(x, _)) => {
                if let Some(read) = super::by_digits(x, policy, Self::from_plan) {
                    return read;
                }
                match ((x as &dyn Any).downcast_ref::<Self>(), x.binary()) {
                    (Some(same), _) => Ok(same.clone()),
                    (None, Ok(binary)) => from_binary(binary, policy),
                    (None, Err(special)) => from_float(special, policy),
                }
            }
            Reading::Exact(digits) => from_digits(digits, policy),
            Reading::Float(_) | Reading::Binary(_) => {
                from_float(f64::from_plan((reading, Policy::WRAP))?, policy)
            }
            Reading::Radix(digits, radix) => from_radix(digits, radix),
            Reading::Refused(fault) => Err(fault),
        }
    }
}

fn from_float(x: f64, policy: Policy) -> Result<BigInt, Fault> {
    match policy.overflow {
        _ if x.is_finite() => from_binary(Binary::from_f64(x), policy),
        Overflow::Refuse if x.is_nan() => Err(Fault::Nan),
        Overflow::Wrap => Ok(BigInt::ZERO),
        _ if x.is_nan() => Ok(BigInt::ZERO),
        // There is no nearest limit to clamp to.
        _ => Err(Fault::OutOfRange),
    }
}

fn from_binary(x: Binary, policy: Policy) -> Result<BigInt, Fault> {
    let parts = x.parts();
    let whole = match u64::try_from(x.exponent) {
        Ok(shift) => BigUint::from(x.mantissa) << shift,
        Err(_) => parts.low.into(),
    };
    round(whole, parts, policy)
}

fn from_digits(digits: Digits<'_>, policy: Policy) -> Result<BigInt, Fault> {
    let Some(first) = (0..digits.len()).find(|&index| digits.at(index) != 0) else {
        return Ok(BigInt::ZERO);
    };
    let length = (digits.point() - first as i64).max(0);
    if length > MOST_DIGITS.into() {
        return Err(Fault::TooLong);
    }
    let written: Vec<u8> =
        (first..digits.len()).take(length as usize).map(|at| digits.at(at)).collect();
    let zeros = length as u32 - written.len() as u32;
    let whole = BigUint::from_radix_be(&written, 10).ok_or(Fault::NotNumber)?;
    round(whole * BigUint::from(10u8).pow(zeros), digits.parts(), policy)
}

fn from_radix(digits: &str, radix: u32) -> Result<BigInt, Fault> {
    let digits = digits.trim_start_matches('0');
    if digits.is_empty() {
        return Ok(BigInt::ZERO);
    }
    // Three bits are less than a decimal digit and four are more; only between is it worth a look.
    let bits = digits.len() as u64 * u64::from(radix.ilog2());
    if bits > u64::from(MOST_DIGITS) * 4 {
        return Err(Fault::TooLong);
    }
    let value = BigUint::parse_bytes(digits.as_bytes(), radix).ok_or(Fault::NotNumber)?;
    if bits > u64::from(MOST_DIGITS) * 3 && value >= BigUint::from(10u8).pow(MOST_DIGITS) {
        return Err(Fault::TooLong);
    }
    Ok(value.into())
}

fn round(whole: BigUint, parts: WholePart, policy: Policy) -> Result<BigInt, Fault> {
    let up = policy.fraction.rounds_up(parts.fraction, whole.bit(0))?;
    let sign = if parts.negative { Sign::Minus } else { Sign::Plus };
    Ok(BigInt::from_biguint(sign, whole + u8::from(up)))
}
