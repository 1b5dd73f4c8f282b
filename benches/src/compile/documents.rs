//! A document model of 60 types, some of which hold themselves, and several versions of it on the wire.
//!
//! In `schema`, every type has the derive, and there is one cast each way at the root of each of three versions.
//! In `protocol`, the two versions lack the derive, and each type of the model has `try_from` and `into` for both.

use std::{collections::BTreeSet, fmt::Write};

use fastrand::Rng;

use super::row;
use super::scratch::{Command, Library, Scratch, medians};
use crate::{NO_TARGET, Result};

const TYPES: usize = 60;

/// A field's type on the wire and in the model, and the code by hand that takes it in and out. `$` stands for the
/// value, and `#` for the number of the type that the field holds.
type Kind = [&'static str; 4];

const TEXT: Kind = ["Option<String>", "Option<String>", "$", "$"];
const LABEL: Kind = ["Option<String>", "Option<Label>", "$.map(Label)", "$.map(|label| label.0)"];
const LEAVES: [Kind; 10] = [
    ["String", "String", "$", "$"],
    TEXT,
    TEXT,
    TEXT,
    ["String", "Label", "Label($)", "$.0"],
    LABEL,
    LABEL,
    [
        "Option<i64>",
        "Option<u32>",
        "$.map(u32::try_from).transpose().map_err(message)?",
        "$.map(i64::from)",
    ],
    ["Option<bool>", "Option<bool>", "$", "$"],
    [
        "Option<Vec<String>>",
        "Option<Vec<Label>>",
        "$.map(|texts| texts.into_iter().map(Label).collect())",
        "$.map(|labels| labels.into_iter().map(|label| label.0).collect())",
    ],
];
const ONE: Kind = [
    "Option<Box<T#>>",
    "Option<Box<T#>>",
    "$.map(|boxed| (*boxed).try_into().map(Box::new)).transpose()?",
    "$.map(|boxed| Box::new((*boxed).into()))",
];
const MANY: Kind =
    ["Option<Vec<T#>>", "Option<Vec<T#>>", "$.map(try_each).transpose()?", "$.map(each)"];

const HELPERS: &str = "#![allow(dead_code, unused_imports)]
fn message(error: impl ToString) -> String { error.to_string() }
fn each<S: Into<T>, T>(all: Vec<S>) -> Vec<T> { all.into_iter().map(S::into).collect() }
fn try_each<S: TryInto<T>, T>(all: Vec<S>) -> Result<Vec<T>, S::Error> { all.into_iter().map(S::try_into).collect() }
";

struct Field {
    name: String,
    kind: Kind,
    holds: usize,
}

/// The fields of each type. The first type leads to all the others, through one or two parents each.
fn model() -> Vec<Vec<Field>> {
    let mut random = Rng::with_seed(1);
    let mut leaves = |owner| {
        let count = random.usize(2..=8);
        (0..count)
            .map(|at| Field {
                name: format!("v{owner}_{at}"),
                kind: LEAVES[random.usize(..LEAVES.len())],
                holds: 0,
            })
            .collect()
    };
    let mut types: Vec<Vec<Field>> = (0..TYPES).map(&mut leaves).collect();
    for holds in 1..TYPES {
        let near = random.usize(holds / 2..holds) / if holds > 12 { 1 } else { 3 };
        for parent in BTreeSet::from([near, random.usize(..holds)]) {
            let kind = [ONE, MANY, MANY][random.usize(..3)];
            types[parent].push(Field { name: format!("child{holds}"), kind, holds });
        }
    }
    for holds in [2, 5, 9] {
        types[holds].push(Field { name: "parts".into(), kind: MANY, holds });
    }
    types
}

fn list(fields: &[Field], column: usize) -> String {
    let visibility = if column < 2 { "pub " } else { "" };
    let each = |Field { name, kind, holds }: &Field| {
        let text = kind[column].replace('$', &format!("x.{name}")).replace('#', &holds.to_string());
        format!("{visibility}{name}: {text},")
    };
    fields.iter().map(each).collect()
}

/// The program with these `versions`, which lack the derive if it `has_bridges`.
fn program(library: Library, versions: &[&str], has_bridges: bool) -> Result<String> {
    let (types, is_ours) = (model(), library == Library::Castable);
    let ours = |text: &str| if is_ours { text.to_owned() } else { String::new() };
    let derive = ours("#[derive(castable::Castable)]");
    let mut text =
        format!("{HELPERS}{derive}{} pub struct Label(String);\n", ours("#[cast(transparent)]"));
    text += "pub mod model { use crate::*;\n";
    for (n, fields) in types.iter().enumerate() {
        let bridge =
            |version| ours(&format!("#[cast(try_from({version}::T{n}), into({version}::T{n}))]"));
        let bridges: String = versions.iter().filter(|_| has_bridges).map(bridge).collect();
        writeln!(text, "{derive}{bridges} pub struct T{n} {{ {} }}", list(fields, 1))?;
    }
    let mut main = String::new();
    for version in versions {
        writeln!(text, "}} pub mod {version} {{ use crate::*;")?;
        for (n, fields) in types.iter().enumerate() {
            writeln!(
                text,
                "{} pub struct T{n} {{ {} }}",
                if has_bridges { "" } else { &derive },
                list(fields, 0)
            )?;
            if !is_ours {
                let (inward, outward) = (list(fields, 2), list(fields, 3));
                writeln!(
                    text,
                    "impl TryFrom<T{n}> for model::T{n} {{ type Error = String; fn try_from(x: T{n}) -> Result<Self, String> {{ Ok(Self {{ {inward} }}) }} }}
                    impl From<model::T{n}> for T{n} {{ fn from(x: model::T{n}) -> Self {{ Self {{ {outward} }} }} }}"
                )?;
            }
        }
        let [inward, outward] = match is_ours && !has_bridges {
            true => [
                "castable::cast!(model::T0(x))".into(),
                format!("castable::cast!(x => {version}::T0)"),
            ],
            false => ["model::T0::try_from(x)".into(), format!("{version}::T0::from(x)")],
        };
        for function in
            [format!("|x: {version}::T0| {inward}"), format!("|x: model::T0| {outward}")]
        {
            writeln!(main, "std::hint::black_box::<fn(_) -> _>({function});")?;
        }
    }
    Ok(format!("{text}}}\nfn main() {{\n{main}}}"))
}

pub fn report() -> Result {
    let (ours, by_hand) =
        (Scratch::new(Library::Castable, "main.rs")?, Scratch::new(Library::None, "main.rs")?);
    for (name, versions, has_bridges, limits) in [
        ("protocol", &["v1", "v2"][..], true, [10.0, 2.5]),
        ("schema", &["v1", "v2", "v3"], false, [9.0, 3.0]),
    ] {
        let crates = [
            (&ours, program(Library::Castable, versions, has_bridges)?),
            (&by_hand, program(Library::None, versions, has_bridges)?),
        ];
        let commands = [Command::Check, Command::Build, Command::Rebuild, Command::Release];
        for (command, limit) in
            commands.into_iter().zip([limits[0], limits[1], NO_TARGET, NO_TARGET])
        {
            let [own, other] = medians(command, crates.clone())?;
            row(
                &format!("{command}, the {name}"),
                "code by hand",
                "s",
                own.seconds,
                other.seconds,
                limit,
            );
        }
    }
    Ok(())
}
