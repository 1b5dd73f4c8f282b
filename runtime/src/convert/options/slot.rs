//! The options of a target's field, each as a shape around the field's own.

use core::fmt;

use crate::convert::derived::shape::verdict;
use crate::engine::context::WithRules;
use crate::engine::prelude::*;
use crate::engine::site::Site;
use crate::error::{Pending, Segment, Tally, proved};
use crate::rules::RuleSet;

/// `default`: the slot holds a [`Given`].
pub struct Defaulted<Inner>(Names<Inner>);
/// An input of a record literal that may be left out, which holds a [`Given`].
pub struct Needed<Inner>(Names<Inner>);
/// `no_patch`.
pub struct Locked<Inner>(Names<Inner>);
/// `rules = R`.
pub struct Ruled<R, Inner>(Names<(R, Inner)>);
/// A source field with two uses. The first converts a reference to it, and the slot holds a pair.
pub struct Shared<First, Second>(Names<(First, Second)>);
/// `flatten`.
pub struct Flat<Inner>(Names<Inner>);
/// A slot of a record with `try_with`, which holds a [`Tried`]. A failure in it does not stop the
/// record from being joined, so that the closures can add their own.
pub struct Soft<Inner>(Names<Inner>);

/// The value of a field, or the news that the source lacks it.
pub type Given<T> = Outcome<T, ()>;
/// The value of a [`Soft`] slot.
pub type Tried<T> = Outcome<T, Pending>;

impl<T> Tried<Given<T>> {
    /// Whether the source has the field, even if that did not convert.
    #[inline]
    pub fn is_given(&self) -> bool {
        !matches!(self, Self::Done(Given::Failed(())))
    }
}

shape!([Inner: Shape] Defaulted<Inner> as Given<Inner::Type>, reads from::Never, builds to::Defaulted);
shape!([Inner: Shape] Needed<Inner> as Given<Inner::Type>, reads from::Never, builds to::Needed);
shape!([Inner: Shape] Locked<Inner> as Inner::Type, reads from::Never, builds to::Locked);
shape!([R: RuleSet, Inner: Shape] Ruled<R, Inner> as Inner::Type, reads from::Never, builds to::Slot);
shape!([A: Shape, B: Shape] Shared<A, B> as (A::Type, B::Type), reads from::Never, builds to::Shared);
shape!([Inner: Shape] Flat<Inner> as Inner::Type, reads from::Never, builds to::Flat);
shape!([Inner: Shape] Soft<Inner> as Tried<Inner::Type>, reads from::Never, builds to::Slot);

impl<Ctx, Src, Y, SrcShape: Shape, DstShape: Shape> Rule<Ctx, Src, Given<Y>>
    for Via<strategy::Fill, SrcShape, Defaulted<DstShape>>
where
    Route<SrcShape, DstShape>: Rule<Ctx, Src, Y>,
{
    type Needs = <Route<SrcShape, DstShape> as Rule<Ctx, Src, Y>>::Needs;

    screens!(Route<SrcShape, DstShape>);

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn run<Errors: Report, Callees: Calls<Self::Needs>>(source: Src) -> Outcome<Given<Y>, Errors> {
        Route::<SrcShape, DstShape>::run::<Errors, Callees>(source).map(Given::Done)
    }
}

impl<Ctx, Src, Y, SrcShape, DstShape> Rule<Ctx, Src, Given<Y>>
    for Via<strategy::FillAbsent, SrcShape, DstShape>
{
    type Needs = ();

    const TOTAL: bool = true;

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn run<Errors: Report, Callees: Calls<Self::Needs>>(_: Src) -> Outcome<Given<Y>, Errors> {
        Outcome::Done(Given::Failed(()))
    }
}

impl<Ctx: Context, Src, Dst, SrcShape: Shape, R, DstShape: Shape> Rule<Ctx, Src, Dst>
    for Via<strategy::Fill, SrcShape, Ruled<R, DstShape>>
where
    Route<SrcShape, DstShape>: Rule<WithRules<Ctx, R>, Src, Dst>,
{
    forward!(<Route<SrcShape, DstShape> as Rule<WithRules<Ctx, R>, Src, Dst>>, |source: Src| source);
}

