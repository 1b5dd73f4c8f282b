//! What serde's derive writes and reads back, castable reads too.

use std::collections::{BTreeMap, BTreeSet};
use std::time::Duration;

use castable::{Castable, Decimal, Flags, Value, cast};

use crate::formats::{ALL, Format::*};
use crate::types::*;

macro_rules! departures {
    ($($ty:ty: $($value:expr),+;)*) => {{
        let mut all = Vec::<String>::new();
        $(for value in [$($value),+] {
            let value: $ty = value;
            for format in ALL {
                all.extend(format.write(&value).and_then(|bytes| format.departure::<$ty>(&bytes)));
            }
        })*
        all
    }};
}

fn one<T>(value: T) -> One<T> {
    One { value }
}

#[test]
fn castable_reads_what_serde_writes() {
    let scalars = |code: &str, note: Option<&str>, size| Scalars {
        code: code.into(),
        count: 7,
        price: 19.99,
        open: true,
        sign: '1',
        note: note.map(Into::into),
        size,
    };
    let circle = Inner::Circle { radius: 1, name: "n".into() };
    let all = departures! {
        Scalars: scalars("007", None, None), scalars("3.10", Some("true"), Some(-1)), scalars("", Some("null"), Some(i64::MAX));
        Series: Series { label: "1".into(), points: vec![4, 5] }, Series { label: "a".into(), points: vec![4] };
        Line: Line { from: point(1), to: point(-2), width: 3 };
        One<Version>: one(Version("3.10".into()));
        One<Marker>: one(Marker);
        One<(u8, String)>: one((1, "2".into()));
        One<Option<Status>>: one(Some(Status::Paid)), one(None);
        One<BTreeSet<String>>: one(["1.0".into(), "a".into()].into());
        One<BTreeMap<u8, String>>: one([(1, "1.50".into())].into());
        One<Python>: one(Python::Old), one(Python::New), one(Python::Null);
        One<Shape>: one(Shape::Dot), one(Shape::Named("1".into())), one(Shape::Pair(1, 2)), one(Shape::Circle { radius: 1 });
        Inner: Inner::Dot, circle, Inner::At(point(1));
        Adjacent: Adjacent::Dot, Adjacent::Named("1.0".into()), Adjacent::Circle { radius: 1 };
        One<Untagged>: one(Untagged::At(point(1))), one(Untagged::Text("a".into()));
        Flattened: Flattened { id: "1".into(), names: Names { first: "a".into() }, rest: [("b".into(), "c".into())].into() };
        Peer: Peer { id: uuid::Uuid::from_u128(7), ip: [10, 1, 2, 3].into(), wait: Duration::new(1, 2) };
        Id: Id { value: uuid::Uuid::max() };
        One<(i128, u128)>: one((-1, 1));
        One<Result<u8, String>>: one(Ok(1)), one(Err("2".into()));
    };
    assert!(all.is_empty(), "{}", all.join("\n"));
}

#[test]
fn an_integer_beyond_64_bits_arrives_whole_or_fails() {
    let wide = one((i128::MIN, u128::MAX));
    for format in [Yaml, Cbor, CompactPack] {
        assert_eq!(format.cast(&format.write(&wide).unwrap())[0].as_ref(), Ok(&wide), "{format:?}");
    }
    // serde_json only keeps the digits under `arbitrary_precision`.
    assert!(
        Json.cast::<One<(i128, u128)>>(&Json.write(&wide).unwrap())
            .iter()
            .flatten()
            .all(|read| *read == wide)
    );
}

#[derive(Castable, Clone, Copy, Debug, PartialEq)]
#[cast(flags)]
enum Right {
    Read,
    Write,
}

#[test]
fn the_types_of_castable_read_back_what_they_write() {
    macro_rules! check {
        ($formats:expr, $ty:ty: $($value:expr),*) => {
            for (format, value) in $formats.flat_map(|format| [$((format, one::<$ty>($value))),*]) {
                assert_eq!(format.read(&format.write(&value).unwrap()), Ok(value), "{format:?}");
            }
        };
    }
    let all = || ALL.into_iter().filter(|format| *format != Xml);
    check!(all(), Flags<Right>: Right::Read | Right::Write, Right::Read.into(), Flags::empty());
    check!(all(), Decimal: cast!(Decimal("19.99")).unwrap(), cast!(Decimal("1e400")).unwrap(), cast!(7 => Decimal));
    check!(all(), Value: "007".into(), "".into());
    let typed = || [Json, Yaml, Cbor, CompactPack, NamedPack, Ron].into_iter();
    let tree = cast!(serde_json::json!({ "a": [1, -2, 0.5, "3", true, null], "b": {} }) => Value);
    check!(typed(), Value: tree.clone(), Value::Null, u64::MAX.into());
    check!(typed().skip(1).chain([Toml]), Value: f64::INFINITY.into(), [1, 2].into());
}
