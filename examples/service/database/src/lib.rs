//! Rows as a database has them, and how two of them make an order.

use std::time::SystemTime;

use castable::{CastError, Castable, cast};
use example_domain::{Order, Payment, State};

#[derive(Castable)]
pub struct OrderRow {
    pub id: i64,
    pub state: Stage,
    pub placed: SystemTime,
    pub card: Option<i32>,
}

#[derive(Castable)]
pub struct CustomerRow {
    pub id: i64,
    pub name: String,
    pub city: String,
}

/// The table tells two ends apart that are one to the domain.
#[derive(Castable)]
#[cast(by_hand(into(State)))]
pub enum Stage {
    Open,
    Shipped,
    Delivered,
    Cancelled,
}

impl From<Stage> for State {
    fn from(stage: Stage) -> Self {
        cast!(match stage { Stage::Delivered | Stage::Cancelled => Self::Closed, .. } => Self)
    }
}

/// Joins an order and its customer. Both have an `id`, so the literal says which is meant.
pub fn join(order: OrderRow, customer: &CustomerRow) -> Result<Order, CastError> {
    let payment = match order.card {
        Some(digits) => Payment::Card { last_digits: cast!(u16(digits))? },
        None => Payment::Cash,
    };
    cast!(Order({ id: order.id, customer: customer.name, payment, ..order, ..customer }))
}
