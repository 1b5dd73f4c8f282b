//! How the format of some data differs from JSON. The table of the formats is in `serde::format::table`.

use super::node::View;
use crate::engine::prelude::*;

/// The habits of a format. A tree of JSON and a `Value` have none.
#[derive(Clone, Copy)]
#[cfg_attr(not(feature = "serde"), allow(dead_code))]
pub struct Habits {
    /// The data comes from a serde format, and not from a tree.
    pub(crate) is_stream: bool,
    /// It is not meant for people, so a type such as `Uuid` is written as bytes.
    pub(crate) is_binary: bool,
    /// It has nothing but text, so text stands for every scalar, and empty text for no value.
    pub(crate) is_text: bool,
    /// A number or a boolean is only the format's guess at some text, and `3.10` has arrived as `3.1`.
    pub(crate) guesses: bool,
    /// A value is a row of cells, which all its lists and records share.
    pub(crate) is_flat: bool,
    /// It may write a struct as the list of its fields.
    pub(crate) has_positions: bool,
    /// An empty file or section arrives as null.
    pub(crate) has_empty_sections: bool,
    /// Its tags are numbers, which name no variant.
    pub(crate) has_number_tags: bool,
    /// The bare name of a variant arrives as a unit, without the name.
    pub(crate) drops_names: bool,
    /// It has NaN and the infinities.
    pub(crate) has_infinity: bool,
}

impl Habits {
    pub(crate) const NONE: Self = Self {
        is_stream: false,
        is_binary: false,
        is_text: false,
        guesses: false,
        is_flat: false,
        has_positions: false,
        has_empty_sections: false,
        has_number_tags: false,
        drops_names: false,
        has_infinity: false,
    };

    /// Whether a list stands for the fields of a struct that has these names.
    pub(crate) fn lists_fields(self, info: &Info) -> bool {
        self.has_positions && info.flattened.is_empty()
    }
}

/// The failure of a number or a boolean that the format has guessed, where text is wanted.
#[cold]
pub(crate) fn guessed(value: View<'_>, expected: &dyn core::fmt::Display) -> CastError {
    failure!(
        WrongType,
        "{value} was not read as text, so its spelling is lost: put it in quotes to make it {expected}"
    )
}
