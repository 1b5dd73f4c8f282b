//! Reading options with darling, and going on after a mistake so that all are reported together.

use std::ops::Deref;

use darling::{FromMeta, ast::NestedMeta};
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

    /// The value, or else nothing, with the mistake noted.
    pub(crate) fn keep<T>(&mut self, result: syn::Result<T>) -> Option<T> {
        result.map_err(|error| self.0.push(error)).ok()
    }

    pub(crate) fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    pub(crate) fn into_tokens(self) -> TokenStream {
        self.0.into_iter().map(syn::Error::into_compile_error).collect()
    }

    /// Reads `lists` as one list of options, and returns those that are sound.
    ///
    /// darling gives nothing for a list with a mistake in it. The sound options are still needed, to find the
    /// mistakes that only show in combination, so each option is then added on its own.
    pub(crate) fn options<T: FromMeta + Default>(
        &mut self,
        lists: impl IntoIterator<Item = TokenStream>,
    ) -> T {
        let lists = lists.into_iter().filter_map(|list| self.keep(read_list.parse2(list)));
        let items: Vec<_> = lists.flatten().map(NestedMeta::Meta).collect();
        T::from_list(&items).unwrap_or_else(|mistakes| {
            self.0.push(mistakes.into());
            let (mut sound, mut options) = (Vec::new(), T::default());
            for item in items {
                sound.push(item);
                match T::from_list(&sound) {
                    Ok(more) => options = more,
                    Err(_) => drop(sound.pop()),
                }
            }
            options
        })
    }

    /// The contents of each `#[name(...)]` among `attributes`.
    pub(crate) fn lists(&mut self, attributes: &[syn::Attribute], name: &str) -> Vec<TokenStream> {
        let mut lists = Vec::new();
        for attribute in attributes.iter().filter(|attribute| attribute.path().is_ident(name)) {
            match &attribute.meta {
                Meta::List(list) => lists.push(list.tokens.clone()),
                other => self.add(
                    other.span(),
                    format!("expected options in parentheses: `#[{name}(...)]`"),
                ),
            }
        }
        lists
    }
}

/// Splits a list into its options. What follows `via =` or `error =` is a type, whose commas darling would take for the list's.
pub(crate) fn read_list(input: ParseStream<'_>) -> syn::Result<Punctuated<Meta, Token![,]>> {
    Punctuated::parse_terminated_with(input, |input| {
        let ahead = input.fork();
        if ahead.parse::<syn::Ident>().is_ok_and(|name| name == "via" || name == "error")
            && ahead.peek(Token![=])
        {
            let (path, eq_token, ty) =
                (input.parse()?, input.parse()?, input.parse::<syn::Type>()?);
            let value = Expr::Verbatim(quote::ToTokens::into_token_stream(ty));
            return Ok(Meta::NameValue(syn::MetaNameValue { path, eq_token, value }));
        }
        input.parse()
    })
}

pub(crate) fn name_of(meta: &Meta) -> String {
    quote::ToTokens::to_token_stream(meta.path()).to_string().replace(' ', "")
}

/// The value of an option, and where its name stands.
pub(crate) struct Placed<T> {
    value: T,
    span: Span,
}

impl<T> Placed<T> {
    pub(crate) fn span(&self) -> Span {
        self.span
    }
}

impl<T> Deref for Placed<T> {
    type Target = T;

    fn deref(&self) -> &T {
        &self.value
    }
}

impl<T: FromMeta> FromMeta for Placed<T> {
    fn from_meta(meta: &Meta) -> darling::Result<Self> {
        Ok(Self { value: T::from_meta(meta)?, span: meta.path().span() })
    }
}

/// An option, if it was given.
pub(crate) type Given<T> = Option<Placed<T>>;

/// Finds the span of an option.
pub(crate) fn at<T>(option: &Given<T>) -> Option<Span> {
    option.as_ref().map(Placed::span)
}

fn expected(meta: &Meta, form: &str) -> darling::Error {
    let hint = if form.is_empty() { ", with no value" } else { "" };
    darling::Error::custom(format!("expected `{}{form}`{hint}", name_of(meta))).with_span(meta)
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
        if let Meta::NameValue(pair) = meta
            && let Ok(value) = syn::parse2(quote::ToTokens::to_token_stream(ungrouped(&pair.value)))
        {
            return Ok(Self(value));
        }
        Err(expected(meta, &format!(" = {}", T::EXAMPLE)))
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
