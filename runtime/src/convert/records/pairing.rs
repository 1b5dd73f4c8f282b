//! The way from `S`, a record of shape `F`, to a record of shape `G`, in context `C`.

use super::gaps::Padded;
use super::offer::Offer;
use crate::convert::derived::fields::{Gather, IsStrict, Layout, Optioned, Source, Target};
use crate::engine::context::WithSite;
use crate::engine::convert_row::Convert;
use crate::engine::matching::plan::Move;
use crate::engine::matching::spare::{Spare, Unwanted};
use crate::engine::matching::trie::{Blame, NoKeys, Supplies};
use crate::engine::prelude::*;
use crate::engine::site::{Site, Unnamed};
use crate::names::key::Level0;

pub(crate) type Tracks<Ctx> = <<Ctx as Context>::Site as Site>::Tracks;
type SourceOptions<SrcShape, Src> = <SrcShape as Source<Src>>::Options;
type TargetOptions<DstShape> = <DstShape as Target>::Options;
pub(crate) type SourceFlattens<SrcShape, Src> =
    <SourceOptions<SrcShape, Src> as Optioned>::Flattens;
pub(crate) type TargetFlattens<DstShape> = <TargetOptions<DstShape> as Optioned>::Flattens;
type HasGaps<SrcShape, Src, DstShape> = Or<
    <SourceOptions<SrcShape, Src> as Optioned>::HasGaps,
    <TargetOptions<DstShape> as Optioned>::HasGaps,
>;
/// Whether a key of the target may be absent from the source, or must be found to be for an error.
type Compares<Ctx, DstShape> = Or<<TargetOptions<DstShape> as Optioned>::Tolerant, Tracks<Ctx>>;

/// Takes a source apart, and puts its values in the target's order.
pub trait Pairing<Ctx, SrcShape, Src, DstShape> {
    /// The row of values.
    type Inputs;
    /// The values that the target does not ask for.
    type Rest;

    /// Moves the values.
    fn arrange(source: Src) -> (Self::Inputs, Self::Rest);
}

/// The [`Pairing`] of two records. They are [`Mirrored`] if the cast can only compile with the same
/// keys on both sides: the target needs all of its own, and the source has no more than that.
pub(crate) type PairingOf<Ctx, SrcShape, Src, DstShape> = If<
    And<
        Not<
            Or<
                Or<SourceFlattens<SrcShape, Src>, TargetFlattens<DstShape>>,
                Or<Compares<Ctx, DstShape>, HasGaps<SrcShape, Src, DstShape>>,
            >,
        >,
        <<SrcShape as Source<Src>>::Shapes as Pattern>::AsWide<<DstShape as Target>::Shapes>,
    >,
    Mirrored,
    Aligned<
        If<
            HasGaps<SrcShape, Src, DstShape>,
            Padded<DstShape>,
            Or<SourceFlattens<SrcShape, Src>, Tracks<Ctx>>,
        >,
    >,
>;

pub(crate) type Inputs<Ctx, SrcShape, Src, DstShape> =
    <PairingOf<Ctx, SrcShape, Src, DstShape> as Pairing<Ctx, SrcShape, Src, DstShape>>::Inputs;

/// The compiler sees at once that two tries are the same type, and is spared the walk through them.
pub enum Mirrored {}

impl<Ctx, SrcShape: Offer<Src, No>, Src, DstShape: Target> Pairing<Ctx, SrcShape, Src, DstShape>
    for Mirrored
where
    DstShape::Layout: Layout<Keys = SrcShape::Keys> + Gather<SrcShape::Trie>,
{
    type Inputs = <DstShape::Layout as Gather<SrcShape::Trie>>::Row;
    type Rest = ();

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn arrange(source: Src) -> (Self::Inputs, ()) {
        (DstShape::Layout::gather(SrcShape::offer(source)), ())
    }
}

/// Walks the two tries side by side.
pub struct Aligned<Thorough>(PhantomOf<Thorough>);

type Wanted<DstShape> = <<DstShape as Target>::Layout as Layout>::Keys;
type Plan<Ctx, DstShape, Keys> =
    <Keys as Supplies<Level0, Wanted<DstShape>, Compares<Ctx, DstShape>>>::Plan;
