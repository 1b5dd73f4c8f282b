//! The rules for values whose type is only known at run time: `Value` and `serde_json::Value`.
//!
//! Both are read through [`node::Node`] and written through [`node::Sink`], so neither is ever
//! copied into the other on the way to or from a static type.

pub(crate) mod absence;
mod by_hand;
mod checks;
pub(crate) mod containers;
pub(crate) mod enums;
#[cfg(any(feature = "indexmap", feature = "smallvec"))]
mod external;
pub(crate) mod form;
pub(crate) mod habits;
pub(crate) mod instances;
#[cfg(feature = "serde_json")]
mod json;
#[cfg(feature = "serde_json")]
pub(crate) mod json_number;
#[cfg(feature = "serde_json")]
mod json_parts;
pub(crate) mod languages;
pub(crate) mod map_keys;
pub(crate) mod marks;
mod merge;
pub(crate) mod newtype;
pub(crate) mod node;
#[cfg(any(feature = "serde", feature = "serde_json"))]
pub(crate) mod numeral;
mod objects;
pub(crate) mod order;
#[cfg(any(feature = "serde", feature = "serde_json"))]
mod own_serde;
pub(crate) mod read;
pub(crate) mod records;
mod standard;
pub(crate) mod strict;
pub(crate) mod tags;
pub(crate) mod transfer;
pub(crate) mod typed;
mod unions;
mod value;
mod write;
mod write_enums;
pub(crate) mod written;
