//! Reading a sequence, owned or borrowed.

use core::iter;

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

/// Implements [`Items`] for a sequence, and for a reference to one.
macro_rules! items {
    ([$($generics:tt)*] $sequence:ty, of $element:ty $(, $contiguous:ident)?) => {
        impl<$($generics)*> Items for $sequence {
            $(
                const BUFFER: bool = items!(@true $contiguous);

                #[inline]
                fn all_pass(&mut self, test: impl FnMut(&mut T) -> bool) -> bool {
                    self.iter_mut().all(test)
                }
            )?
            items!(@methods $element, |item| item $(, $contiguous)?);
        }

        impl<'a, $($generics)*> Items for &'a $sequence {
            items!(@methods &'a $element, |item| &item $(, $contiguous)?);
        }
    };
    (@true contiguous) => { true };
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
                let (blocks, rest): (&[Block<_>], _) = self.as_chunks();
                let look = move |$element| look($lent);
                (blocks.iter().map(move |block| core::array::from_fn(|at| look(&block[at]))), rest.iter().map(look))
            }
        )?
    };
}
pub(crate) use items;

impl<'a, T> Items for &'a [T] {
    items!(@methods &'a T, |item| &item, contiguous);
}
