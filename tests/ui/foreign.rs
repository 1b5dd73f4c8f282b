use castable::{Castable, cast};

use std::{fs::File, time::Duration};

#[derive(Castable)]
struct Log {
    file: File,
}

#[derive(Castable)]
struct Page<T> {
    first: T,
}

fn operand(duration: Duration) -> String {
    cast!(duration => String)
}

fn argument(page: Page<Duration>) -> Page<Duration> {
    cast!(page => Page<Duration>)
}

fn borrowed(log: &Log) -> Log {
    cast!(log => Log)
}

fn json(log: Log) -> serde_json::Value {
    cast!(log => serde_json::Value)
}

fn unbounded<S, T>(source: S) -> T
where
    T: Castable,
{
    cast!(source => T)
}

fn main() {}
