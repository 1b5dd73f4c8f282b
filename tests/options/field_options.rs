//! `via`, `or_default`, numbers as `alias`, and the types of std that are castable.

use crate::common;

use std::collections::{BinaryHeap, LinkedList};
use std::net::{IpAddr, SocketAddr};
use std::ops::Range;
use std::path::PathBuf;
use std::sync::Arc;
use std::time::{Duration, SystemTime};

use castable::{Castable, FailureKind, Null, Value, cast};
use common::{kinds, paths};
use serde_json::{Value as Json, json};

#[derive(Castable)]
#[cast(transparent)]
struct Millis(u64);

impl From<Millis> for Wait {
    fn from(millis: Millis) -> Self {
        Self(Duration::from_millis(millis.0))
    }
}

#[derive(Castable)]
#[cast(transparent, by_hand(from(Wait), into(Wait)))]
struct Seconds(u64);

#[derive(Clone, Debug, PartialEq)]
struct Wait(Duration);

impl From<Seconds> for Wait {
    fn from(seconds: Seconds) -> Self {
        Self(Duration::from_secs(seconds.0))
    }
}

impl From<Wait> for Seconds {
    fn from(wait: Wait) -> Self {
        Self(wait.0.as_secs())
    }
}

#[test]
fn via_goes_through_its_type_in_both_directions_and_for_dynamic_values() {
    #[derive(Castable, Debug, PartialEq)]
    struct Job {
        #[cast(via = Seconds)]
        wait: Wait,
        #[cast(via = Option<Seconds>, default)]
        limit: Option<Wait>,
    }
    #[derive(Castable, Debug, PartialEq)]
    struct Row {
        wait: i32,
    }
    let job = || Job { wait: Wait::from(Millis(2000)), limit: None };
    assert_eq!(cast!(Job(Row { wait: 2 })), Ok(job()));
    assert_eq!(cast!(Row(&job())), Ok(Row { wait: 2 }));
    assert_eq!(paths(cast!(Job(Row { wait: -2 }))), ["wait"]);
    assert_eq!(cast!(job() => Json), json!({"wait": 2, "limit": null}));
    assert_eq!(
        cast!(json!({"wait": 2, "limit": 1}) as Job),
        Some(Job { limit: Some(Seconds(1).into()), ..job() })
    );
    let row = Row { wait: 3 };
    assert_eq!(
        cast!({ wait: job().wait, limit: row.wait, ..row } as Job).unwrap().limit,
        Some(Seconds(3).into())
    );
}

#[test]
fn a_foreign_collection_goes_via_a_vec_by_iteration() {
    #[derive(Clone, Debug, PartialEq)]
    struct Bag(Vec<u8>);
    impl FromIterator<u8> for Bag {
        fn from_iter<I: IntoIterator<Item = u8>>(items: I) -> Self {
            Self(items.into_iter().collect())
        }
    }
    impl IntoIterator for Bag {
        type Item = u8;
        type IntoIter = std::vec::IntoIter<u8>;

        fn into_iter(self) -> Self::IntoIter {
            self.0.into_iter()
        }
    }
    #[derive(Castable, Debug, PartialEq)]
    struct Packed {
        #[cast(via = Vec<u8>)]
        items: Bag,
    }
    #[derive(Castable, Debug, PartialEq)]
    struct Listed {
        items: Vec<i32>,
    }
    let packed = cast!(Packed(Listed { items: vec![1, 2] })).unwrap();
    assert_eq!(
        (cast!(&packed => Listed).items, cast!(packed => Json)),
        (vec![1, 2], json!({"items": [1, 2]}))
    );
    assert_eq!(paths(cast!(Packed(Listed { items: vec![1, -2] }))), ["items[1]"]);
}

#[derive(Castable, Debug, PartialEq)]
struct Settings {
    #[cast(or_default)]
    name: String,
    #[cast(or_default, default = 80)]
    port: u32,
}

#[test]
fn or_default_takes_none_and_null_for_the_default() {
    #[derive(Castable)]
    struct Given<Name, Port> {
        name: Name,
        port: Port,
    }
    #[derive(Castable)]
    struct Named {
        name: &'static str,
    }
    let settings = |name: &str, port| Settings { name: name.into(), port };
    assert_eq!(
        cast!(Given { name: None::<String>, port: None::<u16> } => Settings),
        settings("", 80)
    );
    assert_eq!(cast!(&Given { name: Some("a"), port: Some(1u16) } => Settings), settings("a", 1));
    assert_eq!(cast!(Given { name: Null, port: &None::<u8> } => Settings), settings("", 80));
    assert_eq!(cast!(Named { name: "a" } => Settings), settings("a", 80));
    assert_eq!(
        cast!(Given { name: Value::Null, port: Json::Null } as Settings),
        Some(settings("", 80))
    );
    assert_eq!(cast!(json!({"name": null, "port": null}) as Settings), Some(settings("", 80)));
    assert_eq!(cast!(json!({"port": 1}) as Settings), Some(settings("", 1)));
    assert_eq!(paths(cast!(Settings(Given { name: "a", port: Some(-1) }))), ["port"]);
    let given = Given { name: None::<u8>, port: 3u8 };
    assert_eq!(
        cast!({ name: "b".into(), port: given.name, ..given } => Settings),
        settings("b", 80)
    );
}

