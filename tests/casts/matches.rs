//! A `match` that ends in `..`, and variants that hold a struct.

use crate::common;

use castable::{Castable, cast};
use common::{message, paths};

#[derive(Castable, Clone)]
enum Reference {
    Branch(String),
    Named {
        name: String,
    },
    Head,
    Number(i64),
    #[cast(matches = Detached)]
    Lost(Option<u8>),
}

#[derive(Castable, Debug, PartialEq)]
enum Kind {
    Rev(String),
    Head,
    Number(i64),
    Detached(Option<u16>),
}

fn kind(reference: Reference) -> Kind {
    cast!(match reference {
        Reference::Branch(name) | Reference::Named { name } => Kind::Rev(name),
        Reference::Number(n) if n < 0 => Kind::Head,
        Reference::Lost(Some(0)) => {
            let none = None;
            Kind::Detached(none)
        }
        ..
    } => Kind)
}

#[test]
fn arms_come_first_and_other_variants_convert_by_name() {
    assert_eq!(kind(Reference::Branch("a".into())), Kind::Rev("a".into()));
    assert_eq!(kind(Reference::Named { name: "b".into() }), Kind::Rev("b".into()));
    assert_eq!([-1, 1].map(Reference::Number).map(kind), [Kind::Head, Kind::Number(1)]);
    assert_eq!(
        [Some(0), Some(1)].map(Reference::Lost).map(kind),
        [None, Some(1)].map(Kind::Detached)
    );
    assert_eq!(kind(Reference::Head), Kind::Head);
}

#[derive(Castable, Debug, PartialEq)]
enum Small {
    Head,
    Number(u8),
}

#[test]
fn it_works_on_a_borrowed_source_and_in_the_fallible_forms() {
    let small = |reference: &Reference| {
        cast!(Small(match reference { Reference::Branch(name) => Small::Number(name.len().try_into().unwrap()), .. }))
    };
    assert_eq!(small(&Reference::Branch("ab".into())), Ok(Small::Number(2)));
    assert_eq!(paths(small(&Reference::Number(-1))), ["Number.0"]);
    assert!(message(small(&Reference::Lost(None))).contains(r#""Lost" is no variant of Small"#));
    assert_eq!(
        cast!(match Reference::Head { Reference::Lost(_) => Small::Number(0), .. } as Small),
        Some(Small::Head)
    );
}

#[test]
fn a_variant_is_taken_by_its_declared_name_whatever_its_pattern() {
    #[derive(Castable)]
    struct Point {
        x: u8,
    }
    #[derive(Castable)]
    enum Shape {
        Head,
        Dot(Point),
        Line((u8, u8), u8),
        #[cast(matches = Number)]
        Text(String),
    }
    let small = |shape: &Shape| {
        cast!(match shape {
            Shape::Dot(Point { x }) | Shape::Line((x, _), ..) => Small::Number(*x),
            Shape::Text(..) => Small::Number(0),
            ..
        } => Small)
    };
    let shapes = [
        Shape::Dot(Point { x: 1 }),
        Shape::Line((2, 0), 0),
        Shape::Text(String::new()),
        Shape::Head,
    ];
    assert_eq!(
        shapes.each_ref().map(small),
        [Small::Number(1), Small::Number(2), Small::Number(0), Small::Head]
    );
}

#[test]
fn the_target_may_be_an_option_or_text() {
    #[derive(Castable, Clone, Copy)]
    enum Wire {
        Unspecified,
        Head,
    }
    let both = [Wire::Unspecified, Wire::Head];
    assert_eq!(
        both.map(|wire| cast!(match wire { Wire::Unspecified => None, .. } => Option<Small>)),
        [None, Some(Small::Head)]
    );
    assert_eq!(
        both.map(|wire| cast!(match wire { Wire::Unspecified => "", .. } => &str)),
        ["", "Head"]
    );
}

#[test]
fn a_match_without_dots_is_an_ordinary_value() {
    assert_eq!(cast!(match 3u8 { ..4 => 1u8, _ => 2 } => u16), 1);
}

mod oneof {
    use super::*;

    #[derive(Castable, Clone, Debug, PartialEq)]
    pub struct Card {
        pub number: String,
        pub month: i32,
    }
    #[derive(Castable, Clone, Debug, PartialEq)]
    pub struct Empty {}
    #[derive(Castable, Clone, Debug, PartialEq)]
    pub struct Split {
        pub parts: Vec<Wire>,
    }
    #[derive(Castable, Clone, Debug, PartialEq)]
    pub enum Wire {
        Card(Card),
        Cash(Empty),
        Split(Box<Split>),
    }
    #[derive(Castable, Debug, PartialEq)]
    pub enum Payment {
        Card { month: u8, number: String },
        Cash,
        Split { parts: Vec<Payment> },
    }
}

#[test]
fn a_variant_that_holds_a_struct_converts_to_and_from_one_with_its_fields() {
    use oneof::*;
    let wire = |month| {
        Wire::Split(Box::new(Split {
            parts: vec![Wire::Cash(Empty {}), Wire::Card(Card { number: "4".into(), month })],
        }))
    };
    let payment = Payment::Split {
        parts: vec![Payment::Cash, Payment::Card { month: 2, number: "4".into() }],
    };
    assert_eq!(cast!(&payment => Wire), wire(2));
    assert_eq!(cast!(Payment(&wire(2))).as_ref(), Ok(&payment));
    assert_eq!(paths(cast!(Payment(wire(-1)))), ["Split.0.parts[1].Card.0.month"]);
    assert_eq!(cast!(payment => Wire), wire(2));
}

#[test]
fn a_pair_of_variants_that_converts_by_position_or_default_still_does() {
    #[derive(Castable, Debug, PartialEq)]
    enum Optional {
        Card {
            #[cast(default)]
            month: i32,
        },
    }
    #[derive(Castable, Debug, PartialEq)]
    enum Whole {
        Card {
            #[cast(matches = 0)]
            card: oneof::Card,
        },
    }
    let card = oneof::Card { number: "4".into(), month: 2 };
    let wire = oneof::Wire::Card(card.clone());
    assert_eq!(cast!(&wire as Optional), Some(Optional::Card { month: 0 }));
    assert_eq!(cast!(wire as Whole), Some(Whole::Card { card }));
}
