//! The table of all sequence and map types. A row is all that the runtime needs of its type.
//!
//! The collection of another crate is `External`, since it is a foreign type in a build that lacks its feature.

// Which of these a build uses depends on its features.
#![allow(unused_imports, unused_macros)]

#[cfg(feature = "alloc")]
use alloc::{
    collections::{BTreeMap, BTreeSet, BinaryHeap, LinkedList, VecDeque},
    vec::Vec,
};
use core::hash::{BuildHasher, Hash};
#[cfg(feature = "std")]
use std::collections::{HashMap, HashSet};

#[cfg(any(feature = "indexmap", feature = "smallvec"))]
use super::containers::external::External;
use super::containers::items::{Block, Items, items};
#[cfg(feature = "alloc")]
use super::containers::map::{Dictionary, Map};
use super::containers::storage::{self, AnyLength, Collection, Length, Sequence, Storage, Supply};
use super::containers::tuple::Tuple;
use super::foreign::layers::{IntoFirst, IntoLast, Layer, layers};
use crate::engine::prelude::*;
use crate::engine::shape::{Compose, Part};
use crate::typelevel::logic::or_usual;

/// The shape `$own`, which yields `$elements`, inside `External` if the row has that.
macro_rules! wrapped {
    ($own:ty, $elements:ty, $is_unique:ty) => { $own };
    ($own:ty, $elements:ty, $is_unique:ty, $external:ident) => { $external<$own, $elements, $is_unique> };
}

