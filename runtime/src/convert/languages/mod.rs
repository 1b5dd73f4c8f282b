//! What only the rule sets of some languages convert.

pub(crate) mod forced;
pub(crate) mod loose;
