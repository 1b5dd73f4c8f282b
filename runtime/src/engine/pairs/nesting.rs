//! How deep derived types nest in a shape. Counting to a small number needs no annotation and cannot loop.

use crate::typelevel::logic::{Bool, No, Yes};

/// What is in a shape.
pub trait Depth {
    /// A number of its own.
    const NUMBER: u8;
    /// Whether it is [`Deep`].
    type IsDeep: Bool;
    /// Whether it is [`Inert`].
    type IsInert: Bool;
    /// This depth, with something [`Altered`] beside it.
    type Altered: Depth;
}

/// It is shallow, and a cast to the same type changes nothing and calls none of the user's code.
pub enum Inert {}
/// It is shallow. It is also a part of each type whose options make a cast to itself more than a move.
pub enum Altered {}
/// There are derived types further in than were looked at.
pub enum Deep {}

macro_rules! depths {
    ($($depth:ident = $number:literal: deep $deep:ty, inert $inert:ty, altered $altered:ty;)*) => {$(
        impl Depth for $depth {
            const NUMBER: u8 = $number;
            type IsDeep = $deep;
            type IsInert = $inert;
            type Altered = $altered;
        }
    )*};
}

depths! {
    Inert = 0: deep No, inert Yes, altered Altered;
    Altered = 1: deep No, inert No, altered Altered;
    Deep = 2: deep Yes, inert No, altered Deep;
}

/// One more derived type to look through than `Fuel`, counting from `()`.
pub struct More<Fuel>(Fuel);
/// As many as a shallow type has at most. A dynamic value outside all of them has the depth `Dynamic`.
pub struct Full<Dynamic = Deep>(Dynamic);
/// One fewer than [`Full`].
pub type Within = More<More<More<()>>>;

/// [`Full`], or what is left of it.
#[cfg_attr(not(feature = "dynamic"), allow(dead_code))]
pub trait Reach {
    /// The depth of a dynamic value there.
    type Dynamic: Depth;
}

impl<Dynamic: Depth> Reach for Full<Dynamic> {
    type Dynamic = Dynamic;
}

impl<Fuel> Reach for More<Fuel> {
    type Dynamic = Altered;
}

impl Reach for () {
    type Dynamic = Altered;
}

/// A shape, or a tuple of them, seen through at most `Fuel` derived types.
pub trait Nests<Fuel> {
    /// What is in it.
    type Depth: Depth;
}

impl<Fuel> Nests<Fuel> for () {
    type Depth = Inert;
}

impl<Fuel> Nests<Fuel> for Altered {
    type Depth = Self;
}

/// The depth of what has this depth and `Rest` beside it. One deep part settles that, so a large
/// graph of types is not searched to its end.
pub trait Beside<Rest, Fuel> {
    /// The depth of both.
    type Depth: Depth;
}

impl<Rest: Nests<Fuel>, Fuel> Beside<Rest, Fuel> for Inert {
    type Depth = Rest::Depth;
}

impl<Rest: Nests<Fuel>, Fuel> Beside<Rest, Fuel> for Altered {
    type Depth = <Rest::Depth as Depth>::Altered;
}

impl<Rest, Fuel> Beside<Rest, Fuel> for Deep {
    type Depth = Self;
}

macro_rules! tuples {
    ($only:ident) => {
        impl<Fuel, $only: Nests<Fuel>> Nests<Fuel> for ($only,) {
            type Depth = $only::Depth;
        }
    };
    ($first:ident $($rest:ident)+) => {
        #[allow(unused_parens)]
        impl<Fuel, $first: Nests<Fuel, Depth: Beside<($($rest),+), Fuel>>, $($rest),+> Nests<Fuel> for ($first, $($rest),+) {
            type Depth = <$first::Depth as Beside<($($rest),+), Fuel>>::Depth;
        }
        tuples!($($rest)+);
    };
}

tuples!(A B C D E F G H I J K L);
