//! Trait objects.

pub(crate) mod held;
pub(crate) mod rules;
pub(crate) mod shape;
