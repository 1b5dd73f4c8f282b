use castable::{Castable, cast};

#[derive(Castable)]
enum WireStatus {
    Open,
    Paid,
    Refunded,
}

#[derive(Castable)]
enum Status {
    Paid,
    Open,
}

#[derive(Castable)]
enum Color {
    Red,
}

fn added(status: WireStatus) -> Status {
    cast!(status => Status)
}

fn unrelated(status: Status) -> Option<Color> {
    cast!(status as Color)
}

fn number(status: Status) -> u8 {
    cast!(status => u8)
}

fn main() {}
