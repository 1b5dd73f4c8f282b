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

#[derive(Castable)]
struct Size {
    width: u32,
    height: u32,
}

#[derive(Castable)]
struct Misspelt {
    heigth: u32,
    width: u32,
}

fn as_many_fields(size: Size) -> Misspelt {
    cast!(size => Misspelt)
}

fn main() {}
