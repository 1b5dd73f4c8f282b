//! Numbers, `bool`, `char` and text.

pub(crate) mod holds;
pub(crate) mod pairs;
pub(crate) mod rules;
pub(crate) mod text;
