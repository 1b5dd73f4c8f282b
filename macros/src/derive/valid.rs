//! Options that contradict each other or the type, and names that clash.

use std::collections::{BTreeMap, BTreeSet};

use proc_macro2::Span;
use quote::ToTokens;
use syn::spanned::Spanned;

use super::model::{Body, Field, Input, Names, Record, Variant, plain};
use super::slots::slots;
use crate::key;
use crate::meta::{Errors, at};

/// The name of an option, and where it stands if it was given.
type Mention = (&'static str, Option<Span>);

macro_rules! mentions {
    ($options:expr; $($name:ident)* $(, $list:ident)*) => {
        [$((stringify!($name), at(&$options.$name)),)* $((stringify!($list), $options.$list.first().map(|first| first.span())),)*]
    };
}

/// Reports each of `others` that was given, with the reason that `why` makes from its name.
fn forbid(
    errors: &mut Errors,
    others: impl IntoIterator<Item = Mention>,
    why: impl Fn(&str) -> String,
) {
    for (name, span) in others {
        if let Some(span) = span {
            errors.add(span, why(name));
        }
    }
}

fn excludes(
    errors: &mut Errors,
    [(name, span)]: [Mention; 1],
    others: impl IntoIterator<Item = Mention>,
) {
    if span.is_some() {
        forbid(errors, others, |other| format!("`{other}` cannot be combined with `{name}`"));
    }
}

pub(super) fn check(input: &Input<'_>, errors: &mut Errors) {
    let options = &input.options;
    excludes(
        errors,
        mentions!(options; source_only),
        mentions!(options; target_only default deny_unused validate, from, try_from),
    );
    excludes(errors, mentions!(options; target_only), mentions!(options; by_ref, into, try_into));
    if let (Some(span), None) = (at(&options.ignore), &options.deny_unused) {
        errors.add(
            span,
            "`ignore` names the exceptions to `deny_unused`; add `deny_unused`, or remove `ignore`",
        );
    }
    if options.validate.is_some() {
        forbid(errors, mentions!(options; , from), |_| {
            "`from` cannot fail, but `validate` can; write `try_from`".into()
        });
    }
    if options.try_from.is_empty() && options.try_into.is_empty() {
        forbid(errors, mentions!(options; error), |_| {
            "`error` is the error type of `try_from(...)` and `try_into(...)`; add one of those, or remove `error`".into()
        });
    }
    excludes(errors, mentions!(options; target_only), mentions!(options; lacks));
    super::others::check(input, errors);
    let mut bridged = Vec::new();
    if let (Some(list), None) = (options.by_hand.first(), options.handwritten().next()) {
        errors.add(
            list.span(),
            "`by_hand` lists what you implement: `by_hand(from(Other), try_into(Other))`",
        );
    }
    for pair in options.handwritten() {
        let (gate, name) = if pair.inward {
            (&options.source_only, "source_only")
        } else {
            (&options.target_only, "target_only")
        };
        if gate.is_some() {
            errors.add(
                pair.other.span(),
                format!("this entry of `by_hand` cannot be combined with `{name}`"),
            );
        }
    }
    for bridge in options.bridges().chain(options.handwritten()) {
        let key = bridge.key(options);
        if bridged.contains(&key) {
            let (other, ..) = &key;
            let [sure, fallible] =
                if bridge.inward { ["from", "try_from"] } else { ["into", "try_into"] };
            errors.add(
                bridge.other.span(),
                format!("`{other}` is named twice; `{sure}` gives `{fallible}` too"),
            );
        }
        bridged.push(key);
    }
    match &input.body {
        Body::Struct(record) => {
            forbid(errors, mentions!(options; flags union tag content), |name| {
                format!("`{name}` is for enums")
            });
            check_record(input, record, errors);
            check_transparent(input, record, errors);
        }
        Body::Enum(variants) => {
            forbid(errors, mentions!(options; transparent default), |name| {
                format!("`{name}` is for structs")
            });
            check_enum(input, variants, errors);
            super::layouts::check(input, variants, errors);
        }
    }
}

fn check_transparent(input: &Input<'_>, record: &Record<'_>, errors: &mut Errors) {
    let Some(span) = at(&input.options.transparent) else { return };
    if record.active().count() != 1 {
        errors.add(span, "a `transparent` struct has exactly one field that is not skipped");
        return;
    }
    let transparent = mentions!(input.options; transparent);
    excludes(
        errors,
        transparent,
        mentions!(input.options; rename_all ignore_case default deny_unused),
    );
    for field in record.active() {
        excludes(
            errors,
            transparent,
            mentions!(field.options; matches rename default or_default flatten with try_with no_patch, alias),
        );
    }
}

fn check_record(input: &Input<'_>, record: &Record<'_>, errors: &mut Errors) {
    for field in &record.fields {
        check_field(input, record, field, errors);
    }
    let named = record.active().filter(|field| !field.is_merged());
    check_names(input, "field", named.map(|field| &field.names), errors);

    let slots = slots(record);
    for slot in slots.iter().filter(|slot| slot.uses.len() > 1) {
        let mut moving =
            slot.uses.iter().filter(|used| used.moves()).filter_map(|used| used.parameter);
        if let Some(parameter) = moving.next_back() {
            let name = plain(&parameter.member);
            errors.add(
                parameter.member.span(),
                format!(
                    "something else uses `{name}` too, so take it by reference: `{name}: &...`"
                ),
            );
        }
    }
    if errors.is_empty() && record.active().any(|field| field.closure().is_some()) {
        check_names(
            input,
            "field",
            slots.iter().filter(|slot| !slot.is_flattened()).map(|slot| &*slot.names),
            errors,
        );
    }
    let mut ignored = BTreeSet::new();
    for member in input.options.ignore.iter().flat_map(|list| &list.0) {
        let (name, is_struct) = (plain(member), matches!(input.body, Body::Struct(_)));
        if is_struct && slots.iter().any(|slot| slot.names.wanted == name) {
            errors.add(member.span(), format!("`{name}` is used, so there is nothing to ignore"));
        } else if is_struct && !ignored.insert(name.clone()) {
            errors.add(member.span(), format!("`{name}` is named twice"));
        }
    }
}

fn check_field(input: &Input<'_>, record: &Record<'_>, field: &Field<'_>, errors: &mut Errors) {
    let options = &field.options;
    excludes(
        errors,
        mentions!(options; skip),
        mentions!(options; matches rename opaque flatten with try_with rules via or_default, alias),
    );
    excludes(
        errors,
        mentions!(options; flatten),
        mentions!(options; matches rename default opaque with try_with via or_default, alias),
    );
    excludes(errors, mentions!(options; with), mentions!(options; try_with default or_default));
    excludes(errors, mentions!(options; try_with), mentions!(options; default or_default));
    excludes(
        errors,
        mentions!(input.options; source_only),
        mentions!(options; default or_default with try_with rules no_patch),
    );
    if !matches!(record.syntax, syn::Fields::Named(_)) {
        forbid(errors, mentions!(options; flatten rename, alias), |name| {
            format!("`{name}` is for named fields")
        });
    }
    if let (Some((_, span)), syn::Member::Unnamed(_)) = (&field.omit, &field.member) {
        errors.add(*span, "`#[cast(serde)]` cannot leave out a field that has no name, since the others would move up");
    }
    if matches!(input.body, Body::Enum(_)) {
        forbid(errors, mentions!(options; no_patch), |_| {
            "`no_patch` is for the fields of a struct; a patch replaces an enum whole".into()
        });
    }
    if options.try_with.is_some() {
        forbid(errors, mentions!(input.options; , from), |_| {
            "`from` cannot fail, but `try_with` can; write `try_from`".into()
        });
    }
}

/// Reports two `what`s that go by one name, or that text could not tell apart.
fn check_names<'a>(
    input: &Input<'_>,
    what: &str,
    all: impl Iterator<Item = &'a Names>,
    errors: &mut Errors,
) {
    let (mut hashes, mut spellings) = (BTreeMap::new(), BTreeMap::new());
    let ignore_case = input.options.ignore_case.is_some();
    for names in all {
        let (own, matched) = (&names.declared, &names.wanted);
        if let Some((other, earlier)) = hashes.insert(key::Key::new(matched).hash, (own, matched)) {
            let clash = if earlier == matched {
                format!("both match `{matched}`")
            } else {
                "have names with the same hash".into()
            };
            errors.add(names.matched.span(), format!("the {what}s `{other}` and `{own}` {clash}; give one another name with `matches`"));
        }
        for (text, span) in [&names.text].into_iter().chain(&names.aliases) {
            let folded = if ignore_case {
                text.chars().flat_map(char::to_uppercase).flat_map(char::to_lowercase).collect()
            } else {
                text.clone()
            };
            let note = if ignore_case { ", letter case aside" } else { "" };
            match spellings.insert(folded, own.as_str()) {
                Some(other) if other == own => errors.add(*span, format!("the {what} `{own}` is spelt {text:?} twice{note}")),
                Some(other) => errors.add(*span, format!("the {what}s `{other}` and `{own}` are both spelt {text:?}{note}; `rename` one")),
                None => {}
            }
        }
    }
}

