//! The shapes of numbers, `bool` and `char`, and how each scalar is made under a rule set.

use core::num::NonZero;

use super::holds::{Graded, Holds};
use super::text::{Text, TextType};
use crate::engine::prelude::*;
use crate::engine::shape::leaf_shape;
use crate::number::{Fault, Num, Number, Policy, first_char};
use crate::rules::definition::{
    AsExact, FromChar, FromNumber, FromPlain, InfallibleSources, Origin, Sources,
};
use crate::typelevel::symbol::{Marked, marks};

/// The shape of a number.
pub struct Numeric<N>(PhantomOf<N>);
/// The shape of `bool`.
pub enum Boolean {}
/// The shape of `char`.
pub enum Character {}

shape!([N] Numeric<N> as N, reads from::Number, builds to::Number);
leaf_shape!([N: Classified] Numeric<N>: <N::Base as Marked>::Mark, <N::NonZero as Bool>::Mark, static Yes);
shape!([] Boolean as bool, reads from::Boolean, builds to::Boolean, parts (), static Yes);
shape!([] Character as char, reads from::Character, builds to::Character, parts (), static Yes);

/// The shape of a scalar.
pub trait Scalar: Shape {
    /// The type that stands for it in the table of [`Holds`].
    type Base: ?Sized;
    /// Whether it lacks a zero.
    type NonZero: Bool;
    /// What it is to a rule set, as a source.
    type Origin: Origin;
    /// The sources that always convert to it under `R`.
    type Sources<R: InfallibleSources>: Sources;
    /// Its name in messages.
    const NAME: &'static str;
    /// Whether it is a number.
    const IS_NUMBER: bool = false;

    /// Its value.
    fn atom(value: &Self::Type) -> Atom<'_>;

    /// Makes it by the rule set `R`.
    fn from_atom<R: Rules>(atom: Atom<'_>) -> Result<Self::Type, Fault>;

    /// Makes it by the rule set `R`, or explains the fault.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn convert<R: Rules, Errors: Report>(atom: Atom<'_>) -> Outcome<Self::Type, Errors> {
        match Self::from_atom::<R>(atom) {
            Ok(value) => Outcome::Done(value),
            Err(fault) => {
                // A copy, so that only this branch needs it in memory.
                let refused = atom;
                let shown = refused.excerpt();
                Outcome::fail(move || fault.explain(&shown, &Self::NAME))
            }
        }
    }
}

/// A number's place in the tables.
pub trait Classified: Number {
    /// The number itself, or the integer in a `NonZero`.
    type Base: Marked;
    /// Whether it lacks a zero.
    type NonZero: Bool;
    /// Whether it is an integer.
    type Whole: Bool;

    /// Whether it is one of ShockScript's.
    type InShock: Bool;
    /// The sources that always convert to it under `R`.
    type Sources<R: InfallibleSources>: Sources;
}

