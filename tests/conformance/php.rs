//! What the vectors cannot hold: class objects, resources, and Rust's own types.

use std::{collections::BTreeMap, fmt};

use castable::{Array, Castable, FailureKind, Object, Value, cast, rules::Php, value::Resource};

use crate::common::kinds;

#[derive(Castable)]
struct Account {
    pub name: &'static str,
    pub(crate) level: u8,
    secret: u8,
}

impl fmt::Display for Account {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "<{}>", self.name)
    }
}

#[derive(Castable)]
struct Mute {}

const ACCOUNT: Account = Account { name: "ada", level: 1, secret: 2 };

#[test]
fn an_object_is_true_and_no_number() {
    let value = cast!(Mute {} => Value);
    assert!(cast!(Mute {} => bool, Php) && cast!(&value => bool, Php));
    assert_eq!(kinds(cast!(i64(&value), Php)), [FailureKind::WrongType]);
    assert_eq!(cast!(value as f64, Php), None);
}

#[test]
fn display_is_to_string() {
    assert_eq!(cast!(&ACCOUNT => String, Php), "<ada>");
    assert_eq!(cast!(cast!(ACCOUNT => Value) as String, Php).as_deref(), Some("<ada>"));
    assert_eq!(cast!(cast!(Mute {} => Value) as String, Php), None);
}

#[test]
fn an_object_as_an_array_has_mangled_keys_and_current_values() {
    let expected =
        [("name", Value::from("eve")), ("\0*\0level", 1.into()), ("\0Account\0secret", 2.into())];
    let account = Account { name: "eve", ..ACCOUNT };
    assert_eq!(cast!(&account => Array, Php), Array::from_entries(expected.clone()));
    assert_eq!(
        cast!(&account as BTreeMap<String, Value>, Php),
        Some(expected.map(|(key, value)| (key.into(), value)).into())
    );
    assert_eq!(
        cast!(account as Vec<String>, Php),
        Some(vec!["eve".into(), "1".into(), "2".into()])
    );
}

#[test]
fn a_private_key_names_the_class_that_declares_it() {
    #[derive(Castable)]
    struct Admin {
        #[cast(flatten)]
        base: Account,
        own: u8,
    }
    let keys: Vec<_> = cast!(Admin { base: ACCOUNT, own: 3 } => Array, Php)
        .into_iter()
        .map(|(key, _)| key.to_string())
        .collect();
    assert_eq!(keys, ["name", "\0*\0level", "\0Account\0secret", "\0Admin\0own"]);
}

#[test]
fn a_resource_converts_by_its_id() {
    let file = Value::Resource(Resource::new(7));
    assert!(cast!(&file => bool, Php));
    assert_eq!((cast!(&file as i64, Php), cast!(&file as f64, Php)), (Some(7), Some(7.0)));
    assert_eq!(cast!(&file as String, Php).as_deref(), Some("Resource id #7"));
    assert_eq!(cast!(&file => Array, Php), Array::from([file.clone()]));
    assert_eq!(cast!(&file => Object, Php), Object::from([("scalar", file.clone())]));
}

#[test]
fn a_scalar_is_an_array_or_the_property_scalar() {
    #[derive(Castable, Debug, PartialEq)]
    struct Boxed {
        scalar: String,
    }
    let five = 5i64;
    assert_eq!(cast!(five => Vec<String>, Php), ["5"]);
    assert_eq!(cast!(five as Boxed, Php), Some(Boxed { scalar: "5".into() }));
    assert_eq!(cast!(None::<i64> => Vec<i64>, Php), [0; 0]);
}

#[test]
fn static_containers_are_arrays() {
    let (empty, full) = (Vec::<u8>::new(), BTreeMap::from([("7", 0)]));
    assert_eq!(
        (cast!(&empty => bool, Php), cast!(&full => i64, Php), cast!(&full => String, Php)),
        (false, 1, "Array".into())
    );
    assert_eq!(cast!(full => Array, Php), Array::from_entries([(7, 0)]));
    assert_eq!(
        (cast!(None::<f64> => i64, Php), cast!(None::<u8> => String, Php)),
        (0, String::new())
    );
}

#[test]
fn an_integer_type_that_php_lacks_must_fit() {
    assert_eq!(
        (cast!("25.9kg" as u8, Php), cast!("kg" as u8, Php), cast!(-0.9 as u8, Php)),
        (Some(25), Some(0), Some(0))
    );
    assert_eq!(
        (cast!("300" as u8, Php), cast!(f64::NAN as u8, Php), cast!("1e19" as i32, Php)),
        (None, None, None)
    );
    assert_eq!(cast!("18446744073709551615 " as u64, Php), Some(u64::MAX));
}
