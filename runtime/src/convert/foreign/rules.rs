//! Types without `Castable`, and pairs that no rule covers: `From`, `TryFrom`, `Display`, `FromStr`.

#[cfg(feature = "alloc")]
use alloc::{string::String, vec::Vec};
use core::{fmt::Display, str::FromStr};

use super::abilities::ForeignSort;
use super::abilities::{
    Abilities, AbilityList, Foreign, MaybeDisplay, Ordinary, TrySupport, Unsupported, WithMessage,
};
use crate::convert::scalars::text::{Text, TextType, TextValue};
use crate::engine::complaints::Tries;
use crate::engine::prelude::*;
use crate::error::{Excerpt, Field, OneLine};
use crate::scalar::Snapshot;

/// The failure of a user's conversion to the `target`, which does not know the value yet.
#[cold]
fn refusal(target: TypeName, reason: Shown<'_>) -> CastError {
    match reason {
        Shown::Display(reason) => {
            failure!(Rejected, "is not a valid {target}: {}", OneLine(reason))
        }
        _ => failure!(Rejected, "is not a valid {target}"),
    }
}

#[cold]
fn of_value(value: &dyn Display, refusal: CastError) -> CastError {
    if refusal.is_placed() {
        return refusal.locate(&|_, _| Field::Settled);
    }
    let predicate = refusal.failures().next().map_or("", |failure| failure.message());
    failure!(Rejected, "{value} {predicate}")
}

/// Converts by `From`.
pub enum ByFrom {}
/// Moves a value of the same type, which is the only foreign conversion known to keep keys apart.
pub enum ByMove {}
/// Converts by `TryFrom`, whose error has `Display` if it `HasMessage`.
pub struct ByTryFrom<HasMessage>(PhantomOf<HasMessage>);
/// Clones a borrowed value, and then does `Op`.
pub struct Cloned<Op>(PhantomOf<Op>);

impl<Src, Dst: From<Src>> Step<Src, Dst> for ByFrom {
    #[inline]
    fn step<Errors: Report>(source: Src) -> Outcome<Dst, Errors> {
        Outcome::Done(Dst::from(source))
    }
}

impl<Dst> Step<Dst, Dst> for ByMove {
    #[inline]
    fn step<Errors: Report>(source: Dst) -> Outcome<Dst, Errors> {
        Outcome::Done(source)
    }
}

impl<Src, Dst: TryFrom<Src>, HasMessage: MaybeDisplay<Dst::Error>> Step<Src, Dst>
    for ByTryFrom<HasMessage>
{
    #[inline]
    fn step<Errors: Report>(source: Src) -> Outcome<Dst, Errors> {
        match Dst::try_from(source) {
            Ok(value) => Outcome::Done(value),
            Err(reason) => Outcome::Failed(refused::<Dst::Error, HasMessage, Errors>(
                &reason,
                TypeName::of::<Dst>(),
            )),
        }
    }
}

/// The failure of a `TryFrom` for the `target`. Most impls have one of a few errors, so they share this function.
#[cold]
fn refused<Reason, HasMessage: MaybeDisplay<Reason>, Errors: Report>(
    reason: &Reason,
    target: TypeName,
) -> Errors {
    Errors::new(|| {
        let shown = HasMessage::shown(reason);
        if let Shown::Display(shown) = shown
            && let Some(nested) = CastError::nested::<Reason>(shown)
        {
            return nested.locate(&|_, _| Field::Placed);
        }
        refusal(target, shown)
    })
}

impl<D: Clone, Dst, Op: Step<D, Dst>> Step<&D, Dst> for Cloned<Op> {
    #[inline]
    fn step<Errors: Report>(source: &D) -> Outcome<Dst, Errors> {
        Op::step(source.clone())
    }
}

#[cfg(feature = "alloc")]
impl<X: Clone, Dst, Op: Step<Vec<X>, Dst>> Step<&[X], Dst> for Cloned<Op> {
    #[inline]
    fn step<Errors: Report>(source: &[X]) -> Outcome<Dst, Errors> {
        Op::step(source.to_vec())
    }
}

/// What is known about a shape when no rule covers it. It branches on whether the shape is foreign.
pub trait AbilitiesOf<F> {
    /// Its [`Abilities`], or a stand-in that gives no cause for a special complaint.
    type Abilities: AbilityList;
}

impl<F> AbilitiesOf<F> for No {
    type Abilities = Abilities<Ordinary, No, Yes, Unsupported, Unsupported, WithMessage>;
}

impl<T, A: AbilityList> AbilitiesOf<Foreign<T, A>> for Yes {
    type Abilities = A;
}

/// A shape, with what is known of the traits of its type.
pub trait Facts: Shape {
    /// Its [`Abilities`], or a stand-in if it is not foreign.
    type Abilities: AbilityList;
}

