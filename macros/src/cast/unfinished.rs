//! Input that does not parse. An editor can complete and explain only the tokens that the expansion has.
//!
//! rust-analyzer expands a macro twice, once with a word put in at the cursor, and expects the two
//! expansions to be the same up to there.

use std::fmt::Display;

use proc_macro2::{Group, Ident, Spacing, Span, TokenStream, TokenTree};
use quote::quote;
use syn::{
    Expr, Token,
    parse::{ParseStream, Parser},
};

use super::parse::Source;

/// Stands in for the name that is missing after a `.` or a `::`. The compiler then finds no such item.
const GAP: &str = "__unfinished";

/// Stands in for a type or a value that is missing, and is the error about that. An editor does not complete
/// inside the call of a macro, so it is in a block.
pub(super) fn gap(place: Span, message: impl Display) -> TokenStream {
    let error = syn::Error::new(place, message).into_compile_error();
    quote!({ #error })
}

/// The next value of a list with commas, or a [`gap`] if its place is empty.
pub(super) fn value_or_gap(
    items: ParseStream<'_>,
    place: Span,
    message: &str,
) -> syn::Result<Expr> {
    if items.is_empty() || items.peek(Token![,]) {
        Ok(Expr::Verbatim(gap(place, message)))
    } else {
        items.parse()
    }
}

/// What `expand` makes of `tokens`, or else its error with as many of them as can be kept.
pub(super) fn expand(
    tokens: TokenStream,
    expand: impl Fn(TokenStream) -> syn::Result<TokenStream>,
) -> TokenStream {
    expand(tokens.clone()).unwrap_or_else(|_| {
        let filled = fill_gaps(tokens);
        expand(filled.clone()).unwrap_or_else(|error| {
            let error = error.into_compile_error();
            match first_source(filled) {
                Some(kept) => quote!({ if false { #kept } #error }),
                None => quote!({ if false { let _ = #error; } loop {} }),
            }
        })
    })
}

/// The user's expressions in the source that `tokens` start with.
fn first_source(tokens: TokenStream) -> Option<TokenStream> {
    let before_as = tokens.into_iter().take_while(|token| !is_word(token, "as"));
    let first =
        |input: ParseStream<'_>| Ok((input.parse::<Source>()?, input.parse::<TokenStream>()?));
    first.parse2(before_as.collect()).ok().map(|(source, _)| source.mention())
}

fn is_word(token: &TokenTree, word: &str) -> bool {
    matches!(token, TokenTree::Ident(name) if name == word)
}

fn fill_inside(token: &TokenTree) -> TokenTree {
    let TokenTree::Group(group) = token else { return token.clone() };
    let mut filled = Group::new(group.delimiter(), fill_gaps(group.stream()));
    filled.set_span(group.span());
    filled.into()
}

fn fill_gaps(tokens: TokenStream) -> TokenStream {
    let tokens: Vec<_> = tokens.into_iter().collect();
    let is_sign = |at: Option<usize>, sign| matches!(at.and_then(|at| tokens.get(at)), Some(TokenTree::Punct(punct)) if punct.as_char() == sign);
    let mut filled = TokenStream::new();
    for (at, token) in tokens.iter().enumerate() {
        filled.extend([fill_inside(token)]);
        let is_joined = at > 0
            && matches!(&tokens[at - 1], TokenTree::Punct(punct) if punct.spacing() == Spacing::Joint);
        let is_second = |sign| is_joined && is_sign(at.checked_sub(1), sign);
        let wants_name =
            is_sign(Some(at), '.') && !is_second('.') || is_sign(Some(at), ':') && is_second(':');
        let has_none = tokens.get(at + 1).is_none_or(|next| is_word(next, "as"))
            || [',', ';', '='].into_iter().any(|sign| is_sign(Some(at + 1), sign));
        if wants_name && has_none {
            filled.extend([TokenTree::from(Ident::new(GAP, token.span()))]);
        } else if has_none && (is_sign(Some(at), '&') || is_word(token, "mut")) {
            filled.extend(gap(token.span(), format_args!("expected a value after `{token}`")));
        }
    }
    filled
}
