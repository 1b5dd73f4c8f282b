//! Moving a trie of values into the forks of another.
//!
//! A plan says how, and holds no names. So its functions are shared among casts and are cheap to
//! describe to a debugger, and a part in which the two tries agree is moved whole.

use core::marker::PhantomData;

use crate::engine::route::{Via, from, routes, to};
use crate::engine::shape::{Shape, shape};
use crate::typelevel::logic::{And, Bool, If, No, PhantomOf, Yes};
use crate::typelevel::symbol::{D0, D1, D2, D3, Digit};

/// A source's value `V`, labelled with its shape `F`.
pub struct Found<F, V>(pub V, pub Spacer<F>);

/// Names a shape, and stands between two values in memory.
///
/// The optimiser splits a tuple that is copied whole only where it sees a scalar stored. Two `String`s
/// side by side would stay one block through every step, and be copied at each. With a word between
/// them they come apart, the copies are removed, and so is the word.
pub struct Spacer<F>(#[expect(dead_code)] usize, PhantomOf<F>);

impl<F> Spacer<F> {
    // Zeros would be merged with their neighbours into one block again.
    pub(crate) const NEW: Self = Self(1, PhantomData);
}

impl<F, V> Found<F, V> {
    /// Labels a value.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn new(value: V) -> Self {
        Self(value, Spacer::NEW)
    }
}

/// The shape of a field that the source lacks.
pub enum Absent {}

shape!([] Absent as (), reads from::Absent, builds to::Never);

/// A plan for the trie `Values`. Given the source's keys instead, `Rest` is those left over.
pub trait Move<Values> {
    /// The values, with an [`Absent`] for each key that the source lacks.
    type Out;
    /// The values that were not asked for.
    type Rest;

    /// Moves the values.
    fn apply(values: Values) -> (Self::Out, Self::Rest);
}

/// Both tries have the same keys.
pub enum Keep {}
/// The target has no keys.
pub enum Leave {}
/// The target has one key, and the source none.
pub enum Lack {}
/// Each has one key, and they differ.
pub enum Miss {}
/// Gives `Plan` a fork with no children, for a source with no keys.
pub struct Spread<Plan>(PhantomOf<Plan>);
/// Gives `Plan` a fork whose child at `Digit` is the source's one value.
pub struct Descend<Digit, Plan>(PhantomOf<(Digit, Plan)>);
/// Takes the target's one value, at `Digit`, out of the fork that `Plan` makes.
pub struct Raise<Digit, Plan>(PhantomOf<(Digit, Plan)>);

macro_rules! plans {
    ($(
        [$($generics:tt)*] $plan:ty: $values:ty => $out:ty, $rest:ty, |$given:pat_param| $moved:expr;
    )*) => {$(
        impl<$($generics)*> Move<$values> for $plan {
            type Out = $out;
            type Rest = $rest;

            #[cfg_attr(not(debug_assertions), inline(always))]
            fn apply($given: $values) -> ($out, $rest) {
                $moved
            }
        }
    )*};
}

plans! {
    [V] Keep: V => V, (), |values| (values, ());
    [V] Leave: V => (), V, |values| ((), values);
    [] Lack: () => Found<Absent, ()>, (), |()| (Found::new(()), ());
    [V] Miss: V => Found<Absent, ()>, V, |value| (Found::new(()), value);
    [P: Move<((), (), (), ())>] Spread<P>: () => P::Out, P::Rest, |()| P::apply(((), (), (), ()));
    [D: Digit, V, P: Move<D::Place<V>>] Descend<D, P>: V => P::Out, P::Rest, |value| P::apply(D::place(value));
    [V, P: Move<V>, D: Child<P::Out>] Raise<D, P>: V => D::Child, P::Rest, |values| {
        let (fork, rest) = P::apply(values);
        (D::child(fork), rest)
    };
    [VA, VB, VC, VD, A: Move<VA>, B: Move<VB>, C: Move<VC>, D: Move<VD>] (A, B, C, D): (VA, VB, VC, VD)
        => (A::Out, B::Out, C::Out, D::Out), (A::Rest, B::Rest, C::Rest, D::Rest), |values| {
        let (a, b, c, d) = (A::apply(values.0), B::apply(values.1), C::apply(values.2), D::apply(values.3));
        ((a.0, b.0, c.0, d.0), (a.1, b.1, c.1, d.1))
    };
}

/// The plans for the four children of a fork.
pub trait ForkPlan {
    /// [`Keep`] if they all are, and else themselves.
    type Plan;
}

impl<A: Idle, B: Idle, C: Idle, D: Idle> ForkPlan for (A, B, C, D) {
    type Plan = If<And<And<A::Keeps, B::Keeps>, And<C::Keeps, D::Keeps>>, Keep, Self>;
}

/// Tells [`Keep`] from the other plans.
pub trait Idle {
    /// Whether it is that.
    type Keeps: Bool;
}

impl Idle for Keep {
    type Keeps = Yes;
}

macro_rules! busy {
    ($([$($generics:ident)*] $plan:ty;)*) => {$(
        impl<$($generics),*> Idle for $plan {
            type Keeps = No;
        }
    )*};
}

busy! {
    [] Leave;
    [] Lack;
    [] Miss;
    [P] Spread<P>;
    [D P] Descend<D, P>;
    [D P] Raise<D, P>;
    [A B C D] (A, B, C, D);
}

/// The child of a fork at this digit.
pub trait Child<Fork> {
    /// Its type.
    type Child;

    /// Keeps it, and drops the others.
    fn child(fork: Fork) -> Self::Child;
}

macro_rules! children {
    ($($digit:ident $child:ident $index:tt)*) => {$(
        impl<A, B, C, D> Child<(A, B, C, D)> for $digit {
            type Child = $child;

            #[cfg_attr(not(debug_assertions), inline(always))]
            fn child(fork: (A, B, C, D)) -> $child {
                fork.$index
            }
        }
    )*};
}

children!(D0 A 0 D1 B 1 D2 C 2 D3 D 3);
