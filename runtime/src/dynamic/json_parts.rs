//! `serde_json::Number` and `serde_json::Map`.
//!
//! Their shapes are those of foreign types, so that between each other, text and other foreign types
//! they move and parse as those do. The route table reads and writes them as JSON everywhere else.

use alloc::string::String;

use serde_json::{Map as JsonMap, Number as JsonNumber, Value as Json};

use super::json_number;
use super::marks::keeps_keys;
use super::node::{Anything, Enters, Node};
use super::strict::{self, Kind};
use super::transfer::Transfer;
use super::write::ToSink;
use crate::convert::foreign::abilities::{
    Abilities, Foreign, ForeignSort, Unsupported, WithMessage,
};
use crate::convert::scalars::rules::{Classified, HoldsAll, Numeric};
use crate::engine::prelude::*;

type JsonObject = JsonMap<String, Json>;

/// One of the two types.
pub trait JsonPart: Sized {
    /// Takes it from JSON.
    fn from_json<Errors: Report>(json: Json) -> Outcome<Self, Errors>;
}

impl JsonPart for JsonNumber {
    fn from_json<Errors: Report>(json: Json) -> Outcome<Self, Errors> {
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
    fn from_json<Errors: Report>(json: Json) -> Outcome<Self, Errors> {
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

        impl ForeignSort for $class {
            type Reads = from::$part;
            type Builds = to::$part;
            type Bitflags = No;
            type IsStructured = No;
        }

        #[diagnostic::do_not_recommend]
        impl Castable for $part {
            type Shape = Foreign<Self, Abilities<$class, $displays, Yes, WithMessage, Unsupported, WithMessage>>;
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

impl<Ctx: Context, N: Node, Dst: JsonPart + Clone + 'static, SrcShape, DstShape> Rule<Ctx, N, Dst>
    for Via<strategy::ReadJsonPart, SrcShape, DstShape>
where
    Json: Transfer<N>,
    No: Permitted<Ctx, N, Dst>,
{
    type Needs = ();

    fn run<Errors: Report, Callees: Calls<Self::Needs>>(node: N) -> Outcome<Dst, Errors> {
        match node.instance().and_then(|instance| instance.downcast_ref::<Dst>()) {
            Some(part) => Outcome::Done(part.clone()),
            None => {
                attempt!(strict::demand::<Ctx::Rules, _>(
                    &node,
                    &[Kind::Number, Kind::Object],
                    TypeName::of::<Dst>()
                ));
                attempt!(keeps_keys(&node));
                Dst::from_json(attempt!(Json::transfer(node)))
            }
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
    Numeric<i64>: HoldsAll<Numeric<N>>,
    Numeric<u64>: HoldsAll<Numeric<N>>,
{
    type Answer = Or<
        <Numeric<i64> as HoldsAll<Numeric<N>>>::Exactly,
        <Numeric<u64> as HoldsAll<Numeric<N>>>::Exactly,
    >;
}

impl<Ctx: Context, Src, Dst: JsonPart, SrcShape: Shape, DstShape> Rule<Ctx, Src, Dst>
    for Via<strategy::ThroughJson, SrcShape, DstShape>
where
    Is<route::AnyNumber, SrcShape>: FitsJson<SrcShape>,
    <Is<route::AnyNumber, SrcShape> as FitsJson<SrcShape>>::Answer:
        Permitted<Ctx, SrcShape::Type, Dst>,
    ToSink<SrcShape, Json>: Rule<Ctx, Src, Json>,
{
    type Needs = <ToSink<SrcShape, Json> as Rule<Ctx, Src, Json>>::Needs;

    fn run<Errors: Report, Callees: Calls<Self::Needs>>(source: Src) -> Outcome<Dst, Errors> {
        Dst::from_json(attempt!(ToSink::<SrcShape, Json>::run::<Errors, Callees>(source)))
    }
}
