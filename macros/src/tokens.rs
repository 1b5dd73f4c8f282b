//! The user's tokens, made fit to be written out again.

use proc_macro2::{Delimiter, Group, Spacing, Span, TokenStream, TokenTree};
use syn::{Expr, Type};

/// Puts parentheses where `macro_rules!` grouped something invisibly and the grouping matters.
///
/// The compiler ignores an invisible group that has passed through a procedural macro, so
/// `$e * 2` with `n + 2` would become `n + 2 * 2`.
pub(crate) fn keep_grouping(tokens: TokenStream) -> TokenStream {
    regrouped(&tokens).unwrap_or(tokens)
}

/// The tokens with such parentheses, or nothing if no parentheses are needed, as in most code.
fn regrouped(tokens: &TokenStream) -> Option<TokenStream> {
    let mut trees: Vec<_> = tokens.clone().into_iter().collect();
    let mut changed = false;
    for at in 0..trees.len() {
        let TokenTree::Group(group) = &trees[at] else { continue };
        let (stream, inner) = (group.stream(), regrouped(&group.stream()));
        let (delimiter, span) = match group.delimiter() {
            Delimiter::None if would_regroup(&trees[..at], &stream, &trees[at + 1..]) => {
                // As generated code, so that no lint finds them needless.
                (Delimiter::Parenthesis, Span::call_site().located_at(group.span()))
            }
            _ if inner.is_none() => continue,
            delimiter => (delimiter, group.span()),
        };
        let mut group = Group::new(delimiter, inner.unwrap_or(stream));
        group.set_span(span);
        (trees[at], changed) = (group.into(), true);
    }
    changed.then(|| trees.into_iter().collect())
}

fn punctuation(token: &TokenTree) -> Option<(char, Spacing)> {
    if let TokenTree::Punct(mark) = token { Some((mark.as_char(), mark.spacing())) } else { None }
}

/// Whether the tokens on either side would bind to a part of `fragment` rather than to all of it.
fn would_regroup(before: &[TokenTree], fragment: &TokenStream, after: &[TokenTree]) -> bool {
    let mark = |at: usize| after.get(at).and_then(punctuation);
    let follows = |wanted| matches!(after.first(), Some(TokenTree::Group(next)) if next.delimiter() == wanted);
    let postfix = follows(Delimiter::Parenthesis)
        || follows(Delimiter::Bracket)
        || matches!(mark(0), Some(('.', Spacing::Alone) | ('?', _)));
    let bound_after = match (mark(0), mark(1)) {
        (Some((',' | ';' | '#', _)), _) | (Some(('=', Spacing::Joint)), Some(('>', _))) => false,
        (Some(_), _) => true,
        (None, _) => {
            postfix || matches!(after.first(), Some(TokenTree::Ident(word)) if word == "as")
        }
    };
    let mut marks = before.iter().rev().map(punctuation);
    let bound_before = match (marks.next(), marks.next().flatten()) {
        (Some(Some(('=', _))), Some(('=' | '!' | '<' | '>', Spacing::Joint))) => true,
        (Some(Some(('>', _))), Some(('=', Spacing::Joint))) => false,
        (Some(Some((mark, _))), _) => !matches!(mark, ',' | ';' | ':' | '='),
        // A keyword or a lifetime, unless a statement ended there.
        (Some(None), _) => matches!(before.last(), Some(TokenTree::Ident(_))),
        (None, _) => false,
    };
    if !bound_before && !bound_after {
        return false;
    }
    match syn::parse2(fragment.clone()) {
        Ok(Expr::Unary(_) | Expr::Reference(_) | Expr::RawAddr(_) | Expr::Lit(_)) => {
            postfix && fragment.to_string().starts_with(['-', '!', '*', '&'])
        }
        Ok(Expr::Field(_)) => follows(Delimiter::Parenthesis),
        // At the start of a statement, these would end it.
        Ok(
            Expr::Block(_)
            | Expr::Const(_)
            | Expr::Unsafe(_)
            | Expr::Loop(_)
            | Expr::Match(_)
            | Expr::If(_),
        ) => bound_after && !bound_before,
        Ok(expression) => matches!(
            expression,
            Expr::Assign(_)
                | Expr::Binary(_)
                | Expr::Break(_)
                | Expr::Cast(_)
                | Expr::Closure(_)
                | Expr::Range(_)
                | Expr::Return(_)
                | Expr::Struct(_)
        ),
        Err(_) => match syn::parse2(fragment.clone()) {
            Ok(Type::TraitObject(object)) => object.bounds.len() > 1,
            Ok(Type::ImplTrait(opaque)) => opaque.bounds.len() > 1,
            _ => false,
        },
    }
}

/// Marks every name as written by the derive, where it stands.
///
/// The compiler does not warn of a deprecated item that a derive names. An `allow` would do the
/// same, but is an error under the user's `forbid`.
pub(crate) fn as_derived(tokens: TokenStream) -> TokenStream {
    // These would change their meaning: all but the first are names in some edition.
    const KEPT: [&str; 6] = ["$crate", "async", "await", "dyn", "gen", "try"];
    let mark = |token| match token {
        TokenTree::Group(group) => {
            let mut marked = Group::new(group.delimiter(), as_derived(group.stream()));
            marked.set_span(group.span());
            marked.into()
        }
        TokenTree::Ident(mut name) if !KEPT.contains(&&*name.to_string()) => {
            name.set_span(Span::call_site().located_at(name.span()));
            name.into()
        }
        other => other,
    };
    tokens.into_iter().map(mark).collect()
}

/// Nests items in pairs, so that the depth of a proof about them is logarithmic.
pub(crate) fn tree(items: &[TokenStream]) -> TokenStream {
    match items {
        [] => quote::quote!(()),
        [only] => only.clone(),
        _ => {
            let (left, right) = items.split_at(items.len() / 2);
            let (left, right) = (tree(left), tree(right));
            quote::quote!((#left, #right))
        }
    }
}
