//! Format version 2, which adds tags, `#[cast(serde)]`, the types of std and serde's traits.
//!
//! `v2.json` holds what the second release wrote for each sample below. It is never recorded again.

use std::time::{Duration, SystemTime};
use std::{collections::BTreeMap, ops::Range, path::PathBuf};

use castable::{Castable, Decimal, Flags, Value, cast, serde::FromData};
use serde::{Deserialize, Serialize};
use serde_json::{Value as Json, json};

#[derive(Castable, Debug, PartialEq)]
struct Size {
    width: u8,
}

#[derive(Castable, Debug, PartialEq)]
#[cast(tag = "type", rename_all = "snake_case")]
enum Inner {
    NoFields,
    Named { count: u8 },
    Holding(Size),
    Keyed(BTreeMap<String, u8>),
}

#[derive(Castable, Debug, PartialEq)]
#[cast(tag = "t", content = "c")]
enum Adjacent {
    Unit,
    One(u8),
    Two(u8, String),
    Named { count: u8 },
}

#[derive(Castable, Debug, PartialEq)]
#[cast(tag = "kind")]
enum Fieldless {
    On,
    #[cast(other)]
    Unknown(String),
}

#[derive(Castable, Debug, PartialEq, Serialize)]
#[cast(serde)]
struct Meters(u32);

#[derive(Castable, Debug, PartialEq, Serialize)]
#[cast(serde)]
#[serde(rename_all = "camelCase")]
struct Profile {
    user_name: String,
    #[serde(rename = "HEIGHT")]
    height: Meters,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    nick_name: Option<String>,
    #[serde(skip)]
    cache: u8,
    #[serde(flatten)]
    rest: BTreeMap<String, u8>,
}

#[derive(Castable, Debug, PartialEq, Serialize)]
#[cast(serde)]
#[serde(rename_all = "SCREAMING_SNAKE_CASE", rename_all_fields = "kebab-case")]
enum Command {
    StopNow,
    Braces {},
    Parentheses(),
    MoveTo { x_axis: i8 },
}

#[derive(Castable, Debug, PartialEq, Serialize)]
#[cast(serde, union)]
#[serde(untagged)]
enum Untagged {
    Number(u8),
    Text(String),
    List(Vec<Untagged>),
}

#[derive(Castable, Debug, PartialEq)]
struct Standard {
    span: Duration,
    moment: SystemTime,
    path: PathBuf,
    range: Range<u8>,
}

#[derive(Castable, Debug, PartialEq)]
struct Optioned {
    #[cast(flatten)]
    size: Option<Size>,
    #[cast(via = String)]
    id: u64,
    #[cast(via = String)]
    parent: Option<u64>,
    #[cast(or_default)]
    count: u8,
}

#[derive(Castable, Clone, Copy, Debug, PartialEq)]
#[cast(flags)]
enum Perm {
    Read,
    Write,
}

#[derive(Debug, Deserialize, PartialEq, Serialize)]
struct BySerde {
    flags: Flags<Perm>,
    no_flags: Flags<Perm>,
    value: Value,
    decimals: [Decimal; 3],
}

fn by_serde() -> BySerde {
    BySerde {
        flags: Perm::Read | Perm::Write,
        no_flags: Flags::empty(),
        value: cast!(json!({ "a": [1, 1.5, null, true], "b": "text" }) => Value),
        decimals: ["19.99", "3", "1e400"].map(|text| cast!(Decimal(text)).unwrap()),
    }
}

fn profile(nick_name: Option<&str>) -> Profile {
    Profile {
        user_name: "ada".into(),
        height: Meters(2),
        nick_name: nick_name.map(String::from),
        cache: 0,
        rest: [("more".into(), 1)].into(),
    }
}

macro_rules! samples {
    ($($name:literal: $type:ty = $value:expr;)*) => {
        fn written() -> Json {
            json!({ $($name: cast!(Json({ let value: $type = $value; value })).unwrap(),)* "serde's traits": by_serde() })
        }

        #[test]
        fn what_was_stored_reads_back_as_a_tree_and_as_a_stream() {
            let stored = stored();
            $(
                assert_eq!(cast!($type(&stored[$name])), Ok($value), $name);
                let streamed: FromData<$type> = serde_json::from_str(&stored[$name].to_string()).unwrap();
                assert_eq!(streamed.into_result(), Ok($value), $name);
            )*
            assert_eq!(BySerde::deserialize(&stored["serde's traits"]).unwrap(), by_serde());
        }
    };
}

samples! {
    "inner tags": Vec<Inner> = vec![
        Inner::NoFields, Inner::Named { count: 1 }, Inner::Holding(Size { width: 2 }), Inner::Keyed([("a".into(), 3)].into()),
    ];
    "adjacent tags": Vec<Adjacent> =
        vec![Adjacent::Unit, Adjacent::One(1), Adjacent::Two(2, "b".into()), Adjacent::Named { count: 3 }];
    "tags alone": Vec<Fieldless> = vec![Fieldless::On, Fieldless::Unknown("odd".into())];
    "serde structs": Vec<Profile> = vec![profile(None), profile(Some("a"))];
    "serde enums": Vec<Command> =
        vec![Command::StopNow, Command::Braces {}, Command::Parentheses(), Command::MoveTo { x_axis: -1 }];
    "untagged": Untagged = Untagged::List(vec![Untagged::Number(1), Untagged::Text("1".into()), Untagged::List(vec![])]);
    "std": Standard = Standard {
        span: Duration::new(5, 6),
        moment: SystemTime::UNIX_EPOCH + Duration::new(7, 800),
        path: "a/b.txt".into(),
        range: 1..9,
    };
    "field options": Vec<Optioned> = vec![
        Optioned { size: Some(Size { width: 1 }), id: u64::MAX, parent: Some(2), count: 3 },
        Optioned { size: None, id: 0, parent: Some(0), count: 0 },
    ];
}

fn stored() -> Json {
    serde_json::from_str(include_str!("v2.json")).unwrap()
}

#[test]
fn the_same_is_still_written() {
    assert_eq!(written(), stored());
}
