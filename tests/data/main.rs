//! `Lenient`, streams, and serde's layouts and attributes.

mod attributes;
#[path = "../common/mod.rs"]
mod common;
mod differential;
mod json;
mod keys;
mod layouts;
mod lenient;
mod streams;
mod strict;
mod traits;
mod trees;
mod unions;

use std::fmt::Debug;

use castable::{CastError, CastFrom, cast, serde::FromData};
use serde::de::DeserializeOwned;
use serde_json::Value as Json;

/// What `text` gives as a stream.
fn streamed<T, R>(text: &str) -> Result<T, CastError>
where
    FromData<T, R>: DeserializeOwned,
{
    serde_json::from_str::<FromData<T, R>>(text).unwrap().into_result()
}

/// What `text` gives, which is the same as a stream and as a tree.
#[track_caller]
fn read<T: CastFrom<Json, R> + Debug + PartialEq, R>(text: &str) -> Result<T, CastError>
where
    FromData<T, R>: DeserializeOwned,
{
    let tree: Json = serde_json::from_str(text).unwrap();
    let result = cast!(T(tree), R);
    assert_eq!(streamed::<T, R>(text), result, "{text}");
    result
}
