//! Leaving out the variants that the arms of a `match` have taken.

use super::matching::Variant;
use super::variants::{Cases, Enumerated, Keys};
use crate::convert::derived::fields::Layout;
use crate::engine::matching::seek::Seek;
use crate::engine::prelude::*;
use crate::names::key::Leaf;
use crate::typelevel::logic::OrUsual;
use crate::typelevel::tree::Fork;

/// The counterpart of a variant that cannot occur.
pub enum Covered {}

/// `()`, or in a tuple the keys of such variants, by their declared names.
pub trait Covers<Enum, Counterparts> {
    /// The trie of `Counterparts` of the enum with the shape `Enum`, with [`Covered`] for each of them.
    type Counterparts;

    /// A bit for the position of each, as far as there are bits.
    const POSITIONS: u64 = 0;
}

impl<Enum, Counterparts> Covers<Enum, Counterparts> for () {
    type Counterparts = Counterparts;
}

impl<
    Taken,
    Enum: Enumerated<Tag: Layout<Names: OrUsual<Keys<Enum>, Chosen = Declared>>>,
    Declared: Crossed<(Enum, Taken), Cases<Enum>, Counterparts>,
    Counterparts,
> Covers<Enum, Counterparts> for (Taken,)
{
    type Counterparts = Declared::Counterparts;

    const POSITIONS: u64 = Declared::POSITIONS;
}

/// [`Covers`], implemented for a trie with the forks of `Cases` and `Counterparts`, and the declared names at its
/// leaves. `Match` is the shape of the enum and the keys that are taken.
pub trait Crossed<Match, Cases, Counterparts> {
    /// The trie of counterparts, with [`Covered`] for each variant that is taken.
    type Counterparts;

    /// A bit for the position of each variant that is taken.
    const POSITIONS: u64 = 0;
}

impl<Match> Crossed<Match, (), ()> for () {
    type Counterparts = ();
}

impl<Enum, Taken: Seek<Hash>, Own: Variant<Enum>, Counterpart, Hash, Spelling, Name>
    Crossed<(Enum, Taken), Own, Counterpart> for Leaf<Hash, Spelling, Name>
{
    type Counterparts = If<Taken::Has, Covered, Counterpart>;

    const POSITIONS: u64 = (Taken::Has::VALUE as u64).unbounded_shl(Own::POSITION as u32);
}

impl<Match, Cases: Fork, Counterparts: Fork, K0, K1, K2, K3> Crossed<Match, Cases, Counterparts>
    for (K0, K1, K2, K3)
where
    K0: Crossed<Match, Cases::A, Counterparts::A>,
    K1: Crossed<Match, Cases::B, Counterparts::B>,
    K2: Crossed<Match, Cases::C, Counterparts::C>,
    K3: Crossed<Match, Cases::D, Counterparts::D>,
{
    type Counterparts = (K0::Counterparts, K1::Counterparts, K2::Counterparts, K3::Counterparts);

    const POSITIONS: u64 = K0::POSITIONS | K1::POSITIONS | K2::POSITIONS | K3::POSITIONS;
}
