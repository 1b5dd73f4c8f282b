//! Record literals as sources.

use crate::common;

use std::cell::RefCell;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::rc::Rc;

use castable::{CastError, Castable, cast, rules::Saturating};
use common::{message, paths};

#[derive(Castable, Clone, Debug, PartialEq)]
struct Address {
    city: String,
    zip: i64,
}

#[derive(Castable, Clone)]
struct Row {
    id: u16,
    login: String,
    address: Address,
}

impl Row {
    fn url(&self) -> String {
        format!("/users/{}", self.login)
    }
}

fn row() -> Row {
    Row { id: 7, login: "ada".into(), address: Address { city: "Turin".into(), zip: 10_100 } }
}

#[derive(Castable, Debug, PartialEq)]
struct User {
    id: u32,
    url: String,
    name: String,
    city: Box<str>,
}

impl From<Row> for User {
    fn from(row: Row) -> Self {
        cast!({ url: row.url(), name: row.login, city: row.address.city, ..row } => Self)
    }
}

fn user() -> User {
    User { id: 7, url: "/users/ada".into(), name: "ada".into(), city: "Turin".into() }
}

#[test]
fn a_literal_is_a_source_in_all_three_forms() {
    assert_eq!(User::from(row()), user());
    let (owned, lent) = (row(), &row());
    assert_eq!(
        cast!({ url: lent.url(), name: lent.login, city: lent.address.city, ..lent } as User),
        Some(user())
    );
    assert_eq!(
        cast!(User({ url: owned.url(), name: owned.login, city: owned.address.city, ..&owned })),
        Ok(user())
    );
    assert_eq!(owned.login, "ada");
}

#[test]
#[allow(unused_braces)]
fn a_name_alone_needs_a_comma_and_is_otherwise_a_block() {
    #[derive(Castable)]
    struct One {
        x: u8,
    }
    let x = 3;
    assert_eq!(cast!({ x, } => One).x, 3);
    assert_eq!(cast!({ x } => u16), 3);
    assert_eq!(cast!({ u8::MAX } => u16), 255);
}

