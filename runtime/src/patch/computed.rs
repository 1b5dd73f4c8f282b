//! Patching a struct with `with` closures.
//!
//! The slots that a closure takes are converted first. The derive's code then computes each field whose
//! inputs are all there, and the results join the other slots in a patch of the fields.

use super::build::AsFields;
use super::patcher::{Patcher, ReplaceBy, delegate, patcher, unless_refused};
use super::sources::IfSome;
use super::structs::Fieldwise;
use crate::convert::derived::fields::{Computed, Fields, Gather, Layout, Target};
use crate::convert::derived::joining::Checks;
use crate::convert::literals::given::IsLeftOut;
use crate::convert::literals::inputs::Valueless;
use crate::convert::literals::spread::Overlay;
use crate::convert::literals::written::{Struct, Types, Written};
use crate::engine::convert_row::Convert;
use crate::engine::matching::plan::Absent;
use crate::engine::prelude::*;
use crate::engine::strategy::Unwrap;
use crate::error::Field;
use crate::typelevel::row::Halves;
use crate::typelevel::zip::{AnyOf, Combine, Zip};

/// The shape of a field that has been computed again, or is `None` if its inputs are not in the patch.
pub enum Recomputed {}

shape!([] Recomputed as (), reads from::Recomputed, builds to::Never);

delegate! {
    [DstShape] Via<Unwrap, Recomputed, DstShape> => IfSome<ReplaceBy<Via<strategy::AsWritten, Written, DstShape>>>;
}

/// Gives a written value the shape of its field, from which a closure's parameter converts.
pub enum Describe {}

impl<Input: Shape, Value, Own> Combine<Found<Input, Value>, Found<Own, ()>> for Describe {
    type Out = Found<
        If<IsLeftOut<Input>, Absent, If<ReadsAs<Input, from::Written>, Written<Own>, Input>>,
        Value,
    >;

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn combine(input: Found<Input, Value>, _: Found<Own, ()>) -> Self::Out {
        Found::new(input.0)
    }
}

/// Tells whether an input of a closure may be in the patch.
pub enum MayBeThere {}
/// Tells whether it may not be.
pub enum MayBeAbsent {}

impl<Input: Shape, Value, IsInput: Bool> Combine<Found<Input, Value>, IsInput> for MayBeThere {
    type Out = And<IsInput, Not<IsLeftOut<Input>>>;
}

impl<Input: Shape, Value, IsInput: Bool> Combine<Found<Input, Value>, IsInput> for MayBeAbsent {
    type Out = And<
        IsInput,
        Or<IsLeftOut<Input>, Or<ReadsAs<Input, from::Optional>, ReadsAs<Input, from::Entry>>>,
    >;
}

/// A list of closures, each as whether it is `try_with`, and a row that marks its inputs.
pub trait Closures<Inputs> {
    /// Whether a patch with these inputs cannot make one fail.
    type AreSure: Bool;
}

impl<Inputs> Closures<Inputs> for () {
    type AreSure = Yes;
}

impl<Inputs, Tries: Bool, Marks, Rest: Closures<Inputs>, There: AnyOf, Lacking: AnyOf>
    Closures<Inputs> for (Tries, Marks, Rest)
where
    Inputs: Zip<MayBeThere, Marks, Out = There> + Zip<MayBeAbsent, Marks, Out = Lacking>,
{
    type AreSure = And<Not<And<There::Answer, Or<Tries, Lacking::Answer>>>, Rest::AreSure>;
}

/// Patches the struct with the shape `Record` with the row of its slots. That of its fields stands in front
/// if the patch `IsLiteral`.
pub struct Recompute<Record, IsLiteral>(PhantomOf<(Record, IsLiteral)>);

patcher! {
    impl[Ctx, Slots, Dst: Fields<Record::Tag>, Record: Struct<Type = Dst>, Blank]
        Patcher<Ctx, Slots, Dst> for Recompute<Record, No>
    where [<Dst::Values as Pattern>::Of<Absent>: Valueless<Row = Blank>] {
        use inner = Recompute<Record, Yes> as Patcher<Ctx, Halves<Blank, Slots>, Dst>;

        #[cfg_attr(not(debug_assertions), inline(always))]
        fn patch(target, slots) {
            inner(target, Halves(<Dst::Values as Pattern>::Of::<Absent>::row(), slots))
        }
    }
}

/// The type that [`Computed::Sorter`] makes of a row.
type Sorted<WrittenInputs, Inputs, WrittenFields, Passed> =
    Halves<Halves<WrittenInputs, Inputs>, Halves<WrittenFields, Passed>>;

/// A row of types for the fields and the slots of a struct.
pub trait OfInputs<Sorter> {
    /// Those for the slots that its closures take.
    type Row;
}

impl<
    Both,
    Sorter: Gather<Both, Row = Sorted<Written, Inputs, Own, Passed>>,
    Written,
    Inputs,
    Own,
    Passed,
