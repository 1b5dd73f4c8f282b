//! The table of all deep pairs that one of them needs, directly or not.
//!
//! It is a [`Tree`]: six levels, by the hashes of the two types, lead to a bucket, which is a list of
//! entries. It is filled breadth first, in rounds, so the depth of the proof does not grow with it.
//!
//! The compiler forgets the types that it has worked out for one bound before it turns to the next, unless the
//! bound gives a type parameter its value, as `State = Last` does. Each other way to write such a bound here would
//! have the whole table filled once more.

use super::calls::{Body, Finds, Links, LinksTo, Listed, Locate, Proves, Root, Tabulates};
use super::entry::{Entry, Expands, Keyed};
use crate::engine::blame::{Demand, why};
use crate::engine::site::{Here, Top};
use crate::logic::{Bool, If, Names, Or};
use crate::names::key::{D0, D1, D2, D3, Hashed, Identity, Symbol};
use crate::tree::{Addition, Compact, Tree};

/// A way down a tree: `()`, or a digit and the rest in a pair.
pub trait TreePath {
    /// What is there.
    type At<Part: Tree>: Tree;
    /// The tree with `New` there.
    type With<Part: Tree, New: Tree>: Tree;
    /// The proof of what is there.
    type Proof<Part: Tree, R, All: Proves<Part, R>>: Proves<Self::At<Part>, R>;
}

impl TreePath for () {
    type At<Part: Tree> = Part;
    type With<Part: Tree, New: Tree> = New;
    type Proof<Part: Tree, R, All: Proves<Part, R>> = All;
}

macro_rules! paths {
    ($($digit:ident: [$($before:ident)*] $child:ident [$($after:ident)*];)*) => {$(
        impl<Rest: TreePath> TreePath for ($digit, Rest) {
            type At<Part: Tree> = Rest::At<Part::$child>;
            type With<Part: Tree, New: Tree> = ($(Part::$before,)* Rest::With<Part::$child, New>, $(Part::$after,)*);
            type Proof<Part: Tree, R, All: Proves<Part, R>> = Rest::Proof<Part::$child, R, All::$child>;
        }
    )*};
}

paths! {
    D0: [] A [B C D];
    D1: [A] B [C D];
    D2: [A B] C [D];
    D3: [A B C] D [];
}

type Digits<S, Rest> = (<S as Symbol>::Low, (<S as Symbol>::Middle, (<S as Symbol>::High, Rest)));

/// The path to the bucket of a pair. The two symbols differ, for a cast from a type to itself.
type Index<Need> = Digits<
    <<Need as Keyed>::Source as Hashed>::A,
    Digits<<<Need as Keyed>::Target as Hashed>::B, ()>,
>;

/// A pair whose [`Index`] is a path, as every pair's is.
pub trait Bucketed: Keyed {
    /// That path.
    type Index: TreePath;
}

impl<Need: Keyed> Bucketed for Need
where
    Index<Need>: TreePath,
{
    type Index = Index<Need>;
}

type BucketOf<Need, Table> = <<Need as Bucketed>::Index as TreePath>::At<Table>;

impl<Need: Bucketed + Tree, Salt: Identity, Trail> Addition for Entry<Need, Salt, Trail> {
    type Added<To: Tree, Known: Tree> = <<Or<
        <BucketOf<Need, Known> as Tree>::Has<<Self as Tree>::Key>,
        <BucketOf<Need, To> as Tree>::Has<<Self as Tree>::Key>,
    > as Bool>::Unless<Push<Self, Need::Index>> as Addition>::Added<To, ()>;
}

/// Puts an entry in front of the bucket at `Index`.
pub struct Push<Entry, Index>(Names<(Entry, Index)>);

impl<Entry: Tree, Index: TreePath> Addition for Push<Entry, Index> {
    type Added<To: Tree, Known: Tree> = Index::With<To, (Entry, Index::At<To>, (), ())>;
}

/// `()`, or a tree whose children are an entry and a bucket.
pub trait Bucket<Key> {
    /// The path to the entry with this key.
    type TreePath;
}

impl<Key> Bucket<Key> for () {
    type TreePath = ();
}

impl<Key: Identity, First: Tree, Rest: Bucket<Key>> Bucket<Key> for (First, Rest, (), ()) {
    type TreePath = If<Key::Same<First::Key>, (D0, ()), (D1, Rest::TreePath)>;
}

type Within<Need, Salt, Table> =
    <BucketOf<Need, Table> as Bucket<<Need as Keyed>::Key<Salt>>>::TreePath;

impl<Need: Bucketed, Salt: Identity, Trail, Table: Tree> Locate<Table> for Entry<Need, Salt, Trail>
where
    BucketOf<Need, Table>: Bucket<<Need as Keyed>::Key<Salt>, TreePath: TreePath>,
{
    type Found = <Within<Need, Salt, Table> as TreePath>::At<BucketOf<Need, Table>>;
    type Proof<R: Tabulates, All: Proves<Table, R>> =
        <Within<Need, Salt, Table> as TreePath>::Proof<
            BucketOf<Need, Table>,
            R,
            <Need::Index as TreePath>::Proof<Table, R, All>,
        >;
}

