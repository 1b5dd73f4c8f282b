//! `lacks`, and the braces of `into(P { .. })`. The runtime's `gaps` and `braces` modules explain the code.

use proc_macro2::TokenStream;
use quote::{ToTokens, format_ident, quote, quote_spanned};
use syn::{Member, Type, spanned::Spanned};

use super::Output;
use crate::derive::model::{Body, Input, between_types, plain};
use crate::derive::options::Bridge;
use crate::derive::others::Braces;
use crate::derive::types::bare;
use crate::key::{self, Key};
use crate::tokens::tree;

/// The name under which the other type would have the field or the parameter that `member` names.
fn wanted(input: &Input<'_>, member: &Member) -> String {
    let Body::Struct(record) = &input.body else { return between_types(member) };
    let field = record
        .active()
        .find(|field| field.closure().is_none() && field.names.declared == plain(member));
    field.map_or_else(|| between_types(member), |field| field.names.wanted.clone())
}

fn gaps(names: impl Iterator<Item = String>) -> TokenStream {
    let each = names.map(|name| Key::new(&name).leaf_in(&quote!(__castable::), &quote!(())));
    tree(&each.map(|leaf| quote!((#leaf,))).collect::<Vec<_>>())
}

impl Output<'_> {
    /// The last facts of a struct's `Options`, if the struct or one of its sources has gaps.
    pub(super) fn gaps(&mut self) -> Option<TokenStream> {
        let (input, mut sources) = (self.input, None);
        for bridge in
            input.options.bridges().filter(|bridge| bridge.inward && !bridge.lacks.is_empty())
        {
            let other = match bare(bridge.other) {
                Type::Reference(reference) => &*reference.elem,
                other => other,
            };
            let (shape, gaps) = (
                self.named_shape(other),
                gaps(bridge.lacks.iter().map(|member| wanted(input, member))),
            );
            let rest = sources.unwrap_or(quote!(()));
            sources = Some(quote!(((#shape, #gaps), #rest)));
        }
        let own = input.options.lacks.as_ref().map(|list| gaps(list.0.iter().map(between_types)));
        (own.is_some() || sources.is_some()).then(|| {
            let (own, sources) = (own.unwrap_or(quote!(())), sources.unwrap_or(quote!(())));
            quote!(__castable::Yes, #own, #sources)
        })
    }
}

/// Statements of a constant, which fail if the derived type `other` has a field that it should lack, or the reverse.
pub(super) fn checks(input: &Input<'_>, bridge: &Bridge<'_>, other: &TokenStream) -> TokenStream {
    let name = bridge.other.to_token_stream().to_string().replace([' ', '&'], "");
    let further: Vec<_> =
        bridge.braces.iter().flat_map(|braces| &braces.fields).map(|field| &field.member).collect();
    let check = |member: &Member, condition: TokenStream, message: String| {
        let fail = quote_spanned!(member.span()=> __castable::panic!("{}", #message));
        quote!(if #condition { #fail })
    };
    let lacked = bridge.lacks.iter().filter_map(|member| {
        let field = wanted(input, member);
        let (hash, message) = (
            key::hash(&field),
            format!("`{name}` has the field `{field}`; remove it from `lacks`"),
        );
        let is_replaced =
            !bridge.inward && further.iter().any(|member| between_types(member) == field);
        (!is_replaced).then(|| {
            check(member, quote!(__castable::FieldProbe::<#other, #hash>::IS_MATCHED), message)
        })
    });
    let given = further.iter().map(|member| {
        let (hash, message) = (key::hash(&plain(member)), format!("`{name}` has no field `{}` that a cast can write", plain(member)));
        check(member, quote!(__castable::Probe::<#other>::CASTABLE && !__castable::FieldProbe::<#other, #hash>::IS_DECLARED), message)
    });
    lacked.chain(given).collect()
}

/// The code for the braces behind the type `other`.
pub(super) struct Further<'a> {
    pub(super) braces: &'a Braces,
    pub(super) other: &'a Type,
    /// The `Truth` that says whether `other` has the derive.
    pub(super) is_derived: TokenStream,
}

impl Further<'_> {
    /// The runtime's `Braced`, with `each` for the name and the hash of a field, and `base` if there is one.
    fn braced(
        &self,
        each: impl Fn(usize, TokenStream) -> TokenStream,
        base: TokenStream,
    ) -> TokenStream {
        let fields = self.braces.fields.iter().enumerate();
        let values = tree(
            &fields
                .map(|(at, field)| each(at, key::hash(&plain(&field.member))))
                .collect::<Vec<_>>(),
        );
        let base = if self.braces.base.is_some() { quote!(((#base, ()), ())) } else { quote!(()) };
        quote!(#values, #base)
    }

    /// The type of the `Braced` source.
    pub(super) fn source_type(&self, source: &TokenStream) -> TokenStream {
        let other = self.other;
        let rest = self.braced(
            |_, hash| quote!(__castable::Put<#hash, <#other as __castable::FieldOf<#hash>>::Type>),
            quote!(#other),
        );
        quote!(__castable::Braced<#source, #rest>)
    }

    /// Statements that evaluate the braces, and put them beside `__castable_source`. `literal` makes a struct literal
    /// from the further fields, if there may be one.
    pub(super) fn evaluate(
        &self,
        literal: impl FnOnce(TokenStream) -> Option<TokenStream>,
    ) -> TokenStream {
        let Self { braces, other, is_derived } = self;
        let name = |at| format_ident!("__castable_further_{at}");
        let starts = braces.fields.iter().enumerate().map(|(at, field)| {
            let (name, hash) = (name(at), key::hash(&plain(&field.member)));
            quote!(let #name = __castable::further::<#is_derived, #other, #hash, _>();)
        });
        let typing = literal(
            self.fields(quote!(typed), quote!(__castable::value_of(__castable::PhantomData))),
        )
        .into_iter();
        let base = &braces.base;
        let rest = self.braced(
            |at, _| {
                let (name, value) = (name(at), &braces.fields[at].expr);
                quote!(__castable::Put { field: #name, value: #value })
            },
            quote!(__castable::identity::<#other>(#base)),
        );
        quote!(#(#starts)* #(let _ = || #typing;)* let __castable_source = __castable::Braced(__castable_source, #rest);)
    }

    /// The pattern that takes the `Braced` source apart.
    pub(super) fn pattern(&self) -> TokenStream {
        let each = |at, _| {
            let name = format_ident!("__castable_further_{at}");
            quote!(__castable::Put { value: #name, .. })
        };
        let rest = self.braced(each, quote!(__castable_base));
        quote!(__castable::Braced(__castable_source, #rest))
    }

    /// The end of the struct literal, after [`Further::pattern`].
    pub(super) fn values(&self) -> TokenStream {
        let is_derived = &self.is_derived;
        self.fields(
            quote!(pass),
            quote!(<#is_derived as __castable::Passes<_, _>>::pass(__castable_base)),
        )
    }

    /// The end of a struct literal that never runs.
    pub(super) fn stand_ins(&self) -> TokenStream {
        let (members, base) = (
            self.braces.fields.iter().map(|field| &field.member),
            self.braces.base.iter().map(|_| quote!(..)),
        );
        quote!(#(#members: __castable::value_of(__castable::PhantomData),)* #(#base __castable::value_of(__castable::PhantomData))*)
    }

    fn fields(&self, method: TokenStream, base: TokenStream) -> TokenStream {
        let is_derived = &self.is_derived;
        let each = self.braces.fields.iter().enumerate().map(|(at, field)| {
            let (member, name) = (&field.member, format_ident!("__castable_further_{at}"));
            quote!(#member: <#is_derived as __castable::Passes<_, _>>::#method(#name),)
        });
        let base = self.braces.base.iter().map(|_| &base);
        quote!(#(#each)* #(..#base)*)
    }
}
