//! What a patch may be wrapped in: an `Option`, a pointer, or a path of a record literal.

#[cfg(feature = "alloc")]
use alloc::boxed::Box;
use core::ops::Deref;

use super::choice::{Edit, HasPatcher, IsMergePatch, MayHaveFields};
use super::patcher::{Patcher, delegate, patcher};
use crate::convert::containers::option::{Optional, Unwraps};
use crate::convert::containers::pointer::{Pointer, Points};
use crate::convert::foreign::abilities::Foreign;
use crate::convert::literals::paths::{AtPath, Located, at_path};
use crate::engine::prelude::*;
use crate::engine::route::TargetKind;
use crate::engine::strategy::Unwrap;

/// Applies `Inner` to the content of an `Option`, if it has one.
pub struct IfSome<Inner>(PhantomOf<Inner>);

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
pub struct Follow<Owner, Pointee, DstShape>(PhantomOf<(Owner, Pointee, DstShape)>);
/// Copies a reference, which may be borrowed itself.
pub struct Reborrow<Reference, Inner>(PhantomOf<(Reference, Inner)>);

delegate! {
    // A second `Option` is the new value of an `Option`, so its `None` clears that.
    [Content: Shape + HasPatcher<DstShape>, DstShape: Shape] Via<Unwrap, Optional<Content>, DstShape>
        => IfSome<If<And<ReadsAs<Content, from::Optional>, Is<route::AnyOption, DstShape>>, Via<strategy::SetOption, Content, DstShape>, Edit<Content, DstShape>>>;

    [Reference, Pointee: HasPatcher<DstShape>, Builds: TargetKind, DstShape: Shape] Via<Unwrap, Pointer<Reference, Pointee, from::Reference, Builds>, DstShape>
        => If<
            Is<route::AnyForeignWrapper, DstShape>,
            Via<strategy::Replace, Pointer<Reference, Pointee, from::Reference, Builds>, DstShape>,
            Reborrow<Reference, Edit<Pointee, DstShape>>,
        >;

    [Owner: Points, Pointee: Shape, Builds: TargetKind, DstShape: Shape]
        Via<Unwrap, Pointer<Owner, Pointee, from::Pointer, Builds>, DstShape>
        => If<
            And<IsPatch<Pointee>, Or<Is<route::AnyStruct, DstShape>, And<Owner::IsUnique, Is<route::AnyPatchable, DstShape>>>>,
            Follow<Owner, Pointee, DstShape>,
            Via<strategy::Replace, Pointer<Owner, Pointee, from::Pointer, Builds>, DstShape>,
        >;
}

patcher! {
    impl['a, Ctx, Src: Access<&'a Value>, Dst, Value: ?Sized, Inner] Patcher<Ctx, Src, Dst>
        for Reborrow<&'a Value, Inner>
    {
        use inner = Inner as Patcher<Ctx, &'a Value, Dst>;

        #[cfg_attr(not(debug_assertions), inline(always))]
        fn patch(target, patch) {
            inner(target, *patch.peek())
        }
    }

    impl['a, Ctx, Dst, Owner: Deref, Pointee, DstShape] Patcher<Ctx, &'a Owner, Dst>
        for Follow<Owner, Pointee, DstShape>
    where [Pointee: HasPatcher<DstShape>] {
        use inner = Edit<Pointee, DstShape> as Patcher<Ctx, &'a Owner::Target, Dst>;

        #[cfg_attr(not(debug_assertions), inline(always))]
        fn patch(target, patch) {
            inner(target, &**patch)
        }
    }

    #[cfg(feature = "alloc")]
    impl[Ctx, Dst, Value, Pointee, DstShape] Patcher<Ctx, Box<Value>, Dst>
        for Follow<Box<Value>, Pointee, DstShape>
    where [Pointee: HasPatcher<DstShape>] {
        use inner = Edit<Pointee, DstShape> as Patcher<Ctx, Value, Dst>;

        #[cfg_attr(not(debug_assertions), inline(always))]
        fn patch(target, patch) {
            inner(target, *patch)
        }
    }
}

macro_rules! shared {
    ($($(#[$gate:meta])? $owner:ty;)*) => {$(
        $(#[$gate])?
        impl<Ctx: Context, Dst, Value, Pointee, DstShape, Needs: Tree, Undo> Patcher<Ctx, $owner, Dst>
            for Follow<$owner, Pointee, DstShape>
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

patcher! {
    impl['a, Ctx, Dst, Value: Castable<Shape = Pointee>, Pointee, Abilities, DstShape]
        Patcher<Ctx, &'a mut Value, Dst>
        for Via<Unwrap, Foreign<&'a mut Value, Abilities>, DstShape>
    where [Pointee: HasPatcher<DstShape>] {
        use inner = Edit<Pointee, DstShape> as Patcher<Ctx, &'a Value, Dst>;

        #[cfg_attr(not(debug_assertions), inline(always))]
        fn patch(target, patch) {
            inner(target, &*patch)
        }
    }

    impl[Ctx, Src, Dst, Leaf: HasPatcher<DstShape>, DstShape] Patcher<Ctx, AtPath<Src>, Dst>
        for Via<Unwrap, Located<Leaf>, DstShape>
    {
        use inner = Edit<Leaf, DstShape> as Patcher<Ctx, Src, Dst>;

        #[cfg_attr(not(debug_assertions), inline(always))]
        fn patch(target, (patch, names)) {
            inner(target, patch).amend(|error| at_path(error, names))
        }
    }
}
