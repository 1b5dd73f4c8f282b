//! Sorting the parts of a dynamic value into the slots of a record.

use core::mem;

use super::keys::{Keys, Place};
use super::slots::{Properties, Supplied};
use crate::convert::derived::fields::{IsStrict, Target};
use crate::dynamic::marks::Marks;
use crate::dynamic::node::{Name, Node};
use crate::engine::prelude::*;
use crate::names::info::Described;
use crate::names::{alike, lookup};

/// What a dynamic value has for each element of `Row`.
pub(crate) type Entries<N, Row> = <Row as Pattern>::Of<Found<Supplied<N>, Supplied<N>>>;

/// The slots of a record, one for each element of `Row`, while they are being filled.
pub(crate) struct Filling<N: Node, Row: Pattern, Errors> {
    pub(crate) slots: Entries<N, Row>,
    pub(crate) keys: Keys<Errors>,
}

/// The empty slots of the record with the shape `Record`, for a value with these `marks`.
#[inline]
pub(crate) fn filling_for<
    Ctx: Context,
    Record: Target<Shapes: Pattern>,
    N: Node,
    Errors: Report,
>(
    marks: Marks,
) -> Filling<N, Record::Shapes, Errors> {
    Filling::new(Keys::new(Record::INFO, IsStrict::<Record>::VALUE, IsLenient::<Ctx>::VALUE, marks))
}

impl<N: Node, Row: Pattern, Errors: Report> Filling<N, Row, Errors> {
    #[inline]
    pub(crate) fn new(keys: Keys<Errors>) -> Self {
        Self { slots: Row::fill(&mut || Found::new(Supplied::Absent)), keys }
    }

    #[inline]
    pub(crate) fn slot(&mut self, position: usize) -> &mut Supplied<N> {
        &mut Row::at(&mut self.slots, position).unwrap_or_else(|| proved()).0
    }

    /// Adds the parts of an object, for the record with the names of `Record`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn add_object<Record: Described>(&mut self, object: N) {
        if const { !Record::INFO.is_plain() || N::IsMarked::VALUE && !Record::INFO.locked.is_empty() }
        {
            return self.add_all::<Record>(object.entries());
        }

        for (key, node) in object.properties() {
            let exact = lookup::find_field::<Record>(key.as_ref());
            match exact.and_then(|position| Row::at(&mut self.slots, position)) {
                // The slot is empty, so there is nothing to drop.
                Some(Found(slot @ Supplied::Absent, ..)) => {
                    mem::forget(mem::replace(slot, Supplied::Present(node)))
                }
                None if self.keys.surely_ignores(
                    const { alike::sketch(Record::INFO) },
                    key.as_ref().as_bytes(),
                ) => {}
                _ => drop(self.add(Name::Text(key), exact, node)),
            }
        }
    }

    /// Adds keys and their values.
    pub(crate) fn add_all<Record: Described>(
        &mut self,
        entries: impl Iterator<Item = (Name<N::Text>, N)>,
    ) {
        self.add_found(entries, |key| lookup::find_field::<Record>(key));
    }

    /// Adds keys and their values, where `find` gives the slot that a key is the exact spelling of.
    pub(crate) fn add_found(
        &mut self,
        entries: impl Iterator<Item = (Name<N::Text>, N)>,
        find: impl Fn(&str) -> Option<usize>,
    ) {
        let mut later = Properties::<N>::new();
        for (name, node) in entries {
            let exact = find(&name.text());
            later.extend(self.add(name, exact, node));
        }
        for (name, node) in later {
            let place =
                self.keys.settle(&name.text(), &mut |slot| Self::is_filled(&mut self.slots, slot));
            self.put(place, name, node);
        }
    }

    /// As [`Keys::check_named`].
    #[inline]
    pub(crate) fn check_named(&mut self) {
        if N::IsMarked::VALUE {
            self.keys.check_named(&mut |slot| Self::is_filled(&mut self.slots, slot));
        }
    }

    fn is_filled(slots: &mut Entries<N, Row>, slot: usize) -> bool {
        Row::at(slots, slot).is_some_and(|found| !matches!(found.0, Supplied::Absent))
    }

    #[cold]
    #[inline(never)]
    fn add(
        &mut self,
        name: Name<N::Text>,
        exact: Option<usize>,
        node: N,
    ) -> Option<(Name<N::Text>, N)> {
        let place = self
            .keys
            .place(&name.text(), exact, &mut |slot| Self::is_filled(&mut self.slots, slot));
        self.put(place, name, node)
    }

    /// Gives the entry back if it is for later.
    fn put(&mut self, place: Place, name: Name<N::Text>, node: N) -> Option<(Name<N::Text>, N)> {
        match place {
            Place::Slot(slot) => *self.slot(slot) = Supplied::Present(node),
            Place::Group(slot) => match self.slot(slot) {
                Supplied::Group(entries) => entries.push((name, node)),
                empty => *empty = Supplied::Group(Properties::<N>::from([(name, node)])),
            },
            Place::Later => return Some((name, node)),
            Place::Nowhere => {}
        }
        None
    }
}
