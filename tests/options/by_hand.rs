//! Pairs that convert by the user's own `From` and `TryFrom`.

use crate::common;

use std::collections::BTreeMap;

use castable::{CastError, Castable, FailureKind, Value, cast};
use common::{kinds, message, paths};

#[derive(Castable, Clone, Debug, PartialEq)]
#[cast(transparent)]
struct Celsius(f64);

#[derive(Castable, Debug, PartialEq)]
#[cast(transparent, by_hand(from(Celsius), into(Celsius)))]
struct Fahrenheit(f64);

impl From<Celsius> for Fahrenheit {
    fn from(celsius: Celsius) -> Self {
        Self(celsius.0 * 1.8 + 32.0)
    }
}

impl From<Fahrenheit> for Celsius {
    fn from(fahrenheit: Fahrenheit) -> Self {
        Self((fahrenheit.0 - 32.0) / 1.8)
    }
}

#[test]
fn the_pair_is_converted_by_hand_at_any_depth() {
    #[derive(Castable)]
    struct Metric {
        now: Celsius,
        days: BTreeMap<u8, Vec<Option<Celsius>>>,
    }
    #[derive(Castable)]
    struct Imperial {
        now: Box<Fahrenheit>,
        days: BTreeMap<u8, Vec<Option<Fahrenheit>>>,
    }
    let metric = Metric { now: Celsius(100.0), days: [(1, vec![Some(Celsius(0.0))])].into() };
    let imperial = cast!(&metric => Imperial);
    assert_eq!(
        (&*imperial.now, &imperial.days[&1][0]),
        (&Fahrenheit(212.0), &Some(Fahrenheit(32.0)))
    );
    let back = cast!(imperial => Metric);
    assert_eq!((back.now, back.days), (metric.now, metric.days));
}

#[test]
fn it_is_called_behind_options_pointers_and_wrappers() {
    #[derive(Castable)]
    #[cast(transparent)]
    struct Peak(Celsius);
    #[derive(Castable)]
    #[cast(transparent)]
    struct Low(Fahrenheit);
    assert_eq!(cast!(Celsius(100.0) => Fahrenheit), Fahrenheit(212.0));
    assert_eq!(cast!(Fahrenheit(Some(Box::new(Celsius(100.0))))), Ok(Fahrenheit(212.0)));
    assert_eq!(cast!(Peak(Celsius(100.0)) => Fahrenheit), Fahrenheit(212.0));
    assert_eq!(cast!(Fahrenheit(212.0) => Option<Box<Celsius>>), Some(Box::new(Celsius(100.0))));
    assert_eq!(cast!(Fahrenheit(212.0) => Peak).0, Celsius(100.0));
    assert_eq!(cast!(Celsius(Some(Fahrenheit(212.0)))), Ok(Celsius(100.0)));
    assert_eq!(cast!(Celsius(100.0) => Option<Low>).map(|low| low.0), Some(Fahrenheit(212.0)));
    assert_eq!(cast!(&mut Celsius(100.0) => Fahrenheit), Fahrenheit(212.0));
}

#[test]
fn other_pairs_go_by_the_rules() {
    assert_eq!(cast!(5u8 => Fahrenheit), Fahrenheit(5.0));
    assert_eq!(cast!(&Fahrenheit(5.0) => Fahrenheit), Fahrenheit(5.0));
    assert_eq!(cast!(Fahrenheit(cast!(Fahrenheit(5.0) => Value))), Ok(Fahrenheit(5.0)));
}

#[derive(Castable)]
struct Row {
    name: String,
    age: i32,
}

#[derive(Castable, Debug, PartialEq)]
#[cast(by_hand(try_from(&Row), try_into(u8)))]
struct Person {
    name: String,
    age: u16,
}

impl TryFrom<&Row> for Person {
    type Error = CastError;

    fn try_from(row: &Row) -> Result<Self, CastError> {
        cast!(Self({ name: row.name.to_uppercase(), ..row }))
    }
}

impl TryFrom<Person> for u8 {
    type Error = ();

    fn try_from(person: Person) -> Result<Self, ()> {
        person.age.try_into().map_err(drop)
    }
}

#[test]
fn a_literal_inside_does_not_call_it_again_and_its_failures_are_kept() {
    let rows = |age| vec![Row { name: "ada".into(), age }];
    assert_eq!(cast!(&rows(3) as Vec<Person>), Some(vec![Person { name: "ADA".into(), age: 3 }]));
    assert_eq!(message(cast!(Vec<Person>(rows(-1)))), "[0].age: -1 is out of range for u16");
    assert_eq!(kinds(cast!(Vec<Person>(&rows(-1)))), [FailureKind::OutOfRange]);
}

