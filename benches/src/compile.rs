//! The cost of compiling generated crates.

use std::{
    env, fs,
    path::{Path, PathBuf},
    process::{Command, Stdio},
};

use wait4::Wait4;

use crate::{NO_TARGET, Result, verdict};

const TYPES: [&str; 8] = ["u32", "String", "i64", "bool", "f64", "Option<u32>", "u16", "Vec<u8>"];
const WORDS: [&str; 16] = [
    "id",
    "name",
    "created_at",
    "active",
    "score",
    "parent_id",
    "port",
    "payload",
    "count",
    "title",
    "updated_at",
    "deleted",
    "weight",
    "owner_id",
    "version",
    "checksum",
];

#[derive(Clone, Copy, PartialEq)]
enum Library {
    Castable,
    Serde,
    Frunk,
}

impl Library {
    fn dependency(self) -> String {
        match self {
            Self::Castable => format!(
                "castable = {{ path = {:?} }}",
                Path::new(env!("CARGO_MANIFEST_DIR")).with_file_name("runtime")
            ),
            Self::Serde => r#"serde = { version = "1", features = ["derive"] }"#.into(),
            Self::Frunk => "frunk = \"0.5\"\nfrunk_core = \"0.5\"".into(),
        }
    }
}

/// `pairs` pairs of structs with the same fields in reversed order, each converted once. No two
/// pairs have the same names, so that the compiler cannot reuse its work.
///
/// If they are `uneven`, each target lacks two fields and narrows the `i64`s, so that the cast can fail.
fn records(library: Library, pairs: usize, width: usize, uneven: bool) -> String {
    let pair = |pair: usize| {
        let field = |n: usize| {
            format!("pub {}_{}: {},", WORDS[n % 16], pair + n / 16, TYPES[(n + pair) % 8])
        };
        let forward: String = (0..width).map(field).collect();
        let backward: String = match uneven {
            true => (2..width).rev().map(|n| field(n).replace("i64", "u32")).collect(),
            false => (0..width).rev().map(field).collect(),
        };
        let (source, target, body) = match library {
            Library::Castable => (
                "castable::Castable",
                "castable::Castable",
                match uneven {
                    true => format!("castable::cast!(B{pair}(a)).unwrap()"),
                    false => format!("castable::cast!(a => B{pair})"),
                },
            ),
            Library::Frunk => (
                "frunk::LabelledGeneric",
                "frunk::LabelledGeneric",
                "frunk::transform_from(a)".into(),
            ),
            Library::Serde => ("serde::Serialize", "serde::Deserialize", String::new()),
        };
        let convert = if body.is_empty() {
            body
        } else {
            format!("#[inline(never)] pub fn convert{pair}(a: A{pair}) -> B{pair} {{ {body} }}")
        };
        format!(
            "#[derive({source})] pub struct A{pair} {{ {forward} }}\n#[derive({target})] pub struct B{pair} {{ {backward} }}\n{convert}\n"
        )
    };
    (0..pairs).map(pair).collect()
}

fn variants(count: usize) -> String {
    let variant = |n| format!("Variant{n},");
    let (forward, backward): (String, String) =
        ((0..count).map(variant).collect(), (0..count).rev().map(variant).collect());
    format!(
        "#[derive(castable::Castable)] pub enum A {{ {forward} }}\n#[derive(castable::Castable)] pub enum B {{ {backward} }}\n\
         #[inline(never)] pub fn convert(a: A) -> B {{ castable::cast!(a => B) }}\n"
    )
}

#[derive(Clone, Copy)]
struct Cost {
    seconds: f64,
    megabytes: f64,
}

struct Scratch(PathBuf);

impl Scratch {
    fn new(library: Library) -> Result<Self> {
        let folder =
            env::current_exe()?.with_file_name("compile").join((library as u8).to_string());
        fs::create_dir_all(folder.join("src"))?;
        let manifest =
            "[package]\nname = \"scratch\"\nedition = \"2024\"\n[workspace]\n[dependencies]\n";
        fs::write(folder.join("Cargo.toml"), format!("{manifest}{}\n", library.dependency()))?;
        Ok(Self(folder))
    }

