use castable::{Castable, cast};

use std::fs::File;

#[derive(Castable)]
struct Page<T> {
    first: T,
}

fn operand(file: File) -> String {
    cast!(file => String)
}

fn argument(page: Page<File>) -> Page<File> {
    cast!(page => Page<File>)
}

fn main() {}
