use castable::{Castable, cast};

#[derive(Castable)]
struct ItemRow {
    qty: i64,
}

#[derive(Castable)]
struct Item {
    qty: u16,
}

fn number(qty: i64) -> u16 {
    cast!(qty => u16)
}

fn field(row: ItemRow) -> Item {
    cast!(row => Item)
}

fn main() {}
