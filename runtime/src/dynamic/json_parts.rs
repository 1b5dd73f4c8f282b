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
use crate::convert::scalars::rules::{AsNumber, HoldsAll, Numeric};
use crate::engine::prelude::*;

type JsonObject = JsonMap<String, Json>;

/// One of the two types.
pub trait JsonPart: Sized {
    /// Takes it from JSON.
    fn from_json<Errors: Report>(json: Json) -> Outcome<Self, Errors>;
}

impl JsonPart for JsonNumber {
    fn from_json<Errors: Report>(json: Json) -> Outcome<Self, Errors> {
        if let Some(number) = json.as_str().and_then(json_number::parse) {
            return Outcome::Done(number);
        }
        match json {
            Json::Number(number) => Outcome::Done(number),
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
            type Serde = crate::convert::foreign::serde_traits::NoSerde;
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

rule! {
    impl[Ctx: Context, N: Node, Dst: JsonPart + Clone + 'static, SrcShape, DstShape]
        Rule<Ctx, N, Dst> for Via<strategy::ReadJsonPart, SrcShape, DstShape>
    where [Json: Transfer<N>, No: Permitted<Ctx, N, Dst>] {
        fn run(node) {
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
}

type Holds<Integer, F> = <Numeric<Integer> as HoldsAll<Numeric<<F as AsNumber>::Number>>>::Exactly;

rule! {
    impl[Ctx: Context, Src, Dst: JsonPart, SrcShape: AsNumber, DstShape] Rule<Ctx, Src, Dst>
        for Via<strategy::ThroughJson, SrcShape, DstShape>
    where [
        Numeric<i64>: HoldsAll<Numeric<SrcShape::Number>>,
        Numeric<u64>: HoldsAll<Numeric<SrcShape::Number>>,
        Or<Holds<i64, SrcShape>, Holds<u64, SrcShape>>:
            Permitted<Ctx, SrcShape::Type, Dst>
    ] {
        use write = ToSink<SrcShape, Json> as Rule<Ctx, Src, Json>;

        fn run(source) {
            Dst::from_json(attempt!(write(source)))
        }
    }
}
