//! `Value` and `serde_json::Value`, from and to static types.

use crate::common;

use std::collections::{BTreeMap, HashMap};
use std::{net::IpAddr, time::Duration};

use castable::rules::{Content, Jsx, Php, Shock};
use castable::{Array, Castable, FailureKind, Flags, Object, Value, cast, value::Key};
use common::{kinds, message, paths};
use serde::Serialize;
use serde_json::{Value as Json, json};

#[derive(Castable, Clone, Debug, PartialEq, Serialize)]
#[cast(rename_all = "snake_case")]
#[serde(rename_all = "snake_case")]
enum Payment {
    Cash,
    Card(String),
    Split(u8, u8),
    BankTransfer { iban: String },
}

#[derive(Castable, Clone, Debug, PartialEq, Serialize)]
#[cast(rename_all = "camelCase")]
#[serde(rename_all = "camelCase")]
struct Order {
    order_id: u64,
    payments: Vec<Payment>,
    note: Option<String>,
    prices: BTreeMap<String, f64>,
    by_day: BTreeMap<u8, (bool, char)>,
    from: IpAddr,
    outcome: Result<(), i8>,
}

fn order() -> Order {
    Order {
        order_id: u64::MAX,
        payments: vec![
            Payment::Cash,
            Payment::Card("visa".into()),
            Payment::Split(1, 2),
            Payment::BankTransfer { iban: "NO1".into() },
        ],
        note: None,
        prices: BTreeMap::from([("eur".into(), 0.1)]),
        by_day: BTreeMap::from([(3, (true, 'x'))]),
        from: [127, 0, 0, 1].into(),
        outcome: Err(-1),
    }
}

#[test]
fn a_record_goes_to_a_value_and_back() {
    let value = cast!(&order() => Value);
    assert_eq!(value, cast!(order() => Value));
    assert_eq!(
        (&value["from"], &value["payments"][1]["card"], &value["absent"][0]),
        (&"127.0.0.1".into(), &"visa".into(), &Value::Undefined)
    );
    assert_eq!((cast!(&value as Order), cast!(Order(value))), (Some(order()), Ok(order())));
}

