use castable::{Castable, cast};

#[derive(Castable)]
struct Counted {
    id: u8,
    #[cast(flatten)]
    count: u32,
}

#[derive(Castable)]
struct Plain {
    id: u8,
    count: u32,
}

fn there_and_back(counted: Counted) -> Option<serde_json::Value> {
    cast!(cast!(cast!(counted => Plain) => Counted) as serde_json::Value)
}

fn main() {}
