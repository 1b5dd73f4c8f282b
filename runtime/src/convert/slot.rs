//! The options of a target's field, each as a shape around the field's own.

use core::fmt;

use super::derived::verdict;
use crate::engine::context::WithRules;
use crate::engine::prelude::*;
use crate::engine::site::Site;
use crate::error::{Pending, Segment, Tally, proved};
use crate::rules::RuleSet;

/// `default`: the slot holds a [`Given`].
pub struct Defaulted<G>(Names<G>);
/// `rules = R`.
pub struct Ruled<R, G>(Names<(R, G)>);
/// A source field with two uses. The first converts a reference to it, and the slot holds a pair.
pub struct Shared<First, Second>(Names<(First, Second)>);
/// `flatten`.
pub struct Flat<G>(Names<G>);
/// A slot of a record with `try_with`, which holds a [`Tried`]. A failure in it does not stop the
/// record from being joined, so that the closures can add their own.
pub struct Soft<G>(Names<G>);

/// The value of a field, or the news that the source lacks it.
pub type Given<T> = Outcome<T, ()>;
/// The value of a [`Soft`] slot.
pub type Tried<T> = Outcome<T, Pending>;

shape!([G: Shape] Defaulted<G> as Given<G::Type>, reads from::Never, builds to::Defaulted);
shape!([R: RuleSet, G: Shape] Ruled<R, G> as G::Type, reads from::Never, builds to::Slot);
shape!([A: Shape, B: Shape] Shared<A, B> as (A::Type, B::Type), reads from::Never, builds to::Shared);
shape!([G: Shape] Flat<G> as G::Type, reads from::Never, builds to::Flat);
shape!([G: Shape] Soft<G> as Tried<G::Type>, reads from::Never, builds to::Slot);

impl<C, S, Y, F: Shape, G: Shape> Rule<C, S, Given<Y>> for Via<strategy::Fill, F, Defaulted<G>>
where
    Route<F, G>: Rule<C, S, Y>,
{
    type Needs = <Route<F, G> as Rule<C, S, Y>>::Needs;

    screens!(Route<F, G>);

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn run<E: Report, K: Calls<Self::Needs>>(source: S) -> Outcome<Given<Y>, E> {
        Route::<F, G>::run::<E, K>(source).map(Given::Done)
    }
}

impl<C, S, Y, F, G> Rule<C, S, Given<Y>> for Via<strategy::FillAbsent, F, G> {
    type Needs = ();

    const TOTAL: bool = true;

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn run<E: Report, K: Calls<Self::Needs>>(_: S) -> Outcome<Given<Y>, E> {
        Outcome::Done(Given::Failed(()))
    }
}

impl<C: Context, S, T, F: Shape, R, G: Shape> Rule<C, S, T> for Via<strategy::Fill, F, Ruled<R, G>>
where
    Route<F, G>: Rule<WithRules<C, R>, S, T>,
{
    forward!(<Route<F, G> as Rule<WithRules<C, R>, S, T>>, |source: S| source);
}

impl<C: Context, S, X, Y, F: Shape, A: Shape, B: Shape, Lent: Tree> Rule<C, S, (X, Y)>
    for Via<strategy::Fill, F, Shared<A, B>>
where
    S: Access<F::Type>,
    Route<F, A>: for<'x> Rule<C::Lending, &'x F::Type, X, Needs = Lent>,
    Route<F, B>: Rule<C, S, Y>,
{
    type Needs = Both<Lent, <Route<F, B> as Rule<C, S, Y>>::Needs>;

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn run<E: Report, K: Calls<Self::Needs>>(source: S) -> Outcome<(X, Y), E> {
        let first = attempt!(Route::<F, A>::run::<E, K::A>(source.peek()));
        Route::<F, B>::run::<E, K::B>(source).map(|second| (first, second))
    }
}

impl<C, S, Y, F: Shape, G: Shape> Rule<C, S, Tried<Y>> for Via<strategy::Fill, F, Soft<G>>
where
    Route<F, G>: Rule<C, S, Y>,
{
    type Needs = <Route<F, G> as Rule<C, S, Y>>::Needs;

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn run<E: Report, K: Calls<Self::Needs>>(source: S) -> Outcome<Tried<Y>, E> {
        match Route::<F, G>::run::<E, K>(source) {
            Outcome::Done(value) => Outcome::Done(Tried::Done(value)),
            Outcome::Failed(error) if E::EXPLAINS => {
                Outcome::Done(Tried::Failed(error.into_pending()))
            }
            Outcome::Failed(error) => Outcome::Failed(error),
        }
    }
}

choose! {
    [F: Shape, G: Shape] Via<strategy::Fill, F, Flat<G>> => Route<F, G>;
    [F, G] Via<strategy::Missing, F, G> => Via<strategy::Refuse<<C::Site as Site>::Missing>, F, G>;
}

/// The failures of a record with `try_with`, while it is joined.
pub struct Checks<E>(Tally<E>);

impl<E: Report> Default for Checks<E> {
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn default() -> Self {
        Self(Tally::new())
    }
}

impl<E: Report> Checks<E> {
    /// Opens a [`Soft`] slot.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn slot<T>(&mut self, slot: usize, tried: Tried<T>) -> Option<T> {
        match tried {
            Tried::Done(value) => Some(value),
            Tried::Failed(pending) => {
                self.0.add(E::from_pending(pending).amend(|error| error.in_slot(slot)));
                None
            }
        }
    }

    /// Opens the result of a closure whose one parameter is `slot`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn of_slot<T>(&mut self, slot: usize, result: Result<T, impl fmt::Display>) -> Option<T> {
        self.0.keep(verdict(result).amend(|error| error.in_slot(slot)))
    }

    /// Opens the result of any other closure, which computes `field`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn of_field<T>(
        &mut self,
        field: &'static str,
        result: Result<T, impl fmt::Display>,
    ) -> Option<T> {
        self.0.keep(verdict(result).amend(|error| error.inside(Segment::Field(field))))
    }

    /// The failures, of which there is at least one.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn failed<T>(self) -> Outcome<T, E> {
        self.0.finish(|| proved())
    }
}
