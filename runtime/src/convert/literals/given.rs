//! Whether a base or a patch has a value for a field.

use crate::engine::prelude::*;
use crate::typelevel::zip::{AnyOf, Combine, Zip};

/// Whether a shape stands for a field that is not given.
pub(crate) type IsLeftOut<SrcShape> = Or<
    route::ReadsAsEither<SrcShape, from::Absent, from::Lacked>,
    ReadsAs<SrcShape, from::Unneeded>,
>;

/// The shape of an input, whose value is a `Src`.
pub trait IsGiven<Src> {
    /// Whether there is a value for the field, or for any part of a flattened field.
    type Answer: Bool;
}

impl<SrcShape: Shape, Src> IsGiven<Src> for SrcShape
where
    ReadsAs<SrcShape, from::Arranged>: IsAnyGiven<SrcShape, Src>,
{
    type Answer = <ReadsAs<SrcShape, from::Arranged> as IsAnyGiven<SrcShape, Src>>::Answer;
}

/// Answers for [`IsGiven`]. It branches on whether the field is flattened.
pub trait IsAnyGiven<SrcShape, Src> {
    /// The answer.
    type Answer: Bool;
}

impl<SrcShape: Shape, Src> IsAnyGiven<SrcShape, Src> for No {
    type Answer = Not<IsLeftOut<SrcShape>>;
}

impl<SrcShape, Row: Zip<AskEach, Row, Out: AnyOf>> IsAnyGiven<SrcShape, Row> for Yes {
    type Answer = <Row::Out as AnyOf>::Answer;
}

/// Asks each input in a row whether it [is given](IsGiven).
pub enum AskEach {}

impl<SrcShape: IsGiven<Src>, Src, Same> Combine<Found<SrcShape, Src>, Same> for AskEach {
    type Out = SrcShape::Answer;
}
