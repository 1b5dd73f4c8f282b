//! Patching a struct, field by field.

use super::computed::Recompute;
use super::patcher::{Patcher, delegate, patcher};
use super::row::{Edits, RowPatcher};
use crate::convert::derived::fields::{Computed, Fields, Gather, Layout, Optioned, Source, Target};
use crate::convert::derived::shape::Derived;
use crate::convert::derived::shape::Gated;
use crate::convert::literals::spread::TakesGaps;
use crate::convert::literals::written::Struct;
use crate::convert::options::flatten::Arranged;
use crate::convert::records::offer::Offer;
use crate::convert::records::pairing::Flattening;
use crate::convert::records::rules::{name_fields, name_slots};
use crate::engine::context::{Entered, WithSite};
use crate::engine::labels::Label;
use crate::engine::matching::plan::Move;
use crate::engine::matching::trie::{Blame, NoKeys, Supplies};
use crate::engine::pairs::identity::AreAlike;
use crate::engine::prelude::*;
use crate::engine::site::{Here, Site, Top};
use crate::error::Field;
use crate::names::key::Level0;
use crate::typelevel::row::Halves;

pub(crate) type Computes<Record> = <<Record as Target>::Options as Optioned>::Computes;

/// Branches on whether the struct has `with` closures.
pub trait FieldShapes<Record> {
    /// The row of the shapes of its fields, with their options.
    type Shapes;
}

impl<Record: Target> FieldShapes<Record> for No {
    type Shapes = Record::Shapes;
}

impl<Record: Struct<Type: Computed<Record::Tag, Shapes = Halves<Own, Slots>>>, Own, Slots>
    FieldShapes<Record> for Yes
{
    type Shapes = Own;
}

/// Patches the struct with the shape `Record` with a row in the order of its fields.
pub struct Fieldwise<Record>(PhantomOf<Record>);

impl<Ctx, Inputs, Dst: Fields<Record::Tag>, Record: Target<Type = Dst> + Struct, Row>
    Patcher<Ctx, Inputs, Dst> for Fieldwise<Record>
where
    <Dst::Options as Optioned>::HasPlaces: Demand<why::Packed, Here<Top>, (), Dst>,
    Computes<Record>: FieldShapes<Record>,
    Edits<<Computes<Record> as FieldShapes<Record>>::Shapes, <Dst::Layout as Layout>::Names>:
        Same<As = Row>,
    Row: RowPatcher<Ctx, Inputs, Dst::Values>,
{
    type Needs = Row::Needs;
    type Undo = Row::Undo;

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn patch<Errors: Report, Callees: Calls<Self::Needs>>(
        target: &mut Dst,
        inputs: Inputs,
    ) -> Outcome<Self::Undo, Errors> {
        Row::patch::<Errors, Callees>(&mut target.__places(), inputs)
    }

    #[inline]
    fn undo(target: &mut Dst, undo: Self::Undo) {
        Row::undo(&mut target.__places(), undo);
    }
}

/// Patches the struct with the shape `Record` with a row in the order of its slots.
pub(crate) type Slotwise<Record> = If<Computes<Record>, Recompute<Record, No>, Fieldwise<Record>>;

/// A way to take a patch apart for the struct with the shape `Record`.
pub trait Changes<Ctx, Src, Record> {
    /// The row of inputs.
    type Inputs;
    /// What is left of the patch.
    type Rest;
    /// What patches the struct with that row.
    type Patcher;
    /// The context of the fields.
    type Context;

    /// Takes it apart.
    fn arrange(patch: Src) -> (Self::Inputs, Self::Rest);

    /// Names the fields of the failures, as the patch calls them.
    fn name(error: CastError) -> CastError;
}

/// The complaint about a field of a patch that its target lacks.
pub enum Unpatchable {}

impl Blame for Unpatchable {
    type For<Name> = why::NoTargetField<Name>;
}

impl<Wanted> TakesGaps<Wanted> for (Unpatchable,) {
    type Keys = ();
}

/// Matches the fields of a struct with the shape `SrcShape` by their names.
pub struct ByName<SrcShape>(PhantomOf<SrcShape>);

impl<Ctx: Context, Src, SrcShape, Record: Target, Thorough, Keys, Trie, Plan>
    Changes<Ctx, Src, Record> for ByName<SrcShape>
