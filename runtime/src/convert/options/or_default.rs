//! The `or_default` option: `None` and null give a field its default.

use super::slot::{Defaulted, Given};
use crate::convert::containers::option::{Optional, Unwraps};
use crate::engine::prelude::*;

/// The shape of such a slot, which holds a [`Given`]. With `default` too, the source `MayLack` the field.
pub struct OrDefault<Own, MayLack>(Names<(Own, MayLack)>);

shape!([Own: Shape, MayLack] OrDefault<Own, MayLack> as Given<Own::Type>, reads from::Never, builds to::OrDefault);

impl<Ctx, Src: Unwraps<Opened = Option<X>>, X, Y, SrcShape: Shape, DstShape: Shape, MayLack>
    Rule<Ctx, Src, Given<Y>>
    for Via<strategy::FillOrDefault, Optional<SrcShape>, OrDefault<DstShape, MayLack>>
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
    [SrcShape, DstShape, MayLack] Via<strategy::Fill, SrcShape, OrDefault<DstShape, MayLack>> => Via<strategy::Fill, SrcShape, Defaulted<DstShape>>;
    [SrcShape, DstShape] Via<strategy::FillOrMissing, SrcShape, OrDefault<DstShape, Yes>> => Via<strategy::FillAbsent, SrcShape, DstShape>;
    [SrcShape, DstShape] Via<strategy::FillOrMissing, SrcShape, OrDefault<DstShape, No>> => Via<strategy::Missing, SrcShape, DstShape>;
}
