//! Uses each public item, form and option once. A program like this must keep working in every
//! release, so lines are added here and never changed.

use std::{any::Any, collections::HashSet, error::Error, hash::Hash};

use castable::rules::{
    Content, Exact, Jet, Jsx, Php, Rounding, RuleSet, Saturating, Shock, Wrapping,
};
use castable::value::{Instance, Key, Number, Resource, array, object};
use castable::{
    Array, BigInt, CastError, CastFrom, Castable, CoerceFrom, Decimal, Failure, FailureKind, Flag,
    Flags, FlagsIter, Null, Object, Path, Undefined, Value, cast,
};

#[derive(Castable, Clone, Copy, Debug, PartialEq)]
#[cast(flags, rename_all = "snake_case", ignore_case, crate = castable)]
#[repr(u8)]
enum Perm {
    Read,
    #[cast(alias = "w")]
    Write,
    #[cast(rename = "x")]
    Exec = 8,
}

#[test]
fn forms_and_constants() {
    const LIMIT: u64 = 9;
    static SMALL: u8 = cast!(const LIMIT => u8);
    const WRITE: Perm = cast!("write" => Perm);
    assert_eq!((SMALL, WRITE), (9, Perm::Write));
    let n = 300_i32;
    assert_eq!((cast!(n => i64), cast!(&n as u8), cast!(u16(n))), (300, None, Ok(300)));
    assert_eq!((cast!(Null => Option<u8>), cast!(Undefined => Option<u8>)), (None, None));
}

#[test]
fn traits_and_rule_sets() {
    fn read<R: RuleSet, T: CastFrom<&'static str, R> + Castable>(text: &'static str) -> Option<T> {
        assert_eq!(T::cast_from(text).is_ok(), T::checked_cast_from(text).is_some());
        cast!(text as T, R)
    }
    assert_eq!(<u16 as CoerceFrom<u8>>::coerce_from(1), 1);
    assert_eq!(read::<Exact, u8>("1.5"), None);
    assert_eq!(read::<Rounding, u8>("1.5"), Some(2));
    assert_eq!(read::<Saturating, u8>("300"), Some(255));
    assert_eq!(read::<Wrapping, u8>("300"), Some(44));
    assert_eq!(read::<Php, i64>("1x"), Some(1));
    assert_eq!(read::<Jsx, bool>("0"), Some(true));
    assert_eq!(read::<Content, f64>("1x"), Some(1.0));
    assert_eq!(read::<Shock, bool>(""), Some(false));
    assert_eq!(cast!(300 => u8, Jet), 255);
}

#[test]
fn errors() {
    use FailureKind::*;
    let error: CastError = cast!(Vec<u8>([300])).unwrap_err();
    let failure: &Failure = error.failures().next().unwrap();
    let path: &Path = failure.path();
    assert_eq!((failure.kind(), path.is_empty(), error.is_truncated()), (OutOfRange, false, false));
    assert_eq!(failure.to_string(), format!("{path}: {}", failure.message()));
    let boxed: Box<dyn Error + Send + Sync> = error.clone().into();
    assert_eq!(boxed.to_string(), error.to_string());
    let kinds = HashSet::from([
        OutOfRange,
        Inexact,
        Empty,
        InvalidText,
        UnknownName,
        UnknownNumber,
        Missing,
        Unused,
        WrongLength,
        Duplicate,
        WrongType,
        Rejected,
        LimitExceeded,
    ]);
    assert_eq!(kinds.len(), 13);
}

#[test]
fn flag_sets_and_their_stored_forms() {
    fn all<E: Flag>() -> impl Copy + Ord + Hash + Default + IntoIterator<Item = E> {
        Flags::<E>::all()
    }
    let set =
        Flags::empty().with(Perm::Read | Perm::Write).without(Perm::Write).toggled(Perm::Exec);
    assert!(set.contains(Perm::Read) && set.intersects(Perm::Exec) && !set.is_empty());
    assert_eq!((set.bits(), set.len(), set.to_string().as_str()), (9_u8, 2, "read,x"));
    assert_eq!((cast!("read,x" as Flags<Perm>), cast!(9 as Flags<Perm>)), (Some(set), Some(set)));
    assert_eq!(cast!("W" as Perm), Some(Perm::Write));
    let members: FlagsIter<Perm> = set.iter();
    assert_eq!(members.rev().collect::<Flags<Perm>>(), set);
    assert_eq!(((set & set) ^ Perm::Exec) - Perm::Read, !Flags::all());
    assert_eq!(all::<Perm>().into_iter().count(), 3);
}