#[test]
fn an_error_needs_no_display() {
    assert_eq!(
        message(cast!(u8(Person { name: String::new(), age: 300 }))),
        "this Person is not a valid u8"
    );
}

#[test]
fn numbers_and_text_are_told_apart_by_their_exact_types() {
    #[derive(Castable, Debug, PartialEq)]
    #[cast(by_hand(from(i32, String), into(String)))]
    enum Level {
        Low,
        High,
    }
    impl From<i32> for Level {
        fn from(number: i32) -> Self {
            if number < 50 { Self::Low } else { Self::High }
        }
    }
    impl From<String> for Level {
        fn from(_: String) -> Self {
            Self::Low
        }
    }
    impl From<Level> for String {
        fn from(level: Level) -> Self {
            cast!(match level { Level::High => "!".into(), .. } => String)
        }
    }
    assert_eq!(
        (cast!(vec![1i32] => Vec<Level>), cast!(1u8 as Level)),
        (vec![Level::Low], Some(Level::High))
    );
    assert_eq!(
        (cast!(String::from("High") => Level), cast!("High" as Level)),
        (Level::Low, Some(Level::High))
    );
    assert_eq!((cast!(Level::High => String), cast!(Level::High => &str)), ("!".into(), "High"));
    assert_eq!(cast!(Level::Low => String), "Low");
}

#[test]
fn generic_and_recursive_types_and_dynamic_values_can_be_named() {
    #[derive(Castable, Debug, PartialEq)]
    #[cast(by_hand(from(Vec<T>)))]
    struct Counted<T> {
        last: Option<T>,
        count: usize,
    }
    impl<T> From<Vec<T>> for Counted<T> {
        fn from(mut all: Vec<T>) -> Self {
            Self { count: all.len(), last: all.pop() }
        }
    }
    assert_eq!(cast!([vec![4u8, 5]] => [Counted<u8>; 1]), [Counted { last: Some(5), count: 2 }]);

    #[derive(Castable)]
    struct Tree {
        kids: Vec<Tree>,
    }
    #[derive(Castable)]
    #[cast(by_hand(from(Tree, Value)))]
    struct Sized {
        width: usize,
        kids: Vec<Sized>,
    }
    impl From<Tree> for Sized {
        fn from(tree: Tree) -> Self {
            cast!({ width: tree.kids.len(), ..tree } => Self)
        }
    }
    impl From<Value> for Sized {
        fn from(_: Value) -> Self {
            Self { width: 9, kids: Vec::new() }
        }
    }
    let leaf = || Tree { kids: Vec::new() };
    assert_eq!(
        cast!(Tree { kids: vec![Tree { kids: vec![leaf(), leaf()] }] } => Sized).kids[0].width,
        2
    );
    assert_eq!(cast!(cast!([1u8] => Value) as Vec<Sized>).unwrap()[0].width, 9);
}

#[test]
fn a_cast_error_from_try_with_or_validate_keeps_its_failures() {
    #[derive(Castable, Debug)]
    #[cast(validate = Self::check)]
    struct Lists {
        #[cast(try_with = |name: String| cast!(Vec<u8>(name.split(',').collect::<Vec<_>>())))]
        numbers: Vec<u8>,
    }
    impl Lists {
        fn check(&self) -> Result<(), CastError> {
            cast!(Vec<bool>(&self.numbers)).map(drop)
        }
    }
    let lists = |name: &str| cast!([Lists; 1]([Row { name: name.into(), age: 0 }]));
    assert_eq!(paths(lists("x,1,300")), ["[0].name[0]", "[0].name[2]"]);
    assert_eq!(kinds(lists("x,1,300")), [FailureKind::InvalidText, FailureKind::OutOfRange]);
    assert_eq!(paths(lists("1,2")), ["[0][1]"]);
    let many = lists(&"x,".repeat(200)).unwrap_err();
    assert!(many.is_truncated() && many.failures().len() == 100);
}

#[test]
fn into_gives_from_for_the_type_and_for_a_reference_at_once() {
    #[derive(Debug, PartialEq)]
    struct Plain {
        id: u32,
    }
    #[derive(Castable)]
    #[cast(into(Plain, &Plain))]
    struct Own {
        id: u8,
    }
    assert_eq!(
        (Plain::from(&Own { id: 1 }), Plain::from(Own { id: 2 })),
        (Plain { id: 1 }, Plain { id: 2 })
    );
}
