//! A flag enum: its bits, and the operators that make a set of its members.

use proc_macro2::{Ident, Span, TokenStream};
use quote::{format_ident, quote, quote_spanned};

use super::enums::repr;
use crate::derive::model::{Input, Variant};

pub(super) fn expand(input: &Input<'_>, variants: &[Variant<'_>], tag: &Ident) -> TokenStream {
    let (name, repr, count) = (&input.syntax.ident, repr(input), variants.len());
    let bits = input.repr.as_ref().map_or_else(|| "u32".into(), ToString::to_string);
    // Rust numbers an enum with no `repr` as `isize`, so its explicit numbers may not fit the bits.
    let explicit = variants.iter().map(|variant| match (variant.discriminant, variant.ident) {
        (Some(_), member) => quote!(__castable::Some(#name::#member as __castable::i128)),
        (None, _) => quote!(__castable::None),
    });
    let faults = variants.iter().enumerate().flat_map(|(position, variant)| {
        let (member, span) = (&variant.names.declared, Span::call_site().located_at(variant.ident.span()));
        let faults = [
            format!("the number of the flag `{member}` is not a power of two"),
            format!("the flag `{member}` does not fit in `{bits}`; give `{name}` a wider `#[repr(..)]`"),
            format!("the flag `{member}` has the same bit as an earlier one; a flag with no number doubles the one before"),
        ];
        faults.into_iter().enumerate().map(move |(fault, message)| {
            quote_spanned!(span=> __castable::Err((#position, #fault)) => __castable::panic!(#message),)
        })
    });
    let operators = operators(input);
    quote! {
        const __CASTABLE_BITS: [__castable::i128; #count] = match __castable::number_flags([#(#explicit),*], <#repr>::MAX as __castable::u128) {
            __castable::Ok(__castable_bits) => __castable_bits,
            #(#faults)*
            __castable::Err(_) => [0; #count],
        };

        #[automatically_derived]
        impl __castable::Flag for #name {
            type Bits = #repr;
            const __ALL: #repr = __castable::all_flags(&__CASTABLE_BITS) as #repr;
            const __INFO: &'static __castable::Info = <Self as __castable::Variants<#tag>>::INFO;

            #[inline]
            fn __position(&self) -> __castable::usize {
                __castable::position::<Self, #tag>(self)
            }

            #[inline]
            fn __member(__castable_position: __castable::usize) -> __castable::Option<Self> {
                <Self as __castable::Variants<#tag>>::unit(__castable_position)
            }
        }

        #operators
    }
}

fn operators(input: &Input<'_>) -> TokenStream {
    let name = &input.syntax.ident;
    let set = quote!(<__castable::Flags<Self> as __castable::From<Self>>::from(self));
    let binary = ["BitOr", "BitAnd", "BitXor", "Sub"].map(|operator| {
        let (operator, method) = (format_ident!("{operator}"), format_ident!("{}", operator.to_lowercase()));
        quote! {
            #[automatically_derived]
            impl<__CastableM: __castable::Into<__castable::Flags<Self>>> __castable::#operator<__CastableM> for #name {
                type Output = __castable::Flags<Self>;

                #[inline]
                fn #method(self, __castable_members: __CastableM) -> __castable::Flags<Self> {
                    __castable::#operator::#method(#set, __castable_members)
                }
            }
        }
    });
    quote! {
        #(#binary)*

        #[automatically_derived]
        impl __castable::Not for #name {
            type Output = __castable::Flags<Self>;

            #[inline]
            fn not(self) -> __castable::Flags<Self> {
                __castable::Not::not(#set)
            }
        }
    }
}

pub(super) fn stand_in(input: &Input<'_>) -> TokenStream {
    let (name, repr, operators) = (&input.syntax.ident, repr(input), operators(input));
    quote! {
        impl __castable::Flag for #name {
            type Bits = #repr;
            const __ALL: #repr = 0;
            const __INFO: &'static __castable::Info = &__castable::Info::new("", __castable::Style::Unit, &[]);
            fn __position(&self) -> __castable::usize { __castable::proved() }
            fn __member(_: __castable::usize) -> __castable::Option<Self> { __castable::proved() }
        }

        #operators
    }
}
