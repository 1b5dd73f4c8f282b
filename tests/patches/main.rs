//! `patch!` and `try_patch!`.
// The next trait solver needs more levels for a patch of a recursive struct.
#![recursion_limit = "256"]

#[path = "../common/mod.rs"]
mod common;
mod computed;
mod documents;
mod literals;
mod merges;
mod properties;
mod typed;
