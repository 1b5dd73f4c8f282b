//! The binary128 float.

use alloc::{format, string::String, vec::Vec};
use core::{cmp::Ordering, fmt};

use rustc_apfloat::{Float, ieee::Quad};

use super::{
    Binary, Class, Digits, Fault, Format, Fraction, Num, Number, NumberPlan, Overflow, Policy,
    Reading, WholePart, Wide, binary::FieldWidths, format::Scientific,
};

const LAYOUT: FieldWidths = FieldWidths { fraction: 112, exponent: 15 };

/// An IEEE 754 binary128 float: the type that ShockScript calls `decimal`.
///
/// Despite the name it is binary, with 113 bits of precision. It is a number to cast from and to,
/// and has no arithmetic. It displays as the shortest text that reads back the same, unless the
/// format gives a precision.
///
/// ```
/// use castable::{Decimal, cast};
///
/// let large = cast!(u64::MAX => Decimal);
/// assert_eq!(cast!(large as u64), Some(u64::MAX));
/// assert_eq!(cast!(Decimal("0.1"))?.to_string(), "0.1");
/// # Ok::<(), castable::CastError>(())
/// ```
#[derive(Clone, Copy, Default)]
pub struct Decimal(u128);

impl Decimal {
    /// The float with these bits.
    pub const fn from_bits(bits: u128) -> Self {
        Self(bits)
    }

    /// The bits of this float.
    pub const fn to_bits(self) -> u128 {
        self.0
    }

    /// Whether this is NaN.
    pub const fn is_nan(self) -> bool {
        self.0 & !LAYOUT.sign() > LAYOUT.infinity()
    }

    /// Whether this is neither infinite nor NaN.
    pub const fn is_finite(self) -> bool {
        self.0 & LAYOUT.infinity() != LAYOUT.infinity()
    }

    fn signed(negative: bool, magnitude: u128) -> Self {
        Self(if negative { magnitude | LAYOUT.sign() } else { magnitude })
    }

    fn overflowed(negative: bool, policy: Policy) -> Result<Self, Fault> {
        match policy.overflow {
            Overflow::Refuse => Err(Fault::OutOfRange),
            Overflow::Wrap => Ok(Self::signed(negative, LAYOUT.infinity())),
            _ => Ok(Self::signed(negative, LAYOUT.infinity() - 1)),
        }
    }

    fn from_binary(x: Result<Binary, f64>, policy: Policy) -> Result<Self, Fault> {
        match x {
            Ok(x) => x
                .round(LAYOUT, policy)?
                .map_or_else(|| Self::overflowed(x.negative, policy), |bits| Ok(Self(bits))),
            Err(special) if special.is_nan() => Ok(Self(Quad::NAN.to_bits())),
            Err(special) => Ok(Self::signed(special < 0.0, LAYOUT.infinity())),
        }
    }

    fn from_f64(x: f64, policy: Policy) -> Result<Self, Fault> {
        Self::from_binary(if x.is_finite() { Ok(Binary::from_f64(x)) } else { Err(x) }, policy)
    }

    fn from_scientific(mut number: Scientific, policy: Policy) -> Result<Self, Fault> {
        // No digit after these can do more than break a tie, and reading them all is quadratic.
        const SIGNIFICANT: usize = 11_600;
        if number.digits.len() > SIGNIFICANT {
            number.digits.replace_range(SIGNIFICANT.., "1");
        }
        let text = format!("{}e{}", number.mantissa(), number.exponent.clamp(-5000, 5000));
        match text.parse::<Quad>() {
            Ok(x) if x.is_finite() => Ok(Self(x.to_bits())),
            Ok(_) => Self::overflowed(number.negative, policy),
            Err(_) => Err(Fault::NotNumber),
        }
    }

    /// This finite number with `precision` digits, if they read back the same.
    fn spelt(self, precision: usize) -> Option<Scientific> {
        let text = format!("{:.precision$}", Quad::from_bits(self.0));
        let same = text.parse::<Quad>().is_ok_and(|back| back.to_bits() == self.0);
        Digits::scan(&text).filter(|_| same).map(Scientific::new)
    }
}

impl Wide for Decimal {
    fn parts(&self) -> Result<WholePart, f64> {
        self.binary().map(Binary::parts)
    }

    fn binary(&self) -> Result<Binary, f64> {
        let binary = Binary::from_bits(self.0, LAYOUT);
        match () {
            () if self.is_finite() => Ok(binary),
            () if self.is_nan() => Err(f64::NAN),
            () if binary.negative => Err(f64::NEG_INFINITY),
            () => Err(f64::INFINITY),
        }
    }
}