fn check_enum(input: &Input<'_>, variants: &[Variant<'_>], errors: &mut Errors) {
    let options = &input.options;
    excludes(
        errors,
        mentions!(options; flags),
        mentions!(options; union tag content deny_unused source_only target_only validate by_ref),
    );
    excludes(
        errors,
        mentions!(options; union),
        mentions!(options; rename_all ignore_case deny_unused by_ref tag content),
    );
    check_names(input, "variant", variants.iter().map(|variant| &variant.names), errors);
    if let (Some(span), false) = (at(&options.flags), input.syntax.generics.params.is_empty()) {
        errors.add(span, "a flag enum cannot be generic");
    }

    let (mut catch_all, mut members) = (None, BTreeMap::new());
    for variant in variants {
        let name = &variant.names.declared;
        check_record(input, &variant.record, errors);
        excludes(errors, mentions!(options; flags), mentions!(variant.options; other));
        if !matches!(variant.record.syntax, syn::Fields::Named(_)) {
            forbid(errors, mentions!(variant.options; rename_all), |_| {
                "on a variant, `rename_all` is for its named fields".into()
            });
        }
        if let Some(span) = at(&variant.options.other) {
            if let Some(earlier) = catch_all.replace(name) {
                errors
                    .add(span, format!("`{earlier}` is `other` already; only one variant can be"));
            }
            if variant.record.fields.len() > 1 {
                errors.add(
                    span,
                    "an `other` variant has no field, or one that keeps the unknown number or text",
                );
            }
        }
        for number in variant.options.numbers() {
            if options.flags.is_some()
                || !variant.is_unit()
                || variants.iter().any(|each| !each.is_unit() && each.options.other.is_none())
            {
                errors.add(number.span(), "a number as `alias` is for the variants of an enum that has no fields and is no flag set");
            }
        }
        if options.flags.is_some() {
            check_flag(variant, errors);
        }
        if options.union.is_some() {
            check_member(input, variant, &mut members, errors);
        }
    }
}

