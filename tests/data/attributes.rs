//! `#[cast(serde)]` gives serde's own JSON.

use std::{collections::BTreeMap, fmt::Debug, marker::PhantomData};

use castable::{CastFrom, Castable, CoerceFrom, cast, rules::Exact, serde::FromData};
use serde::{Deserialize, Serialize, de::DeserializeOwned};
use serde_json::{Value as Json, json};

use crate::read;

/// Checks that `value` is written as serde writes it, and that this and each of `others` is read as serde reads it.
#[track_caller]
fn agrees<T>(value: T, others: &[Json])
where
    T: Serialize + DeserializeOwned + CastFrom<Json> + Debug + PartialEq,
    Json: CoerceFrom<T>,
    FromData<T>: DeserializeOwned,
{
    let (json, text) =
        (serde_json::to_value(&value).unwrap(), serde_json::to_string(&value).unwrap());
    assert_eq!(cast!(value => Json), json);
    for text in others.iter().map(Json::to_string).chain([text]) {
        assert_eq!(read::<T, Exact>(&text).ok(), serde_json::from_str(&text).ok(), "{text}");
    }
}

macro_rules! both {
    ($($item:item)*) => {$(
        #[derive(Castable, Clone, Debug, Deserialize, PartialEq, Serialize)]
        #[cast(serde)]
        $item
    )*};
}

fn seven() -> u8 {
    7
}

#[test]
fn names_defaults_and_skipped_fields() {
    both! {
        #[serde(rename = "Other", rename_all = "camelCase", deny_unknown_fields, expecting = "a user")]
        struct User {
            user_name: String,
            #[serde(rename(serialize = "ID", deserialize = "ID"), alias = "key", alias = "pk")]
            id: u8,
            #[serde(default = "seven")]
            level: u8,
            #[serde(default, skip_serializing_if = "Vec::is_empty")]
            tags: Vec<u8>,
            #[serde(skip_serializing_if = "Option::is_none")]
            nick: Option<String>,
            #[serde(skip_serializing, default)]
            password: String,
            #[serde(skip, default = "seven", rename = "unused")]
            cache: u8,
            #[serde(skip_serializing, skip_deserializing)]
            hits: u8,
        }
    }
    let user = User {
        user_name: "a".into(),
        id: 1,
        level: 2,
        tags: vec![],
        nick: None,
        password: "p".into(),
        cache: 1,
        hits: 1,
    };
    let others = [
        json!({ "userName": "a", "pk": 1, "password": "q" }),
        json!({ "userName": "a", "ID": 1, "cache": 1 }),
        json!({ "user_name": "a", "ID": 1 }),
    ];
    agrees(User { tags: vec![1], nick: Some("n".into()), ..user.clone() }, &[]);
    agrees(user, &others);
}

#[test]
fn the_default_of_a_struct() {
    #[derive(Castable, Debug, Deserialize, PartialEq, Serialize)]
    #[cast(serde)]
    #[serde(default = "Limits::usual")]
    struct Limits {
        soft: u8,
        hard: u8,
    }
    impl Limits {
        fn usual() -> Self {
            Self { soft: 1, hard: 2 }
        }
    }
    agrees(Limits { soft: 3, hard: 4 }, &[json!({}), json!({ "hard": 9 })]);
}

#[test]
fn newtypes_tuples_units_and_markers() {
    both! {
        #[derive(Eq, Ord, PartialOrd)]
        struct Id(u8);
        struct Ids(Vec<Id>);
        #[serde(transparent)]
        struct Name { text: String, #[serde(skip)] extra: u8 }
        struct Pair(u8, #[serde(skip)] u8, bool);
        struct One(u8, #[serde(skip)] u8);
        struct Unit;
        struct All<T> { id: Id, ids: Ids, by_id: BTreeMap<Id, Name>, pair: Pair, one: One, unit: Unit, own: T, marker: PhantomData<T> }
    }
    let by_id = [(Id(1), Name { text: "a".into(), extra: 0 })].into();
    agrees(
        All {
            id: Id(1),
            ids: Ids(vec![Id(2)]),
            by_id,
            pair: Pair(1, 0, true),
            one: One(1, 0),
            unit: Unit,
            own: 1_u8,
            marker: PhantomData,
        },
        &[],
    );
    agrees(Ids(vec![]), &[json!([1]), json!([[1]])]);
}

#[test]
fn each_layout_of_an_enum() {
    macro_rules! layouts {
        ($($name:ident ($($layout:tt)*) { $($more:tt)* })*) => {$(
            both! {
                #[serde(rename_all = "kebab-case", rename_all_fields = "UPPERCASE", $($layout)*)]
                enum $name {
                    NoFields,
                    Braces {},
                    #[serde(rename = "in", alias = "inner")]
                    Holds(Inner),
                    Named { first_name: u8, #[serde(skip_serializing_if = "Option::is_none")] age: Option<u8> },
                    #[serde(rename_all = "PascalCase")]
                    Own { last_name: u8 },
                    $($more)*
                }
            }
            for value in [$name::NoFields, $name::Braces {}, $name::Holds(Inner { n: 1 }), $name::Named { first_name: 1, age: None }, $name::Own { last_name: 2 }] {
                agrees(value, &[json!({ "t": "new" }), json!({ "t": "inner", "n": 1, "c": { "n": 1 } }), json!({ "inner": { "n": 1 } })]);
            }
        )*};
    }
    both!(
        struct Inner {
            n: u8,
        }
    );
    layouts! {
        External () { Parentheses(), Two(u8, u8), Skips(u8, #[serde(skip)] u8) }
        Internal (tag = "t") { #[serde(other)] Unknown }
        Adjacent (tag = "t", content = "c", deny_unknown_fields) { Parentheses(), Two(u8, u8) }
    }
    agrees(vec![External::Parentheses(), External::Two(1, 2), External::Skips(1, 0)], &[]);
    agrees(vec![Adjacent::Parentheses(), Adjacent::Two(1, 2)], &[]);
    agrees(Internal::Unknown, &[]);
}

#[test]
fn flatten_and_untagged() {
    both! {
        struct Inner { n: u8 }
        struct More { m: u8 }
        #[serde(untagged)]
        #[cast(union)]
        enum Loose { Number(u8), Text(String), Record(Inner) }
        struct Outer {
            #[serde(flatten)] inner: Inner,
            #[serde(flatten)] more: Option<More>,
            #[serde(flatten)] rest: BTreeMap<String, Loose>,
        }
    }
    let rest = [
        ("a".into(), Loose::Number(1)),
        ("b".into(), Loose::Text("1".into())),
        ("c".into(), Loose::Record(Inner { n: 2 })),
    ];
    agrees(
        Outer { inner: Inner { n: 1 }, more: Some(More { m: 2 }), rest: rest.into() },
        &[json!({ "n": 1 }), json!({ "m": 1 })],
    );
}

#[test]
fn without_the_option_the_attributes_are_ignored_and_with_it_other_structs_may_have_more() {
    #[derive(Castable, Serialize)]
    #[serde(rename_all = "UPPERCASE")]
    struct Wide {
        a: u8,
        b: u8,
    }
    both! {
        #[serde(deny_unknown_fields)]
        struct Narrow { a: u8 }
    }
    assert_eq!(cast!(Wide { a: 1, b: 2 } => Json), json!({ "a": 1, "b": 2 }));
    assert_eq!(cast!(Wide { a: 1, b: 2 } => Narrow), Narrow { a: 1 });
}
