//! How generated code learns what a type can do.
//!
//! A method call takes an inherent method if its bounds hold, else a trait's that takes `self`, and
//! else one that takes `&self`. [`probe!`](crate::__probe) is a chain of such calls, each of which asks
//! one question and writes the answer into the type of its result. Nothing in it ever runs.
//!
//! `from(P)` uses that type as it is. A derive needs it where only types may stand, so it turns the
//! [`Answer`] into a number and that back into a type: see [`code`](super::code).

use core::{fmt::Display, marker::PhantomData, str::FromStr};

use super::abilities::ForeignSort;
use super::abilities::{
    Abilities, Bitflags, Foreign, Ordinary, Unsupported, WithMessage, WithoutMessage, Wrapper,
};
use super::layers::{IntoFirst, IntoLast, IsCastable, IsComposed, Layer};
use super::serde_traits::{
    Deserialize, NoSerde, OnlyReads, OnlyWrites, ReadsAndWrites, ReadsTheRest, Serialize, WithSerde,
};
use crate::convert::containers::pointer::Points;
use crate::engine::prelude::*;
use crate::engine::shape::Compose;

/// Asks about `T`, which the derive took for a container of `Parts`.
pub struct Probe<T: ?Sized, Parts = PhantomOf<()>>(PhantomOf<(PhantomData<T>, Parts)>);

/// How to make the shape of `T`, and the abilities of the foreign type that `Way` leads to.
pub struct Answer<T: ?Sized, Core: ?Sized = T, Way = (), Traits = NoAbilities>(
    PhantomOf<(PhantomData<T>, PhantomData<Core>, Way, Traits)>,
);

/// The abilities of a type that has none.
pub type NoAbilities = Abilities<Ordinary, No, No, Unsupported, Unsupported, WithMessage>;

/// The core and the abilities of a type about which nothing more need be asked.
pub enum Settled {}

/// Asks all questions of a [`Probe`]. An `opaque` type is not looked into.
/// Each question costs the user's compiler time, so a type that is only a `source`, or only the target of a conversion that
/// is `total`, is not asked about the errors of its `TryFrom`s.
#[doc(hidden)]
#[macro_export]
macro_rules! __probe {
    (opaque $probe:expr) => {
        $probe.__class().__display().__clone().__parse().__text().__u8().__i32().__u32().__i64().__u64()
    };
    (source $probe:expr) => {
        $probe.__castable().__inner().__inner().__inner().__class().__display().__clone().__parse()
    };
    (total $probe:expr) => {
        $crate::__probe!(source $probe).__text()
    };
    ($probe:expr) => {
        $crate::__probe!(opaque $probe.__castable().__inner().__inner().__inner())
    };
}

impl<T: ?Sized, Parts> Probe<T, Parts> {
    /// The start of a chain.
    pub const NEW: Self = Self(PhantomData);
}

impl<T: ?Sized, Core: ?Sized, Way, Traits> Answer<T, Core, Way, Traits> {
    /// The start of a chain for an `opaque` type.
    pub const NEW: Self = Self(PhantomData);
}

/// A type that the route table would wrap a value in, could it see inside.
pub trait IsWrapper {}

impl<T> IsWrapper for Option<T> {}
impl<P: Points> IsWrapper for P {}

#[cfg(feature = "bitflags")]
use bitflags::Flags as MadeByBitflags;
/// Stands for `bitflags::Flags` without that feature.
#[cfg(not(feature = "bitflags"))]
pub trait MadeByBitflags {}

#[cfg(feature = "alloc")]
type OwnedText = alloc::string::String;
#[cfg(not(feature = "alloc"))]
type OwnedText = &'static str;

/// Declares the questions. Each has an answer for if its first bounds hold, and may have one, in a
/// trait of the given name, for if only its second bounds do.
macro_rules! questions {
    ($(
        $method:ident of $generics:tt $asked:ty:
            if [$($bounds:tt)*] $yes:ty
            $(, else $second:ident if [$($weaker:tt)*] $partly:ty)?;
    )*) => {
        $(questions!(@one $method $generics $asked, [$($bounds)*] $yes $(, $second [$($weaker)*] $partly)?);)*

        /// The traits that give the later answers, for generated code to import at once.
        pub mod fallbacks {
            $($(pub use super::$second as _;)?)*
            pub use super::{Unanswered as _, Lacks as _};
            pub use crate::convert::derived::hooks::Unhooked as _;
            pub use crate::convert::options::braces::NoField as _;
            pub use crate::convert::options::via::NoIteration as _;
        }
    };
    (@one $method:ident [$($generics:tt)*] $asked:ty, [$($bounds:tt)*] $yes:ty $(, $second:ident [$($weaker:tt)*] $partly:ty)?) => {
        impl<$($generics)*> $asked where $($bounds)* {
            /// Yes.
            pub fn $method(self) -> $yes {
                Answer::NEW
            }
        }

        questions!(@second $method [$($generics)*] $asked $(, $second [$($weaker)*] $partly)?);
    };
    (@second $method:ident $generics:tt $asked:ty) => {};
    (@second $method:ident [$($generics:tt)*] $asked:ty, $second:ident [$($weaker:tt)*] $partly:ty) => {
        /// The second answer to a question.
        pub trait $second {
            /// The answer.
            type Answer;

            /// Gives it.
            fn $method(self) -> Self::Answer;
        }

        impl<$($generics)*> $second for $asked where $($weaker)* {
            type Answer = $partly;

            fn $method(self) -> $partly {
                Answer::NEW
            }
        }
    };
}

