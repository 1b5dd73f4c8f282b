//! The way in for a merge patch.

use crate::dynamic::marks::{Marked, Marks};
use crate::dynamic::node::{Admitted, Enters, Node, admit};
use crate::engine::context::{Alone, WithScope};
use crate::engine::prelude::*;
use crate::patch::choice::{Edit, HasPatcher};
use crate::patch::patcher::Patcher;

/// The shape of a node of a merge patch.
pub(super) type Merged<N> = Admitted<Marked<N>>;

impl<Ctx: Context, Src: Enters<Node = N>, N: Node, Dst, SrcShape, DstShape> Patcher<Ctx, Src, Dst>
    for Via<strategy::Admit, SrcShape, DstShape>
where
    Merged<N>: HasPatcher<DstShape>,
    Edit<Merged<N>, DstShape>: Patcher<WithScope<Ctx, Alone>, Marked<N>, Dst>,
{
    type Needs = ();
    type Undo = <Edit<Merged<N>, DstShape> as Patcher<WithScope<Ctx, Alone>, Marked<N>, Dst>>::Undo;

    #[inline]
    fn patch<Errors: Report, Callees: Calls<()>>(
        target: &mut Dst,
        patch: Src,
    ) -> Outcome<Self::Undo, Errors> {
        Edit::<Merged<N>, DstShape>::patch::<Errors, NoLinks>(
            target,
            Marked::new(attempt!(admit(patch.enter())), Marks::PATCH),
        )
    }

    #[inline]
    fn undo(target: &mut Dst, undo: Self::Undo) {
        Edit::<Merged<N>, DstShape>::undo(target, undo);
    }
}

rule! {
    impl[Ctx: Context, Src: Enters<Node = N>, N: Node, Dst, SrcShape, DstShape: Shape]
        Rule<Ctx, Src, Dst> for Via<strategy::AdmitPatch, SrcShape, DstShape>
    where [RouteFrom<Merged<N>, DstShape>: Rule<WithScope<Ctx, Alone>, Marked<N>, Dst>] {
        #[inline]
        fn run(patch) {
            RouteFrom::<Merged<N>, DstShape>::run::<Errors, NoLinks>(Marked::new(
                attempt!(admit(patch.enter())),
                Marks::PATCH,
            ))
        }
    }
}
