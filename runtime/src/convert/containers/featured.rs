//! The collections of other crates, which a feature turns from foreign types into sequences and maps.
//!
//! Any crate in a build can turn a feature on. So a pair that converts without it, by `From` or as an
//! instance, converts in the same way with it. One whose hasher has no `Default` cannot be built, and stays foreign.

use super::storage::{Sequence, Storage};
use crate::engine::pairs::identity::{AreAlike, Identify};
use crate::engine::pairs::nesting::{Depth, Full, Nests};
use crate::engine::prelude::*;

/// The shape of such a collection, which is the sequence or map `Inner`, yields `Elements`, and keeps
/// them `Unique` or not.
pub struct Featured<Inner, Elements, Unique>(Names<(Inner, Elements, Unique)>);

shape!([Inner: Shape, Elements, Unique] Featured<Inner, Elements, Unique> as Inner::Type, reads from::Featured, builds to::Featured, parts Inner);

impl<Src, Inner, Elements, Unique> Show<Src> for Featured<Inner, Elements, Unique> {}

/// Whether converting each element would be more than moving it.
type Alters<Elements> = Not<<<Elements as Nests<Full>>::Depth as Depth>::IsInert>;

choose! {
    [Inner: Shape, Elements, Unique, DstShape: Shape] Via<strategy::FromFeatured, Featured<Inner, Elements, Unique>, DstShape> => Route<Inner, DstShape>;
    [SrcShape: Shape, Inner: Shape, Elements, Unique] Via<strategy::ToFeatured, SrcShape, Featured<Inner, Elements, Unique>> => Route<SrcShape, Inner>;

    // The crates have `From` for a `Vec` or an array of the same elements.
    [From: Storage, Own: Identify + Nests<Full>, Inner: Shape, Elements: Identify, Unique: Bool]
    Via<strategy::CollectFeatured, Sequence<From, Own>, Featured<Inner, Elements, Unique>> => If<
        And<AreAlike<Own, Elements>, Or<And<Unique, From::Fixed>, And<Not<Unique>, Alters<Own>>>>,
        Via<strategy::Standard, Sequence<From, Own>, Featured<Inner, Elements, Unique>>,
        Via<strategy::ToFeatured, Sequence<From, Own>, Featured<Inner, Elements, Unique>>,
    >;

    [Own: Shape + Identify + Nests<Full>, OwnElements, OwnUnique, Inner: Shape + Identify, Elements, Unique]
    Via<strategy::BothFeatured, Featured<Own, OwnElements, OwnUnique>, Featured<Inner, Elements, Unique>> => If<
        And<AreAlike<Own, Inner>, Alters<Own>>,
        Via<strategy::Standard, Own, Inner>,
        Route<Own, Inner>,
    >;
}
