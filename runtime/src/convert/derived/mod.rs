//! What a derive implements for a type, and the shapes that it gives.

pub(crate) mod fields;
pub(crate) mod hooks;
pub(crate) mod joining;
pub(crate) mod shape;
