//! The rules for static types: one file for each kind of type, with its shape and its strategies.

pub(crate) mod bitflags;
pub(crate) mod bridge;
mod bulk;
pub(crate) mod code;
pub(crate) mod derived;
pub(crate) mod enums;
pub(crate) mod fieldless;
pub(crate) mod fields;
pub(crate) mod flags;
pub(crate) mod flatten;
mod forced;
pub(crate) mod foreign;
#[cfg(feature = "dynamic")]
pub(crate) mod form;
#[cfg(feature = "alloc")]
pub(crate) mod held;
pub(crate) mod holds;
pub(crate) mod hooks;
#[cfg(feature = "alloc")]
pub(crate) mod interface;
pub(crate) mod items;
pub(crate) mod layers;
pub(crate) mod loose;
#[cfg(feature = "alloc")]
pub(crate) mod map;
#[cfg(feature = "alloc")]
pub(crate) mod object;
mod offer;
pub(crate) mod option;
mod pairing;
pub(crate) mod pointer;
mod preview;
pub(crate) mod probe;
pub(crate) mod record;
pub(crate) mod scalar;
pub(crate) mod sequence;
pub(crate) mod slot;
pub(crate) mod storage;
pub(crate) mod text;
pub(crate) mod transparent;
pub(crate) mod tuple;
pub(crate) mod union;
