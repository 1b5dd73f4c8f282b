//! What a target may be wrapped in: an `Option`, a `Box`, or a transparent struct.

use super::build::Said;
use super::choice::{Edit, HasPatcher};
use super::patcher::{EitherUndo, Patcher, ReplaceUnguarded, delegate, reset, set};
use crate::convert::containers::option::{Optional, Unwraps};
use crate::convert::derived::fields::{Fields, Optioned, Target};
use crate::convert::derived::shape::{Derived, kind};
use crate::engine::prelude::*;
use crate::engine::route::ReadsAs;
use crate::engine::site::{Here, Top};

/// Patches the content of an `Option` with `Inner`, or else makes one by the rule `Builder`.
pub struct PatchOrBuild<Inner, Builder>(Names<(Inner, Builder)>);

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
pub struct ClearOr<Inner>(Names<Inner>);

impl<
    Ctx,
    Src: Unwraps<Opened = Option<Given>>,
    Given,
    Content,
    Inner: Patcher<Ctx, Given, Option<Content>>,
> Patcher<Ctx, Src, Option<Content>> for ClearOr<Inner>
{
    type Needs = Inner::Needs;
    type Undo = EitherUndo<Inner::Undo, Option<Option<Content>>>;

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn patch<Errors: Report, Callees: Calls<Self::Needs>>(
        target: &mut Option<Content>,
        patch: Src,
    ) -> Outcome<Self::Undo, Errors> {
        match patch.open() {
            Some(given) => Inner::patch::<Errors, Callees>(target, given).map(EitherUndo::First),
            None => Outcome::Done(EitherUndo::Second(set::<_, Errors>(target, None))),
        }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn undo(target: &mut Option<Content>, undo: Self::Undo) {
        match undo {
            EitherUndo::First(undo) => Inner::undo(target, undo),
            EitherUndo::Second(old) => reset(target, old),
        }
    }
}

delegate! {
    [SrcShape: Said + HasPatcher<Content>, Content: Shape] Via<strategy::PatchOption, SrcShape, Optional<Content>>
        => PatchOrBuild<Edit<SrcShape, Content>, Route<SrcShape::Shape, Content>>;

    // An `Option` that is only a new value, or that is behind `via` or `opaque`, converts whole.
    [Given: Said + HasPatcher<DstShape>, DstShape: Shape] Via<strategy::SetOption, Optional<Given>, DstShape> => If<
        And<ReadsAs<DstShape, from::Optional>, Given::IsPatch>,
        ClearOr<Edit<Given, DstShape>>,
        ReplaceUnguarded<RouteFrom<Optional<Given>, DstShape>, DstShape>,
    >;
}

impl<Ctx, Src, Dst: Fields<Tag, Values = (Field,)>, Field, SrcShape, Tag, Read, Build, Inner>
    Patcher<Ctx, Src, Dst>
    for Via<strategy::PatchTransparent, SrcShape, Derived<Dst, Tag, kind::Transparent, Read, Build>>
where
    Derived<Dst, Tag, kind::Transparent, Read, Build>: Target<Shapes = (Inner,)>,
    <Dst::Options as Optioned>::HasPlaces: Demand<why::Packed, Here<Top>, (), Dst>,
    SrcShape: HasPatcher<Inner>,
    Edit<SrcShape, Inner>: Patcher<Ctx, Src, Field>,
{
    type Needs = <Edit<SrcShape, Inner> as Patcher<Ctx, Src, Field>>::Needs;
    type Undo = <Edit<SrcShape, Inner> as Patcher<Ctx, Src, Field>>::Undo;

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn patch<Errors: Report, Callees: Calls<Self::Needs>>(
        target: &mut Dst,
        patch: Src,
    ) -> Outcome<Self::Undo, Errors> {
        Edit::<SrcShape, Inner>::patch::<Errors, Callees>(target.__places().0, patch)
            .hidden::<Derived<Dst, Tag, kind::Transparent, Read, Build>>()
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn undo(target: &mut Dst, undo: Self::Undo) {
        Edit::<SrcShape, Inner>::undo(target.__places().0, undo);
    }
}

#[cfg(feature = "alloc")]
mod boxes {
    use alloc::boxed::Box;

    use super::{Patcher, delegate};
    use crate::convert::containers::pointer::{Pointer, Points};
    use crate::engine::prelude::*;
    use crate::engine::route::{ReadsAs, SourceKind, TargetKind};
    use crate::patch::recursion::Behind;

    /// Patches the content of a `Box` with `Inner`.
    pub struct InBox<Inner>(Names<Inner>);

    impl<Ctx, Src, Content, Inner: Patcher<Ctx, Src, Content>> Patcher<Ctx, Src, Box<Content>>
        for InBox<Inner>
    {
        type Needs = Inner::Needs;
        type Undo = Inner::Undo;

        #[inline]
        fn patch<Errors: Report, Callees: Calls<Self::Needs>>(
            target: &mut Box<Content>,
            patch: Src,
        ) -> Outcome<Self::Undo, Errors> {
            Inner::patch::<Errors, Callees>(target, patch)
        }

        #[inline]
        fn undo(target: &mut Box<Content>, undo: Self::Undo) {
            Inner::undo(target, undo);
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
