//! Large graphs of types, and the fields whose shapes are hard to probe.

use crate::common;

use std::collections::BTreeMap;
use std::num::Wrapping;
use std::rc::Rc;

use castable::{Castable, Value, cast};
use common::paths;

/// A ring of structs, each of which also holds the first.
macro_rules! ring {
    ($number:ty; $($own:ident $next:ident)*) => {$(
        #[derive(castable::Castable, Debug, Default, PartialEq)]
        pub struct $own {
            pub id: $number,
            pub next: Vec<$next>,
            pub first: Option<Box<A>>,
        }
    )*};
    ($number:ty) => {
        ring!($number; A B B C C D D E E F F G G H H I I J J K K L L M M N N O O P P A);
    };
}

mod narrow {
    ring!(u8);
}

mod wide {
    ring!(i32);
}

#[test]
fn sixteen_types_that_hold_each_other_convert() {
    let inner = |id| wide::B {
        first: Some(Box::new(wide::A { id, ..Default::default() })),
        ..Default::default()
    };
    let ring = |id| wide::A { next: vec![inner(id)], ..Default::default() };
    assert_eq!(cast!(cast!(narrow::A(ring(7))).unwrap() => wide::A), ring(7));
    assert_eq!(paths(cast!(narrow::A(ring(-1)))), ["next[0].first.id"]);
}

#[test]
fn instances_of_one_generic_type_are_told_apart() {
    #[derive(Castable, Debug, PartialEq)]
    struct Tree<T, const N: usize> {
        items: [T; N],
        kids: Vec<Self>,
    }
    #[derive(Castable, Debug, PartialEq)]
    struct Forest<A, B> {
        one: Tree<A, 1>,
        two: Tree<A, 2>,
        other: Tree<B, 1>,
    }
    fn tree<T: Copy, const N: usize>(item: T) -> Tree<T, N> {
        Tree { items: [item; N], kids: vec![Tree { items: [item; N], kids: Vec::new() }] }
    }
    let forest = Forest { one: tree(1u8), two: tree(2), other: tree(300u16) };
    assert_eq!(
        cast!(forest => Forest<u32, i64>),
        Forest { one: tree(1), two: tree(2), other: tree(300) }
    );
}

#[test]
fn a_recursive_type_comes_back_from_an_instance() {
    let value = Value::instance(narrow::A { id: 3, ..Default::default() });
    assert_eq!(cast!(value as narrow::A).map(|ring| ring.id), Some(3));
}

#[test]
fn a_type_may_hold_itself_shared_and_borrowed() {
    #[derive(Castable)]
    struct Linked<'a> {
        id: u8,
        shared: Option<Rc<Linked<'a>>>,
        lent: Option<&'a Linked<'a>>,
    }
    #[derive(Castable)]
    struct Owned {
        id: u16,
        shared: Option<Box<Owned>>,
        lent: Option<Box<Owned>>,
    }
    let leaf = |id| Linked { id, shared: None, lent: None };
    let lent = leaf(2);
    let owned = cast!(Linked { id: 0, shared: Some(Rc::new(leaf(1))), lent: Some(&lent) } => Owned);
    assert_eq!([owned.shared, owned.lent].map(|kid| kid.unwrap().id), [1, 2]);
}

#[test]
fn an_alias_of_a_container_of_foreign_types_converts_by_its_elements() {
    #[derive(Clone, Debug, PartialEq)]
    struct Code(u8);
    impl From<Code> for u16 {
        fn from(code: Code) -> Self {
            code.0.into()
        }
    }
    type Codes = BTreeMap<u8, Vec<Code>>;
    #[derive(Castable)]
    struct Source {
        codes: Codes,
    }
    #[derive(Castable)]
    struct Target {
        codes: BTreeMap<u32, Vec<u16>>,
    }
    assert_eq!(cast!(&Source { codes: [(1, vec![Code(2)])].into() } => Target).codes[&1], [2]);
}

#[test]
fn a_foreign_generic_field_moves_under_a_bound() {
    trait Unit {}
    impl Unit for u16 {}
    #[derive(Castable)]
    struct Source<T: Unit> {
        turns: Wrapping<T>,
    }
    #[derive(Castable)]
    struct Target<T: Unit> {
        turns: Wrapping<T>,
    }
    assert_eq!(cast!(Source { turns: Wrapping(3) } => Target<u16>).turns.0, 3);
}

#[test]
fn sixteen_types_that_hold_each_other_convert_borrowed_and_patch() {
    let first = Some(Box::new(narrow::A { id: 7, ..Default::default() }));
    let inner = narrow::B { id: 2, first, ..Default::default() };
    let ring = narrow::A { id: 1, next: vec![inner], first: None };
    let copy = cast!(&ring => wide::A);
    assert_eq!((copy.next[0].id, copy.next[0].first.as_ref().map(|first| first.id)), (2, Some(7)));

    let mut patched = narrow::A { first: Some(Box::default()), ..Default::default() };
    let changes = |id| wide::A {
        first: Some(Box::new(wide::A { id, ..Default::default() })),
        ..cast!(&ring => wide::A)
    };
    assert_eq!(paths(castable::try_patch!(&mut patched, changes(-1))), ["first.id"]);
    assert!(patched.next.is_empty());
    castable::try_patch!(&mut patched, changes(9)).unwrap();
    assert_eq!((patched.next, patched.first.map(|first| first.id)), (ring.next, Some(9)));
}
