#[cfg(any(feature = "bigint", feature = "decimal"))]
use alloc::boxed::Box;
use core::fmt;

use super::Value;
#[cfg(feature = "decimal")]
use crate::number::Decimal;
use crate::number::{Num, Number as _, Policy};

/// The number in a [`Value`]: an integer of any size, which stays exact, or a float.
///
/// To get a number of another type, cast the `Value`.
#[derive(Clone, PartialEq)]
pub struct Number(Repr);

/// An integer is in the first of these that holds it, so that equal integers compare equal.
#[derive(Clone, PartialEq)]
enum Repr {
    Signed(i128),
    Unsigned(u128),
    #[cfg(feature = "bigint")]
    Big(Box<num_bigint::BigInt>),
    Double(f64),
    #[cfg(feature = "decimal")]
    Quad(Box<Decimal>),
}

impl Number {
    /// Whether it is an integer, rather than a float that may have an integer's value.
    pub fn is_integer(&self) -> bool {
        match self.0 {
            Repr::Double(_) => false,
            #[cfg(feature = "decimal")]
            Repr::Quad(_) => false,
            _ => true,
        }
    }

    /// Its value, if it is an integer that `i128` holds.
    pub fn as_i128(&self) -> Option<i128> {
        if let Repr::Signed(x) = self.0 { Some(x) } else { None }
    }

    /// The nearest `f64`.
    pub fn to_f64(&self) -> f64 {
        f64::from_num(self.view(), Policy::WRAP).unwrap_or(f64::NAN)
    }

    #[inline]
    pub(crate) fn view(&self) -> Num<'_> {
        match &self.0 {
            Repr::Signed(x) => Num::Signed(*x),
            Repr::Unsigned(x) => Num::Unsigned(*x),
            #[cfg(feature = "bigint")]
            Repr::Big(x) => x.view(),
            Repr::Double(x) => Num::Double(*x),
            #[cfg(feature = "decimal")]
            Repr::Quad(x) => x.view(),
        }
    }

    #[inline]
    pub(crate) fn new(number: Num<'_>) -> Self {
        Self(match number {
            Num::Signed(x) => Repr::Signed(x),
            Num::Unsigned(x) => i128::try_from(x).map_or(Repr::Unsigned(x), Repr::Signed),
            Num::Single(x) => Repr::Double(x.into()),
            Num::Double(x) => Repr::Double(x),
            Num::Wide(..) => return Self::wide(number),
        })
    }

    fn wide(number: Num<'_>) -> Self {
        #[cfg(feature = "decimal")]
        if let Num::Wide(wide, _) = number
            && let Some(&quad) = (wide as &dyn core::any::Any).downcast_ref()
        {
            return Self(Repr::Quad(Box::new(quad)));
        }
        let narrow = i128::from_num(number, Policy::EXACT).map(Repr::Signed);
        let repr = narrow.or_else(|_| u128::from_num(number, Policy::EXACT).map(Repr::Unsigned));
        #[cfg(feature = "bigint")]
        let repr = repr.or_else(|_| {
            num_bigint::BigInt::from_num(number, Policy::EXACT).map(|big| Repr::Big(Box::new(big)))
        });
        Self(repr.unwrap_or_else(|_| crate::error::proved()))
    }
}

/// A float always shows that it is one: `1.0`, not `1`.
impl fmt::Display for Number {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let text = self.view().to_text();
        let looks_whole = text.bytes().all(|byte| byte.is_ascii_digit() || byte == b'-');
        write!(f, "{text}{}", if looks_whole && !self.is_integer() { ".0" } else { "" })
    }
}

impl fmt::Debug for Number {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

macro_rules! conversions {
    ($($(#[$gate:meta])? $source:ty),*) => {$(
        $(#[$gate])? impl From<$source> for Number {
            fn from(number: $source) -> Self {
                Self::new(number.view())
            }
        }

        $(#[$gate])? impl From<$source> for Value {
            fn from(number: $source) -> Self {
                Self::Number(number.into())
            }
        }
    )*};
}

conversions! {
    i8, i16, i32, i64, i128, isize, u8, u16, u32, u64, u128, usize, f32, f64,
    #[cfg(feature = "bigint")] num_bigint::BigInt,
    #[cfg(feature = "decimal")] Decimal
}
