//! Text, `bool`, `char`, `BigInt` and `Decimal` under the plain rule sets.

use crate::common;

use castable::rules::{Rounding, Saturating, Wrapping};
use castable::{BigInt, Decimal, FailureKind, Value, cast};
use common::{kinds, message, seeded};
use proptest::prelude::*;

#[test]
fn text_to_an_integer_is_lenient_in_form_and_exact_in_value() {
    for text in [
        "1000",
        "+1000",
        " 1000\r\n",
        "\u{feff}1000",
        "\u{a0}1000",
        "1000.0",
        "1e3",
        "0.001E+6",
        "001000.",
    ] {
        assert_eq!(cast!(text as u16), Some(1000), "{text:?}");
    }
    assert_eq!((cast!("-0" as u8), cast!("0e99999999999999999999" as u8)), (Some(0), Some(0)));
    assert_eq!(cast!("9007199254740993.0" as u64), Some(9_007_199_254_740_993));
    assert_eq!(cast!("1e99999999999999999999" as u8, Wrapping), Some(0));
}

#[test]
fn bad_text_says_what_is_wrong() {
    assert_eq!(
        message(cast!(f64("1,5"))),
        r#""1,5" is not a valid f64: unexpected separator ',' (a comma)"#
    );
    assert_eq!(
        message(cast!(u32("1,000"))),
        r#""1,000" is not a valid u32: unexpected separator ',' (a comma)"#
    );
    assert_eq!(
        message(cast!(u32("1_000"))),
        r#""1_000" is not a valid u32: unexpected separator '_'"#
    );
    assert_eq!(message(cast!(u8(" "))), r#"" " is empty: expected u8"#);
    assert_eq!(message(cast!(u8("1.5"))), r#""1.5" has a fraction, which u8 cannot hold"#);
    assert_eq!(message(cast!(f32("1e39"))), r#""1e39" is out of range for f32"#);
    assert_eq!(
        message(cast!(u8("\né".repeat(99)))),
        format!("\"{}\"… is not a valid u8", "\\né".repeat(32))
    );
    for text in ["0x10", "1e", "--1", ".", "١", "1 x"] {
        assert_eq!(kinds(cast!(i32(text))), [FailureKind::InvalidText], "{text:?}");
    }
}

#[test]
fn numbers_have_their_shortest_text() {
    let floats = [0.1, 3.0, -0.0, 1e20, 1e21, 1.5e-7, f64::INFINITY, f64::NAN];
    assert_eq!(
        cast!(floats => [String; 8]),
        ["0.1", "3", "-0", "100000000000000000000", "1e21", "1.5e-7", "inf", "NaN"]
    );
    assert_eq!(
        cast!((0.1f32, i128::MIN, true, 'é') => [String; 4]),
        ["0.1", &i128::MIN.to_string(), "true", "é"]
    );
}

#[test]
fn booleans_are_zero_and_one() {
    assert_eq!(cast!([false, true] => [f32; 2]), [0.0, 1.0]);
    assert_eq!(
        (cast!([0.0, 1.0] as [bool; 2]), cast!(2 as bool), cast!(2 as bool, Saturating)),
        (Some([false, true]), None, None)
    );
    assert_eq!(cast!(["TRUE", " False", "1", "0"] as [bool; 4]), Some([true, false, true, false]));
    assert_eq!(
        kinds(cast!([bool; 2](["yes", ""]))),
        [FailureKind::InvalidText, FailureKind::Empty]
    );
}

#[test]
fn characters_are_scalar_values() {
    assert_eq!(
        (cast!(char::MAX => u32), cast!(u8::MAX => char), cast!('é' as i8)),
        (0x10_FFFF, 'ÿ', None)
    );
    assert_eq!(
        (cast!(0xD7FF as char), cast!(0xD800 as char), cast!(-1 as char)),
        (Some('\u{D7FF}'), None, None)
    );
    assert_eq!((cast!(" " as char), cast!("ab" as char)), (Some(' '), None));
}

#[test]
fn a_bigint_is_a_number() {
    let big = BigInt::from(1) << 200u8;
    assert_eq!(
        (cast!(&big as u128), cast!(-&big => i8, Saturating), cast!(&big + 7 => u8, Wrapping)),
        (None, -128, 7)
    );
    assert_eq!(
        (cast!(&big as f64), cast!((&big + 1) as f64), cast!(&big as f32, Rounding)),
        (Some(2f64.powi(200)), None, None)
    );
    assert_eq!((cast!(2f64.powi(200) as BigInt), cast!(0.5 as BigInt)), (Some(big.clone()), None));
    assert_eq!(
        cast!(["2.5", "-3.5", "1.5e1"] as [BigInt; 3], Rounding),
        Some([2, -4, 15].map(BigInt::from))
    );
    assert_eq!(cast!(cast!(&big => Value) as BigInt), Some(big.clone()));
    assert_eq!(cast!(BigInt::from(5) => Value), Value::from(5));
    assert_eq!(cast!(cast!(&big => serde_json::Value) as BigInt), Some(big));
}

#[test]
fn a_bigint_from_text_has_at_most_100_000_digits() {
    assert_eq!(cast!("1e99999" as BigInt), Some(BigInt::from(10).pow(99_999)));
    assert_eq!(cast!(format!("{}7", "0".repeat(200_000)) as BigInt), Some(7.into()));
    for text in ["1e100000".into(), "1e999999999999".into(), "9".repeat(100_001)] {
        assert_eq!(kinds(cast!(BigInt(text))), [FailureKind::LimitExceeded]);
    }
}

#[test]
fn a_decimal_is_a_binary128_float() {
    let largest = Decimal::from_bits((0x7fff << 112) - 1);
    assert_eq!(cast!(1u8 => Decimal).to_bits(), 0x3fff << 112);
    assert!(
        cast!(((1u128 << 113) - 1) as Decimal).is_some()
            && cast!(((1u128 << 113) + 1) as Decimal).is_none()
    );
    assert_eq!(
        (cast!("1e4933" as Decimal), cast!("1e4933" as Decimal, Saturating)),
        (None, Some(largest))
    );
    assert_eq!((cast!(largest as f64, Rounding), cast!(largest => u8, Wrapping)), (None, 0));
    assert_eq!(cast!("1e-5000" as Decimal), Some(Decimal::default()));
    assert_eq!(cast!(cast!("2.5" as Decimal).unwrap() as BigInt, Rounding), Some(2.into()));
    assert_eq!(
        cast!([-1.5, 1e21, 0.001] => [Decimal; 3]).map(|x| cast!(x as f64)),
        [Some(-1.5), Some(1e21), Some(0.001)]
    );
    assert_eq!(
        ["-1.5", "1e21", "1e-7", "1200"].map(|text| cast!(text as Decimal).unwrap().to_string()),
        ["-1.5", "1e21", "1e-7", "1200"]
    );
}

proptest! {
    #![proptest_config(seeded(1000))]

    #[test]
    fn floats_read_back_from_their_text(bits in any::<u64>()) {
        let (double, single) = (f64::from_bits(bits), f32::from_bits(bits as u32));
        prop_assume!(!double.is_nan() && !single.is_nan());
        prop_assert_eq!(cast!(cast!(double => String) as f64).map(f64::to_bits), Some(bits));
        prop_assert_eq!(cast!(cast!(single => String) as f32).map(f32::to_bits), Some(bits as u32));
        prop_assert_eq!(cast!(cast!(double => Decimal) as f64).map(f64::to_bits), Some(bits));
        prop_assert_eq!(cast!(cast!(double => Decimal) => f32, Wrapping), double as f32);
    }
}

proptest! {
    #![proptest_config(seeded(60))]

    #[test]
    fn decimals_read_back_from_their_text(fraction in any::<u128>(), exponent in 16_000u128..16_800) {
        let number = Decimal::from_bits(exponent << 112 | fraction >> 16);
        prop_assert_eq!(cast!(cast!(number => String) as Decimal), Some(number));
    }
}
