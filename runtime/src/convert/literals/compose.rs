//! The rule for a record literal, once its values are there.

use core::marker::PhantomData;

use super::bases::{Includes, Offered};
use super::inputs::{Asked, Inputs, Sourcing};
use super::operand::Uncover;
use super::spread::Bases;
use super::written::{Blank, DeclaredKeys, Puts, Struct};
use crate::convert::derived::fields::{
    Computed, Fields, IsChecked, IsStrict, Layout, Optioned, Target,
};
use crate::convert::derived::shape::Gated;
use crate::convert::records::pairing::{SpareFields, Unused};
use crate::convert::records::rules::name_slots;
use crate::engine::context::Cx;
use crate::engine::convert_row::{Convert, Join, Row, convert};
use crate::engine::matching::spare::Spare;
use crate::engine::pairs::IsNotGeneric;
use crate::engine::prelude::*;
use crate::engine::site::Site;
use crate::error::Field;
use crate::typelevel::row::Halves;

/// A record literal: the [`Puts`] of its values, its bases as [`Offered`], and a list of the `Types` of those.
pub struct LiteralValues<Values, Given, Types>(
    pub(crate) Values,
    pub(crate) Given,
    PhantomOf<Types>,
);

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

/// The shape of [`LiteralValues`].
pub struct Composed<Title>(PhantomOf<Title>);

shape!([Title] Composed<Title> as Title, reads from::Literal, builds to::Never, parts ());

#[diagnostic::do_not_recommend]
impl<Values, Given, Types: Titled> Castable for LiteralValues<Values, Given, Types> {
    type Shape = Composed<Types::Title>;
}

impl<Values, Given, Types> LiteralValues<Values, Given, Types> {
    #[inline(always)]
    pub(crate) fn new(values: Values, bases: Given) -> Self {
        LiteralValues(values, bases, PhantomData)
    }
}

/// The first step for a literal that makes the struct with the shape `Record`: its bases are taken apart.
pub trait Unpacks<Record> {
    /// The list of the bases.
    type Bases;
    /// The trie of the values that are written, or are at the ends of paths.
    type Written;
    /// Whether a base has the type of the struct.
    type HasOwnBase: Bool;
    /// Whether no base is generic.
    type IsStatic: Bool;

    /// Takes the bases apart.
    fn unpack(self) -> (Self::Bases, Self::Written);
}

impl<Given, Offers, Types: Titled + Includes<Record>, Record, Blanks, Own> Unpacks<Record>
    for LiteralValues<Given, Offers, Types>
where
    Record: Struct<Declared: Layout<Keys: Blank<Trie = Blanks>>>,
    Given: Puts<DeclaredKeys<Record>, Blanks, Trie = Own>,
    Offers: Offered<DeclaredKeys<Record>, Own>,
{
    type Bases = Offers::Bases;
    type Written = Offers::Written;
    type HasOwnBase = Types::Answer;
    type IsStatic = Types::IsStatic;

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn unpack(self) -> (Self::Bases, Self::Written) {
        self.1.open(self.0.put(DeclaredKeys::<Record>::blank()))
    }
}

/// The second step: the values of a literal are put in the order of the inputs of the struct.
pub trait Arranges<Place, Record, Leftovers>: Unpacks<Record> {
    /// The row of inputs.
    type Row;
    /// The fields of the bases that are not in that row.
    type Rest;

    /// Moves the values.
    fn arrange(self) -> (Self::Row, Self::Rest);

    /// The name under which a base declares the field that goes by `wanted`.
    fn declared_as(wanted: &str) -> Option<&'static str>;
}

impl<Literal, Place, Record: Target, Leftovers, List, Written, How, Wanted>
    Arranges<Place, Record, Leftovers> for Literal
