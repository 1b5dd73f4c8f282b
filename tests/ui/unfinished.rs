use castable::{Castable, cast, patch};

#[derive(Castable)]
struct Row {
    id: u8,
}

fn main() {
    let mut row = Row { id: 1 };
    cast!(row. => u8);
    cast!({ id: row., ..row } => Row);
    patch!(&mut row., 1);
    cast!(row.di);
    cast!(Row { id: 2, ..row });
}
