//! Runs the examples of the README as tests. The `castable` crate runs those of the pages in `runtime/docs/`.

#[cfg(doctest)]
#[doc = include_str!("../README.md")]
struct Readme;
