use castable::{Castable, cast};

#[derive(Castable)]
struct OrderRow {
    id: u32,
    mail: String,
}

#[derive(Castable)]
struct Order {
    id: u32,
    email: Option<String>,
}

fn convert(row: OrderRow) -> Order {
    cast!(row => Order)
}

fn main() {}
