//! Records and tuples, and the options of their fields, from a stream.

use alloc::vec::Vec;

use super::data::Held;
use super::fields::{Plan, Spelling, fill};
use super::input::{Input, Read, store};
use super::reader::{Contents, Reader, Reads, read_as, read_by, unusual};
use crate::convert::containers::tuple::Tuple;
use crate::convert::derived::fields::{IsStrict, Target};
use crate::convert::derived::shape::{Derived, Open, Same, kind};
use crate::convert::options::or_default::OrDefault;
use crate::convert::options::slot::{Defaulted, Flat, Given, Locked, Ruled, Shared, Soft, Tried};
use crate::dynamic::containers::wrapping;
use crate::dynamic::form::HasForm;
use crate::dynamic::languages::Language;
use crate::dynamic::newtype;
use crate::engine::context::WithRules;
use crate::engine::convert_row::{Sixteen, part};
use crate::engine::pairs::calls::Finds;
use crate::engine::prelude::*;
use crate::engine::row::{Halves, Pattern, for_each_length};
use crate::error::{Pending, proved};
use crate::names::info::{Info, Style};
use crate::names::lookup;
use crate::value::DEEPEST;

/// A row of shapes, each of which [`Reads`] its element of `Values`.
pub trait ReadsRow<Ctx, Values> {
    /// As in [`Rule`].
    type Needs: Tree;
    /// The row of an `Option` of each value.
    type Slots;

    /// A row of `None`.
    const EMPTY: Self::Slots;
    /// As in [`Plan`].
    const HAVE_PARTS: u128;

    /// Reads the value of one slot.
    fn put<Callees: Calls<Self::Needs>>(
        slots: &mut Self::Slots,
        slot: usize,
        input: Input<'_>,
    ) -> Pending;

    /// The values, which are all there.
    fn unwrap(slots: Self::Slots) -> Values;
}

/// All the fields of a type share this function.
#[inline]
fn put<Own: Reads<Ctx, Value>, Ctx, Value, Callees: Calls<Own::Needs>>(
    slot: &mut Option<Value>,
    input: Input<'_>,
) -> Pending {
    store(slot, Own::read::<Callees>(input))
}

