//! The `lacks` option. A gap is a field that a source is known not to have, so the target takes its default.
//!
//! Each gap that the target asks for is added to the trie of the source, with a [`Gap`] for its value.

use super::offer::Offer;
use crate::convert::derived::fields::{Layout, Optioned, Source, Target};
use crate::convert::literals::wants::Wants;
use crate::engine::blame::Checked;
use crate::engine::matching::merge::Merge;
use crate::engine::pairs::identity::AreAlike;
use crate::engine::prelude::*;
use crate::names::key::{Leaf, Level0};

/// Stands for a field that one side lacks, and is its own shape. It gives any default, and takes and drops any value.
pub struct Gap;

shape!([] Gap as Self, reads from::Lacked, builds to::Dropped, parts ());

#[diagnostic::do_not_recommend]
impl Castable for Gap {
    type Shape = Self;
}

/// Gives the default of the target.
pub enum ByDefault {}

impl<Src, Dst: Default> Step<Src, Dst> for ByDefault {
    #[inline]
    fn step<Errors: Report>(_: Src) -> Outcome<Dst, Errors> {
        Outcome::Done(Dst::default())
    }
}

choose! {
    [DstShape] Via<strategy::Defaults, Gap, DstShape> => Checked<ByDefault, why::NoDefault, Yes>;
}

rule! {
    impl[Ctx, Src, SrcShape] Rule<Ctx, Src, Gap> for Via<strategy::Discard, SrcShape, Gap> {
        const TOTAL: bool = true;

        #[inline]
        fn run(_) {
            Outcome::Done(Gap)
        }
    }
}

/// Gaps: `()`, the key of one gap in a tuple, or a pair of these.
pub trait Pads<Keys, Trie, Wanted> {
    /// `Keys`, and each gap that is among the keys `Wanted`.
    type Keys;
    /// The values of those keys.
    type Trie;

    /// Adds the gaps to the values.
    fn pad(trie: Trie) -> Self::Trie;
}

impl<Keys, Trie, Wanted> Pads<Keys, Trie, Wanted> for () {
    type Keys = Keys;
    type Trie = Trie;

    #[inline]
    fn pad(trie: Trie) -> Trie {
        trie
    }
}

impl<Keys, Trie, Wanted, First, Second> Pads<Keys, Trie, Wanted> for (First, Second)
where
    First: Pads<Keys, Trie, Wanted>,
    Second: Pads<First::Keys, First::Trie, Wanted>,
{
    type Keys = Second::Keys;
    type Trie = Second::Trie;

    #[inline]
    fn pad(trie: Trie) -> Self::Trie {
        Second::pad(First::pad(trie))
    }
}

impl<Keys: Wants<Hash>, Trie, Wanted: Wants<Hash>, Hash, Spelling, IsAdded> Pads<Keys, Trie, Wanted>
    for (Leaf<Hash, Spelling, ()>,)
where
    Wanted::Answer: Bool<And<Not<Keys::Answer>> = IsAdded>,
    IsAdded: Adds<Leaf<Hash, Spelling, ()>, Keys, Trie>,
{
    type Keys = IsAdded::Keys;
    type Trie = IsAdded::Trie;

    #[inline]
    fn pad(trie: Trie) -> Self::Trie {
        IsAdded::add(trie)
    }
}

/// Adds the gap with this `Key`. It branches on whether the target wants that key, and the source has no value for it.
pub trait Adds<Key, Keys, Trie> {
    /// The keys afterwards.
    type Keys;
    /// The values afterwards.
    type Trie;

    /// Adds the gap to the values.
    fn add(trie: Trie) -> Self::Trie;
}

impl<Key, Keys, Trie> Adds<Key, Keys, Trie> for No {
    type Keys = Keys;
    type Trie = Trie;

    #[inline]
    fn add(trie: Trie) -> Trie {
        trie
    }
}

impl<Key, Keys: Merge<Level0, Trie, Key, Found<Gap, Gap>>, Trie> Adds<Key, Keys, Trie> for Yes {
    type Keys = Keys::Keys;
    type Trie = Keys::Values;

    #[inline]
    fn add(trie: Trie) -> Self::Trie {
        Keys::merge(trie, Found::new(Gap))
    }
}

/// What `from(P, lacks(..))` says on a target: a list of the shape of each such `P`, with its gaps.
pub trait GapsOf<SrcShape> {
    /// The gaps of the source with this shape.
    type Gaps;
}

impl<SrcShape> GapsOf<SrcShape> for () {
    type Gaps = ();
}

impl<SrcShape: Identify, Listed: Identify, Gaps, Rest: GapsOf<SrcShape>> GapsOf<SrcShape>
    for ((Listed, Gaps), Rest)
{
    type Gaps = If<AreAlike<Listed, SrcShape>, Gaps, Rest::Gaps>;
}

/// The [`Optioned`] facts of a source with the shape `SrcShape`, beside a target with the shape `DstShape`.
pub trait Gapped<SrcShape, DstShape> {
    /// The gaps that either of the two types names.
    type Gaps;
}

impl<
    Facts: Optioned,
    SrcShape,
    DstShape: Target<Options: Optioned<SourceGaps = List>>,
    List: GapsOf<SrcShape>,
> Gapped<SrcShape, DstShape> for Facts
{
    type Gaps = (Facts::Gaps, List::Gaps);
}

/// Makes an [`Offer`] thorough, and adds the gaps that the target with the shape `DstShape` asks for.
pub struct Padded<DstShape>(PhantomOf<DstShape>);

impl<Src, SrcShape, DstShape: Target, For, Gaps, Keys, Trie> Offer<Src, Padded<DstShape>, For>
    for SrcShape
where
    SrcShape: Source<Src, Options: Gapped<SrcShape, DstShape, Gaps = Gaps>>
        + Offer<Src, Yes, For, Keys = Keys, Trie = Trie>,
    Gaps: Pads<Keys, Trie, <DstShape::Layout as Layout>::Keys>,
{
    type Keys = Gaps::Keys;
    type Trie = Gaps::Trie;

    #[inline]
    fn offer(source: Src) -> Gaps::Trie {
        Gaps::pad(<SrcShape as Offer<Src, Yes, For>>::offer(source))
    }
}
