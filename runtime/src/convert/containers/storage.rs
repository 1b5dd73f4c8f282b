//! The sequence types: their shapes, and how each is built.

#[cfg(feature = "alloc")]
use alloc::vec::Vec;

use super::items::Block;
use crate::engine::pairs::IsNotGeneric;
use crate::engine::prelude::*;

/// The shape of the sequence type `D`, whose elements have shape `F`.
pub struct Sequence<D, F>(PhantomOf<(D, F)>);

shape!([D: Storage, F] Sequence<D, F> as D::Owned, reads from::Sequence, builds to::Sequence, parts F, static And<D::IsBare, IsNotGeneric<F>>);

impl<Src, D, F> Show<Src> for Sequence<D, F> {}

/// Stands for `[T]`, which cannot be named where a sized type is needed.
pub struct Slice<T>(PhantomOf<T>);

/// The length of a sequence that can have any.
pub enum AnyLength {}
/// The length of an array.
pub struct Length<const N: usize>;

/// A sequence type.
pub trait Storage {
    /// Itself, or a `Vec` for a slice.
    type Owned;
    /// [`AnyLength`] or [`Length`].
    type Length;
    /// Whether it is an array.
    type Fixed: Bool;
    /// Whether it is a set.
    type Unique: Bool;
    /// Whether its element is its only type argument.
    type IsBare: Bool;
}

#[cfg(feature = "alloc")]
type OwnedSlice<T> = Vec<T>;
#[cfg(not(feature = "alloc"))]
type OwnedSlice<T> = Slice<T>;

impl<T> Storage for Slice<T> {
    type Owned = OwnedSlice<T>;
    type Length = AnyLength;
    type Fixed = No;
    type Unique = No;
    type IsBare = Yes;
}

impl<T> Ownership<OwnedSlice<T>> for &[T] {
    type Borrowed = Yes;
}

/// The elements to build a collection from.
pub struct Supply<I: Iterator> {
    pub(crate) items: I,
    /// How many there are, or at most if they are filtered.
    pub(crate) length: usize,

    /// Whether two that collapse into one are a failure.
    pub(crate) apart: bool,
    /// Only sets, which need an allocator, show an element.
    #[cfg_attr(not(feature = "alloc"), allow(dead_code))]
    pub(crate) show: fn(&I::Item) -> Shown<'_>,
}

impl<I: ExactSizeIterator> Supply<I> {
    #[inline]
    pub(crate) fn new(items: I, apart: bool) -> Self {
        Self { length: items.len(), items, apart, show: |_| Shown::Hidden }
    }
}

/// A sequence type that can be built.
pub trait Collection: Sized {
    /// Its element.
    type Item;

    /// Converts and gathers the elements. A failure has the index of its element in its path.
    fn collect<I: Iterator, Errors: Report>(
        supply: Supply<I>,
        convert: impl FnMut(I::Item) -> Outcome<Self::Item, Errors>,
    ) -> Outcome<Self, Errors>;

    /// Whether [`Collection::reuse`] is implemented.
    const REUSES: bool = false;

    /// [`Collection::collect`], in the buffer of the `Vec` that the elements come out of.
    fn reuse<I: Iterator, Errors: Report>(
        _: I,
        _: impl FnMut(I::Item) -> Outcome<Self::Item, Errors>,
    ) -> Outcome<Self, Errors> {
        proved()
    }

    /// Gathers elements that need no checks, in the way that the optimiser handles best.
    #[inline]
    fn gather(_: impl Iterator<Item = Self::Item>) -> Self {
        proved()
    }

    /// Gathers the elements of a `Vec`.
    #[cfg(feature = "serde")]
    #[inline]
    fn from_vec(items: Vec<Self::Item>) -> Self {
        Self::gather(items.into_iter())
    }

    /// Gathers `length` elements that come in blocks, but for the last few.
    #[inline]
    fn gather_blocks(
        _length: usize,
        blocks: impl Iterator<Item = Block<Self::Item>>,
        rest: impl Iterator<Item = Self::Item>,
    ) -> Self {
        Self::gather(blocks.flatten().chain(rest))
    }
}

#[inline]
pub(crate) fn at_index<T, Errors: Report>(
    outcome: Outcome<T, Errors>,
    index: usize,
) -> Outcome<T, Errors> {
    outcome.amend(move |error| error.inside(Segment::Index(index)))
}

#[cold]
pub(crate) fn wrong_length(found: usize, expected: usize) -> CastError {
    let plural = if found == 1 { "" } else { "s" };
    failure!(WrongLength, "has {found} element{plural}: expected {expected}")
}

impl<T, const N: usize> Collection for [T; N] {
    type Item = T;

