//! serde's traits for the types of this crate.

use castable::{Array, Castable, Decimal, Flags, Object, Value, cast};
use serde::{Deserialize, Serialize};
use serde_json::{Value as Json, json};

#[derive(Castable, Clone, Copy, Debug, PartialEq)]
#[cast(flags)]
enum Perm {
    Read,
    Write,
}

#[derive(Debug, Deserialize, PartialEq, Serialize)]
struct Entry {
    perms: Flags<Perm>,
    price: Decimal,
    extra: Value,
}

#[test]
fn a_struct_that_holds_them_derives_serdes_traits() {
    let extra = Value::from(Object::from([("z", Value::from([1.5, 2.0])), ("a", Value::Null)]));
    let entry = Entry { perms: Flags::all(), price: cast!(Decimal("19.99")).unwrap(), extra };
    let text = serde_json::to_string(&entry).unwrap();
    assert_eq!(text, r#"{"perms":"Read,Write","price":"19.99","extra":{"z":[1.5,2.0],"a":null}}"#);
    assert_eq!(serde_json::from_str::<Entry>(&text).unwrap(), entry);
    let other = json!({ "perms": 3, "price": 19.99, "extra": { "a": null, "z": [1.5, 2.0] } });
    assert_eq!(serde_json::from_value::<Entry>(other).unwrap(), entry);
}

#[test]
fn a_set_is_read_from_names_too_and_a_bad_one_is_named() {
    assert_eq!(serde_json::from_str::<Flags<Perm>>(r#"["Write"]"#).unwrap(), Perm::Write.into());
    assert!(
        serde_json::from_str::<Flags<Perm>>(r#""Exec""#)
            .unwrap_err()
            .to_string()
            .contains(r#""Exec" is no flag of Perm"#)
    );
}

#[test]
fn a_value_is_written_as_the_json_that_it_casts_to() {
    let value = Value::from([
        Value::from(u128::MAX),
        f64::NAN.into(),
        Value::Undefined,
        Array::from_entries([(3, "a")]).into(),
        Value::instance(7_u8),
    ]);
    assert_eq!(serde_json::to_value(&value).unwrap(), cast!(Json(&value)).unwrap());
    assert!(serde_json::to_value(Value::instance(())).is_err());
    assert!(
        serde_json::to_string(&(0..10_000).fold(Value::Null, |inner, _| [inner].into())).is_err()
    );
}

#[test]
fn an_error_is_written_as_its_failures() {
    let error = cast!(Vec<u8>([1, -2])).unwrap_err();
    assert_eq!(
        serde_json::to_value(error).unwrap(),
        json!([{ "path": "[1]", "kind": "OutOfRange", "message": "-2 is out of range for u8" }])
    );
}
