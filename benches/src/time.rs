//! Times, as divan measures them.

use std::{collections::HashMap, env, process::Command};

use crate::{NO_TARGET, Result, verdict};

/// How often divan is run. A shared machine changes its speed from one second to the next, so each pass is
/// brief, a ratio is only taken within a pass, and the median of those is reported.
const PASSES: usize = 61;

/// The median of each benchmark in nanoseconds, by its path below `work`.
type Times = HashMap<String, f64>;

/// Runs divan once, and reads its tree.
fn pass() -> Result<Times> {
    let output = Command::new(env::current_exe()?).arg("--bench").output()?.stdout;
    let (mut times, mut path) = (Times::new(), Vec::new());
    for line in str::from_utf8(&output)?.lines() {
        let Some((indent, row)) = line.split_once("─ ") else { continue };
        let cells: Vec<_> = row.split('│').map(str::trim).collect();
        path.truncate(indent.chars().count() / 3);
        path.push(cells[0].split_whitespace().next().unwrap_or_default());
        if let Some((number, unit)) = cells.get(2).and_then(|median| median.split_once(' ')) {
            let power = ["ns", "µs", "ms", "s"]
                .iter()
                .position(|known| *known == unit)
                .ok_or("an unknown unit of time")?;
            times.insert(path[1..].join("/"), number.parse::<f64>()? * 1000f64.powi(power as i32));
        }
    }
    Ok(times)
}

/// The ratio of the benchmark `ours` to `theirs`, as the median over the passes.
fn ratio(passes: &[Times], ours: &str, theirs: &str) -> Result<f64> {
    let time = |times: &Times, name: &str| {
        times.get(name).copied().ok_or_else(|| format!("divan did not report {name}"))
    };
    let ratios = passes.iter().map(|times| Ok(time(times, ours)? / time(times, theirs)?));
    let mut ratios = ratios.collect::<Result<Vec<_>>>()?;
    ratios.sort_by(f64::total_cmp);
    Ok(ratios[ratios.len() / 2])
}

pub fn report() -> Result {
    let passes = (0..PASSES).map(|_| pass()).collect::<Result<Vec<_>>>()?;
    // The slowest of ours, over the quickest of theirs.
    let row =
        |work: &str, against: &str, ours: &[String], theirs: &[String], limit: f64| -> Result {
            let mut worst = 0.0;
            for ours in ours {
                for theirs in theirs {
                    worst = ratio(&passes, ours, theirs)?.max(worst);
                }
            }
            println!("| {work} | {against} | {} |", verdict(worst, limit));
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
            1.2,
        ),
        (
            "JSON text with quoted numbers and booleans",
            "serde_with's `PickFirst`",
            "streams/quoted_castable",
            "streams/quoted_serde_with",
            0.5,
        ),
        ("CSV to records", "serde's derive", "streams/csv_castable", "streams/csv_serde", 1.35),
        (
            "A JSON patch of a struct",
            "`to_value`, `merge` and `from_value`",
            "patches/merge_castable/2",
            "patches/merge_serde",
            0.2,
        ),
        (
            "A JSON patch of a struct with a map of 100,000 entries",
            "a map of 100",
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
