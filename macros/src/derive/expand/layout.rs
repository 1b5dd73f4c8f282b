//! The names of a record or an enum: as a trie of types, and as data.

use std::{collections::BTreeSet, fmt::Write};

use proc_macro2::{Ident, TokenStream};
use quote::{ToTokens, quote};

use crate::derive::model::{Names, plain};
use crate::key::{self, Key, Trie};

/// The most elements in one tuple of a row.
const TUPLE: usize = 16;

/// The two halves of a row that is too long for a tuple.
fn halves<T>(elements: &[T]) -> Option<(&[T], &[T])> {
    (elements.len() > TUPLE).then(|| elements.split_at(elements.len().div_ceil(2 * TUPLE) * TUPLE))
}

/// A row of types.
pub(super) fn row_type<T: ToTokens>(elements: &[T]) -> TokenStream {
    match halves(elements).map(|(left, right)| (row_type(left), row_type(right))) {
        Some((left, right)) => quote!(__castable::Halves<#left, #right>),
        None => quote!((#(#elements,)*)),
    }
}

/// A row of expressions or patterns.
pub(super) fn row_value<T: ToTokens>(elements: &[T]) -> TokenStream {
    match halves(elements).map(|(left, right)| (row_value(left), row_value(right))) {
        Some((left, right)) => quote!(__castable::Halves(#left, #right)),
        None => quote!((#(#elements,)*)),
    }
}

/// The brackets around the halves of a type.
pub(super) const TYPE: [char; 2] = ['<', '>'];
/// Those of an expression.
pub(super) const VALUE: [char; 2] = ['(', ')'];

/// A row as text.
pub(super) fn row_text(elements: &[String], brackets @ [open, close]: [char; 2]) -> String {
    match halves(elements) {
        Some((left, right)) => {
            let (left, right) = (row_text(left, brackets), row_text(right, brackets));
            format!("__castable::Halves{open}{left},{right}{close}")
        }
        None if elements.is_empty() => "()".into(),
        None => format!("({},)", elements.join(",")),
    }
}

/// The expression for each element of the row `whole`.
pub(super) fn row_places(whole: &str, length: usize) -> Vec<String> {
    match halves(&vec![(); length]) {
        Some((left, right)) => {
            let mut places = row_places(&format!("{whole} .0"), left.len());
            places.extend(row_places(&format!("{whole} .1"), right.len()));
            places
        }
        None => (0..length).map(|position| format!("{whole} .{position}")).collect(),
    }
}

/// Marks a function that only moves values. Forcing it inline only slows a debug build down, and a
/// macro is built with the debug assertions of the profile that it serves.
const INLINE: &str = if cfg!(debug_assertions) { "#[inline]" } else { "#[inline(always)]" };

/// [`INLINE`] as tokens.
pub(super) fn inline() -> TokenStream {
    key::parse(INLINE)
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
            .map(|names| (Key::new(&plain(&names.matched)), self.marker(&names.declared)))
            .map(|(key, marker)| (key.hash, key.leaf(&marker)))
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
    let keys: Vec<_> = all.iter().map(|name| Key::new(name)).collect();
    let is_flattened =
        |position: &usize| columns.get(*position).is_some_and(|column| column.flattened);
    let trie = Trie::new(
        (0..all.len())
            .filter(|position| !is_flattened(position))
            .map(|position| (position, keys[position].hash)),
    );
    let markers: Vec<_> = all.iter().map(|name| block.marker(name)).collect();
    let names: Vec<_> = columns
        .iter()
        .zip(&markers)
        .map(|(column, wanted)| match column.declared == column.wanted {
            true => format!("({wanted},)"),
            false => format!("({},{wanted})", block.marker(&column.declared)),
        })
        .collect();
    block.declare(
        tag,
        &trie.text(&|position| keys[position].leaf(&markers[position])),
        &row_text(&names, TYPE),
    );

    // Each flattened field stands beside the trie, in an `Also` around all before it.
    let flattened: Vec<_> = (0..columns.len()).filter(is_flattened).collect();
    let as_trie = |elements: &[String], [open, close]: [char; 2]| {
        let beside =
            |own, &at: &usize| format!("__castable::Also{open}{own},{}{close}", elements[at]);
        flattened.iter().fold(trie.text(&|position| elements[position].clone()), beside)
    };
    let types: Vec<_> = (0..all.len()).map(|position| format!("T{position}")).collect();
    let (row_type, trie_type) = (row_text(&types[..columns.len()], TYPE), as_trie(&types, TYPE));
    let mover =
        |name: &str, method: &str, to: &str, [from_type, to_type]: [&str; 2], body: String| {
            format!(
                "impl<{}> __castable::{name}<{from_type}> for {tag} {{
                type {to} = {to_type};
                {INLINE} fn {method}(__castable_all: {from_type}) -> Self::{to} {{ {body} }}
            }}",
                types.join(",")
            )
        };
    let mut text = String::new();
    if read {
        let scattered = as_trie(&row_places("__castable_all", columns.len()), VALUE);
        text += &mover("Scatter", "scatter", "Trie", [&row_type, &trie_type], scattered);
    }
    if built {
        let (mut places, mut inside) =
            (vec![String::new(); all.len()], "__castable_all".to_owned());
        for &at in flattened.iter().rev() {
            places[at] = format!("{inside} .1");
            inside += " .0";
        }
        trie.locate(inside, &mut places);
        let gathered = row_text(&places[..columns.len()], VALUE);
        text += &mover("Gather", "gather", "Row", [&trie_type, &row_type], gathered);
    }
    key::parse(&text)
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
