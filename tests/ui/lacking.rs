use castable::Castable;

enum Wire {
    Open,
}

#[derive(Castable)]
#[cast(into(Wire))]
enum Status {
    Open,
    Paid,
}

#[derive(Castable)]
#[cast(try_from(Wire))]
enum Event {
    Open,
    Moved { to: u8 },
}

struct Row {
    id: u8,
}

#[derive(Castable)]
#[cast(from(Row))]
struct Item {
    id: u8,
    qty: u8,
}

#[derive(Castable)]
#[cast(into(Row))]
struct Line {
    id: u8,
    note: String,
}

#[derive(Castable)]
#[cast(into(Row))]
struct Blank {}

fn main() {}
