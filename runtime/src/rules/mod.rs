#![cfg_attr(any(not(doctest), feature = "dynamic"), doc = include_str!("../../docs/rule-sets.md"))]

#[cfg(feature = "dynamic")]
pub(crate) mod content;
pub(crate) mod definition;
#[cfg(feature = "dynamic")]
pub(crate) mod ecmascript;
#[cfg(feature = "dynamic")]
pub(crate) mod jet;
#[cfg(feature = "dynamic")]
pub(crate) mod jsx;
#[cfg(feature = "dynamic")]
mod language;
#[cfg(feature = "dynamic")]
pub(crate) mod lenient;
#[cfg(feature = "dynamic")]
pub(crate) mod php;
pub(crate) mod plain;
#[cfg(feature = "dynamic")]
pub(crate) mod shock;

pub(crate) mod strict;
pub(crate) mod table;

#[cfg(feature = "dynamic")]
pub use self::{content::Content, jet::Jet, jsx::Jsx, lenient::Lenient, php::Php, shock::Shock};
pub use definition::RuleSet;
pub use plain::{Exact, Rounding, Saturating, Wrapping};

pub use strict::Strict;
