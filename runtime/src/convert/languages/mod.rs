//! What only the rule sets of some languages convert.

mod filtered;
pub(crate) mod forced;
#[cfg(feature = "dynamic")]
mod indexes;
#[cfg(feature = "alloc")]
mod keyed;
pub(crate) mod loose;
