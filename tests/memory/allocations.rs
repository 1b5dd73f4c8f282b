//! A cast allocates no more than code by hand would.

use std::{
    borrow::Cow,
    collections::{BTreeSet, HashMap},
    hint::black_box,
    net::Ipv4Addr,
    sync::Arc,
};

use castable::{Castable, Flags, cast, rules::Php};

fn allocations<T>(cast: impl FnOnce() -> T) -> u64 {
    allocation_counter::measure(|| drop(black_box(cast()))).count_total
}

#[derive(Castable, Clone)]
struct Row {
    id: i64,
    status: String,
    name: String,
    unused: String,
    tags: Vec<String>,
    bytes: Vec<u8>,
}

#[derive(Castable)]
enum Status {
    Open,
}

#[derive(Castable)]
#[cast(flags)]
enum Perm {
    Read,
}

#[derive(Castable)]
struct Entity {
    id: u32,
    status: Status,
    name: String,
    tags: Vec<String>,
    bytes: Vec<u8>,
}

#[derive(Castable)]
struct View<'a> {
    name: &'a str,
    status: Cow<'a, str>,
    bytes: &'a [u8],
}

fn row() -> Row {
    Row {
        id: 1,
        status: "Open".into(),
        name: "n".into(),
        unused: "u".into(),
        tags: vec!["a".into(), "b".into()],
        bytes: vec![1],
    }
}

#[test]
fn an_owned_record_moves() {
    let [first, second, third] = [row(), row(), row()];
    assert_eq!(
        allocations(|| (cast!(first => Row), cast!(Entity(second)).ok(), cast!(third as Entity))),
        0
    );
}

#[test]
fn a_field_of_the_same_type_moves_whole() {
    #[derive(Castable)]
    struct Index {
        id: i64,
        rows: HashMap<String, Row>,
        hosts: Option<BTreeSet<Ipv4Addr>>,
        boxed: Box<Status>,
        shared: Arc<Vec<String>>,
    }
    #[derive(Castable)]
    struct Narrow {
        shared: Arc<Vec<String>>,
        boxed: Box<Status>,
        hosts: Option<BTreeSet<Ipv4Addr>>,
        rows: HashMap<String, Row>,
        id: u8,
    }
    let index = Index {
        id: 1,
        rows: [("a".into(), row())].into(),
        hosts: Some([Ipv4Addr::LOCALHOST].into()),
        boxed: Box::new(Status::Open),
        shared: Arc::new(row().tags),
    };
    let mut back = None;
    assert_eq!(
        allocations(|| back = cast!(Narrow(index)).ok().map(|narrow| cast!(narrow => Index))),
        0
    );
    let back = back.unwrap();
    assert_eq!((&*back.rows["a"].name, back.hosts.unwrap().len(), back.shared.len()), ("n", 1, 2));
}

#[test]
fn a_bad_number_is_found_before_anything_is_cloned() {
    #[derive(Castable)]
    struct Last {
        name: String,
        tags: Vec<String>,
        id: Option<u32>,
    }
    let bad = Row { id: -1, ..row() };
    assert_eq!(allocations(|| cast!(&bad as Last)), 0);
}

