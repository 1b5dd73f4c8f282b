//! The impls that `from(P)` and its kin write never call themselves.

use std::{marker::PhantomData, net::Ipv4Addr};

use castable::{CastError, Castable};

#[derive(Castable, Debug, PartialEq)]
#[cast(from(u64, u8, &u32), try_from(i64, &str), into(u64, i128), try_into(u16))]
struct UserId(u64);

#[test]
fn a_struct_of_one_field_converts_as_that_field_does() {
    assert_eq!(
        [UserId::from(1_u64), UserId::from(1_u8), UserId::from(&1_u32)],
        [const { UserId(1) }; 3]
    );
    assert_eq!(UserId::try_from("7"), Ok(UserId(7)));
    assert_eq!(UserId::try_from(-1_i64).unwrap_err().to_string(), "-1 is out of range for u64");
    assert_eq!((u64::from(UserId(2)), i128::from(UserId(2))), (2, 2));
    assert_eq!(
        u16::try_from(UserId(70_000)).unwrap_err().to_string(),
        "70000 is out of range for u16"
    );
}

#[test]
fn the_one_field_may_be_named_foreign_derived_or_wrapped() {
    #[derive(Castable, Debug, PartialEq)]
    #[cast(from(String, &str), into(String))]
    struct Name {
        text: String,
        #[cast(skip)]
        length: usize,
    }
    #[derive(Castable, Debug, PartialEq)]
    #[cast(from(Ipv4Addr), into(Ipv4Addr))]
    struct Host(Ipv4Addr);
    #[derive(Castable, Debug, PartialEq)]
    struct Point {
        x: u8,
    }
    #[derive(Castable, Debug, PartialEq)]
    struct WidePoint {
        x: u32,
    }
    #[derive(Castable, Debug, PartialEq)]
    #[cast(from(Point), try_from(WidePoint), into(Point, WidePoint))]
    struct Origin(Point);
    #[derive(Castable, Debug, PartialEq)]
    #[cast(from(Option<u8>), into(Option<u8>))]
    struct Maybe(Option<u8>);
    #[derive(Castable, Debug, PartialEq)]
    #[cast(from(Vec<u8>), into(Vec<u32>))]
    struct Bytes(Vec<u8>);

    assert_eq!(Name::from("a"), Name { text: "a".into(), length: 0 });
    assert_eq!(String::from(Name::from(String::from("b"))), "b");
    assert_eq!(Ipv4Addr::from(Host::from(Ipv4Addr::LOCALHOST)), Ipv4Addr::LOCALHOST);
    assert_eq!(WidePoint::from(Origin::from(Point { x: 1 })), WidePoint { x: 1 });
    assert_eq!(
        Origin::try_from(WidePoint { x: 300 }).unwrap_err().to_string(),
        "x: 300 is out of range for u8"
    );
    assert_eq!(Option::<u8>::from(Maybe::from(None)), None);
    assert_eq!(Vec::<u32>::from(Bytes::from(vec![1])), [1]);
}

#[test]
fn the_struct_may_be_generic() {
    #[derive(Castable, Debug, PartialEq)]
    #[cast(from(u64, u8), into(u64))]
    struct Id<Owner>(u64, PhantomData<Owner>);
    #[derive(Castable, Debug, PartialEq)]
    #[cast(from(Ipv4Addr), into(Ipv4Addr))]
    struct Address<Owner>(Ipv4Addr, PhantomData<Owner>);

    assert_eq!(u64::from(Id::<()>::from(3_u8)), 3);
    assert_eq!(Id::<()>::from(3_u64).0, 3);
    assert_eq!(Ipv4Addr::from(Address::<()>::from(Ipv4Addr::BROADCAST)), Ipv4Addr::BROADCAST);
}

#[test]
fn validate_and_a_check_by_hand_still_see_the_value() {
    #[derive(Castable, Debug, PartialEq)]
    #[cast(try_from(u8), validate = Self::check)]
    struct Even(u8);
    impl Even {
        fn check(&self) -> Result<(), &'static str> {
            if self.0.is_multiple_of(2) { Ok(()) } else { Err("is odd") }
        }
    }
    #[derive(Castable, Debug, PartialEq)]
    #[cast(try_from(&str), by_hand(try_from(String)))]
    struct Word(String);
    impl TryFrom<String> for Word {
        type Error = &'static str;
        fn try_from(text: String) -> Result<Self, Self::Error> {
            if text.contains(' ') { Err("has a space") } else { Ok(Self(text)) }
        }
    }

    assert_eq!(
        (Even::try_from(2), Even::try_from(3).unwrap_err().to_string()),
        (Ok(Even(2)), "is odd".into())
    );
    let refused: Result<Word, CastError> = "a b".try_into();
    assert_eq!(refused.unwrap_err().to_string(), r#""a b" is not a valid Word: has a space"#);
}

#[test]
fn a_boxed_slice_and_an_io_result_may_hold_a_foreign_type() {
    use std::{io, sync::Arc};

    struct RawCell {
        n: i64,
    }
    struct RawGrid {
        cells: Box<[RawCell]>,
        last: io::Result<RawCell>,
        count: io::Result<i64>,
    }
    #[derive(Castable, Debug, PartialEq)]
    #[cast(try_from(RawCell))]
    struct Cell {
        n: u8,
    }
    #[derive(Castable, Debug)]
    #[cast(try_from(RawGrid))]
    struct Grid {
        cells: Arc<[Cell]>,
        last: io::Result<Cell>,
        count: io::Result<u8>,
    }

    let raw = |n| RawGrid {
        cells: [RawCell { n }].into(),
        last: Ok(RawCell { n }),
        count: Err(io::ErrorKind::NotFound.into()),
    };
    let grid = Grid::try_from(raw(1)).unwrap();
    assert_eq!((&grid.cells[..], grid.last.unwrap()), (&[Cell { n: 1 }][..], Cell { n: 1 }));
    assert_eq!(grid.count.unwrap_err().kind(), io::ErrorKind::NotFound);
    assert_eq!(crate::common::paths(Grid::try_from(raw(-1))), ["cells[0].n", "last.n"]);
}
