//! Structs, instances, unions and enums, as the languages see them.

use std::{any::Any, any::TypeId, fmt, sync::Arc};

use castable::rules::{Content, Jet, Jsx, Php, Saturating, Shock};
use castable::{Array, BigInt, Castable, Decimal, Flags, Null, Object, Value, cast};
use serde_json::{Value as Json, json};

use crate::common::paths;

#[derive(Castable, Clone, Debug, PartialEq)]
struct Unit;

#[derive(Castable, Clone, Debug, PartialEq)]
struct Meters(pub u8);

impl fmt::Display for Meters {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}0", self.0)
    }
}

#[derive(Castable, Clone, Debug, PartialEq)]
struct Image {
    id: u8,
}

#[test]
fn unit_and_tuple_structs_are_objects() {
    assert_eq!(
        [cast!(Unit => bool, Php), cast!(Unit => bool, Jsx), cast!(Unit => bool, Shock)],
        [true; 3]
    );
    assert_eq!(cast!(Unit => String, Jsx), "[object Object]");
    assert_eq!(
        (cast!(Meters(4) => String, Shock), cast!(Meters(4) => i32, Jsx)),
        ("40".into(), 40)
    );
    assert_eq!(cast!(vec![Meters(1), Meters(2)] => String, Jsx), "10,20");
    assert_eq!(cast!(Meters(4) => Array, Php), Array::from([4]));

    let value = cast!((Unit, Meters(4)) => Value, Php);
    assert_eq!(cast!(&value[1] as String, Php).as_deref(), Some("40"));
    assert_eq!(cast!(&value[0] as i64, Php), None);
    assert_eq!(cast!(value as (Unit, Meters)), Some((Unit, Meters(4))));
    assert_eq!(cast!((Unit, Meters(4)) => Json, Php), json!([null, [4]]));
}

#[test]
fn an_instance_of_a_primitive_is_what_it_holds() {
    assert_eq!(
        (cast!(Value::instance(5i32) as u8), cast!(Value::instance(-5i32) as u8)),
        (Some(5), None)
    );
    assert_eq!(cast!(&Value::instance(String::from("a")) as &str), Some("a"));
    assert_eq!(cast!(Value::instance('x') as char), Some('x'));
    assert!(!cast!(Value::instance(0.0) => bool, Php) && !cast!(Value::instance("") => bool, Jsx));
    assert_eq!(
        cast!(Value::from([Value::instance(1u8), Value::instance("b")]) => String, Jsx),
        "1,b"
    );
    assert_eq!(cast!(Value::instance(true) as Json), Some(json!(true)));
    assert!(cast!(Value::instance(5i32) as Arc<dyn Any + Send + Sync>).unwrap().is::<i32>());
}

#[test]
fn so_it_is_after_a_stay_in_dyn_any() {
    let text = cast!("12" => Box<dyn Any>, Shock);
    assert_eq!(
        (cast!(&text as i32, Shock), cast!(text as String, Shock)),
        (Some(12), Some("12".into()))
    );
    let number = cast!(300 => Arc<dyn Any + Send + Sync>);
    assert_eq!((cast!(&number as f64), cast!(&number as u8)), (Some(300.0), None));
    assert_eq!(cast!(cast!(number => Value) as i64), Some(300));
    assert_eq!(cast!(cast!('a' => Box<dyn Any>) as u32), Some(97));
    assert_eq!(cast!(cast!(Unit => Box<dyn Any>) as u8), None);
}

#[test]
fn a_union_prefers_the_member_that_needs_no_force() {
    #[derive(Castable, Debug, PartialEq)]
    #[cast(union)]
    enum Amount {
        Small(u8),
        Int(i64),
        Float(f64),
    }
    let amounts = json!(["1.5", "300", "7 apples"]);
    let expected = [Amount::Float(1.5), Amount::Int(300), Amount::Small(7)];
    assert_eq!(cast!(&amounts as [Amount; 3], Php), Some(expected));
    assert_eq!(cast!(json!(300) as Amount, Jet), Some(Amount::Int(300)));
    assert_eq!(cast!(json!(300) as Amount, Saturating), Some(Amount::Int(300)));
}

#[test]
fn a_bad_record_in_a_union_is_reported() {
    #[derive(Castable, Debug, PartialEq)]
    #[cast(union)]
    enum Found {
        Absent(bool),
        Names(Vec<String>),
        Image(Box<Image>),
    }
    let bad = json!({ "id": 300 });
    assert_eq!(paths(cast!(Found(&bad), Php)), ["id"]);
    assert!(cast!(Found(&bad), Jsx).is_err() && cast!(Found(&bad), Content).is_err());
    assert_eq!(
        cast!(json!({ "id": "7th" }) as Found, Php),
        Some(Found::Image(Image { id: 7 }.into()))
    );
    assert_eq!(cast!(json!(false) as Found, Php), Some(Found::Absent(false)));
}

