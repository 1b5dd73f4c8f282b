//! The types on the way from `S`, a record of shape `F`, to a record of shape `G`, in context `C`.

use super::fields::{Gather, Layout, Offer, Optioned, Source, Target};
use crate::engine::plan::Move;
use crate::engine::prelude::*;
use crate::engine::row::{Convert, Pattern};
use crate::engine::rule::Entered;
use crate::engine::site::{Site, Unnamed};
use crate::engine::trie::Align;
use crate::key::Level0;

type Tracks<C> = <<C as Context>::Site as Site>::Tracks;
/// Whether a key of the target may be absent from the source, or must be found to be for an error.
pub(super) type Compares<C, G> = Or<<<G as Target>::Options as Optioned>::Tolerant, Tracks<C>>;
type Lasts<C, F, S, G> = Or<
    <C as Context>::Lasts,
    And<<F as Source<S>>::Lasts, <<G as Target>::Options as Optioned>::Lasts>,
>;
/// The target's keys.
pub(super) type Wanted<G> = <<G as Target>::Layout as Layout>::Keys;
/// How the source's trie becomes one with those.
pub(super) type Plan<C, F, S, G> =
    <Wanted<G> as Align<Compares<C, G>, Level0, <F as Offer<S>>::Keys>>::Plan;
/// That trie.
pub(super) type Aligned<C, F, S, G> = <Plan<C, F, S, G> as Move<<F as Offer<S>>::Trie>>::Out;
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