impl Number for Decimal {
    const FORMAT: Format = Format::Quad;
    const NAME: &'static str = "Decimal";

    fn view(&self) -> Num<'_> {
        let class = match self.0 & !LAYOUT.sign() {
            0 => Class::Zero,
            _ if self.0 == 0x3fff << LAYOUT.fraction => Class::One,
            _ if self.is_nan() => Class::Nan,
            _ => Class::Other,
        };
        Num::Wide(self, class)
    }

    fn from_plan((reading, policy): NumberPlan<'_>) -> Result<Self, Fault> {
        match reading {
            Reading::Number(Num::Signed(x)) => {
                Self::from_binary(Ok(Binary::new(x < 0, x.unsigned_abs())), policy)
            }
            Reading::Number(Num::Unsigned(x)) => {
                Self::from_binary(Ok(Binary::new(false, x)), policy)
            }
            Reading::Number(Num::Single(x)) => Self::from_f64(x.into(), policy),
            Reading::Number(Num::Double(x)) => Self::from_f64(x, policy),
            Reading::Number(Num::Wide(x, _)) => super::by_digits(x, policy, Self::from_plan)
                .unwrap_or_else(|| Self::from_binary(x.binary(), policy)),
            Reading::Exact(digits) | Reading::Float(digits) => {
                Self::from_scientific(Scientific::new(digits), policy)
            }
            Reading::Binary(x) => {
                Self::from_binary(Ok(x), Policy { fraction: Fraction::Nearest, ..policy })
            }
            Reading::Radix(..) => Err(Fault::NotNumber),
            Reading::Refused(fault) => Err(fault),
        }
    }
}

impl PartialEq for Decimal {
    fn eq(&self, other: &Self) -> bool {
        self.partial_cmp(other) == Some(Ordering::Equal)
    }
}

impl PartialOrd for Decimal {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Quad::from_bits(self.0).partial_cmp(&Quad::from_bits(other.0))
    }
}

/// The magnitude of `x` with `places` digits after the point, rounded to nearest and ties to even.
fn fixed(x: Binary, places: usize) -> String {
    // Halving is multiplying by five and moving the point, so the digits are exact.
    let (factor, point): (u64, _) =
        if x.exponent < 0 { (5, x.exponent.unsigned_abs() as usize) } else { (2, 0) };
    let mut digits: Vec<u8> = format!("{}", x.mantissa).bytes().rev().map(|c| c - b'0').collect();
    let multiply_add = |digits: &mut Vec<u8>, factor: u64, mut carry: u64| {
        for digit in digits.iter_mut() {
            carry += u64::from(*digit) * factor;
            (*digit, carry) = ((carry % 10) as u8, carry / 10);
        }
        while carry > 0 {
            digits.push((carry % 10) as u8);
            carry /= 10;
        }
    };
    let steps = x.exponent.unsigned_abs();
    for done in (0..steps).step_by(24) {
        multiply_add(&mut digits, factor.pow((steps - done).min(24) as u32), 0);
    }
    digits.resize(digits.len().max(point + 1), 0);
    let cut: Vec<u8> = digits.drain(..point.saturating_sub(places)).collect();
    if let Some((&first, rest)) = cut.split_last()
        && (first > 5 || first == 5 && (digits[0] % 2 == 1 || rest.iter().any(|&digit| digit != 0)))
    {
        multiply_add(&mut digits, 1, 1);
    }
    let text: String = digits.iter().rev().map(|digit| char::from(b'0' + digit)).collect();
    match text.split_at(text.len() - point.min(places)) {
        (whole, _) if places == 0 => whole.into(),
        (whole, fraction) => format!("{whole}.{fraction:0<places$}"),
    }
}

impl fmt::Display for Decimal {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match (self.binary(), f.precision()) {
            (Err(special), _) => return special.fmt(f),
            (Ok(x), Some(places)) => return f.pad_integral(!x.negative, "", &fixed(x, places)),
            (Ok(_), None) => {}
        }
        // 36 digits tell any two of these floats apart; the formatter truncates, so allow it more.
        let number = (1..=40).find_map(|precision| self.spelt(precision)).ok_or(fmt::Error)?;
        let text = match number.exponent {
            -6..21 => number.positional(),
            exponent => format!("{}e{exponent}", number.mantissa()),
        };
        f.pad_integral(!number.negative, "", text.trim_start_matches('-'))
    }
}

impl fmt::Debug for Decimal {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}
