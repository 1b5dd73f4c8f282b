//! A deep pair as an entry of a table: its key, and the entries that it needs.

use super::calls::Body;
use crate::logic::{And, Bool, If, Names, No, Yes};
use crate::names::key::{Hashed, Identity, Mark, symbols};
use crate::tree::{Compact, Tree, leaf};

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

impl<Need: Tree + Keyed, Salt: Identity, Trail> Compact for Entry<Need, Salt, Trail> {
    type Tree = Self;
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

impl<R, Ctx, Src, Dst, Lent, Parent, Place, Made: Tree> Entries<Parent, Place>
    for super::Need<R, Ctx, Src, Dst, Lent>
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
