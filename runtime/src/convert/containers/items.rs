//! Reading a sequence, owned or borrowed.

#[cfg(feature = "alloc")]
use alloc::{
    collections::{BTreeSet, BinaryHeap, LinkedList, VecDeque},
    vec::Vec,
};
use core::{array, iter};
#[cfg(feature = "std")]
use std::collections::HashSet;

use crate::error::proved;

/// How many elements a [`Block`] has.
pub(crate) const BLOCK: usize = 16;
/// Elements that are converted with no loop among them.
pub type Block<T> = [T; BLOCK];

/// A sequence or a reference to one, whose elements can be looked at before they are taken.
pub trait Items: IntoIterator<IntoIter: ExactSizeIterator> {
    /// Whether it owns a buffer that a `Vec` of suitable elements can take over.
    const BUFFER: bool = false;
    /// Whether it is a `Vec` or a slice.
    const CONTIGUOUS: bool = false;

    /// Maps the elements without taking them.
    fn preview<U>(&self, look: impl FnMut(&Self::Item) -> U) -> impl ExactSizeIterator<Item = U>;

    /// Whether all the elements of its [buffer](Self::BUFFER) pass a test.
    fn all_pass(&mut self, _: impl FnMut(&mut Self::Item) -> bool) -> bool {
        proved()
    }

    /// Maps them in blocks, if it is contiguous, and then those that are left.
    fn blocks<U>(
        &self,
        look: impl Fn(&Self::Item) -> U + Copy,
    ) -> (impl Iterator<Item = Block<U>>, impl Iterator<Item = U>) {
        (iter::empty(), self.preview(look))
    }
}

macro_rules! items {
    ($($(#[$gate:meta])? [$($generics:tt)*] $sequence:ty $(, $contiguous:ident)?;)*) => {$(
        $(#[$gate])? impl<T, $($generics)*> Items for $sequence {
            $(
                const BUFFER: bool = items!(@true $contiguous);

                #[inline]
                fn all_pass(&mut self, test: impl FnMut(&mut T) -> bool) -> bool {
                    self.iter_mut().all(test)
                }
            )?
            items!(@methods T, |item| item $(, $contiguous)?);
        }

        $(#[$gate])? impl<'a, T, $($generics)*> Items for &'a $sequence {
            items!(@methods &'a T, |item| &item $(, $contiguous)?);
        }
    )*};
    (@true $ignored:ident) => { true };
    (@methods $item:ty, |$element:ident| $lent:expr $(, $contiguous:ident)?) => {
        #[inline]
        fn preview<U>(&self, mut look: impl FnMut(&$item) -> U) -> impl ExactSizeIterator<Item = U> {
            self.iter().map(move |$element| look($lent))
        }

        $(
            const CONTIGUOUS: bool = items!(@true $contiguous);

            #[inline]
            fn blocks<U>(
                &self,
                look: impl Fn(&$item) -> U + Copy,
            ) -> (impl Iterator<Item = Block<U>>, impl Iterator<Item = U>) {
                let ((blocks, rest), look) = (self.as_chunks::<BLOCK>(), move |$element| look($lent));
                (blocks.iter().map(move |block| array::from_fn(|at| look(&block[at]))), rest.iter().map(look))
            }
        )?
    };
}

items! {
    [const N: usize] [T; N];
    #[cfg(feature = "alloc")] [] Vec<T>, contiguous;
    #[cfg(feature = "alloc")] [] VecDeque<T>;
    #[cfg(feature = "alloc")] [] LinkedList<T>;
    #[cfg(feature = "alloc")] [] BinaryHeap<T>;
    #[cfg(feature = "alloc")] [] BTreeSet<T>;
    #[cfg(feature = "std")] [H] HashSet<T, H>;
    #[cfg(feature = "indexmap")] [H] indexmap::IndexSet<T, H>;
}

impl<'a, T> Items for &'a [T] {
    items!(@methods &'a T, |item| &item, contiguous);
}

#[cfg(feature = "smallvec")]
impl<A: smallvec::Array> Items for smallvec::SmallVec<A> {
    items!(@methods A::Item, |item| item);
}

#[cfg(feature = "smallvec")]
impl<'a, A: smallvec::Array> Items for &'a smallvec::SmallVec<A> {
    items!(@methods &'a A::Item, |item| &item);
}
