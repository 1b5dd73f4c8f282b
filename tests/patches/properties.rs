//! Merge patches against the json-patch crate.

use std::collections::BTreeMap;

use castable::{Castable, Value, cast, patch, try_patch};
use proptest::prelude::*;
use serde_json::{Value as Json, json};

use crate::common::seeded;

#[derive(Castable, Clone, Debug, PartialEq)]
#[cast(validate = Self::check)]
struct Outer {
    a: Option<Inner>,
    b: BTreeMap<String, Inner>,
    c: Option<Box<Outer>>,
    d: Option<u8>,
}

impl Outer {
    fn check(&self) -> Result<(), &'static str> {
        if self.d == Some(2) { Err("is two") } else { Ok(()) }
    }
}

#[derive(Castable, Clone, Debug, PartialEq)]
struct Inner {
    a: u8,
    b: Option<Vec<u8>>,
    c: Option<BTreeMap<String, u8>>,
    #[cast(default)]
    d: Json,
}

/// Mostly values that are good for `good`, and now and then any.
fn mostly(good: impl Strategy<Value = Json> + 'static) -> BoxedStrategy<Json> {
    prop_oneof![12 => good, 3 => Just(Json::Null), 1 => any_json()].boxed()
}

fn any_json() -> BoxedStrategy<Json> {
    let leaf = prop_oneof![Just(Json::Null), (-1..3).prop_map(Json::from), Just(json!([-1]))];
    leaf.prop_recursive(3, 12, 3, map_of).boxed()
}

fn map_of(value: BoxedStrategy<Json>) -> BoxedStrategy<Json> {
    prop::collection::btree_map("[a-e]", value, 0..3).prop_map(Json::from_iter).boxed()
}

fn object(fields: [BoxedStrategy<Json>; 4]) -> BoxedStrategy<Json> {
    let entries = |values: [Option<Json>; 4]| {
        ["a", "b", "c", "d"]
            .into_iter()
            .zip(values)
            .filter_map(|(key, value)| Some((key, value?)))
            .collect()
    };
    fields.map(|field| prop::option::weighted(0.6, field)).prop_map(entries).boxed()
}

fn changes() -> BoxedStrategy<Json> {
    let number = || mostly((0..4).prop_map(Json::from));
    let inner = move || {
        mostly(object([
            number(),
            mostly(Just(json!([1, 2]))),
            mostly(map_of(number())),
            any_json(),
        ]))
    };
    Just(json!({}))
        .prop_recursive(3, 8, 2, move |outer| {
            object([inner(), map_of(inner()), mostly(outer), number()])
        })
        .boxed()
}

/// A merge patch removes a key where a struct has `None`.
fn without_nulls(json: &Json) -> Json {
    let mut bare = json!({});
    json_patch::merge(&mut bare, json);
    bare
}

proptest! {
    #![proptest_config(seeded(2000))]

    #[test]
    fn a_struct_agrees_with_its_json_or_stays_as_it_was(all in prop::collection::vec(changes(), 1..8)) {
        let mut outer = Outer { a: None, b: BTreeMap::new(), c: None, d: None };
        for changes in all {
            let (before, mut expected) = (outer.clone(), cast!(&outer => Json));
            json_patch::merge(&mut expected, &changes);
            match try_patch!(&mut outer, &changes) {
                Ok(()) => prop_assert_eq!(without_nulls(&cast!(&outer => Json)), without_nulls(&expected)),
                Err(_) => prop_assert_eq!(&outer, &before),
            }
        }
    }

    #[test]
    fn a_dynamic_value_agrees_always(before in any_json(), changes in any_json()) {
        let (mut expected, mut json, mut value) = (before.clone(), before.clone(), cast!(before => Value));
        json_patch::merge(&mut expected, &changes);
        patch!(&mut value, &changes);
        try_patch!(&mut json, changes).unwrap();
        prop_assert_eq!(value, cast!(&expected => Value));
        prop_assert_eq!(json, expected);
    }
}
