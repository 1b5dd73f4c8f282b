//! `Option`, sequences and maps, from a stream.

use alloc::{string::String, vec::Vec};
use core::iter;
use std::collections::HashSet;

use super::ask::{Ask, Sort};
use super::data::Held;
use super::input::{Input, Parts, Place, Read, Slot, taken};
use super::reader::{Reads, unusual};
use crate::convert::containers::absence::WhenNone;
use crate::convert::containers::map::{Dictionary, Map, build_map};
use crate::convert::containers::option::{Optional, missing};
use crate::convert::containers::storage::{
    AnyLength, Collection, Length, Sequence, Storage, Supply, wrong_length,
};
use crate::dynamic::absence::{when_flattened_none, when_none};
use crate::dynamic::containers::{as_list, read_map};
use crate::dynamic::form::HasForm;
use crate::dynamic::map_keys::FromKey;
use crate::dynamic::node::Admitted;
use crate::dynamic::records::keys::repeated;
use crate::engine::context::{Alone, WithScope};
use crate::engine::prelude::*;
use crate::value::Value;

impl<Ctx: Context, Content, Inner: Reads<Ctx, Content> + HasForm> Reads<Ctx, Option<Content>>
    for Optional<Inner>
{
    type Needs = Inner::Needs;

    const ASK: Ask = Inner::ASK.or_nothing(true);

    #[inline]
    fn read<Callees: Calls<Self::Needs>>(mut input: Input<'_>) -> Read<Option<Content>> {
        let when_none = when_none::<Ctx::Rules, Inner>;
        // Text and lists are only judged once they have been refused, which spares good values the time.
        if input.is_nothing()
            || matches!(input, Input::Bool(_)) && when_none(input.view()) == WhenNone::Always
        {
            return Outcome::Done(None);
        }
        match Inner::read::<Callees>(input.again()) {
            Outcome::Done(content) => Outcome::Done(Some(content)),
            Outcome::Failed(_) if when_none(input.finish()) != WhenNone::Never => {
                Outcome::Done(None)
            }
            Outcome::Failed(error) => Outcome::Failed(error),
        }
    }

    fn read_flattened<Callees: Calls<Self::Needs>>(keys: &mut dyn Parts) -> Read<Option<Content>> {
        let Held::Object(entries) = attempt!(Held::hold(Input::Object(keys))) else { proved() };
        let when_none =
            when_flattened_none::<Ctx::Rules, Held>(entries.iter().map(|(_, value)| value));
        when_none.apply(|| {
            Held::Object(entries).replay(|input| match input {
                Input::Object(keys) => Inner::read_flattened::<Callees>(keys),
                _ => proved(),
            })
        })
    }
}

/// The length of a sequence type.
pub trait Counted {
    /// How many elements it has, if that is fixed.
    const FIXED: Option<usize> = None;
}

impl Counted for AnyLength {}

impl<const N: usize> Counted for Length<N> {
    const FIXED: Option<usize> = Some(N);
}

/// Hands `place` the list that the rule set makes of a value which is none.
fn relist<Ctx: Context>(input: Input<'_>, name: TypeName, place: &mut dyn Place) -> Pending {
    if let Input::Absent = input {
        return Some(missing(name));
    }
    let listed = |items| {
        Held::List(items)
            .replay(|mut list| place.put(&mut list))
            .map_or(Outcome::Done(()), Outcome::Failed)
    };
    unusual(input, |data| as_list::<Ctx, Held, (), CastError>(data, listed)).err()
}

impl<
    Ctx: Context,
    Dst: Collection,
    To: Storage<Owned = Dst, Length: Counted>,
    Inner: Reads<Ctx, Dst::Item>,
> Reads<Ctx, Dst> for Sequence<To, Inner>
{
    type Needs = Inner::Needs;
    const ASK: Ask = Ask::new(Sort::List);

    #[inline]
    fn read<Callees: Calls<Self::Needs>>(input: Input<'_>) -> Read<Dst> {
        let Input::List(items) = input else {
            let mut all = Slot { value: None, ask: &Ask::ANY, put: Self::put::<Callees> };
            let failed = relist::<Ctx>(input, TypeName::of::<Dst>(), &mut all);
            return taken(all.value, failed);
        };
        (const {
            match () {
                () if To::Length::FIXED.is_some() => array::<Ctx, Dst, Inner, Callees, To::Length>,
                () if To::Unique::VALUE => set::<Ctx, Dst, Inner, Callees>,
                () => list::<Ctx, Dst, Inner, Callees>,
            }
        })(items)
    }
}

