//! Casts between static types, as the guide and the page of forms describe them.

#[path = "../common/mod.rs"]
mod common;

mod constants;
mod containers;
mod enums;
mod flags;
mod graphs;
pub mod hygiene;
mod interfaces;
mod literals;
mod matches;
mod numbers;
mod previews;
mod properties;
mod records;
mod recursion;
mod same_type;
mod scalars;
mod unchanged;
mod unions;
mod widths;