    /// Runs cargo, and returns its CPU time and peak memory with those of all that it ran.
    fn cargo(&self, command: &str) -> Result<Cost> {
        let mut cargo = Command::new("cargo");
        cargo
            .args([command, "--quiet"])
            .current_dir(&self.0)
            .env("CARGO_INCREMENTAL", "0")
            .env_remove("CARGO_TARGET_DIR");
        let used = cargo.stdout(Stdio::null()).spawn()?.wait4()?;
        if !used.status.success() {
            return Err(format!("cargo {command} failed in {}", self.0.display()).into());
        }
        Ok(Cost {
            seconds: (used.rusage.utime + used.rusage.stime).as_secs_f64(),
            megabytes: used.rusage.maxrss as f64 / 1e6,
        })
    }

    fn compile(&self, command: &str, source: &str) -> Result<Cost> {
        fs::write(self.0.join("src/lib.rs"), source)?;
        self.cargo(command)
    }

    /// A debug build of an empty crate and its dependencies, from nothing.
    fn cold(&self) -> Result<Cost> {
        fs::write(self.0.join("src/lib.rs"), "")?;
        self.cargo("fetch")?;
        self.cargo("clean")?;
        self.cargo("build")
    }
}

/// The median cost of compiling each source alone, its dependencies being built already. They take
/// turns, so that a slow spell of the machine falls on all alike. A check is short enough for one such
/// spell to move the median of a few, so it has more rounds.
fn medians<const N: usize>(command: &str, crates: [(&Scratch, String); N]) -> Result<[Cost; N]> {
    for (scratch, _) in &crates {
        scratch.compile(command, "")?;
    }
    let rounds = if command == "check" { 31 } else { 9 };
    let mut costs = [const { Vec::new() }; N];
    for _ in 0..rounds {
        for ((scratch, source), costs) in crates.iter().zip(&mut costs) {
            costs.push(scratch.compile(command, source)?);
        }
    }
    Ok(costs.map(|mut costs| {
        costs.sort_by(|one, other| one.seconds.total_cmp(&other.seconds));
        costs[rounds / 2]
    }))
}

pub fn report() -> Result {
    let (ours, serde, frunk) = (
        Scratch::new(Library::Castable)?,
        Scratch::new(Library::Serde)?,
        Scratch::new(Library::Frunk)?,
    );
    println!(
        "\n| Compiling | Against | castable | It | Ratio | Target | |\n|---|---|--:|--:|--:|--:|---|"
    );
    let row = |work: &str, against: &str, unit: &str, ours: f64, theirs: f64, limit: f64| {
        println!(
            "| {work} | {against} | {ours:.2} {unit} | {theirs:.2} {unit} | {} |",
            verdict(ours / theirs, limit)
        );
    };
    let (cold, serde_cold) = (ours.cold()?.seconds, serde.cold()?.seconds);
    row(
        "Cold debug build of the dependency",
        "serde with `derive`",
        "s",
        cold,
        serde_cold,
        NO_TARGET,
    );
    for (command, serde_limit) in [("check", 0.5), ("build", 1.0)] {
        let [own, with_serde, with_frunk, uneven, uneven_serde] = medians(
            command,
            [
                (&ours, records(Library::Castable, 50, 16, false)),
                (&serde, records(Library::Serde, 50, 16, false)),
                (&frunk, records(Library::Frunk, 50, 16, false)),
                (&ours, records(Library::Castable, 50, 16, true)),
                (&serde, records(Library::Serde, 50, 16, true)),
            ],
        )?
        .map(|cost| cost.seconds);
        let work = format!("`cargo {command}`, 50 pairs");
        row(&work, "serde", "s", own, with_serde, serde_limit);
        row(&work, "frunk", "s", own, with_frunk, 0.33);
        let work = format!("`cargo {command}`, 50 uneven pairs");
        row(&work, "serde", "s", uneven, uneven_serde, NO_TARGET);
    }
    let fields = [50, 500].map(|width| records(Library::Castable, 1, width, false));
    for (what, fewer, [small, large]) in
        [("500 fields", "50", fields), ("2,000 variants", "200", [200, 2000].map(variants))]
    {
        for command in ["check", "build"] {
            let [small, large] =
                medians(command, [(&ours, small.clone()), (&ours, large.clone())])?;
            row(
                &format!("`cargo {command}`, {what}"),
                fewer,
                "s",
                large.seconds,
                small.seconds,
                12.0,
            );
            row(
                &format!("`cargo {command}`, {what}, memory"),
                fewer,
                "MB",
                large.megabytes,
                small.megabytes,
                12.0,
            );
        }
    }
    Ok(())
}
