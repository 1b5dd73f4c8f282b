use castable::Castable;

#[derive(Castable)]
#[cast(flags)]
enum NoPower {
    Read = 1,
    Both = 3,
}

#[derive(Castable)]
#[cast(flags)]
#[repr(u8)]
enum TooWide {
    Last = 128,
    Beyond,
}

#[derive(Castable)]
#[cast(flags)]
enum Twice {
    Write = 2,
    Exec,
    Admin = 4,
}

fn main() {}
