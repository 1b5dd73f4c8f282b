//! Code that tends to break derive macros.

#![deny(warnings, clippy::pedantic, missing_docs, unreachable_pub, unused_qualifications)]
#![deny(
    single_use_lifetimes,
    unused_lifetimes,
    trivial_casts,
    trivial_numeric_casts,
    unused_results
)]

use std::marker::PhantomData;

use castable::{Castable, Value, cast};

#[test]
fn a_type_casts_to_itself_and_is_a_field_on_both_sides() {
    #[derive(Castable, Debug, PartialEq)]
    struct Same(u8);
    #[derive(Castable)]
    struct Left {
        same: Same,
    }
    #[derive(Castable)]
    struct Right {
        same: Same,
    }
    assert_eq!(cast!(cast!(Left { same: Same(1) } => Right).same => Same), Same(1));
}

#[test]
fn self_keeps_its_meaning() {
    trait Keyed {
        type Key;
    }
    #[derive(Castable)]
    struct Node
    where
        Self: Sized,
    {
        bytes: [u8; Self::WIDTH],
        times: [std::time::Duration; Self::WIDTH],
        key: <Self as Keyed>::Key,
        #[cast(default = Self::WIDTH)]
        width: usize,
        next: Option<Box<Self>>,
    }
    impl Node {
        const WIDTH: usize = 2;
    }
    impl Keyed for Node {
        type Key = u16;
    }
    let node =
        Node { bytes: [1, 2], times: [std::time::Duration::MAX; 2], key: 3, width: 4, next: None };
    let copy = cast!(&node => Node);
    assert_eq!((copy.bytes, copy.times, copy.key, copy.width), (node.bytes, node.times, 3, 4));
}

#[test]
fn the_derive_hides_no_method_from_an_expression() {
    trait Builder {
        const INFO: u8;
        fn build() -> Self;
    }
    #[derive(Castable)]
    struct Email(String);
    impl std::ops::Deref for Email {
        type Target = str;
        fn deref(&self) -> &str {
            &self.0
        }
    }
    impl Builder for Email {
        const INFO: u8 = 7;
        fn build() -> Self {
            Self("none".into())
        }
    }
    #[derive(Castable)]
    struct Form {
        email: Email,
    }
    #[derive(Castable)]
    struct User {
        #[cast(with = |email: Email| email.split('@').collect::<Vec<_>>().join(" at "))]
        shown: String,
        #[cast(default = Email::build())]
        backup: Email,
        #[cast(default = Email::INFO)]
        level: u8,
    }
    let user = cast!(Form { email: Email("a@b".into()) } => User);
    assert_eq!((&*user.shown, &*user.backup, user.level), ("a at b", "none", 7));
}

#[test]
fn raw_and_unicode_names_match() {
    #[derive(Castable, Debug, PartialEq)]
    #[allow(non_camel_case_types)]
    enum r#enum {
        r#type,
    }
    #[derive(Castable)]
    struct Wide {
        r#type: i32,
        r#plain: r#enum,
        größe: u8,
    }
    #[derive(Castable, Debug)]
    struct Narrow {
        #[cast(matches = r#type)]
        kind: u8,
        plain: String,
        größe: u8,
    }
    let wide = |r#type| Wide { r#type, plain: r#enum::r#type, größe: 2 };
    assert_eq!(
        cast!(wide(1) as Narrow).map(|narrow| (narrow.kind, narrow.plain, narrow.größe)),
        Some((1, "type".into(), 2))
    );
    assert!(cast!(Narrow(wide(-1))).unwrap_err().to_string().starts_with("type: "));
    assert_eq!(cast!(wide(1) => Value)["type"], 1.into());
}

#[allow(
    dead_code,
    non_camel_case_types,
    non_upper_case_globals,
    non_snake_case,
    clippy::all,
    clippy::pedantic
)]
mod hostile {
    #![no_implicit_prelude]

