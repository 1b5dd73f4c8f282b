//! Records and tuples, from a stream.

use alloc::vec::Vec;
use core::any::type_name;

use super::ask::{Ask, Sort};
use super::data::Held;
use super::derived::{Reader, Stream, Streamed, reader};
use super::fields::{Fills, Reading};
use super::input::{Input, Place, Places, Read, Slot, store, taken};
use super::key_table::{KeyTable, Manner};
use super::named::NamesRow;
use super::reader::{Reads, read_by, unusual};
use crate::convert::containers::tuple::Tuple;
use crate::convert::derived::fields::Layout;
use crate::convert::derived::fields::{IsChecked, IsStrict, Target};
use crate::convert::derived::shape::{Derived, Open, kind};

use crate::dynamic::containers::wrapping;
use crate::dynamic::form::HasForm;
use crate::dynamic::newtype;
use crate::engine::convert_row::Sixteen;
use crate::engine::prelude::*;
use crate::names::info::Style;
use crate::names::lookup;
use crate::typelevel::row::{Halves, for_each_length};
use crate::value::DEEPEST;

/// A row of shapes, each of which [`Reads`] its element of `Values`.
pub trait ReadsRow<Ctx, Values> {
    /// The deep pairs that it calls.
    type Needs: Tree;

    /// What the first of them asks the format for.
    const FIRST: Ask;
    /// Whether one of them is a list.
    const HAS_LIST: bool;

    /// Has `record` fill a place for each value.
    fn read<Callees: Calls<Self::Needs>>(record: &mut dyn Fills, input: Input<'_>) -> Read<Values>;
}

macro_rules! tuples {
    ($arity:ident $([$group:ident $place:ident $index:tt $SrcShape:ident $Src:ident $DstShape:ident $Name:ident $Dst:ident $Seen:ident])*) => {
        #[allow(non_snake_case, unreachable_patterns)]
        impl<Ctx, $($DstShape: Reads<Ctx, $Dst>, $Dst),*> ReadsRow<Ctx, ($($Dst,)*)> for ($($DstShape,)*) {
            type Needs = Sixteen<$($DstShape::Needs),*>;

            const FIRST: Ask = [$($DstShape::ASK,)* Ask::ANY][0];
            const HAS_LIST: bool = false $(| $DstShape::ASK.is_list())*;

            #[cfg_attr(not(debug_assertions), inline(always))]
            fn read<Callees: Calls<Self::Needs>>(record: &mut dyn Fills, input: Input<'_>) -> Read<($($Dst,)*)> {
                let mut _slots = ($(Slot { value: None, ask: &$DstShape::ASK, put: $DstShape::put::<part!(Callees, $group $place)> },)*);
                if let Some(error) = record.fill(&mut [$(&mut _slots.$index),*], input) {
                    return Outcome::Failed(error);
                }
                match _slots {
                    ($(Slot { value: Some($Dst), .. },)*) => Outcome::Done(($($Dst,)*)),
                    _ => proved(),
                }
            }
        }
    };
}

tuples!(__0);
for_each_length!(tuples);

impl<
    Ctx,
    Left: ReadsRow<Ctx, LeftValues>,
    Right: ReadsRow<Ctx, RightValues>,
    LeftValues,
    RightValues,
> ReadsRow<Ctx, Halves<LeftValues, RightValues>> for Halves<Left, Right>
{
    type Needs = Both<Left::Needs, Right::Needs>;

    const FIRST: Ask = Left::FIRST;
    const HAS_LIST: bool = Left::HAS_LIST | Right::HAS_LIST;

    fn read<Callees: Calls<Self::Needs>>(
        record: &mut dyn Fills,
        input: Input<'_>,
    ) -> Read<Halves<LeftValues, RightValues>> {
        let mut right = None;
        let rest = &mut |left: Places<'_, '_>, input: Input<'_>| {
            let both = &mut |right: Places<'_, '_>, input: Input<'_>| {
                record.fill(&mut joined(left, right), input)
            };
            store(&mut right, Right::read::<part!(Callees, B)>(both, input))
        };
        let left = attempt!(Left::read::<part!(Callees, A)>(rest, input));
        taken(right, None).map(|right| Halves(left, right))
    }
}

fn joined<'a>(left: Places<'a, '_>, right: Places<'a, '_>) -> Vec<&'a mut dyn Place> {
    let left = left.iter_mut().map(|place| &mut **place as &mut dyn Place);
    left.chain(right.iter_mut().map(|place| &mut **place as &mut dyn Place)).collect()
}