#[test]
fn a_number_can_be_an_alias() {
    #[derive(Castable, Debug, PartialEq)]
    #[repr(i8)]
    enum Code {
        #[cast(alias = 3, alias = -1, alias = "fine")]
        Good = 1,
        Bad = 2,
    }
    assert_eq!(
        [1, 3, -1, 2, 4].map(|number| cast!(number as Code).map(|code| cast!(code => i8))),
        [Some(1), Some(1), Some(1), Some(2), None]
    );
    assert_eq!(
        (cast!(3 => Code), cast!(json!(-1) as Code), cast!("fine" as Code)),
        (Code::Good, Some(Code::Good), Some(Code::Good))
    );
}

#[test]
fn a_mutable_reference_is_read_as_a_shared_one() {
    #[derive(Castable)]
    struct View<'a> {
        name: &'a str,
    }
    let mut settings = Settings { name: "a".into(), port: 1 };
    assert_eq!(cast!(&mut settings => View<'_>).name, "a");
    assert_eq!(cast!(&mut settings.port => u64), 1);
    assert_eq!(cast!(&mut [1u8, 2][..] => Vec<u16>), [1, 2]);
    assert_eq!(cast!(settings.name.as_mut_str() => String), "a");
}

#[test]
fn types_of_std_are_operands_and_generic_arguments() {
    #[derive(Castable)]
    struct Tagged<T> {
        value: T,
    }
    let address = cast!(IpAddr("10.0.0.1")).unwrap();
    assert_eq!(cast!(Tagged { value: address } => Tagged<String>).value, "10.0.0.1");
    assert_eq!(kinds(cast!(SocketAddr("10.0.0.1"))), [FailureKind::Rejected]);
    assert_eq!(cast!(String::from("a/b") as PathBuf), Some(PathBuf::from("a/b")));
    assert_eq!(
        cast!(&Tagged { value: Duration::ZERO } => Tagged<Option<Duration>>).value,
        Some(Duration::ZERO)
    );
    assert_eq!(cast!(cast!((1..3u8) => Value) as Range<u8>), Some(1..3));
    let shared = Tagged { value: Arc::new(PathBuf::new()) };
    assert!(Arc::ptr_eq(&cast!(&shared => Tagged<Arc<PathBuf>>).value, &shared.value));
}

#[test]
fn those_without_text_have_the_json_of_serde() {
    #[derive(Castable, Debug, PartialEq, serde::Serialize)]
    struct Log {
        took: Duration,
        at: SystemTime,
        file: PathBuf,
        lines: Range<u32>,
    }
    let took = Duration::new(3, 4);
    let log = Log { took, at: SystemTime::UNIX_EPOCH + took, file: "a/b".into(), lines: 1..9 };
    let written = cast!(Json(&log)).unwrap();
    assert_eq!(written, serde_json::to_value(&log).unwrap());
    assert_eq!(cast!(Log(written)), Ok(log));
    assert_eq!(cast!(took => Json), json!({"secs": 3, "nanos": 4}));
    assert_eq!(kinds(cast!(Json(SystemTime::UNIX_EPOCH - took))), [FailureKind::OutOfRange]);
    assert_eq!(
        kinds(cast!(Duration(json!({"secs": u64::MAX, "nanos": u32::MAX})))),
        [FailureKind::OutOfRange]
    );
}

#[test]
fn linked_lists_and_heaps_are_sequences() {
    let list = cast!(vec![1u8, 3, 2] => LinkedList<u16>);
    assert_eq!(cast!(&list => BinaryHeap<u32>).into_sorted_vec(), [1, 2, 3]);
    assert_eq!(cast!(list => Json), json!([1, 3, 2]));
    assert_eq!(paths(cast!(Vec<u8>(BinaryHeap::from([-1])))), ["[0]"]);
}

#[test]
fn a_position_is_spelt_with_or_without_an_underscore() {
    #[derive(Castable)]
    struct Tuple(u8, u8);
    #[derive(Castable)]
    struct Bound {
        _0: u8,
        _1: u8,
    }
    #[derive(Castable, Debug, PartialEq)]
    struct Named {
        #[cast(matches = _1)]
        right: u8,
        #[cast(matches = 0)]
        left: u8,
    }
    assert_eq!(cast!(Tuple(1, 2) => Named), Named { left: 1, right: 2 });
    assert_eq!(cast!(Bound { _0: 1, _1: 2 } => Named), Named { left: 1, right: 2 });
    assert_eq!(cast!(Named { left: 1, right: 2 } => Tuple).1, 2);
    let json = cast!(cast!({ _0: 3, ..Bound { _0: 1, _1: 2 } } => Bound) => serde_json::Value);
    assert_eq!(json, serde_json::json!({ "_0": 3, "_1": 2 }));
}
