//! Filling a slot from a serde format.

use alloc::vec::Vec;

use super::options::{FieldOption, Holds, WithOption, Within};
use super::shared::Shared;
use crate::engine::prelude::*;
use crate::serde::ask::Ask;
use crate::serde::data::Held;
use crate::serde::input::{Input, Read};
use crate::serde::reader::Reads;

impl<Ctx: Context, Dst, Opt: FieldOption<Holder: Holds<Dst, Value = Value>>, Value, Inner>
    Reads<Ctx, Dst> for WithOption<Opt, Inner>
where
    Inner: Reads<Within<Ctx, Opt>, Value>,
{
    type Needs = Inner::Needs;
    const ASK: Ask = Inner::ASK.or_nothing(Opt::Resets::VALUE);

    #[inline]
    fn read<Callees: Calls<Self::Needs>>(input: Input<'_>) -> Read<Dst> {
        if Opt::Resets::VALUE && input.is_nothing()
            || Opt::MayLack::VALUE && matches!(input, Input::Absent)
        {
            return Outcome::Done(Opt::Holder::empty());
        }
        Opt::Holder::hold(match input {
            _ if const { !Opt::IsFlat::VALUE } => Inner::read::<Callees>(input),
            Input::Object(keys) => Inner::read_flattened::<Callees>(keys),
            // The one field of a variant, in a list that starts with the tag.
            list @ Input::List(_) => Inner::read::<Callees>(list),
            _ => {
                return Held::Object(Vec::new()).replay(<Self as Reads<Ctx, Dst>>::read::<Callees>);
            }
        })
    }
}

impl<Ctx, First, Second, FirstShape: Reads<Ctx, First>, SecondShape: Reads<Ctx, Second>>
    Reads<Ctx, (First, Second)> for Shared<FirstShape, SecondShape>
{
    type Needs = Both<FirstShape::Needs, SecondShape::Needs>;
    const ASK: Ask = FirstShape::ASK;

    fn read<Callees: Calls<Self::Needs>>(input: Input<'_>) -> Read<(First, Second)> {
        let data = if let Input::Absent = input { None } else { Some(attempt!(Held::hold(input))) };
        let (first, second) =
            (FirstShape::read::<part!(Callees, A)>, SecondShape::read::<part!(Callees, B)>);
        let first =
            attempt!(data.as_ref().map_or_else(|| first(Input::Absent), |data| data.replay(first)));
        data.map_or_else(|| second(Input::Absent), |data| data.replay(second))
            .map(|second| (first, second))
    }
}
