//! A value of a stream as a node, for the rules that trees have.

use alloc::{string::String, vec::Vec};
use core::fmt;
use std::collections::HashSet;

use super::ask::Ask;
use super::input::{Input, Parts, Read};
use crate::convert::containers::storage::at_index;
use crate::dynamic::habits::Habits;
use crate::dynamic::node::{Name, Node, OneOf, Sink, View, whole_number};
use crate::dynamic::numeral::{numeral, to_value, view_digits};
use crate::dynamic::order::{self, By};
use crate::dynamic::records::keys::repeated;
use crate::engine::prelude::*;
use crate::number::Num;
use crate::value::Value;

/// The digits of a number.
#[derive(Clone)]
pub struct Numeral(pub(super) String);

impl Numeral {
    pub(super) fn view(&self) -> Num<'_> {
        if self.0 == "-0" { Num::Double(-0.0) } else { view_digits(self) }
    }
}

impl fmt::Display for Numeral {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.0)
    }
}

numeral!(Numeral);

/// A value that is held in memory.
///
/// It has no lifetime, and nor may any type in the bounds of a reader: the compiler does not remember a proof that
/// mentions one, but repeats it for each function.
#[derive(Clone)]
pub enum Held {
    /// A scalar that is no text.
    Atom(Atom<'static>),
    /// Empty text, in a format that has no other way to say that there is no value.
    Blank,
    /// Text.
    Text(String),
    /// A number that has no primitive.
    Numeral(Numeral),
    /// A list.
    List(Vec<Self>),
    /// An object, with no key twice.
    Object(Vec<(String, Self)>),
    /// A tag of the format and its value, which to an enum are an object of one key.
    Tagged(Vec<(String, Self)>),
}

impl Held {
    /// Reads a value into memory.
    pub(crate) fn hold(input: Input<'_>) -> Read<Self> {
        Outcome::Done(match input {
            Input::Blank => Self::Blank,
            Input::Numeral(numeral) => Self::Numeral(numeral.clone()),
            Input::Absent | Input::Null => Self::Atom(Atom::Null),
            Input::Bool(value) => Self::Atom(Atom::Bool(value)),
            Input::Text(text) => Self::Text(text.into()),
            Input::Whole(whole) => Self::Atom(Atom::Number(Num::Signed(whole.into()))),
            Input::Real(real) => Self::Atom(Atom::Number(Num::Double(real))),
            Input::Number(&number) => match number {
                Num::Signed(x) => Self::Atom(Atom::Number(Num::Signed(x))),
                Num::Unsigned(x) => Self::Atom(Atom::Number(Num::Unsigned(x))),
                Num::Single(x) => Self::Atom(Atom::Number(Num::Single(x))),
                Num::Double(x) => Self::Atom(Atom::Number(Num::Double(x))),
                Num::Wide(..) => Self::Numeral(Numeral(number.to_text())),
            },
            Input::List(items) => {
                let (mut all, mut tally) = (Vec::new(), Tally::new());
                for index in 0.. {
                    let Some(item) = items.next(&Ask::ANY, Self::hold) else { break };
                    all.extend(tally.keep(at_index(item, index)));
                }
                return tally.finish(|| Self::List(all));
            }
            Input::Object(entries) => return Self::hold_entries(entries),
        })
    }

    fn hold_entries(entries: &mut dyn Parts) -> Read<Self> {
        let (mut all, mut tally) = (Vec::<(String, Self)>::new(), Tally::new());
        while let Some(key) = entries.key().map(String::from)
            && let Some(value) = entries.next(&Ask::ANY, Self::hold)
        {
            let value = tally.keep(value.amend(|error| error.inside(Segment::Property(&key))));
            all.extend(value.map(|value| (key, value)));
        }
        // Few keys are compared sooner than they are hashed.
        let mut seen = HashSet::new();
        for (at, (key, _)) in all.iter().enumerate() {
            let is_repeated = if all.len() <= 16 {
                all[..at].iter().any(|(earlier, _)| earlier == key)
            } else {
                !seen.insert(key)
            };
            if is_repeated && !tally.is_complete() {
                tally.add(repeated(key).inside(Segment::Property(key)));
            }
        }
        tally.finish(|| if entries.is_tag() { Self::Tagged(all) } else { Self::Object(all) })
    }

