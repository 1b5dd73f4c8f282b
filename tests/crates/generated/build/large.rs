//! Writes the declarations for the tests of large types.

use std::{env, fs, io, path::Path};

const DERIVE: &str = "#[derive(Castable, Debug, Default, PartialEq)]";

/// The containers between the levels, around `T`, and their values around `v`.
const CONTAINERS: [(&str, &str); 4] = [
    ("Vec<T>", "vec![v]"),
    ("Option<Box<T>>", "Some(Box::new(v))"),
    ("Vec<Option<T>>", "vec![Some(v)]"),
    ("[T; 1]", "[v]"),
];

fn nest(module: &str, number: &str) -> String {
    let level = |depth: usize| {
        let next = CONTAINERS[depth % 4].0.replace('T', &format!("Level{}", depth + 1));
        format!("{DERIVE} pub struct Level{depth} {{ id: {number}, name: String, next: {next} }}\n")
    };
    let step = |depth: usize| {
        format!(
            "let v = Level{depth} {{ id: 1, name: \"n\".into(), next: {} }};\n",
            CONTAINERS[depth % 4].1
        )
    };
    let (levels, steps): (String, String) =
        ((0..16).map(level).collect(), (0..16).rev().map(step).collect());
    format!(
        "mod {module} {{ use super::*; {levels} {DERIVE} pub struct Level16 {{ id: {number} }}
        #[allow(clippy::let_and_return)] pub fn sample(id: {number}) -> Level0 {{ let v = Level16 {{ id }}; {steps} v }} }}\n"
    )
}

pub fn main() -> io::Result<()> {
    let narrow: String = (0..500).map(|n| format!("f{n}: u8,")).collect();
    let wide: String = (0..500).rev().map(|n| format!("f{n}: i64,")).collect();
    let forward: String = (0..2000).map(|n| format!("V{n},")).collect();
    let backward: String = (0..2000).rev().map(|n| format!("V{n},")).collect();
    let text = format!(
        "{DERIVE} struct Narrow {{ {narrow} }}\n#[derive(Castable)] struct Wide {{ {wide} }}\n\
         #[derive(Castable)] enum Forward {{ {forward} }}\n#[derive(Castable)] enum Backward {{ {backward} }}\n{}{}",
        nest("narrow", "u8"),
        nest("wide", "i64"),
    );
    fs::write(Path::new(&env::var_os("OUT_DIR").unwrap_or_default()).join("scale.rs"), text)
}
