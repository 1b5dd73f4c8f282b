//! What a merge patch and a union tell the rules about the part of the data that they hand on.

use core::convert::Infallible;

use super::merge::documents::{Document, merge};
use super::node::{Name, Node, OneOf, View, has_keys};
use super::transfer::Transfer;
use super::unions::memo;
use crate::engine::prelude::*;
use crate::value::Value;

/// What a part of the data is to a merge patch.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Role {
    /// It is plain data: no part of a patch, or an element of a list in one.
    Data,
    /// Null removes a key, and an unknown key fails.
    Merges,
    /// As with `Merges`, but the result takes the place of an old value, so it has to name all that the value has.
    Replaces,
}

/// How closely a type has to fit the data. A union asks for each in turn.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Fit {
    /// No value changes its kind or its precision, and no key is dropped.
    Whole,
    /// No value changes, but a struct may drop keys.
    Unchanged,
    /// Whatever the rule set converts fits.
    Any,
}

/// The marks of one part of the data.
#[derive(Clone, Copy)]
pub struct Marks {
    pub(crate) role: Role,
    pub(crate) fit: Fit,
    /// Which part it is, while a recursive union [remembers](memo) its choices.
    pub(crate) place: memo::Place,
}

impl Marks {
    pub(crate) const NONE: Self = Self { role: Role::Data, fit: Fit::Any, place: memo::NOWHERE };
    pub(crate) const PATCH: Self = Self { role: Role::Merges, ..Self::NONE };

    /// The marks of each of `count` parts, by its position. A patch ends at a value that has no keys.
    #[inline]
    fn of_parts(self, has_keys: bool, count: usize) -> impl Fn(usize) -> Self {
        let role = if has_keys { self.role } else { Role::Data };
        let places = memo::parts(self.place, count);
        move |position| Self { role, fit: self.fit, place: places.at(position) }
    }
}

/// A node with its [`Marks`], which it passes on to its parts.
#[derive(Clone)]
pub struct Marked<N> {
    pub(super) node: N,
    pub(super) marks: Marks,
}

impl<N: Node> Node for Marked<N> {
    type Text = N::Text;
    type Owned = N::Owned;
    type Plain = N::Plain;
    type Marked = Self;
    type IsMarked = Yes;
    type Instances = N::Instances;
    type Borrowed = N::Borrowed;
    const DECIMAL: bool = N::DECIMAL;

    #[inline]
    fn view(&self) -> View<'_> {
        self.node.view()
    }

    #[inline]
    fn is_tagged(&self) -> bool {
        self.node.is_tagged()
    }

    fn habits() -> super::habits::Habits {
        N::habits()
    }

    fn marks(&self) -> Marks {
        self.marks
    }

    #[inline]
    fn marked(self, marks: Marks) -> Self {
        Self { node: self.node, marks }
    }

    #[inline]
    fn into_text(self) -> Result<N::Text, Self> {
        self.node.into_text().map_err(|node| Self { node, marks: self.marks })
    }

    fn entries(self) -> impl ExactSizeIterator<Item = (Name<N::Text>, Self)> {
        let (has_keys, entries) = (has_keys(&self.node), self.node.entries());
        let marks = self.marks.of_parts(has_keys, entries.len());
        entries.enumerate().map(move |(at, (name, node))| (name, Self { node, marks: marks(at) }))
    }

    #[inline]
    fn properties(self) -> impl Iterator<Item = (N::Text, Self)> {
        let marks = self.marks;
        if marks.place == memo::NOWHERE {
            return OneOf::First(
                self.node.properties().map(move |(key, node)| (key, Self { node, marks })),
            );
        }
        // A place goes by the order of `entries`, which may not be that of `properties`.
        OneOf::Second(self.entries().filter_map(|(name, part)| match name {
            Name::Text(key) => Some((key, part)),
            _ => None,
        }))
    }

    fn values(self) -> impl ExactSizeIterator<Item = Self> {
        let values = self.node.values();
        let marks = self.marks.of_parts(false, values.len());
        values.enumerate().map(move |(at, node)| Self { node, marks: marks(at) })
    }

    fn into_value(self) -> Value {
        self.applied::<Value, Infallible>().into_value()
    }

    fn is_deeper_than(&self, room: usize) -> bool {
        self.node.is_deeper_than(room)
    }

    fn any_key(&self, test: impl FnMut(&str) -> bool) -> bool {
        self.node.any_key(test)
    }

    fn plain(self) -> N::Plain {
        self.node.plain()
    }

    fn first(&self) -> Option<View<'_>> {
        self.node.first()
    }

    fn as_value(&self) -> Option<&Value> {
        self.node.as_value()
    }

    fn members(&self) -> Option<Self> {
        Some(Self { node: self.node.members()?, marks: self.marks })
    }

    #[inline]
    fn drop_scalar(self) {
        self.node.drop_scalar();
    }
}

impl<N: Node> Marked<N> {
    /// A copy of the data. That of a patch is what the patch makes of an empty object.
    fn applied<D: Document + Transfer<N>, Errors: Report>(self) -> Outcome<D, Errors> {
        if !(self.is_patch() && has_keys(&self.node)) {
            return D::transfer(self.node);
        }
        let mut document = D::default();
        merge::<D, N, Errors>(&mut document, self.node.entries()).map(|_| document)
    }
}

#[cfg(feature = "serde_json")]
impl<N: Node> Transfer<Marked<N>> for serde_json::Value
where
    Self: Transfer<N>,
{
    type IsSure = <Self as Transfer<N>>::IsSure;

    fn transfer<Errors: Report>(node: Marked<N>) -> Outcome<Self, Errors> {
        node.applied()
    }
}

/// The items of [`Node`] that are about marks, for a node that has none.
macro_rules! unmarked {
    () => {
        type Marked = $crate::dynamic::marks::Marked<Self>;
        type IsMarked = No;

        #[inline]
        fn marked(self, marks: $crate::dynamic::marks::Marks) -> Self::Marked {
            $crate::dynamic::marks::Marked::new(self, marks)
        }
    };
}
pub(crate) use unmarked;

impl<N> Marked<N> {
    #[inline]
    pub(crate) fn new(node: N, marks: Marks) -> Self {
        Self { node, marks }
    }
}

/// Fails for a patch with keys that takes the place of a map or of a dynamic value, whose other keys would be lost.
pub(crate) fn keeps_keys<Errors: Report>(node: &impl Node) -> Outcome<(), Errors> {
    if node.marks().role == Role::Replaces && has_keys(node) {
        return Outcome::fail(loses_keys);
    }
    Outcome::Done(())
}

#[cold]
pub(crate) fn loses_keys() -> CastError {
    failure!(
        Missing,
        "cannot be merged: the value can only be replaced whole, which would lose the keys that the patch does not name"
    )
}
