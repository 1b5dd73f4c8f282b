#![doc = include_str!("../README.md")]
#![no_std]
#![cfg_attr(docsrs, feature(doc_cfg))]

#[cfg(feature = "alloc")]
extern crate alloc;
#[cfg(feature = "std")]
extern crate std;

// Each group uses only those above it.
mod error;
mod key;
mod logic;
mod number;
mod scalar;

pub mod rules;

mod engine;

mod convert;
mod flags;

#[cfg(feature = "dynamic")]
mod dynamic;
#[cfg(feature = "dynamic")]
pub mod value;

mod call;
mod constant;
mod traits;

#[doc(hidden)]
#[path = "private.rs"]
pub mod __private;

pub use castable_macros::Castable;
#[cfg(feature = "alloc")]
pub use castable_macros::interface;
pub use convert::option::{Null, Undefined};
pub use engine::shape::Castable;
pub use error::{CastError, Failure, FailureKind, Path};
pub use flags::{Flag, Flags, FlagsIter};
#[cfg(feature = "bigint")]
pub use num_bigint::BigInt;
#[cfg(feature = "decimal")]
pub use number::Decimal;
pub use traits::{CastFrom, CoerceFrom};
#[cfg(feature = "dynamic")]
#[doc(no_inline)]
pub use value::{Array, Object, Value};

/// Converts.
#[macro_export]
macro_rules! cast {
    ($($cast:tt)*) => {
        $crate::__private::cast! { $crate; $($cast)* }
    };
}