#[test]
fn struct_options() {
    #[derive(Castable)]
    #[cast(source_only, by_ref)]
    struct Row {
        a: i64,
        b: String,
        c: u8,
        d: u8,
        inner: u8,
        extra: u8,
        kept: String,
    }

    #[derive(Castable, Debug, Default, PartialEq)]
    #[cast(transparent)]
    struct Id(u8);

    #[derive(Castable, Debug, Default, PartialEq)]
    struct Base {
        inner: Id,
    }

    #[derive(Castable, Debug, Default, PartialEq)]
    #[cast(target_only, default, deny_unused, ignore(extra), validate = Self::check)]
    struct Full {
        #[cast(matches = a, rules = Saturating, rename = "N", alias = "n")]
        number: u8,
        #[cast(try_with = |b: &str| b.parse::<u8>())]
        parsed: u8,
        #[cast(with = |c: u16, d: u16| c + d)]
        sum: u16,
        #[cast(flatten)]
        base: Base,
        #[cast(opaque)]
        kept: String,
        #[cast(skip, default = 5)]
        skipped: u8,
        #[cast(default)]
        plain: u8,
        absent: u8,
    }

    impl Full {
        fn check(&self) -> Result<(), &'static str> {
            if self.sum > 0 { Ok(()) } else { Err("is empty") }
        }
    }

    let row = Row { a: 300, b: "2".into(), c: 1, d: 2, inner: 4, extra: 0, kept: "k".into() };
    let base = Base { inner: Id(4) };
    let full = Full {
        number: 255,
        parsed: 2,
        sum: 3,
        base,
        kept: "k".into(),
        skipped: 5,
        plain: 0,
        absent: 0,
    };
    assert_eq!(cast!(Full(&row)), Ok(full));
}

#[test]
fn std_traits() {
    struct Same {
        n: u8,
    }
    struct Signed {
        n: i8,
    }

    #[derive(Castable)]
    #[cast(from(Same), into(Same), try_from(Signed), try_into(Signed))]
    struct Ours {
        n: u8,
    }

    assert_eq!(Same::from(Ours::from(Same { n: 1 })).n, 1);
    assert_eq!(Signed::try_from(Ours::try_from(Signed { n: 2 }).unwrap()).unwrap().n, 2);
}

#[test]
fn enum_options_unions_and_interfaces() {
    #[derive(Castable)]
    enum Wire {
        Old { the_size: u8 },
        Gone,
    }

    #[derive(Castable, Debug, PartialEq)]
    enum Domain {
        #[cast(matches = Old, rename_all = "camelCase")]
        New { the_size: u8 },
        #[cast(other)]
        Unknown,
    }

    #[derive(Castable, Debug, PartialEq)]
    #[cast(union)]
    enum Id {
        Number(u64),
        Text(String),
    }

    #[castable::interface(implementors(Wire), crate = castable)]
    trait Message {}
    impl Message for Wire {}

    assert_eq!(cast!(Wire::Old { the_size: 1 } => Domain), Domain::New { the_size: 1 });
    assert_eq!(cast!(Wire::Gone => Domain), Domain::Unknown);
    assert_eq!(cast!(7_u64 => Id), Id::Number(7));
    let message = cast!(Wire::Gone => Box<dyn Message>);
    assert!(cast!(&message as &Wire).is_some());
    assert!(cast!(message => Box<dyn Any>).is::<Wire>());
}

#[test]
fn values() {
    let mut list = Array::new();
    list.push(1);
    assert!(list.is_list() && !list.is_empty());
    assert_eq!(list.insert("k", true), None);
    list.values_mut().for_each(|value| *value = Value::Null);
    assert_eq!(
        list,
        Array::from_entries([(Key::from(0), Value::Null), (Key::from("k"), Value::Null)])
    );
    let entries: array::Iter<'_> = list.iter();
    assert_eq!((entries.count(), list.values().len(), list.len()), (2, 2, 2));
    assert!(list.get("k").is_some_and(Value::is_null));

    let mut record = Object::new();
    record.insert("a", 1);
    *record.get_mut("a").unwrap() = Value::from(2);
    record.values_mut().for_each(|value| *value = Value::from(cast!(u8(&*value)).unwrap() + 1));
    let entries: object::Iter<'_> = record.iter();
    assert_eq!(
        (entries.count(), record.values().len(), record.len(), record.class()),
        (1, 1, 1, None)
    );
    let value = Value::from(record.clone());
    assert_eq!((value.get("a"), &value["a"]), (record.get("a"), &Value::from(3)));
    assert!(value["b"].is_undefined() && record.remove("a").is_some() && record.is_empty());
    assert_eq!(cast!(&value as serde_json::Value), Some(serde_json::json!({ "a": 3 })));

    let (mut keyed, mut listed) = (value.clone(), Value::from([1]));
    assert!(keyed.as_object_mut().is_some() && listed.as_array_mut().is_some());
    assert!(keyed.as_array().is_none() && listed.as_object().is_none());
    assert_eq!(
        (Value::Bool(true).as_bool(), Value::Text("a".into()).as_str()),
        (Some(true), Some("a"))
    );
    let number: &Number = value["a"].as_number().unwrap();
    assert_eq!((number.is_integer(), number.as_i128(), number.to_f64()), (true, Some(3), 3.0));
    assert_eq!(Instance::new(1_u8).downcast_ref(), Some(&1_u8));
    assert!(matches!(Value::instance(()), Value::Instance(_)));
    assert_eq!(Resource::new(4).id(), 4);
}

