//! The names of a record or an enum, as data.

use std::fmt::Write;

use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote};
use syn::{Fields, Visibility, ext::IdentExt};

use super::Output;
use super::record::Side;
use crate::derive::model::{Field, Input, Names, Record, Variant, content};
use crate::key;

impl Output<'_> {
    /// The constant of `Fields` that names the fields of one side.
    pub(super) fn field_names(
        &self,
        record: &Record<'_>,
        variant: Option<&Ident>,
        side: &Side<'_>,
        read: bool,
    ) -> TokenStream {
        let style = match record.syntax {
            Fields::Named(_) => "Named",
            Fields::Unnamed(_) if self.is_bare(record) => "Newtype",
            // serde counts the fields that are skipped too.
            Fields::Unnamed(all)
                if variant.is_some()
                    && side.names.len() == 1
                    && (all.unnamed.len() == 1 || self.input.options.serde.is_none()) =>
            {
                "Newtype"
            }
            Fields::Unnamed(_) => "Positional",
            Fields::Unit => "Unit",
        };
        let owner = variant.unwrap_or(&self.input.syntax.ident).unraw().to_string();
        let signs = if read && variant.is_none() { visibility(record) } else { String::new() };
        let ignore_case = self.input.options.ignore_case.is_some();

        // A flattened field has no key, and must not hide another's.
        let unspelt: Vec<_> = side
            .keyless
            .iter()
            .map(|(at, _)| Names {
                text: (String::new(), side.names[*at].text.1),
                ..side.names[*at].clone()
            })
            .collect();
        let mut names = side.names.clone();
        side.keyless.iter().zip(&unspelt).for_each(|((at, _), unspelt)| names[*at] = unspelt);
        let mut info = info(&owner, style, &names, ignore_case);
        if variant.is_some() {
            info += ".is_variant(true)";
        }
        if self.input.options.target_only.is_some() {
            info += ".hides(true)";
        }
        if self.input.serde.is_strict {
            info += ".is_strict(true)";
        }
        if record.active().any(|field| field.omit.is_some()) {
            info += ".omits(true)";
        }
        if !side.locked.is_empty() {
            let _ = write!(info, ".locked(&{:?})", side.locked);
        }
        if let Some(field) = record.guard() {
            let skipped = record.fields.iter().filter(|field| field.options.skip.is_some());
            let skipped: Vec<_> = skipped.map(|field| &field.names.text.0).collect();
            let _ = write!(
                info,
                ".guard(__castable::Some({:?})).skipped(&{skipped:?})",
                field.names.text.0
            );
        }
        if !signs.is_empty() {
            let _ = write!(info, ".visibility(b{signs:?})");
        }
        if !side.layout.ignored.is_empty() {
            let texts: Vec<_> = side
                .layout
                .ignored
                .iter()
                .map(|name| record.case.map_or_else(|| name.clone(), |case| case.field(name)))
                .collect();
            let _ = write!(info, ".ignored(&{texts:?})");
        }
        let mut info = key::parse(&format!("const __INFO: &'static __castable::Info = &{info}"));
        if !side.keyless.is_empty() {
            let names = format_ident!("{}", if read { "OFFERS" } else { "WANTS" });
            let each = side.keyless.iter().map(|(position, field)| {
                let ty = &field.syntax.ty;
                match content(ty) {
                    _ if field.is_merged() => quote!((#position, <#ty as __castable::Flattened>::#names)),
                    Some(ty) => quote!((#position, const { &<#ty as __castable::Flattened>::#names.is_apart(true) })),
                    None => quote!((#position, &__castable::Info::REST)),
                }
            });
            info.extend(quote!(.flattened(&[#(#each),*])));
        }
        info
    }
}

/// A sign for the visibility of each field, unless all are public.
fn visibility(record: &Record<'_>) -> String {
    let sign = |field: &Field<'_>| match field.syntax.vis {
        Visibility::Public(_) => '+',
        Visibility::Restricted(_) => '#',
        Visibility::Inherited => '-',
    };
    match record.active().all(|field| sign(field) == '+') {
        true => String::new(),
        false => record.active().map(sign).collect(),
    }
}

/// The start of an `Info`: the names, and whichever other spellings differ from them.
pub(super) fn info(owner: &str, style: &str, all: &[&Names], ignore_case: bool) -> String {
    let declared: Vec<_> = all.iter().map(|names| &names.declared).collect();
    let mut text =
        format!("__castable::Info::new({owner:?}, __castable::Style::{style}, &{declared:?})");
    let matched: Vec<_> = all.iter().map(|names| &names.wanted).collect();
    if matched != declared {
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

/// The part of an enum's `Info` that says where the name of a variant stands.
pub(super) fn layout(input: &Input<'_>, variants: &[Variant<'_>]) -> String {
    let (options, mut text) = (&input.options, String::new());
    if let Some(tag) = &options.tag {
        let keys = [
            tag.0.value(),
            options.content.as_ref().map(|content| content.0.value()).unwrap_or_default(),
        ];
        let rest = match options.content {
            Some(_) => {
                format!(".is_strict({})", input.serde.is_strict || options.deny_unused.is_some())
            }
            None => ".flattened(&[(1, &__castable::Info::REST)])".into(),
        };
        let name = input.syntax.ident.unraw().to_string();
        let _ = write!(
            text,
            ".envelope(__castable::Some(const {{ &__castable::Info::new({name:?}, __castable::Style::Named, &{keys:?}){rest} }}))"
        );
    }
    if options.flags.is_some() || variants.iter().any(|variant| variant.discriminant.is_some()) {
        text += ".has_discriminants(true)";
    }
    let empties = variants
        .iter()
        .enumerate()
        .filter(|(_, variant)| options.serde.is_some() && variant.is_unit());
    let empties: String = empties
        .filter_map(|(position, variant)| match variant.record.syntax {
            Fields::Named(_) => Some(format!("({position}, __castable::Style::Named),")),
            Fields::Unnamed(_) => Some(format!("({position}, __castable::Style::Positional),")),
            Fields::Unit => None,
        })
        .collect();
    if !empties.is_empty() {
        let _ = write!(text, ".empties(&[{empties}])");
    }
    text
}
