//! Merge patches, as RFC 7396 has them: a dynamic value as the patch of a struct, a map or another.

pub(crate) mod documents;
mod maps;
mod members;
mod node;
mod records;
mod values;
mod variants;
