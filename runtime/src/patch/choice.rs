//! Which patcher serves a pair of shapes.
//!
//! The options of a field come first, then what the patch is wrapped in. What is left replaces the target,
//! unless it has fields or keys: then the row `Patch` or `Merge` of the route table decides.

use super::patcher::{Keep, Patcher, ReplaceBy, delegate, pass_on};
use crate::convert::by_hand::list::IsListed;
use crate::convert::options::or_default::OrDefault;
use crate::convert::options::slot::{Defaulted, Flat, Locked, Needed, Ruled, Soft};
use crate::engine::context::WithRules;
use crate::engine::matching::plan::Found;
use crate::engine::prelude::*;
use crate::engine::route::{ReadsAs, TargetKind};
use crate::engine::zip::{AnyOf, Combine, Zip};

/// The patch of a value with the shape `DstShape` by one with the shape `SrcShape`.
pub struct Edit<SrcShape, DstShape>(Names<(SrcShape, DstShape)>);

/// Whether a shape stands for a field that the patch lacks.
pub(crate) type IsSilent<SrcShape> =
    Or<ReadsAs<SrcShape, from::Absent>, ReadsAs<SrcShape, from::Unneeded>>;

/// Whether it is that of a struct. One with `by_ref` or `by_hand` may also be an enum.
pub(crate) type MayHaveFields<SrcShape> = Or<
    ReadsAs<SrcShape, from::Record>,
    Or<ReadsAs<SrcShape, from::ByRef>, ReadsAs<SrcShape, from::ByHand>>,
>;

/// Whether it is that of a dynamic value.
pub(crate) type IsMergePatch<SrcShape> =
    Or<ReadsAs<SrcShape, from::Dynamic>, ReadsAs<SrcShape, from::JsonObject>>;

type IsAny<SrcShape, First, Second, Third> =
    Or<ReadsAs<SrcShape, First>, Or<ReadsAs<SrcShape, Second>, ReadsAs<SrcShape, Third>>>;

/// The patcher in a row of the route table.
pub(crate) type ByTarget<Row, SrcShape, DstShape> =
    Via<<<DstShape as Shape>::Builds as TargetKind>::Cell<Row>, SrcShape, DstShape>;

/// Takes off the options of a field.
pub enum Unslot {}
/// Takes off what the patch is wrapped in.
pub enum Unwrap {}
/// Patches with a struct.
pub enum WithStruct {}

/// The shape of a patch.
pub trait Chooses<DstShape> {
    /// Its patcher for that target.
    type Patcher;
}

impl<SrcShape: Shape, DstShape: Shape, IsSlot: Bool> Chooses<DstShape> for SrcShape
where
    DstShape::Builds: TargetKind<Cell<route::AnySlot> = IsSlot>,
{
    type Patcher = If<
        IsSilent<SrcShape>,
        Keep,
        If<
            IsSlot,
            Via<Unslot, SrcShape, DstShape>,
            If<
                Or<
                    IsAny<SrcShape, from::Optional, from::Reference, from::Pointer>,
                    Or<
                        IsAny<SrcShape, from::Mutable, from::Located, from::Entry>,
                        ReadsAs<SrcShape, from::Recomputed>,
                    >,
                >,
                Via<Unwrap, SrcShape, DstShape>,
                If<
                    MayHaveFields<SrcShape>,
                    Via<WithStruct, SrcShape, DstShape>,
                    If<
                        IsAny<SrcShape, from::Literal, from::Arranged, from::Group>,
                        ByTarget<from::Patch, SrcShape, DstShape>,
                        If<
                            IsMergePatch<SrcShape>,
                            Via<strategy::Admit, SrcShape, DstShape>,
                            If<
                                ReadsAs<SrcShape, from::Node>,
                                ByTarget<from::Merge, SrcShape, DstShape>,
                                Via<strategy::Replace, SrcShape, DstShape>,
                            >,
                        >,
                    >,
                >,
            >,
        >,
    >;
}

impl<
    Ctx,
    Src,
    Dst,
    SrcShape: Chooses<DstShape, Patcher = Chosen>,
    DstShape,
    Chosen: Patcher<Ctx, Src, Dst>,
> Patcher<Ctx, Src, Dst> for Edit<SrcShape, DstShape>
{
    pass_on!(<Chosen as Patcher<Ctx, Src, Dst>>, |patch: Src| patch);
}

impl<Ctx: Context, Src, Dst, SrcShape, Rules, Inner> Patcher<Ctx, Src, Dst>
    for Via<Unslot, SrcShape, Ruled<Rules, Inner>>
where
    Edit<SrcShape, Inner>: Patcher<WithRules<Ctx, Rules>, Src, Dst>,
{
    pass_on!(<Edit<SrcShape, Inner> as Patcher<WithRules<Ctx, Rules>, Src, Dst>>, |patch: Src| patch);
}

delegate! {
    [SrcShape: Shape, DstShape: Shape] Via<strategy::Replace, SrcShape, DstShape> => If<
        ReadsAs<SrcShape, from::Node>,
        Via<strategy::ReplaceUnlessNull, SrcShape, DstShape>,
        ReplaceBy<Route<SrcShape, DstShape>>,
    >;

    [SrcShape: Shape, DstShape] Via<strategy::PatchKeys, SrcShape, DstShape>
        => Via<If<ReadsAs<SrcShape, from::Group>, strategy::MergeKeys, strategy::Replace>, SrcShape, DstShape>;

    [SrcShape: IsListed<DstShape>, DstShape: Shape] Via<WithStruct, SrcShape, DstShape>
        => If<SrcShape::Answer, Via<strategy::Replace, SrcShape, DstShape>, ByTarget<from::Patch, SrcShape, DstShape>>;

    [SrcShape, Inner] Via<Unslot, SrcShape, Defaulted<Inner>> => Edit<SrcShape, Inner>;
    [SrcShape, Inner] Via<Unslot, SrcShape, Needed<Inner>> => Edit<SrcShape, Inner>;
    [SrcShape, Inner] Via<Unslot, SrcShape, Soft<Inner>> => Edit<SrcShape, Inner>;
    [SrcShape: Shape, Inner] Via<Unslot, SrcShape, Flat<Inner>>
        => If<ReadsAs<SrcShape, from::Entry>, Via<strategy::MergeGroup, SrcShape, Inner>, Edit<SrcShape, Inner>>;
    [SrcShape: Shape, Inner, MayLack, Maker] Via<Unslot, SrcShape, OrDefault<Inner, MayLack, Maker>>
        => If<ReadsAs<SrcShape, from::Entry>, Via<strategy::MergeOrDefault, SrcShape, (Inner, Maker)>, Edit<SrcShape, Inner>>;

    // A merge patch is refused when its key is matched, and a computed field when its inputs are.
    [SrcShape: Shape, Inner] Via<Unslot, SrcShape, Locked<Inner>> => If<
        ReadsAs<SrcShape, from::Recomputed>,
        Edit<SrcShape, Inner>,
        If<ReadsAs<SrcShape, from::Entry>, Keep, Unless<Spoken<SrcShape>>>,
    >;
}

/// Leaves the target alone, and does not compile if the patch has a value for it.
pub struct Unless<Question>(Names<Question>);

/// Asks whether a patch has a value for a field, or for any part of a flattened one.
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

delegate! {
    [SrcShape, Answer: Bool] Unless<Spoken<SrcShape>> => Keep
        where [Spoken: Combine<Found<SrcShape, Src>, (), Out = Answer>, Not<Answer>: Demand<why::NoPatch, Ctx::Place, (), ()>];
}
