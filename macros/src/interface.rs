//! `#[castable::interface]`.

use darling::FromMeta;
use proc_macro2::TokenStream;
use quote::{format_ident, quote};
use syn::{ItemTrait, TypeParamBound, parse_quote, spanned::Spanned};

use crate::key;
use crate::meta::{Errors, Given, List, Value, runtime};

#[derive(Default, FromMeta)]
struct InterfaceOptions {
    implementors: Given<List<syn::Type>>,
    #[darling(rename = "crate")]
    krate: Given<Value<syn::Path>>,
}

pub(crate) fn interface(options: TokenStream, item: TokenStream) -> TokenStream {
    let mut errors = Errors::default();
    let options: InterfaceOptions = errors.options([options]);
    let expanded = match syn::parse2::<ItemTrait>(item.clone()) {
        Ok(declared) if declared.generics.params.is_empty() => {
            expand(&options, declared, &item.to_string())
        }
        Ok(generic) => {
            errors.add(generic.generics.span(), "an interface cannot have generic parameters");
            item
        }
        Err(_) => {
            errors.add(proc_macro2::Span::call_site(), "`#[castable::interface]` goes on a trait");
            item
        }
    };
    let errors = errors.into_tokens();
    quote!(#errors #expanded)
}

fn expand(options: &InterfaceOptions, mut declared: ItemTrait, text: &str) -> TokenStream {
    let runtime = runtime(&options.krate);
    let (name, visibility) = (declared.ident.clone(), declared.vis.clone());
    let lifter = format_ident!("__Castable{}", name);
    let hash = key::identity(text, &name);
    let ancestors = declared.supertraits.iter().fold(quote!(__CastableTail), |tail, bound| match bound {
        TypeParamBound::Trait(parent) => quote! {
            <__castable::Truth<{ __castable::Probe::<dyn #parent>::INTERFACE }> as __castable::Inherit<dyn #parent>>::Ancestors<#tail>
        },
        _ => tail,
    });
    let listed = || options.implementors.iter().flat_map(|list| &list.0).rev();
    let implementors = listed().fold(quote!(()), |rest, first| quote!((#first, #rest)));
    let are_castable = listed().fold(
        quote!(()),
        |rest, first| quote!((__castable::Truth<{ __castable::Probe::<#first>::CASTABLE }>, #rest)),
    );
    declared.colon_token.get_or_insert_default();
    declared.supertraits.push(parse_quote!(#runtime::Concrete));
    declared.supertraits.push(parse_quote!(#lifter));
    quote! {
        #declared

        #runtime::pointers! { __lifter! { #visibility #lifter for #name } __castable_lift_box __castable_lift_rc __castable_lift_arc }

        const _: () = {
            use #runtime as __castable;
            use __castable::{NoInterface as _, fallbacks::*};

            impl __castable::Pointee for dyn #name {
                type Behind<__CastableP: __castable::Points> = __castable::TraitObject<__CastableP>;
            }

            #[doc(hidden)]
            impl<__CastableList> __castable::Interface for dyn #name
            where
                #implementors: __castable::Same<As = __CastableList>,
            {
                type Hash = #hash;
                type Ancestors<__CastableTail: __castable::Identity> = (#hash, #ancestors);
                type IsRoot = __castable::No;
                type Implementors = __CastableList;
                type AreCastable = #are_castable;
            }
        };
    }
}
