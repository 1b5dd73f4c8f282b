//! The two fixes, and the "Go & Back" column.

use castable::{Array, Object, Value, cast, rules::Content};

/// Whether `value` of type `$own` is the same after a cast to `$other` and back.
macro_rules! returns {
    ($value:expr, $own:ty, $other:ty) => {{
        let value = cast!($value => $own, Content);
        // By their text, so that NaN is itself.
        format!("{:?}", cast!(cast!(&value => $other, Content) => $own, Content)) == format!("{value:?}")
    }};
}

fn one() -> Object {
    Object::from([("0", 1.0)])
}

#[test]
fn text_to_a_number_never_fails() {
    assert_eq!(
        cast!(["abc", "", "1e999", "-1e-999"] => [f64; 4], Content).map(f64::to_bits),
        [0.0, 0.0, f64::INFINITY, -0.0].map(f64::to_bits)
    );
}

#[test]
fn values_come_in_byte_order_of_their_keys() {
    let object = Object::from([("é", 4), ("b", 3), ("9", 2), ("10", 1)]);
    assert_eq!(cast!(&object => Array, Content), Array::from([1, 2, 3, 4]));
    assert_eq!(cast!(&object as Vec<u8>, Content), Some(vec![1, 2, 3, 4]));
    assert_eq!(cast!(serde_json::json!({ "b": 2, "a": 1 }) => f64, Content), 1.0);
}

#[test]
fn null_and_booleans_come_back() {
    for value in [false, true] {
        assert!(
            returns!(value, bool, f64)
                && returns!(value, bool, String)
                && returns!(value, bool, Array)
                && returns!(value, bool, Object)
        );
    }
    let null = None::<u8>;
    assert_eq!(
        (cast!(null => bool, Content), cast!(null => f64, Content), cast!(null => Object, Content)),
        (false, 0.0, Object::new())
    );
}

#[test]
fn numbers_come_back_but_from_a_boolean() {
    assert!(returns!(0.0, f64, bool) && !returns!(2.0, f64, bool));
    for number in [0.0, 2.5, -1e300, f64::INFINITY, f64::NAN] {
        assert!(
            returns!(number, f64, String)
                && returns!(number, f64, Array)
                && returns!(number, f64, Object),
            "{number}"
        );
    }
}

#[test]
fn text_comes_back_as_the_column_says() {
    assert!(
        returns!("", String, bool) && returns!("", String, Array) && returns!("", String, Object)
    );
    assert!(!returns!("a", String, bool) && returns!("a", String, Array));
    assert!(returns!("2.5", String, f64) && !returns!("2.50", String, f64));
}

#[test]
fn arrays_come_back_as_the_column_says() {
    assert!(returns!(Array::new(), Array, bool) && returns!(Array::new(), Array, f64));
    assert!(!returns!([1.0], Array, bool));
    assert!(returns!([1.0], Array, f64) && !returns!([1.0, 2.0], Array, f64));
    assert!(returns!(["a"], Array, String) && !returns!(["a", "b"], Array, String));
    // Key "10" sorts before key "2".
    assert!(!returns!(Array::from_iter(0..11), Array, Object));
}

#[test]
fn objects_come_back_as_the_column_says() {
    let empty = Object::new;
    assert!(
        returns!(empty(), Object, bool)
            && returns!(empty(), Object, f64)
            && returns!(empty(), Object, String)
            && returns!(empty(), Object, Array)
    );
    assert!(!returns!(one(), Object, bool) && !returns!(one(), Object, String));
    assert!(returns!(one(), Object, f64) && !returns!(Object::from([("a", 1.0)]), Object, f64));
    assert!(!returns!(Object::from([("a", 1.0)]), Object, Array));
}

#[test]
fn where_the_column_overclaims() {
    // Sixteen digits do not tell all floats apart.
    assert!(!returns!(0.1 + 0.2, f64, String));
    // The object is `{"0": "a"}`, whose text is "[object Object]".
    assert!(!returns!("a", String, Object));
    // The text of zero is "0", not "".
    assert!(!returns!("", String, f64));
    // A boolean has no sign.
    assert!(!returns!(-0.0, f64, bool));
    assert_eq!(cast!(Value::from(f64::NAN) => Array, Content), Array::new());
}
