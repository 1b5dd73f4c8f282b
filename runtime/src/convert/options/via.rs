//! The `via` option: a field converts to and from another type, and that by the rules.

use crate::convert::foreign::rules::Cloned;
use crate::engine::blame::Checked;
use crate::engine::prelude::*;
use crate::scalar::Shown;

/// The shape of a field with the shape `Own` that goes through the shape `Middle`. A foreign type goes to a
/// `Vec` in the middle if it `Iterates` over the same elements, and comes from one if it `Collects` them.
pub struct Through<Middle, Own, Iterates = No, Collects = No>(
    Names<(Middle, Own, Iterates, Collects)>,
);

shape!(
    [Middle, Own: Shape, Iterates, Collects] Through<Middle, Own, Iterates, Collects> as Own::Type,
    reads from::Through, builds to::Through, parts (Middle, Own)
);

impl<Src, Middle, Own: Show<Src>, Iterates, Collects> Show<Src>
    for Through<Middle, Own, Iterates, Collects>
{
    #[inline]
    fn show(value: &Src) -> Shown<'_> {
        Own::show(value)
    }
}

/// The rule `First` to a `Middle`, and then the rule `Second`.
pub struct Chain<First, Middle, Second>(Names<(First, Middle, Second)>);

impl<Ctx, Src, Dst, First: Rule<Ctx, Src, Middle>, Middle, Second: Rule<Ctx, Middle, Dst>>
    Rule<Ctx, Src, Dst> for Chain<First, Middle, Second>
{
    type Needs = Both<First::Needs, Second::Needs>;

    const TOTAL: bool = First::TOTAL && Second::TOTAL;

    #[inline]
    fn run<Errors: Report, Callees: Calls<Self::Needs>>(source: Src) -> Outcome<Dst, Errors> {
        Second::run::<Errors, part!(Callees, B)>(attempt!(First::run::<Errors, part!(Callees, A)>(
            source
        )))
    }
}

/// Converts by `IntoIterator` and `FromIterator`.
pub enum ByIterating {}

impl<Src: IntoIterator, Dst: FromIterator<Src::Item>> Step<Src, Dst> for ByIterating {
    #[inline]
    fn step<Errors: Report>(source: Src) -> Outcome<Dst, Errors> {
        Outcome::Done(source.into_iter().collect())
    }
}

type Iterating<Able, Own, Op, Otherwise> =
    If<And<Able, Is<route::AnyForeign, Own>>, Checked<Op, why::NoClone, Yes>, Otherwise>;

choose! {
    [Middle: Shape, Own: Shape, Iterates: Bool, Collects, DstShape: Shape] Via<strategy::LeaveVia, Through<Middle, Own, Iterates, Collects>, DstShape> => Chain<
        Iterating<Iterates, Own, If<Src::Borrowed, Cloned<ByIterating>, ByIterating>, Route<Own, Middle>>,
        Middle::Type,
        Route<Middle, DstShape>,
    > where [Src: Ownership<Own::Type>, Is<route::AnyForeign, Own>: Bool];

    [SrcShape: Shape, Middle: Shape, Own: Shape, Iterates, Collects: Bool] Via<strategy::EnterVia, SrcShape, Through<Middle, Own, Iterates, Collects>> => Chain<
        Route<SrcShape, Middle>,
        Middle::Type,
        Iterating<Collects, Own, ByIterating, Route<Middle, Own>>,
    > where [Is<route::AnyForeign, Own>: Bool];
}

/// Asks whether `Own` has the traits that `ByIterating` needs to and from `Middle`.
pub struct Iteration<Own, Middle>(Names<(Own, Middle)>);

impl<Own: IntoIterator, Middle: IntoIterator<Item = Own::Item>> Iteration<Own, Middle> {
    /// It has `IntoIterator`.
    pub const ITERATES: bool = true;
}

impl<Own: FromIterator<Middle::Item>, Middle: IntoIterator> Iteration<Own, Middle> {
    /// It has `FromIterator`.
    pub const COLLECTS: bool = true;
}

/// The answers of an [`Iteration`] where it has not.
pub trait NoIteration {
    /// No `IntoIterator`.
    const ITERATES: bool = false;
    /// No `FromIterator`.
    const COLLECTS: bool = false;
}

impl<Own, Middle> NoIteration for Iteration<Own, Middle> {}
