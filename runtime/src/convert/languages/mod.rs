//! What only the rule sets of some languages convert.

mod filtered;
pub(crate) mod forced;
#[cfg(feature = "dynamic")]
mod indexes;
mod keyed;
pub(crate) mod loose;
