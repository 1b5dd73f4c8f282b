//! The list in `from(...)` and its kin: the other types, what they lack, and what more they have.

use darling::FromMeta;
use proc_macro2::Span;
use syn::parse::{Parse, ParseStream};
use syn::{Expr, FieldValue, Member, Meta, Token, Type, spanned::Spanned, token};

use super::model::{Body, Input, Record, between_types, plain};
use super::options::Bridge;
use crate::meta::{Errors, List};

/// The contents of one list.
pub(super) struct Others {
    pub(super) types: Vec<(Type, Option<Braces>)>,
    /// The fields of the derived type that those types do not have.
    pub(super) lacks: Vec<Member>,
}

/// The further fields of another type, as in a struct literal.
pub(super) struct Braces {
    pub(super) span: Span,
    pub(super) fields: Vec<FieldValue>,
    pub(super) base: Option<Expr>,
}

enum Entry {
    Type(Box<(Type, Option<Braces>)>),
    Lacks(Vec<Member>),
}

impl Parse for Entry {
    fn parse(input: ParseStream<'_>) -> syn::Result<Self> {
        if input.fork().parse::<syn::Ident>().is_ok_and(|name| name == "lacks") {
            return Ok(Self::Lacks(List::from_meta(&input.parse()?)?.0));
        }
        let ty = input.parse()?;
        let braces = input.peek(token::Brace).then(|| input.parse()).transpose()?;
        Ok(Self::Type(Box::new((ty, braces))))
    }
}

impl Parse for Braces {
    fn parse(input: ParseStream<'_>) -> syn::Result<Self> {
        let items;
        let span = syn::braced!(items in input).span.join();
        let mut braces = Self { span, fields: Vec::new(), base: None };
        while !items.is_empty() {
            if items.parse::<Option<Token![..]>>()?.is_some() {
                braces.base = Some(items.parse()?);
                break;
            }
            braces.fields.push(items.parse()?);
            if !items.is_empty() {
                items.parse::<Token![,]>()?;
            }
        }
        Ok(braces)
    }
}

impl FromMeta for Others {
    fn from_meta(meta: &Meta) -> darling::Result<Self> {
        let mut others = Self { types: Vec::new(), lacks: Vec::new() };
        for entry in List::from_meta(meta)?.0 {
            match entry {
                Entry::Type(ty) => others.types.push(*ty),
                Entry::Lacks(names) => others.lacks.extend(names),
            }
        }
        if others.types.is_empty() {
            let message = "name the other type too, as in `from(Other, lacks(field))`";
            return Err(darling::Error::custom(message).with_span(meta));
        }
        Ok(others)
    }
}

impl Bridge<'_> {
    /// Whether the other type lacks the field or the parameter that is declared with this name.
    pub(super) fn lacks(&self, declared: &str) -> bool {
        self.lacks.iter().any(|member| plain(member) == declared)
    }
}

/// Reports the mistakes in each `lacks` and in each pair of braces.
pub(super) fn check(input: &Input<'_>, errors: &mut Errors) {
    let (options, mut mistakes) = (&input.options, Vec::new());
    let record = match &input.body {
        Body::Struct(record) if options.transparent.is_none() => Some(record),
        _ => None,
    };
    let own = options.lacks.iter().flat_map(|list| &list.0).collect::<Vec<_>>();
    match record {
        Some(record) => check_own(input, record, &own, &mut mistakes),
        None => mistakes
            .extend(options.lacks.iter().map(|list| (list.span(), only_for_structs("`lacks` is")))),
    }
    for bridge in options.bridges() {
        let (lacks, braces) = (bridge.lacks.first(), bridge.braces);
        match record {
            Some(record) => check_list(input, record, &bridge, &mut mistakes),
            None => {
                mistakes.extend(lacks.map(|name| (name.span(), only_for_structs("`lacks` is"))));
                mistakes
                    .extend(braces.map(|braces| (braces.span, only_for_structs("the braces are"))));
            }
        }
    }
    // The types of one list share its `lacks`, and the compiler prints equal errors once.
    mistakes.into_iter().for_each(|(span, message)| errors.add(span, message));
}

type Mistakes = Vec<(Span, String)>;

fn only_for_structs(subject: &str) -> String {
    format!("{subject} for a struct that is not `transparent`")
}

fn check_repeats<'a>(names: impl Iterator<Item = &'a Member>, mistakes: &mut Mistakes) {
    let mut seen = Vec::new();
    for member in names {
        let name = between_types(member);
        if seen.contains(&name) {
            mistakes.push((member.span(), format!("`{name}` is named twice")));
        }
        seen.push(name);
    }
}

/// `lacks` on the type itself.
fn check_own(input: &Input<'_>, record: &Record<'_>, names: &[&Member], mistakes: &mut Mistakes) {
    check_repeats(names.iter().copied(), mistakes);
    for member in names {
        let (name, own) = (between_types(member), &input.syntax.ident);
        if record.active().any(|field| !field.is_merged() && field.names.wanted == name) {
            let message = format!(
                "`{own}` has the field `{name}`; `lacks` names fields that only a target of `{own}` has"
            );
            mistakes.push((member.span(), message));
        }
    }
}

fn check_list(
    input: &Input<'_>,
    record: &Record<'_>,
    bridge: &Bridge<'_>,
    mistakes: &mut Mistakes,
) {
    let own = &input.syntax.ident;
    check_repeats(bridge.lacks.iter(), mistakes);
    for member in bridge.lacks {
        let name = plain(member);
        let mut parameters = record.active().flat_map(|field| &field.parameters);
        let message = match record.fields.iter().find(|field| field.names.declared == name) {
            _ if bridge.inward && parameters.any(|parameter| plain(&parameter.member) == name) => {
                continue;
            }
            None => {
                format!("`{own}` has no field `{name}`; in a list, `lacks` names fields of `{own}`")
            }
            Some(field) if bridge.inward && field.closure().is_some() => {
                format!(
                    "`{name}` is computed, so name the parameters of its closure that the other type lacks"
                )
            }
            Some(field) if field.is_merged() => {
                format!("`{name}` is flattened, so it is no field of the other type")
            }
            Some(_) => continue,
        };
        mistakes.push((member.span(), message));
    }
    let further = bridge.braces.iter().flat_map(|braces| &braces.fields).map(|field| &field.member);
    check_repeats(further.clone(), mistakes);
    for member in further {
        let name = between_types(member);
        if let Some(field) = record
            .active()
            .find(|field| field.names.wanted == name && !bridge.lacks(&field.names.declared))
        {
            let field = &field.names.declared;
            let message = format!(
                "`{own}` fills `{name}` already; to give it another value, add `lacks({field})` to the list"
            );
            mistakes.push((member.span(), message));
        }
    }
}
