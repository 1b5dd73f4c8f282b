//! [`Number`] for the primitives and `NonZero`.

use core::num::NonZero;

use super::{
    Digits, Fault, Format, Fraction, Mask, Num, Number, NumberPlan, Overflow, Policy, Range,
    Reading, fit_float, fit_parts, fit_signed, fit_unsigned, integer_to_float, narrow_float,
    overflowed,
};

#[cfg_attr(not(debug_assertions), inline(always))]
fn to_integer((reading, policy): NumberPlan<'_>, range: Range) -> Result<u128, Fault> {
    match reading {
        Reading::Number(Num::Signed(x)) => fit_signed(x, range, policy),
        Reading::Number(Num::Unsigned(x)) => fit_unsigned(x, range, policy),
        Reading::Number(Num::Single(x)) => fit_float(x.into(), range, policy),
        Reading::Number(Num::Double(x)) => fit_float(x, range, policy),
        Reading::Number(Num::Wide(x, _)) => match x.parts() {
            Ok(parts) => fit_parts(parts, range, policy),
            Err(special) => fit_float(special, range, policy),
        },
        Reading::Exact(digits) => fit_parts(digits.parts(), range, policy),
        Reading::Float(digits) => {
            fit_float(parse(digits, Format::Double, Policy::WRAP)?, range, policy)
        }
        Reading::Binary(binary) => fit_float(binary.nearest(), range, policy),
        Reading::Radix(..) => Err(Fault::NotNumber),
        Reading::Refused(fault) => Err(fault),
    }
}

fn parse(digits: Digits<'_>, format: Format, policy: Policy) -> Result<f64, Fault> {
    let nearest = match format {
        Format::Single => digits.text.parse::<f32>().map(f64::from),
        _ => digits.text.parse(),
    };
    match nearest {
        Ok(x) if x.is_finite() => Ok(x),
        Ok(_) => overflowed(digits.negative, format, policy),
        Err(_) => Err(Fault::NotNumber),
    }
}

/// For an integer of at most 64 bits that `to` may not hold, what to subtract from it, and the bits
/// that are then clear if it fits.
///
/// The values that both types hold are a run whose length is a power of two, so a value is one of
/// them if it has no high bit once the start of the run is subtracted.
#[cfg_attr(not(debug_assertions), inline(always))]
fn run_of(from: Format, to: Range) -> Option<(u64, u64)> {
    let Format::Integer(from @ Range { bits: ..=64, .. }) = from else { return None };
    let start = from.min().max(to.min());
    let last = from.max().min(to.max()) as i128 - start;
    let width = u64::MAX >> (64 - from.bits.max(32));
    (start != from.min() || from.max() > to.max()).then_some((start as u64, !(last as u64) & width))
}

/// An `f64` as an integer of at most 32 bits, and bits that are all clear if that is exact.
///
/// Adding 1.5 * 2^52 rounds a float and leaves the integer in its low bits. Unlike `as`, which
/// saturates, that is one vector instruction.
#[cfg_attr(not(debug_assertions), inline(always))]
fn round_small(x: f64, to: Range) -> (u64, u64) {
    const SHIFT: f64 = (3u64 << 51) as f64;
    let shifted = x + SHIFT;
    let whole = shifted.to_bits().wrapping_sub(SHIFT.to_bits());
    // Zero for a whole number; the shift drops the sign of a negative zero.
    let fraction = (shifted - SHIFT - x).to_bits() << 1;
    (whole, whole.wrapping_sub(to.min() as u64) >> to.bits | fraction)
}

#[cfg_attr(not(debug_assertions), inline(always))]
fn quick_integer(plan: NumberPlan<'_>, from: Format, to: Range) -> (u128, Mask) {
    let run = run_of(from, to);
    let (number, bits) = match (plan.0, run, plan.1.overflow) {
        (Reading::Number(Num::Signed(x)), Some((start, _)), Overflow::Refuse) => {
            (x as u128, (x as u64).wrapping_sub(start))
        }
        (Reading::Number(Num::Unsigned(x)), Some((start, _)), Overflow::Refuse) => {
            (x, (x as u64).wrapping_sub(start))
        }
        (Reading::Number(Num::Double(x)), None, _)
            if to.bits <= 32 && matches!(plan.1.fraction, Fraction::Refuse) =>
        {
            let (whole, bits) = round_small(x, to);
            (whole.into(), bits)
        }
        _ => to_integer(plan, to).map_or((0, u64::MAX), |number| (number, 0)),
    };
    let (start, telling) = run.unwrap_or((0, u64::MAX));
    (number, Mask::new(bits, telling, start != 0 && matches!(plan.1.overflow, Overflow::Refuse)))
}

/// The reading of a plan, or for a 32-bit integer that has to fit a byte, one that is the same if it
/// does fit. Vectors are narrowed by clamping, so that takes an instruction less than cutting bits off.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(crate) fn packed((reading, policy): NumberPlan<'_>, from: Format, to: Format) -> Reading<'_> {
    let (
        Format::Integer(Range { bits: 32, .. }),
        Format::Integer(to @ Range { bits: 8, .. }),
        Overflow::Refuse,
    ) = (from, to, policy.overflow)
    else {
        return reading;
    };
    let x = match reading {
        Reading::Number(Num::Signed(x)) => x as i32,
        Reading::Number(Num::Unsigned(x)) => x as i32,
        _ => return reading,
    };
    Reading::Number(Num::Signed(x.clamp(to.min() as i32, to.max() as i32).into()))
}

