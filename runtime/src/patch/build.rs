//! Making a value of a patch, where the target has none to change.
//!
//! That is a cast, but that a field which is `None` counts as absent. So the source's shapes are wrapped:
//! a struct in [`Partial`], and each of its fields in [`PatchField`].

use super::choice::{ByTarget, IsMergePatch, MayHaveFields, Unless};
use super::patcher::Patcher;
use super::structs::{ByName, Changes, Computes, Ungated};
use crate::convert::by_hand::list::IsListed;
use crate::convert::containers::option::{NoKey, Optional, Unwraps};
use crate::convert::containers::pointer::Pointer;
use crate::convert::derived::fields::{IsChecked, Target, ToSlots, joined};
use crate::convert::derived::shape::Same;
use crate::convert::literals::compose::{Composed, Parts};
use crate::convert::literals::spoken::{IsSilent, Spoken};
use crate::convert::literals::written::Written;
use crate::convert::options::flatten::Arranged;
use crate::convert::options::slot::Locked;
use crate::engine::matching::plan::Found;
use crate::engine::pairs::identity::{AreAlike, Identify, wrapper_shape};
use crate::engine::prelude::*;
use crate::engine::route::{ReadsAs, SourceKind, TargetKind};
use crate::engine::routed::Routed;
use crate::engine::row::Pattern;
use crate::engine::strategy::Untouched;
use crate::engine::zip::{Combine, Zip};

/// The shape of a struct or a dynamic value that is a patch.
pub struct Partial<Inner>(Names<Inner>);
/// The shape of a field of such a struct.
pub struct PatchField<Inner>(Names<Inner>);

wrapper_shape!(Partial reads from::Partial);
shape!([Inner: Shape] PatchField<Inner> as Inner::Type, reads from::PatchField, builds to::Never);

impl<Src, Inner> Show<Src> for Partial<Inner> {}

/// The shape of a value that a patch has.
pub trait Said: Shape {
    /// The same, with the struct or dynamic value in it as a [`Partial`].
    type Shape: Shape;
    /// Whether it has one.
    type IsPatch: Bool;
}

/// Implemented for "the shape is that of an `Option` or a pointer".
pub trait SaidInside<Outer> {
    /// As in [`Said`].
    type Shape: Shape;
    /// As in [`Said`].
    type IsPatch: Bool;
}

type IsPartial<Own> = Or<MayHaveFields<Own>, IsMergePatch<Own>>;
type IsWrapper<Own> = Or<
    ReadsAs<Own, from::Optional>,
    Or<ReadsAs<Own, from::Reference>, ReadsAs<Own, from::Pointer>>,
>;

impl<Own: Shape> Said for Own
where
    IsWrapper<Own>: SaidInside<Own>,
{
    type Shape = <IsWrapper<Own> as SaidInside<Own>>::Shape;
    type IsPatch = <IsWrapper<Own> as SaidInside<Own>>::IsPatch;
}

impl<Own: Shape> SaidInside<Own> for No
where
    If<IsPartial<Own>, Partial<Own>, Own>: Shape,
{
    type Shape = If<IsPartial<Own>, Partial<Own>, Own>;
    type IsPatch = IsPartial<Own>;
}

impl<Inner: Said> SaidInside<Optional<Inner>> for Yes {
    type Shape = Optional<Inner::Shape>;
    type IsPatch = Inner::IsPatch;
}

impl<Owner, Inner: Said, Reads: SourceKind, Builds: TargetKind>
    SaidInside<Pointer<Owner, Inner, Reads, Builds>> for Yes
{
    type Shape = Pointer<Owner, Inner::Shape, Reads, Builds>;
    type IsPatch = Inner::IsPatch;
}

/// Wraps the shape of an input in [`PatchField`].
pub enum AsField {}

impl<Inner, Value> Combine<Found<Inner, Value>, ()> for AsField {
    type Out = Found<PatchField<Inner>, Value>;

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn combine(input: Found<Inner, Value>, (): ()) -> Self::Out {
        Found::new(input.0)
    }
}

