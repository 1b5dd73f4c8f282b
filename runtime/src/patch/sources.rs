//! What a patch may be wrapped in: an `Option`, a pointer, or a path of a record literal.

#[cfg(feature = "alloc")]
use alloc::boxed::Box;
use core::ops::Deref;

use super::choice::{Edit, HasPatcher, IsMergePatch, MayHaveFields};
use super::patcher::{Patcher, delegate, pass_on};
use crate::convert::containers::option::{Optional, Unwraps};
use crate::convert::containers::pointer::{Pointer, Points};
use crate::convert::foreign::abilities::Foreign;
use crate::convert::literals::paths::{AtPath, Located, at_path};
use crate::engine::prelude::*;
use crate::engine::route::{ReadsAs, TargetKind};
use crate::engine::strategy::Unwrap;

/// Applies `Inner` to the content of an `Option`, if it has one.
pub struct IfSome<Inner>(Names<Inner>);

impl<Ctx, Src: Unwraps<Opened = Option<Content>>, Content, Dst, Inner: Patcher<Ctx, Content, Dst>>
    Patcher<Ctx, Src, Dst> for IfSome<Inner>
{
    type Needs = Inner::Needs;
    type Undo = Option<Inner::Undo>;

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn patch<Errors: Report, Callees: Calls<Self::Needs>>(
        target: &mut Dst,
        patch: Src,
    ) -> Outcome<Self::Undo, Errors> {
        match patch.open() {
            Some(content) => Inner::patch::<Errors, Callees>(target, content).map(Some),
            None => Outcome::Done(None),
        }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn undo(target: &mut Dst, undo: Self::Undo) {
        if let Some(undo) = undo {
            Inner::undo(target, undo);
        }
    }
}

/// Whether a patch behind a pointer is more than a new value.
type IsPatch<SrcShape> =
    Or<Or<MayHaveFields<SrcShape>, IsMergePatch<SrcShape>>, ReadsAs<SrcShape, from::Optional>>;

/// Follows the pointer of a patch.
pub struct Follow<Pointee, DstShape>(Names<(Pointee, DstShape)>);
/// Copies a reference, which may be borrowed itself.
pub struct Reborrow<Reference, Inner>(Names<(Reference, Inner)>);

delegate! {
    // A second `Option` is the new value of an `Option`, so its `None` clears that.
    [Content: Shape + HasPatcher<DstShape>, DstShape: Shape, Clears: Bool] Via<Unwrap, Optional<Content>, DstShape>
        => IfSome<If<And<ReadsAs<Content, from::Optional>, Clears>, Via<strategy::SetOption, Content, DstShape>, Edit<Content, DstShape>>>
        where [DstShape::Builds: TargetKind<Cell<route::AnyOption> = Clears>];

    [Reference, Pointee: HasPatcher<DstShape>, Builds: TargetKind, DstShape: Shape, IsOpaque: Bool] Via<Unwrap, Pointer<Reference, Pointee, from::Reference, Builds>, DstShape>
        => If<
            IsOpaque,
            Via<strategy::Replace, Pointer<Reference, Pointee, from::Reference, Builds>, DstShape>,
            Reborrow<Reference, Edit<Pointee, DstShape>>,
        >
        where [DstShape::Builds: TargetKind<Cell<route::AnyDisguised> = IsOpaque>];

    [Owner: Points, Pointee: Shape, Builds: TargetKind, DstShape: Shape, Opens: Bool, IsStruct: Bool]
        Via<Unwrap, Pointer<Owner, Pointee, from::Pointer, Builds>, DstShape>
        => If<
            And<IsPatch<Pointee>, Or<IsStruct, And<Owner::IsUnique, Opens>>>,
            Follow<Pointer<Owner, Pointee, from::Pointer, Builds>, DstShape>,
            Via<strategy::Replace, Pointer<Owner, Pointee, from::Pointer, Builds>, DstShape>,
        >
        where [DstShape::Builds: TargetKind<Cell<route::AnyPatchable> = Opens> + TargetKind<Cell<route::AnyStruct> = IsStruct>];
}

impl<'a, Ctx, Src: Access<&'a Value>, Dst, Value: ?Sized, Inner: Patcher<Ctx, &'a Value, Dst>>
    Patcher<Ctx, Src, Dst> for Reborrow<&'a Value, Inner>
{
    pass_on!(<Inner as Patcher<Ctx, &'a Value, Dst>>, |patch: Src| *patch.peek());
}

impl<'a, Ctx, Dst, Owner: Deref, Pointee, Reads, Builds, DstShape> Patcher<Ctx, &'a Owner, Dst>
    for Follow<Pointer<Owner, Pointee, Reads, Builds>, DstShape>
where
    Pointee: HasPatcher<DstShape>,
    Edit<Pointee, DstShape>: Patcher<Ctx, &'a Owner::Target, Dst>,
{
    pass_on!(<Edit<Pointee, DstShape> as Patcher<Ctx, &'a Owner::Target, Dst>>, |patch: &'a Owner| &**patch);
}

#[cfg(feature = "alloc")]
impl<Ctx, Dst, Value, Pointee, Reads, Builds, DstShape> Patcher<Ctx, Box<Value>, Dst>
    for Follow<Pointer<Box<Value>, Pointee, Reads, Builds>, DstShape>
where
    Pointee: HasPatcher<DstShape>,
    Edit<Pointee, DstShape>: Patcher<Ctx, Value, Dst>,
{
    pass_on!(<Edit<Pointee, DstShape> as Patcher<Ctx, Value, Dst>>, |patch: Box<Value>| *patch);
}

macro_rules! shared {
    ($($(#[$gate:meta])? $owner:ty;)*) => {$(
        $(#[$gate])?
        impl<Ctx: Context, Dst, Value, Pointee, Reads, Builds, DstShape, Needs: Tree, Undo> Patcher<Ctx, $owner, Dst>
            for Follow<Pointer<$owner, Pointee, Reads, Builds>, DstShape>
        where
            Pointee: HasPatcher<DstShape>,
            Edit<Pointee, DstShape>: for<'x> Patcher<Ctx::Lending, &'x Value, Dst, Needs = Needs, Undo = Undo>,
        {
            type Needs = Needs;
            type Undo = Undo;

            #[inline]
            fn patch<Errors: Report, Callees: Calls<Needs>>(target: &mut Dst, patch: $owner) -> Outcome<Undo, Errors> {
                Edit::<Pointee, DstShape>::patch::<Errors, Callees>(target, &*patch)
            }

            #[inline]
            fn undo(target: &mut Dst, undo: Undo) {
                <Edit<Pointee, DstShape> as Patcher<Ctx::Lending, &Value, Dst>>::undo(target, undo);
            }
        }
    )*};
}

shared! {
    #[cfg(feature = "alloc")] alloc::rc::Rc<Value>;
    #[cfg(all(feature = "alloc", target_has_atomic = "ptr"))] alloc::sync::Arc<Value>;
}

impl<'a, Ctx, Dst, Value: Castable<Shape = Pointee>, Pointee, Abilities, DstShape>
    Patcher<Ctx, &'a mut Value, Dst> for Via<Unwrap, Foreign<&'a mut Value, Abilities>, DstShape>
where
    Pointee: HasPatcher<DstShape>,
    Edit<Pointee, DstShape>: Patcher<Ctx, &'a Value, Dst>,
{
    pass_on!(<Edit<Pointee, DstShape> as Patcher<Ctx, &'a Value, Dst>>, |patch: &'a mut Value| &*patch);
}

impl<Ctx, Src, Dst, Leaf, DstShape> Patcher<Ctx, AtPath<Src>, Dst>
    for Via<Unwrap, Located<Leaf>, DstShape>
where
    Leaf: HasPatcher<DstShape>,
    Edit<Leaf, DstShape>: Patcher<Ctx, Src, Dst>,
{
    type Needs = <Edit<Leaf, DstShape> as Patcher<Ctx, Src, Dst>>::Needs;
    type Undo = <Edit<Leaf, DstShape> as Patcher<Ctx, Src, Dst>>::Undo;

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn patch<Errors: Report, Callees: Calls<Self::Needs>>(
        target: &mut Dst,
        (patch, names): AtPath<Src>,
    ) -> Outcome<Self::Undo, Errors> {
        Edit::<Leaf, DstShape>::patch::<Errors, Callees>(target, patch)
            .amend(|error| at_path(error, names))
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn undo(target: &mut Dst, undo: Self::Undo) {
        Edit::<Leaf, DstShape>::undo(target, undo);
    }
}
