//! serde's traits for the types of this crate.

use serde_core::ser::{Error as _, SerializeStruct};
use serde_core::{Deserialize, Deserializer, Serialize, Serializer, de};

use super::ask::{Ask, Sort};
use super::data::Held;
use super::format;
use super::input::{Input, Read, place, store, taken};
use crate::convert::flags::rules as flags;
use crate::dynamic::node::{Node, View, too_deep};
use crate::dynamic::read::code;
use crate::engine::prelude::*;
use crate::error::Failure;
use crate::flags::{Flag, Flags};
use crate::number::{Num, Number, Policy};
use crate::value::{DEEPEST, Value};

/// What `read` makes of a value, from a format that `is_text` or not.
fn through<'de, D: Deserializer<'de>, T>(
    deserializer: D,
    is_text: bool,
    read: fn(Input<'_>) -> Read<T>,
) -> Result<T, D::Error> {
    let mut value = None;
    let put = |input: Input<'_>| store(&mut value, read(input));
    let failed =
        format::drive(deserializer, is_text, &mut place(const { &Ask::new(Sort::Names) }, put))?;
    taken(value, failed).into_result().map_err(de::Error::custom)
}

/// As its text.
impl<M: Flag> Serialize for Flags<M> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_str(self)
    }
}

/// From its text, its number, a list of names, or null.
impl<'de, M: Flag> Deserialize<'de> for Flags<M> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        fn read<M: Flag>(input: Input<'_>) -> Read<Flags<M>> {
            match input {
                _ if input.is_nothing() => Outcome::Done(Flags::empty()),
                Input::Text(text) => flags::from_text(text),
                Input::List(items) => {
                    let mut all = Flags::empty();
                    while let Some(members) = items.next(const { &Ask::new(Sort::Name) }, read) {
                        all |= attempt!(members);
                    }
                    Outcome::Done(all)
                }
                other => match other.view() {
                    View::Atom(Atom::Number(number)) => flags::from_number(
                        attempt!(code::<Held, Flags<M>, CastError>(number)),
                        false,
                    ),
                    other => Outcome::Failed(other.unexpected(&TypeName::of::<Flags<M>>())),
                },
            }
        }
        let is_text = !deserializer.is_human_readable();
        through(deserializer, is_text, read)
    }
}

/// As its shortest text, since no format has a number that holds it.
#[cfg(feature = "decimal")]
impl Serialize for crate::Decimal {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.serialize_str(&self.view().to_text())
    }
}

/// From text or a number.
#[cfg(feature = "decimal")]
impl<'de> Deserialize<'de> for crate::Decimal {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let is_text = !deserializer.is_human_readable();
        <Self as super::reader::Readable<crate::rules::Exact>>::read(deserializer, is_text)?
            .map_err(de::Error::custom)
    }
}

/// As the JSON that it casts to. It fails for an instance or a resource, and if it is nested deeper than 256.
impl Serialize for Value {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        if self.is_deeper_than(DEEPEST) {
            Err(S::Error::custom(too_deep()))
        } else {
            Shallow(self).serialize(serializer)
        }
    }
}

/// A value whose depth has been checked.
struct Shallow<'a>(&'a Value);

impl Serialize for Shallow<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let habits = format::table::of::<S::Error>();
        let has_infinity = habits.has_infinity || !serializer.is_human_readable();
        match self.0.view() {
            View::Atom(Atom::Null | Atom::Undefined) if habits.drops_names => {
                serializer.serialize_none()
            }
            View::Atom(Atom::Null | Atom::Undefined) => serializer.serialize_unit(),
            View::Atom(Atom::Bool(value)) => serializer.serialize_bool(value),
            View::Atom(Atom::Text(text)) => serializer.serialize_str(text),
            View::Atom(Atom::Number(number)) => match number {
                Num::Double(x) if x.is_finite() || has_infinity => serializer.serialize_f64(x),
                Num::Single(x) if x.is_finite() || has_infinity => {
                    serializer.serialize_f64(x.into())
                }
                _ => match (
                    i64::from_num(number, Policy::EXACT),
                    u64::from_num(number, Policy::EXACT),
                ) {
                    (Ok(x), _) => serializer.serialize_i64(x),
                    (_, Ok(x)) => serializer.serialize_u64(x),
                    _ => serializer.serialize_str(&number.to_text()),
                },
            },
            View::List(_) => serializer.collect_seq(Node::values(self.0).map(Self)),
            View::Keyed(_) | View::Object(..) => serializer
                .collect_map(self.0.entries().map(|(key, value)| (key.into_string(), Self(value)))),
            other => Err(S::Error::custom(format_args!("{other} cannot be serialised"))),
        }
    }
}

/// From any data. It fails if a key comes twice, and if the data is nested deeper than 256.
impl<'de> Deserialize<'de> for Value {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        through(deserializer, false, |input| Held::hold(input).map(Node::into_value))
    }
}

/// As the list of its failures.
impl Serialize for CastError {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_seq(self.failures())
    }
}

/// As its `path`, its `kind` and its `message`, which are all text. The kind is the name of its variant.
impl Serialize for Failure {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let mut fields = serializer.serialize_struct("Failure", 3)?;
        fields.serialize_field("path", &format_args!("{}", self.path()))?;
        fields.serialize_field("kind", &format_args!("{:?}", self.kind()))?;
        fields.serialize_field("message", self.message())?;
        fields.end()
    }
}
