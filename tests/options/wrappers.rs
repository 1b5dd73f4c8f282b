//! Pointers, `via`, numbers in dynamic data, closures and secrets.

use std::{cell::Cell, collections::BTreeMap, net::Ipv4Addr, rc::Rc, sync::Arc};

use castable::{Castable, FailureKind, Value, cast, try_patch};
use serde_json::{Value as Json, json};

use crate::common::stream;
use crate::common::{kinds, message};

#[test]
fn a_borrowed_pointer_that_keeps_its_type_is_shared() {
    #[derive(Castable)]
    struct Hits {
        count: Cell<u32>,
    }
    #[derive(Castable)]
    struct Page {
        hits: Rc<Hits>,
        older: Vec<Option<Rc<Hits>>>,
        bytes: Arc<[u8]>,
    }
    #[derive(Castable)]
    struct View {
        hits: Rc<Hits>,
        older: Vec<Option<Rc<Hits>>>,
        bytes: Arc<[u8]>,
    }
    let hits = Rc::new(Hits { count: Cell::new(0) });
    let page = Page { hits: hits.clone(), older: vec![Some(hits.clone())], bytes: [1].into() };
    let view = cast!(&page => View);
    assert!(Rc::ptr_eq(&hits, &view.hits) && Rc::ptr_eq(&hits, view.older[0].as_ref().unwrap()));
    assert!(Arc::ptr_eq(&page.bytes, &view.bytes));
}

#[test]
fn via_is_skipped_from_a_type_to_itself() {
    #[derive(Castable, Debug, PartialEq)]
    struct Key {
        #[cast(via = Vec<u8>)]
        id: [u8; 4],
        #[cast(via = String)]
        host: Ipv4Addr,
    }
    let key = || Key { id: [1; 4], host: Ipv4Addr::LOCALHOST };
    assert_eq!((cast!(key() => Key), cast!(&key() => Key)), (key(), key()));
}

#[test]
fn via_passes_none_through() {
    type MaybeId = Option<u64>;
    #[derive(Castable, Debug, PartialEq)]
    struct Row {
        #[cast(via = String)]
        id: MaybeId,
    }
    for (row, written) in
        [(Row { id: None }, json!({ "id": null })), (Row { id: Some(7) }, json!({ "id": "7" }))]
    {
        assert_eq!(cast!(&row => Json), written);
        assert_eq!(
            (cast!(Row(&written)).as_ref(), stream(&written).as_ref()),
            (Ok(&row), Ok(&row))
        );
        let mut patched = Row { id: Some(1) };
        try_patch!(&mut patched, written).unwrap();
        assert_eq!(patched, row);
    }
    assert_eq!((cast!(Row(json!({}))), stream("{}")), (Ok(Row { id: None }), Ok(Row { id: None })));
}

#[test]
fn a_number_that_a_parser_may_have_rounded_is_no_text() {
    let text = "12345678901234567890123";
    let parsed: Json = text.parse().unwrap();
    // With serde_json's `arbitrary_precision`, no digit is lost.
    for read in [cast!(String(&parsed)), stream(text)] {
        assert!(read.as_deref() == Ok(text) || kinds(read) == [FailureKind::Inexact]);
    }
    assert_eq!(
        cast!(Vec<String>(json!([u64::MAX, 0.5]))).unwrap(),
        ["18446744073709551615", "0.5"]
    );
}

#[test]
fn a_number_in_data_is_a_name_before_it_is_a_position() {
    #[derive(Castable, Debug, PartialEq)]
    enum Priority {
        #[cast(rename = "1")]
        Urgent,
        #[cast(rename = "2")]
        Normal,
    }
    #[derive(Castable, Debug, PartialEq)]
    #[cast(tag = "version")]
    enum Message {
        #[cast(rename = "2")]
        Second { id: u8 },
    }
    assert_eq!(
        cast!(Vec<Priority>(json!([1, 2, "1"]))).unwrap(),
        [Priority::Urgent, Priority::Normal, Priority::Urgent]
    );
    assert_eq!(
        (stream("1"), cast!(Priority(Value::from(1)))),
        (Ok(Priority::Urgent), Ok(Priority::Urgent))
    );
    let second = r#"{"version":2,"id":3}"#;
    assert_eq!(stream(second), Ok(Message::Second { id: 3 }));
    assert_eq!(cast!(Message(second.parse::<Json>().unwrap())), Ok(Message::Second { id: 3 }));
    // The number that a variant is cast to still casts back to it.
    assert_eq!(cast!(Priority(cast!(Priority::Normal => isize))), Ok(Priority::Normal));
}

