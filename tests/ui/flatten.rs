use castable::{Castable, cast};

#[derive(Castable)]
struct Base {
    id: u32,
}

#[derive(Castable)]
struct Child {
    id: u32,
    #[cast(flatten)]
    base: Base,
}

#[derive(Castable)]
struct Timed {
    #[cast(flatten)]
    took: std::time::Duration,
}

fn twice(child: Child) -> Base {
    cast!(child => Base)
}

fn main() {}
