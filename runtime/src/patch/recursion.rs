//! Patching what is behind a `Box` or in a map, where a type may contain itself.
//!
//! Such a patch is proved once in the [table of pairs](crate::engine::pairs), as a rule that gives a
//! function to call. What it has replaced would be a type without end, so that is boxed.

use alloc::boxed::Box;
use core::any::Any;

use super::choice::{Edit, HasPatcher};
use super::patcher::{Patcher, delegate, patcher};
use crate::engine::pairs::identity::wrapper_shape;
use crate::engine::pairs::nesting::{Altered, Depth, Full, Nests};
use crate::engine::prelude::*;

/// [`Edit`], for a target that may be recursive.
pub struct Behind<SrcShape, DstShape>(PhantomOf<(SrcShape, DstShape)>);

/// An [`Edit`] that is proved in the table of pairs.
pub struct Tabled<SrcShape, DstShape>(PhantomOf<(SrcShape, DstShape)>);

/// The shape of a patch in the table, which tells it from a cast of the same pair.
pub struct Patching<Inner>(PhantomOf<Inner>);

wrapper_shape!(Patching reads from::Patching);

/// The strategy that makes a [`Call`].
pub enum Defer {}

// The compiler remembers no proof that mentions a lifetime. So these two are no aliases, and `Any` stands for `'static`.

/// Takes a patch back, if that can fail.
pub struct Restore<Dst>(Option<Undoer<Dst>>);

type Undoer<Dst> = Box<dyn FnOnce(&mut Dst)>;

/// A patch, and the function that applies it.
pub struct Call<Src, Dst>(Src, fn(&mut Dst, Src) -> Outcome<Restore<Dst>, Pending>);

impl<Ctx, Src, Dst, SrcShape, DstShape> Rule<Ctx, Src, Call<Src, Dst>>
    for Via<Defer, Patching<SrcShape>, DstShape>
where
    SrcShape: HasPatcher<DstShape>,
    Edit<SrcShape, DstShape>: Patcher<Ctx, Src, Dst, Undo: Any>,
{
    type Needs = <Edit<SrcShape, DstShape> as Patcher<Ctx, Src, Dst>>::Needs;

    #[inline]
    fn run<Errors: Report, Callees: Calls<Self::Needs>>(
        patch: Src,
    ) -> Outcome<Call<Src, Dst>, Errors> {
        Outcome::Done(Call(patch, |target, patch| {
            match Edit::<SrcShape, DstShape>::patch::<Errors, Callees>(target, patch) {
                Outcome::Done(undo) if Errors::FALLIBLE => {
                    Outcome::Done(Restore(Some(Box::new(|target| {
                        Edit::<SrcShape, DstShape>::undo(target, undo)
                    }))))
                }
                Outcome::Done(_) => Outcome::Done(Restore(None)),
                Outcome::Failed(error) => Outcome::Failed(error.into_pending()),
            }
        }))
    }
}

type Once<SrcShape, DstShape> = Via<strategy::OncePerPair<Defer>, Patching<SrcShape>, DstShape>;

impl<Ctx, Src, Dst, SrcShape, DstShape> Patcher<Ctx, Src, Dst> for Tabled<SrcShape, DstShape>
where
    Once<SrcShape, DstShape>: Rule<Ctx, Src, Call<Src, Dst>>,
{
    type Needs = <Once<SrcShape, DstShape> as Rule<Ctx, Src, Call<Src, Dst>>>::Needs;
    type Undo = Restore<Dst>;

    #[inline]
    fn patch<Errors: Report, Callees: Calls<Self::Needs>>(
        target: &mut Dst,
        patch: Src,
    ) -> Outcome<Self::Undo, Errors> {
        let Call(patch, apply) =
            attempt!(Once::<SrcShape, DstShape>::run::<Errors, Callees>(patch));
        match apply(target, patch) {
            Outcome::Done(restore) => Outcome::Done(restore),
            Outcome::Failed(pending) => Outcome::Failed(Errors::from_pending(pending)),
        }
    }

    fn undo(target: &mut Dst, undo: Self::Undo) {
        if let Restore(Some(restore)) = undo {
            restore(target);
        }
    }
}

delegate! {
    [SrcShape: HasPatcher<DstShape>, DstShape: Nests<Full<Altered>>] Behind<SrcShape, DstShape>
        => If<<DstShape::Depth as Depth>::IsDeep, Tabled<SrcShape, DstShape>, Edit<SrcShape, DstShape>>;
}
