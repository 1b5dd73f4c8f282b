//! Records of equal width are paired in another way than the others, a long row is split in halves,
//! and the names of a wide record are written in another form.

use crate::common;

use castable::{Castable, Object, Value, cast};
use common::paths;

/// Declares a record with these fields and one with the same in reverse, both also with one field more.
macro_rules! widths {
    ($test:ident: $($field:ident)*) => {
        widths!(@reverse $test [$($field)*] [] $($field)*);
    };
    (@reverse $test:ident $forward:tt [$($back:ident)*] $next:ident $($rest:ident)*) => {
        widths!(@reverse $test $forward [$next $($back)*] $($rest)*);
    };
    (@reverse $test:ident [$($field:ident)*] [$($back:ident)*]) => {
        #[test]
        fn $test() {
            #[derive(Castable)]
            struct Forward { $($field: &'static str),* }
            #[derive(Castable)]
            struct Longer { $($field: &'static str,)* extra: u8 }
            #[derive(Castable, Debug, PartialEq)]
            struct Backward { $($back: String),* }
            #[derive(Castable, Debug, PartialEq)]
            struct Padded { $($back: String,)* #[cast(default = 9)] other: u8 }
            #[derive(Castable)]
            struct Numbers { $($back: u8),* }

            let forward = Forward { $($field: stringify!($field)),* };
            let longer = Longer { $($field: stringify!($field),)* extra: 1 };
            let backward = Backward { $($field: stringify!($field).into()),* };
            let padded = Padded { $($field: stringify!($field).into(),)* other: 9 };
            let names: &[&str] = &[$(stringify!($back)),*];
            let failed = cast!(Numbers(&forward)).err().map(|error| paths::<()>(Err(error)));
            assert_eq!(failed.unwrap_or_default(), names);
            let value = cast!(&backward => Value);
            let object = cast!(Object(&value)).unwrap();
            assert_eq!(object.iter().map(|(key, _)| key).collect::<Vec<_>>(), names);
            assert_eq!(cast!(Backward(value)).as_ref(), Ok(&backward));

            assert_eq!(cast!(&forward => Backward), backward);
            assert_eq!(cast!(&forward => Padded), padded);
            assert_eq!(cast!(forward => Backward), backward);
            assert_eq!(cast!(&longer => Padded), padded);
            assert_eq!(cast!(longer => Backward), backward);
        }
    };
}

widths!(no_fields:);
widths!(one_field: a);
widths!(fifteen_fields: a b c d e f g h i j k l m n o);
widths!(sixteen_fields: a b c d e f g h i j k l m n o p);
widths!(seventeen_fields: a b c d e f g h i j k l m n o p q);
widths!(thirty_two_fields: a b c d e f g h i j k l m n o p q r s t u v w x y z aa ab ac ad ae af);
widths!(thirty_three_fields: a b c d e f g h i j k l m n o p q r s t u v w x y z aa ab ac ad ae af ag);

#[test]
fn tuples_of_every_length_match_tuple_structs() {
    macro_rules! check {
        ([$($done:tt)*] $next:tt $($rest:tt)*) => {
            check!(@one $($done)* $next);
            check!([$($done)* $next] $($rest)*);
        };
        ([$($done:tt)*]) => {};
        (@one $(($value:literal $ty:ty))*) => {{
            #[derive(Castable, Debug, PartialEq)]
            struct Row($($ty),*);
            let tuple: ($($ty,)*) = ($($value,)*);
            assert_eq!(cast!(tuple => Row), Row($($value),*));
            assert_eq!(cast!(&Row($($value),*) => ($($ty,)*)), tuple);
        }};
    }
    check!([] (0 u8) (1 u8) (2 u8) (3 u8) (4 u8) (5 u8) (6 u8) (7 u8) (8 u8) (9 u8) (10 u8) (11 u8));
}
