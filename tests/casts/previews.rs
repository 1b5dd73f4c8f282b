//! A `Vec` of records whose numbers are all looked at before any record converts.

use crate::common;

use castable::{Castable, cast};
use common::paths;

#[test]
fn each_number_is_held_to_its_own_target_whatever_the_order() {
    #[derive(Castable)]
    struct Row {
        unused: i64,
        small: i64,
        large: i64,
        name: String,
    }
    #[derive(Castable, Debug, PartialEq)]
    struct Item {
        name: String,
        large: u32,
        #[cast(default = 3)]
        absent: u8,
        small: u8,
    }
    let row = |small, large| Row { unused: -1, small, large, name: "a".into() };
    let item = |small, large| Item { name: "a".into(), large, absent: 3, small };
    assert_eq!(cast!(Vec<Item>(vec![row(1, 300), row(2, 4)])), Ok(vec![item(1, 300), item(2, 4)]));
    assert_eq!(paths(cast!(Vec<Item>(vec![row(1, 1), row(300, 1)]))), ["[1].small"]);
    assert_eq!(cast!(vec![row(1, -1)] as Vec<Item>), None);
}

macro_rules! long {
    ($($field:ident)*) => {
        #[derive(Castable, Default)]
        struct Wide { $($field: i64),* }
        #[derive(Castable, Debug, Default, PartialEq)]
        struct Narrow { $($field: u64),* }

        #[test]
        fn every_field_of_a_long_record_is_looked_at() {
            $(
                let rows = |$field| vec![Wide::default(), Wide { $field, ..Wide::default() }];
                assert_eq!(cast!(Vec<Narrow>(rows(7))).unwrap()[1], Narrow { $field: 7, ..Narrow::default() });
                assert_eq!(paths(cast!(Vec<Narrow>(rows(-7)))), [concat!("[1].", stringify!($field))]);
            )*
        }
    };
}

long!(a b c d e f g h i j k l m n o p q r s t u v w x y z aa ab ac ad ae af ag ah ai);

#[test]
fn records_that_cannot_be_looked_into_convert_all_the_same() {
    #[derive(Castable)]
    #[repr(C, packed(8))]
    struct Packed {
        id: i64,
    }
    #[derive(Castable)]
    #[cast(source_only)]
    struct Sealed {
        id: i64,
    }
    #[derive(Castable)]
    struct Flat {
        #[cast(flatten)]
        inner: Sealed,
    }
    #[derive(Castable, Debug, PartialEq)]
    struct Key {
        id: u64,
    }
    let flat = |id| Flat { inner: Sealed { id } };
    assert_eq!(cast!(Vec<Key>(vec![Packed { id: 1 }])), Ok(vec![Key { id: 1 }]));
    assert_eq!(cast!(Vec<Key>(vec![Sealed { id: 1 }])), Ok(vec![Key { id: 1 }]));
    assert_eq!(cast!(Vec<Key>(vec![flat(1)])), Ok(vec![Key { id: 1 }]));
    assert_eq!(paths(cast!(Vec<Key>(vec![Packed { id: -1 }]))), ["[0].id"]);
    assert_eq!(paths(cast!(Vec<Key>(vec![Sealed { id: -1 }]))), ["[0].id"]);
    assert_eq!(paths(cast!(Vec<Key>(vec![flat(-1)]))), ["[0].id"]);
}
