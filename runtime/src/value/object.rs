//! [`Object`] and its iterators.

use alloc::{string::String, sync::Arc};
use core::{iter::FusedIterator, mem};

use indexmap::{IndexMap, map};

use super::{Origin, Value, walk};
use crate::names::info::Info;

/// Named properties, in the order of their insertion.
///
/// One that was made from a struct remembers the struct's name, the visibility of its fields and
/// what its `Display` gave, which are what [`Php`](crate::rules::Php) asks of an object.
///
/// ```
/// use castable::{Object, Value};
///
/// let mut object = Object::from([("id", 7)]);
/// object.insert("tags", ["new"]);
/// assert_eq!(object.get("id"), Some(&Value::from(7)));
/// assert_eq!(object.to_string(), r#"{"id": 7, "tags": ["new"]}"#);
/// ```
#[derive(Clone, Default)]
pub struct Object(Arc<Properties>);

#[derive(Clone, Default)]
struct Properties {
    entries: IndexMap<String, (Value, Visibility)>,
    class: Option<&'static Info>,
    text: Option<String>,
    origin: Option<Arc<Origin>>,
}

/// Who may see a property, in PHP's terms.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Visibility {
    Public,
    Protected,
    /// With the class that declares it.
    Private(&'static str),
}

impl Object {
    /// An object with no property.
    pub fn new() -> Self {
        Self::default()
    }

    /// The name of the struct that it was made from, if any.
    pub fn class(&self) -> Option<&str> {
        self.0.class.map(|class| class.name)
    }

    /// The number of properties.
    pub fn len(&self) -> usize {
        self.0.entries.len()
    }

    /// Whether there is no property.
    pub fn is_empty(&self) -> bool {
        self.0.entries.is_empty()
    }

    /// The value of a property.
    pub fn get(&self, name: &str) -> Option<&Value> {
        self.0.entries.get(name).map(|(value, _)| value)
    }

    /// The value of a property, to be changed.
    pub fn get_mut(&mut self, name: &str) -> Option<&mut Value> {
        self.properties_mut().get_mut(name).map(|(value, _)| value)
    }

    /// Sets a property, and returns the value that it replaces. A new property is public.
    pub fn insert(&mut self, name: impl Into<String>, value: impl Into<Value>) -> Option<Value> {
        match self.properties_mut().entry(name.into()) {
            map::Entry::Occupied(mut old) => Some(mem::replace(&mut old.get_mut().0, value.into())),
            map::Entry::Vacant(new) => {
                new.insert((value.into(), Visibility::Public));
                None
            }
        }
    }

    /// Removes a property, and returns its value. The others keep their order.
    pub fn remove(&mut self, name: &str) -> Option<Value> {
        self.properties_mut().shift_remove(name).map(|(value, _)| value)
    }

    /// The names and values, in order.
    pub fn iter(&self) -> Iter<'_> {
        Iter(self.0.entries.iter())
    }

    /// The values, in order.
    pub fn values(&self) -> impl ExactSizeIterator<Item = &Value> {
        self.iter().map(|(_, value)| value)
    }

    /// The values, in order, to be changed.
    pub fn values_mut(&mut self) -> impl Iterator<Item = &mut Value> {
        self.properties_mut().values_mut().map(|(value, _)| value)
    }

    pub(crate) fn of_class(
        class: &'static Info,
        entries: IndexMap<String, (Value, Visibility)>,
    ) -> Self {
        Self(Arc::new(Properties { entries, class: Some(class), text: None, origin: None }))
    }

    /// The names of the struct that it was made from.
    pub(crate) fn names(&self) -> Option<&'static Info> {
        self.0.class
    }

    pub(super) fn origin(&self) -> Option<&Arc<Origin>> {
        self.0.origin.as_ref()
    }

    pub(super) fn set_origin(&mut self, origin: Arc<Origin>) {
        Arc::make_mut(&mut self.0).origin = Some(origin);
    }

    /// What the struct's `Display` gave.
    pub(crate) fn text(&self) -> Option<&str> {
        self.0.text.as_deref()
    }

    pub(crate) fn set_text(&mut self, text: String) {
        Arc::make_mut(&mut self.0).text = Some(text);
    }

    pub(crate) fn sort(&mut self) {
        self.properties_mut().sort_keys();
    }

    pub(crate) fn properties_mut(&mut self) -> &mut IndexMap<String, (Value, Visibility)> {
        let properties = Arc::make_mut(&mut self.0);
        properties.origin = None;
        &mut properties.entries
    }

    pub(crate) fn into_properties(mut self) -> IndexMap<String, (Value, Visibility)> {
        mem::take(self.properties_mut())
    }

    /// Hands over the values, unless a clone still shares them.
    pub(super) fn release(&mut self, take: impl FnMut(Value)) {
        if let Some(properties) = Arc::get_mut(&mut self.0) {
            properties.entries.drain(..).map(|(_, (value, _))| value).for_each(take);
        }
    }
}

impl Drop for Object {
    fn drop(&mut self) {
        walk::dismantle(|take| self.release(take));
    }
}

impl<K: Into<String>, V: Into<Value>> FromIterator<(K, V)> for Object {
    fn from_iter<I: IntoIterator<Item = (K, V)>>(properties: I) -> Self {
        let mut object = Self::new();
        object.extend(properties);
        object
    }
}

impl<K: Into<String>, V: Into<Value>> Extend<(K, V)> for Object {
    fn extend<I: IntoIterator<Item = (K, V)>>(&mut self, properties: I) {
        for (name, value) in properties {
            self.insert(name, value);
        }
    }
}

impl<K: Into<String>, V: Into<Value>, const N: usize> From<[(K, V); N]> for Object {
    fn from(properties: [(K, V); N]) -> Self {
        Self::from_iter(properties)
    }
}

/// The names and values of a borrowed [`Object`].
#[derive(Clone, Debug)]
pub struct Iter<'a>(map::Iter<'a, String, (Value, Visibility)>);

/// The names and values of an owned [`Object`].
#[derive(Clone, Debug)]
pub struct IntoIter(map::IntoIter<String, (Value, Visibility)>);

macro_rules! iterators {
    ($([$($lifetime:lifetime)?] $iterator:ty: $item:ty, over $object:ty, |$this:ident| $start:expr;)*) => {$(
        impl<$($lifetime)?> Iterator for $iterator {
            type Item = $item;

            #[inline]
            fn next(&mut self) -> Option<$item> {
                let (name, (value, _)) = self.0.next()?;
                Some((name, value))
            }

            #[inline]
            fn size_hint(&self) -> (usize, Option<usize>) {
                self.0.size_hint()
            }
        }

        impl<$($lifetime)?> ExactSizeIterator for $iterator {}

        impl<$($lifetime)?> FusedIterator for $iterator {}

        impl<$($lifetime)?> IntoIterator for $object {
            type Item = $item;
            type IntoIter = $iterator;

            fn into_iter($this) -> $iterator {
                $start
            }
        }
    )*};
}

iterators! {
    ['a] Iter<'a>: (&'a str, &'a Value), over &'a Object, |self| self.iter();
    [] IntoIter: (String, Value), over Object, |self| IntoIter(self.into_properties().into_iter());
}
