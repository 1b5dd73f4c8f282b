//! The code that builds a record with defaults or computed fields from its slots.

use proc_macro2::{Ident, TokenStream};
use quote::{ToTokens, format_ident, quote, quote_spanned};
use syn::spanned::Spanned;

use super::Output;
use super::join::{is_soft, pairs};
use crate::derive::model::{Field, Record};
use crate::derive::slots::{Slot, Use};

/// The value of a field in a record literal: its `own` input, or else the `usual` one.
fn overruled(own: &TokenStream, usual: &TokenStream) -> TokenStream {
    quote! {
        match #own {
            __castable::Some(__castable::Outcome::Done(__castable_given)) => __castable::Some(__castable_given),
            __castable::Some(__castable::Outcome::Failed(())) => #usual,
            __castable::None => __castable::None,
        }
    }
}

/// What the slots come from.
#[derive(Clone, Copy)]
pub(super) enum Purpose<'a> {
    Cast,
    /// With the name of each field's own input. Those are in front of the slots.
    Literal(&'a [TokenStream]),
    /// Only the slots that closures take are there.
    Patch,
}

/// The body of `build` or `join` for a record whose fields are not just its slots.
pub(super) struct Builder<'a> {
    output: &'a Output<'a>,
    record: &'a Record<'a>,
    soft: bool,
    /// Whether a slot may be left out.
    partial: bool,
    /// In a record literal, the name of each field's own input.
    written: &'a [TokenStream],
    /// Statements that come after all closures.
    last_steps: TokenStream,
    /// Statements, in the order of the slots and closures.
    steps: TokenStream,
    /// In a record with `try_with`, the names that hold an `Option` and are still to be moved.
    pending: Vec<TokenStream>,
    /// The value of each field that is not skipped, and whether it is a `Given`.
    values: Vec<(TokenStream, bool)>,
}

