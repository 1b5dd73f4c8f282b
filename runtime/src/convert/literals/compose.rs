//! The rule for a record literal, once its values are there.

use core::marker::PhantomData;

use super::bases::{Includes, Offered};
use super::inputs::{Asked, Bases, ByField, ByOwnBase, BySlot, Inputs};
use super::operand::Uncover;
use super::written::{Blank, DeclaredKeys, Puts, Struct};
use crate::convert::derived::fields::{
    Computed, Fields, IsChecked, IsStrict, Layout, Optioned, Target,
};
use crate::convert::records::pairing::Unused;
use crate::convert::records::rules::name_slots;
use crate::engine::context::Cx;
use crate::engine::convert_row::{Convert, Join, Row, convert};
use crate::engine::pairs::IsNotGeneric;
use crate::engine::pairs::identity::Identify;
use crate::engine::prelude::*;
use crate::engine::row::Halves;
use crate::engine::site::Site;
use crate::error::{Field, Segment, proved};
use crate::names::info::Info;

/// A record literal: the [`Puts`] of its values, its bases as [`Offered`], and a list of the `Types` of those.
pub struct Parts<Values, Given, Types>(pub(crate) Values, pub(crate) Given, Names<Types>);

/// What messages call a literal, unless it has just one base.
pub enum RecordLiteral {}

/// A list of the types of bases.
pub trait Titled {
    /// What messages call the literal.
    type Title;
    /// Whether it is empty.
    type IsEmpty: Bool;
    /// Whether none of them is generic.
    type IsStatic: Bool;
}

impl Titled for () {
    type Title = RecordLiteral;
    type IsEmpty = Yes;
    type IsStatic = Yes;
}

impl<Src: Castable<Shape: Uncover<Src, Shape = Record>>, Record: Shape + Identify, More: Titled>
    Titled for (Src, More)
{
    type Title = If<More::IsEmpty, Record::Type, RecordLiteral>;
    type IsEmpty = No;
    type IsStatic = And<IsNotGeneric<Record>, More::IsStatic>;
}

/// The shape of [`Parts`].
pub struct Composed<Title>(Names<Title>);

shape!([Title] Composed<Title> as Title, reads from::Literal, builds to::Never, parts ());

#[diagnostic::do_not_recommend]
impl<Values, Given, Types: Titled> Castable for Parts<Values, Given, Types> {
    type Shape = Composed<Types::Title>;
}

impl<Values, Given, Types> Parts<Values, Given, Types> {
    #[inline(always)]
    pub(crate) fn new(values: Values, bases: Given) -> Self {
        Parts(values, bases, PhantomData)
    }
}

