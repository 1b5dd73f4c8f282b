//! The answer of a probe as a number, and that number as a shape.

use super::foreign::{Abilities, Bitflags, Explained, Lacking, Mute, Plain, Wrapper};
use super::layers::{First, IsCastable, IsComposed, Last, Way};
use super::probe::{Answer, Nothing};
use crate::engine::prelude::*;
use crate::engine::shape::Hint;
use crate::logic::Truth;

/// An answer, or a part of one.
pub trait Numbered {
    /// Its number, among the answers to its question.
    const NUMBER: u16;
}

macro_rules! numbers {
    ($([$($generics:tt)*] $answer:ty = $number:expr;)*) => {$(
        impl<$($generics)*> Numbered for $answer {
            const NUMBER: u16 = $number;
        }
    )*};
}

numbers! {
    [] No = 0;
    [] Yes = 1;
    [] Plain = 0;
    [] Wrapper = 1;
    [] Bitflags = 2;
    [] Lacking = 0;
    [] Mute = 1;
    [] Explained = 2;
    [K: Numbered, D: Numbered, C: Numbered, P: Numbered, S: Numbered, N: Numbered] Abilities<K, D, C, P, S, N>
        = ((((K::NUMBER * 2 + D::NUMBER) * 2 + C::NUMBER) * 3 + P::NUMBER) * 3 + S::NUMBER) * 2 + N::NUMBER - 1;
    [] () = 0;
    [Before: Numbered] (Last, Before) = Before::NUMBER * 2 + 1;
    [Before: Numbered] (First, Before) = Before::NUMBER * 2 + 2;
    [] IsCastable = 15;
    [] IsComposed = 16;
}

/// The numbers of the way and of the abilities in the answer that `_probe` would give.
pub const fn code<T: ?Sized, Core: ?Sized, W: Numbered, Traits: Numbered>(
    _probe: fn() -> Answer<T, Core, W, Traits>,
) -> (u16, u16) {
    (W::NUMBER, Traits::NUMBER)
}

/// The way with this number.
pub struct WayCode<const NUMBER: u16>;
/// The abilities with this number.
pub struct TraitsCode<const NUMBER: u16>;

/// Undoes [`Numbered`].
pub trait Decode {
    /// The answer.
    type Answer;
}

/// Implements [`Decode`] for every answer that these choices make.
macro_rules! decode {
    ($code:ident: $($answer:ty),*) => {$(
        impl Decode for $code<{ <$answer>::NUMBER }> {
            type Answer = $answer;
        }
    )*};
    (@steps $way:ty;) => { decode!(WayCode: $way); };
    (@steps $way:ty; $step:tt $($more:tt)*) => {
        decode!(WayCode: $way);
        decode!(@steps (Last, $way); $($more)*);
        decode!(@steps (First, $way); $($more)*);
    };
    (@traits [$($chosen:ty),*]) => { decode!(TraitsCode: Abilities<$($chosen),*>); };
    (@traits $chosen:tt ($($choice:ty),*) $($rest:tt)*) => { decode!(@each $chosen [$($rest)*] $($choice),*); };
    (@each $chosen:tt $rest:tt $($choice:ty),*) => { $(decode!(@add $chosen $rest $choice);)* };
    (@add [$($chosen:ty),*] [$($rest:tt)*] $choice:ty) => { decode!(@traits [$($chosen,)* $choice] $($rest)*); };
}

decode!(WayCode: IsCastable, IsComposed);
decode!(@steps (); 1 2 3);
decode!(@traits [] (Plain, Wrapper, Bitflags) (No, Yes) (No, Yes) (Lacking, Mute, Explained) (Lacking, Mute, Explained) (Mute, Explained));

/// Gives the shape of `T`. It is implemented for a pair of codes, and for a way alone.
pub trait Pick<T: ?Sized, Parts = ()> {
    /// The shape.
    type Shape;
}

impl<T: ?Sized, Parts, W: Decode<Answer: Way<T, Traits::Answer, Parts>>, Traits: Decode>
    Pick<T, Parts> for (W, Traits)
{
    type Shape = <W::Answer as Way<T, Traits::Answer, Parts>>::Shape;
}

impl<T: ?Sized, Parts, W: Way<T, Nothing, Parts>> Pick<T, Parts> for (W,) {
    type Shape = W::Shape;
}

/// A type that looks like numbers and text is asked only whether it is castable.
impl<T: Castable> Hint<T> for Truth<true> {
    type Shape = T::Shape;
}

impl<T: ?Sized> Hint<T> for Truth<false> {
    type Shape = <((),) as Pick<T>>::Shape;
}
