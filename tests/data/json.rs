//! JSON's numbers, lists and parts, and serde's forms. CI runs this with each of serde_json's
//! `arbitrary_precision` and `preserve_order` too.

use crate::common;

use std::collections::{BTreeMap, HashMap};

use castable::rules::{Content, Php, Saturating};
use castable::{Array, BigInt, Castable, Decimal, FailureKind, Flags, Value, cast};
use common::{kinds, message, paths};
use serde_json::{Map, Number, Value as Json, json};

fn parse(text: &str) -> Json {
    text.parse().unwrap()
}

fn keeps_digits() -> bool {
    "1e999".parse::<Json>().is_ok()
}

#[test]
fn all_digits_arrive_or_the_cast_fails() {
    let text = "123456789012345678901234567890123456789";
    let json = parse(text);
    if !keeps_digits() {
        assert_eq!(kinds(cast!(u128(&json))), [FailureKind::Inexact]);
        assert_eq!(kinds(cast!(BigInt(&json))), [FailureKind::Inexact]);
        return;
    }
    assert_eq!(cast!(&json as u128), text.parse().ok());
    assert_eq!(cast!(&json as BigInt, Php), text.parse().ok());
    assert_eq!(cast!(&json as String).as_deref(), Some(text));
    assert_eq!(cast!(&json => Value).to_string(), text);
    assert_eq!(kinds(cast!(u64(&json))), [FailureKind::OutOfRange]);

    let (huge, fine) = (parse("1e999"), parse("1.00000000000000000000001"));
    assert_eq!(kinds(cast!(f64(&huge))), [FailureKind::OutOfRange]);
    assert_eq!(cast!(&huge as BigInt), Some(BigInt::from(10).pow(999)));
    assert_eq!(cast!(cast!(&huge => Value) as BigInt), Some(BigInt::from(10).pow(999)));
    assert_eq!(
        (cast!(&fine as u8), cast!(&fine as bool), cast!(&fine as f64)),
        (None, None, Some(1.0))
    );
    assert_eq!(cast!(Decimal(&fine)).unwrap().to_string(), "1.00000000000000000000001");
    assert_eq!(cast!(&fine as String, Php).as_deref(), Some("1"));
}

#[test]
fn a_large_float_is_its_shortest_text() {
    #[derive(Castable, Debug, PartialEq)]
    #[cast(flags)]
    #[repr(u128)]
    enum Wide {
        High = 1 << 70,
    }
    assert_eq!(cast!(json!(1e23) as u128), Some(10u128.pow(23)));
    assert_eq!(cast!(json!(-1e23) as i128, Saturating), Some(-(10i128.pow(23))));
    assert_eq!(cast!(json!(1e30) as BigInt), Some(BigInt::from(10).pow(30)));
    assert_eq!(cast!(json!(9_007_199_254_740_992.0) as u64), Some(1 << 53));
    assert_eq!(cast!(json!(9_007_199_254_740_994.0) as u64).is_some(), keeps_digits());
    assert_eq!(cast!(json!(2f64.powi(70)) as Flags<Wide>), None);
}

#[test]
fn a_fraction_is_the_decimal_of_its_text() {
    assert_eq!(cast!(json!(19.99) as Decimal), cast!("19.99" as Decimal));
    assert_eq!(cast!(parse("1.50") as String).as_deref(), Some("1.5"));
    assert!(cast!(parse("-0") as f64).unwrap().is_sign_negative());
}

