//! Which values give the `None` of an `Option`. Trees, streams, merge patches and static scalars all ask here.

use super::form::{Form, HasForm};
use super::node::{Node, View};
use crate::convert::containers::absence::{JudgesNone, WhenNone};
use crate::engine::prelude::*;
use crate::rules::lenient::{Lenient, is_blank};

/// When a value gives `None` under the rule set `R`, for an `Option` whose content has the shape `Content`.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(crate) fn when_none<R: Rules, Content: HasForm>(view: View<'_>) -> WhenNone {
    decide::<R>(view, Content::HOLDS_BOOL, Content::FORM)
}

/// The body of [`when_none`], which all contents share.
#[cfg_attr(not(debug_assertions), inline(always))]
fn decide<R: Rules>(view: View<'_>, holds_bool: bool, form: Form) -> WhenNone {
    let (is_lenient, downcasts) = (R::IsLenient::VALUE, R::NullDowncasts::VALUE);
    match view {
        View::Atom(Atom::Null | Atom::Undefined) => WhenNone::Always,
        View::Atom(Atom::Bool(false)) if is_lenient && !holds_bool => WhenNone::Always,
        View::Atom(Atom::Text(text)) if is_lenient && is_blank(text) => WhenNone::IfRefused,
        View::List(0) | View::Object(0, _) if is_lenient => WhenNone::IfRefused,
        View::Instance(_) | View::Object(_, true) if downcasts => WhenNone::IfRefused,
        _ if downcasts && matches!(form, Form::List | Form::Object) => WhenNone::IfRefused,
        _ => WhenNone::Never,
    }
}

/// When a flattened `Option` is `None`, given the values of its keys.
pub(crate) fn when_flattened_none<'a, R: Rules, N: Node + 'a>(
    values: impl Iterator<Item = &'a N>,
) -> WhenNone {
    let mut when = WhenNone::Always;
    for value in values {
        match value.view() {
            View::Atom(Atom::Null | Atom::Text("")) if N::habits().is_text => {}
            // `Some` of a struct whose fields are all `None` is written as nulls, and has to read back.
            View::Atom(Atom::Null | Atom::Undefined) => when = WhenNone::IfRefused,
            View::Atom(Atom::Text(text)) if R::IsLenient::VALUE && is_blank(text) => {
                when = WhenNone::IfRefused
            }
            _ => return WhenNone::Never,
        }
    }
    when
}

/// Answers for [`JudgesNone`]. It branches on whether the source is text or a `bool`.
pub trait JudgesScalar<SrcShape, Src, DstShape> {
    /// When this value gives `None`.
    fn judge(_: &Src) -> WhenNone {
        WhenNone::Never
    }
}

impl<SrcShape, Src, DstShape> JudgesScalar<SrcShape, Src, DstShape> for No {}

impl<SrcShape: Show<Src>, Src, DstShape: HasForm> JudgesScalar<SrcShape, Src, DstShape> for Yes {
    fn judge(source: &Src) -> WhenNone {
        match SrcShape::show(source) {
            Shown::Atom(atom) => when_none::<Lenient, DstShape>(View::Atom(atom)),
            _ => WhenNone::Never,
        }
    }
}

type IsScalar<SrcShape> = Or<ReadsAs<SrcShape, from::Text>, ReadsAs<SrcShape, from::Boolean>>;

impl<SrcShape: Shape, Src, DstShape> JudgesNone<SrcShape, Src, DstShape> for Yes
where
    IsScalar<SrcShape>: JudgesScalar<SrcShape, Src, DstShape>,
{
    fn judge(source: &Src) -> WhenNone {
        <IsScalar<SrcShape> as JudgesScalar<_, _, _>>::judge(source)
    }
}
