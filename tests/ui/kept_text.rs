use castable::{Castable, cast};

#[derive(Castable)]
enum Tag {
    Log,
    #[cast(other)]
    Else(String),
}

#[derive(Castable)]
enum Code {
    Ping,
    #[cast(other)]
    Reserved(u8),
}

fn main() {
    cast!(Tag::Log => &str);
    cast!(&Code::Ping => &str);
}