#[test]
fn an_object_whose_order_was_lost_is_a_list_in_numeric_order() {
    let json = parse(r#"{"1":"a","2":"b","9":"c","10":"d"}"#);
    let sorted = ["a", "b", "c", "d"];
    assert_eq!(cast!(Vec<String>(&json), Php).unwrap(), sorted);
    assert_eq!(cast!(Vec<String>(cast!(&json => Value)), Php).unwrap(), sorted);
    assert_eq!(cast!(Vec<String>(cast!(Array(&json), Php).unwrap())).unwrap(), sorted);
    assert_eq!(cast!(Vec<String>(json), Content).unwrap(), ["a", "d", "b", "c"]);

    let shuffled = parse(r#"{"2":"b","1":"a"}"#);
    let kept: Vec<_> = shuffled.as_object().unwrap().values().cloned().collect();
    assert_eq!(cast!(Vec<Json>(shuffled), Php), Ok(kept));
}

#[test]
fn the_key_type_decides_on_pairs() {
    let lists = BTreeMap::from([(vec![7i64, 8], String::from("a"))]);
    assert_eq!(cast!(cast!(&lists => Json, Php) as BTreeMap<Vec<i64>, String>, Php), Some(lists));
    assert_eq!(cast!(BTreeMap::<(u8, u8), u8>::new() => Json), json!([]));

    for optional in [BTreeMap::from([(Some(1u8), 2u8)]), BTreeMap::from([(None, 1), (Some(0), 2)])]
    {
        let json = cast!(&optional => Json);
        assert!(json.is_array());
        assert_eq!(cast!(json as BTreeMap<Option<u8>, u8>), Some(optional));
    }
    let by_position = BTreeMap::from([(0u8, [1u8, 2])]);
    assert_eq!(cast!(cast!(&by_position => Value) as BTreeMap<u8, [u8; 2]>), Some(by_position));
}

#[test]
fn maps_and_numbers_of_serde_json_are_json() {
    #[derive(Castable, Clone, Debug, PartialEq)]
    struct Reply {
        extra: Map<String, Json>,
        count: Number,
        sizes: Vec<Option<Number>>,
    }
    #[derive(Castable, Debug, PartialEq)]
    struct Extra {
        b: u8,
    }
    #[derive(Castable, Debug, PartialEq)]
    struct Typed {
        extra: Extra,
        count: u8,
        sizes: Vec<Option<f64>>,
    }
    let json = json!({ "extra": { "b": 2 }, "count": 3, "sizes": [0.5, null] });
    let reply = cast!(Reply(&json)).unwrap();
    assert_eq!((cast!(&reply => Json), cast!(reply.clone() => Reply)), (json, reply.clone()));
    assert_eq!(cast!(cast!(&reply => Value) as Reply).as_ref(), Some(&reply));
    let typed = cast!(Typed(&reply)).unwrap();
    assert_eq!(typed, Typed { extra: Extra { b: 2 }, count: 3, sizes: vec![Some(0.5), None] });
    assert_eq!(cast!(typed as Reply).as_ref(), Some(&reply));
    assert_eq!(cast!(&reply.extra as HashMap<String, u8>), Some([("b".into(), 2)].into()));
    assert_eq!((cast!(&reply.count => String), cast!(3u8 => Number)), ("3".into(), reply.count));
    assert_eq!(
        paths(cast!(Reply(json!({ "extra": 1, "count": "x", "sizes": [] })))),
        ["extra", "count"]
    );
    // A number used to be written as text.
    assert_eq!(cast!(json!("12") as Number), Some(12.into()));
    assert_eq!(cast!(f64::NAN as Number), None);
}

#[derive(Castable, Debug, PartialEq)]
struct New<T>(T);

#[test]
fn a_newtype_is_read_from_its_bare_value_too() {
    #[derive(Castable, Debug, PartialEq)]
    struct Point {
        x: u8,
    }
    assert_eq!(cast!(json!([7, [7], { "0": 7 }]) as [New<u8>; 3]), Some([const { New(7) }; 3]));
    assert_eq!(cast!(json!("7x") as New<u8>, Php), Some(New(7)));
    assert_eq!(cast!(json!({ "x": 1 }) as New<Point>), Some(New(Point { x: 1 })));
    assert_eq!(
        cast!(json!([[], [1], [1, 2], [[1]]]) as [New<Vec<u8>>; 4]),
        Some([vec![], vec![1], vec![1, 2], vec![1]].map(New))
    );
    assert_eq!(cast!(json!([[1, 2]]) as New<Vec<(u8, u8)>>), Some(New(vec![(1, 2)])));
    assert_eq!(
        cast!(json!([null, 1, []]) as [New<Option<u8>>; 3]),
        Some([None, Some(1), None].map(New))
    );
    assert_eq!(cast!(json!({ "0": "a" }) as New<BTreeMap<u8, char>>), Some(New([(0, 'a')].into())));
    assert_eq!(cast!(json!(7) as New<New<u8>>), Some(New(New(7))));
    assert_eq!(message(cast!(New<u8>(json!(300)))), "300 is out of range for u8");
    assert_eq!(paths(cast!([New<Vec<u8>>; 2](json!([[300], [[300]]])))), ["[0][0]", "[1][0][0]"]);
    assert_eq!(cast!(New(7u8) => Json), json!([7]));
}

#[test]
fn a_recursive_newtype_is_refused_quickly() {
    #[derive(Castable, Debug)]
    struct Link(Option<Box<Link>>);
    #[derive(Castable, Debug)]
    struct Nest(Vec<Nest>);
    assert_eq!(kinds(cast!(Link(json!(7)))), [FailureKind::LimitExceeded]);
    assert_eq!(kinds(cast!(Link(json!(7)), Content)), [FailureKind::LimitExceeded]);
    let deep = (0..100).fold(json!(true), |inner, _| json!([inner]));
    assert_eq!(kinds(cast!(Nest(deep))), [FailureKind::WrongType]);
}

#[test]
fn an_empty_variant_is_read_in_any_of_its_forms() {
    #[derive(Castable, Debug, PartialEq)]
    enum Mixed {
        A {},
        B(u8),
    }
    #[derive(Castable, Debug, PartialEq)]
    enum Fieldless {
        A(),
    }
    let forms = json!(["A", { "A": null }, { "A": {} }, { "A": [] }]);
    assert_eq!(cast!(&forms as [Mixed; 4]), Some([const { Mixed::A {} }; 4]));
    assert_eq!(cast!(&forms as [Fieldless; 4]), Some([const { Fieldless::A() }; 4]));
    assert_eq!(paths(cast!(Mixed(json!({ "A": [1] })))), ["A"]);
}
