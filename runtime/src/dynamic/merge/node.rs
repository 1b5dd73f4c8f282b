//! A part of a merge patch, as a node.

use core::convert::Infallible;

use super::documents::{Document, merge};
use crate::dynamic::node::{Admitted, Enters, Name, Node, View, admit};
use crate::dynamic::transfer::Transfer;
use crate::engine::context::Alone;
use crate::engine::context::WithScope;
use crate::engine::prelude::*;
use crate::patch::choice::{Edit, HasPatcher};
use crate::patch::patcher::Patcher;
use crate::value::{Instance, Value};

/// A node of a merge patch. A new value is read from it as from any other, but by the patch's rules for
/// null and for unknown keys, which end at the first list.
#[derive(Clone)]
pub struct Merging<N> {
    pub(super) node: N,
    is_patch: bool,
}

impl<N> Merging<N> {
    pub(super) fn new(node: N) -> Self {
        Self { node, is_patch: true }
    }
}

impl<N: Node> Node for Merging<N> {
    type Text = N::Text;
    type Owned = N::Owned;
    type Plain = N::Plain;
    type InPatch = Yes;
    type Instances = N::Instances;
    type Borrowed = N::Borrowed;

    const DECIMAL: bool = N::DECIMAL;

    #[inline]
    fn view(&self) -> View<'_> {
        self.node.view()
    }

    #[inline]
    fn into_text(self) -> Result<N::Text, Self> {
        self.node.into_text().map_err(|node| Self { node, is_patch: self.is_patch })
    }

    #[inline]
    fn entries(self) -> impl ExactSizeIterator<Item = (Name<N::Text>, Self)> {
        let is_patch = self.is_patch && has_keys(&self.node);
        self.node.entries().map(move |(name, node)| (name, Self { node, is_patch }))
    }

    #[inline]
    fn properties(self) -> impl Iterator<Item = (N::Text, Self)> {
        let is_patch = self.is_patch;
        self.node.properties().map(move |(key, node)| (key, Self { node, is_patch }))
    }

    #[inline]
    fn values(self) -> impl ExactSizeIterator<Item = Self> {
        self.node.values().map(|node| Self { node, is_patch: false })
    }

    fn into_value(self) -> Value {
        self.applied::<Value, Infallible>().into_value()
    }

    fn is_deeper_than(&self, room: usize) -> bool {
        self.node.is_deeper_than(room)
    }

    fn any_key(&self, test: impl FnMut(&str) -> bool) -> bool {
        self.node.any_key(test)
    }

    fn plain(self) -> N::Plain {
        self.node.plain()
    }

    fn first(&self) -> Option<View<'_>> {
        self.node.first()
    }

    fn instance(&self) -> Option<&Instance> {
        self.node.instance()
    }

    #[inline]
    fn is_patch(&self) -> bool {
        self.is_patch
    }

    #[inline]
    fn drop_scalar(self) {
        self.node.drop_scalar();
    }
}

/// Whether a patch has keys, rather than being a new value.
#[inline]
pub(super) fn has_keys(node: &impl Node) -> bool {
    matches!(node.view(), View::Object(..) | View::Keyed(_))
}

impl<N: Node> Merging<N> {
    /// What it makes of nothing.
    fn applied<D: Document + Transfer<N>, Errors: Report>(self) -> Outcome<D, Errors> {
        if !(self.is_patch && has_keys(&self.node)) {
            return D::transfer(self.node);
        }
        let mut document = D::default();
        merge::<D, N, Errors>(&mut document, self.node.entries()).map(|_| document)
    }
}

#[cfg(feature = "serde_json")]
impl<N: Node> Transfer<Merging<N>> for serde_json::Value
where
    Self: Transfer<N>,
{
    type IsSure = <Self as Transfer<N>>::IsSure;

    fn transfer<Errors: Report>(node: Merging<N>) -> Outcome<Self, Errors> {
        node.applied()
    }
}

/// The shape of a node of a merge patch.
pub(super) type Merged<N> = Admitted<Merging<N>>;

impl<Ctx: Context, Src: Enters<Node = N>, N: Node, Dst, SrcShape, DstShape> Patcher<Ctx, Src, Dst>
    for Via<strategy::Admit, SrcShape, DstShape>
where
    Merged<N>: HasPatcher<DstShape>,
    Edit<Merged<N>, DstShape>: Patcher<WithScope<Ctx, Alone>, Merging<N>, Dst>,
{
    type Needs = ();
    type Undo =
        <Edit<Merged<N>, DstShape> as Patcher<WithScope<Ctx, Alone>, Merging<N>, Dst>>::Undo;

    #[inline]
    fn patch<Errors: Report, Callees: Calls<()>>(
        target: &mut Dst,
        patch: Src,
    ) -> Outcome<Self::Undo, Errors> {
        Edit::<Merged<N>, DstShape>::patch::<Errors, NoLinks>(
            target,
            Merging::new(attempt!(admit(patch.enter()))),
        )
    }

    #[inline]
    fn undo(target: &mut Dst, undo: Self::Undo) {
        Edit::<Merged<N>, DstShape>::undo(target, undo);
    }
}

impl<Ctx: Context, Src: Enters<Node = N>, N: Node, Dst, SrcShape, DstShape: Shape>
    Rule<Ctx, Src, Dst> for Via<strategy::AdmitPatch, SrcShape, DstShape>
where
    RouteFrom<Merged<N>, DstShape>: Rule<WithScope<Ctx, Alone>, Merging<N>, Dst>,
{
    type Needs = ();

    #[inline]
    fn run<Errors: Report, Callees: Calls<()>>(patch: Src) -> Outcome<Dst, Errors> {
        RouteFrom::<Merged<N>, DstShape>::run::<Errors, NoLinks>(Merging::new(attempt!(admit(
            patch.enter()
        ))))
    }
}
