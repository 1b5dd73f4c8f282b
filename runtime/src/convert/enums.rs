//! Enum to enum, by the names of the variants.

use super::derived::{Derived, Gate, kind};
use super::fieldless::{Fallback, Repr, number_of};
use super::fields::{Layout, Options, Source, Target};
use super::scalar::{Numeric, Scalar, Takes};
use super::tuple::Positions;
use crate::engine::context::{IsDistinct, WithSite};
use crate::engine::info::{Described, Info, Style};
use crate::engine::plan::{Absent, Found, Move};
use crate::engine::prelude::*;
use crate::engine::site::Site;
use crate::engine::trie::Align;
use crate::error::{Choices, Excerpt, proved};
use crate::key::{Indexed, Leaf, Level0};
use crate::number::Number;
use crate::scalar::Atom;

/// The variants of an enum. `Tag` is the [`Layout`] of their names.
pub trait Variants<Tag>: Sized {
    /// The trie of a [`Unit`] or a [`Case`] for each.
    type Cases;
    /// The type of their numbers.
    type Repr: Repr;
    /// What the `other` variant does.
    type Other: Fallback<Self>;
    /// Their names and numbers.
    const INFO: &'static Info;

    /// Calls the visitor from a `match` on the variant, so that each call has a constant position
    /// and all that follows from it is folded at compile time.
    fn visit<S: Access<Self>, V: Visitor<S>>(source: S) -> V::Out;

    /// The variant at a position, unless it has fields.
    fn unit(position: usize) -> Option<Self>;
}

/// Something to do with an enum's value, given the position of its variant.
pub trait Visitor<S> {
    /// The result.
    type Out;

    /// Does it.
    fn visit(position: usize, source: S) -> Self::Out;
}

enum Position {}

impl<S> Visitor<S> for Position {
    type Out = usize;

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn visit(position: usize, _: S) -> usize {
        position
    }
}

/// The position of a value's variant.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn position<T: Variants<Tag>, Tag>(value: &T) -> usize {
    T::visit::<&T, Position>(value)
}

/// Stands where a value is taken apart as a variant that it is known not to be. With no value to drop
/// on the way out, it costs the other paths nothing.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn mismatched<S>(source: S) -> ! {
    core::mem::forget(source);
    proved()
}

/// The shape of an enum.
pub trait Enumerated: Shape<Type: Variants<Self::Tag>> + Described {
    /// The tag of its [`Variants`].
    type Tag: Layout;
    /// Whether all variants but `other` lack fields.
    type Fieldless: Bool;
    /// The shape of the number that its `other` variant keeps, as in [`Fallback`].
    type Kept: Scalar;
    /// Whether that variant takes any name and any number.
    type TakesAll: Bool;
}

pub(crate) type Keys<F> = <<F as Enumerated>::Tag as Layout>::Keys;
pub(crate) type Cases<F> = <<F as Shape>::Type as Variants<<F as Enumerated>::Tag>>::Cases;
pub(crate) type Other<F> = <<F as Shape>::Type as Variants<<F as Enumerated>::Tag>>::Other;
pub(crate) type ReprOf<F> = <<F as Shape>::Type as Variants<<F as Enumerated>::Tag>>::Repr;
pub(crate) type Kept<F> = <F as Enumerated>::Kept;
pub(crate) type TakesAll<F> = <F as Enumerated>::TakesAll;

macro_rules! enumerated {
    ($($kind:ident $fieldless:ident)*) => {$(
        impl<T: Variants<Tag>, Tag, Read, Build> Described for Derived<T, Tag, kind::$kind, Read, Build> {
            const INFO: &'static Info = T::INFO;
        }

        impl<T: Variants<Tag>, Tag: Layout, Read: Gate, Build: Gate> Enumerated for Derived<T, Tag, kind::$kind, Read, Build> {
            type Tag = Tag;
            type Fieldless = $fieldless;
            type Kept = <T::Other as Fallback<T>>::Number;
            type TakesAll = <T::Other as Fallback<T>>::TakesAll;
        }
    )*};
}

enumerated!(Enum No Fieldless Yes);

impl<S, T, Tag, Read, Build> Show<S> for Derived<T, Tag, kind::Enum, Read, Build> {}

/// A variant with no fields, at position `I`.
pub struct Unit<I>(Names<I>);
/// A variant at position `I`, whose fields are a record with this tag.
pub struct Case<I, Tag>(Names<(I, Tag)>);

