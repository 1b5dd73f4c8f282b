//! Measures castable against code by hand and against its peers, and prints the ratios.
//!
//! `cargo run --release` runs everything. `instructions`, `time`, `memory` or `compile` as an argument runs
//! that part alone, and `compile` may be followed by `service`, `documents`, `reading`, `graphs`, `sqlparser` or `flat`. It
//! needs `valgrind`. `--bench` and a filter gives divan's own table of some times.

mod compile;
mod instructions;
mod memory;
mod time;
mod work;

use std::{env, error::Error};

type Result<T = ()> = std::result::Result<T, Box<dyn Error>>;

fn main() -> Result {
    let arguments: Vec<_> = env::args().skip(1).collect();
    match arguments.iter().map(String::as_str).collect::<Vec<_>>()[..] {
        [] => instructions::report()
            .and_then(|()| time::report())
            .and_then(|()| memory::report())
            .and_then(|()| compile::report(None)),
        ["instructions"] => instructions::report(),
        ["time"] => time::report(),
        ["memory"] => memory::report(),
        ["compile"] => compile::report(None),
        ["compile", part] if compile::PARTS.iter().any(|(name, _)| *name == part) => {
            compile::report(Some(part))
        }
        // The three below are how this program runs itself.
        ["--count", case, side] => instructions::run(case, side),
        ["--read", side, count] => memory::run(side, count),
        ["--bench", ..] => {
            divan::Divan::default()
                .min_time(std::time::Duration::from_millis(25))
                .config_with_args()
                .main();
            Ok(())
        }
        _ => Err("expected `instructions`, `time`, `memory`, `compile`, or nothing for all".into()),
    }
}

/// The limit of a figure that has no target.
const NO_TARGET: f64 = f64::INFINITY;

/// The cells that say whether `ratio` is at most `limit`.
fn verdict(ratio: f64, limit: f64) -> String {
    if limit == NO_TARGET {
        return format!("{ratio:.2} | |");
    }
    format!(
        "{ratio:.2} | {limit:.2} | {}",
        if ratio <= limit + 0.005 { "met" } else { "**missed**" }
    )
}
