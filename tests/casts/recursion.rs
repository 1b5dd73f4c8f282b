//! Types that contain themselves or each other, none with an annotation.

use crate::common;

use std::{collections::BTreeMap, rc::Rc};

use castable::{Castable, Value, cast, rules::Saturating};
use common::paths;

#[derive(Castable, Debug, PartialEq)]
struct A<T> {
    v: T,
    kids: Vec<A<T>>,
}

#[derive(Castable, Debug, PartialEq)]
struct B<T> {
    kids: Vec<Self>,
    v: T,
}

#[test]
fn a_generic_tree_converts() {
    let a = A { v: 1u8, kids: vec![A { v: 2, kids: vec![] }] };
    let b = || B { v: 1u32, kids: vec![B { v: 2, kids: vec![] }] };
    assert_eq!(cast!(&a => B<u32>), b());
    assert_eq!(cast!(cast!(&a => Value) as B<u32>), Some(b()));
    assert_eq!(cast!(a => B<u32>), b());
    assert_eq!(
        paths(
            cast!(A<u8>(B { v: 0, kids: vec![B { v: 1, kids: vec![B { v: -1, kids: vec![] }] }] }))
        ),
        ["kids[0].kids[0].v"]
    );
}

#[test]
fn a_tree_of_trees_converts() {
    let leaf = |v| A { v: A { v, kids: vec![] }, kids: vec![] };
    let trees = A { kids: vec![leaf(2u8)], ..leaf(1) };
    assert_eq!(cast!(trees => B<B<u16>>).kids[0].v.v, 2);
}

#[test]
fn shared_children_and_other_rule_sets_recurse() {
    type Next = Option<Rc<Shared>>;
    #[derive(Castable)]
    struct Shared {
        n: i32,
        next: Next,
    }
    #[derive(Castable, Debug, PartialEq)]
    struct Boxed {
        n: u8,
        #[cast(rules = Saturating)]
        next: Option<Box<Boxed>>,
    }
    let list = Shared {
        n: 1,
        next: Some(Rc::new(Shared { n: 300, next: Some(Rc::new(Shared { n: -1, next: None })) })),
    };
    let boxed = cast!(Boxed(list)).unwrap();
    assert_eq!(
        boxed.next,
        Some(Box::new(Boxed { n: 255, next: Some(Box::new(Boxed { n: 0, next: None })) }))
    );
}

#[test]
fn a_finite_source_fills_a_recursive_target() {
    #[derive(Castable)]
    struct Leaf {
        v: u8,
    }
    #[derive(Castable)]
    struct Top {
        v: u8,
        kids: Vec<Leaf>,
    }
    #[derive(Castable)]
    struct Tree {
        v: u8,
        #[cast(default)]
        kids: Vec<Tree>,
    }
    assert_eq!(cast!(Top { v: 1, kids: vec![Leaf { v: 2 }] } => Tree).kids[0].v, 2);
}

macro_rules! syntax {
    ($module:ident, $number:ty) => {
        mod $module {
            use super::*;

            #[derive(Castable, Debug, PartialEq)]
            pub enum Expr {
                Number($number),
                Add(Box<Expr>, Box<Expr>),
                Block { body: Box<Block> },
            }
            #[derive(Castable, Debug, PartialEq)]
            pub struct Block {
                pub statements: Vec<Statement>,
            }
            #[derive(Castable, Debug, PartialEq)]
            pub struct Statement {
                pub lets: BTreeMap<String, Expr>,
                pub nested: Option<Block>,
            }

            pub fn sample(n: $number) -> Expr {
                let inner = Statement {
                    lets: BTreeMap::from([("x".into(), Expr::Number(n))]),
                    nested: None,
                };
                let outer = Statement {
                    lets: BTreeMap::new(),
                    nested: Some(Block { statements: vec![inner] }),
                };
                Expr::Add(
                    Box::new(Expr::Number(1)),
                    Box::new(Expr::Block { body: Box::new(Block { statements: vec![outer] }) }),
                )
            }
        }
    };
}

syntax!(wide, i64);
syntax!(narrow, u8);

#[test]
fn mutually_recursive_types_convert() {
    assert_eq!(cast!(narrow::sample(2) => wide::Expr), wide::sample(2));
    assert_eq!(cast!(&wide::sample(2) as narrow::Expr), Some(narrow::sample(2)));
    assert_eq!(cast!(cast!(wide::sample(2) => Value) as narrow::Expr), Some(narrow::sample(2)));
    assert_eq!(cast!(narrow::Block { statements: vec![] } => wide::Block).statements, []);
    assert_eq!(
        paths(cast!(narrow::Expr(wide::sample(-1)))),
        [r#"Add.1.Block.body.statements[0].nested.statements[0].lets["x"].Number.0"#]
    );
}

#[test]
fn a_recursive_transparent_struct_converts() {
    #[derive(Castable, Debug, PartialEq)]
    #[cast(transparent)]
    struct Nest(Vec<Nest>);
    let nest = || Nest(vec![Nest(vec![]), Nest(vec![Nest(vec![])])]);
    assert_eq!(cast!(nest() => Nest), nest());
    assert_eq!(cast!(nest() => Value).to_string(), "[[], [[]]]");
    assert_eq!(cast!(cast!(nest() => Value) as Nest), Some(nest()));
}
