//! What several test files share.

#![allow(dead_code)]

use castable::{CastError, FailureKind};
use proptest::test_runner::{Config, RngSeed};

/// The path of each failure.
pub fn paths<T>(result: Result<T, CastError>) -> Vec<String> {
    failed(result).failures().map(|failure| failure.path().to_string()).collect()
}

/// The kind of each failure.
pub fn kinds<T>(result: Result<T, CastError>) -> Vec<FailureKind> {
    failed(result).failures().map(|failure| failure.kind()).collect()
}

/// The error as it displays.
pub fn message<T>(result: Result<T, CastError>) -> String {
    failed(result).to_string()
}

#[track_caller]
fn failed<T>(result: Result<T, CastError>) -> CastError {
    result.err().expect("the cast should fail")
}

/// A property test's settings: the same cases on every run.
pub fn seeded(cases: u32) -> Config {
    Config {
        cases,
        rng_seed: RngSeed::Fixed(0xCA57),
        failure_persistence: None,
        ..Config::default()
    }
}

/// Reads JSON text as a stream.
pub fn stream<T>(json: impl ToString) -> Result<T, CastError>
where
    castable::serde::FromData<T>: serde::de::DeserializeOwned,
{
    serde_json::from_str::<castable::serde::FromData<T>>(&json.to_string()).unwrap().into_result()
}
