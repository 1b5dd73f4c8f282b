use castable::{Castable, cast};

#[derive(Castable)]
#[cast(union)]
enum Id {
    Number(u64),
}

#[castable::interface]
trait Shape {}

#[castable::interface]
trait Solid: Shape {}

fn no_member(flag: bool) -> Id {
    cast!(flag => Id)
}

fn not_implemented(id: Id) -> Box<dyn Shape> {
    cast!(id => Box<dyn Shape>)
}

fn unlisted(shape: Box<dyn Shape>) -> Option<Box<dyn Solid>> {
    cast!(shape as Box<dyn Solid>)
}

fn main() {}
