//! Which patcher serves a pair of shapes.
//!
//! The options of a field come first. Then the column `Patched` of the route table says what to do with the patch.
//! If it has fields or keys, the row `Patch` or `Merge` decides.

use super::patcher::{Patcher, ReplaceBy, ReplaceUnguarded, delegate, patcher};
use crate::convert::by_hand::list::IsListed;
use crate::convert::literals::given::IsLeftOut;
use crate::engine::prelude::*;
use crate::engine::route::TargetKind;
use crate::engine::strategy::{Untouched, Unwrap, WithStruct};

/// The patch of a value with the shape `DstShape` by one with the shape `SrcShape`.
///
/// It is an alias, and no patcher that hands on to another, since each of those adds to the depth of a proof.
pub type Edit<SrcShape, DstShape> = <SrcShape as HasPatcher<DstShape>>::Patcher;

/// The shape of a patch, for a target whose shape is known. The patcher's own bounds say whether the two fit.
pub trait HasPatcher<DstShape> {
    /// That patcher.
    type Patcher;
}

/// Whether a shape is that of a struct. One with `by_ref` or `by_hand` may also be an enum.
pub(crate) type MayHaveFields<SrcShape> = Or<
    ReadsAs<SrcShape, from::Record>,
    Or<ReadsAs<SrcShape, from::ByRef>, ReadsAs<SrcShape, from::ByHand>>,
>;

/// Whether it is that of a dynamic value.
pub(crate) type IsMergePatch<SrcShape> =
    Or<ReadsAs<SrcShape, from::Dynamic>, ReadsAs<SrcShape, from::JsonObject>>;

/// The patcher in a row of the route table.
pub(crate) type ByTarget<Row, SrcShape, DstShape> =
    Via<<<DstShape as Shape>::Builds as TargetKind>::Cell<Row>, SrcShape, DstShape>;

/// Replaces the target by a cast. A value that is written in a literal is the user's own, whatever it holds.
type Replacing<SrcShape, DstShape> = If<
    ReadsAs<SrcShape, from::Written>,
    ReplaceBy<Route<SrcShape, DstShape>>,
    ReplaceUnguarded<Route<SrcShape, DstShape>, DstShape>,
>;

/// Patches a field that has an option, as [`slots`](crate::slots) says.
pub enum ThroughOption {}

/// A cell in the column `Patched` of the route table, or [`ThroughOption`].
pub trait Treats<SrcShape, DstShape> {
    /// Its patcher for these shapes.
    type Patcher;
}

macro_rules! treat {
    ($([$($generics:tt)*] $cell:ty => $patcher:ty;)*) => {$(
        impl<$($generics)*> Treats<SrcShape, DstShape> for $cell {
            type Patcher = $patcher;
        }
    )*};
}

treat! {
    [SrcShape, DstShape] Untouched => Self;
    [SrcShape, DstShape] ThroughOption => Via<Self, SrcShape, DstShape>;
    [SrcShape, DstShape] Unwrap => Via<Self, SrcShape, DstShape>;
    [SrcShape, DstShape] strategy::Admit => Via<Self, SrcShape, DstShape>;
    [SrcShape: Shape, DstShape: Shape] strategy::Replace => Replacing<SrcShape, DstShape>;
    [SrcShape, DstShape: Shape, Row: route::Row] strategy::ByRow<Row> => ByTarget<Row, SrcShape, DstShape>;
    [SrcShape: IsListed<DstShape>, DstShape: Shape] WithStruct
        => If<SrcShape::Answer, Replacing<SrcShape, DstShape>, ByTarget<route::patches::Patch, SrcShape, DstShape>>;
}

impl<SrcShape: Shape, DstShape: Shape, Cell> HasPatcher<DstShape> for SrcShape
where
    And<Is<route::AnySlot, DstShape>, Not<IsLeftOut<SrcShape>>>:
        Bool<If<ThroughOption, <SrcShape::Reads as route::Row>::Patched> = Cell>,
    Cell: Treats<SrcShape, DstShape>,
{
    type Patcher = Cell::Patcher;
}

delegate! {
[SrcShape: Shape, DstShape: Shape] Via<strategy::Replace, SrcShape, DstShape> => If<
    Or<ReadsAs<SrcShape, from::Node>, ReadsAs<SrcShape, from::Group>>,
        Via<strategy::ReplaceUnlessNull, SrcShape, DstShape>,
        Replacing<SrcShape, DstShape>,
>;

[SrcShape: Shape, DstShape] Via<strategy::PatchKeys, SrcShape, DstShape>
    => Via<If<ReadsAs<SrcShape, from::Group>, strategy::MergeKeys, strategy::Replace>, SrcShape, DstShape>;

}
