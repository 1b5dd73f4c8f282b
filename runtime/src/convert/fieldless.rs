//! Fieldless enums, from and to text and numbers.

use core::fmt;

use super::derived::{Derived, kind};
use super::enums::{Enumerated, Kept, Other, ReprOf, TakesAll, Variants, Visitor, position};
use super::scalar::{Boolean, Classified, Numeric, Pair, Scalar, Takes};
use super::text::{Text, TextType, TextValue};
use crate::engine::blame::Checked;
use crate::engine::context::IsDistinct;
use crate::engine::info::Info;
use crate::engine::lookup;
use crate::engine::prelude::*;
use crate::error::Choices;
use crate::number::{Num, Number, Policy, Space, trim};
use crate::rules::Exact;
use crate::scalar::{Atom, Shown};

/// A primitive integer, as the `repr` of an enum.
pub trait Repr: Classified + Copy + fmt::Display + 'static {
    /// Zero.
    const ZERO: Self;

    /// The integer with these bits.
    fn from_bits(bits: i128) -> Self;
    /// Its bits.
    fn to_bits(self) -> i128;
}

macro_rules! reprs {
    ($($integer:ty)*) => {$(
        impl Repr for $integer {
            const ZERO: Self = 0;

            #[cfg_attr(not(debug_assertions), inline(always))]
            fn from_bits(bits: i128) -> Self {
                bits as Self
            }

            #[cfg_attr(not(debug_assertions), inline(always))]
            fn to_bits(self) -> i128 {
                self as i128
            }
        }
    )*};
}

reprs!(i8 i16 i32 i64 i128 isize u8 u16 u32 u64 u128 usize);

/// The numbers of a fieldless enum.
pub trait Numbered<Tag>: Variants<Tag> {
    /// The variant with no fields that has this number.
    fn numbered(number: Self::Repr) -> Option<Self>;
}

#[cfg_attr(not(debug_assertions), inline(always))]
pub(crate) fn number_of<F: Enumerated>(position: usize) -> ReprOf<F> {
    Repr::from_bits(F::INFO.numbers[position])
}

/// What the `other` variant of `T` does.
pub trait Fallback<T> {
    /// Whether there is one.
    type Exists: Bool;
    /// Whether it takes any name and any number.
    type TakesAll: Bool;
    /// Whether it keeps anything.
    type HasField: Bool;
    /// Whether it keeps text.
    type KeepsText: Bool;
    /// The shape of the number that it keeps, or else [`Boolean`], which holds no number and fits
    /// in all of them.
    type Number: Scalar;

    /// Makes it, if it can take this.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn keep(_: Atom<'_>) -> Option<T> {
        None
    }

    /// What it has kept, if `value` is it.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn kept(_: &T) -> Option<Atom<'_>> {
        None
    }
}

/// There is no `other` variant.
impl<T> Fallback<T> for () {
    type Exists = No;
    type TakesAll = No;
    type HasField = No;
    type KeepsText = No;
    type Number = Boolean;
}

/// The `other` variant has no field.
pub struct OtherUnit<Tag>(Names<Tag>);

impl<T: Variants<Tag>, Tag> Fallback<T> for OtherUnit<Tag> {
    type Exists = Yes;
    type TakesAll = Yes;
    type HasField = No;
    type KeepsText = No;
    type Number = Boolean;

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn keep(_: Atom<'_>) -> Option<T> {
        T::INFO.other.and_then(T::unit)
    }
}

/// The `other` variant has a field of type `P`.
pub struct OtherKeeps<Tag, P>(Names<(Tag, P)>);

/// An enum whose `other` variant has a field of type `P`.
pub trait Keeps<Tag, P> {
    /// Makes that variant.
    fn keep(payload: P) -> Self;
    /// Its field, if this is that variant.
    fn kept(&self) -> Option<&P>;
}

/// A type that an `other` variant can keep.
#[diagnostic::on_unimplemented(
    message = "an `other` variant cannot keep `{Self}`",
    label = "expected a number or owned text",
    note = "give the variant a field such as `u8` or `String`, or none"
)]
pub trait Keepable: 'static {
    /// Its shape.
    type Shape: Scalar<Type = Self>;
    /// Whether it is text.
    type IsText: Bool;
    /// As in `Fallback`.
    type Number: Scalar;
}

/// [`Keepable`], by shape.
pub trait KeepableShape: Scalar {
    /// As in [`Keepable`].
    type IsText: Bool;
    /// As in [`Fallback`].
    type Number: Scalar;
}