    mod core {}
    mod std {}
    mod castable {}
    struct Result;
    struct Ok;
    struct Err;
    struct Some;
    struct None;
    struct Default;
    struct From;
    struct usize;
    struct Flags;
    #[derive(Debug, PartialEq)]
    pub(crate) struct String;
    #[derive(Debug, PartialEq)]
    pub(crate) struct Option<T>(pub(crate) T);
    const source: u8 = 0;
    const value: u8 = 0;
    const T0: u8 = 0;
    macro_rules! panic {
        () => {};
    }
    panic!();

    #[derive(::castable::Castable)]
    #[cast(try_from(Plain), into(Plain))]
    pub(crate) struct Shadowed {
        pub(crate) Shape: String,
        pub(crate) __0: Option<u8>,
        #[cast(default)]
        pub(crate) __castable: u8,
    }

    pub(crate) struct Plain {
        Shape: String,
        __0: Option<u8>,
        __castable: u8,
    }

    #[derive(::castable::Castable)]
    pub(crate) struct Generic<E, S, T0, Tag, const N: ::core::primitive::usize> {
        pub(crate) Self_: E,
        pub(crate) Output: [S; N],
        pub(crate) Leaf: (T0, Tag),
    }

    #[derive(::castable::Castable, Debug, PartialEq)]
    #[cast(flags)]
    pub(crate) enum Bits {
        Output,
        Bits,
        Error,
    }

    #[derive(::castable::Castable, Debug, PartialEq)]
    pub(crate) enum Items {
        Shape(u8),
        Values { Slots: u8 },
        Other,
        Repr,
        Options(u8),
        INFO,
        Layout(u8),
        Shapes(#[cast(default)] u8),
        Lent(u8),
        String(String),
    }

    #[derive(::castable::Castable)]
    #[cast(union)]
    enum Union {
        List(u8),
        Way(String),
    }

    #[::castable::interface]
    trait Interface {}

