use castable::{Castable, cast};

#[derive(Castable)]
enum Wire {
    Scroll(i64),
}

#[derive(Castable)]
enum Event {
    Scroll(i16),
}

#[derive(Castable)]
enum Longer {
    Scroll(i64, i64),
}

fn lossy(wire: Wire) -> Event {
    cast!(wire => Event)
}

fn short(wire: Wire) -> Longer {
    cast!(wire => Longer)
}

fn main() {}
