//! The `via` option: a field converts to and from another type, and that by the rules.

use crate::convert::containers::option::Optional;
use crate::convert::foreign::abilities::AbilityList;
use crate::convert::foreign::rules::{Cloned, Facts};
use crate::engine::blame::Checked;
use crate::engine::prelude::*;
use crate::engine::routed::Routed;
use crate::names::key::Identity;

/// The shape of a field with the shape `Own` that goes through the shape `Middle`. A foreign type goes to a
/// `Vec` in the middle if it `Iterates` over the same elements, and comes from one if it `Collects` them.
/// `Field` is a hash that only this field has, or `()` if its type is generic.
pub struct Through<Middle, Own, Iterates, Collects, Field>(
    PhantomOf<(Middle, Own, Iterates, Collects, Field)>,
);

shape!(
    [Middle, Own: Shape, Iterates, Collects, Field] Through<Middle, Own, Iterates, Collects, Field> as Own::Type,
    reads from::Through, builds to::Through, parts (Middle, Own)
);

/// The shape of a field whose `via` names the shape `Middle`.
pub trait GoesThrough<Middle> {
    /// `Middle`, or an `Option` of it if only the field is one, so that `None` stays `None`.
    type Middle;
}

impl<Own: Shape, Middle: Shape> GoesThrough<Middle> for Own {
    type Middle = If<
        And<ReadsAs<Own, from::Optional>, Not<ReadsAs<Middle, from::Optional>>>,
        Optional<Middle>,
        Middle,
    >;
}

/// The shape of a target, beside the source field with `via` and the hash `Field`. It branches on whether the target
/// has `via` too.
pub trait SameField<Field, DstShape> {
    /// Whether the target is that very field, as it is in a cast from a type to itself.
    type Answer: Bool;
}

impl<Field, DstShape> SameField<Field, DstShape> for No {
    type Answer = No;
}

impl<Field: Identity, Middle, Own, Iterates, Collects, Other: Identity>
    SameField<Field, Through<Middle, Own, Iterates, Collects, Other>> for Yes
{
    type Answer = And<Field::Same<Other>, Not<Field::Same<()>>>;
}

impl<Src, Middle, Own: Show<Src>, Iterates, Collects, Field> Show<Src>
    for Through<Middle, Own, Iterates, Collects, Field>
{
    #[inline]
    fn show(value: &Src) -> Shown<'_> {
        Own::show(value)
    }
}

/// The rule `First` to a `Middle`, and then the rule `Second`.
pub struct Chain<First, Middle, Second>(PhantomOf<(First, Middle, Second)>);

rule! {
    impl[Ctx, Src, Dst, First, Middle, Second] Rule<Ctx, Src, Dst> for Chain<First, Middle, Second>
    {
        use first = First as Rule<Ctx, Src, Middle>;
        use second = Second as Rule<Ctx, Middle, Dst>;
        const TOTAL: bool = First::TOTAL && Second::TOTAL;

        #[inline]
        fn run(source) {
            second(attempt!(first(source)))
        }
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
    [Middle: Shape, Own: Facts, Iterates: Bool, Collects, Field, DstShape: Shape, IsSame: Bool]
        Via<strategy::LeaveVia, Through<Middle, Own, Iterates, Collects, Field>, DstShape>
        => If<
            And<IsSame, Or<Not<Src::Borrowed>, <Own::Abilities as AbilityList>::Clones>>,
            Routed<Own, Own>,
            Chain<
                Iterating<Iterates, Own, If<Src::Borrowed, Cloned<ByIterating>, ByIterating>, Route<Own, Middle>>,
                Middle::Type,
                Route<Middle, DstShape>,
            >,
        >
        where [
            Src: Ownership<Own::Type>,
            ReadsAs<DstShape, from::Through>: SameField<Field, DstShape, Answer = IsSame>
        ];

    [SrcShape: Shape, Middle: Shape, Own: Shape, Iterates, Collects: Bool, Field]
        Via<strategy::EnterVia, SrcShape, Through<Middle, Own, Iterates, Collects, Field>> => Chain<
        Route<SrcShape, Middle>,
        Middle::Type,
        Iterating<Collects, Own, ByIterating, Route<Middle, Own>>,
    >;
}

/// Asks whether `Own` has the traits that `ByIterating` needs to and from `Middle`.
pub struct Iteration<Own, Middle>(PhantomOf<(Own, Middle)>);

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
