//! The three forms of `cast!`.

use std::fmt::Display;

use proc_macro2::{Delimiter, Spacing, Span, TokenStream, TokenTree};
use quote::{ToTokens, quote};
use syn::{
    Error, Expr, ExprStruct, Token, Type,
    parse::{Parse, ParseStream, Parser},
};

use super::{matching::Match, record::RecordLiteral, unfinished::gap};

const FORMS: &str = "write `cast!(value => T)`, `cast!(value as T)` or `cast!(T(value))`";

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Form {
    Coerce,
    Check,
    Cast,
}

impl Form {
    pub(super) fn method(self) -> &'static str {
        match self {
            Self::Coerce => "coerce",
            Self::Check => "check",
            Self::Cast => "cast",
        }
    }
}

pub(super) enum Source {
    /// An expression, and whether `const` is in front of it.
    Value(Expr, bool),
    Record(RecordLiteral),
    Match(Match),
}

/// `[const] expression`, a record literal, or a `match` that ends in `..`.
impl Parse for Source {
    fn parse(input: ParseStream<'_>) -> syn::Result<Self> {
        Ok(if RecordLiteral::starts(input) {
            Self::Record(input.parse()?)
        } else if Match::starts(input) {
            Self::Match(input.parse()?)
        } else {
            let is_const = input.parse::<Option<Token![const]>>()?.is_some();
            Self::Value(input.parse()?, is_const)
        })
    }
}

impl Source {
    /// Statements that have the user's expressions in it.
    pub(super) fn mention(&self) -> TokenStream {
        match self {
            // What is called may be the target.
            Self::Value(Expr::Call(call), _) => mention(call.args.first()),
            Self::Value(Expr::Struct(literal), _) => mention(
                literal.fields.iter().map(|field| &field.expr).chain(literal.rest.as_deref()),
            ),
            Self::Value(value, _) => mention([value]),
            Self::Record(literal) => mention(literal.expressions()),
            Self::Match(arms) => arms.mention(),
        }
    }
}

/// Statements that have these expressions, and move nothing out of those that are places.
pub(super) fn mention<'a>(expressions: impl IntoIterator<Item = &'a Expr>) -> TokenStream {
    expressions.into_iter().map(|expression| quote!(let _ = #expression;)).collect()
}

pub(super) struct Cast {
    pub(super) form: Form,
    pub(super) source: Source,
    pub(super) target: Type,
    pub(super) rules: Option<Type>,
}

fn stream(tokens: &[TokenTree]) -> TokenStream {
    tokens.iter().cloned().collect()
}

/// A source, and a comma or not.
fn source(input: ParseStream<'_>) -> syn::Result<Source> {
    let source = input.parse()?;
    input.parse::<Option<Token![,]>>()?;
    if input.is_empty() {
        Ok(source)
    } else {
        Err(input
            .error("a cast takes one value; a rule set goes last, as in `cast!(T(value), Php)`"))
    }
}

/// `[, Rules] [,]`.
pub(super) fn rules(input: ParseStream<'_>) -> syn::Result<Option<Type>> {
    if input.is_empty() {
        return Ok(None);
    }
    if input.parse::<Option<Token![,]>>()?.is_none() {
        return Err(input.error("expected a comma and a rule set, or nothing more"));
    }
    let rules = if input.is_empty() { None } else { Some(input.parse()?) };
    input.parse::<Option<Token![,]>>()?;
    if input.is_empty() {
        Ok(rules)
    } else {
        Err(input.error("expected the name of one rule set, and nothing after it"))
    }
}

/// `value <operator> T [, Rules]`.
fn infix(
    form: Form,
    before: &[TokenTree],
    operator: &TokenTree,
    after: &[TokenTree],
) -> syn::Result<Cast> {
    let word = if form == Form::Coerce { "=>" } else { "as" };
    let (target, rules) = match after {
        [] => (no_type(operator.span(), format!("expected a type after `{word}`")), None),
        _ => {
            (|input: ParseStream<'_>| Ok((input.parse()?, rules(input)?))).parse2(stream(after))?
        }
    };
    let source = match before {
        [] => no_value(operator.span(), format!("expected a value before `{word}`")),
        _ => source.parse2(stream(before))?,
    };
    Ok(Cast { form, source, target, rules })
}

/// The error alone would count as `()`, and the compiler would go on to say that nothing converts to that.
fn no_type(place: Span, message: impl Display) -> Type {
    let error = gap(place, message);
    Type::Verbatim(quote!([(); #error]))
}

fn no_value(place: Span, message: impl Display) -> Source {
    Source::Value(Expr::Verbatim(gap(place, message)), false)
}

/// `T(value) [, Rules]`.
fn call(
    before: &[TokenTree],
    value: TokenStream,
    after: &[TokenTree],
    span: Span,
) -> syn::Result<Cast> {
    let target = syn::parse2(stream(before))
        .map_err(|_| Error::new_spanned(stream(before), format!("expected a type; {FORMS}")))?;
    let rules = rules.parse2(stream(after))?;
    let source = match value.is_empty() {
        true => no_value(span, "expected a value between the parentheses"),
        false => source.parse2(value)?,
    };
    Ok(Cast { form: Form::Cast, source, target, rules })
}

pub(super) fn parse(tokens: &[TokenTree]) -> syn::Result<Cast> {
    let arrow = tokens.windows(2).position(|pair| {
        matches!(pair, [TokenTree::Punct(equals), TokenTree::Punct(greater)]
            if equals.as_char() == '=' && equals.spacing() == Spacing::Joint && greater.as_char() == '>')
    });
    if let Some(at) = arrow {
        return infix(Form::Coerce, &tokens[..at], &tokens[at], &tokens[at + 2..]);
    }

    // An `as` may also be that of `<T as Trait>`, which is not top-level though no group says so.
    let mut first_error = None;
    for (at, token) in tokens.iter().enumerate().rev() {
        if matches!(token, TokenTree::Ident(word) if word == "as") {
            match infix(Form::Check, &tokens[..at], token, &tokens[at + 1..]) {
                Ok(cast) => return unambiguous(cast),
                Err(error) => first_error = first_error.or(Some(error)),
            }
        }
    }
    for (at, token) in tokens.iter().enumerate().skip(1).rev() {
        if let TokenTree::Group(group) = token
            && group.delimiter() == Delimiter::Parenthesis
        {
            match call(&tokens[..at], group.stream(), &tokens[at + 1..], group.span()) {
                Ok(cast) => return Ok(cast),
                Err(error) => first_error = first_error.or(Some(error)),
            }
        }
    }
    Err(first_error.unwrap_or_else(|| match syn::parse2::<ExprStruct>(stream(tokens)) {
        Ok(ExprStruct { path, .. }) => {
            let name = path.to_token_stream().to_string().replace(' ', "");
            Error::new_spanned(path, format!("the type of a record literal follows it: write `cast!({{ .. }} => {name})` or `cast!({name}({{ .. }}))`"))
        }
        Err(_) => Error::new_spanned(stream(tokens), format!("this is no cast; {FORMS}")),
    }))
}

/// Rust's own `as` binds more tightly than a binary operator, so a reader could take it either way.
fn unambiguous(cast: Cast) -> syn::Result<Cast> {
    let Source::Value(source @ (Expr::Binary(_) | Expr::Range(_) | Expr::Assign(_)), _) =
        &cast.source
    else {
        return Ok(cast);
    };
    let (source, target) = (source.to_token_stream(), cast.target.to_token_stream());
    let message = format!(
        "before `as`, a binary expression needs parentheses: write `cast!(({source}) as {target})`"
    );
    Err(Error::new_spanned(source, message))
}