#[test]
fn wide_numbers_and_bitflags() {
    bitflags::bitflags! {
        struct Mode: u8 { const WRITE = 1; }
    }
    assert_eq!(cast!(Mode::WRITE as Flags<Perm>), Some(Perm::Write.into()));
    assert_eq!(cast!(u128::MAX => BigInt).to_string(), u128::MAX.to_string());
    let half = cast!(Decimal("0.5")).unwrap();
    assert!(half.is_finite() && !half.is_nan());
    assert_eq!(Decimal::from_bits(half.to_bits()), half);
}

#[test]
fn literals_matches_and_the_options_of_a_pair() {
    #[derive(Castable)]
    struct Row {
        id: Option<u8>,
        code: u8,
    }
    #[derive(Castable, Debug, PartialEq)]
    #[cast(by_hand(from(Row)))]
    struct Entry {
        #[cast(or_default, via = u16)]
        id: u32,
        kind: Kind,
    }
    #[derive(Castable, Debug, PartialEq)]
    enum Kind {
        #[cast(alias = 7)]
        Old,
        New,
    }
    impl From<Row> for Entry {
        fn from(row: Row) -> Self {
            cast!({ kind: cast!((row.code) as Kind).unwrap_or(Kind::New), ..row } => Self)
        }
    }
    assert_eq!(cast!(Row { id: None, code: 7 } => Entry), Entry { id: 0, kind: Kind::Old });
    assert_eq!(cast!(match Kind::Old { Kind::Old => Kind::New, .. } => Kind), Kind::New);
    assert_eq!(cast!(&mut std::time::Duration::new(0, 1) => std::time::Duration).as_secs(), 0);
}

#[test]
fn patches() {
    use castable::{Patch, TryPatch, patch, try_patch};

    #[derive(Castable, Debug, PartialEq)]
    struct Server {
        #[cast(no_patch)]
        id: u8,
        port: u16,
    }
    let mut server = Server { id: 1, port: 1 };
    patch!(&mut server, { port: 2 }, Exact);
    let error = try_patch!(&mut server, serde_json::json!({ "id": 2 })).unwrap_err();
    assert_eq!(error.failures().next().unwrap().kind(), FailureKind::NoPatch);
    <u16 as Patch<Option<u8>>>::patch(&mut server.port, None);
    assert!(<u16 as TryPatch<i8, Exact>>::try_patch(&mut server.port, -1).is_err());
    assert_eq!(server, Server { id: 1, port: 2 });
}

#[test]
fn loose_data_and_serde() {
    use castable::rules::Lenient;
    use castable::serde::{FromData, FromText};
    use serde::{Serialize, de::DeserializeOwned};

    #[derive(Castable, Clone, Debug, PartialEq)]
    #[cast(tag = "t", content = "c")]
    enum Event {
        Login(User),
    }
    #[derive(Castable, Clone, Debug, PartialEq)]
    #[cast(serde)]
    struct User {
        #[serde(rename = "on")]
        active: bool,
    }
    fn plain<T: DeserializeOwned + Clone + std::fmt::Debug + Send + Sync + Unpin>(text: &str) -> T {
        serde_json::from_str(text).unwrap()
    }
    fn json(value: impl Serialize) -> String {
        serde_json::to_string(&value).unwrap()
    }
    let event: FromData<Event, Lenient> = plain(r#"{"t": "login", "c": {"on": "yes"}}"#);
    assert_eq!(event.into_result(), Ok(Event::Login(User { active: true })));
    assert_eq!(plain::<FromText<u8>>(r#""7""#).into_result(), Ok(7));
    let failed = plain::<FromData<u8>>("-1");
    assert_eq!(failed, failed.clone());
    let error = Result::from(failed).unwrap_err();
    assert!(json(&error).contains(&json(error.failures().next().unwrap())));
    assert_eq!(json(plain::<Flags<Perm>>(r#""read""#)), r#""read""#);
    assert_eq!(json(plain::<Value>("[1]")), "[1]");
    assert_eq!(plain::<Decimal>(&json(cast!(Decimal("0.5")).unwrap())).to_string(), "0.5");
}

#[test]
fn lacks_braces_error_and_strict() {
    struct Old {
        id: i8,
    }
    struct New {
        id: u8,
        note: u8,
        flag: bool,
    }
    #[derive(Castable)]
    #[cast(try_from(Old, lacks(note)), into(New { flag: true }), error = Box<dyn Error>)]
    struct Own {
        id: u8,
        note: u8,
    }
    #[derive(Castable)]
    #[cast(lacks(note))]
    struct First {
        id: u8,
    }
    let new = New::from(Own::try_from(Old { id: 1 }).unwrap());
    assert_eq!((new.id, new.note, new.flag), (1, 0, true));
    assert_eq!(cast!(First { id: 1 } => Own).note, 0);
    assert_eq!(cast!(Value::from("1") as u8, castable::rules::Strict), None);
}