#[test]
fn raw_and_non_ascii_names_are_keys_and_paths() {
    #[derive(Castable, Debug, PartialEq)]
    struct Größe<'a> {
        pub r#type: std::borrow::Cow<'a, str>,
        pub(crate) 名前: i64,
        höhe: i64,
    }
    #[derive(Castable)]
    struct Small {
        höhe: u8,
        r#type: u8,
        名前: u8,
    }
    let size = Größe { r#type: "x".into(), 名前: -1, höhe: 300 };
    assert_eq!(paths(cast!(Small(&size))), ["höhe", "type", "名前"]);
    assert_eq!(cast!(&size => Json), json!({ "type": "x", "名前": -1, "höhe": 300 }));
    let value = cast!(&size => Value);
    assert_eq!(cast!(Object(&value)).unwrap().class(), Some("Größe"));
    assert_eq!(cast!(Größe<'_>(value)), Ok(size));
}

#[test]
fn json_has_the_form_that_serde_gives() {
    let json = json!(order());
    assert_eq!(cast!(order() => Json), json);
    assert_eq!(cast!(cast!(&json => Value) as Json).as_ref(), Some(&json));
    assert_eq!((cast!(&json as Order), cast!(Order(json))), (Some(order()), Ok(order())));
}

#[test]
fn paths_use_the_keys_of_the_input() {
    let json = json!({
        "orderId": -1, "payments": ["card", { "split": [1, 300] }, { "gift": 1 }], "prices": { "a b": "x" },
        "byDay": { "300": [true, "x"] }, "from": "home",
    });
    let expected = [
        "orderId",
        "payments[0]",
        "payments[1].split[1]",
        "payments[2]",
        r#"prices["a b"]"#,
        r#"byDay["300"]"#,
        "from",
        "outcome",
    ];
    assert_eq!(paths(cast!(Order(json))), expected);
    assert_eq!(message(cast!(Order(json!([1])))), "an array does not convert to Order");
}

#[derive(Castable, Debug, PartialEq)]
#[cast(flags)]
enum Perm {
    Read,
    Write,
}

#[derive(Castable, Debug, PartialEq)]
#[cast(ignore_case, deny_unused, ignore(etag))]
struct Settings {
    #[cast(alias = "n")]
    count: u8,
    #[cast(default = 5)]
    retries: u8,
    name: Option<String>,
    perms: Flags<Perm>,
}

#[test]
fn a_missing_key_is_a_default_none_an_empty_set_or_a_failure() {
    let bare = Settings { count: 1, retries: 5, name: None, perms: Flags::empty() };
    assert_eq!(cast!(json!({ "COUNT": 1, "ETag": 0 }) as Settings), Some(bare));
    assert_eq!(message(cast!(Settings(json!({})), Php)), "count: is missing: expected u8");
    assert_eq!(
        message(cast!(Settings(json!({ "N": null, "retries": null })))),
        "N: null is not allowed here: expected u8\nretries: null is not allowed here: expected u8"
    );
    assert_eq!(
        kinds(cast!(Settings(json!({ "n": 1, "count": 2, "size": 3 })))),
        [FailureKind::Duplicate, FailureKind::Unused]
    );
}

#[test]
fn a_flag_set_is_read_from_any_of_its_forms() {
    assert_eq!(
        cast!(json!([3, "Read|Write", ["Write", 1]]) as [Flags<Perm>; 3]),
        Some([Flags::all(); 3])
    );
    assert_eq!(cast!(Flags::<Perm>::all() => Json), "Read,Write");
}

#[test]
fn loose_json_becomes_typed_in_one_cast() {
    #[derive(Castable, Debug, PartialEq)]
    struct Loose<'a> {
        id: u32,
        active: bool,
        extra: HashMap<String, String>,
        tags: Vec<&'a str>,
        ratio: f32,
        code: String,
    }
    let json =
        json!({ "id": "42", "active": "0", "extra": [], "tags": "one", "ratio": 0.1, "code": 7 });
    let loose = Loose {
        id: 42,
        active: false,
        extra: HashMap::new(),
        tags: vec!["one"],
        ratio: 0.1,
        code: "7".into(),
    };
    assert_eq!(cast!(Loose<'_>(&json), Php), Ok(loose));
    assert_eq!(paths(cast!(Loose<'_>(&json))), ["tags"]);
}

#[test]
fn field_options_work_on_dynamic_sources() {
    #[derive(Castable, Debug, PartialEq)]
    struct Base {
        #[cast(rename = "ID", rules = Php)]
        id: i64,
    }
    #[derive(Castable, Debug, PartialEq)]
    #[cast(deny_unused)]
    struct Person {
        #[cast(flatten)]
        base: Base,
        first: String,
        #[cast(try_with = |first: &str, last: String| if last.is_empty() { Err("no last name") } else { Ok(format!("{first} {last}")) })]
        full: String,
    }
    let person = cast!(json!({ "ID": "7th", "first": "A", "last": "B" }) as Person).unwrap();
    assert_eq!(cast!(person => Json), json!({ "ID": 7, "first": "A", "full": "A B" }));
    assert_eq!(
        paths(cast!(Person(json!({ "ID": {}, "first": "A", "last": "", "id": 1 })))),
        ["ID", "full", "id"]
    );
}

#[test]
fn foreign_fields_without_text_travel_as_instances() {
    #[derive(Debug, PartialEq)]
    struct Unique(u8);
    #[derive(Castable, Debug, PartialEq)]
    struct Job {
        took: Duration,
        token: Unique,
    }
    let job = || Job { took: Duration::MAX, token: Unique(1) };
    let value = cast!(job() => Value);
    assert_eq!(
        value["took"].as_instance().and_then(|held| held.downcast_ref()),
        Some(&Duration::MAX)
    );
    assert_eq!(
        message(cast!(Job(&value))),
        "token: an instance of Unique is borrowed or shared, and cannot be cloned"
    );
    assert_eq!(paths(cast!(Json(&value))), ["took", "token"]);
    assert_eq!(cast!(value as Job), Some(job()));
}

#[test]
fn nothing_is_lost_on_the_way_through() {
    let numbers = (u128::MAX, i128::MIN, f64::INFINITY, 0.1f32);
    assert_eq!(cast!(cast!(numbers => Value) as (u128, i128, f64, f32)), Some(numbers));
    assert_eq!(cast!(cast!(numbers => Json) as (u128, i128, f64, f32)), Some(numbers));
    let keyed = BTreeMap::from([((1u8, 2u8), 3u8)]);
    assert_eq!(cast!(&keyed => Json), json!([[[1, 2], 3]]));
    assert_eq!(cast!(cast!(&keyed => Value) as BTreeMap<(u8, u8), u8>), Some(keyed));
    assert_eq!(cast!(Value::from(0.1) as f32), None);
}

#[test]
fn arrays_and_objects_are_built_and_inspected() {
    let mut array = Array::from_iter([1, 2]);
    assert_eq!((array.insert(1, 3), array.is_list()), (Some(2.into()), true));
    let before = array.clone();
    array.insert(7, "x");
    array.push(Value::Null);
    assert_eq!(
        array.iter().map(|(key, _)| key.into_owned()).collect::<Vec<_>>(),
        [0, 1, 7, 8].map(Key::from)
    );
    assert_eq!((before.to_string(), cast!(&array => Vec<Value>).len()), ("[1, 3]".into(), 4));
    assert_eq!(cast!(array => Object).to_string(), r#"{"0": 1, "1": 3, "7": "x", "8": null}"#);
    assert_eq!(Object::from([("a", 1), ("b", 2)]), Object::from([("b", 2), ("a", 1)]));
    assert_ne!(Value::from(1), Value::from(1.0));
    assert_eq!(
        (cast!(vec![1u8] => Array), cast!(Value::from(1) as Array)),
        (Array::from([1]), None)
    );
}

#[derive(Castable, Debug)]
struct Chain {
    next: Option<Box<Chain>>,
}

fn nested(depth: usize, wrap: fn(Value) -> Value) -> Value {
    (0..depth).fold(Value::Null, |inner, _| wrap(inner))
}

#[test]
fn depth_is_limited_to_256() {
    let chain = |depth| nested(depth, |next| Object::from([("next", next)]).into());
    assert!(
        cast!(Chain(&chain(256))).is_ok() && cast!(Chain(cast!(Json(chain(256))).unwrap())).is_ok()
    );
    assert_eq!(message(cast!(Chain(chain(257)))), "this value is nested deeper than 256 levels");
}

#[test]
fn a_very_deep_value_overflows_no_stack() {
    let deep = nested(200_000, |inner| [inner].into());
    assert_eq!(kinds(cast!(String(&deep), Jsx)), [FailureKind::LimitExceeded]);
    assert_eq!((cast!(&deep as Json), cast!(&deep as Vec<Value>, Shock)), (None, None));
    assert_eq!((cast!(&deep => String, Jsx), cast!(&deep => f64, Content)), (String::new(), 0.0));
    assert!(deep == nested(200_000, |inner| [inner].into()) && deep.to_string().contains("[…]"));

    let json = || (0..200_000).fold(Json::Null, |inner, _| Json::Array(vec![inner]));
    assert!(cast!(json() => Value) == deep && cast!(json() as Vec<u8>).is_none());
}

#[test]
fn a_scalar_is_not_wrapped_without_end() {
    #[derive(Castable, Debug)]
    #[cast(transparent)]
    struct Nest(Vec<Nest>);
    assert_eq!(kinds(cast!(Nest(Value::from(1)), Php)), [FailureKind::LimitExceeded]);
    assert_eq!(cast!(Value::from(1) as Vec<Vec<u8>>, Php), Some(vec![vec![1]]));
}
