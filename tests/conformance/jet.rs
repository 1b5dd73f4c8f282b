//! Every row of Jet's three tables.

use std::{any::Any, rc::Rc};

use castable::{
    BigInt, CastFrom, Castable, CoerceFrom, Flags, Null, Undefined, Value, cast, rules::Jet,
};

#[derive(Castable, Debug, PartialEq)]
#[cast(flags)]
enum Side {
    Left,
    Right,
}

#[derive(Castable, Debug, PartialEq)]
enum Level {
    Low = 10,
    High = 20,
}

#[castable::interface]
trait Node {}

#[derive(Castable, Debug, PartialEq)]
struct Leaf;

#[derive(Castable, Debug, PartialEq)]
struct Branch;

impl Node for Leaf {}
impl Node for Branch {}

#[test]
fn undefined_and_null_constants() {
    assert_eq!(
        (cast!(Undefined => Value, Jet), cast!(Null => Value, Jet)),
        (Value::Undefined, Value::Null)
    );
    assert_eq!(
        (cast!(Undefined => Option<u8>, Jet), cast!(Null => Option<Level>, Jet)),
        (None, None)
    );
    assert_eq!(cast!(Undefined => Flags<Side>, Jet), Flags::empty());
}

#[test]
fn number_constants_to_any_and_object() {
    assert_eq!(cast!(7u8 => Value, Jet), Value::from(7));
    assert_eq!(cast!(7u8 => Box<dyn Any>, Jet).downcast_ref(), Some(&7u8));
}

#[test]
fn number_constants_widen() {
    const WIDENED: (f64, Option<f64>, i64, Option<u32>) = (
        cast!(1.5f32 => f64, Jet),
        cast!(1.5f32 => Option<f64>, Jet),
        cast!(-7i8 => i64, Jet),
        cast!(7u8 => Option<u32>, Jet),
    );
    const NUMBERS: (f64, Option<f64>) =
        (cast!(const u32::MAX => f64, Jet), cast!(const i32::MIN => Option<f64>, Jet));
    assert_eq!(
        (WIDENED, NUMBERS),
        ((1.5, Some(1.5), -7, Some(7)), (4_294_967_295.0, Some(-2_147_483_648.0)))
    );
}

#[test]
fn nan_and_the_infinities_to_integers() {
    const NAN: (u8, Option<i64>) =
        (cast!(const f64::NAN => u8, Jet), cast!(const f32::NAN => Option<i64>, Jet));
    const LEAST: (u8, Option<i16>) = (
        cast!(const f64::NEG_INFINITY => u8, Jet),
        cast!(const f64::NEG_INFINITY => Option<i16>, Jet),
    );
    const MOST: (u64, Option<i8>) =
        (cast!(const f64::INFINITY => u64, Jet), cast!(const f64::INFINITY => Option<i8>, Jet));
    assert_eq!((NAN, LEAST, MOST), ((0, Some(0)), (0, Some(i16::MIN)), (u64::MAX, Some(127))));
    assert_eq!(
        (cast!(f64::NAN as BigInt, Jet), cast!(f64::INFINITY as BigInt, Jet)),
        (Some(BigInt::ZERO), None)
    );
}

#[test]
fn a_value_to_its_nullable_type() {
    const HIGH: Option<Level> = cast!("High" => Option<Level>, Jet);
    assert_eq!((HIGH, cast!(Leaf => Option<Leaf>, Jet)), (Some(Level::High), Some(Leaf)));
}

#[test]
fn from_and_to_any() {
    assert_eq!(cast!(cast!(300u16 => Value, Jet) as u8, Jet), Some(255));
    assert_eq!(
        (cast!(Value::from("x") as u8, Jet), cast!(Value::Undefined as u8, Jet)),
        (None, None)
    );
    assert_eq!(cast!(Value::Undefined as Option<u8>, Jet), Some(None));
}

#[test]
fn to_a_covariant_type() {
    let node = || cast!(Rc::new(Leaf) => Rc<dyn Node>, Jet);
    assert!(cast!(Rc::new(Leaf) => Option<Rc<dyn Node>>, Jet).is_some());
    assert!(cast!(Some(Rc::new(Leaf)) => Option<Rc<dyn Node>>, Jet).is_some());
    assert!(cast!(None::<Rc<Leaf>> => Option<Rc<dyn Node>>, Jet).is_none());
    assert!(cast!(node() => Rc<dyn Any>, Jet).is::<Leaf>());
    assert!(cast!(node() => Option<Rc<dyn Any>>, Jet).is_some_and(|object| object.is::<Leaf>()));
}

#[test]
fn through_a_to_proxy() {
    #[derive(Castable)]
    struct Feet(u16);
    impl From<Feet> for String {
        fn from(feet: Feet) -> Self {
            format!("{}ft", feet.0)
        }
    }
    assert_eq!(cast!(Feet(6) => String, Jet), "6ft");
}

#[test]
fn to_a_contravariant_type_and_arrays_either_way() {
    let mut nodes = cast!(vec![Rc::new(Leaf), Rc::new(Leaf)] => Vec<Rc<dyn Node>>, Jet);
    nodes.insert(1, Rc::new(Branch));
    assert_eq!(
        (cast!(&nodes[0] as Rc<Leaf>, Jet), cast!(&nodes[1] as Rc<Leaf>, Jet)),
        (Some(Rc::new(Leaf)), None)
    );
    assert_eq!(cast!(nodes => Vec<Rc<Leaf>>, Jet).len(), 2);
}

#[test]
fn between_numbers_it_saturates() {
    assert_eq!(cast!([-1.0, 2.9, 1e9] => [u8; 3], Jet), [0, 2, 255]);
    assert_eq!((cast!(f64::MAX => f32, Jet), cast!("300" as u8, Jet)), (f32::MAX, None));
}

#[test]
fn text_and_numbers_to_enums() {
    assert_eq!((cast!("Low" as Level, Jet), cast!("low" as Level, Jet)), (Some(Level::Low), None));
    assert_eq!((cast!(20 as Level, Jet), cast!(21 as Level, Jet)), (Some(Level::High), None));
    assert_eq!(cast!(u64::MAX - 1 => Flags<Side>, Jet), Side::Right.into());
}

#[test]
fn between_char_and_unsigned_int() {
    let crab = '🦀';
    assert_eq!((cast!(crab => u32, Jet), cast!(0x1F980u32 as char, Jet)), (0x1F980, Some(crab)));
    assert_eq!((cast!(0xD800u32 as char, Jet), cast!(0x11_0000u32 as char, Jet)), (None, None));
}

#[test]
fn from_a_type_parameter_through_any() {
    fn convert<T, W: CastFrom<Value, Jet>>(value: T) -> Option<W>
    where
        Value: CoerceFrom<T, Jet>,
    {
        cast!(cast!(value => Value, Jet) as W, Jet)
    }
    assert_eq!((convert::<_, Level>(10u8), convert::<_, u8>(Leaf)), (Some(Level::Low), None));
}
