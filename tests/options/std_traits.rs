//! `from`, `into`, `try_from` and `try_into`, with and without the derive on the other side.

use crate::common;

use std::{net::IpAddr, ops::Range, time::Duration};

use castable::Castable;
use common::{message, paths};

/// Stands for another crate.
mod theirs {
    #[derive(Clone, Debug, PartialEq)]
    pub struct Peer {
        pub name: String,
        pub port: i32,
        pub hosts: Vec<Option<std::net::IpAddr>>,
        pub timeout: std::time::Duration,
    }

    #[derive(Debug, PartialEq)]
    pub enum Event {
        Up,
        Moved(i64, i64),
        Down { code: i32 },
    }
}

#[derive(Castable, Debug, PartialEq)]
#[cast(try_from(theirs::Peer, &theirs::Peer), try_into(theirs::Peer))]
struct Peer {
    #[cast(matches = name)]
    label: Box<str>,
    port: u16,
    hosts: Vec<Option<String>>,
    timeout: Duration,
    #[cast(skip)]
    seen: bool,
}

#[test]
fn a_foreign_struct_is_read_and_written_field_by_field() {
    let theirs = theirs::Peer {
        name: "a".into(),
        port: 80,
        hosts: vec![Some(IpAddr::from([10, 0, 0, 1]))],
        timeout: Duration::MAX,
    };
    let ours = || Peer {
        label: "a".into(),
        port: 80,
        hosts: vec![Some("10.0.0.1".into())],
        timeout: Duration::MAX,
        seen: false,
    };
    assert_eq!((Peer::try_from(&theirs), Peer::try_from(theirs.clone())), (Ok(ours()), Ok(ours())));
    assert_eq!(ours().try_into(), Ok(theirs.clone()));
    assert_eq!(
        message(Peer::try_from(theirs::Peer { port: -1, ..theirs })),
        "port: -1 is out of range for u16"
    );
    assert_eq!(
        paths(theirs::Peer::try_from(Peer { hosts: vec![None, Some("x".into())], ..ours() })),
        ["hosts[1]"]
    );
}

#[test]
fn a_foreign_enum_is_read_and_written_variant_by_variant() {
    #[derive(Castable, Debug, PartialEq)]
    #[cast(try_from(theirs::Event), into(theirs::Event))]
    enum Event {
        Down {
            code: u8,
        },
        #[cast(matches = Up)]
        Started,
    }
    #[derive(Castable, Debug, PartialEq)]
    #[cast(from(theirs::Event))]
    enum Motion {
        Moved(i128),
        #[cast(other)]
        Still,
    }
    assert_eq!(Event::try_from(theirs::Event::Up), Ok(Event::Started));
    assert_eq!(theirs::Event::from(Event::Down { code: 1 }), theirs::Event::Down { code: 1 });
    assert_eq!(paths(Event::try_from(theirs::Event::Down { code: -1 })), ["Down.code"]);
    assert!(
        message(Event::try_from(theirs::Event::Moved(1, 2)))
            .starts_with("this Event is no variant of Event")
    );
    assert_eq!(
        [theirs::Event::Moved(1, 2), theirs::Event::Up].map(Motion::from),
        [Motion::Moved(1), Motion::Still]
    );
}

#[test]
fn types_of_the_standard_library_work() {
    #[derive(Castable, Debug, PartialEq)]
    #[cast(from(Range<u8>), try_into(Range<u8>))]
    struct Span {
        start: u32,
        end: u32,
    }
    #[derive(Castable, Debug, PartialEq)]
    #[cast(try_from(std::io::ErrorKind), into(std::io::ErrorKind))]
    enum Kind {
        NotFound,
    }
    #[derive(Castable, Debug, PartialEq)]
    #[cast(transparent, from(Duration, &Duration), into(Duration))]
    struct Timeout(Duration);
    assert_eq!(
        (Span::from(1..3), Span { start: 1, end: 3 }.try_into()),
        (Span { start: 1, end: 3 }, Ok(1..3))
    );
    assert_eq!(Kind::try_from(std::io::ErrorKind::from(Kind::NotFound)), Ok(Kind::NotFound));
    assert!(Kind::try_from(std::io::ErrorKind::Other).is_err());
    assert_eq!(Duration::from(Timeout::from(&Duration::MAX)), Duration::MAX);
}

#[test]
fn a_derived_type_goes_by_the_rules() {
    #[derive(Castable, Debug, PartialEq)]
    struct Row {
        #[cast(matches = id)]
        key: u8,
    }
    #[derive(Castable, Debug, PartialEq)]
    #[cast(from(Row, &Row), try_into(Row))]
    struct Entity {
        id: u32,
        #[cast(default)]
        name: String,
    }
    #[derive(Castable, Debug, PartialEq)]
    #[cast(try_from(Row), validate = Self::odd)]
    struct Wrapped<T> {
        id: T,
    }
    impl<T> Wrapped<T> {
        fn odd(&self) -> Result<(), &'static str> {
            if size_of::<T>() % 2 == 1 { Ok(()) } else { Err("has an even size") }
        }
    }
    #[derive(Castable, Debug, PartialEq)]
    #[cast(try_from(u8, &str), into(isize, String))]
    enum Level {
        Low,
        High,
    }
    assert_eq!(Entity::from(&Row { key: 1 }), Row { key: 1 }.into());
    assert_eq!(paths(Row::try_from(Entity { id: 256, name: String::new() })), ["id"]);
    assert_eq!(
        (
            Wrapped::<i8>::try_from(Row { key: 1 }).ok(),
            Wrapped::<i16>::try_from(Row { key: 1 }).ok()
        ),
        (Some(Wrapped { id: 1 }), None)
    );
    assert_eq!(
        (Level::try_from(1), Level::try_from("Low"), String::from(Level::High)),
        (Ok(Level::High), Ok(Level::Low), "High".into())
    );
}
