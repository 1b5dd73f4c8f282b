//! The shape of a field's type.
//!
//! Whether a type is castable, a container of foreign types or foreign itself is not guessed from
//! its name: a probe asks the compiler. Names only say where to look inside, and what is so surely
//! castable that a cheaper probe will do.

use std::collections::{HashMap, HashSet};

use proc_macro2::{Ident, TokenStream};
use quote::{ToTokens, format_ident, quote};
use syn::{DeriveInput, GenericParam, Type, WherePredicate, parse_quote};

use super::concrete::{Concrete, concrete};
use super::looks::{
    arguments, holds, is_chain, is_primitive, is_simple, parts, primitive, stand_ins_fit,
    takes_anything,
};

use crate::derive::types::{bare, is_named};
use crate::key;
use crate::tokens::tree;

pub(super) struct Shapes<'a> {
    syntax: &'a DeriveInput,
    stand_ins_fit: bool,
    /// Whether the type has `#[cast(serde)]`.
    has_serde: bool,
    known: HashMap<(String, bool), TokenStream>,
    probes: TokenStream,
    probed: usize,
    /// The types that look simple, which are only asked whether they are castable.
    simple: Vec<TokenStream>,
    /// The position of each among them, by its text, or nothing if it is generic.
    positions: HashMap<String, Option<usize>>,
    /// The type parameters that are fields, or in containers that are.
    parameters: Vec<Ident>,
    bounds: Vec<WherePredicate>,
    /// What the options of generic fields ask of their types.
    pub(super) required: Vec<WherePredicate>,
    links: Vec<TokenStream>,
    linked: HashSet<(String, bool)>,
    /// Whether a field is seen to hold the type itself.
    pub(super) is_recursive: bool,
    /// The generic arguments of the types in its fields that are no containers, as text.
    arguments: HashSet<Vec<String>>,
}

/// What is inside all containers of one part.
fn core(ty: &Type) -> &Type {
    if let [only] = parts(ty)[..] { core(only) } else { ty }
}