where
    SrcShape: Source<Src, Options: Optioned<Flattens: Bool<Or<<Ctx::Site as Site>::Tracks> = Thorough>>>
        + Offer<Src, Thorough, Flattening<Record>, Keys = Keys, Trie = Trie>,
    Keys: Supplies<Level0, <Record::Layout as Layout>::Keys, Plan = Plan>,
    Plan: Move<Trie>
        + Move<Keys, Rest: NoKeys<Unpatchable, Ctx::Place, SrcShape::Type, Record::Type>>,
    Record::Layout: Gather<<Plan as Move<Trie>>::Out>,
{
    type Inputs = <Record::Layout as Gather<<Plan as Move<Trie>>::Out>>::Row;
    type Rest = <Plan as Move<Trie>>::Rest;
    type Patcher = Slotwise<Record>;
    type Context = Entered<Ctx, SrcShape::Type, Record::Type>;

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn arrange(patch: Src) -> (Self::Inputs, Self::Rest) {
        let (trie, rest) = <Plan as Move<Trie>>::apply(SrcShape::offer(patch));
        (Record::Layout::gather(trie), rest)
    }

    #[inline]
    fn name(error: CastError) -> CastError {
        name_fields(error, Record::INFO, const { SrcShape::FIELDS.unless_plain() })
    }
}

/// A patch of the target's own type has its fields in order, the computed ones too.
pub struct OwnType<SrcShape>(PhantomOf<SrcShape>);

impl<Ctx: Context, Src, SrcShape: Source<Src, Shapes: Label<SrcShape::Values>>, Record: Shape>
    Changes<Ctx, Src, Record> for OwnType<SrcShape>
{
    type Inputs = <SrcShape::Shapes as Label<SrcShape::Values>>::Out;
    type Rest = ();
    type Patcher = Fieldwise<Record>;
    type Context = Entered<Ctx, SrcShape::Type, Record::Type>;

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn arrange(patch: Src) -> (Self::Inputs, ()) {
        (SrcShape::Shapes::label(SrcShape::split(patch)), ())
    }

    #[inline]
    fn name(error: CastError) -> CastError {
        error.locate(&|field, path| {
            if let Field::Slot(slot) = field {
                path.prepend(Segment::Field(SrcShape::FIELDS.declared[slot]));
            }
            Field::Settled
        })
    }
}

/// The inputs of a flattened field have been matched with those of its parent.
impl<Ctx: Context, Inputs, Record: Target> Changes<Ctx, Inputs, Record> for Arranged {
    type Inputs = Inputs;
    type Rest = ();
    type Patcher = Slotwise<Record>;
    type Context = WithSite<Ctx, <Ctx::Site as Site>::Within<Record::Type>>;

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn arrange(inputs: Inputs) -> (Inputs, ()) {
        (inputs, ())
    }

    #[inline]
    fn name(error: CastError) -> CastError {
        name_slots(error, Record::INFO)
    }
}

/// Patches the struct with the shape `Record` with the [`Changes`] that `How` finds.
pub struct Changing<How, Record>(PhantomOf<(How, Record)>);

patcher! {
    impl[Ctx, Src, Dst, How, Record, Within, Inputs, Inner] Patcher<Ctx, Src, Dst> for Changing<How, Record>
    where [How: Changes<Ctx, Src, Record, Context = Within, Inputs = Inputs, Patcher = Inner>] {
        use fields = Inner as Patcher<Within, Inputs, Dst>;

        #[cfg_attr(not(debug_assertions), inline(always))]
        fn patch(target, patch) {
            let (inputs, _ignored) = How::arrange(patch);
            fields(target, inputs).amend(How::name)
        }
    }
}

/// Whether a patch `Src` with the shape `SrcShape` is a struct that may be taken apart. If not, a cast of it says why.
pub(crate) type MayBeOpened<SrcShape, Src> = And<
    <SrcShape as Gated>::Lets<Borrowed<Src, SrcShape>>,
    ReadsAs<<SrcShape as Gated>::Bare, from::Record>,
>;

delegate! {
    // `Derived` is written out. If two impls could apply, the compiler would not look into either for the complaint.
    [Own, Tag, Kind, Read, Build, SrcShape: Gated<Bare: Identify>, Record: Identify]
        Via<strategy::PatchStruct, Derived<Own, Tag, Kind, Read, Build>, Record> => If<
            MayBeOpened<SrcShape, Src>,
            Changing<If<AreAlike<SrcShape::Bare, Record>, OwnType<SrcShape::Bare>, ByName<SrcShape::Bare>>, Record>,
            Via<strategy::Replace, SrcShape, Record>,
        >
        where [Derived<Own, Tag, Kind, Read, Build>: Same<As = SrcShape>, Src: Ownership<SrcShape::Type>];

    [Record] Via<strategy::PatchStruct, Arranged, Record> => Changing<Arranged, Record>;
}
