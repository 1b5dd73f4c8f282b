//! What a patch needs of a struct with `with` closures, or with fields that null resets.

use proc_macro2::TokenStream;
use quote::{ToTokens, format_ident, quote};

use super::builder::{Builder, Purpose};
use super::layout::inline;
use super::nest::{As, Nest, row};
use super::record::bindings;
use super::{Output, boolean};
use crate::derive::model::{Field, Record};
use crate::derive::slots::Slot;

/// Whether the field uses the slot, itself or through its closure.
fn uses(field: &Field<'_>, slot: &Slot<'_>) -> bool {
    slot.uses.iter().any(|used| std::ptr::eq(used.field, field))
}

/// The position of the slot that a field takes as it is, if that is one that a closure takes too, or else is not.
fn own_slot(field: &Field<'_>, slots: &[Slot<'_>], is_input: bool) -> Option<usize> {
    slots.iter().position(|slot| {
        field.closure().is_none() && slot.is_input() == is_input && uses(field, slot)
    })
}

impl Output<'_> {
    /// The items of `Computed` that are for patches.
    pub(super) fn recomputed(&mut self, record: &Record<'_>, slots: &[Slot<'_>]) -> TokenStream {
        let (fields, names): (Vec<_>, _) = (record.active().collect(), bindings(slots.len()));
        let inputs: Vec<_> =
            (0..slots.len()).filter(|&position| slots[position].is_input()).collect();
        let sorter = self.sorter(&fields, slots, &inputs);

        let (mut closures, mut checks) = (quote!(()), TokenStream::new());
        for field in fields.iter().filter(|field| field.closure().is_some()) {
            let tries = field.options.try_with.is_some();
            if tries || field.parameters.len() > 1 {
                let marks: Vec<_> =
                    inputs.iter().map(|&position| boolean(uses(field, &slots[position]))).collect();
                let (tries, marks) = (boolean(tries), row(&marks, As::Type));
                closures = quote!((#tries, #marks, #closures));
            }
            let each =
                inputs.iter().filter(|&&position| uses(field, &slots[position])).map(|&position| {
                    let name = &names[position];
                    quote!((#position, #name.is_given()))
                });
            let declared = &field.names.declared;
            checks.extend(quote!(__castable_checks.together(#declared, &[#(#each),*]);));
        }

        let (steps, values) =
            Builder::new(self, record, slots, &names, Purpose::Patch).into_parts();
        let (types, results): (Vec<_>, Vec<_>) = fields
            .iter()
            .zip(values)
            .map(|(field, (value, is_given))| {
                if own_slot(field, slots, false).is_some() {
                    return (
                        quote!(__castable::Found<__castable::Absent, ()>),
                        quote!(__castable::Found::new(())),
                    );
                }
                let (ty, open) = (
                    &field.syntax.ty,
                    is_given.then(|| quote!(.and_then(__castable::Outcome::ok))),
                );
                (
                    quote!(__castable::Found<__castable::Recomputed, __castable::Option<#ty>>),
                    quote!(__castable::Found::new(#value #open)),
                )
            })
            .unzip();
        let (parameters, bound): (Vec<_>, Vec<_>) = inputs
            .iter()
            .map(|&position| {
                let ty = self.slot_type(&slots[position], false);
                (quote!(__castable::Tried<__castable::Given<#ty>>), &names[position])
            })
            .unzip();
        let (parameters, bound) = (row(&parameters, As::Type), row(&bound, As::Value));
        let (types, results, inline) = (row(&types, As::Type), row(&results, As::Value), inline());
        quote! {
            type Sorter = #sorter;
            type Parameters = #parameters;
            type Closures = #closures;
            type Results = #types;

            #inline fn __recompute<__CastableE: __castable::Report>(
                #bound: Self::Parameters,
                __castable_checks: &mut __castable::Checks<__CastableE>,
            ) -> Self::Results {
                #checks #steps #results
            }
        }
    }

    /// Declares the type `Sorter`, given the positions of the slots that are `inputs` of closures.
    fn sorter(
        &mut self,
        fields: &[&Field<'_>],
        slots: &[Slot<'_>],
        inputs: &[usize],
    ) -> syn::Ident {
        let (count, halves) =
            (fields.len() + slots.len(), |left, right| Nest::Named("Halves", vec![left, right]));
        let of_slot = |position| fields.len() + position;
        // The element after all the others stands for one that is absent.
        let nest = |elements: Vec<Option<usize>>| {
            Nest::row(elements.len()).map(&|at| elements[at].unwrap_or(count))
        };
        let written = |&position: &usize| {
            fields.iter().position(|field| own_slot(field, slots, true) == Some(position))
        };
        let from = halves(Nest::row(fields.len()), Nest::row(slots.len()).map(&of_slot));
        let to = halves(
            halves(
                nest(inputs.iter().map(written).collect()),
                nest(inputs.iter().map(|&position| Some(of_slot(position))).collect()),
            ),
            halves(
                nest(
                    (0..fields.len())
                        .map(|at| own_slot(fields[at], slots, true).is_none().then_some(at))
                        .collect(),
                ),
                nest(
                    fields.iter().map(|field| own_slot(field, slots, false).map(of_slot)).collect(),
                ),
            ),
        );

        let parameters: Vec<_> =
            (0..count).map(|at| format_ident!("__T{at}").into_token_stream()).collect();
        let (mut types, mut places) =
            (parameters.clone(), from.places(&quote!(__castable_all), count));
        types.push(quote!(__castable::Found<__castable::Absent, ()>));
        places.push(quote!(__castable::Found::new(())));
        let (tag, inline, moved) = (self.tag(), inline(), to.tokens(&places, As::Value));
        let (from, to) = (from.tokens(&types, As::Type), to.tokens(&types, As::Type));
        self.items.extend(quote! {
            impl<#(#parameters),*> __castable::Gather<#from> for #tag {
                type Row = #to;
                #inline fn gather(__castable_all: #from) -> Self::Row { #moved }
            }
        });
        tag
    }

    /// Implements `Resettable` for a field that null resets, and returns the `Maker` of its shape.
    pub(super) fn resettable(&mut self, field: &Field<'_>) -> TokenStream {
        if self.input.packed {
            return quote!(());
        }
        if let Some((_, tag)) =
            self.resets.iter().find(|(other, _)| std::ptr::eq(*other, field.syntax))
        {
            return quote!((Self, #tag));
        }
        let (tag, ty, member) = (self.tag(), &field.syntax.ty, &field.member);
        let (holder, default, place) = match self.default_of(field) {
            Some(default) => (ty.to_token_stream(), default, quote!(__castable_holder)),
            None => (quote!(Self), self.base(), quote!(&mut __castable_holder.#member)),
        };
        self.implement(
            quote!(Resettable<#tag, #ty>),
            quote! {
                type Holder = #holder;
                fn __default() -> #holder { #default }
                fn __field<'__castable>(__castable_holder: &'__castable mut #holder) -> &'__castable mut #ty { #place }
            },
        );
        self.resets.push((field.syntax, tag.clone()));
        quote!((Self, #tag))
    }
}