#[test]
fn a_value_has_the_type_of_its_field() {
    #[derive(Debug, PartialEq)]
    struct Plain(u8);
    #[derive(Castable)]
    struct Mixed<'a> {
        note: Option<String>,
        count: u64,
        list: Vec<u8>,
        plain: Plain,
        call: Box<dyn Fn(u8) -> u8>,
        text: &'a str,
        r#type: bool,
    }
    let text = String::from("lent");
    let made = cast!({
        note: None,
        count: 1 << 40,
        list: (1..3).collect(),
        plain: Plain(4),
        call: Box::new(|n| n + 1),
        text: &text,
        r#type: Default::default(),
    } => Mixed<'_>);
    assert_eq!(
        (made.note, made.count, made.list, made.plain),
        (None, 1 << 40, vec![1, 2], Plain(4))
    );
    assert_eq!(((made.call)(1), made.text, made.r#type), (2, "lent", false));
}

#[test]
fn values_come_in_the_order_written_and_each_base_once() {
    let log = RefCell::new(String::new());
    let note = |step: char| {
        log.borrow_mut().push(step);
        step.to_string()
    };
    let load = || {
        note('b');
        row()
    };
    let made = cast!({ city: note('1').into(), ..load(), url: note('2'), name: note('3') } => User);
    assert_eq!((made.id, &*log.take()), (7, "123b"));
}

#[derive(Castable, Debug, PartialEq)]
struct Parcel {
    id: u8,
    code: u8,
    town: String,
}

#[test]
fn a_path_converts_by_the_rules_and_fails_with_the_path_in_the_source() {
    let bad = || Row { id: 300, ..row() };
    let (owned, lent) = (bad(), bad());
    assert_eq!(
        paths(cast!(Parcel({ code: owned.address.zip, town: owned.login, ..owned }))),
        ["id", "address.zip"]
    );
    assert_eq!(
        paths(cast!(Parcel({ code: lent.address.zip, town: lent.login, ..&lent }))),
        ["id", "address.zip"]
    );
    assert_eq!(
        cast!({ code: lent.address.zip, town: lent.login, ..lent } => Parcel, Saturating),
        Parcel { id: 255, code: 255, town: "ada".into() }
    );
}

#[test]
fn a_path_moves_where_code_by_hand_would() {
    #[derive(Castable)]
    struct Swapped {
        login: String,
        city: String,
        zip: i64,
    }
    let row = row();
    let (login, city) = (row.login.as_ptr(), row.address.city.as_ptr());
    let made =
        cast!({ login: row.address.city, city: row.login, zip: row.address.zip, ..row } => Swapped);
    assert_eq!((made.login.as_ptr(), made.city.as_ptr(), made.zip), (city, login, 10_100));
}

#[test]
fn a_field_that_is_wanted_twice_is_cloned() {
    #[derive(Castable)]
    struct Twice {
        login: String,
        name: String,
        nick: String,
        address: Address,
        city: String,
    }
    #[derive(Castable)]
    struct Overlapping {
        home: Address,
        first: String,
        second: String,
    }
    let (one, two) = (row(), row());
    let (login, city) = (one.login.as_ptr(), two.address.city.as_ptr());
    let made = cast!({ name: one.login, nick: one.login, city: one.address.city, ..one } => Twice);
    assert_eq!(
        (made.login.as_ptr(), &*made.name, &*made.nick, made.city),
        (login, "ada", "ada", made.address.city)
    );
    let made = cast!({ home: two.address, first: two.address.city, second: two.address.city, ..two } => Overlapping);
    assert_eq!((made.home.city.as_ptr(), &*made.first, &*made.second), (city, "Turin", "Turin"));
}

#[test]
fn a_path_goes_through_pointers_and_tuple_structs() {
    #[derive(Castable)]
    struct Held(Box<Address>, Rc<Address>);
    #[derive(Castable)]
    struct Pair(String, String);
    let held = Held(Box::new(row().address), Rc::new(row().address));
    let city = held.0.city.as_ptr();
    let pair = cast!({ 0: held.0.city, 1: held.1.city, ..held } => Pair);
    assert_eq!((pair.0.as_ptr(), &*pair.1), (city, "Turin"));
}

#[test]
fn a_borrowed_base_lends_its_fields() {
    #[derive(Castable)]
    struct View<'a> {
        login: &'a str,
        city: &'a str,
    }
    fn view(row: &Row) -> View<'_> {
        cast!({ city: row.address.city, ..row } => View<'_>)
    }
    let mut row = row();
    assert_eq!((view(&row).login, view(&row).city), ("ada", "Turin"));
    assert_eq!(cast!({ city: row.address.city, ..&mut row } => Town).city, "Turin");
    #[derive(Castable)]
    struct Town {
        city: String,
    }
}

#[test]
fn bases_are_joined_and_a_written_field_settles_a_name_in_two() {
    #[derive(Castable)]
    struct Order {
        id: i64,
        #[cast(matches = total)]
        cents: i64,
    }
    #[derive(Castable, Debug, PartialEq)]
    struct Invoice {
        id: u8,
        total: u32,
        login: String,
    }
    let (order, customer) = (Order { id: 1, cents: 250 }, row());
    assert_eq!(
        cast!(Invoice({ id: order.id, ..order, ..&customer })),
        Ok(Invoice { id: 1, total: 250, login: "ada".into() })
    );
    let order = Order { id: -1, cents: -1 };
    assert_eq!(paths(cast!(Invoice({ id: order.id, ..customer, ..&order }))), ["id", "cents"]);
    assert_eq!(
        paths(cast!(Invoice({ id: order.cents, login: String::new(), ..order }))),
        ["cents", "cents"]
    );
}

#[test]
fn names_are_the_targets_own() {
    #[derive(Castable, Debug, PartialEq)]
    #[cast(target_only)]
    struct Renamed {
        #[cast(matches = login)]
        name: String,
        #[cast(matches = id)]
        key: u32,
    }
    assert_eq!(
        cast!({ name: "x".into(), ..row() } => Renamed),
        Renamed { name: "x".into(), key: 7 }
    );
}

#[derive(Castable, Debug, PartialEq)]
struct Profile {
    #[cast(with = |login: &str| login.len())]
    length: usize,
    #[cast(with = |id: u32| id * 2)]
    double: u32,
    login: String,
    #[cast(default = 5)]
    level: u8,
}

#[test]
fn a_written_field_beats_with_and_default() {
    let profile =
        |length, double, login: &str, level| Profile { length, double, login: login.into(), level };
    assert_eq!(cast!({ ..row() } => Profile), profile(3, 14, "ada", 5));
    assert_eq!(cast!({ length: 9, level: 1, ..row() } => Profile), profile(9, 14, "ada", 1));
    assert_eq!(cast!({ login: "x".into(), ..row() } => Profile), profile(3, 14, "x", 5));
    // The inputs of a closure that is not called are not needed.
    assert_eq!(
        cast!({ length: 1, double: 2, login: "x".into() } => Profile),
        profile(1, 2, "x", 5)
    );
    let row = row();
    assert_eq!(cast!({ double: row.id, ..row } => Profile), profile(3, 7, "ada", 5));
}

#[test]
fn a_base_of_the_same_type_gives_its_computed_fields() {
    let old = Profile { length: 40, double: 41, login: "ada".into(), level: 2 };
    assert_eq!(cast!({ level: 3, ..&old } => Profile), Profile { level: 3, ..old });
}

#[test]
fn every_failure_of_closures_and_values_is_reported() {
    #[derive(Castable, Debug)]
    struct Checked {
        #[cast(try_with = |login: String| login.parse::<u8>())]
        number: u8,
        code: u8,
        id: u8,
    }
    let row = Row { id: 300, ..row() };
    assert_eq!(
        paths(cast!(Checked({ code: row.address.zip, ..&row }))),
        ["login", "address.zip", "id"]
    );
    let made = cast!(Checked({ number: 1, code: 2, id: 3, ..row })).unwrap();
    assert_eq!((made.number, made.code, made.id), (1, 2, 3));
}

#[test]
fn validate_and_deny_unused_hold() {
    #[derive(Castable, Debug, PartialEq)]
    #[cast(validate = Self::check, deny_unused)]
    struct Strict {
        id: u32,
        login: String,
        city: String,
    }
    impl Strict {
        fn check(&self) -> Result<(), &'static str> {
            if self.id == 0 { Err("no id") } else { Ok(()) }
        }
    }
    let row = row();
    assert_eq!(message(cast!(Strict({ id: 0, city: row.address.city, ..&row }))), "no id");
    assert_eq!(cast!({ city: row.address.city, ..row } as Strict).map(|made| made.id), Some(7));
}

