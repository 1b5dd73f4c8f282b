//! What a target asks a format for. A format of text needs to be told, and one that guesses needs to be told of text.

use crate::dynamic::form::{Form, HasForm};
use crate::engine::prelude::*;

/// What a target is.
#[derive(Clone, Copy)]
pub struct Ask {
    pub(super) sort: Sort,
    /// Whether null is a value of its own to the target.
    pub(super) is_optional: bool,
}

/// The sorts of target.
#[derive(Clone, Copy)]
pub(super) enum Sort {
    /// A union, a dynamic value, an enum with fields, or a value that is held in memory.
    Any,
    /// `Null`, or a unit struct.
    Nothing,
    /// A number or a `bool`.
    Scalar,
    /// `i128` or `u128`.
    Wide {
        is_signed: bool,
    },
    /// Text, or what is read from text.
    Text,
    /// An enum with no fields.
    Name,
    /// A flag set: one text, or a list.
    Names,
    List,
    Map,
    /// A struct, with its names if those are all that it takes.
    Struct(Option<&'static Info>),
}

impl Ask {
    pub(super) const ANY: Self = Self::new(Sort::Any);

    pub(super) const fn new(sort: Sort) -> Self {
        Self { sort, is_optional: false }
    }

    /// This target, for which null is a value if that `is_so`.
    pub(crate) const fn or_nothing(self, is_so: bool) -> Self {
        Self { is_optional: self.is_optional || is_so, ..self }
    }

    /// Text if the shape `Own` holds text, and else any value.
    pub(super) const fn text_or_any<Own: HasForm>() -> Self {
        if Own::HOLDS_TEXT { Self::of::<Own>() } else { Self::ANY }
    }

    /// What the shape `Own` asks for, as far as its form tells.
    pub(super) const fn of<Own: HasForm>() -> Self {
        Self::new(match Own::FORM {
            _ if Own::HOLDS_TEXT => Sort::Text,
            Form::Scalar => Sort::Names,
            Form::Nothing => Sort::Nothing,
            Form::List => Sort::List,
            Form::Object if Own::NAMES.name.is_empty() => Sort::Any,
            Form::Object => Sort::Struct(None),
            Form::Mixed => Sort::Any,
        })
        .or_nothing(Own::HOLDS_TEXT && matches!(Own::FORM, Form::Mixed))
    }

    pub(super) const fn is_list(self) -> bool {
        matches!(self.sort, Sort::List)
    }

    /// Whether a tag in front of the value may be the name of a variant.
    pub(super) const fn takes_tag(self) -> bool {
        matches!(self.sort, Sort::Any | Sort::Name | Sort::Names)
    }
}
