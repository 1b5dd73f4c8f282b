//! Making a value of a patch, where the target has none to change.
//!
//! That is a cast, but that a field which is `None` counts as absent. So the source's shapes are wrapped:
//! a struct in [`Partial`], and each of its fields in [`PatchField`].

use super::choice::{ByTarget, IsMergePatch, MayHaveFields};
use super::structs::{ByName, Changes, Computes, MayBeOpened};
use crate::convert::by_hand::list::IsListed;
use crate::convert::containers::option::{NoKey, Optional, Unwraps};
use crate::convert::containers::pointer::Pointer;
use crate::convert::derived::fields::{IsChecked, Target, ToSlots, joined};
use crate::convert::derived::shape::Gated;
use crate::convert::literals::compose::{Composed, LiteralValues};
use crate::convert::literals::given::IsLeftOut;
use crate::convert::literals::written::Written;
use crate::convert::options::flatten::Arranged;

use crate::engine::pairs::identity::{AreAlike, wrapper_shape};
use crate::engine::prelude::*;
use crate::engine::route::{SourceKind, TargetKind};
use crate::engine::routed::Routed;

use crate::typelevel::zip::{Combine, Zip};

/// The shape of a struct or a dynamic value that is a patch.
pub struct Partial<Inner>(PhantomOf<Inner>);
/// The shape of a field of such a struct.
pub struct PatchField<Inner>(PhantomOf<Inner>);

wrapper_shape!(Partial reads from::Partial);
shape!([Inner: Shape] PatchField<Inner> as Inner::Type, reads from::PatchField, builds to::Never);

impl<Src, Inner> Show<Src> for Partial<Inner> {}

/// The shape of a value that a patch has.
pub trait PatchValue: Shape {
    /// The shape, with the struct or dynamic value in it as a [`Partial`].
    type Shape: Shape;
    /// Whether it has one.
    type IsPatch: Bool;
}

/// Branches on whether the shape is that of an `Option` or a pointer.
pub trait WrappedPatchValue<Outer> {
    /// The shape, with the struct or dynamic value in it as a [`Partial`].
    type Shape: Shape;
    /// Whether it holds a struct or a dynamic value.
    type IsPatch: Bool;
}

type IsPartial<Own> = Or<MayHaveFields<Own>, IsMergePatch<Own>>;
type IsWrapper<Own> =
    Or<ReadsAs<Own, from::Optional>, route::ReadsAsEither<Own, from::Reference, from::Pointer>>;

impl<Own: Shape> PatchValue for Own
where
    IsWrapper<Own>: WrappedPatchValue<Own>,
{
    type Shape = <IsWrapper<Own> as WrappedPatchValue<Own>>::Shape;
    type IsPatch = <IsWrapper<Own> as WrappedPatchValue<Own>>::IsPatch;
}

impl<Own: Shape> WrappedPatchValue<Own> for No
where
    If<IsPartial<Own>, Partial<Own>, Own>: Shape,
{
    type Shape = If<IsPartial<Own>, Partial<Own>, Own>;
    type IsPatch = IsPartial<Own>;
}

impl<Inner: PatchValue> WrappedPatchValue<Optional<Inner>> for Yes {
    type Shape = Optional<Inner::Shape>;
    type IsPatch = Inner::IsPatch;
}

impl<Owner, Inner: PatchValue, Reads: SourceKind, Builds: TargetKind>
    WrappedPatchValue<Pointer<Owner, Inner, Reads, Builds>> for Yes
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
    /// The row, with each input as a [`PatchField`].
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

rule! {
    /// Builds the struct with the shape `Record` from a patch with the shape `Plain`.
    impl[Ctx: Context, Src, Dst, SrcShape: Gated, Record: Target<Type = Dst>, Within, Inputs, Slots]
        Rule<Ctx, Src, Dst> for Via<strategy::BuildStruct, Partial<SrcShape>, Record>
    where [
        ByName<SrcShape::Bare>: Changes<Ctx, Src, Record, Context = Within, Inputs: AsFields<Row = Inputs>>,
        Not<IsChecked<Record>>: Permitted<Ctx, SrcShape::Type, Dst, why::Checked>,
        ToSlots<Record>: Same<As = Slots>
    ] {
        use convert = Slots as Rule<Within, Inputs, Record::Values>;

        fn run(patch) {
            let (inputs, _ignored) = ByName::<SrcShape::Bare>::arrange(patch);
            joined::<Record, Errors>(convert(inputs.into_fields())).amend(ByName::<SrcShape::Bare>::name)
        }
    }
}

/// Builds a struct with `with` closures from its own type, which has the computed fields.
pub enum Rebuild {}

