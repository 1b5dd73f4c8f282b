//! `cast!(literal => T)` and `cast!(const EXPR => T)`, judged by value at compile time.
//!
//! A `const fn` cannot call a trait's methods, so the work is split in three. [`read`] turns the
//! source into plain data, [`judge`] decides on plain data alone, and [`build`] makes the target
//! with an inherent `const fn` of its own. Where the source or the target is not one of the types
//! that this serves, the same calls resolve to methods that leave the cast to the rules for types.

pub(crate) mod build;
pub(crate) mod judge;
mod message;
pub(crate) mod read;
