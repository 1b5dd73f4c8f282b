//! The same types and documents, through serde's derive and through castable, with the real format crates.

#![cfg(test)]

mod documents;
mod formats;
mod own_traits;
mod round_trips;
mod types;
