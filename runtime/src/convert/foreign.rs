//! Types without `Castable`, and pairs that no rule covers: `From`, `TryFrom`, `Display`, `FromStr`.

#[cfg(feature = "alloc")]
use alloc::{string::String, vec::Vec};
use core::{fmt::Display, marker::PhantomData, str::FromStr};

use super::text::{Text, TextType, TextValue};
use crate::engine::context::IsDistinct;
use crate::engine::prelude::*;
use crate::engine::route::{SourceKind, TargetKind};
use crate::error::OneLine;
use crate::scalar::{Atom, Shown, Snapshot};

/// The shape of a type that the engine cannot see into.
pub struct Foreign<T: ?Sized, A>(Names<(PhantomData<T>, A)>);

shape!([T, A: Able] Foreign<T, A> as T, reads <A::Class as Class>::Reads, builds <A::Class as Class>::Builds, parts ());

/// What the derive found a foreign type to have.
pub struct Abilities<Class, Displays, Clones, Parses, TriesText, TriesNumbers>(
    Names<(Class, Displays, Clones, Parses, TriesText, TriesNumbers)>,
);

/// An [`Abilities`].
pub trait Able {
    /// What sort of type it is.
    type Class: Class;
    /// `Display`.
    type Displays: Bool;
    /// `Clone`.
    type Clones: Bool;
    /// `FromStr`.
    type Parses: Voice;
    /// `TryFrom<String>`.
    type TriesText: Voice;
    /// `TryFrom` of integers.
    type TriesNumbers: Voice;
}

impl<K: Class, D: Bool, C: Bool, P: Voice, T: Voice, N: Voice> Able
    for Abilities<K, D, C, P, T, N>
{
    type Class = K;
    type Displays = D;
    type Clones = C;
    type Parses = P;
    type TriesText = T;
    type TriesNumbers = N;
}

/// A sort of foreign type.
pub trait Class {
    /// Its row in the route table.
    type Reads: SourceKind;
    /// Its column.
    type Builds: TargetKind;
    /// Whether `bitflags` made it.
    type Bitflags: Bool;
}

/// Whether a fallible conversion exists, and whether its error has `Display`.
pub trait Voice {
    /// Whether it exists.
    type Exists: Bool;
    /// Whether its error is known to lack `Display`.
    type Mute: Bool;
}

macro_rules! markers {
    ($trait:ident: $($(#[$documentation:meta])* $name:ident { $($item:ident = $value:ty),* })*) => {$(
        $(#[$documentation])*
        pub enum $name {}

        impl $trait for $name {
            $(type $item = $value;)*
        }
    )*};
}

markers! { Class:
    /// Nothing special.
    Plain { Reads = from::Foreign, Builds = to::Foreign, Bitflags = No }
    /// An `Option` or a pointer, behind an alias or around something unsized.
    Wrapper { Reads = from::Disguised, Builds = to::Disguised, Bitflags = No }
    /// Made by `bitflags`.
    Bitflags { Reads = from::Foreign, Builds = to::Foreign, Bitflags = Yes }
}

markers! { Voice:
    /// No such conversion was seen.
    Lacking { Exists = No, Mute = No }
    /// Its error has no `Display`.
    Mute { Exists = Yes, Mute = Yes }
    /// Its error has `Display`.
    Explained { Exists = Yes, Mute = No }
}

/// Implemented for "the type has `Display`".
pub trait MaybeDisplay<T> {
    /// The value, if so.
    fn shown(value: &T) -> Shown<'_>;
}

impl<T: Display> MaybeDisplay<T> for Yes {
    #[inline]
    fn shown(value: &T) -> Shown<'_> {
        Shown::Display(value)
    }
}

impl<T> MaybeDisplay<T> for No {
    #[inline]
    fn shown(_: &T) -> Shown<'_> {
        Shown::Hidden
    }
}

impl<S: Access<T>, T, A: Able<Displays: MaybeDisplay<T>>> Show<S> for Foreign<T, A> {
    #[inline]
    fn show(value: &S) -> Shown<'_> {
        value.shown_by(A::Displays::shown)
    }
}

/// The failure of a user's conversion to `T`, which does not know the value yet.
#[cold]
fn refusal<T>(reason: Shown<'_>) -> CastError {
    let target = TypeName::of::<T>();
    match reason {
        Shown::Display(reason) => CastError::new(
            FailureKind::Rejected,
            format_args!("is not a valid {target}: {}", OneLine(reason)),
        ),
        _ => CastError::new(FailureKind::Rejected, format_args!("is not a valid {target}")),
    }
}

#[cold]
fn of_value(value: &dyn Display, refusal: CastError) -> CastError {
    let predicate = refusal.failures().next().map_or("", |failure| failure.message());
    CastError::new(FailureKind::Rejected, format_args!("{value} {predicate}"))
}