impl<F: Shape> Facts for F
where
    IsForeign<F>: AbilitiesOf<F>,
{
    type Abilities = <IsForeign<F> as AbilitiesOf<F>>::Abilities;
}

type IsForeign<F> = Is<route::AnyForeign, F>;
type IsText<F> = Is<route::AnyText, F>;
type IsNumber<F> = Is<route::AnyNumber, F>;
type IsDerived<F> = Is<route::AnyDerived, F>;

type Parses<G> = <<G as Facts>::Abilities as AbilityList>::Parses;
type TriesText<G> = <<G as Facts>::Abilities as AbilityList>::TriesText;
type TriesNumbers<G> = <<G as Facts>::Abilities as AbilityList>::TriesNumbers;
type Exists<V> = <V as TrySupport>::Exists;
type LacksMessage<V> = <V as TrySupport>::LacksMessage;

type HasMessage<SrcShape, DstShape> = Not<
    Or<
        And<IsText<SrcShape>, LacksMessage<TriesText<DstShape>>>,
        And<IsNumber<SrcShape>, LacksMessage<TriesNumbers<DstShape>>>,
    >,
>;

type Owned<Ctx, SrcShape, DstShape> = If<
    <Ctx as Context>::Fallible,
    ByTryFrom<HasMessage<SrcShape, DstShape>>,
    If<IsDistinct<Ctx>, ByMove, ByFrom>,
>;

type Operation<Ctx, Src, SrcShape, DstShape> = If<
    Borrowed<Src, SrcShape>,
    Cloned<Owned<Ctx, SrcShape, DstShape>>,
    Owned<Ctx, SrcShape, DstShape>,
>;

/// Whether a type may be the user's own, with its derive forgotten.
type MayDerive<Own> = And<
    ReadsAs<Own, from::Foreign>,
    Not<<<<Own as Facts>::Abilities as AbilityList>::ForeignSort as ForeignSort>::IsStructured>,
>;

type Unrelated<SrcShape, DstShape> = If<
    MayDerive<SrcShape>,
    If<MayDerive<DstShape>, why::NeitherDerives, why::Underived<<SrcShape as Shape>::Type>>,
    If<MayDerive<DstShape>, why::Underived<<DstShape as Shape>::Type>, why::NoRule>,
>;

impl Tries for ByFrom {
    type Bare = Self;
}

impl Tries for ByMove {
    type Bare = Self;
}

impl<HasMessage> Tries for ByTryFrom<HasMessage> {
    type Bare = ByTryFrom<No>;
}

impl<Op: Tries> Tries for Cloned<Op> {
    type Bare = Cloned<Op::Bare>;
}

/// The likeliest reason, if the operation does not exist.
type Complaint<Ctx, Src, SrcShape, DstShape> = If<
    And<
        And<Not<<Ctx as Context>::Fallible>, IsText<SrcShape>>,
        Or<Exists<Parses<DstShape>>, Exists<TriesText<DstShape>>>,
    >,
    why::CanFail,
    If<
        And<IsDerived<SrcShape>, IsForeign<DstShape>>,
        why::Underived<<DstShape as Shape>::Type>,
        If<
            And<IsForeign<SrcShape>, IsDerived<DstShape>>,
            why::Underived<<SrcShape as Shape>::Type>,
            If<
                And<
                    Borrowed<Src, SrcShape>,
                    Not<<<SrcShape as Facts>::Abilities as AbilityList>::Clones>,
                >,
                why::NoClone,
                If<
                    And<IsDistinct<Ctx>, IsForeign<DstShape>>,
                    why::Collapse,
                    Unrelated<SrcShape, DstShape>,
                >,
            >,
        >,
    >,
>;

rule! {
    impl[
        Ctx: Context, Src: Ownership<SrcShape::Type>, Dst, SrcShape: Facts + Show<Src>,
        DstShape: Facts,
    ] Rule<Ctx, Src, Dst> for Via<strategy::Standard, SrcShape, DstShape>
    where [
        Operation<Ctx, Src, SrcShape, DstShape>:
            Demand<why::Tried<Complaint<Ctx, Src, SrcShape, DstShape>>, Ctx::Place, Src, Dst>
    ] {
        #[inline]
        fn run(source) {
            explained::<Operation<Ctx, Src, SrcShape, DstShape>, SrcShape, Src, Dst, Errors>(source)
        }
    }
}

/// Does `Op`, which calls the user's code, and names the value in its failure.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(crate) fn explained<
    Op: Step<Src, Dst>,
    SrcShape: Shape + Show<Src>,
    Src,
    Dst,
    Errors: Report,
