//! How a function calls the deep pairs that it needs.
//!
//! A rule's `Needs` are a [`Tree`], and its functions take a type that [`Calls`] the same tree. For
//! each leaf, that gives the [`Body`] to call and what that one calls in turn. Nothing here proves that
//! those exist: the [`Root`] has, once for the whole table, and the bounds below hand its proof on.
//!
//! The table is an argument of traits only, and never of a function, whose name would then be as long as
//! the table. A function has the root instead, and names `Root::Table`, which the compiler works out once.

use core::convert::Infallible;

use crate::error::{Report, proved};
use crate::key::Identity;
use crate::logic::{Bool, Names, No, Yes};

/// `()`, a leaf, or a tuple of four trees.
pub trait Tree {
    /// The first child, or `()`.
    type A: Tree;
    /// The second.
    type B: Tree;
    /// The third.
    type C: Tree;
    /// The fourth.
    type D: Tree;
    /// Whether it is `()`.
    type IsEmpty: Bool;
    /// The source of the pair at a leaf.
    type Source;
    /// Its target.
    type Target;
    /// Its key, if it is in a table.
    type Key: Identity;
}

/// The items of [`Tree`] for a node with no children.
macro_rules! leaf {
    ($source:ty, $target:ty, $key:ty) => {
        $crate::engine::pairs::calls::leaf!(@ [(), (), (), ()] No, $source, $target, $key);
    };
    (@ [$a:ty, $b:ty, $c:ty, $d:ty] $empty:ty, $source:ty, $target:ty, $key:ty) => {
        type A = $a;
        type B = $b;
        type C = $c;
        type D = $d;
        type IsEmpty = $empty;
        type Source = $source;
        type Target = $target;
        type Key = $key;
    };
}
pub(super) use leaf;

impl Tree for () {
    leaf!(@ [(), (), (), ()] Yes, Infallible, Infallible, ());
}

impl<A: Tree, B: Tree, C: Tree, D: Tree> Tree for (A, B, C, D) {
    leaf!(@ [A, B, C, D] No, Infallible, Infallible, ());
}

/// The needs of two rules.
pub(crate) type Both<A, B> = (A, B, (), ());

/// The conversion of a deep pair. It has one of the two functions.
pub trait Body {
    /// Its source, or what that refers to.
    type Source;
    /// Its target.
    type Target;
    /// The deep pairs that it calls.
    type Needs: Tree;

    /// Converts the source.
    fn call<E: Report, K: Calls<Self::Needs>>(_: Self::Source) -> E::Result<Self::Target> {
        proved()
    }

    /// Converts a reference to it.
    fn lend<E: Report, K: Calls<Self::Needs>>(_: &Self::Source) -> E::Result<Self::Target> {
        proved()
    }
}

/// The [`Body`] of a node that is no leaf.
pub struct NoBody<S = Infallible, T = Infallible>(Names<(S, T)>);

impl<S, T> Body for NoBody<S, T> {
    type Source = S;
    type Target = T;
    type Needs = ();
}

/// The start of a table, all of whose pairs are proved.
pub trait Root: Sized {
    /// The table, which is also the proof.
    type Table: Tree + Proves<Self::Table, Self::Table, Self>;
}

/// The proof that every pair in `Part` of the `Table` has a body, and finds its needs in the table.
pub trait Proves<Part: Tree, Table: Tree, R> {
    /// The same for the first child.
    type A: Proves<Part::A, Table, R>;
    /// The second.
    type B: Proves<Part::B, Table, R>;
    /// The third.
    type C: Proves<Part::C, Table, R>;
    /// The fourth.
    type D: Proves<Part::D, Table, R>;
    /// The body of a leaf.
    type Body: Body<Source = Part::Source, Target = Part::Target>;
    /// How that finds its needs.
    type Calls: Finds<<Self::Body as Body>::Needs, Table, Root = R>;
}

/// Something that belongs to a table.
pub trait Rooted {
    /// Its [`Root`].
    type Root;
}

/// Finds each of `Needs` in a `Table`, which may not be proved yet.
pub trait Finds<Needs: Tree, Table: Tree>: Rooted {
    /// The same for the first child.
    type A: Finds<Needs::A, Table, Root = Self::Root>;
    /// The second.
    type B: Finds<Needs::B, Table, Root = Self::Root>;
    /// The third.
    type C: Finds<Needs::C, Table, Root = Self::Root>;
    /// The fourth.
    type D: Finds<Needs::D, Table, Root = Self::Root>;
    /// The entry of a leaf.
    type Entry: Tree<Source = Needs::Source, Target = Needs::Target>;
    /// The proof of that entry, given that of the table.
    type Proof<All: Proves<Table, Table, Self::Root>>: Proves<Self::Entry, Table, Self::Root>;
}