/// Builds the struct with the shape `Record`. It is implemented for "that has `with` closures".
pub trait Builds<Record: Shape> {
    /// The conversion of its inputs.
    type Convert;
    /// What that gives.
    type Values;
    /// The names of the two halves of that row. The second may be empty.
    const INFO: [&'static Info; 2];

    /// Whether [`Builds::build`] can be used, which makes it in place.
    const IS_SURE: bool = false;

    /// Builds it, if that cannot fail.
    fn build(_: Self::Values) -> Record::Type {
        proved()
    }

    /// Builds it.
    fn join<Errors: Report>(values: Self::Values) -> Outcome<Record::Type, Errors>;
}

impl<Record: Target> Builds<Record> for No {
    type Convert = Convert<Record::Shapes, <Record::Layout as Layout>::Names>;
    type Values = Record::Values;
    const INFO: [&'static Info; 2] = [Record::INFO, &Info::NONE];
    const IS_SURE: bool = !IsChecked::<Record>::VALUE;

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn build(values: Self::Values) -> Record::Type {
        Record::build(values)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn join<Errors: Report>(values: Self::Values) -> Outcome<Record::Type, Errors> {
        Record::join(values)
    }
}

impl<Record: Target<Type = T> + Struct<Tag = Tag>, T: Computed<Tag> + Fields<Tag>, Tag>
    Builds<Record> for Yes
{
    type Convert =
        Convert<T::Shapes, Halves<<T::Layout as Layout>::Names, <Record::Layout as Layout>::Names>>;
    type Values = T::Inputs;
    const INFO: [&'static Info; 2] = [T::__INFO, Record::INFO];

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn join<Errors: Report>(values: Self::Values) -> Outcome<T, Errors> {
        T::__compose(values)
    }
}

/// Gives each failure the name that its value has in a base.
#[cold]
#[inline(never)]
pub(crate) fn name_inputs(
    error: CastError,
    [first, second]: [&'static Info; 2],
    declared_as: fn(&str) -> Option<&'static str>,
) -> CastError {
    let error = error.locate(&|field, _| match field {
        Field::Slot(slot) if let Some(slot) = slot.checked_sub(first.matched.len()) => second
            .matched
            .get(slot)
            .filter(|_| !second.is_merged(slot))
            .map_or(Field::Settled, |&name| Field::Wanted(name)),
        other => other,
    });
    name_slots(error, first).locate(&|field, path| {
        if let Field::Wanted(wanted) = field {
            path.prepend(Segment::Field(declared_as(wanted).unwrap_or(wanted)));
        }
        Field::Settled
    })
}

/// What becomes of a field of a base that is not used.
type Leftovers<Record> = If<IsStrict<Record>, (Unused,), ()>;

/// Joins a row by `Builder`, for the list of bases `List`.
struct Composing<Builder, Record, List, Place, Wanted>(
    Names<(Builder, Record, List, Place, Wanted)>,
);

impl<
    Builder: Builds<Record>,
    Record: Target,
    List: Bases<Place, Wanted, Record, Leftovers<Record>>,
    Place,
    Wanted,
    Errors: Report,
> Join<Builder::Values, Errors> for Composing<Builder, Record, List, Place, Wanted>
{
    type Out = Errors::Result<Record::Type>;

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn done(values: Builder::Values) -> Self::Out {
        if Builder::IS_SURE {
            return Errors::make(Builder::build, values);
        }
        match Builder::join::<Errors>(values) {
            Outcome::Done(record) => Errors::ok(record),
            Outcome::Failed(error) => Self::failed(error),
        }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn failed(error: Errors) -> Self::Out {
        error.amend(|error| name_inputs(error, Builder::INFO, List::declared_as)).err()
    }
}

impl<
    Ctx: Context,
    Given,
    Offers,
    Types,
    Dst,
    Title,
    DstShape,
    Blanks,
    Own,
    Written,
    List,
    HasOwnBase: Bool,
    How,
    Wanted,
    Builder,
    Slots,
    Values,
> Rule<Ctx, Parts<Given, Offers, Types>, Dst> for Via<strategy::Compose, Composed<Title>, DstShape>
where
    DstShape: Identify
        + Target<Type = Dst, Options: Optioned<Computes = Builder>>
        + Struct<Declared: Layout<Keys: Blank<Trie = Blanks>>>,
    Given: Puts<DeclaredKeys<DstShape>, Blanks, Trie = Own>,
    Offers: Offered<DeclaredKeys<DstShape>, Own, Bases = List, Written = Written>,
    Types: Titled + Includes<DstShape, Answer = HasOwnBase>,
    Builder: Bool<If<If<HasOwnBase, ByOwnBase, BySlot>, ByField> = How>
        + Builds<DstShape, Convert = Slots, Values = Values>,
    How: Asked<DstShape, Written, Layout = Wanted> + Inputs<DstShape, Written, List::Row>,
    List: Bases<Ctx::Place, Wanted, DstShape, Leftovers<DstShape>>,
    Not<IsChecked<DstShape>>: Permitted<Ctx, Title, Dst, why::Checked>,
    Slots: Row<
            Cx<
                Ctx::Mode,
                Ctx::Rules,
                <Ctx::Site as Site>::InLiteral<Dst>,
                And<Types::IsStatic, IsNotGeneric<DstShape>>,
            >,
            How::Row,
            Values,
        >,
{
    type Needs = Slots::Needs;

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn run<Errors: Report, Callees: Calls<Self::Needs>>(
        source: Parts<Given, Offers, Types>,
    ) -> Outcome<Dst, Errors> {
        Errors::outcome(<Self as Rule<Ctx, _, Dst>>::finish::<Errors, Callees>(source))
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn finish<Errors: Report, Callees: Calls<Self::Needs>>(
        source: Parts<Given, Offers, Types>,
    ) -> Errors::Result<Dst> {
        let (bases, written) = source.1.open(source.0.put(DeclaredKeys::<DstShape>::blank()));
        let (supply, _unused) = bases.arrange();
        (const {
            convert::<
                Slots,
                _,
                _,
                _,
                Composing<Builder, DstShape, List, Ctx::Place, Wanted>,
                Errors,
                Callees,
            >()
        })(How::inputs(written, supply))
    }
}
