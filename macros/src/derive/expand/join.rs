//! The slots that a record is built from, with their shapes and their types.

use proc_macro2::{Ident, Span, TokenStream};
use quote::{ToTokens, quote};
use syn::{Type, ext::IdentExt, parse_quote};

use super::builder::{Builder, Purpose};
use super::layout::inline;
use super::nest::{As, Nest, row};
use super::record::{bindings, member, own_values};
use super::shapes::exactly;
use super::{Output, boolean, booleans};
use crate::derive::model::{Body, Record};
use crate::derive::slots::{Slot, Use};
use crate::derive::types::is_named;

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

/// The shape of a slot, which `is_locked` by `no_patch` or not.
pub(super) fn locked(is_locked: bool, shape: TokenStream) -> TokenStream {
    if is_locked { quote!(__castable::Locked<#shape>) } else { shape }
}

pub(super) fn is_soft(record: &Record<'_>) -> bool {
    record.active().any(|field| field.options.try_with.is_some())
}

pub(super) fn pairs(
    mut parts: Vec<TokenStream>,
    pair: fn(TokenStream, TokenStream) -> TokenStream,
) -> TokenStream {
    let last = parts.pop().unwrap_or_default();
    parts.into_iter().rfold(last, |rest, first| pair(first, rest))
}

impl Output<'_> {
    pub(super) fn may_be_absent(&self, used: Use<'_>) -> bool {
        let options = &used.field.options;
        used.field.closure().is_none()
            && !used.field.has_no_key()
            && (options.default.is_some() || self.input.options.default.is_some())
    }

    /// Whether its value is a `Given`.
    pub(super) fn is_given(&self, used: Use<'_>) -> bool {
        self.may_be_absent(used) || used.field.resets()
    }

    /// The uses of a slot that each need a conversion of their own, and for every use, the one among
    /// those whose value it takes. A reference shares a later use's value where that is the same.
    pub(super) fn conversions<'a>(&self, slot: &Slot<'a>) -> (Vec<Use<'a>>, Vec<usize>) {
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
                [self.may_be_absent(used), self.is_given(used)],
                used.parameter.is_none() && (options.opaque.is_some() || options.via.is_some()),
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
    pub(super) fn slot_hint(&mut self, record: &Record<'_>, slot: &Slot<'_>) -> TokenStream {
        match slot.uses[..] {
            [used @ Use { field, .. }]
                if field.is_taken_as_is() && !self.may_be_absent(used) && !is_soft(record) =>
            {
                self.hint_of(field)
            }
            _ => {
                let shape = locked(slot.is_locked(), self.slot_shape(slot));
                exactly(&if is_soft(record) {
                    quote!(__castable::BesideTryWith<#shape>)
                } else {
                    shape
                })
            }
        }
    }

    pub(super) fn slot_shape(&mut self, slot: &Slot<'_>) -> TokenStream {
        let each = self.conversions(slot).0.into_iter().map(|used| self.use_shape(used));
        pairs(each.collect(), |first, rest| quote!(__castable::Shared<#first, #rest>))
    }

    pub(super) fn use_shape(&mut self, used: Use<'_>) -> TokenStream {
        let options = &used.field.options;
        let mut shape = match used.parameter {
            None => self.shape_of(used.field),
            Some(_) => self.shapes.of(&type_of(used), false),
        };
        if used.field.has_no_key() {
            shape = quote!(__castable::Flat<#shape>);
        }
        if used.field.resets() {
            let may_lack = boolean(self.may_be_absent(used));
            let maker = self.resettable(used.field);
            shape = quote!(__castable::OrDefault<#may_lack, #maker, #shape>);
        } else if self.may_be_absent(used) {
            shape = quote!(__castable::Defaulted<#shape>);
        }
        match options.rules.as_ref().map(|rules| &rules.0) {
            Some(rules) => quote!(__castable::Ruled<#rules, #shape>),
            None => shape,
        }
    }

    pub(super) fn slot_type(&self, slot: &Slot<'_>, soft: bool) -> TokenStream {
        let each = self.conversions(slot).0.into_iter().map(|used| self.use_type(used));
        let ty = pairs(each.collect(), |first, rest| quote!((#first, #rest)));
        if soft { quote!(__castable::Tried<#ty>) } else { ty }
    }

    pub(super) fn use_type(&self, used: Use<'_>) -> TokenStream {
        let ty = used.parameter.map_or_else(
            || used.field.syntax.ty.to_token_stream(),
            |_| type_of(used).into_token_stream(),
        );
        if self.is_given(used) { quote!(__castable::Given<#ty>) } else { ty }
    }

    /// The row of the types of the slots.
    pub(super) fn slot_types(&self, record: &Record<'_>, slots: &[Slot<'_>]) -> TokenStream {
        let soft = is_soft(record);
        row(&slots.iter().map(|slot| self.slot_type(slot, soft)).collect::<Vec<_>>(), As::Type)
    }

    /// Whether the record is a struct that is written as its one field is, as serde has it.
    pub(super) fn is_bare(&self, record: &Record<'_>) -> bool {
        let is_newtype = matches!((record.syntax, &record.fields[..]), (syn::Fields::Unnamed(_), [only]) if !only.skipped && only.closure().is_none());
        is_newtype
            && self.input.options.serde.is_some()
            && matches!(self.input.body, Body::Struct(_))
    }

    /// Whether a patch can change the fields of the record in place. Only a struct computes a field again.
    pub(super) fn has_places(&self, record: &Record<'_>) -> bool {
        match self.input.body {
            Body::Struct(_) => !self.input.packed,
            Body::Enum(_) => record.active().all(|field| field.closure().is_none()),
        }
    }

    /// The item `Options`. The slots are `apart` unless each is a field, taken as it is.
    pub(super) fn options(
        &mut self,
        record: &Record<'_>,
        slots: &[Slot<'_>],
        [apart, computes]: [bool; 2],
        declared: Option<&Ident>,
    ) -> TokenStream {
        let (options, gaps) = (&self.input.options, self.gaps());
        let tolerant = options.ignore.is_some()
            || slots.iter().flat_map(|slot| &slot.uses).any(|&used| self.may_be_absent(used));
        let (strict, flattens) =
            (options.deny_unused.is_some(), slots.iter().any(Slot::is_flattened));
        let all = [tolerant, strict, is_soft(record), flattens, apart, computes];

        let more = [self.has_places(record), self.is_bare(record), record.guard().is_some()];
        let is_unusual = all.contains(&true)
            || declared.is_some()
            || gaps.is_some()
            || more != [true, false, false];
        let (all, declared, more) = (booleans(&all), declared.iter(), booleans(&more));
        let facts = is_unusual.then(|| quote!(#all (#(#declared,)*), #more #gaps));
        quote!(type Options = __castable::Options<#facts>;)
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
        let (all, body) = (
            row(&names, As::Value),
            Builder::new(self, record, slots, &names, Purpose::Cast).body(variant),
        );
        let inline = inline();
        if is_soft(record) {
            quote!(#inline fn __join<__CastableE: __castable::Report>(#all: #values) -> __castable::Outcome<Self, __CastableE> { #body })
        } else {
            quote!(#inline fn __build(#all: #values) -> Self { #body })
        }
    }
}

/// `build` for a record whose fields are its slots. Most are such, and need little code.
fn direct(record: &Record<'_>, variant: Option<&Ident>, values: &TokenStream) -> TokenStream {
    let places =
        Nest::row(record.fields.len()).places(&quote!(__castable_all), record.fields.len());
    let (inline, members) = (inline(), record.fields.iter().map(member));
    let variant = variant
        .map(|name| Ident::new_raw(&name.unraw().to_string(), Span::call_site()))
        .into_iter();
    quote!(#inline fn __build(__castable_all: #values) -> Self { Self #(::#variant)* { #(#members: #places),* } })
}
