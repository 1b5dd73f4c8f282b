//! Types without `Castable`: how a derive learns what they can do, and how they convert.

pub(crate) mod abilities;
pub(crate) mod code;
pub(crate) mod layers;
pub(crate) mod probe;
pub(crate) mod rules;
pub(crate) mod serde_traits;

mod standard;
