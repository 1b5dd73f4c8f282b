//! The table of all deep pairs that one of them needs, directly or not.
//!
//! It is a [`Tree`]: six levels, by the hashes of the two types, lead to a bucket, which is a list of
//! entries. It is filled breadth first, in rounds, so the depth of the proof does not grow with it.

use super::calls::{Body, Finds, Links, LinksTo, Proves, Root, Tree, leaf};
use crate::engine::blame::{Demand, why};
use crate::engine::site::{Here, Top};
use crate::key::{D0, D1, D2, D3, Hashed, Identity, Mark, Symbol, symbols};
use crate::logic::{And, Bool, If, Names, No, Yes};

/// What tells a deep pair from the others.
pub trait Keyed {
    /// A hash of its source type.
    type Source: Hashed;
    /// A hash of its target type.
    type Target: Hashed;
    /// Whether no other pair has its key.
    type IsExact: Bool;
    /// Whether the generic pairs in it have the same arguments as it has.
    type IsUniform: Bool;
    /// Its key, followed by `Tail`.
    type Key<Tail: Identity>: Identity;
}

/// A pair in a table.
///
/// Two instances of a generic type may have one key, so a `Salt` follows theirs: the place where the pair
/// was met. A recursive call must not get a new one, so the `Trail` lists the key and the salt of each
/// generic pair on the way here, and a [uniform](Keyed::IsUniform) pair hands its own salt down.
pub struct Entry<Need, Salt = (), Trail = ()>(Names<(Need, Salt, Trail)>);

impl<Need: Tree + Keyed, Salt: Identity, Trail> Tree for Entry<Need, Salt, Trail> {
    leaf!(<Need as Tree>::Source, <Need as Tree>::Target, <Need as Keyed>::Key<Salt>);
}

/// A list of keys, each with a salt.
pub trait Salts {
    /// The salt of `Key`, or else `Otherwise`.
    type Of<Key: Identity, Otherwise>;
}

impl Salts for () {
    type Of<Key: Identity, Otherwise> = Otherwise;
}

impl<Own: Identity, Salt, Rest: Salts> Salts for (Own, Salt, Rest) {
    type Of<Key: Identity, Otherwise> = If<Own::Same<Key>, Salt, Rest::Of<Key, Otherwise>>;
}

/// Makes the entry of `Need`, which is at `Place` in `Parent`. It is implemented for "its key is exact".
pub trait Salted<Need, Parent, Place> {
    /// The entry.
    type Entry;
}

impl<Need, Parent, Place> Salted<Need, Parent, Place> for Yes {
    type Entry = Entry<Need>;
}

impl<Need: Keyed, Parent: Keyed, Salt, Trail: Salts, Place>
    Salted<Need, Entry<Parent, Salt, Trail>, Place> for No
{
    type Entry = Entry<
        Need,
        Inherited<Need, Parent, Salt, Trail, Place>,
        (Need::Key<()>, Inherited<Need, Parent, Salt, Trail, Place>, Trail),
    >;
}

type Inherited<Need, Parent, Salt, Trail, Place> = <Trail as Salts>::Of<
    <Need as Keyed>::Key<()>,
    If<<Parent as Keyed>::IsExact, Place, If<<Parent as Keyed>::IsUniform, Salt, Place>>,
>;

/// A tree of the needs of `Parent`, as entries.
pub trait Entries<Parent, Place> {
    /// The same tree, but that a part with no needs is `()`.
    type Tree: Tree;
}

impl<Parent, Place> Entries<Parent, Place> for () {
    type Tree = ();
}

impl<R, C, S, T, Lent, Parent, Place, Made: Tree> Entries<Parent, Place>
    for super::Need<R, C, S, T, Lent>
where
    Self: Keyed<IsExact: Salted<Self, Parent, Place, Entry = Made>>,
{
    type Tree = Made;
}

type Pruned<A, B, C, D> = If<
    And<
        And<<A as Tree>::IsEmpty, <B as Tree>::IsEmpty>,
        And<<C as Tree>::IsEmpty, <D as Tree>::IsEmpty>,
    >,
    (),
    (A, B, C, D),
