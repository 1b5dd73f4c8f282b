//! `from(P)`, `into(P)`, `try_from(P)` and `try_into(P)`. The runtime's `bridge` module says how one
//! piece of code serves a `P` with the derive and one without.

use proc_macro2::{Ident, TokenStream};
use quote::{ToTokens, quote, quote_spanned};
use syn::{Type, parse_quote, spanned::Spanned};

use super::concrete::concrete;
use super::crossing::Crossing;
use super::looks::stand_ins_fit;
use crate::derive::model::{Body, Input, Variant};
use crate::derive::options::Bridge;
use crate::derive::types::bare;

impl Bridge<'_> {
    /// Whether `variant` takes what is left of the other enum, and so has no counterpart there.
    pub(super) fn catches_with(&self, variant: &Variant<'_>) -> bool {
        self.inward && variant.options.other.is_some() && variant.is_unit()
    }
}

/// The implementation of the std trait, where `outcome` converts `__castable_source`.
fn implement(
    input: &Input<'_>,
    bridge: &Bridge<'_>,
    bounds: impl FnOnce(&TokenStream, &TokenStream) -> Vec<TokenStream>,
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
    for bound in bounds(&source, &target) {
        generics.make_where_clause().predicates.push(parse_quote!(#bound));
    }
    let ((parameters, _, bounds), body) = (generics.split_for_impl(), outcome(&source, &target));
    if bridge.fallible {
        let (error, body) = match input.options.error.as_ref().map(|error| &error.0) {
            None => (quote!(__castable::CastError), body),
            Some(error) => {
                let convert = quote_spanned!(error.span()=> __castable::own_error::<#error, _>);
                (quote!(#error), quote!(#convert({ #body })))
            }
        };
        quote! {
            #[automatically_derived]
            impl #parameters __castable::TryFrom<#source> for #target #bounds {
                type Error = #error;
                fn try_from(__castable_source: #source) -> __castable::Result<Self, #error> { #body }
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
            tokens.extend(implement(
                input,
                &bridge,
                |_, _| Vec::new(),
                |_, _| quote!(__castable::proved()),
            ));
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
        return implement(input, bridge, |_, _| Vec::new(), |_, _| quote!(#moved.#finish()));
    }
    let Some((mirror, by_hand)) = crossing.by_hand(tag, variant_tags, other).filter(|_| !generic)
    else {
        let further = crossing.further(quote!(__castable::Truth<true>));
        let source_type = |source: &TokenStream| {
            further.as_ref().map_or(source.clone(), |further| further.source_type(source))
        };
        let bounds = |source: &TokenStream, target: &TokenStream| {
            // The types of the further fields are only known where the other type is castable.
            let parameters = input
                .syntax
                .generics
                .type_params()
                .filter(|_| further.is_some())
                .map(|parameter| &parameter.ident);
            let (source, castable) =
                (source_type(source), parameters.map(|name| quote!(#name: __castable::Argument)));
            castable
                .chain([quote!(#target: __castable::Crosses<#how, #source>)])
                .filter(|_| generic)
                .collect()
        };
        let mut tokens = needs_derive(input, bridge, generic);
        tokens.extend(implement(input, bridge, bounds, |source, _| {
            let (braces, source) = (further.as_ref().map(|further| further.evaluate(|_| None)), source_type(source));
            match generic {
                true => quote!(#braces <Self as __castable::Crosses<#how, #source>>::cross::<#error>(__castable_source).#finish()),
                false => quote_spanned! {span=>
                    #braces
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
    let implementation = implement(
        input,
        bridge,
        |_, _| Vec::new(),
        |source, target| {
            if let (Some(further), Body::Struct(record)) = (crossing.checked_further(), &input.body)
            {
                let members = crossing.members(record).into_iter().flatten();
                let braces = further.evaluate(|rest| Some(quote_spanned!(span=> __CastableView { #(#members: __castable::value_of(__castable::PhantomData),)* #rest })));
                let pattern = further.pattern();
                return quote_spanned! {span=>
                    #braces
                    __castable::body_for::<__castable::Truth<__CASTABLE_CHECKED>, #how, #target, #seen_target, _>(&__castable_source)
                        .cross::<#error>(__castable_source, |#pattern| #by_hand)
                };
            }
            quote_spanned! {span=>
                __castable::Body::<(__castable::Truth<__CASTABLE_CHECKED>, #how, #source, #target, #seen_source, #seen_target)>::NEW
                    .cross::<#error>(__castable_source, |__castable_source| #by_hand)
            }
        },
    );
    let mirror = crate::tokens::as_derived(mirror);
    let fixed = concrete(input.syntax, bridge.other.to_token_stream(), "static").tokens;
    let referent = concrete(input.syntax, other.to_token_stream(), "static").tokens;
    let variants = super::lacking::check(input, bridge, &referent);
    let viewed = concrete(input.syntax, other.to_token_stream(), "__castable").tokens;
    // A mirror has no fields for the base of the braces to fill.
    let has_base = bridge.braces.is_some_and(|braces| braces.base.is_some());
    let allowed = has_base.then(|| quote!(#[allow(clippy::needless_update)]));
    quote! {
        #allowed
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
fn needs_derive(input: &Input<'_>, bridge: &Bridge<'_>, is_generic: bool) -> TokenStream {
    let other = concrete(input.syntax, bridge.other.to_token_stream(), "static");
    if other.projects || !stand_ins_fit(&input.syntax.generics) {
        return TokenStream::new();
    }
    let (name, other) = (bridge.other.to_token_stream().to_string().replace(' ', ""), other.tokens);
    let message = format!(
        "`{name}` needs `#[derive(Castable)]`, since `{}` is generic; or write the impl yourself, with `cast!({{ field: cast!(other.field => Type), }} => Self)`",
        input.syntax.ident
    );
    let fields = super::gaps::checks(input, bridge, &other);
    let derive = is_generic.then(|| quote_spanned! {bridge.other.span()=>
        if !__castable::Probe::<#other>::CASTABLE || __castable::Probe::<#other>::STANDARD { __castable::panic!("{}", #message) }
    });
    quote!(const _: () = { #derive #fields };)
}
