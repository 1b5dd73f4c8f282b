//! Patching a field that has an option, and filling its slot where a patch builds a value.

use super::cast::{Converting, Feeds, LeaveEmpty, Making, feeds};
use super::options::{FieldOption, Holder, WithOption, Within};
use crate::convert::literals::given::IsGiven;
use crate::engine::prelude::*;
use crate::engine::routed::Routed;
use crate::engine::strategy::Untouched;
use crate::patch::build::{FromField, PatchField};
use crate::patch::choice::{Edit, HasPatcher, ThroughOption};
use crate::patch::patcher::{Patcher, delegate, patcher};

/// Chooses the patcher for a field with the option `Opt`. It branches on whether the field refuses the patch, since the
/// shape of such a field may be unknown.
pub trait PatchesField<Opt, SrcShape, Inner> {
    /// The patcher.
    type Patcher;
}

impl<Opt, SrcShape, Inner> PatchesField<Opt, SrcShape, Inner> for Yes {
    type Patcher = Refusing<SrcShape>;
}

impl<Opt: FieldOption, SrcShape: Shape + HasPatcher<Inner>, Inner>
    PatchesField<Opt, SrcShape, Inner> for No
{
    type Patcher = If<
        And<ReadsAs<SrcShape, from::Entry>, Or<Opt::IsFlat, Opt::Resets>>,
        If<
            Opt::IsFlat,
            Via<strategy::MergeGroup, SrcShape, Inner>,
            Via<strategy::MergeOrReset, SrcShape, (Inner, Opt::Maker)>,
        >,
        Edit<SrcShape, Inner>,
    >;
}

patcher! {
    // A computed field is refused where its inputs are.
    impl[Ctx: Context, Src, Dst, SrcShape: Shape, Opt: FieldOption, Inner, Chosen] Patcher<Ctx, Src, Dst>
        for Via<ThroughOption, SrcShape, WithOption<Opt, Inner>>
    where [
        And<Opt::IsLocked, Not<ReadsAs<SrcShape, from::Recomputed>>>:
            PatchesField<Opt, SrcShape, Inner, Patcher = Chosen>
    ] {
        use chosen = Chosen as Patcher<Within<Ctx, Opt>, Src, Dst>;

        #[cfg_attr(not(debug_assertions), inline(always))]
        fn patch(target, patch) {
            chosen(target, patch)
        }
    }
}

/// Leaves the target alone, and does not compile if a typed patch has a value for it. A merge patch is refused when
/// its key is matched.
pub struct Refusing<SrcShape>(PhantomOf<SrcShape>);

delegate! {
    [SrcShape: Shape + IsGiven<Src>] Refusing<SrcShape> => Untouched
        where [Or<ReadsAs<SrcShape, from::Entry>, Not<SrcShape::Answer>>: Demand<why::NoPatch, Ctx::Place, (), ()>];
}

/// Builds a field with the shape `Inner` that no patch may change, from a patch that has no value for it.
pub struct Unpatched<Own, Inner>(PhantomOf<(Own, Inner)>);

choose! {
    [Own: Shape, Inner: Shape] Unpatched<Own, Inner> => Routed<PatchField<Own>, Inner>
        where [Refusing<Own>: Patcher<Ctx, Src, ()>];
}

feeds! {
    [Own: Shape] from::PatchField, PatchField<Own> => If<
        <Opt::Holder as Holder>::MayBeEmpty,
        Making<FromField<Own, WithOption<Opt, Inner>, LeaveEmpty>>,
        If<Opt::IsLocked, Making<Unpatched<Own, Inner>>, Converting<Opt, PatchField<Own>, Inner>>,
    >;
}
