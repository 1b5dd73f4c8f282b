//! Taking a record apart, by value and by reference.

use proc_macro2::{Ident, Punct, Spacing, Span, TokenStream};
use quote::{ToTokens, TokenStreamExt, quote, quote_spanned};
use syn::Type;

use super::layout::inline;
use super::looks::is_primitive;
use super::nest::{As, row};
use super::record::{bindings, member, own_values};
use super::{Impl, Output};
use crate::derive::model::Field;

impl Output<'_> {
    /// The method `split`.
    pub(super) fn split(
        &self,
        fields: &[&Field<'_>],
        variant: Option<&Ident>,
        tag: &Ident,
    ) -> TokenStream {
        let movable = (!fields.iter().all(|field| is_primitive(&field.syntax.ty))).then(|| {
            quote_spanned!(self.input.syntax.ident.span()=> let _ = __castable::Probe::<Self>::movable;)
        });
        let values = own_values(variant, tag, false);
        let inline = inline();
        let body = match variant {
            Some(variant) => matched(fields, variant),
            // Clippy would find `()` needless.
            None if fields.is_empty() => TokenStream::new(),
            None => places(fields, &quote!()),
        };
        quote!(#inline fn __split(self) -> #values { #movable #body })
    }

    /// Implements `Lends`.
    pub(super) fn lend(&mut self, fields: &[&Field<'_>], variant: Option<&Ident>, tag: &Ident) {
        // The fields of a packed struct cannot be borrowed, so they are copied.
        let types = fields.iter().map(|field| &field.syntax.ty);
        let (lent, borrow) = match self.input.packed {
            true => (row(&types.collect::<Vec<_>>(), As::Type), quote!()),
            false => (row(&types.map(Lent).collect::<Vec<_>>(), As::Type), quote!(&)),
        };
        let (result, body) = match variant {
            None => (quote!(Self::Lent), borrowed(fields, &borrow)),
            // In an enum, `Self::Lent` could also be a variant.
            Some(variant) => (lent.clone(), matched(fields, variant)),
        };
        let inline = inline();
        let method = quote!(#inline fn lend(&'__castable self) -> #result { #body });
        self.impls.push(Impl {
            name: quote!(Lends<'__castable, #tag>),
            body: quote!(type Lent = #lent; #method),
            borrows: true,
            ..Impl::default()
        });
    }
}

/// The method `omits`, if a field may be left out.
pub(super) fn omits(fields: &[&Field<'_>], variant: Option<&Ident>) -> Option<TokenStream> {
    let path = variant.map_or_else(|| quote!(Self), |variant| quote!(Self::#variant));
    let arms: Vec<_> = fields.iter().enumerate().filter_map(|(position, field)| {
        let (member, (test, _)) = (&field.member, field.omit.as_ref()?);
        Some(quote!((#position, #path { #member: __castable_field, .. }) => #test(__castable_field),))
    }).collect();
    (!arms.is_empty()).then(|| {
        quote! {
            fn __omits(&self, __castable_position: __castable::usize) -> __castable::bool {
                match (__castable_position, self) { #(#arms)* _ => false }
            }
        }
    })
}

/// The method `places`.
pub(super) fn places_mut(
    fields: &[&Field<'_>],
    variant: Option<&Ident>,
    tag: &Ident,
) -> TokenStream {
    let values = own_values(variant, tag, false);
    let inline = inline();
    let body = match (variant, fields) {
        (Some(variant), _) => matched(fields, variant),
        (None, []) => TokenStream::new(),
        (None, _) => borrowed(fields, &quote!(&mut)),
    };
    quote! {
        #inline
        fn __places<'__castable>(&'__castable mut self) -> <#values as __castable::Pattern>::Mut<'__castable>
        where #values: '__castable { #body }
    }
}

/// The row of the fields of a struct.
fn places(fields: &[&Field<'_>], borrow: &TokenStream) -> TokenStream {
    let place = |field: &&Field<'_>| {
        let member = member(field);
        quote!(#borrow self.#member)
    };
    row(&fields.iter().map(place).collect::<Vec<_>>(), As::Value)
}

/// The body of a function that gives that row. Where the type of the row is expected, the compiler would borrow each
/// reference a second time.
fn borrowed(fields: &[&Field<'_>], borrow: &TokenStream) -> TokenStream {
    let row = places(fields, borrow);
    quote!(let __castable_row = #row; __castable_row)
}

/// The row of the fields of a variant.
fn matched(fields: &[&Field<'_>], variant: &Ident) -> TokenStream {
    let (members, bindings) = (fields.iter().map(|field| &field.member), bindings(fields.len()));
    let values = row(&bindings, As::Value);
    quote! {
        match self {
            Self::#variant { #(#members: #bindings,)* .. } => #values,
            __castable_other => __castable::mismatched(__castable_other),
        }
    }
}

/// A reference to a field of this type.
struct Lent<'a>(&'a Type);

impl ToTokens for Lent<'_> {
    fn to_tokens(&self, tokens: &mut TokenStream) {
        tokens.append(Punct::new('&', Spacing::Alone));
        tokens.append(Punct::new('\'', Spacing::Joint));
        tokens.append(Ident::new("__castable", Span::call_site()));
        self.0.to_tokens(tokens);
    }
}