#[test]
fn shockscript_forces_unions_enums_and_flag_sets() {
    #[derive(Castable, Clone, Debug, PartialEq)]
    #[cast(union)]
    enum Any {
        Byte(u8),
        Suit(Suit),
        Image(Image),
        Letter(char),
        Nothing(Null),
    }
    #[derive(Castable, Clone, Copy, Debug, PartialEq)]
    #[repr(u8)]
    enum Suit {
        Hearts,
        Spades = 4,
    }
    #[derive(Castable, Clone, Copy, Debug, PartialEq)]
    #[cast(flags)]
    enum Style {
        Bold,
    }
    macro_rules! forced {
        ($value:expr, $text:literal, $truth:literal, $number:literal) => {
            assert_eq!((&*cast!(&$value => String, Shock), cast!($value => bool, Shock)), ($text, $truth));
            assert_eq!((cast!($value => i32, Shock), cast!($value => u32, Shock)), ($number, $number));
            assert_eq!((cast!($value => f32, Shock), cast!($value => f64, Shock)), ($number as f32, $number as f64));
            assert_eq!(cast!($value => Decimal, Shock), cast!($number => Decimal));
        };
    }
    forced!(Any::Byte(0), "0", false, 0);
    forced!(Any::Suit(Suit::Spades), "Spades", true, 4);
    forced!(Any::Letter('7'), "7", true, 7);
    forced!(Any::Nothing(Null), "null", false, 0);
    forced!(Suit::Hearts, "Hearts", true, 0);
    forced!(Flags::from(Style::Bold), "Bold", true, 1);
    forced!(Flags::<Style>::empty(), "", false, 0);
    assert_eq!(cast!(Any::Image(Image { id: 1 }) => String, Shock), "[object Object]");
    assert_eq!(
        (cast!(Any::Byte(2) as BigInt, Shock), cast!(Any::Nothing(Null) as BigInt, Shock)),
        (Some(2.into()), None)
    );
}

#[test]
fn shockscript_reads_text_as_a_double_first() {
    const TIE: f32 = cast!("16777217.0000000001" => f32, Shock);
    let (text, hex) = ("16777217.0000000001", "0x10000010000000001");
    assert_eq!((TIE, cast!(text => f32, Shock)), (16_777_216.0, 16_777_216.0));
    assert_eq!(cast!(hex => f32, Shock), 2f32.powi(64));
    assert_eq!(cast!(text as f32), Some(16_777_218.0));
}

#[test]
fn a_type_constant_goes_to_a_union_and_any_value_to_an_interface() {
    #[derive(Castable, Debug, PartialEq)]
    #[cast(transparent)]
    struct Class(TypeId);
    #[derive(Castable, Debug, PartialEq)]
    #[cast(union)]
    enum Kind {
        Name(String),
        Class(Class),
    }
    #[castable::interface(implementors(Image))]
    trait Numbered: Send + Sync {
        fn number(&self) -> u8;
    }
    impl Numbered for Image {
        fn number(&self) -> u8 {
            self.id
        }
    }
    let class = || Class(TypeId::of::<Image>());
    assert_eq!(cast!(class() => Kind, Shock), Kind::Class(class()));
    assert_eq!(
        cast!(cast!(Kind::Class(class()) => Value, Shock) as Kind, Shock),
        Some(Kind::Class(class()))
    );

    let shared = cast!(cast!(Image { id: 9 } => Arc<dyn Numbered>, Shock) => Value, Shock);
    assert_eq!(cast!(&shared as Arc<dyn Numbered>, Shock).map(|it| it.number()), Some(9));
    assert_eq!(cast!(shared as Box<dyn Numbered>, Shock).map(|it| it.number()), Some(9));
    assert!(cast!(Value::from(9) as Arc<dyn Numbered>, Shock).is_none());
}

#[test]
fn the_nan_constant_of_jet_is_a_big_zero() {
    assert_eq!(cast!(const f64::NAN => BigInt, Jet), BigInt::ZERO);
    assert_eq!(cast!(const f32::NAN => Option<BigInt>, Jet), Some(BigInt::ZERO));
    assert_eq!((cast!(-5 => BigInt), cast!(2.0 => BigInt)), ((-5).into(), 2.into()));
}

#[test]
fn under_jsx_a_value_of_another_type_is_null() {
    for other in [Value::from(5), "a".into(), [1].into(), Object::from([("x", 1)]).into()] {
        assert_eq!(cast!(&other as Option<Image>, Jsx), Some(None), "{other}");
        assert_eq!(cast!(&other as Option<Box<Image>>, Jsx), Some(None), "{other}");
    }
    assert_eq!(cast!(json!(5) as Option<Vec<u8>>, Jsx), Some(None));
    assert_eq!(cast!(json!({ "id": 1 }) as Option<Image>, Jsx), Some(Some(Image { id: 1 })));
    assert_eq!(cast!(json!(300) as Option<u8>, Jsx), None);
}
