//! `serde_json::Number` and `serde_json::Map`.
//!
//! Their shapes are those of foreign types, so that between each other, text and other foreign types
//! they move and parse as those do. The route table reads and writes them as JSON everywhere else.

use alloc::string::String;

use serde_json::{Map as JsonMap, Number as JsonNumber, Value as Json};

use super::json_number;
use super::node::{Anything, Enters, Node};
use super::read::Transfer;
use super::write::ToSink;
use crate::convert::foreign::{Abilities, Class, Explained, Foreign, Lacking};
use crate::convert::scalar::{Classified, Numeric, Takes};
use crate::engine::prelude::*;

type JsonObject = JsonMap<String, Json>;

/// One of the two types.
pub trait JsonPart: Sized {
    /// Takes it from JSON.
    fn from_json<E: Report>(json: Json) -> Outcome<Self, E>;
}

impl JsonPart for JsonNumber {
    fn from_json<E: Report>(json: Json) -> Outcome<Self, E> {
        match json {
            Json::Number(number) => Outcome::Done(number),
            Json::String(ref text) if let Some(number) = json_number::parse(text) => {
                Outcome::Done(number)
            }
            other => Outcome::fail(|| other.view().unexpected(&"a JSON number")),
        }
    }
}

impl JsonPart for JsonObject {
    fn from_json<E: Report>(json: Json) -> Outcome<Self, E> {
        match json {
            Json::Object(entries) => Outcome::Done(entries),
            Json::Array(values) if values.is_empty() => Outcome::Done(Self::new()),
            other => Outcome::fail(|| other.view().unexpected(&"a JSON object")),
        }
    }
}

macro_rules! parts {
    ($($part:ident is $class:ident, displays $displays:ty;)*) => {$(
        #[doc = "A class of foreign type."]
        pub enum $class {}

        impl Class for $class {
            type Reads = from::$part;
            type Builds = to::$part;
            type Bitflags = No;
        }

        #[diagnostic::do_not_recommend]
        impl Castable for $part {
            type Shape = Foreign<Self, Abilities<$class, $displays, Yes, Explained, Lacking, Explained>>;
        }

        impl Enters for $part {
            type Node = Json;
            type Sort = Anything;

            fn enter(self) -> Json {
                self.into()
            }
        }

        impl Enters for &$part {
            type Node = Json;
            type Sort = Anything;

            fn enter(self) -> Json {
                self.clone().into()
            }
        }
    )*};
}

parts! {
    JsonNumber is NumberClass, displays Yes;
    JsonObject is ObjectClass, displays No;
}

impl<C: Context, N: Node, T: JsonPart + Clone + 'static, F, G> Rule<C, N, T>
    for Via<strategy::ReadJsonPart, F, G>
where
    Json: Transfer<N>,
    No: Permitted<C, N, T>,
{
    type Needs = ();

    fn run<E: Report, K: Calls<Self::Needs>>(node: N) -> Outcome<T, E> {
        match node.instance().and_then(|instance| instance.downcast_ref::<T>()) {
            Some(part) => Outcome::Done(part.clone()),
            None => T::from_json(attempt!(Json::transfer(node))),
        }
    }
}

/// Whether shape `F` is sure to be a JSON number. It is implemented for "`F` is a number".
pub trait FitsJson<F> {
    /// The answer.
    type Answer: Bool;
}

impl<F> FitsJson<F> for No {
    type Answer = No;
}

impl<N: Classified> FitsJson<Numeric<N>> for Yes
where
    Numeric<i64>: Takes<Numeric<N>>,
    Numeric<u64>: Takes<Numeric<N>>,
{
    type Answer = Or<
        <Numeric<i64> as Takes<Numeric<N>>>::Exactly,
        <Numeric<u64> as Takes<Numeric<N>>>::Exactly,
    >;
}

impl<C: Context, S, T: JsonPart, F: Shape, G> Rule<C, S, T> for Via<strategy::ThroughJson, F, G>
where
    Is<route::AnyNumber, F>: FitsJson<F>,
    <Is<route::AnyNumber, F> as FitsJson<F>>::Answer: Permitted<C, F::Type, T>,
    ToSink<F, Json>: Rule<C, S, Json>,
{
    type Needs = <ToSink<F, Json> as Rule<C, S, Json>>::Needs;

    fn run<E: Report, K: Calls<Self::Needs>>(source: S) -> Outcome<T, E> {
        T::from_json(attempt!(ToSink::<F, Json>::run::<E, K>(source)))
    }
}
