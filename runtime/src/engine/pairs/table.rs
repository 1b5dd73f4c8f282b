//! The table of all deep pairs that one of them needs, directly or not.
//!
//! It is a [`Tree`]: six levels, by the hashes of the two types, lead to a bucket, which is a list of
//! entries. It is filled breadth first, in rounds, so the depth of the proof does not grow with it.
//!
//! The compiler forgets the types that it has worked out for one bound before it turns to the next, unless the
//! bound gives a type parameter its value, as `State = Last` does. Each other way to write such a bound here would
//! have the whole table filled once more.

use super::calls::{
    Body, EntryPath, Finds, Links, Listed, Near, Proves, Root, Tabulates, TreePath,
};
use super::entry::{Entry, Expands, Keyed};
use crate::engine::blame::{Demand, why};
use crate::engine::site::{Here, Top};
use crate::names::key::{Hashed, Identity};
use crate::typelevel::logic::{Bool, If, Or, PhantomOf};
use crate::typelevel::symbol::{D0, D1, Symbol};
use crate::typelevel::tree::{Addition, Compact, Tree};

type Digits<S, Rest> = (<S as Symbol>::Low, (<S as Symbol>::Middle, (<S as Symbol>::High, Rest)));

/// The path to the bucket of a pair. The two symbols differ, for a cast from a type to itself.
type Index<Need> = Digits<<<Need as Keyed>::Source as Hashed>::A, Onward<Need>>;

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

impl<Need: Bucketed + Tree, MetAt: Identity, Earlier> Addition for Entry<Need, MetAt, Earlier> {
    type Added<To: Tree, Known: Tree> = <<Or<
        <BucketOf<Need, Known> as Tree>::Has<<Self as Tree>::Key>,
        <BucketOf<Need, To> as Tree>::Has<<Self as Tree>::Key>,
    > as Bool>::Unless<Push<Self, Need::Index>> as Addition>::Added<To, ()>;
}

/// Puts an entry in front of the bucket at `Index`.
pub struct Push<Entry, Index>(PhantomOf<(Entry, Index)>);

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

impl<Need: Keyed, MetAt, Earlier, Symbols: Symbol> EntryPath for Entry<Need, MetAt, Earlier>
where
    Need::Source: Hashed<A = Symbols>,
    (Symbols::Low, ()): TreePath,
    (Symbols::Middle, ()): TreePath,
    (Symbols::High, ()): TreePath,
{
    type First = (Symbols::Low, ());
    type Second = (Symbols::Middle, ());
    type Third = (Symbols::High, ());
}

/// The path from where the [`EntryPath`] of a pair ends to its bucket.
type Onward<Need> = Digits<<<Need as Keyed>::Target as Hashed>::B, ()>;
type BucketIn<Need, Part> = <Onward<Need> as TreePath>::At<Part>;

impl<Need: Keyed, MetAt: Identity, Earlier, Part: Tree, Src, Dst, Within: TreePath>
    Listed<Part, Src, Dst> for Entry<Need, MetAt, Earlier>
where
    Onward<Need>: TreePath,
    BucketIn<Need, Part>: Bucket<Need::Key<MetAt>, TreePath = Within>,
    Within::At<BucketIn<Need, Part>>: Tree<Source = Src, Target = Dst>,
{
    type Found = Within::At<BucketIn<Need, Part>>;
    type Proof<Table: Tree, All: Proves<Part, Table>> = Within::Proof<
        BucketIn<Need, Part>,
        Table,
        <Onward<Need> as TreePath>::Proof<Part, Table, All>,
    >;
}

/// A table that is being filled, and those of its entries that are `New` in this round.
pub struct Growing<Table, New>(PhantomOf<(Table, New)>);
/// A table that is complete.
pub struct Filled<Table>(PhantomOf<Table>);

/// Some rounds, in each of which the needs of the new entries are added.
pub trait Rounds<State> {
    /// The result.
    type State;
}

/// One round.
pub enum Once {}
/// Four times as many as `Fewer`, for the depth of one more.
pub struct Fourfold<Fewer>(PhantomOf<Fewer>);

/// As many rounds as the longest way to a pair may have steps.
type Enough = Fourfold<Fourfold<Fourfold<Fourfold<Once>>>>;

impl<Table, Any> Rounds<Filled<Table>> for Any {
    type State = Filled<Table>;
}

type Newer<Table, Needed> = <Needed as Addition>::Added<(), Table>;

impl<Table: Tree, New, Needed: Addition, Added> Rounds<Growing<Table, New>> for Once
where
    New: Expands<Needed: Compact<Tree = Needed>>,
    Newer<Table, Needed>: Compact<Tree = Added>,
    Added: Tree + Addition,
{
    type State = If<Added::IsEmpty, Filled<Table>, Growing<Added::Added<Table, ()>, Added>>;
}

impl<Table, New, Fewer, First, Second, Third, Fourth> Rounds<Growing<Table, New>>
    for Fourfold<Fewer>
where
    Fewer: Rounds<Growing<Table, New>, State = First>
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
    for Growing<Table, New>
{
    type Table = ();
}

impl<Need, MetAt, Earlier, Needs: Tree, Table: Tree> Finds<Needs, Table>
    for Entry<Need, MetAt, Earlier>
where
    Self: EntryPath + Listed<Near<Self, Table>, Needs::Source, Needs::Target>,
{
    type A = ();
    type B = ();
    type C = ();
    type D = ();
    type Entry = Self;
}

/// The entry of `Need`, all of whose needs are in `Table`. As a trait of its own, it is only worked out again
/// for `Entries`, and not for each item of [`Proves`].
pub trait Resolves<Need: Body, Table: Tree> {
    /// The entries that the pair needs.
    type Entries: Finds<Need::Needs, Table>;
}

impl<Need: Body, MetAt, Earlier, Table: Tree, Needed: Finds<Need::Needs, Table>>
    Resolves<Need, Table> for Entry<Need, MetAt, Earlier>
where
    Self: Expands<Needed = Needed>,
{
    type Entries = Needed;
}

impl<Need, MetAt: Identity, Earlier, Src, Dst, Table: Tree> Proves<Self, Table>
    for Entry<Need, MetAt, Earlier>
where
    Need: Tree<Source = Src, Target = Dst> + Keyed + Body<Source = Src, Target = Dst>,
    Self: Resolves<Need, Table>,
{
    type A = ();
    type B = ();
    type C = ();
    type D = ();
    type Body = Need;
    type Entries = <Self as Resolves<Need, Table>>::Entries;
}

/// The [`Root`] of the table that starts with `Need`.
pub struct Start<Need>(PhantomOf<Need>);

type Opening<Need> = Entry<Need, (), (<Need as Keyed>::Key<()>, (), ())>;

/// The pair that starts a table.
pub trait Seed {
    /// The state before the first round.
    type State;
}

impl<Need: Bucketed + Tree> Seed for Need {
    type State = Growing<<Opening<Need> as Addition>::Added<(), ()>, Opening<Need>>;
}

impl<Need: Seed<State = First>, First, Last: Complete> Tabulates for Start<Need>
where
    Enough: Rounds<First, State = Last>,
{
    type Table = Last::Table;
}

impl<Need, Table: Tree + Proves<Table, Table>> Root for Start<Need> where
    Self: Tabulates<Table = Table>
{
}

/// How to call the pair that starts a table.
pub type Starting<Need> = Links<Start<Need>, Opening<Need>>;