fn check_flag(variant: &Variant<'_>, errors: &mut Errors) {
    let name = &variant.names.declared;
    if !matches!(variant.record.syntax, syn::Fields::Unit) {
        errors.add(variant.ident.span(), format!("the flag `{name}` cannot have fields"));
    }
    for (text, span) in [&variant.names.text].into_iter().chain(&variant.names.aliases) {
        if text.is_empty() || text.contains(|c: char| c.is_whitespace() || ",|\u{feff}".contains(c))
        {
            errors.add(*span, format!("the flag `{name}` cannot be spelt {text:?}: commas, `|` and spaces stand between flags"));
        }
    }
}

fn check_member<'a>(
    input: &Input<'_>,
    variant: &'a Variant<'_>,
    members: &mut BTreeMap<String, &'a str>,
    errors: &mut Errors,
) {
    let (name, union) = (&variant.names.declared, mentions!(input.options; union));
    excludes(errors, union, mentions!(variant.options; matches rename other, alias));
    let [field] = &variant.record.fields[..] else {
        errors.add(variant.ident.span(), format!("`{name}` has to hold exactly one type to be a member of a union, such as `{name}(Null)`"));
        return;
    };
    excludes(
        errors,
        union,
        mentions!(field.options; matches rename default skip flatten with try_with rules via or_default, alias),
    );
    if let (Some(_), syn::Member::Named(field)) = (&input.options.serde, &field.member) {
        let message = format!(
            "serde writes `{name}` as an object, but a `union` writes its one field alone; make `{name}` hold a struct that has `{field}`"
        );
        errors.add(field.span(), message);
    }
    let ty = field.syntax.ty.to_token_stream().to_string();
    if let Some(earlier) = members.insert(ty.clone(), name) {
        errors.add(
            field.syntax.ty.span(),
            format!("`{earlier}` and `{name}` both hold `{ty}`, and a union is matched by type"),
        );
    }
}
