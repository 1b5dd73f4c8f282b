//! Numbers as a mantissa and a power of two, and the rounding of those to floats.

use core::cmp::Ordering;

use super::{Digits, Fault, Format, Fraction, Policy, WholePart, overflowed};

/// A finite number: `mantissa * 2^exponent`, and a little more if `sticky`.
#[derive(Clone, Copy)]
pub struct Binary {
    pub(crate) negative: bool,
    pub(crate) mantissa: u128,
    pub(crate) exponent: i64,
    /// Whether bits were cut off below the mantissa, which then has more bits than any float.
    pub(crate) sticky: bool,
}

/// The widths of an IEEE 754 format's fields.
#[derive(Clone, Copy)]
pub(crate) struct FieldWidths {
    pub(crate) fraction: u32,
    pub(crate) exponent: u32,
}

impl FieldWidths {
    const SINGLE: Self = Self { fraction: 23, exponent: 8 };
    const DOUBLE: Self = Self { fraction: 52, exponent: 11 };

    /// The exponent of the smallest subnormal.
    const fn least(self) -> i64 {
        2 - (1 << (self.exponent - 1)) - self.fraction as i64
    }

    pub(crate) const fn infinity(self) -> u128 {
        ((1 << self.exponent) - 1) << self.fraction
    }

    pub(crate) const fn sign(self) -> u128 {
        1 << (self.exponent + self.fraction)
    }
}

impl Binary {
    pub(crate) const fn new(negative: bool, mantissa: u128) -> Self {
        Self { negative, mantissa, exponent: 0, sticky: false }
    }

    /// Takes apart the bits of a finite float.
    pub(crate) const fn from_bits(bits: u128, layout: FieldWidths) -> Self {
        let biased = ((bits & layout.infinity()) >> layout.fraction) as i64;
        let normal = biased != 0;
        Self {
            negative: bits & layout.sign() != 0,
            mantissa: bits & ((1 << layout.fraction) - 1) | (normal as u128) << layout.fraction,
            exponent: layout.least() + biased - normal as i64,
            sticky: false,
        }
    }

    pub(crate) const fn from_f64(x: f64) -> Self {
        Self::from_bits(x.to_bits() as u128, FieldWidths::DOUBLE)
    }

    /// Appends a digit of `width` bits.
    pub(crate) const fn push(&mut self, digit: u32, width: u32) {
        if self.mantissa.leading_zeros() >= width {
            self.mantissa = self.mantissa << width | digit as u128;
        } else {
            self.exponent += width as i64;
            self.sticky |= digit != 0;
        }
    }

    pub(crate) const fn parts(self) -> WholePart {
        let Self { negative, mantissa, exponent, sticky } = self;
        if exponent >= 0 {
            let low = if exponent < 128 { mantissa << exponent } else { 0 };
            let huge = mantissa != 0 && exponent > mantissa.leading_zeros() as i64;
            return WholePart { negative, low, huge, fraction: None };
        }
        let shift = exponent.unsigned_abs();
        // The fraction is moved to the top of a `u128`, where a half is the highest bit.
        let (low, rest) = match shift {
            ..128 => (mantissa >> shift, mantissa << (128 - shift)),
            128 => (0, mantissa),
            _ => (0, (mantissa != 0) as u128),
        };
        let fraction = match rest | sticky as u128 {
            0 => None,
            rest if rest < 1 << 127 => Some(Ordering::Less),
            rest if rest == 1 << 127 => Some(Ordering::Equal),
            _ => Some(Ordering::Greater),
        };
        WholePart { negative, low, huge: false, fraction }
    }

    /// The bits of the nearest float, ties to even, or `None` if that is infinite.
    pub(crate) const fn round(
        self,
        layout: FieldWidths,
        policy: Policy,
    ) -> Result<Option<u128>, Fault> {
        let sign = if self.negative { layout.sign() } else { 0 };
        if self.mantissa == 0 {
            return Ok(Some(sign));
        }
        let last = self.exponent + self.mantissa.ilog2() as i64 - layout.fraction as i64;
        let last = if last < layout.least() { layout.least() } else { last };
        let steps = last - layout.least();
        if steps >= (1 << layout.exponent) - 2 {
            return Ok(None);
        }
        let WholePart { low, fraction, .. } =
            Self { exponent: self.exponent - last, ..self }.parts();
        let up = matches!(Fraction::Nearest.rounds_up(fraction, low % 2 == 1), Ok(true));
        // The implicit bit, and a carry out of the mantissa, both land in the exponent field.
        let bits = ((steps as u128) << layout.fraction) + low + up as u128;
        if bits >= layout.infinity() {
            Ok(None)
        } else if fraction.is_some() && matches!(policy.fraction, Fraction::Refuse) {
            Err(Fault::Inexact)
        } else {
            Ok(Some(sign | bits))
        }
    }

