//! JSON and CSV to records: no panic, and a stream gives what the tree of the same JSON does.

#![no_main]

use std::collections::{BTreeMap, BTreeSet};

use castable::rules::{Exact, Lenient, Php, Shock};
use castable::serde::{FromData, FromText};
use castable::{CastError, Castable, Flags, cast};

#[derive(Castable, Clone, Copy, Debug)]
#[cast(flags)]
enum Letter {
    A,
    B,
}

#[derive(Castable, Debug)]
#[cast(union)]
enum Id {
    Number(u8),
    Text(String),
    Many(Vec<bool>),
}

#[derive(Castable, Debug)]
#[cast(tag = "t")]
enum Inline {
    A,
    B { a: i8 },
    C(Pair),
}

#[derive(Castable, Debug)]
#[cast(tag = "t", content = "c")]
enum Beside {
    A,
    B(u8, char),
    C(Box<Record>),
}

#[derive(Castable, Debug)]
struct Pair {
    x: u8,
    #[cast(alias = "z")]
    y: Option<bool>,
}

#[derive(Castable, Debug)]
struct Record {
    a: Option<f32>,
    #[cast(or_default)]
    b: Vec<Record>,
    c: Flags<Letter>,
    d: Option<Id>,
    e: Option<Inline>,
    f: Option<Beside>,
    g: Option<BTreeMap<u8, [i8; 2]>>,
    h: Option<BTreeSet<u8>>,
    i: Option<(String, Letter)>,
    #[cast(flatten)]
    pair: Option<Pair>,
}

/// The value, or the failures in any order, since a tree sorts its keys.
fn summary(read: Result<Record, CastError>) -> Result<String, BTreeSet<String>> {
    read.map(|record| format!("{record:?}")).map_err(|error| {
        let each = error.failures().filter(|_| !error.is_truncated());
        each.map(|failure| format!("{} {:?}", failure.path(), failure.kind())).collect()
    })
}

macro_rules! check {
    ($bytes:ident: $($rules:ty),*) => {$(
        let _any = serde_json::from_slice::<FromData<Record, $rules>>($bytes);
        if !$bytes.starts_with(b"{") {
            csv::Reader::from_reader($bytes).deserialize::<FromText<Record, $rules>>().for_each(drop);
        }
        // Written again, it has no key twice.
        if let Ok(text) = serde_json::from_slice::<serde_json::Value>($bytes).map(|tree| tree.to_string()) {
            let streamed: FromData<Record, $rules> = serde_json::from_str(&text).unwrap();
            let tree: serde_json::Value = serde_json::from_str(&text).unwrap();
            assert_eq!(summary(streamed.into_result()), summary(cast!(Record(tree), $rules)), "{} {text}", stringify!($rules));
        }
    )*};
}

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    check!(bytes: Exact, Lenient, Php, Shock);
});
