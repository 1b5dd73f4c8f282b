//! What each rule set makes of arrays, objects, resources and instances.

use alloc::{format, string::String, vec::Vec};

use crate::convert::scalars::rules::Scalar;
use crate::convert::scalars::text::Text;
use crate::number::Format;
use crate::rules::definition::Rules;
use crate::rules::table::Dialect;
use crate::rules::{Content, Jsx, shock};
use crate::scalar::Atom;
use crate::value::{Array, Key, Object, Value, object::Visibility};

/// The kind of scalar that is asked for.
#[derive(Clone, Copy)]
pub enum Wanted {
    /// A `bool`.
    Bool,
    /// A number.
    Number(Format),
    /// Text.
    Text,
}

/// The scalar that stands for `value`, which is no scalar itself, if the rule set `R` has one.
pub(crate) fn reduce<R: Rules>(value: &Value, wanted: Wanted) -> Option<Value> {
    match (R::DIALECT, wanted) {
        (Dialect::Php, _) => php_scalar(value, wanted),
        (Dialect::Shock, Wanted::Number(format)) if !shock::has(format) => None,
        (Dialect::Jsx | Dialect::Shock, _) => Some(to_primitive(value, wanted)),
        (Dialect::Content, _) => Some(content_scalar(value, wanted)),
        _ => None,
    }
}

/// An object as an array, under the rule set `R`.
pub(crate) fn object_to_array<R: Rules>(mut object: Object) -> Array {
    match R::DIALECT {
        Dialect::Php => php_array(object),
        Dialect::Content => {
            object.sort();
            object.into_iter().map(|(_, value)| value).collect()
        }
        _ => Array::from_entries(object),
    }
}

fn php_scalar(value: &Value, wanted: Wanted) -> Option<Value> {
    match (value, wanted) {
        (Value::Array(array), Wanted::Bool | Wanted::Number(_)) => Some((!array.is_empty()).into()),
        (Value::Array(_), Wanted::Text) => Some("Array".into()),
        (_, Wanted::Bool) => Some(true.into()),
        (Value::Resource(resource), Wanted::Number(_)) => Some(resource.id().into()),
        (Value::Resource(resource), Wanted::Text) => Some(format!("{resource}").into()),
        (Value::Object(object), Wanted::Text) => object.text().map(Value::from),
        _ => None,
    }
}

fn php_array(object: Object) -> Array {
    Array::from_entries(object.into_properties().into_iter().map(|(name, (value, visibility))| {
        let key = match visibility {
            Visibility::Public => php_key(name),
            Visibility::Protected => format!("\0*\0{name}").into(),
            Visibility::Private(class) => format!("\0{class}\0{name}").into(),
        };
        (key, value)
    }))
}

/// In a PHP array, a key that is an integer's own spelling is that integer.
pub(crate) fn php_key(text: String) -> Key {
    match text.parse() {
        Ok(integer) if itoa::Buffer::new().format(integer) == text => Key::Integer(integer),
        _ => Key::Text(text),
    }
}

/// The texts of all that is not an array in `value`, however deep, with commas between the elements
/// of each array. An empty array has no text, but it has its commas.
fn join(value: &Value, mut text_of: impl FnMut(&Value) -> String) -> String {
    let (mut joined, mut open, mut next) = (String::new(), Vec::new(), value);
    loop {
        match next {
            Value::Array(array) => open.push(array.values().enumerate()),
            other => joined.push_str(&text_of(other)),
        }
        next = loop {
            match open.last_mut().map(Iterator::next) {
                Some(Some((index, element))) => {
                    joined.extend((index > 0).then_some(','));
                    break element;
                }
                Some(None) => drop(open.pop()),
                None => return joined,
            }
        };
    }
}

fn text_of_scalar<R: Rules>(atom: Atom<'_>) -> String {
    Text::<String>::from_atom::<R>(atom).unwrap_or_default()
}

const PLAIN_OBJECT: &str = "[object Object]";

/// ECMAScript's `ToPrimitive`: an object is true, and otherwise it is its `toString`.
fn to_primitive(value: &Value, wanted: Wanted) -> Value {
    if matches!(wanted, Wanted::Bool) {
        return true.into();
    }
    Value::Text(join(value, |element| match (element, element.atom()) {
        (_, Some(Atom::Null | Atom::Undefined)) => String::new(),
        (_, Some(atom)) => text_of_scalar::<Jsx>(atom),
        (Value::Object(object), _) => object.text().unwrap_or(PLAIN_OBJECT).into(),
        _ => PLAIN_OBJECT.into(),
    }))
}

fn content_scalar(value: &Value, wanted: Wanted) -> Value {
    match (wanted, value) {
        (Wanted::Bool, Value::Array(array)) => (!array.is_empty()).into(),
        (Wanted::Bool, Value::Object(object)) => (!object.is_empty()).into(),
        (Wanted::Bool, _) => true.into(),
        (Wanted::Number(_), _) => core::iter::successors(Some(value), |parent| first_child(parent))
            .find(|descendant| descendant.atom().is_some())
            .map_or(f64::NAN.into(), Value::clone),
        (Wanted::Text, _) => Value::Text(join(value, |element| match (element, element.atom()) {
            (_, Some(atom)) => text_of_scalar::<Content>(atom),
            (Value::Object(object), _) if object.is_empty() => String::new(),
            _ => PLAIN_OBJECT.into(),
        })),
    }
}

fn first_child(parent: &Value) -> Option<&Value> {
    match parent {
        Value::Array(array) => array.values().next(),
        Value::Object(object) => {
            object.iter().min_by_key(|&(name, _)| name).map(|(_, value)| value)
        }
        _ => None,
    }
}
