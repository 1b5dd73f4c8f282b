//! Flag sets.

pub(crate) mod bitflags;
pub(crate) mod rules;
