//! Values that a careless conversion would change with no error.

use crate::common;

use std::borrow::Cow;

use castable::{Castable, Decimal, FailureKind, Flags, cast};
use common::{kinds, seeded};
use proptest::prelude::*;

#[test]
fn a_fragment_of_a_macro_keeps_its_grouping() {
    macro_rules! casts {
        ($e:expr) => {
            [
                cast!($e * 2 => i64),
                cast!(10 - $e => i64),
                cast!(-$e as i64).unwrap(),
                cast!(i64($e.pow(2))).unwrap(),
                cast!(format!("{}", $e * 2) as i64).unwrap(),
                cast!(const { $e * 2 } => i64),
                cast!($e as i64).unwrap(),
            ]
        };
    }
    const N: i32 = 1;
    assert_eq!(casts!(N + 2), [6, 7, -3, 9, 6, 6, 3]);
    assert_eq!(casts!(-N), [-2, 11, 1, 1, -2, -2, -1]);
    assert_eq!(casts!(if N > 0 { N } else { 0 }), [2, 9, -1, 1, 2, 2, 1]);
}

#[test]
fn so_it_does_in_a_derive_and_an_interface() {
    macro_rules! declare {
        ($e:expr, $t:ty) => {
            #[derive(Castable)]
            struct Made {
                #[cast(default = $e * 2)]
                n: u8,
                #[cast(with = |m: u8| m * $e)]
                m: u8,
                #[cast(default)]
                bytes: [u8; $e * 2],
                #[cast(skip)]
                object: Option<&'static $t>,
            }
            #[derive(Castable)]
            #[repr(u8)]
            enum Code {
                First = $e * 2,
                #[cast(other)]
                Other(u8),
            }
            #[castable::interface]
            trait Answer {
                fn answer(&self) -> u8 {
                    $e * 2
                }
            }
        };
    }
    declare!(1 + 2, dyn std::any::Any + Send);
    #[derive(Castable)]
    struct Given {
        m: u8,
    }
    impl Answer for Given {}
    let made = cast!(Given { m: 5 } => Made);
    assert_eq!((made.n, made.m, made.bytes.len(), made.object.is_none()), (6, 15, 6, true));
    assert_eq!((cast!(Code::First => u8), Given { m: 0 }.answer()), (6, 6));
}

#[test]
fn the_text_that_other_keeps_is_lent() {
    #[derive(Castable)]
    enum Tag {
        Log,
        #[cast(other)]
        Else(String),
    }
    let tags = [Tag::Log, Tag::Else("custom".into())];
    assert_eq!(cast!(&tags => [&str; 2]), ["Log", "custom"]);
    assert_eq!(cast!(tags => [Cow<'_, str>; 2]), ["Log", "custom"]);
}

#[test]
fn a_flag_goes_only_to_its_one_namesake_with_bits() {
    bitflags::bitflags! {
        #[derive(Clone, Copy, Debug, PartialEq)]
        struct Theirs: u8 { const NONE = 0; const RE_SIGN = 1; const RESIGN = 2; const READ_ONLY = 4; const READONLY = 4; const LOG_IN = 8; }
    }
    #[derive(Castable, Clone, Copy, Debug, PartialEq)]
    #[cast(flags)]
    enum Ours {
        None,
        Resign,
        ReadOnly,
        LogIn,
        Login,
    }
    for member in [Ours::None, Ours::Resign, Ours::LogIn] {
        assert_eq!(kinds(cast!(Theirs(Flags::from(member)))), [FailureKind::UnknownName]);
    }
    for flag in [Theirs::RE_SIGN, Theirs::RESIGN, Theirs::LOG_IN] {
        assert_eq!(cast!(flag as Flags<Ours>), None);
    }
    assert_eq!(cast!(Flags::from(Ours::ReadOnly) as Theirs), Some(Theirs::READ_ONLY));
    assert_eq!(cast!(Theirs::READONLY as Flags<Ours>), Some(Ours::ReadOnly.into()));
}

proptest! {
    #![proptest_config(seeded(500))]

    #[test]
    fn a_decimal_follows_a_precision_as_a_float_does(
        x in prop_oneof![any::<f64>(), (-9999..9999).prop_map(|n| f64::from(n) / 16.0)],
        places in 0..30usize,
    ) {
        prop_assert_eq!(format!("{:+09.places$}", cast!(x => Decimal)), format!("{x:+09.places$}"));
    }
}

#[test]
#[forbid(deprecated, private_bounds, nonstandard_style)]
fn deprecated_types_derive_where_that_lint_is_forbidden() {
    #[derive(Castable)]
    #[deprecated]
    #[allow(dead_code)]
    struct Old {
        #[deprecated]
        n: u8,
        next: Option<Box<Old>>,
    }
    #[derive(Castable, Debug)]
    #[cast(flags)]
    enum Aging {
        #[deprecated]
        Old = 4,
        New,
    }
    assert_eq!(cast!(12 as Flags<Aging>).map(|set| set.to_string()).as_deref(), Some("Old,New"));
}
