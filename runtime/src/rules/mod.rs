//! The rule sets, which say what values become.
//!
//! A rule set is the last argument of [`cast!`](crate::cast), or a field's `rules = ...` option,
//! and applies at any depth. [`Exact`] is the default.
//!
//! ```
//! use castable::{cast, rules::{Rounding, Saturating, Wrapping}};
//!
//! let level: f64 = 300.5;
//! assert_eq!(cast!(level as u8), None);
//! assert_eq!(cast!(level as u16, Rounding), Some(300));
//! assert_eq!(cast!(level => u8, Saturating), 255);
//! assert_eq!(cast!(level => u8, Wrapping), 44);
//! ```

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
