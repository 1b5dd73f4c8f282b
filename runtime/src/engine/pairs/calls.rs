//! How a function calls the deep pairs that it needs.
//!
//! A rule's `Needs` are a [`Tree`], and its functions take a type that [`Calls`] the same tree. For each
//! leaf, that leads to the [`Body`] to call, and to what that one calls in turn. Nothing here proves that
//! those exist: the [`Root`] has, once for the whole table, and the bounds below hand its proof on.
//!
//! The table is never an argument of a function, whose name would then be as long as the table. A function
//! has the root instead, and names its `Table`, which the compiler works out once.
//!
//! The opposite holds for implementations. Whenever the compiler uses one to build the program, it proves its
//! bounds again, and it remembers no proof with a lifetime anywhere in it. So none that is used for each pair may
//! have a bound on the root, or on [`Calls`]: that would fill the table anew. They take the table itself.

use core::convert::Infallible;

use crate::error::{Report, proved};
use crate::names::key::Identity;
use crate::typelevel::logic::{No, PhantomOf};
use crate::typelevel::symbol::{D0, D1, D2, D3};
use crate::typelevel::tree::{Tree, leaf};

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
pub struct NoBody<Src = Infallible, Dst = Infallible>(PhantomOf<(Src, Dst)>);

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
pub trait Root:
    Tabulates<Table: Proves<<Self as Tabulates>::Table, <Self as Tabulates>::Table>>
{
}

impl Tabulates for () {
    type Table = Self;
}

impl Root for () {}

/// The proof that every pair in `Part` of `Table` has a body, which finds its needs there.
pub trait Proves<Part: Tree, Table: Tree> {
    /// The proof for the first child.
    type A: Proves<Part::A, Table>;
    /// The second.
    type B: Proves<Part::B, Table>;
    /// The third.
    type C: Proves<Part::C, Table>;
    /// The fourth.
    type D: Proves<Part::D, Table>;
    /// The body of a leaf.
    type Body: Body<Source = Part::Source, Target = Part::Target>;
    /// The entries that it needs.
    type Entries: Finds<<Self::Body as Body>::Needs, Table>;
}

/// A way down a tree: `()`, or a digit and the rest in a pair.
pub trait TreePath {
    /// What is there.
    type At<Part: Tree>: Tree;
    /// The tree with `New` there.
    type With<Part: Tree, New: Tree>: Tree;
    /// The proof of what is there.
    type Proof<Part: Tree, Table: Tree, All: Proves<Part, Table>>: Proves<Self::At<Part>, Table>;
}

impl TreePath for () {
    type At<Part: Tree> = Part;
    type With<Part: Tree, New: Tree> = New;
    type Proof<Part: Tree, Table: Tree, All: Proves<Part, Table>> = All;
}

macro_rules! digits {
    ($($digit:ident: [$($before:ident)*] $child:ident [$($after:ident)*];)*) => {$(
        impl<Rest: TreePath> TreePath for ($digit, Rest) {
            type At<Part: Tree> = Rest::At<Part::$child>;
            type With<Part: Tree, New: Tree> = ($(Part::$before,)* Rest::With<Part::$child, New>, $(Part::$after,)*);
            type Proof<Part: Tree, Table: Tree, All: Proves<Part, Table>> = Rest::Proof<Part::$child, Table, All::$child>;
        }
    )*};
}

digits! {
    D0: [] A [B C D];
    D1: [A] B [C D];
    D2: [A B] C [D];
    D3: [A B C] D [];
}

/// The way to an entry. Its first steps are apart, so that the compiler takes each once for all the entries below.
pub trait EntryPath {
    /// The first step.
    type First: TreePath;
    /// The second.
    type Second: TreePath;
    /// The third.
    type Third: TreePath;
}

type At<Path, Part> = <Path as TreePath>::At<Part>;
type First<Entry> = <Entry as EntryPath>::First;
type Second<Entry> = <Entry as EntryPath>::Second;
type Third<Entry> = <Entry as EntryPath>::Third;

/// The part of `Table` that those steps lead to.
pub(super) type Near<Entry, Table> = At<Third<Entry>, At<Second<Entry>, At<First<Entry>, Table>>>;

/// A pair from `Src` to `Dst` that is in `Part` of a table.
pub trait Listed<Part: Tree, Src, Dst> {
    /// What is there.
    type Found: Tree<Source = Src, Target = Dst>;
    /// Its proof, given that of the part.
    type Proof<Table: Tree, All: Proves<Part, Table>>: Proves<Self::Found, Table>;
}

/// A tree of entries, one for each of `Needs`, that are in `Table`, which may not be proved yet. A part with no
/// needs is `()`.
pub trait Finds<Needs: Tree, Table: Tree> {
    /// The first child.
    type A: Finds<Needs::A, Table>;
    /// The second.
    type B: Finds<Needs::B, Table>;
    /// The third.
    type C: Finds<Needs::C, Table>;
    /// The fourth.
    type D: Finds<Needs::D, Table>;
    /// The entry of a leaf.
    type Entry: EntryPath + Listed<Near<Self::Entry, Table>, Needs::Source, Needs::Target>;
}

/// The root of a table, and some of its entries.
pub struct Links<Root, Entries>(PhantomOf<(Root, Entries)>);

/// What a function outside any table is given.
pub type NoLinks = Links<(), ()>;

/// A [`Links`].
pub trait Rooted {
    /// The root.
    type Root;
    /// The entries.
    type Entries;
}

