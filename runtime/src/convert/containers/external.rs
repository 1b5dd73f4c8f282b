//! The collections of other crates, which a feature turns from foreign types into sequences and maps.
//!
//! Any crate in a build can turn a feature on. So a pair that converts without it, by `From` or as an
//! instance, converts in the same way with it. One whose hasher has no `Default` cannot be built, and stays foreign.

use super::storage::{Sequence, Storage};
use crate::engine::pairs::identity::AreAlike;
use crate::engine::pairs::nesting::{Depth, Full, Nests};
use crate::engine::prelude::*;

/// The shape of such a collection, which is the sequence or map `Inner`, yields `Elements`, and keeps
/// them `Unique` or not.
pub struct External<Inner, Elements, Unique>(PhantomOf<(Inner, Elements, Unique)>);

shape!([Inner: Shape, Elements, Unique] External<Inner, Elements, Unique> as Inner::Type, reads from::External, builds to::External, parts Inner);

impl<Src, Inner, Elements, Unique> Show<Src> for External<Inner, Elements, Unique> {}

/// Whether converting each element would be more than moving it.
type Alters<Elements> = Not<<<Elements as Nests<Full>>::Depth as Depth>::IsInert>;

choose! {
    [Inner: Shape, Elements, Unique, DstShape: Shape] Via<strategy::FromExternal, External<Inner, Elements, Unique>, DstShape> => Route<Inner, DstShape>;
    [SrcShape: Shape, Inner: Shape, Elements, Unique] Via<strategy::ToExternal, SrcShape, External<Inner, Elements, Unique>> => Route<SrcShape, Inner>;

    // The crates have `From` for a `Vec` or an array of the same elements.
    [From: Storage, Own: Identify + Nests<Full>, Inner: Shape, Elements: Identify, Unique: Bool]
    Via<strategy::CollectExternal, Sequence<From, Own>, External<Inner, Elements, Unique>> => If<
        And<AreAlike<Own, Elements>, Or<And<Unique, From::Fixed>, And<Not<Unique>, Alters<Own>>>>,
        Via<strategy::Standard, Sequence<From, Own>, External<Inner, Elements, Unique>>,
        Via<strategy::ToExternal, Sequence<From, Own>, External<Inner, Elements, Unique>>,
    >;

    [Own: Shape + Identify + Nests<Full>, OwnElements, OwnUnique, Inner: Shape + Identify, Elements, Unique]
    Via<strategy::BothExternal, External<Own, OwnElements, OwnUnique>, External<Inner, Elements, Unique>> => If<
        And<AreAlike<Own, Inner>, Alters<Own>>,
        Via<strategy::Standard, Own, Inner>,
        Route<Own, Inner>,
    >;
}