macro_rules! numbers {
    (
        integers { $($integer:ty: column $column:ident, in_shock $in_shock:ty;)* }
        others { $($(#[$gate:meta])? $other:ty: sources $sources:ty, whole $whole:ty;)* }
    ) => {
        $(numbers!($integer: base $integer, non_zero No, sources R::$column, whole Yes, in_shock $in_shock);)*
        $(numbers!(NonZero<$integer>: base $integer, non_zero Yes, sources AsExact, whole Yes, in_shock No);)*
        $($(#[$gate])? numbers!($other: base $other, non_zero No, sources $sources, whole $whole, in_shock Yes);)*
        marks!($($integer,)* $($(#[$gate])? $other,)*);
    };
    ($number:ty: base $base:ty, non_zero $non_zero:ty, sources $sources:ty, whole $whole:ty, in_shock $in_shock:ty) => {
        #[diagnostic::do_not_recommend]
        impl Castable for $number {
            type Shape = Numeric<Self>;
        }

        impl Classified for $number {
            type Base = $base;
            type NonZero = $non_zero;
            type Whole = $whole;
            type InShock = $in_shock;
            type Sources<R: InfallibleSources> = $sources;
        }
    };
}

// A column is one of `InfallibleSources`.
numbers! {
    integers {
        i8: column Integer, in_shock No;
        i16: column Integer, in_shock No;
        i32: column I32, in_shock Yes;
        i64: column I64, in_shock No;
        i128: column Integer, in_shock No;
        isize: column Integer, in_shock No;
        u8: column Integer, in_shock No;
        u16: column Integer, in_shock No;
        u32: column U32, in_shock Yes;
        u64: column Integer, in_shock No;
        u128: column Integer, in_shock No;
        usize: column Integer, in_shock No;
    }
    others {
        f32: sources R::Float, whole No;
        f64: sources R::F64, whole No;
        #[cfg(feature = "decimal")] crate::number::Decimal: sources R::Float, whole No;
        #[cfg(feature = "bigint")] num_bigint::BigInt: sources AsExact, whole Yes;
    }
}

impl<N: Classified> Scalar for Numeric<N> {
    type Base = N::Base;
    type NonZero = N::NonZero;
    type Origin = FromNumber;
    type Sources<R: InfallibleSources> = N::Sources<R>;
    const NAME: &'static str = N::NAME;
    const IS_NUMBER: bool = true;

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn atom(value: &N) -> Atom<'_> {
        Atom::Number(value.view())
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn from_atom<R: Rules>(atom: Atom<'_>) -> Result<N, Fault> {
        #[inline(never)]
        fn read<R: Rules, N: Number>(text: &str) -> Result<N, Fault> {
            N::from_plan(R::number(Atom::Text(text), N::FORMAT))
        }
        match atom {
            Atom::Text(text) => match N::parse_plain(text) {
                Some(number) if R::trusts(text, number.view()) => Ok(number),
                _ => read::<R, N>(text),
            },
            _ => N::from_plan(R::number(atom, N::FORMAT)),
        }
    }
}

#[diagnostic::do_not_recommend]
impl Castable for bool {
    type Shape = Boolean;
}

impl Scalar for Boolean {
    type Base = bool;
    type NonZero = No;
    type Origin = FromPlain;
    type Sources<R: InfallibleSources> = R::Boolean;
    const NAME: &'static str = "bool";

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn atom(value: &bool) -> Atom<'_> {
        Atom::Bool(*value)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn from_atom<R: Rules>(atom: Atom<'_>) -> Result<bool, Fault> {
        R::boolean(atom)
    }
}

#[diagnostic::do_not_recommend]
impl Castable for char {
    type Shape = Character;
}

impl Scalar for Character {
    type Base = char;
    type NonZero = No;
    type Origin = FromChar;
    type Sources<R: InfallibleSources> = AsExact;
    const NAME: &'static str = "char";

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn atom(value: &char) -> Atom<'_> {
        Atom::Number(Num::Unsigned(u128::from(*value)))
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn from_atom<R: Rules>(atom: Atom<'_>) -> Result<char, Fault> {
        match atom {
            Atom::Number(number) => u32::from_num(number, Policy::EXACT)
                .ok()
                .and_then(char::from_u32)
                .ok_or(Fault::NotScalar),
            Atom::Text(text) => only_char(text),
            Atom::Bool(_) => Err(Fault::WrongType),
            Atom::Null | Atom::Undefined => Err(Fault::Nothing),
        }
    }
}

pub(crate) const fn only_char(text: &str) -> Result<char, Fault> {
    match first_char(text) {
        Some(c) if c.len_utf8() == text.len() => Ok(c),
        Some(_) => Err(Fault::NotChar),
        None => Err(Fault::Empty),
    }
}

impl<Src: Access<N>, N: Classified + 'static> Show<Src> for Numeric<N> {
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn show(value: &Src) -> Shown<'_> {
        Shown::Atom(Self::atom(value.peek()))
    }
}

impl<Src: Access<bool>> Show<Src> for Boolean {
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn show(value: &Src) -> Shown<'_> {
        Shown::Atom(Self::atom(value.peek()))
    }
}

impl<Src: Access<char>> Show<Src> for Character {
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn show(value: &Src) -> Shown<'_> {
        Shown::Char(*value.peek())
    }
}

impl<D: TextType> Scalar for Text<D> {
    type Base = str;
    type NonZero = No;
    type Origin = FromPlain;
    type Sources<R: InfallibleSources> = D::Sources<R>;
    const NAME: &'static str = if D::Owns::VALUE { "text" } else { "borrowed text" };

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn atom(value: &D) -> Atom<'_> {
        Atom::Text(value)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn from_atom<R: Rules>(atom: Atom<'_>) -> Result<D, Fault> {
        match (atom, R::NOTHING) {
            (Atom::Bool(value), _) => Ok(D::from_static(R::WORDS[usize::from(value)])),
            (Atom::Null, Some([word, _])) | (Atom::Undefined, Some([_, word])) => {
                Ok(D::from_static(word))
            }
            (Atom::Null | Atom::Undefined, None) => Err(Fault::Nothing),
            #[cfg(feature = "alloc")]
            (Atom::Number(number), _) => D::from_string(R::spell(number)).ok_or(Fault::WrongType),
            #[cfg(feature = "alloc")]
            (Atom::Text(text), _) => D::from_string(text.into()).ok_or(Fault::WrongType),
            #[cfg(not(feature = "alloc"))]
            _ => Err(Fault::WrongType),
        }
    }
}

/// A shape, for questions that only a number has an answer to.
pub trait AsNumber: Shape {
    /// Its number type, or `f64` if the shape is no number.
    type Number: Classified;
}

impl<F: Shape> AsNumber for F
where
    Is<route::AnyNumber, F>: NumberOf<F>,
{
    type Number = <Is<route::AnyNumber, F> as NumberOf<F>>::Number;
}

/// Answers for [`AsNumber`]. It branches on whether `F` is a number.
pub trait NumberOf<F> {
    /// The answer.
    type Number: Classified;
}

impl<F> NumberOf<F> for No {
    type Number = f64;
}

impl<N: Classified> NumberOf<Numeric<N>> for Yes {
    type Number = N;
}

/// Whether every value of the scalar shape `F` converts to this one.
pub trait HoldsAll<F> {
    /// Under `Exact`.
    type Exactly: Bool;
    /// Under the rule set `R`.
    type Under<R: InfallibleSources>: Bool;
}

impl<SrcShape: Scalar, DstShape: Scalar, Grade: Graded> HoldsAll<SrcShape> for DstShape
where
    DstShape::Base: Holds<SrcShape::Base, Grade = Grade>,
{
    type Exactly = And<Grade::Exactly, Or<Not<DstShape::NonZero>, SrcShape::NonZero>>;
    type Under<R: InfallibleSources> =
        <DstShape::Sources<R> as Sources>::Include<SrcShape::Origin, Self::Exactly, Grade::Rounded>;
}