/// Converts by `From`.
pub enum ByFrom {}
/// Moves a value of the same type, which is the only foreign conversion known to keep keys apart.
pub enum ByMove {}
/// Converts by `TryFrom`, whose error has `Display` if it `Speaks`.
pub struct ByTryFrom<Speaks>(Names<Speaks>);
/// Clones a borrowed value, and then does `Op`.
pub struct Cloned<Op>(Names<Op>);

impl<S, T: From<S>> Step<S, T> for ByFrom {
    #[inline]
    fn step<E: Report>(source: S) -> Outcome<T, E> {
        Outcome::Done(source.into())
    }
}

impl<T> Step<T, T> for ByMove {
    #[inline]
    fn step<E: Report>(source: T) -> Outcome<T, E> {
        Outcome::Done(source)
    }
}

impl<S, T: TryFrom<S>, Speaks: MaybeDisplay<T::Error>> Step<S, T> for ByTryFrom<Speaks> {
    #[inline]
    fn step<E: Report>(source: S) -> Outcome<T, E> {
        match source.try_into() {
            Ok(value) => Outcome::Done(value),
            Err(reason) => Outcome::fail(|| refusal::<T>(Speaks::shown(&reason))),
        }
    }
}

impl<D: Clone, T, Op: Step<D, T>> Step<&D, T> for Cloned<Op> {
    #[inline]
    fn step<E: Report>(source: &D) -> Outcome<T, E> {
        Op::step(source.clone())
    }
}

#[cfg(feature = "alloc")]
impl<X: Clone, T, Op: Step<Vec<X>, T>> Step<&[X], T> for Cloned<Op> {
    #[inline]
    fn step<E: Report>(source: &[X]) -> Outcome<T, E> {
        Op::step(source.to_vec())
    }
}

/// What is known about a shape when no rule covers it. It is implemented for "the shape is foreign".
pub trait Hints<F> {
    /// Its [`Abilities`], or a stand-in that gives no cause for a special complaint.
    type Abilities: Able;
}

impl<F> Hints<F> for No {
    type Abilities = Abilities<Plain, No, Yes, Lacking, Lacking, Explained>;
}

impl<T, A: Able> Hints<Foreign<T, A>> for Yes {
    type Abilities = A;
}

/// The facts about a shape that choose the operation of [`strategy::Standard`] and its complaint.
pub trait Known: Shape {
    /// As in [`Hints`].
    type Abilities: Able;
    /// Whether it is foreign.
    type IsForeign: Bool;
    /// Whether it is text.
    type IsText: Bool;
    /// Whether it is a number.
    type IsNumber: Bool;
    /// Whether it is a derived struct or enum.
    type IsDerived: Bool;
}

impl<F: Shape> Known for F
where
    Is<route::AnyForeign, F>: Bool + Hints<F>,
    Is<route::AnyText, F>: Bool,
    Is<route::AnyNumber, F>: Bool,
    Is<route::AnyDerived, F>: Bool,
{
    type Abilities = <Is<route::AnyForeign, F> as Hints<F>>::Abilities;
    type IsForeign = Is<route::AnyForeign, F>;
    type IsText = Is<route::AnyText, F>;
    type IsNumber = Is<route::AnyNumber, F>;
    type IsDerived = Is<route::AnyDerived, F>;
}

type Parses<G> = <<G as Known>::Abilities as Able>::Parses;
type TriesText<G> = <<G as Known>::Abilities as Able>::TriesText;
type TriesNumbers<G> = <<G as Known>::Abilities as Able>::TriesNumbers;
type Exists<V> = <V as Voice>::Exists;
type IsMute<V> = <V as Voice>::Mute;

type Speaks<F, G> = Not<
    Or<
        And<<F as Known>::IsText, IsMute<TriesText<G>>>,
        And<<F as Known>::IsNumber, IsMute<TriesNumbers<G>>>,
    >,
>;

type Owned<C, F, G> =
    If<<C as Context>::Fallible, ByTryFrom<Speaks<F, G>>, If<IsDistinct<C>, ByMove, ByFrom>>;

type Operation<C, S, F, G> = If<Borrowed<S, F>, Cloned<Owned<C, F, G>>, Owned<C, F, G>>;

/// The likeliest reason, if the operation does not exist.
type Complaint<C, S, F, G> = If<
    And<
        And<Not<<C as Context>::Fallible>, <F as Known>::IsText>,
        Or<Exists<Parses<G>>, Exists<TriesText<G>>>,
    >,
    why::CanFail,
    If<
        And<<F as Known>::IsDerived, <G as Known>::IsForeign>,
        why::Underived<<G as Shape>::Type>,
        If<
            And<<F as Known>::IsForeign, <G as Known>::IsDerived>,
            why::Underived<<F as Shape>::Type>,
            If<
                And<Borrowed<S, F>, Not<<<F as Known>::Abilities as Able>::Clones>>,
                why::NoClone,
                If<And<IsDistinct<C>, <G as Known>::IsForeign>, why::Collapse, why::NoRule>,
            >,
        >,
    >,
>;

impl<C: Context, S: Ownership<F::Type>, T, F: Known + Show<S>, G: Known> Rule<C, S, T>
    for Via<strategy::Standard, F, G>
