#![doc = include_str!("../../docs/formats.md")]

pub(crate) mod ask;
mod containers;
pub(crate) mod data;
mod derived;
mod enums;
mod fields;
mod format;
mod impls;
pub(crate) mod input;
mod key_table;
pub(crate) mod named;
pub(crate) mod reader;
mod records;
mod replay;
mod slots;

use core::{fmt, marker::PhantomData};

use serde_core::{Deserialize, Deserializer};

use self::reader::Readable;
use crate::demands::Demands;
use crate::error::CastError;
use crate::rules::Exact;
use crate::typelevel::logic::PhantomOf;

macro_rules! readers {
    ($($(#[$documentation:meta])* $name:ident, is_text $is_text:literal;)*) => {$(
        $(#[$documentation])*
        pub struct $name<T, R = Exact>(Result<T, CastError>, PhantomOf<R>);

        impl<T, R> $name<T, R> {
            /// The value.
            ///
            /// # Errors
            ///
            /// Every part of the data that does not convert, with its path.
            pub fn into_result(self) -> Result<T, CastError> {
                self.0
            }
        }

        impl<'de, T, R> Deserialize<'de> for $name<T, R> where <() as Demands>::Read<T, R>: Copy, T: Readable<R> {
            #[inline]
            fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
                // `?` and `map` would be compiled again for each type.
                match T::read(deserializer, $is_text) {
                    Ok(read) => Ok(Self(read, PhantomData)),
                    Err(error) => Err(error),
                }
            }
        }

        impl<T, R> From<$name<T, R>> for Result<T, CastError> {
            fn from(read: $name<T, R>) -> Self {
                read.0
            }
        }

        impl<T: PartialEq, R> PartialEq for $name<T, R> {
            fn eq(&self, other: &Self) -> bool {
                self.0 == other.0
            }
        }

        impl<T: Eq, R> Eq for $name<T, R> {}

        impl<T: Clone, R> Clone for $name<T, R> {
            fn clone(&self) -> Self {
                Self(self.0.clone(), PhantomData)
            }
        }

        impl<T: fmt::Debug, R> fmt::Debug for $name<T, R> {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                f.debug_tuple(stringify!($name)).field(&self.0).finish()
            }
        }
    )*};
}

readers! {
    /// A `T` or its failures, read under the rule set `R` from a format whose values have types.
    ///
    /// In generic code, the bound is `FromData<T, R>: DeserializeOwned`. The [module](self) has an example.
    #[must_use = "it may hold failures"]
    FromData, is_text false;

    /// A `T` or its failures, read under the rule set `R` from a format in which all is text.
    ///
    /// `007` stays `007` in a `String`. Empty text is `None`, and gives an `or_default` field its default.
    ///
    /// ```
    /// use castable::{Castable, serde::FromText};
    ///
    /// #[derive(Castable, Debug, PartialEq)]
    /// struct Search { code: String, page: Option<u8> }
    ///
    /// let search: FromText<Search> = serde_urlencoded::from_str("code=007&page=")?;
    /// assert_eq!(search.into_result()?, Search { code: "007".into(), page: None });
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    #[must_use = "it may hold failures"]
    FromText, is_text true;
}
