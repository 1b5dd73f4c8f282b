//! What may stand in `#[cast(...)]`.

use darling::{FromMeta, util::SpannedValue};
use syn::{ExprClosure, ExprPath, LitStr, Member, Path, Type};

use super::case::Case;
use crate::meta::{Given, List, MaybeValue, Value, Word};

#[derive(Default, FromMeta)]
#[darling(default)]
pub(super) struct TypeOptions {
    pub(super) rename_all: Given<Case>,
    pub(super) ignore_case: Given<Word>,
    pub(super) default: Given<Word>,
    pub(super) deny_unused: Given<Word>,
    pub(super) ignore: Given<List<Member>>,
    pub(super) transparent: Given<Word>,
    pub(super) flags: Given<Word>,
    pub(super) union: Given<Word>,
    pub(super) source_only: Given<Word>,
    pub(super) target_only: Given<Word>,
    pub(super) validate: Given<Value<ExprPath>>,
    pub(super) by_ref: Given<Word>,
    #[darling(multiple)]
    pub(super) from: Vec<SpannedValue<List<Type>>>,
    #[darling(multiple)]
    pub(super) into: Vec<SpannedValue<List<Type>>>,
    #[darling(multiple)]
    pub(super) try_from: Vec<SpannedValue<List<Type>>>,
    #[darling(multiple)]
    pub(super) try_into: Vec<SpannedValue<List<Type>>>,
    #[darling(rename = "crate")]
    pub(super) krate: Given<Value<Path>>,
}

/// One of the std traits that a type asks for.
pub(super) struct Bridge<'a> {
    pub(super) other: &'a Type,
    /// Whether the other type is the source.
    pub(super) inward: bool,
    pub(super) fallible: bool,
}

impl TypeOptions {
    pub(super) fn bridges(&self) -> impl Iterator<Item = Bridge<'_>> {
        [
            (&self.from, true, false),
            (&self.into, false, false),
            (&self.try_from, true, true),
            (&self.try_into, false, true),
        ]
        .into_iter()
        .flat_map(|(lists, inward, fallible)| {
            lists.iter().flat_map(|list| &list.0).map(move |other| Bridge {
                other,
                inward,
                fallible,
            })
        })
    }
}

#[derive(Default, FromMeta)]
#[darling(default)]
pub(super) struct FieldOptions {
    pub(super) matches: Given<Value<Member>>,
    pub(super) rename: Given<Value<LitStr>>,
    #[darling(multiple)]
    pub(super) alias: Vec<SpannedValue<Value<LitStr>>>,
    pub(super) default: Given<MaybeValue>,
    pub(super) skip: Given<Word>,
    pub(super) opaque: Given<Word>,
    pub(super) flatten: Given<Word>,
    pub(super) with: Given<Value<ExprClosure>>,
    pub(super) try_with: Given<Value<ExprClosure>>,
    pub(super) rules: Given<Value<Path>>,
}

#[derive(Default, FromMeta)]
#[darling(default)]
pub(super) struct VariantOptions {
    pub(super) matches: Given<Value<Member>>,
    pub(super) rename: Given<Value<LitStr>>,
    #[darling(multiple)]
    pub(super) alias: Vec<SpannedValue<Value<LitStr>>>,
    pub(super) rename_all: Given<Case>,
    pub(super) other: Given<Word>,
}
