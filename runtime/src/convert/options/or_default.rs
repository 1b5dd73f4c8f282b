//! The `or_default` option: `None` and null give a field its default.

use super::slot::{Defaulted, Given};
use crate::convert::containers::option::{Optional, Unwraps};
use crate::engine::prelude::*;

/// The shape of such a slot, which holds a [`Given`]. With `default` too, the source `MayLack` the field.
/// In a struct, `Maker` is that and a tag, for which it is [`Resettable`].
pub struct OrDefault<Own, MayLack, Maker>(Names<(Own, MayLack, Maker)>);

shape!([Own: Shape, MayLack, Maker] OrDefault<Own, MayLack, Maker> as Given<Own::Type>, reads from::Never, builds to::OrDefault);

impl<Ctx, Src: Unwraps<Opened = Option<X>>, X, Y, SrcShape: Shape, DstShape: Shape, MayLack, Maker>
    Rule<Ctx, Src, Given<Y>>
    for Via<strategy::FillOrDefault, Optional<SrcShape>, OrDefault<DstShape, MayLack, Maker>>
where
    Route<SrcShape, DstShape>: Rule<Ctx, X, Y>,
{
    type Needs = <Route<SrcShape, DstShape> as Rule<Ctx, X, Y>>::Needs;

    const TOTAL: bool = Route::<SrcShape, DstShape>::TOTAL;

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn run<Errors: Report, Callees: Calls<Self::Needs>>(source: Src) -> Outcome<Given<Y>, Errors> {
        match source.open() {
            Some(value) => {
                Route::<SrcShape, DstShape>::run::<Errors, Callees>(value).map(Given::Done)
            }
            None => Outcome::Done(Given::Failed(())),
        }
    }
}

choose! {
    [SrcShape, DstShape, MayLack, Maker] Via<strategy::Fill, SrcShape, OrDefault<DstShape, MayLack, Maker>> => Via<strategy::Fill, SrcShape, Defaulted<DstShape>>;
    [SrcShape, DstShape, Maker] Via<strategy::FillOrMissing, SrcShape, OrDefault<DstShape, Yes, Maker>> => Via<strategy::FillAbsent, SrcShape, DstShape>;
    [SrcShape, DstShape, Maker] Via<strategy::FillOrMissing, SrcShape, OrDefault<DstShape, No, Maker>> => Via<strategy::Missing, SrcShape, DstShape>;
}

/// A struct with an `or_default` field, which a merge patch can reset.
pub trait Resettable<Tag, Field> {
    /// The default of the field, or that of the struct. A field cannot be moved out of a struct with `Drop`.
    type Holder;

    /// Makes it.
    fn __default() -> Self::Holder;
    /// The field in it.
    fn __field(holder: &mut Self::Holder) -> &mut Field;
}