    #[inline]
    fn collect<I: Iterator, Errors: Report>(
        Supply { mut items, length, .. }: Supply<I>,
        mut convert: impl FnMut(I::Item) -> Outcome<T, Errors>,
    ) -> Outcome<Self, Errors> {
        if length != N {
            return Outcome::fail(|| wrong_length(length, N));
        }
        let mut tally = Tally::new();
        let slots: [_; N] = core::array::from_fn(|index| match items.next() {
            Some(item) if !tally.is_complete() => tally
                .keep(at_index(convert(item), index))
                .map_or(Outcome::Failed(()), Outcome::Done),
            _ => Outcome::Failed(()),
        });
        tally.finish(|| slots.map(|slot| slot.ok().unwrap_or_else(|| proved())))
    }

    #[inline]
    fn gather(mut items: impl Iterator<Item = T>) -> Self {
        core::array::from_fn(|_| items.next().unwrap_or_else(|| proved()))
    }
}

/// Whether `collect` builds a `Vec<Dst>` in the buffer of a `Vec<Src>`.
pub(crate) const fn fits_in_place<Src, Dst>() -> bool {
    size_of::<Dst>() <= size_of::<Src>() && align_of::<Dst>() == align_of::<Src>()
}

#[cfg(feature = "alloc")]
impl<T> Collection for Vec<T> {
    type Item = T;

    const REUSES: bool = true;

    /// Allocates once, when the first element has converted.
    #[inline]
    fn collect<I: Iterator, Errors: Report>(
        Supply { items, length, .. }: Supply<I>,
        mut convert: impl FnMut(I::Item) -> Outcome<T, Errors>,
    ) -> Outcome<Vec<T>, Errors> {
        let (mut all, mut tally, mut index) = (Vec::new(), Tally::new(), 0);
        for item in items {
            match convert(item) {
                Outcome::Done(value) => {
                    if all.capacity() == 0 {
                        all = Vec::with_capacity(length);
                    }
                    all.push(value);
                }
                Outcome::Failed(error) => {
                    tally = tally.with_index(error, index);
                    if tally.is_complete() {
                        break;
                    }
                }
            }
            index += 1;
        }
        attempt!(tally.verdict());
        Outcome::Done(all)
    }

    #[inline]
    fn reuse<I: Iterator, Errors: Report>(
        items: I,
        mut convert: impl FnMut(I::Item) -> Outcome<T, Errors>,
    ) -> Outcome<Self, Errors> {
        // `collect` takes the iterator whole, so to find more failures it has to go on past one.
        let (mut tally, mut index) = (Tally::new(), 0);
        let each = |item| {
            index += 1;
            // Going on past the last failure that is kept costs less than asking for each element.
            if !Errors::EXPLAINS && tally.is_complete() {
                return None;
            }
            match convert(item) {
                Outcome::Done(value) => Some(value),
                Outcome::Failed(error) => {
                    tally =
                        core::mem::replace(&mut tally, Tally::new()).with_index(error, index - 1);
                    None
                }
            }
        };
        let all = items.filter_map(each).collect();
        attempt!(tally.verdict());
        Outcome::Done(all)
    }

    #[inline]
    fn gather(items: impl Iterator<Item = T>) -> Self {
        items.collect()
    }

    #[cfg(feature = "serde")]
    #[inline]
    fn from_vec(items: Self) -> Self {
        items
    }

    #[inline]
    fn gather_blocks(
        length: usize,
        blocks: impl Iterator<Item = Block<T>>,
        rest: impl Iterator<Item = T>,
    ) -> Self {
        let mut all = Vec::with_capacity(length.div_ceil(super::items::BLOCK));
        all.extend(blocks);
        let mut all = all.into_flattened();
        all.extend(rest);
        all
    }
}

#[cfg(feature = "alloc")]
#[cold]
pub(crate) fn duplicate(value: &dyn core::fmt::Display, what: &str) -> CastError {
    failure!(Duplicate, "{value} would collapse into an earlier {what}")
}

/// [`Collection::collect`] for a set that `new` makes with some room. `insert` says whether an element is new.
#[cfg(feature = "alloc")]
pub(crate) fn collect_set<Set, Item, I: Iterator, Errors: Report>(
    Supply { items, length, apart, show }: Supply<I>,
    mut convert: impl FnMut(I::Item) -> Outcome<Item, Errors>,
    new: impl FnOnce(usize) -> Set,
    insert: impl Fn(&mut Set, Item) -> bool,
) -> Outcome<Set, Errors> {
    let (mut all, mut tally) = (new(length), Tally::new());
    for (index, item) in items.enumerate() {
        let seen = crate::scalar::Snapshot::new(if Errors::EXPLAINS {
            show(&item)
        } else {
            Shown::Hidden
        });
        if let Some(value) = tally.keep(at_index(convert(item), index))
            && !insert(&mut all, value)
            && apart
            && Errors::FALLIBLE
        {
            tally.add(Errors::new(|| {
                duplicate(&seen.or("this"), "element").inside(Segment::Index(index))
            }));
        }
        if tally.is_complete() {
            break;
        }
    }
    tally.finish(|| all)
}
