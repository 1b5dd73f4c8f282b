//! The trait that every kind of patch implements, and the two kinds that look no further.

use core::{convert::Infallible, mem};

use super::guards::{Guards, Holder, Reach};
use crate::engine::prelude::*;
use crate::engine::strategy::Untouched;

/// A way to patch a `Dst` with a `Src`, in context `Ctx`.
pub trait Patcher<Ctx, Src, Dst> {
    /// The deep pairs that it calls.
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

/// Implements [`Patcher`] for a type that hands the patch on to one of up to four others, as
/// [`rule!`] does for a rule.
///
/// `undo` is written here, and goes to the patcher that was called. A body that has to take its own patch back gets
/// that function as a third parameter.
macro_rules! patcher {
    ($(
        $(#[$attribute:meta])*
        impl[$($generics:tt)*] Patcher<$context:ty, $source:ty, $target:ty> for $patcher:ty
        $(where [$($bounds:tt)*])?
        {
            $(use $callee:ident = $inner:ty as Patcher<$within:ty, $from:ty, $to:ty>;)+
            $(#[$inline:meta])*
            fn patch($place:ident, $patch:pat_param $(, $undo:ident)?) $body:block
        }
    )*) => {$(
        $(#[$attribute])*
        impl<$($generics)*> Patcher<$context, $source, $target> for $patcher
        where
            $($($bounds)*,)?
            $($inner: Patcher<$within, $from, $to>,)+
        {
            type Needs = $crate::engine::rule::needs!($(<$inner as Patcher<$within, $from, $to>>::Needs),+);
            type Undo = patcher!(@replaced $(<$inner as Patcher<$within, $from, $to>>::Undo),+);

            $(#[$inline])*
            fn patch<Errors: Report, Callees: Calls<Self::Needs>>(
                $place: &mut $target,
                $patch: $source,
            ) -> Outcome<Self::Undo, Errors> {
                $crate::engine::rule::callees!($($callee = [<$inner as Patcher<$within, $from, $to>>::patch])+);
                patcher!(@wrap [A B C D] $($callee: $from, $to;)+);
                $(let $undo = <Self as Patcher<$context, $source, $target>>::undo;)?
                $body
            }

            #[cfg_attr(not(debug_assertions), inline(always))]
            fn undo(target: &mut $target, old: Self::Undo) {
                patcher!(@undo [A B C D] target, old, $(<$inner as Patcher<$within, $from, $to>>::undo),+);
            }
        }
    )*};
    (@replaced $only:ty) => { $only };
    (@replaced $($several:ty),+) => { $crate::patch::patcher::Replaced<$($several),+> };
    (@wrap [A B C D] $only:ident: $from:ty, $to:ty;) => {};
    (@wrap $unused:tt) => {};
    (@wrap [$branch:ident $($later:ident)*] $callee:ident: $from:ty, $to:ty; $($others:tt)*) => {
        let $callee = |target: &mut $to, patch: $from| {
            $callee(target, patch).map($crate::patch::patcher::Replaced::$branch)
        };
        patcher!(@wrap [$($later)*] $($others)*);
    };
    (@undo [A B C D] $target:ident, $old:ident, $only:expr) => { $only($target, $old) };
    (@undo [$branch:ident $($later:ident)*] $target:ident, $old:ident, $undo:expr $(, $others:expr)*) => {
        if let $crate::patch::patcher::Replaced::$branch(old) = $old {
            return $undo($target, old);
        }
        patcher!(@undo [$($later)*] $target, $old $(, $others)*);
    };
    (@undo $unused:tt $target:ident, $old:ident) => {};
}
pub(crate) use patcher;

/// Implements [`Patcher`] for a type that only chooses another for the same values.
macro_rules! delegate {
    ($([$($generics:tt)*] $patcher:ty => $chosen:ty $(where [$($bounds:tt)*])?;)*) => {$(
        patcher! {
            impl[Ctx: Context, Src, Dst, Chosen, $($generics)*] Patcher<Ctx, Src, Dst> for $patcher
            where [$($($bounds)*,)? $chosen: $crate::typelevel::logic::Same<As = Chosen>] {
                use chosen = Chosen as Patcher<Ctx, Src, Dst>;

                #[cfg_attr(not(debug_assertions), inline(always))]
                fn patch(target, patch) {
                    chosen(target, patch)
                }
            }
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
pub struct ReplaceBy<Conversion>(PhantomOf<Conversion>);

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

/// Sets an `Option` to `None`.
pub(crate) type Clear = ReplaceBy<Via<strategy::Empty, (), ()>>;

/// [`ReplaceBy`], unless that would change a guarded field of the target, which has the shape `DstShape`.
pub struct ReplaceUnguarded<Conversion, DstShape>(PhantomOf<(Conversion, DstShape)>);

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

/// What one of up to four patchers has replaced.
pub enum Replaced<A, B, C = Infallible, D = Infallible> {
    /// What the first patcher has replaced.
    A(A),
    /// What the second patcher has replaced.
    B(B),
    /// What the third patcher has replaced.
    C(C),
    /// What the fourth patcher has replaced.
    D(D),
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