macro_rules! tuples {
    ($arity:ident $([$group:ident $place:ident $index:tt $F:ident $V:ident $G:ident $N:ident $T:ident $X:ident])*) => {
        #[allow(non_snake_case, unreachable_patterns, clippy::unused_unit)]
        impl<Ctx, $($G: Reads<Ctx, $T>, $T),*> ReadsRow<Ctx, ($($T,)*)> for ($($G,)*) {
            type Needs = Sixteen<$($G::Needs),*>;
            type Slots = ($(Option<$T>,)*);

            const EMPTY: Self::Slots = ($(None::<$T>,)*);
            const HAVE_PARTS: u128 = 0 $(| ($G::HAS_PARTS as u128) << $index)*;

            #[cfg_attr(not(debug_assertions), inline(always))]
            fn put<Callees: Calls<Self::Needs>>(_slots: &mut Self::Slots, slot: usize, _input: Input<'_>) -> Pending {
                match slot {
                    $($index => put::<$G, Ctx, $T, part!(Callees, $group $place)>(&mut _slots.$index, _input),)*
                    _ => proved(),
                }
            }

            #[cfg_attr(not(debug_assertions), inline(always))]
            fn unwrap(slots: Self::Slots) -> ($($T,)*) {
                match slots {
                    ($(Some($T),)*) => ($($T,)*),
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
    Left: ReadsRow<Ctx, LeftValues> + Pattern,
    Right: ReadsRow<Ctx, RightValues>,
    LeftValues,
    RightValues,
> ReadsRow<Ctx, Halves<LeftValues, RightValues>> for Halves<Left, Right>
{
    type Needs = Both<Left::Needs, Right::Needs>;
    type Slots = (Left::Slots, Right::Slots);

    const EMPTY: Self::Slots = (Left::EMPTY, Right::EMPTY);
    const HAVE_PARTS: u128 = Left::HAVE_PARTS | Right::HAVE_PARTS.unbounded_shl(Left::WIDTH as u32);

    #[inline]
    fn put<Callees: Calls<Self::Needs>>(
        slots: &mut Self::Slots,
        slot: usize,
        input: Input<'_>,
    ) -> Pending {
        match slot.checked_sub(Left::WIDTH) {
            None => Left::put::<Callees::A>(&mut slots.0, slot, input),
            Some(slot) => Right::put::<Callees::B>(&mut slots.1, slot, input),
        }
    }

    #[inline]
    fn unwrap(slots: Self::Slots) -> Halves<LeftValues, RightValues> {
        Halves(Left::unwrap(slots.0), Right::unwrap(slots.1))
    }
}

/// The fields of the record, the tuple or the variant with the shape `Record`.
pub struct FieldsOf<Record>(Names<Record>);

#[inline]
fn read_fields<
    Ctx: Context<Rules: Language>,
    Record: Target<Shapes = Row>,
    Row: ReadsRow<Ctx, Record::Values>,
    Callees: Calls<Row::Needs>,
>(
    plan: &Plan,
    input: Input<'_>,
) -> Read<Record::Type> {
    let mut slots = Row::EMPTY;
    let place = &mut |slot, input: Input<'_>| Row::put::<Callees>(&mut slots, slot, input);
    let mut spelling = Spelling::new::<Ctx>(plan);
    match fill::<Ctx>(plan, TypeName::of::<Record::Type>, input, place, &mut spelling) {
        None => spelling.finish(Record::join(Row::unwrap(slots))),
        Some(error) => Outcome::Failed(error),
    }
}

impl<
    Ctx: Context<Rules: Language>,
    Dst,
    Record: Target<Type = Dst, Shapes = Row>,
    Row: ReadsRow<Ctx, Record::Values>,
> Reads<Ctx, Dst> for FieldsOf<Record>
{
    type Needs = Row::Needs;

    const HAS_PARTS: bool = !matches!(Record::INFO.style, Style::Newtype) || Row::HAVE_PARTS != 0;

    #[inline]
    fn read<Callees: Calls<Self::Needs>>(input: Input<'_>) -> Read<Dst> {
        let plan = &const {
            let find = if Record::INFO.spellings() > 16 {
                Some(lookup::find_field::<Record> as fn(&str) -> _)
            } else {
                None
            };
            Plan::new(Record::INFO, IsStrict::<Record>::VALUE, Row::HAVE_PARTS, find)
        };
        read_fields::<Ctx, Record, Row, Callees>(plan, input)
    }
}

/// Reads a tuple struct of one field.
fn read_newtype<
    Ctx: Context<Rules: Language>,
    Record,
    Row: ReadsRow<Ctx, Record::Values> + Pattern<First: HasForm>,
    Callees: Calls<Row::Needs>,
>(
    input: Input<'_>,
) -> Read<Record::Type>
where
    Record: Target<Shapes = Row>,
{
    const BARE: &Plan = &Plan::new(&Info::new("", Style::Newtype, &["0"]), false, 0, None);
    let fields = |data: Held| data.replay(FieldsOf::<Record>::read::<Callees>);
    let bare = |data: Held| {
        wrapping::<Ctx, _, _>(DEEPEST, || {
            data.replay(|input| read_fields::<Ctx, Record, Row, Callees>(BARE, input))
        })
    };
    unusual(input, |data| newtype::read::<Ctx, _, _, _>(data, Row::First::FORM, fields, bare))
}

impl<Ctx: Context<Rules: Language>, Dst, Tag, Reading, Record, Row> Reads<Ctx, Dst>
    for Contents<Derived<Dst, Tag, kind::Record, Reading, Open>>
where
    Derived<Dst, Tag, kind::Record, Reading, Open>: Same<As = Record>,
    Record: Target<Type = Dst, Shapes = Row>,
    Row: ReadsRow<Ctx, Record::Values> + Pattern<First: HasForm>,
{
    type Needs = Row::Needs;

    #[inline]
    fn read<Callees: Calls<Self::Needs>>(input: Input<'_>) -> Read<Dst> {
        (const {
            if Record::INFO.is_newtype() {
                read_newtype::<Ctx, Record, Row, Callees> as Reader<Dst>
            } else {
                FieldsOf::<Record>::read::<Callees>
            }
        })(input)
    }
}

read_by! {
    [Shapes] Tuple<Shapes> => FieldsOf<Self>;
    [Inner] Locked<Inner> => Inner;
}

impl<Ctx: Context, Dst, Rules, Inner: Reads<WithRules<Ctx, Rules>, Dst>> Reads<Ctx, Dst>
    for Ruled<Rules, Inner>
{
    read_as!(<Inner as Reads<WithRules<Ctx, Rules>, Dst>> => Dst, |read| read);
}

impl<Ctx, Value, Inner: Reads<Ctx, Value>> Reads<Ctx, Tried<Value>> for Soft<Inner> {
    read_as!(<Inner as Reads<Ctx, Value>> => Tried<Value>, |read| Outcome::Done(match read {
        Outcome::Done(value) => Tried::Done(value),
        Outcome::Failed(error) => Tried::Failed(Some(error)),
    }));
}

macro_rules! defaults {
    ($([$($generics:tt)*] $shape:ty, |$input:ident| $is_absent:expr;)*) => {$(
        impl<Ctx, Value, Inner: Reads<Ctx, Value>, $($generics)*> Reads<Ctx, Given<Value>> for $shape {
            type Needs = Inner::Needs;

            const HAS_PARTS: bool = Inner::HAS_PARTS;

            #[inline]
            fn read<Callees: Calls<Self::Needs>>($input: Input<'_>) -> Read<Given<Value>> {
                if $is_absent { Outcome::Done(Given::Failed(())) } else { Inner::read::<Callees>($input).map(Given::Done) }
            }
        }
    )*};
}

defaults! {
    [] Defaulted<Inner>, |input| matches!(input, Input::Absent);
    [MayLack, Maker] OrDefault<Inner, MayLack, Maker>, |input| input.is_nothing();
}

impl<Ctx, Dst, Inner: Reads<Ctx, Dst>> Reads<Ctx, Dst> for Flat<Inner> {
    type Needs = Inner::Needs;

    const HAS_PARTS: bool = true;

    fn read<Callees: Calls<Self::Needs>>(input: Input<'_>) -> Read<Dst> {
        match input {
            Input::Object(keys) => Inner::read_flattened::<Callees>(keys),
            _ => Held::Object(Vec::new()).replay(Self::read::<Callees>),
        }
    }
}

impl<Ctx, First, Second, FirstShape: Reads<Ctx, First>, SecondShape: Reads<Ctx, Second>>
    Reads<Ctx, (First, Second)> for Shared<FirstShape, SecondShape>
{
    type Needs = Both<FirstShape::Needs, SecondShape::Needs>;

    const HAS_PARTS: bool = FirstShape::HAS_PARTS;

    fn read<Callees: Calls<Self::Needs>>(input: Input<'_>) -> Read<(First, Second)> {
        let data = if let Input::Absent = input { None } else { Some(attempt!(Held::hold(input))) };
        let (first, second) = (FirstShape::read::<Callees::A>, SecondShape::read::<Callees::B>);
        let first =
            attempt!(data.as_ref().map_or_else(|| first(Input::Absent), |data| data.replay(first)));
        data.map_or_else(|| second(Input::Absent), |data| data.replay(second))
            .map(|second| (first, second))
    }
}
