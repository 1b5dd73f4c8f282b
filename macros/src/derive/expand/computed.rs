//! A struct with `with` closures, as the target of a record literal or of a patch.

use proc_macro2::{Ident, TokenStream};
use quote::quote;

use super::Output;
use super::builder::{Builder, Purpose};
use super::join::locked;
use super::layout::inline;
use super::nest::{As, row};
use super::record::bindings;
use crate::derive::model::Record;
use crate::derive::slots::{Slot, Use};
use crate::key;

impl Output<'_> {
    /// Implements `Computed`.
    pub(super) fn computed(&mut self, record: &Record<'_>, slots: &[Slot<'_>], tag: &Ident) {
        let fields: Vec<_> = record.active().map(|field| Use { field, parameter: None }).collect();
        let halves = |mut all: Vec<TokenStream>, form| {
            let second = row(&all.split_off(fields.len()), form);
            (row(&all, form), second)
        };
        let mut shapes: Vec<_> = fields
            .iter()
            .map(|&used| (used.field.options.no_patch.is_some(), self.use_shape(used)))
            .collect();
        shapes.extend(slots.iter().map(|slot| (slot.is_locked(), self.slot_shape(slot))));
        let shapes = shapes.iter().map(|(is_locked, shape)| {
            let shape = locked(*is_locked, quote!(__castable::Omissible<#shape>));
            quote!(__castable::BesideTryWith<#shape>)
        });
        let types = fields
            .iter()
            .map(|&field| self.use_type(field))
            .chain(slots.iter().map(|slot| self.slot_type(slot, false)));
        let types = types.map(|ty| quote!(__castable::Tried<__castable::Given<#ty>>));
        let users = slots.iter().map(|slot| {
            let each = slot.uses.iter().map(|used| key::hash(&used.field.names.declared));
            each.fold(quote!(()), |rest, first| quote!((#first, #rest)))
        });

        let names = bindings(fields.len() + slots.len());
        let (written, slot_names) = names.split_at(fields.len());
        let body =
            Builder::new(self, record, slots, slot_names, Purpose::Literal(written)).body(None);
        let ((own_shapes, shapes), (own_types, types)) =
            (halves(shapes.collect(), As::Type), halves(types.collect(), As::Type));
        let ((own_names, names), users) =
            (halves(names.clone(), As::Value), row(&users.collect::<Vec<_>>(), As::Type));
        let (inline, patching) = (inline(), self.recomputed(record, slots));
        self.implement(
            quote!(Computed<#tag>),
            quote! {
                type Shapes = __castable::Halves<#own_shapes, #shapes>;
                type Inputs = __castable::Halves<#own_types, #types>;
                type Users = #users;
                #patching

                #inline
                fn __compose<__CastableE: __castable::Report>(
                    __castable::Halves(#own_names, #names): Self::Inputs,
                ) -> __castable::Outcome<Self, __CastableE> {
                    #body
                }
            },
        );
    }
}
