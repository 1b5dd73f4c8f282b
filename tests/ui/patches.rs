use castable::{Castable, patch, try_patch};

#[derive(Castable)]
struct User {
    #[cast(no_patch)]
    id: u32,
    name: String,
    age: u8,
    home: Option<Address>,
    #[cast(skip)]
    secret: u8,
}

#[derive(Castable)]
struct Address {
    city: String,
    zip: u32,
}

#[derive(Castable)]
struct Misspelt {
    nmae: Option<String>,
}

#[derive(Castable)]
struct Lossy {
    age: Option<i64>,
}

#[derive(Castable)]
struct Forbidden {
    id: Option<u32>,
}

#[derive(Castable)]
struct Skipped {
    secret: u8,
}

#[derive(Castable)]
struct Moved {
    home: Option<City>,
}

#[derive(Castable)]
struct City {
    city: String,
}

fn fields(user: &mut User, changes: (Misspelt, Lossy, Forbidden, Skipped, Moved)) {
    patch!(user, changes.0);
    patch!(user, changes.1);
    let _ = try_patch!(user, changes.2);
    let _ = try_patch!(user, changes.3);
    patch!(user, changes.4);
}

fn literals(user: &mut User, extra: Misspelt) {
    patch!(user, { agee: 1, });
    patch!(user, { id: 1, });
    patch!(user, { age: 1, ..&extra });
}

fn syntax(mut user: User, json: serde_json::Value) {
    patch!(&mut user);
    patch!(user, { age: 1, });
    patch!(&mut user, json);
}

#[derive(Castable)]
#[cast(source_only)]
struct Sealed {
    city: String,
}

#[derive(Castable)]
#[repr(Rust, packed)]
struct Packed {
    age: u8,
}

#[derive(Castable)]
struct Person {
    #[cast(with = |city: &str, street: &str| format!("{street}, {city}"))]
    address: String,
}

fn options(sealed: &mut Sealed, packed: &mut Packed, person: &mut Person, city: City) {
    patch!(sealed, &city);
    patch!(packed, { age: 1, });
    patch!(person, &city);
}

fn main() {}
