//! JSON text and CSV to records, with no tree between.

use castable::serde::{FromData, FromText};
use castable::{Castable, rules::Lenient};
use divan::Bencher;
use serde::Deserialize;
use serde_with::{DisplayFromStr, PickFirst, serde_as};

#[derive(Castable, Deserialize)]
enum Status {
    Open,
    Paid,
}

#[derive(Castable, Deserialize)]
struct Item {
    sku: String,
    qty: u16,
    price: f64,
}

#[derive(Castable, Deserialize)]
pub struct Order {
    id: u32,
    customer: String,
    status: Status,
    gift: bool,
    coupon: Option<String>,
    items: Vec<Item>,
}

/// The same two, as serde_with reads them from loose data.
#[expect(dead_code)]
mod picked {
    use super::*;

    #[serde_as]
    #[derive(Deserialize)]
    struct Item {
        sku: String,
        #[serde_as(as = "PickFirst<(_, DisplayFromStr)>")]
        qty: u16,
        #[serde_as(as = "PickFirst<(_, DisplayFromStr)>")]
        price: f64,
    }

    #[serde_as]
    #[derive(Deserialize)]
    pub struct Order {
        #[serde_as(as = "PickFirst<(_, DisplayFromStr)>")]
        id: u32,
        customer: String,
        status: Status,
        #[serde_as(as = "PickFirst<(_, DisplayFromStr)>")]
        gift: bool,
        coupon: Option<String>,
        items: Vec<Item>,
    }
}

/// Orders with `quote` around each number and boolean. The records ignore four of the 19 keys of each.
pub fn orders(count: usize, quote: &str) -> String {
    let item = |n: usize| {
        format!(r#"{{"sku":"SKU-{n}","qty":{quote}{}{quote},"price":{quote}{n}.25{quote}}}"#, n % 9)
    };
    let order = |n| {
        format!(
            r#"{{"id":{quote}{n}{quote},"created_at":"2026-05-01T10:00:00Z","customer":"Customer {n}","status":"Paid","gift":{quote}false{quote},"coupon":null,"source":{{"app":"web","version":3}},"items":[{},{},{}]}}"#,
            item(n),
            item(n + 1),
            item(n + 2),
        )
    };
    format!("[{}]", (0..count).map(order).collect::<Vec<_>>().join(","))
}

pub fn by_castable(text: &str) -> Vec<Order> {
    let orders: FromData<_, Lenient> = serde_json::from_str(text).expect("the sample is JSON");
    orders.into_result().expect("the sample converts")
}

pub fn by_serde(text: &str) -> Vec<Order> {
    serde_json::from_str(text).expect("the sample converts")
}

#[divan::bench]
fn clean_castable(bencher: Bencher<'_, '_>) {
    let text = orders(200, "");
    bencher.bench(|| by_castable(&text));
}

#[divan::bench]
fn clean_serde(bencher: Bencher<'_, '_>) {
    let text = orders(200, "");
    bencher.bench(|| by_serde(&text));
}

#[divan::bench]
fn quoted_castable(bencher: Bencher<'_, '_>) {
    let text = orders(200, "\"");
    bencher.bench(|| by_castable(&text));
}

#[divan::bench]
fn quoted_serde_with(bencher: Bencher<'_, '_>) {
    let text = orders(200, "\"");
    bencher
        .bench(|| serde_json::from_str::<Vec<picked::Order>>(&text).expect("the sample converts"));
}

#[derive(Castable, Deserialize)]
struct Line {
    id: u32,
    customer: String,
    status: Status,
    gift: bool,
    coupon: Option<String>,
    qty: u16,
    price: f64,
}

fn table() -> String {
    let rows: String =
        (0..500).map(|n| format!("{n},Customer {n},Paid,false,,web,{},{n}.25\n", n % 9)).collect();
    format!("id,customer,status,gift,coupon,source,qty,price\n{rows}")
}

#[divan::bench]
fn csv_castable(bencher: Bencher<'_, '_>) {
    let text = table();
    let line = |row: csv::Result<FromText<Line, Lenient>>| {
        row.expect("the sample is CSV").into_result().expect("the sample converts")
    };
    bencher.bench(|| {
        csv::Reader::from_reader(text.as_bytes()).deserialize().map(line).collect::<Vec<_>>()
    });
}

#[divan::bench]
fn csv_serde(bencher: Bencher<'_, '_>) {
    let text = table();
    let line = |row: csv::Result<Line>| row.expect("the sample converts");
    bencher.bench(|| {
        csv::Reader::from_reader(text.as_bytes()).deserialize().map(line).collect::<Vec<_>>()
    });
}
