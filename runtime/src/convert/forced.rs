//! ShockScript's forced conversions of unions, enums and flag sets to its scalars.

use super::scalar::{Boolean, Classified, Numeric};
use super::text::{Text, TextType};
use super::union::{Each, Holding, List, Search, United};
use crate::engine::context::Forces;
use crate::engine::prelude::*;
use crate::key::SameSymbol;

/// The shape of a scalar target.
pub trait Forcible {
    /// Whether the language has it.
    type InLanguage: Bool;
}

impl<N: Classified> Forcible for Numeric<N> {
    type InLanguage = N::InShock;
}

impl Forcible for Boolean {
    type InLanguage = Yes;
}

impl<D: TextType> Forcible for Text<D> {
    type InLanguage = D::Owns;
}

/// Whether shape `F` is that of the number `M`. It is implemented for "`F` is a number".
pub trait SameNumber<F, M> {
    /// The answer.
    type Answer: Bool;
}

impl<F, M> SameNumber<F, M> for No {
    type Answer = No;
}

impl<N: Classified, M: Classified> SameNumber<Numeric<N>, M> for Yes {
    type Answer = And<<N::Mark as SameSymbol>::As<M::Mark>, Not<N::NonZero>>;
}

/// A list of members, which may have the scalar with shape `G`.
pub trait HasScalar<G> {
    /// Whether it has.
    type Answer: Bool;
}

impl<M> HasScalar<Numeric<M>> for () {
    type Answer = No;
}

impl<M, X, F: Shape, Rest: HasScalar<Numeric<M>>> HasScalar<Numeric<M>> for (Holding<X, F>, Rest)
where
    Is<route::AnyNumber, F>: SameNumber<F, M>,
{
    type Answer = Or<<Is<route::AnyNumber, F> as SameNumber<F, M>>::Answer, Rest::Answer>;
}

impl<Members: Search<route::AnyBoolean>> HasScalar<Boolean> for Members {
    type Answer = Members::Exists;
}

impl<D, Members: Search<route::AnyText>> HasScalar<Text<D>> for Members {
    type Answer = Members::Exists;
}

/// A member of a union to a scalar.
pub enum ForceMember {}

type IsForced<C, G> = And<Forces<C>, <G as Forcible>::InLanguage>;
type IsOpaque<F> = Or<Is<route::AnyForeign, F>, Is<route::AnyInstance, F>>;

choose! {
    [F, G: Forcible] Via<strategy::Force, F, G>
        => Via<If<IsForced<C, G>, strategy::ThroughValue, strategy::Standard>, F, G>;

    // The conversion to a member comes first in the language's table.
    [F: United, G: Forcible] Via<strategy::ProjectOrForce, F, G> => If<
        And<IsForced<C, G>, Not<<List<F> as HasScalar<G>>::Answer>>,
        Each<List<F>, F, ForceMember, G>,
        Via<If<Is<route::AnyText, G>, strategy::ProjectText, strategy::Project>, F, G>,
    > where [G: Shape, List<F>: HasScalar<G>, Is<route::AnyText, G>: Bool];

    [F: Shape, G: Shape] Via<ForceMember, F, G>
        => If<IsOpaque<F>, Via<strategy::ThroughValue, F, G>, Route<F, G>>
        where [Is<route::AnyForeign, F>: Bool, Is<route::AnyInstance, F>: Bool];
}
