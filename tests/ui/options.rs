use castable::{Castable, cast};

#[derive(Castable)]
#[cast(rename_al = "camelCase", ignore_case, ignore_case, source_only, target_only)]
struct Mistakes {
    #[cast(defualt)]
    a: u8,
    #[cast(skip, rename = "b")]
    b: u8,
    #[cast(rename = 5, skip = true)]
    c: u8,
    #[cast(with = |a| a)]
    d: u8,
}

#[derive(Castable)]
#[cast(rename_all = "camelcase", flags)]
struct Others {
    name: String,
    #[cast(with = |name: String| name.len())]
    length: usize,
}

// None of these adds an error.
fn convert(mistakes: Mistakes, all: Vec<Others>) -> (Others, Option<Vec<u8>>) {
    (cast!(mistakes => Others), cast!(all as Vec<u8>))
}

fn main() {}