    pub(crate) fn run(shadowed: Shadowed) -> (Shadowed, Bits, Items) {
        (
            ::castable::cast!(shadowed => Shadowed),
            ::castable::cast!(2 => Bits),
            ::castable::cast!(Items::Other => Items),
        )
    }
}

#[test]
fn shadowed_and_suspicious_names_compile() {
    use hostile::{Bits, Generic, Items, Option, Shadowed, String};
    let (shadowed, bits, items) =
        hostile::run(Shadowed { Shape: String, __0: Option(1), __castable: 2 });
    assert_eq!(
        (shadowed.Shape, shadowed.__0, shadowed.__castable, bits, items),
        (String, Option(1), 2, Bits::Bits, Items::Other)
    );
    assert_eq!((Bits::Output | Bits::Error).bits(), 5);
    let generic = Generic { Self_: 1u8, Output: [2u8], Leaf: (3u8, 4u8) };
    assert_eq!(cast!(generic => Generic<u16, u16, u16, u16, 1>).Output, [2]);
}

#[test]
fn it_works_inside_macro_rules() {
    macro_rules! declare {
        ($name:ident, $field:ident: $type:ty = $default:expr, $style:literal, $repr:ty) => {
            #[derive(Castable)]
            #[cast(rename_all = $style)]
            struct $name {
                #[cast(default = $default)]
                $field: $type,
            }
            #[derive(Castable)]
            #[repr($repr)]
            enum Numbered {
                Only = 1 + 2,
            }
        };
    }
    macro_rules! convert {
        ($value:expr, $type:ty) => {
            (cast!($value => $type), cast!($value as $type), cast!($type($value)).ok())
        };
    }
    declare!(Made, the_ips: Vec<Option<std::net::IpAddr>> = vec![None], "camelCase", u8);
    assert_eq!(cast!(cast!(() => Made) => Value).to_string(), r#"Made {"theIps": [null]}"#);
    assert_eq!(cast!(Numbered::Only => u8), 3);
    assert_eq!(convert!(1u8 + 2, u16), (3, Some(3), Some(3)));
    assert_eq!(convert!(-5, i8), (-5, Some(-5), Some(-5)));
}

#[test]
fn only_active_members_count() {
    #[derive(Castable)]
    struct Gated(#[cfg(any())] String, u8);
    #[derive(Castable)]
    enum Some {
        #[cfg(any())]
        Gone,
        #[cfg_attr(all(), cast(rename = "here"))]
        Here,
    }
    assert_eq!(
        (cast!((1u8,) => Gated).0, cast!(Some::Here => isize), cast!(Some::Here => &str)),
        (1, 0, "here")
    );
}

#[test]
fn generics_of_every_kind_convert() {
    trait Source {
        type Item;
    }
    impl Source for () {
        type Item = u8;
    }
    #[derive(Castable)]
    struct Inner<T>(T);
    #[derive(Castable)]
    struct Everything<'a, 'b: 'a, S: Source, T: Copy = u8, const N: usize = 2>
    where
        S::Item: Clone,
    {
        short: &'a str,
        long: &'b [T],
        item: S::Item,
        inner: Option<Inner<T>>,
        array: [T; N],
        #[cast(opaque)]
        cell: std::cell::Cell<T>,
        marker: PhantomData<fn(S)>,
    }
    let source: Everything<'_, '_, ()> = Everything {
        short: "a",
        long: &[1],
        item: 2,
        inner: Some(Inner(3)),
        array: [4, 5],
        cell: 6.into(),
        marker: PhantomData,
    };
    let copy = cast!(&source => Everything<'_, '_, ()>);
    assert_eq!(
        (copy.short, copy.long, copy.item, copy.array, copy.cell.get()),
        ("a", &[1][..], 2, [4, 5], 6)
    );
    assert_eq!(cast!(copy.inner as (u16,)), Some((3,)));
}

#[test]
fn packed_empty_and_deprecated_types_are_silent() {
    #[derive(Castable)]
    #[repr(C, packed)]
    struct Packed {
        tag: u8,
        length: u32,
    }
    #[derive(Castable)]
    struct Old {
        #[deprecated]
        length: u64,
    }
    #[derive(Castable)]
    enum Aging {
        #[deprecated]
        Old = 4,
        New,
    }
    #[derive(Castable)]
    enum Void {}
    assert_eq!(cast!(cast!(&Packed { tag: 1, length: 2 } => Old) => Value)["length"], 2.into());
    assert_eq!(cast!(4 as Aging).map(|old| cast!(old => &str)), Some("Old"));
    assert!(cast!(None::<Void> => Option<Aging>).is_none() && cast!("x" as Void).is_none());
}

/// A module whose public types have private parts.
pub mod exported {
    use castable::Castable;

    #[derive(Castable)]
    struct Hidden(u8);
    struct Foreign;

    /// Has fields of private types.
    #[derive(Castable)]
    pub struct Public {
        hidden: Vec<Hidden>,
        #[cast(default)]
        foreign: Option<Foreign>,
    }
}

#[test]
fn records_that_ask_for_nothing_are_silent() {
    #[derive(Castable)]
    struct Bare {}
    #[derive(Castable)]
    struct Computed {
        #[cast(with = || 1)]
        count: u8,
    }
    #[derive(Castable, Debug, PartialEq)]
    #[cast(deny_unused, ignore(count))]
    struct Ignoring {}
    let computed = cast!(Bare {} => Computed);
    assert_eq!((computed.count, cast!(computed => Ignoring)), (1, Ignoring {}));
}

#[test]
fn private_field_types_stay_private() {
    #[derive(Castable)]
    struct Outside {
        hidden: Vec<(u8,)>,
    }
    assert_eq!(
        cast!(cast!(Outside { hidden: vec![(1,)] } => exported::Public) => Outside).hidden,
        [(1,)]
    );
}
