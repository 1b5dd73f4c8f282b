//! `Option`, sequences and maps, from a stream.

use alloc::string::String;
use core::iter;
use std::collections::HashSet;

use super::data::{Held, repeated};
use super::input::{Input, Parts, Place, Read, store, taken};
use super::reader::{Reads, unusual};
use crate::convert::containers::map::{Dictionary, Map, build_map};
use crate::convert::containers::option::{Optional, missing};
use crate::convert::containers::storage::{
    AnyLength, Collection, Length, Sequence, Storage, Supply, wrong_length,
};
use crate::dynamic::containers::{as_list, read_map};
use crate::dynamic::form::{Form, HasForm};
use crate::dynamic::languages::Language;
use crate::dynamic::lenient;
use crate::dynamic::node::{Admitted, View};
use crate::dynamic::read::FromNode;
use crate::engine::context::{
    Alone, Filters, IsLenient, KeepsApart, MakesContainers, NullDowncasts, WithScope,
};
use crate::engine::prelude::*;
use crate::error::Pending;
use crate::scalar::Shown;
use crate::value::Value;

impl<Ctx: Context, Content, Inner: Reads<Ctx, Content> + HasForm> Reads<Ctx, Option<Content>>
    for Optional<Inner>
{
    type Needs = Inner::Needs;

    const HAS_PARTS: bool = Inner::HAS_PARTS;

    #[inline]
    fn read<Callees: Calls<Self::Needs>>(input: Input<'_>) -> Read<Option<Content>> {
        let (read, is_lenient) = (Inner::read::<Callees>, IsLenient::<Ctx>::VALUE);
        let (outcome, parts) = match input {
            _ if input.is_nothing() => return Outcome::Done(None),
            _ if NullDowncasts::<Ctx>::VALUE
                && matches!(Inner::FORM, Form::List | Form::Object) =>
            {
                return Outcome::Done(read(input).ok());
            }
            Input::List(parts) if is_lenient => (read(Input::List(&mut *parts)), parts),
            Input::Object(parts) if is_lenient => (read(Input::Object(&mut *parts)), parts),
            _ if is_lenient => {
                return lenient::blank(input.view(), Inner::HOLDS_BOOL).apply(|| read(input));
            }
            _ => return read(input).map(Some),
        };
        lenient::blank(View::List(parts.finish()), Inner::HOLDS_BOOL).apply(|| outcome)
    }

    fn read_flattened<Callees: Calls<Self::Needs>>(keys: &mut dyn Parts) -> Read<Option<Content>> {
        if keys.key().is_none() {
            Outcome::Done(None)
        } else {
            Inner::read_flattened::<Callees>(keys).map(Some)
        }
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
fn relist<Ctx: Context<Rules: Language>>(
    input: Input<'_>,
    name: TypeName,
    place: Place<'_>,
) -> Pending {
    if let Input::Absent = input {
        return Some(missing(name));
    }
    if !(MakesContainers::<Ctx>::VALUE || IsLenient::<Ctx>::VALUE) {
        return Some(input.view().unexpected(&"a sequence"));
    }
    let listed = |items| {
        Held::List(items).replay(|list| place(0, list)).map_or(Outcome::Done(()), Outcome::Failed)
    };
    unusual(input, |data| as_list::<Ctx, Held, (), CastError>(data, listed)).err()
}

impl<
    Ctx: Context<Rules: Language>,
    Dst: Collection,
    To: Storage<Owned = Dst, Length: Counted>,
    Inner: Reads<Ctx, Dst::Item>,
> Reads<Ctx, Dst> for Sequence<To, Inner>
{
    type Needs = Inner::Needs;

    const HAS_PARTS: bool = true;

    fn read<Callees: Calls<Self::Needs>>(input: Input<'_>) -> Read<Dst> {
        let Input::List(items) = input else {
            let mut all = None;
            let failed = relist::<Ctx>(input, TypeName::of::<Dst>(), &mut |_, list| {
                store(&mut all, Self::read::<Callees>(list))
            });
            return taken(all, failed);
        };
        (const {
            match () {
                () if To::Length::FIXED.is_some() => array::<Ctx, Dst, Inner, Callees, To::Length>,
                () if To::Unique::VALUE && KeepsApart::<Ctx>::VALUE => {
                    set::<Ctx, Dst, Inner, Callees>
                }
                () => list::<Ctx, Dst, Inner, Callees>,
            }
        })(items)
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
    let length = items.room::<Dst::Item>();
    let items = iter::from_fn(|| {
        loop {
            match items.next(Inner::HAS_PARTS, Inner::read::<Callees>) {
                Some(Outcome::Failed(_)) if Filters::<Ctx>::VALUE => {}
                next => break next,
            }
        }
    });
    Dst::collect(
        Supply { items, length, buffer: false, apart: false, show: |_| Shown::Hidden },
        |item| item,
    )
}

/// Keeps each scalar beside its element, to show the one that collapses.
fn set<Ctx, Dst: Collection, Inner: Reads<Ctx, Dst::Item>, Callees: Calls<Inner::Needs>>(
    items: &mut dyn Parts,
) -> Read<Dst> {
    let length = items.room::<Dst::Item>();
    let items = iter::from_fn(|| {
        let mut seen = None;
        let item = items.next(Inner::HAS_PARTS, |input| {
            seen = if let View::Atom(atom) = input.view() {
                Held::hold(Input::Atom(atom)).ok()
            } else {
                None
            };
            Inner::read::<Callees>(input)
        })?;
        Some((seen, item))
    });
    let show: fn(&(Option<Held>, _)) -> Shown<'_> =
        |(seen, _)| seen.as_ref().map_or(Shown::Hidden, Admitted::<Held>::show);
    Dst::collect(Supply { items, length, buffer: false, apart: true, show }, |(_, item)| item)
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
            .next(Inner::HAS_PARTS, Inner::read::<Callees>)
            .unwrap_or_else(|| Outcome::Failed(wrong_length(0, length)))
    });
    let all = Dst::collect(Supply::new(each, false), |item| item);
    match items.finish() {
        found if found == length => all,
        found => Outcome::Failed(wrong_length(found, length)),
    }
}

impl<
    Ctx: Context<Rules: Language>,
    Dst: Dictionary,
    KeyShape: Shape + HasForm,
    Inner: Reads<Ctx, Dst::Value>,
> Reads<Ctx, Dst> for Map<Dst, KeyShape, Inner>
where
    FromNode<Value, KeyShape>: Rule<WithScope<Ctx, Alone>, Value, Dst::Key>,
{
    type Needs = Inner::Needs;

    const HAS_PARTS: bool = true;

    fn read<Callees: Calls<Self::Needs>>(input: Input<'_>) -> Read<Dst> {
        let (key, value) =
            (FromNode::<Value, KeyShape>::run::<CastError, ()>, Inner::read::<Callees>);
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
            let value = entries.next(Inner::HAS_PARTS, value)?;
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
