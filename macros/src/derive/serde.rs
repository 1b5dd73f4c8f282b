//! `#[cast(serde)]`: serde's attributes, as the options that mean the same.

use darling::FromMeta;
use proc_macro2::{Span, TokenStream};
use quote::{ToTokens, quote, quote_spanned};
use syn::{Attribute, Expr, ExprPath, LitStr, Meta, parse::Parser, spanned::Spanned};

use super::case::Case;
use crate::meta::{Errors, Value, name_of, read_list};

/// What an attribute stands on.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Site {
    Struct,
    Enum,
    Variant,
    Field,
}

/// What the attributes of one item say.
#[derive(Default)]
pub(super) struct Serde {
    /// Those that are options too, each under its name.
    options: Vec<(String, TokenStream)>,
    /// `deny_unknown_fields`, which unlike `deny_unused` says nothing of other structs.
    pub(super) is_strict: bool,
    pub(super) untagged: Option<Span>,
    pub(super) field_case: Option<Case>,
    /// The function that makes the default of a struct.
    pub(super) base: Option<ExprPath>,
    /// The function that tells whether a field is left out, and where it is named.
    pub(super) omit: Option<(TokenStream, Span)>,
}

fn path_in(meta: &Meta) -> syn::Result<ExprPath> {
    Value::<LitStr>::from_meta(meta)?.0.parse()
}

/// `name = "text"`, also for `name(serialize = "text", deserialize = "text")`.
fn both_ways(meta: &Meta) -> syn::Result<Meta> {
    let Meta::List(list) = meta else { return Ok(meta.clone()) };
    let ways = list.parse_args_with(read_list)?;
    let texts = ways
        .iter()
        .map(|way| Ok(Value::<LitStr>::from_meta(way)?.0))
        .collect::<syn::Result<Vec<_>>>()?;
    match &texts[..] {
        [written, read] if written.value() == read.value() => {
            let value = Expr::Verbatim(written.to_token_stream());
            Ok(Meta::NameValue(syn::MetaNameValue {
                path: list.path.clone(),
                eq_token: Default::default(),
                value,
            }))
        }
        _ => {
            Err(refusal(meta, "a name is read as it is written; `alias` adds one more for reading"))
        }
    }
}

fn refusal(meta: &Meta, advice: &str) -> syn::Error {
    syn::Error::new_spanned(
        meta,
        format!("`#[cast(serde)]` cannot honour serde's `{}` here: {advice}", name_of(meta)),
    )
}

impl Serde {
    pub(super) fn read(attributes: &[Attribute], site: Site, errors: &mut Errors) -> Self {
        let (mut serde, mut metas) = (Self::default(), Vec::new());
        for list in errors.lists(attributes, "serde") {
            metas.extend(errors.keep(read_list.parse2(list)).into_iter().flatten());
        }
        let has = |name| metas.iter().any(|meta: &Meta| meta.path().is_ident(name));
        let is_skipped = site == Site::Field
            && (has("skip") || has("skip_serializing") && has("skip_deserializing"));
        if is_skipped {
            serde.options.push(("skip".into(), quote!(skip)));
        }
        // Beside those two, serde has no use for a name.
        let has_no_names = is_skipped || has("transparent");
        for meta in metas
            .iter()
            .filter(|meta| !has_no_names || ["default", "transparent"].contains(&&*name_of(meta)))
        {
            errors.keep(serde.add(meta, site));
        }
        serde
    }

    fn add(&mut self, meta: &Meta, site: Site) -> syn::Result<()> {
        use Site::{Enum, Field, Struct};
        let (name, span) = (name_of(meta), meta.span());
        let option = match (&*name, site, meta) {
            // These say nothing of the data.
            ("bound" | "borrow" | "crate" | "expecting", ..) | ("rename", Struct | Enum, _) => {
                return Ok(());
            }
            ("rename" | "rename_all", ..) => both_ways(meta)?.into_token_stream(),
            ("alias", ..)
            | ("tag" | "content", Enum, _)
            | ("transparent" | "other" | "flatten", ..)
            | ("default", _, Meta::Path(_)) => meta.to_token_stream(),
            ("default", Field, _) => {
                let function = path_in(meta)?;
                quote_spanned!(span=> default = #function())
            }
            ("default", ..) => {
                self.base = Some(path_in(meta)?);
                quote_spanned!(span=> default)
            }
            _ => return self.note(meta, site),
        };
        self.options.push((name, option));
        Ok(())
    }

    /// Notes an attribute for which there is no option.
    fn note(&mut self, meta: &Meta, site: Site) -> syn::Result<()> {
        match (&*name_of(meta), site) {
            ("deny_unknown_fields", _) => self.is_strict = true,
            ("untagged", Site::Enum) => self.untagged = Some(meta.span()),
            ("rename_all_fields", _) => {
                self.field_case =
                    Some(Case::from_meta(&syn::parse2(both_ways(meta)?.into_token_stream())?)?)
            }
            ("skip_serializing_if", _) => {
                self.omit = Some((path_in(meta)?.into_token_stream(), meta.span()))
            }
            ("skip_serializing", Site::Field) => {
                self.omit = Some((quote!((|_| true)), meta.span()))
            }
            ("with" | "serialize_with" | "deserialize_with" | "getter", _) => {
                return Err(refusal(
                    meta,
                    "it calls serde's own traits; `#[cast(via = Type)]` gives a field another form",
                ));
            }
            ("from" | "try_from" | "into", _) => {
                return Err(refusal(meta, "read or write the other type, and cast that"));
            }
            _ => {
                return Err(refusal(
                    meta,
                    "remove it, or remove `serde` and write the layout with `#[cast(...)]`",
                ));
            }
        }
        Ok(())
    }

    /// The options, but for those that the item is `without` a use for.
    pub(super) fn options(&self, without: &[&str]) -> impl Iterator<Item = TokenStream> {
        self.options
            .iter()
            .filter(|(name, _)| !without.contains(&name.as_str()))
            .map(|(_, option)| option.clone())
    }
}
