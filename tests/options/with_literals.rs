//! Literals, `match` and the options of a pair, together with the other options.

use crate::common;

use castable::{Castable, CoerceFrom, cast};
use common::{message, paths};

mod theirs {
    #[derive(Clone)]
    pub struct Stamp(pub u32);
    pub struct Other(pub u32);
}

mod model {
    use castable::Castable;

    use super::theirs::{Other, Stamp};

    #[derive(Castable, Debug, PartialEq)]
    #[cast(transparent, by_hand(from(&Stamp)))]
    pub struct Minutes(pub u32);

    impl From<&Stamp> for Minutes {
        fn from(stamp: &Stamp) -> Self {
            Self(stamp.0 / 60)
        }
    }

    #[derive(Castable, Debug, PartialEq)]
    #[cast(by_hand(from(Stamp), try_from(u8)), validate = Self::check)]
    pub struct Span {
        pub length: u32,
    }

    impl Span {
        fn check(&self) -> Result<(), &'static str> {
            if self.length > 0 { Ok(()) } else { Err("is empty") }
        }
    }

    impl From<Stamp> for Span {
        fn from(stamp: Stamp) -> Self {
            Self { length: stamp.0 }
        }
    }

    impl From<Other> for Span {
        fn from(other: Other) -> Self {
            Self { length: other.0 + 1 }
        }
    }

    impl TryFrom<u8> for Span {
        type Error = castable::CastError;

        fn try_from(length: u8) -> Result<Self, Self::Error> {
            castable::cast!(Self({ length: length.into(), }))
        }
    }
}

#[test]
fn by_hand_names_types_without_the_derive_and_leaves_validate_to_the_others() {
    use model::{Minutes, Span};
    #[derive(Castable)]
    struct Source {
        wait: theirs::Stamp,
        first: Option<theirs::Stamp>,
        second: theirs::Other,
        third: u8,
        length: u8,
    }
    #[derive(Castable, Debug)]
    struct Target {
        wait: Minutes,
        first: Span,
        second: Span,
        third: Span,
        #[cast(flatten)]
        rest: Span,
    }
    let source = |length| Source {
        wait: theirs::Stamp(120),
        first: Some(theirs::Stamp(1)),
        second: theirs::Other(1),
        third: length,
        length,
    };
    let made = cast!(Target(source(3))).unwrap();
    assert_eq!(
        (made.wait, [made.first, made.second, made.third, made.rest].map(|span| span.length)),
        (Minutes(2), [1, 2, 3, 3])
    );
    assert_eq!(message(cast!(Target(source(0)))), "third: is empty\nis empty");
}

#[test]
fn a_literal_builds_a_long_record_with_closures_and_a_default_base() {
    #[derive(Castable, Default)]
    #[cast(default)]
    struct Long {
        a: u8,
        b: u8,
        c: u8,
        d: u8,
        e: u8,
        f: u8,
        g: u8,
        h: u8,
        i: u8,
        j: u8,
        k: u8,
        l: u8,
        m: u8,
        n: u8,
        o: u8,
        p: u8,
        q: u8,
        #[cast(or_default)]
        r: u8,
        #[cast(with = |a: &u8, q: &u8| a + q)]
        sum: u8,
    }
    #[derive(Castable)]
    struct Few {
        a: i32,
        q: i32,
        r: Option<u8>,
    }
    let few = Few { a: 1, q: 2, r: None };
    let long = cast!(Long({ b: 5, p: few.q, ..&few })).unwrap();
    assert_eq!([long.a, long.b, long.c, long.p, long.q, long.r, long.sum], [1, 5, 0, 2, 2, 0, 3]);
    assert_eq!(paths(cast!(Long({ b: 5, ..Few { q: -1, ..few } }))), ["q"]);
}

#[derive(Castable, Debug, PartialEq)]
struct Counter {
    name: String,
    count: u32,
}

impl Counter {
    fn next(&self) -> Self {
        cast!({ count: self.count + 1, ..self } => Self)
    }

    fn reset(&mut self) -> Self {
        cast!({ count: 0, ..&*self } => Self)
    }
}

#[test]
fn a_literal_works_on_self_in_a_macro_and_in_generic_code() {
    macro_rules! named {
        ($field:ident, $value:expr, $base:expr) => {
            cast!({ $field: $value * 2, ..$base } => Counter)
        };
    }
    fn counted<T>(name: T) -> Counter
    where
        String: CoerceFrom<T>,
    {
        cast!({ name: cast!(name => String), count: 1 } => Counter)
    }
    let mut counter = counted(5u8).next();
    assert_eq!((counter.count, counter.reset().count), (2, 0));
    assert_eq!(named!(count, 1 + 2, counter), Counter { name: "5".into(), count: 6 });
}

#[test]
fn via_works_in_a_variant_and_in_a_transparent_struct() {
    #[derive(Castable, Debug, PartialEq)]
    #[cast(transparent)]
    struct Digits(#[cast(via = u8)] String);
    #[derive(Castable, Debug, PartialEq)]
    enum Setting {
        Level(#[cast(via = u8)] String),
    }
    #[derive(Castable)]
    enum Wire {
        Level(&'static str),
    }
    assert_eq!(cast!(" 07" as Digits), Some(Digits("7".into())));
    assert_eq!(cast!(Setting(Wire::Level("+7"))), Ok(Setting::Level("7".into())));
    assert_eq!(paths(cast!(Setting(Wire::Level("300")))), ["Level.0"]);
}

#[test]
fn an_arm_may_return_and_a_recursive_enum_converts_inside_by_name() {
    #[derive(Castable)]
    enum Old {
        Leaf(u8),
        Pair(Box<Old>, Box<Old>),
    }
    #[derive(Castable, Debug, PartialEq)]
    enum New {
        Leaf(u16),
        Pair(Box<New>, Box<New>),
    }
    fn inner(old: &Old) -> Option<New> {
        Some(cast!(match old { Old::Leaf(_) => return None, .. } => New))
    }
    let pair = Old::Pair(Box::new(Old::Leaf(1)), Box::new(Old::Leaf(2)));
    assert_eq!(inner(&Old::Leaf(1)), None);
    assert_eq!(inner(&pair), Some(New::Pair(Box::new(New::Leaf(1)), Box::new(New::Leaf(2)))));
}

#[test]
fn a_derived_type_of_another_module_can_be_wrapped_and_bridged() {
    use model::Minutes;
    struct Plain {
        wait: Vec<Minutes>,
    }
    #[derive(Castable, Debug, PartialEq)]
    #[cast(transparent)]
    struct Wait(Minutes);
    #[derive(Castable)]
    #[cast(from(Plain), into(Plain))]
    struct Own {
        wait: Vec<Wait>,
    }
    let own = Own::from(Plain { wait: vec![Minutes(1)] });
    assert_eq!(own.wait, [Wait(Minutes(1))]);
    assert_eq!(Plain::from(own).wait, [Minutes(1)]);
}
