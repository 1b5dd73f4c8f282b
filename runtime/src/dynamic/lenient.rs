//! What `Lenient` takes for `None`, and for a list.

use alloc::vec::Vec;

use super::form::HasForm;
use super::node::{Node, View, whole_number};
use super::order::{self, By};
use crate::convert::containers::blank::{Blank, Blanks};
use crate::engine::prelude::*;
use crate::engine::route::ReadsAs;
use crate::rules::lenient::is_blank;
use crate::scalar::{Atom, Shown};

/// When a value is the `None` of an `Option`, whose content `holds_bool` or not.
#[inline]
pub(crate) fn blank(view: View<'_>, holds_bool: bool) -> Blank {
    match view {
        View::Atom(Atom::Bool(false)) if !holds_bool => Blank::Always,
        View::Atom(Atom::Text(text)) if is_blank(text) => Blank::IfRefused,
        View::List(0) | View::Object(0, _) => Blank::IfRefused,
        _ => Blank::Never,
    }
}

/// Implemented for "the source is text or a `bool`".
pub trait ScalarBlanks<SrcShape, Src, DstShape> {
    /// As in [`Blanks`].
    fn judge(_: &Src) -> Blank {
        Blank::Never
    }
}

impl<SrcShape, Src, DstShape> ScalarBlanks<SrcShape, Src, DstShape> for No {}

impl<SrcShape: Show<Src>, Src, DstShape: HasForm> ScalarBlanks<SrcShape, Src, DstShape> for Yes {
    #[inline]
    fn judge(source: &Src) -> Blank {
        match SrcShape::show(source) {
            Shown::Atom(atom) => blank(View::Atom(atom), DstShape::HOLDS_BOOL),
            _ => Blank::Never,
        }
    }
}

type IsScalar<SrcShape> = Or<ReadsAs<SrcShape, from::Text>, ReadsAs<SrcShape, from::Boolean>>;

impl<SrcShape: Shape, Src, DstShape> Blanks<SrcShape, Src, DstShape> for Yes
where
    IsScalar<SrcShape>: ScalarBlanks<SrcShape, Src, DstShape>,
{
    #[inline]
    fn judge(source: &Src) -> Blank {
        IsScalar::<SrcShape>::judge(source)
    }
}

/// The values of an object whose keys are all whole numbers, in the order of those; or else the node back.
pub(crate) fn numbered<N: Node>(node: N) -> Result<Vec<N>, N> {
    if !matches!(node.view(), View::Object(..)) || node.any_key(|key| whole_number(key).is_none()) {
        return Err(node);
    }
    let mut entries: Vec<_> = node.entries().collect();
    order::sort(&mut entries, By::Number, |(key, _)| key.text());
    Ok(entries.into_iter().map(|(_, value)| value).collect())
}
