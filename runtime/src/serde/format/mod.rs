//! Driving a serde format. Only the entry points of the parent module are generic over one too.

mod key;
mod nesting;
mod parts;
pub(super) mod table;
mod unusual;

use alloc::string::String;
use core::{cell::Cell, fmt};

use serde_core::de::{
    self, DeserializeSeed, Deserializer, EnumAccess, MapAccess, SeqAccess, VariantAccess, Visitor,
};

use self::key::KeySeed;
use self::nesting::{Nesting, visit_scalars};
use self::parts::{Ends, Entries, Items, Tagged};
use crate::dynamic::habits::Habits;
use crate::dynamic::node::too_deep;
use crate::error::Pending;
use crate::number::Num;
use crate::scalar::Atom;
use crate::serde::ask::Sort;
use crate::serde::input::{Input, Place};
use crate::value::DEEPEST;

/// Hands `place` a value. The caller may know that the format `is_text`.
pub(super) fn drive<'de, D: Deserializer<'de>>(
    deserializer: D,
    is_text: bool,
    mut place: &mut dyn Place,
) -> Result<Pending, D::Error> {
    let known = table::of::<D::Error>();
    let (is_text, is_binary) = (is_text || known.is_text, !deserializer.is_human_readable());
    let habits =
        Habits { is_stream: true, is_binary, is_text, guesses: is_text || known.guesses, ..known };
    let (_reading, is_too_deep) = (table::Reading::start(habits), Cell::new(false));
    let seed = Seed::<false> {
        nesting: &Nesting { habits, is_too_deep: &is_too_deep, depth: 0 },
        place: &mut place,
    };
    // A row of text is never `None` as a whole, though its first cell may be empty.
    let failed = if habits.guesses {
        seed.ask(deserializer, !is_text)
    } else {
        deserializer.deserialize_any(seed)
    }?;
    Ok(if is_too_deep.get() { Some(too_deep()) } else { failed })
}

/// Hands a value to its place. `IN_RECORD` gives the loop over the keys of a record a type of its own. In a row of cells, such a
/// value is one cell.
///
/// It is two words, which go in registers. A third would be written to memory, and read back with a stall.
struct Seed<'a, 'b, const IN_RECORD: bool> {
    nesting: &'a Nesting<'a>,
    place: &'a mut &'b mut dyn Place,
}

impl<'de, const IN_RECORD: bool> Seed<'_, '_, IN_RECORD> {
    /// Asks a format that would guess for the value as its target is. The value `may_be_none` unless it is the content of a `Some`.
    #[inline(never)]
    fn ask<D: Deserializer<'de>>(
        self,
        deserializer: D,
        may_be_none: bool,
    ) -> Result<Pending, D::Error> {
        let (ask, Nesting { habits, depth, .. }) = (self.place.ask(), *self.nesting);
        match ask.sort {
            Sort::Any if habits.is_text && depth == 0 => deserializer.deserialize_map(self),
            sort if habits.is_flat
                && depth > 0
                && !matches!(sort, Sort::List | Sort::Struct(_)) =>
            {
                self.cell(deserializer)
            }
            sort if ask.is_optional
                && may_be_none
                && (habits.is_text || matches!(sort, Sort::Text)) =>
            {
                deserializer.deserialize_option(self)
            }
            Sort::Text => deserializer.deserialize_str(self),
            _ if !habits.is_text => deserializer.deserialize_any(self),
            Sort::Any | Sort::Nothing | Sort::Names if depth > 0 => {
                deserializer.deserialize_any(self)
            }
            Sort::List => deserializer.deserialize_seq(self),
            Sort::Struct(Some(info)) => {
                deserializer.deserialize_struct(info.name, info.texts, self)
            }
            Sort::Struct(None) | Sort::Map | Sort::Nothing => deserializer.deserialize_map(self),
            _ => deserializer.deserialize_str(self),
        }
    }

    /// Reads one cell of a row. A row that has ended lacks the value.
    #[inline]
    fn cell<D: Deserializer<'de>>(self, deserializer: D) -> Result<Pending, D::Error> {
        let Self { nesting, place } = self;
        match deserializer.deserialize_str(Seed::<IN_RECORD> { nesting, place: &mut *place }) {
            Err(error) if table::is_end_of_row(&error) => Ok(place.put(&mut Input::Absent)),
            read => read,
        }
    }
}

impl<'de, const IN_RECORD: bool> DeserializeSeed<'de> for Seed<'_, '_, IN_RECORD> {
    type Value = Pending;

