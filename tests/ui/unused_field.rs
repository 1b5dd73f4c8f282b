use castable::{Castable, cast};

#[derive(Castable)]
struct UserRow {
    name: String,
    etag: String,
    phone: String,
}

#[derive(Castable)]
#[cast(deny_unused, ignore(etag))]
struct User {
    name: String,
}

fn convert(row: UserRow) -> User {
    cast!(row => User)
}

fn main() {}
