//! Values that keep their types, as they do in ShockScript, Jet and JSX.
//!
//! Under those rule sets, a derived type, a flag set or a `char` is written as the usual data with an
//! [`Origin`](crate::value::Origin), and a read asks the origin before it looks at the data.

pub(crate) mod by_hand;
pub(crate) mod read;
pub(crate) mod write;
