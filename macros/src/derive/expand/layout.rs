//! The names of a record or an enum, as a trie of types.

use std::collections::BTreeSet;

use proc_macro2::{Ident, Span, TokenStream};
use quote::{ToTokens, format_ident, quote};

use super::nest::{As, Nest};
use crate::derive::model::Names;
use crate::key::{Key, Trie};

/// Marks a function that only moves values. Forcing it inline only slows a debug build down, and a
/// macro is built with the debug assertions of the profile that it serves.
pub(super) fn inline() -> TokenStream {
    if cfg!(debug_assertions) { quote!(#[inline]) } else { quote!(#[inline(always)]) }
}

/// Declares a type for each name, for compile errors to print.
///
/// The compiler prints such a type by its bare name if no other has that name, and else with the
/// item around it. That item is named after the user's type, so it reads `Item::qty`. No user's
/// token is inside it, so its names hide nothing.
///
/// Only a path too long for a line is cut to its last name. That is no way out: the error then names a file that
/// has the full path, and under `--verbose` prints all of it.
#[derive(Default)]
pub(super) struct NameBlock {
    markers: BTreeSet<Ident>,
    items: TokenStream,
}

impl NameBlock {
    fn marker(&mut self, name: &str) -> TokenStream {
        let text = match name {
            _ if name.starts_with(|c: char| c.is_ascii_digit()) => format!("_{name}"),
            _ if name.starts_with("__") => format!("{name}_"),
            _ => name.to_owned(),
        };
        let marker = Ident::new_raw(&text, Span::call_site());
        self.markers.insert(marker.clone());
        marker.into_token_stream()
    }

    fn declare(&mut self, tag: &Ident, keys: &TokenStream, names: &TokenStream) {
        self.items.extend(
            quote!(impl __castable::Layout for #tag { type Keys = #keys; type Names = #names; }),
        );
    }

    /// The layout of an enum's variants, and the shape of its trie.
    pub(super) fn variants<'a>(
        &mut self,
        tag: &Ident,
        variants: impl Iterator<Item = &'a Names>,
    ) -> Nest {
        let all: Vec<_> = variants.collect();
        let trie = Nest::trie(&Trie::new(
            all.iter().map(|names| Key::new(&names.wanted).hash).enumerate(),
        ));
        let leaves: Vec<_> = all
            .iter()
            .map(|names| Key::new(&names.wanted).leaf(&self.marker(&names.declared)))
            .collect();
        let declared = all.iter().any(|names| names.declared != names.wanted).then(|| {
            let leaves: Vec<_> =
                all.iter().map(|names| Key::new(&names.declared).leaf(&quote!(()))).collect();
            let declared = trie.tokens(&leaves, As::Type);
            quote!(#declared,)
        });
        self.declare(tag, &trie.tokens(&leaves, As::Type), &quote!((#declared)));
        trie
    }

    /// A block of its own, so that the item in it hides nothing either.
    pub(super) fn finish(&self, owner: &Ident) -> TokenStream {
        let (Self { markers, items }, mut owner) = (self, owner.clone());
        owner.set_span(Span::call_site());
        quote!({ const #owner: () = { use __castable::symbols::*; #(enum #markers {})* #items }; })
    }
}

/// A nest, and its type.
type Typed<'a> = (&'a Nest, TokenStream);

/// One element of a record's row.
#[derive(PartialEq)]
pub(super) struct Column {
    /// What messages call it.
    pub(super) declared: String,
    /// The name that it goes by.
    pub(super) wanted: String,
    pub(super) flattened: bool,
    /// Whether only the parameters of closures ask for it.
    pub(super) is_parameter: bool,
}

/// The names of a record.
#[derive(PartialEq)]
pub(super) struct Layout {
    pub(super) columns: Vec<Column>,
    /// Names that are matched, and whose values are dropped. They follow the columns.
    pub(super) ignored: Vec<String>,
}

impl Layout {
    /// Whether the names are the positions of a tuple, whose layout the runtime has.
    pub(super) fn is_tuple(&self) -> bool {
        let in_place = |(position, column): (usize, &Column)| column.wanted == position.to_string();
        self.columns.len() <= 12
            && self.ignored.is_empty()
            && self.columns.iter().enumerate().all(in_place)
    }

    /// Declares it as `tag`, and returns the code that scatters its row if the record is `read` and
    /// gathers it if it is `built`. Each of the `notes` goes into the leaf of its name.
    pub(super) fn declare(
        &self,
        block: &mut NameBlock,
        tag: &Ident,
        [read, built]: [bool; 2],
        notes: &[TokenStream],
    ) -> TokenStream {
        let Self { columns, ignored } = self;
        let (mut hashes, mut flattened) = (Vec::new(), Vec::new());
        let (mut leaves, mut names, mut types) = (Vec::new(), Vec::new(), Vec::new());
        for (position, wanted) in
            columns.iter().map(|column| &column.wanted).chain(ignored).enumerate()
        {
            let (key, marker, column) =
                (Key::new(wanted), block.marker(wanted), columns.get(position));
            match column {
                Some(column) if column.flattened => flattened.push(position),
                _ => hashes.push((position, key.hash)),
            }
            names.push(match column {
                Some(Column { declared, is_parameter: true, .. }) => {
                    let declared = block.marker(declared);
                    quote!((#declared, #marker, ()))
                }
                Some(Column { declared, .. }) if declared != wanted => {
                    let declared = block.marker(declared);
                    quote!((#declared, #marker))
                }
                _ => quote!((#marker,)),
            });
            leaves.push(key.leaf(notes.get(position).unwrap_or(&quote!(()))));
            types.push(format_ident!("T{position}"));
        }
        let (row, trie) = (Nest::row(columns.len()), Nest::trie(&Trie::new(hashes)));
        block.declare(tag, &trie.tokens(&leaves, As::Type), &row.tokens(&names, As::Type));

        // Each flattened field stands beside the trie, in an `Also` around all before it.
        let beside = |own, position| Nest::Named("Also", vec![own, Nest::Element(position)]);
        let trie = flattened.into_iter().fold(trie, beside);
        let [row, trie] = [&row, &trie].map(|nest| (nest, nest.tokens(&types, As::Type)));
        let mover = |[name, method, result]: [&str; 3], from: &Typed<'_>, to: &Typed<'_>| {
            let moved =
                to.0.tokens(&from.0.places(&quote!(__castable_all), types.len()), As::Value);
            let (inline, is_empty, (from, to)) = (
                inline(),
                matches!(to.0, Nest::Tuple(parts) if parts.is_empty()),
                (&from.1, &to.1),
            );
            let [name, method, result] = [name, method, result].map(|word| format_ident!("{word}"));
            // The compiler checks a row sooner written out, and a trie sooner by its name. Clippy
            // would find `()` needless.
            let rest = match () {
                () if is_empty => quote!({}),
                () if result == "Row" => quote!(-> #to { #moved }),
                () => quote!(-> Self::#result { #moved }),
            };
            quote! {
                impl<#(#types),*> __castable::#name<#from> for #tag {
                    type #result = #to;
                    #inline fn #method(__castable_all: #from) #rest
                }
            }
        };
        let scatter = read.then(|| mover(["Scatter", "scatter", "Trie"], &row, &trie));
        let gather = built.then(|| mover(["Gather", "gather", "Row"], &trie, &row));
        quote!(#scatter #gather)
    }
}
