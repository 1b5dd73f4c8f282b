//! What `tag` and `content` cannot do.

use syn::{Fields, Type, spanned::Spanned};

use super::model::{Input, Variant};
use super::types::{bare, is_named};
use crate::meta::Errors;

/// Whether a type looks as if it were written as a scalar or a list.
fn has_no_keys(ty: &Type) -> bool {
    const NAMES: &str = "bool char f32 f64 i8 i16 i32 i64 i128 isize u8 u16 u32 u64 u128 usize String Vec VecDeque HashSet BTreeSet Option";
    matches!(bare(ty), Type::Array(_) | Type::Reference(_))
        || matches!(bare(ty), Type::Tuple(tuple) if !tuple.elems.is_empty())
        || NAMES.split(' ').any(|name| is_named(ty, name))
}

pub(super) fn check(input: &Input<'_>, variants: &[Variant<'_>], errors: &mut Errors) {
    let options = &input.options;
    if let (Some(span), None) = (input.serde.untagged, &options.union) {
        errors.add(span, "`#[cast(serde)]` cannot honour serde's `untagged`, unless the enum has `#[cast(union)]` too");
    }
    if let (None, Some(union), Some(_)) = (input.serde.untagged, &options.union, &options.serde) {
        errors.add(
            union.span(),
            "a `union` is written with no tag, so beside `serde` it needs `#[serde(untagged)]`",
        );
    }
    match (&options.tag, &options.content) {
        (None, Some(content)) => errors.add(content.span(), "`content` needs a `tag` beside it"),
        (Some(tag), Some(content)) if tag.0.value() == content.0.value() => {
            errors.add(content.0.span(), "`tag` and `content` need different keys")
        }
        (Some(tag), None) => {
            for variant in variants.iter().filter(|variant| variant.options.other.is_none()) {
                check_beside_tag(variant, &tag.0.value(), errors);
            }
        }
        _ => {}
    }
}

fn check_beside_tag(variant: &Variant<'_>, tag: &str, errors: &mut Errors) {
    let name = &variant.names.declared;
    match (variant.record.syntax, &variant.record.fields[..]) {
        (Fields::Unnamed(_), [only]) if !has_no_keys(&only.syntax.ty) => {}
        (Fields::Unnamed(fields), [_, ..]) => errors.add(
            fields.span(),
            format!("`{name}` has no keys to stand beside the tag; give it named fields, a struct or a map, or add `content = \"...\"`"),
        ),
        _ => {
            let spellings = variant.record.active().filter(|field| !field.has_no_key()).flat_map(|field| [&field.names.text].into_iter().chain(&field.names.aliases));
            for (text, span) in spellings.filter(|(text, _)| text == tag) {
                errors.add(*span, format!("a field of `{name}` is spelt {text:?}, as the tag is; `rename` it"));
            }
        }
    }
}
