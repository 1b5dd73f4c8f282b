use castable::{Castable, cast, patch};

#[derive(Castable)]
struct Row {
    id: u8,
}

fn main() {
    let mut row = Row { id: 1 };
    let _: u8 = cast!(&row => );
    cast!(=> Row);
    cast!(Row());
    cast!({ id: , ..&row } => Row);
    cast!({ id: 2, .. } => Row);
    patch!(&mut row,);
    patch!(, { id: 2 });
    patch!(, Row { id: 2 });
    patch!(&mut row, , castable::rules::Lenient);
}
