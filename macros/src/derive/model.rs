//! The type, as the derive sees it.

use darling::FromMeta;
use proc_macro2::{Span, TokenStream, TokenTree};
use syn::{
    Data, DeriveInput, Expr, ExprClosure, Ident, LitStr, Member, Pat, Type, spanned::Spanned,
};

use super::case::Case;
use super::options::{FieldOptions, TypeOptions, VariantOptions};
use super::serde::{Serde, Site};
use super::types::{bare, content, is_map, is_named};
pub(super) use crate::meta::plain;
use crate::meta::{Errors, Given, Value};

pub(super) struct Input<'a> {
    pub(super) syntax: &'a DeriveInput,
    pub(super) options: TypeOptions,
    /// The integer in `#[repr(..)]`.
    pub(super) repr: Option<Ident>,
    pub(super) packed: bool,
    pub(super) serde: Serde,
    pub(super) body: Body<'a>,
}

pub(super) enum Body<'a> {
    Struct(Record<'a>),
    Enum(Vec<Variant<'a>>),
}

/// The fields of a struct or a variant.
pub(super) struct Record<'a> {
    pub(super) syntax: &'a syn::Fields,
    pub(super) fields: Vec<Field<'a>>,
    pub(super) case: Option<Case>,
}

pub(super) struct Variant<'a> {
    pub(super) ident: &'a Ident,
    pub(super) names: Names,
    pub(super) options: VariantOptions,
    pub(super) record: Record<'a>,
    pub(super) discriminant: Option<&'a Expr>,
}

pub(super) struct Field<'a> {
    pub(super) syntax: &'a syn::Field,
    pub(super) member: Member,
    pub(super) names: Names,
    pub(super) options: FieldOptions,
    /// By `skip`, or by being a `PhantomData`.
    pub(super) skipped: bool,
    /// Whether only a dynamic value has its parts among those of the record. To another struct it is one field.
    pub(super) is_inlined: bool,
    /// The function that tells whether serde leaves the field out, and where it is named.
    pub(super) omit: Option<(TokenStream, Span)>,
    /// Those of its `with` or `try_with` closure.
    pub(super) parameters: Vec<Parameter>,
}

/// A parameter of a `with` closure.
pub(super) struct Parameter {
    pub(super) member: Member,
    /// Its type, or what that refers to.
    pub(super) ty: Type,
    pub(super) by_ref: bool,
}

/// What a field or variant is called.
#[derive(Clone)]
pub(super) struct Names {
    pub(super) declared: String,
    /// Between types.
    pub(super) matched: Member,
    /// That, without `r#`.
    pub(super) wanted: String,
    /// As text, and where that is written.
    pub(super) text: (String, Span),
    pub(super) aliases: Vec<(String, Span)>,
}

/// The name that a member goes by between types, where `_0` is the same as the position 0.
pub(super) fn between_types(member: &Member) -> String {
    let name = plain(member);
    match name.strip_prefix('_') {
        Some(digits)
            if digits.parse().is_ok_and(|position: u32| position.to_string() == digits) =>
        {
            digits.into()
        }
        _ => name,
    }
}

impl Names {
    /// Those of `member` with no options. `spell` is `rename_all`.
    pub(super) fn of(member: &Member, spell: impl FnOnce(&str) -> Option<String>) -> Self {
        let declared = plain(member);
        let span = if let Member::Named(name) = member { name.span() } else { Span::call_site() };
        let text = (spell(&declared).unwrap_or_else(|| declared.clone()), span);
        Self {
            wanted: between_types(member),
            declared,
            matched: member.clone(),
            text,
            aliases: Vec::new(),
        }
    }

    fn with<'a>(
        self,
        matches: &Given<Value<Member>>,
        rename: &Given<Value<LitStr>>,
        aliases: impl Iterator<Item = &'a LitStr>,
    ) -> Self {
        let spelling = |given: &LitStr| (given.value(), given.span());
        Self {
            matched: matches.as_ref().map_or(self.matched, |given| given.0.clone()),
            wanted: matches.as_ref().map_or(self.wanted, |given| between_types(&given.0)),
            text: rename.as_ref().map_or(self.text, |given| spelling(&given.0)),
            aliases: aliases.map(spelling).collect(),
            declared: self.declared,
        }
    }
}

/// What the options of a type say about reading those of its parts.
#[derive(Clone, Copy)]
struct Reading {
    has_serde: bool,
    is_transparent: bool,
    is_built: bool,
    /// Whether a tag stands among the fields of a variant.
    has_inner_tag: bool,
}

