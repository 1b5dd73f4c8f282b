//! Structs and tuples, and the options of types and fields.

use crate::common;

use std::{borrow::Cow, marker::PhantomData};

use castable::{CastError, CastFrom, Castable, CoerceFrom, FailureKind, cast, rules::Saturating};
use common::{kinds, message, paths};

#[derive(Castable, Debug, PartialEq)]
struct ItemRow {
    note: String,
    qty: i64,
    sku: String,
    price: i64,
}

#[derive(Castable, Debug, PartialEq)]
struct Item {
    sku: String,
    price: u32,
    qty: u16,
}

fn row(qty: i64, price: i64) -> ItemRow {
    ItemRow { note: "gift".into(), qty, sku: "A-1".into(), price }
}

#[test]
fn fields_match_by_name_in_all_three_forms() {
    let item = || Item { sku: "A-1".into(), price: 5, qty: 2 };
    assert_eq!(cast!(Item(row(2, 5))), Ok(item()));
    assert_eq!(cast!(row(2, 5) as Item), Some(item()));
    assert_eq!(cast!(&row(2, 5) as Item), Some(item()));
    assert_eq!(cast!(row(-2, 5) as Item), None);
    assert_eq!(cast!(row(70_000, 5) => Item, Saturating), Item { qty: u16::MAX, ..item() });
}

#[test]
fn failures_come_in_the_order_of_the_target() {
    let error = cast!(Vec<Item>(vec![row(1, 1), row(-1, -2), row(70_000, 3)]));
    assert_eq!(
        message(error),
        "[1].price: -2 is out of range for u32\n[1].qty: -1 is out of range for u16\n[2].qty: 70000 is out of range for u16"
    );
}

#[test]
fn an_error_is_small_and_stops_at_a_hundred() {
    fn is_error<E: std::error::Error + Send + Sync + 'static>(_: &E) {}
    let exactly = cast!(Vec<u8>(vec![-1; 100])).unwrap_err();
    let more = cast!(Vec<Vec<u8>>(vec![vec![-1; 60]; 1000])).unwrap_err();
    is_error(&more);
    assert_eq!(size_of::<CastError>(), size_of::<usize>());
    assert_eq!((exactly.failures().len(), exactly.is_truncated()), (100, false));
    assert_eq!((more.failures().len(), more.is_truncated()), (100, true));
    assert!(more.to_string().ends_with(
        "[1][39]: -1 is out of range for u8\nand more: stopped collecting at 100 failures"
    ));
}

#[test]
fn the_source_is_evaluated_once() {
    let mut calls = 0;
    let mut next = || {
        calls += 1;
        calls
    };
    assert_eq!((cast!(next() => i64), cast!(next() as u8), cast!(u8(next()))), (1, Some(2), Ok(3)));
}

