//! Driving a serde format. Only the entry points of the parent module are generic over one too.

mod key;
mod nesting;
mod parts;
pub(super) mod table;

use alloc::string::String;
use core::{any::type_name, cell::Cell, fmt};

use serde_core::de::{
    self, DeserializeSeed, Deserializer, EnumAccess, MapAccess, SeqAccess, Visitor,
};

use self::nesting::{Nesting, visit_scalars};
use self::parts::{Ends, Entries, Items, Tagged};
use crate::dynamic::form::Form;
use crate::dynamic::node::too_deep;
use crate::error::Pending;
use crate::number::Num;
use crate::scalar::Atom;
use crate::serde::data::{Held, Numeral};
use crate::serde::input::{Input, Place};
use crate::value::DEEPEST;

/// The one key of the objects in which serde_json passes the digits of a number, and toml a date.
const JSON_NUMBER: &[u8] = b"$serde_json::private::Number";
const TOML_DATE: &[u8] = b"$__toml_private_datetime";

/// Whether the format has no parts inside parts, and would guess a type for any value that is not asked for as text.
///
/// The csv crate would make the number 7 of `007`, and nothing in serde's traits tells that from JSON's 7.
#[inline]
fn is_flat<Format>() -> bool {
    type_name::<Format>().starts_with("&mut csv")
}

/// Hands `place` a value whose type has this `form`, from a format that `is_text` or not.
pub(super) fn drive<'de, D: Deserializer<'de>>(
    deserializer: D,
    is_text: bool,
    form: Form,
    mut place: &mut dyn Place,
) -> Result<Pending, D::Error> {
    let is_text = is_text || is_flat::<D>();
    let _reading = table::Reading::start(crate::dynamic::habits::Habits { is_text });
    let is_too_deep = Cell::new(false);
    let seed = Seed::<false> {
        nesting: &Nesting { is_text, is_too_deep: &is_too_deep, depth: 0 },
        place: &mut place,
    };
    let failed = match form {
        _ if !is_text => deserializer.deserialize_any(seed),
        Form::Scalar | Form::Nothing => deserializer.deserialize_str(seed),
        Form::List => deserializer.deserialize_seq(seed),
        Form::Object | Form::Mixed => deserializer.deserialize_map(seed),
    }?;
    Ok(if is_too_deep.get() { Some(too_deep()) } else { failed })
}

/// Hands a value to its place. `IN_RECORD` only gives the loop over the keys of a record a type of its own.
///
/// It is two words, which go in registers. A third would be written to memory, and read back with a stall.
struct Seed<'a, 'b, const IN_RECORD: bool> {
    nesting: &'a Nesting<'a>,
    place: &'a mut &'b mut dyn Place,
}

impl<'de, const IN_RECORD: bool> DeserializeSeed<'de> for Seed<'_, '_, IN_RECORD> {
    type Value = Pending;

    #[inline]
    fn deserialize<D: Deserializer<'de>>(self, deserializer: D) -> Result<Pending, D::Error> {
        if is_flat::<D>() || self.nesting.is_text && !self.place.has_parts() {
            deserializer.deserialize_str(self)
        } else {
            deserializer.deserialize_any(self)
        }
    }
}

impl<'de, const IN_RECORD: bool> Visitor<'de> for Seed<'_, '_, IN_RECORD> {
    type Value = Pending;

    visit_scalars!("a value, or text for `FromText`", |self, atom| self
        .place
        .put(&mut Input::of(&atom)));

    #[inline]
    fn visit_str<E>(self, text: &str) -> Result<Pending, E> {
        let mut input =
            if text.is_empty() && self.nesting.is_text { Input::Blank } else { Input::Text(text) };
        Ok(self.place.put(&mut input))
    }

    fn visit_bytes<E>(self, bytes: &[u8]) -> Result<Pending, E> {
        let list = Held::List(
            bytes.iter().map(|&byte| Held::Atom(Atom::Number(Num::Signed(byte.into())))).collect(),
        );
        Ok(list.replay(|mut input| self.place.put(&mut input)))
    }

    fn visit_some<D: Deserializer<'de>>(self, deserializer: D) -> Result<Pending, D::Error> {
        Seed::<false> { nesting: &self.nesting.inside()?, place: self.place }
            .deserialize(deserializer)
    }

    fn visit_newtype_struct<D: Deserializer<'de>>(
        self,
        deserializer: D,
    ) -> Result<Pending, D::Error> {
        self.visit_some(deserializer)
    }

    #[inline(never)]
    fn visit_seq<A: SeqAccess<'de>>(self, access: A) -> Result<Pending, A::Error> {
        if self.nesting.depth >= DEEPEST {
            return self.nesting.visit_seq(access).map(|()| Some(too_deep()));
        }
        let mut items = Items::beside(access, self.nesting.inside()?);
        let failed = self.place.put(&mut Input::List(&mut items));
        items.end().map(|()| failed)
    }

    #[inline(never)]
    fn visit_map<A: MapAccess<'de>>(self, access: A) -> Result<Pending, A::Error> {
        if self.nesting.depth >= DEEPEST {
            return self.nesting.visit_map(access).map(|()| Some(too_deep()));
        }
        let mut entries = Entries::beside(access, self.nesting.inside()?);
        let failed = match if is_flat::<A>() { None } else { entries.1.first_key(&mut entries.0) } {
            Some(JSON_NUMBER) => {
                let numeral = Numeral(entries.0.next_value()?);
                return Ok(self.place.put(&mut Input::Numeral(&numeral)));
            }
            Some(TOML_DATE) => return self.visit_str(&entries.0.next_value::<String>()?),
            _ => self.place.put(&mut Input::Object(&mut entries)),
        };
        entries.end().map(|()| failed)
    }

    fn visit_enum<A: EnumAccess<'de>>(self, access: A) -> Result<Pending, A::Error> {
        self.visit_map(Tagged::Name(access))
    }
}
