//! The two sources that are written in the cast itself: a record literal, and a `match` that ends in `..`.
//!
//! For `cast!({ url: row.url(), city: row.address.city, ..row } => User)`, the macro writes these steps:
//!
//! 1. [`steps::target`], [`steps::seek`] and [`steps::declare`] check that `User` has `url` and `city`.
//! 2. `row.url()` is evaluated, with the type of its field.
//! 3. [`steps::base`] checks `row`, and [`steps::look`] clones the city if `User` wants `address` too.
//! 4. All of that is the source of an ordinary cast, whose rule is in [`compose`]. It takes `row` apart, moves
//!    the city out unless that was cloned, and converts the row of [`inputs`].
//!
//! Each step hands a type on to the next. A step that does not compile leaves that type unknown, so the
//! compiler has nothing to say about the later ones, and one mistake is one error.

pub(crate) mod bases;
pub(crate) mod compose;
pub(crate) mod given;
pub(crate) mod inputs;
mod open;
mod operand;
pub(crate) mod paths;
pub(crate) mod remainder;
pub(crate) mod spread;
pub(crate) mod steps;
mod take;
mod walk;
pub(crate) mod wants;
pub(crate) mod written;
