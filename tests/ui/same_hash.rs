// `amount` and `qhcbyftl` have the same hash.

use castable::{Castable, cast};

#[derive(Castable)]
struct Source {
    qhcbyftl: u32,
}

#[derive(Castable)]
struct Target {
    amount: u32,
}

#[derive(Castable)]
struct Both {
    amount: u32,
    qhcbyftl: u32,
}

fn main() {
    let _ = cast!(Source { qhcbyftl: 1 } => Target);
}
