//! Taking a source apart into a trie of keys and a trie of values.

use super::fields::{Layout, Scatter, Source};
use crate::engine::plan::{Keep, Move};
use crate::engine::prelude::*;
use crate::engine::row::Label;
use crate::engine::site::FieldName;
use crate::key::Leaf;

/// A [`Source`], taken apart into a trie.
///
/// If it is `Thorough`, flattened fields are merged in, and each key has the name that a compile
/// error would print. Most casts need neither.
pub trait Offer<S, Thorough>: Source<S> {
    /// The keys.
    type Keys;
    /// The values.
    type Trie;

    /// Takes it apart.
    fn offer(source: S) -> Self::Trie;
}

type Labelled<F, S> = <<F as Source<S>>::Shapes as Label<<F as Source<S>>::Values>>::Out;
type Scattered<F, S> = <<F as Source<S>>::Layout as Scatter<Labelled<F, S>>>::Trie;
type OwnKeys<F, S> = <<F as Source<S>>::Layout as Layout>::Keys;

impl<S, F: Source<S>> Offer<S, No> for F
where
    F::Shapes: Label<F::Values>,
    F::Layout: Scatter<Labelled<F, S>>,
{
    type Keys = OwnKeys<F, S>;
    type Trie = Scattered<F, S>;

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn offer(source: S) -> Self::Trie {
        F::Layout::scatter(F::Shapes::label(F::split(source)))
    }
}

type NameTrie<L> = <L as Scatter<<L as Layout>::Names>>::Trie;
type NamedKeys<F, S> = <OwnKeys<F, S> as WithNames<NameTrie<<F as Source<S>>::Layout>>>::Keys;
type Merging<F, S> = <NamedKeys<F, S> as Unflatten<Scattered<F, S>>>::Plan;

impl<S, F: Source<S>> Offer<S, Yes> for F
where
    F::Shapes: Label<F::Values>,
    F::Layout: Scatter<Labelled<F, S>> + Scatter<<F::Layout as Layout>::Names>,
    OwnKeys<F, S>: WithNames<NameTrie<F::Layout>>,
    NamedKeys<F, S>: Unflatten<Scattered<F, S>>,
{
    type Keys = <NamedKeys<F, S> as Unflatten<Scattered<F, S>>>::Keys;
    type Trie = <Merging<F, S> as Move<Scattered<F, S>>>::Out;

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn offer(source: S) -> <Self as Offer<S, Yes>>::Trie {
        let (all, ()) = Merging::<F, S>::apply(<F as Offer<S, No>>::offer(source));
        all
    }
}

/// Gives each key in a trie its name, from a trie of [`FieldName`]s.
pub trait WithNames<FieldNames> {
    /// The keys with their names.
    type Keys;
}

impl WithNames<()> for () {
    type Keys = ();
}

impl<H, Spelling, Unnamed, Name: FieldName> WithNames<Name> for Leaf<H, Spelling, Unnamed> {
    type Keys = Leaf<H, Spelling, Name::Wanted>;
}

impl<A: WithNames<NA>, B: WithNames<NB>, C: WithNames<NC>, D: WithNames<ND>, NA, NB, NC, ND>
    WithNames<(NA, NB, NC, ND)> for (A, B, C, D)
{
    type Keys = (A::Keys, B::Keys, C::Keys, D::Keys);
}

/// Merges the flattened fields beside a source's keys into them.
pub trait Unflatten<Values> {
    /// The trie of all keys.
    type Keys;
    /// How to make the trie of all values.
    type Plan: Move<Values, Rest = ()>;
}

macro_rules! already_flat {
    ($([$($generics:ident)*] $keys:ty;)*) => {$(
        impl<V, $($generics),*> Unflatten<V> for $keys {
            type Keys = Self;
            type Plan = Keep;
        }
    )*};
}

already_flat! {
    [] ();
    [H Spelling Name] Leaf<H, Spelling, Name>;
    [A B C D] (A, B, C, D);
}