#[test]
fn a_borrowed_record_clones_only_what_is_kept() {
    let row = row();
    // The name, the list of tags, two tags, and the bytes.
    assert_eq!(allocations(|| cast!(Entity(&row)).ok()), 5);
    assert_eq!(allocations(|| cast!(&row => View<'_>)), 0);
}

#[test]
fn nested_records_and_variants_allocate_only_their_clones() {
    #[derive(Castable)]
    enum Event {
        Closed,
        Opened { first: Row, unused: String },
        Noted(String),
    }
    #[derive(Castable)]
    struct Named {
        name: String,
        id: i64,
    }
    #[derive(Castable)]
    enum Change {
        Noted(String),
        Opened { first: Named },
        Closed,
    }
    #[derive(Castable)]
    struct Log {
        event: Event,
        by: Row,
    }
    #[derive(Castable)]
    struct Summary {
        by: Named,
        event: Change,
    }
    let events = || {
        [
            Event::Closed,
            Event::Opened { first: row(), unused: "u".into() },
            Event::Noted("n".into()),
        ]
    };
    let logs = || events().map(|event| Log { event, by: row() });
    // One for the name in `by`, and one for the text that a variant keeps.
    let clones = [1, 2, 2];
    assert_eq!(logs().map(|log| allocations(|| cast!(&log => Summary))), clones);
    assert_eq!(logs().map(|log| allocations(|| cast!(Summary(&log)).unwrap())), clones);
    assert_eq!(logs().map(|log| allocations(|| cast!(log => Summary))), [0; 3]);
    assert_eq!(logs().map(|log| allocations(|| cast!(Summary(log)).unwrap())), [0; 3]);
}

#[test]
fn a_failing_check_allocates_nothing() {
    let (bad, numbers, texts) = (Row { id: -1, ..row() }, vec![1i64, 2, -3], ["x", "1"]);
    assert_eq!(
        allocations(|| (
            cast!(&bad as Entity),
            cast!(&numbers as Vec<u8>),
            cast!(texts as Vec<u8>)
        )),
        0
    );
    assert_eq!(
        allocations(|| (
            cast!("1,5" as f64),
            cast!("Shut" as Status),
            cast!("Read,x" as Flags<Perm>)
        )),
        0
    );
    assert_eq!(allocations(|| cast!(bad as Entity)), 0);
}

#[test]
fn a_vec_keeps_its_buffer() {
    #[derive(Castable, Clone)]
    struct Signed {
        n: i32,
    }
    #[derive(Castable)]
    struct Unsigned {
        n: u32,
    }
    let (numbers, records, texts) = (vec![1i64; 1000], vec![Signed { n: 1 }; 1000], row().tags);
    let before = [numbers.as_ptr().addr(), records.as_ptr().addr(), texts.as_ptr().addr()];
    let (numbers, records, texts) = (
        cast!(Vec<f64>(numbers)).unwrap(),
        cast!(Vec<Unsigned>(records)).unwrap(),
        cast!(texts => Vec<String>),
    );
    assert_eq!([numbers.as_ptr().addr(), records.as_ptr().addr(), texts.as_ptr().addr()], before);
}

#[test]
fn an_operand_of_the_same_type_moves_whole() {
    use std::collections::LinkedList;

    #[derive(Castable)]
    struct Point {
        x: i32,
    }
    // Unlike a `Vec`, these would be built anew if their elements were converted.
    let texts = BTreeSet::from([String::from("a"), String::from("b")]);
    let points = LinkedList::from([Some(Point { x: 1 }), None]);
    let rows = vec![Some(LinkedList::from([true, false]))];
    assert_eq!(
        [
            allocations(|| cast!(texts => BTreeSet<String>)),
            allocations(|| cast!(LinkedList<Option<Point>>(points)).unwrap()),
            allocations(|| cast!(rows => Vec<Option<LinkedList<bool>>>)),
        ],
        [0; 3]
    );
}

#[test]
fn an_operand_of_the_same_type_may_borrow() {
    #[derive(Castable)]
    struct Name<'a> {
        text: &'a str,
    }
    let local = String::from("a");
    let (plain, cows) = (vec![Some(local.as_str())], vec![Cow::from(local.as_str())]);
    let names = vec![vec![Name { text: &local }]];
    assert_eq!(cast!(plain => Vec<Option<&str>>), [Some("a")]);
    assert_eq!(cast!(cows => Vec<Cow<'_, str>>), ["a"]);
    assert_eq!(cast!(names => Vec<Vec<Name<'_>>>)[0][0].text, "a");
}

#[test]
fn a_new_vec_is_allocated_once() {
    let (numbers, texts) = (vec![1i64; 1000], vec!["1"; 1000]);
    assert_eq!(
        [
            allocations(|| cast!(Vec<u8>(&numbers)).ok()),
            allocations(|| cast!(Vec<u8>(&texts)).ok())
        ],
        [1, 1]
    );
}

#[test]
fn languages_and_json_build_nothing_on_the_way() {
    #[derive(Castable)]
    struct Loose<'a> {
        id: u32,
        name: &'a str,
        status: Status,
    }
    let (text, json) = (
        String::from(" 12.5e1abc"),
        serde_json::json!({ "id": "7", "name": "n", "status": "Open", "more": [{}] }),
    );
    assert_eq!(
        allocations(|| (cast!(&text => i64, Php), cast!(Loose<'_>(&json), Php).unwrap())),
        0
    );
}
