//! Reading options with darling, and going on after a mistake so that all are reported together.

use darling::{FromMeta, ast::NestedMeta, util::SpannedValue};
use proc_macro2::{Span, TokenStream};
use syn::{
    Expr, Meta, Token,
    parse::{Parse, ParseStream, Parser},
    punctuated::Punctuated,
    spanned::Spanned,
};

/// The mistakes found so far.
#[derive(Default)]
pub(crate) struct Errors(Vec<syn::Error>);

impl Errors {
    pub(crate) fn add(&mut self, span: Span, message: impl std::fmt::Display) {
        self.0.push(syn::Error::new(span, message));
    }

    pub(crate) fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    pub(crate) fn into_tokens(self) -> TokenStream {
        self.0.into_iter().map(syn::Error::into_compile_error).collect()
    }

    /// Reads `lists` as one list of options, and returns those that are sound.
    pub(crate) fn options<T: FromMeta + Default>(
        &mut self,
        lists: impl IntoIterator<Item = TokenStream>,
    ) -> T {
        let mut items = Vec::new();
        for list in lists {
            match read_list.parse2(list) {
                Ok(more) => items.extend(more),
                Err(error) => self.0.push(error),
            }
        }
        if items.is_empty() {
            return T::default();
        }
        if let Ok(options) = T::from_list(&items) {
            return options;
        }
        let mut sound = Vec::new();
        for item in items {
            sound.push(item);
            if let Err(mistakes) = T::from_list(&sound) {
                let span = sound.pop().span();
                for mistake in mistakes.flatten() {
                    let message = mistake.to_string();
                    let message =
                        message.rsplit_once(" at ").map_or(&*message, |(message, _place)| message);
                    let message = message
                        .replace("Unknown field:", "unknown option")
                        .replace("Duplicate field", "repeated option");
                    self.add(mistake.explicit_span().unwrap_or(span), message);
                }
            }
        }
        T::from_list(&sound).unwrap_or_default()
    }

    /// The options in the `#[cast(...)]`s among `attributes`.
    pub(crate) fn attributes<T: FromMeta + Default>(&mut self, attributes: &[syn::Attribute]) -> T {
        let mut lists = Vec::new();
        for attribute in attributes.iter().filter(|attribute| attribute.path().is_ident("cast")) {
            match &attribute.meta {
                Meta::List(list) => lists.push(list.tokens.clone()),
                other => self.add(other.span(), "expected options in parentheses: `#[cast(...)]`"),
            }
        }
        self.options(lists)
    }
}

/// Reads options as darling would, but that a type follows `via =`, which is no expression.
fn read_list(input: ParseStream<'_>) -> syn::Result<Punctuated<NestedMeta, Token![,]>> {
    Punctuated::parse_terminated_with(input, |input| {
        let ahead = input.fork();
        if ahead.parse::<syn::Ident>().is_ok_and(|name| name == "via") && ahead.peek(Token![=]) {
            let (path, eq_token, ty) =
                (input.parse()?, input.parse()?, input.parse::<syn::Type>()?);
            let value = Expr::Verbatim(quote::ToTokens::into_token_stream(ty));
            return Ok(NestedMeta::Meta(Meta::NameValue(syn::MetaNameValue {
                path,
                eq_token,
                value,
            })));
        }
        input.parse()
    })
}

/// An option, if it was given, with the span of its name.
pub(crate) type Given<T> = Option<SpannedValue<T>>;

/// Finds the span of an option.
pub(crate) fn at<T>(option: &Given<T>) -> Option<Span> {
    option.as_ref().map(SpannedValue::span)
}

fn expected(meta: &Meta, form: &str) -> darling::Error {
    let name = meta.path().get_ident().map(ToString::to_string).unwrap_or_default();
    darling::Error::custom(format!(
        "expected `{name}{form}`{}",
        if form.is_empty() { ", with no value" } else { "" }
    ))
    .with_span(meta)
}

/// `name`, with no value.
pub(crate) struct Word;

impl FromMeta for Word {
    fn from_meta(meta: &Meta) -> darling::Result<Self> {
        if let Meta::Path(_) = meta { Ok(Self) } else { Err(expected(meta, "")) }
    }
}

/// What may stand after `=` in an option.
pub(crate) trait Assigned: Parse {
    /// An example, for the message when something else stands there.
    const EXAMPLE: &'static str;
}

/// `name = value`. Unlike darling's own types, it does not read a string as code.
pub(crate) struct Value<T>(pub(crate) T);

impl<T: Assigned> FromMeta for Value<T> {
    fn from_meta(meta: &Meta) -> darling::Result<Self> {
        match meta {
            Meta::NameValue(pair)
                if let Ok(value) =
                    syn::parse2(quote::ToTokens::to_token_stream(ungrouped(&pair.value))) =>
            {
                Ok(Self(value))
            }
            _ => Err(expected(meta, &format!(" = {}", T::EXAMPLE))),
        }
    }
}

/// Sees through the invisible group that `macro_rules!` puts around an expression.
pub(crate) fn ungrouped(mut expression: &Expr) -> &Expr {
    while let Expr::Group(group) = expression {
        expression = &group.expr;
    }
    expression
}

impl Assigned for syn::LitStr {
    const EXAMPLE: &'static str = "\"text\"";
}

impl Assigned for syn::Path {
    const EXAMPLE: &'static str = "some::path";
}

impl Assigned for syn::Type {
    const EXAMPLE: &'static str = "Type";
}

impl Assigned for syn::ExprPath {
    const EXAMPLE: &'static str = "some::function";
}

impl Assigned for syn::Member {
    const EXAMPLE: &'static str = "name";
}

impl Assigned for syn::ExprClosure {
    const EXAMPLE: &'static str = "|field: Type| ...";
}

/// `name`, or `name = expression`.
pub(crate) struct MaybeValue(pub(crate) Option<Expr>);

impl FromMeta for MaybeValue {
    fn from_meta(meta: &Meta) -> darling::Result<Self> {
        match meta {
            Meta::Path(_) => Ok(Self(None)),
            Meta::NameValue(pair) => Ok(Self(Some(pair.value.clone()))),
            Meta::List(_) => Err(expected(meta, " = value")),
        }
    }
}

/// `name(one, two)`.
pub(crate) struct List<T>(pub(crate) Vec<T>);

impl<T: Parse> FromMeta for List<T> {
    fn from_meta(meta: &Meta) -> darling::Result<Self> {
        match meta {
            Meta::List(list) if !list.tokens.is_empty() => Ok(Self(
                list.parse_args_with(Punctuated::<T, syn::Token![,]>::parse_terminated)?
                    .into_iter()
                    .collect(),
            )),
            _ => Err(expected(meta, "(...)")),
        }
    }
}

/// The path of the runtime's hidden module.
pub(crate) fn runtime(option: &Given<Value<syn::Path>>) -> TokenStream {
    match option {
        Some(path) => {
            let path = &path.0;
            quote::quote!(#path::__private)
        }
        None => quote::quote!(::castable::__private),
    }
}

/// A name without `r#`, or a position.
pub(crate) fn plain(member: &syn::Member) -> String {
    match member {
        syn::Member::Named(name) => syn::ext::IdentExt::unraw(name).to_string(),
        syn::Member::Unnamed(position) => position.index.to_string(),
    }
}