>;

impl<Parent, Place, A, B, C, D> Entries<Parent, Place> for (A, B, C, D)
where
    A: Entries<Parent, (Mark<symbols::__0>, Place)>,
    B: Entries<Parent, (Mark<symbols::__1>, Place)>,
    C: Entries<Parent, (Mark<symbols::__2>, Place)>,
    D: Entries<Parent, (Mark<symbols::__3>, Place)>,
    Pruned<A::Tree, B::Tree, C::Tree, D::Tree>: Tree,
{
    type Tree = Pruned<A::Tree, B::Tree, C::Tree, D::Tree>;
}

/// A tree of entries, whose bodies are proved here.
pub trait Expands {
    /// The entries that they need.
    type Needed;
}

impl Expands for () {
    type Needed = ();
}

/// Where the places in an entry start: at its salt, or at its key if that is exact.
type Origin<Need, Salt> = If<<Need as Keyed>::IsExact, <Need as Keyed>::Key<()>, Salt>;

impl<Need: Keyed + Body<Needs: Entries<Self, Origin<Need, Salt>>>, Salt, Trail> Expands
    for Entry<Need, Salt, Trail>
{
    type Needed = <Need::Needs as Entries<Self, Origin<Need, Salt>>>::Tree;
}

impl<A: Expands, B: Expands, C: Expands, D: Expands> Expands for (A, B, C, D) {
    type Needed = (A::Needed, B::Needed, C::Needed, D::Needed);
}

/// A way down a tree: `()`, or a digit and the rest in a pair.
pub trait Path {
    /// What is there.
    type At<Part: Tree>: Tree;
    /// The tree with `New` there.
    type With<Part: Tree, New: Tree>: Tree;
    /// The proof of what is there.
    type Proof<Part: Tree, Table: Tree, R, All: Proves<Part, Table, R>>: Proves<Self::At<Part>, Table, R>;
}

impl Path for () {
    type At<Part: Tree> = Part;
    type With<Part: Tree, New: Tree> = New;
    type Proof<Part: Tree, Table: Tree, R, All: Proves<Part, Table, R>> = All;
}

