use castable::{Castable, CoerceFrom};

struct Theirs {
    qty: i64,
}

#[derive(Castable)]
#[cast(from(Theirs))]
struct Ours {
    qty: u16,
}

fn through_the_trait(qty: i64) -> u16 {
    <u16 as CoerceFrom<i64>>::coerce_from(qty)
}

fn main() {}