    #[inline]
    fn deserialize<D: Deserializer<'de>>(self, deserializer: D) -> Result<Pending, D::Error> {
        if IN_RECORD && table::of::<D::Error>().is_flat {
            self.cell(deserializer)
        } else if self.nesting.habits.guesses {
            Seed::<false> { nesting: self.nesting, place: self.place }.ask(deserializer, true)
        } else {
            deserializer.deserialize_any(self)
        }
    }
}

/// Hands one cell of a row to its place, outside the loop over the keys of a record.
struct CellSeed<'a, 'b>(Seed<'a, 'b, false>);

impl<'de> DeserializeSeed<'de> for CellSeed<'_, '_> {
    type Value = Pending;

    fn deserialize<D: Deserializer<'de>>(self, deserializer: D) -> Result<Pending, D::Error> {
        self.0.cell(deserializer)
    }
}

impl<'de, const IN_RECORD: bool> Visitor<'de> for Seed<'_, '_, IN_RECORD> {
    type Value = Pending;

    visit_scalars!("a value, or text for `FromText`", |self, atom| match atom {
        Atom::Null | Atom::Undefined =>
            unusual::nothing(*self.place, atom, &self.nesting.habits).map_err(de::Error::custom),
        _ => Ok(self.place.put(&mut Input::of(&atom))),
    });

    #[inline]
    fn visit_str<E>(self, text: &str) -> Result<Pending, E> {
        let mut input = if text.is_empty() && self.nesting.habits.is_text {
            Input::Blank
        } else {
            Input::Text(text)
        };
        Ok(self.place.put(&mut input))
    }

    fn visit_bytes<E>(self, bytes: &[u8]) -> Result<Pending, E> {
        Ok(unusual::bytes(*self.place, bytes, &self.nesting.habits))
    }

    fn visit_some<D: Deserializer<'de>>(self, deserializer: D) -> Result<Pending, D::Error> {
        let content = Seed::<false> { nesting: &self.nesting.inside()?, place: self.place };
        if self.nesting.habits.guesses {
            content.ask(deserializer, false)
        } else {
            deserializer.deserialize_any(content)
        }
    }

    fn visit_newtype_struct<D: Deserializer<'de>>(
        self,
        deserializer: D,
    ) -> Result<Pending, D::Error> {
        self.visit_some(deserializer)
    }

    #[inline(never)]
    fn visit_seq<A: SeqAccess<'de>>(self, access: A) -> Result<Pending, A::Error> {
        let Nesting { habits, depth, .. } = self.nesting;
        if *depth >= DEEPEST {
            return self.nesting.visit_seq(access).map(|()| Some(too_deep()));
        }
        let leaves_rest =
            habits.is_flat && (*depth > 0 || matches!(self.place.ask().sort, Sort::Struct(_)));
        let mut items = Items::beside(access, self.nesting.inside()?, leaves_rest);
        let failed = self.place.put(&mut Input::List(&mut items));
        items.end().map(|()| failed)
    }

    #[inline]
    fn visit_map<A: MapAccess<'de>>(self, access: A) -> Result<Pending, A::Error> {
        object(self.nesting, *self.place, access, false)
    }

    fn visit_enum<A: EnumAccess<'de>>(self, access: A) -> Result<Pending, A::Error> {
        if self.place.ask().takes_tag() && !self.nesting.habits.has_number_tags {
            return object(self.nesting, *self.place, Tagged::Name(access), true);
        }
        let (_, content) = access.variant_seed(KeySeed::<false>(&mut String::new(), false))?;
        content.newtype_variant_seed(Seed::<false> {
            nesting: &self.nesting.inside()?,
            place: self.place,
        })
    }
}

/// Hands `place` an object, or a tag and its value if the pair `is_tag`.
#[inline(never)]
fn object<'de, A: MapAccess<'de>>(
    nesting: &Nesting<'_>,
    place: &mut dyn Place,
    access: A,
    is_tag: bool,
) -> Result<Pending, A::Error> {
    if nesting.depth >= DEEPEST {
        return nesting.visit_map(access).map(|()| Some(too_deep()));
    }
    let mut entries = Entries::beside(access, nesting.inside()?, is_tag);
    let failed = match if table::of::<A::Error>().is_flat {
        None
    } else {
        entries.1.first_key(&mut entries.0)
    } {
        Some(unusual::JSON_NUMBER | unusual::TOML_DATE) => {
            unusual::private_key(place, &mut entries)
        }
        _ => place.put(&mut Input::Object(&mut entries)),
    };
    entries.end().map(|()| failed)
}