/// Declares sequence types, whose element is called `T`. A row leaves out the columns that do not apply.
///
/// - `length` is the length of an array.
/// - `is_set` says that no element is there twice.
/// - `is_bare: No` says that the type has a type argument besides its element.
/// - `storage: contiguous` says that the elements are a slice in a buffer of their own.
/// - `element` names the element of a type that has no argument `T`, and `of` is the argument that it belongs to.
/// - `from_vec` has the bounds under which the type is collected from a `Vec`.
/// - `by_inserting` has the bounds under which elements are inserted, and makes an empty set with room for some.
///
/// A type with neither of the last two implements [`Collection`] itself.
macro_rules! sequences {
    ($(
        $(#[$gate:meta])?
        impl[$($generics:tt)*] $sequence:ty {
            $(shape: $external:ident,)?
            $(length: $length:ty, is_fixed: $is_fixed:ty,)?
            $(is_set: $is_set:ty,)?
            $(is_bare: $is_bare:ty,)?
            $(storage: $contiguous:ident,)?
            $(element: $element:ty, of: $parameter:ident: $bound:path,)?
            $(from_vec: $collects:tt,)?
            $(by_inserting: $inserts:tt, new: $new:expr,)?
        }
    )*) => {$(
        $(#[$gate])?
        const _: () = {
            #[diagnostic::do_not_recommend]
            impl<T: Castable, $($generics)*> Castable for $sequence {
                type Shape = wrapped!(Sequence<Self, T::Shape>, T::Shape, or_usual!(No $(, $is_set)?) $(, $external)?);
            }

            impl<T, Element, $($generics)*> Compose<(Part<T, Element>,)> for $sequence {
                type Shape = wrapped!(Sequence<Self, Element>, Element, or_usual!(No $(, $is_set)?) $(, $external)?);
            }

            impl<T, $($generics)*> Storage for $sequence {
                type Owned = Self;
                type Length = or_usual!(AnyLength $(, $length)?);
                type Fixed = or_usual!(No $(, $is_fixed)?);
                type Unique = or_usual!(No $(, $is_set)?);
                type IsBare = or_usual!(Yes $(, $is_bare)?);
            }

            sequences!(@items [$($generics)*] $sequence $(, of $parameter: $bound => $element)? $(, $contiguous)?);
            layers!(one [$($generics)*] $sequence);
            sequences!(@collection [$($generics)*] $sequence $(, $collects)? $(, $inserts, $new)?);
        };
    )*};
    (@items $generics:tt $sequence:ty, of $parameter:ident: $bound:path => $element:ty) => {
        items!([$parameter: $bound] $sequence, of $element);
    };
    (@items [$($generics:tt)*] $sequence:ty $(, $contiguous:ident)?) => {
        items!([T, $($generics)*] $sequence, of T $(, $contiguous)?);
    };
    (@collection $generics:tt $sequence:ty) => {};
    (@collection [$($generics:tt)*] $sequence:ty, [$($bounds:tt)*] $(, $new:expr)?) => {
        impl<T, $($generics)*> Collection for $sequence where $($bounds)* {
            type Item = T;

            fn collect<I: Iterator, Errors: Report>(
                supply: Supply<I>,
                convert: impl FnMut(I::Item) -> Outcome<T, Errors>,
            ) -> Outcome<Self, Errors> {
                sequences!(@collect supply, convert $(, $new)?)
            }

            fn gather(items: impl Iterator<Item = T>) -> Self {
                items.collect()
            }
        }
    };
    (@collect $supply:ident, $convert:ident) => { Vec::collect($supply, $convert).map(Self::from_iter) };
    (@collect $supply:ident, $convert:ident, $new:expr) => { storage::collect_set($supply, $convert, $new, Self::insert) };
}

sequences! {
    impl[const N: usize] [T; N] { length: Length<N>, is_fixed: Yes, }
    #[cfg(feature = "alloc")]
    impl[] Vec<T> { storage: contiguous, }
    #[cfg(feature = "alloc")]
    impl[] VecDeque<T> { from_vec: [], }
    #[cfg(feature = "alloc")]
    impl[] LinkedList<T> { from_vec: [], }
    #[cfg(feature = "alloc")]
    impl[] BinaryHeap<T> { from_vec: [T: Ord], }
    #[cfg(feature = "alloc")]
    impl[] BTreeSet<T> { is_set: Yes, by_inserting: [T: Ord], new: |_| Self::new(), }
    #[cfg(feature = "std")]
    impl[H] HashSet<T, H> {
        is_set: Yes,
        is_bare: No,
        by_inserting: [T: Eq + Hash, H: BuildHasher + Default],
        new: |room| Self::with_capacity_and_hasher(room, H::default()),
    }
    #[cfg(feature = "indexmap")]
    impl[H: BuildHasher + Default] indexmap::IndexSet<T, H> {
        shape: External,
        is_set: Yes,
        is_bare: No,
        by_inserting: [T: Eq + Hash],
        new: |room| Self::with_capacity_and_hasher(room, H::default()),
    }
    #[cfg(feature = "smallvec")]
    impl[A: smallvec::Array<Item = T>] smallvec::SmallVec<A> {
        shape: External,
        is_bare: No,
        element: A::Item, of: A: smallvec::Array,
        from_vec: [],
    }
}

/// Declares map types, whose key is called `K` and whose value is called `V`.
///
/// - `built` has the bounds under which the type is built, and `new` makes an empty map with room for some entries.
/// - `key_set` is a map of the same keys to `()`.
/// - `take` removes an entry and gives it with its position, and `put_back` undoes that.
macro_rules! maps {
    ($(
        $(#[$gate:meta])?
        impl[$($generics:tt)*] $map:ty {
            $(shape: $external:ident,)?
            built: [$($bounds:tt)*],
            new: $new:expr,
            key_set: $key_set:ty,
            $(take: $take:path, put_back: $put_back:path,)?
        }
    )*) => {$(
        $(#[$gate])?
        const _: () = {
            #[diagnostic::do_not_recommend]
            impl<K: Castable, V: Castable, $($generics)*> Castable for $map {
                type Shape = wrapped!(Map<Self, K::Shape, V::Shape>, Tuple<(K::Shape, V::Shape)>, Yes $(, $external)?);
            }

            impl<K, V, Key, Value, $($generics)*> Compose<(Part<K, Key>, Part<V, Value>)> for $map {
                type Shape = wrapped!(Map<Self, Key, Value>, Tuple<(Key, Value)>, Yes $(, $external)?);
            }

            impl<K, V, $($generics)*> Dictionary for $map where $($bounds)* {
                type Key = K;
                type Value = V;
                type KeySet = $key_set;

                #[inline]
                fn with_room(length: usize) -> Self {
                    ($new)(length)
                }

                fn is_empty(&self) -> bool {
                    Self::is_empty(self)
                }

                #[inline]
                fn put(&mut self, key: K, value: V) -> bool {
                    self.insert(key, value).is_none()
                }

                fn value_mut(&mut self, key: &K) -> Option<&mut V> {
                    self.get_mut(key)
                }

                maps!(@removal $($take, $put_back)?);
            }

            layers!(two [$($generics)*] $map);
        };
    )*};
    (@removal) => {
        fn take(&mut self, key: &K) -> Option<(usize, K, V)> {
            self.remove_entry(key).map(|(key, value)| (0, key, value))
        }
    };
    (@removal $take:path, $put_back:path) => {
        fn take(&mut self, key: &K) -> Option<(usize, K, V)> {
            $take(self, key)
        }

        fn put_back(&mut self, position: usize, key: K, value: V) {
            $put_back(self, position.min(self.len()), key, value);
        }
    };
}

maps! {
    #[cfg(feature = "alloc")]
    impl[] BTreeMap<K, V> { built: [K: Ord], new: |_| Self::new(), key_set: BTreeMap<K, ()>, }
    #[cfg(feature = "std")]
    impl[H] HashMap<K, V, H> {
        built: [K: Eq + Hash, H: BuildHasher + Default],
        new: |room| Self::with_capacity_and_hasher(room, H::default()),
        key_set: HashMap<K, (), H>,
    }
    #[cfg(feature = "indexmap")]
    impl[H: BuildHasher + Default] indexmap::IndexMap<K, V, H> {
        shape: External,
        built: [K: Eq + Hash],
        new: |room| Self::with_capacity_and_hasher(room, H::default()),
        key_set: indexmap::IndexMap<K, (), H>,
        take: Self::shift_remove_full, put_back: Self::shift_insert,
    }
}
