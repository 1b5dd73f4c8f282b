//! Driving a serde format. Nothing else in this module is generic over one.

mod key;
mod level;
mod parts;

use core::{any::type_name, cell::Cell, fmt};

use serde_core::de::{
    self, DeserializeSeed, Deserializer, EnumAccess, MapAccess, SeqAccess, Visitor,
};

use self::level::{Level, Stream, visit_scalars};
use self::parts::{Entries, Items, Tagged};
use crate::dynamic::form::Form;
use crate::dynamic::node::too_deep;
use crate::error::{CastError, Pending};
use crate::number::Num;
use crate::scalar::Atom;
use crate::serde::data::{Data, Numeral};
use crate::serde::input::{Input, Parts, Place, Read, store, taken};
use crate::value::DEEPEST;

/// The one key of the objects in which serde_json passes the digits of a number, and toml a date.
const JSON_NUMBER: &[u8] = b"$serde_json::private::Number";
const TOML_DATE: &[u8] = b"$__toml_private_datetime";

/// Reads a value whose type has this `form`.
#[inline]
pub(super) fn read<'de, D: Deserializer<'de>, T>(
    deserializer: D,
    is_text: bool,
    form: Form,
    read: fn(Input<'_>) -> Read<T>,
) -> Result<Result<T, CastError>, D::Error> {
    let mut value = None;
    let failed =
        drive(deserializer, is_text, form, &mut |_, input| store(&mut value, read(input)))?;
    Ok(taken(value, failed).into_result())
}

fn drive<'de, D: Deserializer<'de>>(
    deserializer: D,
    is_text: bool,
    form: Form,
    place: Place<'_>,
) -> Result<Pending, D::Error> {
    // The csv crate would make the number 7 of `007`, and nothing in serde's traits tells that from JSON's 7.
    let is_flat = type_name::<D>().starts_with("&mut csv");
    let stream = Stream { is_text: is_text || is_flat, is_flat, is_too_deep: Cell::new(false) };
    let seed = Seed { level: Level { stream: &stream, depth: 0 }, has_parts: true, place, slot: 0 };
    let failed = match form {
        _ if !stream.is_text => deserializer.deserialize_any(seed),
        Form::Scalar | Form::Nothing => deserializer.deserialize_str(seed),
        Form::List => deserializer.deserialize_seq(seed),
        Form::Object | Form::Mixed => deserializer.deserialize_map(seed),
    }?;
    Ok(if stream.is_too_deep.get() { Some(too_deep()) } else { failed })
}

/// Hands a value to its place.
struct Seed<'a> {
    level: Level<'a>,
    has_parts: bool,
    place: Place<'a>,
    slot: usize,
}

impl Seed<'_> {
    const EXPECTED: &'static str = "a value, or text for `FromText`";

    #[inline]
    fn put(self, input: Input<'_>) -> Pending {
        (self.place)(self.slot, input)
    }
}

impl<'de> DeserializeSeed<'de> for Seed<'_> {
    type Value = Pending;

    #[inline]
    fn deserialize<D: Deserializer<'de>>(self, deserializer: D) -> Result<Pending, D::Error> {
        let Stream { is_text, is_flat, .. } = *self.level.stream;
        if is_text && (is_flat || !self.has_parts) {
            deserializer.deserialize_str(self)
        } else {
            deserializer.deserialize_any(self)
        }
    }
}

impl<'de> Visitor<'de> for Seed<'_> {
    type Value = Pending;

    visit_scalars!(|self, atom| self.put(Input::Atom(atom)));

    #[inline]
    fn visit_str<E>(self, text: &str) -> Result<Pending, E> {
        let input = if text.is_empty() && self.level.stream.is_text {
            Input::Blank
        } else {
            Input::Atom(Atom::Text(text))
        };
        Ok(self.put(input))
    }

    fn visit_bytes<E>(self, bytes: &[u8]) -> Result<Pending, E> {
        let list = Data::List(
            bytes.iter().map(|&byte| Data::Atom(Atom::Number(Num::Signed(byte.into())))).collect(),
        );
        Ok(list.replay(|input| self.put(input)))
    }

    fn visit_some<D: Deserializer<'de>>(self, deserializer: D) -> Result<Pending, D::Error> {
        Self { level: self.level.inside()?, ..self }.deserialize(deserializer)
    }

    fn visit_newtype_struct<D: Deserializer<'de>>(
        self,
        deserializer: D,
    ) -> Result<Pending, D::Error> {
        self.visit_some(deserializer)
    }

    fn visit_seq<A: SeqAccess<'de>>(self, access: A) -> Result<Pending, A::Error> {
        if self.level.depth >= DEEPEST {
            return self.level.visit_seq(access).map(|()| Some(too_deep()));
        }
        let mut items = Items::new(access, self.level.inside()?);
        let failed = self.put(Input::List(&mut items));
        items.end().map(|()| failed)
    }

    fn visit_map<A: MapAccess<'de>>(self, access: A) -> Result<Pending, A::Error> {
        if self.level.depth >= DEEPEST {
            return self.level.visit_map(access).map(|()| Some(too_deep()));
        }
        let mut entries = Entries::new(access, self.level.inside()?);
        let failed = match entries.raw_key() {
            Some(JSON_NUMBER) => {
                let numeral = Numeral(entries.into_text()?);
                return Ok(self.put(Input::Numeral(&numeral)));
            }
            Some(TOML_DATE) => return self.visit_str(&entries.into_text()?),
            _ => self.put(Input::Object(&mut entries)),
        };
        entries.end().map(|()| failed)
    }

    fn visit_enum<A: EnumAccess<'de>>(self, access: A) -> Result<Pending, A::Error> {
        self.visit_map(Tagged::Name(access))
    }
}
