#![doc = include_str!("../README.md")]
//!
//! ## Manual
//!
//! | Page | Topic |
//! |---|---|
//! | [Guide](manual::guide) | A first service, step by step |
//! | [`cast!`] | The three forms, record literals, and what converts to what |
//! | [`Castable`](macro@Castable) | Each option of the derive |
//! | [`patch!`] | Changing a value in place |
//! | [`rules`] | Rounding, strict and loose data, and five languages |
#![cfg_attr(
    feature = "dynamic",
    doc = "| [`value`] | How types are written as dynamic data and JSON |"
)]
#![cfg_attr(feature = "serde", doc = "| [`serde`] | The serde formats that can be read |")]
//! | [Errors](manual::errors) | What each error means, and what to write |
//! | [Recipes](manual::recipes) | Rows, versioned schemas, prost, uuid and chrono, CSV, strum |

#![no_std]
#![cfg_attr(docsrs, feature(doc_cfg))]

#[cfg(feature = "alloc")]
extern crate alloc;
#[cfg(feature = "std")]
extern crate std;

// Each group uses only those above it.
mod typelevel;

mod error;
mod names;
mod number;
mod scalar;

pub mod rules;

mod engine;

mod convert;
mod flags;
mod patch;

#[cfg(feature = "dynamic")]
mod dynamic;
#[cfg(feature = "dynamic")]
pub mod value;

#[cfg(feature = "serde")]
pub mod serde;

mod slots;

mod call;
mod constant;
mod demands;
mod traits;

#[doc(hidden)]
#[path = "private.rs"]
pub mod __private;

/// The pages of the manual that belong to no item. This module exists only in the documentation.
// A page is left out of the tests of a build that lacks the features of its examples.
#[cfg(any(doc, doctest))]
#[cfg_attr(docsrs, doc(auto_cfg = false))]
pub mod manual {
    #[doc = include_str!("../docs/errors.md")]
    pub mod errors {}
    #[cfg_attr(any(not(doctest), all(feature = "serde", feature = "serde_json")), doc = include_str!("../docs/guide.md"))]
    pub mod guide {}
    #[cfg_attr(any(not(doctest), feature = "serde"), doc = include_str!("../docs/recipes.md"))]
    pub mod recipes {}
}

#[cfg_attr(any(not(doctest), feature = "serde_json"), doc = include_str!("../docs/options.md"))]
pub use castable_macros::Castable;
/// Lets the objects of a trait be cast behind `Box`, `Rc`, `Arc` and `&`.
///
/// `=>` casts up: from a type to the trait, and on to its supertraits and to `dyn Any`. The fallible forms cast down to
/// the object's own type, and across to another interface whose `implementors(...)` lists that type.
///
/// The trait cannot be generic, and an `Arc<dyn Any>` is cast down only if it is `Send + Sync`. `crate = path` gives
/// the path of castable, if you depend on it under another name.
///
/// ```
/// use castable::{Castable, cast};
///
/// #[castable::interface(implementors(Circle))]
/// trait Shape {}
///
/// #[derive(Castable)]
/// struct Circle(u8);
/// impl Shape for Circle {}
///
/// let shape = cast!(Circle(2) => Box<dyn Shape>);
/// assert_eq!(cast!(shape as Box<Circle>).unwrap().0, 2);
/// ```
#[cfg(feature = "alloc")]
pub use castable_macros::interface;
pub use convert::containers::option::{Null, Undefined};
pub use engine::shape::Castable;
pub use error::{CastError, Failure, FailureKind, Path};
pub use flags::{Flag, Flags, FlagsIter};
#[cfg(feature = "bigint")]
pub use num_bigint::BigInt;
#[cfg(feature = "decimal")]
pub use number::Decimal;
pub use traits::{CastFrom, CoerceFrom, Patch, TryPatch};
#[cfg(feature = "dynamic")]
#[doc(no_inline)]
pub use value::{Array, Object, Value};

#[doc = include_str!("../docs/forms.md")]
#[macro_export]
macro_rules! cast {
    ($($cast:tt)*) => {
        $crate::__private::cast! { $crate; $($cast)* }
    };
}

#[cfg_attr(any(not(doctest), feature = "serde_json"), doc = include_str!("../docs/patching.md"))]
#[macro_export]
macro_rules! patch {
    ($($patch:tt)*) => {
        $crate::__private::patch! { $crate patch $($patch)* }
    };
}

/// Patches a value in place, or fails and leaves it as it was.
///
/// It takes what [`patch!`] takes, and gives `Result<(), CastError>` with every failure.
///
/// ```
/// use castable::{Castable, try_patch};
///
/// #[derive(Castable)]
/// struct Server { port: u16, workers: u8 }
/// #[derive(Castable)]
/// struct Flags { port: Option<i64>, workers: Option<i64> }
///
/// let mut server = Server { port: 80, workers: 1 };
/// let error = try_patch!(&mut server, Flags { port: Some(8080), workers: Some(-1) }).unwrap_err();
/// assert_eq!(error.to_string(), "workers: -1 is out of range for u8");
/// assert_eq!(server.port, 80);
/// ```
#[macro_export]
macro_rules! try_patch {
    ($($patch:tt)*) => {
        $crate::__private::patch! { $crate try_patch $($patch)* }
    };
}
