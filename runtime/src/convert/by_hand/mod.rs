//! The `by_hand` option: a pair of types converts by the user's own `From` or `TryFrom`.
//!
//! A type with the option has the gate [`ByHand`](list::ByHand). Each pair that it is in then compares the
//! other type with those that the option lists, by their identities, and goes on without the gate if that
//! is none of them.

pub(crate) mod checks;
pub(crate) mod list;
pub(crate) mod rules;
pub(crate) mod wrappers;
