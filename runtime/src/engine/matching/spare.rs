//! The names that are left over beside one that is missing, for its compile error to show.

use super::plan::Move;
use super::trie::Supplies;
use crate::engine::blame::{Demand, Step, why};
use crate::engine::site::{Here, Silent};
use crate::names::key::{Leaf, Level0};
use crate::typelevel::logic::PhantomOf;

/// Says which names are left over. The answer is only worked out for an error.
pub trait Spare {
    /// A trie of keys with those names.
    type Keys;
}

impl Spare for () {
    type Keys = ();
}

/// The keys in `Offered` that are not in `Wanted`.
pub struct Unwanted<Offered, Wanted>(PhantomOf<(Offered, Wanted)>);

impl<Offered: Supplies<Level0, Wanted, Plan: Move<Offered>>, Wanted> Spare
    for Unwanted<Offered, Wanted>
{
    type Keys = <Offered::Plan as Move<Offered>>::Rest;
}

/// A trie of keys, whose names are added to the tuple `Before`.
pub trait Listed<Before> {
    /// The tuple with those names.
    type Names;
}

impl<Before> Listed<Before> for () {
    type Names = Before;
}

impl<Before: Names, Hash, Spelling, Name> Listed<Before> for Leaf<Hash, Spelling, Name> {
    type Names = Before::With<Name>;
}

impl<Before, A: Listed<Before>, B: Listed<A::Names>, C: Listed<B::Names>, D: Listed<C::Names>>
    Listed<Before> for (A, B, C, D)
{
    type Names = D::Names;
}

/// Stands for no name that is left over.
pub enum NoneLeft {}
/// Ends a list that is too long to show.
pub enum AndMore {}

/// A tuple of names.
pub trait Names {
    /// The tuple with one more.
    type With<Name>;
    /// [`NoneLeft`], or in a tuple of one, what a message prints.
    type Shown;
}

impl Names for () {
    type With<Name> = (Name,);
    type Shown = NoneLeft;
}

impl<A> Names for (A,) {
    type With<Name> = (A, Name);
    type Shown = (A,);
}

macro_rules! names {
    ($($before:ident)* ; $next:ident $($later:ident)*) => {
        impl<$($before),*> Names for ($($before,)*) {
            type With<Name> = ($($before,)* Name);
            type Shown = (Self,);
        }
        names!($($before)* $next; $($later)*);
    };
    ($($before:ident)* ;) => {
        impl<$($before),*> Names for ($($before,)*) {
            type With<Name> = (A, B, C, D, E, F, G, H, I, J, K, AndMore);
            type Shown = (Self,);
        }
    };
}

names!(A B; C D E F G H I J K L);

/// A [`Demand`] on `Op` at this place, for a reason that may have names [`Beside`](why::Beside) it.
pub trait DemandsBeside<Op, Why, Src, Dst> {}

impl<Op: Step<Src, Dst>, Why, Src, Dst> DemandsBeside<Op, Why, Src, Dst> for Silent {}

impl<Op, Source, Owner, Place, Src, Dst> DemandsBeside<Op, why::TooShort<Source, Owner>, Src, Dst>
    for Here<Place>
where
    Op: Demand<why::TooShort<Source, Owner>, Self, Src, Dst>,
{
}

impl<Op, Why, Left, Place, Src, Dst> DemandsBeside<Op, why::Beside<Why, Left>, Src, Dst>
    for Here<Place>
where
    Left: Spare<Keys: Listed<(), Names: Complains<Op, Why, Self, Src, Dst>>>,
{
}

/// Makes the complaint `Why` with these names. While the names are unknown, the compiler waits here; it would
/// otherwise find that both wordings fail, and report neither.
pub trait Complains<Op, Why, Place, Src, Dst> {}

macro_rules! reasons {
    ($($why:ident<$($parameter:ident),*>)*) => {$(
        impl<All: Names, Op, $($parameter,)* Place, Src, Dst> Complains<Op, why::$why<$($parameter,)* ()>, Place, Src, Dst> for All
        where
            Op: Demand<why::$why<$($parameter,)* All::Shown>, Place, Src, Dst>,
        {
        }
    )*};
}

reasons!(NoField<Source, Name, Owner> NoInput<Source, Name, Owner> NotWritten<Name, Owner> NoVariant<Name>);
