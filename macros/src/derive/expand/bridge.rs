//! `from(P)`, `into(P)`, `try_from(P)` and `try_into(P)`. The runtime's `bridge` module says how one
//! piece of code serves a `P` with the derive and one without.

use proc_macro2::{Ident, Span, TokenStream};
use quote::{ToTokens, quote, quote_spanned};
use syn::{Member, Type, parse_quote, spanned::Spanned};

use super::boolean;
use super::concrete::concrete;
use super::looks::stand_ins_fit;
use super::nest::{As, row};
use super::record::bindings;
use crate::derive::model::{Body, Field, Input, Record, Variant, bare, is_named};
use crate::derive::options::Bridge;
use crate::derive::slots::slots;
use crate::key;

impl Bridge<'_> {
    /// Whether `variant` takes what is left of the other enum, and so has no counterpart there.
    pub(super) fn catches_with(&self, variant: &Variant<'_>) -> bool {
        self.inward && variant.options.other.is_some() && variant.is_unit()
    }
}

/// One std trait between the type and another.
struct Crossing<'a> {
    input: &'a Input<'a>,
    bridge: &'a Bridge<'a>,
    own: TokenStream,
    /// `&` if the source is a reference.
    borrow: Option<TokenStream>,
    mode: TokenStream,
    error: TokenStream,
}