/// A row of inputs.
pub trait AsFields {
    /// The same, each as a [`PatchField`].
    type Row;

    /// Makes it.
    fn into_fields(self) -> Self::Row;
}

impl<Inputs: Pattern + Zip<AsField, <Inputs as Pattern>::Of<()>>> AsFields for Inputs {
    type Row = Inputs::Out;

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn into_fields(self) -> Self::Row {
        self.zip(Inputs::fill(&mut || ()))
    }
}

/// Builds the struct with the shape `Record` from a patch with the shape `Plain`.
impl<
    Ctx: Context,
    Src,
    Dst,
    SrcShape: Ungated<Src, Shape = Plain>,
    Plain: Shape,
    Record: Target<Type = Dst>,
    Within,
    Inputs,
    Slots,
> Rule<Ctx, Src, Dst> for Via<strategy::BuildStruct, Partial<SrcShape>, Record>
where
    ByName<Plain>: Changes<Ctx, Src, Record, Context = Within, Inputs: AsFields<Row = Inputs>>,
    Not<IsChecked<Record>>: Permitted<Ctx, Plain::Type, Dst, why::Checked>,
    ToSlots<Record>: Same<As = Slots>,
    Slots: Rule<Within, Inputs, Record::Values>,
{
    type Needs = Slots::Needs;

    #[inline]
    fn run<Errors: Report, Callees: Calls<Self::Needs>>(patch: Src) -> Outcome<Dst, Errors> {
        let (inputs, _ignored) = ByName::<Plain>::arrange(patch);
        joined::<Record, Errors>(Slots::run::<Errors, Callees>(inputs.into_fields()))
            .amend(ByName::<Plain>::name)
    }
}

/// Builds a struct with `with` closures from its own type, which has the computed fields.
pub enum Rebuild {}

impl<Ctx, Src, Dst, SrcShape, Record: Shape> Rule<Ctx, Src, Dst> for Via<Rebuild, SrcShape, Record>
where
    RouteFrom<Composed<Dst>, Record>: Rule<Ctx, Parts<(), ((Src, ()), ()), (Src, ())>, Dst>,
{
    forward!(<RouteFrom<Composed<Dst>, Record> as Rule<Ctx, Parts<(), ((Src, ()), ()), (Src, ())>, Dst>>, |patch: Src| {
        Parts::new((), ((patch, ()), ()))
    });
}

choose! {
    // A struct goes by the kind of its target, in the row `Builder` of the route table.
    [SrcShape: IsListed<DstShape>, DstShape: Shape, Chosen] Via<strategy::FromPartial, Partial<SrcShape>, DstShape> => Chosen
        where [IsMergePatch<SrcShape>: Bool<If<
            Via<strategy::AdmitPatch, SrcShape, DstShape>,
            If<SrcShape::Answer, Routed<SrcShape, DstShape>, ByTarget<from::Builder, Partial<SrcShape>, DstShape>>,
        > = Chosen>];

    [SrcShape, DstShape] Via<strategy::Replace, Partial<SrcShape>, DstShape> => Routed<SrcShape, DstShape>;

    [SrcShape: Ungated<Src, Shape = Plain>, Plain: Identify, Record: Target + Identify, Chosen] Via<strategy::PatchStruct, Partial<SrcShape>, Record> => Chosen
        where [SrcShape::Opens: Bool<If<
            If<
                And<Computes<Record>, AreAlike<Plain, Record>>,
                Via<Rebuild, SrcShape, Record>,
                Via<strategy::OncePerPair<strategy::BuildStruct>, Partial<SrcShape>, Record>,
            >,
            Routed<SrcShape, Record>,
        > = Chosen>];
}

/// Gives a field that the patch says nothing of the value of a missing key.
pub struct Unsaid<DstShape>(Names<DstShape>);

