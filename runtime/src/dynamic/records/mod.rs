//! Records and tuples, from and to dynamic values.

pub(crate) mod clashes;
pub(crate) mod filling;
pub(crate) mod groups;
pub(crate) mod keys;
pub(crate) mod read;
pub(crate) mod slots;
pub(crate) mod write;
