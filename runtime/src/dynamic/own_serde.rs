//! Reading a foreign type by its own `Deserialize`, and writing it by its own `Serialize`.

use alloc::string::String;

use serde_core::de::value::{Error, MapAccessDeserializer, MapDeserializer, SeqDeserializer};
use serde_core::de::{Deserialize, Deserializer, Error as _, IntoDeserializer, Visitor};

use super::instances::ReadsItself;
use super::node::{Node, View};
use super::read::is_nothing;
use crate::engine::prelude::*;
use crate::error::OneLine;
use crate::number::{Num, Number, Policy};

// The deserializer lends nothing, so it serves any lifetime. `DeserializeOwned` could not be probed, since the compiler
// only checks lifetimes after it has chosen a method.
impl<T: Deserialize<'static>> ReadsItself<T> for Yes {
    fn read<N: Node, Errors: Report>(node: N) -> Outcome<T, Errors> {
        match T::deserialize(Fed::Node(node)) {
            Ok(value) => Outcome::Done(value),
            Err(reason) => Outcome::fail(|| {
                failure!(
                    Rejected,
                    "this is not a valid {}: {}",
                    TypeName::of::<T>(),
                    OneLine(&reason)
                )
            }),
        }
    }
}

#[cfg(feature = "serde_json")]
impl<Src: serde_core::Serialize, HasText: crate::convert::foreign::abilities::MaybeDisplay<Src>>
    Step<Src, serde_json::Value> for super::instances::Serialized<HasText>
{
    fn step<Errors: Report>(source: Src) -> Outcome<serde_json::Value, Errors> {
        match (serde_json::to_value(&source), HasText::shown(&source)) {
            (Ok(json), _) => Outcome::Done(json),
            // `=>` cannot fail, and only compiles for a type that has text.
            (Err(_), Shown::Display(text)) if !Errors::FALLIBLE => {
                Outcome::Done(crate::convert::foreign::rules::display(text).into())
            }
            (Err(reason), _) => Outcome::fail(|| {
                failure!(
                    Rejected,
                    "this {} cannot be written as JSON: {}",
                    TypeName::of::<Src>(),
                    OneLine(&reason)
                )
            }),
        }
    }
}

/// A node, or the key of one, as a serde format. With one type for both, a visitor is compiled once.
enum Fed<N> {
    Node(N),
    Key(String),
}

impl<N: Node> Fed<N> {
    fn view(&self) -> View<'_> {
        match self {
            Self::Node(node) => node.view(),
            Self::Key(key) => View::Atom(Atom::Text(key)),
        }
    }

    /// The text, if it stands for every scalar.
    fn spelt(&self) -> Option<&str> {
        match self.view() {
            View::Atom(Atom::Text(text)) if matches!(self, Self::Key(_)) || N::habits().is_text => {
                Some(text)
            }
            _ => None,
        }
    }

    /// The node, which the caller has seen to have parts.
    fn into_node(self) -> N {
        if let Self::Node(node) = self { node } else { proved() }
    }

    fn entries<'de>(self) -> MapDeserializer<'de, impl Iterator<Item = (Self, Self)>, Error> {
        let entries = self.into_node().entries();
        MapDeserializer::new(
            entries.map(|(key, value)| (Self::Key(key.into_string()), Self::Node(value))),
        )
    }
}

impl<N: Node> IntoDeserializer<'_, Error> for Fed<N> {
    type Deserializer = Self;

    fn into_deserializer(self) -> Self {
        self
    }
}

/// The methods for scalars, each of which parses text as this type.
macro_rules! scalars {
    ($($parsed:ty, $visit:ident: $($method:ident)*;)*) => {$($(
        fn $method<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, Error> {
            match self.spelt() {
                Some(text) => visitor.$visit(text.parse::<$parsed>().map_err(Error::custom)?),
                _ => self.deserialize_any(visitor),
            }
        }
    )*)*};
}

impl<'de, N: Node> Deserializer<'de> for Fed<N> {
    type Error = Error;

    fn deserialize_any<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, Error> {
        match self.view() {
            View::Atom(Atom::Null | Atom::Undefined) => visitor.visit_unit(),
            View::Atom(Atom::Bool(value)) => visitor.visit_bool(value),
            View::Atom(Atom::Text(text)) => visitor.visit_str(text),
            View::Atom(Atom::Number(number)) => match number {
                Num::Single(x) => visitor.visit_f32(x),
                Num::Double(x) => visitor.visit_f64(x),
                Num::Signed(x) => match (u64::try_from(x), i64::try_from(x)) {
                    (Ok(x), _) => visitor.visit_u64(x),
                    (_, Ok(x)) => visitor.visit_i64(x),
                    _ => visitor.visit_i128(x),
                },
                Num::Unsigned(x) => match u64::try_from(x) {
                    Ok(x) => visitor.visit_u64(x),
                    Err(_) => visitor.visit_u128(x),
                },
                Num::Wide(..) => visitor.visit_string(number.to_text()),
            },
            View::List(_) => SeqDeserializer::new(self.into_node().values().map(Self::Node))
                .deserialize_any(visitor),
            _ => self.entries().deserialize_any(visitor),
        }
    }

    scalars! {
        bool, visit_bool: deserialize_bool;
        i64, visit_i64: deserialize_i8 deserialize_i16 deserialize_i32 deserialize_i64;
        u64, visit_u64: deserialize_u8 deserialize_u16 deserialize_u32 deserialize_u64;
        i128, visit_i128: deserialize_i128;
        u128, visit_u128: deserialize_u128;
        f64, visit_f64: deserialize_f32 deserialize_f64;
    }

    fn deserialize_option<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, Error> {
        if matches!(&self, Self::Node(node) if is_nothing(node)) {
            visitor.visit_none()
        } else {
            visitor.visit_some(self)
        }
    }

    fn deserialize_newtype_struct<V: Visitor<'de>>(
        self,
        _: &'static str,
        visitor: V,
    ) -> Result<V::Value, Error> {
        visitor.visit_newtype_struct(self)
    }

    fn deserialize_enum<V: Visitor<'de>>(
        self,
        _: &'static str,
        _: &'static [&'static str],
        visitor: V,
    ) -> Result<V::Value, Error> {
        match self.view() {
            View::Atom(Atom::Text(name)) => visitor.visit_enum(name.into_deserializer()),
            View::Object(1, _) => visitor.visit_enum(MapAccessDeserializer::new(self.entries())),
            _ => self.deserialize_any(visitor),
        }
    }

    /// The bytes of a format are held as a list of numbers.
    fn deserialize_bytes<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, Error> {
        let byte = |part: N| match part.view() {
            View::Atom(Atom::Number(number)) => u8::from_num(number, Policy::EXACT).ok(),
            _ => None,
        };
        let bytes = match (&self, self.view()) {
            (Self::Node(node), View::List(_)) if N::habits().is_binary => {
                node.clone().values().map(byte).collect()
            }
            _ => None,
        };
        match bytes {
            Some(bytes) => visitor.visit_byte_buf(bytes),
            None => self.deserialize_any(visitor),
        }
    }

    fn deserialize_byte_buf<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, Error> {
        self.deserialize_bytes(visitor)
    }

    fn is_human_readable(&self) -> bool {
        !N::habits().is_binary
    }

    serde_core::forward_to_deserialize_any! {
        char str string unit unit_struct seq tuple tuple_struct map struct identifier ignored_any
    }
}
