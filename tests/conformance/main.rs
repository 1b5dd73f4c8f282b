//! The five language rule sets against their specifications, and three of them against recordings
//! of the real systems.

mod agreement;
#[path = "../common/mod.rs"]
mod common;
mod content;
mod jet;
mod jsx;
mod manual;
mod objects;
mod php;
mod rows;
mod shock;
mod typed;
mod vectors;
