//! Times, as divan measures them.

use std::{collections::HashMap, env, process::Command};

use crate::{NO_TARGET, Result, verdict};

/// How often divan is run. Each benchmark keeps its lowest median, so that a noisy moment, which only
/// ever slows things down, does not fall on one side of a ratio.
const PASSES: usize = 7;

/// The median of each benchmark in nanoseconds, by its path below `work`, from divan's tree.
fn medians() -> Result<HashMap<String, f64>> {
    let mut medians = HashMap::new();
    for _ in 0..PASSES {
        let output =
            String::from_utf8(Command::new(env::current_exe()?).arg("--bench").output()?.stdout)?;
        let mut path = Vec::new();
        for line in output.lines() {
            let Some((indent, row)) = line.split_once("─ ") else { continue };
            let cells: Vec<_> = row.split('│').map(str::trim).collect();
            path.truncate(indent.chars().count() / 3);
            path.push(cells[0].split_whitespace().next().unwrap_or_default());
            if let Some((number, unit)) = cells.get(2).and_then(|median| median.split_once(' ')) {
                let power = ["ns", "µs", "ms", "s"]
                    .iter()
                    .position(|known| *known == unit)
                    .ok_or("an unknown unit of time")?;
                let time = number.parse::<f64>()? * 1000f64.powi(power as i32);
                let best = medians.entry(path[1..].join("/")).or_insert(time);
                *best = time.min(*best);
            }
        }
    }
    Ok(medians)
}

pub fn report() -> Result {
    let medians = medians()?;
    let time = |name: &String| {
        medians.get(name).copied().ok_or_else(|| format!("divan did not report {name}"))
    };
    // The slowest of ours, over the quickest of theirs.
    let row =
        |work: &str, against: &str, ours: &[String], theirs: &[String], limit: f64| -> Result {
            let ours =
                ours.iter().try_fold(0.0, |worst, name| time(name).map(|time| time.max(worst)))?;
            let theirs = theirs
                .iter()
                .try_fold(f64::MAX, |best, name| time(name).map(|time| time.min(best)))?;
            println!("| {work} | {against} | {} |", verdict(ours / theirs, limit));
            Ok(())
        };
    let pair = |work: &str, against: &str, ours: &str, theirs: &str, limit| {
        row(work, against, &[ours.into()], &[theirs.into()], limit)
    };

    println!("\n| Time | Against | Ratio | Target | |\n|---|---|--:|--:|---|");
    for (name, what) in [
        ("numbers", "`u32`, `=>`"),
        ("strings", "`String`, `=>`"),
        ("records", "a struct, `=>`"),
        ("checked", "`String`, `T(v)`"),
    ] {
        let bench = |length| format!("numbers/same_{name}/{length}");
        pair(
            &format!("`Vec` of 100,000 to itself: {what}"),
            "100 of them",
            &bench(100_000),
            &bench(100),
            1.1,
        )?;
    }
    for (module, peer) in [("i64_i32", "`try_from`"), ("u32_u8", "`try_from`"), ("f64_i32", "az")] {
        let (types, bench) = (format!("`{}`", module.replace('_', "` to `")), |name| {
            format!("numbers/{module}/{name}")
        });
        let collect = format!("{peer} and `collect`");
        pair(
            &format!("4,096 {types}"),
            &collect,
            &bench("castable/4096"),
            &bench("collect/4096"),
            1.0 / 3.0,
        )?;
        pair(
            &format!("4,096 {types}, `as` form"),
            &collect,
            &bench("quiet/4096"),
            &bench("collect/4096"),
            1.0 / 3.0,
        )?;
        pair(
            &format!("4,096 {types}"),
            "unchecked `as`",
            &bench("castable/4096"),
            &bench("unchecked/4096"),
            1.3,
        )?;
        pair(
            &format!("1,000,000 {types}"),
            "unchecked `as`",
            &bench("castable/1000000"),
            &bench("unchecked/1000000"),
            1.3,
        )?;
    }
    for (module, variants, limit) in [
        ("few", "8 variants", 1.0),
        ("short", "8 short names", NO_TARGET),
        ("many", "250 variants", 1.0 / 1.5),
    ] {
        for (kind, limit) in [("hits", limit), ("misses", limit), ("unforeseen", NO_TARGET)] {
            let bench = |name| format!("enums/{module}/{name}/{kind}");
            let work = format!("Text to one of {variants}, {kind}");
            row(
                &work,
                "strum's better mode",
                &[bench("castable")],
                &["strum_match", "strum_phf"].map(bench),
                limit,
            )?;
        }
    }
    pair("Number to enum", "num_enum", "enums/number_castable", "enums/number_num_enum", 1.0)?;
    pair("Number to flag set", "bitflags", "enums/bits_castable", "enums/bits_bitflags", 1.0)?;
    pair(
        "JSON to records, owned",
        "`serde_json::from_value`",
        "json/owned_castable",
        "json/owned_serde",
        1.0,
    )?;
    pair(
        "JSON to records, borrowed",
        "`Deserialize` from `&Value`",
        "json/borrowed_castable",
        "json/borrowed_serde",
        NO_TARGET,
    )?;
    for (work, against, ours, theirs, limit) in [
        (
            "JSON to small records with lists of numbers",
            "`serde_json::from_value`",
            "json/lists_castable",
            "json/lists_serde",
            1.0,
        ),
        (
            "JSON text to records",
            "serde's derive",
            "streams/clean_castable",
            "streams/clean_serde",
            1.1,
        ),
        (
            "The same with quoted numbers and booleans",
            "serde_with's `PickFirst`",
            "streams/quoted_castable",
            "streams/quoted_serde_with",
            0.5,
        ),
        ("CSV to records", "serde's derive", "streams/csv_castable", "streams/csv_serde", 1.1),
        (
            "A JSON patch of a struct",
            "`to_value`, `merge` and `from_value`",
            "patches/merge_castable/2",
            "patches/merge_serde",
            0.2,
        ),
        (
            "The same, with a map of 100,000 entries",
            "100",
            "patches/merge_castable/100000",
            "patches/merge_castable/100",
            1.1,
        ),
    ] {
        pair(work, against, ours, theirs, limit)?;
    }
    for number in ["i32", "i64", "f64"] {
        let bench = |name| format!("numbers/text_{number}/{name}");
        let ours = [
            "exact",
            "rounding",
            "saturating",
            "wrapping",
            "php",
            "jsx",
            "content",
            "shock",
            "jet",
        ]
        .map(bench);
        row(
            &format!("Text to `{number}`, slowest rule set"),
            "`str::parse`",
            &ours,
            &[bench("parse")],
            1.3,
        )?;
    }
    pair("100,000 elements", "10,000", "numbers/elements/100000", "numbers/elements/10000", 12.0)
}
