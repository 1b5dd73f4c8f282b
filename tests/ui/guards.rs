use castable::{Castable, cast};

#[derive(Castable)]
#[cast(source_only)]
struct Admin {
    name: String,
}

#[derive(Castable)]
#[cast(target_only)]
struct Secret {
    name: String,
}

#[derive(Castable)]
#[cast(by_ref)]
struct Session {
    name: String,
}

fn build(session: &Session) -> Admin {
    cast!(session => Admin)
}

fn read(secret: Secret) -> castable::Value {
    cast!(secret => castable::Value)
}

fn take_apart(session: Session) -> Secret {
    cast!(session => Secret)
}

fn main() {}