#[test]
fn flattened_fields_take_part_on_both_sides() {
    #[derive(Castable)]
    struct Flat {
        id: u8,
        #[cast(flatten)]
        address: Address,
    }
    #[derive(Castable)]
    struct Label {
        city: String,
        zip: i64,
        town: String,
    }
    #[derive(Castable)]
    struct City {
        city: String,
    }
    #[derive(Castable)]
    struct Zip {
        zip: i32,
    }
    let (city, zip) = (City { city: "Turin".into() }, Zip { zip: 1 });
    let flat = cast!({ id: 1, ..&city, ..zip } => Flat);
    let label = cast!({ town: flat.address.city, ..flat } => Label);
    assert_eq!((&*label.city, label.zip, &*label.town), ("Turin", 1, "Turin"));
    let flat = cast!({ id: 2, address: row().address, ..city } => Flat);
    assert_eq!((flat.id, flat.address.zip), (2, 10_100));
}

#[test]
fn a_generic_struct_can_be_written() {
    #[derive(Castable)]
    struct Page<T> {
        items: Vec<T>,
        number: u32,
    }
    let first = Page { items: vec![1u8], number: 1 };
    let next = cast!({ number: first.number + 1, ..first } => Page<u16>);
    assert_eq!((next.items, next.number), (vec![1], 2));
}

#[test]
fn a_panic_or_an_early_return_drops_everything_once() {
    #[derive(Castable)]
    struct Two {
        first: Rc<u8>,
        second: Rc<u8>,
        third: Rc<u8>,
    }
    let token = Rc::new(0);
    let base = || Two { first: token.clone(), second: token.clone(), third: token.clone() };
    let attempt = |second: &dyn Fn() -> Result<Rc<u8>, CastError>| -> Result<Two, CastError> {
        let base = base();
        Ok(cast!({ first: token.clone(), second: second()?, ..base } => Two))
    };
    assert!(attempt(&|| cast!(Rc<u8>(-1))).is_err());
    assert!(catch_unwind(AssertUnwindSafe(|| attempt(&|| panic!("in a value")))).is_err());
    assert_eq!(attempt(&|| Ok(token.clone())).map(|_made| Rc::strong_count(&token)), Ok(4));
    assert_eq!(Rc::strong_count(&token), 1);
}

mod elsewhere {
    use super::*;

    #[derive(Castable, Default)]
    struct Hidden(u8);

    #[derive(Castable, Default)]
    pub struct Source {
        pub inner: Inner,
        hidden: Hidden,
    }

    #[derive(Castable, Default)]
    pub struct Inner {
        pub count: u8,
    }

    #[derive(Castable)]
    pub struct Target {
        pub count: u16,
        private: u8,
        hidden: Hidden,
    }

    impl Target {
        pub fn parts(&self) -> (u16, u8, u8) {
            (self.count, self.private, self.hidden.0)
        }
    }

    #[derive(Castable, Debug, PartialEq)]
    pub enum Choice {
        Old,
        New,
    }
}

#[test]
fn types_of_another_module_take_part_with_their_private_fields() {
    use elsewhere::{Choice, Source, Target};
    let source = Source::default();
    assert_eq!(
        cast!({ count: source.inner.count, private: 4, ..source } => Target).parts(),
        (0, 4, 0)
    );
    assert_eq!(cast!(match Choice::Old { Choice::Old => Choice::New, .. } => Choice), Choice::New);
}
