//! Patches that are structs.

use std::panic::{AssertUnwindSafe, catch_unwind};
use std::{collections::BTreeMap, net::IpAddr, rc::Rc, sync::Arc};

use castable::rules::Saturating;
use castable::{CastError, Castable, FailureKind, Patch, TryPatch, patch, try_patch};

use crate::common::{kinds, message, paths};

/// In a module of their own, so that no generated expression names a private type.
mod stored {
    use castable::Castable;

    #[derive(Castable, Clone, Debug, PartialEq)]
    pub struct User {
        #[cast(no_patch)]
        pub id: u32,
        pub name: String,
        pub age: u8,
        pub nick: Option<String>,
        pub home: Address,
        pub work: Option<Address>,
    }

    #[derive(Castable, Clone, Debug, PartialEq)]
    pub struct Address {
        pub city: String,
        pub zip: u32,
        pub note: Option<String>,
        #[cast(default = 1)]
        pub floor: u8,
    }
}
use stored::{Address, User};

fn address(city: &str) -> Address {
    Address { city: city.into(), zip: 10, note: None, floor: 3 }
}

fn user() -> User {
    User {
        id: 1,
        name: "Ada".into(),
        age: 36,
        nick: Some("a".into()),
        home: address("Turin"),
        work: None,
    }
}

#[derive(Castable, Default)]
struct Changes {
    work: Option<Option<Move>>,
    home: Option<Move>,
    nick: Option<Option<String>>,
    age: Option<i64>,
    name: Option<String>,
}

#[derive(Castable, Default)]
struct Move {
    city: Option<String>,
    zip: Option<i64>,
    floor: Option<u8>,
}

#[test]
fn none_keeps_and_other_fields_stay() {
    #[derive(Castable)]
    struct Rename<'a> {
        name: Option<&'a str>,
        nick: Option<&'a str>,
        age: u8,
    }
    let mut ada = user();
    patch!(&mut ada, Rename { name: Some("Lovelace"), nick: None, age: 37 });
    assert_eq!(ada, User { name: "Lovelace".into(), age: 37, ..user() });
    patch!(&mut ada, &Rename { name: None, nick: Some("b"), age: ada.age + 1 });
    assert_eq!((&*ada.name, ada.nick.as_deref(), ada.age), ("Lovelace", Some("b"), 38));
}

#[test]
fn two_options_keep_clear_or_set() {
    let mut ada = user();
    try_patch!(&mut ada, Changes::default()).unwrap();
    assert_eq!(ada, user());
    try_patch!(&mut ada, Changes { nick: Some(None), ..Default::default() }).unwrap();
    assert_eq!(ada.nick, None);
    try_patch!(&mut ada, &Changes { nick: Some(Some("c".into())), ..Default::default() }).unwrap();
    assert_eq!(ada.nick.as_deref(), Some("c"));
}

#[test]
fn a_patch_nests_and_builds_what_is_not_there() {
    let to = |city: Option<&str>, zip| Move { city: city.map(Into::into), zip, floor: None };
    let work = |work| Changes { work: Some(work), ..Default::default() };
    let mut ada = user();
    try_patch!(&mut ada, Changes { home: Some(to(Some("Rome"), None)), ..Default::default() })
        .unwrap();
    assert_eq!(ada.home, address("Rome"));

    let partial = try_patch!(&mut ada, work(Some(to(Some("Pisa"), None))));
    assert_eq!(message(partial), "work.zip: is missing: expected u32");
    assert_eq!(ada.work, None);

    try_patch!(&mut ada, &work(Some(to(Some("Pisa"), Some(56))))).unwrap();
    assert_eq!(ada.work, Some(Address { city: "Pisa".into(), zip: 56, note: None, floor: 1 }));
    try_patch!(&mut ada, work(Some(to(None, Some(57))))).unwrap();
    assert_eq!(ada.work.as_ref().map(|work| (&*work.city, work.zip)), Some(("Pisa", 57)));
    try_patch!(&mut ada, work(None)).unwrap();
    assert_eq!(ada.work, None);
}

