//! The shape of a type without `Castable`, which lists the traits of std that it has.

use super::serde_traits::{NoSerde, SerdeTraits};
use crate::engine::prelude::*;
use crate::engine::route::{SourceKind, TargetKind};
use core::{fmt::Display, marker::PhantomData};

/// The shape of a type that the engine cannot see into.
pub struct Foreign<T: ?Sized, A>(PhantomOf<(PhantomData<T>, A)>);

shape!([T, A: AbilityList] Foreign<T, A> as T, reads <A::ForeignSort as ForeignSort>::Reads, builds <A::ForeignSort as ForeignSort>::Builds, parts ());

/// What the derive found a foreign type to have.
pub struct Abilities<ForeignSort, Displays, Clones, Parses, TriesText, TriesNumbers>(
    PhantomOf<(ForeignSort, Displays, Clones, Parses, TriesText, TriesNumbers)>,
);

/// An [`Abilities`].
pub trait AbilityList {
    /// What sort of type it is.
    type ForeignSort: ForeignSort;
    /// `Display`.
    type Displays: Bool;
    /// `Clone`.
    type Clones: Bool;
    /// `FromStr`.
    type Parses: TrySupport;
    /// `TryFrom<String>`.
    type TriesText: TrySupport;
    /// `TryFrom` of integers.
    type TriesNumbers: TrySupport;
}

impl<K: ForeignSort, D: Bool, C: Bool, P: TrySupport, T: TrySupport, N: TrySupport> AbilityList
    for Abilities<K, D, C, P, T, N>
{
    type ForeignSort = K;
    type Displays = D;
    type Clones = C;
    type Parses = P;
    type TriesText = T;
    type TriesNumbers = N;
}

/// A sort of foreign type.
pub trait ForeignSort {
    /// Its row in the route table.
    type Reads: SourceKind;
    /// Its column.
    type Builds: TargetKind;
    /// Whether `bitflags` made it.
    type Bitflags: Bool;
    /// Whether it has a form of its own in JSON.
    type IsStructured: Bool;
    /// Which of serde's traits it is read and written by.
    type Serde: SerdeTraits;
}

/// Whether a fallible conversion exists, and whether its error has `Display`.
pub trait TrySupport {
    /// Whether it exists.
    type Exists: Bool;
    /// Whether its error is known to lack `Display`.
    type LacksMessage: Bool;
}

macro_rules! markers {
    ($trait:ident: $($(#[$documentation:meta])* $name:ident { $($item:ident = $value:ty),* })*) => {$(
        $(#[$documentation])*
        pub enum $name {}

        impl $trait for $name {
            $(type $item = $value;)*
        }
    )*};
}

markers! { ForeignSort:
    /// Nothing special.
    Ordinary { Reads = from::Foreign, Builds = to::Foreign, Bitflags = No, IsStructured = No, Serde = NoSerde }
    /// An `Option` or a pointer, behind an alias or around something unsized.
    Wrapper { Reads = from::ForeignWrapper, Builds = to::ForeignWrapper, Bitflags = No, IsStructured = No, Serde = NoSerde }
    /// A type of std that has no text, but a form in JSON.
    Structured { Reads = from::Foreign, Builds = to::Foreign, Bitflags = No, IsStructured = Yes, Serde = NoSerde }
    /// A `&mut`.
    Mutable { Reads = from::Mutable, Builds = to::ForeignWrapper, Bitflags = No, IsStructured = No, Serde = NoSerde }
    /// Made by `bitflags`.
    Bitflags { Reads = from::Foreign, Builds = to::Foreign, Bitflags = Yes, IsStructured = No, Serde = NoSerde }
}

markers! { TrySupport:
    /// No such conversion was seen.
    Unsupported { Exists = No, LacksMessage = No }
    /// Its error has no `Display`.
    WithoutMessage { Exists = Yes, LacksMessage = Yes }
    /// Its error has `Display`.
    WithMessage { Exists = Yes, LacksMessage = No }
}

/// Branches on whether the type has `Display`.
pub trait MaybeDisplay<T> {
    /// The value, if so.
    fn shown(value: &T) -> Shown<'_>;
}

impl<T: Display> MaybeDisplay<T> for Yes {
    #[inline]
    fn shown(value: &T) -> Shown<'_> {
        Shown::Display(value)
    }
}

impl<T> MaybeDisplay<T> for No {
    #[inline]
    fn shown(_: &T) -> Shown<'_> {
        Shown::Hidden
    }
}

impl<Src: Access<T>, T, A: AbilityList<Displays: MaybeDisplay<T>>> Show<Src> for Foreign<T, A> {
    #[inline]
    fn show(value: &Src) -> Shown<'_> {
        value.shown_by(A::Displays::shown)
    }
}
