//! Leaving out the variants that the arms of a `match` have taken.

use crate::convert::derived::fields::Layout;
use crate::engine::matching::seek::Seek;
use crate::engine::prelude::*;
use crate::logic::OrUsual;
use crate::names::key::Leaf;

/// The counterpart of a variant that cannot occur.
pub enum Covered {}

/// `()`, or in a tuple the keys of such variants, by their declared names.
pub trait Covers<Variants, Counterparts> {
    /// The trie of `Counterparts` of the layout `Variants`, with [`Covered`] for each of them.
    type Counterparts;
}

impl<Variants, Counterparts> Covers<Variants, Counterparts> for () {
    type Counterparts = Counterparts;
}

impl<
    Taken,
    Variants: Layout<Names: OrUsual<Variants::Keys, Chosen = Declared>>,
    Declared: Crossed<Taken, Counterparts>,
    Counterparts,
> Covers<Variants, Counterparts> for (Taken,)
{
    type Counterparts = Declared::Counterparts;
}

/// [`Covers`], implemented for a trie with the forks of `Counterparts` and the declared names at its leaves.
pub trait Crossed<Taken, Counterparts> {
    /// The same.
    type Counterparts;
}

impl<Taken> Crossed<Taken, ()> for () {
    type Counterparts = ();
}

impl<Taken: Seek<Hash>, Counterpart, Hash, Spelling, Name> Crossed<Taken, Counterpart>
    for Leaf<Hash, Spelling, Name>
{
    type Counterparts = If<Taken::Has, Covered, Counterpart>;
}

impl<
    Taken,
    A: Crossed<Taken, W>,
    B: Crossed<Taken, X>,
    C: Crossed<Taken, Y>,
    D: Crossed<Taken, Z>,
    W,
    X,
    Y,
    Z,
> Crossed<Taken, (W, X, Y, Z)> for (A, B, C, D)
{
    type Counterparts = (A::Counterparts, B::Counterparts, C::Counterparts, D::Counterparts);
}
