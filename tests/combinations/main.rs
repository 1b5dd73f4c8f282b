//! Options, wrappers, unions and guards together: none of them changes a value, or gets round another, in silence.
// The next trait solver needs more levels for a patch of a recursive enum, and for the deepest random types.
#![recursion_limit = "256"]

#[path = "../common/mod.rs"]
mod common;

mod bridges;
mod by_hand;
mod casts;
mod keys;
mod patches;
mod random;
mod unions;

use castable::{CastError, serde::FromData};
use serde::de::DeserializeOwned;

/// Reads JSON text as a stream.
fn stream<T>(json: impl ToString) -> Result<T, CastError>
where
    FromData<T>: DeserializeOwned,
{
    serde_json::from_str::<FromData<T>>(&json.to_string()).unwrap().into_result()
}
