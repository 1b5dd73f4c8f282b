//! ShockScript's forced conversions of unions, enums and flag sets to its scalars.

use crate::convert::scalars::rules::{Boolean, Classified, Numeric};
use crate::convert::scalars::text::{Text, TextType};
use crate::convert::unions::{Each, Holding, List, Search, United};
use crate::engine::context::Forces;
use crate::engine::prelude::*;
use crate::names::key::SameSymbol;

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

type IsForced<Ctx, DstShape> = And<Forces<Ctx>, <DstShape as Forcible>::InLanguage>;
type IsOpaque<SrcShape> = Or<Is<route::AnyForeign, SrcShape>, Is<route::AnyInstance, SrcShape>>;

choose! {
    [SrcShape, DstShape: Forcible] Via<strategy::Force, SrcShape, DstShape>
        => Via<If<IsForced<Ctx, DstShape>, strategy::ThroughValue, strategy::Standard>, SrcShape, DstShape>;

    // The conversion to a member comes first in the language's table.
    [SrcShape: United, DstShape: Forcible] Via<strategy::ProjectOrForce, SrcShape, DstShape> => If<
        And<IsForced<Ctx, DstShape>, Not<<List<SrcShape> as HasScalar<DstShape>>::Answer>>,
        Each<List<SrcShape>, SrcShape, ForceMember, DstShape>,
        Via<If<Is<route::AnyText, DstShape>, strategy::ProjectText, strategy::Project>, SrcShape, DstShape>,
    > where [DstShape: Shape, List<SrcShape>: HasScalar<DstShape>, Is<route::AnyText, DstShape>: Bool];

    [SrcShape: Shape, DstShape: Shape] Via<ForceMember, SrcShape, DstShape>
        => If<IsOpaque<SrcShape>, Via<strategy::ThroughValue, SrcShape, DstShape>, Route<SrcShape, DstShape>>
        where [Is<route::AnyForeign, SrcShape>: Bool, Is<route::AnyInstance, SrcShape>: Bool];
}
