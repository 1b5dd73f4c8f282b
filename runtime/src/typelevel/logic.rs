//! Booleans as types, for decisions that are made while a cast is type-checked.

use core::marker::PhantomData;

use crate::typelevel::symbol::{Symbol, symbols};
use crate::typelevel::tree::Addition;

/// [`Yes`] or [`No`].
pub trait Bool {
    /// This boolean as a value.
    const VALUE: bool;
    /// `Then` or `Else`.
    type If<Then, Else>;
    /// Both.
    type And<Other: Bool>: Bool;
    /// Either.
    type Or<Other: Bool>: Bool;
    /// Nothing if it is true, and else `Added`.
    type Unless<Added: Addition>: Addition;
    /// A symbol of its own.
    type Mark: Symbol;
    /// The opposite.
    type Not: Bool;
}

/// True.
pub enum Yes {}
/// False.
pub enum No {}

impl Bool for Yes {
    const VALUE: bool = true;
    type If<Then, Else> = Then;
    type And<Other: Bool> = Other;
    type Or<Other: Bool> = Yes;
    type Unless<Added: Addition> = ();
    type Mark = symbols::__1;
    type Not = No;
}

impl Bool for No {
    const VALUE: bool = false;
    type If<Then, Else> = Else;
    type And<Other: Bool> = No;
    type Or<Other: Bool> = Other;
    type Unless<Added: Addition> = Added;
    type Mark = symbols::__0;
    type Not = Yes;
}

pub(crate) type If<Condition, Then, Else> = <Condition as Bool>::If<Then, Else>;
pub(crate) type And<A, B> = <A as Bool>::And<B>;
pub(crate) type Or<A, B> = <A as Bool>::Or<B>;
pub(crate) type Not<A> = <A as Bool>::Not;

/// A `bool` constant as a type.
pub struct Truth<const VALUE: bool>;

/// A [`Truth`].
pub trait AsBool {
    /// The constant as a [`Bool`].
    type Bool: Bool;
}

impl AsBool for Truth<true> {
    type Bool = Yes;
}

impl AsBool for Truth<false> {
    type Bool = No;
}

/// A `bool` constant as a `Bool`.
pub type Answered<const VALUE: bool> = <Truth<VALUE> as AsBool>::Bool;

/// A type that stands for `Usual` if it is `()`, and else is a tuple of the type that it stands for.
pub trait OrUsual<Usual> {
    /// That type.
    type Chosen;
}

impl<Usual> OrUsual<Usual> for () {
    type Chosen = Usual;
}

impl<Usual, Other> OrUsual<Usual> for (Other,) {
    type Chosen = Other;
}

/// Gives a type a name in a bound, as `Long<Type>: Same<As = Short>` does.
pub trait Same {
    /// The type itself.
    type As;
}

impl<T> Same for T {
    type As = T;
}

/// The type `$own` if a row of a table has one, and else the type `$usual`.
macro_rules! or_usual {
    ($usual:ty) => {
        $usual
    };
    ($usual:ty, $own:ty) => {
        $own
    };
}
pub(crate) use or_usual;

/// Names types without holding them, and without a say in auto traits or drop checks.
pub(crate) type PhantomOf<T> = PhantomData<fn() -> T>;
