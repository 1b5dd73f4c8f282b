//! Numbers, `bool` and `char`, from and to each other and text.

use core::num::NonZero;

use super::holds::{Graded, Holds};
use super::text::{Text, TextType};
use crate::engine::prelude::*;
use crate::key::{Symbol, symbols};
use crate::number::{Fault, Mask, Num, Number, Policy, first_char};
use crate::rules::Exact;
use crate::rules::definition::{
    AsExact, FromChar, FromNumber, FromPlain, Origin, Rules, Sources, Sure,
};
use crate::scalar::{Atom, Shown};

/// The shape of a number.
pub struct Numeric<N>(Names<N>);
/// The shape of `bool`.
pub enum Boolean {}
/// The shape of `char`.
pub enum Character {}

shape!([N] Numeric<N> as N, reads from::Number, builds to::Number, parts ());
shape!([] Boolean as bool, reads from::Boolean, builds to::Boolean, parts ());
shape!([] Character as char, reads from::Character, builds to::Character, parts ());

/// The shape of a scalar.
pub trait Scalar: Shape {
    /// The type that stands for it in the table of [`Holds`].
    type Base: ?Sized;
    /// Whether it lacks a zero.
    type NonZero: Bool;
    /// What it is to a rule set, as a source.
    type Origin: Origin;
    /// The sources that always convert to it under `R`.
    type Sources<R: Sure>: Sources;
    /// Its name in messages.
    const NAME: &'static str;
    /// Whether it is a number.
    const IS_NUMBER: bool = false;

    /// Its value.
    fn atom(value: &Self::Type) -> Atom<'_>;

    /// Makes it by the rule set `R`.
    fn from_atom<R: Rules>(atom: Atom<'_>) -> Result<Self::Type, Fault>;

    /// The same, explained.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn convert<R: Rules, E: Report>(atom: Atom<'_>) -> Outcome<Self::Type, E> {
        match Self::from_atom::<R>(atom) {
            Ok(value) => Outcome::Done(value),
            Err(fault) => Outcome::fail(move || fault.explain(&atom, &Self::NAME)),
        }
    }
}

/// A number's place in the tables.
pub trait Classified: Number {
    /// As in [`Scalar`].
    type Base;
    /// As in [`Scalar`].
    type NonZero: Bool;
    /// Whether it is an integer.
    type Whole: Bool;
    /// Tells it from the other numbers, but for its `NonZero`.
    type Mark: Symbol;
    /// Whether it is one of ShockScript's.
    type InShock: Bool;
    /// As in [`Scalar`].
    type Sources<R: Sure>: Sources;
}

macro_rules! numbers {
    ($($(#[$gate:meta])? $number:ty: $sources:ty, whole $whole:ty, $mark:ident, $shock:ty;)*) => {$(
        $(#[$gate])? numbers!(@one $number, $number, No, $sources, $whole, $mark, $shock);
    )*};
    (@one $number:ty, $base:ty, $non_zero:ty, $sources:ty, $whole:ty, $mark:ident, $shock:ty) => {
        #[diagnostic::do_not_recommend]
        impl Castable for $number {
            type Shape = Numeric<Self>;
        }

        impl Classified for $number {
            type Base = $base;
            type NonZero = $non_zero;
            type Whole = $whole;
            type Mark = symbols::$mark;
            type InShock = $shock;
            type Sources<R: Sure> = $sources;
        }
    };
}

macro_rules! integers {
    ($($integer:ty: $column:ident, $mark:ident, $shock:ty;)*) => {$(
        numbers!(@one $integer, $integer, No, R::$column, Yes, $mark, $shock);
        numbers!(@one NonZero<$integer>, $integer, Yes, AsExact, Yes, $mark, No);
    )*};
}

// Each number, its column in a rule set's table, its mark, and whether ShockScript has it.
integers! {
    i8: Integer, __0, No;
    i16: Integer, __1, No;
    i32: I32, __2, Yes;
    i64: I64, __3, No;
    i128: Integer, __4, No;
    isize: Integer, __5, No;
    u8: Integer, __6, No;
    u16: Integer, __7, No;
    u32: U32, __8, Yes;
    u64: Integer, __9, No;
    u128: Integer, __10, No;
    usize: Integer, __11, No;
}

numbers! {
    f32: R::Float, whole No, __12, Yes;
    f64: R::F64, whole No, __13, Yes;
    #[cfg(feature = "decimal")] crate::number::Decimal: R::Float, whole No, __14, Yes;
    #[cfg(feature = "bigint")] num_bigint::BigInt: AsExact, whole Yes, __15, Yes;
}

impl<N: Classified> Scalar for Numeric<N> {
    type Base = N::Base;
    type NonZero = N::NonZero;
    type Origin = FromNumber;
    type Sources<R: Sure> = N::Sources<R>;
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
    type Sources<R: Sure> = R::Bool;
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
    type Sources<R: Sure> = AsExact;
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

impl<S: Access<N>, N: Classified + 'static> Show<S> for Numeric<N> {
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn show(value: &S) -> Shown<'_> {
        Shown::Atom(Self::atom(value.peek()))
    }
}

impl<S: Access<bool>> Show<S> for Boolean {
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn show(value: &S) -> Shown<'_> {
        Shown::Atom(Self::atom(value.peek()))
    }
}

impl<S: Access<char>> Show<S> for Character {
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn show(value: &S) -> Shown<'_> {
        Shown::Char(*value.peek())
    }
}

/// Whether every value of the scalar shape `F` converts to this one.
pub trait Takes<F> {
    /// Under `Exact`.
    type Exactly: Bool;
    /// Under the rule set `R`.
    type Under<R: Sure>: Bool;
}

