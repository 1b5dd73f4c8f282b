//! The work that is measured, done by castable and by each thing that it is compared with.

pub mod enums;
mod json;
mod numbers;
pub mod patches;
pub mod records;
pub mod streams;
pub mod written;
