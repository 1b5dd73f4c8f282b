//! The cost of compiling generated crates.

mod documents;
mod flat;
mod graphs;
mod reading;
mod scratch;
mod service;
mod sqlparser;

use self::scratch::{Command, Scratch, medians};
use crate::{Result, verdict};

type Part = fn() -> Result;

/// The parts, each of which can be run alone.
pub const PARTS: [(&str, Part); 6] = [
    ("service", service::report),
    ("documents", documents::report),
    ("reading", reading::report),
    ("graphs", graphs::report),
    ("sqlparser", sqlparser::report),
    ("flat", flat::report),
];

/// Runs one part, or all.
pub fn report(only: Option<&str>) -> Result {
    println!(
        "\n| Compiling | Against | castable | The other | Ratio | Target | |\n|---|---|--:|--:|--:|--:|---|"
    );
    PARTS
        .iter()
        .filter(|(name, _)| only.is_none_or(|only| only == *name))
        .try_for_each(|(_, part)| part())
}

fn row(work: &str, against: &str, unit: &str, ours: f64, theirs: f64, limit: f64) {
    println!(
        "| {work} | {against} | {ours:.2} {unit} | {theirs:.2} {unit} | {} |",
        verdict(ours / theirs, limit)
    );
}

/// The time and memory of a large source against those of a small one.
fn growth(scratch: &Scratch, what: &str, fewer: &str, sources: [String; 2], limit: f64) -> Result {
    for command in [Command::Check, Command::Build] {
        let [small, large] = medians(command, sources.clone().map(|source| (scratch, source)))?;
        let work = format!("{command}, {what}");
        row(&work, fewer, "s", large.seconds, small.seconds, limit);
        row(&format!("{work}, memory"), fewer, "MB", large.megabytes, small.megabytes, limit);
    }
    Ok(())
}
