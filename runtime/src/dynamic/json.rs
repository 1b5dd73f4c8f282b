//! `serde_json::Value` as a source and a target.

use alloc::{collections::BTreeMap, string::String, vec::Vec};

use serde_json::{Map, Value as Json};

use super::json_number;
use super::node::{Anything, Dynamic, Enters, Name, Node, OneOf, Sink, View, whole_number};
use super::order::{self, By};
use super::transfer::Transfer;
use crate::convert::containers::storage::at_index;
use crate::convert::enums::variants::mismatched;
use crate::dynamic::records::write::{Property, inherited, properties};
use crate::engine::prelude::*;
use crate::number::{Num, Number, Policy};
use crate::value::{Array, Key, Object, Value};

#[diagnostic::do_not_recommend]
impl Castable for Json {
    type Shape = Dynamic<Self>;
}

#[inline]
fn view(json: &Json) -> View<'_> {
    View::Atom(match json {
        Json::Null => Atom::Null,
        Json::Bool(value) => Atom::Bool(*value),
        Json::Number(number) => Atom::Number(json_number::view(number)),
        Json::String(text) => Atom::Text(text),
        Json::Array(values) => return View::List(values.len()),
        Json::Object(entries) => return View::Object(entries.len(), false),
    })
}

#[inline]
fn is_deeper(json: &Json, room: usize) -> bool {
    fn inside(json: &Json, room: usize) -> bool {
        match json {
            Json::Array(values) => values.iter().any(|part| is_deeper(part, room)),
            Json::Object(entries) => entries.values().any(|part| is_deeper(part, room)),
            _ => false,
        }
    }
    matches!(json, Json::Array(_) | Json::Object(_)) && (room == 0 || inside(json, room - 1))
}

/// Whether serde_json has `preserve_order`, which makes its map larger. Without that, it sorts keys as text.
pub(super) const KEEPS_ORDER: bool =
    size_of::<Map<String, Json>>() != size_of::<BTreeMap<String, Json>>();

/// Whether an object has whole numbers for keys, and has lost their order.
#[inline]
fn is_list_out_of_order(entries: &Map<String, Json>) -> bool {
    !KEEPS_ORDER && entries.keys().all(|key| whole_number(key).is_some())
}

/// Copies JSON of any depth, without recursion.
fn to_value<N: Node>(root: N) -> Value {
    let (mut open, mut next) = (Vec::new(), (Name::Integer(0), root));
    loop {
        let (name, node) = next;
        let mut done = match node.view() {
            View::Object(..) => {
                open.push((name, Value::Object(Object::new()), node.entries()));
                None
            }
            View::Atom(Atom::Text(_)) => {
                Some((name, node.into_text().map_or(Value::Null, |text| Value::Text(text.into()))))
            }
            View::Atom(Atom::Number(number)) => Some((name, super::numeral::to_value(number))),
            View::Atom(atom) => Some((name, <Value as Sink>::atom(atom))),
            _ => {
                open.push((name, Value::Array(Array::new()), node.entries()));
                None
            }
        };
        next = loop {
            let Some((_, parent, rest)) = open.last_mut() else {
                return done.map_or(Value::Null, |(_, value)| value);
            };
            match (parent, done) {
                (Value::Object(object), Some((Name::Text(name), value))) => {
                    drop(object.insert(name, value))
                }
                (Value::Array(array), Some((_, value))) => array.push(value),
                _ => {}
            }
            match rest.next() {
                Some(entry) => break entry,
                None => done = open.pop().map(|(name, value, _)| (name, value)),
            }
        };
    }
}

macro_rules! nodes {
    ($([$($lifetime:lifetime)?] $node:ty, with $text:ty, borrowed $borrowed:ty, |$key:ident| $name:expr;)*) => {$(
        impl<$($lifetime)?> Enters for $node {
            type Node = Self;
            type Sort = Anything;

            #[inline]
            fn enter(self) -> Self {
                self
            }
        }

        impl<$($lifetime)?> Node for $node {
            type Owned = Json;
            type Plain = Self;
            crate::dynamic::marks::unmarked!();
            type Text = $text;
            type Instances = No;
            type Borrowed = $borrowed;
            const DECIMAL: bool = true;

            #[inline]
            fn view(&self) -> View<'_> {
                view(self)
            }

            #[inline]
            fn into_text(self) -> Result<$text, Self> {
                if let Json::String($key) = self { Ok($name) } else { Err(self) }
            }

            #[inline]
            fn entries(self) -> impl ExactSizeIterator<Item = (Name<$text>, Self)> {
                match self {
                    Json::Object(entries) => {
                        let entries = if is_list_out_of_order(&entries) {
                            let mut sorted = Vec::from_iter(entries);
                            order::sort(&mut sorted, By::Number, |(key, _)| key.as_str().into());
                            OneOf::Second(sorted.into_iter())
                        } else {
                            OneOf::First(entries.into_iter())
                        };
                        OneOf::First(entries.map(|($key, value)| (Name::Text($name), value)))
                    }
                    other => OneOf::Second(other.values().enumerate().map(|(index, value)| (Name::Integer(index as i64), value))),
                }
            }

            #[inline]
            fn values(self) -> impl ExactSizeIterator<Item = Self> {
                if let Json::Array(values) = self { IntoIterator::into_iter(values) } else { Default::default() }
            }

            #[cfg_attr(not(debug_assertions), inline(always))]
            fn properties(self) -> impl Iterator<Item = ($text, Self)> {
                let Json::Object(entries) = self else { mismatched(self) };
                entries.into_iter().map(|($key, value)| ($name, value))
            }

            #[cfg_attr(not(debug_assertions), inline(always))]
            fn drop_scalar(self) {
                // A number owns its digits under `arbitrary_precision`.
                if !core::mem::needs_drop::<serde_json::Number>() {
                    let _forgotten = core::mem::ManuallyDrop::new(self);
                }
            }

            fn into_value(self) -> Value {
                to_value(self)
            }

            fn any_key(&self, mut test: impl FnMut(&str) -> bool) -> bool {
                self.as_object().is_some_and(|entries| entries.keys().any(|key| test(key)))
            }

            fn plain(self) -> Self {
                self
            }

            fn first(&self) -> Option<View<'_>> {
                self.get(0).map(view)
            }

            fn is_deeper_than(&self, room: usize) -> bool {
                is_deeper(self, room)
            }
        }

        impl<$($lifetime)?> Transfer<$node> for Json {
            type IsSure = Yes;

            #[inline]
            fn transfer<Errors: Report>(node: $node) -> Outcome<Self, Errors> {
                Outcome::Done(Owned::owned(node))
            }
        }
    )*};
}

