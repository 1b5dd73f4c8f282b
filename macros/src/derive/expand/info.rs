//! The names of a record or an enum, as data.

use proc_macro2::{Ident, Literal, TokenStream};
use quote::{format_ident, quote};
use syn::{Fields, Visibility, ext::IdentExt};

use super::Output;
use super::record::Side;
use crate::derive::model::{Field, Input, Names, Record, Variant};
use crate::derive::types::content;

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
            Fields::Unnamed(_) if variant.is_some() && self.skips_payload(record) => "Unit",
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
        let start = info(&owner, style, &names, ignore_case);
        let mut info = quote!(const __INFO: &'static __castable::Info = &#start);
        info.extend(variant.map(|_| quote!(.is_variant(true))));
        info.extend(self.input.options.target_only.as_ref().map(|_| quote!(.hides(true))));
        info.extend(self.input.serde.is_strict.then(|| quote!(.is_strict(true))));
        info.extend(
            record.active().any(|field| field.omit.is_some()).then(|| quote!(.omits(true))),
        );
        if !side.locked.is_empty() {
            let each = side.locked.iter().map(|(position, field)| quote!((#position, #field)));
            info.extend(quote!(.locked(&[#(#each),*])));
        }
        if let Some(guard) = record.guard().map(|field| &field.names.text.0) {
            let skipped = record.fields.iter().filter(|field| field.options.skip.is_some());
            let skipped = skipped.map(|field| &field.names.text.0);
            info.extend(quote!(.guard(__castable::Some(#guard)).skipped(&[#(#skipped),*])));
        }
        if !signs.is_empty() {
            let signs = Literal::byte_string(signs.as_bytes());
            info.extend(quote!(.visibility(#signs)));
        }
        if !side.layout.ignored.is_empty() {
            let spell =
                |name: &String| record.case.map_or_else(|| name.clone(), |case| case.field(name));
            let texts = side.layout.ignored.iter().map(spell);
            info.extend(quote!(.ignored(&[#(#texts),*])));
        }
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
pub(super) fn info(owner: &str, style: &str, all: &[&Names], ignore_case: bool) -> TokenStream {
    let declared: Vec<_> = all.iter().map(|names| &names.declared).collect();
    let style = format_ident!("{style}");
    let mut info =
        quote!(__castable::Info::new(#owner, __castable::Style::#style, &[#(#declared),*]));
    let matched: Vec<_> = all.iter().map(|names| &names.wanted).collect();
    info.extend((matched != declared).then(|| quote!(.matched(&[#(#matched),*]))));
    let texts: Vec<_> = all.iter().map(|names| &names.text.0).collect();
    info.extend((texts != declared).then(|| quote!(.texts(&[#(#texts),*]))));
    let aliases: Vec<_> = all
        .iter()
        .enumerate()
        .flat_map(|(position, names)| {
            names.aliases.iter().map(move |(alias, _)| quote!((#alias, #position)))
        })
        .collect();
    info.extend((!aliases.is_empty()).then(|| quote!(.aliases(&[#(#aliases),*]))));
    info.extend(ignore_case.then(|| quote!(.ignore_case(true))));
    info
}

/// The part of an enum's `Info` that says where the name of a variant stands.
pub(super) fn layout(input: &Input<'_>, variants: &[Variant<'_>]) -> TokenStream {
    let (options, mut info) = (&input.options, TokenStream::new());
    if let Some(tag) = options.tag.as_ref().map(|tag| tag.0.value()) {
        let is_strict = input.serde.is_strict || options.deny_unused.is_some();
        let (content, rest) = match &options.content {
            Some(content) => (content.0.value(), quote!(.is_strict(#is_strict))),
            None => (String::new(), quote!(.flattened(&[(1, &__castable::Info::REST)]))),
        };
        let name = input.syntax.ident.unraw().to_string();
        let keys =
            quote!(__castable::Info::new(#name, __castable::Style::Named, &[#tag, #content]));
        info.extend(quote!(.envelope(__castable::Some(const { &#keys #rest }))));
    }
    if options.flags.is_some() || variants.iter().any(|variant| variant.discriminant.is_some()) {
        info.extend(quote!(.has_discriminants(true)));
    }
    let empties = variants
        .iter()
        .enumerate()
        .filter(|(_, variant)| options.serde.is_some() && variant.is_unit());
    let empties: Vec<_> = empties
        .filter_map(|(position, variant)| match variant.record.syntax {
            Fields::Named(_) => Some(quote!((#position, __castable::Style::Named))),
            Fields::Unnamed(_) => Some(quote!((#position, __castable::Style::Positional))),
            Fields::Unit => None,
        })
        .collect();
    info.extend((!empties.is_empty()).then(|| quote!(.empties(&[#(#empties),*]))));
    info
}
