//! The types on the way from `S`, a record of shape `F`, to a record of shape `G`, in context `C`.

use super::fields::{Gather, Layout, Optioned, Source, Target};
use super::offer::{Offer, OwnKeys};
use crate::engine::plan::{Keep, Move};
use crate::engine::prelude::*;
use crate::engine::row::{Convert, Pattern};
use crate::engine::rule::Entered;
use crate::engine::site::{Site, Unnamed};
use crate::engine::trie::Align;
use crate::key::Level0;

type Tracks<C> = <<C as Context>::Site as Site>::Tracks;
type SourceOptions<F, S> = <F as Source<S>>::Options;
type TargetOptions<G> = <G as Target>::Options;
/// As in [`Offer`].
pub(super) type Thorough<C, F, S> = Or<<SourceOptions<F, S> as Optioned>::Flattens, Tracks<C>>;
/// Whether a key of the target may be absent from the source, or must be found to be for an error.
type Compares<C, G> = Or<<TargetOptions<G> as Optioned>::Tolerant, Tracks<C>>;
type Lasts<C, F, S, G> = Or<
    <C as Context>::Lasts,
    And<<SourceOptions<F, S> as Optioned>::Lasts, <TargetOptions<G> as Optioned>::Lasts>,
>;

/// Whether the cast can only compile if both records have the same keys: the target needs all of its
/// own, and the source has no more than that.
pub(super) type Mirrored<C, F, S, G> = And<
    Not<Or<Or<Thorough<C, F, S>, Compares<C, G>>, <TargetOptions<G> as Optioned>::Flattens>>,
    <<F as Source<S>>::Shapes as Pattern>::AsWide<<G as Target>::Shapes>,
>;

/// Finds the plan for a pair of records. It is implemented for [`Mirrored`].
pub trait Planner<C, F, S, G> {
    /// The plan.
    type Plan;
}

/// The compiler sees at once that two tries are the same type, and is spared the walk through them.
impl<C, F: Source<S>, S, G: Target> Planner<C, F, S, G> for Yes
where
    G::Layout: Layout<Keys = OwnKeys<F, S>>,
{
    type Plan = Keep;
}

impl<C: Context, F: Source<S> + Offer<S, Thorough<C, F, S>>, S, G: Target> Planner<C, F, S, G>
    for No
where
    Wanted<G>: Align<Compares<C, G>, Level0, Offered<C, F, S>>,
{
    type Plan = <Wanted<G> as Align<Compares<C, G>, Level0, Offered<C, F, S>>>::Plan;
}

/// The source's keys.
pub(super) type Offered<C, F, S> = <F as Offer<S, Thorough<C, F, S>>>::Keys;
/// Its values.
pub(super) type Trie<C, F, S> = <F as Offer<S, Thorough<C, F, S>>>::Trie;
/// The target's keys.
type Wanted<G> = <<G as Target>::Layout as Layout>::Keys;
/// How the source's trie becomes one with those.
pub(super) type Plan<C, F, S, G> = <Mirrored<C, F, S, G> as Planner<C, F, S, G>>::Plan;
/// That trie.
pub(super) type Aligned<C, F, S, G> = <Plan<C, F, S, G> as Move<Trie<C, F, S>>>::Out;
/// The same as a row, in the target's order.
pub(super) type Inputs<C, F, S, G> = <<G as Target>::Layout as Gather<Aligned<C, F, S, G>>>::Row;

/// [`ToSlots`](super::fields::ToSlots), without the names unless an error is to print them.
/// Records with the same types in the same order then share one proof and one function.
pub(super) type Slots<C, G> = Convert<
    <G as Target>::Shapes,
    If<
        Tracks<C>,
        <<G as Target>::Layout as Layout>::Names,
        <<G as Target>::Shapes as Pattern>::Of<Unnamed>,
    >,
>;

/// The context for the fields.
pub(super) type Inside<C, F, S, G> =
    Entered<C, <F as Shape>::Type, <G as Shape>::Type, Lasts<C, F, S, G>>;
