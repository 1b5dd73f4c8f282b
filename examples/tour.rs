//! Order rows become domain types and go back, and a bad row says all that is wrong with it.

use std::{collections::BTreeMap, net::IpAddr, num::NonZero, time::SystemTime};

use castable::{CastError, Castable, Flags, cast};

// What the database holds: wide integers, and text for everything else.

#[derive(Castable, Clone, Debug, PartialEq)]
struct OrderRow {
    id: i64,
    status: String,
    handling: String,
    client_ip: Option<String>,
    items: Vec<ItemRow>,
    placed_at: SystemTime,
}

#[derive(Castable, Clone, Debug, PartialEq)]
struct ItemRow {
    sku: String,
    qty: i64,
    prices: BTreeMap<String, i64>,
}

// What the program works with.

#[derive(Castable, Debug)]
struct Order {
    id: NonZero<u32>,
    status: Status,
    handling: Flags<Handling>,
    client_ip: Option<IpAddr>,
    items: Vec<Item>,
    placed_at: SystemTime,
}

#[derive(Castable, Debug)]
struct Item {
    sku: String,
    #[cast(matches = qty)]
    quantity: u16,
    prices: BTreeMap<String, Cents>,
}

#[derive(Castable, Debug)]
#[cast(transparent)]
struct Cents(u32);

#[derive(Castable, Debug)]
#[cast(rename_all = "snake_case")]
enum Status {
    Open,
    Paid,
    PartlyShipped,
}

#[derive(Castable, Debug)]
#[cast(flags, rename_all = "snake_case")]
enum Handling {
    Fragile,
    GiftWrap,
    Express,
}

// What a list page shows. It takes only what it needs from a borrowed order.

#[derive(Castable, Debug)]
struct Summary<'a> {
    status: &'a str,
    #[cast(with = |items: Vec<Line>| items.iter().map(|line| line.qty).sum())]
    pieces: u64,
}

#[derive(Castable)]
struct Line {
    qty: u64,
}

fn item(sku: &str, qty: i64, euro_cents: i64) -> ItemRow {
    ItemRow { sku: sku.into(), qty, prices: BTreeMap::from([("eur".into(), euro_cents)]) }
}

fn main() -> Result<(), CastError> {
    let row = OrderRow {
        id: 1042,
        status: "partly_shipped".into(),
        handling: "fragile,express".into(),
        client_ip: Some("192.0.2.7".into()),
        items: vec![item("MUG-01", 2, 1250), item("TEA-07", 3, 480)],
        placed_at: SystemTime::UNIX_EPOCH,
    };

    // An `i64` may not fit and text may be no status, so this direction gives a `Result`.
    let order = cast!(Order(&row))?;
    println!("A row as an order:\n  {order:?}\n");
    println!("As a summary:\n  {:?}\n", cast!(&order => Summary<'_>));

    // The way back cannot fail, and the compiler knows it.
    let back = cast!(order => OrderRow);
    println!("Back again, it equals the row: {}\n", back == row);

    let bad = OrderRow {
        id: 0,
        status: "payed".into(),
        handling: "fragile,frozen".into(),
        client_ip: Some("192.0.2".into()),
        items: vec![item("MUG-01", 2, 1250), item("TEA-07", 3, -480), item("POT-02", -1, 3900)],
        ..row
    };
    if let Err(error) = cast!(Order(bad)) {
        println!("A bad row:");
        error.failures().for_each(|failure| println!("  {failure}"));
    }
    Ok(())
}
