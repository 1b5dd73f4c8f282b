//! Fields from well-known crates, with no attribute and no feature.

#![cfg(test)]

use std::collections::HashMap;

use bytes::Bytes;
use castable::{Castable, Value, cast};
use chrono::{DateTime, FixedOffset, NaiveDate, Utc};
use rust_decimal::Decimal;
use serde::{Deserialize, Serialize};
use url::Url;
use uuid::Uuid;

const ID: &str = "67e55044-10b1-426f-9247-bb680e5fe0c8";

#[derive(Castable, Debug, Deserialize, PartialEq, Serialize)]
#[serde(rename_all = "camelCase")]
#[cast(rename_all = "camelCase")]
struct Wire {
    order_id: String,
    #[serde(default)]
    due: Option<String>,
    links: Vec<String>,
    amounts: HashMap<String, String>,
    body: Vec<u8>,
}

#[derive(Castable, Debug, PartialEq)]
#[cast(rename_all = "camelCase")]
struct Domain {
    order_id: Uuid,
    due: Option<NaiveDate>,
    links: Vec<Url>,
    amounts: HashMap<Uuid, Decimal>,
    body: Bytes,
}

fn wire() -> Wire {
    Wire {
        order_id: ID.into(),
        due: Some("2026-02-28".into()),
        links: vec!["https://example.org/a".into()],
        amounts: HashMap::from([(ID.into(), "19.90".into())]),
        body: vec![1, 2],
    }
}

#[test]
fn text_parses_and_displays() {
    let domain = cast!(Domain(wire())).unwrap();
    assert_eq!(
        (domain.amounts[&domain.order_id], domain.links[0].path()),
        (Decimal::new(1990, 2), "/a")
    );
    assert_eq!(cast!(&domain => Wire), wire());
    assert_eq!(cast!(&domain => Domain), domain);
    assert_eq!(cast!(cast!(&domain => Value) as Domain), Some(domain));
}

#[test]
fn their_errors_are_in_the_messages() {
    let bad = Wire {
        order_id: "7".into(),
        due: Some("2026-02-30".into()),
        links: vec!["a".into()],
        ..wire()
    };
    let error = cast!(Domain(bad)).unwrap_err().to_string();
    assert!(error.starts_with("order_id: \"7\" is not a valid Uuid: "), "{error}");
    assert!(
        error.contains("\ndue: \"2026-02-30\" is not a valid NaiveDate: input is out of range\n"),
        "{error}"
    );
    assert!(
        error.ends_with("links[0]: \"a\" is not a valid Url: relative URL without a base"),
        "{error}"
    );
}

#[test]
fn their_own_conversions_apply() {
    #[derive(Castable)]
    struct Row {
        at: DateTime<Utc>,
        cents: i64,
        id: Uuid,
    }
    #[derive(Castable)]
    struct Local {
        at: DateTime<FixedOffset>,
        cents: Decimal,
        id: Vec<u8>,
    }
    let local = cast!(Row { at: DateTime::UNIX_EPOCH, cents: 5, id: Uuid::max() } => Local);
    assert_eq!(
        (local.at.timestamp(), local.cents, &local.id[..]),
        (0, Decimal::from(5), &[255; 16][..])
    );
    assert_eq!(cast!(local as Row).map(|row| (row.cents, row.id)), Some((5, Uuid::max())));
}

#[test]
fn serde_and_castable_agree_on_a_type_with_both() {
    let json = serde_json::to_value(wire()).unwrap();
    assert_eq!(cast!(wire() => serde_json::Value), json);
    assert_eq!(cast!(&json as Wire), serde_json::from_value(json.clone()).ok());
}
