use castable::{Castable, serde::FromData};

struct Secret;

#[derive(Castable)]
struct Account {
    id: u8,
    secret: Secret,
}

fn main() {
    let _ = serde_json::from_str::<FromData<Account>>("{}");
}