/// The implementation of the std trait, where `outcome` converts `__castable_source`.
fn implement(
    input: &Input<'_>,
    bridge: &Bridge<'_>,
    bound: Option<&TokenStream>,
    outcome: impl FnOnce(&TokenStream, &TokenStream) -> TokenStream,
) -> TokenStream {
    let (name, arguments, other) =
        (&input.syntax.ident, input.syntax.generics.split_for_impl().1, bridge.other);
    let borrow = (bridge.lends || input.options.by_ref.is_some()).then(|| quote!(&'__castable));
    let (source, target) = if bridge.inward {
        (quote!(#other), quote!(#name #arguments))
    } else {
        (quote!(#borrow #name #arguments), quote!(#other))
    };
    let mut generics = input.syntax.generics.clone();
    let mut source = source;
    if let (true, Type::Reference(reference)) = (bridge.inward, bare(other))
        && reference.lifetime.is_none()
    {
        let referred = &reference.elem;
        source = quote!(&'__castable #referred);
    }
    generics.params.insert(0, parse_quote!('__castable));
    if let Some(how) = bound {
        generics
            .make_where_clause()
            .predicates
            .push(parse_quote!(#target: __castable::Crosses<#how, #source>));
    }
    let ((parameters, _, bounds), body) = (generics.split_for_impl(), outcome(&source, &target));
    if bridge.fallible {
        quote! {
            #[automatically_derived]
            impl #parameters __castable::TryFrom<#source> for #target #bounds {
                type Error = __castable::CastError;

                #[inline]
                fn try_from(__castable_source: #source) -> __castable::Result<Self, __castable::CastError> { #body }
            }
        }
    } else {
        quote! {
            #[automatically_derived]
            impl #parameters __castable::From<#source> for #target #bounds {
                #[inline]
                fn from(__castable_source: #source) -> Self { #body }
            }
        }
    }
}

pub(super) fn stand_ins(input: &Input<'_>) -> TokenStream {
    let (mut seen, mut tokens) = (Vec::new(), TokenStream::new());
    for bridge in input.options.bridges() {
        let key = bridge.key(&input.options);
        if !seen.contains(&key) {
            seen.push(key);
            tokens.extend(implement(input, &bridge, None, |_, _| quote!(__castable::proved())));
        }
    }
    tokens
}

pub(super) fn expand(
    input: &Input<'_>,
    bridge: &Bridge<'_>,
    tag: &Ident,
    variant_tags: &[Option<Ident>],
) -> TokenStream {
    let (name, arguments) = (&input.syntax.ident, input.syntax.generics.split_for_impl().1);
    let (other, referred) = match bare(bridge.other) {
        Type::Reference(reference) if bridge.inward => (&*reference.elem, true),
        other => (other, false),
    };
    let crossing = Crossing {
        input,
        bridge,
        own: quote!(#name #arguments),
        borrow: (referred || bridge.lends || !bridge.inward && input.options.by_ref.is_some())
            .then(|| quote!(&)),
        mode: if bridge.fallible {
            quote!(__castable::Fallible)
        } else {
            quote!(__castable::Total)
        },
        error: if bridge.fallible {
            quote!(__castable::CastError)
        } else {
            quote!(__castable::Infallible)
        },
    };
    let generic = !super::is_concrete(input.syntax);
    let span = crossing.span();
    let (Crossing { own, borrow, error, .. }, how) = (&crossing, crossing.how());
    let finish = if bridge.fallible { quote!(into_result) } else { quote!(into_value) };
    if generic && let Some(moved) = crossing.moved(tag, other) {
        return implement(input, bridge, None, |_, _| quote!(#moved.#finish()));
    }
    let Some((mirror, by_hand)) = crossing.by_hand(tag, variant_tags, other).filter(|_| !generic)
    else {
        let mut tokens = if generic { needs_derive(input, bridge) } else { TokenStream::new() };
        tokens.extend(implement(input, bridge, generic.then_some(&how), |source, _| {
        match generic {
    true => quote!(<Self as __castable::Crosses<#how, #source>>::cross::<#error>(__castable_source).#finish()),
    false => quote_spanned! {span=>
        __castable::Body::<(__castable::Truth<true>, #how, #source, Self, (), ())>::NEW
            .cross::<#error>(__castable_source, |()| __castable::Outcome::Done(()))
    },
}
    }));
        return tokens;
    };
    let (seen_source, seen_target) = if bridge.inward {
        (quote!(#borrow __CastableView<'_>), own.clone())
    } else {
        (quote!(#borrow #own), quote!(__CastableView<'_>))
    };
    let implementation = implement(input, bridge, None, |source, target| {
        quote_spanned! {span=>
            __castable::Body::<(__castable::Truth<__CASTABLE_CHECKED>, #how, #source, #target, #seen_source, #seen_target)>::NEW
                .cross::<#error>(__castable_source, |__castable_source| #by_hand)
        }
    });
    let mirror = crate::tokens::as_derived(mirror);
    let fixed = concrete(input.syntax, bridge.other.to_token_stream(), "static").tokens;
    let referent = concrete(input.syntax, other.to_token_stream(), "static").tokens;
    let variants = super::lacking::check(input, bridge, &referent);
    let viewed = concrete(input.syntax, other.to_token_stream(), "__castable").tokens;
    quote! {
        const _: () = {
            const __CASTABLE_DERIVED: __castable::bool = __castable::Probe::<#fixed>::CASTABLE && !__castable::Probe::<#referent>::STANDARD;
            #variants
            #mirror
            type __CastableView<'__castable> = <__castable::Truth<__CASTABLE_MIRRORED> as __castable::Bridge<#viewed, __CastableMirror>>::View;
            #implementation
        };
    }
}

/// Refuses another type that has no derive, beside a generic one. Its fields could only be probed for
/// one set of arguments.
fn needs_derive(input: &Input<'_>, bridge: &Bridge<'_>) -> TokenStream {
    let other = concrete(input.syntax, bridge.other.to_token_stream(), "static");
    if other.projects || !stand_ins_fit(&input.syntax.generics) {
        return TokenStream::new();
    }
    let (name, other) = (bridge.other.to_token_stream().to_string().replace(' ', ""), other.tokens);
    let message = format!(
        "`{name}` needs `#[derive(Castable)]`, since `{}` is generic; or write the impl yourself, with `cast!({{ field: cast!(other.field => Type), }} => Self)`",
        input.syntax.ident
    );
    quote_spanned! {bridge.other.span()=>
        const _: () = if !__castable::Probe::<#other>::CASTABLE || __castable::Probe::<#other>::STANDARD { __castable::panic!("{}", #message) };
    }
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
        (is_plain && !(may_lack && self.bridge.inward)).then_some(field)
    }

    /// That field, if its type is written as `other` is.
    fn field_of_type(&self, other: &Type) -> Option<&Field<'_>> {
        let text = |ty: &Type| bare(ty).to_token_stream().to_string();
        self.only_field().filter(|field| text(&field.syntax.ty) == text(other))
    }

    /// The runtime's `Impl`, which describes this one.
    fn how(&self) -> TokenStream {
        let field = self.only_field().map(|field| key::hash(&field.names.wanted)).into_iter();
        let (mode, inward) = (&self.mode, boolean(self.bridge.inward));
        let borrowed = boolean(!self.bridge.inward && self.borrow.is_some());
        quote!(__castable::Impl<#mode, #inward, #borrowed, (#(#field,)*)>)
    }

    /// The code that moves or clones a value of the type `other` into the one field of a generic struct, or out of it.
    fn moved(&self, tag: &Ident, other: &Type) -> Option<TokenStream> {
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

    /// The members of the other type that stand for `record`, in the order of its row.
    fn members(&self, record: &Record<'_>) -> Vec<Member> {
        if self.bridge.inward {
            slots(record).into_iter().map(|slot| slot.names.matched.clone()).collect()
        } else {
            record.active().map(|field| field.names.matched.clone()).collect()
        }
    }

    /// The arm of a `match` on the source that converts one record.
    fn arm(
        &self,
        record: &Record<'_>,
        own_path: &TokenStream,
        path: &TokenStream,
        tag: &Ident,
    ) -> (TokenStream, TokenStream) {
        let members = self.members(record);
        let names = bindings(members.len());
        let (values, shape) = (row(&names, As::Value), self.payload(tag));
        if self.bridge.inward {
            let answers: Vec<_> =
                names.iter().map(|name| self.probe(quote!(__castable::probe_of(#name)))).collect();
            let (pattern, answers) =
                (quote!(#path { #(#members: #names,)* .. }), row(&answers, As::Value));
            let probes = quote!(|__castable_view| match __castable_view { #pattern => #answers, _ => __castable::proved() });
            return (pattern, self.conversion("FromFields", &shape, &values, &probes));
        }
        // The types of the fields come from a literal like the real one, so a wrong name is the same error in both.
        let answers: Vec<_> =
            names.iter().map(|name| self.probe(quote!(__castable::probe_named(#name)))).collect();
        let answers = row(&answers, As::Value);
        let probes = quote_spanned! {self.span()=> || {
            #(let #names = __castable::PhantomData;)*
            let _ = || #path { #(#members: __castable::value_of(#names)),* };
            #answers
        }};
        let built = quote_spanned!(self.span()=> #path { #(#members: #names),* });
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
    fn span(&self) -> Span {
        Span::call_site().located_at(self.bridge.other.span())
    }

    /// The mirror, and the code that converts if the other type lacks the derive.
    fn by_hand(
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
                    mirrored(&self.members(record))?,
                    self.arm(record, &quote!(#name), &view, tag),
                );
                let end = matches!(self.members(record).first(), Some(Member::Unnamed(_)))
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
                        mirrored(&self.members(&variant.record))?,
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
