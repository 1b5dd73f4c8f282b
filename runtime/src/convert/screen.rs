//! Looking at an owned record, to learn whether it converts, before it is taken apart.
//!
//! The path of a good value then has no call on it, and needs no spills. Only an optimised build
//! gains from that, so no other pays to prove it.

use super::fields::{Gather, Source, Target};
use super::offer::Offer;
use super::pairing::{Inputs, Inside, Pairing, Slots, Way};
use crate::engine::plan::Move;
use crate::engine::prelude::*;
use crate::engine::row::{Pattern, Screen};

/// Decides whether a source is looked at.
pub trait Screening<C, F, S, G> {
    /// Whether it is.
    type Screened: Bool;
}

#[cfg(debug_assertions)]
impl<C, F, S, G> Screening<C, F, S, G> for () {
    type Screened = No;
}

#[cfg(not(debug_assertions))]
impl<C: Context, F: Shape, S: Ownership<F::Type>, G: Target> Screening<C, F, S, G> for () {
    type Screened =
        And<C::Fallible, Not<Or<S::Borrowed, <G::Options as super::fields::Optioned>::Flattens>>>;
}

pub(super) type Screened<C, F, S, G> = <() as Screening<C, F, S, G>>::Screened;

/// Asks whether the fields of a source pass their rules. It is implemented for [`Screened`].
pub trait Look<C, L, F, S, G> {
    /// Asks.
    fn look(_: &S) -> bool {
        true
    }
}

impl<C, L, F, S, G> Look<C, L, F, S, G> for No {}

impl<C: Context, L, F: Source<S, Shapes: Pattern>, S, G: Target<Shapes: Pattern>>
    Look<C, L, F, S, G> for Yes
where
    Way<C, F, S, G>: Pairing<C, F, S, G>,
    Slots<C, G>: for<'x> Retrace<
            Inside<C, F, S, G>,
            L,
            F,
            <Way<C, F, S, G> as Pairing<C, F, S, G>>::Thorough,
            G,
            <Way<C, F, S, G> as Pairing<C, F, S, G>>::Plan,
            Inputs<C, F, S, G>,
            &'x S,
        >,
{
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn look(source: &S) -> bool {
        Slots::<C, G>::retrace(source)
    }
}

/// Takes the reference `S` along the same way as the source, to the [`Screen`] of a row.
pub trait Retrace<C, L, F, Thorough, G, Plan, Inputs, S> {
    /// Whether all its fields pass.
    fn retrace(source: S) -> bool;
}

impl<C, L, F: Offer<S, Thorough>, Thorough, G: Target, Plan: Move<F::Trie>, Inputs, S, Row>
    Retrace<C, L, F, Thorough, G, Plan, Inputs, S> for Row
where
    G::Layout: Gather<Plan::Out>,
    Row: Screen<C, L, Inputs, G::Values, <G::Layout as Gather<Plan::Out>>::Row>,
{
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn retrace(source: S) -> bool {
        Row::screen(G::Layout::gather(Plan::apply(F::offer(source)).0))
    }
}
