//! [`Value`], [`Array`] and [`Object`] as sources and targets.

use alloc::{borrow::Cow, string::String, vec::Vec};

use indexmap::IndexMap;

use super::node::{Anything, Arrays, Dynamic, Enters, Name, Node, Objects, OneOf, Sink, View};
use crate::dynamic::records::write::{Property, inherited, is_inherited, properties};
use crate::engine::prelude::*;
use crate::value::{Array, Key, Number, Object, Origin, Value, object::Visibility};

macro_rules! sources {
    ($($type:ident builds $builds:ident, is $sort:ty, borrowed as $node:ty, |$borrowed:ident| $entered:expr;)*) => {$(
        #[diagnostic::do_not_recommend]
        impl Castable for $type {
            type Shape = Dynamic<Self, to::$builds>;
        }

        impl Enters for $type {
            type Node = Value;
            type Sort = $sort;

            #[inline]
            fn enter(self) -> Value {
                self.into()
            }
        }

        #[allow(clippy::needless_lifetimes)]
        impl<'a> Enters for &'a $type {
            type Node = $node;
            type Sort = $sort;

            #[inline]
            fn enter($borrowed) -> $node {
                $entered
            }
        }
    )*};
}

sources! {
    Value builds Dynamic, is Anything, borrowed as &'a Value, |self| self;
    Array builds Collection, is Arrays, borrowed as Value, |self| self.clone().into();
    Object builds Collection, is Objects, borrowed as Value, |self| self.clone().into();
}

#[inline]
fn view(value: &Value) -> View<'_> {
    match value {
        Value::Array(array) if array.is_list() => View::List(array.len()),
        Value::Array(array) => View::Keyed(array.len()),
        Value::Object(object) => View::Object(object.len(), object.class().is_some()),
        Value::Resource(resource) => View::Resource(*resource),
        Value::Instance(instance) => instance.atom().map_or(View::Instance(instance), View::Atom),
        scalar => View::Atom(scalar.atom().unwrap_or(Atom::Undefined)),
    }
}

fn is_deeper(value: &Value, room: usize) -> bool {
    match value {
        Value::Array(array) => room == 0 || array.values().any(|part| is_deeper(part, room - 1)),
        Value::Object(object) => room == 0 || object.values().any(|part| is_deeper(part, room - 1)),
        _ => false,
    }
}

fn any_key(value: &Value, mut test: impl FnMut(&str) -> bool) -> bool {
    value.entries().any(|(name, _)| test(&name.text()))
}

impl Node for Value {
    type Owned = Self;
    type Plain = Self;
    crate::dynamic::marks::unmarked!();
    type Text = String;
    type Instances = Yes;
    type Borrowed = No;
    const DECIMAL: bool = false;

    #[inline]
    fn view(&self) -> View<'_> {
        view(self)
    }

    #[inline]
    fn into_text(self) -> Result<String, Self> {
        if let Self::Text(text) = self { Ok(text) } else { Err(self) }
    }

    fn entries(self) -> impl ExactSizeIterator<Item = (Name<String>, Self)> {
        match self {
            Self::Array(array) => OneOf::First(array.into_iter().map(|(key, value)| match key {
                Key::Integer(key) => (Name::Integer(key), value),
                Key::Text(key) => (Name::Text(key), value),
            })),
            Self::Object(object) => OneOf::Second(OneOf::First(
                object.into_iter().map(|(key, value)| (Name::Text(key), value)),
            )),
            _ => OneOf::Second(OneOf::Second(core::iter::empty())),
        }
    }

    #[inline]
    fn into_value(self) -> Value {
        self
    }

    fn as_value(&self) -> Option<&Value> {
        Some(self)
    }

    fn members(&self) -> Option<Self> {
        self.origin()?.detail.members.clone()
    }

    fn any_key(&self, test: impl FnMut(&str) -> bool) -> bool {
        any_key(self, test)
    }

    fn plain(self) -> Self {
        self
    }

    fn first(&self) -> Option<View<'_>> {
        self.as_array()?.values().next().map(view)
    }

    fn is_deeper_than(&self, room: usize) -> bool {
        is_deeper(self, room)
    }
}

