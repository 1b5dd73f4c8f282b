//! What may stand in `#[cast(...)]`.

use proc_macro2::TokenStream;
use quote::{ToTokens, quote};
use syn::{
    ExprClosure, ExprPath, LitInt, LitStr, Member, Path, Token, Type,
    parse::{Parse, ParseStream},
};

use super::case::Case;
use super::model::{bare, is_unsized};
use crate::meta::{
    Assigned, FromMeta, Given, List, MaybeValue, Options, Placed, Value, Word, options, read_list,
};

options! {
    pub(super) struct TypeOptions {
        rename_all: Given<Case>,
        ignore_case: Given<Word>,
        default: Given<Word>,
        deny_unused: Given<Word>,
        ignore: Given<List<Member>>,
        transparent: Given<Word>,
        flags: Given<Word>,
        union: Given<Word>,
        source_only: Given<Word>,
        target_only: Given<Word>,
        validate: Given<Value<ExprPath>>,
        by_ref: Given<Word>,
        tag: Given<Value<LitStr>>,
        content: Given<Value<LitStr>>,
        serde: Given<Word>,
        from: Vec<Placed<List<Type>>>,
        into: Vec<Placed<List<Type>>>,
        try_from: Vec<Placed<List<Type>>>,
        try_into: Vec<Placed<List<Type>>>,
        by_hand: Vec<Placed<ByHand>>,
        krate as "crate": Given<Value<Path>>,
    }
}

options! {
    /// The std traits that the user implements.
    pub(super) struct ByHand {
        from: Vec<Placed<List<Type>>>,
        into: Vec<Placed<List<Type>>>,
        try_from: Vec<Placed<List<Type>>>,
        try_into: Vec<Placed<List<Type>>>,
    }
}

impl FromMeta for ByHand {
    fn from_meta(meta: &syn::Meta) -> syn::Result<Self> {
        let mut own = Self::default();
        meta.require_list()?
            .parse_args_with(read_list)?
            .iter()
            .try_for_each(|entry| own.set(entry))?;
        Ok(own)
    }
}

/// One of the std traits that a type asks for.
pub(super) struct Bridge<'a> {
    pub(super) other: &'a Type,
    /// Whether the other type is the source.
    pub(super) inward: bool,
    pub(super) fallible: bool,
    /// Whether this type is the source, and is borrowed because `&` stands in front of the other.
    pub(super) lends: bool,
}

impl Bridge<'_> {
    /// What two entries share if their impls would conflict.
    pub(super) fn key(&self, options: &TypeOptions) -> (String, bool, bool) {
        (
            self.other.to_token_stream().to_string(),
            self.inward,
            self.lends && options.by_ref.is_none(),
        )
    }
}

/// The entries of `from`, `into`, `try_from` and `try_into`.
fn bridges(lists: [&Vec<Placed<List<Type>>>; 4]) -> impl Iterator<Item = Bridge<'_>> {
    let ways = [(true, false), (false, false), (true, true), (false, true)];
    lists.into_iter().zip(ways).flat_map(|(lists, (inward, fallible))| {
        lists.iter().flat_map(|list| &list.0).map(move |other| match bare(other) {
            Type::Reference(lent)
                if !inward && lent.lifetime.is_none() && !is_unsized(&lent.elem) =>
            {
                Bridge { other: &lent.elem, inward, fallible, lends: true }
            }
            _ => Bridge { other, inward, fallible, lends: false },
        })
    })
}

impl TypeOptions {
    /// The traits that the derive implements.
    pub(super) fn bridges(&self) -> impl Iterator<Item = Bridge<'_>> {
        bridges([&self.from, &self.into, &self.try_from, &self.try_into])
    }

    /// Those that the user does.
    pub(super) fn handwritten(&self) -> impl Iterator<Item = Bridge<'_>> {
        self.by_hand
            .iter()
            .flat_map(|own| bridges([&own.from, &own.into, &own.try_from, &own.try_into]))
    }

    /// Whether the user implements one whose source is another type, or else one whose source is this.
    pub(super) fn has_handwritten(&self, inward: bool) -> bool {
        self.handwritten().any(|pair| pair.inward == inward)
    }
}

options! {
    pub(super) struct FieldOptions {
        matches: Given<Value<Member>>,
        rename: Given<Value<LitStr>>,
        alias: Vec<Placed<Value<LitStr>>>,
        default: Given<MaybeValue>,
        skip: Given<Word>,
        opaque: Given<Word>,
        flatten: Given<Word>,
        with: Given<Value<ExprClosure>>,
        try_with: Given<Value<ExprClosure>>,
        rules: Given<Value<Path>>,
        via: Given<Value<Type>>,
        or_default: Given<Word>,
        no_patch: Given<Word>,
    }
}

options! {
    pub(super) struct VariantOptions {
        matches: Given<Value<Member>>,
        rename: Given<Value<LitStr>>,
        alias: Vec<Placed<Value<Alias>>>,
        rename_all: Given<Case>,
        other: Given<Word>,
    }
}

/// One more spelling or number that a variant accepts.
pub(super) enum Alias {
    Text(LitStr),
    /// An integer literal, which may be negative.
    Number(TokenStream),
}

impl Parse for Alias {
    fn parse(input: ParseStream<'_>) -> syn::Result<Self> {
        if input.peek(LitStr) {
            return input.parse().map(Self::Text);
        }
        let (sign, number): (Option<Token![-]>, LitInt) = (input.parse()?, input.parse()?);
        Ok(Self::Number(quote!(#sign #number)))
    }
}

impl Assigned for Alias {
    const EXAMPLE: &'static str = "\"text\"` or `alias = 3";
}

impl VariantOptions {
    pub(super) fn spellings(&self) -> impl Iterator<Item = &LitStr> {
        self.alias
            .iter()
            .filter_map(|alias| if let Alias::Text(text) = &alias.0 { Some(text) } else { None })
    }

    pub(super) fn numbers(&self) -> impl Iterator<Item = &TokenStream> {
        self.alias.iter().filter_map(|alias| {
            if let Alias::Number(number) = &alias.0 { Some(number) } else { None }
        })
    }
}
