//! When a value that is there gives the `None` of an `Option`.

use crate::engine::prelude::*;

/// When a value gives `None`.
#[derive(Clone, Copy, PartialEq, Eq)]
#[cfg_attr(not(feature = "dynamic"), allow(dead_code))]
pub enum WhenNone {
    /// The value never gives `None`.
    Never,
    /// The value gives `None` if it does not convert to the content.
    IfRefused,
    /// The value gives `None` even if it converts to the content.
    Always,
}

impl WhenNone {
    /// The `Option` for a value of which `convert` makes the content.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn apply<T, Errors>(
        self,
        convert: impl FnOnce() -> Outcome<T, Errors>,
    ) -> Outcome<Option<T>, Errors> {
        if let Self::Always = self {
            return Outcome::Done(None);
        }
        match (convert(), self) {
            (Outcome::Failed(_), Self::IfRefused) => Outcome::Done(None),
            (outcome, _) => outcome.map(Some),
        }
    }
}

/// Judges a static source with the shape `SrcShape`, for an `Option` whose content has the shape `DstShape`. It branches
/// on whether the rule set is `Lenient`.
pub trait JudgesNone<SrcShape, Src, DstShape> {
    /// When this value gives `None`.
    #[inline]
    fn judge(_: &Src) -> WhenNone {
        WhenNone::Never
    }
}

impl<SrcShape, Src, DstShape> JudgesNone<SrcShape, Src, DstShape> for No {}
