//! What a target may be wrapped in: an `Option`, a `Box`, or a transparent struct.

use super::build::PatchValue;
use super::choice::{Edit, HasPatcher};
use super::patcher::{Clear, Patcher, ReplaceUnguarded, delegate, patcher};
use crate::convert::containers::option::{Optional, Unwraps};
use crate::convert::derived::fields::{Fields, Optioned, Target};
use crate::convert::literals::written::Struct;
use crate::engine::prelude::*;
use crate::engine::site::{Here, Top};

/// Patches the content of an `Option` with `Inner`, or else makes one by the rule `Builder`.
pub struct PatchOrBuild<Inner, Builder>(PhantomOf<(Inner, Builder)>);

impl<Ctx, Src, Content, Inner: Patcher<Ctx, Src, Content>, Builder: Rule<Ctx, Src, Content>>
    Patcher<Ctx, Src, Option<Content>> for PatchOrBuild<Inner, Builder>
{
    type Needs = Both<Inner::Needs, Builder::Needs>;
    /// Nothing, if the content was built.
    type Undo = Option<Inner::Undo>;

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn patch<Errors: Report, Callees: Calls<Self::Needs>>(
        target: &mut Option<Content>,
        patch: Src,
    ) -> Outcome<Self::Undo, Errors> {
        if let Some(content) = target {
            return Inner::patch::<Errors, part!(Callees, A)>(content, patch).map(Some);
        }
        *target = Some(attempt!(Builder::run::<Errors, part!(Callees, B)>(patch)));
        Outcome::Done(None)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn undo(target: &mut Option<Content>, undo: Self::Undo) {
        match (target, undo) {
            (Some(content), Some(undo)) => Inner::undo(content, undo),
            (target, _) => *target = None,
        }
    }
}

/// Clears an `Option` for a `None`, and else patches it with `Inner`.
pub struct ClearOr<Inner>(PhantomOf<Inner>);

patcher! {
    impl[Ctx, Src: Unwraps<Opened = Option<Given>>, Given, Dst, Inner] Patcher<Ctx, Src, Dst> for ClearOr<Inner> {
        use inner = Inner as Patcher<Ctx, Given, Dst>;
        use clear = Clear as Patcher<Ctx, (), Dst>;

        #[cfg_attr(not(debug_assertions), inline(always))]
        fn patch(target, patch) {
            match patch.open() {
                Some(given) => inner(target, given),
                None => clear(target, ()),
            }
        }
    }
}

delegate! {
    [SrcShape: PatchValue + HasPatcher<Content>, Content: Shape] Via<strategy::PatchOption, SrcShape, Optional<Content>>
        => PatchOrBuild<Edit<SrcShape, Content>, Route<SrcShape::Shape, Content>>;

    // An `Option` that is only a new value, or that is behind `via` or `opaque`, converts whole.
    [Given: PatchValue + HasPatcher<DstShape>, DstShape: Shape] Via<strategy::SetOption, Optional<Given>, DstShape> => If<
        And<ReadsAs<DstShape, from::Optional>, Given::IsPatch>,
        ClearOr<Edit<Given, DstShape>>,
        ReplaceUnguarded<RouteFrom<Optional<Given>, DstShape>, DstShape>,
    >;
}

impl<Ctx, Src, Dst, Field, SrcShape, Wrapper, Inner, Chosen> Patcher<Ctx, Src, Dst>
    for Via<strategy::PatchTransparent, SrcShape, Wrapper>
where
    Wrapper: Target<Shapes = (Inner,)> + Struct,
    Dst: Fields<Wrapper::Tag, Values = (Field,)>,
    <Dst::Options as Optioned>::HasPlaces: Demand<why::Packed, Here<Top>, (), Dst>,
    SrcShape: HasPatcher<Inner, Patcher = Chosen>,
    Chosen: Patcher<Ctx, Src, Field>,
{
    type Needs = Chosen::Needs;
    type Undo = Chosen::Undo;

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn patch<Errors: Report, Callees: Calls<Self::Needs>>(
        target: &mut Dst,
        patch: Src,
    ) -> Outcome<Self::Undo, Errors> {
        Chosen::patch::<Errors, Callees>(target.__places().0, patch).hidden::<Wrapper>()
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn undo(target: &mut Dst, undo: Self::Undo) {
        Chosen::undo(target.__places().0, undo);
    }
}

#[cfg(feature = "alloc")]
mod boxes {
    use alloc::boxed::Box;

    use super::{Patcher, delegate, patcher};
    use crate::convert::containers::pointer::{Pointer, Points};
    use crate::engine::prelude::*;
    use crate::engine::route::{ReadsAs, SourceKind, TargetKind};
    use crate::patch::recursion::Behind;

    /// Patches the content of a `Box` with `Inner`.
    pub struct InBox<Inner>(PhantomOf<Inner>);

    patcher! {
        impl[Ctx, Src, Content, Inner] Patcher<Ctx, Src, Box<Content>> for InBox<Inner> {
            use inner = Inner as Patcher<Ctx, Src, Content>;

            #[inline]
            fn patch(target, patch) {
                inner(target, patch)
            }
        }
    }

    delegate! {
        [SrcShape, Owner: Points, Content: Shape, Reads: SourceKind, Builds: TargetKind]
            Via<strategy::PatchBox, SrcShape, Pointer<Owner, Content, Reads, Builds>> => If<
                And<Owner::IsUnique, Not<ReadsAs<Content, from::Sequence>>>,
                InBox<Behind<SrcShape, Content>>,
                Via<strategy::Replace, SrcShape, Pointer<Owner, Content, Reads, Builds>>,
            >;
    }
}