impl<F: Scalar, G: Scalar, Grade: Graded> Takes<F> for G
where
    G::Base: Holds<F::Base, Grade = Grade>,
{
    type Exactly = And<Grade::Exactly, Or<Not<G::NonZero>, F::NonZero>>;
    type Under<R: Sure> =
        <G::Sources<R> as Sources>::Include<F::Origin, Self::Exactly, Grade::Rounded>;
}

/// Whether a conversion between two scalar shapes exists, and how it is done.
pub trait Pair<G: Scalar>: Scalar {
    /// Whether it exists.
    type Exists: Bool;
    /// Whether it gives what an owned target of this kind needs.
    type Fills: Bool;
    /// Whether [`Pair::quick`] is implemented.
    const QUICK: bool = false;

    /// Converts.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn cast<R: Rules, E: Report>(value: &Self::Type) -> Outcome<G::Type, E> {
        G::convert::<R, E>(Self::atom(value))
    }

    /// As in [`Rule`].
    fn quick<R: Rules>(_: &Self::Type) -> (G::Type, Mask) {
        crate::error::proved()
    }

    /// The same, in the way that is quickest in a vector register.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn quick_among_many<R: Rules>(value: &Self::Type) -> (G::Type, Mask) {
        Self::quick::<R>(value)
    }
}

impl<N: Classified, M: Classified> Pair<Numeric<M>> for Numeric<N> {
    type Exists = Yes;
    type Fills = Yes;
    const QUICK: bool = N::QUICK && M::QUICK;

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn cast<R: Rules, E: Report>(value: &N) -> Outcome<M, E> {
        let atom = Atom::Number(value.view());
        if !<Self as Pair<Numeric<M>>>::QUICK {
            return Numeric::<M>::convert::<R, E>(atom);
        }
        // A mask is one comparison. Why it is not zero is only worked out if someone asks.
        match <Self as Pair<Numeric<M>>>::quick::<R>(value) {
            (number, mask) if mask.is_clear() || !E::FALLIBLE => Outcome::Done(number),
            _ => Outcome::fail(move || {
                let fault = Numeric::<M>::from_atom::<R>(atom).err();
                fault.unwrap_or(Fault::OutOfRange).explain(&atom, &M::NAME)
            }),
        }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn quick<R: Rules>(value: &N) -> (M, Mask) {
        M::quick(R::number(Atom::Number(value.view()), M::FORMAT), N::FORMAT)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn quick_among_many<R: Rules>(value: &N) -> (M, Mask) {
        let (reading, policy) = R::number(Atom::Number(value.view()), M::FORMAT);
        let packed = crate::number::packed((reading, policy), N::FORMAT, M::FORMAT);
        (M::quick((packed, policy), N::FORMAT).0, M::quick((reading, policy), N::FORMAT).1)
    }
}

macro_rules! pairs {
    ($([$($generics:tt)*] $from:ty => $to:ty, exists $exists:ty, fills $fills:ty;)*) => {$(
        impl<$($generics)*> Pair<$to> for $from {
            type Exists = $exists;
            type Fills = $fills;
        }
    )*};
}

pairs! {
    [N: Classified] Numeric<N> => Boolean, exists Yes, fills Yes;
    [N: Classified] Numeric<N> => Character, exists N::Whole, fills Yes;
    [N: Classified, D: TextType] Numeric<N> => Text<D>, exists Yes, fills D::Owns;
    [N: Classified] Boolean => Numeric<N>, exists Yes, fills Yes;
    [] Boolean => Boolean, exists Yes, fills Yes;
    [D: TextType] Boolean => Text<D>, exists Yes, fills Yes;
    [] Character => Character, exists Yes, fills Yes;
    [N: Classified, D: TextType] Text<D> => Numeric<N>, exists Yes, fills Yes;
    [D: TextType] Text<D> => Boolean, exists Yes, fills Yes;
    [D: TextType] Text<D> => Character, exists Yes, fills Yes;
}

/// A `char` is no number to any rule set but `Exact`.
impl<N: Classified> Pair<Numeric<N>> for Character {
    type Exists = N::Whole;
    type Fills = Yes;

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn cast<R: Rules, E: Report>(value: &char) -> Outcome<N, E> {
        Numeric::<N>::convert::<Exact, E>(Self::atom(value))
    }
}

impl<D: TextType> Pair<Text<D>> for Character {
    type Exists = Yes;
    type Fills = D::Owns;

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn cast<R: Rules, E: Report>(value: &char) -> Outcome<D, E> {
        Text::<D>::convert::<Exact, E>(Atom::Text(value.encode_utf8(&mut [0; 4])))
    }
}

impl<C: Context, S, T, F, G> Rule<C, S, T> for Via<strategy::Scalars, F, G>
where
    F: Pair<G>,
    G: Scalar<Type = T> + Takes<F>,
    S: Access<F::Type>,
    F::Exists: Demand<why::NoRule, C::Place, F::Type, T>,
    F::Fills: Demand<why::NotBorrowed, C::Place, F::Type, T>,
    Or<G::Under<C::Rules>, Not<F::Exists>>: Permitted<C, F::Type, T>,
{
    type Needs = ();

    const QUICK: bool = F::QUICK;
    const TOTAL: bool = G::Under::<C::Rules>::VALUE;
    const SCREENS: bool = F::QUICK || G::Under::<C::Rules>::VALUE;

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn passes(source: &S) -> bool {
        (const { G::Under::<C::Rules>::VALUE || !F::QUICK })
            || F::quick::<C::Rules>(source.peek()).1.is_clear()
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn run<E: Report, K: Calls<Self::Needs>>(source: S) -> Outcome<T, E> {
        F::cast::<C::Rules, E>(source.peek())
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn quick(source: &S) -> (T, Mask) {
        F::quick_among_many::<C::Rules>(source.peek())
    }
}
