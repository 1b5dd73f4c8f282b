//! How deep a value is, and skipping one.

use core::{cell::Cell, fmt};

use serde_core::de::{
    self, DeserializeSeed, Deserializer, EnumAccess, MapAccess, SeqAccess, Visitor,
};

use super::parts::Tagged;
use super::table::is_end_of_row;
use crate::dynamic::habits::Habits;
use crate::dynamic::node::too_deep;
use crate::number::Num;
use crate::scalar::Atom;
use crate::value::DEEPEST;

/// Implements the methods of `Visitor` for scalars, each of which ends in `$finish`.
macro_rules! visit_scalars {
    ($expected:literal, |$this:ident, $atom:ident| $finish:expr) => {
        visit_scalars! { @each |$this, $atom| $finish;
            visit_bool(value: bool) => Atom::Bool(value);
            visit_i64(value: i64) => Atom::Number(Num::Signed(value.into()));
            visit_i128(value: i128) => Atom::Number(Num::Signed(value));
            visit_u128(value: u128) => Atom::Number(Num::Unsigned(value));
            visit_f32(value: f32) => Atom::Number(Num::Single(value));
            visit_f64(value: f64) => Atom::Number(Num::Double(value));
            visit_unit() => Atom::Undefined;
            visit_none() => Atom::Null;
        }

        #[inline]
        fn visit_u64<E: de::Error>(self, value: u64) -> Result<Self::Value, E> {
            match i64::try_from(value) {
                Ok(value) => self.visit_i64(value),
                Err(_) => self.visit_u128(value.into()),
            }
        }

        fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
            f.write_str($expected)
        }
    };
    (@each |$this:ident, $atom:ident| $finish:expr; $($method:ident($($value:ident: $type:ty)?) => $made:expr;)*) => {$(
        #[inline]
        fn $method<E: de::Error>($this, $($value: $type)?) -> Result<Self::Value, E> {
            let $atom = $made;
            $finish
        }
    )*};
}
pub(super) use visit_scalars;

/// Where a value is. As a seed, it skips the value.
#[derive(Clone, Copy)]
pub(super) struct Nesting<'a> {
    pub(super) habits: Habits,
    /// Set if any value of the input is nested too deep.
    pub(super) is_too_deep: &'a Cell<bool>,
    /// How many lists and objects are around it.
    pub(super) depth: usize,
}

impl Nesting<'_> {
    /// The nesting of the parts of a value.
    #[inline]
    pub(super) fn inside<E: de::Error>(self) -> Result<Self, E> {
        if self.depth >= DEEPEST {
            self.is_too_deep.set(true);
            // A format that cannot skip without recursion would run out of stack.
            if self.depth >= 2 * DEEPEST {
                return Err(E::custom(too_deep()));
            }
        }
        Ok(Self { depth: self.depth + 1, ..self })
    }
}

impl<'de> DeserializeSeed<'de> for &Nesting<'_> {
    type Value = ();

    #[inline]
    fn deserialize<D: Deserializer<'de>>(self, deserializer: D) -> Result<(), D::Error> {
        if self.habits.is_text || self.depth > DEEPEST {
            deserializer
                .deserialize_ignored_any(self)
                .or_else(|error| if is_end_of_row(&error) { Ok(()) } else { Err(error) })
        } else {
            deserializer.deserialize_any(self)
        }
    }
}

impl<'de> Visitor<'de> for &Nesting<'_> {
    type Value = ();

    visit_scalars!("any value", |self, _atom| Ok(()));

    #[inline]
    fn visit_str<E>(self, _: &str) -> Result<(), E> {
        Ok(())
    }

    fn visit_bytes<E>(self, _: &[u8]) -> Result<(), E> {
        Ok(())
    }

    fn visit_some<D: Deserializer<'de>>(self, deserializer: D) -> Result<(), D::Error> {
        self.inside()?.deserialize(deserializer)
    }

    fn visit_newtype_struct<D: Deserializer<'de>>(self, deserializer: D) -> Result<(), D::Error> {
        self.visit_some(deserializer)
    }

    fn visit_seq<A: SeqAccess<'de>>(self, mut access: A) -> Result<(), A::Error> {
        let inside = self.inside()?;
        while access.next_element_seed(&inside)?.is_some() {}
        Ok(())
    }

    fn visit_map<A: MapAccess<'de>>(self, mut access: A) -> Result<(), A::Error> {
        let inside = self.inside()?;
        while access.next_entry_seed(&inside, &inside)?.is_some() {}
        Ok(())
    }

    fn visit_enum<A: EnumAccess<'de>>(self, access: A) -> Result<(), A::Error> {
        self.visit_map(Tagged::Name(access))
    }
}
