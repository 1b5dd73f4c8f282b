//! What only a stream can meet: bad syntax, keys that come twice, and input without bounds.

use std::collections::{BTreeMap, HashMap, HashSet};

use castable::rules::{Exact, Lenient, Php};
use castable::{Castable, FailureKind, Value, serde::FromData};
use serde::Deserialize;
use serde::de::value::{Error, SeqAccessDeserializer};
use serde::de::{DeserializeSeed, IntoDeserializer, SeqAccess};

use crate::common::{kinds, paths};
use crate::{read, streamed};

#[derive(Castable, Debug, PartialEq)]
struct Node {
    id: u8,
    #[cast(default)]
    children: Vec<Node>,
}

#[test]
fn bad_syntax_is_the_formats_error_wherever_it_is() {
    for text in [
        r#"{"id": -1, "children": [{"id": 1},]}"#,
        r#"{"id": 1, "x": [}"#,
        r#"{"id": 1"#,
        r#"{"id": 1} x"#,
        r#"{"id": [1 2]}"#,
        "",
    ] {
        assert!(serde_json::from_str::<FromData<Node>>(text).is_err(), "{text}");
    }
}

#[test]
fn reading_goes_on_after_a_failure_up_to_the_limit() {
    let text = r#"{"children": [{"id": {"a": [1]}}, {"id": 1}, 7, {}], "id": 300}"#;
    assert_eq!(
        paths(read::<Node, Exact>(text)),
        ["id", "children[0].id", "children[2]", "children[3].id"]
    );
    let error = read::<Vec<u8>, Exact>(&format!("{:?}", [-1; 150])).unwrap_err();
    assert_eq!((error.failures().len(), error.is_truncated()), (100, true));

    let rows: Vec<FromData<Node>> =
        serde_json::from_reader(&br#"[{"id": []}, {"\u0069d": 2}]"#[..]).unwrap();
    assert_eq!(
        rows.into_iter().map(|row| row.into_result().ok().map(|node| node.id)).collect::<Vec<_>>(),
        [None, Some(2)]
    );
}

#[test]
fn a_key_that_comes_twice_fails_under_every_rule_set() {
    let twice = r#"{"id": 1, "id": 1}"#;
    assert_eq!(kinds(streamed::<Node, Php>(twice)), [FailureKind::Duplicate]);
    assert_eq!(kinds(streamed::<HashMap<String, u8>, Exact>(twice)), [FailureKind::Duplicate]);
    assert_eq!(kinds(streamed::<HashMap<String, u8>, Php>(twice)), [FailureKind::Duplicate]);
    assert_eq!(paths(streamed::<Value, Exact>(&format!("[{twice}]"))), ["[0].id"]);
}

#[test]
fn a_second_key_for_a_field_is_told_from_the_same_key_again() {
    let message = |text| streamed::<Node, Lenient>(text).unwrap_err().to_string();
    assert_eq!(message(r#"{"id": 1, "id": 2}"#), r#"id: the key "id" comes twice"#);
    assert_eq!(message(r#"{"ID": 1, "ID": 2}"#), r#"ID: the key "ID" comes twice"#);
    assert_eq!(message(r#"{"ID": 1, "Id": 2}"#), r#"Id: "Id" is one more key for the field "id""#);
}

fn unbounded<T>(text: &str) -> Result<T, castable::CastError>
where
    FromData<T, Lenient>: serde::de::DeserializeOwned,
{
    let mut format = serde_json::Deserializer::from_str(text);
    format.disable_recursion_limit();
    FromData::deserialize(&mut format).unwrap().into_result()
}

#[test]
fn data_deeper_than_256_is_refused_whatever_the_format_allows() {
    let tree =
        |levels| format!("{}{}", r#"{"id": 1, "children": ["#.repeat(levels), "]}".repeat(levels));
    assert!(unbounded::<Node>(&tree(128)).is_ok());
    for text in [tree(129), tree(100_000), format!(r#"{{"id": 1, "ignored": {}}}"#, tree(100_000))]
    {
        assert_eq!(kinds(unbounded::<Node>(&text)), [FailureKind::LimitExceeded]);
        assert_eq!(kinds(unbounded::<Value>(&text)), [FailureKind::LimitExceeded]);
    }
}

/// A list that claims to have more elements than memory has room for. Each is another, down to `self.0` levels.
struct Boastful(usize, bool);

impl<'de> SeqAccess<'de> for Boastful {
    type Error = Error;

    fn next_element_seed<S: DeserializeSeed<'de>>(
        &mut self,
        seed: S,
    ) -> Result<Option<S::Value>, Error> {
        match (std::mem::replace(&mut self.1, true), self.0) {
            (true, _) => Ok(None),
            (_, 0) => seed.deserialize(1_u8.into_deserializer()).map(Some),
            (_, levels) => {
                seed.deserialize(SeqAccessDeserializer::new(Self(levels - 1, false))).map(Some)
            }
        }
    }

    fn size_hint(&self) -> Option<usize> {
        Some(usize::MAX / 16)
    }
}

#[test]
fn a_claimed_length_reserves_little_and_a_format_without_end_is_stopped() {
    let list = |levels| SeqAccessDeserializer::new(Boastful(levels, false));
    let used = allocation_counter::measure(|| {
        assert_eq!(FromData::<Vec<u64>>::deserialize(list(0)).unwrap().into_result().unwrap(), [1]);
        assert_eq!(
            FromData::<HashSet<u64>>::deserialize(list(0)).unwrap().into_result().unwrap().len(),
            1
        );
    });
    assert!(used.bytes_total < 20_000, "{used:?}");
    assert!(
        FromData::<Value>::deserialize(list(usize::MAX))
            .unwrap_err()
            .to_string()
            .contains("deeper than 256")
    );
}

#[test]
fn nothing_is_held_but_the_result() {
    let text = format!(
        r#"{{"ignored": {0}, "id": 1, "children": [{{"id": 2, "ignored": {{"a": {0}}}}}]}}"#,
        format_args!("{:?}", ["text"; 1000])
    );
    let used = allocation_counter::measure(|| drop(streamed::<Node, Lenient>(&text).unwrap()));
    if serde_json::from_str::<serde_json::Number>("1e999").is_err() {
        assert_eq!(used.count_total, 1);
    }
}

#[test]
fn numbers_arrive_as_they_do_in_a_tree() {
    type Numbers = (u64, i64, f32, f64, u128, String, Value, serde_json::Value, BTreeMap<u8, u8>);
    for text in [
        "18446744073709551615",
        "-0",
        "0.1",
        "1e23",
        "340282366920938463463374607431768211455",
        "1.50",
    ] {
        let all = format!("[{}{{}}]", format!("{text},").repeat(8));
        assert_eq!(
            format!("{:?}", read::<Numbers, Exact>(&all)),
            format!("{:?}", streamed::<Numbers, Exact>(&all))
        );
        read::<(Value, serde_json::Value), Exact>(&format!("[{text}, {text}]")).unwrap();
        assert!(read::<String, Exact>(text).is_ok() || text.len() > 20);
    }
}

#[test]
fn text_that_breaks_off_in_a_key_that_replaces_another_is_the_formats_error() {
    #[derive(Castable, Debug, PartialEq)]
    #[cast(tag = "t", content = "c")]
    enum Note {
        Level(u8),
    }
    #[derive(Castable, Debug, PartialEq)]
    struct Entry {
        id: u8,
        note: Note,
    }
    let text =
        r#"{"ID": -1, "id": 1, "Note": [], "note": {"T": 0, "t": "Level", "C": "", "c": 2}}"#;
    assert_eq!(streamed::<_, Lenient>(text), Ok(Entry { id: 1, note: Note::Level(2) }));
    for end in 0..text.len() {
        assert!(serde_json::from_str::<FromData<Entry, Lenient>>(&text[..end]).is_err(), "{end}");
    }
}

macro_rules! wide {
    ($($field:ident)*) => {
        #[derive(Castable, Debug, PartialEq)]
        struct Wide {
            $($field: u8,)*
            last: Option<Vec<u8>>,
        }
    };
}

wide!(f0 f1 f2 f3 f4 f5 f6 f7 f8 f9 f10 f11 f12 f13 f14 f15 f16 f17 f18 f19 f20 f21 f22 f23 f24 f25 f26 f27 f28 f29 f30 f31 f32 f33 f34 f35 f36 f37 f38 f39 f40 f41 f42 f43 f44 f45 f46 f47 f48 f49 f50 f51 f52 f53 f54 f55 f56 f57 f58 f59 f60 f61 f62 f63 f64 f65 f66 f67 f68);

#[test]
fn a_record_of_seventy_fields_is_read_in_any_order() {
    let entries: Vec<_> = (0..69).map(|n| format!(r#""f{n}": {n}"#)).collect();
    let object = |entries: &[String], more: &str| format!("{{{}{more}}}", entries.join(","));
    let wide = read::<Wide, Lenient>(&object(&entries, r#", "other": 1, "LAST": 5"#)).unwrap();
    assert_eq!((wide.f0, wide.f63, wide.f64, wide.f68), (0, 63, 64, 68));
    assert_eq!(wide.last, Some(vec![5]));

    let reversed: Vec<_> = entries.iter().rev().cloned().collect();
    assert_eq!(read::<Wide, Exact>(&object(&reversed, "")), Ok(Wide { last: None, ..wide }));
    assert_eq!(
        paths(read::<Wide, Exact>(&object(&entries[1..64], r#", "f65": -1"#))),
        ["f0", "f64", "f65", "f66", "f67", "f68"]
    );
    for twice in ["f3", "f66"] {
        let result = streamed::<Wide, Exact>(&object(&entries, &format!(r#", "{twice}": 0"#)));
        assert_eq!(
            (kinds(result.as_ref().map_err(Clone::clone)), paths(result)),
            (vec![FailureKind::Duplicate], vec![twice.to_owned()])
        );
    }
}
