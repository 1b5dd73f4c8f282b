//! Handing the parts of a value to the slots of a record. None of this is generic over the record.

use alloc::vec::Vec;
use core::marker::PhantomData;

use super::data::Held;
use super::input::{Halt, Input, Places, Read};
use super::key_table::KeyTable;
use super::slots::StreamSlots;
use crate::convert::containers::option::missing;
use crate::convert::containers::storage::wrong_length;
use crate::dynamic::containers::{WRAPPED, wrapping};
use crate::dynamic::marks::Marks;
use crate::dynamic::node::Node;
use crate::dynamic::records::keys::Keys;
use crate::dynamic::records::read::{self, parts};
use crate::engine::prelude::*;
use crate::names::info::Style;

/// Gives each of some places a value.
pub trait Fills {
    /// Takes those from `input`, and gives the failures.
    fn fill(&mut self, places: Places<'_, '_>, input: Input<'_>) -> Pending;
}

impl<Closure: FnMut(Places<'_, '_>, Input<'_>) -> Pending> Fills for Closure {
    fn fill(&mut self, places: Places<'_, '_>, input: Input<'_>) -> Pending {
        self(places, input)
    }
}

/// One record that is being read, in context `Ctx`.
pub(super) struct Reading<'a, Ctx> {
    key_table: &'a KeyTable,
    /// The full name of its type.
    name: fn() -> &'static str,
    /// How it is written, if that is unusual and it [is checked](KeyTable::is_checked).
    spelling: Option<Spelling>,
    context: PhantomOf<Ctx>,
}

/// How a record is written.
struct Spelling {
    keys: Keys<CastError>,
    /// Whether it is an array.
    is_listed: bool,
}

impl<Ctx: Context> Fills for Reading<'_, Ctx> {
    #[inline]
    fn fill(&mut self, places: Places<'_, '_>, input: Input<'_>) -> Pending {
        if Ctx::Rules::IS_STRICT
            && !matches!(input, Input::Absent)
            && !read::is_own_kind::<Held>(self.key_table.info, input.view())
        {
            return Some(input.view().unexpected(&TypeName((self.name)())));
        }
        let mut filled = 0;
        match input {
            Input::Object(entries) if self.key_table.is_plain => {
                match entries.fill_known(self.key_table, places, &mut filled) {
                    Halt::End if Some(filled) == self.key_table.all => None,
                    halt => self.resume(places, Input::Object(entries), filled, halt),
                }
            }
            other => self.resume(places, other, 0, Halt::Unsure),
        }
    }
}

impl<'a, Ctx: Context> Reading<'a, Ctx> {
    #[inline]
    pub(super) fn new(key_table: &'a KeyTable, name: fn() -> &'static str) -> Self {
        Self { key_table, name, spelling: None, context: PhantomData }
    }

    /// A record that is checked, unless it or its keys have failed.
    pub(super) fn finish<T>(mut self, record: Read<T>) -> Read<T> {
        let spelling = self.spelling.take().unwrap_or_else(|| self.usual());
        spelling.keys.finish(record, spelling.is_listed)
    }

    fn usual(&self) -> Spelling {
        let keys = Keys::new(
            self.key_table.info,
            self.key_table.is_strict,
            self.key_table.is_lenient,
            Marks::NONE,
        );
        Spelling { keys, is_listed: false }
    }

    /// Reads what is left after `halt`, when the slots with these bits are `filled`.
    #[inline(never)]
    fn resume(
        &mut self,
        places: Places<'_, '_>,
        input: Input<'_>,
        filled: u64,
        halt: Halt,
    ) -> Pending {
        let (info, width, mut spelling) = (self.key_table.info, places.len(), self.usual());
        let mut filling = StreamSlots::new(self.key_table, places, &mut spelling.keys, filled);
        match (info.style, input) {
            (_, Input::Absent) if info.is_variant => {}
            (_, Input::Absent) => return Some(missing(TypeName((self.name)()))),
            (Style::Unit, Input::Blank) => {}
            // csv writes a unit struct as its name.
            (Style::Unit, Input::Text(text)) if Held::habits().is_flat && text == info.name => {}
            (Style::Newtype, input) => filling.put(0, input),
            (_, Input::Object(entries)) if entries.is_tag() => {
                return Some(read::behind_tag(TypeName((self.name)())));
            }
            (_, Input::Object(entries)) => filling.entries(entries, halt),
            (_, Input::List(items)) if read::is_listed::<Held>(info) => {
                let _all = (0..width).all(|slot| filling.take(items, slot));
                match items.finish() {
                    length if length > width => return Some(wrong_length(length, width)),
                    _ => spelling.is_listed = true,
                }
            }
            (_, other) => return self.rewritten(places, other).err(),
        }
        match filling.finish() {
            None if self.key_table.is_checked => self.spelling = Some(spelling),
            failed => return spelling.keys.failures(failed, spelling.is_listed),
        }
        None
    }

    /// For a value that is not written as the record is.
    fn rewritten(&mut self, places: Places<'_, '_>, input: Input<'_>) -> Read<()> {
        let data = match input {
            // Only a language makes a record of a list that is not empty.
            Input::List(items) if !MakesContainers::<Ctx>::VALUE => {
                Held::List(Vec::from_iter((items.finish() > 0).then_some(Held::Blank)))
            }
            other => attempt!(Held::hold(other)),
        };
        let (style, name) = (self.key_table.info.style, TypeName((self.name)()));
        let parts = attempt!(parts::<Ctx::Rules, Held, CastError>(data, style, places.len(), name));
        let mut again = |entries| {
            Held::of(entries)
                .replay(|object| self.fill(places, object))
                .map_or(Outcome::Done(()), Outcome::Failed)
        };
        match parts {
            read::Rewritten::Keyed(entries) => again(entries),
            read::Rewritten::Wrapped(entries) => wrapping::<Ctx, _, _>(WRAPPED, || again(entries)),
        }
    }
}
