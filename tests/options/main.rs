//! The options of types, variants and fields, alone and together.
// The next trait solver needs more levels for a patch of a recursive enum.
#![recursion_limit = "256"]

#[path = "../common/mod.rs"]
mod common;

mod advice;
mod by_hand;
mod checks;
mod field_options;
mod foreign;
mod guards;
mod lacks;
mod own_pairs;
mod std_traits;
mod with_literals;
mod wrappers;
