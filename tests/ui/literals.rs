use castable::{Castable, Flags, cast};

#[derive(Castable)]
enum Status {
    Open,
    Paid,
}

#[derive(Castable)]
#[cast(flags)]
enum Perm {
    Read,
}

#[derive(Castable)]
#[cast(union)]
enum Id {
    Number(u64),
}

fn main() {
    cast!(300 => u8);
    cast!(1e39 => f32);
    cast!("Payed" => Status);
    cast!(2 => Option<Status>);
    cast!(3 => Flags<Perm>);
    cast!(-1 => Id);
}
