//! What the spelling of a type tells. A macro cannot see through an alias.

use syn::Type;

/// Sees through parentheses, and the invisible group that `macro_rules!` puts around a type.
pub(super) fn bare(mut ty: &Type) -> &Type {
    loop {
        ty = match ty {
            Type::Group(inner) => &inner.elem,
            Type::Paren(inner) => &inner.elem,
            _ => return ty,
        };
    }
}

/// Whether a type is a path that ends in `name`.
pub(super) fn is_named(ty: &Type, name: &str) -> bool {
    matches!(bare(ty), Type::Path(path) if path.path.segments.last().is_some_and(|last| last.ident == name))
}

/// Whether a type is text or a slice. To a cast, a reference to one is a type of its own.
pub(super) fn is_unsized(ty: &Type) -> bool {
    is_named(ty, "str") || matches!(bare(ty), Type::Slice(_))
}

/// The struct in an `Option`.
pub(super) fn content(ty: &Type) -> Option<&Type> {
    let Type::Path(path) = bare(ty) else { return None };
    match &path.path.segments.last().filter(|last| last.ident == "Option")?.arguments {
        syn::PathArguments::AngleBracketed(given) => match given.args.first()? {
            syn::GenericArgument::Type(inner) => Some(inner),
            _ => None,
        },
        _ => None,
    }
}

/// Whether a type is called as a map or a dynamic value is.
pub(super) fn is_map(ty: &Type) -> bool {
    let Type::Path(path) = bare(ty) else { return false };
    path.path.segments.last().is_some_and(|last| match &*last.ident.to_string() {
        "Object" | "Value" => path
            .path
            .segments
            .iter()
            .rev()
            .nth(1)
            .is_some_and(|module| module.ident == "castable" || module.ident == "serde_json"),
        name => name.ends_with("Map") && matches!(&last.arguments, syn::PathArguments::AngleBracketed(given) if given.args.len() >= 2),
    })
}
