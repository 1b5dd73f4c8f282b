//! Structs and the payloads of variants, field by field.

pub(crate) mod gaps;
pub(crate) mod offer;
pub(crate) mod pairing;
pub(crate) mod rules;
