//! Looking at the records in a `Vec` before they are taken out of it.
//!
//! A loop that cannot fail is far tighter than one that reuses the buffer and notes failures. A record
//! on its own is taken apart first and then looked at, which the compiler proves sooner.

use super::storage::Storage;
use crate::convert::derived::fields::{Fields, IsChecked, Optioned, Source, Target};
use crate::convert::literals::written::Struct;
use crate::convert::records::pairing::{
    Pairing, PairingOf, Slots, SourceFlattens, TargetFlattens, Tracks,
};
use crate::engine::convert_row::{Row, Screen};
use crate::engine::lens::{Lenses, Locates};
use crate::engine::pairs::nesting::{Depth, Full, Nests};
use crate::engine::prelude::*;

/// Looks at an element `Src` of shape `SrcShape` on its way to shape `DstShape`. It branches on whether both are records,
/// the source is owned, and the cast may fail.
pub trait Preview<Ctx, Src, SrcShape, DstShape: Shape> {
    /// Whether every element that passes converts.
    const DECIDES: bool = false;

    /// Whether it passes.
    fn passes(_: &mut Src) -> bool {
        proved()
    }
}

impl<Ctx, Src, SrcShape, DstShape: Shape> Preview<Ctx, Src, SrcShape, DstShape> for No {}

/// Looks through a row of lenses, which is paired with the target as the values would be. Both records are shallow
/// and flatten nothing, and the source is not packed.
pub enum ByLenses {}

impl<Ctx, Src, SrcShape: Nests<Full> + Source<Src>, DstShape: Target, HasPlaces: Bool, Chosen>
    Preview<Ctx, Src, SrcShape, DstShape> for Yes
where
    SrcShape::Options: Optioned<HasPlaces = HasPlaces>,
    Or<
        Or<<SrcShape::Depth as Depth>::IsDeep, Not<HasPlaces>>,
        Or<SourceFlattens<SrcShape, Src>, TargetFlattens<DstShape>>,
    >: Bool<If<No, ByLenses> = Chosen>,
    Chosen: Preview<Ctx, Src, SrcShape, DstShape>,
{
    const DECIDES: bool = Chosen::DECIDES;

    #[inline]
    fn passes(source: &mut Src) -> bool {
        Chosen::passes(source)
    }
}

/// The shape of the lenses on the struct `Own`, and the way to its fields.
pub struct Viewed<Own, Tag>(PhantomOf<(Own, Tag)>);

shape!([Own, Tag] Viewed<Own, Tag> as Own, reads from::Record, builds to::Never);

impl<Own: Fields<Tag>, Tag> Locates<Own, Own::Values> for Viewed<Own, Tag> {
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn places<'a>(owner: &'a mut Own) -> <Own::Values as Pattern>::Mut<'a>
    where
        Self: 'a,
        Own::Values: 'a,
    {
        owner.__places()
    }
}

impl<Own: Fields<Tag, Values: Lenses<Own>, Hints: Hints<<Own as Fields<Tag>>::Values>>, Tag>
    Source<()> for Viewed<Own, Tag>
{
    type Layout = Own::Layout;
    type Shapes = <Own::Hints as Hints<Own::Values>>::Shapes;
    type Values = <Own::Values as Lenses<Own>>::Row;
    type Options = Own::Options;
    const FIELDS: &'static Info = Own::__INFO;

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn split((): ()) -> Self::Values {
        Own::Values::lenses::<Self>()
    }
}

impl<Ctx: Context, Src, SrcShape, DstShape: Target<Shapes: Pattern>, Paired, Owned>
    Preview<Ctx, Src, SrcShape, DstShape> for ByLenses
where
    SrcShape: Source<Src, Shapes: Pattern> + Struct,
    PairingOf<Ctx, SrcShape, Src, DstShape>: Same<As = Paired>,
    Paired: Pairing<Ctx, SrcShape, Src, DstShape, Inputs = Owned>
        + Pairing<Ctx, Viewed<Src, SrcShape::Tag>, (), DstShape>,
    Slots<Ctx, DstShape>: Row<Ctx, Owned, DstShape::Values>
        + Screen<
            Ctx,
            Owned,
            DstShape::Values,
            <Paired as Pairing<Ctx, Viewed<Src, SrcShape::Tag>, (), DstShape>>::Inputs,
            Src,
        >,
{
    const DECIDES: bool =
        !IsChecked::<DstShape>::VALUE && <Slots<Ctx, DstShape> as Row<_, _, _>>::SCREENS;

    #[inline]
    fn passes(source: &mut Src) -> bool {
        let (lenses, _unused) =
            <Paired as Pairing<Ctx, Viewed<Src, SrcShape::Tag>, (), DstShape>>::arrange(());
        <Slots<Ctx, DstShape> as Screen<Ctx, Owned, DstShape::Values, _, Src>>::passes(
            &lenses, source,
        )
    }
}

/// The [`Preview`] of the elements of `Src`, a sequence with this `Storage`. A proof that tracks its place has none, which
/// would make the same complaint from the wrong one.
pub(crate) type Previews<Ctx, Src, From, SrcShape, DstShape> = And<
    And<
        <Ctx as Context>::Fallible,
        Not<Or<<Src as Ownership<<From as Storage>::Owned>>::Borrowed, Tracks<Ctx>>>,
    >,
    And<
        Is<route::AnyRecord, SrcShape>,
        And<
            Is<route::AnyRecord, DstShape>,
            <<SrcShape as Shape>::Reads as route::SourceKind>::Bare,
        >,
    >,
>;
