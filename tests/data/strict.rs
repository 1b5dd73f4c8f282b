//! `Strict`, on trees, streams and patches.

use std::collections::BTreeMap;
use std::net::IpAddr;

use castable::rules::{Exact, Strict};
use castable::serde::FromText;
use castable::{Castable, cast, try_patch};
use serde_json::json;

use crate::common::paths;
use crate::read;

#[derive(Castable, Debug, PartialEq)]
enum State {
    Open,
    Paid,
}

#[derive(Castable, Debug, PartialEq)]
enum Code {
    Ok = 200,
}

#[derive(Castable, Debug, PartialEq)]
enum Shape {
    Dot,
    Circle { radius: u8 },
}

#[derive(Castable, Debug, Default, PartialEq)]
#[cast(default)]
struct Item {
    name: String,
    count: u8,
    open: bool,
}

/// Checks that each text converts under `Exact`, and under `Strict` only if it is in the first list.
macro_rules! check {
    ($($target:ty: [$($taken:literal),*] [$($refused:literal),*];)*) => {$(
        $(assert_eq!(read::<$target, Strict>($taken), Ok(read::<$target, Exact>($taken).unwrap()));)*
        $(assert!(read::<$target, Exact>($refused).is_ok() && read::<$target, Strict>($refused).is_err(), "{}", $refused);)*
    )*};
}

#[test]
fn dynamic_data_keeps_its_kind() {
    check! {
        u8: ["7", "7.0"] [r#""7""#, "true"];
        f64: ["7", "0.1"] [r#""0.1""#];
        bool: ["true"] ["1", r#""true""#];
        String: [r#"" 7 ""#] ["7", "true"];
        char: [r#""a""#] ["97"];
        IpAddr: [r#""10.0.0.1""#] [];
        State: [r#""Paid""#] ["1", r#"" Paid""#];
        Code: ["200", r#""Ok""#] [];
        Shape: [r#""Dot""#, r#"{"Circle": {"radius": 1}}"#] [r#"" Dot""#, r#"{" Circle": {"radius": 1}}"#, r#"{"Circle": {"radius": "1"}}"#];
        Option<u8>: ["null", "1"] [r#""1""#];
        Vec<u8>: ["[]", "[1]"] [r#"["1"]"#];
        (u8, u8): ["[1, 2]"] [r#"{"0": 1, "1": 2}"#];
        Item: ["{}", r#"{"name": "a", "other": 1}"#] ["[]", r#"{"name": true}"#];
        BTreeMap<u8, u8>: [r#"{"1": 2}"#] ["[]", "[5]", r#"{" 1": 2}"#, r#"{"1": "2"}"#];
        BTreeMap<(u8, u8), u8>: ["[[[1, 2], 3]]"] [];
    }
}

#[test]
fn text_is_read_as_str_parse_reads_it() {
    macro_rules! agree {
        ($($target:ty),*) => {$(
            for text in ["7", "+7", "-7", "-0", "007", " 7", "7 ", "7.0", "7.", ".5", "1e2", "", "+", "inf", " inf", "-Infinity", "true", "True", "1", "0", "\u{feff}7", "300"] {
                assert_eq!(cast!(text as $target, Strict), text.parse::<$target>().ok(), "{text:?}");
            }
        )*};
    }
    agree!(u8, i8, u128, f32, f64, bool);
    assert_eq!(
        (cast!("Paid" as State, Strict), cast!(" Paid" as State, Strict)),
        (Some(State::Paid), None)
    );
    assert_eq!(cast!("7" => u8, Strict), 7);
}

#[test]
fn a_format_of_text_still_gives_every_scalar() {
    let row = |text: &str| {
        let mut reader = csv::Reader::from_reader(text.as_bytes());
        reader.deserialize::<FromText<Item, Strict>>().next().unwrap().unwrap().into_result()
    };
    assert_eq!(
        row("name,count,open\n007,7,true"),
        Ok(Item { name: "007".into(), count: 7, open: true })
    );
    assert_eq!(paths(row("name,count,open\n007, 7,1")), ["count", "open"]);
}

#[test]
fn a_patch_keeps_the_kind_too() {
    let mut item = Item::default();
    let refused = try_patch!(&mut item, json!({ "name": true, "count": "1", "open": 1 }), Strict);
    assert_eq!(paths(refused), ["name", "count", "open"]);
    let mut counts = BTreeMap::from([(1_u8, 1_u8)]);
    try_patch!(&mut counts, json!({ "1": null, "2": 5 }), Strict).unwrap();
    assert_eq!(counts, BTreeMap::from([(2, 5)]));
}

#[test]
fn a_union_takes_no_member_of_another_kind() {
    #[derive(Castable, Debug, PartialEq)]
    #[cast(union)]
    enum Size {
        Count(u8),
        List(Vec<u8>),
    }
    assert_eq!(read::<Size, Strict>("[1]"), Ok(Size::List(vec![1])));
    assert_eq!(read::<Size, Exact>(r#""1""#), Ok(Size::Count(1)));
    assert!(read::<Size, Strict>(r#""1""#).is_err());
}