#[test]
fn the_form_with_as_runs_no_closure_after_a_failure() {
    thread_local!(static CALLS: Cell<u32> = const { Cell::new(0) });
    fn refuse(_: u8) -> Result<u8, &'static str> {
        CALLS.set(CALLS.get() + 1);
        Err("refused")
    }
    #[derive(Castable, Clone)]
    struct Raw {
        a: u8,
        b: u8,
    }
    #[derive(Castable)]
    struct Checked {
        #[cast(try_with = |a: u8| refuse(a))]
        a: u8,
        #[cast(try_with = |b: u8| refuse(b))]
        b: u8,
    }
    let raw = Raw { a: 1, b: 2 };
    let data = json!({ "a": 1, "b": 2 });
    let calls = |cast: &dyn Fn() -> bool| (CALLS.set(0), cast(), CALLS.get()).2;
    assert_eq!(calls(&|| cast!(&raw as Checked).is_some()), 1);
    assert_eq!(calls(&|| cast!((&raw, &raw) as (Checked, Checked)).is_some()), 1);
    assert_eq!(calls(&|| cast!(vec![raw.clone(); 2] as Vec<Checked>).is_some()), 1);
    assert_eq!(calls(&|| cast!(json!([data, data]) as (Checked, Checked)).is_some()), 1);
    assert_eq!(
        calls(&|| cast!(json!({ "x": data, "y": data }) as BTreeMap<String, Checked>).is_some()),
        1
    );
    assert_eq!(calls(&|| cast!(json!([[data, data]]) as Vec<(Checked, Checked)>).is_some()), 1);
    assert_eq!(calls(&|| cast!(Checked(&raw)).is_ok()), 2);
}

#[test]
fn no_message_quotes_a_value_for_a_type_that_is_target_only() {
    #[derive(Castable)]
    #[cast(transparent, target_only)]
    struct Pin(u32);
    #[derive(Castable)]
    #[cast(target_only)]
    struct Card {
        code: u8,
        host: Option<Ipv4Addr>,
    }
    #[derive(Castable)]
    #[cast(target_only)]
    enum Word {
        Sesame,
    }
    #[derive(Castable)]
    #[cast(union, target_only)]
    enum Either {
        Pin(Pin),
    }
    #[derive(Castable)]
    #[cast(target_only)]
    struct Login {
        pin: Pin,
    }
    let secret = "hunter \"2\"";
    assert_eq!(message(cast!(Pin(secret))), "this value is not a valid u32");
    let messages = [
        message(cast!(Pin(std::hint::black_box(-7777_i64)))),
        message(cast!(Word(secret))),
        message(cast!(Word(json!(secret)))),
        message(cast!(Either(json!(secret)))),
        message(cast!(Card(json!({ "code": 7777, "host": secret })))),
        message(cast!(Card(json!(secret)))),
        message(cast!(Vec<Option<Pin>>(json!([secret])))),
        message(stream::<Card>(json!({ "code": 7777, "host": secret }))),
        message(stream::<Word>(json!(secret))),
        message(stream::<Pin>(json!(secret))),
        message(try_patch!(&mut Pin(1), json!(secret))),
        message(try_patch!(&mut Login { pin: Pin(1) }, json!({ "pin": secret }))),
        message(try_patch!(&mut Card { code: 1, host: None }, json!({ "code": 7777 }))),
    ];
    for message in messages {
        assert!(!message.contains("hunter") && !message.contains("7777"), "{message}");
    }
}
