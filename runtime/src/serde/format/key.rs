//! The text of a key, which is only copied if the format does not lend it.

use alloc::string::{String, ToString};
use core::fmt;

use serde_core::de::{self, DeserializeSeed, Deserializer, Visitor};

use super::nesting::visit_scalars;
use crate::number::Num;
use crate::scalar::Atom;

/// The bytes of a key, which nobody may have checked to be text, or nothing if it has been copied.
pub(super) type Lent<'de> = Option<&'de [u8]>;

/// Reads a key, and copies it to the string if it must. The flag says whether the format would guess a type for the key.
/// `IN_RECORD` is as in [`Seed`](super::Seed).
pub(super) struct KeySeed<'a, const IN_RECORD: bool>(pub(super) &'a mut String, pub(super) bool);

impl<const IN_RECORD: bool> KeySeed<'_, IN_RECORD> {
    #[inline(never)]
    fn copy<'de>(self, text: &str) -> Lent<'de> {
        self.0.clear();
        self.0.push_str(text);
        None
    }
}

impl<'de, const IN_RECORD: bool> DeserializeSeed<'de> for KeySeed<'_, IN_RECORD> {
    type Value = Lent<'de>;

    #[inline]
    fn deserialize<D: Deserializer<'de>>(self, deserializer: D) -> Result<Lent<'de>, D::Error> {
        if self.1 { deserializer.deserialize_str(self) } else { deserializer.deserialize_any(self) }
    }
}

impl<'de, const IN_RECORD: bool> Visitor<'de> for KeySeed<'_, IN_RECORD> {
    type Value = Lent<'de>;

    visit_scalars!("a key that is text, a number or a boolean", |self, atom| Ok(self.copy(
        &match atom {
            Atom::Number(number) => number.to_text(),
            Atom::Bool(value) => value.to_string(),
            _ => "null".into(),
        }
    )));

    #[inline]
    fn visit_borrowed_str<E>(self, text: &'de str) -> Result<Lent<'de>, E> {
        Ok(Some(text.as_bytes()))
    }

    #[inline]
    fn visit_str<E>(self, text: &str) -> Result<Lent<'de>, E> {
        Ok(self.copy(text))
    }

    #[inline]
    fn visit_borrowed_bytes<E>(self, bytes: &'de [u8]) -> Result<Lent<'de>, E> {
        Ok(Some(bytes))
    }

    fn visit_bytes<E: de::Error>(self, bytes: &[u8]) -> Result<Lent<'de>, E> {
        self.visit_str(as_text(bytes)?)
    }
}

pub(super) fn as_text<E: de::Error>(key: &[u8]) -> Result<&str, E> {
    str::from_utf8(key).map_err(|error| E::custom(format_args!("a key is not UTF-8: {error}")))
}
