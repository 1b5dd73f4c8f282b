//! How a function calls the deep pairs that it needs.
//!
//! A rule's `Needs` are a [`Tree`], and its functions take a type that [`Calls`] the same tree. For each
//! leaf, that leads to the [`Body`] to call, and to what that one calls in turn. Nothing here proves that
//! those exist: the [`Root`] has, once for the whole table, and the bounds below hand its proof on.
//!
//! The table is never an argument of a function, whose name would then be as long as the table. A function
//! has the root instead, and names its `Table`, which the compiler works out once.

use core::convert::Infallible;

use crate::error::{Report, proved};
use crate::logic::{Names, No};
use crate::names::key::Identity;
use crate::tree::{Tree, leaf};

/// The conversion of a deep pair. It has one of the two functions.
pub trait Body {
    /// Its source, or what that refers to.
    type Source;
    /// Its target.
    type Target;
    /// The deep pairs that it calls.
    type Needs: Tree;

    /// Converts the source.
    fn call<Errors: Report, Callees: Calls<Self::Needs>>(
        _: Self::Source,
    ) -> Errors::Result<Self::Target> {
        proved()
    }

    /// Converts a reference to it.
    fn lend<Errors: Report, Callees: Calls<Self::Needs>>(
        _: &Self::Source,
    ) -> Errors::Result<Self::Target> {
        proved()
    }
}

/// The [`Body`] of a node that is no leaf.
pub struct NoBody<Src = Infallible, Dst = Infallible>(Names<(Src, Dst)>);

impl<Src, Dst> Body for NoBody<Src, Dst> {
    type Source = Src;
    type Target = Dst;
    type Needs = ();
}

/// The start of a table.
pub trait Tabulates {
    /// The table.
    type Table: Tree;
}

/// The start of a table all of whose pairs are proved.
pub trait Root: Tabulates<Table: Proves<<Self as Tabulates>::Table, Self>> + Sized {}

/// The proof that every pair in `Part` of the table of `R` has a body, which finds its needs in that table.
pub trait Proves<Part: Tree, R> {
    /// The same for the first child.
    type A: Proves<Part::A, R>;
    /// The second.
    type B: Proves<Part::B, R>;
    /// The third.
    type C: Proves<Part::C, R>;
    /// The fourth.
    type D: Proves<Part::D, R>;
    /// The body of a leaf.
    type Body: Body<Source = Part::Source, Target = Part::Target>;
    /// How that finds its needs.
    type Calls: Finds<<Self::Body as Body>::Needs, Root = R>;
}

/// Something that can be looked up in a `Table`.
pub trait Locate<Table: Tree> {
    /// What is there.
    type Found: Tree;
    /// Its proof, given that of the table.
    type Proof<R: Tabulates, All: Proves<Table, R>>: Proves<Self::Found, R>;
}

/// Implemented for what the table of `R` has, as a pair from `Src` to `Dst`. The compiler remembers that, and
/// so does not work the table out again for each function.
pub trait Listed<R: Tabulates, Src, Dst>:
    Locate<R::Table, Found: Tree<Source = Src, Target = Dst>>
{
}

impl<R: Tabulates, Src, Dst, Entry: Locate<R::Table, Found: Tree<Source = Src, Target = Dst>>>
    Listed<R, Src, Dst> for Entry
{
}

/// Belongs to a table.
pub trait Rooted {
    /// The start of the table.
    type Root: Tabulates;
}

impl Rooted for () {
    type Root = ();
}

impl<R: Tabulates, Entries> Rooted for Links<R, Entries> {
    type Root = R;
}

/// Finds each of `Needs` in a table, which may not be proved yet.
pub trait Finds<Needs: Tree>: Rooted {
    /// The same for the first child.
    type A: Finds<Needs::A, Root = Self::Root>;
    /// The second.
    type B: Finds<Needs::B, Root = Self::Root>;
    /// The third.
    type C: Finds<Needs::C, Root = Self::Root>;
    /// The fourth.
    type D: Finds<Needs::D, Root = Self::Root>;
    /// The entry of a leaf.
    type Entry: Listed<Self::Root, Needs::Source, Needs::Target>;
}