#[test]
fn a_patch_with_every_field_builds_without_failing_and_one_that_lacks_one_fails_only_then() {
    #[derive(Castable)]
    struct Whole {
        city: String,
        zip: u16,
    }
    #[derive(Castable)]
    struct Part {
        zip: u16,
    }
    let mut work = None::<Address>;
    assert_eq!(paths(try_patch!(&mut work, Some(Part { zip: 1 }))), ["city"]);
    patch!(&mut work, Some(Whole { city: "Pisa".into(), zip: 2 }));
    try_patch!(&mut work, Some(Part { zip: 3 })).unwrap();
    assert_eq!(work.map(|work| (work.city, work.zip)), Some(("Pisa".into(), 3)));
}

#[test]
fn a_failure_changes_nothing_and_all_are_reported() {
    let bad = || Move { city: Some("Rome".into()), zip: Some(-1), floor: Some(9) };
    let changes = Changes {
        name: Some("x".into()),
        age: Some(300),
        nick: Some(None),
        home: Some(bad()),
        work: Some(Some(bad())),
    };
    let mut ada = user();
    assert_eq!(paths(try_patch!(&mut ada, &changes)), ["age", "home.zip", "work.zip"]);
    assert_eq!(kinds(try_patch!(&mut ada, changes)), [FailureKind::OutOfRange; 3]);
    assert_eq!(ada, user());
}

#[test]
fn a_rule_set_comes_last_and_a_field_may_have_its_own() {
    #[derive(Castable)]
    struct Level {
        #[cast(rules = Saturating, matches = gain)]
        volume: u8,
        balance: i8,
    }
    #[derive(Castable)]
    struct Gain {
        gain: Option<f64>,
    }
    #[derive(Castable)]
    struct Balance(#[cast(matches = balance)] i64);
    let mut level = Level { volume: 0, balance: 0 };
    patch!(&mut level, Gain { gain: Some(1e3) });
    patch!(&mut level, Balance(-500), Saturating);
    assert_eq!((level.volume, level.balance), (255, -128));
    assert_eq!(paths(try_patch!(&mut level, Balance(500))), ["0"]);
}

#[test]
fn validate_sees_the_result_and_a_refusal_takes_all_back_without_clone() {
    #[derive(Debug, PartialEq)]
    struct Handle(u8);
    #[derive(Castable, Debug, PartialEq)]
    #[cast(validate = Self::check)]
    struct Span {
        from: u8,
        to: u8,
    }
    impl Span {
        fn check(&self) -> Result<(), &'static str> {
            if self.from <= self.to { Ok(()) } else { Err("ends before it starts") }
        }
    }
    #[derive(Castable, Debug, PartialEq)]
    #[cast(validate = Self::check)]
    struct Job {
        handle: Handle,
        span: Box<Span>,
        spare: Option<Span>,
    }
    impl Job {
        fn check(&self) -> Result<(), &'static str> {
            if self.span.to < 100 { Ok(()) } else { Err("is too long") }
        }
    }
    #[derive(Castable)]
    struct Ends {
        from: Option<u8>,
        to: Option<u8>,
    }
    #[derive(Castable)]
    struct Edit {
        handle: Handle,
        span: Ends,
        spare: Option<Ends>,
    }
    let job = || Job { handle: Handle(1), span: Box::new(Span { from: 1, to: 5 }), spare: None };
    let edit = |from, to, spare| Edit { handle: Handle(2), span: Ends { from, to }, spare };
    let spare = |from, to| Some(Ends { from: Some(from), to: Some(to) });
    let mut own = job();
    assert_eq!(
        message(try_patch!(&mut own, edit(Some(6), None, None))),
        "span: ends before it starts"
    );
    assert_eq!(message(try_patch!(&mut own, edit(None, Some(100), spare(1, 2)))), "is too long");
    assert_eq!(paths(try_patch!(&mut own, edit(None, None, spare(2, 1)))), ["spare"]);
    assert_eq!(own, job());
    try_patch!(&mut own, edit(Some(6), Some(7), None)).unwrap();
    assert_eq!((own.handle.0, own.span.from), (2, 6));
}

