//! `patch!` and `try_patch!`.

use proc_macro2::{Ident, TokenStream};
use quote::{ToTokens, quote, quote_spanned};
use syn::{
    Error, Expr, Token, UnOp,
    parse::{ParseStream, Parser},
    spanned::Spanned,
};

use super::{at, literal::Literal, local, parse, record::RecordLiteral, step, unfinished};

enum Changes {
    Value(Expr),
    Record(RecordLiteral),
}

/// Whether an expression only names a place, or borrows one, so that it can be written twice.
fn is_place(expression: &Expr) -> bool {
    match expression {
        Expr::Path(_) => true,
        Expr::Field(field) => is_place(&field.base),
        Expr::Group(inner) => is_place(&inner.expr),
        Expr::Paren(inner) => is_place(&inner.expr),
        Expr::Reference(inner) => is_place(&inner.expr),
        Expr::Unary(inner) => matches!(inner.op, UnOp::Deref(_)) && is_place(&inner.expr),
        _ => false,
    }
}

pub(crate) fn patch(input: TokenStream) -> TokenStream {
    let mut tokens = input.into_iter();
    let (krate, name) = (tokens.next(), tokens.next().to_token_stream().to_string());
    unfinished::expand(tokens.collect(), |tokens| expand(quote!(#krate::__private), &name, tokens))
}

fn expand(runtime: TokenStream, name: &str, tokens: TokenStream) -> syn::Result<TokenStream> {
    let parts = |input: ParseStream<'_>| {
        let usage = format!("expected a target and its changes: `{name}!(&mut value, changes)`");
        let target = unfinished::value_or_gap(input, input.span(), &usage)?;
        if input.parse::<Option<Token![,]>>()?.is_none() {
            return Err(Error::new(input.span(), &usage));
        }
        let span = input.span();
        let changes = if RecordLiteral::starts(input) {
            Changes::Record(input.parse()?)
        } else {
            Changes::Value(unfinished::value_or_gap(input, span, &usage)?)
        };
        Ok((target, changes, span, parse::rules(input)?))
    };
    let (target, changes, span, rules) = parts.parse2(tokens)?;
    let rules = rules.map_or_else(|| quote!(#runtime::Exact), ToTokens::into_token_stream);

    // A place is borrowed only once the changes are there, so that they can read it.
    let held = local("target", target.span());
    let place = if is_place(&target) { target.to_token_stream() } else { held.to_token_stream() };
    let (kind, method) = (local("kind", target.span()), Ident::new(name, span));
    let argument = step(&runtime, "patched", at(&target), quote_spanned!(at(&target)=> (#place)));
    let finish = quote!(#method(#argument));
    let call = match changes {
        Changes::Record(literal) => {
            let start =
                step(&runtime, "target_like", at(&target), quote_spanned!(at(&target)=> (#kind)));
            literal.expand(&runtime, &start, &rules, &finish)
        }
        Changes::Value(value) => {
            let value = Literal::of(&value)?
                .map_or_else(|| value.to_token_stream(), |literal| literal.typed());
            quote!(#runtime::changes::<#rules, _, _>(#kind, #value).#finish)
        }
    };
    let call = quote!(match (#runtime::type_of(#argument),) { (#kind,) => #call });
    Ok(if is_place(&target) { call } else { quote!(match (#target,) { (#held,) => #call }) })
}
