//! The code that describes a type to the runtime.
//!
//! It all stands in one anonymous `const`, in which `__castable` is the runtime's hidden module.
//! Every name that it declares where a user's expression can see it starts with that word.

mod bridge;
mod builder;
mod by_hand;
mod computed;
mod concrete;
mod crossing;
mod enums;
mod flags;
mod gaps;
mod info;
mod join;
mod lacking;
mod layout;
mod looks;
mod nest;
mod patching;
mod record;
mod shapes;
mod split;
mod union;

use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote};
use syn::parse_quote;

use super::model::{Body, Input};
use crate::key;
use crate::meta::runtime;
use shapes::Shapes;

/// The code so far.
struct Output<'a> {
    input: &'a Input<'a>,
    shapes: Shapes<'a>,
    items: TokenStream,

    impls: Vec<Impl>,
    /// The block in which names are declared as types.
    names: layout::NameBlock,
    tags: usize,
    /// The tag of each field that a patch can reset.
    resets: Vec<(*const syn::Field, Ident)>,
}

/// An implementation for the type. Its bounds are only known once all shapes have been worked out.
#[derive(Default)]
struct Impl {
    name: TokenStream,
    body: TokenStream,
    /// Whether it has the lifetime `'__castable`.
    borrows: bool,
    /// Whether it holds even for arguments that an option refuses, so that a cast can say why.
    is_lax: bool,
    bounds: Vec<syn::WherePredicate>,
}

