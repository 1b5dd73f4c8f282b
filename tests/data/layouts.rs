//! `tag`, `content`, and `flatten` of an `Option` or a map.

use std::collections::BTreeMap;

use castable::rules::{Exact, Lenient};
use castable::{Castable, FailureKind, Value, cast, try_patch};
use serde_json::{Value as Json, json};

use crate::common::{kinds, message, paths};
use crate::{read, streamed};

#[derive(Castable, Clone, Debug, PartialEq)]
#[cast(deny_unused)]
struct Point {
    x: u8,
    y: Option<u8>,
}

#[derive(Castable, Clone, Debug, PartialEq)]
#[cast(tag = "type", rename_all = "snake_case")]
enum Shape {
    Empty,
    Circle { radius: u8 },
    At(Box<Point>),
    Labels(BTreeMap<String, u8>),
    Group { parts: Vec<Shape> },
}

#[derive(Castable, Clone, Debug, PartialEq)]
#[cast(tag = "t", content = "c")]
enum Event {
    Ping,
    Count(Option<u8>),
    Pair(u8, bool),
    Moved {
        to: Point,
    },
    #[cast(other)]
    Unknown(String),
}

const POINT: Point = Point { x: 1, y: None };

#[test]
fn a_tag_stands_beside_the_fields() {
    let parts = vec![
        Shape::Empty,
        Shape::Circle { radius: 2 },
        Shape::At(Box::new(POINT)),
        Shape::Labels([("a".into(), 1)].into()),
    ];
    let shape = Shape::Group { parts };
    let parts = json!([{ "type": "empty" }, { "type": "circle", "radius": 2 }, { "type": "at", "x": 1, "y": null }, { "type": "labels", "a": 1 }]);
    let json = json!({ "type": "group", "parts": parts });
    assert_eq!(cast!(&shape => Json), json);
    assert_eq!(read::<Shape, Exact>(&json.to_string()).as_ref(), Ok(&shape));
    let value = cast!(&shape => Value);
    assert!(value.to_string().starts_with(r#"{"type": "group""#));
    assert_eq!(
        streamed::<Shape, Exact>(&serde_json::to_string(&value).unwrap()).as_ref(),
        Ok(&shape)
    );
    assert_eq!(cast!(Shape(&value)), Ok(shape));
}

#[test]
fn a_bad_tag_or_field_has_its_path() {
    let shape = read::<Shape, Exact>;
    assert!(
        message(shape(r#"{"radius": 1}"#))
            .starts_with(r#"type: is missing: expected one of "empty", "circle""#)
    );
    assert!(
        message(shape(r#"{"type": "oval"}"#)).starts_with(r#"type: "oval" is no variant of Shape"#)
    );
    for text in [r#"{"type": "at", "x": -1, "z": 1}"#, r#"{"x": -1, "z": 1, "type": "at"}"#] {
        assert_eq!(paths(shape(text)), ["x", "z"]);
    }
    assert_eq!(kinds(shape(r#""empty""#)), [FailureKind::WrongType]);
    assert_eq!(kinds(shape(r#"{"type": [1]}"#)), [FailureKind::WrongType]);
    for text in [
        r#"{"type": "circle", "radius": 1, "type": "empty"}"#,
        r#"{"radius": 1, "type": "circle", "type": "empty"}"#,
    ] {
        assert_eq!(kinds(streamed::<Shape, Exact>(text)), [FailureKind::Duplicate]);
    }
    assert_eq!(
        read::<Shape, Lenient>(r#"{"Type": "CIRCLE", "Radius": "2"}"#),
        Ok(Shape::Circle { radius: 2 })
    );
}

#[test]
fn content_has_a_key_of_its_own() {
    let events = [
        Event::Ping,
        Event::Count(Some(1)),
        Event::Pair(1, true),
        Event::Moved { to: POINT },
        Event::Unknown("New".into()),
    ];
    let json = json!([{ "t": "Ping" }, { "t": "Count", "c": 1 }, { "t": "Pair", "c": [1, true] }, { "t": "Moved", "c": { "to": { "x": 1, "y": null } } }, { "t": "New" }]);
    assert_eq!(cast!(&events => Json), json);
    assert_eq!(read::<[Event; 5], Exact>(&json.to_string()), Ok(events));

    let event = read::<Event, Exact>;
    assert_eq!(event(r#"{"t": "Count"}"#), Ok(Event::Count(None)));
    assert_eq!(event(r#"{"t": "Pair", "more": 1, "c": [1, 0]}"#), Ok(Event::Pair(1, false)));
    assert_eq!(event(r#"{"t": "New", "c": [1]}"#), Ok(Event::Unknown("New".into())));
    assert_eq!(paths(event(r#"{"t": "Moved", "c": {"to": {}}}"#)), ["c.to.x"]);
    assert_eq!(paths(event(r#"{"t": "Moved"}"#)), ["c.to"]);
    assert_eq!(paths(event(r#"{"t": "Ping", "c": 1}"#)), ["c"]);
}

#[test]
fn a_tag_changes_no_other_cast() {
    #[derive(Castable, Debug, PartialEq)]
    #[cast(tag = "kind")]
    enum Mode {
        On,
    }
    #[derive(Castable, Debug, PartialEq)]
    enum Plain {
        At { x: u16, y: Option<u8> },
    }
    #[derive(Castable, Debug, PartialEq)]
    #[cast(tag = "kind")]
    enum Tagged {
        At(Point),
    }
    assert_eq!((cast!(Mode::On => &str), cast!(Mode::On => Json)), ("On", json!({ "kind": "On" })));
    assert_eq!(read::<Mode, Exact>(r#"{"kind": "On"}"#), Ok(Mode::On));
    assert_eq!(cast!(Tagged::At(POINT) => Plain), Plain::At { x: 1, y: None });
    assert_eq!(cast!(Tagged(Plain::At { x: 1, y: None })), Ok(Tagged::At(POINT)));
}

#[derive(Castable, Clone, Debug, PartialEq)]
struct Place {
    name: String,
    #[cast(flatten)]
    point: Option<Point>,
    #[cast(flatten)]
    rest: BTreeMap<String, Value>,
}

#[test]
fn a_flattened_option_is_none_without_its_keys_and_a_map_takes_the_rest() {
    let bare = Place { name: "a".into(), point: None, rest: BTreeMap::new() };
    let full = Place { point: Some(POINT), rest: [("z".into(), 2.into())].into(), ..bare.clone() };
    for (place, json) in [
        (&bare, json!({ "name": "a" })),
        (&full, json!({ "name": "a", "x": 1, "y": null, "z": 2 })),
    ] {
        assert_eq!(cast!(Json(place)).unwrap(), json);
        assert_eq!(read::<Place, Exact>(&json.to_string()).as_ref(), Ok(place));
        assert_eq!(cast!(Place(cast!(place => Value))).as_ref(), Ok(place));
        assert_eq!(&cast!(place => Place), place);
    }
    assert_eq!(paths(read::<Place, Exact>(r#"{"name": "a", "y": 1}"#)), ["x"]);

    let spoofed = Place { rest: [("name".into(), "b".into())].into(), ..bare };
    assert_eq!(paths(cast!(Json(&spoofed))), ["name"]);
}

#[test]
fn a_key_that_the_exact_one_beats_is_among_the_rest() {
    let place =
        read::<Place, Lenient>(r#"{"NAME": "b", "X": 2, "Y": 3, "name": "a", "x": 1}"#).unwrap();
    assert_eq!((&*place.name, place.point), ("a", Some(Point { x: 1, y: Some(3) })));
    assert_eq!(place.rest.keys().collect::<Vec<_>>(), ["NAME", "X"]);
    assert_eq!(read::<Place, Lenient>(r#"{"NAME": "b"}"#).unwrap().name, "b");
}

#[test]
fn a_merge_patch_reaches_flattened_fields() {
    #[derive(Castable)]
    struct Open {
        #[cast(flatten)]
        rest: serde_json::Map<String, Json>,
    }
    let mut place = Place { name: "a".into(), point: None, rest: [("z".into(), 2.into())].into() };
    assert_eq!(paths(try_patch!(&mut place, json!({ "y": 1, "z": null }))), ["x"]);
    try_patch!(&mut place, json!({ "x": 1, "z": null, "w": 1 })).unwrap();
    assert_eq!((place.point, place.rest), (Some(POINT), [("w".into(), 1.into())].into()));

    let mut open = streamed::<Open, Exact>(r#"{"a": 1, "b": {"c": 1}}"#).unwrap();
    try_patch!(&mut open, json!({ "a": null, "b": { "d": 2 } })).unwrap();
    assert_eq!(cast!(open => Json), json!({ "b": { "c": 1, "d": 2 } }));
}
