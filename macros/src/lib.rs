//! The macros of the `castable` crate, which re-exports and documents them.
//! Depend on that crate, not on this one.
//!
//! They only describe a type or parse a cast. Every conversion rule is in `castable`.

mod cast;
mod derive;
mod interface;
mod key;
mod meta;
mod tokens;

use proc_macro::TokenStream;

use tokens::keep_grouping;

// The manual of each macro is attached to its re-export, where its examples can run.

#[allow(missing_docs)]
#[proc_macro_derive(Castable, attributes(cast, serde))]
pub fn derive_castable(input: TokenStream) -> TokenStream {
    derive::derive(keep_grouping(input.into())).into()
}

#[allow(missing_docs)]
#[proc_macro_attribute]
pub fn interface(options: TokenStream, item: TokenStream) -> TokenStream {
    interface::interface(keep_grouping(options.into()), keep_grouping(item.into())).into()
}

/// What `castable::patch!` and `castable::try_patch!` call, with the path of their crate and their name in front.
#[doc(hidden)]
#[proc_macro]
pub fn patch(input: TokenStream) -> TokenStream {
    cast::patch(keep_grouping(input.into())).into()
}

/// What `castable::cast!` calls, with the path of its crate and a semicolon in front.
#[doc(hidden)]
#[proc_macro]
pub fn cast(input: TokenStream) -> TokenStream {
    cast::cast(keep_grouping(input.into())).into()
}
