//! Two things under one key.

use std::collections::BTreeMap;

use castable::{Castable, FailureKind, Value, cast, rules::Lenient};
use serde_json::{Value as Json, json};

use crate::common::stream;
use crate::common::{kinds, message};

#[test]
fn a_flattened_field_that_has_the_key_of_another_fails_unless_both_are_equal() {
    #[derive(Castable)]
    struct Customer {
        id: u8,
    }
    #[derive(Castable)]
    struct Order {
        id: u8,
        #[cast(flatten)]
        customer: Option<Customer>,
    }
    let order = |id| Order { id: 1, customer: Some(Customer { id }) };
    assert_eq!(
        message(cast!(Json(order(2)))),
        r#"id: two different values would be written under the key "id""#
    );
    assert_eq!(kinds(cast!(Value(order(2)))), [FailureKind::Duplicate]);
    assert_eq!(cast!(Json(order(1))), Ok(json!({ "id": 1 })));
}

#[test]
fn an_entry_of_a_flattened_map_yields_to_a_field_only_in_a_cast_that_cannot_fail() {
    #[derive(Castable)]
    struct Extra {
        #[cast(flatten)]
        rest: BTreeMap<String, u8>,
    }
    #[derive(Castable)]
    struct Row {
        #[cast(alias = "size")]
        width: u8,
        #[cast(flatten)]
        extra: Extra,
    }
    let row =
        |key: &str, value| Row { width: 1, extra: Extra { rest: [(key.into(), value)].into() } };
    assert_eq!(cast!(row("width", 2) as Json), None);
    assert_eq!(cast!(row("size", 1) as Value), None);
    assert_eq!(cast!(row("width", 1) as Json), Some(json!({ "width": 1 })));
    assert_eq!(cast!(row("width", 2) => Json), json!({ "width": 1 }));
    assert_eq!(cast!(Json(cast!(row("width", 2) => Value))), Ok(json!({ "width": 1 })));
}

#[test]
fn a_field_that_is_named_as_the_tag_is_the_tag() {
    #[derive(Castable, Debug, PartialEq)]
    struct File {
        r#type: String,
        size: u8,
    }
    #[derive(Castable, Debug, PartialEq)]
    #[cast(tag = "type")]
    enum Event {
        Upload(Box<File>),
        Keyed(BTreeMap<String, String>),
    }
    let upload = |kind: &str| Event::Upload(File { r#type: kind.into(), size: 1 }.into());
    assert_eq!(kinds(cast!(Json(upload("png")))), [FailureKind::Duplicate]);
    assert_eq!(cast!(Event::Keyed([("type".into(), "x".into())].into()) as Json), None);
    let written = cast!(Json(upload("Upload"))).unwrap();
    assert_eq!(cast!(Event(&written)), Ok(upload("Upload")));
    for text in [r#"{"type":"Upload","size":1}"#, r#"{"size":1,"type":"Upload"}"#] {
        assert_eq!(stream(text), Ok(upload("Upload")));
    }
    assert_eq!(stream(r#"{"type":"Keyed"}"#), Ok(Event::Keyed(BTreeMap::new())));
}

#[test]
fn lenient_refuses_a_key_that_is_like_two_fields() {
    #[derive(Castable, Debug, PartialEq)]
    struct Ids {
        user_id: Option<u8>,
        #[cast(rename = "userId")]
        legacy: Option<u8>,
    }
    let expected = r#""USER ID" is like several fields of Ids: spell one of them exactly"#;
    assert!(message(cast!(Ids(json!({ "USER ID": 5 })), Lenient)).ends_with(expected));
    let streamed: castable::serde::FromData<Ids, Lenient> =
        serde_json::from_str(r#"{"USER ID":5}"#).unwrap();
    assert!(message(streamed.into_result()).ends_with(expected));
    assert_eq!(
        cast!(Ids(json!({ "userId": 5 })), Lenient),
        Ok(Ids { user_id: None, legacy: Some(5) })
    );
}

#[test]
fn lenient_keeps_a_dash_at_either_end_of_a_name() {
    #[derive(Castable, Debug, PartialEq)]
    enum Order {
        CreatedAt,
        #[cast(rename = "-created_at")]
        Newest,
        A,
    }
    let read = |text: &str| cast!(text as Order, Lenient);
    assert_eq!(
        (read("created-at"), read(" -Created At")),
        (Some(Order::CreatedAt), Some(Order::Newest))
    );
    assert_eq!([read("A-"), read("-a"), read("--created_at"), read("é-")], [const { None }; 4]);
}
