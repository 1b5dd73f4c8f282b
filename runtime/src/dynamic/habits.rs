//! How the format of some data differs from JSON. The table of the formats is in `serde::format::table`.

/// The habits of a format. JSON and `Value` have none.
#[derive(Clone, Copy)]
#[cfg_attr(not(feature = "serde"), allow(dead_code))]
pub struct Habits {
    /// It has nothing but text, so text stands for every scalar, and empty text for no value.
    pub(crate) is_text: bool,
}

impl Habits {
    pub(crate) const NONE: Self = Self { is_text: false };
}
