//! Whether a base or a patch has a value for a field.

use crate::engine::matching::plan::Found;
use crate::engine::prelude::*;
use crate::engine::route::ReadsAs;
use crate::engine::zip::{AnyOf, Combine, Zip};

/// Whether a shape stands for a field that is not given.
pub(crate) type IsSilent<SrcShape> =
    Or<ReadsAs<SrcShape, from::Absent>, ReadsAs<SrcShape, from::Unneeded>>;

/// Asks whether there is a value for a field, or for any part of a flattened one.
pub struct Spoken<SrcShape = ()>(Names<SrcShape>);

/// Implemented for "the field is flattened".
pub trait Speaks<SrcShape, Src> {
    /// The answer to [`Spoken`].
    type Answer: Bool;
}

impl<SrcShape: Shape, Src> Speaks<SrcShape, Src> for No {
    type Answer = Not<IsSilent<SrcShape>>;
}

impl<SrcShape, Row: Zip<Spoken, Row, Out: AnyOf>> Speaks<SrcShape, Row> for Yes {
    type Answer = <Row::Out as AnyOf>::Answer;
}

impl<SrcShape: Shape, Src, Same> Combine<Found<SrcShape, Src>, Same> for Spoken
where
    ReadsAs<SrcShape, from::Arranged>: Speaks<SrcShape, Src>,
{
    type Out = <ReadsAs<SrcShape, from::Arranged> as Speaks<SrcShape, Src>>::Answer;
}