impl Output<'_> {
    /// Declares a private type to tell one description from another.
    fn tag(&mut self) -> Ident {
        let tag = format_ident!("__Castable{}", self.tags);
        self.tags += 1;
        self.items.extend(quote!(enum #tag {}));
        tag
    }

    fn implement(&mut self, name: TokenStream, body: TokenStream) {
        self.impls.push(Impl { name, body, ..Impl::default() });
    }
}

pub(super) fn expand(input: &Input<'_>, declaration: &str) -> TokenStream {
    let (options, name) = (&input.options, &input.syntax.ident);
    let shapes = Shapes::new(input.syntax, options.serde.is_some());
    let mut output = Output {
        input,
        shapes,
        items: quote!(
            use __castable::fallbacks::*;
        ),
        impls: Vec::new(),
        names: Default::default(),
        tags: 0,
        resets: Vec::new(),
    };
    let tag = output.tag();
    let (kind, variant_tags) = match &input.body {
        Body::Struct(record) => (output.structure(record, &tag), Vec::new()),
        Body::Enum(variants) if options.union.is_some() => {
            (output.union(variants, &tag), Vec::new())
        }
        Body::Enum(variants) => output.enumeration(variants, &tag),
    };
    if let Some(path) = options.validate.as_ref().map(|given| &given.0) {
        let call = quote::quote_spanned!(syn::spanned::Spanned::span(path)=> #path(self));
        output.implement(
            quote!(Validates<#tag>),
            quote! {
                #[inline]
                fn validate<__CastableE: __castable::Report>(&self) -> __castable::Outcome<(), __CastableE> {
                    __castable::verdict::<(), __CastableE>(#call)
                }
            },
        );
    }
    output.handwritten(&tag);
    output.link(&tag, declaration);
    let bridges: TokenStream = options
        .bridges()
        .map(|bridge| bridge::expand(input, &bridge, &tag, &variant_tags))
        .collect();

    let gate = |closed: bool, guarded: bool, inward: bool| {
        let plain = match (closed, guarded) {
            (true, _) => quote!(__castable::Closed),
            (_, true) => quote!(__castable::Guarded),
            _ => quote!(__castable::Open),
        };
        if options.has_handwritten(inward) { quote!(__castable::ByHand<#plain>) } else { plain }
    };
    let reading = gate(options.target_only.is_some(), options.by_ref.is_some(), false);
    let building = gate(options.source_only.is_some(), options.validate.is_some(), true);
    let shape = quote!(type Shape = __castable::Derived<Self, __CastableTag, __castable::kind::#kind, #reading, #building>;);
    let mut generics = input.syntax.generics.clone();
    generics.params.push(syn::GenericParam::Type(format_ident!("__CastableTag").into()));
    let (parameters, arguments) =
        (generics.split_for_impl().0, input.syntax.generics.split_for_impl().1);
    let (declared, bounds) = (
        generics.where_clause.iter().flat_map(|clause| &clause.predicates),
        output.shapes.parameter_bounds(),
    );
    // The compiler would list the runtime's own types to a user as examples. The attribute does not resolve under
    // `no_implicit_prelude`, so a user's type cannot have it.
    let is_internal = options.krate.as_ref().is_some_and(|path| path.0.is_ident("crate"));
    let unlisted = is_internal.then(|| quote!(#[diagnostic::do_not_recommend]));
    let castable = quote! {
        #[automatically_derived]
        #unlisted
        #[doc(hidden)]
        impl #parameters __castable::Castable for #name #arguments
        where #(#declared,)* #(#bounds,)* #tag: __castable::Same<As = __CastableTag>
        { #shape }
    };

    let impls: Vec<_> = output.impls.iter().map(|each| implementation(&output, each)).collect();
    let names = output.names.finish(name);
    let parts = [castable, output.shapes.probes(), output.items].into_iter();
    wrap(input, parts.chain(impls).chain([bridges, names]).collect())
}

fn implementation(output: &Output<'_>, each: &Impl) -> TokenStream {
    let Impl { name, body, borrows, is_lax, bounds } = each;
    let syntax = output.input.syntax;
    let ident = &syntax.ident;
    if syntax.generics.params.is_empty() && syntax.generics.where_clause.is_none() {
        let lifetime = borrows.then(|| quote!(<'__castable>));
        return quote!(impl #lifetime __castable::#name for #ident { #body });
    }
    let mut generics = syntax.generics.clone();
    if *borrows {
        generics.params.insert(0, parse_quote!('__castable));
    }
    let required = output.shapes.required.iter().filter(|_| !is_lax);
    generics
        .make_where_clause()
        .predicates
        .extend(output.shapes.bounds().chain(required.chain(bounds).cloned()));
    let ((parameters, _, bounds), arguments) =
        (generics.split_for_impl(), syntax.generics.split_for_impl().1);
    quote!(impl #parameters __castable::#name for #ident #arguments #bounds { #body })
}

impl Output<'_> {
    fn link(&mut self, tag: &Ident, declaration: &str) {
        let syntax = self.input.syntax;
        let (hash, arguments, links) = (
            key::identity(declaration, &syntax.ident),
            self.shapes.arguments(),
            self.shapes.links(self.input.alters()),
        );
        let generics =
            match [syntax.generics.params.is_empty(), is_concrete(syntax), self.shapes.passes_on()]
            {
                [true, true, true] => TokenStream::new(),
                all => booleans(&all),
            };
        let generics = quote!(__castable::Generics<#generics>);
        let name = &syntax.ident;
        let depth = match (syntax.generics.params.is_empty(), links.to_string() == "()") {
            (_, true) => quote!(__castable::Inert),
            // The compiler cannot remember the depth of a generic type, and needs many levels to count it.
            (false, false) if self.shapes.is_recursive => quote!(__castable::Deep),
            (true, false) => quote!(__castable::Measured<{ __castable::measure::<#name, #tag>() }>),
            (false, false) => quote!(()),
        };
        // A generic type is never an instance.
        let instance =
            syntax.generics.params.is_empty().then(|| quote!(.__clone().__instance().__shared()));
        let by_hand =
            instance.as_ref().and(self.input.options.called().next()).map(|_| quote!(.__by_hand()));
        let hooks = quote! {
            #[inline]
            fn add_hooks(__castable_none: __castable::Hooks<Self>) -> __castable::Hooks<Self> {
                __castable_none.__display() #instance #by_hand
            }
        };
        self.impls.push(Impl {
            name: quote!(Linked<#tag>),
            body: quote!(#hooks type Identity = (#hash, #arguments, #generics); type Links = #links; type Depth = #depth;),
            is_lax: true,
            ..Impl::default()
        });
    }
}

/// A boolean as a type.
fn boolean(value: bool) -> TokenStream {
    if value { quote!(__castable::Yes) } else { quote!(__castable::No) }
}

/// Booleans as generic arguments, each with a comma after it.
fn booleans(all: &[bool]) -> TokenStream {
    let each = all.iter().copied().map(boolean);
    quote!(#(#each,)*)
}

/// Whether a type has no generic parameters but lifetimes.
fn is_concrete(syntax: &syn::DeriveInput) -> bool {
    syntax.generics.lifetimes().count() == syntax.generics.params.len()
}

fn wrap(input: &Input<'_>, items: TokenStream) -> TokenStream {
    let runtime = runtime(&input.options.krate);
    quote! {
        #[allow(non_local_definitions)]
        const _: () = {
            use #runtime as __castable;
            #items
        };
    }
}

/// Implementations that are never run, so that a mistake in the options is the only error.
pub(super) fn stand_in(input: &Input<'_>) -> TokenStream {
    let name = &input.syntax.ident;
    let (parameters, arguments, bounds) = input.syntax.generics.split_for_impl();
    let flags = (input.options.flags.is_some() && input.syntax.generics.params.is_empty())
        .then(|| flags::stand_in(input));
    let bridges = bridge::stand_ins(input);
    wrap(
        input,
        quote! {
            impl #parameters __castable::Castable for #name #arguments #bounds {
                type Shape = __castable::Unbuilt<Self>;
            }
            #flags #bridges
        },
    )
}