impl<N: Classified> KeepableShape for Numeric<N> {
    type IsText = No;
    type Number = Self;
}

impl<D: TextType<Owns = Yes>> KeepableShape for Text<D> {
    type IsText = Yes;
    type Number = Boolean;
}

#[diagnostic::do_not_recommend]
impl<P: Castable<Shape: KeepableShape<Type = P>> + 'static> Keepable for P {
    type Shape = P::Shape;
    type IsText = <P::Shape as KeepableShape>::IsText;
    type Number = <P::Shape as KeepableShape>::Number;
}

impl<T: Keeps<Tag, P>, Tag, P: Keepable> Fallback<T> for OtherKeeps<Tag, P> {
    type Exists = Yes;
    type TakesAll = P::IsText;
    type HasField = Yes;
    type KeepsText = P::IsText;
    type Number = P::Number;

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn keep(unknown: Atom<'_>) -> Option<T> {
        P::Shape::from_atom::<Exact>(unknown).ok().map(T::keep)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn kept(value: &T) -> Option<Atom<'_>> {
        value.kept().map(P::Shape::atom)
    }
}

/// The position of the variant that `text` spells, white space aside.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(crate) fn find_trimmed<G: Enumerated>(text: &str) -> Option<usize> {
    #[cold]
    #[inline(never)]
    fn again<G: Enumerated>(text: &str) -> Option<usize> {
        lookup::find::<G>(trim(text, Space::Unicode))
    }
    if let Some(found) = lookup::find::<G>(text) {
        return Some(found);
    }
    // White space is at most a space, or outside ASCII and so negative here.
    let solid = |byte: &u8| byte.cast_signed() > 0x20;
    match (text.as_bytes().first(), text.as_bytes().last()) {
        (Some(first), Some(last)) if solid(first) && solid(last) => None,
        // The filter tells the optimiser that every position is in range, which spares a hit the check.
        _ => again::<G>(text).filter(|&position| position < G::INFO.texts.len()),
    }
}

/// The variant for `text` that spells none.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(crate) fn unknown_name<G: Enumerated, E: Report>(text: &str) -> Outcome<G::Type, E> {
    match Other::<G>::keep(Atom::Text(trim(text, Space::Unicode))) {
        Some(other) => Outcome::Done(other),
        None => Outcome::fail(move || no_such_name(text, "variant", G::INFO)),
    }
}

#[cold]
pub(crate) fn no_such_name(text: &str, what: &str, info: &Info) -> CastError {
    let message = format_args!(
        "{} is no {what} of {}: expected {}",
        Atom::Text(text),
        info.name,
        info.accepted()
    );
    CastError::new(FailureKind::UnknownName, message)
}

/// The shape of a fieldless enum.
pub trait Fieldless: Enumerated<Type: Numbered<Self::Tag>> + Sized {
    /// The variant that `text` spells.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn from_text<E: Report>(text: &str) -> Outcome<Self::Type, E> {
        if let Some(variant) = find_trimmed::<Self>(text).and_then(Self::Type::unit) {
            return Outcome::Done(variant);
        }
        // The text of a kept number is that number, which may be a variant's by now.
        if const { <Other<Self> as Fallback<_>>::Exists::VALUE && !TakesAll::<Self>::VALUE }
            && let Ok(number) = Numeric::<ReprOf<Self>>::from_atom::<Exact>(Atom::Text(text))
            && let Some(variant) = Self::Type::numbered(number)
        {
            return Outcome::Done(variant);
        }
        if <Other<Self> as Fallback<_>>::Exists::VALUE {
            unknown_name::<Self, E>(text)
        } else {
            Outcome::fail(move || no_such_name(text, "variant", Self::INFO))
        }
    }

    /// The variant that has this number.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn from_number<E: Report>(number: Num<'_>) -> Outcome<Self::Type, E> {
        let known =
            ReprOf::<Self>::from_num(number, Policy::EXACT).ok().and_then(Self::Type::numbered);
        match known.or_else(|| Other::<Self>::keep(Atom::Number(number))) {
            Some(variant) => Outcome::Done(variant),
            None => Outcome::fail(move || {
                let accepted = Choices(Self::INFO.known().map(number_of::<Self>));
                let message = format_args!(
                    "{} is no variant of {}: expected {accepted}",
                    Atom::Number(number),
                    Self::INFO.name
                );
                CastError::new(FailureKind::UnknownNumber, message)
            }),
        }
    }
}

impl<G: Enumerated<Type: Numbered<G::Tag>>> Fieldless for G {}

