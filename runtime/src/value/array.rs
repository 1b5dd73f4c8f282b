//! [`Array`], its keys and its iterators.

use alloc::{borrow::Cow, string::String, sync::Arc, vec, vec::Vec};
use core::{fmt, iter::FusedIterator, mem, slice};

use indexmap::{IndexMap, map};

use super::{Origin, Value, walk};

/// The key of an element of an [`Array`].
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Key {
    /// An integer.
    Integer(i64),
    /// Text, which is never equal to an integer key, whatever it spells.
    Text(String),
}

impl From<i64> for Key {
    fn from(key: i64) -> Self {
        Self::Integer(key)
    }
}

impl From<i32> for Key {
    fn from(key: i32) -> Self {
        Self::Integer(key.into())
    }
}

/// A position too large for `i64` is the text of it.
impl From<usize> for Key {
    fn from(key: usize) -> Self {
        i64::try_from(key).map_or_else(|_| Self::Text(alloc::format!("{key}")), Self::Integer)
    }
}

impl From<&str> for Key {
    fn from(key: &str) -> Self {
        Self::Text(key.into())
    }
}

impl From<String> for Key {
    fn from(key: String) -> Self {
        Self::Text(key)
    }
}

impl fmt::Display for Key {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Integer(key) => key.fmt(f),
            Self::Text(key) => key.fmt(f),
        }
    }
}

/// Values in the order of their insertion, each with an integer or text [`Key`].
///
/// While the keys are 0, 1, 2 and so on, it is a list, and stores nothing but the values.
///
/// ```
/// use castable::{Array, Value};
///
/// let mut array = Array::from(["a", "b"]);
/// assert!(array.is_list());
/// array.insert("total", 2);
/// assert_eq!(array.get("total"), Some(&Value::from(2)));
/// assert_eq!(array.to_string(), r#"[0: "a", 1: "b", "total": 2]"#);
/// ```
#[derive(Clone, Default)]
pub struct Array(Arc<Elements>, Option<Arc<Origin>>);

#[derive(Clone)]
enum Elements {
    List(Vec<Value>),
    /// With one more than its greatest integer key, or 0.
    Keyed(IndexMap<Key, Value>, i128),
}

impl Default for Elements {
    fn default() -> Self {
        Self::List(Vec::new())
    }
}

impl Array {
    /// An empty list.
    pub fn new() -> Self {
        Self::default()
    }

    /// The array of these entries. Of two with one key, the later value takes the earlier's place.
    pub fn from_entries<K: Into<Key>, V: Into<Value>>(
        entries: impl IntoIterator<Item = (K, V)>,
    ) -> Self {
        let mut array = Self::new();
        for (key, value) in entries {
            array.insert(key, value);
        }
        array
    }

    /// The number of elements.
    pub fn len(&self) -> usize {
        self.iter().len()
    }

    /// Whether there is no element.
    pub fn is_empty(&self) -> bool {
        self.len() == 0
    }

    /// Whether the keys are 0, 1, 2 and so on, in that order.
    pub fn is_list(&self) -> bool {
        matches!(*self.0, Elements::List(_))
    }

    /// The value that has this key.
    pub fn get(&self, key: impl Into<Key>) -> Option<&Value> {
        match (&*self.0, key.into()) {
            (Elements::List(values), Key::Integer(index)) => {
                values.get(usize::try_from(index).ok()?)
            }
            (Elements::List(_), Key::Text(_)) => None,
            (Elements::Keyed(entries, _), key) => entries.get(&key),
        }
    }

    /// Sets the value that has this key, and returns the one that it replaces.
    pub fn insert(&mut self, key: impl Into<Key>, value: impl Into<Value>) -> Option<Value> {
        let (key, value, elements) = (key.into(), value.into(), self.elements_mut());
        match (&mut *elements, &key) {
            (Elements::List(values), &Key::Integer(index))
                if (0..=values.len() as i64).contains(&index) =>
            {
                match values.get_mut(index as usize) {
                    Some(old) => return Some(mem::replace(old, value)),
                    None => values.push(value),
                }
                None
            }
            (Elements::List(values), _) => {
                let next = values.len() as i128;
                *elements = Elements::Keyed(
                    (0usize..).map(Key::from).zip(mem::take(values)).collect(),
                    next,
                );
                self.insert(key, value)
            }
            (Elements::Keyed(entries, next), _) => {
                if let Key::Integer(index) = key {
                    *next = (*next).max(i128::from(index) + 1);
                }
                entries.insert(key, value)
            }
        }
    }

    /// Adds a value after the others. Its key is one more than the greatest integer key, or 0 if that
    /// would be less; past `i64::MAX`, it is the least free one from 0.
    pub fn push(&mut self, value: impl Into<Value>) {
        let key = match &*self.0 {
            Elements::List(values) => values.len() as i64,
            Elements::Keyed(_, next) => i64::try_from(*next)
                .ok()
                .or_else(|| (0..).find(|&key: &i64| self.get(key).is_none()))
                .unwrap_or(0),
        };
        self.insert(key, value);
    }

