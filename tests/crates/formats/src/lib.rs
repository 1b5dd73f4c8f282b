//! `FromData` and `FromText` with real formats.

#![cfg(test)]

use std::collections::BTreeMap;

use axum::body::{Body, to_bytes};
use axum::extract::Query;
use axum::http::{Request, StatusCode};
use axum::response::{IntoResponse, Response};
use axum::{Json, Router, routing::post};
use castable::serde::{FromData, FromText};
use castable::{Castable, Value, rules::Lenient};
use tower::ServiceExt;

#[derive(Castable, Debug, PartialEq)]
struct Item {
    code: String,
    price: Option<f64>,
    note: Option<String>,
    #[cast(or_default, default = 1)]
    count: u8,
}

fn item(code: &str, price: Option<f64>, count: u8) -> Item {
    Item { code: code.into(), price, note: None, count }
}

fn rows<T: serde::de::DeserializeOwned>(text: &str) -> Vec<T> {
    csv::Reader::from_reader(text.as_bytes()).deserialize().map(Result::unwrap).collect()
}

#[test]
fn csv_keeps_text_as_it_is_and_good_rows_beside_bad_ones() {
    let text = "code,price,extra,note,count\n007,1.50,x,,\n1e3,\"1,5\",,,300\ntrue,,,,2\n";
    let read: Vec<_> =
        rows::<FromText<Item>>(text).into_iter().map(FromText::into_result).collect();
    assert_eq!((&read[0], &read[2]), (&Ok(item("007", Some(1.5), 1)), &Ok(item("true", None, 2))));
    assert_eq!(
        read[1].as_ref().unwrap_err().to_string(),
        "price: \"1,5\" is not a valid f64: unexpected separator ',' (a comma)\ncount: \"300\" is out of range for u8"
    );
    let wrong: Vec<_> =
        rows::<FromData<Item>>(text).into_iter().map(FromData::into_result).collect();
    assert_eq!(wrong, read);
}

#[test]
fn a_csv_row_is_a_map_a_list_or_a_tuple_too() {
    #[derive(Castable, Debug, PartialEq)]
    struct Tagged {
        tags: Vec<String>,
        #[cast(flatten)]
        rest: BTreeMap<String, Value>,
    }
    let text = "Tags,b\n007,1.50\n";
    let rest = BTreeMap::from([("b".into(), Value::from("1.50"))]);
    assert_eq!(
        rows::<FromText<Tagged, Lenient>>(text).remove(0).into_result(),
        Ok(Tagged { tags: vec!["007".into()], rest })
    );
    assert_eq!(
        rows::<FromText<(String, f32)>>(text).remove(0).into_result(),
        Ok(("007".into(), 1.5))
    );
    assert_eq!(
        rows::<FromData<Vec<String>, Lenient>>(text).remove(0).into_result().unwrap(),
        ["007", "1.50"]
    );
    assert_eq!(
        rows::<FromText<BTreeMap<String, String>>>(text).remove(0).into_result().unwrap()["Tags"],
        "007"
    );
}

#[test]
fn a_query_string_is_text_and_a_key_may_not_come_twice() {
    let read = |text| serde_urlencoded::from_str::<FromText<Item>>(text).unwrap().into_result();
    assert_eq!(read("code=007&price=&note=&count=3"), Ok(item("007", None, 3)));
    assert_eq!(
        read("code=1&code=2").unwrap_err().to_string(),
        r#"code: the key "code" comes twice"#
    );
    let wrong = serde_urlencoded::from_str::<FromData<Item>>("code=007&price=1.50").unwrap();
    assert_eq!(wrong.into_result(), Ok(item("007", Some(1.5), 1)));
}

#[test]
fn json_read_as_text_gives_the_same_or_fails() {
    let read = |text| serde_json::from_str::<FromText<Vec<Item>>>(text).map(FromText::into_result);
    assert_eq!(
        read(r#"[{"code": "007", "price": "2"}]"#).unwrap().unwrap(),
        [item("007", Some(2.0), 1)]
    );
    assert!(read(r#"[{"code": 1.50}]"#).is_err());
}

#[test]
fn toml_has_tables_lists_and_dates() {
    #[derive(Castable, Debug, PartialEq)]
    struct Stock {
        counted: String,
        open: bool,
        items: Vec<Item>,
    }
    let text = "Counted = 2026-05-01\nopen = 'yes'\n[[items]]\ncode = 'a'\nprice = 2\n[[items]]\ncode = 7\ncount = 0x10\n";
    let items = vec![item("a", Some(2.0), 1), item("7", None, 16)];
    let stock = toml::from_str::<FromData<Stock, Lenient>>(text).unwrap().into_result();
    assert_eq!(stock, Ok(Stock { counted: "2026-05-01".into(), open: true, items }));
    assert!(toml::from_str::<FromData<Stock>>("open = ").is_err());
}

#[test]
fn an_axum_handler_takes_a_query_and_a_body() {
    #[derive(Castable)]
    struct Options {
        dry_run: bool,
    }
    async fn handle(
        Query(options): Query<FromText<Options, Lenient>>,
        Json(item): Json<FromData<Item>>,
    ) -> Response {
        match (options.into_result(), item.into_result()) {
            (Ok(options), Ok(item)) => format!("{} {}", options.dry_run, item.code).into_response(),
            (Err(error), _) | (_, Err(error)) => {
                (StatusCode::UNPROCESSABLE_ENTITY, Json(error)).into_response()
            }
        }
    }
    let call = |query: &str, body: &'static str| {
        pollster::block_on(async {
            let request =
                Request::post(format!("/?{query}")).header("content-type", "application/json");
            let service = Router::new().route("/", post(handle));
            let response = service.oneshot(request.body(Body::from(body)).unwrap()).await.unwrap();
            (
                response.status().as_u16(),
                String::from_utf8(to_bytes(response.into_body(), 4096).await.unwrap().into())
                    .unwrap(),
            )
        })
    };
    assert_eq!(call("dry-run=on", r#"{"code": "a"}"#), (200, "true a".into()));
    assert_eq!(
        call("dry_run=n", r#"{"code": "a", "count": -1}"#),
        (
            422,
            r#"[{"path":"count","kind":"OutOfRange","message":"-1 is out of range for u8"}]"#
                .into()
        )
    );
    assert_eq!(call("dry_run=n", "{").0, 400);
}
