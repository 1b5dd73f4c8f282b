//! The body of one impl of `from(P)` or its kin, for a `P` without the derive.

use proc_macro2::{Ident, Span, TokenStream};
use quote::{ToTokens, quote, quote_spanned};
use syn::{Member, Type, spanned::Spanned};

use super::boolean;
use super::concrete::concrete;
use super::gaps::Further;
use super::nest::{As, row};
use super::record::bindings;
use crate::derive::model::{Body, Field, Input, Names, Record};
use crate::derive::options::Bridge;
use crate::derive::slots::slots;
use crate::derive::types::{bare, is_named};
use crate::key;

/// One std trait between the type and another.
pub(super) struct Crossing<'a> {
    pub(super) input: &'a Input<'a>,
    pub(super) bridge: &'a Bridge<'a>,
    pub(super) own: TokenStream,
    /// `&` if the source is a reference.
    pub(super) borrow: Option<TokenStream>,
    pub(super) mode: TokenStream,
    pub(super) error: TokenStream,
}

/// The fields of a mirror, unless no struct could have just these members.
fn mirrored(members: &[Member]) -> Option<TokenStream> {
    if members.iter().all(|member| matches!(member, Member::Named(_))) {
        return Some(quote!({ #(#members: __castable::Never),* }));
    }
    let fields = members.iter().map(|_| quote!(__castable::Never));
    (0..members.len())
        .all(|position| members.contains(&Member::from(position)))
        .then(|| quote!((#(#fields),*)))
}

impl Crossing<'_> {
    /// The field of a struct that has just one, and takes it as it is.
    fn only_field(&self) -> Option<&Field<'_>> {
        let Body::Struct(record) = &self.input.body else { return None };
        let [field] = record.active().collect::<Vec<_>>()[..] else { return None };
        let options = (&self.input.options, &field.options);
        let may_lack = options.0.default.is_some() || options.1.default.is_some() || field.resets();
        let is_plain =
            options.0.transparent.is_none() && !field.has_no_key() && field.closure().is_none();
        let is_uneven = !self.bridge.lacks.is_empty() || self.bridge.braces.is_some();
        (is_plain && !is_uneven && !(may_lack && self.bridge.inward)).then_some(field)
    }

    /// That field, if its type is written as `other` is.
    fn field_of_type(&self, other: &Type) -> Option<&Field<'_>> {
        let text = |ty: &Type| bare(ty).to_token_stream().to_string();
        self.only_field().filter(|field| text(&field.syntax.ty) == text(other))
    }

    /// The runtime's `Impl`, which describes this one.
    pub(super) fn how(&self) -> TokenStream {
        if self.bridge.braces.is_some() {
            let Self { mode, own, .. } = self;
            return quote!(__castable::WithBraces<#mode, #own>);
        }
        let field = self.only_field().map(|field| key::hash(&field.names.wanted)).into_iter();
        let (mode, inward) = (&self.mode, boolean(self.bridge.inward));
        let borrowed = boolean(!self.bridge.inward && self.borrow.is_some());
        quote!(__castable::Impl<#mode, #inward, #borrowed, (#(#field,)*)>)
    }

    /// The code that moves or clones a value of the type `other` into the one field of a generic struct, or out of it.
    pub(super) fn moved(&self, tag: &Ident, other: &Type) -> Option<TokenStream> {
        let is_dynamic =
            ["Value", "Json", "Object", "Array"].iter().any(|name| is_named(other, name));
        let member = &self.field_of_type(other).filter(|_| !is_dynamic)?.member;
        let Self { own, error, .. } = self;
        let value = match (self.bridge.inward, self.borrow.is_some()) {
            (true, false) => quote!(__castable_source),
            (true, true) => quote!(__castable::Clone::clone(__castable_source)),
            (false, false) => quote!(__castable_source.#member),
            (false, true) => quote!(__castable::Clone::clone(&__castable_source.#member)),
        };
        if !self.bridge.inward {
            return Some(quote!(__castable::Outcome::<_, #error>::Done(#value)));
        }
        let is_bounded = concrete(self.input.syntax, other.to_token_stream(), "static").generic;
        let built = quote!(__castable::wrap::<__castable::Payload<#own, #tag>, _, #error>(#value));
        (!is_bounded).then(|| self.validated(built, tag))
    }

    fn validated(&self, built: TokenStream, tag: &Ident) -> TokenStream {
        let Self { own, error, .. } = self;
        match self.bridge.inward && self.input.options.validate.is_some() {
            true => quote!(__castable::validated::<#own, #tag, #error>(#built)),
            false => built,
        }
    }

    /// The code for the braces, given the `Truth` that says whether the other type has the derive.
    pub(super) fn further(&self, is_derived: TokenStream) -> Option<Further<'_>> {
        Some(Further { braces: self.bridge.braces?, other: self.bridge.other, is_derived })
    }

    /// That code, beside a mirror.
    pub(super) fn checked_further(&self) -> Option<Further<'_>> {
        self.further(quote!(__castable::Truth<__CASTABLE_CHECKED>))
    }

    /// The members of the other type that stand for `record`, in the order of its row. A gap has none.
    pub(super) fn members(&self, record: &Record<'_>) -> Vec<Option<Member>> {
        let member =
            |names: &Names| (!self.bridge.lacks(&names.declared)).then(|| names.matched.clone());
        if self.bridge.inward {
            slots(record).iter().map(|slot| member(&slot.names)).collect()
        } else {
            record.active().map(|field| member(&field.names)).collect()
        }
    }

    /// All the members of the other type that generated code names.
    fn named_members(&self, record: &Record<'_>) -> Vec<Member> {
        let further = self
            .bridge
            .braces
            .iter()
            .flat_map(|braces| &braces.fields)
            .map(|field| field.member.clone());
        self.members(record).into_iter().flatten().chain(further).collect()
    }

    /// The arm of a `match` on the source that converts one record.
    fn arm(
        &self,
        record: &Record<'_>,
        own_path: &TokenStream,
        path: &TokenStream,
        tag: &Ident,
    ) -> (TokenStream, TokenStream) {
        let row_members = self.members(record);
        let named = bindings(row_members.len()).into_iter().zip(&row_members);
        let all: Vec<_> = named
            .clone()
            .map(|(name, member)| member.as_ref().map_or(quote!(__castable::Gap), |_| name))
            .collect();
        let (names, members): (Vec<_>, Vec<_>) =
            named.filter_map(|(name, member)| Some((name, member.as_ref()?))).unzip();
        let (values, shape) = (row(&all, As::Value), self.payload(tag));
        let answers = |ask: TokenStream| {
            let each = all.iter().zip(&row_members).map(|(name, member)| match member {
                Some(_) => self.probe(quote!(__castable::#ask(#name))),
                None => self.probe(quote!(__castable::Probe::<__castable::Gap>::NEW)),
            });
            row(&each.collect::<Vec<_>>(), As::Value)
        };
        if self.bridge.inward {
            let (pattern, answers) =
                (quote!(#path { #(#members: #names,)* .. }), answers(quote!(probe_of)));
            let probes = quote!(|__castable_view| match __castable_view { #pattern => #answers, _ => __castable::proved() });
            return (pattern, self.conversion("FromFields", &shape, &values, &probes));
        }
        // The types of the fields come from a literal like the real one, so a wrong name is the same error in both.
        let (answers, further) = (answers(quote!(probe_named)), self.checked_further());
        let (stand_ins, rest) =
            (further.as_ref().map(Further::stand_ins), further.as_ref().map(Further::values));
        let probes = quote_spanned! {self.span()=> || {
            #(let #names = __castable::PhantomData;)*
            let _ = || #path { #(#members: __castable::value_of(#names),)* #stand_ins };
            #answers
        }};
        let built = quote_spanned!(self.span()=> #path { #(#members: #names,)* #rest });
        (quote!(#own_path { .. }), self.unbuilt(&shape, &probes, &values, &built))
    }

    /// The shape of the struct, or of the variant, that has this tag.
    fn payload(&self, tag: &Ident) -> TokenStream {
        let own = &self.own;
        quote!(__castable::Payload<#own, #tag>)
    }

    /// Asks a probe what this impl needs to know.
    fn probe(&self, probe: TokenStream) -> TokenStream {
        match (self.bridge.inward, self.bridge.fallible) {
            (true, _) => quote!(__castable::probe!(source #probe)),
            (false, false) => quote!(__castable::probe!(total #probe)),
            (false, true) => quote!(__castable::probe!(#probe)),
        }
    }

    /// Converts `source` by the runtime's `way`, between the type with this `shape` and what `probes` asks about.
    fn conversion(
        &self,
        way: &str,
        shape: &TokenStream,
        source: &TokenStream,
        probes: &TokenStream,
    ) -> TokenStream {
        let (Self { mode, error, .. }, span) = (self, self.span());
        let (way, start) = (
            Ident::new(way, span),
            Ident::new(if self.bridge.inward { "inward" } else { "outward" }, span),
        );
        quote_spanned! {span=>
            __castable::#start::<__castable::#way, #mode, __CastableView<'_>, #shape, _, _>(#source, #probes).run::<#error>()
        }
    }

    /// Takes the source apart into the row `values`, and gives what is `built` of those.
    fn unbuilt(
        &self,
        shape: &TokenStream,
        probes: &TokenStream,
        values: &TokenStream,
        built: &TokenStream,
    ) -> TokenStream {
        let converted = self.conversion("ToFields", shape, &quote!(__castable_source), probes);
        quote_spanned! {self.span()=>
            match #converted {
                __castable::Outcome::Done(#values) => __castable::Outcome::Done(#built),
                __castable::Outcome::Failed(__castable_error) => __castable::Outcome::Failed(__castable_error),
            }
        }
    }

    /// The span of generated code that errors show at the option.
    pub(super) fn span(&self) -> Span {
        Span::call_site().located_at(self.bridge.other.span())
    }

    /// The mirror, and the code that converts if the other type lacks the derive.
    pub(super) fn by_hand(
        &self,
        tag: &Ident,
        variant_tags: &[Option<Ident>],
        other: &Type,
    ) -> Option<(TokenStream, TokenStream)> {
        let (Self { own, error, .. }, options, name) =
            (self, &self.input.options, &self.input.syntax.ident);
        let view = quote_spanned!(self.span()=> __CastableView);
        let whole = self.probe(quote!(__castable::Probe::<__CastableView<'_>>::NEW));
        let never = quote!(
            type __CastableMirror = __castable::Never;
        );
        let (mirror, converted) = match &self.input.body {
            _ if options.union.is_some() => return None,
            Body::Struct(_) if options.transparent.is_some() => {
                let (shape, source) =
                    (quote!(__castable::ShapeOf<#own>), quote!(__castable_source));
                let converted = match self.bridge.inward {
                    true => self.conversion("FromWhole", &shape, &source, &quote!(|_| #whole)),
                    false => self.conversion("ToWhole", &shape, &source, &quote!(|| #whole)),
                };
                return Some((never, converted));
            }
            Body::Struct(_) if self.field_of_type(other).is_some() => {
                let (shape, field) = (self.payload(tag), quote!(__castable_field));
                let converted = match self.bridge.inward {
                    true => self.conversion(
                        "FromFields",
                        &shape,
                        &quote!((__castable_source,)),
                        &quote!(|_| (#whole,)),
                    ),
                    false => {
                        self.unbuilt(&shape, &quote!(|| (#whole,)), &quote!((#field,)), &field)
                    }
                };
                (never, converted)
            }
            Body::Struct(record) => {
                let (fields, (pattern, converted)) = (
                    mirrored(&self.named_members(record))?,
                    self.arm(record, &quote!(#name), &view, tag),
                );
                let end = matches!(self.named_members(record).first(), Some(Member::Unnamed(_)))
                    .then(|| quote!(;));
                (
                    quote!(struct __CastableMirror #fields #end),
                    quote!(match __castable_source { #pattern => #converted }),
                )
            }
            Body::Enum(variants) => {
                let (mut mirrors, mut arms, mut catches) =
                    (Vec::new(), Vec::new(), self.bridge.inward && self.bridge.fallible);
                for (variant, tag) in variants.iter().zip(variant_tags) {
                    if self.bridge.catches_with(variant) {
                        catches = true;
                        continue;
                    }
                    let (ident, theirs, fields) = (
                        variant.ident,
                        &variant.names.matched,
                        mirrored(&self.named_members(&variant.record))?,
                    );
                    let (own_path, path) = (quote!(#name::#ident), quote!(__CastableView::#theirs));
                    let step = if self.bridge.inward {
                        crate::derive::model::plain(theirs)
                    } else {
                        variant.names.declared.clone()
                    };
                    mirrors.push(quote!(#theirs #fields));
                    arms.push(
                        match tag
                            .as_ref()
                            .map(|tag| self.arm(&variant.record, &own_path, &path, tag))
                        {
                            Some((pattern, converted)) => {
                                quote!(#pattern => __castable::in_variant(#converted, #step))
                            }
                            None if self.bridge.inward => {
                                quote!(#path { .. } => __castable::Outcome::Done(#own_path {}))
                            }
                            None => quote!(#own_path { .. } => __castable::Outcome::Done(#path {})),
                        },
                    );
                }
                arms.extend(catches.then(|| quote!(_ => __castable::unlisted::<__CastableView<'_>, <#own as __castable::Castable>::Shape, #error>())));
                (
                    quote!(enum __CastableMirror { #(#mirrors),* }),
                    quote!(match __castable_source { #(#arms,)* }),
                )
            }
        };
        Some((mirror, self.validated(converted, tag)))
    }
}
