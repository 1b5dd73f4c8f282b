//! Moving a container whole, where converting its parts would only make the same value again.
//!
//! Code by hand moves a field whose type is the same on both sides, with no allocation and no
//! branch. Generic code can only tell that two types are the same if both are `'static`, which is
//! known inside a pair of records that have no generic parameters, and of a sequence or an `Option` of such types.

use core::{any::Any, any::TypeId, mem};

use super::context::Context;
use super::pairs::IsNotGeneric;
use super::pairs::identity::Identify;
use super::pairs::nesting::{Depth, Full, Nests};
use super::shape::{Borrowed, Ownership, Shape};
use crate::error::{Outcome, proved};
use crate::names::key::Hashed;
use crate::typelevel::logic::{And, No, Not, Or, Yes};
use crate::typelevel::symbol::SameSymbol;

/// Moves `Src` as a `Dst`, if it is one and may be moved so.
pub trait Shortcut<Src, Dst> {
    /// Whether [`Shortcut::applies`] can be true.
    const POSSIBLE: bool = false;

    /// Whether it does. The optimiser knows the answer.
    fn applies() -> bool {
        false
    }

    /// Moves it.
    fn moved(_: Src) -> Dst {
        proved()
    }
}

impl<Src, Dst> Shortcut<Src, Dst> for No {}

impl<Src: Any, Dst: Any> Shortcut<Src, Dst> for Yes {
    const POSSIBLE: bool = size_of::<Src>() == size_of::<Dst>();

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn applies() -> bool {
        TypeId::of::<Src>() == TypeId::of::<Dst>()
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn moved(source: Src) -> Dst {
        let mut held = mem::ManuallyDrop::new(Outcome::<Src, ()>::Done(source));
        let same = (&mut *held as &mut dyn Any).downcast_mut::<Outcome<Dst, ()>>();
        match mem::replace(same.unwrap_or_else(|| proved()), Outcome::Failed(())) {
            Outcome::Done(target) => target,
            Outcome::Failed(()) => proved(),
        }
    }
}

/// Looks inside a container. It branches on whether `Src` may be the type `Dst`, owned and `'static`, so that most pairs
/// need no look.
pub trait IfInert<F, Src, Dst> {
    /// Whether shape `F` is [inert](super::pairs::nesting::Inert) too.
    type Whole: Shortcut<Src, Dst>;
}

impl<F, Src, Dst> IfInert<F, Src, Dst> for No {
    type Whole = No;
}

impl<F: Nests<Full, Depth: Depth<IsInert: Shortcut<Src, Dst>>>, Src, Dst> IfInert<F, Src, Dst>
    for Yes
{
    type Whole = <F::Depth as Depth>::IsInert;
}

/// The shape of a container, of which `Src` is a value, on its way to a `Dst` of shape `DstShape`.
/// A container that is never known to be `'static` may give the shape of the first part of `Dst` in its place.
pub trait Container<Ctx, Src, Dst, DstShape> {
    /// Whether it may move whole.
    type Whole: Shortcut<Src, Dst>;
}

type AreStatic<Ctx, SrcShape, DstShape> =
    Or<<Ctx as Context>::IsStatic, And<IsNotGeneric<SrcShape>, IsNotGeneric<DstShape>>>;

type MayMove<Ctx, Src, SrcShape, DstShape> = And<
    And<AreStatic<Ctx, SrcShape, DstShape>, Not<Borrowed<Src, SrcShape>>>,
    <<<SrcShape as Identify>::Hash as Hashed>::A as SameSymbol>::As<
        <<DstShape as Identify>::Hash as Hashed>::A,
    >,
>;

impl<
    Ctx: Context,
    Src: Ownership<SrcShape::Type>,
    Dst,
    SrcShape: Shape + Identify,
    DstShape: Identify,
> Container<Ctx, Src, Dst, DstShape> for SrcShape
where
    MayMove<Ctx, Src, SrcShape, DstShape>: IfInert<SrcShape, Src, Dst>,
{
    type Whole = <MayMove<Ctx, Src, SrcShape, DstShape> as IfInert<SrcShape, Src, Dst>>::Whole;
}

/// Returns `$source`, which has the shape `$shape`, from a rule if that is all there is to do.
macro_rules! shortcut {
    ($shape:ty, $source:ident: $from:ty => $to:ty) => {
        if <$shape as Container<Ctx, $from, $to, _>>::Whole::POSSIBLE
            && <$shape as Container<Ctx, $from, $to, _>>::Whole::applies()
        {
            return Outcome::Done(<$shape as Container<Ctx, $from, $to, _>>::Whole::moved($source));
        }
    };
}
pub(crate) use shortcut;
