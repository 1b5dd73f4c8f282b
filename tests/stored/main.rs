//! What a release stored reads back whole, and is still what is written.
//!
//! `v1.json` holds what the first release wrote for each sample below. It is never recorded again:
//! a new format gets a new file.

mod second;

use std::collections::{BTreeMap, BTreeSet, VecDeque};
use std::{net::IpAddr, num::NonZero, path::PathBuf, rc::Rc};

use castable::{BigInt, Castable, Decimal, Flags, Null, Value, cast};
use serde_json::{Value as Json, json};

#[derive(Castable, Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
#[cast(rename_all = "kebab-case")]
#[repr(i16)]
enum Status {
    StillOpen = -3,
    HTTPSent,
    #[cast(rename = "done", alias = "paid")]
    Paid = 40,
}

#[derive(Castable, Debug, PartialEq)]
#[repr(u8)]
enum Opcode {
    Ping = 9,
    #[cast(other)]
    Reserved(u8) = 0,
}

#[derive(Castable, Debug, PartialEq)]
enum Level {
    Info,
    #[cast(other)]
    Custom(String),
}

#[derive(Castable, Clone, Copy, Debug, PartialEq)]
#[cast(flags)]
enum Perm {
    Exec = 16,
    Read = 1,
    Write,
}

#[derive(Castable, Debug, PartialEq)]
#[cast(rename_all = "snake_case")]
enum Payment {
    InCash,
    Card(String),
    Split(u8, u8),
    #[cast(rename_all = "camelCase")]
    Bank {
        account_id: u8,
    },
    Braces {},
    Parentheses(),
}

#[derive(Castable, Debug, PartialEq)]
struct Unit;

#[derive(Castable, Debug, PartialEq)]
struct Empty {}

#[derive(Castable, Debug, PartialEq, Eq, PartialOrd, Ord)]
struct Newtype<T>(T);

#[derive(Castable, Debug, PartialEq)]
struct Pair(i8, String);

#[derive(Castable, Debug, PartialEq, Eq, PartialOrd, Ord)]
#[cast(transparent)]
struct Id(u64);

#[derive(Castable, Debug, PartialEq)]
#[cast(union)]
enum Either {
    Number(u64),
    Text(String),
    Pair(Pair),
    Nothing(Null),
}

#[derive(Castable, Debug, PartialEq)]
struct Base {
    r#type: char,
}

#[derive(Castable, Debug, PartialEq)]
#[cast(rename_all = "camelCase")]
struct Record {
    #[cast(flatten)]
    base: Base,
    order_id: Id,
    #[cast(rename = "IP")]
    address: Option<IpAddr>,
    #[cast(matches = other_name)]
    by_address: BTreeMap<IpAddr, u8>,
    #[cast(skip)]
    cache: u8,
    next: Option<Box<Record>>,
}

#[derive(Castable, Debug, PartialEq)]
struct File {
    path: Option<Rc<str>>,
    #[cast(skip)]
    cached: PathBuf,
}

