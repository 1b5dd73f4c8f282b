//! Fields of types that lack the derive.

use crate::common;

use std::collections::{BTreeMap, HashMap};
use std::net::{IpAddr, Ipv4Addr};
use std::sync::{Arc, Mutex};
use std::time::{Duration, SystemTime};

use castable::{Castable, cast};
use common::{message, paths};

const HOME: IpAddr = IpAddr::V4(Ipv4Addr::LOCALHOST);

type Times = Vec<Duration>;
type MaybeTime = Option<Duration>;
type State = Arc<Mutex<u8>>;

#[test]
fn the_same_type_just_moves() {
    #[derive(Castable)]
    struct Spelt<'a> {
        at: SystemTime,
        times: Vec<Duration>,
        maybe: Option<Duration>,
        state: Arc<Mutex<u8>>,
        other: Arc<Mutex<u8>>,
        call: Box<dyn Fn() -> u8>,
        path: &'a std::path::Path,
        io: std::io::Result<u8>,
        keyed: HashMap<IpAddr, Vec<(Duration, u8)>>,
        slice: Box<[Duration]>,
    }
    #[derive(Castable)]
    struct Aliased<'a> {
        at: Option<SystemTime>,
        times: Times,
        maybe: MaybeTime,
        state: State,
        other: Option<Arc<Mutex<u8>>>,
        call: Box<dyn Fn() -> u8>,
        path: &'a std::path::Path,
        io: std::io::Result<u8>,
        keyed: BTreeMap<IpAddr, Vec<(Duration, u16)>>,
        slice: Vec<Duration>,
    }
    let state = Arc::new(Mutex::new(1));
    let spelt = Spelt {
        at: SystemTime::UNIX_EPOCH,
        times: vec![Duration::MAX],
        maybe: None,
        state: state.clone(),
        other: state.clone(),
        call: Box::new(|| 2),
        path: "a".as_ref(),
        io: Ok(3),
        keyed: HashMap::from([(HOME, vec![(Duration::ZERO, 4)])]),
        slice: Box::new([Duration::ZERO]),
    };
    let back = cast!(Spelt<'_>(cast!(spelt => Aliased<'_>))).unwrap();
    assert_eq!(
        (back.at, &back.times[..], back.maybe),
        (SystemTime::UNIX_EPOCH, &[Duration::MAX][..], None)
    );
    assert!(Arc::ptr_eq(&back.state, &state) && Arc::ptr_eq(&back.other, &state));
    assert_eq!(((back.call)(), back.path.to_str(), back.io.ok()), (2, Some("a"), Some(3)));
    assert_eq!((back.keyed[&HOME][0].1, back.slice.len()), (4, 1));
}

#[test]
fn text_goes_through_from_str_and_display() {
    #[derive(Castable, Debug, PartialEq)]
    struct Wire {
        ip: Option<String>,
        hosts: BTreeMap<String, u8>,
    }
    #[derive(Castable, Debug)]
    struct Host {
        ip: Option<IpAddr>,
        hosts: BTreeMap<IpAddr, u8>,
    }
    let wire = |ip: &str| Wire { ip: Some(ip.into()), hosts: BTreeMap::from([(ip.into(), 1)]) };
    let host = cast!(Host(&wire("127.0.0.1"))).unwrap();
    assert_eq!(host.ip, Some(HOME));
    assert_eq!(cast!(host => Wire), wire("127.0.0.1"));
    let error = message(cast!(Host(wire("home"))));
    assert!(
        error.starts_with(
            "ip: \"home\" is not a valid IpAddr: invalid IP address syntax\nhosts[\"home\"]: "
        ),
        "{error}"
    );
}

#[test]
fn other_pairs_go_through_from_and_try_from() {
    #[derive(Debug, PartialEq)]
    struct Even(i64);
    impl TryFrom<i64> for Even {
        type Error = ();
        fn try_from(n: i64) -> Result<Self, ()> {
            if n % 2 == 0 { Ok(Self(n)) } else { Err(()) }
        }
    }
    #[derive(Debug, PartialEq)]
    struct Email(String);
    impl TryFrom<String> for Email {
        type Error = &'static str;
        fn try_from(text: String) -> Result<Self, &'static str> {
            if text.contains('@') { Ok(Self(text)) } else { Err("no @") }
        }
    }
    #[derive(Castable)]
    struct Raw {
        n: i64,
        email: String,
        ip: Ipv4Addr,
        octets: [u8; 4],
    }
    #[derive(Castable, Debug, PartialEq)]
    struct Checked {
        n: Even,
        email: Email,
        ip: IpAddr,
        octets: IpAddr,
    }
    let raw = |n, email: &str| Raw {
        n,
        email: email.into(),
        ip: Ipv4Addr::LOCALHOST,
        octets: [127, 0, 0, 1],
    };
    assert_eq!(
        cast!(&raw(2, "@") as Checked),
        Some(Checked { n: Even(2), email: Email("@".into()), ip: HOME, octets: HOME })
    );
    assert_eq!(
        message(cast!(Checked(raw(1, "a")))),
        "n: 1 is not a valid Even\nemail: \"a\" is not a valid Email: no @"
    );
}

#[test]
fn derived_types_follow_the_rules_unless_opaque() {
    #[derive(Castable, Debug, PartialEq)]
    struct Celsius {
        degrees: i32,
        #[cast(skip)]
        cached: u8,
    }
    #[derive(Castable, Debug, PartialEq)]
    struct Kelvin {
        degrees: i32,
    }
    impl From<Celsius> for Kelvin {
        fn from(celsius: Celsius) -> Self {
            Self { degrees: celsius.degrees + 273 }
        }
    }
    #[derive(Castable)]
    struct Source {
        a: Celsius,
        b: Celsius,
        c: Celsius,
        d: Celsius,
    }
    #[derive(Castable)]
    struct Target {
        a: Kelvin,
        #[cast(opaque)]
        b: Kelvin,
        c: Celsius,
        #[cast(opaque)]
        d: Celsius,
    }
    let zero = || Celsius { degrees: 0, cached: 9 };
    let target = cast!(Source { a: zero(), b: zero(), c: zero(), d: zero() } => Target);
    assert_eq!(
        (target.a.degrees, target.b.degrees, target.c.cached, target.d.cached),
        (0, 273, 0, 9)
    );
}

#[test]
fn generic_foreign_types_and_arguments_move() {
    #[derive(Castable)]
    struct Page<T> {
        first: T,
    }
    #[derive(Castable)]
    struct Holder<T: Clone> {
        range: std::ops::Range<T>,
        page: Page<Duration>,
        nested: Page<Vec<T>>,
        keyed: HashMap<IpAddr, T>,
    }
    let holder = Holder {
        range: 1u8..3,
        page: Page { first: Duration::MAX },
        nested: Page { first: vec![4] },
        keyed: HashMap::from([(HOME, 5)]),
    };
    let same = cast!(holder => Holder<u8>);
    assert_eq!(
        (same.range, same.page.first, same.nested.first, same.keyed[&HOME]),
        (1..3, Duration::MAX, vec![4], 5)
    );
}

#[test]
fn a_foreign_key_is_shown_by_its_display() {
    #[derive(Castable)]
    struct Counts<T> {
        by_host: BTreeMap<IpAddr, T>,
    }
    assert_eq!(
        paths(cast!(Counts<u8>(Counts { by_host: BTreeMap::from([(HOME, -1)]) }))),
        ["by_host[127.0.0.1]"]
    );
}