/// A [`Unit`] or a [`Case`] of the enum with shape `F`.
pub trait Variant<F> {
    /// Its position.
    const POSITION: usize;
    /// Whether it is a [`Unit`].
    type IsUnit: Bool;
    /// Its shape as a record.
    type Payload;
}

impl<F, I: Indexed> Variant<F> for Unit<I> {
    const POSITION: usize = I::INDEX;
    type IsUnit = Yes;
    type Payload = NoFields<F, I>;
}

impl<F: Shape, I: Indexed, Tag> Variant<F> for Case<I, Tag> {
    const POSITION: usize = I::INDEX;
    type IsUnit = No;
    type Payload = Derived<F::Type, Tag, kind::Record>;
}

/// The shape of a [`Unit`] as a record.
pub struct NoFields<F, I>(Names<(F, I)>);

shape!([F: Shape, I] NoFields<F, I> as F::Type, reads from::Record, builds to::Record);

impl<F: Described, I: Indexed> Described for NoFields<F, I> {
    const INFO: &'static Info =
        &Info::new(F::INFO.declared[I::INDEX], Style::Unit, &[]).is_variant(true);
}

impl<S, F: Shape + Described, I: Indexed> Source<S> for NoFields<F, I> {
    type Layout = Positions<()>;
    type Shapes = ();
    type Values = ();
    type Options = Options;
    const FIELDS: &'static Info = Self::INFO;

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn split(_: S) {}
}

impl<F: Enumerated, I: Indexed> Target for NoFields<F, I> {
    type Layout = Positions<()>;
    type Shapes = ();
    type Values = ();
    type Options = Options;

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn build((): ()) -> F::Type {
        F::Type::unit(I::INDEX).unwrap_or_else(|| proved())
    }
}

/// What to do for one variant, called `Name`, and its `Counterpart`.
pub trait Arm<Name, Own, Counterpart, C, S, T> {
    /// As in [`Rule`].
    type Needs: Tree;

    /// Does it.
    fn arm<E: Report, K: Calls<Self::Needs>>(source: S) -> E::Result<T>;
}

/// Follows a path through this trie of keys and two tries of values, to an [`Arm`] of `Op`.
pub trait Dispatch<Op, Own, Counterparts, C, S, T> {
    /// As in [`Rule`].
    type Needs: Tree;

    /// Follows it.
    fn dispatch<E: Report, K: Calls<Self::Needs>>(path: u64, source: S) -> E::Result<T>;
}

impl<Op, C, S, T> Dispatch<Op, (), (), C, S, T> for () {
    type Needs = ();

    fn dispatch<E: Report, K: Calls<()>>(_: u64, _: S) -> E::Result<T> {
        proved()
    }
}

impl<Op, Own, Counterpart, C, S, T, H, Spelling, Name> Dispatch<Op, Own, Counterpart, C, S, T>
    for Leaf<H, Spelling, Name>
where
    Op: Arm<Name, Own, Counterpart, C, S, T>,
{
    type Needs = Op::Needs;

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn dispatch<E: Report, K: Calls<Op::Needs>>(_: u64, source: S) -> E::Result<T> {
        Op::arm::<E, K>(source)
    }
}

impl<Op, C, S, T, K0, K1, K2, K3, V0, V1, V2, V3, W0, W1, W2, W3>
    Dispatch<Op, (V0, V1, V2, V3), (W0, W1, W2, W3), C, S, T> for (K0, K1, K2, K3)
where
    K0: Dispatch<Op, V0, W0, C, S, T>,
    K1: Dispatch<Op, V1, W1, C, S, T>,
    K2: Dispatch<Op, V2, W2, C, S, T>,
    K3: Dispatch<Op, V3, W3, C, S, T>,
{
    type Needs = (K0::Needs, K1::Needs, K2::Needs, K3::Needs);

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn dispatch<E: Report, K: Calls<Self::Needs>>(path: u64, source: S) -> E::Result<T> {
        match path % 4 {
            0 => K0::dispatch::<E, K::A>(path / 4, source),
            1 => K1::dispatch::<E, K::B>(path / 4, source),
            2 => K2::dispatch::<E, K::C>(path / 4, source),
            _ => K3::dispatch::<E, K::D>(path / 4, source),
        }
    }
}

