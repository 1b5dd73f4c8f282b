//! Numbers: how any one of them, or its text, becomes any other.
//!
//! A rule set turns its input into a [`NumberPlan`], and the target type carries the plan out. The
//! arithmetic is in `const fn`s, so that constants are judged by the code that runs for variables.

#[cfg(feature = "bigint")]
mod big;
mod binary;
#[cfg(feature = "decimal")]
mod decimal;
mod fit;
mod format;
mod mask;
mod primitive;
mod scan;

use core::{any::Any, fmt};

pub(crate) use binary::Binary;
#[cfg(feature = "decimal")]
pub use decimal::Decimal;
pub(crate) use fit::{WholePart, fit_float, fit_parts, fit_signed, fit_unsigned};
pub(crate) use fit::{integer_to_float, narrow_float, overflowed};
#[cfg(feature = "dynamic")]
pub(crate) use format::Scientific;
pub(crate) use mask::{Lanes, Mask};
pub(crate) use primitive::packed;
pub(crate) use scan::{Digits, Space, first_char, is_word, read_text, trim};
#[cfg(feature = "dynamic")]
pub(crate) use scan::{skip, split_sign, starts_with_word, trim_start};

/// The value of a number of any type.
#[derive(Clone, Copy)]
pub enum Num<'a> {
    /// Any signed primitive.
    Signed(i128),
    /// Any unsigned primitive.
    Unsigned(u128),
    /// An `f32`, kept apart because its shortest text is shorter.
    Single(f32),
    /// An `f64`.
    Double(f64),
    /// A `BigInt` or a `Decimal`, with the one fact about it that `const fn`s need.
    Wide(&'a dyn Wide, Class),
}

/// What a conversion to `bool` asks of a number.
#[derive(Clone, Copy)]
pub enum Class {
    /// Zero, of either sign.
    Zero,
    /// One.
    One,
    /// Not a number.
    Nan,
    /// Anything else.
    Other,
}

impl Num<'_> {
    /// The view of a number of this `format`, such that the optimiser drops the code for floats if it is an integer.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn known_as(self, format: Format) -> Self {
        match (format, self) {
            (Format::Integer(Range { signed: true, .. }), Self::Signed(whole)) => {
                Self::Signed(whole)
            }
            (Format::Integer(Range { signed: false, .. }), Self::Unsigned(whole)) => {
                Self::Unsigned(whole)
            }
            (Format::Integer(_), _) => crate::error::proved(),
            _ => self,
        }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) const fn class(self) -> Class {
        match self {
            Self::Signed(0) | Self::Unsigned(0) | Self::Single(0.0) | Self::Double(0.0) => {
                Class::Zero
            }
            Self::Signed(1) | Self::Unsigned(1) | Self::Single(1.0) | Self::Double(1.0) => {
                Class::One
            }
            Self::Single(x) if x.is_nan() => Class::Nan,
            Self::Double(x) if x.is_nan() => Class::Nan,
            Self::Wide(_, class) => class,
            _ => Class::Other,
        }
    }
}

/// A number that no primitive holds.
pub trait Wide: Any + fmt::Display {
    /// Its integer part and fraction, or else the NaN or infinity that it is.
    fn parts(&self) -> Result<WholePart, f64>;
    /// Its leading bits, or else the NaN or infinity that it is.
    fn binary(&self) -> Result<Binary, f64>;

    /// Its digits, if it is decimal text that [`Wide::binary`] only comes near to.
    #[cfg(feature = "alloc")]
    fn digits(&self) -> Option<alloc::string::String> {
        None
    }
}

