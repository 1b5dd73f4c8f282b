//! Which scalar types hold every value of which others.

use crate::number::{Format, Number, Range};
use crate::typelevel::logic::{Bool, No, Yes};

/// The values of a scalar type.
#[derive(Clone, Copy)]
pub enum Span {
    /// `bool`.
    Bool,
    /// `char`.
    Char,
    /// Text, and anything else that only text holds.
    Text,
    /// A number.
    Number(Format),
}

/// How well a type holds every value of `Source`.
pub trait Holds<Source: ?Sized> {
    /// One of the three [`Grade`]s.
    type Grade: Graded;
}

/// An answer of [`Holds`].
pub struct Grade<const GRADE: u8>;

const NEVER: u8 = 0;
const ROUNDED: u8 = 1;
const EXACTLY: u8 = 2;

/// A [`Grade`].
pub trait Graded {
    /// Every value arrives unchanged.
    type Exactly: Bool;
    /// Every value is in range.
    type Rounded: Bool;
}

impl Graded for Grade<NEVER> {
    type Exactly = No;
    type Rounded = No;
}

impl Graded for Grade<ROUNDED> {
    type Exactly = No;
    type Rounded = Yes;
}

impl Graded for Grade<EXACTLY> {
    type Exactly = Yes;
    type Rounded = Yes;
}

const fn unsigned(bits: u32) -> Format {
    Format::Integer(Range { signed: false, bits, pointer: false })
}

const fn grade(from: Span, to: Span) -> u8 {
    match (from, to) {
        (_, Span::Text) | (Span::Bool, Span::Bool) | (Span::Char, Span::Char) => EXACTLY,
        (Span::Number(Format::Integer(Range { signed: false, bits: 8, .. })), Span::Char) => {
            EXACTLY
        }
        (Span::Bool, Span::Number(to)) => grade_numbers(unsigned(1), to),
        (Span::Char, Span::Number(to)) => grade_numbers(unsigned(21), to),
        (Span::Number(from), Span::Number(to)) => grade_numbers(from, to),
        _ => NEVER,
    }
}

/// The answer is the same on every platform of 32 bits and up: `usize` and `isize` count as 64 bits
/// where they are the source, and as 32 where they are the target.
const fn grade_numbers(from: Format, to: Format) -> u8 {
    let holds = match (from, to) {
        (Format::Integer(from), Format::Integer(to)) if from.pointer && to.pointer => {
            from.signed == to.signed
        }
        (Format::Integer(from), Format::Integer(to)) => {
            let bits = if to.pointer && to.bits > 32 { 32 } else { to.bits };
            (to.signed || !from.signed) && magnitude(from) <= bits - to.signed as u32
        }
        (Format::Integer(_) | Format::Big, Format::Big) => true,
        (Format::Integer(from), float) if magnitude(from) <= precision(float) => true,
        // Only the largest `u128`s round to more than an `f32` holds.
        (Format::Integer(from), Format::Single) if magnitude(from) == 128 => false,
        (Format::Integer(_), _) => return ROUNDED,
        (Format::Big, _) | (_, Format::Integer(_) | Format::Big) => false,
        (from, to) => precision(from) <= precision(to),
    };
    if holds { EXACTLY } else { NEVER }
}

const fn magnitude(source: Range) -> u32 {
    (if source.pointer { 64 } else { source.bits }) - source.signed as u32
}

const fn precision(float: Format) -> u32 {
    match float {
        Format::Single => 24,
        Format::Double => 53,
        _ => 113,
    }
}

trait Spanned {
    const SPAN: Span;
}

impl<N: Number> Spanned for N {
    const SPAN: Span = Span::Number(N::FORMAT);
}

impl Spanned for bool {
    const SPAN: Span = Span::Bool;
}

impl Spanned for char {
    const SPAN: Span = Span::Char;
}

impl Spanned for str {
    const SPAN: Span = Span::Text;
}

macro_rules! table {
    ($($(#[$gate:meta])? $scalar:ty),*) => {
        table!(@rows [$($(#[$gate])? $scalar),*] $($(#[$gate])? $scalar),*);
    };
    (@rows $all:tt $($(#[$gate:meta])? $to:ty),*) => {$(
        $(#[$gate])? table!(@row $to, $all);
    )*};
    (@row $to:ty, [$($(#[$gate:meta])? $from:ty),*]) => {$(
        $(#[$gate])? impl Holds<$from> for $to {
            type Grade = Grade<{ grade(<$from>::SPAN, <$to>::SPAN) }>;
        }
    )*};
}

table! {
    bool, char, str, f32, f64, u8, u16, u32, u64, u128, usize, i8, i16, i32, i64, i128, isize,
    #[cfg(feature = "bigint")] num_bigint::BigInt,
    #[cfg(feature = "decimal")] crate::number::Decimal
}
