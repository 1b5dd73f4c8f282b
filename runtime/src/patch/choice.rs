//! Which patcher serves a pair of shapes.
//!
//! The options of a field come first. Then the column `Patched` of the route table says what to do with the patch.
//! If it has fields or keys, the row `Patch` or `Merge` decides.

use super::patcher::{Patcher, ReplaceBy, ReplaceUnguarded, delegate, pass_on};
use crate::convert::by_hand::list::IsListed;
use crate::convert::literals::spoken::{IsSilent, Spoken};
use crate::convert::options::or_default::OrDefault;
use crate::convert::options::slot::{Defaulted, Flat, Locked, Needed, Ruled, Soft};
use crate::engine::context::WithRules;
use crate::engine::matching::plan::Found;
use crate::engine::prelude::*;
use crate::engine::route::{ReadsAs, TargetKind};
use crate::engine::strategy::{Untouched, Unwrap, WithStruct};
use crate::engine::zip::Combine;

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

/// Takes off the options of a field.
pub enum Unslot {}

/// A cell in the column `Patched` of the route table, or [`Unslot`].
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
    [SrcShape, DstShape] Unslot => Via<Self, SrcShape, DstShape>;
    [SrcShape, DstShape] Unwrap => Via<Self, SrcShape, DstShape>;
    [SrcShape, DstShape] strategy::Admit => Via<Self, SrcShape, DstShape>;
    [SrcShape: Shape, DstShape: Shape] strategy::Replace => Replacing<SrcShape, DstShape>;
    [SrcShape, DstShape: Shape, Row: route::Row] strategy::ByRow<Row> => ByTarget<Row, SrcShape, DstShape>;
    [SrcShape: IsListed<DstShape>, DstShape: Shape] WithStruct
        => If<SrcShape::Answer, Replacing<SrcShape, DstShape>, ByTarget<from::Patch, SrcShape, DstShape>>;
}

impl<SrcShape: Shape, DstShape: Shape, IsSlot: Bool, Cell> HasPatcher<DstShape> for SrcShape
where
    DstShape::Builds: TargetKind<Cell<route::AnySlot> = IsSlot>,
    And<IsSlot, Not<IsSilent<SrcShape>>>:
        Bool<If<Unslot, <SrcShape::Reads as route::Row>::Patched> = Cell>,
    Cell: Treats<SrcShape, DstShape>,
{
    type Patcher = Cell::Patcher;
}

impl<Ctx: Context, Src, Dst, SrcShape: HasPatcher<Inner>, Rules, Inner> Patcher<Ctx, Src, Dst>
    for Via<Unslot, SrcShape, Ruled<Rules, Inner>>
where
    Edit<SrcShape, Inner>: Patcher<WithRules<Ctx, Rules>, Src, Dst>,
{
    pass_on!(<Edit<SrcShape, Inner> as Patcher<WithRules<Ctx, Rules>, Src, Dst>>, |patch: Src| patch);
}

delegate! {
    [SrcShape: Shape, DstShape: Shape] Via<strategy::Replace, SrcShape, DstShape> => If<
        Or<ReadsAs<SrcShape, from::Node>, ReadsAs<SrcShape, from::Group>>,
            Via<strategy::ReplaceUnlessNull, SrcShape, DstShape>,
            Replacing<SrcShape, DstShape>,
    >;

    [SrcShape: Shape, DstShape] Via<strategy::PatchKeys, SrcShape, DstShape>
        => Via<If<ReadsAs<SrcShape, from::Group>, strategy::MergeKeys, strategy::Replace>, SrcShape, DstShape>;

    [SrcShape: HasPatcher<Inner>, Inner] Via<Unslot, SrcShape, Defaulted<Inner>> => Edit<SrcShape, Inner>;
    [SrcShape: HasPatcher<Inner>, Inner] Via<Unslot, SrcShape, Needed<Inner>> => Edit<SrcShape, Inner>;
    [SrcShape: HasPatcher<Inner>, Inner] Via<Unslot, SrcShape, Soft<Inner>> => Edit<SrcShape, Inner>;
    [SrcShape: Shape + HasPatcher<Inner>, Inner] Via<Unslot, SrcShape, Flat<Inner>>
        => If<ReadsAs<SrcShape, from::Entry>, Via<strategy::MergeGroup, SrcShape, Inner>, Edit<SrcShape, Inner>>;
    [SrcShape: Shape + HasPatcher<Inner>, Inner, MayLack, Maker] Via<Unslot, SrcShape, OrDefault<Inner, MayLack, Maker>>
        => If<ReadsAs<SrcShape, from::Entry>, Via<strategy::MergeOrDefault, SrcShape, (Inner, Maker)>, Edit<SrcShape, Inner>>;

    // A merge patch is refused when its key is matched, and a computed field when its inputs are.
    [SrcShape: Shape, Inner] Via<Unslot, SrcShape, Locked<Inner>> => If<
        ReadsAs<SrcShape, from::Recomputed>,
        Unlocked<SrcShape, Inner>,
        If<ReadsAs<SrcShape, from::Entry>, Untouched, Unless<Spoken<SrcShape>>>,
    >;
    [SrcShape: HasPatcher<Inner>, Inner] Unlocked<SrcShape, Inner> => Edit<SrcShape, Inner>;
}

/// An [`Edit`] that is only worked out if it is chosen. A locked field may have a type parameter, whose shape is unknown.
pub struct Unlocked<SrcShape, Inner>(Names<(SrcShape, Inner)>);

/// Leaves the target alone, and does not compile if the patch has a value for it.
pub struct Unless<Question>(Names<Question>);

delegate! {
    [SrcShape, Answer: Bool] Unless<Spoken<SrcShape>> => Untouched
        where [Spoken: Combine<Found<SrcShape, Src>, (), Out = Answer>, Not<Answer>: Demand<why::NoPatch, Ctx::Place, (), ()>];
}
