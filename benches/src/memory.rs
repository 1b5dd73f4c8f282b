//! The peak memory of reading JSON text, less that of a process which only makes the text.

use std::{env, hint::black_box, process::Command};

use wait4::Wait4;

use crate::work::streams::{by_castable, by_serde, orders};
use crate::{Result, verdict};

pub fn run(side: &str, count: &str) -> Result {
    // One order, repeated, so that making the text takes no more memory than holding it.
    let one = orders(1, "").replace("[{\"id", "{\"id").replace("]}]", "]},");
    let (count, mut text) = (count.parse::<usize>()?, String::new());
    text.reserve_exact(one.len() * count + 1);
    text.push('[');
    (0..count).for_each(|_| text += &one);
    text.replace_range(text.len() - 1.., "]");
    black_box(match side {
        "castable" => by_castable(&text),
        "serde" => by_serde(&text),
        _ => Vec::new(),
    });
    black_box(text);
    Ok(())
}

fn megabytes(side: &str, count: usize) -> Result<f64> {
    let used = Command::new(env::current_exe()?)
        .args(["--read", side, &count.to_string()])
        .spawn()?
        .wait4()?;
    if used.status.success() {
        Ok(used.rusage.maxrss as f64 / 1e6)
    } else {
        Err(format!("{side} could not read the sample").into())
    }
}

pub fn report() -> Result {
    println!(
        "\n| Peak memory | castable | serde's derive | Ratio | Target | |\n|---|--:|--:|--:|--:|---|"
    );
    for (count, work) in [(20_000, "20,000"), (200_000, "200,000")] {
        let text = megabytes("neither", count)?;
        let (ours, theirs) =
            (megabytes("castable", count)? - text, megabytes("serde", count)? - text);
        println!(
            "| JSON text to {work} records | {ours:.1} MB | {theirs:.1} MB | {} |",
            verdict(ours / theirs, 1.2)
        );
    }
    Ok(())
}
