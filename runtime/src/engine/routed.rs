//! A route as a rule of its own.

use super::prelude::*;

/// The [`Route`] of a pair, which is only looked up if it is taken.
pub struct Routed<SrcShape, DstShape>(PhantomOf<(SrcShape, DstShape)>);

choose! {
    [SrcShape: Shape, DstShape: Shape] Routed<SrcShape, DstShape> => Route<SrcShape, DstShape>;
}