impl<Ctx: Context, Src, Dst, DstShape: Shape> Rule<Ctx, Src, Dst> for Unsaid<DstShape>
where
    Is<route::AnyEmpty, DstShape>: Permitted<Ctx, (), Dst, why::Unsaid>,
    RouteFrom<NoKey, DstShape>: Rule<Ctx, (), Dst>,
{
    forward!(<RouteFrom<NoKey, DstShape> as Rule<Ctx, (), Dst>>, |_patch: Src| ());
}

/// The rule `OnSome` for the content of an `Option`, and else the rule `OnNone`.
pub struct OnOption<OnSome, OnNone>(Names<(OnSome, OnNone)>);

impl<
    Ctx,
    Src: Unwraps<Opened = Option<Content>>,
    Content,
    Dst,
    OnSome: Rule<Ctx, Content, Dst>,
    OnNone: Rule<Ctx, (), Dst>,
> Rule<Ctx, Src, Dst> for OnOption<OnSome, OnNone>
{
    type Needs = Both<OnSome::Needs, OnNone::Needs>;

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn run<Errors: Report, Callees: Calls<Self::Needs>>(patch: Src) -> Outcome<Dst, Errors> {
        match patch.open() {
            Some(content) => OnSome::run::<Errors, part!(Callees, A)>(content),
            None => OnNone::run::<Errors, part!(Callees, B)>(()),
        }
    }
}

/// Builds a flattened struct from its own inputs.
pub struct Inherited<DstShape>(Names<DstShape>);

impl<Ctx, Inputs: AsFields<Row = Row>, Row, Dst, DstShape: Shape> Rule<Ctx, Inputs, Dst>
    for Inherited<DstShape>
where
    RouteFrom<Arranged, DstShape>: Rule<Ctx, Row, Dst>,
{
    forward!(<RouteFrom<Arranged, DstShape> as Rule<Ctx, Row, Dst>>, |inputs: Inputs| inputs.into_fields());
}

/// Implemented for whether the field of a patch is an `Option`, and whether it is written in a literal.
pub trait FieldRule<Own, DstShape, Otherwise> {
    /// Its conversion, which is the rule `Otherwise` if it has no value.
    type Rule;
}

impl<Content: Said, DstShape, Otherwise> FieldRule<Optional<Content>, DstShape, Otherwise>
    for (Yes, No)
{
    type Rule = OnOption<Routed<Content::Shape, DstShape>, Otherwise>;
}

impl<Own, DstShape, Otherwise> FieldRule<Written<Own>, DstShape, Otherwise> for (No, Yes) {
    type Rule = Routed<Own, DstShape>;
}

impl<Own: Said, DstShape, Otherwise> FieldRule<Own, DstShape, Otherwise> for (No, No) {
    type Rule = If<
        IsSilent<Own>,
        Otherwise,
        If<
            ReadsAs<Own, from::Arranged>,
            Inherited<DstShape>,
            If<
                ReadsAs<Own, from::Entry>,
                Via<strategy::IfPresent, Own, DstShape>,
                Routed<Own::Shape, DstShape>,
            >,
        >,
    >;
}

type Kinds<Own> = (ReadsAs<Own, from::Optional>, ReadsAs<Own, from::Written>);

choose! {
    [Own: Shape, DstShape, Chosen] Via<strategy::FromPatchField, PatchField<Own>, DstShape> => Chosen
        where [Kinds<Own>: FieldRule<Own, DstShape, Unsaid<DstShape>, Rule = Chosen>];

    [Own: Shape, DstShape, Chosen] Via<strategy::FromPatchFieldOrDefault, PatchField<Own>, DstShape> => Chosen
        where [Kinds<Own>: FieldRule<Own, DstShape, Via<strategy::FillAbsent, Own, DstShape>, Rule = Chosen>];

    [Own, Inner: Shape] Via<strategy::FromNoPatchField, PatchField<Own>, Locked<Inner>> => Routed<PatchField<Own>, Inner>
        where [Own: Shape, If<ReadsAs<Own, from::Entry>, Untouched, Unless<Spoken<Own>>>: Patcher<Ctx, Src, ()>];
}
