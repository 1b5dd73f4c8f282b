//! The answer of a probe as a number, and that number as a shape.

use super::abilities::{
    Abilities, Bitflags, Ordinary, Unsupported, WithMessage, WithoutMessage, Wrapper,
};
use super::layers::{Descent, IntoFirst, IntoLast, IsCastable, IsComposed};
use super::probe::{Answer, NoAbilities, Settled};
use super::serde_traits::{OnlyReads, OnlyWrites, ReadsAndWrites, ReadsTheRest, WithSerde};
use crate::engine::prelude::*;
use crate::engine::shape::Hint;
use crate::typelevel::logic::Truth;

/// An answer, or a part of one.
pub trait Encoded {
    /// Its number, among the answers to its question.
    const NUMBER: u16;
    /// The number of the serde traits that it has.
    const SERDE: u16 = 0;
}

macro_rules! numbers {
    ($([$($generics:tt)*] $answer:ty = $number:expr $(, serde $serde:expr)?;)*) => {$(
        impl<$($generics)*> Encoded for $answer {
            const NUMBER: u16 = $number;
            $(const SERDE: u16 = $serde;)?
        }
    )*};
}

numbers! {
    [] No = 0;
    [] Yes = 1;
    [] Ordinary = 0;
    [] Wrapper = 1;
    [] Bitflags = 2;
    [] Unsupported = 0;
    [] WithoutMessage = 1;
    [] WithMessage = 2;
    [K: Encoded, D: Encoded, C: Encoded, P: Encoded, S: Encoded, N: Encoded] Abilities<K, D, C, P, S, N>
        = ((((K::NUMBER * 2 + D::NUMBER) * 2 + C::NUMBER) * 3 + P::NUMBER) * 3 + S::NUMBER) * 2 + N::NUMBER - 1, serde K::SERDE;
    [] Settled = NoAbilities::NUMBER;
    [] () = 0;
    [Before: Encoded] (IntoLast, Before) = Before::NUMBER * 2 + 1;
    [Before: Encoded] (IntoFirst, Before) = Before::NUMBER * 2 + 2;
    [] IsCastable = 15;
    [] IsComposed = 16;
}

/// The numbers of the way and of the abilities in the answer that `_probe` would give.
pub const fn code<T: ?Sized, Core: ?Sized, W: Encoded, Traits: Encoded>(
    _probe: fn() -> Answer<T, Core, W, Traits>,
) -> (u16, u16) {
    (W::NUMBER + Traits::SERDE, Traits::NUMBER)
}

/// The way with this number.
pub struct DescentCode<const NUMBER: u16>;
/// The abilities with this number.
pub struct TraitsCode<const NUMBER: u16>;

/// Undoes [`Encoded`].
pub trait Decode {
    /// The answer.
    type Answer;
}

/// Implements [`Decode`] for every answer that these choices make.
macro_rules! decode {
    ($code:ident: $($answer:ty),*) => {$(
        impl Decode for $code<{ <$answer>::NUMBER + <$answer>::SERDE }> {
            type Answer = $answer;
        }
    )*};
    (@steps $way:ty;) => {
        decode!(DescentCode: $way, WithSerde<$way, ReadsTheRest>, WithSerde<$way, OnlyReads>);
        decode!(DescentCode: WithSerde<$way, OnlyWrites>, WithSerde<$way, ReadsAndWrites>);
    };
    (@steps $way:ty; $step:tt $($more:tt)*) => {
        decode!(@steps $way;);
        decode!(@steps (IntoLast, $way); $($more)*);
        decode!(@steps (IntoFirst, $way); $($more)*);
    };
    (@traits [$($chosen:ty),*]) => { decode!(TraitsCode: Abilities<$($chosen),*>); };
    (@traits $chosen:tt ($($choice:ty),*) $($rest:tt)*) => { decode!(@each $chosen [$($rest)*] $($choice),*); };
    (@each $chosen:tt $rest:tt $($choice:ty),*) => { $(decode!(@add $chosen $rest $choice);)* };
    (@add [$($chosen:ty),*] [$($rest:tt)*] $choice:ty) => { decode!(@traits [$($chosen,)* $choice] $($rest)*); };
}

decode!(DescentCode: IsCastable, IsComposed);
decode!(@steps (); 1 2 3);
decode!(@traits [] (Ordinary, Wrapper, Bitflags) (No, Yes) (No, Yes) (Unsupported, WithoutMessage, WithMessage) (Unsupported, WithoutMessage, WithMessage) (WithoutMessage, WithMessage));

/// Gives the shape of `T`. It is implemented for a pair of codes, and for a way alone.
pub trait Pick<T: ?Sized, Parts = ()> {
    /// The shape.
    type Shape;
}

impl<T: ?Sized, Parts, W: Decode<Answer: Descent<T, Traits::Answer, Parts>>, Traits: Decode>
    Pick<T, Parts> for (W, Traits)
{
    type Shape = <W::Answer as Descent<T, Traits::Answer, Parts>>::Shape;
}

impl<T: ?Sized, Parts, W: Descent<T, NoAbilities, Parts>> Pick<T, Parts> for (W,) {
    type Shape = W::Shape;
}

/// A type that looks like numbers and text is asked only whether it is castable.
impl<T: Castable> Hint<T> for Truth<true> {
    type Shape = T::Shape;
}

impl<T: ?Sized> Hint<T> for Truth<false> {
    type Shape = <((),) as Pick<T>>::Shape;
}
