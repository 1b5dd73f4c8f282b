//! What a type looks like. That only says where to look and what to ask: the compiler gives the answers.

use quote::ToTokens;
use syn::{
    GenericArgument, Generics, Ident, PathArguments, Type, TypeParamBound, TypePath, WherePredicate,
};

use crate::derive::types::{bare, is_named};

const PRIMITIVES: [&str; 16] = [
    "bool", "char", "f32", "f64", "i8", "i16", "i32", "i64", "i128", "isize", "u8", "u16", "u32",
    "u64", "u128", "usize",
];

/// Traits that `u8`, the stand-in for a type parameter, implements.
const COMMON_TRAITS: &str = "Add AddAssign Any BitAnd BitOr BitXor Clone Copy Debug Default Display Div Eq \
    FromStr Hash Mul Not Ord PartialEq PartialOrd Rem Send Sized Sub SubAssign Sum Sync ToString Unpin";

/// Generic types of the standard library that ask nothing of their arguments.
const UNBOUNDED: &str = "Arc BTreeMap BTreeSet BinaryHeap Bound Box Cell HashMap HashSet LinkedList \
    Mutex OnceCell OnceLock Option Range RangeFrom RangeInclusive RangeTo Rc Receiver RefCell Result \
    Reverse RwLock Saturating Sender Vec VecDeque Weak Wrapping";

fn is_among(words: &str, name: &syn::Ident) -> bool {
    words.split(' ').any(|word| name == word)
}

/// The name of a type, if that is a primitive's.
pub(super) fn primitive(ty: &Type) -> Option<String> {
    let Type::Path(path) = bare(ty) else { return None };
    let name = path.path.get_ident().filter(|_| path.qself.is_none())?.to_string();
    PRIMITIVES.contains(&&*name).then_some(name)
}

pub(super) fn is_primitive(ty: &Type) -> bool {
    primitive(ty).is_some()
}

/// The types inside what looks like a container.
pub(super) fn parts(ty: &Type) -> Vec<&Type> {
    let parts: Vec<&Type> = match ty {
        Type::Array(array) => vec![&array.elem],
        Type::Reference(reference) if reference.mutability.is_none() => vec![&reference.elem],
        Type::Tuple(tuple) => tuple.elems.iter().collect(),
        Type::Path(path) => {
            let Some(last) = path.path.segments.last() else { return Vec::new() };
            let PathArguments::AngleBracketed(arguments) = &last.arguments else {
                return Vec::new();
            };
            let count = match &*last.ident.to_string() {
                "Option" | "Vec" | "VecDeque" | "Box" | "Rc" | "Arc" | "Cow" | "HashSet"
                | "BTreeSet" | "LinkedList" | "BinaryHeap" => 1,
                "Result" | "HashMap" | "BTreeMap" => 2,
                _ => 0,
            };
            let types = arguments.args.iter().filter_map(|argument| {
                if let GenericArgument::Type(ty) = argument { Some(ty) } else { None }
            });
            // An alias such as `io::Result` hides an argument.
            Some(types.take(count).collect::<Vec<_>>())
                .filter(|types| types.len() == count)
                .unwrap_or_default()
        }
        _ => Vec::new(),
    };
    let opaque = |part: &&Type| matches!(bare(part), Type::TraitObject(_)) || is_named(part, "str");
    if parts.iter().any(opaque) { Vec::new() } else { parts.into_iter().map(bare).collect() }
}

/// Whether a type is the one called `own`, or a container that has it.
pub(super) fn holds(ty: &Type, own: &Ident) -> bool {
    match ty {
        Type::Path(TypePath { qself: None, path, .. })
            if path.leading_colon.is_none()
                && path.segments.len() == 1
                && (path.is_ident("Self") || path.segments[0].ident == *own) =>
        {
            true
        }
        _ => parts(ty).into_iter().any(|part| holds(part, own)),
    }
}

/// The type and const arguments at the end of a path, as text.
pub(super) fn arguments(ty: &Type) -> Vec<String> {
    let Type::Path(path) = ty else { return Vec::new() };
    let Some(PathArguments::AngleBracketed(given)) =
        path.path.segments.last().map(|last| &last.arguments)
    else {
        return Vec::new();
    };
    let given = given.args.iter().filter(|one| !matches!(one, GenericArgument::Lifetime(_)));
    given.map(|one| one.to_token_stream().to_string()).collect()
}

/// Whether a type looks as if it held nothing but numbers and text.
pub(super) fn is_simple(ty: &Type) -> bool {
    let inside = parts(ty);
    is_primitive(ty)
        || is_named(ty, "String")
        || (!inside.is_empty() && inside.into_iter().all(is_simple))
}

/// Whether a probe can step through all the containers in a type by itself.
pub(super) fn is_chain(ty: &Type, steps: usize) -> bool {
    match parts(ty)[..] {
        [] => !matches!(ty, Type::Slice(_)),
        [only] => {
            let steps_in = matches!(ty, Type::Path(_) | Type::Array(_)) && !is_named(ty, "Cow");
            steps > 0 && steps_in && is_chain(only, steps - 1)
        }
        _ => false,
    }
}

/// Whether `u8` meets the bounds of every type parameter, and so can stand in for it in a probe.
pub(super) fn stand_ins_fit(generics: &Generics) -> bool {
    let common = |bound: &TypeParamBound| {
        match bound {
        TypeParamBound::Trait(bound) => bound.path.segments.last().is_some_and(|last| {
            // `Add<Output = T>` holds as `Add` does.
            let only_output = matches!(&last.arguments, PathArguments::AngleBracketed(given)
                if given.args.iter().all(|one| matches!(one, GenericArgument::AssocType(item)
                    if generics.type_params().any(|parameter| matches!(&item.ty, Type::Path(path) if path.path.is_ident(&parameter.ident))))));
            (last.arguments.is_none() || only_output) && is_among(COMMON_TRAITS, &last.ident)
        }),
        _ => true,
    }
    };
    let mut clauses = generics.where_clause.iter().flat_map(|clause| &clause.predicates);
    generics.type_params().all(|parameter| parameter.bounds.iter().all(common))
        && clauses.all(|clause| !matches!(clause, WherePredicate::Type(clause) if !clause.bounds.iter().all(common)))
}

/// Whether a type is well formed whatever stands in for the parameters in it.
pub(super) fn takes_anything(ty: &Type) -> bool {
    match bare(ty) {
        Type::Path(path) => {
            match path.path.segments.last().map(|last| (&last.ident, &last.arguments)) {
                Some((name, PathArguments::AngleBracketed(given))) => {
                    is_among(UNBOUNDED, name)
                        && given.args.iter().all(
                            |one| matches!(one, GenericArgument::Type(ty) if takes_anything(ty)),
                        )
                }
                _ => path.qself.is_none(),
            }
        }
        other => !parts(other).is_empty() && parts(other).into_iter().all(takes_anything),
    }
}
