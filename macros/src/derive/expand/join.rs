//! Building a record from its slots, with its defaults and its computed fields.

use std::fmt::Write;

use proc_macro2::{Ident, TokenStream};
use quote::{ToTokens, format_ident, quote, quote_spanned};
use syn::{Type, ext::IdentExt, parse_quote, spanned::Spanned};

use super::Output;
use super::layout::INLINE;
use super::nest::{As, Nest, Piece, row};
use super::record::{bindings, own_values, raw};
use super::shapes::exactly;
use crate::derive::model::{Field, Record, is_named};
use crate::derive::slots::{Slot, Use};
use crate::key;

/// The type that a use converts its field to.
fn type_of(used: Use<'_>) -> Type {
    match used.parameter {
        None => used.field.syntax.ty.clone(),
        Some(parameter) => match &parameter.ty {
            Type::Slice(slice) if parameter.by_ref => {
                let element = &slice.elem;
                parse_quote!(__castable::Vec<#element>)
            }
            ty if parameter.by_ref && is_named(ty, "str") => parse_quote!(__castable::String),
            ty if parameter.by_ref
                && ["Path", "OsStr", "CStr"].iter().any(|name| is_named(ty, name)) =>
            {
                parse_quote!(<#ty as __castable::ToOwned>::Owned)
            }
            ty => ty.clone(),
        },
    }
}

fn is_soft(record: &Record<'_>) -> bool {
    record.active().any(|field| field.options.try_with.is_some())
}

fn pairs(
    mut parts: Vec<TokenStream>,
    pair: fn(TokenStream, TokenStream) -> TokenStream,
) -> TokenStream {
    let last = parts.pop().unwrap_or_default();
    parts.into_iter().rfold(last, |rest, first| pair(first, rest))
}

impl Output<'_> {
    fn may_be_absent(&self, used: Use<'_>) -> bool {
        let options = &used.field.options;
        used.parameter.is_none()
            && options.flatten.is_none()
            && (options.default.is_some() || self.input.options.default.is_some())
    }

    /// The uses of a slot that each need a conversion of their own, and for every use, the one among
    /// those whose value it takes. A reference shares a later use's value where that is the same.
    fn conversions<'a>(&self, slot: &Slot<'a>) -> (Vec<Use<'a>>, Vec<usize>) {
        if let [only] = slot.uses[..] {
            return (vec![only], vec![0]);
        }
        let recipe = |used: Use<'_>| {
            let (ty, options) = (type_of(used), &used.field.options);
            let ty = if is_named(&ty, "String") {
                "String".into()
            } else {
                ty.to_token_stream().to_string().replace("__castable :: ", "")
            };
            let rules = options.rules.as_ref().map(|rules| rules.0.to_token_stream().to_string());
            (
                ty,
                rules,
                self.may_be_absent(used),
                used.parameter.is_none() && options.opaque.is_some(),
            )
        };
        let recipes: Vec<_> = slot.uses.iter().map(|&used| recipe(used)).collect();
        let last = |at: usize| {
            (at..recipes.len()).rfind(|&later| recipes[later] == recipes[at]).unwrap_or(at)
        };
        let own: Vec<_> = (0..recipes.len()).filter(|&at| last(at) == at).collect();
        let taken = (0..recipes.len())
            .map(|at| own.partition_point(|&earlier| earlier < last(at)))
            .collect();
        (own.into_iter().map(|at| slot.uses[at]).collect(), taken)
    }

    /// What a target says of the shape of a slot.
    pub(super) fn slot_hint(&mut self, record: &Record<'_>, slot: &Slot<'_>) -> Piece {
        match slot.uses[..] {
            [used @ Use { field, .. }]
                if field.is_taken_as_is() && !self.may_be_absent(used) && !is_soft(record) =>
            {
                self.shapes.hint(&field.syntax.ty, field.options.opaque.is_some())
            }
            _ => exactly(&self.slot_shape(record, slot)),
        }
    }

    fn slot_shape(&mut self, record: &Record<'_>, slot: &Slot<'_>) -> TokenStream {
        let each = self.conversions(slot).0.into_iter().map(|used| {
            let options = &used.field.options;
            let mut shape = self
                .shapes
                .of(&type_of(used), used.parameter.is_none() && options.opaque.is_some());
            if options.flatten.is_some() {
                shape = quote!(__castable::Flat<#shape>);
            }
            if self.may_be_absent(used) {
                shape = quote!(__castable::Defaulted<#shape>);
            }
            match options.rules.as_ref().map(|rules| &rules.0) {
                Some(rules) => quote!(__castable::Ruled<#rules, #shape>),
                None => shape,
            }
        });
        let shape = pairs(each.collect(), |first, rest| quote!(__castable::Shared<#first, #rest>));
        if is_soft(record) { quote!(__castable::Soft<#shape>) } else { shape }
    }

    fn slot_type(&self, slot: &Slot<'_>, soft: bool) -> TokenStream {
        let each = self.conversions(slot).0.into_iter().map(|used| {
            let ty = used.parameter.map_or_else(
                || used.field.syntax.ty.to_token_stream(),
                |_| type_of(used).into_token_stream(),
            );
            if self.may_be_absent(used) { quote!(__castable::Given<#ty>) } else { ty }
        });
        let ty = pairs(each.collect(), |first, rest| quote!((#first, #rest)));
        if soft { quote!(__castable::Tried<#ty>) } else { ty }
    }

    /// The row of the types of the slots.
    pub(super) fn slot_types(&self, record: &Record<'_>, slots: &[Slot<'_>]) -> TokenStream {
        let soft = is_soft(record);
        row(&slots.iter().map(|slot| self.slot_type(slot, soft)).collect::<Vec<_>>(), As::Type)
    }

    /// The item `Options`. The slots are `apart` unless each is a field, taken as it is.
    pub(super) fn options(&self, record: &Record<'_>, slots: &[Slot<'_>], apart: bool) -> String {
        let options = &self.input.options;
        let tolerant = options.ignore.is_some()
            || slots.iter().flat_map(|slot| &slot.uses).any(|&used| self.may_be_absent(used));
        let (strict, flattens) =
            (options.deny_unused.is_some(), slots.iter().any(Slot::is_flattened));
        let switches = match [tolerant, strict, is_soft(record), flattens, apart] {
            [false, false, false, false, false] => String::new(),
            all => all.map(|on| if on { "__castable::Yes," } else { "__castable::No," }).concat(),
        };
        format!("type Options = __castable::Options<{switches}>;")
    }

    /// The method `build` or `join`.
    pub(super) fn join(
        &self,
        record: &Record<'_>,
        slots: &[Slot<'_>],
        variant: Option<&Ident>,
        tag: &Ident,
        apart: bool,
    ) -> TokenStream {
        let values = own_values(variant, tag, apart);
        if !apart && slots.len() == record.fields.len() {
            return direct(record, variant, &values);
        }
        let names = bindings(slots.len());
        let (all, body) =
            (row(&names, As::Value), Builder::new(self, record, slots, &names).body(variant));
        let (inline, values) = (key::parse(INLINE), key::parse(&values));
        if is_soft(record) {
            quote!(#inline fn __join<__CastableE: __castable::Report>(#all: #values) -> __castable::Outcome<Self, __CastableE> { #body })
        } else {
            quote!(#inline fn __build(#all: #values) -> Self { #body })
        }
    }
}

/// `build` for a record whose fields are its slots. Most are such, and need little code.
fn direct(record: &Record<'_>, variant: Option<&Ident>, values: &str) -> TokenStream {
    let places = Nest::row(record.fields.len()).places("__castable_all", record.fields.len());
    let mut fields = String::new();
    for (field, place) in record.fields.iter().zip(places) {
        let _ = write!(fields, "{}{}:{place},", raw(field), field.names.declared);
    }
    let path = variant.map(|variant| format!("::r#{}", variant.unraw())).unwrap_or_default();
    key::parse(&format!(
        "{INLINE} fn __build(__castable_all: {values}) -> Self {{ Self{path} {{ {fields} }} }}"
    ))
}

/// The body of `build` or `join` for any other.
struct Builder<'a> {
    output: &'a Output<'a>,
    record: &'a Record<'a>,
    soft: bool,
    /// Statements, in the order of the slots and closures.
    steps: TokenStream,
    /// In a record with `try_with`, the names that hold an `Option` and are still to be moved.
    pending: Vec<TokenStream>,
    /// The value of each field that is not skipped, and whether it is a `Given`.
    values: Vec<(TokenStream, bool)>,
}

impl<'a> Builder<'a> {
    fn new(
        output: &'a Output<'a>,
        record: &'a Record<'a>,
        slots: &'a [Slot<'a>],
        names: &[TokenStream],
    ) -> Self {
        let mut builder = Self {
            output,
            record,
            soft: is_soft(record),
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
            let (own, taken) = output.conversions(slot);
            let parts: Vec<_> = match own.len() {
                1 => vec![name.clone()],
                count => (0..count)
                    .map(|part| format_ident!("__castable_{position}_{part}").into_token_stream())
                    .collect(),
            };
            for (&used, part) in slot.uses.iter().zip(taken) {
                sources.entry(used.field).or_default().push((used, position, parts[part].clone()));
            }
            openings.push(builder.opening(position, name, &parts));
        }
        for (index, field) in record.active().enumerate() {
            let found = sources.remove(&std::ptr::from_ref(field)).unwrap_or_default();
            let reached = found.iter().map(|(_, position, _)| position + 1).max().unwrap_or(0);
            builder.steps.extend(openings[..reached].iter_mut().map(std::mem::take));
            let value = match (field.closure(), found.first()) {
                (None, Some((used, _, name))) => (name.clone(), output.may_be_absent(*used)),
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
        match (self.soft, parts.len()) {
            (false, 1) => TokenStream::new(),
            (false, _) => quote!(let #nested = #name;),
            (true, _) => quote! {
                let (#(#parts,)*) = match __castable_checks.slot(#position, #name) {
                    __castable::Some(#nested) => (#(__castable::Some(#parts),)*),
                    __castable::None => (#(#nones,)*),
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
            quote! {
                let #result: __castable::Option<#ty> = match (#(#arguments,)*) {
                    (#(__castable::Some(#opened),)*) => #checked,
                    _ => __castable::None,
                };
            }
        } else {
            quote!(let #result: #ty = #call;)
        });
        result.into_token_stream()
    }

    fn body(self, variant: Option<&Ident>) -> TokenStream {
        let (built, steps, pending) = (self.built(variant), &self.steps, &self.pending);
        if !self.soft {
            return quote!(#steps #built);
        }
        quote! {
            let mut __castable_checks = <__castable::Checks<__CastableE> as __castable::Default>::default();
            #steps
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
            let default = match field.options.default.as_ref().map(|default| &default.0) {
                Some(Some(expression)) => Some(expression.to_token_stream()),
                None if has_base => None,
                _ => {
                    let ty = &field.syntax.ty;
                    Some(quote!(<#ty as __castable::Default>::default()))
                }
            };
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
        let from_base = quote!({ let mut __castable_base = <Self as __castable::Default>::default(); #(#sets)* __castable_base });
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
