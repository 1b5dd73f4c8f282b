//! Enum to enum, by the names of the variants.

use super::covered::{Covered, Covers};
use super::payload::{Arrangement, NoField, Rearranged};
use super::variants::{
    Cases, Enumerated, Fallback, Kept, Keys, Other, ReprOf, TakesAll, Variants, mismatched,
    number_of, position,
};
use crate::convert::containers::tuple::Positions;
use crate::convert::derived::fields::{Options, Source, Target};
use crate::convert::derived::shape::{Derived, kind};
use crate::convert::scalars::rules::{HoldsAll, Numeric};
use crate::engine::context::WithSite;
use crate::engine::matching::plan::{Absent, Move};
use crate::engine::matching::spare::{DemandsBeside, Unwanted};
use crate::engine::matching::trie::Supplies;
use crate::engine::prelude::*;
use crate::engine::site::Site;
use crate::error::{Choices, Excerpt};
use crate::names::info::{Described, Style};
use crate::names::key::{Indexed, Leaf, Level0};
use crate::number::Number;

/// A variant with no fields, at position `I`.
pub struct Unit<I>(PhantomOf<I>);
/// A variant at position `I`, whose fields are a record with this tag.
pub struct WithFields<I, Tag, Fields = Arrangement>(PhantomOf<(I, Tag, Fields)>);

/// A [`Unit`] or a [`WithFields`] of the enum with shape `F`.
#[cfg_attr(not(feature = "dynamic"), allow(dead_code))]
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

impl<F: Shape, I: Indexed, Tag, Fields> Variant<F> for WithFields<I, Tag, Fields> {
    const POSITION: usize = I::INDEX;
    type IsUnit = No;
    type Payload = Derived<F::Type, Tag, kind::Record>;
}

/// The shape of a [`Unit`] as a record.
pub struct NoFields<F, I>(PhantomOf<(F, I)>);

shape!([F: Shape, I] NoFields<F, I> as F::Type, reads from::Record, builds to::Record);

impl<F: Described, I: Indexed> Described for NoFields<F, I> {
    const INFO: &'static Info =
        &Info::new(F::INFO.declared[I::INDEX], Style::Unit, &[]).is_variant(true);
}

impl<Src, F: Shape + Described, I: Indexed> Source<Src> for NoFields<F, I> {
    type Layout = Positions<()>;
    type Shapes = ();
    type Values = ();
    type Options = Options;
    const FIELDS: &'static Info = Self::INFO;

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn split(_: Src) {}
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
pub trait Arm<Name, Own, Counterpart, Ctx, Src, Dst> {
    /// The deep pairs that it calls.
    type Needs: Tree;

    /// Does it.
    fn arm<Errors: Report, Callees: Calls<Self::Needs>>(source: Src) -> Errors::Result<Dst>;
}

/// Follows a path through this trie of keys and two tries of values, to an [`Arm`] of `Op`.
pub trait Dispatch<Op, Own, Counterparts, Ctx, Src, Dst> {
    /// The deep pairs that it calls.
    type Needs: Tree;

    /// Follows it.
    fn dispatch<Errors: Report, Callees: Calls<Self::Needs>>(
        path: u64,
        source: Src,
    ) -> Errors::Result<Dst>;
}

impl<Op, Ctx, Src, Dst> Dispatch<Op, (), (), Ctx, Src, Dst> for () {
    type Needs = ();

