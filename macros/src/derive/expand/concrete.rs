//! The user's types and expressions, for places where `Self` and generic parameters are out of scope.

use proc_macro2::{Group, Ident, TokenStream, TokenTree};
use quote::{ToTokens, quote};
use syn::{DeriveInput, GenericParam};

use crate::derive::types::is_named;

/// A type with nothing generic in it, for a probe.
#[derive(Default)]
pub(super) struct Concrete {
    pub(super) tokens: TokenStream,
    /// Whether it had a type or const parameter.
    pub(super) generic: bool,
    /// Whether it had an item of a type parameter, which no stand-in has.
    pub(super) projects: bool,
}

/// Replaces `Self` and the parameters of `syntax` in `tokens`, and their lifetimes with `lifetime`.
pub(super) fn concrete(syntax: &DeriveInput, tokens: TokenStream, lifetime: &str) -> Concrete {
    let tokens: Vec<_> = tokens.into_iter().collect();
    let is = |at: Option<usize>, c: char| matches!(at.and_then(|at| tokens.get(at)), Some(TokenTree::Punct(punct)) if punct.as_char() == c);
    let mut result = Concrete::default();
    for (at, token) in tokens.iter().enumerate() {
        let mut nested = |tokens| {
            let inner = concrete(syntax, tokens, lifetime);
            (result.generic, result.projects) =
                (result.generic || inner.generic, result.projects || inner.projects);
            inner.tokens
        };
        let has_item = is(Some(at + 1), ':') && is(Some(at + 2), ':');
        let replaced = match token {
            TokenTree::Group(group) => {
                let mut inner = Group::new(group.delimiter(), nested(group.stream()));
                inner.set_span(group.span());
                inner.into_token_stream()
            }
            TokenTree::Ident(name) if is(at.checked_sub(1), '\'') => {
                let declared = name == "_"
                    || syntax
                        .generics
                        .lifetimes()
                        .any(|parameter| parameter.lifetime.ident == *name);
                if declared {
                    Ident::new(lifetime, proc_macro2::Span::call_site())
                } else {
                    name.clone()
                }
                .into_token_stream()
            }
            TokenTree::Ident(name) if name == "Self" => {
                let (own, arguments) = (&syntax.ident, syntax.generics.split_for_impl().1);
                let own = nested(quote!(#own #arguments));
                if has_item { quote!(<#own>) } else { own }
            }
            TokenTree::Ident(name) if !is(at.checked_sub(1), ':') => match stand_in(syntax, name) {
                Some(stand_in) => {
                    result.generic = true;
                    result.projects |= has_item
                        || matches!(tokens.get(at + 1), Some(TokenTree::Ident(word)) if word == "as");
                    stand_in
                }
                None => name.to_token_stream(),
            },
            other => other.to_token_stream(),
        };
        result.tokens.extend(replaced);
    }
    result
}

fn stand_in(syntax: &DeriveInput, name: &Ident) -> Option<TokenStream> {
    syntax.generics.params.iter().find_map(|parameter| match parameter {
        GenericParam::Type(parameter) if parameter.ident == *name => Some(quote!(__castable::u8)),
        GenericParam::Const(parameter)
            if parameter.ident == *name && is_named(&parameter.ty, "bool") =>
        {
            Some(quote!(false))
        }
        GenericParam::Const(parameter)
            if parameter.ident == *name && is_named(&parameter.ty, "char") =>
        {
            Some(quote!('a'))
        }
        GenericParam::Const(parameter) if parameter.ident == *name => Some(quote!(1)),
        _ => None,
    })
}
