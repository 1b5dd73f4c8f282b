//! A merge patch of a `Value` or of JSON.

use alloc::{string::String, vec::Vec};
use core::mem;

use super::maps::KeysOr;
use crate::convert::foreign::abilities::Foreign;
use crate::dynamic::marks::Marked;
use crate::dynamic::node::has_keys;
use crate::dynamic::node::{Admitted, Dynamic, Name, Node, OneOf, Sink, View};
use crate::dynamic::read::is_nothing;
use crate::dynamic::records::slots::{Group, Properties};
use crate::dynamic::transfer::Transfer;
use crate::engine::prelude::*;
use crate::patch::patcher::{Patcher, ReplaceBy, delegate, patcher, unless_refused};
use crate::value::{Array, Object, Value, object::Visibility};

/// A dynamic value that can be changed in place.
pub trait Document: Sink + Default {
    /// A property that has been removed.
    type Removed;

    /// The value of a property of an object.
    fn property(&mut self, key: &str) -> Option<&mut Self>;
    /// Sets a property of an object, and gives the value that it had.
    fn set(&mut self, key: String, value: Self) -> Option<Self>;
    /// Removes one. The others keep their order.
    fn remove(&mut self, key: &str) -> Option<Self::Removed>;
    /// Undoes that.
    fn put_back(&mut self, removed: Self::Removed);
}

/// A [`Document`], or a type that is always the object of one.
pub trait Holder: Default {
    /// That document.
    type Document: Document;

    /// Makes the document.
    fn into_document(self) -> Self::Document;
    /// Undoes that.
    fn from_document(document: Self::Document) -> Self;
}

/// What a patch has done to a value.
pub enum Change<D: Document> {
    /// It had this value, or none.
    Set(Option<D>),
    /// It is gone.
    Removed(D::Removed),
    /// These of its properties have changed.
    Inside(Vec<(String, Self)>),
}

/// An object that is being patched, which has been taken out of the one around it.
struct OpenObject<D: Document, Rest> {
    key: String,
    object: D,
    change: Change<D>,
    rest: Rest,
}

impl<D: Document, Rest> OpenObject<D, Rest> {
    fn new(key: String, old: Option<D>, rest: Rest) -> Self {
        match old {
            Some(object) if matches!(object.view(), View::Object(..)) => {
                Self { key, object, change: Change::Inside(Vec::new()), rest }
            }
            old => {
                let kept =
                    old.iter().filter(|old| has_keys(*old)).flat_map(|old| old.clone().entries());
                Self {
                    key,
                    object: D::object(kept.map(|(name, value)| (name.into_string(), value))),
                    change: Change::Set(old),
                    rest,
                }
            }
        }
    }

    fn note<Errors: Report>(&mut self, key: String, change: Change<D>) {
        if let (true, Change::Inside(changes)) = (Errors::FALLIBLE, &mut self.change) {
            changes.push((key, change));
        }
    }
}

/// Merges the `entries` of a patch into `target`, without recursion, since `patch!` cannot refuse a deep one.
pub(crate) fn merge<D: Document + Transfer<N>, N: Node, Errors: Report>(
    target: &mut D,
    entries: impl Iterator<Item = (Name<N::Text>, N)>,
) -> Outcome<Change<D>, Errors> {
    let (mut level, mut open, mut tally) = (
        OpenObject::new(String::new(), Some(mem::take(target)), OneOf::First(entries)),
        Vec::new(),
        Tally::new(),
    );
    loop {
        let Some((name, node)) = level.rest.next() else {
            let Some(parent) = open.pop() else { break };
            let OpenObject { key, object, change, .. } = mem::replace(&mut level, parent);
            level.object.set(key.clone(), object);
            level.note::<Errors>(key, change);
            continue;
        };
        let key = name.into_string();
        if is_nothing(&node) {
            if let Some(removed) = level.object.remove(&key) {
                level.note::<Errors>(key, Change::Removed(removed));
            }
        } else if has_keys(&node) {
            let old = level.object.property(&key).map(mem::take);
            open.push(mem::replace(
                &mut level,
                OpenObject::new(key, old, OneOf::Second(node.entries())),
            ));
        } else if let Some(value) = tally.keep(D::transfer::<Errors>(node).amend(|error| {
            let keys = open
                .iter()
                .chain([&level])
                .skip(1)
                .map(|level: &OpenObject<D, _>| &level.key)
                .chain([&key]);
            keys.collect::<Vec<_>>()
                .into_iter()
                .rfold(error, |error, key| error.inside(Segment::Property(key)))
        })) {
            let old = level.object.set(key.clone(), value);
            level.note::<Errors>(key, Change::Set(old));
        }
    }
    *target = level.object;
    unless_refused(Outcome::Done(level.change), tally.finish(|| ()), |change| undo(target, change))
}

fn undo<D: Document>(target: &mut D, change: Change<D>) {
    match change {
        Change::Set(old) => *target = old.unwrap_or_default(),
        Change::Removed(removed) => target.put_back(removed),
        Change::Inside(changes) => {
            for (key, change) in changes.into_iter().rev() {
                match (target.property(&key), change) {
                    (_, Change::Set(None)) => drop(target.remove(&key)),
                    (_, Change::Removed(removed)) => target.put_back(removed),
                    (Some(value), change) => undo(value, change),
                    (None, _) => {}
                }
            }
        }
    }
}

