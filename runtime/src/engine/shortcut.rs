//! Moving a container whole, where converting its parts would only make the same value again.
//!
//! Code by hand moves a field whose type is the same on both sides, with no allocation and no
//! branch. Generic code can only tell that two types are the same if both are `'static`, which is
//! known inside a pair of records that have no generic parameters.

use core::{any::Any, any::TypeId, mem};

use super::context::Context;
use super::pairs::identity::Identify;
use super::pairs::nesting::{Depth, Full, Nests};
use super::shape::{Borrowed, Ownership, Shape};
use crate::error::{Outcome, proved};
use crate::key::{Hashed, SameSymbol};
use crate::logic::{And, No, Not, Yes};

/// Moves `S` as a `T`, if it is one and may be moved so.
pub trait Shortcut<S, T> {
    /// Whether [`Shortcut::applies`] can be true.
    const POSSIBLE: bool = false;

    /// Whether it does. The optimiser knows the answer.
    fn applies() -> bool {
        false
    }

    /// Moves it.
    fn moved(_: S) -> T {
        proved()
    }
}

impl<S, T> Shortcut<S, T> for No {}

impl<S: Any, T: Any> Shortcut<S, T> for Yes {
    const POSSIBLE: bool = size_of::<S>() == size_of::<T>();

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn applies() -> bool {
        TypeId::of::<S>() == TypeId::of::<T>()
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn moved(source: S) -> T {
        let mut held = mem::ManuallyDrop::new(Outcome::<S, ()>::Done(source));
        let same = (&mut *held as &mut dyn Any).downcast_mut::<Outcome<T, ()>>();
        match mem::replace(same.unwrap_or_else(|| proved()), Outcome::Failed(())) {
            Outcome::Done(target) => target,
            Outcome::Failed(()) => proved(),
        }
    }
}

/// Implemented for "it may be the same type, owned and `'static`", so that most pairs need no look inside.
pub trait IfInert<F, S, T> {
    /// Whether shape `F` is [inert](super::pairs::nesting::Inert) too.
    type Whole: Shortcut<S, T>;
}

impl<F, S, T> IfInert<F, S, T> for No {
    type Whole = No;
}

impl<F: Nests<Full, Depth: Depth<IsInert: Shortcut<S, T>>>, S, T> IfInert<F, S, T> for Yes {
    type Whole = <F::Depth as Depth>::IsInert;
}

/// The shape of a container, of which `S` is a value, on its way to a `T` of shape `G`.
pub trait Container<C, S, T, G> {
    /// Whether it may move whole.
    type Whole: Shortcut<S, T>;
}

type MayMove<C, S, F, G> = And<
    And<<C as Context>::Lasts, Not<Borrowed<S, F>>>,
    <<<F as Identify>::Hash as Hashed>::A as SameSymbol>::As<<<G as Identify>::Hash as Hashed>::A>,
>;

impl<C: Context, S: Ownership<F::Type>, T, F: Shape + Identify, G: Identify> Container<C, S, T, G>
    for F
where
    MayMove<C, S, F, G>: IfInert<F, S, T>,
{
    type Whole = <MayMove<C, S, F, G> as IfInert<F, S, T>>::Whole;
}

/// Returns `$source`, which has the shape `$shape`, from a rule if that is all there is to do.
macro_rules! shortcut {
    ($shape:ty, $source:ident: $from:ty => $to:ty) => {
        if <$shape as Container<C, $from, $to, _>>::Whole::POSSIBLE
            && <$shape as Container<C, $from, $to, _>>::Whole::applies()
        {
            return Outcome::Done(<$shape as Container<C, $from, $to, _>>::Whole::moved($source));
        }
    };
}
pub(crate) use shortcut;