where
    Operation<C, S, F, G>: Demand<Complaint<C, S, F, G>, C::Place, S, T>,
{
    type Needs = ();

    #[inline]
    fn run<E: Report, K: Calls<Self::Needs>>(source: S) -> Outcome<T, E> {
        if !E::EXPLAINS {
            return Operation::<C, S, F, G>::step(source);
        }
        let seen = Snapshot::new(F::show(&source));
        Operation::<C, S, F, G>::step(source).amend(|error| {
            of_value(&seen.or(format_args!("this {}", TypeName::of::<F::Type>())), error)
        })
    }
}

/// Converts by `Display`.
pub enum ByDisplay {}

/// The text of a value. Unlike `to_string`, it does not panic if `Display` fails.
#[cfg(feature = "alloc")]
pub(crate) fn display(value: &dyn Display) -> String {
    let mut text = String::new();
    let _ = core::fmt::write(&mut text, format_args!("{value}"));
    text
}

#[cfg(feature = "alloc")]
impl<S: Display, T: TextType<Owns = Yes>> Step<S, T> for ByDisplay {
    #[inline]
    fn step<E: Report>(source: S) -> Outcome<T, E> {
        Outcome::Done(T::from_string(display(&source)).unwrap_or_else(|| crate::error::proved()))
    }
}

impl<C: Context, S, T> Rule<C, S, T> for ByDisplay
where
    Self: Demand<why::NoRule, C::Place, S, T>,
{
    type Needs = ();

    #[inline]
    fn run<E: Report, K: Calls<Self::Needs>>(source: S) -> Outcome<T, E> {
        Self::step(source)
    }
}

/// How a foreign type is made from text, for a type that has `FromStr` or `TryFrom<String>`, or neither.
pub trait FromText<T> {
    /// Makes it, unless it has neither.
    fn from_text<E: Report>(text: &str) -> Option<Outcome<T, E>>;
}

/// Converts by `FromStr`, whose error has `Display` if it `Speaks`.
pub struct ByFromStr<Speaks>(Names<Speaks>);

impl<T: FromStr, Speaks: MaybeDisplay<T::Err>> FromText<T> for ByFromStr<Speaks> {
    #[inline]
    fn from_text<E: Report>(text: &str) -> Option<Outcome<T, E>> {
        Some(match text.parse() {
            Ok(value) => Outcome::Done(value),
            Err(reason) => {
                Outcome::fail(|| of_value(&Atom::Text(text), refusal::<T>(Speaks::shown(&reason))))
            }
        })
    }
}

#[cfg(feature = "alloc")]
impl<T, Speaks> FromText<T> for ByTryFrom<Speaks>
where
    Self: Step<String, T>,
{
    fn from_text<E: Report>(text: &str) -> Option<Outcome<T, E>> {
        Some(Self::step(String::from(text)).amend(|error| of_value(&Atom::Text(text), error)))
    }
}

impl<T> FromText<T> for () {
    fn from_text<E: Report>(_: &str) -> Option<Outcome<T, E>> {
        None
    }
}

/// The [`FromText`] of a foreign type.
pub(crate) type Reader<A> = If<
    Exists<<A as Able>::Parses>,
    ByFromStr<Not<IsMute<<A as Able>::Parses>>>,
    If<Exists<<A as Able>::TriesText>, ByTryFrom<Not<IsMute<<A as Able>::TriesText>>>, ()>,
>;

/// Converts the text type `D` to a foreign type with abilities `A`.
pub struct ByReader<D, A>(Names<(D, A)>);

impl<C, S: TextValue<D>, T, D, A: Able> Rule<C, S, T> for ByReader<D, A>
where
    Reader<A>: FromText<T>,
{
    type Needs = ();

    #[inline]
    fn run<E: Report, K: Calls<Self::Needs>>(source: S) -> Outcome<T, E> {
        Reader::<A>::from_text(source.text()).unwrap_or_else(|| crate::error::proved())
    }
}

choose! {
    // `Display` is taken to keep keys apart if `FromStr` can undo it.
    [X, A: Able, D: TextType] Via<strategy::Spell, Foreign<X, A>, Text<D>> => If<
        And<A::Displays, D::Owns>,
        If<
            Or<Not<IsDistinct<C>>, Exists<A::Parses>>,
            ByDisplay,
            Via<strategy::Refuse<why::Collapse>, Foreign<X, A>, Text<D>>,
        >,
        Via<strategy::Standard, Foreign<X, A>, Text<D>>,
    >;

    // A `&str` may be copied for `TryFrom<String>`; an owner goes to its own `TryFrom`.
    [X, A: Able, D: TextType] Via<strategy::Parse, Text<D>, Foreign<X, A>> => If<
        And<C::Fallible, Or<Exists<A::Parses>, And<Exists<A::TriesText>, Not<D::Owns>>>>,
        ByReader<D, A>,
        Via<strategy::Standard, Text<D>, Foreign<X, A>>,
    >;
}