/// Patches a [`Holder`] key by key.
pub enum ByProperty {}

impl<
    Ctx: Context,
    N: Node,
    Dst: Holder<Document = D>,
    D: Document + Transfer<N, IsSure: Permitted<Ctx, N, Dst>>,
> Patcher<Ctx, Properties<Marked<N>>, Dst> for ByProperty
{
    type Needs = ();
    type Undo = Change<D>;

    fn patch<Errors: Report, Callees: Calls<()>>(
        target: &mut Dst,
        entries: Properties<Marked<N>>,
    ) -> Outcome<Change<D>, Errors> {
        let mut document = mem::take(target).into_document();
        let change = merge::<D, N, Errors>(
            &mut document,
            entries.into_iter().map(|(name, part)| (name, part.node)),
        );
        *target = Dst::from_document(document);
        change
    }

    fn undo(target: &mut Dst, change: Change<D>) {
        let mut document = mem::take(target).into_document();
        undo(&mut document, change);
        *target = Dst::from_document(document);
    }
}

delegate! {
    [N: Node, Sort, D] Via<strategy::MergeKeys, Admitted<N, Sort>, Dynamic<D>> => KeysOr<ByProperty, ReplaceBy<Via<strategy::Read, Admitted<N, Sort>, Dynamic<D>>>, No>;
    [N: Node, Sort] Via<strategy::MergeKeys, Admitted<N, Sort>, Dynamic<Object, to::Collection>>
        => KeysOr<ByProperty, Via<strategy::ReplaceUnlessNull, Admitted<N, Sort>, Dynamic<Object, to::Collection>>>;
    [N: Node, Sort, Own, Abilities] Via<strategy::MergeKeys, Admitted<N, Sort>, Foreign<Own, Abilities>>
        => KeysOr<ByProperty, Via<strategy::ReplaceUnlessNull, Admitted<N, Sort>, Foreign<Own, Abilities>>>;
    [N: Node, Sort] Via<strategy::MergeKeys, Admitted<N, Sort>, Dynamic<Array, to::Collection>>
        => Via<strategy::ReplaceUnlessNull, Admitted<N, Sort>, Dynamic<Array, to::Collection>>;

    [N, D, Builds] Via<strategy::MergeKeys, Group<N>, Dynamic<D, Builds>> => ByProperty;
    [N, Own, Abilities] Via<strategy::MergeKeys, Group<N>, Foreign<Own, Abilities>> => ByProperty;
}

macro_rules! holders {
    ($($(#[$gate:meta])? $document:ty, $object:ty;)*) => {$(
        $(#[$gate])?
        impl Holder for $document {
            type Document = Self;

            fn into_document(self) -> Self {
                self
            }

            fn from_document(document: Self) -> Self {
                document
            }
        }

        $(#[$gate])?
        impl Holder for $object {
            type Document = $document;

            fn into_document(self) -> $document {
                self.into()
            }

            fn from_document(mut document: $document) -> Self {
                document.as_object_mut().map(mem::take).unwrap_or_default()
            }
        }
    )*};
}

holders! {
    Value, Object;
    #[cfg(feature = "serde_json")] serde_json::Value, serde_json::Map<String, serde_json::Value>;
}

/// A property of an [`Object`], and where it was.
pub struct RemovedProperty((usize, String, (Value, Visibility)));

impl Document for Value {
    type Removed = RemovedProperty;

    fn property(&mut self, key: &str) -> Option<&mut Self> {
        self.as_object_mut()?.get_mut(key)
    }

    fn set(&mut self, key: String, value: Self) -> Option<Self> {
        self.as_object_mut()?.insert(key, value)
    }

    fn remove(&mut self, key: &str) -> Option<Self::Removed> {
        self.as_object_mut()?.properties_mut().shift_remove_full(key).map(RemovedProperty)
    }

    fn put_back(&mut self, RemovedProperty((position, key, property)): Self::Removed) {
        if let Some(properties) = self.as_object_mut().map(Object::properties_mut) {
            properties.shift_insert(position.min(properties.len()), key, property);
        }
    }
}

/// Where serde_json keeps the order of keys, only a feature gives its map the methods that do.
#[cfg(feature = "serde_json")]
impl Document for serde_json::Value {
    type Removed = (usize, String, Self);

    fn property(&mut self, key: &str) -> Option<&mut Self> {
        self.get_mut(key)
    }

    fn set(&mut self, key: String, value: Self) -> Option<Self> {
        self.as_object_mut()?.insert(key, value)
    }

    fn remove(&mut self, key: &str) -> Option<Self::Removed> {
        let entries = self.as_object_mut()?;
        if !crate::dynamic::json::KEEPS_ORDER {
            return entries.remove_entry(key).map(|(key, value)| (0, key, value));
        }
        let value = entries.get_mut(key)?.take();
        let position = entries.keys().position(|other| other == key)?;
        entries.retain(|other, _| other != key);
        Some((position, key.into(), value))
    }

    fn put_back(&mut self, (position, key, value): Self::Removed) {
        match self.as_object_mut() {
            Some(entries) if crate::dynamic::json::KEEPS_ORDER => {
                let mut old = mem::take(entries).into_iter();
                entries.extend(old.by_ref().take(position));
                entries.extend([(key, value)].into_iter().chain(old));
            }
            Some(entries) => drop(entries.insert(key, value)),
            None => {}
        }
    }
}
