use castable::{Castable, cast};

#[derive(Castable)]
#[cast(transparent, validate = check)]
struct Percent(u8);

fn check(_: &Percent) -> Result<(), String> {
    Ok(())
}

#[derive(Castable)]
struct Draft {
    title: Option<String>,
}

#[derive(Castable)]
struct Post {
    title: String,
}

fn validated(n: u8) -> Percent {
    cast!(n => Percent)
}

fn optional(draft: Draft) -> Post {
    cast!(draft => Post)
}

fn collapse(all: Vec<u8>) -> std::collections::BTreeSet<u8> {
    cast!(all => std::collections::BTreeSet<u8>)
}

fn language(text: &str) -> u8 {
    cast!(text => u8, castable::rules::Php)
}

fn main() {}
