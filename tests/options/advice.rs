//! Each piece of advice in a compile error compiles when it is followed, and gives the value that it promises.

use std::{rc::Rc, sync::Mutex};

use castable::{Castable, CoerceFrom, Flags, Value, cast};

use crate::common::{message, stream};

/// Declares structs that have one field, called `field`.
macro_rules! holders {
    ($($name:ident: $(#[$option:meta])? $type:ty;)*) => {$(
        #[derive(Castable, Debug, PartialEq)]
        struct $name {
            $(#[$option])?
            field: $type,
        }
    )*};
}

#[test]
fn none_takes_a_default() {
    holders! { Row: Option<String>; View: #[cast(or_default)] String; }
    assert_eq!(cast!(Row { field: None } => View).field, "");
    let absent = cast!("x" as u8);
    assert_eq!(cast!(absent.unwrap_or_default() => u16), 0);
}

#[test]
fn a_rule_set_takes_the_numbers_that_do_not_fit() {
    holders! { Row: i64; Item: #[cast(rules = castable::rules::Saturating)] u16; }
    let row = Row { field: -1 };
    assert_eq!(
        (cast!(row.field => u16, castable::rules::Saturating), cast!(row => Item).field),
        (0, 0)
    );
}

#[test]
fn an_enum_meets_a_number_by_name_or_by_written_numbers() {
    #[derive(Castable, Debug, PartialEq)]
    #[repr(i32)]
    enum SchemaState {
        Open = 1,
        #[cast(other)]
        Unspecified = 0,
    }
    #[derive(Castable, Debug, PartialEq)]
    enum State {
        Open,
    }
    holders! { Wire: i32; ByName: #[cast(via = SchemaState)] State; ByNumber: SchemaState; }
    assert_eq!(cast!(ByName { field: State::Open } => Wire).field, 1);
    assert_eq!(cast!(Wire { field: 1 } as ByName), Some(ByName { field: State::Open }));
    assert_eq!(cast!(ByNumber { field: SchemaState::Open } => Wire).field, 1);
    assert_eq!(cast!(Wire { field: 9 } => ByNumber).field, SchemaState::Unspecified);
}

#[test]
fn a_repr_narrows_the_bits_of_flags() {
    #[derive(Castable, Clone, Copy)]
    #[cast(flags)]
    #[repr(u8)]
    enum Right {
        Read,
    }
    assert_eq!(cast!(Flags::from(Right::Read) => u8), 1);
}

#[test]
fn the_derive_converts_a_type_of_your_own() {
    #[derive(Castable, Debug, PartialEq)]
    struct Cents(i64);
    #[derive(Castable, Debug, PartialEq)]
    struct Money(i64);
    #[derive(Castable, Debug, PartialEq)]
    #[cast(transparent)]
    struct Id(i64);
    #[derive(Castable, Debug, PartialEq)]
    enum Kind {
        Card,
    }
    holders! { Raw: (Cents, i64, String); Payment: (Money, Id, Kind); Kinded: Kind; }
    let raw = Raw { field: (Cents(5), 6, "Card".into()) };
    assert_eq!(cast!(&raw as Payment).unwrap().field, (Money(5), Id(6), Kind::Card));
    assert_eq!(stream(r#"{"field": "Card"}"#), Ok(Kinded { field: Kind::Card }));
}

#[test]
fn types_without_the_derive_meet_in_a_literal_by_via_or_by_their_own_traits() {
    #[derive(Debug, PartialEq)]
    struct Cents(i64);
    #[derive(Debug, PartialEq)]
    struct Positive(i64);
    impl TryFrom<Cents> for Positive {
        type Error = &'static str;

        fn try_from(cents: Cents) -> Result<Self, Self::Error> {
            if cents.0 > 0 { Ok(Self(cents.0)) } else { Err("too small") }
        }
    }
    impl From<Cents> for i64 {
        fn from(cents: Cents) -> Self {
            cents.0
        }
    }
    holders! { Raw: Cents; Checked: Positive; Spelt: #[cast(via = i64)] String; }
    let raw = || Raw { field: Cents(0) };
    assert!(message(cast!(Checked(raw()))).ends_with("too small"));
    assert_eq!(cast!(raw() => Spelt).field, "0");
    assert_eq!(cast!({ field: Positive(1), ..raw() } => Checked).field, Positive(1));
}

#[test]
fn a_field_that_cannot_be_cloned_or_read_is_moved_shared_or_skipped() {
    #[derive(Castable)]
    struct Shared {
        #[cast(opaque)]
        lock: Rc<Mutex<u8>>,
    }
    #[derive(Castable)]
    struct Skipped {
        id: u8,
        #[cast(skip)]
        lock: Mutex<u8>,
    }
    let shared = Shared { lock: Rc::default() };
    assert!(Rc::ptr_eq(&cast!(&shared => Shared).lock, &shared.lock));
    let read: Skipped = stream(r#"{"id": 1}"#).unwrap();
    assert_eq!((*read.lock.lock().unwrap(), &cast!(&read => Value)["id"]), (0, &Value::from(1)));
}

#[test]
fn a_missing_name_is_matched_or_has_a_default() {
    #[derive(Castable)]
    struct Line {
        quantity: u8,
    }
    #[derive(Castable, Debug, PartialEq)]
    struct View {
        #[cast(matches = quantity)]
        count: u8,
        #[cast(default)]
        note: String,
        #[cast(with = |quantity: &u8| *quantity > 1)]
        many: bool,
    }
    #[derive(Castable)]
    enum Wire {
        Canceled,
        Lost,
    }
    #[derive(Castable, Debug, PartialEq)]
    enum State {
        #[cast(matches = Canceled)]
        Cancelled,
        #[cast(other)]
        Unknown,
    }
    assert_eq!(
        cast!(Line { quantity: 2 } => View),
        View { count: 2, note: String::new(), many: true }
    );
    assert_eq!(
        cast!([Wire::Canceled, Wire::Lost] => [State; 2]),
        [State::Cancelled, State::Unknown]
    );
}

#[test]
fn a_container_of_type_parameters_has_its_own_bound() {
    fn all<S, T>(list: Vec<S>) -> Vec<T>
    where
        Vec<T>: CoerceFrom<Vec<S>>,
    {
        cast!(list => Vec<T>)
    }
    assert_eq!(all::<u8, u16>(vec![1]), [1]);
}

#[test]
fn a_failure_names_the_type_of_std_and_not_its_form() {
    holders! { Timed: std::time::SystemTime; Ranged: std::ops::Range<u8>; }
    assert_eq!(
        message(stream::<Timed>(r#"{"field": 5}"#)),
        "field: 5 does not convert to SystemTime"
    );
    assert_eq!(
        message(stream::<Ranged>(r#"{"field": null}"#)),
        "field: null is not allowed here: expected Range<u8>"
    );
}
