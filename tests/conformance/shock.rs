//! Every row of ShockScript's three tables.

use std::{any::Any, sync::Arc};

use castable::{
    BigInt, Castable, Decimal, FailureKind, Flags, Null, Undefined, Value, cast, rules::Shock,
};

use crate::common::kinds;

#[derive(Castable, Clone, Copy, Debug, PartialEq)]
#[cast(flags)]
enum Style {
    Bold,
    Italic,
}

#[derive(Castable, Debug, PartialEq)]
enum Suit {
    Hearts = 3,
    Spades,
}

#[derive(Castable, Clone, Debug, PartialEq)]
struct Namespace(&'static str);

macro_rules! unions {
    ($($name:ident { $($member:ident($type:ty)),* })*) => {$(
        #[derive(Castable, Debug, PartialEq)]
        #[cast(union)]
        enum $name { $($member($type)),* }
    )*};
}

unions! {
    Both { Null(Null), Undefined(Undefined) }
    OnlyNull { Int(i32), Null(Null) }
    OnlyUndefined { Int(i32), Undefined(Undefined) }
    Mixed { Byte(u8), Number(f64), Int(i32), Text(String), Flag(bool), Namespace(Namespace), Class(std::any::TypeId), Null(Null) }
}

#[castable::interface(implementors(Dog))]
trait Animal: Send + Sync {}

#[castable::interface(implementors(Dog))]
trait Pet: Animal {}

#[derive(Castable, Debug, PartialEq)]
struct Base {
    legs: u8,
}

#[derive(Castable, Debug, PartialEq)]
struct Dog {
    #[cast(flatten)]
    base: Base,
    name: String,
}

impl Animal for Dog {}
impl Pet for Dog {}

fn dog() -> Dog {
    Dog { base: Base { legs: 4 }, name: "Rex".into() }
}

#[test]
fn null_and_undefined_to_a_flag_set() {
    assert_eq!(
        [cast!(Undefined => Flags<Style>, Shock), cast!(Null => Flags<Style>, Shock)],
        [Flags::empty(); 2]
    );
}

#[test]
fn null_and_undefined_to_a_type_that_holds_either() {
    assert_eq!(
        (cast!(Undefined => Both, Shock), cast!(Null => Both, Shock)),
        (Both::Undefined(Undefined), Both::Null(Null))
    );
    assert_eq!(
        [cast!(Undefined => OnlyUndefined, Shock), cast!(Null => OnlyUndefined, Shock)],
        [const { OnlyUndefined::Undefined(Undefined) }; 2]
    );
    assert_eq!(
        [cast!(Undefined => OnlyNull, Shock), cast!(Null => OnlyNull, Shock)],
        [const { OnlyNull::Null(Null) }; 2]
    );
}

#[test]
fn constants_to_any_object_or_a_union() {
    assert_eq!(
        [cast!(1.5 => Value, Shock), cast!("a" => Value, Shock), cast!(true => Value, Shock)],
        [1.5.into(), "a".into(), Value::Bool(true)]
    );
    assert_eq!(cast!(1.5 => Box<dyn Any>, Shock).downcast_ref(), Some(&1.5));
    assert!(
        cast!("a" => Box<dyn Any>, Shock).is::<&str>()
            && cast!(true => Box<dyn Any>, Shock).is::<bool>()
    );
    assert_eq!(
        [cast!("a" => Mixed, Shock), cast!(true => Mixed, Shock)],
        [Mixed::Text("a".into()), Mixed::Flag(true)]
    );
}

#[test]
fn namespace_and_class_constants() {
    #[derive(Castable)]
    #[cast(transparent)]
    struct Class(std::any::TypeId);
    let (namespace, class) = (Namespace("ui"), std::any::TypeId::of::<Dog>());
    assert_eq!(cast!(&namespace => Mixed, Shock), Mixed::Namespace(Namespace("ui")));
    assert!(cast!(namespace.clone() => Box<dyn Any>, Shock).is::<Namespace>());
    assert_eq!(
        Value::instance(namespace.clone()).as_instance().and_then(|held| held.downcast_ref()),
        Some(&namespace)
    );
    assert_eq!(
        cast!(cast!(Class(class) => Value, Shock) as Class, Shock).map(|class| class.0),
        Some(class)
    );
}

#[test]
fn numeric_constants_to_numbers_and_unions() {
    assert_eq!(
        (cast!(5 => f32, Shock), cast!(5.0 => u8, Shock), cast!(-1 => u32, Shock)),
        (5.0, 5, u32::MAX)
    );
    assert_eq!(
        [cast!(5 => Mixed, Shock), cast!(5.0 => Mixed, Shock), cast!(5i64 => Mixed, Shock)],
        [Mixed::Int(5), Mixed::Number(5.0), Mixed::Byte(5)]
    );
}

#[test]
fn from_and_to_any() {
    assert_eq!(cast!(cast!(dog() => Value, Shock) as Dog, Shock), Some(dog()));
    assert_eq!(cast!(Value::from("12") => i32, Shock), 12);
}

#[test]
fn to_a_compatible_number_or_a_covariant_type() {
    assert_eq!(cast!(i32::MIN => f64, Shock), -2_147_483_648.0);
    assert_eq!(cast!(dog() => Base, Shock), Base { legs: 4 });
    assert!(cast!(cast!(cast!(dog() => Box<dyn Pet>, Shock) => Box<dyn Animal>, Shock) => Box<dyn Any>, Shock).is::<Dog>());
}

#[test]
fn among_unions_and_their_members() {
    let three = 3i32;
    assert_eq!(cast!(cast!(three => OnlyNull, Shock) => Mixed, Shock), Mixed::Int(3));
    assert_eq!(
        (cast!(Mixed::Int(3) as i32, Shock), cast!(Mixed::Byte(3) as i32, Shock)),
        (Some(3), None)
    );
}

#[test]
fn to_a_contravariant_type_or_an_interface() {
    let animal = cast!(dog() => Arc<dyn Animal>, Shock);
    assert!(cast!(&animal as Arc<dyn Pet>, Shock).is_some());
    assert_eq!(cast!(&animal as &Dog, Shock), Some(&dog()));
    assert!(cast!(Value::instance(dog()) as Arc<dyn Pet>, Shock).is_some());
    assert!(cast!(cast!(dog() => Box<dyn Any>) as Box<dyn Pet>, Shock).is_some());
    assert!(cast!(Value::instance(Base { legs: 2 }) as Arc<dyn Pet>, Shock).is_none());
    assert_eq!(cast!(cast!(Base { legs: 2 } => Value) as Dog, Shock), None);
}

#[test]
fn an_array_drops_incompatible_elements() {
    assert_eq!(
        cast!(vec![Mixed::Int(1), Mixed::Flag(true), Mixed::Int(2)] => Vec<i32>, Shock),
        [1, 2]
    );
    assert_eq!(
        cast!(Value::from([Value::from("Spades"), Value::Null]) as Vec<Suit>, Shock),
        Some(vec![Suit::Spades])
    );
    assert_eq!(cast!([1, 300] as [u8; 2], Shock), None);
}

#[test]
fn text_and_numbers_to_enums() {
    assert_eq!(
        (cast!("Hearts" as Suit, Shock), cast!(4 as Suit, Shock)),
        (Some(Suit::Hearts), Some(Suit::Spades))
    );
    assert_eq!((cast!("Clubs" as Suit, Shock), cast!(5 as Suit, Shock)), (None, None));
    assert_eq!(cast!(0xfeu32 => Flags<Style>, Shock), Style::Italic.into());
}

#[test]
fn to_text() {
    let texts = cast!([Value::Undefined, Value::Null, 1e21.into(), true.into(), [1, 2].into()] => [String; 5], Shock);
    assert_eq!(texts, ["undefined", "null", "1e+21", "true", "1,2"]);
    assert_eq!(
        (cast!(dog() => String, Shock), cast!(None::<u8> => String, Shock)),
        ("[object Object]".into(), "null".into())
    );
}

#[test]
fn to_a_boolean() {
    let falsy =
        [Value::Undefined, Value::Null, 0.into(), f64::NAN.into(), "".into(), BigInt::ZERO.into()];
    assert_eq!(cast!(falsy => [bool; 6], Shock), [false; 6]);
    assert_eq!(
        cast!([Value::from("0"), Value::from([0; 0]), (-1).into()] => [bool; 3], Shock),
        [true; 3]
    );
}

#[test]
fn to_number_float_int_and_uint() {
    let (hex, junk, huge) = (" 0x10 ", "1x", 1e300);
    assert!(cast!(junk => f64, Shock).is_nan() && cast!(Undefined => f32, Shock).is_nan());
    assert_eq!(
        (cast!(hex => f64, Shock), cast!(huge => f32, Shock), cast!(1.0 / 10.0 => f32, Shock)),
        (16.0, f32::INFINITY, 0.1)
    );
    assert_eq!(
        cast!([2_147_483_648.0, -1.9, f64::NAN, f64::INFINITY] => [i32; 4], Shock),
        [i32::MIN, -1, 0, 0]
    );
    assert_eq!(cast!(["-1", "4294967297", "x", ""] => [u32; 4], Shock), [u32::MAX, 1, 0, 0]);
    assert_eq!(cast!(BigInt::from(-1) - (BigInt::from(1) << 200) => i32, Shock), -1);
}

#[test]
fn to_decimal() {
    let texts = ["0.1", "0x1F", "x", "-Infinity", "1e5000", "10384593717069655257060992658440191"];
    let spelt = cast!(cast!(texts => [Decimal; 6], Shock) => [String; 6], Shock);
    assert_eq!(
        spelt,
        ["0.1", "31", "NaN", "-Infinity", "Infinity", "1.0384593717069655257060992658440191e+34"]
    );
    assert_eq!(cast!("0.1" => Decimal, Shock).to_bits(), 0x3ffb_9999_9999_9999_9999_9999_9999_999a);
}

#[test]
fn to_bigint() {
    let good = [Value::from(" -12 "), "0xFF".into(), "".into(), true.into(), 1e20.into()];
    assert_eq!(
        cast!(good as [BigInt; 5], Shock),
        Some([-12i128, 255, 0, 1, 10i128.pow(20)].map(BigInt::from))
    );
    for bad in [Value::from("1.0"), "1e3".into(), 1.5.into(), f64::NAN.into(), Value::Null] {
        assert_eq!(cast!(&bad as BigInt, Shock), None, "{bad}");
    }
    assert_eq!(
        kinds(cast!(BigInt(format!("0x{}", "f".repeat(90_000))), Shock)),
        [FailureKind::LimitExceeded]
    );
}

#[test]
fn a_record_to_one_with_its_fields_in_another_order() {
    #[derive(Castable, Debug, PartialEq)]
    struct Reversed {
        name: String,
        legs: u8,
    }
    assert_eq!(cast!(dog() => Reversed, Shock), Reversed { name: "Rex".into(), legs: 4 });
}

#[test]
fn from_a_type_parameter() {
    fn int<T>(value: T) -> i32
    where
        i32: castable::CoerceFrom<T, Shock>,
    {
        cast!(value => i32, Shock)
    }
    assert_eq!((int("7"), int(7.9), int(true)), (7, 7, 1));
}
