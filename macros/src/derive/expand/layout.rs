//! The names of a record or an enum: as a trie of types, and as data.

use std::{collections::BTreeSet, fmt::Write};

use proc_macro2::{Ident, TokenStream};
use quote::quote;

use crate::derive::model::{Names, plain};
use crate::key::{self, Trie};

/// The most elements in one tuple of a row.
const TUPLE: usize = 16;

/// Lays elements out as the runtime's rows nest, with `tuple` and `halves` to join them.
fn nest<T>(elements: &[T], tuple: &dyn Fn(&[T]) -> T, halves: &dyn Fn(T, T) -> T) -> T {
    if elements.len() <= TUPLE {
        return tuple(elements);
    }
    let (left, right) = elements.split_at(elements.len().div_ceil(2 * TUPLE) * TUPLE);
    halves(nest(left, tuple, halves), nest(right, tuple, halves))
}

/// A row of types.
pub(super) fn row_type(elements: &[TokenStream]) -> TokenStream {
    nest(
        elements,
        &|all| quote!((#(#all,)*)),
        &|left, right| quote!(__castable::Halves<#left, #right>),
    )
}

/// A row of expressions or patterns.
pub(super) fn row_value(elements: &[TokenStream]) -> TokenStream {
    nest(
        elements,
        &|all| quote!((#(#all,)*)),
        &|left, right| quote!(__castable::Halves(#left, #right)),
    )
}

/// Marks a function that only moves values. Forcing it inline only slows a debug build down, and a
/// macro is built with the debug assertions of the profile that it serves.
const INLINE: &str = if cfg!(debug_assertions) { "#[inline]" } else { "#[inline(always)]" };

/// [`INLINE`] as tokens.
pub(super) fn inline() -> TokenStream {
    key::parse(INLINE)
}

/// A row as text, with `brackets` around the halves.
fn row_text(elements: &[String], [open, close]: [char; 2]) -> String {
    let tuple =
        |all: &[String]| format!("({}{})", all.join(","), if all.is_empty() { "" } else { "," });
    nest(elements, &tuple, &|left, right| format!("__castable::Halves{open}{left},{right}{close}"))
}

/// Declares a type for each name, for compile errors to print.
///
/// The compiler prints such a type by its bare name if no other has that name, and else with the
/// item around it. That item is named after the user's type, so it reads `Item::qty`. No user's
/// token is inside it, so its names hide nothing.
#[derive(Default)]
pub(super) struct NameBlock {
    markers: BTreeSet<String>,
    text: String,
}

impl NameBlock {
    fn marker(&mut self, name: &str) -> String {
        let marker = match name {
            _ if name.starts_with(|c: char| c.is_ascii_digit()) => format!("_{name}"),
            _ if name.starts_with("__") => format!("{name}_"),
            _ => format!("r#{name}"),
        };
        self.markers.insert(marker.clone());
        marker
    }

    fn declare(&mut self, tag: &Ident, keys: &str, names: &str) {
        let _ = write!(
            self.text,
            "impl __castable::Layout for {tag} {{ type Keys = {keys}; type Names = {names}; }}"
        );
    }

    /// The layout of an enum's variants, and the shape of its trie.
    pub(super) fn variants<'a>(
        &mut self,
        tag: &Ident,
        variants: impl Iterator<Item = &'a Names>,
    ) -> Trie {
        let (names, leaves): (Vec<_>, Vec<_>) = variants
            .map(|names| (plain(&names.matched), self.marker(&names.declared)))
            .map(|(name, marker)| (key::hash(&name), key::leaf(&name, &marker)))
            .unzip();
        let trie = Trie::new(names.into_iter().enumerate());
        self.declare(tag, &trie.text(&|position| leaves[position].clone()), "()");
        trie
    }

    pub(super) fn finish(&self, owner: &Ident) -> TokenStream {
        let markers: String =
            self.markers.iter().flat_map(|marker| ["enum ", marker, "{}"]).collect();
        key::parse(&format!(
            "const _: () = {{ const {owner}: () = {{ use __castable::symbols::*; {markers} {} }}; }};",
            self.text
        ))
    }
}

/// One element of a record's row.
#[derive(PartialEq)]
pub(super) struct Column {
    /// What messages call it.
    pub(super) declared: String,
    /// The name that it goes by.
    pub(super) wanted: String,
    pub(super) flattened: bool,
}

/// Declares the layout `tag` of `columns`, and returns the code that scatters their row if the
/// record is `read` and gathers it if it is `built`. The `ignored` names are gathered and dropped.
pub(super) fn record(
    block: &mut NameBlock,
    tag: &Ident,
    columns: &[Column],
    ignored: &[String],
    read: bool,
    built: bool,
) -> TokenStream {
    let all: Vec<&String> = columns.iter().map(|column| &column.wanted).chain(ignored).collect();
    let is_flattened =
        |position: &usize| columns.get(*position).is_some_and(|column| column.flattened);
    let trie = Trie::new(
        (0..all.len())
            .filter(|position| !is_flattened(position))
            .map(|position| (position, key::hash(all[position]))),
    );
    let markers: Vec<_> = all.iter().map(|name| block.marker(name)).collect();
    let names: Vec<_> = columns
        .iter()
        .zip(&markers)
        .map(|(column, wanted)| format!("({},{wanted})", block.marker(&column.declared)))
        .collect();
    block.declare(
        tag,
        &trie.text(&|position| key::leaf(all[position], &markers[position])),
        &row_text(&names, ['<', '>']),
    );

    let form = |prefix: &str, brackets @ [open, close]: [char; 2]| {
        let own = trie.text(&|position| format!("{prefix}{position}"));
        let beside =
            |own, position| format!("__castable::Also{open}{own},{prefix}{position}{close}");
        let row: Vec<_> =
            (0..columns.len()).map(|position| format!("{prefix}{position}")).collect();
        (row_text(&row, brackets), (0..columns.len()).filter(is_flattened).fold(own, beside))
    };
    let ((row_type, trie_type), (row, trie)) =
        (form("T", ['<', '>']), form("__castable_", ['(', ')']));
    let parameters: String = (0..all.len()).map(|position| format!("T{position},")).collect();
    let mover = |name: &str,
                 method: &str,
                 to: &str,
                 [from_type, to_type]: [&String; 2],
                 [from, into]: [&String; 2]| {
        format!(
            "impl<{parameters}> __castable::{name}<{from_type}> for {tag} {{
                type {to} = {to_type};
                {INLINE} fn {method}({from}: {from_type}) -> Self::{to} {{ {into} }}
            }}"
        )
    };
    let scatter = if read {
        mover("Scatter", "scatter", "Trie", [&row_type, &trie_type], [&row, &trie])
    } else {
        String::new()
    };
    let gather = if built {
        mover("Gather", "gather", "Row", [&trie_type, &row_type], [&trie, &row])
    } else {
        String::new()
    };
    key::parse(&(scatter + &gather))
}

/// The start of an `Info`: the names, and whichever other spellings differ from them.
pub(super) fn info(owner: &str, style: &str, all: &[&Names], ignore_case: bool) -> String {
    let declared: Vec<_> = all.iter().map(|names| &names.declared).collect();
    let mut text =
        format!("__castable::Info::new({owner:?}, __castable::Style::{style}, &{declared:?})");
    let matched: Vec<_> = all.iter().map(|names| plain(&names.matched)).collect();
    if matched.iter().ne(declared.iter().copied()) {
        let _ = write!(text, ".matched(&{matched:?})");
    }
    let texts: Vec<_> = all.iter().map(|names| &names.text.0).collect();
    if texts != declared {
        let _ = write!(text, ".texts(&{texts:?})");
    }
    let aliases: Vec<_> = all
        .iter()
        .enumerate()
        .flat_map(|(position, names)| names.aliases.iter().map(move |alias| (&alias.0, position)))
        .collect();
    if !aliases.is_empty() {
        let _ = write!(text, ".aliases(&{aliases:?})");
    }
    if ignore_case {
        text += ".ignore_case(true)";
    }
    text
}
