//! The collections of other crates, which a feature turns from foreign types into sequences and maps.
//!
//! Any crate in a build can turn a feature on. So a pair that converts without it, by `From` or as an
//! instance, converts in the same way with it. One whose hasher has no `Default` cannot be built, and stays foreign.

use super::storage::{AnyLength, Sequence, Storage};
use crate::engine::pairs::identity::{AreAlike, Identify};
use crate::engine::pairs::nesting::{Depth, Full, Nests};
use crate::engine::prelude::*;
use crate::engine::shape::{Compose, Part};

/// The shape of such a collection, which is the sequence or map `Inner`, yields `Elements`, and keeps
/// them `Unique` or not.
pub struct Featured<Inner, Elements, Unique>(Names<(Inner, Elements, Unique)>);

shape!([Inner: Shape, Elements, Unique] Featured<Inner, Elements, Unique> as Inner::Type, reads from::Featured, builds to::Featured, parts Inner);

impl<Src, Inner, Elements, Unique> Show<Src> for Featured<Inner, Elements, Unique> {}

macro_rules! sequences {
    ($($(#[$gate:meta])? [$($generics:tt)*] $sequence:ty, unique $unique:ty;)*) => {$(
        $(#[$gate])? const _: () = {
            #[diagnostic::do_not_recommend]
            impl<T: Castable, $($generics)*> Castable for $sequence {
                type Shape = Featured<Sequence<Self, T::Shape>, T::Shape, $unique>;
            }

            impl<T, F, $($generics)*> Compose<(Part<T, F>,)> for $sequence {
                type Shape = Featured<Sequence<Self, F>, F, $unique>;
            }

            impl<T, $($generics)*> Storage for $sequence {
                type Owned = Self;
                type Length = AnyLength;
                type Fixed = No;
                type Unique = $unique;
                type IsBare = No;
            }
        };
    )*};
}

sequences! {
    #[cfg(feature = "indexmap")] [H: core::hash::BuildHasher + Default] indexmap::IndexSet<T, H>, unique Yes;
    #[cfg(feature = "smallvec")] [A: smallvec::Array<Item = T>] smallvec::SmallVec<A>, unique No;
}

#[cfg(feature = "indexmap")]
const _: () = {
    use core::hash::{BuildHasher, Hash};

    use indexmap::IndexMap;

    use super::map::{Dictionary, Map};
    use super::tuple::Tuple;

    #[diagnostic::do_not_recommend]
    impl<K: Castable, V: Castable, Hasher: BuildHasher + Default> Castable for IndexMap<K, V, Hasher> {
        type Shape = Featured<Map<Self, K::Shape, V::Shape>, Tuple<(K::Shape, V::Shape)>, Yes>;
    }

    impl<K, V, F, H, Hasher: BuildHasher + Default> Compose<(Part<K, F>, Part<V, H>)>
        for IndexMap<K, V, Hasher>
    {
        type Shape = Featured<Map<Self, F, H>, Tuple<(F, H)>, Yes>;
    }

    impl<K: Eq + Hash, V, Hasher: BuildHasher + Default> Dictionary for IndexMap<K, V, Hasher> {
        type Key = K;
        type Value = V;

        #[inline]
        fn with_room(length: usize) -> Self {
            Self::with_capacity_and_hasher(length, Hasher::default())
        }

        #[inline]
        fn is_empty(&self) -> bool {
            Self::is_empty(self)
        }

        fn put(&mut self, key: K, value: V) -> bool {
            self.insert(key, value).is_none()
        }
    }
};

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
