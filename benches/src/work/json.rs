//! `serde_json::Value` to records.

use castable::{Castable, cast};
use divan::Bencher;
use serde::Deserialize;
use serde_json::{Value, json};

use super::streams::Order;

fn orders() -> Value {
    let item = |n| json!({ "sku": format!("SKU-{n}"), "qty": n, "price": 2.5 });
    let order = |n| json!({ "id": n, "customer": "Ada", "status": "Paid", "gift": false, "coupon": null, "items": [item(1), item(2), item(3)] });
    (0..100).map(order).collect()
}

#[divan::bench]
fn owned_castable(bencher: Bencher<'_, '_>) {
    bencher
        .with_inputs(orders)
        .bench_values(|json| cast!(Vec<Order>(json)).expect("the sample converts"));
}

#[divan::bench]
fn owned_serde(bencher: Bencher<'_, '_>) {
    bencher.with_inputs(orders).bench_values(|json| {
        serde_json::from_value::<Vec<Order>>(json).expect("the sample converts")
    });
}

#[divan::bench]
fn borrowed_castable(bencher: Bencher<'_, '_>) {
    let json = orders();
    bencher.bench(|| cast!(Vec<Order>(&json)).expect("the sample converts"));
}

#[divan::bench]
fn borrowed_serde(bencher: Bencher<'_, '_>) {
    let json = orders();
    bencher.bench(|| Vec::<Order>::deserialize(&json).expect("the sample converts"));
}

#[derive(Castable, Deserialize)]
struct Sample {
    id: u32,
    name: String,
    valid: bool,
    position: Vec<f64>,
}

fn samples() -> Value {
    (0..300)
        .map(|n| json!({ "id": n, "name": "probe", "valid": true, "position": [1.5, n, -3] }))
        .collect()
}

#[divan::bench]
fn lists_castable(bencher: Bencher<'_, '_>) {
    bencher
        .with_inputs(samples)
        .bench_values(|json| cast!(Vec<Sample>(json)).expect("the sample converts"));
}

#[divan::bench]
fn lists_serde(bencher: Bencher<'_, '_>) {
    bencher.with_inputs(samples).bench_values(|json| {
        serde_json::from_value::<Vec<Sample>>(json).expect("the sample converts")
    });
}