/// A table that is being filled, and those of its entries that are `New` in this round.
pub struct Filling<Table, New>(Names<(Table, New)>);
/// A table that is complete.
pub struct Filled<Table>(Names<Table>);

/// Some rounds, in each of which the needs of the new entries are added.
pub trait Rounds<State> {
    /// The result.
    type State;
}

/// One round.
pub enum Once {}
/// Four times as many as `Fewer`, for the depth of one more.
pub struct Fourfold<Fewer>(Names<Fewer>);

/// As many rounds as the longest way to a pair may have steps.
type Enough = Fourfold<Fourfold<Fourfold<Fourfold<Once>>>>;

impl<Table, Any> Rounds<Filled<Table>> for Any {
    type State = Filled<Table>;
}

type Newer<Table, Needed> = <Needed as Addition>::Added<(), Table>;

impl<Table: Tree, New, Needed: Addition, Added> Rounds<Filling<Table, New>> for Once
where
    New: Expands<Needed: Compact<Tree = Needed>>,
    Newer<Table, Needed>: Compact<Tree = Added>,
    Added: Tree + Addition,
{
    type State = If<Added::IsEmpty, Filled<Table>, Filling<Added::Added<Table, ()>, Added>>;
}

impl<Table, New, Fewer, First, Second, Third, Fourth> Rounds<Filling<Table, New>>
    for Fourfold<Fewer>
where
    Fewer: Rounds<Filling<Table, New>, State = First>
        + Rounds<First, State = Second>
        + Rounds<Second, State = Third>
        + Rounds<Third, State = Fourth>,
{
    type State = Fourth;
}

/// The state after the last round.
pub trait Complete {
    /// The table.
    type Table: Tree;
}

impl<Table: Tree> Complete for Filled<Table> {
    type Table = Table;
}

impl<Table, New: Tree<IsEmpty: Demand<why::TooDeep, Here<Top>, (), ()>>> Complete
    for Filling<Table, New>
{
    type Table = ();
}

impl<R: Tabulates, Need, Salt, Trail, Needs: Tree> Finds<Needs>
    for Links<R, Entry<Need, Salt, Trail>>
where
    Entry<Need, Salt, Trail>: Listed<R, Needs::Source, Needs::Target>,
{
    type A = Links<R, ()>;
    type B = Links<R, ()>;
    type C = Links<R, ()>;
    type D = Links<R, ()>;
    type Entry = Entry<Need, Salt, Trail>;
}

/// The entry of `Need`, all of whose needs are in the table of `R`. As a trait of its own, it is only worked out
/// again for `Calls`, and not for each item of [`Proves`].
pub trait Resolves<R, Need: Body> {
    /// As in [`Proves`].
    type Calls: Finds<Need::Needs, Root = R>;
}

impl<R, Need: Body, Salt, Trail, Needed> Resolves<R, Need> for Entry<Need, Salt, Trail>
where
    Self: Expands<Needed = Needed>,
    LinksTo<R, Needed>: Finds<Need::Needs, Root = R>,
{
    type Calls = Links<R, Needed>;
}

impl<R: Tabulates, Need, Salt: Identity, Trail, Src, Dst> Proves<Self, R>
    for Entry<Need, Salt, Trail>
where
    Need: Tree<Source = Src, Target = Dst> + Keyed + Body<Source = Src, Target = Dst>,
    Self: Resolves<R, Need>,
{
    type A = ();
    type B = ();
    type C = ();
    type D = ();
    type Body = Need;
    type Calls = <Self as Resolves<R, Need>>::Calls;
}

/// The [`Root`] of the table that starts with `Need`.
pub struct Start<Need>(Names<Need>);

type Opening<Need> = Entry<Need, (), (<Need as Keyed>::Key<()>, (), ())>;

/// The pair that starts a table.
pub trait Seed {
    /// The state before the first round.
    type State;
}

impl<Need: Bucketed + Tree> Seed for Need {
    type State = Filling<<Opening<Need> as Addition>::Added<(), ()>, Opening<Need>>;
}

impl<Need: Seed<State = First>, First, Last: Complete> Tabulates for Start<Need>
where
    Enough: Rounds<First, State = Last>,
{
    type Table = Last::Table;
}

// The last bound is proved here for the sake of the caller, while the table is at hand.
impl<Need: Tree + Keyed, Table: Tree> Root for Start<Need>
where
    Self: Tabulates<Table = Table>,
    Table: Proves<Table, Self>,
    Starting<Need>: Finds<Need>,
{
}

/// How to call the pair that starts a table.
pub type Starting<Need> = Links<Start<Need>, Opening<Need>>;