macro_rules! paths {
    ($($digit:ident: [$($before:ident)*] $child:ident [$($after:ident)*];)*) => {$(
        impl<Rest: Path> Path for ($digit, Rest) {
            type At<Part: Tree> = Rest::At<Part::$child>;
            type With<Part: Tree, New: Tree> = ($(Part::$before,)* Rest::With<Part::$child, New>, $(Part::$after,)*);
            type Proof<Part: Tree, Table: Tree, R, All: Proves<Part, Table, R>> = Rest::Proof<Part::$child, Table, R, All::$child>;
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

/// `()`, or a tree whose children are an entry and a bucket.
pub trait Bucket<Key> {
    /// Whether an entry has this key.
    type Has: Bool;
    /// The path to it.
    type Path;
}

impl<Key> Bucket<Key> for () {
    type Has = No;
    type Path = ();
}

impl<Key: Identity, First: Tree, Rest: Bucket<Key>> Bucket<Key> for (First, Rest, (), ()) {
    type Has = <Key::Same<First::Key> as Bool>::Or<Rest::Has>;
    type Path = If<Key::Same<First::Key>, (D0, ()), (D1, Rest::Path)>;
}

/// A table that is being filled, and those of its entries that are `New` in this round.
pub struct Filling<Table, New>(Names<(Table, New)>);
/// A table that is complete.
pub struct Filled<Table>(Names<Table>);

/// Adds a tree of entries to a [`Filling`].
pub trait Add<State> {
    /// The result.
    type State;
}

impl<State> Add<State> for () {
    type State = State;
}

impl<State, A: Add<State>, B: Add<A::State>, C: Add<B::State>, D: Add<C::State>> Add<State>
    for (A, B, C, D)
{
    type State = D::State;
}

impl<Need: Keyed, Salt: Identity, Trail, Table: Tree, New, To: Path, Has> Add<Filling<Table, New>>
    for Entry<Need, Salt, Trail>
where
    (Index<Need>,): Only<Item = To>,
    To::At<Table>: Bucket<Need::Key<Salt>, Has = Has>,
    Has: Insert<Self, To, Table, New>,
{
    type State = Has::State;
}

/// Gives a long type a short name.
pub trait Only {
    /// The type.
    type Item;
}

impl<Item> Only for (Item,) {
    type Item = Item;
}

/// Puts `Added` in the bucket at `To`. It is implemented for "it is there already".
pub trait Insert<Added, To, Table, New> {
    /// The [`Filling`] then.
    type State;
}

impl<Added, To, Table, New> Insert<Added, To, Table, New> for Yes {
    type State = Filling<Table, New>;
}

type Pushed<Added, To, Table> = <To as Path>::With<Table, (Added, <To as Path>::At<Table>, (), ())>;

impl<Added: Tree, To: Path, Table: Tree, New: Tree> Insert<Added, To, Table, New> for No {
    type State = Filling<Pushed<Added, To, Table>, Pushed<Added, To, New>>;
}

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

impl<
    Table,
    New: Expands<Needed: Add<Filling<Table, ()>, State = Filling<Grown, Newer>>>,
    Grown,
    Newer: Tree,
> Rounds<Filling<Table, New>> for Once
{
    type State = If<Newer::IsEmpty, Filled<Grown>, Filling<Grown, Newer>>;
}

impl<Table, New, Fewer, First, Second, Third> Rounds<Filling<Table, New>> for Fourfold<Fewer>
where
    Fewer: Rounds<Filling<Table, New>, State = First>
        + Rounds<First, State = Second>
        + Rounds<Second, State = Third>
        + Rounds<Third>,
{
    type State = <Fewer as Rounds<Third>>::State;
}

/// The state after the last round.
pub trait Complete {
    /// The table.
    type Table;
}

impl<Table> Complete for Filled<Table> {
    type Table = Table;
}

impl<Table, New> Complete for Filling<Table, New>
where
    New: Tree<IsEmpty: Demand<why::TooDeep, Here<Top>, (), ()>>,
{
    type Table = ();
}

impl<R, Need: Keyed, Salt: Identity, Trail, Needs: Tree, Table: Tree, To: Path, Within: Path>
    Finds<Needs, Table> for Links<R, Entry<Need, Salt, Trail>>
where
    (Index<Need>,): Only<Item = To>,
    To::At<Table>: Bucket<Need::Key<Salt>, Path = Within>,
    Within::At<To::At<Table>>: Tree<Source = Needs::Source, Target = Needs::Target>,
{
    type A = Links<R, ()>;
    type B = Links<R, ()>;
    type C = Links<R, ()>;
    type D = Links<R, ()>;
    type Entry = Within::At<To::At<Table>>;
    type Proof<All: Proves<Table, Table, R>> =
        Within::Proof<To::At<Table>, Table, R, To::Proof<Table, Table, R, All>>;
}

impl<R, Need, Salt: Identity, Trail, Table: Tree> Proves<Self, Table, R>
    for Entry<Need, Salt, Trail>
where
    Need: Tree + Keyed + Body<Source = <Need as Tree>::Source, Target = <Need as Tree>::Target>,
    Self: Expands,
    LinksTo<R, <Self as Expands>::Needed>: Finds<Need::Needs, Table, Root = R>,
{
    type A = ();
    type B = ();
    type C = ();
    type D = ();
    type Body = Need;
    type Calls = Links<R, <Self as Expands>::Needed>;
}

/// The [`Root`] of the table that starts with `Need`.
pub struct Start<Need>(Names<Need>);

type Opening<Need> = Entry<Need, (), (<Need as Keyed>::Key<()>, (), ())>;

impl<Need: Keyed, First, Table: Tree + Proves<Table, Table, Self>> Root for Start<Need>
where
    Opening<Need>: Add<Filling<(), ()>, State = First>,
    Enough: Rounds<First, State: Complete<Table = Table>>,
{
    type Table = Table;
}

/// How to call the pair that starts a table.
pub type Starting<Need> = Links<Start<Need>, Opening<Need>>;
