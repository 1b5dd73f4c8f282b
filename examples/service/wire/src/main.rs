//! Two rows become an order, and that a message: `cargo run -p example-wire`.

use std::error::Error;
use std::time::{Duration, SystemTime};

use castable::{CastError, cast};
use example_database::{CustomerRow, OrderRow, Stage, join};
use example_domain::Order;
use prost::Message;

mod wire {
    include!(concat!(env!("OUT_DIR"), "/orders.rs"));
}

fn load(id: i64) -> Result<Order, CastError> {
    let placed = SystemTime::UNIX_EPOCH + Duration::from_secs(1_800_000_000);
    let order = OrderRow { id, state: Stage::Delivered, placed, card: Some(4242) };
    join(order, &CustomerRow { id: 1, name: "Ada".into(), city: "Turin".into() })
}

fn main() -> Result<(), Box<dyn Error>> {
    let bytes = cast!(load(7)? => wire::Order).encode_to_vec();
    let order = cast!(Order(wire::Order::decode(&*bytes)?))?;
    println!("{} bytes on the wire are\n  {order:?}", bytes.len());
    Ok(())
}

#[test]
fn an_order_goes_from_the_rows_to_the_wire_and_back() {
    let message = cast!(&load(7).unwrap() => wire::Order);
    assert_eq!((message.id, &*message.customer, &*message.state), (7, "Ada", "Closed"));
    assert_eq!(message.placed.map(|placed| placed.seconds), Some(1_800_000_000));
    assert_eq!(message.payment, Some(wire::order::Payment::Card(wire::Card { last_digits: 4242 })));
    assert_eq!(cast!(Order(message)), load(7));
}

#[test]
fn failures_have_the_names_of_the_source() {
    assert_eq!(load(-1).unwrap_err().to_string(), "id: -1 is out of range for u32");
    let error = cast!(Order(wire::Order::default())).unwrap_err();
    let paths: Vec<_> = error.failures().map(|failure| failure.path().to_string()).collect();
    assert_eq!(paths, ["state", "placed", "payment"]);
}
