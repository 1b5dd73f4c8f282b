//! How a derive learns what a field's type can do.
//!
//! An inherent const hides a trait's const of the same name, but only if its bounds hold. So
//! `Probe::<T>::CASTABLE` tells, for a concrete `T`, whether it is `Castable`. The derive packs such
//! answers into one number, a [`Code`], from which [`Pick`] takes the shape.

use core::{fmt::Display, marker::PhantomData, str::FromStr};

use super::foreign::{Abilities, Bitflags, Explained, Foreign, Lacking, Mute, Plain, Wrapper};
use super::pointer::Points;
use crate::engine::prelude::*;
use crate::engine::shape::Hint;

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

            /// No `Drop`.
            fn movable() {}
        }

        $(impl<T: $($bounds)*, Parts> Probe<T, Parts> {
            #[doc = "Yes."]
            pub const $name: u16 = $answer;
        })*
    };
}

questions! {
    CASTABLE = CASTABLE, if [Castable];
    CASTABLE_A = 8, if [Castable];
    CASTABLE_B = 4, if [Castable];
    CASTABLE_C = 2, if [Castable];
    CASTABLE_D = 1, if [Castable];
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

/// The traits that answer no, for generated code to import at once.
pub mod fallbacks {
    pub use super::Unprobed as _;
    pub use crate::convert::hooks::Unhooked as _;
}

/// Implemented for no [`Probe`].
#[diagnostic::on_unimplemented(
    message = "`{T}` implements `Drop`, so a cast cannot move its fields out",
    label = "this derive would take `{T}` apart",
    note = "add `#[cast(by_ref)]` to `{T}` and cast `&value`, or `#[cast(target_only)]` if it is never a source"
)]
pub trait Movable<T> {}

#[diagnostic::do_not_recommend]
impl<T> Movable<T> for () {}

#[allow(drop_bounds)]
impl<T: Drop> Probe<T> {
    /// Fails to compile where it is named, before the borrow checker can say so once a field.
    // The error quotes this signature, and is shorter if it is one line.
    #[rustfmt::skip]
    pub fn movable() where Self: Movable<T> {}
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

/// Whether each of four types is `Castable`, a bit each. Types that look like numbers and text need
/// no other answer, and the compiler checks one const argument sooner than four.
pub struct Castables<const BITS: u16>;

/// The bits of [`Castables`].
pub trait Answers {
    /// The highest.
    type A;
    /// The second.
    type B;
    /// The third.
    type C;
    /// The lowest.
    type D;
}

macro_rules! answers {
    ($bits:expr; $a:ty, $b:ty, $c:ty, $d:ty,) => {
        impl Answers for Castables<{ $bits }> {
            type A = $a;
            type B = $b;
            type C = $c;
            type D = $d;
        }
    };
    ($bits:expr; $($answer:ty,)*) => {
        answers!($bits << 1; $($answer,)* No,);
        answers!($bits << 1 | 1; $($answer,)* Yes,);
    };
}

answers!(0;);

/// The first of the answers `All`, which is a [`Hint`].
pub type SimpleA<All> = <All as Answers>::A;
/// The second.
pub type SimpleB<All> = <All as Answers>::B;
/// The third.
pub type SimpleC<All> = <All as Answers>::C;
/// The fourth.
pub type SimpleD<All> = <All as Answers>::D;

impl<T: Castable> Hint<T> for Yes {
    type Shape = T::Shape;
}

impl<T: ?Sized> Hint<T> for No {
    type Shape = <Code<0> as Pick<T>>::Shape;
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
