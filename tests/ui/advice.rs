// `tests/options/advice.rs` follows the advice of each error here.

use castable::{Castable, CoerceFrom, cast};

#[derive(Castable)]
struct Row {
    note: Option<String>,
    quantity: i64,
    state: i32,
}

#[derive(Castable)]
struct Noted {
    note: String,
}

#[derive(Castable)]
struct Counted {
    quantity: u16,
}

#[derive(Castable)]
enum State {
    Open,
    Cancelled,
}

#[derive(Castable)]
enum Misspelt {
    Open,
    Canceled,
}

#[derive(Castable)]
struct Shard {
    state: State,
}

#[derive(Castable)]
struct WireShard {
    state: i32,
}

#[derive(Castable)]
struct Total {
    #[cast(with = |quantty: i64| quantty * 2)]
    total: i64,
}

fn by_pair(row: &Row, shard: Shard, text: &str) {
    let _ = cast!(row => Noted);
    let _ = cast!(row => Counted);
    let _ = cast!(row => Shard);
    let _ = cast!(shard => WireShard);
    let _ = cast!(text => u8);
}

fn typos(row: &Row, state: Misspelt) {
    let _ = cast!(row => Total);
    let _ = cast!(state => State);
}

struct Cents(i64);
struct Money(i64);
struct Positive(i64);

impl TryFrom<Cents> for Positive {
    type Error = ();

    fn try_from(cents: Cents) -> Result<Self, ()> {
        if cents.0 > 0 { Ok(Self(cents.0)) } else { Err(()) }
    }
}

enum Kind {
    Card,
}

#[derive(Castable)]
struct Raw {
    amount: Cents,
    kind: String,
}

#[derive(Castable)]
struct Payment {
    amount: Money,
}

#[derive(Castable)]
struct Checked {
    amount: Positive,
}

#[derive(Castable)]
struct Kinded {
    kind: Kind,
}

fn underived(raw: fn() -> Raw) {
    let _ = cast!(raw() => Payment);
    let _ = cast!(Checked(raw()));
    let _ = cast!(Kinded(raw()));
}

fn generic<S, T: CoerceFrom<S>>(list: Vec<S>) -> Vec<T> {
    cast!(list => Vec<T>)
}

fn main() {}
