//! Numbers as text.

use core::fmt;

use super::Num;

/// The shortest digits that read back the same. A float has an exponent only below 1e-6 and from
/// 1e21, where zeros would outnumber its digits.
impl fmt::Display for Num<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match *self {
            Self::Signed(x) => write!(f, "{x}"),
            Self::Unsigned(x) => write!(f, "{x}"),
            Self::Single(x) if x == 0.0 || (1e-6..1e21).contains(&x.abs()) => write!(f, "{x}"),
            Self::Double(x) if x == 0.0 || (1e-6..1e21).contains(&x.abs()) => write!(f, "{x}"),
            Self::Single(x) => write!(f, "{x:e}"),
            Self::Double(x) => write!(f, "{x:e}"),
            Self::Wide(x, _) => write!(f, "{x}"),
        }
    }
}

#[cfg(feature = "alloc")]
impl Num<'_> {
    /// The text that `to_string` gives, which this makes more quickly for integers.
    #[inline]
    pub(crate) fn to_text(self) -> alloc::string::String {
        let mut buffer = itoa::Buffer::new();
        match self {
            Self::Signed(x) if x as i64 as i128 == x => buffer.format(x as i64).into(),
            Self::Unsigned(x) if x as u64 as u128 == x => buffer.format(x as u64).into(),
            _ => alloc::format!("{self}"),
        }
    }
}

/// A finite number's significant digits, to be laid out in one notation or another.
#[cfg(any(feature = "dynamic", feature = "decimal"))]
#[derive(PartialEq)]
pub(crate) struct Scientific {
    pub(crate) negative: bool,
    /// At least one, and no trailing zero after it.
    pub(crate) digits: alloc::string::String,
    /// The power of ten of the first digit.
    pub(crate) exponent: i64,
}

#[cfg(any(feature = "dynamic", feature = "decimal"))]
impl Scientific {
    pub(crate) fn new(number: super::Digits<'_>) -> Self {
        let all: alloc::string::String =
            (0..number.len()).map(|index| char::from(b'0' + number.at(index))).collect();
        let zeros = all.len() - all.trim_start_matches('0').len();
        let (digits, exponent) = match all.trim_matches('0') {
            "" => ("0", 0),
            digits => (digits, number.point() - 1 - zeros as i64),
        };
        Self { negative: number.negative, digits: digits.into(), exponent }
    }

    /// `x` rounded to `precision` digits, unless it is NaN or infinite.
    #[cfg(feature = "dynamic")]
    pub(crate) fn rounded(x: f64, precision: usize) -> Option<Self> {
        super::Digits::scan(&alloc::format!("{x:.*e}", precision - 1)).map(Self::new)
    }

    /// The number with no exponent.
    pub(crate) fn positional(&self) -> alloc::string::String {
        let (sign, digits) = (if self.negative { "-" } else { "" }, &self.digits);
        match usize::try_from(self.exponent) {
            Err(_) => {
                let width = digits.len() + self.exponent.unsigned_abs() as usize - 1;
                alloc::format!("{sign}0.{digits:0>width$}")
            }
            Ok(last) => match digits.split_at_checked(last + 1) {
                Some((_, "")) | None => alloc::format!("{sign}{digits:0<0$}", last + 1),
                Some((whole, fraction)) => alloc::format!("{sign}{whole}.{fraction}"),
            },
        }
    }

    /// What stands before the exponent.
    pub(crate) fn mantissa(&self) -> alloc::string::String {
        Self { digits: self.digits.clone(), exponent: 0, ..*self }.positional()
    }
}
