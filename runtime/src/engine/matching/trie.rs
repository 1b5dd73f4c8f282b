//! Matching fields by name.
//!
//! A trie is `()`, a [`Leaf`], or a fork: a tuple of four tries, one for each next digit of a
//! name's hash. A trie of *keys* exists only as a type; a trie of *values* has the same forks, and
//! a value where the other has a leaf. Walking two tries of keys side by side is linear work at
//! logarithmic depth, and finds out for certain when a name is absent. It gives a
//! [plan](super::plan) for moving the values.

use super::plan::{Descend, ForkPlan, Keep, Lack, Leave, Miss, Raise, Spread};
use crate::engine::blame::{Demand, Step, why};
use crate::engine::site::{Here, Top};
use crate::names::key::{Hashed, Leaf, Level};
use crate::typelevel::logic::{If, No, Yes};
use crate::typelevel::symbol::Digit;

/// Finds how to rearrange a source's trie to have the forks of this trie of keys.
///
/// `Compare` says whether a key may be absent. If not, two leaves that meet are simply required to
/// be the same, which is much less work for the compiler than finding out.
pub trait Align<Compare, At, Keys> {
    /// How.
    type Plan;
}

impl<Compare, At> Align<Compare, At, ()> for () {
    type Plan = Keep;
}

impl<Compare, At, H, Spelling, Name> Align<Compare, At, Leaf<H, Spelling, Name>> for () {
    type Plan = Leave;
}

impl<Compare, At, A, B, C, D> Align<Compare, At, (A, B, C, D)> for () {
    type Plan = Leave;
}

impl<Compare, At: Level, A, B, C, D, KA, KB, KC, KD> Align<Compare, At, (KA, KB, KC, KD)>
    for (A, B, C, D)
where
    A: Align<Compare, At::Next, KA>,
    B: Align<Compare, At::Next, KB>,
    C: Align<Compare, At::Next, KC>,
    D: Align<Compare, At::Next, KD>,
    (A::Plan, B::Plan, C::Plan, D::Plan): ForkPlan,
{
    type Plan = <(A::Plan, B::Plan, C::Plan, D::Plan) as ForkPlan>::Plan;
}

/// A fork whose only child is `X`, which has hash `H`.
pub(crate) type Opened<At, H, X> = <<At as Level>::Digit<H> as Digit>::Place<X>;

// Where a fork meets something that is no fork, that is opened into one.

impl<Compare, At, A, B, C, D> Align<Compare, At, ()> for (A, B, C, D)
where
    Self: Align<Compare, At, ((), (), (), ())>,
{
    type Plan = Spread<<Self as Align<Compare, At, ((), (), (), ())>>::Plan>;
}

impl<Compare, At: Level, A, B, C, D, H: Hashed, Spelling, Name>
    Align<Compare, At, Leaf<H, Spelling, Name>> for (A, B, C, D)
where
    Self: Align<Compare, At, Opened<At, H, Leaf<H, Spelling, Name>>>,
{
    type Plan = Descend<
        At::Digit<H>,
        <Self as Align<Compare, At, Opened<At, H, Leaf<H, Spelling, Name>>>>::Plan,
    >;
}

impl<Compare, At: Level, H: Hashed, Spelling, Name, A, B, C, D> Align<Compare, At, (A, B, C, D)>
    for Leaf<H, Spelling, Name>
where
    Opened<At, H, Self>: Align<Compare, At, (A, B, C, D)>,
{
    type Plan =
        Raise<At::Digit<H>, <Opened<At, H, Self> as Align<Compare, At, (A, B, C, D)>>::Plan>;
}

impl<Compare, At, H, Spelling, Name> Align<Compare, At, ()> for Leaf<H, Spelling, Name> {
    type Plan = Lack;
}

impl<At, H, Spelling, Name, Other> Align<No, At, Leaf<H, Spelling, Other>>
    for Leaf<H, Spelling, Name>
{
    type Plan = Keep;
}

impl<At, H: Hashed, Spelling, Name, OtherH: Hashed, OtherSpelling, Other>
    Align<Yes, At, Leaf<OtherH, OtherSpelling, Other>> for Leaf<H, Spelling, Name>
where
    If<H::Same<OtherH>, Alike, Yes>:
        Demand<why::SameHash<Other>, Here<Top>, Spelling, OtherSpelling>,
{
    type Plan = If<H::Same<OtherH>, Keep, Miss>;
}

/// The condition that two spellings are the same.
pub enum Alike {}

impl<Spelling> Step<Spelling, Spelling> for Alike {}

/// Implemented for a trie with no keys; makes a complaint about each key that there is.
pub trait NoKeys<Why: Blame, Place, Src, Dst> {}

/// A complaint about a name.
pub trait Blame {
    /// The reason, from [`why`](crate::engine::blame::why).
    type For<Name>;
}

impl<Why: Blame, Place, Src, Dst> NoKeys<Why, Place, Src, Dst> for () {}

impl<Why: Blame, Place, Src, Dst, H, Spelling, Name> NoKeys<Why, Place, Src, Dst>
    for Leaf<H, Spelling, Name>
where
    No: Demand<Why::For<Name>, Place, Src, Dst>,
{
}

impl<Why: Blame, Place, Src, Dst, A, B, C, D> NoKeys<Why, Place, Src, Dst> for (A, B, C, D)
where
    A: NoKeys<Why, Place, Src, Dst>,
    B: NoKeys<Why, Place, Src, Dst>,
    C: NoKeys<Why, Place, Src, Dst>,
    D: NoKeys<Why, Place, Src, Dst>,
{
}

/// [`Align`], implemented for the keys that are searched. While those are still being worked out, the compiler
/// then waits; asked to align with an unknown trie, it would search without end.
pub trait Supplies<At, Wanted, Compare = Yes> {
    /// How to rearrange the values.
    type Plan;
}

impl<At, Wanted: Align<Compare, At, Keys>, Keys, Compare> Supplies<At, Wanted, Compare> for Keys {
    type Plan = Wanted::Plan;
}
