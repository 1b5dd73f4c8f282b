//! Targets with `validate` or `by_hand`.

use super::choice::{Edit, HasPatcher};
use super::patcher::{Patcher, delegate, unless_refused};
use crate::convert::by_hand::list::ByHand;
use crate::convert::derived::shape::{Derived, Guarded, Validates};
use crate::engine::context::Failing;
use crate::engine::prelude::*;

type Unguarded<SrcShape, Dst, Tag, Kind, Read> = Edit<SrcShape, Derived<Dst, Tag, Kind, Read>>;

impl<Ctx: Context, Src, Dst: Validates<Tag>, SrcShape: Shape, Tag, Kind, Read>
    Patcher<Ctx, Src, Dst>
    for Via<strategy::PatchValidated, SrcShape, Derived<Dst, Tag, Kind, Read, Guarded>>
where
    No: Permitted<Ctx, SrcShape::Type, Dst, why::Checked>,
    SrcShape: HasPatcher<Derived<Dst, Tag, Kind, Read>>,
    Unguarded<SrcShape, Dst, Tag, Kind, Read>: Patcher<Failing<Ctx>, Src, Dst>,
{
    type Needs =
        <Unguarded<SrcShape, Dst, Tag, Kind, Read> as Patcher<Failing<Ctx>, Src, Dst>>::Needs;
    type Undo =
        <Unguarded<SrcShape, Dst, Tag, Kind, Read> as Patcher<Failing<Ctx>, Src, Dst>>::Undo;

    #[inline]
    fn patch<Errors: Report, Callees: Calls<Self::Needs>>(
        target: &mut Dst,
        patch: Src,
    ) -> Outcome<Self::Undo, Errors> {
        let undo = attempt!(Unguarded::<SrcShape, Dst, Tag, Kind, Read>::patch::<Errors, Callees>(
            target, patch
        ));
        let verdict = target.validate();
        unless_refused(Outcome::Done(undo), verdict, |undo| {
            Unguarded::<SrcShape, Dst, Tag, Kind, Read>::undo(target, undo)
        })
    }

    #[inline]
    fn undo(target: &mut Dst, undo: Self::Undo) {
        Unguarded::<SrcShape, Dst, Tag, Kind, Read>::undo(target, undo);
    }
}

delegate! {
    // A pair that the option lists has been replaced before it comes here.
    [SrcShape: HasPatcher<Derived<Own, Tag, Kind, Read, Build>>, Own, Tag, Kind, Read, Build] Via<strategy::NotByHand, SrcShape, Derived<Own, Tag, Kind, Read, ByHand<Build>>>
        => Edit<SrcShape, Derived<Own, Tag, Kind, Read, Build>>;
}
