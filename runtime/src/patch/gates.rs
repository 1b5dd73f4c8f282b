//! Targets with `validate` or `by_hand`.

use super::choice::{Edit, HasPatcher};
use super::patcher::{Patcher, delegate, patcher, unless_refused};
use crate::convert::by_hand::list::ByHand;
use crate::convert::derived::shape::{Derived, Guarded, Validates};
use crate::engine::prelude::*;

patcher! {
    impl[Ctx: Context, Src, Dst: Validates<Tag>, SrcShape: Shape, Tag, Kind, Read] Patcher<Ctx, Src, Dst>
        for Via<strategy::PatchValidated, SrcShape, Derived<Dst, Tag, Kind, Read, Guarded>>
    where [
        No: Permitted<Ctx, SrcShape::Type, Dst, why::Checked>,
        SrcShape: HasPatcher<Derived<Dst, Tag, Kind, Read>>
    ] {
        use unvalidated = Edit<SrcShape, Derived<Dst, Tag, Kind, Read>> as Patcher<Failing<Ctx>, Src, Dst>;

        fn patch(target, patch, undo) {
            let old = attempt!(unvalidated(target, patch));
            unless_refused(Outcome::Done(old), target.validate(), |old| undo(target, old))
        }
    }
}

delegate! {
    // A pair that the option lists has been replaced before it comes here.
    [SrcShape: HasPatcher<Derived<Own, Tag, Kind, Read, Build>>, Own, Tag, Kind, Read, Build] Via<strategy::NotByHand, SrcShape, Derived<Own, Tag, Kind, Read, ByHand<Build>>>
        => Edit<SrcShape, Derived<Own, Tag, Kind, Read, Build>>;
}