fn record(next: Option<Record>) -> Record {
    let address = IpAddr::from([192, 0, 2, 1]);
    Record {
        base: Base { r#type: 'é' },
        order_id: Id(7),
        address: next.is_some().then_some(address),
        by_address: [(address, 1)].into(),
        cache: 0,
        next: next.map(Box::new),
    }
}

fn decimal(text: &str) -> Decimal {
    cast!(Decimal(text)).unwrap()
}

/// The samples, each with the types that it is stored as.
macro_rules! samples {
    ($($name:literal as $($form:ident)+, $type:ty = $value:expr;)*) => {
        fn written() -> Json {
            json!({ $($name: { $(stringify!($form): cast!(Json(cast!($form(&{ $value })).unwrap())).unwrap()),+ }),* })
        }

        #[test]
        fn what_was_stored_reads_back() {
            let stored = stored();
            $($(
                let (form, value): (_, $type) = (cast!($form(&stored[$name][stringify!($form)])).unwrap(), $value);
                assert_eq!(cast!($type(&form)).as_ref(), Ok(&value), $name);
                assert_eq!(cast!($type(form)), Ok(value), $name);
            )+)*
        }
    };
}

samples! {
    "negative variant" as Json String i64, Status = Status::StillOpen;
    "implicit variant" as Json String i64, Status = Status::HTTPSent;
    "renamed variant" as Json String i64, Status = Status::Paid;
    "known opcode" as Json String u8, Opcode = Opcode::Ping;
    "kept number" as Json String u8, Opcode = Opcode::Reserved(77);
    "kept text" as Json String, Level = Level::Custom("odd one".into());
    "flag" as Json String u32, Perm = Perm::Write;
    "flags" as Json String u32, Flags<Perm> = Perm::Exec | Perm::Read | Perm::Write;
    "no flags" as Json String u32, Flags<Perm> = Flags::<Perm>::empty();
    "variants" as Json, Vec<Payment> = vec![
        Payment::InCash, Payment::Card("visa".into()), Payment::Split(1, 2),
        Payment::Bank { account_id: 3 }, Payment::Braces {}, Payment::Parentheses(),
    ];
    "structs" as Json, (Unit, Empty, Pair, Id) = (Unit, Empty {}, Pair(-1, "a".into()), Id(u64::MAX));
    "newtype" as Json, Newtype<u8> = Newtype(7u8);
    "newtypes of lists" as Json, Vec<Newtype<Vec<u8>>> = vec![Newtype(vec![]), Newtype(vec![1u8]), Newtype(vec![1, 2])];
    "newtypes of lists of lists" as Json, Vec<Newtype<Vec<Vec<u8>>>> = vec![Newtype(vec![]), Newtype(vec![Vec::<u8>::new()])];
    "newtype of a dynamic value" as Json, Newtype<Value> = Newtype(Value::from([1]));
    "newtype of nothing" as Json, Newtype<Option<u8>> = Newtype(None::<u8>);
    "union" as Json, Vec<Either> = vec![
        Either::Number(1), Either::Text("1".into()), Either::Pair(Pair(1, "b".into())), Either::Nothing(Null),
    ];
    "record" as Json, Record = record(Some(record(None)));
    "shared text" as Json, File = File { path: Some("a/b".into()), cached: PathBuf::new() };
    "integers" as Json, (i64, u64, i128, u128, NonZero<u8>) = (i64::MIN, u64::MAX, i128::MIN, u128::MAX, NonZero::<u8>::MAX);
    "floats" as Json, (f32, [f64; 6]) = (0.1f32, [0.1, -0.0, 1e300, 9_007_199_254_740_994.0, 5e-324, f64::NEG_INFINITY]);
    "big integers" as Json, [BigInt; 2] = [BigInt::from(-5), BigInt::from(10).pow(40)];
    "decimals" as Json, [Decimal; 4] = ["19.99", "3", "1e400", "0.5"].map(decimal);
    "scalars" as Json, (bool, char, (), Option<u8>) = (true, '"', (), None::<u8>);
    "results" as Json, [Result<u8, String>; 2] = [Ok(1u8), Err(String::from("no"))];
    "sequences" as Json, (VecDeque<u8>, BTreeSet<i8>, Box<[u8]>) = (VecDeque::from([1u8]), BTreeSet::from([2i8, -1]), Box::<[u8]>::from([3]));
    "text keys" as Json, BTreeMap<String, u8> = BTreeMap::from([(String::from("a b"), 1u8), ("10".into(), 2)]);
    "number keys" as Json, BTreeMap<i8, u8> = BTreeMap::from([(0i8, 1u8), (1, 2), (10, 3), (-2, 4)]);
    "bool keys" as Json, BTreeMap<bool, u8> = BTreeMap::from([(false, 1u8), (true, 2)]);
    "variant keys" as Json, BTreeMap<Status, u8> = BTreeMap::from([(Status::Paid, 1u8)]);
    "transparent keys" as Json, BTreeMap<Id, u8> = BTreeMap::from([(Id(0), 1u8)]);
    "tuple keys" as Json, BTreeMap<(u8, u8), u8> = BTreeMap::from([((1u8, 2u8), 3u8)]);
    "newtype keys" as Json, BTreeMap<Newtype<u8>, [u8; 2]> = BTreeMap::from([(Newtype(1u8), [2u8, 3])]);
    "dynamic" as Json, Value = Value::from(castable::Object::from([("a", Value::from([1.5, 2.0])), ("b", Value::Null)]));
}

fn stored() -> Json {
    serde_json::from_str(include_str!("v1.json")).unwrap()
}

#[test]
fn the_same_is_still_written() {
    let (written, stored) = (written(), stored());
    for (name, stored) in stored.as_object().unwrap() {
        assert_eq!(&written[name], stored, "{name}");
    }
    assert_eq!(written, stored);
}

/// The first release chose between an object and pairs by the keys at hand, and not by their type.
#[test]
fn maps_that_were_stored_as_objects_read_back() {
    assert_eq!(cast!(json!({}) as BTreeMap<(u8, u8), u8>), Some(BTreeMap::new()));
    assert_eq!(cast!(json!({ "1": 2 }) as BTreeMap<Option<u8>, u8>), Some([(Some(1), 2)].into()));
}
