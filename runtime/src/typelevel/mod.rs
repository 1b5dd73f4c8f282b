//! The tools for deciding things while a cast is type-checked, and the idioms that the whole runtime is written in.
//!
//! # A type as a value
//!
//! [`Yes`](logic::Yes) and [`No`](logic::No) are booleans, and `If`, `And`, `Or` and `Not` are aliases that work on them. A
//! struct whose one field is a [`PhantomOf`](logic::PhantomOf) is never made: it only carries its type arguments.
//!
//! # A trait as a function
//!
//! `<Shape as Facts>::Abilities` is a call of `Facts` with the argument `Shape`. Each impl is one case of the function, and
//! its bounds are the further calls that the case makes.
//!
//! # A trait that branches
//!
//! `If<Condition, Then, Else>` works out both branches, so both have to be valid. Where only one is, a trait is
//! implemented for `Yes` and for `No`, and its comment says what it "branches on". This gives the `Display` of a type only
//! if the type has one:
//!
//! ```text
//! impl<T: Display> MaybeDisplay<T> for Yes { fn shown(value: &T) -> Shown { Shown::Display(value) } }
//! impl<T> MaybeDisplay<T> for No { fn shown(_: &T) -> Shown { Shown::Hidden } }
//!
//! where A::Displays: MaybeDisplay<T>    // `A::Displays` is the condition
//! ```
//!
//! # A bound as a `let`
//!
//! `Slotwise<Record>: Same<As = Inner>` gives the type parameter `Inner` a value, as any bound with `=` does. That spares
//! writing a long type twice, and the compiler works the type out only once.
//!
//! # Marks
//!
//! No bound can ask whether two types differ. So each member of a family, such as the rule sets, has a
//! [`Symbol`](symbol::Symbol) as its mark, and [`SameMark`](symbol::SameMark) compares two marks digit by digit.
//!
//! # Lists, rows and trees
//!
//! A list is `()`, or a pair of an element and a list: `(A, (B, ()))`. The compiler gives up after 128 nested steps, so
//! whatever may be long is no list. The fields of a record are a [`row`] of tuples, and a [`tree`] has four children.

pub(crate) mod logic;
pub(crate) mod row;
pub(crate) mod symbol;
pub(crate) mod tree;
pub(crate) mod zip;
