//! How a derive learns what a field's type can do.
//!
//! An inherent const hides a trait's const of the same name, but only if its bounds hold. So
//! `Probe::<T>::CASTABLE` tells, for a concrete `T`, whether it is `Castable`. The derive packs such
//! answers into one number, a [`Code`], from which [`Pick`] takes the shape.

use core::{any::Any, fmt::Display, marker::PhantomData, str::FromStr};

use super::derived::{DisplayHook, Dropping, Sendable};
use super::foreign::{Abilities, Bitflags, Explained, Foreign, Lacking, Mute, Plain, Wrapper};
use super::pointer::Points;
use crate::engine::prelude::*;

/// A type argument of a container, and its shape.
pub struct Part<T: ?Sized, F>(Names<(PhantomData<T>, F)>);

/// A container, given the shapes of its [`Part`]s.
pub trait Compose<Parts> {
    /// Its shape.
    type Shape;
}

/// Asks about `T`, which the derive took for a container of `Parts`.
pub struct Probe<T: ?Sized, Parts = Names<()>>(Names<(PhantomData<T>, Parts)>);

/// A type that the route table would wrap a value in, had it seen through the alias.
pub trait Wraps {}

impl<T> Wraps for Option<T> {}
impl<P: Points> Wraps for P {}

#[cfg(feature = "bitflags")]
use bitflags::Flags as MadeByBitflags;
/// Stands for `bitflags::Flags` without that feature.
#[cfg(not(feature = "bitflags"))]
pub trait MadeByBitflags {}

#[cfg(feature = "alloc")]
type OwnedText = alloc::string::String;
#[cfg(not(feature = "alloc"))]
type OwnedText = &'static str;

/// The type is `Castable`.
pub const CASTABLE: u16 = 1 << 10;
/// The type is a container that `Compose` knows.
pub const COMPOSED: u16 = 1 << 11;
const WRAPPER: u16 = 1;
const BITFLAGS: u16 = 2;
const DISPLAY: u16 = 4;
const CLONE: u16 = 8;
const PARSES: u16 = 16;
const PARSE_SPEAKS: u16 = 32;
const TRIES_TEXT: u16 = 64;
const TEXT_SPEAKS: u16 = 128;
const MUTE_NUMBERS: u16 = 256;

/// A `TryFrom<S>` whose error has `Display`.
pub trait Speaks<S> {}

impl<S, T: TryFrom<S, Error: Display>> Speaks<S> for T {}

macro_rules! questions {
    ($($name:ident = $answer:expr, if [$($bounds:tt)*];)*) => {
        /// The answers for a type that lacks a trait.
        pub trait Unprobed<T: ?Sized> {
            $(
                #[doc = "No."]
                const $name: u16 = 0;
            )*
            /// It has no `Drop`.
            const DROP: () = ();
        }

        $(impl<T: $($bounds)*, Parts> Probe<T, Parts> {
            #[doc = "Yes."]
            pub const $name: u16 = $answer;
        })*
    };
}

questions! {
    CASTABLE = CASTABLE, if [Castable];
    COMPOSED = COMPOSED, if [Compose<Parts>];
    WRAPPER = WRAPPER, if [Wraps];
    BITFLAGS = BITFLAGS, if [MadeByBitflags];
    DISPLAY = DISPLAY, if [Display];
    CLONE = CLONE, if [Clone];
    PARSES = PARSES, if [FromStr];
    PARSE_SPEAKS = PARSE_SPEAKS, if [FromStr<Err: Display>];
    TRIES_TEXT = TRIES_TEXT, if [TryFrom<OwnedText>];
    TEXT_SPEAKS = TEXT_SPEAKS, if [Speaks<OwnedText>];
    TRIES_NUMBER = 1, if [TryFrom<Parts>];
    NUMBER_SPEAKS = 1, if [Speaks<Parts>];
}

impl<T: ?Sized, Parts> Unprobed<T> for Probe<T, Parts> {}

#[allow(drop_bounds)]
impl<T: Drop> Probe<T> {
    /// It has a `Drop`.
    pub const DROP: Dropping<T> = Dropping(PhantomData);
}

/// The hooks of a type that lacks a trait.
pub trait Unhooked<T> {
    /// No `Display`.
    const DISPLAY_HOOK: Option<DisplayHook<T>> = None;
    /// No `Clone`.
    const CLONE_HOOK: Option<fn(&T) -> T> = None;
    /// Not `Send + Sync`.
    const SEND_HOOK: Sendable<T> = Sendable::NO;
}

impl<T> Unhooked<T> for Probe<T> {}

impl<T: Display> Probe<T> {
    /// Its `Display`.
    pub const DISPLAY_HOOK: Option<DisplayHook<T>> = Some(T::fmt);
}

impl<T: Clone> Probe<T> {
    /// Its `Clone`.
    pub const CLONE_HOOK: Option<fn(&T) -> T> = Some(T::clone);
}

impl<T: Any + Send + Sync> Probe<T> {
    /// It can be an instance.
    pub const SEND_HOOK: Sendable<T> = Sendable::YES;
}

/// Packs the answers about one type. `mute_numbers` counts the integer types that it can be tried
/// from with an error that has no `Display`.
pub const fn code(answers: u16, mute_numbers: u16) -> u16 {
    if answers & CASTABLE != 0 {
        CASTABLE
    } else if answers & COMPOSED != 0 {
        COMPOSED
    } else if mute_numbers > 0 {
        answers | MUTE_NUMBERS
    } else {
        answers
    }
}

/// The answers about one type.
pub struct Code<const CODE: u16>;

/// Gives the shape of `T` from its [`Code`].
pub trait Pick<T: ?Sized, Parts = ()> {
    /// The shape.
    type Shape;
}

impl<T: Castable, Parts> Pick<T, Parts> for Code<CASTABLE> {
    type Shape = T::Shape;
}

impl<T: Compose<Parts>, Parts> Pick<T, Parts> for Code<COMPOSED> {
    type Shape = T::Shape;
}

/// Implements [`Pick`] for every combination of the abilities of a foreign type.
macro_rules! foreign_codes {
    ([$($code:expr),*] [$($ability:ty),*]) => {
        impl<T: ?Sized, Parts> Pick<T, Parts> for Code<{ $($code)|* }> {
            type Shape = Foreign<T, Abilities<$($ability),*>>;
        }
    };
    ($codes:tt $abilities:tt ($($code:expr => $ability:ty),*) $($rest:tt)*) => {
        foreign_codes!(@each $codes $abilities [$($rest)*] $($code => $ability),*);
    };
    (@each $codes:tt $abilities:tt $rest:tt $($code:expr => $ability:ty),*) => {
        $(foreign_codes!(@add $codes $abilities $rest $code => $ability);)*
    };
    (@add [$($codes:expr),*] [$($abilities:ty),*] [$($rest:tt)*] $code:expr => $ability:ty) => {
        foreign_codes!([$($codes,)* $code] [$($abilities,)* $ability] $($rest)*);
    };
}

foreign_codes! {
    [] []
    (0 => Plain, WRAPPER => Wrapper, BITFLAGS => Bitflags)
    (0 => No, DISPLAY => Yes)
    (0 => No, CLONE => Yes)
    (0 => Lacking, PARSES => Mute, PARSES | PARSE_SPEAKS => Explained)
    (0 => Lacking, TRIES_TEXT => Mute, TRIES_TEXT | TEXT_SPEAKS => Explained)
    (0 => Explained, MUTE_NUMBERS => Mute)
}
