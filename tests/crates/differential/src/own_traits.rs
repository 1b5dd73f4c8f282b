//! Under `#[cast(serde)]`, a foreign field is written and read by its own traits.

use std::collections::BTreeMap;

use castable::{Castable, cast};
use chrono::{DateTime, NaiveDateTime, Utc};
use serde::{Deserialize, Serialize};
use serde_json::{Value as Json, json};

use crate::formats::Format;

#[derive(Castable, Serialize, Deserialize, Debug, PartialEq)]
#[cast(serde)]
struct Event {
    at: DateTime<Utc>,
    local: Vec<Option<NaiveDateTime>>,
    by_day: BTreeMap<NaiveDateTime, u8>,
    state: State,
}

#[derive(Castable, Serialize, Deserialize, Debug, PartialEq)]
#[cast(serde)]
enum State {
    Failed(#[serde(skip)] u8),
}

fn at() -> DateTime<Utc> {
    DateTime::from_timestamp(1_700_000_000, 0).unwrap()
}

#[test]
fn the_json_is_serdes_and_reads_back() {
    let local = at().naive_utc();
    let event = Event {
        at: at(),
        local: vec![Some(local), None],
        by_day: [(local, 1)].into(),
        state: State::Failed(0),
    };
    let json = cast!(&event => Json);
    assert_eq!(json, serde_json::to_value(&event).unwrap());
    assert_eq!(cast!(Event(&json)).as_ref(), Ok(&event));
    assert_eq!(Format::Json.cast(json.to_string().as_bytes())[0], Ok(event));
}

#[test]
fn what_format_version_2_wrote_still_reads() {
    let stored = json!({ "at": "2023-11-14 22:13:20 UTC", "local": [], "by_day": {}, "state": { "Failed": [] } });
    let event = Event { at: at(), local: vec![], by_day: BTreeMap::new(), state: State::Failed(0) };
    assert_eq!(cast!(Event(&stored)).as_ref(), Ok(&event));
    assert_eq!(Format::Json.cast(stored.to_string().as_bytes())[0], Ok(event));
}

#[test]
fn without_the_option_a_foreign_field_is_its_text() {
    #[derive(Castable)]
    struct Plain {
        at: DateTime<Utc>,
    }
    assert_eq!(cast!(Plain { at: at() } => Json), json!({ "at": "2023-11-14 22:13:20 UTC" }));
}

#[test]
fn a_foreign_type_needs_no_text() {
    #[derive(Serialize, Deserialize, Debug, PartialEq)]
    enum Size {
        Box { sides: BTreeMap<u8, f32> },
    }
    #[derive(Deserialize, Debug, PartialEq)]
    struct Borrowing(&'static str);
    #[derive(Castable, Debug, PartialEq)]
    #[cast(serde)]
    struct Parcel {
        size: Size,
        #[serde(skip)]
        label: Option<Borrowing>,
    }
    let parcel = Parcel { size: Size::Box { sides: [(1, 0.5)].into() }, label: None };
    let json = cast!(Json(&parcel)).unwrap();
    assert_eq!(json, json!({ "size": { "Box": { "sides": { "1": 0.5 } } } }));
    assert_eq!(cast!(Parcel(json)), Ok(parcel));
    assert!(
        cast!(Parcel(json!({ "size": 1 })))
            .unwrap_err()
            .to_string()
            .starts_with("size: this is not a valid Size: ")
    );
}