where
    Literal: Unpacks<Record, Bases = List, Written = Written>,
    Sourcing<Record, Literal::HasOwnBase>: Same<As = How>,
    How: Asked<Record, Written, Layout = Wanted> + Inputs<Record, Written, List::Row>,
    List: Bases<Place, Wanted, Record, Leftovers>,
{
    type Row = How::Row;
    type Rest = List::Rest;

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn arrange(self) -> (Self::Row, Self::Rest) {
        let (bases, written) = self.unpack();
        let (supply, rest) = <List as Bases<Place, Wanted, Record, Leftovers>>::arrange(bases);
        (How::inputs(written, supply), rest)
    }

    fn declared_as(wanted: &str) -> Option<&'static str> {
        <List as Bases<Place, Wanted, Record, Leftovers>>::declared_as(wanted)
    }
}

/// Builds the struct with the shape `Record`. It branches on whether that has `with` closures.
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
        Field::Slot(slot) if slot >= first.matched.len() => {
            let slot = slot - first.matched.len();
            let name = second.matched.get(slot).filter(|_| !second.is_merged(slot));
            name.map_or(Field::Settled, |&name| Field::Wanted(name))
        }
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

/// Joins a row by `Builder`, for a literal of the type `Literal`.
struct Composing<Builder, Record, Literal, Place>(PhantomOf<(Builder, Record, Literal, Place)>);

impl<
    Builder: Builds<Record>,
    Record: Target,
    Literal: Arranges<Place, Record, Leftovers<Record>>,
    Place,
    Errors: Report,
> Join<Builder::Values, Errors> for Composing<Builder, Record, Literal, Place>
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
        error.amend(|error| name_inputs(error, Builder::INFO, Literal::declared_as)).err()
    }
}

/// The fields of a literal's one base, of the type `Title`, that the record does not ask for.
pub struct SpareInBase<Title, Record>(PhantomOf<(Title, Record)>);

impl<Record> Spare for SpareInBase<RecordLiteral, Record> {
    type Keys = ();
}

impl<Base: Castable<Shape: Gated<Bare = Bare>>, Bare, Record> Spare for SpareInBase<Base, Record>
where
    SpareFields<Bare, Base, Record>: Spare,
{
    type Keys = <SpareFields<Bare, Base, Record> as Spare>::Keys;
}

/// The context of the fields of a literal. Each literal starts its own tables of pairs.
type InLiteral<Ctx, Literal, Record, Dst, Title> = Cx<
    <Ctx as Context>::Mode,
    <Ctx as Context>::Rules,
    <<Ctx as Context>::Site as Site>::InLiteral<Dst, SpareInBase<Title, Record>>,
    And<<Literal as Unpacks<Record>>::IsStatic, IsNotGeneric<Record>>,
>;

impl<Ctx: Context, Literal, Dst, Title, Record, Builder, Slots, Arranged> Rule<Ctx, Literal, Dst>
    for Via<strategy::Compose, Composed<Title>, Record>
where
    Record: Identify + Target<Type = Dst, Options: Optioned<Computes = Builder>>,
    Builder: Builds<Record, Convert = Slots>,
    Literal: Arranges<Ctx::Place, Record, Leftovers<Record>, Row = Arranged>,
    Not<IsChecked<Record>>: Permitted<Ctx, Title, Dst, why::Checked>,
    Slots: Row<InLiteral<Ctx, Literal, Record, Dst, Title>, Arranged, Builder::Values>,
{
    type Needs = Slots::Needs;

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn run<Errors: Report, Callees: Calls<Self::Needs>>(literal: Literal) -> Outcome<Dst, Errors> {
        Errors::outcome(<Self as Rule<Ctx, _, Dst>>::finish::<Errors, Callees>(literal))
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn finish<Errors: Report, Callees: Calls<Self::Needs>>(
        literal: Literal,
    ) -> Errors::Result<Dst> {
        let (inputs, _unused) = literal.arrange();
        (const {
            convert::<
                Slots,
                _,
                _,
                _,
                Composing<Builder, Record, Literal, Ctx::Place>,
                Errors,
                Callees,
            >()
        })(inputs)
    }
}
