//! Which member a union takes, and how much work that is.

use std::{cell::Cell, collections::BTreeMap};

use castable::rules::{Jsx, Lenient, Php, Saturating};
use castable::{Castable, Value, cast, serde::FromData};
use serde_json::{Value as Json, json};

use crate::common::stream;

/// Declares a union, and checks the member that some data takes as a tree, as a `Value` and as a stream.
macro_rules! takes {
    ($first:ty | $second:ty: $($data:tt => $member:ident),+) => {{
        #[derive(Castable, Debug, PartialEq)]
        #[cast(union)]
        enum Union {
            First($first),
            Second($second),
        }
        $(
            let data = json!($data);
            let read = cast!(Union(&data));
            assert!(matches!(read, Ok(Union::$member(_))), "{data} is {read:?}");
            assert_eq!(cast!(Union(cast!(&data => Value))), read);
            assert_eq!(stream(&data), read);
            assert_eq!(cast!(Union(&data), Lenient), read);
            assert_eq!(cast!(Union(&data), Saturating), read);
            assert_eq!(cast!(Union(&data), Jsx), read);
            assert_eq!(cast!(Union(data), Php), read);
        )+
    }};
}

#[derive(Castable, Debug, PartialEq)]
struct Brief {
    name: String,
}

#[derive(Castable, Debug, PartialEq)]
struct Full {
    name: String,
    tags: Vec<u8>,
}

#[derive(Castable, Debug, PartialEq)]
struct Numbered {
    name: u8,
}

#[derive(Castable, Debug, PartialEq)]
enum Mode {
    Auto,
    #[cast(other)]
    Unknown,
}

#[test]
fn the_first_member_that_changes_nothing_is_taken() {
    takes!(Vec<u32> | Vec<String>: ["007"] => Second, [7] => First);
    takes!(BTreeMap<String, u8> | Vec<u8>: [1, 2] => Second, [] => Second, {} => First);
    takes!(BTreeMap<u8, u8> | BTreeMap<String, u8>: { "007": 1 } => Second, { "7": 1 } => First);
    takes!(f32 | f64: 0.1234567890123 => Second, 0.5 => First);
    takes!(Vec<f64> | Vec<u64>: [9_007_199_254_740_993_u64] => Second);
    takes!(f64 | i64: 1 => Second, 1.5 => First);
    takes!(Vec<bool> | Vec<u8>: [1] => Second);
    takes!(Numbered | Brief: { "name": "7" } => Second, { "name": 7 } => First);
    takes!(Mode | String: "Auto" => First, " Auto" => Second, "manual" => Second);
    takes!(Mode | u8: 0 => Second);
}

#[test]
fn a_member_that_drops_no_key_comes_before_one_that_does() {
    takes!(Brief | Full: { "name": "n", "tags": [1] } => Second, { "name": "n" } => First);
    takes!(Vec<Brief> | Vec<Full>: [{ "name": "n", "tags": [] }] => Second);
    takes!(Numbered | Brief: { "name": "7", "more": 1 } => Second);
    takes!(Brief | Full: { "name": "n", "tags": [1], "more": 1 } => First);
}

#[test]
fn a_value_changes_only_where_no_member_holds_it() {
    takes!(bool | Vec<u8>: ["7"] => Second);
}

thread_local!(static READS: Cell<usize> = const { Cell::new(0) });

/// A number that counts how often it is read.
#[derive(Castable, Debug)]
#[cast(transparent, validate = Self::count)]
struct Counted(u8);

impl Counted {
    fn count(&self) -> Result<(), &'static str> {
        READS.set(READS.get() + 1);
        Ok(())
    }
}

fn reads(work: impl FnOnce()) -> usize {
    READS.set(0);
    work();
    READS.get()
}

#[derive(Castable, Debug)]
#[cast(union)]
enum Tree {
    Leaf(Counted),
    List(Vec<Tree>),
    Map(BTreeMap<String, Tree>),
    Pair((Counted, Box<Tree>)),
}

#[test]
fn work_is_proportional_to_the_data_whether_it_is_good_or_bad() {
    for depth in [10, 40, 120] {
        for (leaf, is_good) in [("1", true), (r#""1""#, true), (r#""x""#, false)] {
            let text = format!("{}{leaf}{}", "[1,".repeat(depth), "]".repeat(depth));
            let json: Json = text.parse().unwrap();
            let counts = [
                reads(|| assert_eq!(cast!(Tree(&json)).is_ok(), is_good)),
                reads(|| assert_eq!(cast!(json.clone() as Tree).is_some(), is_good)),
                reads(|| assert_eq!(stream::<Tree>(&text).is_ok(), is_good)),
            ];
            assert!(
                counts.iter().all(|&count| count >= depth && count <= 16 * depth),
                "{depth} {leaf}: {counts:?}"
            );
            let lenient = reads(|| assert_eq!(cast!(Tree(&json), Lenient).is_ok(), is_good));
            assert!(lenient <= 32 * depth, "{depth} {leaf}: {lenient}");
        }
    }
}

#[test]
fn members_that_differ_only_after_their_subtrees_take_no_exponential_time() {
    #[derive(Castable, Debug)]
    struct Sum {
        id: Counted,
        left: Box<Expression>,
        plus: bool,
    }
    #[derive(Castable, Debug)]
    struct Product {
        id: Counted,
        left: Box<Expression>,
        times: bool,
    }
    #[derive(Castable, Debug)]
    #[cast(union)]
    enum Expression {
        Sum(Sum),
        Product(Product),
        Number(u8),
    }
    let depth = 60;
    let data = (0..depth).fold(json!(1), |left, _| json!({ "id": 1, "left": left, "times": true }));
    let count = reads(|| assert!(matches!(cast!(Expression(&data)), Ok(Expression::Product(_)))));
    assert!(count <= 4 * depth, "{count}");
}

#[test]
fn a_rule_set_that_wraps_a_value_in_a_list_does_not_do_so_without_end() {
    #[derive(Castable, Debug)]
    #[cast(union)]
    enum Rule {
        Id(u32),
        One([Box<Rule>; 1]),
        Any(Vec<Rule>),
    }
    for text in [r#""x""#, r#"{"a":1}"#, r#"[["x"]]"#] {
        assert!(
            serde_json::from_str::<FromData<Rule, Lenient>>(text).unwrap().into_result().is_err()
        );
    }
}
