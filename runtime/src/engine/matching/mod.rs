//! Matching the fields or variants of two types by name, at compile time.

pub(crate) mod merge;
pub(crate) mod plan;
pub(crate) mod spare;
pub(crate) mod trie;

pub(crate) mod seek;