impl<'a> Node for &'a Value {
    type Owned = Value;
    type Plain = Self;
    crate::dynamic::marks::unmarked!();
    type Text = &'a str;
    type Instances = Yes;
    type Borrowed = Yes;
    const DECIMAL: bool = false;

    #[inline]
    fn view(&self) -> View<'_> {
        view(self)
    }

    #[inline]
    fn into_text(self) -> Result<&'a str, Self> {
        if let Some(Atom::Text(text)) = self.atom() { Ok(text) } else { Err(self) }
    }

    fn entries(self) -> impl ExactSizeIterator<Item = (Name<&'a str>, Self)> {
        match self {
            Value::Array(array) => OneOf::First(array.iter().map(|(key, value)| match key {
                Cow::Borrowed(Key::Text(key)) => (Name::Text(key.as_str()), value),
                Cow::Borrowed(&Key::Integer(key)) | Cow::Owned(Key::Integer(key)) => {
                    (Name::Integer(key), value)
                }
                Cow::Owned(Key::Text(_)) => crate::error::proved(),
            })),
            Value::Object(object) => OneOf::Second(OneOf::First(
                object.iter().map(|(key, value)| (Name::Text(key), value)),
            )),
            _ => OneOf::Second(OneOf::Second(core::iter::empty())),
        }
    }

    #[inline]
    fn into_value(self) -> Value {
        self.clone()
    }

    fn as_value(&self) -> Option<&Value> {
        Some(self)
    }

    fn members(&self) -> Option<Self> {
        self.origin()?.detail.members.as_ref()
    }

    fn any_key(&self, test: impl FnMut(&str) -> bool) -> bool {
        any_key(self, test)
    }

    fn plain(self) -> Self {
        self
    }

    fn first(&self) -> Option<View<'_>> {
        self.as_array()?.values().next().map(view)
    }

    fn is_deeper_than(&self, room: usize) -> bool {
        is_deeper(self, room)
    }
}

impl Sink for Value {
    fn part(&self, key: &str) -> Option<&Self> {
        match self {
            Self::Object(object) => object.get(key),
            Self::Array(array) => array.get(key).or_else(|| array.get(key.parse::<i64>().ok()?)),
            _ => None,
        }
    }
    #[inline]
    fn atom(atom: Atom<'_>) -> Self {
        match atom {
            Atom::Undefined => Self::Undefined,
            Atom::Null => Self::Null,
            Atom::Bool(value) => Self::Bool(value),
            Atom::Number(number) => Self::Number(Number::new(number)),
            Atom::Text(text) => text.into(),
        }
    }

    #[inline]
    fn text(text: String) -> Self {
        Self::Text(text)
    }

    fn list(values: Vec<Self>) -> Self {
        values.into()
    }

    fn keyed(entries: impl Iterator<Item = (Key, Self)>) -> Self {
        Self::Array(Array::from_entries(entries))
    }

    fn object(entries: impl Iterator<Item = (String, Self)>) -> Self {
        Self::Object(entries.collect())
    }

    fn record(info: &'static Info, fields: Vec<Self>, omitted: &[bool]) -> Self {
        let mut entries = IndexMap::with_capacity(fields.len());
        for property in properties(info, fields, omitted) {
            match property {
                Property::Own(position, field) => {
                    let visibility = match info.visibility.get(position) {
                        Some(b'-') => Visibility::Private(info.name),
                        Some(b'#') => Visibility::Protected,
                        _ => Visibility::Public,
                    };
                    entries.insert(info.texts[position].into(), (field, visibility));
                }
                Property::Inherited(Self::Object(field), inner) if !inner.is_rest => {
                    entries.extend(
                        field
                            .into_properties()
                            .into_iter()
                            .filter(|(key, _)| is_inherited(info, inner, key)),
                    );
                }
                Property::Inherited(field, inner) => {
                    entries.extend(
                        inherited(info, field, inner)
                            .map(|(key, value)| (key, (value, Visibility::Public))),
                    );
                }
            }
        }
        Self::Object(Object::of_class(info, entries))
    }

    fn with_origin(self, origin: Origin) -> Self {
        Value::with_origin(self, origin)
    }

    fn remember_text(&mut self, text: String) {
        if let Self::Object(object) = self {
            object.set_text(text);
        }
    }
}