/// What a function is given to call its `Needs` with. Outside a table, that is `()`.
pub trait Calls<Needs: Tree>: Rooted<Root: Root> + Finds<Needs> {}

impl<Needs: Tree, Callees: Rooted<Root: Root> + Finds<Needs>> Calls<Needs> for Callees {}

type RootOf<Callees> = <Callees as Rooted>::Root;
type TableOf<Callees> = <RootOf<Callees> as Tabulates>::Table;
type Found<Need, Callees> = <<Callees as Finds<Need>>::Entry as Locate<TableOf<Callees>>>::Found;
type Proof<Need, Callees> = <<Callees as Finds<Need>>::Entry as Locate<TableOf<Callees>>>::Proof<
    RootOf<Callees>,
    TableOf<Callees>,
>;
type BodyOf<Need, Callees> =
    <Proof<Need, Callees> as Proves<Found<Need, Callees>, RootOf<Callees>>>::Body;
type CallsOf<Need, Callees> =
    <Proof<Need, Callees> as Proves<Found<Need, Callees>, RootOf<Callees>>>::Calls;

#[cfg_attr(not(debug_assertions), inline(always))]
pub(super) fn call<Need: Tree, Errors: Report, Callees: Calls<Need>>(
    source: Need::Source,
) -> Errors::Result<Need::Target> {
    BodyOf::<Need, Callees>::call::<Errors, CallsOf<Need, Callees>>(source)
}

#[cfg_attr(not(debug_assertions), inline(always))]
pub(super) fn lend<Need: Tree, Errors: Report, Callees: Calls<Need>>(
    source: &Need::Source,
) -> Errors::Result<Need::Target> {
    BodyOf::<Need, Callees>::lend::<Errors, CallsOf<Need, Callees>>(source)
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

impl Tabulates for () {
    type Table = Self;
}

impl Root for () {}

/// The entry of a node that is no leaf, which is also its own proof.
pub struct Stub<Src, Dst>(Names<(Src, Dst)>);

impl<Src, Dst> Tree for Stub<Src, Dst> {
    leaf!(Src, Dst, ());
}

impl<Src, Dst, Table: Tree> Locate<Table> for Stub<Src, Dst> {
    type Found = Self;
    type Proof<R: Tabulates, All: Proves<Table, R>> = Self;
}

/// Implements [`Finds`] for a node that is no leaf.
macro_rules! finds {
    ($([$($generics:tt)*] $finder:ty => $a:ty, $b:ty, $c:ty, $d:ty $(where [$($bounds:tt)*])?;)*) => {$(
        impl<Needs: Tree, $($generics)*> Finds<Needs> for $finder $(where $($bounds)*)? {
            type A = $a;
            type B = $b;
            type C = $c;
            type D = $d;
            type Entry = Stub<Needs::Source, Needs::Target>;
        }
    )*};
}

finds! {
    [] () => (), (), (), ();
    [R: Tabulates] Links<R, ()> => Self, Self, Self, Self;
    [R: Tabulates, A, B, C, D] Links<R, (A, B, C, D)> => Links<R, A>, Links<R, B>, Links<R, C>, Links<R, D> where [
        LinksTo<R, A>: Finds<Needs::A, Root = R>,
        LinksTo<R, B>: Finds<Needs::B, Root = R>,
        LinksTo<R, C>: Finds<Needs::C, Root = R>,
        LinksTo<R, D>: Finds<Needs::D, Root = R>,
    ];
}

/// Implements [`Proves`] for a node that is no leaf.
macro_rules! proves {
    ($([$($generics:tt)*] $part:ty;)*) => {$(
        impl<R: Tabulates, $($generics)*> Proves<Self, R> for $part {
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
    [Src, Dst] Stub<Src, Dst>;
    [A: Tree + Proves<A, R>, B: Tree + Proves<B, R>, C: Tree + Proves<C, R>, D: Tree + Proves<D, R>] (A, B, C, D);
}
