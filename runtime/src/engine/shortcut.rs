//! Moving a container whole, where converting its parts would only make the same value again.
//!
//! Code by hand moves a field whose type is the same on both sides, with no allocation and no
//! branch. Generic code can only tell that two types are the same if both are `'static`, which is
//! known inside a pair of records that have no generic parameters.

use core::{any::Any, any::TypeId, mem};

use super::recursion::Fuel;
use super::rule::Context;
use super::shape::{Borrowed, Outline, Ownership, Shape};
use crate::error::{Outcome, proved};
use crate::logic::{And, Bool, No, Not, Yes};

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

/// The shape of a container, of which `S` is a value.
pub trait Container<C, S, T> {
    /// Whether it is owned, `'static` and [inert](Outline::Inert).
    type Whole: Shortcut<S, T>;
}

impl<C: Context, S: Ownership<F::Type>, T, F: Shape + Outline<Fuel>> Container<C, S, T> for F
where
    And<And<C::Lasts, Not<Borrowed<S, F>>>, F::Inert>: Bool + Shortcut<S, T>,
{
    type Whole = And<And<C::Lasts, Not<Borrowed<S, F>>>, F::Inert>;
}

/// Returns `$source`, which has the shape `$shape`, from a rule if that is all there is to do.
macro_rules! shortcut {
    ($shape:ty, $source:ident: $from:ty => $to:ty) => {
        if <$shape as $crate::engine::shortcut::Container<C, $from, $to>>::Whole::POSSIBLE
            && <$shape as $crate::engine::shortcut::Container<C, $from, $to>>::Whole::applies()
        {
            return $crate::error::Outcome::Done(<$shape as $crate::engine::shortcut::Container<
                C,
                $from,
                $to,
            >>::Whole::moved($source));
        }
    };
}
pub(crate) use shortcut;
