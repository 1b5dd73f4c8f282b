//! A struct, or the fields of a variant: what it offers, and what it asks for.

use proc_macro2::{Ident, Literal, Span, TokenStream};
use quote::{ToTokens, format_ident, quote};
use syn::{Member, parse_quote};

use super::concrete::{Concrete, concrete};
use super::layout::{Column, Layout};
use super::nest::{As, row};
use super::shapes::exactly;
use super::{Impl, Output, split};
use crate::derive::model::{Field, Names, Record, between_types, plain};
use crate::derive::slots::{Slot, slots};
use crate::derive::types::content;
use crate::key;

/// A record, as a source or as a target.
pub(super) struct Side<'a> {
    pub(super) layout: Layout,
    pub(super) names: Vec<&'a Names>,
    hints: Vec<TokenStream>,
    /// The position of each field that has no key in a dynamic value, and that field.
    pub(super) keyless: Vec<(usize, &'a Field<'a>)>,
    /// The position of each slot that a field with `no_patch` uses, and the spelling of that field.
    pub(super) locked: Vec<(usize, String)>,
    /// The position and the shape of each flattened field.
    flattened: Vec<(usize, TokenStream)>,
}

impl<'a> Output<'a> {
    /// Describes a struct, and returns its kind.
    pub(super) fn structure(&mut self, record: &'a Record<'a>, tag: &Ident) -> Ident {
        self.record(record, None, tag);
        let (options, Some(field)) = (&self.input.options, record.active().next()) else {
            return format_ident!("Record");
        };
        if options.transparent.is_none() {
            return format_ident!("Record");
        }
        let mut show = Impl { name: quote!(ShowField<#tag>), ..Impl::default() };
        if options.target_only.is_none() && !self.input.packed {
            let (ty, member) = (&field.syntax.ty, &field.member);
            show.body = quote!(fn show(&self) -> __castable::Shown<'_> { <Self as __castable::ShowsAs<#tag, #ty>>::show(&self.#member) });
            show.bounds.push(parse_quote!(Self: __castable::ShowsAs<#tag, #ty>));
        }
        self.impls.push(show);
        format_ident!("Transparent")
    }

    pub(super) fn shape_of(&mut self, field: &Field<'_>) -> TokenStream {
        let (ty, opaque) = (&field.syntax.ty, field.options.opaque.is_some());
        let shape = match &field.options.via {
            Some(middle) => {
                let identity = format!(
                    "{}{}",
                    self.input.syntax.to_token_stream(),
                    field.syntax.to_token_stream()
                );
                self.shapes.through(ty, opaque, &middle.0, &identity)
            }
            None => self.shapes.of(ty, opaque),
        };
        let flattened =
            if field.is_inlined { content(ty) } else { field.is_merged().then_some(ty) };
        let Some(inner) = flattened else { return shape };
        match concrete(self.input.syntax, inner.to_token_stream(), "static") {
            Concrete { generic: false, tokens, .. } => {
                quote!(__castable::Provided<{ <#tokens as __castable::Flattened>::IS_FLATTENED }, #shape>)
            }
            _ => quote!(__castable::IfStruct<#inner, #ty, #shape>),
        }
    }

    pub(super) fn hint_of(&mut self, field: &Field<'_>) -> TokenStream {
        match field.options.via.is_some() || field.has_no_key() {
            true => exactly(&self.shape_of(field)),
            false => self.shapes.hint(&field.syntax.ty, field.options.opaque.is_some()),
        }
    }

    /// Describes the fields of the struct, or of `variant`.
    pub(super) fn record(&mut self, record: &'a Record<'a>, variant: Option<&Ident>, tag: &Ident) {
        let (read, built) =
            (self.input.options.target_only.is_none(), self.input.options.source_only.is_none());
        let offered: Vec<_> = record.active().collect();
        let slots = slots(record);
        let source = self.source(&offered);
        if read {
            self.lend(&offered, variant, tag);
        }
        let moves = read && self.input.options.by_ref.is_none();
        let split = moves.then(|| self.split(&offered, variant, tag));
        let types: Vec<_> = offered.iter().map(|field| &field.syntax.ty).collect();
        let values = row(&types, As::Type);

        let plain_slots = self.input.options.default.is_none()
            && self.input.options.ignore.is_none()
            && offered.iter().all(|field| field.is_taken_as_is());
        let apart = built && !plain_slots;
        let is_struct = variant.is_none();
        let computes = is_struct && built && offered.iter().any(|field| field.closure().is_some());
        let declared = if is_struct { self.declared(&offered) } else { None };
        let options = self.options(record, &slots, [apart, computes], declared.as_ref());
        if computes {
            self.computed(record, &slots, tag);
        }
        let target = apart.then(|| self.target(record, &slots));
        let shared = target.as_ref().is_none_or(|target| target.layout == source.layout);
        let mut layout = self.layout(
            &source.layout,
            variant,
            tag,
            [read || is_struct, is_struct || built && shared],
        );
        let side = self.side(record, variant, source, (&layout, &options), read);
        let join = (built && !apart).then(|| self.join(record, &slots, variant, tag, false));
        let omits = split::omits(&offered, variant);
        let places =
            (built && self.has_places(record)).then(|| split::places_mut(&offered, variant, tag));
        self.implement(
            quote!(Fields<#tag>),
            quote!(type Values = #values; #side #split #places #omits #join),
        );

        let Some(target) = target else { return };
        if !shared {
            let own_tag = self.tag();
            layout = self.layout(&target.layout, variant, &own_tag, [false, true]);
        }
        let (values, side, join) = (
            self.slot_types(record, &slots),
            self.side(record, variant, target, (&layout, &options), false),
            self.join(record, &slots, variant, tag, true),
        );
        self.implement(
            quote!(Fields<#tag, __castable::Yes>),
            quote!(type Values = #values; #side #join),
        );
    }

    /// The layout of the names that the fields are declared with, unless those are the ones that they go by.
    fn declared(&mut self, fields: &[&Field<'_>]) -> Option<Ident> {
        let is_flattened = |field: &Field<'_>| field.is_merged();
        if fields
            .iter()
            .all(|field| field.names.declared == field.names.wanted && !is_flattened(field))
        {
            return None;
        }
        let column = |field: &&Field<'_>| Column {
            declared: field.names.declared.clone(),
            wanted: field.names.declared.clone(),
            flattened: false,
            is_parameter: false,
        };
        let note = |field: &&Field<'_>| match is_flattened(field) {
            true => quote!(__castable::Yes),
            false => exactly(&key::hash(&field.names.wanted)),
        };
        let (layout, tag) = (
            Layout { columns: fields.iter().map(column).collect(), ignored: Vec::new() },
            self.tag(),
        );
        self.items.extend(layout.declare(
            &mut self.names,
            &tag,
            [true; 2],
            &fields.iter().map(note).collect::<Vec<_>>(),
        ));
        Some(tag)
    }

    fn source(&mut self, offered: &[&'a Field<'a>]) -> Side<'a> {
        let (mut columns, mut hints, mut flattened) = (Vec::new(), Vec::new(), Vec::new());
        for (position, field) in offered.iter().enumerate() {
            hints.push(self.hint_of(field));
            if field.is_merged() {
                let shape = self.shape_of(field);
                let ty = &field.syntax.ty;
                self.shapes.require(ty, || parse_quote!(#ty: __castable::FlattenedArgument));
                flattened.push((position, shape));
            }
            if let Some(inner) = content(&field.syntax.ty).filter(|_| field.is_inlined) {
                self.shapes.require(inner, || parse_quote!(#inner: __castable::FlattenedArgument));
            }
            columns.push(Column {
                declared: field.names.declared.clone(),
                wanted: field.names.wanted.clone(),
                flattened: field.is_merged(),
                is_parameter: false,
            });
        }
        let names = offered.iter().map(|field| &field.names).collect();
        let keyless =
            offered.iter().copied().enumerate().filter(|(_, field)| field.has_no_key()).collect();
        Side {
            layout: Layout { columns, ignored: Vec::new() },
            names,
            hints,
            keyless,
            locked: Vec::new(),
            flattened,
        }
    }

    fn target<'s>(&mut self, record: &Record<'_>, slots: &'s [Slot<'_>]) -> Side<'s> {
        let columns: Vec<_> = slots
            .iter()
            .map(|slot| Column {
                declared: slot.uses[slot.uses.len() - 1].field.names.declared.clone(),
                wanted: slot.names.wanted.clone(),
                flattened: slot.is_flattened(),
                is_parameter: slot.uses.iter().all(|used| used.parameter.is_some()),
            })
            .collect();
        let mut ignored = Vec::new();
        for member in self.input.options.ignore.iter().flat_map(|list| &list.0) {
            for name in [plain(member), between_types(member)] {
                if !ignored.contains(&name) && columns.iter().all(|column| column.wanted != name) {
                    ignored.push(name);
                }
            }
        }
        let flattened = slots.iter().enumerate().filter(|(_, slot)| slot.is_flattened());
        let flattened = flattened
            .map(|(position, slot)| (position, self.shape_of(slot.uses[0].field)))
            .collect();
        let hints = slots.iter().map(|slot| self.slot_hint(record, slot)).collect();
        let names = slots.iter().map(|slot| &*slot.names).collect();
        let keyless = slots
            .iter()
            .map(|slot| slot.uses[0].field)
            .enumerate()
            .filter(|(_, field)| field.has_no_key())
            .collect();
        let locked = slots
            .iter()
            .enumerate()
            .filter_map(|(position, slot)| Some((position, slot.guard()?.names.text.0.clone())))
            .collect();
        Side { layout: Layout { columns, ignored }, names, hints, keyless, locked, flattened }
    }

    /// The type that stands for a layout: the runtime's own, or else `tag`.
    fn layout(
        &mut self,
        layout: &Layout,
        variant: Option<&Ident>,
        tag: &Ident,
        moves: [bool; 2],
    ) -> TokenStream {
        let anonymous = variant.is_some()
            || layout.columns.is_empty()
            || self.input.options.transparent.is_some();
        if anonymous && layout.is_tuple() {
            let units = layout.columns.iter().map(|_| quote!(()));
            return quote!(__castable::Positions<(#(#units,)*)>);
        }
        self.items.extend(layout.declare(&mut self.names, tag, moves, &[]));
        quote!(#tag)
    }

    /// The items of `Fields` that describe one side.
    fn side(
        &self,
        record: &Record<'_>,
        variant: Option<&Ident>,
        side: Side<'_>,
        (layout, options): (&TokenStream, &TokenStream),
        read: bool,
    ) -> TokenStream {
        let with_flattened = side
            .flattened
            .iter()
            .fold(layout.clone(), |own, (_, shape)| quote!(__castable::Also<#own, #shape>));

        let names = self.field_names(record, variant, &side, read);
        let hints = row(&side.hints, As::Type);
        quote!(type Layout = #with_flattened; type Hints = #hints; #options #names;)
    }
}

/// `Self::Values`, which in an enum could also be a variant.
pub(super) fn own_values(variant: Option<&Ident>, tag: &Ident, apart: bool) -> TokenStream {
    match (variant, apart) {
        (None, _) => quote!(Self::Values),
        (_, false) => quote!(<Self as __castable::Fields<#tag>>::Values),
        (_, true) => quote!(<Self as __castable::Fields<#tag, __castable::Yes>>::Values),
    }
}

/// The name of a field as generated code, about which no lint speaks.
pub(super) fn member(field: &Field<'_>) -> TokenStream {
    match &field.member {
        Member::Named(_) => {
            Ident::new_raw(&field.names.declared, Span::call_site()).into_token_stream()
        }
        Member::Unnamed(position) => Literal::u32_unsuffixed(position.index).into_token_stream(),
    }
}

/// As many names for values.
pub(super) fn bindings(count: usize) -> Vec<TokenStream> {
    (0..count).map(|position| format_ident!("__castable_{position}").into_token_stream()).collect()
}
