//! Fields with `with` and `try_with`.

use castable::{Castable, FailureKind, patch, try_patch};
use serde_json::json;

use crate::common::{kinds, message, paths};

#[derive(Castable, Clone, Debug, PartialEq)]
struct Person {
    first: String,
    #[cast(with = |first: &str, last: &str| format!("{first} {last}"))]
    full: String,
    age: u8,
    #[cast(with = |years: u8| u16::from(years) * 12)]
    months: u16,
    #[cast(try_with = |email: String| if email.contains('@') { Ok(email) } else { Err("has no @") })]
    email: String,
    #[cast(with = || 7)]
    serial: u8,
}

fn person() -> Person {
    Person {
        first: "A".into(),
        full: "A B".into(),
        age: 1,
        months: 0,
        email: "a@b".into(),
        serial: 0,
    }
}

#[derive(Castable, Default)]
struct Edit {
    last: Option<&'static str>,
    first: Option<&'static str>,
    age: Option<i8>,
    email: Option<&'static str>,
}

#[test]
fn a_field_is_computed_again_from_all_its_inputs() {
    let mut own = person();
    try_patch!(&mut own, Edit { age: Some(2), ..Default::default() }).unwrap();
    assert_eq!(own, Person { age: 2, ..person() });
    try_patch!(
        &mut own,
        &Edit { first: Some("C"), last: Some("D"), email: Some("c@d"), age: None }
    )
    .unwrap();
    assert_eq!(
        own,
        Person { first: "C".into(), full: "C D".into(), age: 2, email: "c@d".into(), ..person() }
    );
}

#[test]
fn only_some_inputs_fail_beside_every_other_failure() {
    let mut own = person();
    let some = try_patch!(&mut own, Edit { first: Some("C"), age: Some(2), ..Default::default() });
    assert_eq!(
        message(some),
        "last: is missing: `full` is computed from it, and from another field of the patch"
    );
    let all = try_patch!(
        &mut own,
        Edit { first: None, last: Some("D"), age: Some(-1), email: Some("x") }
    );
    assert_eq!(paths(all), ["age", "first", "email"]);
    assert_eq!(own, person());
}

#[test]
fn it_cannot_fail_with_one_input_or_with_all_for_sure() {
    #[derive(Castable)]
    struct Sure {
        first: &'static str,
        last: &'static str,
        years: Option<u8>,
    }
    let mut own = person();
    patch!(&mut own, Sure { first: "C", last: "D", years: Some(2) });
    assert_eq!((&*own.full, own.months), ("C D", 24));
    patch!(&mut own, Sure { first: "E", last: "F", years: None });
    assert_eq!((&*own.full, own.months), ("E F", 24));
}

#[test]
fn its_own_type_gives_the_field_as_it_is() {
    let other = Person { full: "anything".into(), email: "none".into(), serial: 3, ..person() };
    let (mut own, mut absent) = (person(), None::<Person>);
    patch!(&mut own, &other);
    try_patch!(&mut absent, Some(&other)).unwrap();
    assert_eq!((&own, absent.as_ref()), (&other, Some(&other)));
}

#[test]
fn a_literal_feeds_a_closure_or_overrules_it() {
    #[derive(Castable)]
    struct Surname {
        last: &'static str,
    }
    let mut own = person();
    patch!(&mut own, { first: "C".into(), ..Surname { last: "D" } });
    assert_eq!((&*own.first, &*own.full), ("C", "C D"));
    assert_eq!(paths(try_patch!(&mut own, { first: "E".into(), })), ["last"]);
    patch!(&mut own, { full: "G".into(), age: 9 });
    assert_eq!((&*own.first, &*own.full, own.age), ("C", "G", 9));
    patch!(&mut own, { age: 5, ..person() });
    assert_eq!(own, Person { age: 5, ..person() });
}

#[test]
fn a_merge_patch_does_the_same() {
    let mut own = person();
    assert_eq!(
        kinds(try_patch!(&mut own, json!({ "last": "D", "age": 3 }))),
        [FailureKind::Missing]
    );
    assert_eq!(
        paths(try_patch!(&mut own, json!({ "full": "X", "years": -1, "email": "x" }))),
        ["years", "email", "full"]
    );
    assert_eq!(own, person());
    try_patch!(&mut own, &json!({ "first": "C", "last": "D", "years": "2" })).unwrap();
    assert_eq!(own, Person { first: "C".into(), full: "C D".into(), months: 24, ..person() });
}
