//! A program that reads each of the 40 domain types of the service from JSON text.

use std::fmt::Write;

use fastrand::Rng;

use super::row;
use super::scratch::{Command, Library, Scratch, medians};
use super::service::{ENUMS, RECORDS, field};
use crate::Result;

/// `read` makes the type to deserialize of the name of a record.
fn program(derive: &str, read: fn(&str) -> String) -> Result<String> {
    let mut random = Rng::with_seed(1);
    let (mut text, mut main) = (String::from("#![allow(dead_code)]\n"), String::new());
    for n in 0..ENUMS {
        let variants: Vec<_> = (0..random.usize(3..=8)).map(|at| format!("S{n}n{at}")).collect();
        writeln!(text, "#[derive({derive})] pub enum State{n} {{ {} }}", variants.join(","))?;
    }
    for n in 0..RECORDS {
        let fields: String = (0..random.usize(4..=14))
            .map(|at| format!("pub c{n}_{at}: {},", field(&mut random, n).types[1]))
            .collect();
        writeln!(text, "#[derive({derive})] pub struct Entity{n} {{ {fields} }}")?;
        writeln!(
            main,
            "std::hint::black_box::<fn(_) -> _>(|x: String| serde_json::from_str::<{}>(&x));",
            read(&format!("Entity{n}"))
        )?;
    }
    Ok(format!("{text}fn main() {{\n{main}}}"))
}

pub fn report() -> Result {
    let with_json = |dependency: String| format!("{dependency}\nserde_json = \"1\"");
    let featured = Library::Castable.dependency().replace(" }", r#", features = ["serde"] }"#);
    let ours = Scratch::with("streams", &with_json(featured), "main.rs")?;
    let serde = Scratch::with("json", &with_json(Library::Serde.dependency()), "main.rs")?;
    let ours = (
        &ours,
        program("castable::Castable", |name| {
            format!("castable::serde::FromData<{name}, castable::rules::Lenient>")
        })?,
    );
    let serde = (&serde, program("serde::Deserialize", str::to_owned)?);
    for command in [Command::Check, Command::Build] {
        let [own, other] = medians(command, [ours.clone(), serde.clone()])?;
        row(&format!("{command}, reading 40 types"), "serde", "s", own.seconds, other.seconds, 1.0);
    }
    Ok(())
}
