use castable::{Castable, cast};

struct Foreign {
    id: u8,
}

#[derive(Castable)]
struct Token(u8);

#[derive(Castable)]
struct Row {
    id: u8,
    login: String,
    token: Token,
    #[cast(skip)]
    secret: u8,
}

#[derive(Castable)]
struct Account {
    id: u8,
}

#[derive(Castable)]
struct User {
    id: u32,
    name: String,
    #[cast(skip)]
    cache: u8,
}

#[derive(Castable)]
#[cast(deny_unused)]
struct Strict {
    id: u8,
    name: String,
}

#[derive(Castable)]
#[cast(source_only)]
struct Sealed {
    id: u8,
}

#[derive(Castable)]
struct Tokens {
    token: Token,
    spare: Token,
}

fn unknown(row: Row) -> User {
    cast!({ nme: String::new(), ..row } => User)
}

fn skipped(row: Row) -> User {
    cast!({ name: row.login, cache: 1, ..row } => User)
}

fn repeated(row: Row) -> User {
    cast!({ name: row.login, name: String::new(), ..row } => User)
}

fn wrong_type(row: Row) -> User {
    cast!({ name: 5, ..row } => User)
}

fn missing(row: Row) -> User {
    cast!({ id: 1, ..row } => User)
}

fn in_two_bases(row: Row, account: Account) -> User {
    cast!({ name: row.login, ..row, ..account } => User)
}

fn foreign_base(foreign: Foreign) -> User {
    cast!({ name: String::new(), ..foreign } => User)
}

fn foreign_target(row: Row) -> Foreign {
    cast!({ id: 1, ..row } => Foreign)
}

fn unknown_path(row: Row) -> User {
    cast!({ name: row.logn, ..row } => User)
}

fn skipped_path(row: Row) -> Account {
    cast!({ id: row.secret, ..row } => Account)
}

fn unused(row: Row) -> Strict {
    cast!({ name: row.login, ..row } => Strict)
}

fn sealed() -> Sealed {
    cast!({ id: 1, } => Sealed)
}

fn wanted_twice(row: Row) -> Tokens {
    cast!({ spare: row.token, ..row } => Tokens)
}

fn main() {}