impl Reading {
    /// The options of an item, with those that serde's attributes stand for, but `without` some of the latter.
    fn options<T: FromMeta + Default>(
        self,
        attributes: &[syn::Attribute],
        site: Site,
        without: &[&str],
        errors: &mut Errors,
    ) -> (T, Serde) {
        let serde =
            if self.has_serde { Serde::read(attributes, site, errors) } else { Serde::default() };
        let without = [without, if self.is_built { &[] } else { &["default"] }].concat();
        let own = errors.lists(attributes, "cast");
        (errors.options(serde.options(&without).chain(own)), serde)
    }
}

impl<'a> Input<'a> {
    pub(super) fn new(syntax: &'a DeriveInput, errors: &mut Errors) -> Self {
        let site = if let Data::Enum(_) = syntax.data { Site::Enum } else { Site::Struct };
        let lists = Errors::default().lists(&syntax.attrs, "cast");
        let own: TypeOptions = Errors::default().options(lists);
        let mut reading = Reading {
            has_serde: own.serde.is_some(),
            is_transparent: false,
            is_built: own.source_only.is_none(),
            has_inner_tag: false,
        };
        let (options, serde): (TypeOptions, _) = reading.options(
            &syntax.attrs,
            site,
            if own.union.is_some() { &["rename_all"] } else { &[] },
            errors,
        );
        reading.is_transparent = options.transparent.is_some();
        reading.has_inner_tag = options.tag.is_some() && options.content.is_none();
        let case = options.rename_all.as_deref().copied();
        let body = match &syntax.data {
            Data::Struct(data) => Body::Struct(Record::new(&data.fields, case, reading, errors)),
            Data::Enum(data) => Body::Enum(
                data.variants
                    .iter()
                    .map(|variant| Variant::new(variant, [case, serde.field_case], reading, errors))
                    .collect(),
            ),
            Data::Union(data) => {
                errors.add(data.union_token.span, "a `union` cannot be read safely; derive `Castable` for an enum with `#[cast(union)]`");
                Body::Enum(Vec::new())
            }
        };
        let hints: Vec<Ident> = syntax
            .attrs
            .iter()
            .filter_map(|attribute| {
                attribute.meta.require_list().ok().filter(|list| list.path.is_ident("repr"))
            })
            .flat_map(|list| words(list.tokens.clone()))
            .collect();
        let repr = hints.iter().find(|hint| hint.to_string().starts_with(['i', 'u'])).cloned();
        Self {
            syntax,
            options,
            repr,
            serde,
            packed: hints.iter().any(|hint| hint == "packed"),
            body,
        }
    }

    /// Whether an option makes a cast from the type to itself more than a move.
    pub(super) fn alters(&self) -> bool {
        let alters = |record: &Record<'_>| {
            record.fields.iter().any(|field| {
                field.options.skip.is_some()
                    || field.options.rules.is_some()
                    || field.resets()
                    || field.closure().is_some()
            })
        };
        self.options.validate.is_some()
            || match &self.body {
                Body::Struct(record) => alters(record),
                Body::Enum(variants) => variants.iter().any(|variant| alters(&variant.record)),
            }
    }
}

fn words(tokens: proc_macro2::TokenStream) -> Vec<Ident> {
    let each = |token| match token {
        TokenTree::Ident(word) => vec![word],
        TokenTree::Group(group) if group.delimiter() == proc_macro2::Delimiter::None => {
            words(group.stream())
        }
        _ => Vec::new(),
    };
    tokens.into_iter().flat_map(each).collect()
}

impl<'a> Variant<'a> {
    fn new(
        syntax: &'a syn::Variant,
        [case, field_case]: [Option<Case>; 2],
        reading: Reading,
        errors: &mut Errors,
    ) -> Self {
        let without =
            if let syn::Fields::Named(_) = syntax.fields { &[][..] } else { &["rename_all"] };
        let (options, _): (VariantOptions, _) =
            reading.options(&syntax.attrs, Site::Variant, without, errors);
        let mut record = Record::new(
            &syntax.fields,
            options.rename_all.as_deref().copied().or(field_case),
            reading,
            errors,
        );
        if let (syn::Fields::Unnamed(_), [only]) = (&syntax.fields, &mut record.fields[..]) {
            only.is_inlined = reading.has_inner_tag && options.other.is_none();
        }
        let names =
            Names::of(&Member::Named(syntax.ident.clone()), |name| Some(case?.variant(name)));
        Self {
            ident: &syntax.ident,
            names: names.with(&options.matches, &options.rename, options.spellings()),
            record,
            discriminant: syntax.discriminant.as_ref().map(|(_, expression)| expression),
            options,
        }
    }

    pub(super) fn is_unit(&self) -> bool {
        self.record.fields.is_empty()
    }
}