/// The [`Visitor`] that dispatches on a source of shape `F`.
pub(crate) struct Dispatcher<F, Op, Counterparts, C, T, E, K>(
    Names<(F, Op, Counterparts, C, T, E, K)>,
);

impl<F: Enumerated, Op, Counterparts, C, S, T, E: Report, K> Visitor<S>
    for Dispatcher<F, Op, Counterparts, C, T, E, K>
where
    Keys<F>: Dispatch<Op, Cases<F>, Counterparts, C, S, T>,
    K: Calls<<Keys<F> as Dispatch<Op, Cases<F>, Counterparts, C, S, T>>::Needs>,
{
    type Out = E::Result<T>;

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn visit(position: usize, source: S) -> E::Result<T> {
        Keys::<F>::dispatch::<E, K>(F::INFO.paths[position], source)
    }
}

/// Calls a visitor on a source of shape `F`. Folding the path of each variant takes the optimiser time
/// for every other variant, so the paths of a very large enum are followed at run time.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(crate) fn visit<F: Enumerated, S: Access<F::Type>, V: Visitor<S>>(source: S) -> V::Out {
    if const { F::INFO.paths.len() > 256 } {
        // Borrowing the parameter itself would cost the other branch a copy of it.
        let large = source;
        V::visit(position(large.peek()), large)
    } else {
        F::Type::visit::<S, V>(source)
    }
}

pub(crate) type InVariant<C, Name, Owner> =
    WithSite<C, <<C as Context>::Site as Site>::InVariant<Name, Owner>>;

/// The [`Arm`]s from the enum with shape `F` to that with shape `G`.
pub struct Between<F, G>(Names<(F, G)>);

impl<F, G: Enumerated, Name, I, J: Indexed, C, S> Arm<Name, Unit<I>, Unit<J>, C, S, G::Type>
    for Between<F, G>
{
    type Needs = ();

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn arm<E: Report, K: Calls<()>>(_: S) -> E::Result<G::Type> {
        match G::Type::unit(J::INDEX) {
            Some(unit) => E::ok(unit),
            None => proved(),
        }
    }
}

macro_rules! with_fields {
    ($([$($generics:tt)*] $own:ty as $from:ty, $counterpart:ty as $to:ty;)*) => {$(
        impl<F: Shape, G: Shape, Name, C: Context, S, T, I: Indexed, J: Indexed, $($generics)*>
            Arm<Name, $own, $counterpart, C, S, T> for Between<F, G>
        where
            Via<strategy::Records, $from, $to>: Rule<InVariant<C, Name, T>, S, T>,
        {
            type Needs = <Via<strategy::Records, $from, $to> as Rule<InVariant<C, Name, T>, S, T>>::Needs;

            #[cfg_attr(not(debug_assertions), inline(always))]
            fn arm<E: Report, K: Calls<Self::Needs>>(source: S) -> E::Result<T> {
                Via::<strategy::Records, $from, $to>::finish::<E, K>(source)
            }
        }
    )*};
}

with_fields! {
    [Tag] Unit<I> as NoFields<F, I>, Case<J, Tag> as Derived<T, Tag, kind::Record>;
    [Tag] Case<I, Tag> as Derived<F::Type, Tag, kind::Record>, Unit<J> as NoFields<G, J>;
    [Tag, OtherTag] Case<I, Tag> as Derived<F::Type, Tag, kind::Record>, Case<J, OtherTag> as Derived<T, OtherTag, kind::Record>;
}

/// Whether the number that the `other` variant of `G` keeps holds every number of `F`.
type KeepsNumbers<F, G> = And<
    And<<F as Enumerated>::Fieldless, Not<<Other<F> as Fallback<<F as Shape>::Type>>::KeepsText>>,
    And<<Kept<G> as Takes<Numeric<ReprOf<F>>>>::Exactly, <Kept<G> as Takes<Kept<F>>>::Exactly>,
>;

impl<F: Enumerated, G: Enumerated<Type = T>, Name, Own, C: Context, S: Access<F::Type>, T>
    Arm<Name, Own, Found<Absent, ()>, C, S, T> for Between<F, G>
