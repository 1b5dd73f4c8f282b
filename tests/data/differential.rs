//! A stream and a tree of the same random data give the same, under every rule set.

use std::collections::{BTreeMap, BTreeSet};
use std::{net::IpAddr, time::Duration};

use castable::{CastError, CastFrom, Castable, Flags, Value, cast, rules::*};
use proptest::prelude::*;
use serde_json::{Value as Json, json};

use crate::common::seeded;
use crate::streamed;

#[derive(Castable, Clone, Copy, Debug, PartialEq)]
#[cast(flags)]
enum Letter {
    A,
    B,
}

#[derive(Castable, Debug)]
#[cast(validate = Self::check)]
struct Plain {
    a: Option<u8>,
    #[cast(alias = "e", or_default)]
    b: String,
    #[cast(default, rules = Saturating)]
    c: Vec<i8>,
}

impl Plain {
    fn check(&self) -> Result<(), &'static str> {
        if self.a == Some(2) { Err("is two") } else { Ok(()) }
    }
}

#[derive(Castable, Debug)]
#[cast(deny_unused)]
struct Computed {
    #[cast(try_with = |a: &u8, b: Option<bool>| a.checked_sub(1).map(|a| (a, b)).ok_or("is zero"))]
    both: (u8, Option<bool>),
    a: f32,
    #[cast(via = Option<u8>)]
    c: Option<u16>,
}

#[derive(Castable, Debug)]
struct Spread {
    d: Flags<Letter>,
    #[cast(flatten)]
    plain: Option<Plain>,
    #[cast(flatten)]
    rest: BTreeMap<String, u8>,
}

#[derive(Castable, Debug)]
struct Newtype(Option<Vec<u8>>);

#[derive(Castable, Debug)]
#[cast(rename_all = "lowercase")]
enum Outside {
    A,
    B(u8),
    C(u8, Option<Box<Outside>>),
    D { a: Option<Letter> },
}

#[derive(Castable, Debug)]
#[cast(rename_all = "lowercase", tag = "a")]
enum Beside {
    A,
    B { b: Option<u8>, c: Option<Box<Beside>> },
    C(BTreeMap<String, u8>),
}

#[derive(Castable, Debug)]
#[cast(rename_all = "lowercase", tag = "a", content = "b", deny_unused)]
enum Within {
    A,
    B(Option<u8>),
    C {
        a: Option<u8>,
    },
    #[cast(other)]
    Other(u8),
}

#[derive(Castable, Debug)]
#[cast(union)]
enum Either {
    Number(u8),
    List(Vec<bool>),
    Record(Plain),
}

#[derive(Castable, Debug, Default)]
#[cast(default)]
struct Tree {
    a: Vec<Tree>,
    b: Option<Box<Tree>>,
    c: BTreeMap<u8, Tree>,
}

/// Keys are in the order that a tree has them in, so that failures are too.
fn data() -> impl Strategy<Value = Json> {
    let scalars = json!([
        null,
        true,
        false,
        0,
        1,
        2,
        300,
        -1,
        1.5,
        "",
        "1",
        "a",
        "b",
        "c",
        "A",
        "B",
        "yes",
        "n/a",
        "1,5",
        "::1",
        [],
        {}
    ]);
    prop::sample::select(scalars.as_array().unwrap().clone()).prop_recursive(3, 16, 4, |inner| {
        let key = prop::sample::select(
            &["a", "a", "a", "b", "b", "b", "c", "c", "d", "e", "A", "B", "_b", "0", "1", "Ok"][..],
        );
        prop_oneof![
            1 => prop::collection::vec(inner.clone(), 0..3).prop_map(Json::from),
            3 => prop::collection::btree_map(key, inner, 1..4).prop_map(Json::from_iter),
        ]
    })
}

macro_rules! compare {
    ($json:ident, $text:ident, $target:ty: $($rules:ident)*) => {$(
        let (tree, stream) = (<$target as CastFrom<&Json, $rules>>::cast_from(&$json), streamed::<$target, $rules>(&$text));
        prop_assert_eq!(format!("{:?}", stream), format!("{:?}", tree), "{} under {}", stringify!($target), stringify!($rules));
    )*};
}

fn agrees<T: std::fmt::Debug>(exact: Result<T, CastError>, lenient: Result<T, CastError>) -> bool {
    exact.is_err() || format!("{exact:?}") == format!("{lenient:?}")
}

proptest! {
    #![proptest_config(seeded(3000))]

    #[test]
    fn records_under_every_rule_set(json in data()) {
        let text = json.to_string();
        compare!(json, text, Vec<Option<Plain>>: Exact Lenient Rounding Saturating Wrapping Php Jsx Content Shock Jet);
        compare!(json, text, Tree: Exact Lenient Php Jsx);
        compare!(json, text, Computed: Exact Lenient Content);
        compare!(json, text, Spread: Exact Lenient Jsx);
        compare!(json, text, Newtype: Exact Lenient Content);
    }

    #[test]
    fn enums_and_unions(json in data()) {
        let text = json.to_string();
        compare!(json, text, Outside: Exact Lenient Php);
        compare!(json, text, Beside: Exact Lenient);
        compare!(json, text, Within: Exact Lenient);
        compare!(json, text, Either: Exact Lenient Shock);
    }

    #[test]
    fn containers_and_other_types(json in data()) {
        let text = json.to_string();
        compare!(json, text, BTreeSet<u8>: Exact Lenient Php Jet);
        compare!(json, text, [Option<char>; 2]: Exact Lenient Shock);
        compare!(json, text, BTreeMap<(u8, bool), Value>: Exact Php);
        compare!(json, text, (Result<u8, ()>, Option<IpAddr>, Option<Duration>): Exact Lenient);
    }

    #[test]
    fn lenient_reads_what_exact_does_but_for_false_and_names(json in data()) {
        let text = json.to_string();
        if !["false", "\"A\"", "\"B\"", "\"_b\""].iter().any(|exception| text.contains(exception)) {
            prop_assert!(agrees(cast!(Vec<Option<Plain>>(&json)), cast!(Vec<Option<Plain>>(&json), Lenient)));
            prop_assert!(agrees(cast!(Tree(&json)), cast!(Tree(&json), Lenient)));
            prop_assert!(agrees(cast!(Spread(&json)), cast!(Spread(&json), Lenient)));
            prop_assert!(agrees(cast!(Newtype(&json)), cast!(Newtype(&json), Lenient)));
            prop_assert!(agrees(cast!(Outside(&json)), cast!(Outside(&json), Lenient)));
            prop_assert!(agrees(cast!(Either(&json)), cast!(Either(&json), Lenient)));
        }
    }
}
