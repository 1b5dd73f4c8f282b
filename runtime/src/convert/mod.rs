//! The rules for static types, by family. Each family uses only those above it.

pub(crate) mod derived;

pub(crate) mod scalars;

pub(crate) mod records;

pub(crate) mod containers;

pub(crate) mod enums;

pub(crate) mod unions;

pub(crate) mod foreign;

mod collections;

pub(crate) mod flags;

#[cfg(feature = "alloc")]
pub(crate) mod interfaces;

pub(crate) mod options;

pub(crate) mod by_hand;

pub(crate) mod languages;

pub(crate) mod literals;