    /// The keys and values, in order.
    pub fn iter(&self) -> Iter<'_> {
        Iter(match &*self.0 {
            Elements::List(values) => Side::List(values.iter().enumerate()),
            Elements::Keyed(entries, _) => Side::Keyed(entries.iter()),
        })
    }

    /// The values, in order.
    pub fn values(&self) -> impl ExactSizeIterator<Item = &Value> {
        self.iter().map(|(_, value)| value)
    }

    /// The values, in order, to be changed.
    pub fn values_mut(&mut self) -> impl Iterator<Item = &mut Value> {
        let (list, keyed) = match self.elements_mut() {
            Elements::List(values) => (Some(values.iter_mut()), None),
            Elements::Keyed(entries, _) => (None, Some(entries.values_mut())),
        };
        list.into_iter().flatten().chain(keyed.into_iter().flatten())
    }

    fn elements_mut(&mut self) -> &mut Elements {
        self.1 = None;
        Arc::make_mut(&mut self.0)
    }

    pub(super) fn origin(&self) -> Option<&Arc<Origin>> {
        self.1.as_ref()
    }

    pub(super) fn set_origin(&mut self, origin: Arc<Origin>) {
        self.1 = Some(origin);
    }

    /// Hands over the values, unless a clone still shares them.
    pub(super) fn release(&mut self, take: impl FnMut(Value)) {
        match Arc::get_mut(&mut self.0).map(mem::take) {
            Some(Elements::List(values)) => values.into_iter().for_each(take),
            Some(Elements::Keyed(entries, _)) => entries.into_values().for_each(take),
            None => {}
        }
    }
}

impl Drop for Array {
    fn drop(&mut self) {
        walk::dismantle(|take| self.release(take));
    }
}

/// Makes a list.
impl<T: Into<Value>> FromIterator<T> for Array {
    fn from_iter<I: IntoIterator<Item = T>>(values: I) -> Self {
        Self(Arc::new(Elements::List(values.into_iter().map(T::into).collect())), None)
    }
}

impl<T: Into<Value>> Extend<T> for Array {
    fn extend<I: IntoIterator<Item = T>>(&mut self, values: I) {
        values.into_iter().for_each(|value| self.push(value));
    }
}

impl<T: Into<Value>> From<Vec<T>> for Array {
    fn from(values: Vec<T>) -> Self {
        Self::from_iter(values)
    }
}

impl<T: Into<Value>, const N: usize> From<[T; N]> for Array {
    fn from(values: [T; N]) -> Self {
        Self::from_iter(values)
    }
}

#[derive(Clone, Debug)]
enum Side<List, Keyed> {
    List(core::iter::Enumerate<List>),
    Keyed(Keyed),
}

/// The keys and values of a borrowed [`Array`]. A list stores no keys, so a key may be made afresh.
#[derive(Clone, Debug)]
pub struct Iter<'a>(Side<slice::Iter<'a, Value>, map::Iter<'a, Key, Value>>);

/// The keys and values of an owned [`Array`].
#[derive(Clone, Debug)]
pub struct IntoIter(Side<vec::IntoIter<Value>, map::IntoIter<Key, Value>>);

macro_rules! iterators {
    ($([$($lifetime:lifetime)?] $iterator:ty: $item:ty, made by $made:path, kept by $kept:path;)*) => {$(
        impl<$($lifetime)?> Iterator for $iterator {
            type Item = $item;

            #[inline]
            fn next(&mut self) -> Option<$item> {
                match &mut self.0 {
                    Side::List(values) => values.next().map(|(index, value)| ($made(Key::Integer(index as i64)), value)),
                    Side::Keyed(entries) => entries.next().map(|(key, value)| ($kept(key), value)),
                }
            }

            #[inline]
            fn size_hint(&self) -> (usize, Option<usize>) {
                match &self.0 {
                    Side::List(values) => values.size_hint(),
                    Side::Keyed(entries) => entries.size_hint(),
                }
            }
        }

        impl<$($lifetime)?> ExactSizeIterator for $iterator {}

        impl<$($lifetime)?> FusedIterator for $iterator {}
    )*};
}

iterators! {
    ['a] Iter<'a>: (Cow<'a, Key>, &'a Value), made by Cow::Owned, kept by Cow::Borrowed;
    [] IntoIter: (Key, Value), made by Key::from, kept by Key::from;
}

impl<'a> IntoIterator for &'a Array {
    type Item = (Cow<'a, Key>, &'a Value);
    type IntoIter = Iter<'a>;

    fn into_iter(self) -> Iter<'a> {
        self.iter()
    }
}

impl IntoIterator for Array {
    type Item = (Key, Value);
    type IntoIter = IntoIter;

    fn into_iter(mut self) -> IntoIter {
        IntoIter(match mem::take(self.elements_mut()) {
            Elements::List(values) => Side::List(values.into_iter().enumerate()),
            Elements::Keyed(entries, _) => Side::Keyed(entries.into_iter()),
        })
    }
}
