#![doc = include_str!("../../docs/values.md")]

pub mod array;
mod instance;
mod number;
pub mod object;
mod origin;
mod walk;

use alloc::{borrow::Cow, string::String, vec::Vec};
use core::{any::Any, ops::Index};

pub use array::{Array, Key};
pub use instance::{Instance, Resource};
pub use number::Number;
pub use object::Object;
pub(crate) use origin::{Detail, Origin, Original};
pub(crate) use walk::{DEEPEST, sort_properties};

use crate::convert::containers::option::{Null, Undefined};
use crate::scalar::Atom;

/// A value whose type is only known at run time: null, a boolean, a number, text, an array or an object.
///
/// Every castable type goes to it with `=>`, and comes back fallibly. Cloning an array or object
/// shares its contents until one side changes. It displays much as JSON, for people to read.
///
/// Values are equal if they are of one variant and hold the same: an integer never equals a float,
/// and the order of an object's properties does not count.
///
/// ```
/// use castable::{Castable, Object, Value, cast};
///
/// #[derive(Castable, Debug, PartialEq)]
/// struct Point { x: i32, y: i32 }
///
/// let value = cast!(Point { x: 1, y: 2 } => Value);
/// assert_eq!(value["x"], Value::from(1));
/// assert_eq!(value.to_string(), r#"Point {"x": 1, "y": 2}"#);
///
/// let typed = Value::from(Object::from([("y", "4"), ("x", "3")]));
/// assert_eq!(cast!(typed as Point), Some(Point { x: 3, y: 4 }));
/// ```
#[derive(Clone, Default)]
#[non_exhaustive]
pub enum Value {
    /// No value at all. It is also what indexing gives for an absent key.
    Undefined,
    /// Null.
    #[default]
    Null,
    /// A boolean.
    Bool(bool),
    /// An integer, which stays exact, or a float.
    Number(Number),
    /// Text.
    Text(String),
    /// Values in order, with integer or text keys.
    Array(Array),
    /// Named properties in order.
    Object(Object),
    /// PHP's handle to something outside the program.
    Resource(Resource),
    /// Any Rust value, held as it is.
    Instance(Instance),
}

macro_rules! accessors {
    (@seen $value:ident) => { $value.untyped() };
    (@seen $value:ident mut) => { $value };
    ($($(#[$documentation:meta])* $method:ident($($mutable:ident)?) -> $result:ty, $pattern:pat => $found:expr;)*) => {$(
        $(#[$documentation])*
        pub fn $method(&$($mutable)? self) -> Option<$result> {
            match accessors!(@seen self $($mutable)?) {
                $pattern => $found,
                _ => None,
            }
        }
    )*};
}

impl Value {
    /// Holds `value` as an [`Instance`]. A cast to the value's own type, or to an interface that lists the type, gets
    /// the value back. For any other conversion, make the `Value` with `cast!(value => Value)`.
    pub fn instance<T: Any + Send + Sync>(value: T) -> Self {
        Self::Instance(Instance::new(value))
    }

    /// Whether this is null.
    pub fn is_null(&self) -> bool {
        matches!(self.untyped(), Self::Null)
    }

    /// Whether this is undefined.
    pub fn is_undefined(&self) -> bool {
        matches!(self.untyped(), Self::Undefined)
    }

    accessors! {
        /// The boolean, if this is one.
        as_bool() -> bool, Self::Bool(value) => Some(*value);
        /// The number, if this is one.
        as_number() -> &Number, Self::Number(number) => Some(number);
        /// The text, if this is text.
        as_str() -> &str, Self::Text(text) => Some(text);
        /// The array, if this is one.
        as_array() -> &Array, Self::Array(array) => Some(array);
        /// The array, if this is one, to be changed.
        as_array_mut(mut) -> &mut Array, Self::Array(array) => Some(array);
        /// The object, if this is one.
        as_object() -> &Object, Self::Object(object) => Some(object);
        /// The object, if this is one, to be changed.
        as_object_mut(mut) -> &mut Object, Self::Object(object) => Some(object);
        /// The instance, if this is one.
        as_instance() -> &Instance, Self::Instance(instance) => Some(instance);
    }

    /// The element of an array, or the property of an object, that has this key.
    pub fn get(&self, key: impl Into<Key>) -> Option<&Self> {
        match (self, key.into()) {
            (Self::Array(array), key) => array.get(key),
            (Self::Object(object), Key::Text(name)) => object.get(&name),
            _ => None,
        }
    }

    /// This value, if it has no parts.
    #[inline]
    pub(crate) fn atom(&self) -> Option<Atom<'_>> {
        Some(match self {
            Self::Undefined => Atom::Undefined,
            Self::Null => Atom::Null,
            Self::Bool(value) => Atom::Bool(*value),
            Self::Number(number) => Atom::Number(number.view()),
            Self::Text(text) => Atom::Text(text),
            Self::Instance(instance) => return instance.atom(),
            _ => return None,
        })
    }
}

/// As [`Value::get`], but gives [`Value::Undefined`] for an absent key.
impl<K: Into<Key>> Index<K> for Value {
    type Output = Self;

    fn index(&self, key: K) -> &Self {
        self.get(key).unwrap_or(&Self::Undefined)
    }
}

macro_rules! conversions {
    ($($source:ty, |$value:pat_param| $made:expr;)*) => {$(
        impl From<$source> for Value {
            fn from($value: $source) -> Self {
                $made
            }
        }
    )*};
}

conversions! {
    Null, |_| Self::Null;
    Undefined, |_| Self::Undefined;
    bool, |value| Self::Bool(value);
    Number, |number| Self::Number(number);
    char, |c| Self::Text(c.into());
    &str, |text| Self::Text(text.into());
    String, |text| Self::Text(text);
    Cow<'_, str>, |text| Self::Text(text.into_owned());
    Array, |array| Self::Array(array);
    Object, |object| Self::Object(object);
    Resource, |resource| Self::Resource(resource);
    Instance, |instance| Self::Instance(instance);
}

/// `None` is null.
impl<T: Into<Self>> From<Option<T>> for Value {
    fn from(value: Option<T>) -> Self {
        value.map_or(Self::Null, T::into)
    }
}

impl<T: Into<Self>> From<Vec<T>> for Value {
    fn from(values: Vec<T>) -> Self {
        Self::from_iter(values)
    }
}

impl<T: Into<Self>, const N: usize> From<[T; N]> for Value {
    fn from(values: [T; N]) -> Self {
        Self::from_iter(values)
    }
}

/// Makes a list.
impl<T: Into<Self>> FromIterator<T> for Value {
    fn from_iter<I: IntoIterator<Item = T>>(values: I) -> Self {
        Self::Array(Array::from_iter(values))
    }
}