/// Carries out a plan for a number that is [decimal text](Wide::digits) as a plan for that text.
#[cfg(feature = "alloc")]
pub(crate) fn by_digits<T>(
    number: &dyn Wide,
    policy: Policy,
    carry_out: impl FnOnce(NumberPlan<'_>) -> T,
) -> Option<T> {
    number.digits().map(|text| carry_out((read_text(&text), policy)))
}

/// What a number type can hold.
#[derive(Clone, Copy)]
pub enum Format {
    /// A primitive integer, or its `NonZero`.
    Integer(Range),
    /// `f32`.
    Single,
    /// `f64`.
    Double,
    /// `Decimal`.
    Quad,
    /// `BigInt`.
    Big,
}

/// The range of a primitive integer.
#[derive(Clone, Copy)]
pub struct Range {
    pub(crate) signed: bool,
    pub(crate) bits: u32,
    /// Whether the width depends on the platform. No language has such a type.
    pub(crate) pointer: bool,
}

/// What to do with a number that the target does not hold.
#[derive(Clone, Copy)]
pub struct Policy {
    pub(crate) fraction: Fraction,
    pub(crate) overflow: Overflow,
}

/// What to do with a fraction. To a float, all but `Refuse` take the nearest one.
#[derive(Clone, Copy)]
pub(crate) enum Fraction {
    Refuse,
    Nearest,
    Truncate,
}

/// What to do with a number out of range. All but `Refuse` make NaN an integer's zero.
#[derive(Clone, Copy)]
pub(crate) enum Overflow {
    Refuse,
    Clamp,
    /// As `Clamp`, but an infinity is zero.
    #[cfg(feature = "dynamic")]
    ClampFinite,
    Wrap,
}

impl Policy {
    pub(crate) const EXACT: Self = Self { fraction: Fraction::Refuse, overflow: Overflow::Refuse };
    pub(crate) const ROUND: Self = Self { fraction: Fraction::Nearest, overflow: Overflow::Refuse };
    pub(crate) const CLAMP: Self = Self { fraction: Fraction::Truncate, overflow: Overflow::Clamp };
    pub(crate) const WRAP: Self = Self { fraction: Fraction::Truncate, overflow: Overflow::Wrap };
}

/// The number that a rule set sees in its input.
#[derive(Clone, Copy)]
pub enum Reading<'a> {
    /// A number as it is.
    Number(Num<'a>),
    /// Decimal text, at its exact value. A float target takes the nearest float.
    Exact(Digits<'a>),
    /// Decimal text that is a float, whatever the target.
    Float(Digits<'a>),
    /// Text in a base that is a power of two, which is a float whatever the target.
    Binary(Binary),
    /// Integer digits in a base, for a `BigInt`.
    Radix(&'a str, u32),
    /// No number.
    Refused(Fault),
}

/// A reading, and how to fit it into the target.
pub type NumberPlan<'a> = (Reading<'a>, Policy);

/// Why a scalar does not convert.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Fault {
    /// Too large or too small.
    OutOfRange,
    /// It has a fraction.
    Fraction,
    /// It lies between two floats.
    Inexact,
    /// A float that a parser may have rounded another integer to.
    Rounded,
    /// NaN, for an integer.
    Nan,
    /// Zero, for a `NonZero`.
    Zero,
    /// Neither 0 nor 1, for a `bool`.
    NotBit,
    /// No Unicode scalar value, for a `char`.
    NotScalar,
    /// Text with nothing in it.
    Empty,
    /// Digits with a separator among them.
    Separator(char),
    /// Other text that is no number.
    NotNumber,
    /// Text that is no `bool`.
    NotBool,
    /// Text that is no `bool` to `Strict`.
    NotTrueOrFalse,
    /// Text is none of the words that `Lenient` has for one.
    NotYesOrNo,
    /// Text that is not one character.
    NotChar,
    /// Too many digits for a `BigInt`.
    TooLong,
    /// Null or undefined.
    Nothing,
    /// A sort of value that has no such conversion.
    WrongType,
}

/// A number type.
pub trait Number: Sized {
    /// What it can hold.
    const FORMAT: Format;
    /// Its name in messages.
    const NAME: &'static str;
    /// Whether [`Number::quick`] is implemented.
    const QUICK: bool = false;

    /// Its value.
    fn view(&self) -> Num<'_>;

    /// Carries out a plan.
    fn from_plan(plan: NumberPlan<'_>) -> Result<Self, Fault>;

    /// Reads plain text the quick way, for a rule set to confirm.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn parse_plain(_: &str) -> Option<Self> {
        None
    }

    /// Carries out a plan for a number of format `from` with no branch, so that a loop of it can
    /// be vectorised. The result is right if the mask beside it is clear.
    fn quick(_: NumberPlan<'_>, _from: Format) -> (Self, Mask) {
        crate::error::proved()
    }

    /// Fits a number.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn from_num(number: Num<'_>, policy: Policy) -> Result<Self, Fault> {
        Self::from_plan((Reading::Number(number), policy))
    }
}
