//! `patch!` and `try_patch!`.

// The next trait solver counts more levels, and the patches of recursive types need about 200.
#![cfg_attr(next_solver, recursion_limit = "256")]

#[path = "../common/mod.rs"]
mod common;
mod computed;
mod documents;
mod literals;
mod merges;
mod properties;
mod typed;
