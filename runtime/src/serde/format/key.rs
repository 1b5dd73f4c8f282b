//! The text of a key, which is only copied if the format does not lend it.

use alloc::string::{String, ToString};
use core::fmt;

use serde_core::de::{self, DeserializeSeed, Deserializer, Visitor};

use super::level::visit_scalars;
use crate::number::Num;
use crate::scalar::Atom;

#[derive(Default)]
pub(super) struct Key<'de> {
    lent: Option<&'de [u8]>,
    /// The same, if it is known to be text.
    checked: Option<&'de str>,
    copied: String,
}

impl Key<'_> {
    #[inline]
    pub(super) fn bytes(&self) -> &[u8] {
        self.lent.unwrap_or_else(|| self.copy())
    }

    #[cold]
    #[inline(never)]
    fn copy(&self) -> &[u8] {
        self.copied.as_bytes()
    }

    pub(super) fn text<E: de::Error>(&self) -> Result<&str, E> {
        match (self.lent, self.checked) {
            (None, _) => Ok(&self.copied),
            (_, Some(text)) => Ok(text),
            (Some(bytes), None) => str::from_utf8(bytes).map_err(not_utf8),
        }
    }
}

struct KeyText<'a, 'de>(&'a mut Key<'de>);

impl KeyText<'_, '_> {
    const EXPECTED: &'static str = "a key that is text, a number or a boolean";

    fn copy(self, text: &str) {
        self.0.lent = None;
        self.0.copied.clear();
        self.0.copied.push_str(text);
    }
}

impl<'de> DeserializeSeed<'de> for &mut Key<'de> {
    type Value = ();

    #[inline]
    fn deserialize<D: Deserializer<'de>>(self, deserializer: D) -> Result<(), D::Error> {
        deserializer.deserialize_any(KeyText(self))
    }
}

impl<'de> Visitor<'de> for KeyText<'_, 'de> {
    type Value = ();

    visit_scalars!(|self, atom| self.copy(&if let Atom::Number(number) = atom {
        number.to_text()
    } else {
        atom.to_string()
    }));

    #[inline]
    fn visit_borrowed_str<E>(self, text: &'de str) -> Result<(), E> {
        (self.0.lent, self.0.checked) = (Some(text.as_bytes()), Some(text));
        Ok(())
    }

    fn visit_str<E>(self, text: &str) -> Result<(), E> {
        self.copy(text);
        Ok(())
    }

    #[inline]
    fn visit_borrowed_bytes<E>(self, bytes: &'de [u8]) -> Result<(), E> {
        (self.0.lent, self.0.checked) = (Some(bytes), None);
        Ok(())
    }

    fn visit_bytes<E: de::Error>(self, bytes: &[u8]) -> Result<(), E> {
        self.visit_str(str::from_utf8(bytes).map_err(not_utf8)?)
    }
}

#[cold]
fn not_utf8<E: de::Error>(error: core::str::Utf8Error) -> E {
    E::custom(format_args!("a key is not UTF-8: {error}"))
}
