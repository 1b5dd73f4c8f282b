//! The row of inputs that the target of a record literal is built from.
//!
//! The written values are laid over the row that the bases supply. A struct with `with` closures has inputs that are
//! not its fields, so its row has two [`Halves`]: the fields, and then the slots that they would be made from.

use super::spread::{IsAbsent, Overlay};
use super::written::{DeclaredKeys, Struct};
use crate::convert::derived::fields::{Computed, Fields, Gather, Optioned, Target};
use crate::engine::labels::Label;
use crate::engine::matching::plan::Absent;
use crate::engine::matching::seek::HasValue;
use crate::engine::prelude::*;
use crate::typelevel::row::Halves;
use crate::typelevel::zip::{Combine, Zip};

/// The shape of an input that nothing needs.
pub enum Unneeded {}
shape!([] Unneeded as (), reads from::Unneeded, builds to::Never);

/// The slots are the fields.
pub enum ByField {}
/// Fields are computed from the slots, unless they are written.
pub enum BySlot {}
/// A base of the same type gives the computed fields, so no slot is needed.
pub enum ByOwnBase {}

/// Which of those three it is for the struct with the shape `Record`.
pub(crate) type Sourcing<Record, HasOwnBase> = If<
    <<Record as Target>::Options as Optioned>::Computes,
    If<HasOwnBase, ByOwnBase, BySlot>,
    ByField,
>;

/// What the bases are asked for, given the trie of `Written` values.
pub trait Asked<Record, Written> {
    /// The layout of the names.
    type Layout;
    /// A row in its order, which is absent where a base has to give the input.
    type Mask;
}

/// How the row of inputs is made, given the `Written` trie and the row that the bases `Supply`.
pub trait Inputs<Record, Written, Supply> {
    /// That row.
    type Row;

    /// Makes it.
    fn inputs(written: Written, supply: Supply) -> Self::Row;
}

/// A row of shapes of inputs that have no value.
pub trait Valueless {
    /// The row of those inputs.
    type Row;

    /// Makes it.
    fn row() -> Self::Row;
}

impl<Shapes: Pattern + Label<Shapes::Of<()>>> Valueless for Shapes {
    type Row = Shapes::Out;

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn row() -> Self::Row {
        Shapes::label(Shapes::fill(&mut || ()))
    }
}

/// A list of the hashes of the fields that use a slot.
pub trait Users<Keys, Written> {
    /// Whether one of them is not written.
    type Remain: Bool;
}

impl<Keys, Written> Users<Keys, Written> for () {
    type Remain = No;
}

impl<
    Keys,
    Written: HasValue<Keys, Hash, Value = Found<Input, X>>,
    Hash,
    Rest: Users<Keys, Written>,
    Input: Shape,
    X,
> Users<Keys, Written> for (Hash, Rest)
{
    type Remain = Or<IsAbsent<Input>, Rest::Remain>;
}

/// Gives the shape that masks a slot.
pub struct Masking<Keys, Written>(PhantomOf<(Keys, Written)>);

impl<Keys, Written, List: Users<Keys, Written>> Combine<List, List> for Masking<Keys, Written> {
    type Out = If<List::Remain, Absent, Unneeded>;
}

type Fielded<Record, Written> = <<Record as Struct>::Declared as Gather<Written>>::Row;

impl<Record: Target + Struct<Declared: Gather<Written>>, Written> Asked<Record, Written>
    for ByField
{
    type Layout = Record::Layout;
    type Mask = Fielded<Record, Written>;
}

impl<Record: Struct<Declared: Gather<Written, Row: Zip<Overlay, Supply>>>, Written, Supply>
    Inputs<Record, Written, Supply> for ByField
{
    type Row = <Fielded<Record, Written> as Zip<Overlay, Supply>>::Out;

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn inputs(written: Written, supply: Supply) -> Self::Row {
        Record::Declared::gather(written).zip(supply)
    }
}

impl<Record: Target + Struct, Written, List, Masks: Valueless> Asked<Record, Written> for BySlot
where
    Record::Type: Computed<Record::Tag, Users = List>,
    List: Zip<Masking<DeclaredKeys<Record>, Written>, List, Out = Masks>,
{
    type Layout = Record::Layout;
    type Mask = Masks::Row;
}

impl<Record: Struct, Written, Supply, List, Masks, Own, Others> Inputs<Record, Written, Supply>
    for BySlot
where
    Record::Type: Computed<Record::Tag, Users = List>,
    List: Zip<Masking<DeclaredKeys<Record>, Written>, List, Out = Masks>,
    Masks: Valueless<Row: Zip<Overlay, Supply>>,
    Record::Declared: Gather<Written, Row = Own>,
    Own: Pattern<Of<Unneeded> = Others> + Zip<Overlay, Others::Row>,
    Others: Valueless,
{
    type Row = Halves<Own::Out, <Masks::Row as Zip<Overlay, Supply>>::Out>;

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn inputs(written: Written, supply: Supply) -> Self::Row {
        Halves(Record::Declared::gather(written).zip(Others::row()), Masks::row().zip(supply))
    }
}

impl<Record: Struct<Declared: Gather<Written>, Type: Fields<Record::Tag>>, Written>
    Asked<Record, Written> for ByOwnBase
{
    type Layout = <Record::Type as Fields<Record::Tag>>::Layout;
    type Mask = Fielded<Record, Written>;
}

impl<Record: Struct, Written, Supply, Slots: Valueless> Inputs<Record, Written, Supply>
    for ByOwnBase
where
    Record::Type: Computed<Record::Tag, Users: Pattern<Of<Unneeded> = Slots>>,
    ByField: Inputs<Record, Written, Supply>,
{
    type Row = Halves<<ByField as Inputs<Record, Written, Supply>>::Row, Slots::Row>;

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn inputs(written: Written, supply: Supply) -> Self::Row {
        Halves(ByField::inputs(written, supply), Slots::row())
    }
}
