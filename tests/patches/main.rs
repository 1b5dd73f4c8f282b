//! `patch!` and `try_patch!`.

#[path = "../common/mod.rs"]
mod common;
mod computed;
mod documents;
mod literals;
mod merges;
mod properties;
mod typed;