impl<Ctx, Src, Dst, SrcShape, Record: Shape> Rule<Ctx, Src, Dst> for Via<Rebuild, SrcShape, Record>
where
    RouteFrom<Composed<Dst>, Record>: Rule<Ctx, LiteralValues<(), ((Src, ()), ()), (Src, ())>, Dst>,
{
    forward!(<RouteFrom<Composed<Dst>, Record> as Rule<Ctx, LiteralValues<(), ((Src, ()), ()), (Src, ())>, Dst>>, |patch: Src| {
        LiteralValues::new((), ((patch, ()), ()))
    });
}

choose! {
    // A struct goes by the kind of its target, in the row `Builder` of the route table.
    [SrcShape: IsListed<DstShape>, DstShape: Shape, Chosen] Via<strategy::FromPartial, Partial<SrcShape>, DstShape> => Chosen
        where [IsMergePatch<SrcShape>: Bool<If<
            Via<strategy::AdmitPatch, SrcShape, DstShape>,
            If<SrcShape::Answer, Routed<SrcShape, DstShape>, ByTarget<route::patches::Builder, Partial<SrcShape>, DstShape>>,
        > = Chosen>];

    [SrcShape, DstShape] Via<strategy::Replace, Partial<SrcShape>, DstShape> => Routed<SrcShape, DstShape>;

    [SrcShape: Gated<Bare: Identify>, Record: Target + Identify, Chosen] Via<strategy::PatchStruct, Partial<SrcShape>, Record> => Chosen
        where [Src: Ownership<SrcShape::Type>, MayBeOpened<SrcShape, Src>: Bool<If<
            If<
                And<Computes<Record>, AreAlike<SrcShape::Bare, Record>>,
                Via<Rebuild, SrcShape, Record>,
                Via<strategy::OncePerPair<strategy::BuildStruct>, Partial<SrcShape>, Record>,
            >,
            Routed<SrcShape, Record>,
        > = Chosen>];
}

/// Gives a field that the patch says nothing of the value of a missing key.
pub struct NotInPatch<DstShape>(PhantomOf<DstShape>);

impl<Ctx: Context, Src, Dst, DstShape: Shape> Rule<Ctx, Src, Dst> for NotInPatch<DstShape>
where
    Is<route::AnyEmpty, DstShape>: Permitted<Ctx, (), Dst, why::NotInPatch>,
    RouteFrom<NoKey, DstShape>: Rule<Ctx, (), Dst>,
{
    forward!(<RouteFrom<NoKey, DstShape> as Rule<Ctx, (), Dst>>, |_patch: Src| ());
}

/// The rule `OnSome` for the content of an `Option`, and else the rule `OnNone`.
pub struct OnOption<OnSome, OnNone>(PhantomOf<(OnSome, OnNone)>);

rule! {
    impl[Ctx, Src: Unwraps<Opened = Option<Content>>, Content, Dst, OnSome, OnNone]
        Rule<Ctx, Src, Dst> for OnOption<OnSome, OnNone>
    {
        use some = OnSome as Rule<Ctx, Content, Dst>;
        use none = OnNone as Rule<Ctx, (), Dst>;

        #[cfg_attr(not(debug_assertions), inline(always))]
        fn run(patch) {
            match patch.open() {
                Some(content) => some(content),
                None => none(()),
            }
        }
    }
}

/// Builds a flattened struct from its own inputs.
pub struct Inherited<DstShape>(PhantomOf<DstShape>);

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

impl<Content: PatchValue, DstShape, Otherwise> FieldRule<Optional<Content>, DstShape, Otherwise>
    for (Yes, No)
{
    type Rule = OnOption<Routed<Content::Shape, DstShape>, Otherwise>;
}

impl<Own, DstShape, Otherwise> FieldRule<Written<Own>, DstShape, Otherwise> for (No, Yes) {
    type Rule = Routed<Own, DstShape>;
}

impl<Own: PatchValue, DstShape, Otherwise> FieldRule<Own, DstShape, Otherwise> for (No, No) {
    type Rule = If<
        IsLeftOut<Own>,
        Otherwise,
        If<
            ReadsAs<Own, from::Arranged>,
            Inherited<DstShape>,
            If<
                ReadsAs<Own, from::Entry>,
                Via<strategy::Fill<strategy::IfPresent>, Own, DstShape>,
                Routed<Own::Shape, DstShape>,
            >,
        >,
    >;
}

/// Converts the field of a patch, which has the shape `Own`, or runs the rule `Otherwise` if the field has no value.
pub struct FromField<Own, DstShape, Otherwise>(PhantomOf<(Own, DstShape, Otherwise)>);

choose! {
    [Own: Shape, DstShape, Otherwise, Chosen] FromField<Own, DstShape, Otherwise> => Chosen
        where [(ReadsAs<Own, from::Optional>, ReadsAs<Own, from::Written>): FieldRule<Own, DstShape, Otherwise, Rule = Chosen>];
    [Own, DstShape] Via<strategy::FromPatchField, PatchField<Own>, DstShape> => FromField<Own, DstShape, NotInPatch<DstShape>>;
}
