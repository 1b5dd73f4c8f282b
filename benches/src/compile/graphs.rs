//! Graphs of structs that hold lists of each other.

use fastrand::Rng;

use super::scratch::{Library, Scratch};
use crate::Result;

/// Two copies of a graph, whose numbers differ in width, and one cast from the first struct of one to
/// that of the other. `borrow` stands in front of its source.
fn program(count: usize, borrow: &str, mut held: impl FnMut(usize) -> Vec<usize>) -> String {
    let mut text = String::new();
    for node in 0..count {
        let held = held(node);
        for (side, number) in [("Old", "u8"), ("New", "u32")] {
            let lists: String =
                held.iter().map(|to| format!("pub to{to}: Vec<{side}{to}>,")).collect();
            text += &format!(
                "#[derive(castable::Castable, Default)] pub struct {side}{node} {{ pub id: {number}, pub name: String, {lists} }}\n"
            );
        }
    }
    format!(
        "{text}fn main() {{ std::hint::black_box(castable::cast!({borrow}Old0::default() => New0)); }}"
    )
}

/// A ring, with two more links from each struct to any other.
fn cycle(count: usize, borrow: &str) -> String {
    let mut random = Rng::with_seed(1);
    program(count, borrow, |node| {
        let mut held = random.choose_multiple(0..count, 2);
        held.push((node + 1) % count);
        held.sort_unstable();
        held.dedup();
        held
    })
}

/// Two structs in each layer, which both hold both of the next.
fn layers(depth: usize) -> String {
    program(2 * depth, "", |node| match node / 2 + 1 {
        next if next < depth => vec![2 * next, 2 * next + 1],
        _ => Vec::new(),
    })
}

pub fn report() -> Result {
    let scratch = Scratch::new(Library::Castable, "main.rs")?;
    for (what, borrow) in [("a cycle of 60 types", ""), ("a borrowed cycle of 60 types", "&")] {
        super::growth(&scratch, what, "6", [6, 60].map(|count| cycle(count, borrow)), 15.0)?;
    }
    super::growth(&scratch, "30 layers", "3", [3, 30].map(layers), 15.0)
}
