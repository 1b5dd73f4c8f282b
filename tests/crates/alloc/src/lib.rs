//! castable with `alloc` but no `std`. It shows that when built alone: `cargo test -p test-alloc`.

#![no_std]

extern crate alloc;

use alloc::{boxed::Box, collections::BTreeMap, string::String, vec::Vec};

use castable::{CastError, Castable, cast};

#[derive(Castable)]
pub struct Raw {
    pub levels: BTreeMap<String, Vec<i32>>,
    pub name: u8,
}

#[derive(Castable, Debug)]
pub struct Table {
    pub levels: BTreeMap<Box<str>, Box<[u8]>>,
    #[cast(with = |name: &str| name.len())]
    pub width: usize,
}

#[castable::interface]
pub trait Source {}

impl Source for Raw {}

pub fn read(source: Box<dyn Source>) -> Result<Table, CastError> {
    cast!(Table(cast!(Raw(source))?))
}

#[test]
fn an_error_has_every_failure_and_its_path() {
    let raw = |levels: &[i32]| {
        Box::new(Raw { levels: BTreeMap::from([("a".into(), levels.into())]), name: 12 })
    };
    assert_eq!(read(raw(&[1])).unwrap().width, 2);
    assert_eq!(
        alloc::format!("{}", read(raw(&[-1, 256])).unwrap_err()),
        "levels[\"a\"][0]: -1 is out of range for u8\nlevels[\"a\"][1]: 256 is out of range for u8"
    );
}
