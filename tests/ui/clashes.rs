use castable::Castable;

#[derive(Castable)]
#[cast(rename_all = "lowercase")]
enum Protocol {
    IPv6,
    Ipv6,
}

#[derive(Castable)]
#[cast(ignore_case)]
enum Unit {
    Mb,
    #[cast(alias = "MB")]
    Megabyte,
    #[cast(matches = Mb)]
    Millibit,
}

#[derive(Castable)]
#[cast(union)]
enum Id {
    Old(u64),
    New(u64),
}

#[derive(Castable)]
enum Keeps {
    #[cast(other)]
    Other(Vec<u8>),
}

fn main() {}