>(
    source: Src,
) -> Outcome<Dst, Errors> {
    if !Errors::EXPLAINS {
        return Op::step(source);
    }
    let seen = Snapshot::new(SrcShape::show(&source));
    match Op::step(source) {
        Outcome::Failed(error) => {
            Outcome::Failed(with_value(error, &seen, TypeName::of::<SrcShape::Type>()))
        }
        done => done,
    }
}

/// Puts the value that was `seen`, or else the name of its type, in front of a refusal.
#[cold]
fn with_value<Errors: Report>(refusal: Errors, seen: &Snapshot, source: TypeName) -> Errors {
    refusal.amend(|error| of_value(&seen.or(format_args!("this {source}")), error))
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
impl<Src: Display, Dst: TextType<Owns = Yes>> Step<Src, Dst> for ByDisplay {
    #[inline]
    fn step<Errors: Report>(source: Src) -> Outcome<Dst, Errors> {
        Outcome::Done(Dst::from_string(display(&source)).unwrap_or_else(|| crate::error::proved()))
    }
}

rule! {
    impl[Ctx: Context, Src, Dst] Rule<Ctx, Src, Dst> for ByDisplay
    where [Self: Demand<why::NoRule, Ctx::Place, Src, Dst>] {
        #[inline]
        fn run(source) {
            Self::step(source)
        }
    }
}

/// How a foreign type is made from text, for a type that has `FromStr` or `TryFrom<String>`, or neither.
pub trait FromText<T> {
    /// Makes it, unless it has neither.
    fn from_text<Errors: Report>(text: &str) -> Option<Outcome<T, Errors>>;
}

/// Converts by `FromStr`, whose error has `Display` if it `HasMessage`.
pub struct ByFromStr<HasMessage>(PhantomOf<HasMessage>);

impl<T: FromStr, HasMessage: MaybeDisplay<T::Err>> FromText<T> for ByFromStr<HasMessage> {
    #[inline]
    fn from_text<Errors: Report>(text: &str) -> Option<Outcome<T, Errors>> {
        Some(match text.parse() {
            Ok(value) => Outcome::Done(value),
            Err(reason) => Outcome::fail(|| {
                of_value(
                    &Excerpt::Quoted(text),
                    refusal(TypeName::of::<T>(), HasMessage::shown(&reason)),
                )
            }),
        })
    }
}

#[cfg(feature = "alloc")]
impl<Dst, HasMessage> FromText<Dst> for ByTryFrom<HasMessage>
where
    Self: Step<String, Dst>,
{
    fn from_text<Errors: Report>(text: &str) -> Option<Outcome<Dst, Errors>> {
        Some(Self::step(String::from(text)).amend(|error| of_value(&Excerpt::Quoted(text), error)))
    }
}

impl<T> FromText<T> for () {
    fn from_text<Errors: Report>(_: &str) -> Option<Outcome<T, Errors>> {
        None
    }
}

/// The [`FromText`] of a foreign type.
pub(crate) type TextReader<A> = If<
    Exists<<A as AbilityList>::Parses>,
    ByFromStr<Not<LacksMessage<<A as AbilityList>::Parses>>>,
    If<
        Exists<<A as AbilityList>::TriesText>,
        ByTryFrom<Not<LacksMessage<<A as AbilityList>::TriesText>>>,
        (),
    >,
>;

/// Converts the text type `D` to a foreign type with abilities `A`.
pub struct ByReader<D, A>(PhantomOf<(D, A)>);

rule! {
    impl[Ctx, Src: TextValue<D>, Dst, D, A: AbilityList] Rule<Ctx, Src, Dst> for ByReader<D, A>
    where [TextReader<A>: FromText<Dst>] {
        #[inline]
        fn run(source) {
            TextReader::<A>::from_text(source.text()).unwrap_or_else(|| crate::error::proved())
        }
    }
}

choose! {
    // `Display` is taken to keep keys apart if `FromStr` can undo it.
    [X, A: AbilityList, D: TextType] Via<strategy::Spell, Foreign<X, A>, Text<D>> => If<
        And<A::Displays, D::Owns>,
        If<
            Or<Not<IsDistinct<Ctx>>, Exists<A::Parses>>,
            ByDisplay,
            Via<strategy::Refuse<why::Collapse>, Foreign<X, A>, Text<D>>,
        >,
        Via<strategy::Standard, Foreign<X, A>, Text<D>>,
    >;

    // A `&str` may be copied for `TryFrom<String>`; an owner goes to its own `TryFrom`.
    [X, A: AbilityList, D: TextType] Via<strategy::Parse, Text<D>, Foreign<X, A>> => If<
        And<Ctx::Fallible, Or<Exists<A::Parses>, And<Exists<A::TriesText>, Not<D::Owns>>>>,
        ByReader<D, A>,
        Via<strategy::Standard, Text<D>, Foreign<X, A>>,
    >;
}
