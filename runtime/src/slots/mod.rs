//! The options of a target's field.
//!
//! The derive puts one [`WithOption`](options::WithOption) around the shape of the field for each option that it has.
//! `#[cast(default, rules = Saturating)] level: u8` has the shape `Ruled<Saturating, Defaulted<Numeric<u8>>>`, and
//! both of those names are aliases of `WithOption`.
//!
//! [`options`] has the table of what each option says. Every other file is one consumer, which reads that table and names
//! no option. So an option holds for all consumers as soon as it has a row.

mod cast;
mod literal;
pub(crate) mod options;
mod patch;
pub(crate) mod shared;

#[cfg(feature = "dynamic")]
mod merge;
#[cfg(feature = "serde")]
mod stream;
#[cfg(feature = "dynamic")]
mod tree;
