//! The variants that another enum, which has no derive, lacks. Their paths alone would be "ambiguous".

use proc_macro2::TokenStream;
use quote::{ToTokens, quote, quote_spanned};
use syn::{Member, spanned::Spanned};

use crate::derive::model::{Body, Input, plain};
use crate::derive::options::Bridge;
use crate::tokens::as_derived;

/// Given the constant `__CASTABLE_DERIVED`, declares `__CASTABLE_MIRRORED`, which is also true if `other` lacks a
/// variant, and `__CASTABLE_CHECKED`, which then does not compile.
pub(super) fn check(input: &Input<'_>, bridge: &Bridge<'_>, other: &TokenStream) -> TokenStream {
    let wanted: Vec<&Member> = match &input.body {
        Body::Enum(variants) => variants
            .iter()
            .filter(|variant| !bridge.catches_with(variant))
            .map(|variant| &variant.names.matched)
            .collect(),
        Body::Struct(_) => Vec::new(),
    };
    let (own, name) =
        (&input.syntax.ident, bridge.other.to_token_stream().to_string().replace([' ', '&'], ""));
    let checks = wanted.iter().enumerate().map(|(position, variant)| {
        let message = format!(
            "`{name}` has no variant `{}`, which `{own}` has; name its counterpart in `#[cast(matches = Name)]`, or add `#[derive(Castable)]` to `{name}`, or write the impl yourself",
            plain(variant)
        );
        let fail = quote_spanned!(variant.span()=> __castable::panic!("{}", #message));
        quote!(if !__CASTABLE_DERIVED && !__CASTABLE_HAS[#position] { #fail })
    });
    let (count, fields) = (wanted.len(), super::gaps::checks(input, bridge, other));
    // In an impl, `Self::Name` is the variant if there is one, and else the associated type.
    let probe = (count > 0).then(|| as_derived(quote! {
        trait __CastableVariants { #(type #wanted;)* const __HAS: [__castable::bool; #count]; }
        trait __CastableMatched { const IS_VARIANT: __castable::bool; }
        struct __CastableLacking {}
        impl __CastableMatched for __CastableLacking { const IS_VARIANT: __castable::bool = false; }
        const fn __castable_has<__CastableType: __CastableMatched>(_: fn(__CastableType)) -> __castable::bool { __CastableType::IS_VARIANT }
    }));
    let has = quote!(#(__castable_has(|__castable_value| if let Self::#wanted { .. } = __castable_value {})),*);
    let (types, has) = (as_derived(quote!(#(type #wanted = __CastableLacking;)*)), as_derived(has));
    let positions = 0..count;
    let probe = probe.map(|probe| quote! {
        #probe
        impl __CastableMatched for #other { const IS_VARIANT: __castable::bool = true; }
        impl __CastableVariants for #other { #types const __HAS: [__castable::bool; #count] = [#has]; }
        const __CASTABLE_HAS: [__castable::bool; #count] = <#other as __CastableVariants>::__HAS;
    });
    quote! {
        #probe
        const __CASTABLE_MIRRORED: __castable::bool = __CASTABLE_DERIVED #(|| !__CASTABLE_HAS[#positions])*;
        const __CASTABLE_CHECKED: __castable::bool = { #(#checks)* #fields __CASTABLE_DERIVED };
    }
}
