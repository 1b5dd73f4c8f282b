//! `Nullable`, `undefined` in records, and downcasts.

use castable::{Castable, FailureKind, Object, Value, cast, rules::Jsx};

use crate::common::kinds;

#[derive(Castable, Clone, Debug, PartialEq)]
struct Dog {
    tricks: u8,
}

#[derive(Castable, Debug, PartialEq)]
struct Cat {
    lives: u8,
}

#[test]
fn a_nullable_converts_its_value_and_fails_on_null() {
    assert_eq!(
        (cast!(Some("1.5") as i32, Jsx), cast!(Some(1) => Option<bool>, Jsx)),
        (Some(1), Some(true))
    );
    assert_eq!(kinds(cast!(String(None::<i32>), Jsx)), [FailureKind::Missing]);
    assert_eq!(cast!(None::<i32> as bool, Jsx), None);
}

#[test]
fn only_an_explicit_undefined_follows_the_language() {
    #[derive(Castable, Debug, PartialEq)]
    struct Form {
        name: String,
        age: Option<i32>,
    }
    let explicit = Object::from([("name", Value::Undefined), ("age", Value::Undefined)]);
    assert_eq!(cast!(explicit as Form, Jsx), Some(Form { name: "undefined".into(), age: None }));
    assert_eq!(kinds(cast!(Form(Object::new()), Jsx)), [FailureKind::Missing]);
}

#[test]
fn a_variant_is_the_object_if_it_has_that_type_and_else_null() {
    for dog in [Value::instance(Dog { tricks: 3 }), cast!(Dog { tricks: 3 } => Value)] {
        assert_eq!(cast!(&dog as Option<Dog>, Jsx), Some(Some(Dog { tricks: 3 })));
        assert_eq!(cast!(&dog as Option<Cat>, Jsx), Some(None));
        assert_eq!(cast!(dog as Cat, Jsx), None);
    }
}

#[test]
fn an_object_to_a_primitive_goes_through_its_text() {
    #[derive(Castable)]
    struct Meters {
        n: u8,
    }
    impl std::fmt::Display for Meters {
        fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
            self.n.fmt(f)
        }
    }
    assert_eq!(
        (cast!(Meters { n: 4 } => i32, Jsx), cast!(Cat { lives: 9 } => String, Jsx)),
        (4, "[object Object]".into())
    );
    assert_eq!(cast!(vec![Some(1.5), None] => String, Jsx), "1.5,");
}

#[test]
fn an_integer_type_that_jsx_lacks_must_fit() {
    assert_eq!(
        (cast!("0x10" as u8, Jsx), cast!("x" as u8, Jsx), cast!("300" as u8, Jsx)),
        (Some(16), None, None)
    );
    assert_eq!(cast!("9007199254740993" as i64, Jsx), Some(9_007_199_254_740_992));
}