type Moved<Ctx, DstShape, Keys, Trie> = <Plan<Ctx, DstShape, Keys> as Move<Trie>>::Out;

/// The keys of a target, if it flattens a field.
pub(crate) type Flattening<DstShape> = If<TargetFlattens<DstShape>, Wanted<DstShape>, ()>;

impl<
    Ctx: Context,
    SrcShape: Offer<Src, Thorough, Flattening<DstShape>>,
    Src,
    DstShape: Target,
    Thorough,
> Pairing<Ctx, SrcShape, Src, DstShape> for Aligned<Thorough>
where
    SrcShape::Keys: Supplies<Level0, Wanted<DstShape>, Compares<Ctx, DstShape>>,
    Plan<Ctx, DstShape, SrcShape::Keys>: Move<SrcShape::Trie>,
    DstShape::Layout: Gather<Moved<Ctx, DstShape, SrcShape::Keys, SrcShape::Trie>>,
    Or<IsStrict<DstShape>, IsDistinct<Ctx>>: Leftovers<
            If<IsStrict<DstShape>, Unused, Collapses>,
            Ctx::Place,
            SrcShape::Type,
            DstShape::Type,
            Plan<Ctx, DstShape, SrcShape::Keys>,
            SrcShape::Keys,
        >,
{
    type Inputs =
        <DstShape::Layout as Gather<Moved<Ctx, DstShape, SrcShape::Keys, SrcShape::Trie>>>::Row;
    type Rest = <Plan<Ctx, DstShape, SrcShape::Keys> as Move<SrcShape::Trie>>::Rest;

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn arrange(source: Src) -> (Self::Inputs, Self::Rest) {
        let (trie, unused) = Plan::<Ctx, DstShape, SrcShape::Keys>::apply(SrcShape::offer(source));
        (DstShape::Layout::gather(trie), unused)
    }
}

/// The context of the fields of a pair.
pub(crate) type Matching<Ctx, SrcShape, Src, DstShape, Dst> = WithSite<
    Ctx,
    <<Ctx as Context>::Site as Site>::Match<
        <SrcShape as Shape>::Type,
        Dst,
        SpareFields<SrcShape, Src, DstShape>,
    >,
>;

/// The fields of a source that its target does not ask for.
pub struct SpareFields<SrcShape, Src, DstShape>(PhantomOf<(SrcShape, Src, DstShape)>);

impl<SrcShape: Offer<Src, Yes, Flattening<DstShape>>, Src, DstShape: Target> Spare
    for SpareFields<SrcShape, Src, DstShape>
where
    Unwanted<SrcShape::Keys, Wanted<DstShape>>: Spare,
{
    type Keys = <Unwanted<SrcShape::Keys, Wanted<DstShape>> as Spare>::Keys;
}

/// Complains of each field of the source that is left over. It branches on whether such a field is an error, so that the
/// leftover keys are only worked out when they matter.
pub trait Leftovers<Why, Place, Src, Dst, Plan, Keys> {}

impl<Why, Place, Src, Dst, Plan, Keys> Leftovers<Why, Place, Src, Dst, Plan, Keys> for No {}

impl<Why: Blame, Place, Src, Dst, Plan, Keys> Leftovers<Why, Place, Src, Dst, Plan, Keys> for Yes where
    Plan: Move<Keys, Rest: NoKeys<Why, Place, Src, Dst>>
{
}

/// The complaint of `deny_unused`.
pub enum Unused {}

impl Blame for Unused {
    type For<Name> = why::Unused<Name>;
}

/// The complaint about a key that loses a field.
pub enum Collapses {}

impl Blame for Collapses {
    type For<Name> = why::Collapse;
}

/// [`ToSlots`](crate::convert::derived::fields::ToSlots), without the names unless an error is to print them.
/// Records with the same types in the same order then share one proof and one function.
pub(crate) type Slots<Ctx, DstShape> = Convert<
    <DstShape as Target>::Shapes,
    If<
        Tracks<Ctx>,
        <<DstShape as Target>::Layout as Layout>::Names,
        <<DstShape as Target>::Shapes as Pattern>::Of<Unnamed>,
    >,
>;
