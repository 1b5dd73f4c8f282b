//! The trait that every kind of patch implements, and the two kinds that look no further.

use core::mem;

use super::guards::{Guards, Holder, Reach};
use crate::engine::prelude::*;
use crate::engine::strategy::Untouched;

/// A way to patch a `Dst` with a `Src`, in context `Ctx`.
pub trait Patcher<Ctx, Src, Dst> {
    /// As in [`Rule`].
    type Needs: Tree;
    /// What it has replaced. A patch that cannot fail keeps none of that.
    type Undo;

    /// Patches the target, or fails and leaves it as it was.
    fn patch<Errors: Report, Callees: Calls<Self::Needs>>(
        target: &mut Dst,
        patch: Src,
    ) -> Outcome<Self::Undo, Errors>;

    /// Takes the last patch of the target back.
    fn undo(target: &mut Dst, undo: Self::Undo);
}

/// The body of a [`Patcher`] that leaves everything to another, once `$patch` is prepared.
macro_rules! pass_on {
    (<$inner:ty as Patcher<$context:ty, $from:ty, $to:ty>>, |$patch:ident: $outer:ty| $prepared:expr) => {
        type Needs = <$inner as Patcher<$context, $from, $to>>::Needs;
        type Undo = <$inner as Patcher<$context, $from, $to>>::Undo;

        #[cfg_attr(not(debug_assertions), inline(always))]
        fn patch<Errors: Report, Callees: Calls<Self::Needs>>(
            target: &mut $to,
            $patch: $outer,
        ) -> Outcome<Self::Undo, Errors> {
            <$inner as Patcher<$context, $from, $to>>::patch::<Errors, Callees>(target, $prepared)
        }

        #[cfg_attr(not(debug_assertions), inline(always))]
        fn undo(target: &mut $to, undo: Self::Undo) {
            <$inner as Patcher<$context, $from, $to>>::undo(target, undo);
        }
    };
}
pub(crate) use pass_on;

/// Implements [`Patcher`] for a type that only chooses another for the same values.
macro_rules! delegate {
    ($([$($generics:tt)*] $patcher:ty => $chosen:ty $(where [$($bounds:tt)*])?;)*) => {$(
        impl<Ctx: Context, Src, Dst, Chosen, $($generics)*> Patcher<Ctx, Src, Dst> for $patcher
        where
            $($($bounds)*,)?
            $chosen: $crate::convert::derived::shape::Same<As = Chosen>,
            Chosen: Patcher<Ctx, Src, Dst>,
        {
            $crate::patch::patcher::pass_on!(<Chosen as Patcher<Ctx, Src, Dst>>, |patch: Src| patch);
        }
    )*};
}
pub(crate) use delegate;

impl<Ctx, Src, Dst> Patcher<Ctx, Src, Dst> for Untouched {
    type Needs = ();
    type Undo = ();

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn patch<Errors: Report, Callees: Calls<()>>(_: &mut Dst, _: Src) -> Outcome<(), Errors> {
        Outcome::Done(())
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn undo(_: &mut Dst, (): ()) {}
}

/// Sets `place`, and gives its old value if the patch can fail.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(crate) fn set<T, Errors: Report>(place: &mut T, value: T) -> Option<T> {
    if Errors::FALLIBLE {
        return Some(mem::replace(place, value));
    }
    *place = value;
    None
}

/// Undoes [`set`].
#[cfg_attr(not(debug_assertions), inline(always))]
pub(crate) fn reset<T>(place: &mut T, old: Option<T>) {
    if let Some(old) = old {
        *place = old;
    }
}

/// Replaces the target with what the rule `Conversion` makes of the patch.
pub struct ReplaceBy<Conversion>(Names<Conversion>);

impl<Ctx, Src, Dst, Conversion: Rule<Ctx, Src, Dst>> Patcher<Ctx, Src, Dst>
    for ReplaceBy<Conversion>
{
    type Needs = Conversion::Needs;
    type Undo = Option<Dst>;

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn patch<Errors: Report, Callees: Calls<Self::Needs>>(
        target: &mut Dst,
        patch: Src,
    ) -> Outcome<Option<Dst>, Errors> {
        Outcome::Done(set::<Dst, Errors>(
            target,
            attempt!(Conversion::run::<Errors, Callees>(patch)),
        ))
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn undo(target: &mut Dst, old: Option<Dst>) {
        reset(target, old);
    }
}

/// [`ReplaceBy`], unless that would change a guarded field of the target, which has the shape `DstShape`.
pub struct ReplaceUnguarded<Conversion, DstShape>(Names<(Conversion, DstShape)>);

impl<Ctx: Context, Src, Dst, Conversion: Rule<Ctx, Src, Dst>, DstShape: Shape<Type = Dst>>
    Patcher<Ctx, Src, Dst> for ReplaceUnguarded<Conversion, DstShape>
where
    Holder<DstShape>: Guards<DstShape, Reach>,
    Not<<Holder<DstShape> as Guards<DstShape, Reach>>::Any>: Permitted<Ctx, (), Dst, why::Replaces>,
{
    type Needs = Conversion::Needs;
    type Undo = Option<Dst>;

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn patch<Errors: Report, Callees: Calls<Self::Needs>>(
        target: &mut Dst,
        patch: Src,
    ) -> Outcome<Option<Dst>, Errors> {
        let new = attempt!(Conversion::run::<Errors, Callees>(patch));
        if const { Holder::<DstShape>::FIRST.is_some() }
            && let Some(guard) = Holder::<DstShape>::replaced(target, &new)
        {
            return Outcome::fail(|| guard.refusal());
        }
        Outcome::Done(set::<Dst, Errors>(target, new))
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn undo(target: &mut Dst, old: Option<Dst>) {
        reset(target, old);
    }
}

/// What either of two patchers has replaced.
pub enum EitherUndo<First, Second> {
    /// That of the first.
    First(First),
    /// That of the second.
    Second(Second),
}

/// What has been `patched`, unless a `check` beside it has failed. Then that is taken back by `undo`.
#[inline]
pub(crate) fn unless_refused<Undo, Errors: Report>(
    patched: Outcome<Undo, Errors>,
    check: Outcome<(), Errors>,
    undo: impl FnOnce(Undo),
) -> Outcome<Undo, Errors> {
    match (patched, check) {
        (Outcome::Done(old), Outcome::Failed(error)) => {
            undo(old);
            Outcome::Failed(error)
        }
        (patched, check) => patched.zip(check).map(|(old, ())| old),
    }
}