where
    T: Variants<G::Tag>,
    Kept<G>: Takes<Numeric<ReprOf<F>>> + Takes<Kept<F>>,
    And<Or<TakesAll<G>, KeepsNumbers<F, G>>, Not<IsDistinct<C>>>:
        Permitted<C, F::Type, T, why::NoVariant<Name>>,
{
    type Needs = ();

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn arm<E: Report, K: Calls<()>>(source: S) -> E::Result<T> {
        E::result(unmatched::<F, G, E>(source.peek()))
    }
}

/// Hands a variant that `G` lacks to its `other` variant.
#[cfg_attr(not(debug_assertions), inline(always))]
fn unmatched<F: Enumerated, G: Enumerated, E: Report>(source: &F::Type) -> Outcome<G::Type, E> {
    let position = position(source);
    let number = F::Fieldless::VALUE.then(|| number_of::<F>(position));
    let fallen = match (Other::<F>::kept(source), &number) {
        (Some(kept), _) => Other::<G>::keep(kept),
        (None, Some(number)) if !TakesAll::<G>::VALUE => {
            Other::<G>::keep(Atom::Number(number.view()))
        }
        (None, _) => {
            Other::<G>::keep(Atom::Text(F::INFO.texts[position])).filter(|_| TakesAll::<G>::VALUE)
        }
    };
    match fallen {
        Some(other) => Outcome::Done(other),
        None => Outcome::fail(move || no_variant(F::INFO.declared[position], G::INFO)),
    }
}

#[cold]
fn no_variant(name: &str, target: &Info) -> CastError {
    let accepted =
        Choices(target.known().map(|position| Excerpt::Quoted(target.matched[position])));
    let message = format_args!(
        "{} is no variant of {}: expected {accepted}",
        Excerpt::Quoted(name),
        target.name
    );
    CastError::new(FailureKind::UnknownName, message)
}

/// What became of the variants in a trie of counterparts.
pub trait Overlap {
    /// Whether the target has any.
    type Matched: Bool;
    /// Whether it lacks any.
    type Unmatched: Bool;
}

impl Overlap for () {
    type Matched = No;
    type Unmatched = No;
}

impl<I> Overlap for Unit<I> {
    type Matched = Yes;
    type Unmatched = No;
}

impl<I, Tag> Overlap for Case<I, Tag> {
    type Matched = Yes;
    type Unmatched = No;
}

impl Overlap for Found<Absent, ()> {
    type Matched = No;
    type Unmatched = Yes;
}

impl<A: Overlap, B: Overlap, C: Overlap, D: Overlap> Overlap for (A, B, C, D) {
    type Matched = Or<Or<A::Matched, B::Matched>, Or<C::Matched, D::Matched>>;
    type Unmatched = Or<Or<A::Unmatched, B::Unmatched>, Or<C::Unmatched, D::Unmatched>>;
}

/// Implemented for "the cast may fail, and has no `other` to fall back on" if some value converts.
pub trait Meets<Counterparts, Place, S, T> {}

impl<Counterparts, Place, S, T> Meets<Counterparts, Place, S, T> for No {}

impl<Counterparts: Overlap, Place, S, T> Meets<Counterparts, Place, S, T> for Yes where
    Or<Counterparts::Matched, Not<Counterparts::Unmatched>>: Demand<why::Disjoint, Place, S, T>
{
}

impl<C: Context, S: Access<F::Type>, T, F: Enumerated, G: Enumerated, Counterparts> Rule<C, S, T>
    for Via<strategy::Enums, F, G>
where
    Keys<F>: Align<Yes, Level0, Keys<G>, Plan: Move<Cases<G>, Out = Counterparts>>
        + Dispatch<Between<F, G>, Cases<F>, Counterparts, C, S, T>,
    And<C::Fallible, Not<<Other<G> as Fallback<G::Type>>::Exists>>:
        Meets<Counterparts, C::Place, F::Type, T>,
{
    type Needs = <Keys<F> as Dispatch<Between<F, G>, Cases<F>, Counterparts, C, S, T>>::Needs;

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn run<E: Report, K: Calls<Self::Needs>>(source: S) -> Outcome<T, E> {
        E::outcome(<Self as Rule<C, S, T>>::finish::<E, K>(source))
    }

    #[inline]
    fn finish<E: Report, K: Calls<Self::Needs>>(source: S) -> E::Result<T> {
        visit::<F, S, Dispatcher<F, Between<F, G>, Counterparts, C, T, E, K>>(source)
    }
}
