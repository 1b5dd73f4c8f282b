//! The types of a service: 40 database rows and the domain types for them, converted both ways.

use std::{fmt::Write, fs};

use fastrand::Rng;
use object::{Object, ObjectSection, SectionKind};

use super::row;
use super::scratch::{Command, EMPTY, Library, Scratch, medians};
use crate::{NO_TARGET, Result};

pub const RECORDS: usize = 40;
pub const ENUMS: usize = 8;

/// A field's type in a row and in the domain, and what code by hand appends to it on the way in and out.
pub struct Field {
    pub types: [String; 2],
    conversions: [&'static str; 2],
}

const MOVED: [&str; 6] =
    ["String", "Option<String>", "Vec<String>", "bool", "f64", "std::time::Duration"];
const NARROWED: [&str; 2] = [".try_into().map_err(message)?", ".into()"];
const CONVERTED: [([&str; 2], [&str; 2]); 4] = [
    (["i32", "u16"], NARROWED),
    (["i64", "u32"], NARROWED),
    (
        ["Option<i64>", "Option<u32>"],
        [".map(TryInto::try_into).transpose().map_err(message)?", ".map(Into::into)"],
    ),
    (["String", "std::net::IpAddr"], [".parse().map_err(message)?", ".to_string()"]),
];
const NESTED: [(&str, [&str; 2]); 3] = [
    ("_", [".try_into()?", ".into()"]),
    ("Option<_>", [".map(TryFrom::try_from).transpose()?", ".map(From::from)"]),
    (
        "Vec<_>",
        [
            ".into_iter().map(TryFrom::try_from).collect::<Result<Vec<_>, _>>()?",
            ".into_iter().map(From::from).collect()",
        ],
    ),
];

/// One field in eight is an enum, and one in eight holds a record from an earlier ten.
pub fn field(random: &mut Rng, record: usize) -> Field {
    let earlier = record - record % 10;
    match random.usize(..8) {
        0 => {
            let number = random.usize(..ENUMS);
            let types = ["Code", "State"].map(|side| format!("{side}{number}"));
            Field { types, conversions: [".into()"; 2] }
        }
        1 if earlier > 0 => {
            let (number, (around, conversions)) =
                (random.usize(..earlier), NESTED[random.usize(..3)]);
            let types =
                ["Row", "Entity"].map(|side| around.replace('_', &format!("{side}{number}")));
            Field { types, conversions }
        }
        _ => {
            let moved = MOVED.map(|name| ([name; 2], [""; 2]));
            let leaves = [&moved[..], &CONVERTED].concat();
            let (types, conversions) = leaves[random.usize(..leaves.len())];
            Field { types: types.map(String::from), conversions }
        }
    }
}

/// With serde, every type derives both traits, and each row is read from JSON and written to it. With castable,
/// `borrow` stands in front of each source.
fn program(library: Library, borrow: &str) -> Result<String> {
    let derive = match library {
        Library::Castable => "#[derive(castable::Castable)]",
        Library::Serde => "#[derive(serde::Deserialize, serde::Serialize)]",
        _ => "",
    };
    let mut random = Rng::with_seed(1);
    let (mut text, mut main) = (String::from("#![allow(dead_code)]\n"), String::new());
    text += "fn message(error: impl ToString) -> String { error.to_string() }\n";
    for n in 0..ENUMS {
        let variants: Vec<_> = (0..random.usize(3..=8)).map(|at| format!("S{n}n{at}")).collect();
        for [own, other] in [["Code", "State"], ["State", "Code"]] {
            writeln!(text, "{derive} pub enum {own}{n} {{ {} }}", variants.join(","))?;
            if library == Library::None {
                let arms: String = variants
                    .iter()
                    .map(|name| format!("{other}{n}::{name} => Self::{name},"))
                    .collect();
                writeln!(
                    text,
                    "impl From<{other}{n}> for {own}{n} {{ fn from(x: {other}{n}) -> Self {{ match x {{ {arms} }} }} }}"
                )?;
            }
        }
    }
    for n in 0..RECORDS {
        let fields: Vec<_> = (0..random.usize(4..=14))
            .map(|at| (format!("c{n}_{at}"), field(&mut random, n)))
            .collect();
        for (side, own) in ["Row", "Entity"].into_iter().enumerate() {
            let list: String = fields
                .iter()
                .map(|(name, field)| format!("pub {name}: {},", field.types[side]))
                .collect();
            writeln!(text, "{derive} pub struct {own}{n} {{ {list} }}")?;
        }
        let functions = match library {
            Library::Castable => [
                format!("|x: Row{n}| castable::cast!(Entity{n}({borrow}x))"),
                format!("|x: Entity{n}| castable::cast!({borrow}x => Row{n})"),
            ],
            Library::Serde => [
                format!("|x: String| serde_json::from_str::<Row{n}>(&x)"),
                format!("|x: Row{n}| serde_json::to_string(&x)"),
            ],
            _ => {
                let [inward, outward] = [0, 1].map(|way| -> String {
                    fields
                        .iter()
                        .map(|(name, field)| format!("{name}: x.{name}{},", field.conversions[way]))
                        .collect()
                });
                writeln!(
                    text,
                    "impl TryFrom<Row{n}> for Entity{n} {{ type Error = String; fn try_from(x: Row{n}) -> Result<Self, String> {{ Ok(Self {{ {inward} }}) }} }}"
                )?;
                writeln!(
                    text,
                    "impl From<Entity{n}> for Row{n} {{ fn from(x: Entity{n}) -> Self {{ Self {{ {outward} }} }} }}"
                )?;
                [
                    format!("|x: Row{n}| Entity{n}::try_from(x)"),
                    format!("|x: Entity{n}| Row{n}::from(x)"),
                ]
            }
        };
        for function in functions {
            writeln!(main, "std::hint::black_box::<fn(_) -> _>({function});")?;
        }
    }
    Ok(format!("{text}fn main() {{\n{main}}}"))
}

/// The kilobytes of machine code that `source` adds to an optimised program.
fn machine_code(scratch: &Scratch, source: &str) -> Result<f64> {
    let size = |source| -> Result<u64> {
        scratch.compile(Command::Release, source)?;
        let program = fs::read(scratch.folder.join("target/release/scratch"))?;
        let program = object::File::parse(&*program)?;
        Ok(program
            .sections()
            .filter(|part| part.kind() == SectionKind::Text)
            .map(|part| part.size())
            .sum())
    };
    Ok((size(source)? - size(EMPTY)?) as f64 / 1e3)
}

pub fn report() -> Result {
    let json = format!("{}\nserde_json = \"1\"", Library::Serde.dependency());
    let ours = (&Scratch::new(Library::Castable, "main.rs")?, program(Library::Castable, "")?);
    let serde = (&Scratch::with("json", &json, "main.rs")?, program(Library::Serde, "")?);
    let by_hand = (&Scratch::new(Library::None, "main.rs")?, program(Library::None, "")?);
    for (command, against, other, limit) in [
        (Command::Check, "serde", &serde, 0.6),
        (Command::Build, "serde", &serde, 0.8),
        (Command::Release, "code by hand", &by_hand, 3.0),
    ] {
        let [own, other] = medians(command, [ours.clone(), other.clone()])?;
        row(&format!("{command}, the service"), against, "s", own.seconds, other.seconds, limit);
    }
    let borrowed = (ours.0, program(Library::Castable, "&")?);
    for command in [Command::Check, Command::Build] {
        let [own, other] = medians(command, [borrowed.clone(), serde.clone()])?;
        let work = format!("{command}, the service, borrowed");
        row(&work, "serde", "s", own.seconds, other.seconds, NO_TARGET);
    }
    let (own, other) = (machine_code(ours.0, &ours.1)?, machine_code(by_hand.0, &by_hand.1)?);
    row("Machine code of the service", "code by hand", "kB", own, other, 1.5);
    Ok(())
}
