//! The values that `Lenient` takes for `None`.

use crate::engine::prelude::*;

/// When a value is the `None` of an `Option`.
#[derive(Clone, Copy)]
#[cfg_attr(not(feature = "dynamic"), allow(dead_code))]
pub enum Blank {
    /// Never.
    Never,
    /// If it does not convert to the content.
    IfRefused,
    /// Even if it does.
    Always,
}

impl Blank {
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

/// Implemented for "the rule set is `Lenient`", for a source with the shape `SrcShape` and an `Option` whose
/// content has the shape `DstShape`.
pub trait Blanks<SrcShape, Src, DstShape> {
    /// When this value is `None`.
    fn judge(_: &Src) -> Blank {
        Blank::Never
    }
}

impl<SrcShape, Src, DstShape> Blanks<SrcShape, Src, DstShape> for No {}

/// Runs the rule `Content` for an `Option`, unless `Lenient` takes the source for `None`.
#[inline]
pub(crate) fn unless_blank<
    Judge: Blanks<SrcShape, Src, DstShape>,
    SrcShape,
    DstShape,
    Content: Rule<Ctx, Src, Dst>,
    Ctx,
    Src,
    Dst,
    Errors: Report,
    Callees: Calls<Content::Needs>,
>(
    source: Src,
) -> Outcome<Option<Dst>, Errors> {
    Judge::judge(&source).apply(|| Content::run::<Errors, Callees>(source))
}