/// The fields of the record, the tuple or the variant with the shape `Record`.
pub struct FieldsOf<Record>(PhantomOf<Record>);

/// Reads a record whose slots have the shapes `Row`. If it `IS_BARE`, the input is the value of its one slot.
#[inline]
fn read_fields<
    Ctx: Context,
    Record: Target<Shapes = Row>,
    Row: ReadsRow<Ctx, Record::Values>,
    Callees: Calls<Row::Needs>,
    const IS_BARE: bool,
>(
    input: Input<'_>,
) -> Read<Record::Type> {
    let key_table = const {
        let manner = Manner {
            is_strict: IsStrict::<Record>::VALUE,
            is_lenient: IsLenient::<Ctx>::VALUE,
            is_checked: IsChecked::<Record>::VALUE,
            has_list: Row::HAS_LIST,
        };
        let find = match Record::INFO.spellings() {
            ..=16 => None,
            _ => Some(lookup::find_field::<Record> as fn(&str) -> _),
        };
        &KeyTable::new(if IS_BARE { BARE } else { Record::INFO }, manner, find)
    };
    let mut record = Reading::<Ctx>::new(key_table, type_name::<Record::Type>);
    match Row::read::<Callees>(&mut record, input) {
        Outcome::Done(values) => (const {
            if IsChecked::<Record>::VALUE {
                checked::<Ctx, Record>
            } else {
                unchecked::<Ctx, Record>
            }
        })(record, values),
        Outcome::Failed(error) => Outcome::Failed(error),
    }
}

/// The names of a tuple struct that is written as its one field is.
const BARE: &Info = &Info::new("", Style::Newtype, &["0"]);

#[cfg_attr(not(debug_assertions), inline(always))]
fn unchecked<Ctx, Record: Target>(
    record: Reading<'_, Ctx>,
    values: Record::Values,
) -> Read<Record::Type> {
    // Only one that is checked has anything to drop, which the optimiser cannot see.
    core::mem::forget(record);
    Outcome::Done(Record::build(values))
}

fn checked<Ctx: Context, Record: Target>(
    record: Reading<'_, Ctx>,
    values: Record::Values,
) -> Read<Record::Type> {
    record.finish(Record::join(values))
}

impl<
    Ctx: Context,
    Dst,
    Record: Target<Type = Dst, Shapes = Row>,
    Row: NamesRow<Ctx, Record::Values, <Record::Layout as Layout>::Names, Dst>,
> Reads<Ctx, Dst> for FieldsOf<Record>
{
    type Needs = Row::Needs;

    const ASK: Ask = match Record::INFO.style {
        Style::Newtype => Row::FIRST,
        Style::Named => Ask::new(Sort::Struct(None)),
        Style::Positional => Ask::new(Sort::List),
        Style::Unit => Ask::ANY,
    };

    #[inline]
    fn read<Callees: Calls<Self::Needs>>(input: Input<'_>) -> Read<Dst> {
        read_fields::<Ctx, Record, Row, Callees, false>(input)
    }
}

/// Reads a tuple struct of one field.
fn read_newtype<
    Ctx: Context,
    Record,
    Row: ReadsRow<Ctx, Record::Values> + Pattern<First: HasForm>,
    Callees: Calls<Row::Needs>,
>(
    input: Input<'_>,
) -> Read<Record::Type>
where
    Record: Target<Shapes = Row>,
{
    let fields = |data: Held| data.replay(read_fields::<Ctx, Record, Row, Callees, false>);
    let bare = |data: Held| {
        wrapping::<Ctx, _, _>(DEEPEST, || {
            data.replay(read_fields::<Ctx, Record, Row, Callees, true>)
        })
    };
    unusual(input, |data| newtype::read::<Ctx, _, _, _>(data, Row::First::FORM, fields, bare))
}

impl<Ctx: Context, Dst, Tag, Gate, Record, Row> Rule<Ctx, Stream, Reader<Dst>>
    for Via<Streamed, Stream, Derived<Dst, Tag, kind::Record, Gate, Open>>
where
    Derived<Dst, Tag, kind::Record, Gate, Open>: Same<As = Record>,
    Record: Target<Type = Dst, Shapes = Row>,
    Row: NamesRow<Ctx, Record::Values, <Record::Layout as Layout>::Names, Dst>
        + Pattern<First: HasForm>,
{
    type Needs = Row::Needs;

    reader!(if Record::INFO.is_newtype() {
        read_newtype::<Ctx, Record, Row, Callees>
    } else {
        read_fields::<Ctx, Record, Row, Callees, false>
    });
}

read_by! {
[Shapes] Tuple<Shapes> => FieldsOf<Self>;
}