    fn dispatch<Errors: Report, Callees: Calls<()>>(_: u64, _: Src) -> Errors::Result<Dst> {
        proved()
    }
}

impl<Op, Own, Counterpart, Ctx, Src, Dst, H, Spelling, Name>
    Dispatch<Op, Own, Counterpart, Ctx, Src, Dst> for Leaf<H, Spelling, Name>
where
    Op: Arm<Name, Own, Counterpart, Ctx, Src, Dst>,
{
    type Needs = Op::Needs;

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn dispatch<Errors: Report, Callees: Calls<Op::Needs>>(
        _: u64,
        source: Src,
    ) -> Errors::Result<Dst> {
        Op::arm::<Errors, Callees>(source)
    }
}

impl<Op, Ctx, Src, Dst, K0, K1, K2, K3, V0, V1, V2, V3, W0, W1, W2, W3>
    Dispatch<Op, (V0, V1, V2, V3), (W0, W1, W2, W3), Ctx, Src, Dst> for (K0, K1, K2, K3)
where
    K0: Dispatch<Op, V0, W0, Ctx, Src, Dst>,
    K1: Dispatch<Op, V1, W1, Ctx, Src, Dst>,
    K2: Dispatch<Op, V2, W2, Ctx, Src, Dst>,
    K3: Dispatch<Op, V3, W3, Ctx, Src, Dst>,
{
    type Needs = (K0::Needs, K1::Needs, K2::Needs, K3::Needs);

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn dispatch<Errors: Report, Callees: Calls<Self::Needs>>(
        path: u64,
        source: Src,
    ) -> Errors::Result<Dst> {
        match path % 4 {
            0 => K0::dispatch::<Errors, part!(Callees, A)>(path / 4, source),
            1 => K1::dispatch::<Errors, part!(Callees, B)>(path / 4, source),
            2 => K2::dispatch::<Errors, part!(Callees, C)>(path / 4, source),
            _ => K3::dispatch::<Errors, part!(Callees, D)>(path / 4, source),
        }
    }
}

/// Dispatches on a source with the shape `Own`. Folding the path of each variant takes the optimiser time for
/// every other variant, so the paths of a very large enum are followed at run time.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(crate) fn visit<
    Own: Enumerated,
    Op,
    Counterparts,
    Ctx,
    Src: Access<Own::Type>,
    Dst,
    Errors: Report,
    Callees,
>(
    source: Src,
    excluded: u64,
) -> Errors::Result<Dst>
where
    Keys<Own>: Dispatch<Op, Cases<Own>, Counterparts, Ctx, Src, Dst>,
    Callees: Calls<<Keys<Own> as Dispatch<Op, Cases<Own>, Counterparts, Ctx, Src, Dst>>::Needs>,
{
    if const { Own::INFO.paths.len() > 256 } {
        // Borrowing the parameter itself would cost the other branch a copy of it.
        let large = source;
        return Keys::<Own>::dispatch::<Errors, Callees>(
            Own::INFO.paths[position(large.peek())],
            large,
        );
    }
    Own::Type::visit(
        source,
        excluded,
        #[cfg_attr(not(debug_assertions), inline(always))]
        |position, source| {
            Keys::<Own>::dispatch::<Errors, Callees>(Own::INFO.paths[position], source)
        },
    )
}

pub(crate) type VariantContext<Ctx, Name, Owner> =
    WithSite<Ctx, <<Ctx as Context>::Site as Site>::InVariant<Name, Owner>>;

/// The [`Arm`]s from the enum with shape `SrcShape` to that with shape `DstShape`.
pub struct Between<SrcShape, DstShape>(PhantomOf<(SrcShape, DstShape)>);

impl<SrcShape, DstShape: Enumerated, Name, I, J: Indexed, Ctx, Src>
    Arm<Name, Unit<I>, Unit<J>, Ctx, Src, DstShape::Type> for Between<SrcShape, DstShape>
{
    type Needs = ();

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn arm<Errors: Report, Callees: Calls<()>>(_: Src) -> Errors::Result<DstShape::Type> {
        match DstShape::Type::unit(J::INDEX) {
            Some(unit) => Errors::ok(unit),
            None => proved(),
        }
    }
}

macro_rules! with_fields {
    ($([$($generics:tt)*] $own:ty as $from:ty, $counterpart:ty as $to:ty, $arranged:ty => $wanted:ty;)*) => {$(
        impl<SrcShape: Shape, DstShape: Shape, Name, Ctx: Context, Src, Dst, I: Indexed, J: Indexed, Chosen, $($generics)*>
            Arm<Name, $own, $counterpart, Ctx, Src, Dst> for Between<SrcShape, DstShape>
        where
            $arranged: Rearranged<$wanted, Rule<$from, $to> = Chosen>,
            Chosen: Rule<VariantContext<Ctx, Name, Dst>, Src, Dst>,
        {
            type Needs = <Chosen as Rule<VariantContext<Ctx, Name, Dst>, Src, Dst>>::Needs;

            #[cfg_attr(not(debug_assertions), inline(always))]
            fn arm<Errors: Report, Callees: Calls<Self::Needs>>(source: Src) -> Errors::Result<Dst> {
                Chosen::finish::<Errors, Callees>(source)
            }
        }
    )*};
}

with_fields! {
    [Tag, Wanted] Unit<I> as NoFields<SrcShape, I>, WithFields<J, Tag, Wanted> as Derived<Dst, Tag, kind::Record>, NoField => Wanted;
    [Tag, Own] WithFields<I, Tag, Own> as Derived<SrcShape::Type, Tag, kind::Record>, Unit<J> as NoFields<DstShape, J>, Own => NoField;
    [Tag, OtherTag, Own, Wanted] WithFields<I, Tag, Own> as Derived<SrcShape::Type, Tag, kind::Record>,
        WithFields<J, OtherTag, Wanted> as Derived<Dst, OtherTag, kind::Record>, Own => Wanted;
}

impl<SrcShape, DstShape, Name, Own, Ctx, Src, Dst> Arm<Name, Own, Covered, Ctx, Src, Dst>
    for Between<SrcShape, DstShape>
{
    type Needs = ();

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn arm<Errors: Report, Callees: Calls<()>>(source: Src) -> Errors::Result<Dst> {
        mismatched(source)
    }
}

/// Whether the number that the `other` variant of `DstShape` keeps holds every number of `SrcShape`.
type KeepsNumbers<SrcShape, DstShape> = And<
    And<
        <SrcShape as Enumerated>::Fieldless,
        Not<<Other<SrcShape> as Fallback<<SrcShape as Shape>::Type>>::KeepsText>,
    >,
    And<
        <Kept<DstShape> as HoldsAll<Numeric<ReprOf<SrcShape>>>>::Exactly,
        <Kept<DstShape> as HoldsAll<Kept<SrcShape>>>::Exactly,
    >,
>;

impl<
    SrcShape: Enumerated,
    DstShape: Enumerated<Type = Dst>,
    Name,
    Own,
    Ctx: Context,
    Src: Access<SrcShape::Type>,
    Dst,
> Arm<Name, Own, Found<Absent, ()>, Ctx, Src, Dst> for Between<SrcShape, DstShape>
where
    Dst: Variants<DstShape::Tag>,
    Kept<DstShape>: HoldsAll<Numeric<ReprOf<SrcShape>>> + HoldsAll<Kept<SrcShape>>,
    Ctx::Place: DemandsBeside<
            Or<
                And<Or<TakesAll<DstShape>, KeepsNumbers<SrcShape, DstShape>>, Not<IsDistinct<Ctx>>>,
                Ctx::Fallible,
            >,
            why::Beside<why::NoVariant<Name, ()>, Unwanted<Keys<DstShape>, Keys<SrcShape>>>,
            SrcShape::Type,
            Dst,
        >,
{
    type Needs = ();

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn arm<Errors: Report, Callees: Calls<()>>(source: Src) -> Errors::Result<Dst> {
        Errors::result(unmatched::<SrcShape, DstShape, Errors>(source.peek()))
    }
}

/// Hands a variant that `DstShape` lacks to its `other` variant.
#[cfg_attr(not(debug_assertions), inline(always))]
fn unmatched<SrcShape: Enumerated, DstShape: Enumerated, Errors: Report>(
    source: &SrcShape::Type,
) -> Outcome<DstShape::Type, Errors> {
    let position = position(source);
    let number = SrcShape::Fieldless::VALUE.then(|| number_of::<SrcShape>(position));
    let fallen = match (Other::<SrcShape>::kept(source), &number) {
        (Some(kept), _) => Other::<DstShape>::keep(kept),
        (None, Some(number)) if !TakesAll::<DstShape>::VALUE => {
            Other::<DstShape>::keep(Atom::Number(number.view()))
        }
        (None, _) => Other::<DstShape>::keep(Atom::Text(SrcShape::INFO.texts[position]))
            .filter(|_| TakesAll::<DstShape>::VALUE),
    };
    match fallen {
        Some(other) => Outcome::Done(other),
        None => {
            Outcome::fail(move || no_variant(SrcShape::INFO.declared[position], DstShape::INFO))
        }
    }
}

#[cold]
fn no_variant(name: &str, target: &Info) -> CastError {
    let accepted =
        Choices(target.known().map(|position| Excerpt::Quoted(target.matched[position])));
    failure!(
        UnknownName,
        "{} is no variant of {}: expected {accepted}",
        Excerpt::Quoted(name),
        target.name
    )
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

impl<I, Tag, Fields> Overlap for WithFields<I, Tag, Fields> {
    type Matched = Yes;
    type Unmatched = No;
}

impl Overlap for Covered {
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

/// Complains if no variant converts. It branches on whether the cast may fail and has no `other` to fall back on.
pub trait Meets<Counterparts, Place, Src, Dst> {}

impl<Counterparts, Place, Src, Dst> Meets<Counterparts, Place, Src, Dst> for No {}

impl<Counterparts: Overlap, Place, Src, Dst> Meets<Counterparts, Place, Src, Dst> for Yes where
    Or<Counterparts::Matched, Not<Counterparts::Unmatched>>: Demand<why::Disjoint, Place, Src, Dst>
{
}

impl<
    Ctx: Context,
    Src: Access<SrcShape::Type>,
    Dst,
    SrcShape: Enumerated,
    DstShape: Enumerated,
    Taken: Covers<SrcShape, Matches, Counterparts = Counterparts>,
    Matches,
    Counterparts,
> Rule<Ctx, Src, Dst> for Via<strategy::Enums<Taken>, SrcShape, DstShape>
where
    Keys<DstShape>: Supplies<Level0, Keys<SrcShape>, Plan: Move<Cases<DstShape>, Out = Matches>>,
    Keys<SrcShape>:
        Dispatch<Between<SrcShape, DstShape>, Cases<SrcShape>, Counterparts, Ctx, Src, Dst>,
    And<Ctx::Fallible, Not<<Other<DstShape> as Fallback<DstShape::Type>>::Exists>>:
        Meets<Counterparts, Ctx::Place, SrcShape::Type, Dst>,
{
    type Needs = <Keys<SrcShape> as Dispatch<
        Between<SrcShape, DstShape>,
        Cases<SrcShape>,
        Counterparts,
        Ctx,
        Src,
        Dst,
    >>::Needs;

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn run<Errors: Report, Callees: Calls<Self::Needs>>(source: Src) -> Outcome<Dst, Errors> {
        Errors::outcome(<Self as Rule<Ctx, Src, Dst>>::finish::<Errors, Callees>(source))
    }

    #[inline]
    fn finish<Errors: Report, Callees: Calls<Self::Needs>>(source: Src) -> Errors::Result<Dst> {
        visit::<SrcShape, Between<SrcShape, DstShape>, Counterparts, Ctx, Src, Dst, Errors, Callees>(
            source,
            Taken::POSITIONS,
        )
    }
}