macro_rules! integers {
    ($variant:ident as $wide:ty, pointer: $pointer:literal, $($integer:ident)*) => {$(
        impl Number for $integer {
            const FORMAT: Format = Format::Integer(integers!(@range $integer $pointer));
            const NAME: &'static str = stringify!($integer);
            const QUICK: bool = true;

            #[cfg_attr(not(debug_assertions), inline(always))]
            fn view(&self) -> Num<'_> {
                Num::$variant(*self as $wide)
            }

            #[cfg_attr(not(debug_assertions), inline(always))]
            fn from_plan(plan: NumberPlan<'_>) -> Result<Self, Fault> {
                match plan {
                    (Reading::Number(Num::Double(x)), Policy { fraction: Fraction::Truncate, overflow: Overflow::Clamp }) => Ok(x as Self),
                    _ => Ok(to_integer(plan, integers!(@range $integer $pointer))? as Self),
                }
            }

            #[cfg_attr(not(debug_assertions), inline(always))]
            fn parse_plain(text: &str) -> Option<Self> {
                text.parse().ok()
            }

            #[cfg_attr(not(debug_assertions), inline(always))]
            fn quick(plan: NumberPlan<'_>, from: Format) -> (Self, Mask) {
                let (bits, mask) = quick_integer(plan, from, integers!(@range $integer $pointer));
                (bits as Self, mask)
            }
        }

        impl Number for NonZero<$integer> {
            const FORMAT: Format = $integer::FORMAT;
            const NAME: &'static str = concat!("NonZero<", stringify!($integer), ">");

            #[cfg_attr(not(debug_assertions), inline(always))]
            fn view(&self) -> Num<'_> {
                Num::$variant(self.get() as $wide)
            }

            #[cfg_attr(not(debug_assertions), inline(always))]
            fn from_plan(plan: NumberPlan<'_>) -> Result<Self, Fault> {
                Self::new($integer::from_plan(plan)?).ok_or(Fault::Zero)
            }

            #[cfg_attr(not(debug_assertions), inline(always))]
            fn parse_plain(text: &str) -> Option<Self> {
                text.parse().ok()
            }
        }
    )*};
    (@range $integer:ident $pointer:literal) => {
        Range { signed: $integer::MIN != 0, bits: $integer::BITS, pointer: $pointer }
    };
}

integers!(Signed as i128, pointer: false, i8 i16 i32 i64 i128);
integers!(Signed as i128, pointer: true, isize);
integers!(Unsigned as u128, pointer: false, u8 u16 u32 u64 u128);
integers!(Unsigned as u128, pointer: true, usize);

/// The readings that are not primitive numbers, as a float.
fn to_float((reading, policy): NumberPlan<'_>, format: Format) -> Result<f64, Fault> {
    match reading {
        Reading::Number(Num::Wide(x, _)) => {
            #[cfg(feature = "alloc")]
            if let Some(read) = super::by_digits(x, policy, |plan| to_float(plan, format)) {
                return read;
            }
            x.binary().map_or_else(Ok, |x| x.to_float(format, policy))
        }
        Reading::Exact(digits) | Reading::Float(digits) => parse(digits, format, policy),
        Reading::Binary(x) => x.to_float(format, Policy { fraction: Fraction::Nearest, ..policy }),
        Reading::Number(_) | Reading::Radix(..) => Err(Fault::NotNumber),
        Reading::Refused(fault) => Err(fault),
    }
}

macro_rules! floats {
    ($($float:ident is $format:ident, from f64 by $narrow:expr;)*) => {$(
        impl Number for $float {
            const FORMAT: Format = Format::$format;
            const NAME: &'static str = stringify!($float);
            const QUICK: bool = true;

            #[cfg_attr(not(debug_assertions), inline(always))]
            fn view(&self) -> Num<'_> {
                Num::$format(*self)
            }

            #[cfg_attr(not(debug_assertions), inline(always))]
            fn from_plan(plan @ (reading, policy): NumberPlan<'_>) -> Result<Self, Fault> {
                let widened = match reading {
                    Reading::Number(Num::Single(x)) => return Ok(x.into()),
                    Reading::Number(Num::Double(x)) => $narrow(x, policy),
                    Reading::Number(Num::Signed(x)) => {
                        integer_to_float((x as Self).into(), x.unsigned_abs(), Self::FORMAT, policy)
                    }
                    Reading::Number(Num::Unsigned(x)) => {
                        integer_to_float((x as Self).into(), x, Self::FORMAT, policy)
                    }
                    _ => to_float(plan, Self::FORMAT),
                };
                Ok(widened? as Self)
            }

            #[cfg_attr(not(debug_assertions), inline(always))]
            fn parse_plain(text: &str) -> Option<Self> {
                text.parse().ok().filter(|x: &Self| x.is_finite())
            }

            #[cfg_attr(not(debug_assertions), inline(always))]
            fn quick(plan: NumberPlan<'_>, _: Format) -> (Self, Mask) {
                Self::from_plan(plan).map_or((0.0, Mask::new(1, 1, false)), |x| (x, Mask::new(0, 1, false)))
            }
        }
    )*};
}

floats! {
    f32 is Single, from f64 by narrow_float;
    f64 is Double, from f64 by |x, _| Ok(x);
}