#[test]
fn anything_else_is_replaced_by_a_cast() {
    #[derive(Castable, Debug, PartialEq)]
    enum Mode {
        On,
        Off,
    }
    #[derive(Castable, Debug, PartialEq)]
    struct Inner {
        n: Option<u8>,
    }
    #[derive(Castable, Debug, PartialEq)]
    struct Server {
        mode: Mode,
        host: IpAddr,
        ports: Vec<u16>,
        labels: BTreeMap<u8, u8>,
        #[cast(opaque)]
        inner: Inner,
        #[cast(opaque)]
        proxy: Option<IpAddr>,
        #[cast(skip)]
        hits: u32,
    }
    #[derive(Castable)]
    struct Edit {
        mode: Option<&'static str>,
        host: Option<&'static str>,
        ports: Option<[u8; 1]>,
        labels: BTreeMap<u8, u8>,
        inner: Option<Inner>,
        proxy: Option<Option<IpAddr>>,
    }
    let host = IpAddr::from([192, 0, 2, 1]);
    let mut server = Server {
        mode: Mode::On,
        host,
        ports: vec![1, 2],
        labels: [(1, 1)].into(),
        inner: Inner { n: Some(1) },
        proxy: Some(host),
        hits: 9,
    };
    let edit = Edit {
        mode: Some("Off"),
        host: Some("192.0.2.2"),
        ports: Some([3]),
        labels: [(2, 2)].into(),
        inner: Some(Inner { n: None }),
        proxy: Some(None),
    };
    try_patch!(&mut server, edit).unwrap();
    let host = IpAddr::from([192, 0, 2, 2]);
    assert_eq!(
        server,
        Server {
            mode: Mode::Off,
            host,
            ports: vec![3],
            labels: [(2, 2)].into(),
            inner: Inner { n: None },
            proxy: None,
            hits: 9
        }
    );
}

#[test]
fn a_pair_that_converts_by_hand_is_not_patched_by_its_fields() {
    #[derive(Castable)]
    struct Celsius(f64);
    #[derive(Castable)]
    #[cast(by_hand(from(Celsius)))]
    struct Fahrenheit(f64);
    impl From<Celsius> for Fahrenheit {
        fn from(celsius: Celsius) -> Self {
            Self(celsius.0 * 1.8 + 32.0)
        }
    }
    #[derive(Castable)]
    struct Reading(Option<f64>);
    let mut limit = None::<Fahrenheit>;
    for (celsius, fahrenheit) in [(100.0, 212.0), (0.0, 32.0)] {
        patch!(&mut limit, Some(Celsius(celsius)));
        assert_eq!(limit.as_ref().map(|limit| limit.0), Some(fahrenheit));
    }
    try_patch!(&mut limit, Reading(Some(5.0))).unwrap();
    assert_eq!(limit.map(|limit| limit.0), Some(5.0));
}

#[test]
fn flattened_fields_count_as_the_parents_on_both_sides() {
    #[derive(Castable)]
    struct Shop {
        name: String,
        #[cast(flatten)]
        address: Address,
    }
    #[derive(Castable)]
    struct Edit {
        #[cast(flatten)]
        address: Move,
        name: Option<String>,
    }
    let edit = |zip| Edit {
        address: Move { zip: Some(zip), city: Some("Rome".into()), floor: None },
        name: Some("b".into()),
    };
    let mut shop = Shop { name: "a".into(), address: address("Turin") };
    assert_eq!(paths(try_patch!(&mut shop, edit(-1))), ["zip"]);
    assert_eq!((&*shop.name, &shop.address), ("a", &address("Turin")));
    try_patch!(&mut shop, edit(10)).unwrap();
    assert_eq!((&*shop.name, &shop.address), ("b", &address("Rome")));

    let mut closed = None::<Shop>;
    try_patch!(&mut closed, edit(4)).unwrap();
    assert_eq!(closed.map(|shop| shop.address.zip), Some(4));
}

#[test]
fn a_patch_may_be_behind_a_pointer() {
    let to = |zip| Move { zip: Some(zip), ..Default::default() };
    let mut home = address("Turin");
    try_patch!(&mut home, Box::new(to(1))).unwrap();
    assert_eq!(home.zip, 1);
    try_patch!(&mut home, Rc::new(to(2))).unwrap();
    assert_eq!(home.zip, 2);
    try_patch!(&mut home, &Arc::new(to(3))).unwrap();
    assert_eq!(home.zip, 3);
    try_patch!(&mut home, &mut to(4)).unwrap();
    assert_eq!(home, Address { zip: 4, ..address("Turin") });
}

