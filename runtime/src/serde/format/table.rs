//! The formats that differ from JSON, and the habits of the format that is being read.

use core::{any::type_name, cell::Cell};

use crate::dynamic::habits::Habits;

const CSV: Habits = Habits { is_text: true, is_flat: true, has_positions: true, ..Habits::NONE };
const YAML: Habits =
    Habits { guesses: true, has_empty_sections: true, has_infinity: true, ..Habits::NONE };

/// The habits of each crate. Nothing in serde's traits tells the 7 that csv makes of `007` from JSON's 7, so a format is
/// known by the crate of its error type. A wrapper such as serde_path_to_error keeps that type.
#[inline]
pub(crate) fn of<Error>() -> Habits {
    macro_rules! crates {
        ($($($name:literal)|+ => $habits:expr,)*) => {
            $(if $(type_name::<Error>().starts_with(concat!($name, "::")))||+ { return $habits; })*
        };
    }
    crates! {
        "csv" | "csv_async" => CSV,
        "serde_yaml" | "serde_yaml_ng" | "serde_yaml_bw" | "serde_norway" | "serde_yml" | "serde_saphyr" | "yaml_serde" => YAML,
        "toml" | "toml_edit" => Habits { has_infinity: true, ..Habits::NONE },
        "rmp_serde" => Habits { has_positions: true, ..Habits::NONE },
        "ciborium" => Habits { has_number_tags: true, ..Habits::NONE },
        "ron" => Habits { drops_names: true, has_infinity: true, ..Habits::NONE },
    }
    Habits::NONE
}

/// Whether a format has failed because a row of CSV is shorter than its header. The kinds of its errors have no trait.
#[cold]
pub(super) fn is_end_of_row(error: &dyn core::fmt::Display) -> bool {
    alloc::format!("{error}").ends_with("but got end of row")
}

std::thread_local!(static CURRENT: Cell<Habits> = const { Cell::new(Habits::NONE) });

/// The habits of the format that this thread is reading. Values that are held in memory outlive the format's own
/// types, so they ask here.
#[inline]
pub(crate) fn current() -> Habits {
    CURRENT.get()
}

/// Makes some habits the current ones until it is dropped. The user's code may read a second format meanwhile.
pub(super) struct Reading(Habits);

impl Reading {
    #[inline]
    pub(super) fn start(habits: Habits) -> Self {
        Self(CURRENT.replace(habits))
    }
}

impl Drop for Reading {
    #[inline]
    fn drop(&mut self) {
        CURRENT.set(self.0);
    }
}
