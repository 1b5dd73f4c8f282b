//! What holds for every input.

use crate::common;

use std::collections::BTreeMap;

use castable::rules::{Content, Exact, Jet, Jsx, Php, Rounding, Saturating, Shock, Wrapping};
use castable::{Array, BigInt, Castable, Decimal, Flags, Object, Value, cast};
use common::seeded;
use proptest::prelude::*;

#[derive(Castable, Clone, Debug, PartialEq)]
#[cast(flags, ignore_case)]
enum Perm {
    Read,
    Ünïcode,
}

#[derive(Castable, Clone, Debug, PartialEq)]
struct Row {
    id: i64,
    text: String,
    list: Vec<Option<f64>>,
    map: BTreeMap<String, i16>,
}

#[derive(Castable, Debug, PartialEq)]
struct Typed {
    map: BTreeMap<u8, u8>,
    list: Vec<i32>,
    text: f32,
    id: u32,
}

/// Text that is, or nearly is, a number or a name in some grammar.
fn texts() -> impl Strategy<Value = String> {
    let piece = "[-+.,_| eEpPxXoOb\u{feff}\u{a0}\0]|[0-9]{1,25}|0x|[a-fA-F]{1,40}|Infinity|inf|nan|READ|ünÏcode|true|\\PC";
    prop_oneof![
        prop::collection::vec(piece, 0..6).prop_map(|pieces| pieces.concat()),
        "-?[0-9]{1,3}",
        any::<String>()
    ]
}

fn values() -> impl Strategy<Value = Value> {
    let scalars = prop_oneof![
        Just(Value::Null),
        Just(Value::Undefined),
        Just(Value::instance(())),
        Just(castable::value::Resource::new(3).into()),
        any::<bool>().prop_map(Value::from),
        any::<i128>().prop_map(Value::from),
        any::<u64>().prop_map(|bits| f64::from_bits(bits).into()),
        texts().prop_map(Value::from),
    ];
    scalars.prop_recursive(3, 16, 4, |inner| {
        let entries = prop::collection::vec(("id|text|list|map|[0-2]", inner.clone()), 0..5);
        prop_oneof![
            prop::collection::vec(inner, 0..4).prop_map(Value::from),
            entries.prop_map(|all| Object::from_iter(all).into())
        ]
    })
}

/// By their text, so that NaN agrees with itself.
macro_rules! agree {
    ($first:expr, $($other:expr),+) => {{
        let first = format!("{:?}", $first);
        $(prop_assert_eq!(&first, &format!("{:?}", $other), "{}", stringify!($other));)+
    }};
}

/// The fallible forms agree, from an owned and from a borrowed source, under every rule set.
macro_rules! forms_agree {
    ($source:ident => $($target:ty),*) => {$(
        forms_agree!(@under $source, $target, Exact Rounding Saturating Wrapping Php Jsx Content Shock Jet);
    )*};
    (@under $source:ident, $target:ty, $($rules:ident)*) => {$(
        let loud = cast!($target(&$source), $rules);
        agree!(loud, cast!($target($source.clone()), $rules));
        agree!(loud.ok(), cast!(&$source as $target, $rules));
    )*};
}

macro_rules! arrow_agrees {
    ($source:ident: $($rules:ident => $($target:ty),*;)*) => {$($(
        agree!(Some(cast!(&$source => $target, $rules)), cast!(&$source as $target, $rules));
    )*)*};
}

proptest! {
    #![proptest_config(seeded(400))]

    #[test]
    fn no_text_makes_a_parser_panic(text in texts()) {
        forms_agree!(text => u8, i32, i64, u128, f32, f64, bool, char, Perm, Flags<Perm>);
        let value = Value::from(&*text);
        agree!(cast!(&text as BigInt, Shock), cast!(&value as BigInt, Shock));
        agree!(cast!(&text as BigInt, Php), cast!(&value as BigInt, Php));
        agree!(cast!(&text as Decimal).map(Decimal::to_bits), cast!(&value as Decimal).map(Decimal::to_bits));
        arrow_agrees!(text: Php => i64, f64, bool; Jsx => i32, f64; Content => f64; Shock => i32, u32, f32;);
    }

    #[test]
    fn the_forms_agree_on_records(id in any::<i32>(), text in texts(), list in any::<Vec<Option<i8>>>(), map in prop::collection::btree_map("0?[0-9]", -9i16..300, 0..4)) {
        let row = Row { id: id.into(), text, list: cast!(list => Vec<Option<f64>>), map };
        forms_agree!(row => Typed);
        arrow_agrees!(row: Exact => Row, Value;);
        agree!(cast!(&row as Typed), cast!(cast!(&row => Value) as Typed));
    }

    #[test]
    fn the_forms_agree_on_dynamic_values(value in values()) {
        forms_agree!(value => i64, String, Vec<u8>, Typed, Object);
        arrow_agrees!(value: Php => bool, Array, Object, Vec<bool>; Jsx => bool, i32, f64, String;
            Content => bool, f64, String, Array, Object; Shock => bool, i32, u32, f32, f64, String;);
    }

    #[test]
    fn an_exact_number_cast_reverses(bits in any::<u128>(), shift in 0..128u32) {
        macro_rules! through {
            ($source:expr, $type:ty) => { through!($source, $type: u8, i16, u32, i64, u128, i128, f32, f64, BigInt, Decimal, String) };
            ($source:expr, $type:ty: $($target:ty),*) => {$(
                let source: $type = $source;
                if let Some(converted) = cast!(source as $target) && source.partial_cmp(&source).is_some() {
                    prop_assert_eq!(cast!(converted as $type), Some(source));
                }
            )*};
        }
        let bits = bits >> shift;
        through!(bits, u128);
        through!((bits as i128).wrapping_neg(), i128);
        through!(bits as i32, i32);
        through!(bits as f32, f32);
        through!(f64::from_bits(bits as u64), f64);
        through!(-(bits as f64) / 4.0, f64);
    }
}
