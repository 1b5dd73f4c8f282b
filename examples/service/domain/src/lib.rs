//! The types that the service thinks in. They name neither the database's nor the wire's.

use std::time::SystemTime;

use castable::Castable;
use chrono::{DateTime, Utc};

#[derive(Castable, Debug, PartialEq)]
pub struct Order {
    pub id: u32,
    pub customer: String,
    pub city: String,
    pub state: State,
    /// The timestamps of chrono and of prost both convert to and from that of std.
    #[cast(via = SystemTime)]
    pub placed: DateTime<Utc>,
    pub payment: Payment,
}

#[derive(Castable, Debug, PartialEq)]
pub enum State {
    Open,
    Shipped,
    Closed,
}

#[derive(Castable, Debug, PartialEq)]
pub enum Payment {
    Card { last_digits: u16 },
    Cash,
}
