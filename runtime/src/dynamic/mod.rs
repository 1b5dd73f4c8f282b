//! The rules for values whose type is only known at run time: `Value` and `serde_json::Value`.
//!
//! Both are read through [`node::Node`] and written through [`node::Sink`], so neither is ever
//! copied into the other on the way to or from a static type.

mod containers;
mod enums;
#[cfg(any(feature = "indexmap", feature = "smallvec"))]
mod featured;
mod form;
mod instances;
#[cfg(feature = "serde_json")]
mod json;
#[cfg(feature = "serde_json")]
mod json_number;
#[cfg(feature = "serde_json")]
mod json_parts;
mod languages;
mod lenient;
mod merge;
mod newtype;
mod node;
mod options;
mod read;
mod records;
mod standard;
mod tags;
mod transfer;
mod unions;
mod value;
mod write;
mod written;
