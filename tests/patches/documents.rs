//! Merge patches of `Value` and of JSON.

use castable::{Castable, Object, Value, cast, patch, try_patch};
use serde_json::{Map, Value as Json, json};

use crate::common::paths;

#[test]
fn objects_merge_and_all_else_replaces() {
    let before = json!({ "a": { "b": 1, "c": 2 }, "d": [1], "e": 1 });
    let changes = json!({ "a": { "b": null, "f": { "g": null } }, "d": [{ "h": null }], "e": { "i": 1 }, "j": null });
    let after = json!({ "a": { "c": 2, "f": {} }, "d": [{ "h": null }], "e": { "i": 1 } });

    let (mut json, mut value) = (before.clone(), cast!(&before => Value));
    let (mut map, mut object) =
        (cast!(Map < String, Json > (&before)).unwrap(), cast!(Object(&before)).unwrap());
    patch!(&mut json, &changes);
    patch!(&mut value, cast!(&changes => Value));
    try_patch!(&mut map, &changes).unwrap();
    try_patch!(&mut object, changes).unwrap();
    assert_eq!((&json, &Json::Object(map)), (&after, &after));
    assert_eq!(
        (&value, &Value::Object(object)),
        (&cast!(&after => Value), &cast!(&after => Value))
    );

    patch!(&mut json, json!(null));
    assert_eq!(json, Json::Null);
}

#[test]
fn a_failure_restores_the_order_of_the_keys_too() {
    #[derive(Castable)]
    struct Entry {
        value: Value,
        json: Json,
        count: u8,
    }
    let value = Value::from(Object::from([("z", 1), ("a", 2), ("m", 3)]));
    let mut entry = Entry { value, json: json!({ "z": 1, "a": { "b": 2 }, "m": 3 }), count: 0 };
    let before = (entry.value.to_string(), entry.json.to_string());
    let inner = json!({ "z": null, "a": { "b": null, "c": 1 }, "n": 1 });
    assert_eq!(
        paths(try_patch!(&mut entry, json!({ "value": inner, "json": inner, "count": -1 }))),
        ["count"]
    );
    assert_eq!((entry.value.to_string(), entry.json.to_string()), before);

    let alien = Object::from([
        ("z", Value::Null),
        ("a", Object::from([("b", Value::instance(()))]).into()),
    ]);
    assert_eq!(paths(try_patch!(&mut entry.json, alien)), ["a.b"]);
    assert_eq!(entry.json.to_string(), before.1);
}

#[test]
fn a_patch_that_cannot_fail_goes_to_any_depth() {
    let deep = (0..50_000).fold(Value::from(1), |inner, _| Object::from([("a", inner)]).into());
    let (mut value, mut absent) = (Value::Null, None::<Value>);
    patch!(&mut value, &deep);
    patch!(&mut absent, &deep);
    assert!(value == deep && absent.is_some_and(|built| built == deep));
    assert_eq!(paths(try_patch!(&mut value, deep)), [""]);
}
