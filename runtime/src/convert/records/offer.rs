//! Taking a source apart into a trie of keys and a trie of values.

use crate::convert::derived::fields::{Layout, Scatter, Source};
use crate::engine::labels::Label;
use crate::engine::matching::plan::{Keep, Move};
use crate::engine::prelude::*;
use crate::engine::site::FieldName;
use crate::names::key::Leaf;

/// A [`Source`], taken apart into a trie.
///
/// If it is `Thorough`, flattened fields are merged in, and each key has the name that a compile
/// error would print. Most casts need neither.
/// A flattened field stays whole if it converts by hand to one that is flattened into the keys `For`.
pub trait Offer<Src, Thorough, For = ()>: Source<Src> {
    /// The keys.
    type Keys;
    /// The values.
    type Trie;

    /// Takes it apart.
    fn offer(source: Src) -> Self::Trie;
}

type Labelled<F, Src> = <<F as Source<Src>>::Shapes as Label<<F as Source<Src>>::Values>>::Out;
type Scattered<F, Src> = <<F as Source<Src>>::Layout as Scatter<Labelled<F, Src>>>::Trie;
type OwnKeys<F, Src> = <<F as Source<Src>>::Layout as Layout>::Keys;

impl<Src, F: Source<Src>, For> Offer<Src, No, For> for F
where
    F::Shapes: Label<F::Values>,
    F::Layout: Scatter<Labelled<F, Src>>,
{
    type Keys = OwnKeys<F, Src>;
    type Trie = Scattered<F, Src>;

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn offer(source: Src) -> Self::Trie {
        F::Layout::scatter(F::Shapes::label(F::split(source)))
    }
}

type NameTrie<L> = <L as Scatter<<L as Layout>::Names>>::Trie;
type NamedKeys<F, Src> = <OwnKeys<F, Src> as WithNames<NameTrie<<F as Source<Src>>::Layout>>>::Keys;
type Merging<F, Src, For> = <NamedKeys<F, Src> as Unflatten<Scattered<F, Src>, For>>::Plan;

impl<Src, F: Source<Src>, For> Offer<Src, Yes, For> for F
where
    F::Shapes: Label<F::Values>,
    F::Layout: Scatter<Labelled<F, Src>> + Scatter<<F::Layout as Layout>::Names>,
    OwnKeys<F, Src>: WithNames<NameTrie<F::Layout>>,
    NamedKeys<F, Src>: Unflatten<Scattered<F, Src>, For>,
{
    type Keys = <NamedKeys<F, Src> as Unflatten<Scattered<F, Src>, For>>::Keys;
    type Trie = <Merging<F, Src, For> as Move<Scattered<F, Src>>>::Out;

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn offer(source: Src) -> <Self as Offer<Src, Yes, For>>::Trie {
        let (all, ()) = Merging::<F, Src, For>::apply(<F as Offer<Src, No>>::offer(source));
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
pub trait Unflatten<Values, For> {
    /// The trie of all keys.
    type Keys;
    /// How to make the trie of all values.
    type Plan: Move<Values, Rest = ()>;
}

macro_rules! already_flat {
    ($([$($generics:ident)*] $keys:ty;)*) => {$(
        impl<V, For, $($generics),*> Unflatten<V, For> for $keys {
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
