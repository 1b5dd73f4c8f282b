//! The way from `S`, a record of shape `F`, to a record of shape `G`, in context `C`.

use super::fields::{Gather, IsStrict, Layout, Optioned, Source, Target};
use super::offer::Offer;
use crate::engine::context::IsDistinct;
use crate::engine::convert_row::Convert;
use crate::engine::plan::Move;
use crate::engine::prelude::*;
use crate::engine::row::Pattern;
use crate::engine::site::{Site, Unnamed};
use crate::engine::trie::{Align, Blame, NoKeys};
use crate::key::Level0;

type Tracks<C> = <<C as Context>::Site as Site>::Tracks;
type SourceOptions<F, S> = <F as Source<S>>::Options;
type TargetOptions<G> = <G as Target>::Options;
type SourceFlattens<F, S> = <SourceOptions<F, S> as Optioned>::Flattens;
type TargetFlattens<G> = <TargetOptions<G> as Optioned>::Flattens;
/// Whether a key of the target may be absent from the source, or must be found to be for an error.
type Compares<C, G> = Or<<TargetOptions<G> as Optioned>::Tolerant, Tracks<C>>;

/// Takes a source apart, and puts its values in the target's order.
pub trait Pairing<C, F, S, G> {
    /// The row of values.
    type Inputs;
    /// The values that the target does not ask for.
    type Rest;

    /// Moves the values.
    fn arrange(source: S) -> (Self::Inputs, Self::Rest);
}

/// The [`Pairing`] of two records. They are [`Mirrored`] if the cast can only compile with the same
/// keys on both sides: the target needs all of its own, and the source has no more than that.
pub(super) type Way<C, F, S, G> = If<
    And<
        Not<Or<Or<SourceFlattens<F, S>, TargetFlattens<G>>, Compares<C, G>>>,
        <<F as Source<S>>::Shapes as Pattern>::AsWide<<G as Target>::Shapes>,
    >,
    Mirrored,
    Aligned<Or<SourceFlattens<F, S>, Tracks<C>>>,
>;

pub(super) type Inputs<C, F, S, G> = <Way<C, F, S, G> as Pairing<C, F, S, G>>::Inputs;

/// The compiler sees at once that two tries are the same type, and is spared the walk through them.
pub enum Mirrored {}

impl<C, F: Offer<S, No>, S, G: Target> Pairing<C, F, S, G> for Mirrored
where
    G::Layout: Layout<Keys = F::Keys> + Gather<F::Trie>,
{
    type Inputs = <G::Layout as Gather<F::Trie>>::Row;
    type Rest = ();

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn arrange(source: S) -> (Self::Inputs, ()) {
        (G::Layout::gather(F::offer(source)), ())
    }
}

/// Walks the two tries side by side.
pub struct Aligned<Thorough>(Names<Thorough>);

type Wanted<G> = <<G as Target>::Layout as Layout>::Keys;
type Plan<C, G, Keys> = <Wanted<G> as Align<Compares<C, G>, Level0, Keys>>::Plan;
type Moved<C, G, Keys, Trie> = <Plan<C, G, Keys> as Move<Trie>>::Out;

impl<C: Context, F: Offer<S, Thorough>, S, G: Target, Thorough> Pairing<C, F, S, G>
    for Aligned<Thorough>
where
    Wanted<G>: Align<Compares<C, G>, Level0, F::Keys>,
    Plan<C, G, F::Keys>: Move<F::Trie>,
    G::Layout: Gather<Moved<C, G, F::Keys, F::Trie>>,
    Or<IsStrict<G>, IsDistinct<C>>: Leftovers<
            If<IsStrict<G>, Unused, Collapses>,
            C::Place,
            F::Type,
            G::Type,
            Plan<C, G, F::Keys>,
            F::Keys,
        >,
{
    type Inputs = <G::Layout as Gather<Moved<C, G, F::Keys, F::Trie>>>::Row;
    type Rest = <Plan<C, G, F::Keys> as Move<F::Trie>>::Rest;

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn arrange(source: S) -> (Self::Inputs, Self::Rest) {
        let (trie, unused) = Plan::<C, G, F::Keys>::apply(F::offer(source));
        (G::Layout::gather(trie), unused)
    }
}

/// Implemented for "the source may have no unused field" if it has none, or if that is false. The
/// leftover keys are only worked out when they matter.
pub trait Leftovers<Why, Place, S, T, Plan, Keys> {}

impl<Why, Place, S, T, Plan, Keys> Leftovers<Why, Place, S, T, Plan, Keys> for No {}

impl<Why: Blame, Place, S, T, Plan, Keys> Leftovers<Why, Place, S, T, Plan, Keys> for Yes where
    Plan: Move<Keys, Rest: NoKeys<Why, Place, S, T>>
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
