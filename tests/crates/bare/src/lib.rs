//! castable with no `std` and no allocator.
//!
//! Cargo merges the features of all the crates in one build, so this shows it only when built alone:
//! `cargo test -p test-bare --features alone`.

#![no_std]

use core::{net::Ipv4Addr, num::NonZero};

use castable::{CastError, Castable, Flags, cast};

#[derive(Castable)]
pub struct Raw<'a> {
    pub mode: &'a str,
    pub lines: u8,
    pub host: &'a str,
    pub samples: &'a [Sample<i32>],
}

#[derive(Castable, Debug, PartialEq)]
pub struct Reading {
    pub mode: Mode,
    pub lines: Flags<Line>,
    pub host: Ipv4Addr,
    pub samples: [Sample<NonZero<u8>>; 2],
}

#[derive(Castable, Debug, PartialEq)]
pub struct Sample<T> {
    pub level: T,
}

#[derive(Castable, Debug, PartialEq)]
pub enum Mode {
    Idle,
    Active,
}

#[derive(Castable, Debug, PartialEq)]
#[cast(flags)]
pub enum Line {
    Clock,
    Data,
}

pub const DEFAULT_MODE: Mode = cast!("Idle" => Mode);

pub fn read(levels: [i32; 2]) -> Result<Reading, CastError> {
    cast!(Reading(Raw {
        mode: "Active",
        lines: 3,
        host: "10.0.0.1",
        samples: &levels.map(|level| Sample { level })
    }))
}

#[test]
fn a_record_converts() {
    let reading = read([1, 2]).unwrap();
    assert_eq!(
        (reading.mode, reading.lines, reading.host.octets()),
        (Mode::Active, Flags::all(), [10, 0, 0, 1])
    );
}

#[cfg(feature = "alone")]
#[test]
fn an_error_keeps_the_first_kind_and_the_innermost_field() {
    extern crate std;
    let error = read([0, 300]).unwrap_err();
    assert_eq!((error.failures().len(), error.is_truncated()), (1, true));
    assert_eq!(std::format!("{error}"), "level: number out of range");
}

#[test]
fn a_typed_patch_is_all_or_nothing() {
    #[derive(Castable)]
    struct Changes<'a> {
        mode: Option<&'a str>,
        lines: Option<u8>,
    }
    let mut reading = read([1, 2]).unwrap();
    let changes = |lines| Changes { mode: Some("Idle"), lines };
    assert!(castable::try_patch!(&mut reading, changes(Some(200))).is_err());
    assert_eq!(reading, read([1, 2]).unwrap());
    assert!(castable::try_patch!(&mut reading, changes(None)).is_ok());
    castable::patch!(&mut reading, { lines: Flags::empty() });
    assert_eq!((reading.mode, reading.lines), (Mode::Idle, Flags::empty()));
}
