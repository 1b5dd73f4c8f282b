//! The work that is measured, done by castable and by each thing that it is compared with.

mod enums;
mod json;
mod numbers;
pub mod records;
