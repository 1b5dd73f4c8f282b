//! Literals and `const` expressions, which are judged by their value.

use std::num::NonZero;

use castable::rules::{Content, Jet, Jsx, Php, Rounding, Saturating, Wrapping};
use castable::{Castable, Flags, Null, Undefined, Value, cast};

#[derive(Castable, Debug, PartialEq)]
#[cast(ignore_case)]
enum Status {
    Open,
    Paid,
}

#[derive(Castable, Debug, PartialEq)]
#[repr(u8)]
enum Opcode {
    Ping = 9,
    #[cast(other)]
    Reserved(u8),
}

#[derive(Castable, Debug, PartialEq)]
#[cast(flags)]
enum Perm {
    Read,
    Write,
}

/// Each cast stands in a `static`, so it is evaluated by the compiler.
macro_rules! statics {
    ($($target:ty = $cast:expr, is $expected:expr;)*) => {$({
        static CONSTANT: $target = $cast;
        assert_eq!(CONSTANT, $expected, stringify!($cast));
    })*};
}

const LIMIT: usize = 500;

#[test]
fn numbers_are_judged_by_value() {
    statics! {
        u8 = cast!(200 => u8), is 200;
        i8 = cast!(-128 => i8), is -128;
        u16 = cast!(const LIMIT => u16), is 500;
        u16 = cast!(const LIMIT * 2 + 1 => u16), is 1001;
        u64 = cast!(const 1 << 40 => u64), is 1 << 40;
        u128 = cast!(340_282_366_920_938_463_463_374_607_431_768_211_455 => u128), is u128::MAX;
        Option<u64> = cast!(5 => Option<u64>), is Some(5);
        NonZero<u8> = cast!(7 => NonZero<u8>), is NonZero::new(7).unwrap();
        u8 = cast!(3.0 => u8), is 3;
        f32 = cast!(16_777_216 => f32), is 16_777_216.0;
        bool = cast!(1 => bool), is true;
        char = cast!(0x1F600 => char), is '😀';
        u8 = cast!('é' => u8), is 0xe9;
        u16 = cast!(b'a' => u16), is 97;
    }
}

#[test]
#[allow(clippy::excessive_precision)]
fn a_float_literal_takes_the_nearest_float() {
    statics! {
        f32 = cast!(0.1 => f32), is 0.1;
        f32 = cast!(-1e-45 => f32), is -1e-45;
        f64 = cast!(1.7976931348623157e308 => f64), is f64::MAX;
        f64 = cast!(5e-324 => f64), is 5e-324;
        f64 = cast!(0.1f32 => f64), is f64::from(0.1f32);
        // Rounding to `f64` first would give 1.0.
        f32 = cast!(1.000_000_059_604_644_775_390_626 => f32), is 1.000_000_1;
    }
    assert_eq!(cast!(0.1 as f32), None);
}

#[test]
fn rule_sets_apply_to_constants() {
    statics! {
        u8 = cast!(300 => u8, Saturating), is 255;
        u8 = cast!(-1 => u8, Wrapping), is 255;
        u8 = cast!(2.5 => u8, Rounding), is 2;
        i32 = cast!(const f64::INFINITY => i32, Jet), is i32::MAX;
        i64 = cast!("12abc" => i64, Php), is 12;
        f64 = cast!("1.5e3x" => f64, Php), is 1500.0;
        &str = cast!(true => &str, Php), is "1";
        i32 = cast!("0xFFFFFFFF" => i32, Jsx), is -1;
        f64 = cast!("0x1.8p1" => f64, Content), is 3.0;
        bool = cast!("0" => bool, Php), is false;
    }
}

#[test]
fn text_enums_and_flags_are_constants_too() {
    statics! {
        &str = cast!("a" => &str), is "a";
        u16 = cast!(" 1e3 " => u16), is 1000;
        Status = cast!("Paid" => Status), is Status::Paid;
        Status = cast!("OPEN" => Status), is Status::Open;
        Status = cast!(1 => Status), is Status::Paid;
        Option<Status> = cast!(0 => Option<Status>), is Some(Status::Open);
        u8 = cast!(const Status::Paid => u8), is 1;
        &str = cast!(const Status::Paid => &str), is "Paid";
        Opcode = cast!(9 => Opcode), is Opcode::Ping;
        Opcode = cast!(10 => Opcode), is Opcode::Reserved(10);
        Flags<Perm> = cast!("Write | Read" => Flags<Perm>), is Flags::all();
        Flags<Perm> = cast!(2 => Flags<Perm>), is Perm::Write.into();
        Flags<Perm> = cast!(const Perm::Write => Flags<Perm>), is Perm::Write.into();
        Flags<Perm> = cast!(Undefined => Flags<Perm>), is Flags::empty();
        Option<NonZero<u8>> = cast!(Null => Option<NonZero<u8>>), is None;
    }
}

#[test]
fn other_casts_of_constants_follow_the_rules_for_types() {
    fn width<const N: usize>() -> u8 {
        cast!(const N => u8)
    }
    assert_eq!(width::<200>(), 200);
    assert_eq!(cast!(5 => String), "5");
    assert_eq!(cast!(5_000_000_000 => Value), Value::from(5_000_000_000i64));
    assert_eq!(cast!(const [1u8, 2] => Vec<u16>), [1, 2]);
    assert_eq!(
        (cast!(300 as u8), cast!(5_000_000_000 as u64), cast!(const LIMIT as u8)),
        (None, Some(5_000_000_000), None)
    );
    assert_eq!(cast!(Null => Option<String>), None);
}