trait Owned {
    fn owned(self) -> Json;
}

impl Owned for Json {
    fn owned(self) -> Json {
        self
    }
}

impl Owned for &Json {
    fn owned(self) -> Json {
        self.clone()
    }
}

nodes! {
    [] Json, with String, borrowed No, |key| key;
    ['a] &'a Json, with &'a str, borrowed Yes, |key| key.as_str();
}

impl Sink for Json {
    fn part(&self, key: &str) -> Option<&Self> {
        self.get(key)
    }
    /// A number that JSON's own do not hold is written as text, from which it reads back whole.
    fn atom(atom: Atom<'_>) -> Self {
        let number = match atom {
            Atom::Undefined | Atom::Null => return Self::Null,
            Atom::Bool(value) => return Self::Bool(value),
            Atom::Text(text) => return text.into(),
            Atom::Number(number) => number,
        };
        let held = match number {
            Num::Single(x) => serde_json::Number::from_f64(x.into()),
            Num::Double(x) => serde_json::Number::from_f64(x),
            _ => i64::from_num(number, Policy::EXACT)
                .map(Into::into)
                .or_else(|_| u64::from_num(number, Policy::EXACT).map(Into::into))
                .ok(),
        };
        held.map_or_else(|| Self::String(number.to_text()), Self::Number)
    }

    #[inline]
    fn text(text: String) -> Self {
        Self::String(text)
    }

    #[inline]
    fn list(values: Vec<Self>) -> Self {
        Self::Array(values)
    }

    fn keyed(entries: impl Iterator<Item = (Key, Self)>) -> Self {
        Self::object(entries.map(|(key, value)| (alloc::format!("{key}"), value)))
    }

    fn object(entries: impl Iterator<Item = (String, Self)>) -> Self {
        Self::Object(entries.collect())
    }

    fn record(info: &'static Info, fields: Vec<Self>, omitted: &[bool]) -> Self {
        let mut entries = Map::with_capacity(fields.len());
        for property in properties(info, fields, omitted) {
            match property {
                Property::Own(position, field) => {
                    drop(entries.insert(info.texts[position].into(), field))
                }
                Property::Inherited(field, inner) => entries.extend(inherited(info, field, inner)),
            }
        }
        Self::Object(entries)
    }
}

/// Copies a `Value` whose depth has been checked.
fn to_json<N: Node, Errors: Report>(node: N) -> Outcome<Json, Errors> {
    let mut tally = Tally::new();
    let json = match node.view() {
        View::Atom(atom) => Json::atom(atom),
        View::List(_) => node
            .values()
            .enumerate()
            .filter_map(|(index, value)| tally.keep(at_index(to_json(value), index)))
            .collect(),
        View::Keyed(_) | View::Object(..) => {
            let mut entries = Map::new();
            for (name, value) in node.entries() {
                let name = name.text();
                let at_name = |error: CastError| error.inside(Segment::Property(&name));
                if let Some(value) = tally.keep(to_json(value).amend(at_name))
                    && entries.insert(name.as_ref().into(), value).is_some()
                {
                    tally.add(Errors::new(|| {
                        at_name(crate::convert::containers::storage::duplicate(
                            &Atom::Text(&name),
                            "key",
                        ))
                    }));
                }
            }
            Json::Object(entries)
        }
        other => return Outcome::fail(|| other.unexpected(&"JSON")),
    };
    tally.finish(|| json)
}

macro_rules! transfers {
    ($($node:ty),*) => {$(
        impl Transfer<$node> for Json {
            type IsSure = No;

            fn transfer<Errors: Report>(node: $node) -> Outcome<Self, Errors> {
                to_json(node)
            }
        }
    )*};
}

transfers!(Value, &Value);