#[test]
fn a_borrowed_source_fills_references() {
    #[derive(Castable)]
    struct Owned {
        name: String,
        bytes: Vec<u8>,
        title: Box<str>,
        more: Vec<u16>,
        tags: Vec<String>,
        nick: Option<String>,
        item: Item,
    }
    #[derive(Castable)]
    struct View<'a> {
        name: &'a str,
        bytes: &'a [u8],
        title: Cow<'a, str>,
        more: Cow<'a, [u16]>,
        tags: Vec<&'a str>,
        nick: Option<&'a str>,
        item: &'a Item,
    }
    let item = Item { sku: "s".into(), price: 1, qty: 1 };
    let owned = Owned {
        name: "n".into(),
        bytes: vec![1],
        title: "t".into(),
        more: vec![2],
        tags: vec!["x".into()],
        nick: None,
        item,
    };
    let view = cast!(&owned => View<'_>);
    assert!(std::ptr::eq(view.name, &*owned.name) && std::ptr::eq(view.bytes, &*owned.bytes));
    assert!(matches!((&view.title, &view.more), (Cow::Borrowed("t"), Cow::Borrowed([2]))));
    assert!(std::ptr::eq(view.item, &owned.item));
    assert_eq!((&view.tags[..], view.nick), (&["x"][..], None));
    assert_eq!(cast!(&view => Owned).tags, ["x"]);
    assert!(matches!(cast!(view => View<'_>).more, Cow::Borrowed(_)));
}

#[test]
fn tuples_and_tuple_structs_match_by_position() {
    #[derive(Castable, Debug, PartialEq)]
    struct Pair(u8, String);
    #[derive(Castable, Debug, PartialEq)]
    struct Padded(u32, #[cast(skip)] bool, #[cast(default = 9)] u8);
    #[derive(Castable, Debug, PartialEq)]
    struct Named {
        #[cast(matches = 1)]
        text: String,
    }
    #[derive(Castable, Debug, PartialEq)]
    struct Nothing;
    assert_eq!(cast!(Pair((1, "a", 'x'))), Ok(Pair(1, "a".into())));
    assert_eq!(cast!(&Pair(1, "2".into()) as (u64, u8)), Some((1, 2)));
    assert_eq!(cast!(Pair(1, "a".into()) => Padded), Padded(1, false, 9));
    assert_eq!(cast!(Pair(1, "a".into()) => Named).text, "a");
    assert_eq!(cast!(Pair(1, "a".into()) => Nothing), Nothing);
    assert_eq!(paths(cast!((u8, (u8, u8))((-1, (0, 256))))), ["0", "1.1"]);
    let twelve = (0u8, 1u8, 2u8, 3u8, 4u8, 5u8, 6u8, 7u8, 8u8, 9u8, 10u8, 11u8);
    assert_eq!(
        cast!(twelve => (u8, u8, u8, u8, u8, u8, u8, u8, u8, u16, i64, f32)),
        (0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11.0)
    );
}

#[test]
fn defaults_apply_only_to_what_the_source_lacks() {
    #[derive(Castable, Debug, PartialEq)]
    struct Fields {
        #[cast(default = 7)]
        qty: i64,
        #[cast(default = 7)]
        stock: i64,
        #[cast(default)]
        tags: Vec<String>,
        #[cast(skip, default = "kept".into())]
        note: String,
    }
    #[derive(Castable, Debug, PartialEq)]
    #[cast(default)]
    struct Whole {
        qty: i64,
        stock: i64,
        #[cast(default = 1)]
        own: u8,
        #[cast(skip)]
        price: i64,
    }
    impl Default for Whole {
        fn default() -> Self {
            Self { qty: -1, stock: -2, own: 3, price: -4 }
        }
    }
    assert_eq!(
        cast!(row(2, 5) => Fields),
        Fields { qty: 2, stock: 7, tags: vec![], note: "kept".into() }
    );
    assert_eq!(cast!(row(2, 5) => Whole), Whole { qty: 2, stock: -2, own: 1, price: -4 });
}

#[test]
fn matches_works_in_both_directions_and_paths_use_the_source() {
    #[derive(Castable, Debug, PartialEq)]
    struct Line {
        #[cast(matches = qty)]
        count: i32,
    }
    #[derive(Castable, Debug)]
    struct Small {
        qty: u8,
    }
    assert_eq!(cast!(Small { qty: 3 } => Line), Line { count: 3 });
    assert_eq!(paths(cast!(Line(row(i64::MAX, 0)))), ["qty"]);
    let lines = vec![Some(Line { count: -1 }), None, Some(Line { count: 256 })];
    assert_eq!(paths(cast!(Vec<Option<Small>>(lines))), ["[0].count", "[2].count"]);
}

#[test]
fn deny_unused_lets_ignored_fields_pass() {
    #[derive(Castable)]
    #[cast(deny_unused, ignore(note, price, absent))]
    struct Strict {
        sku: String,
        qty: i64,
    }
    let strict = cast!(row(2, 5) => Strict);
    assert_eq!((&*strict.sku, strict.qty), ("A-1", 2));
}

#[derive(Castable, Debug, PartialEq)]
#[cast(transparent, validate = Self::check)]
struct Percent(u8);

impl Percent {
    fn check(&self) -> Result<(), String> {
        if self.0 <= 100 { Ok(()) } else { Err(format!("{} is\nover 100", self.0)) }
    }
}

#[test]
fn a_transparent_struct_converts_as_its_field_and_is_validated() {
    #[derive(Castable, Debug, PartialEq)]
    #[cast(transparent)]
    struct Id<T> {
        raw: Option<u64>,
        owner: PhantomData<T>,
    }
    assert_eq!(cast!(Percent("42")), Ok(Percent(42)));
    assert_eq!(cast!(&Percent(42) => f32), 42.0);
    assert_eq!(message(cast!(Vec<Percent>([101]))), "[0]: 101 is\\nover 100");
    assert_eq!(kinds(cast!(Percent(Percent(101)))), [FailureKind::Rejected]);
    assert_eq!(cast!(None::<u8> => Id<std::fs::File>).raw, None);
    assert_eq!(cast!(Percent(7) => Id<()>).raw, Some(7));
}

#[test]
fn flatten_works_in_both_directions() {
    #[derive(Castable, Debug, PartialEq)]
    struct Money {
        price: i16,
    }
    #[derive(Castable, Debug, PartialEq)]
    struct Base {
        #[cast(matches = sku)]
        code: String,
        #[cast(flatten)]
        money: Money,
    }
    #[derive(Castable, Debug, PartialEq)]
    #[cast(deny_unused, ignore(note))]
    struct Child {
        #[cast(flatten)]
        base: Base,
        qty: i8,
    }
    let child =
        |price, qty| Child { base: Base { code: "A-1".into(), money: Money { price } }, qty };
    assert_eq!(cast!(Child(row(2, 5))), Ok(child(5, 2)));
    assert_eq!(cast!(&child(5, 2) as Item), Some(Item { sku: "A-1".into(), price: 5, qty: 2 }));
    assert_eq!(cast!(child(5, 2) => Child), child(5, 2));
    assert_eq!(paths(cast!(Child(row(999, 99_999)))), ["price", "qty"]);
    assert_eq!(paths(cast!(Item(child(-5, -2)))), ["price", "qty"]);
}

#[test]
fn a_flattened_type_keeps_its_own_options() {
    #[derive(Castable, Debug, PartialEq)]
    #[cast(by_ref)]
    struct Stock {
        qty: i8,
        #[cast(default = 3)]
        shelf: u8,
    }
    #[derive(Castable, Debug, PartialEq)]
    struct Priced {
        price: i16,
        #[cast(flatten)]
        stock: Stock,
    }
    #[derive(Castable, Debug, PartialEq)]
    struct Line {
        sku: String,
        #[cast(flatten)]
        priced: Priced,
    }
    let line = cast!(Line(row(2, 5))).unwrap();
    assert_eq!(line.priced, Priced { price: 5, stock: Stock { qty: 2, shelf: 3 } });
    assert_eq!(cast!(&line as Item), Some(Item { sku: "A-1".into(), price: 5, qty: 2 }));
}

#[test]
fn a_flattened_field_may_follow_a_nested_one() {
    #[derive(Castable, Debug, PartialEq)]
    struct Code {
        sku: String,
    }
    #[derive(Castable, Debug, PartialEq)]
    struct Article {
        #[cast(flatten)]
        code: Code,
        price: i64,
    }
    #[derive(Castable, Debug, PartialEq)]
    struct Count {
        qty: i64,
    }
    #[derive(Castable, Debug, PartialEq)]
    struct Line {
        #[cast(flatten)]
        article: Article,
        #[cast(flatten)]
        count: Count,
    }
    let line = cast!(row(2, 5) => Line);
    assert_eq!(line.article, Article { code: Code { sku: "A-1".into() }, price: 5 });
    assert_eq!(line.count, Count { qty: 2 });
    assert_eq!(cast!(&line => Line), line);
}

#[derive(Castable)]
struct Form {
    first: String,
    last: String,
    email: String,
    age: i32,
}

fn form(email: &str, age: i32) -> Form {
    Form { first: "Ada".into(), last: "King".into(), email: email.into(), age }
}

#[test]
fn with_computes_fields() {
    #[derive(Castable, Debug, PartialEq)]
    struct Card {
        first: String,
        #[cast(with = |first: &str, last: &str| format!("{first} {last}"))]
        full: String,
        #[cast(with = |age: &str| age.len())]
        digits: usize,
        age: i64,
        #[cast(with = |email: String| email.into_bytes())]
        raw: Vec<u8>,
        #[cast(with = || 1)]
        version: u8,
    }
    let card = Card {
        first: "Ada".into(),
        full: "Ada King".into(),
        digits: 2,
        age: 36,
        raw: vec![b'@'],
        version: 1,
    };
    assert_eq!(cast!(form("@", 36) => Card), card);
    assert_eq!(cast!(&form("@", 36) => Card), card);
}

#[test]
fn try_with_reports_beside_the_other_failures() {
    #[derive(Castable, Debug, PartialEq)]
    struct Account {
        #[cast(try_with = |email: String| if email.contains('@') { Ok(email) } else { Err("has no @") })]
        address: String,
        age: u8,
        #[cast(try_with = |first: &str, age: &i32| if *age == -1 { Err("is unborn") } else { Ok(first.len()) })]
        length: usize,
        #[cast(default = 4)]
        level: u8,
    }
    assert_eq!(
        cast!(Account(form("a@b", 36))),
        Ok(Account { address: "a@b".into(), age: 36, length: 3, level: 4 })
    );
    assert_eq!(
        message(cast!(Account(form("ab", -2)))),
        "email: has no @\nage: -2 is out of range for u8"
    );
    assert_eq!(cast!(form("ab", 1) as Account), None);

    #[derive(Castable, Debug)]
    struct Span {
        #[cast(try_with = |qty: i64, price: i64| qty.checked_mul(price).ok_or("overflows"))]
        total: i64,
    }
    assert_eq!(message(cast!(Span(row(i64::MAX, 2)))), "total: overflows");
}

#[test]
fn a_field_keeps_its_own_rule_set() {
    #[derive(Castable, Debug, PartialEq)]
    struct Clamped {
        #[cast(rules = Saturating)]
        qty: u8,
        #[cast(rules = castable::rules::Exact)]
        price: u8,
    }
    assert_eq!(cast!(Clamped(row(300, 5))), Ok(Clamped { qty: 255, price: 5 }));
    assert_eq!(paths(cast!(Clamped(row(300, 300)), castable::rules::Wrapping)), ["price"]);
}

#[test]
fn guards_allow_their_own_direction() {
    #[derive(Castable)]
    #[cast(source_only)]
    struct Source {
        qty: u8,
    }
    #[derive(Castable)]
    #[cast(target_only)]
    struct Target {
        qty: u16,
    }
    #[derive(Castable)]
    #[cast(by_ref)]
    struct Guard {
        qty: u8,
        name: String,
    }
    impl Drop for Guard {
        fn drop(&mut self) {}
    }
    assert_eq!(cast!(Source { qty: 1 } => Target).qty, 1);
    let guard = cast!(&Guard { qty: 2, name: "g".into() } => Guard);
    assert_eq!((cast!(&guard => Target).qty, &*guard.name), (2, "g"));
}

#[test]
fn a_bound_is_enough_in_generic_code() {
    fn all<S: Copy, T: CoerceFrom<S, R> + CastFrom<S, R>, R>(
        value: S,
    ) -> (T, Option<T>, Result<T, CastError>) {
        (cast!(value => T, R), cast!(value as T, R), cast!(T(value), R))
    }
    fn five<T: CoerceFrom<i32>>() -> T {
        cast!(5 => T)
    }
    assert_eq!(all::<_, u8, Saturating>(300), (255, Some(255), Ok(255)));
    assert_eq!(five::<f64>(), 5.0);
}

#[test]
fn the_macro_parses_every_shape_of_operand() {
    use std::collections::HashMap;
    trait Named {
        type Is;
        fn get() -> i32;
    }
    impl Named for () {
        type Is = u8;
        fn get() -> i32 {
            3
        }
    }
    let (a, b) = (1i32, 2i32);
    assert_eq!(cast!((a + b) as u8), Some(3));
    assert_eq!(cast!(a + b => i64,), 3);
    assert_eq!(cast!(a as u8 => u16), 1);
    assert_eq!(cast!(-a as i64 as u8, Saturating), Some(0));
    assert_eq!(cast!(<() as Named>::get() as <() as Named>::Is), Some(3));
    assert_eq!(cast!(<() as Named>::Is(a as i64)), Ok(1));
    assert_eq!(cast!(match a { 1 => b, _ => a } => i64), 2);
    assert_eq!(
        cast!(HashMap < u8, u8 > (HashMap::<i32, i32>::from([(1, 300)])), Saturating),
        Ok(HashMap::from([(1, 255)]))
    );
}