/// What a value has kept, or else its text.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(crate) fn atom_of<T: Variants<Tag>, Tag>(value: &T) -> Atom<'_> {
    T::Other::kept(value).unwrap_or_else(|| Atom::Text(T::INFO.texts[position(value)]))
}

impl<S: Access<T>, T: Variants<Tag>, Tag, Read, Build> Show<S>
    for Derived<T, Tag, kind::Fieldless, Read, Build>
{
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn show(value: &S) -> Shown<'_> {
        value.shown_by(|value| Shown::Atom(atom_of(value)))
    }
}

impl<C: Context, S: TextValue<D>, T, D, G: Fieldless<Type = T>> Rule<C, S, T>
    for Via<strategy::FindVariant, Text<D>, G>
where
    T: Numbered<G::Tag>,
    And<TakesAll<G>, Not<IsDistinct<C>>>: Permitted<C, D, T>,
{
    type Needs = ();

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn run<E: Report, K: Calls<Self::Needs>>(source: S) -> Outcome<T, E> {
        G::from_text(source.text())
    }
}

impl<C: Context, S: Access<N>, T, N: Classified, G: Fieldless<Type = T>> Rule<C, S, T>
    for Via<strategy::FindVariant, Numeric<N>, G>
where
    T: Numbered<G::Tag>,
    Kept<G>: Takes<Numeric<N>>,
    Or<And<TakesAll<G>, Not<IsDistinct<C>>>, <Kept<G> as Takes<Numeric<N>>>::Exactly>:
        Permitted<C, N, T>,
{
    type Needs = ();

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn run<E: Report, K: Calls<Self::Needs>>(source: S) -> Outcome<T, E> {
        G::from_number(source.peek().view())
    }
}

/// Gives the text of a variant, or a copy of what `other` has kept.
pub struct OwnText<F>(Names<F>);

impl<C, S: Access<F::Type>, F: Enumerated, D: TextType> Rule<C, S, D> for OwnText<F> {
    type Needs = ();

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn run<E: Report, K: Calls<Self::Needs>>(source: S) -> Outcome<D, E> {
        match Other::<F>::kept(source.peek()) {
            Some(kept) => Text::<D>::convert::<Exact, E>(kept),
            None => Outcome::Done(D::from_static(F::INFO.texts[position(source.peek())])),
        }
    }
}

/// Lends the text of a variant, or the text that `other` has kept.
pub struct LendText<Tag>(Names<Tag>);

impl<'a, T: Variants<Tag, Other: Fallback<T, KeepsText = Yes>>, Tag> Step<&'a T, &'a str>
    for LendText<Tag>
{
    #[inline]
    fn step<E: Report>(source: &'a T) -> Outcome<&'a str, E> {
        let Atom::Text(text) = atom_of(source) else { crate::error::proved() };
        Outcome::Done(text)
    }
}

choose! {
    [F: Enumerated, D: TextType] Via<strategy::VariantText, F, Text<D>> => If<
        Or<D::Owns, Not<<Other<F> as Fallback<F::Type>>::HasField>>,
        OwnText<F>,
        Checked<LendText<F::Tag>, why::NotLent, Yes>,
    >;
}

struct NumberOf<F>(Names<F>);

impl<S, F: Enumerated> Visitor<S> for NumberOf<F> {
    type Out = ReprOf<F>;

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn visit(position: usize, _: S) -> ReprOf<F> {
        number_of::<F>(position)
    }
}

impl<C: Context, S: Access<F::Type>, F: Enumerated, N: Classified> Rule<C, S, N>
    for Via<strategy::VariantNumber, F, Numeric<N>>
where
    Numeric<N>: Takes<Numeric<ReprOf<F>>> + Takes<Kept<F>>,
    And<
        <Numeric<N> as Takes<Numeric<ReprOf<F>>>>::Under<C::Rules>,
        <Numeric<N> as Takes<Kept<F>>>::Under<C::Rules>,
    >: Permitted<C, F::Type, N, why::Repr>,
{
    type Needs = ();

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn run<E: Report, K: Calls<Self::Needs>>(source: S) -> Outcome<N, E> {
        if let Some(kept @ Atom::Number(_)) = Other::<F>::kept(source.peek()) {
            return Numeric::<N>::convert::<C::Rules, E>(kept);
        }
        let number = F::Type::visit::<&F::Type, NumberOf<F>>(source.peek());
        <Numeric<ReprOf<F>> as Pair<Numeric<N>>>::cast::<C::Rules, E>(&number)
    }
}