impl<'a> Record<'a> {
    fn new(
        syntax: &'a syn::Fields,
        case: Option<Case>,
        reading: Reading,
        errors: &mut Errors,
    ) -> Self {
        let fields = syntax
            .iter()
            .zip(syntax.members())
            .map(|(field, member)| Field::new(field, member, case, reading, errors))
            .collect();
        Self { syntax, fields, case }
    }

    /// The first field that no patch may change.
    pub(super) fn guard(&self) -> Option<&Field<'a>> {
        self.fields.iter().find(|field| {
            (field.options.no_patch.is_some() || field.options.skip.is_some())
                && !is_named(&field.syntax.ty, "PhantomData")
        })
    }

    /// The fields that casts see.
    pub(super) fn active(&self) -> impl Iterator<Item = &Field<'a>> {
        self.fields.iter().filter(|field| !field.skipped)
    }
}

impl<'a> Field<'a> {
    fn new(
        syntax: &'a syn::Field,
        member: Member,
        case: Option<Case>,
        reading: Reading,
        errors: &mut Errors,
    ) -> Self {
        let without = match member {
            _ if reading.is_transparent => &["rename", "alias", "default"][..],
            Member::Unnamed(_) => &["rename", "alias"],
            Member::Named(_) => &[],
        };
        let (mut options, serde): (FieldOptions, _) =
            reading.options(&syntax.attrs, Site::Field, without, errors);
        let names = Names::of(&member, |name| Some(case?.field(name))).with(
            &options.matches,
            &options.rename,
            options.alias.iter().map(|alias| &alias.0),
        );
        let mut phantom = is_named(&syntax.ty, "PhantomData");
        // serde writes it as null.
        if phantom && reading.has_serde && !reading.is_transparent {
            phantom = false;
            if options.default.is_none() && reading.is_built {
                options.default = errors.options::<FieldOptions>([quote::quote!(default)]).default;
            }
        }
        let mut field = Self {
            syntax,
            member,
            names,
            skipped: options.skip.is_some() || phantom,
            is_inlined: options.flatten.is_some()
                && (content(&syntax.ty).is_some() || is_map(&syntax.ty)),
            omit: serde.omit,
            options,
            parameters: Vec::new(),
        };
        field.parameters = field
            .closure()
            .iter()
            .flat_map(|closure| &closure.inputs)
            .filter_map(|input| Parameter::new(input, errors))
            .collect();
        field
    }

    /// Whether its own options let a target take the source's field as it is.
    pub(super) fn is_taken_as_is(&self) -> bool {
        let options = &self.options;
        options.default.is_none()
            && !self.resets()
            && !self.has_no_key()
            && options.rules.is_none()
            && options.no_patch.is_none()
            && self.closure().is_none()
    }

    /// Whether `None` and null give the field its default.
    pub(super) fn resets(&self) -> bool {
        self.options.or_default.is_some()
    }

    /// Whether its fields count as those of the record, between types too.
    pub(super) fn is_merged(&self) -> bool {
        self.options.flatten.is_some() && !self.is_inlined
    }

    /// Whether its parts stand among those of the record in a dynamic value.
    pub(super) fn has_no_key(&self) -> bool {
        self.options.flatten.is_some() || self.is_inlined
    }

    pub(super) fn closure(&self) -> Option<&ExprClosure> {
        self.options.with.as_ref().or(self.options.try_with.as_ref()).map(|closure| &closure.0)
    }
}

impl Parameter {
    fn new(input: &Pat, errors: &mut Errors) -> Option<Self> {
        let typed = if let Pat::Type(typed) = input { Some(typed) } else { None };
        let Some((Pat::Ident(binding), ty)) = typed.map(|typed| (&*typed.pat, bare(&typed.ty)))
        else {
            errors.add(
                input.span(),
                "each parameter names a field of the source and gives its type: `|name: Type|`",
            );
            return None;
        };
        // `_0` is the first field of a tuple.
        let member = match binding.ident.to_string().strip_prefix('_').map(str::parse) {
            Some(Ok(index)) => Member::Unnamed(syn::Index { index, span: binding.ident.span() }),
            _ => Member::Named(binding.ident.clone()),
        };
        match ty {
            Type::Reference(reference) if reference.mutability.is_some() => {
                errors.add(ty.span(), "a parameter cannot be `&mut`; take it by value or by `&`");
                None
            }
            Type::Reference(reference) => {
                Some(Self { member, ty: bare(&reference.elem).clone(), by_ref: true })
            }
            _ => Some(Self { member, ty: ty.clone(), by_ref: false }),
        }
    }
}
