//! Dropping, sorting, comparing and printing a [`Value`] of any depth, without overflowing the stack.

use alloc::{vec, vec::Vec};
use core::fmt;

use super::{Array, Key, Object, Value};

/// How many arrays and objects may be inside each other in a value that a cast reads.
pub(crate) const DEEPEST: usize = 256;

/// Drops the values that `release` hands over, each array or object only once it is empty.
pub(super) fn dismantle(release: impl FnOnce(&mut dyn FnMut(Value))) {
    fn defer(pending: &mut Vec<Value>) -> impl FnMut(Value) {
        |value| {
            if matches!(value, Value::Array(_) | Value::Object(_)) {
                pending.push(value);
            }
        }
    }
    let mut pending = Vec::new();
    release(&mut defer(&mut pending));
    while let Some(value) = pending.pop() {
        match value {
            Value::Array(mut array) => array.release(defer(&mut pending)),
            Value::Object(mut object) => object.release(defer(&mut pending)),
            _ => {}
        }
    }
}

/// Puts the properties of every object in `values`, however deep, in byte order of their names.
pub(crate) fn sort_properties<'a>(values: impl Iterator<Item = &'a mut Value>) {
    let mut pending: Vec<_> = values.collect();
    while let Some(value) = pending.pop() {
        match value {
            Value::Array(array) => pending.extend(array.values_mut()),
            Value::Object(object) => {
                object.sort();
                pending.extend(object.values_mut());
            }
            _ => {}
        }
    }
}

impl PartialEq for Value {
    fn eq(&self, other: &Self) -> bool {
        let (mut next, mut pending) = (Some((self, other)), vec![]);
        while let Some((one, other)) = next {
            let same = match (one.untyped(), other.untyped()) {
                (Self::Undefined, Self::Undefined) | (Self::Null, Self::Null) => true,
                (Self::Bool(one), Self::Bool(other)) => one == other,
                (Self::Number(one), Self::Number(other)) => one == other,
                (Self::Text(one), Self::Text(other)) => one == other,
                (Self::Resource(one), Self::Resource(other)) => one == other,
                (Self::Instance(one), Self::Instance(other)) => one == other,
                (Self::Array(one), Self::Array(other)) => {
                    pending.extend(one.values().zip(other.values()));
                    one.iter().map(|(key, _)| key).eq(other.iter().map(|(key, _)| key))
                }
                (Self::Object(one), Self::Object(other)) => {
                    let before = pending.len();
                    pending.extend(
                        one.iter().filter_map(|(name, value)| Some((value, other.get(name)?))),
                    );
                    one.len() == other.len() && pending.len() - before == one.len()
                }
                _ => false,
            };
            if !same {
                return false;
            }
            next = pending.pop();
        }
        true
    }
}

/// Prints `value`, with an ellipsis for what is more than `room` levels inside it.
fn print(value: &Value, room: usize, f: &mut fmt::Formatter<'_>) -> fmt::Result {
    let comma = |index| if index == 0 { "" } else { ", " };
    match value.untyped() {
        Value::Undefined => f.write_str("undefined"),
        Value::Null => f.write_str("null"),
        Value::Bool(value) => write!(f, "{value}"),
        Value::Number(number) => write!(f, "{number}"),
        Value::Text(text) => write!(f, "{text:?}"),
        Value::Resource(resource) => write!(f, "{resource}"),
        Value::Instance(instance) => write!(f, "{instance:?}"),
        _ if room == 0 => f.write_str("…"),
        Value::Array(array) => {
            f.write_str("[")?;
            for (index, (key, value)) in array.iter().enumerate() {
                match &*key {
                    _ if array.is_list() => f.write_str(comma(index))?,
                    Key::Integer(key) => write!(f, "{}{key}: ", comma(index))?,
                    Key::Text(key) => write!(f, "{}{key:?}: ", comma(index))?,
                }
                print(value, room - 1, f)?;
            }
            f.write_str("]")
        }
        Value::Object(object) => {
            object.class().map_or(Ok(()), |class| write!(f, "{class} "))?;
            f.write_str("{")?;
            for (index, (name, value)) in object.iter().enumerate() {
                write!(f, "{}{name:?}: ", comma(index))?;
                print(value, room - 1, f)?;
            }
            f.write_str("}")
        }
    }
}

macro_rules! printed {
    ($($type:ident, |$this:ident| $value:expr;)*) => {$(
        impl fmt::Display for $type {
            fn fmt(&$this, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                print($value, DEEPEST, f)
            }
        }

        impl fmt::Debug for $type {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                fmt::Display::fmt(self, f)
            }
        }
    )*};
}

printed! {
    Value, |self| self;
    Array, |self| &self.clone().into();
    Object, |self| &self.clone().into();
}

impl PartialEq for Array {
    fn eq(&self, other: &Self) -> bool {
        Value::from(self.clone()) == other.clone().into()
    }
}

impl PartialEq for Object {
    fn eq(&self, other: &Self) -> bool {
        Value::from(self.clone()) == other.clone().into()
    }
}