impl<'a> Builder<'a> {
    pub(super) fn new(
        output: &'a Output<'a>,
        record: &'a Record<'a>,
        slots: &'a [Slot<'a>],
        names: &[TokenStream],
        purpose: Purpose<'a>,
    ) -> Self {
        let written = if let Purpose::Literal(written) = purpose { written } else { &[] };
        let partial = !matches!(purpose, Purpose::Cast);
        let mut builder = Self {
            output,
            record,
            soft: is_soft(record) || partial,
            partial,
            written,
            last_steps: TokenStream::new(),
            steps: TokenStream::new(),
            pending: Vec::new(),
            values: Vec::new(),
        };
        // Where each use of a field finds its value: the slot, and the name.
        let mut sources: std::collections::HashMap<
            *const Field<'_>,
            Vec<(Use<'_>, usize, TokenStream)>,
        > = Default::default();
        let mut openings = Vec::new();
        for (position, (slot, name)) in slots.iter().zip(names).enumerate() {
            let (position, (own, taken)) = (written.len() + position, output.conversions(slot));
            let parts: Vec<_> = match own.len() {
                1 => vec![name.clone()],
                count => (0..count)
                    .map(|part| format_ident!("__castable_{position}_{part}").into_token_stream())
                    .collect(),
            };
            for (&used, part) in slot.uses.iter().zip(taken) {
                sources.entry(used.field).or_default().push((used, position, parts[part].clone()));
            }
            let is_there = slot.is_input() || !matches!(purpose, Purpose::Patch);
            openings.push(if is_there {
                builder.opening(position, name, &parts)
            } else {
                TokenStream::new()
            });
        }
        for (index, field) in record.active().enumerate() {
            let found = sources.remove(&std::ptr::from_ref(field)).unwrap_or_default();
            let reached = found
                .iter()
                .map(|(_, position, _)| position + 1 - written.len())
                .max()
                .unwrap_or(0);
            builder.steps.extend(openings[..reached].iter_mut().map(std::mem::take));
            if let Some(own) = written.get(index) {
                builder.steps.extend(quote!(let #own = __castable_checks.slot(#index, #own);));
            }
            let value = match (field.closure(), found.first()) {
                (None, Some((used, _, name))) => {
                    if let Some(own) = written.get(index) {
                        let either = overruled(own, name);
                        builder.last_steps.extend(quote!(let #name = #either;));
                    }
                    (name.clone(), output.is_given(*used))
                }
                // Nothing in a patch gives cause to compute it again.
                (_, None) if matches!(purpose, Purpose::Patch) => (quote!(__castable::None), false),
                _ => (builder.compute(index, field, &found), false),
            };
            builder.pending.push(value.0.clone());
            builder.values.push(value);
        }
        builder
    }

    /// The statement that takes a slot apart into `parts`, each an `Option` if the record is soft.
    fn opening(&self, position: usize, name: &TokenStream, parts: &[TokenStream]) -> TokenStream {
        let nested = pairs(parts.to_vec(), |first, rest| quote!((#first, #rest)));
        let nones = parts.iter().map(|_| quote!(__castable::None));
        let given =
            if !self.partial { nested.clone() } else { quote!(__castable::Outcome::Done(#nested)) };
        match (self.soft, parts.len()) {
            (false, 1) => TokenStream::new(),
            (false, _) => quote!(let #nested = #name;),
            (true, _) => quote! {
                let (#(#parts,)*) = match __castable_checks.slot(#position, #name) {
                    __castable::Some(#given) => (#(__castable::Some(#parts),)*),
                    _ => (#(#nones,)*),
                };
            },
        }
    }

    /// Calls a field's closure, and returns the name of the result.
    fn compute(
        &mut self,
        index: usize,
        field: &Field<'_>,
        found: &[(Use<'_>, usize, TokenStream)],
    ) -> TokenStream {
        let (result, closure, ty) =
            (format_ident!("__castable_field_{index}"), field.closure(), &field.syntax.ty);
        let arguments: Vec<_> = field
            .parameters
            .iter()
            .filter_map(|parameter| {
                found.iter().find(|(used, ..)| {
                    used.parameter.is_some_and(|other| std::ptr::eq(other, parameter))
                })
            })
            .map(|(used, _, name)| if used.moves() { name.clone() } else { quote!(&#name) })
            .collect();
        let opened: Vec<_> = (0..arguments.len())
            .map(|at| format_ident!("__castable_argument_{at}").into_token_stream())
            .collect();
        let passed = if self.soft { &opened } else { &arguments };
        let span = proc_macro2::Span::call_site().located_at(closure.span());
        let call = quote_spanned!(span=> { let __castable_closure = #closure; __castable_closure(#(#passed),*) });
        let checked = match (&field.options.try_with, found) {
            (None, _) => quote!(__castable::Some(#call)),
            (Some(_), [(_, slot, _)]) => quote!(__castable_checks.of_slot(#slot, #call)),
            (Some(_), _) => {
                let name = &field.names.declared;
                quote!(__castable_checks.of_field(#name, #call))
            }
        };
        self.steps.extend(if self.soft {
            let computed = quote! {
                match (#(#arguments,)*) {
                    (#(__castable::Some(#opened),)*) if __castable_checks.goes_on() => #checked,
                    _ => __castable::None,
                }
            };
            let value =
                self.written.get(index).map(|own| overruled(own, &computed)).unwrap_or(computed);
            quote!(let #result: __castable::Option<#ty> = #value;)
        } else {
            quote!(let #result: #ty = #call;)
        });
        result.into_token_stream()
    }

    /// The statements, and for each field the `Option` of its value, and whether that holds a `Given`.
    pub(super) fn into_parts(self) -> (TokenStream, Vec<(TokenStream, bool)>) {
        (self.steps, self.values)
    }

    pub(super) fn body(self, variant: Option<&Ident>) -> TokenStream {
        let (built, Self { steps, last_steps, pending, .. }) = (self.built(variant), &self);
        if !self.soft {
            return quote!(#steps #built);
        }
        quote! {
            let mut __castable_checks = <__castable::Checks<__CastableE> as __castable::Default>::default();
            #steps
            #last_steps
            match (#(#pending,)*) {
                (#(__castable::Some(#pending),)*) => __castable::Outcome::Done(#built),
                _ => __castable_checks.failed(),
            }
        }
    }

    /// The expression that makes the record from the values of its fields.
    fn built(&self, variant: Option<&Ident>) -> TokenStream {
        let (mut values, has_base) =
            (self.values.iter(), self.output.input.options.default.is_some());
        // Each field, its value, and whether it is left to `Self::default()` if that is absent.
        let fields = self.record.fields.iter().map(|field| {
            let default = self.output.default_of(field);
let value = match (if field.skipped { None } else { values.next() }, default) {
                (None, default) => default.map(|default| (default, false)),
                (Some((name, true)), Some(default)) => Some((
                    quote!(match #name { __castable::Outcome::Done(__castable_given) => __castable_given, __castable::Outcome::Failed(()) => #default }),
                    false,
                )),
                (Some((name, given)), _) => Some((name.clone(), *given)),
            };
            (&field.member, value)
        });
        let (members, values): (Vec<_>, Vec<_>) = fields.unzip();
        let present: Vec<_> = values.iter().flatten().map(|(value, _)| value).collect();
        let path = variant.map_or_else(|| quote!(Self), |variant| quote!(Self::#variant));
        if !has_base {
            return quote!(#path { #(#members: #present),* });
        }

        // Fields are set in the default value rather than moved out of it, which `Drop` would forbid.
        let sets = members.iter().zip(&values).filter_map(|(member, value)| match value.as_ref()? {
            (name, true) => Some(quote!(if let __castable::Outcome::Done(__castable_given) = #name { __castable_base.#member = __castable_given; })),
            (value, false) => Some(quote!(__castable_base.#member = #value;)),
        });
        let base = self.output.base();
        let from_base = quote!({ let mut __castable_base = #base; #(#sets)* __castable_base });
        let given: Vec<_> =
            values.iter().flatten().filter(|(_, given)| *given).map(|(name, _)| name).collect();
        if present.len() < members.len() {
            return from_base;
        }
        quote! {
            match (#(#given,)*) {
                (#(__castable::Outcome::Done(#given),)*) => #path { #(#members: #present),* },
                (#(#given,)*) => #from_base,
            }
        }
    }
}

impl Output<'_> {
    /// The default of a field, unless that is its part of [`Output::base`].
    pub(super) fn default_of(&self, field: &Field<'_>) -> Option<TokenStream> {
        let ty = &field.syntax.ty;
        match field.options.default.as_ref().map(|default| &default.0) {
            Some(Some(expression)) => Some(expression.to_token_stream()),
            None if self.input.options.default.is_some() => None,
            _ => Some(quote!(<#ty as __castable::Default>::default())),
        }
    }

    /// The default of the struct.
    pub(super) fn base(&self) -> TokenStream {
        match &self.input.serde.base {
            Some(function) => quote!(#function()),
            None => quote!(<Self as __castable::Default>::default()),
        }
    }
}
