//! `by_hand`: the lists of the types that it names, and the checks that the user's implementations exist.

use proc_macro2::{Ident, Span, TokenStream};
use quote::{ToTokens, format_ident, quote};
use syn::{Type, spanned::Spanned};

use super::concrete::concrete;
use super::{Output, boolean};
use crate::derive::options::Bridge;
use crate::derive::types::{bare, is_unsized};

impl Output<'_> {
    /// Implements `Handwritten`.
    pub(super) fn handwritten(&mut self, tag: &Ident) {
        let mut lists = [quote!(()), quote!(())];
        for pair in self.input.options.called() {
            let (entry, list) = (self.hand_pair(&pair), &mut lists[usize::from(pair.inward)]);
            *list = quote!((#entry, #list));
        }
        if self.input.options.called().next().is_some() {
            let [targets, sources] = lists;
            self.implement(
                quote!(Handwritten<#tag>),
                quote!(type Sources = #sources; type Targets = #targets;),
            );
        }
    }

    /// The shape of another type that an option names.
    pub(super) fn named_shape(&mut self, other: &Type) -> TokenStream {
        let fixed = concrete(self.input.syntax, other.to_token_stream(), "static");
        match syn::parse2(fixed.tokens) {
            Ok(ty) if !fixed.generic => self.shapes.unlinked(&ty),
            _ => self.shapes.unlinked(other),
        }
    }

    fn hand_pair(&mut self, pair: &Bridge<'_>) -> TokenStream {
        let syntax = self.input.syntax;
        let (other, by_ref) = match bare(pair.other) {
            Type::Reference(reference) if pair.inward && !is_unsized(&reference.elem) => {
                (&*reference.elem, true)
            }
            other => (other, pair.lends || !pair.inward && self.input.options.by_ref.is_some()),
        };
        let [own, written] =
            [quote!(Self), pair.other.to_token_stream()].map(|ty| concrete(syntax, ty, "static"));
        let shape = self.named_shape(other);
        // The implementation for a generic type may have bounds, so only a cast can tell whether it exists.
        let has_message = if own.generic {
            boolean(true)
        } else {
            let (own, written, borrow) =
                (own.tokens, written.tokens, by_ref.then(|| quote!(&'static)));
            let (source, target) =
                if pair.inward { (written, own) } else { (quote!(#borrow #own), written) };
            let (target, name) = (
                respan(&target, pair.other.span()),
                format_ident!("__CASTABLE_HAND_{}", self.tags),
            );
            self.tags += 1;
            let answer = match pair.fallible {
                true => {
                    quote!(__castable::has_message(|| __castable::try_from_error::<#source, #target, _>().__class().__display()))
                }
                false => quote!(__castable::has_from::<#source, #target>()),
            };
            self.items.extend(quote!(const #name: __castable::bool = #answer;));
            quote!(__castable::Answered<#name>)
        };
        let (by_ref, can_fail) = (boolean(by_ref), boolean(pair.fallible));
        quote!(__castable::HandPair<#shape, #by_ref, #can_fail, #has_message>)
    }
}

/// Generated tokens, shown at a place in the user's code.
fn respan(tokens: &TokenStream, place: Span) -> TokenStream {
    let moved = |mut token: proc_macro2::TokenTree| {
        token.set_span(token.span().located_at(place));
        token
    };
    tokens.clone().into_iter().map(moved).collect()
}