#[test]
fn recursive_and_generic_types_need_no_annotation() {
    #[derive(Castable, Debug, PartialEq)]
    struct Link<T> {
        value: T,
        next: Option<Box<Link<T>>>,
    }
    #[derive(Castable)]
    struct Edit {
        value: Option<i32>,
        next: Option<Box<Edit>>,
    }
    let edit = |values: [Option<i32>; 3]| {
        values.into_iter().rfold(None, |next, value| Some(Box::new(Edit { value, next })))
    };
    let link = |value: u8, next| Link { value, next: Option::map(next, Box::new) };
    let mut list = link(1, Some(link(2, None)));
    assert_eq!(
        paths(try_patch!(&mut list, edit([Some(5), Some(6), Some(-1)]))),
        ["next.next.value"]
    );
    assert_eq!(paths(try_patch!(&mut list, &edit([Some(-5), Some(6), Some(7)]))), ["value"]);
    assert_eq!(list, link(1, Some(link(2, None))));
    try_patch!(&mut list, edit([None, Some(6), Some(7)])).unwrap();
    assert_eq!(list, link(1, Some(link(6, Some(link(7, None))))));
    patch!(&mut list, link(9, None));
    assert_eq!((list.value, list.next.map(|next| next.value)), (9, Some(6)));
}

#[test]
fn a_struct_of_many_fields_is_patched_whole_or_not_at_all() {
    macro_rules! wide {
        ($($field:ident)*) => {
            #[derive(Castable, Debug, Default, PartialEq)]
            struct Wide { $($field: u8),* }
            #[derive(Castable, Default)]
            struct Edit { $($field: Option<i8>),* }
        };
    }
    wide!(a b c d e f g h i j k l m n o p q r s t);
    let mut wide = Wide::default();
    assert_eq!(
        paths(try_patch!(&mut wide, Edit { a: Some(1), t: Some(-1), ..Default::default() })),
        ["t"]
    );
    assert_eq!(
        paths(try_patch!(&mut wide, Edit { a: Some(-1), t: Some(1), ..Default::default() })),
        ["a"]
    );
    assert_eq!(wide, Wide::default());
    try_patch!(&mut wide, Edit { b: Some(1), s: Some(2), ..Default::default() }).unwrap();
    assert_eq!(wide, Wide { b: 1, s: 2, ..Default::default() });
}

#[test]
fn a_bound_is_enough_in_generic_code() {
    fn sure<S, T: Patch<S, Saturating>>(target: &mut T, changes: S) {
        patch!(target, changes, Saturating);
    }
    fn checked<S, T: TryPatch<S>>(target: &mut T, changes: S) -> Result<(), CastError> {
        try_patch!(target, changes)
    }
    let to = || Move { zip: Some(-1), ..Default::default() };
    let mut homes = [address("Turin")];
    assert!(checked(&mut homes[0], to()).is_err());
    sure(&mut homes[0], to());
    assert_eq!(homes[0].zip, 0);

    let mut calls = 0;
    patch!(&mut homes[{ calls += 1; 0 }], { zip: 4, });
    assert_eq!((homes[0].zip, calls), (4, 1));
}

#[test]
fn a_panic_in_a_closure_drops_everything_once() {
    struct Token(#[allow(dead_code)] Rc<()>);
    #[derive(Castable)]
    struct Inner {
        #[cast(with = |n: i8| if n < 0 { panic!("negative") } else { n })]
        n: i8,
    }
    #[derive(Castable)]
    struct Outer {
        first: Token,
        inner: Inner,
        last: Token,
    }
    #[derive(Castable)]
    struct Number {
        n: i8,
    }
    #[derive(Castable)]
    struct Edit {
        first: Token,
        inner: Number,
        last: Option<Token>,
    }
    let alive = Rc::new(());
    let token = || Token(alive.clone());
    let edit = || Edit { first: token(), inner: Number { n: -1 }, last: Some(token()) };
    let mut outer = Outer { first: token(), inner: Inner { n: 0 }, last: token() };
    assert!(catch_unwind(AssertUnwindSafe(|| patch!(&mut outer, edit()))).is_err());
    assert!(catch_unwind(AssertUnwindSafe(|| try_patch!(&mut outer, edit()))).is_err());
    assert_eq!(Rc::strong_count(&alive), 3);
    drop(outer);
    assert_eq!(Rc::strong_count(&alive), 1);
}
