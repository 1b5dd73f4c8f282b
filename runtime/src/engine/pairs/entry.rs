//! A deep pair as an entry of a table: its key, and the entries that it needs.

use super::calls::Body;
use crate::names::key::{Hashed, Identity, Mark};
use crate::typelevel::logic::{And, Bool, If, No, PhantomOf, Yes};
use crate::typelevel::symbol::symbols;
use crate::typelevel::tree::{Compact, Tree, leaf};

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
/// Two instances of a generic type may have one key, so the place that the pair was `MetAt` follows the key. A recursive
/// call must not get a new place, so `Earlier` lists the key and the place of each generic pair on the way here, and a
/// [uniform](Keyed::IsUniform) pair hands its own place down.
pub struct Entry<Need, MetAt = (), Earlier = ()>(PhantomOf<(Need, MetAt, Earlier)>);

impl<Need: Tree + Keyed, MetAt: Identity, Earlier> Tree for Entry<Need, MetAt, Earlier> {
    leaf!(<Need as Tree>::Source, <Need as Tree>::Target, <Need as Keyed>::Key<MetAt>);
}

impl<Need: Tree + Keyed, MetAt: Identity, Earlier> Compact for Entry<Need, MetAt, Earlier> {
    type Tree = Self;
}

/// A list of keys, each with the place that its pair was met at.
pub trait Meetings {
    /// The place of `Key`, or else `Otherwise`.
    type Of<Key: Identity, Otherwise>;
}

impl Meetings for () {
    type Of<Key: Identity, Otherwise> = Otherwise;
}

impl<Own: Identity, MetAt, Rest: Meetings> Meetings for (Own, MetAt, Rest) {
    type Of<Key: Identity, Otherwise> = If<Own::Same<Key>, MetAt, Rest::Of<Key, Otherwise>>;
}

/// Makes the entry of `Need`, which is at `Place` in `Parent`. It branches on whether its key is exact.
pub trait MakesEntry<Need, Parent, Place> {
    /// The entry.
    type Entry;
}

impl<Need, Parent, Place> MakesEntry<Need, Parent, Place> for Yes {
    type Entry = Entry<Need>;
}

impl<Need: Keyed, Parent: Keyed, MetAt, Earlier: Meetings, Place>
    MakesEntry<Need, Entry<Parent, MetAt, Earlier>, Place> for No
{
    type Entry = Entry<
        Need,
        Inherited<Need, Parent, MetAt, Earlier, Place>,
        (Need::Key<()>, Inherited<Need, Parent, MetAt, Earlier, Place>, Earlier),
    >;
}

type Inherited<Need, Parent, MetAt, Earlier, Place> = <Earlier as Meetings>::Of<
    <Need as Keyed>::Key<()>,
    If<<Parent as Keyed>::IsExact, Place, If<<Parent as Keyed>::IsUniform, MetAt, Place>>,
>;

/// A tree of the needs of `Parent`, as entries.
pub trait Entries<Parent, Place> {
    /// The tree of entries, in which a part with no needs is `()`.
    type Tree: Tree;
}

impl<Parent, Place> Entries<Parent, Place> for () {
    type Tree = ();
}

impl<R, Ctx, Src, Dst, Lent, Parent, Place, Made: Tree> Entries<Parent, Place>
    for super::Need<R, Ctx, Src, Dst, Lent>
where
    Self: Keyed<IsExact: MakesEntry<Self, Parent, Place, Entry = Made>>,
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

/// Where the places in an entry start: at the place that it was met at, or at its key if that is exact.
type Origin<Need, MetAt> = If<<Need as Keyed>::IsExact, <Need as Keyed>::Key<()>, MetAt>;

impl<Need: Keyed + Body<Needs: Entries<Self, Origin<Need, MetAt>>>, MetAt, Earlier> Expands
    for Entry<Need, MetAt, Earlier>
{
    type Needed = <Need::Needs as Entries<Self, Origin<Need, MetAt>>>::Tree;
}

impl<A: Expands, B: Expands, C: Expands, D: Expands> Expands for (A, B, C, D) {
    type Needed = (A::Needed, B::Needed, C::Needed, D::Needed);
}
