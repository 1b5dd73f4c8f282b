//! The options of the derive that change how a type or a field converts.

pub(crate) mod braces;
pub(crate) mod bridge;
pub(crate) mod crossing;
pub(crate) mod flatten;
pub(crate) mod probed;

pub(crate) mod transparent;

pub(crate) mod via;
