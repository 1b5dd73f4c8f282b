//! One-field structs that convert as their field does.

use super::derived::{Derived, kind};
use super::fields::{Source, Target};
use crate::engine::prelude::*;
use crate::scalar::Shown;

impl<C, S, T, X, F: Source<S, Shapes = (Inner,), Values = (X,)>, Inner: Shape, G: Shape>
    Rule<C, S, T> for Via<strategy::Peel, F, G>
where
    Route<Inner, G>: Rule<C, X, T>,
{
    forward!(<Route<Inner, G> as Rule<C, X, T>>, |source: S| F::split(source).0);
}

impl<C, S, T, Y, F: Shape, G: Target<Type = T, Shapes = (Inner,), Values = (Y,)>, Inner: Shape>
    Rule<C, S, T> for Via<strategy::Enclose, F, G>
where
    Route<F, Inner>: Rule<C, S, Y>,
{
    type Needs = <Route<F, Inner> as Rule<C, S, Y>>::Needs;

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn run<E: Report, K: Calls<Self::Needs>>(source: S) -> Outcome<T, E> {
        G::join((attempt!(Route::<F, Inner>::run::<E, K>(source)),))
    }
}

/// Shows the field of a transparent struct. One that is `target_only` shows nothing.
pub trait ShowField<Tag> {
    /// Shows it.
    fn show(&self) -> Shown<'_> {
        Shown::Hidden
    }
}

impl<S: Access<T>, T: ShowField<Tag>, Tag, Read, Build> Show<S>
    for Derived<T, Tag, kind::Transparent, Read, Build>
{
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn show(value: &S) -> Shown<'_> {
        value.shown_by(T::show)
    }
}
