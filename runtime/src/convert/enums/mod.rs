//! Enums, variant by variant.

pub(crate) mod fieldless;
pub(crate) mod matching;
pub(crate) mod variants;
