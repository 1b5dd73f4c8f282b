//! What a probe finds out about serde's traits on a foreign type.

use super::abilities::{Abilities, ForeignSort};
use super::code::Encoded;
use super::layers::Descent;
use crate::engine::prelude::*;

#[cfg(any(feature = "serde", feature = "serde_json"))]
pub(super) use serde_core::{Deserialize, Serialize};

/// Stands for serde's trait in a build that has no serde.
#[cfg(not(any(feature = "serde", feature = "serde_json")))]
pub trait Deserialize<'de> {}

/// Stands for serde's trait in a build that has no serde.
#[cfg(not(any(feature = "serde", feature = "serde_json")))]
pub trait Serialize {}

/// Which of serde's traits a cast uses.
pub trait SerdeTraits {
    /// `Deserialize`.
    type Reads: Bool;
    /// `Serialize`.
    type Writes: Bool;
    /// Whether they come before `Display` and `FromStr`, as they do under `#[cast(serde)]`.
    type ComeFirst: Bool;
    /// What they add to the number of the way in an answer.
    const NUMBER: u16;
}

macro_rules! traits {
    ($($(#[$documentation:meta])* $name:ident = $number:literal: reads $reads:ty, writes $writes:ty, come_first $first:ty;)*) => {$(
        $(#[$documentation])*
        pub enum $name {}

        impl SerdeTraits for $name {
            type Reads = $reads;
            type Writes = $writes;
            type ComeFirst = $first;
            const NUMBER: u16 = 32 * $number;
        }
    )*};
}

traits! {
    /// Neither trait.
    NoSerde = 0: reads No, writes No, come_first No;
    /// `Deserialize`, for what is not text.
    ReadsTheRest = 1: reads Yes, writes No, come_first No;
    /// `Deserialize`, under `#[cast(serde)]`.
    OnlyReads = 2: reads Yes, writes No, come_first Yes;
    /// `Serialize`, under `#[cast(serde)]`.
    OnlyWrites = 3: reads No, writes Yes, come_first Yes;
    /// Both traits, under `#[cast(serde)]`.
    ReadsAndWrites = 4: reads Yes, writes Yes, come_first Yes;
}

/// A sort of foreign type, or the way to a foreign type, where that type has these [`SerdeTraits`].
pub struct WithSerde<Plain, Traits>(PhantomOf<(Plain, Traits)>);

impl<Sort: ForeignSort, Traits: SerdeTraits> ForeignSort for WithSerde<Sort, Traits> {
    type Reads = Sort::Reads;
    type Builds = Sort::Builds;
    type Bitflags = Sort::Bitflags;
    type IsStructured = Sort::IsStructured;
    type Serde = Traits;
}

// The table of abilities is large already, so an answer carries the traits in the number of its way.
impl<Plain: Encoded, Traits: SerdeTraits> Encoded for WithSerde<Plain, Traits> {
    const NUMBER: u16 = Plain::NUMBER;
    const SERDE: u16 = Traits::NUMBER;
}

impl<T: ?Sized, Parts, Way, Traits, Sort, D, C, P, S, N>
    Descent<T, Abilities<Sort, D, C, P, S, N>, Parts> for WithSerde<Way, Traits>
where
    Way: Descent<T, Abilities<WithSerde<Sort, Traits>, D, C, P, S, N>, Parts>,
{
    type Shape = Way::Shape;
}

/// Asks the questions about serde's traits. Outside `#[cast(serde)]`, only a stream has a use for the answer.
#[doc(hidden)]
#[macro_export]
#[cfg(feature = "serde")]
macro_rules! __probe_reader {
    ($probe:expr) => {
        $probe.__deserialize()
    };
}

/// Asks nothing, since there are no streams.
#[doc(hidden)]
#[macro_export]
#[cfg(not(feature = "serde"))]
macro_rules! __probe_reader {
    ($probe:expr) => {
        $probe
    };
}
