//! The syntax tree of the sqlparser crate, cast from one copy of that crate to another.

use std::{fs, path::Path};

use super::row;
use super::scratch::{Command, EMPTY, Library, Scratch};
use crate::{NO_TARGET, Result};

const COPIES: [&str; 2] = ["one", "two"];
const SQL: &str = "WITH paid AS (SELECT customer, sum(total * 1.2) AS spent FROM orders GROUP BY customer) \
    SELECT name, CASE WHEN spent > 100 THEN 'gold' END FROM customers LEFT JOIN paid ON id = customer \
    WHERE id NOT IN (SELECT id FROM closed) ORDER BY 2 DESC LIMIT 10; \
    CREATE TABLE notes (id INT PRIMARY KEY, body VARCHAR(80) NOT NULL DEFAULT ''); \
    UPDATE notes SET body = upper(body) WHERE id BETWEEN 1 AND 9";

/// Copies a folder, with `derive` in the place of each of serde's.
fn patch(from: &Path, to: &Path, derive: &str) -> Result {
    fs::create_dir_all(to)?;
    for entry in fs::read_dir(from)? {
        let entry = entry?;
        let (from, to) = (entry.path(), to.join(entry.file_name()));
        if from.is_dir() {
            patch(&from, &to, derive)?;
            continue;
        }
        let is_serde = |line: &str| {
            line.trim_start().starts_with("#[cfg_attr(feature = \"serde\", derive(")
                && line.ends_with(']')
        };
        let text = fs::read_to_string(from)?;
        let lines: Vec<_> =
            text.lines().map(|line| if is_serde(line) { derive } else { line }).collect();
        fs::write(to, lines.join("\n"))?;
    }
    Ok(())
}

/// A program that depends on patched copies of the crate.
fn with_copies(library: Library, derive: &str, more: &str) -> Result<Scratch> {
    let original = Scratch::with(
        "sqlparser",
        "sqlparser = { version = \"=0.64.0\", default-features = false }",
        "main.rs",
    )?;
    original.write(EMPTY)?;
    original.output(&["vendor", "fetched"])?;
    let dependency = library.dependency();
    let paths: String =
        COPIES.iter().map(|name| format!("{name} = {{ path = \"{name}\" }}\n")).collect();
    let scratch = Scratch::with(
        &format!("sqlparser-{library:?}"),
        &format!("{paths}{dependency}\n{more}"),
        "main.rs",
    )?;
    for name in COPIES {
        let copy = scratch.folder.join(name);
        patch(&original.folder.join("fetched/sqlparser/src"), &copy.join("src"), derive)?;
        let manifest = format!(
            "[package]\nname = \"{name}\"\nedition = \"2021\"\n[features]\ndefault = [\"std\"]\nstd = []\n\
             [lints.rust]\nwarnings = \"allow\"\n[dependencies]\nlog = \"0.4\"\n{dependency}\n"
        );
        fs::write(copy.join("Cargo.toml"), manifest)?;
    }
    Ok(scratch)
}

/// A program that parses the statements, converts them by `conversion`, and checks what they print.
fn program(conversion: &str) -> String {
    format!(
        "fn main() {{
            let parsed = one::parser::Parser::parse_sql(&one::dialect::GenericDialect {{}}, {SQL:?}).unwrap();
            let printed: Vec<_> = parsed.iter().map(ToString::to_string).collect();
            let converted: Vec<two::ast::Statement> = {conversion};
            assert_eq!(converted.iter().map(ToString::to_string).collect::<Vec<_>>(), printed);
        }}"
    )
}

/// The seconds that one copy takes, and the cost of the program, for each command. Each is run once.
fn costs(scratch: &Scratch, source: &str) -> Result<Vec<[f64; 3]>> {
    let mut costs = Vec::new();
    for command in [Command::Check, Command::Build] {
        scratch.compile(command, EMPTY)?;
        let library = scratch.folder.join("one/src/lib.rs");
        fs::write(&library, fs::read(&library)?)?;
        let copy = scratch.cargo(command.arguments())?;
        let program = scratch.compile(command, source)?;
        costs.push([copy.seconds, program.seconds, program.megabytes]);
    }
    scratch.output(&["run"])?;
    Ok(costs)
}

pub fn report() -> Result {
    let ours = with_copies(Library::Castable, "#[derive(castable::Castable)]", "")?;
    let serde = with_copies(
        Library::Serde,
        "#[derive(serde::Serialize, serde::Deserialize)]",
        "serde_json = \"1\"",
    )?;
    let ours = costs(&ours, &program("castable::cast!(parsed => Vec<two::ast::Statement>)"))?;
    let serde = costs(
        &serde,
        &program("serde_json::from_str(&serde_json::to_string(&parsed).unwrap()).unwrap()"),
    )?;
    for ((command, ours), serde) in
        [Command::Check, Command::Build].into_iter().zip(ours).zip(serde)
    {
        row(
            &format!("{command}, sqlparser with the derive"),
            "with serde's",
            "s",
            ours[0],
            serde[0],
            NO_TARGET,
        );
        let work = format!("{command}, the cast of its statements");
        row(&work, "a trip through JSON", "s", ours[1], serde[1], NO_TARGET);
        row(&format!("{work}, memory"), "a trip through JSON", "MB", ours[2], serde[2], NO_TARGET);
    }
    Ok(())
}
