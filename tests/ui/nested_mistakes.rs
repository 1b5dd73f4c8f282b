use castable::{Castable, cast, try_patch};

#[derive(Castable)]
struct Row {
    id: i64,
}

#[derive(Castable)]
struct User {
    id: u8,
    name: String,
}

#[derive(Castable)]
struct Key {
    id: u8,
}

fn in_a_list(rows: Vec<Row>) -> Option<Vec<User>> {
    cast!(rows as Vec<User>)
}

fn in_a_literal() -> User {
    cast!({ id: 1, } => User)
}

fn no_rule_set(row: Row) -> Option<Key> {
    cast!(row as Key, String)
}

fn no_rule_set_for_a_patch(key: &mut Key, row: Row) {
    let _ = try_patch!(key, row, String);
}

fn main() {}
