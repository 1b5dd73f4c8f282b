//! A union: its members, by type.

use proc_macro2::Ident;
use quote::{ToTokens, format_ident, quote};
use syn::ext::IdentExt;

use super::Output;
use crate::derive::model::Variant;

impl Output<'_> {
    /// Describes a union, and returns its kind.
    pub(super) fn union(&mut self, variants: &[Variant<'_>], tag: &Ident) -> Ident {
        let (mut list, mut types) = (quote!(()), Vec::new());
        for (variant, field) in variants
            .iter()
            .rev()
            .filter_map(|variant| Some((variant.ident, variant.record.fields.first()?)))
        {
            let (shape, ty, member) = (self.shape_of(field), &field.syntax.ty, &field.member);
            list = quote!((__castable::Holding<#ty, #shape>, #list));
            types.insert(
                0,
                ty.to_token_stream()
                    .to_string()
                    .replace(" <", "<")
                    .replace("< ", "<")
                    .replace(" >", ">")
                    .replace(" :: ", "::"),
            );
            let holding = quote!(Self::#variant { #member: __castable_member });
            self.implement(
                quote!(Member<#tag, #ty>),
                quote! {
                    #[inline]
                    fn inject(__castable_member: #ty) -> Self {
                        #holding
                    }

                    #[inline]
                    fn project(self) -> __castable::Result<#ty, Self> {
                        match self { #holding => __castable::Ok(__castable_member), __castable_other => __castable::Err(__castable_other) }
                    }

                    #[inline]
                    fn peek_mut(&mut self) -> __castable::Option<&mut #ty> {
                        match self { #holding => __castable::Some(__castable_member), _ => __castable::None }
                    }

                    fn peek(&self) -> __castable::Option<&#ty> {
                        match self { #holding => __castable::Some(__castable_member), _ => __castable::None }
                    }
                },
            );
        }
        let (options, syntax) = (&self.input.options, self.input.syntax);
        let (name, all, positions) = (
            syntax.ident.unraw().to_string(),
            variants.iter().map(|variant| variant.ident),
            0..variants.len(),
        );
        self.implement(
            quote!(Members<#tag>),
            quote! {
                type List = #list;
                const INFO: &'static __castable::Info = &__castable::Info::new(#name, __castable::Style::Named, &[#(#types),*]);

                #[inline]
                fn position(&self) -> __castable::usize {
                    match *self { #(Self::#all { .. } => #positions,)* }
                }
            },
        );
        if options.source_only.is_none() && options.validate.is_none() && super::is_concrete(syntax)
        {
            self.implement(
                quote!(Judges),
                quote!(
                    type Judging = __castable::ByMember;
                ),
            );
        }
        format_ident!("Union")
    }
}
