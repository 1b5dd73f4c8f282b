//! Trait objects: up, down and across.

use crate::common;

use std::{any::Any, fmt::Debug, rc::Rc, sync::Arc};

use castable::{Castable, Value, cast, rules::Jsx};
use common::message;

#[castable::interface(implementors(Cube, Circle))]
trait Shape: Debug {
    fn size(&self) -> u8;
}

#[castable::interface(implementors(Cube))]
trait Solid: Shape {}

#[castable::interface]
trait Heavy: Solid {}

#[castable::interface(implementors(Circle))]
trait Named: Send + Sync {
    fn name(&self) -> &'static str;
}

#[derive(Castable, Debug, PartialEq)]
struct Cube(u8);

#[derive(Castable, Debug, PartialEq)]
struct Circle(u8);

impl Shape for Cube {
    fn size(&self) -> u8 {
        self.0
    }
}

impl Shape for Circle {
    fn size(&self) -> u8 {
        self.0
    }
}

impl Solid for Cube {}
impl Heavy for Cube {}

impl Named for Circle {
    fn name(&self) -> &'static str {
        "circle"
    }
}

macro_rules! behind {
    ($($test:ident: $pointer:ident),*) => {$(
        #[test]
        fn $test() {
            let heavy = || cast!($pointer::new(Cube(1)) => $pointer<dyn Heavy>);
            let cube = || cast!(heavy() => $pointer<dyn Shape>);
            let circle = || cast!(Circle(2) => $pointer<dyn Shape>);
            assert_eq!(cast!(heavy() as $pointer<dyn Shape>).unwrap().size(), 1);
            assert_eq!(*cast!(cube() as $pointer<Cube>).unwrap(), Cube(1));
            assert_eq!(cast!(cube() as $pointer<dyn Solid>).unwrap().size(), 1);
            assert_eq!(cast!(circle() as $pointer<dyn Named>).unwrap().name(), "circle");
            assert_eq!(cast!(&cube() as &Cube), Some(&Cube(1)));
            assert!(cast!(cube() => $pointer<dyn Any>).is::<Cube>());
            assert_eq!(message(cast!($pointer<Cube>(circle()))), "this object is a Circle: expected Cube");
            assert_eq!(message(cast!($pointer<dyn Solid>(circle()))), "this object is a Circle: expected dyn Solid");
        }
    )*};
}

behind!(behind_box: Box, behind_rc: Rc, behind_arc: Arc);

#[test]
fn behind_a_reference() {
    let cube = Cube(1);
    let shape = cast!(cast!(&cube => &dyn Solid) => &dyn Shape);
    assert!(std::ptr::eq(cast!(shape as &Cube).unwrap(), &cube));
    assert!(cast!(shape as &dyn Solid).is_some() && cast!(shape as &dyn Named).is_none());
    assert_eq!(cast!(cast!(shape => &dyn Any) as &dyn Shape).unwrap().size(), 1);
}

#[test]
fn anything_goes_to_any_and_back() {
    assert_eq!(cast!(cast!(String::from("a") => Box<dyn Any>) as String), Some("a".into()));
    assert_eq!(cast!(cast!(7u8 => Rc<dyn Any>) as Rc<u16>), None);
    let shared = cast!(cast!(Circle(2) => Arc<dyn Named>) => Arc<dyn Any + Send + Sync>);
    assert_eq!(cast!(&shared as Arc<dyn Shape>).unwrap().size(), 2);
}

#[test]
fn inside_fields_and_containers() {
    #[derive(Castable)]
    struct Cubes {
        all: Vec<Rc<Cube>>,
        best: Option<Rc<Cube>>,
    }
    #[derive(Castable)]
    struct Shapes {
        all: Vec<Rc<dyn Shape>>,
        best: Option<Rc<dyn Solid>>,
    }
    let cube = Rc::new(Cube(1));
    let mut shapes = cast!(&Cubes { all: vec![cube.clone()], best: Some(cube.clone()) } => Shapes);
    assert!(Rc::ptr_eq(&cast!(&shapes as Cubes).unwrap().all[0], &cube));
    shapes.all.push(Rc::new(Circle(2)));
    assert_eq!(message(cast!(Cubes(shapes))), "all[1]: this object is a Circle: expected Cube");
}

#[test]
fn a_failed_downcast_is_none_under_jsx() {
    let circle = || cast!(Circle(2) => Box<dyn Shape>);
    assert_eq!(cast!(circle() => Option<Box<Cube>>, Jsx), None);
    assert_eq!(cast!(Some(circle()) => Option<Box<Circle>>, Jsx), Some(Box::new(Circle(2))));
    assert_eq!(cast!(Some(circle()) => Option<Box<Cube>>, Jsx), None);
    assert_eq!(cast!(circle() as Option<Box<Cube>>), None);
}

#[test]
fn an_object_travels_in_a_value() {
    let value = || cast!(cast!(Circle(2) => Box<dyn Named>) => Value);
    assert_eq!(cast!(value() as Circle), Some(Circle(2)));
    assert_eq!(cast!(value() as Box<dyn Shape>).unwrap().size(), 2);
    assert_eq!(cast!(&value() as Arc<dyn Named>).unwrap().name(), "circle");
    assert_eq!(
        message(cast!(Arc<dyn Solid>(value()))),
        "this object is a Circle: expected dyn Solid"
    );
}