    /// Fits this into an `f32` or an `f64`.
    pub(crate) const fn to_float(self, format: Format, policy: Policy) -> Result<f64, Fault> {
        let single = matches!(format, Format::Single);
        match self.round(if single { FieldWidths::SINGLE } else { FieldWidths::DOUBLE }, policy) {
            Ok(Some(bits)) if single => Ok(f32::from_bits(bits as u32) as f64),
            Ok(Some(bits)) => Ok(f64::from_bits(bits as u64)),
            Ok(None) => overflowed(self.negative, format, policy),
            Err(fault) => Err(fault),
        }
    }

    /// The nearest `f64`, which may be infinite.
    pub(crate) const fn nearest(self) -> f64 {
        match self.to_float(Format::Double, Policy::WRAP) {
            Ok(x) => x,
            Err(_) => f64::NAN,
        }
    }

    /// Decimal digits, precisely enough to round to an `f64`, by long division.
    ///
    /// This is for constants: `str::parse` is far quicker, but is no `const fn`.
    pub(crate) const fn from_digits(digits: Digits<'_>) -> Self {
        // No digit after these can do more to an `f64` than break a tie.
        const SIGNIFICANT: usize = 770;
        let mut result = Self::new(digits.negative, 0);
        let (mut top, mut bottom) = (Natural::new(0), Natural::new(1));
        let (mut index, mut taken, mut scale) = (0, 0, digits.point());
        while index < digits.len() {
            if taken < SIGNIFICANT {
                top.multiply_add(10, digits.at(index) as u32);
                taken += (top.length > 0) as usize;
                scale -= 1;
            } else {
                result.sticky |= digits.at(index) != 0;
            }
            index += 1;
        }
        let magnitude = scale + taken as i64;
        if taken == 0 || magnitude.abs() > 330 {
            return Self {
                mantissa: (taken != 0) as u128,
                exponent: magnitude.signum() * 9999,
                ..result
            };
        }
        if scale < 0 { &mut bottom } else { &mut top }.scale(10, scale.unsigned_abs());
        let gap = top.bits() - bottom.bits();
        if gap < 0 { &mut top } else { &mut bottom }.scale(2, gap.unsigned_abs());
        result.exponent = gap + 1;
        while result.mantissa < 1 << 60 {
            result.push(top.try_subtract(&bottom) as u32, 1);
            result.exponent -= 1;
            top.multiply_add(2, 0);
        }
        result.sticky |= top.length > 0;
        result
    }
}

/// An unsigned integer of up to 4,096 bits.
struct Natural {
    limbs: [u32; 128],
    length: usize,
}

impl Natural {
    const fn new(value: u32) -> Self {
        let mut number = Self { limbs: [0; 128], length: 0 };
        number.multiply_add(0, value);
        number
    }

    const fn bits(&self) -> i64 {
        self.length as i64 * 32 - self.limbs[self.length - 1].leading_zeros() as i64
    }

    const fn multiply_add(&mut self, factor: u32, term: u32) {
        let (mut index, mut carry) = (0, term as u64);
        while index < self.length || carry != 0 {
            carry += self.limbs[index] as u64 * factor as u64;
            self.limbs[index] = carry as u32;
            carry >>= 32;
            index += 1;
        }
        self.length = index;
    }

    const fn scale(&mut self, base: u32, mut power: u64) {
        while power > 0 {
            let step = if power < 9 { power } else { 9 };
            self.multiply_add(base.pow(step as u32), 0);
            power -= step;
        }
    }

    /// Subtracts `other` unless it is the larger, and says whether it did.
    const fn try_subtract(&mut self, other: &Self) -> bool {
        if other.length > self.length {
            return false;
        }
        let (mut limbs, mut index, mut borrow) = (self.limbs, 0, 0);
        while index < self.length {
            let difference = limbs[index] as i64 - other.limbs[index] as i64 - borrow;
            limbs[index] = difference as u32;
            borrow = (difference < 0) as i64;
            index += 1;
        }
        if borrow == 0 {
            self.limbs = limbs;
            while self.length > 0 && limbs[self.length - 1] == 0 {
                self.length -= 1;
            }
        }
        borrow == 0
    }
}
