//! Each row of the table of `Lenient`.

use std::collections::{BTreeMap, BTreeSet};

use castable::rules::{Exact, Lenient};
use castable::{Castable, FailureKind, Flags, Value, cast};

use crate::common::{kinds, message, paths};
use crate::read;

#[derive(Castable, Clone, Copy, Debug, PartialEq)]
enum Status {
    InStock = 1,
    SoldOut = 5,
    #[cast(rename = "a-b")]
    First,
    #[cast(rename = "A_B")]
    Second,
    #[cast(other)]
    Unknown,
}

#[derive(Castable, Clone, Copy, Debug, PartialEq)]
#[cast(flags)]
enum Perm {
    ReadOnly,
    Write,
}

#[derive(Castable, Debug, Default, PartialEq)]
struct Product {
    unit_price: Option<u8>,
    größe: Option<u8>,
}

#[test]
fn a_bool_has_more_words() {
    let words = r#"["YES", " y ", "On", "t", "1", "no", "N", "OFF", "f", "False"]"#;
    assert_eq!(read::<Vec<bool>, Lenient>(words).unwrap(), [[true; 5], [false; 5]].concat());
    assert_eq!(paths(read::<Vec<bool>, Lenient>(r#"["ja", "", 2, null]"#)).len(), 4);
    assert!(read::<bool, Exact>(r#""yes""#).is_err());
}

#[test]
fn what_says_nothing_is_none_unless_it_converts() {
    let blanks = r#"["", " ", "NULL", "None", "n/A", [], {}, false, null]"#;
    assert_eq!(read::<Vec<Option<u8>>, Lenient>(blanks).unwrap(), [None; 9]);
    assert_eq!(
        read::<Vec<Option<String>>, Lenient>(r#"["", "n/a", false, []]"#).unwrap(),
        [Some(String::new()), Some("n/a".into()), None, None]
    );
    assert_eq!(
        read::<Vec<Option<Vec<u8>>>, Lenient>(r#"[[], {}, "", false]"#).unwrap(),
        [Some(vec![]), Some(vec![]), None, None]
    );
    assert_eq!(read::<Option<Product>, Lenient>("[]"), Ok(Some(Product::default())));
    assert_eq!(paths(read::<Vec<Option<u8>>, Lenient>(r#"["nil", [1], {"a": 1}, 300]"#)).len(), 4);
}

#[test]
fn false_is_a_value_where_a_bool_is() {
    #[derive(Castable, Debug, PartialEq)]
    #[cast(union)]
    enum Switch {
        Level(u8),
        On(bool),
    }
    #[derive(Castable, Debug, PartialEq)]
    #[cast(transparent)]
    struct Wrapped(Box<bool>);
    let all = read::<(Option<bool>, Option<Value>, Option<Switch>, Option<Wrapped>), Lenient>(
        "[false, false, false, false]",
    );
    assert_eq!(
        all,
        Ok((
            Some(false),
            Some(false.into()),
            Some(Switch::On(false)),
            Some(Wrapped(Box::new(false)))
        ))
    );
    assert_eq!(read::<Switch, Lenient>(r#""yes""#), Ok(Switch::On(true)));
}

#[test]
fn one_value_is_a_list_of_one_and_numbered_keys_are_in_order() {
    assert_eq!(
        read::<Vec<Vec<u8>>, Lenient>(r#"[7, {}, {"10": 3, "9": 2, "-1": 1}]"#).unwrap(),
        [&[7][..], &[], &[1, 2, 3]]
    );
    assert_eq!(
        read::<Vec<Product>, Lenient>(r#"{"unit_price": 2}"#).unwrap(),
        [Product { unit_price: Some(2), größe: None }]
    );
    assert_eq!(kinds(read::<Vec<u8>, Lenient>("null")), [FailureKind::Missing]);
    assert_eq!(read::<BTreeMap<u8, u8>, Lenient>("[]"), Ok(BTreeMap::new()));
}

#[test]
fn a_name_matches_loosely_if_only_one_does_and_before_other() {
    use Status::*;
    let names = r#"["in_stock", "SOLD OUT", "5", " 1.0", "a-b", "A_B", "ab", "9", "--"]"#;
    assert_eq!(
        read::<Vec<Status>, Lenient>(names).unwrap(),
        [InStock, SoldOut, SoldOut, InStock, First, Second, Unknown, Unknown, Unknown]
    );
    let all = Flags::<Perm>::all();
    assert_eq!(
        read::<Vec<Flags<Perm>>, Lenient>(
            r#"["3", "read only, WRITE", "read_only write", ["write", "1"]]"#
        )
        .unwrap(),
        [all; 4]
    );
    assert_eq!(
        kinds(read::<Vec<Flags<Perm>>, Lenient>(r#"["4", "write,exec"]"#)),
        [FailureKind::UnknownNumber, FailureKind::UnknownName]
    );
}

#[test]
fn the_exact_key_wins_and_two_others_fail() {
    let price = |text| read::<Product, Lenient>(text).map(|product| product.unit_price);
    assert_eq!(
        read::<Product, Lenient>(r#"{"GRÖSSE": 2, "Unit Price": 1}"#),
        Ok(Product { unit_price: Some(1), größe: Some(2) })
    );
    assert_eq!(price(r#"{"UNITPRICE": "x", "unitPrice": 1, "unit_price": 2}"#), Ok(Some(2)));
    assert_eq!(price(r#"{"unit_price": 2, "unitprice": 1}"#), Ok(Some(2)));
    assert_eq!(
        message(price(r#"{"UnitPrice": 1, "unit-price": 1}"#)),
        r#"unit-price: "unit-price" is one more key for the field "unit_price""#
    );
    assert_eq!(paths(price(r#"{"UnitPrice": -1}"#)), ["UnitPrice"]);
}

#[test]
fn it_never_guesses_or_drops() {
    for text in ["1,5", "1,000"] {
        assert!(message(cast!(f64(text), Lenient)).contains("',' (a comma)"));
    }
    assert_eq!(paths(read::<Vec<u8>, Lenient>(r#"["abc", "", 1.5, "12abc"]"#)).len(), 4);
    assert_eq!(kinds(read::<BTreeSet<u8>, Lenient>(r#"[1, "1"]"#)), [FailureKind::Duplicate]);
}

#[test]
fn static_types_and_constants_are_read_in_the_same_way() {
    #[derive(Castable)]
    struct Row {
        price: String,
        count: Option<String>,
        gift: bool,
        status: String,
        tags: String,
    }
    #[derive(Castable, Debug, PartialEq)]
    struct Entry {
        price: Option<f32>,
        count: Option<u8>,
        gift: Option<u8>,
        status: Status,
        tags: Vec<String>,
    }
    let row = Row {
        price: "n/a".into(),
        count: Some(" ".into()),
        gift: false,
        status: "sold-out".into(),
        tags: "a".into(),
    };
    assert_eq!(
        cast!(Entry(&row), Lenient),
        Ok(Entry {
            price: None,
            count: None,
            gift: None,
            status: Status::SoldOut,
            tags: vec!["a".into()]
        })
    );

    const ALL: (bool, Status, Status, Flags<Perm>, Flags<Perm>, Option<u8>) = (
        cast!("On" => bool, Lenient),
        cast!("sold out" => Status, Lenient),
        cast!("1" => Status, Lenient),
        cast!("write" => Flags<Perm>, Lenient),
        cast!("3" => Flags<Perm>, Lenient),
        cast!("n/a" => Option<u8>, Lenient),
    );
    assert_eq!(
        ALL,
        (true, Status::SoldOut, Status::InStock, Perm::Write.into(), Flags::all(), None)
    );
}
