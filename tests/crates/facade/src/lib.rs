//! A crate that renames castable, passes it on, and has types of its own for another to convert.

#![forbid(unsafe_code)]

pub use renamed as casting;
use renamed::Castable;

#[derive(Castable)]
#[cast(crate = renamed)]
struct Private(u8);

#[derive(Castable)]
#[cast(crate = renamed)]
#[non_exhaustive]
pub struct Derived {
    pub id: u8,
    private: Private,
}

#[derive(Castable)]
#[cast(crate = renamed)]
#[non_exhaustive]
pub enum Growing {
    First,
    #[non_exhaustive]
    Second {
        n: u8,
    },
}

#[derive(Default)]
#[non_exhaustive]
pub struct Underived {
    pub id: u8,
}
