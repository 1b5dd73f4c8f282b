use castable::{Castable, cast};

struct Plain {
    zip: u32,
}

#[derive(Castable)]
struct Address {
    zip: u32,
}

#[derive(Castable)]
struct Customer {
    home: Address,
}

#[derive(Castable)]
struct CustomerRow {
    home: Option<Plain>,
}

fn source(plain: Plain) -> Address {
    cast!(plain => Address)
}

fn target(address: Address) -> Plain {
    cast!(address => Plain)
}

fn source_field(row: CustomerRow) -> Option<Customer> {
    cast!(row as Customer)
}

fn target_field(customer: Customer) -> CustomerRow {
    cast!(customer => CustomerRow)
}

fn main() {}
