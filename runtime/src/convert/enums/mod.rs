//! Enums, variant by variant.

pub(crate) mod fieldless;
pub(crate) mod matching;
pub(crate) mod variants;

pub(crate) mod payload;

pub(crate) mod covered;