/// What a function is given to call its `Needs` with. Outside a table, that is `()`.
pub trait Calls<Needs: Tree>: Rooted<Root: Root> + Finds<Needs, TableOf<Self>> {}

impl<Needs: Tree, K: Rooted<Root: Root> + Finds<Needs, TableOf<K>>> Calls<Needs> for K {}

type RootOf<K> = <K as Rooted>::Root;
pub(crate) type TableOf<K> = <RootOf<K> as Root>::Table;
type Entry<Need, K> = <K as Finds<Need, TableOf<K>>>::Entry;
type Proof<Need, K> = <K as Finds<Need, TableOf<K>>>::Proof<TableOf<K>>;
type BodyOf<Need, K> = <Proof<Need, K> as Proves<Entry<Need, K>, TableOf<K>, RootOf<K>>>::Body;
type CallsOf<Need, K> = <Proof<Need, K> as Proves<Entry<Need, K>, TableOf<K>, RootOf<K>>>::Calls;

#[cfg_attr(not(debug_assertions), inline(always))]
pub(super) fn call<Need: Tree, E: Report, K: Calls<Need>>(
    source: Need::Source,
) -> E::Result<Need::Target> {
    BodyOf::<Need, K>::call::<E, CallsOf<Need, K>>(source)
}

#[cfg_attr(not(debug_assertions), inline(always))]
pub(super) fn lend<Need: Tree, E: Report, K: Calls<Need>>(
    source: &Need::Source,
) -> E::Result<Need::Target> {
    BodyOf::<Need, K>::lend::<E, CallsOf<Need, K>>(source)
}

/// The entries of the table of the root `R` for a tree of needs. A part with no needs is `()`.
pub struct Links<R, Entries>(Names<(R, Entries)>);

/// Makes [`Links`]. While the entries are being worked out, the compiler then waits; given `Links` with a
/// hole in it, it would search without end.
pub trait Linking {
    /// Those for the root `R`.
    type To<R>;
}

impl<Entries> Linking for Entries {
    type To<R> = Links<R, Self>;
}

pub(super) type LinksTo<R, Entries> = <Entries as Linking>::To<R>;

impl<R, Entries> Rooted for Links<R, Entries> {
    type Root = R;
}

impl Rooted for () {
    type Root = Self;
}

impl Root for () {
    type Table = Self;
}

/// An entry and its proof, for a node that is no leaf.
pub struct Stub<S, T>(Names<(S, T)>);

impl<S, T> Tree for Stub<S, T> {
    leaf!(S, T, ());
}

/// Implements [`Finds`] for a node that is no leaf.
macro_rules! finds {
    ($([$($generics:tt)*] $finder:ty, $needs:ty => $a:ty, $b:ty, $c:ty, $d:ty $(where [$($bounds:tt)*])?;)*) => {$(
        impl<$($generics)*, Table: Tree> Finds<$needs, Table> for $finder $(where $($bounds)*)? {
            type A = $a;
            type B = $b;
            type C = $c;
            type D = $d;
            type Entry = Stub<<$needs as Tree>::Source, <$needs as Tree>::Target>;
            type Proof<All: Proves<Table, Table, Self::Root>> = Self::Entry;
        }
    )*};
}

finds! {
    [Needs: Tree] (), Needs => (), (), (), ();
    [R, Needs: Tree] Links<R, ()>, Needs => Self, Self, Self, Self;
    [R, Needs: Tree, A, B, C, D] Links<R, (A, B, C, D)>, Needs => Links<R, A>, Links<R, B>, Links<R, C>, Links<R, D> where [
        LinksTo<R, A>: Finds<Needs::A, Table, Root = R>,
        LinksTo<R, B>: Finds<Needs::B, Table, Root = R>,
        LinksTo<R, C>: Finds<Needs::C, Table, Root = R>,
        LinksTo<R, D>: Finds<Needs::D, Table, Root = R>,
    ];
}

/// Implements [`Proves`] for a node that is no leaf.
macro_rules! proves {
    ($([$($generics:tt)*] $part:ty;)*) => {$(
        impl<Table: Tree, R, $($generics)*> Proves<Self, Table, R> for $part {
            type A = <Self as Tree>::A;
            type B = <Self as Tree>::B;
            type C = <Self as Tree>::C;
            type D = <Self as Tree>::D;
            type Body = NoBody<<Self as Tree>::Source, <Self as Tree>::Target>;
            type Calls = Links<R, ()>;
        }
    )*};
}

proves! {
    [] ();
    [S, T] Stub<S, T>;
    [
        A: Tree + Proves<A, Table, R>, B: Tree + Proves<B, Table, R>,
        C: Tree + Proves<C, Table, R>, D: Tree + Proves<D, Table, R>
    ] (A, B, C, D);
}
