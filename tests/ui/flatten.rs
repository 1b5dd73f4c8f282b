use castable::{Castable, cast};

#[derive(Castable)]
struct Base {
    id: u32,
}

#[derive(Castable)]
struct Child {
    id: u32,
    #[cast(flatten)]
    base: Base,
}

#[derive(Castable)]
struct Timed {
    #[cast(flatten)]
    took: std::time::Duration,
}

fn twice(child: Child) -> Base {
    cast!(child => Base)
}

#[derive(Castable)]
#[cast(by_ref)]
struct Lock {
    key: u32,
}

#[derive(Castable)]
struct Door {
    #[cast(flatten)]
    lock: Lock,
}

#[derive(Castable)]
#[cast(target_only)]
struct Secret {
    key: u32,
}

#[derive(Castable)]
struct Vault {
    id: u32,
    #[cast(flatten)]
    secret: Secret,
}

#[derive(Castable)]
struct Labelled {
    label: u32,
    #[cast(flatten)]
    base: Base,
}

#[derive(Castable)]
#[cast(source_only)]
struct Admin {
    id: u32,
}

#[derive(Castable)]
struct Request {
    #[cast(flatten)]
    admin: Admin,
}

fn source_only(base: Base) -> Request {
    cast!(base => Request)
}

fn by_ref(door: Door) -> Lock {
    cast!(door => Lock)
}

fn target_only(vault: &Vault) -> Base {
    cast!(vault => Base)
}

fn missing(base: Base) -> Labelled {
    cast!(base => Labelled)
}

fn main() {}
