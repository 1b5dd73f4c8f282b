//! Recursive types.
//!
//! To prove that `Tree` converts, the compiler would need `Vec<Tree>` to, and so `Tree` again. So
//! the conversion of a type that may be recursive is pushed on a list while its parts are proved,
//! and a part that turns out to be a conversion on the list just calls it.
//!
//! A type *may be* recursive if derived types nest more than three deep in it. That needs no
//! annotation and cannot loop. Keeping shallow types off the list lets them share one proof and one
//! function wherever they occur.

use super::route::{Guarded, Via};
use super::rule::{Context, Knots, Loops, Mode, Rule, screens};
use super::shape::{Outline, Ownership, Shape};
use crate::error::{Delivery, Outcome, Report, Returned};
use crate::key::{Hash, Identity, symbols};
use crate::logic::{And, If, Names, No, Yes};
use crate::rules::definition::Rules;

/// One more than `N`, counting from `()`.
pub struct Next<N>(Names<N>);

pub(crate) type Fuel = Next<Next<Next<()>>>;

/// The conversion `Id` from `S` to `T`, inside the conversions `Outer`.
pub struct Loop<Id, S, T, Outer>(Names<(Id, S, T, Outer)>);

impl<Own: Identity, S, T, Outer: Loops> Loops for Loop<Own, S, T, Outer> {
    type IsEmpty = No;
    type Source = S;
    type Target = T;
    type Outer = Outer;
    type Find<Id: Identity, Distance> =
        If<Own::Same<Id>, Resume<Distance>, Outer::Find<Id, Next<Distance>>>;
}

/// The [`Knots`] of a [`Loop`] whose conversion is `R`.
pub struct Knot<R, C, Outer>(Names<(R, C, Outer)>);

impl<R, C, K, Id: Identity, S, T, L: Loops> Knots<Loop<Id, S, T, L>> for Knot<R, C, K>
where
    R: Rule<C, Loop<Id, S, T, L>, S, T>,
    K: Knots<L>,
{
    type Outer = K;

    #[inline]
    fn resume<E: Report>(source: S) -> Outcome<T, E> {
        R::run::<E, Self>(source)
    }
}

/// Calls the conversion in progress that is `Distance` out.
pub struct Resume<Distance>(Names<Distance>);

impl<C, L: Loops> Rule<C, L, L::Source, L::Target> for Resume<()> {
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn run<E: Report, K: Knots<L>>(source: L::Source) -> Outcome<L::Target, E> {
        K::resume(source)
    }
}

impl<C, L: Loops, S, T, N> Rule<C, L, S, T> for Resume<Next<N>>
where
    Resume<N>: Rule<C, L::Outer, S, T>,
{
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn run<E: Report, K: Knots<L>>(source: S) -> Outcome<T, E> {
        Resume::<N>::run::<E, K::Outer>(source)
    }
}

/// What a guard does about the conversion `R`. It only names the rule to prove, so that it adds
/// nothing to the depth of the proof, which the compiler limits.
pub trait Entry<R, Id, L: Loops, S, T> {
    /// The rule to prove.
    type Rule;
    /// The conversions in progress for it.
    type Loops: Loops;

    /// Runs it.
    fn enter<C, D: Delivery<T>, K: Knots<L>>(source: S) -> D::Out
    where
        Self::Rule: Rule<C, Self::Loops, S, T>;
}

/// The types are not recursive.
pub enum Shallow {}

impl<R, Id, L: Loops, S, T> Entry<R, Id, L, S, T> for Shallow {
    type Rule = R;
    type Loops = ();

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn enter<C, D: Delivery<T>, K: Knots<L>>(source: S) -> D::Out
    where
        R: Rule<C, (), S, T>,
    {
        R::finish::<D, ()>(source)
    }
}

/// The conversion is not in progress yet.
impl<R, Id: Identity, L: Loops, S, T> Entry<R, Id, L, S, T> for () {
    type Rule = R;
    type Loops = Loop<Id, S, T, L>;

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn enter<C, D: Delivery<T>, K: Knots<L>>(source: S) -> D::Out
    where
        R: Rule<C, Self::Loops, S, T>,
    {
        R::finish::<D, Knot<R, C, K>>(source)
    }
}

impl<R, Id, L: Loops, S, T, Distance> Entry<R, Id, L, S, T> for Resume<Distance> {
    type Rule = Self;
    type Loops = L;

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn enter<C, D: Delivery<T>, K: Knots<L>>(source: S) -> D::Out
    where
        Self: Rule<C, L, S, T>,
    {
        Self::finish::<D, K>(source)
    }
}

/// Decides on an [`Entry`]. It is implemented for "both types are deep", so that the identity of a
/// shallow conversion is never worked out.
pub trait Decide<C, L, S, F, G> {
    /// The identity of the conversion.
    type Id;
    /// The [`Entry`].
    type Entry;
}

impl<C, L, S, F, G> Decide<C, L, S, F, G> for No {
    type Id = ();
    type Entry = Shallow;
}

impl<C: Context, L: Loops, S, F, G> Decide<C, L, S, F, G> for Yes
where
    F: Shape + Outline<()>,
    G: Outline<()>,
    S: Ownership<F::Type>,
{
    type Id = (Setting<C, S::Mark>, F::Id<G::Id<()>>);
    type Entry = L::Find<(Setting<C, S::Mark>, F::Id<G::Id<()>>), ()>;
}

type Setting<C, Ownership> = Hash<
    <<C as Context>::Mode as Mode>::Mark,
    <<C as Context>::Rules as Rules>::Mark,
    Ownership,
    symbols::__0,
    symbols::__0,
    symbols::__0,
>;

type Deep<F, G> = And<<F as Outline<Fuel>>::Deep, <G as Outline<Fuel>>::Deep>;

impl<C, L: Loops, S, T, F, G, Strategy, Id, Chosen> Rule<C, L, S, T>
    for Via<Guarded<Strategy>, F, G>
where
    F: Outline<Fuel>,
    G: Outline<Fuel>,
    Deep<F, G>: Decide<C, L, S, F, G, Id = Id, Entry = Chosen>,
    Chosen: Entry<Via<Strategy, F, G>, Id, L, S, T>,
    Chosen::Rule: Rule<C, Chosen::Loops, S, T>,
{
    screens!(Chosen::Rule);

    #[inline]
    fn run<E: Report, K: Knots<L>>(source: S) -> Outcome<T, E> {
        Chosen::enter::<C, Returned<E>, K>(source)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn finish<D: Delivery<T>, K: Knots<L>>(source: S) -> D::Out {
        Chosen::enter::<C, D, K>(source)
    }
}
