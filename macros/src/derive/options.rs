//! What may stand in `#[cast(...)]`.

use darling::FromMeta;
use proc_macro2::TokenStream;
use quote::{ToTokens, quote};
use syn::{
    ExprClosure, ExprPath, LitInt, LitStr, Member, Path, Token, Type,
    parse::{Parse, ParseStream},
};

use super::case::Case;
use super::others::{Braces, Others};
use super::types::{bare, is_unsized};
use crate::meta::{Assigned, Given, List, MaybeValue, Placed, Value, Word};

#[derive(Default, FromMeta)]
pub(super) struct TypeOptions {
    pub(super) rename_all: Given<Case>,
    pub(super) ignore_case: Given<Word>,
    pub(super) default: Given<Word>,
    pub(super) deny_unused: Given<Word>,
    pub(super) ignore: Given<List<Member>>,
    pub(super) transparent: Given<Word>,
    pub(super) flags: Given<Word>,
    pub(super) union: Given<Word>,
    pub(super) source_only: Given<Word>,
    pub(super) target_only: Given<Word>,
    pub(super) validate: Given<Value<ExprPath>>,
    pub(super) by_ref: Given<Word>,
    pub(super) tag: Given<Value<LitStr>>,
    pub(super) content: Given<Value<LitStr>>,
    pub(super) serde: Given<Word>,
    pub(super) lacks: Given<List<Member>>,
    pub(super) error: Given<Value<Type>>,
    #[darling(multiple)]
    pub(super) from: Vec<Placed<Others>>,
    #[darling(multiple)]
    pub(super) into: Vec<Placed<Others>>,
    #[darling(multiple)]
    pub(super) try_from: Vec<Placed<Others>>,
    #[darling(multiple)]
    pub(super) try_into: Vec<Placed<Others>>,
    #[darling(multiple)]
    pub(super) by_hand: Vec<Placed<ByHand>>,
    #[darling(rename = "crate")]
    pub(super) krate: Given<Value<Path>>,
}

/// The std traits that the user implements.
#[derive(Default, FromMeta)]
pub(super) struct ByHand {
    #[darling(multiple)]
    pub(super) from: Vec<Placed<List<Type>>>,
    #[darling(multiple)]
    pub(super) into: Vec<Placed<List<Type>>>,
    #[darling(multiple)]
    pub(super) try_from: Vec<Placed<List<Type>>>,
    #[darling(multiple)]
    pub(super) try_into: Vec<Placed<List<Type>>>,
}

/// One of the std traits that a type asks for.
pub(super) struct Bridge<'a> {
    pub(super) other: &'a Type,
    /// Whether the other type is the source.
    pub(super) inward: bool,
    pub(super) fallible: bool,
    /// Whether this type is the source, and is borrowed because `&` stands in front of the other.
    pub(super) lends: bool,
    /// The fields that the other type does not have.
    pub(super) lacks: &'a [Member],
    /// Its further fields. A source needs no values for those.
    pub(super) braces: Option<&'a Braces>,
}

impl<'a> Bridge<'a> {
    fn new(other: &'a Type, (inward, fallible): (bool, bool)) -> Self {
        let (other, lends) = match bare(other) {
            Type::Reference(lent)
                if !inward && lent.lifetime.is_none() && !is_unsized(&lent.elem) =>
            {
                (&*lent.elem, true)
            }
            _ => (other, false),
        };
        Self { other, inward, fallible, lends, lacks: &[], braces: None }
    }

    /// What two entries share if their impls would conflict.
    pub(super) fn key(&self, options: &TypeOptions) -> (String, bool, bool) {
        (
            self.other.to_token_stream().to_string(),
            self.inward,
            self.lends && options.by_ref.is_none(),
        )
    }
}

/// Whether `from`, `into`, `try_from` and `try_into` are inward, and whether they can fail.
const WAYS: [(bool, bool); 4] = [(true, false), (false, false), (true, true), (false, true)];

impl TypeOptions {
    /// The traits that the derive implements.
    pub(super) fn bridges(&self) -> impl Iterator<Item = Bridge<'_>> {
        let ways = [&self.from, &self.into, &self.try_from, &self.try_into].into_iter().zip(WAYS);
        ways.flat_map(|(lists, way)| lists.iter().map(move |list| (list, way))).flat_map(
            |(list, way)| {
                list.types.iter().map(move |(other, braces)| Bridge {
                    lacks: &list.lacks,
                    braces: braces.as_ref().filter(|_| !way.0),
                    ..Bridge::new(other, way)
                })
            },
        )
    }

    /// The traits that the user implements.
    pub(super) fn handwritten(&self) -> impl Iterator<Item = Bridge<'_>> {
        let ways = self.by_hand.iter().flat_map(|own| {
            [&own.from, &own.into, &own.try_from, &own.try_into].into_iter().zip(WAYS)
        });
        ways.flat_map(|(lists, way)| {
            lists.iter().flat_map(|list| &list.0).map(move |other| Bridge::new(other, way))
        })
    }

    /// The traits that a cast has to call: the user's own, and those that have the values of braces in them.
    pub(super) fn called(&self) -> impl Iterator<Item = Bridge<'_>> {
        self.handwritten().chain(self.bridges().filter(|bridge| bridge.braces.is_some()))
    }

    /// Whether a cast has to call a trait whose source is another type, or else one whose source is this.
    pub(super) fn has_handwritten(&self, inward: bool) -> bool {
        self.called().any(|pair| pair.inward == inward)
    }
}

#[derive(Default, FromMeta)]
pub(super) struct FieldOptions {
    pub(super) matches: Given<Value<Member>>,
    pub(super) rename: Given<Value<LitStr>>,
    #[darling(multiple)]
    pub(super) alias: Vec<Placed<Value<LitStr>>>,
    pub(super) default: Given<MaybeValue>,
    pub(super) skip: Given<Word>,
    pub(super) opaque: Given<Word>,
    pub(super) flatten: Given<Word>,
    pub(super) with: Given<Value<ExprClosure>>,
    pub(super) try_with: Given<Value<ExprClosure>>,
    pub(super) rules: Given<Value<Path>>,
    pub(super) via: Given<Value<Type>>,
    pub(super) or_default: Given<Word>,
    pub(super) no_patch: Given<Word>,
}

#[derive(Default, FromMeta)]
pub(super) struct VariantOptions {
    pub(super) matches: Given<Value<Member>>,
    pub(super) rename: Given<Value<LitStr>>,
    #[darling(multiple)]
    pub(super) alias: Vec<Placed<Value<Alias>>>,
    pub(super) rename_all: Given<Case>,
    pub(super) other: Given<Word>,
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
