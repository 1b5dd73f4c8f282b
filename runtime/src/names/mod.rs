//! The names of fields and variants: as types, as data, and as text to look up.

pub(crate) mod alike;
pub(crate) mod info;
pub(crate) mod key;
pub(crate) mod lookup;
pub(crate) mod table;