    /// This data as a dynamic value, with `number` for each number and its digits, if those were kept.
    fn into_sink<D: Sink>(self, number: fn(Num<'_>, Option<&str>) -> D) -> D {
        match self {
            Self::Atom(Atom::Number(own)) => number(own, None),
            Self::Numeral(numeral) => number(numeral.view(), Some(&numeral.0)),
            Self::Atom(atom) => D::atom(atom),
            Self::Blank => D::text(String::new()),
            Self::Text(text) => D::text(text),
            Self::List(items) => {
                D::list(items.into_iter().map(|item| item.into_sink(number)).collect())
            }
            object @ (Self::Object(_) | Self::Tagged(_)) => D::object(
                object.entries().map(|(key, value)| (key.into_string(), value.into_sink(number))),
            ),
        }
    }
}

/// What the user's code, and a cast, take for the same data as a tree.
#[cfg(feature = "serde_json")]
pub(super) type Tree = serde_json::Value;
#[cfg(not(feature = "serde_json"))]
pub(super) type Tree = Value;

impl Node for Held {
    type Text = String;
    type Owned = Tree;
    type Plain = Tree;
    crate::dynamic::marks::unmarked!();
    type Instances = No;
    type Borrowed = No;

    const DECIMAL: bool = true;

    #[inline]
    fn view(&self) -> View<'_> {
        View::Atom(match self {
            Self::Atom(atom) => *atom,
            Self::Blank => Atom::Text(""),
            Self::Text(text) => Atom::Text(text),
            Self::Numeral(numeral) => Atom::Number(numeral.view()),
            Self::List(items) => return View::List(items.len()),
            Self::Object(entries) | Self::Tagged(entries) => {
                return View::Object(entries.len(), false);
            }
        })
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn is_tagged(&self) -> bool {
        matches!(self, Self::Tagged(_))
    }

    fn habits() -> Habits {
        super::format::table::current()
    }

    fn into_text(self) -> Result<String, Self> {
        match self {
            Self::Blank => Ok(String::new()),
            Self::Text(text) => Ok(text),
            other => Err(other),
        }
    }

    /// Keys that are all whole numbers come in the order of those, as they do from a tree of JSON.
    fn entries(self) -> impl ExactSizeIterator<Item = (Name<String>, Self)> {
        match self {
            Self::Object(mut entries) | Self::Tagged(mut entries) => {
                if entries.iter().all(|(key, _)| whole_number(key).is_some()) {
                    order::sort(&mut entries, By::Number, |(key, _)| key.into());
                }
                OneOf::First(entries.into_iter().map(|(key, value)| (Name::Text(key), value)))
            }
            other => OneOf::Second(
                other
                    .values()
                    .enumerate()
                    .map(|(index, value)| (Name::Integer(index as i64), value)),
            ),
        }
    }

    fn values(self) -> impl ExactSizeIterator<Item = Self> {
        if let Self::List(items) = self { items } else { Vec::new() }.into_iter()
    }

    fn into_value(self) -> Value {
        self.into_sink(|number, _| to_value(number))
    }

    /// The format's depth is checked as it is read.
    fn is_deeper_than(&self, _: usize) -> bool {
        false
    }

    fn any_key(&self, mut test: impl FnMut(&str) -> bool) -> bool {
        matches!(self, Self::Object(entries) | Self::Tagged(entries) if entries.iter().any(|(key, _)| test(key)))
    }

    #[cfg(feature = "serde_json")]
    fn plain(self) -> Tree {
        use crate::dynamic::json_number::parse;

        self.into_sink(|number, digits| {
            let is_wide = matches!(number, Num::Wide(..) | Num::Signed(..-0x8000_0000_0000_0000 | 0x1_0000_0000_0000_0000..));
            let kept = digits.and_then(parse).or_else(|| is_wide.then(|| parse(&number.to_text()))?);
            kept.map_or_else(|| Tree::atom(Atom::Number(number)), Tree::Number)
        })
    }

    #[cfg(not(feature = "serde_json"))]
    fn plain(self) -> Tree {
        self.into_value()
    }

    fn first(&self) -> Option<View<'_>> {
        if let Self::List(items) = self { items.first().map(Self::view) } else { None }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn drop_scalar(self) {
        if let Self::Atom(_) = self {
            core::mem::forget(self);
        }
    }
}

#[cfg(feature = "serde_json")]
impl crate::dynamic::transfer::Transfer<Held> for Tree {
    type IsSure = Yes;

    fn transfer<Errors: Report>(node: Held) -> Outcome<Self, Errors> {
        Outcome::Done(node.plain())
    }
}