impl<Ctx: Context, Src, X, Y, SrcShape: Shape, A: Shape, B: Shape, Lent: Tree>
    Rule<Ctx, Src, (X, Y)> for Via<strategy::Fill, SrcShape, Shared<A, B>>
where
    Src: Access<SrcShape::Type>,
    Route<SrcShape, A>: for<'x> Rule<Ctx::Lending, &'x SrcShape::Type, X, Needs = Lent>,
    Route<SrcShape, B>: Rule<Ctx, Src, Y>,
{
    type Needs = Both<Lent, <Route<SrcShape, B> as Rule<Ctx, Src, Y>>::Needs>;

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn run<Errors: Report, Callees: Calls<Self::Needs>>(source: Src) -> Outcome<(X, Y), Errors> {
        let first = attempt!(Route::<SrcShape, A>::run::<Errors, part!(Callees, A)>(source.peek()));
        Route::<SrcShape, B>::run::<Errors, part!(Callees, B)>(source).map(|second| (first, second))
    }
}

impl<Ctx, Src, Y, SrcShape: Shape, DstShape: Shape> Rule<Ctx, Src, Tried<Y>>
    for Via<strategy::Fill, SrcShape, Soft<DstShape>>
where
    Route<SrcShape, DstShape>: Rule<Ctx, Src, Y>,
{
    type Needs = <Route<SrcShape, DstShape> as Rule<Ctx, Src, Y>>::Needs;

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn run<Errors: Report, Callees: Calls<Self::Needs>>(source: Src) -> Outcome<Tried<Y>, Errors> {
        match Route::<SrcShape, DstShape>::run::<Errors, Callees>(source) {
            Outcome::Done(value) => Outcome::Done(Tried::Done(value)),
            Outcome::Failed(error) if Errors::EXPLAINS => {
                Outcome::Done(Tried::Failed(error.into_pending()))
            }
            Outcome::Failed(error) => Outcome::Failed(error),
        }
    }
}

choose! {
    [SrcShape, DstShape] Via<strategy::Fill, SrcShape, Needed<DstShape>> => Via<strategy::Fill, SrcShape, Defaulted<DstShape>>;
    [SrcShape: Shape, DstShape: Shape] Via<strategy::Fill, SrcShape, Locked<DstShape>> => Route<SrcShape, DstShape>;
    [SrcShape: Shape, DstShape: Shape] Via<strategy::Fill, SrcShape, Flat<DstShape>> => Route<SrcShape, DstShape>;
    [SrcShape, DstShape] Via<strategy::Missing, SrcShape, DstShape> => Via<strategy::Refuse<<Ctx::Site as Site>::Missing>, SrcShape, DstShape>;
}

/// The failures of a record with `try_with`, while it is joined.
pub struct Checks<E>(Tally<E>);

impl<Errors: Report> Default for Checks<Errors> {
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn default() -> Self {
        Self(Tally::new())
    }
}

impl<Errors: Report> Checks<Errors> {
    /// Whether the next closure is to run. `as` needs no more than the first failure.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn goes_on(&self) -> bool {
        !self.0.is_complete()
    }

    /// Opens a [`Soft`] slot.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn slot<T>(&mut self, slot: usize, tried: Tried<T>) -> Option<T> {
        match tried {
            Tried::Done(value) => Some(value),
            Tried::Failed(pending) => {
                self.0.add(Errors::from_pending(pending).amend(|error| error.in_slot(slot)));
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

    /// Notes each slot that a patch lacks, if it has another of the `inputs` that `field` is computed from.
    #[inline]
    pub fn together(&mut self, field: &'static str, inputs: &[(usize, bool)]) {
        if inputs.iter().any(|&(_, is_there)| is_there) {
            for &(slot, _) in inputs.iter().filter(|&&(_, is_there)| !is_there) {
                self.0.add(Errors::new(|| {
                    let message = format_args!("is missing: `{field}` is computed from it, and from another field of the patch");
                    CastError::new(FailureKind::Missing, message).in_slot(slot)
                }));
            }
        }
    }

    /// The failures, if there are any.
    #[inline]
    pub(crate) fn verdict(self) -> Outcome<(), Errors> {
        self.0.finish(|| ())
    }

    /// The failures, of which there is at least one.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn failed<T>(self) -> Outcome<T, Errors> {
        self.0.finish(|| proved())
    }
}