/// The hint that a shape is this one.
pub(super) fn exactly(shape: &TokenStream) -> TokenStream {
    quote!((#shape,))
}

impl<'a> Shapes<'a> {
    pub(super) fn new(syntax: &'a DeriveInput, has_serde: bool) -> Self {
        Self {
            syntax,
            has_serde,
            stand_ins_fit: stand_ins_fit(&syntax.generics),
            known: HashMap::new(),
            probes: TokenStream::new(),
            probed: 0,
            simple: Vec::new(),
            positions: HashMap::new(),
            parameters: Vec::new(),
            bounds: Vec::new(),
            required: Vec::new(),
            links: Vec::new(),
            linked: HashSet::new(),
            is_recursive: false,
            arguments: HashSet::new(),
        }
    }

    /// What a record says of the shape of a field's type.
    pub(super) fn hint(&mut self, ty: &Type, opaque: bool) -> TokenStream {
        if !opaque && is_primitive(ty) {
            quote!(())
        } else if !opaque && let Some(answer) = self.answer(bare(ty)) {
            answer.into_token_stream()
        } else {
            exactly(&self.of(ty, opaque))
        }
    }

    /// The probe's answer about a type, as a hint, if it looks simple and has nothing generic in it.
    fn answer(&mut self, ty: &Type) -> Option<Ident> {
        let tokens = is_simple(ty).then(|| ty.to_token_stream())?;
        let position = *self.positions.entry(tokens.to_string()).or_insert_with(|| {
            let probed = concrete(self.syntax, tokens, "static");
            (!probed.generic).then(|| {
                self.simple.push(probed.tokens);
                self.simple.len() - 1
            })
        });
        Some(format_ident!("__CastableSimple{}", position?))
    }

    /// The shape of a field's type.
    pub(super) fn of(&mut self, ty: &Type, opaque: bool) -> TokenStream {
        let ty = bare(ty);
        if let Some(name) = primitive(ty).filter(|_| !opaque) {
            let shape = || quote!(__castable::ShapeOf<#ty>);
            return self.known.entry((name, false)).or_insert_with(shape).clone();
        }
        let key = (ty.to_token_stream().to_string(), opaque);
        let shape = self.under(key.clone(), ty);
        if !is_simple(ty) && self.linked.insert(key) {
            self.links.push(shape.clone());
            self.is_recursive |= !opaque && holds(ty, &self.syntax.ident);
        }
        shape
    }

    /// Adds a bound that an option needs if `ty` is generic.
    pub(super) fn require(&mut self, ty: &Type, bound: impl FnOnce() -> WherePredicate) {
        if concrete(self.syntax, ty.to_token_stream(), "static").generic {
            self.required.push(bound());
        }
    }

    /// The shape of a type that is no part of this one.
    pub(super) fn unlinked(&mut self, ty: &Type) -> TokenStream {
        self.remembered(bare(ty))
    }

    /// The shape of a field of type `ty` that goes through `middle`. No other field has the text `identity`.
    pub(super) fn through(
        &mut self,
        ty: &Type,
        opaque: bool,
        middle: &Type,
        identity: &str,
    ) -> TokenStream {
        let (own, named) = (self.of(ty, opaque), self.of(middle, false));
        let inner = quote!(<#own as __castable::GoesThrough<#named>>::Middle);
        let field = match concrete(self.syntax, quote!(#ty, #middle), "static").generic {
            true => {
                self.bounds.push(parse_quote!(#own: __castable::GoesThrough<#named>));
                quote!(())
            }
            false => {
                let hash = key::identity(identity, &self.syntax.ident);
                quote!((#hash, ()))
            }
        };
        if !is_named(middle, "Vec") {
            return quote!(__castable::Through<#inner, #own, __castable::No, __castable::No, #field>);
        }
        let pair = concrete(self.syntax, quote!(#ty, #middle), "static");
        if pair.projects || pair.generic && !self.stand_ins_fit {
            return quote!(__castable::Through<#inner, #own, __castable::Yes, __castable::Yes, #field>);
        }
        let (pair, name) = (pair.tokens, format_ident!("__CASTABLE_{}", self.probed));
        self.probed += 1;
        self.probes.extend(quote! {
            const #name: (__castable::bool, __castable::bool) = (__castable::Iteration::<#pair>::ITERATES, __castable::Iteration::<#pair>::COLLECTS);
        });
        let alias = format_ident!("__CastableThrough{}", self.probed);
        self.probes.extend(quote! {
            type #alias<Middle, Own> = __castable::Through<Middle, Own, __castable::Answered<{ #name.0 }>, __castable::Answered<{ #name.1 }>, #field>;
        });
        quote!(#alias<#inner, #own>)
    }

    fn remembered(&mut self, ty: &Type) -> TokenStream {
        self.under((ty.to_token_stream().to_string(), false), ty)
    }

    /// The shape of a type, given its text and whether it is opaque.
    fn under(&mut self, key: (String, bool), ty: &Type) -> TokenStream {
        if let Some(shape) = self.known.get(&key) {
            return shape.clone();
        }
        let shape = self.work_out(ty, key.1);
        self.known.insert(key, shape.clone());
        shape
    }

    fn work_out(&mut self, ty: &Type, opaque: bool) -> TokenStream {
        // A field that is a `&mut` moves, or converts by the traits that it has.
        let opaque =
            opaque || matches!(ty, Type::Reference(reference) if reference.mutability.is_some());
        if let Type::Slice(slice) = ty {
            let (element, shape) = (&slice.elem, self.remembered(bare(&slice.elem)));
            return quote!(__castable::Sequence<__castable::Slice<#element>, #shape>);
        }
        let parameter = self.syntax.generics.type_params().find(
            |parameter| matches!(ty, Type::Path(path) if path.path.is_ident(&parameter.ident)),
        );
        if let Some(parameter) = parameter.filter(|_| !opaque) {
            self.parameters.push(parameter.ident.clone());
            return quote!(<#ty as __castable::Castable>::Shape);
        }

        if !opaque && let Some(answer) = self.answer(ty) {
            return quote!(<#answer as __castable::Hint<#ty>>::Shape);
        }
        let probed = concrete(self.syntax, ty.to_token_stream(), "static");
        let looks_inside = !opaque && (probed.generic && !is_simple(ty) || !is_chain(ty, 3));
        let inside = if looks_inside { parts(ty) } else { Vec::new() };
        if inside.is_empty() && !opaque {
            self.arguments.extend(Some(arguments(core(ty))).filter(|given| !given.is_empty()));
        }
        let shapes: Vec<_> = inside.iter().map(|part| self.remembered(part)).collect();
        let unfit = probed.generic && !self.stand_ins_fit && !takes_anything(ty);
        let code =
            match (parameter.is_some() || probed.projects || unfit, opaque, inside.is_empty()) {
                (false, ..) => self.probe(&probed, &inside, opaque).into_token_stream(),
                (true, true, _) => quote!(((),)),
                (true, false, true) => quote!((__castable::IsAssumed,)),
                (true, false, false) => quote!((__castable::IsComposed,)),
            };
        let pick = quote!(__castable::Pick<#ty, (#(__castable::Part<#inside, #shapes>,)*)>);
        if probed.generic {
            self.bounds.push(parse_quote!(#code: #pick));
        }
        quote!(<#code as #pick>::Shape)
    }

    /// Declares the type that holds the answers about a type.
    fn probe(&mut self, probed: &Concrete, inside: &[&Type], opaque: bool) -> Ident {
        let ty = &probed.tokens;
        let (name, answers) = (
            format_ident!("__CastableCode{}", self.probed),
            format_ident!("__CASTABLE_{}", self.probed),
        );
        self.probed += 1;
        let inside = inside
            .iter()
            .map(|part| concrete(self.syntax, part.to_token_stream(), "static").tokens);
        let start = match (opaque, inside.len()) {
            (true, _) => quote!(opaque __castable::Answer::<#ty>::NEW),
            (false, 0) => quote!(__castable::Probe::<#ty>::NEW),
            (false, _) => {
                quote!(__castable::Probe::<#ty, (#(__castable::Part<#inside, __castable::Unbuilt<()>>,)*)>::NEW)
            }
        };
        // The stand-in for a type parameter has serde's traits, which the real argument may lack.
        let chain = match (probed.generic, self.has_serde) {
            (true, _) => quote!(__castable::probe!(#start)),
            (_, true) => quote!(__castable::probe!(#start).__own_reader().__own_writer()),
            (_, false) => quote!(__castable::probe_reader!(__castable::probe!(#start))),
        };
        self.probes.extend(quote! {
            const #answers: (__castable::u16, __castable::u16) = __castable::code(|| #chain);
            type #name = (__castable::DescentCode<{ #answers.0 }>, __castable::TraitsCode<{ #answers.1 }>);
        });
        name
    }

    pub(super) fn probes(&self) -> TokenStream {
        let mut probes = self.probes.clone();
        for (position, ty) in self.simple.iter().enumerate() {
            let name = format_ident!("__CastableSimple{position}");
            probes.extend(
                quote!(type #name = __castable::Truth<{ __castable::Probe::<#ty>::CASTABLE }>;),
            );
        }
        probes
    }

    /// The bounds under which the type is `Castable` at all. Without them it is a foreign type, which
    /// can at least be moved.
    pub(super) fn parameter_bounds(&self) -> impl Iterator<Item = WherePredicate> {
        self.parameters.iter().map(|parameter| parse_quote!(#parameter: __castable::Argument))
    }

    /// The bounds under which all the shapes exist.
    pub(super) fn bounds(&self) -> impl Iterator<Item = WherePredicate> {
        self.parameter_bounds().chain(self.bounds.iter().cloned())
    }

    /// Whether every generic type in its fields has the same arguments as it has.
    pub(super) fn passes_on(&self) -> bool {
        let own = self.syntax.generics.params.iter().filter_map(|parameter| match parameter {
            GenericParam::Type(parameter) => Some(parameter.ident.to_string()),
            GenericParam::Const(parameter) => Some(parameter.ident.to_string()),
            GenericParam::Lifetime(_) => None,
        });
        let own: Vec<_> = own.collect();
        // Two parameters that are fields could be two instances of one type.
        self.parameters.len() < 2 && self.arguments.iter().all(|given| *given == own)
    }

    pub(super) fn arguments(&self) -> TokenStream {
        tree(
            &self
                .parameters
                .iter()
                .map(|parameter| quote!(<#parameter as __castable::Castable>::Shape))
                .collect::<Vec<_>>(),
        )
    }

    pub(super) fn links(&self, altered: bool) -> TokenStream {
        let links = tree(&self.links);
        if altered { quote!((#links, __castable::Altered)) } else { links }
    }
}
