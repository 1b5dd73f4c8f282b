//! Looking at the records in a `Vec` before they are taken out of it.
//!
//! A loop that cannot fail is far tighter than one that reuses the buffer and notes failures. A record
//! on its own is taken apart first and then looked at, which the compiler proves sooner.

use super::storage::Storage;
use crate::convert::derived::fields::{IsChecked, Optioned, Source, Target};
use crate::convert::records::pairing::{Inputs, Pairing, PairingOf, Slots};
use crate::engine::convert_row::{Row, Screen};
use crate::engine::pairs::nesting::{Depth, Full, Nests};
use crate::engine::prelude::*;
use crate::engine::row::Pattern;
use crate::error::proved;

/// Looks at an element `Src` of shape `SrcShape` on its way to shape `DstShape`. It is implemented for "both are records,
/// the source is owned, and the cast may fail".
pub trait Preview<Ctx, Src, SrcShape, DstShape: Shape> {
    /// Whether every element that passes converts.
    const DECIDES: bool = false;

    /// Whether it passes.
    fn passes(_: &Src) -> bool {
        proved()
    }
}

impl<Ctx, Src, SrcShape, DstShape: Shape> Preview<Ctx, Src, SrcShape, DstShape> for No {}

/// The same for records that are shallow, and have no flattened slot.
pub enum NotLent {}

type Further<SrcShape, DstShape> = If<
    Or<
        <<SrcShape as Nests<Full>>::Depth as Depth>::IsDeep,
        <<DstShape as Target>::Options as Optioned>::Flattens,
    >,
    No,
    NotLent,
>;

impl<Ctx, Src, SrcShape: Nests<Full>, DstShape: Target> Preview<Ctx, Src, SrcShape, DstShape>
    for Yes
where
    Further<SrcShape, DstShape>: Preview<Ctx, Src, SrcShape, DstShape>,
{
    const DECIDES: bool = Further::<SrcShape, DstShape>::DECIDES;

    #[inline]
    fn passes(source: &Src) -> bool {
        Further::<SrcShape, DstShape>::passes(source)
    }
}

/// Looks at a reference to a record, whose own values would be the row `Owned`.
pub trait Lent<Ctx, Src, SrcShape, DstShape, Owned> {
    /// Whether it passes.
    fn look(source: Src) -> bool;
}

impl<
    Ctx: Context,
    Src,
    SrcShape: Source<Src, Shapes: Pattern>,
    DstShape: Target<Shapes: Pattern>,
    Owned,
> Lent<Ctx, Src, SrcShape, DstShape, Owned> for ()
where
    PairingOf<Ctx, SrcShape, Src, DstShape>: Pairing<Ctx, SrcShape, Src, DstShape>,
    Slots<Ctx, DstShape>:
        Screen<Ctx, Owned, DstShape::Values, Inputs<Ctx, SrcShape, Src, DstShape>>,
{
    #[inline]
    fn look(source: Src) -> bool {
        Slots::<Ctx, DstShape>::passes(
            &PairingOf::<Ctx, SrcShape, Src, DstShape>::arrange(source).0,
        )
    }
}

impl<Ctx: Context, Src, SrcShape: Source<Src, Shapes: Pattern>, DstShape: Target<Shapes: Pattern>>
    Preview<Ctx, Src, SrcShape, DstShape> for NotLent
where
    PairingOf<Ctx, SrcShape, Src, DstShape>: Pairing<Ctx, SrcShape, Src, DstShape>,
    Slots<Ctx, DstShape>: Row<Ctx, Inputs<Ctx, SrcShape, Src, DstShape>, DstShape::Values>,
    (): for<'x> Lent<Ctx, &'x Src, SrcShape, DstShape, Inputs<Ctx, SrcShape, Src, DstShape>>,
{
    const DECIDES: bool =
        !IsChecked::<DstShape>::VALUE && <Slots<Ctx, DstShape> as Row<_, _, _>>::SCREENS;

    #[inline]
    fn passes(source: &Src) -> bool {
        <()>::look(source)
    }
}

/// The [`Preview`] of the elements of `Src`, a sequence with this `Storage`.
pub(crate) type Previews<Ctx, Src, From, SrcShape, DstShape> = And<
    And<<Ctx as Context>::Fallible, Not<<Src as Ownership<<From as Storage>::Owned>>::Borrowed>>,
    And<
        Is<route::AnyRecord, SrcShape>,
        And<
            Is<route::AnyRecord, DstShape>,
            <<SrcShape as Shape>::Reads as route::SourceKind>::Bare,
        >,
    >,
>;
