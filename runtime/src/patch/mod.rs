//! Patching a value in place.
//!
//! A patch takes the steps of a cast through the same shapes, and converts each value by a cast's own
//! rules. A [`patcher::Patcher`] changes its target at once and gives what it has replaced, so a failure
//! further on, or a `validate` around it, can put that back. [`choice`] picks the patcher for a pair.

pub(crate) mod build;
pub(crate) mod choice;
pub(crate) mod computed;
mod gates;
pub(crate) mod guards;
mod literal;
pub(crate) mod patcher;
#[cfg(feature = "alloc")]
pub(crate) mod recursion;
mod row;
pub(crate) mod sources;
pub(crate) mod structs;
mod targets;