/// The place of all the elements of a list.
struct Elements<Item, Reader> {
    all: Vec<Item>,
    ask: &'static Ask,
    read: Reader,
}

impl<Item, Reader: FnMut(Input<'_>) -> Read<Item>> Place for Elements<Item, Reader> {
    fn put(&mut self, input: &mut Input<'_>) -> Pending {
        match (self.read)(input.again()) {
            Outcome::Done(item) => self.all.push(item),
            Outcome::Failed(error) => return Some(error),
        }
        None
    }

    fn ask(&self) -> &'static Ask {
        self.ask
    }
}

#[inline]
fn list<
    Ctx: Context,
    Dst: Collection,
    Inner: Reads<Ctx, Dst::Item>,
    Callees: Calls<Inner::Needs>,
>(
    items: &mut dyn Parts,
) -> Read<Dst> {
    let all = Vec::with_capacity(items.room(const { size_of::<Dst::Item>() }));
    let mut list = Elements { all, ask: &Inner::ASK, read: Inner::read::<Callees> };
    match items.each(Filters::<Ctx>::VALUE, &mut list) {
        None => Outcome::Done(Dst::from_vec(list.all)),
        Some(error) => Outcome::Failed(error),
    }
}

/// Keeps each scalar beside its element, to show the one that collapses.
fn set<
    Ctx: Context,
    Dst: Collection,
    Inner: Reads<Ctx, Dst::Item>,
    Callees: Calls<Inner::Needs>,
>(
    items: &mut dyn Parts,
) -> Read<Dst> {
    let length = items.room(size_of::<Dst::Item>());
    let items = iter::from_fn(|| {
        let mut seen = None;
        let item = items.next(&Inner::ASK, |input| {
            seen = input.atom().and_then(|atom| Held::hold(Input::of(&atom)).ok());
            Inner::read::<Callees>(input)
        })?;
        Some((seen, item))
    });
    let items =
        items.filter(|(_, item)| !(Filters::<Ctx>::VALUE && matches!(item, Outcome::Failed(_))));
    let show: fn(&(Option<Held>, _)) -> Shown<'_> =
        |(seen, _)| seen.as_ref().map_or(Shown::Hidden, Admitted::<Held>::show);
    Dst::collect(Supply { items, length, apart: KeepsApart::<Ctx>::VALUE, show }, |(_, item)| item)
}

fn array<
    Ctx,
    Dst: Collection,
    Inner: Reads<Ctx, Dst::Item>,
    Callees: Calls<Inner::Needs>,
    Length: Counted,
>(
    items: &mut dyn Parts,
) -> Read<Dst> {
    let length = Length::FIXED.unwrap_or(0);
    let each = (0..length).map(|_| {
        items
            .next(&Inner::ASK, Inner::read::<Callees>)
            .unwrap_or_else(|| Outcome::Failed(wrong_length(0, length)))
    });
    let all = Dst::collect(Supply::new(each, false), |item| item);
    match items.finish() {
        found if found == length => all,
        found => Outcome::Failed(wrong_length(found, length)),
    }
}

impl<Ctx: Context, Dst: Dictionary, KeyShape: Shape + HasForm, Inner: Reads<Ctx, Dst::Value>>
    Reads<Ctx, Dst> for Map<Dst, KeyShape, Inner>
where
    FromKey<KeyShape>: Rule<WithScope<Ctx, Alone>, Value, Dst::Key>,
{
    type Needs = Inner::Needs;
    const ASK: Ask = Ask::new(Sort::Map);

    fn read<Callees: Calls<Self::Needs>>(input: Input<'_>) -> Read<Dst> {
        let (key, value) = (FromKey::<KeyShape>::run::<CastError, NoLinks>, Inner::read::<Callees>);
        let Input::Object(entries) = input else {
            return unusual(input, |data| {
                read_map::<Ctx, Held, Dst, CastError>(data, KeyShape::FORM, key, |part| {
                    part.replay(value)
                })
            });
        };
        // A rule set that lets keys collapse does not let one come twice.
        let (apart, mut seen) = (KeepsApart::<Ctx>::VALUE, HashSet::new());
        let each = iter::from_fn(|| {
            let name = String::from(entries.key()?);
            let value = entries.next(&Inner::ASK, value)?;
            let value = if apart || seen.insert(name.clone()) {
                value
            } else {
                Outcome::Failed(repeated(&name))
            };
            Some((Value::Text(name), value))
        });
        build_map(each, apart, Admitted::<Value>::show, key, |value| value)
    }
}
