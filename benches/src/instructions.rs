//! Instructions for one conversion, with all that it calls, as callgrind counts them.

use std::{env, fs, hint::black_box, process::Command};

use crate::work::{
    enums::{number, numbered},
    patches::{patch_checked, patch_sure, request},
    records::*,
    written::{literal_checked, literal_owned, match_owned, reference, row},
};
use crate::{Result, verdict};

const ROUNDS: usize = 100;

/// Callgrind counts only inside this function.
#[inline(never)]
fn counted<S, T>(source: S, convert: fn(S) -> T) -> T {
    convert(source)
}

fn owned<S, T>(make: fn() -> S, convert: fn(S) -> T) {
    for _ in 0..ROUNDS {
        black_box(counted(black_box(make()), black_box(convert)));
    }
}

fn borrowed<S, T>(make: fn() -> S, convert: for<'a> fn(&'a S) -> T) {
    let source = make();
    for _ in 0..ROUNDS {
        black_box(counted(black_box(&source), black_box(convert)));
    }
}

type Side = (&'static str, fn());

macro_rules! cases {
    ($($name:literal: $how:ident $make:ident, $case:ident [$($side:ident)*];)*) => {
        const CASES: &[(&str, &[Side])] = &[$(($name, &[$((stringify!($side), || $how($make, $case::$side))),*])),*];
    };
}

cases! {
    "flat, owned, `=>`": owned flat, flat_owned [hand castable o2o frunk];
    "flat, borrowed, `=>`": borrowed flat, flat_borrowed [hand castable o2o];
    "flat, owned, unused fields, `=>`": owned padded, padded_owned [hand castable o2o frunk];
    "flat, owned, `T(v)`": owned wide, checked_owned [hand castable];
    "flat, borrowed, `T(v)`": borrowed wide, checked_borrowed [hand castable];
    "flat, owned, unused fields, `T(v)`": owned wide, checked_unused [hand castable];
    "20 fields with options and a map, owned, `=>`": owned profile, long_owned [hand castable];
    "nested, owned, `=>`": owned order, nested_owned [hand castable o2o];
    "nested, borrowed, `=>`": borrowed order, nested_borrowed [hand castable o2o];
    "nested, owned, `T(v)`": owned order_row, nested_checked [hand castable];
    "nested, borrowed, `T(v)`": borrowed order_row, nested_checked_borrowed [hand castable];
    "fieldless enum, `=>`": owned color, fieldless [hand castable o2o];
    "enum with fields, owned, `=>`": owned event, enum_owned [hand castable];
    "enum with fields, borrowed, `=>`": borrowed event, enum_borrowed [hand castable];
    "enum with fields, owned, `T(v)`": owned wire_event, enum_checked [hand castable];
    "record literal, owned, `=>`": owned row, literal_owned [hand castable];
    "record literal, borrowed, `T(v)`": borrowed row, literal_checked [hand castable];
    "`match`, owned, `=>`": owned reference, match_owned [hand castable];
    "`patch!`": owned request, patch_sure [hand castable];
    "`try_patch!`": owned request, patch_checked [hand castable];
    "number to enum, against num_enum": owned number, numbered [hand castable];
}

pub fn run(case: &str, side: &str) -> Result {
    let sides = CASES.iter().find(|(name, _)| *name == case).ok_or("no such case")?.1;
    sides.iter().find(|(name, _)| *name == side).ok_or("no such side")?.1();
    Ok(())
}

fn count(case: &str, side: &str) -> Result<f64> {
    let (program, output) =
        (env::current_exe()?, env::current_exe()?.with_file_name("callgrind.out"));
    let run = Command::new("valgrind")
        .args(["--tool=callgrind", "--toggle-collect=*instructions::counted*"])
        .arg(format!("--callgrind-out-file={}", output.display()))
        .arg(program)
        .args(["--count", case, side])
        .output()
        .map_err(|error| format!("cannot run valgrind: {error}"))?;
    if !run.status.success() {
        return Err(String::from_utf8_lossy(&run.stderr).into());
    }
    let report = fs::read_to_string(output)?;
    let total = report
        .lines()
        .find_map(|line| line.strip_prefix("totals: "))
        .ok_or("callgrind gave no total")?;
    Ok(total.trim().parse::<f64>()? / ROUNDS as f64)
}

pub fn report() -> Result {
    println!(
        "\n| Instructions | By hand | castable | Ratio | Target | | o2o | frunk |\n|---|--:|--:|--:|--:|---|--:|--:|"
    );
    for (case, sides) in CASES {
        let (hand, ours) = (count(case, "hand")?, count(case, "castable")?);
        let mut peers = Vec::new();
        for peer in ["o2o", "frunk"] {
            let takes_part = sides.iter().any(|(name, _)| *name == peer);
            peers.push(if takes_part {
                format!("{:.2}", count(case, peer)? / hand)
            } else {
                String::new()
            });
        }
        println!(
            "| {case} | {hand:.0} | {ours:.0} | {} | {} |",
            verdict(ours / hand, 1.05),
            peers.join(" | ")
        );
    }
    Ok(())
}
