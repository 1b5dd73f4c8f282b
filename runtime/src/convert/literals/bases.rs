//! The bases of a record literal.

use core::marker::PhantomData;

use super::open::Opens;
use super::operand::Uncover;
use super::take::Paths;
use crate::engine::prelude::*;
use crate::names::key::Identity;

/// A list of the types of bases.
pub trait Includes<Target> {
    /// Whether one is the struct with the shape `Target`.
    type Answer: Bool;
}

impl<Target> Includes<Target> for () {
    type Answer = No;
}

impl<
    Target: Identify,
    Src: Castable<Shape: Uncover<Src, Shape = Record>>,
    Record: Identify,
    More: Includes<Target>,
> Includes<Target> for (Src, More)
{
    type Answer = Or<<Record::Id<()> as Identity>::Same<Target::Id<()>>, More::Answer>;
}

/// A base with the shape `Record`, taken apart. `Used` lists the fields at which paths start.
pub struct Base<Record, Trie, Used>(pub(super) Trie, pub(super) PhantomOf<(Record, Used)>);

/// A list of bases as the macro gives it: each a pair of its value and of its [`Paths`]. The values at the
/// ends of those go into the trie `Written`, which has the forks of `Keys`.
pub trait Offered<Keys, Written> {
    /// The list of the [`Base`]s.
    type Bases;
    /// The trie with those values.
    type Written;

    /// Takes the bases apart.
    fn open(self, written: Written) -> (Self::Bases, Self::Written);
}

impl<Keys, Written> Offered<Keys, Written> for () {
    type Bases = ();
    type Written = Written;

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn open(self, written: Written) -> ((), Written) {
        ((), written)
    }
}

impl<
    Keys,
    Written,
    Src: Castable<Shape = Outer>,
    Outer,
    Record,
    Trie,
    List,
    More: Offered<Keys, List::Written>,
> Offered<Keys, Written> for ((Src, List), More)
where
    Outer: Uncover<Src, Shape = Record> + Opens<Src, Trie = Trie>,
    List: Paths<Record, Trie, Keys, Written>,
{
    type Bases = (Base<Record, List::Left, List::Used>, More::Bases);
    type Written = More::Written;

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn open(self, written: Written) -> (Self::Bases, Self::Written) {
        let ((base, paths), more) = self;
        let (left, written) = paths.follow(<Outer as Opens<Src>>::open(base), written);
        let (more, written) = more.open(written);
        ((Base(left, PhantomData), more), written)
    }
}

/// Two lists of bases, of which the second only gives the fields that the first does not have.
pub struct Behind<First, Second>(pub(crate) First, pub(crate) Second);

impl<Keys, Written, First: Offered<Keys, Written>, Second: Offered<Keys, First::Written>>
    Offered<Keys, Written> for Behind<First, Second>
{
    type Bases = Behind<First::Bases, Second::Bases>;
    type Written = Second::Written;

    #[inline]
    fn open(self, written: Written) -> (Self::Bases, Self::Written) {
        let (first, written) = self.0.open(written);
        let (second, written) = self.1.open(written);
        (Behind(first, second), written)
    }
}