impl<Root, Entries> Rooted for Links<Root, Entries> {
    type Root = Root;
    type Entries = Entries;
}

pub(crate) type RootOf<Callees> = <Callees as Rooted>::Root;
pub(crate) type TableOf<Callees> = <RootOf<Callees> as Tabulates>::Table;

/// What a function is given to call its `Needs` with.
pub trait Calls<Needs: Tree>: Rooted<Root: Root, Entries: Finds<Needs, TableOf<Self>>> {}

impl<Needs: Tree, Start, Table: Tree, Entries> Calls<Needs> for Links<Start, Entries>
where
    Start: Tabulates<Table = Table> + Root,
    Entries: Finds<Needs, Table>,
{
}

/// In a function that is given `$callees` for `Self::Needs`, those for a child of that, or for a child of a child.
macro_rules! part {
    ($callees:ident, $($child:ident)+) => {
        $crate::engine::pairs::calls::Links<
            $crate::engine::pairs::calls::RootOf<$callees>,
            part!(@ $callees, $callees::Entries, Self::Needs, $($child)+),
        >
    };
    (@ $callees:ident, $entries:ty, $needs:ty,) => { $entries };
    (@ $callees:ident, $entries:ty, $needs:ty, $child:ident $($more:ident)?) => {
        part!(
            @ $callees,
            <$entries as $crate::engine::pairs::calls::Finds<$needs, $crate::engine::pairs::calls::TableOf<$callees>>>::$child,
            <$needs as $crate::typelevel::tree::Tree>::$child,
            $($more)?
        )
    };
}
pub(crate) use part;

type Down<Path, Part, Table, All> = <Path as TreePath>::Proof<Part, Table, All>;
type NearProof<Entry, Table> = Down<
    Third<Entry>,
    At<Second<Entry>, At<First<Entry>, Table>>,
    Table,
    Down<Second<Entry>, At<First<Entry>, Table>, Table, Down<First<Entry>, Table, Table, Table>>,
>;

/// An item of the proof of the leaf `$need`, for a function that is given `$callees`.
macro_rules! proof {
    ($need:ident, $callees:ident, $item:ident) => {
        proof!(@ $need, <$callees::Entries as Finds<$need, TableOf<$callees>>>::Entry, TableOf<$callees>, $item)
    };
    (@ $need:ident, $entry:ty, $table:ty, $item:ident) => {
        <<$entry as Listed<Near<$entry, $table>, $need::Source, $need::Target>>::Proof<$table, NearProof<$entry, $table>>
            as Proves<<$entry as Listed<Near<$entry, $table>, $need::Source, $need::Target>>::Found, $table>>::$item
    };
}

#[cfg_attr(not(debug_assertions), inline(always))]
pub(super) fn call<Need: Tree, Errors: Report, Callees: Calls<Need>>(
    source: Need::Source,
) -> Errors::Result<Need::Target> {
    <proof!(Need, Callees, Body)>::call::<
        Errors,
        Links<Callees::Root, proof!(Need, Callees, Entries)>,
    >(source)
}

#[cfg_attr(not(debug_assertions), inline(always))]
pub(super) fn lend<Need: Tree, Errors: Report, Callees: Calls<Need>>(
    source: &Need::Source,
) -> Errors::Result<Need::Target> {
    <proof!(Need, Callees, Body)>::lend::<
        Errors,
        Links<Callees::Root, proof!(Need, Callees, Entries)>,
    >(source)
}

/// The entry of a node that is no leaf, which is also its own proof.
pub struct Stub<Src, Dst>(PhantomOf<(Src, Dst)>);

impl<Src, Dst> Tree for Stub<Src, Dst> {
    leaf!(Src, Dst, ());
}

impl<Src, Dst> EntryPath for Stub<Src, Dst> {
    type First = ();
    type Second = ();
    type Third = ();
}

impl<Src, Dst, Part: Tree> Listed<Part, Src, Dst> for Stub<Src, Dst> {
    type Found = Self;
    type Proof<Table: Tree, All: Proves<Part, Table>> = Self;
}

/// Implements [`Finds`] for a node that is no leaf.
macro_rules! finds {
    ($([$($generics:tt)*] $entries:ty => $a:ty, $b:ty, $c:ty, $d:ty;)*) => {$(
        impl<Needs: Tree, Table: Tree, $($generics)*> Finds<Needs, Table> for $entries {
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
    [A: Finds<Needs::A, Table>, B: Finds<Needs::B, Table>, C: Finds<Needs::C, Table>, D: Finds<Needs::D, Table>]
        (A, B, C, D) => A, B, C, D;
}

/// Implements [`Proves`] for a node that is no leaf.
macro_rules! proves {
    ($([$($generics:tt)*] $part:ty;)*) => {$(
        impl<Table: Tree, $($generics)*> Proves<Self, Table> for $part {
            type A = <Self as Tree>::A;
            type B = <Self as Tree>::B;
            type C = <Self as Tree>::C;
            type D = <Self as Tree>::D;
            type Body = NoBody<<Self as Tree>::Source, <Self as Tree>::Target>;
            type Entries = ();
        }
    )*};
}

proves! {
    [] ();
    [Src, Dst] Stub<Src, Dst>;
    [A: Tree + Proves<A, Table>, B: Tree + Proves<B, Table>, C: Tree + Proves<C, Table>, D: Tree + Proves<D, Table>] (A, B, C, D);
}