/// An [`Answer`] about the core `X`, with its abilities spelt out.
type Having<T, X, W, K, D, C, P, S, N> = Answer<T, X, W, Abilities<K, D, C, P, S, N>>;

/// Adds a question for each integer type that a type may be tried from.
macro_rules! numbers {
    ([$($earlier:tt)*] $($method:ident $number:ty, $second:ident;)*) => {
        questions! {
            $($earlier)*
            $($method of [T, X, W, K, D, C, P, S, N] Having<T, X, W, K, D, C, P, S, N>:
                if [X: TryFrom<$number, Error: Display>] Self,
                else $second if [X: TryFrom<$number>] Having<T, X, W, K, D, C, P, S, WithoutMessage>;)*
        }
    };
}

numbers! {
    [
        __castable of [T, Parts] Probe<T, Parts>:
            if [T: Castable] Answer<T, Settled, IsCastable, Settled>,
            else Composed if [T: Compose<Parts>] Answer<T, Settled, IsComposed, Settled>;
        __inner of [T, X, W] Answer<T, X, W>:
            if [X: Layer<IntoLast>] Answer<T, X::Inner, (IntoLast, W)>,
            else Keyed if [X: Layer<IntoFirst>] Answer<T, X::Inner, (IntoFirst, W)>;
        __class of [T, X, W] Answer<T, X, W>:
            if [X: IsWrapper] Having<T, X, W, Wrapper, No, No, Unsupported, Unsupported, WithMessage>,
            else Flagged if [X: MadeByBitflags] Having<T, X, W, Bitflags, No, No, Unsupported, Unsupported, WithMessage>;
        __display of [T, X, W, K, C, P, S, N] Having<T, X, W, K, No, C, P, S, N>:
            if [X: Display] Having<T, X, W, K, Yes, C, P, S, N>;
        __clone of [T, X, W, K, D, P, S, N] Having<T, X, W, K, D, No, P, S, N>:
            if [X: Clone] Having<T, X, W, K, D, Yes, P, S, N>;
        __parse of [T, X, W, K, D, C, S, N] Having<T, X, W, K, D, C, Unsupported, S, N>:
            if [X: FromStr<Err: Display>] Having<T, X, W, K, D, C, WithMessage, S, N>,
            else Parsed if [X: FromStr] Having<T, X, W, K, D, C, WithoutMessage, S, N>;
        __text of [T, X, W, K, D, C, P, N] Having<T, X, W, K, D, C, P, Unsupported, N>:
            if [X: TryFrom<OwnedText, Error: Display>] Having<T, X, W, K, D, C, P, WithMessage, N>,
            else TriedText if [X: TryFrom<OwnedText>] Having<T, X, W, K, D, C, P, WithoutMessage, N>;
        __deserialize of [T, X, W, K, D, C, P, S, N] Having<T, X, W, K, D, C, P, S, N>:
            if [X: Deserialize<'static>] Having<T, X, W, WithSerde<K, ReadsTheRest>, D, C, P, S, N>;
        __own_reader of [T, X, W, K, D, C, P, S, N] Having<T, X, W, K, D, C, P, S, N>:
            if [X: Deserialize<'static> + Serialize] Having<T, X, W, WithSerde<K, ReadsAndWrites>, D, C, P, S, N>,
            else OwnReader if [X: Deserialize<'static>] Having<T, X, W, WithSerde<K, OnlyReads>, D, C, P, S, N>;
        __own_writer of [T, X, W, K, D, C, P, S, N] Having<T, X, W, K, D, C, P, S, N>:
            if [X: Serialize, K: ForeignSort<Serde = NoSerde>] Having<T, X, W, WithSerde<K, OnlyWrites>, D, C, P, S, N>;
    ]
    __u8 u8, TriedU8;
    __i32 i32, TriedI32;
    __u32 u32, TriedU32;
    __i64 i64, TriedI64;
    __u64 u64, TriedU64;
}

macro_rules! unanswered {
    ($($method:ident)*) => {
        /// The last answer to each question, which changes nothing.
        pub trait Unanswered<Same> {
            $(
                #[doc = "No."]
                fn $method(&self) -> Same;
            )*
        }

        impl<T: ?Sized, Core: ?Sized, Way, Traits> Unanswered<Self> for Answer<T, Core, Way, Traits> {
            $(fn $method(&self) -> Self {
                Self::NEW
            })*
        }

        // Most types are castable, and the compiler finds an inherent method first.
        impl<T, Way> Answer<T, Settled, Way, Settled> {
            $(
                #[doc = "Not asked."]
                pub fn $method(self) -> Self {
                    self
                }
            )*
        }
    };
}

unanswered!(__inner __class __display __clone __parse __text __u8 __i32 __u32 __i64 __u64 __deserialize __own_reader __own_writer);

/// The answers of a [`Probe`] for a type that lacks a trait.
pub trait Lacks<T: ?Sized> {
    /// Not `Castable`.
    const CASTABLE: bool = false;

    /// Not `Castable`, and so none of the types of std that are.
    const STANDARD: bool = false;

    /// Neither `Castable` nor a container.
    fn __castable(&self) -> Answer<T> {
        Answer::NEW
    }

    /// No `Drop`.
    fn movable() {}
}

impl<T: ?Sized, Parts> Lacks<T> for Probe<T, Parts> {}

impl<T: Castable> Probe<T> {
    /// The first question alone, as a constant.
    pub const CASTABLE: bool = true;
}

impl<T: Castable<Shape = Foreign<T, Traits>>, Traits> Probe<T> {
    /// It is `Castable`, but converts as a foreign type does.
    pub const STANDARD: bool = true;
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