> OfInputs<Sorter> for Both
{
    type Row = Inputs;
}

type SorterOf<Record> = <<Record as Shape>::Type as Computed<<Record as Struct>::Tag>>::Sorter;
type FieldNames<Record> =
    <<<Record as Shape>::Type as Fields<<Record as Struct>::Tag>>::Layout as Layout>::Names;

/// The first step for the inputs of a patch, which are those of the fields and those of the slots: they are sorted.
pub trait Sorts<Record> {
    /// The inputs for the parameters of the closures.
    type Parameters;
    /// The inputs for the fields that are written in a literal.
    type Written;
    /// The inputs for the fields that no closure has to do with.
    type Passed;

    /// Moves the inputs.
    fn sort(self) -> (Self::Parameters, Self::Written, Self::Passed);
}

impl<Own, Slots, Record: Struct, Shapes: Valueless, Literal, Inputs, Written, Passed> Sorts<Record>
    for Halves<Own, Slots>
where
    Record::Type:
        Computed<Record::Tag> + Fields<Record::Tag, Hints: Hints<Types<Record>, Shapes = Shapes>>,
    Own: Zip<Describe, Shapes::Row>,
    SorterOf<Record>:
        Gather<Halves<Own::Out, Slots>, Row = Sorted<Literal, Inputs, Written, Passed>>,
    Literal: Zip<Overlay, Inputs>,
{
    type Parameters = Literal::Out;
    type Written = Written;
    type Passed = Passed;

    #[inline]
    fn sort(self) -> (Self::Parameters, Written, Passed) {
        let Halves(Halves(literal, inputs), Halves(written, passed)) =
            SorterOf::<Record>::gather(Halves(self.0.zip(Shapes::row()), self.1));
        (literal.zip(inputs), written, passed)
    }
}

/// The shape of a struct with `with` closures.
pub trait HasParameters {
    /// The conversion of the inputs to the parameters of the closures.
    type Convert;
}

impl<Record: Target + Struct, Shapes: OfInputs<SorterOf<Record>>, Named> HasParameters for Record
where
    Record::Type: Computed<Record::Tag, Shapes = Shapes> + Fields<Record::Tag>,
    Halves<FieldNames<Record>, <Record::Layout as Layout>::Names>:
        OfInputs<SorterOf<Record>, Row = Named>,
{
    type Convert = Convert<Shapes::Row, Named>;
}

impl<Ctx: Context, Inputs, Dst, Record, Given, Computing, Changes, Inner> Patcher<Ctx, Inputs, Dst>
    for Recompute<Record, Yes>
where
    Record: Target<Type = Dst> + Struct + HasParameters,
    Dst: Computed<Record::Tag> + Fields<Record::Tag>,
    Inputs: Sorts<Record, Parameters = Given>,
    Given: AsFields,
    Dst::Closures: Closures<Given, AreSure: Permitted<Ctx, (), Dst, why::Recomputed>>,
    Record::Convert: Rule<Ctx, Given::Row, Dst::Parameters>,
    Inputs::Passed: Zip<Overlay, Dst::Results, Out = Computing>,
    Inputs::Written: Zip<Overlay, Computing, Out = Changes>,
    Fieldwise<Record>: Same<As = Inner>,
    Inner: Patcher<Ctx, Changes, Dst>,
{
    type Needs =
        Both<<Record::Convert as Rule<Ctx, Given::Row, Dst::Parameters>>::Needs, Inner::Needs>;
    type Undo = Inner::Undo;

    fn patch<Errors: Report, Callees: Calls<Self::Needs>>(
        target: &mut Dst,
        inputs: Inputs,
    ) -> Outcome<Self::Undo, Errors> {
        let (given, written, passed) = inputs.sort();
        let parameters =
            attempt!(Record::Convert::run::<Errors, part!(Callees, A)>(given.into_fields()));
        let mut checks = Checks::default();
        let results = Dst::__recompute::<Errors>(parameters, &mut checks);
        let patched =
            Inner::patch::<Errors, part!(Callees, B)>(target, written.zip(passed.zip(results)))
                .amend(|error| as_slots(error, Dst::__INFO, Record::INFO));
        unless_refused(patched, checks.verdict(), |undo| Inner::undo(target, undo))
    }

    fn undo(target: &mut Dst, undo: Self::Undo) {
        Inner::undo(target, undo);
    }
}

/// Marks each failure of a field with the slot of the same name.
#[cold]
fn as_slots(error: CastError, fields: &'static Info, slots: &'static Info) -> CastError {
    error.locate(&|field, _| match field {
        Field::Slot(field) => {
            let wanted = fields.matched[field];
            slots
                .matched
                .iter()
                .position(|&name| name == wanted)
                .map_or(Field::Wanted(wanted), Field::Slot)
        }
        named => named,
    })
}
