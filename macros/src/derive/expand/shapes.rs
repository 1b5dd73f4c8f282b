//! The shape of a field's type.
//!
//! Whether a type is castable, a container of foreign types or foreign itself is not guessed from
//! its name: a probe asks the compiler. Names only say where to look inside, and what is so surely
//! castable that a cheaper probe will do.

use std::collections::{HashMap, HashSet};

use proc_macro2::{Ident, TokenStream};
use quote::{ToTokens, format_ident, quote};
use syn::{
    DeriveInput, GenericArgument, PathArguments, Type, TypeParamBound, WherePredicate, parse_quote,
};

use super::concrete::concrete;
use super::nest::Piece;
use crate::derive::model::{bare, is_named};
use crate::key;

const PRIMITIVES: [&str; 16] = [
    "bool", "char", "f32", "f64", "i8", "i16", "i32", "i64", "i128", "isize", "u8", "u16", "u32",
    "u64", "u128", "usize",
];

/// The traits that the stand-in for a type parameter implements.
const COMMON_TRAITS: [&str; 14] = [
    "Clone",
    "Copy",
    "Debug",
    "Default",
    "Display",
    "Eq",
    "Hash",
    "Ord",
    "PartialEq",
    "PartialOrd",
    "Send",
    "Sized",
    "Sync",
    "Unpin",
];

pub(super) struct Shapes<'a> {
    syntax: &'a DeriveInput,
    /// Whether `u8` meets the bounds of every type parameter, and so can stand in for it in a probe.
    stand_ins_fit: bool,
    known: HashMap<(String, bool), TokenStream>,
    probes: TokenStream,
    probed: usize,
    /// The types that look simple, which are probed four at a time.
    simple: Vec<TokenStream>,
    /// The position of each among them, by its text, or nothing if it is generic.
    positions: HashMap<String, Option<usize>>,
    /// The type parameters that are fields, or in containers that are.
    parameters: Vec<Ident>,
    bounds: Vec<WherePredicate>,
    links: Vec<TokenStream>,
    linked: HashSet<(String, bool)>,
}

/// The name of a type, if that is a primitive's.
fn primitive(ty: &Type) -> Option<String> {
    let Type::Path(path) = bare(ty) else { return None };
    let name = path.path.get_ident().filter(|_| path.qself.is_none())?.to_string();
    PRIMITIVES.contains(&&*name).then_some(name)
}

pub(super) fn is_primitive(ty: &Type) -> bool {
    primitive(ty).is_some()
}

/// The types inside what looks like a container.
fn parts(ty: &Type) -> Vec<&Type> {
    let parts: Vec<&Type> = match ty {
        Type::Array(array) => vec![&array.elem],
        Type::Reference(reference) if reference.mutability.is_none() => vec![&reference.elem],
        Type::Tuple(tuple) => tuple.elems.iter().collect(),
        Type::Path(path)
            if let Some(last) = path.path.segments.last()
                && let PathArguments::AngleBracketed(arguments) = &last.arguments =>
        {
            let count = match &*last.ident.to_string() {
                "Option" | "Vec" | "VecDeque" | "Box" | "Rc" | "Arc" | "Cow" | "HashSet"
                | "BTreeSet" => 1,
                "Result" | "HashMap" | "BTreeMap" => 2,
                _ => 0,
            };
            let types = arguments.args.iter().filter_map(|argument| {
                if let GenericArgument::Type(ty) = argument { Some(ty) } else { None }
            });
            types.take(count).collect()
        }
        _ => Vec::new(),
    };
    let opaque = |part: &&Type| matches!(bare(part), Type::TraitObject(_)) || is_named(part, "str");
    if parts.iter().any(opaque) { Vec::new() } else { parts.into_iter().map(bare).collect() }
}

/// Whether a type looks as if it held nothing but numbers and text.
fn is_simple(ty: &Type) -> bool {
    let inside = parts(ty);
    is_primitive(ty)
        || is_named(ty, "String")
        || (!inside.is_empty() && inside.into_iter().all(is_simple))
}

/// The hint that a shape is this one.
pub(super) fn exactly(shape: &TokenStream) -> Piece {
    Piece::Tokens(quote!((#shape,)))
}

/// Nests shapes in pairs, so that the depth of a proof about them is logarithmic.
fn tree(shapes: &[TokenStream]) -> TokenStream {
    match shapes {
        [] => quote!(()),
        [only] => only.clone(),
        _ => {
            let (left, right) = shapes.split_at(shapes.len() / 2);
            let (left, right) = (tree(left), tree(right));
            quote!((#left, #right))
        }
    }
}

impl<'a> Shapes<'a> {
    pub(super) fn new(syntax: &'a DeriveInput) -> Self {
        let common = |bound: &TypeParamBound| match bound {
            TypeParamBound::Trait(bound) => bound.path.segments.last().is_some_and(|last| {
                last.arguments.is_none() && COMMON_TRAITS.contains(&&*last.ident.to_string())
            }),
            _ => true,
        };
        let clauses = syntax.generics.where_clause.iter().flat_map(|clause| &clause.predicates);
        let stand_ins_fit = syntax.generics.type_params().all(|parameter| parameter.bounds.iter().all(common))
            && clauses.into_iter().all(|clause| !matches!(clause, WherePredicate::Type(clause) if !clause.bounds.iter().all(common)));
        Self {
            syntax,
            stand_ins_fit,
            known: HashMap::new(),
            probes: TokenStream::new(),
            probed: 0,
            simple: Vec::new(),
            positions: HashMap::new(),
            parameters: Vec::new(),
            bounds: Vec::new(),
            links: Vec::new(),
            linked: HashSet::new(),
        }
    }

    /// What a record says of the shape of a field's type.
    pub(super) fn hint(&mut self, ty: &Type, opaque: bool) -> Piece {
        if !opaque && is_primitive(ty) {
            Piece::Text("()".into())
        } else if !opaque && let Some(answer) = self.answer(bare(ty)) {
            Piece::Text(answer)
        } else {
            exactly(&self.of(ty, opaque))
        }
    }

    /// The probe's answer about a type, as a hint, if it looks simple and has nothing generic in it.
    fn answer(&mut self, ty: &Type) -> Option<String> {
        let tokens = is_simple(ty).then(|| ty.to_token_stream())?;
        let position = *self.positions.entry(tokens.to_string()).or_insert_with(|| {
            let probed = concrete(self.syntax, tokens, "static");
            (!probed.generic).then(|| {
                self.simple.push(probed.tokens);
                self.simple.len() - 1
            })
        });
        let (group, letter) = (position? / 4, ["A", "B", "C", "D"][position? % 4]);
        Some(format!("__castable::Simple{letter}<__CastableSimple{group}>"))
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
        }
        shape
    }

    /// Adds a bound that the implementations need if `ty` is generic.
    pub(super) fn require(&mut self, ty: &Type, bound: impl FnOnce() -> WherePredicate) {
        if concrete(self.syntax, ty.to_token_stream(), "static").generic {
            self.bounds.push(bound());
        }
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
            let answer = key::parse(&answer);
            return quote!(<#answer as __castable::Hint<#ty>>::Shape);
        }
        let probed = concrete(self.syntax, ty.to_token_stream(), "static");
        let simple = is_simple(ty) && !opaque;
        let inside = if opaque || simple { Vec::new() } else { parts(ty) };
        let shapes: Vec<_> = inside.iter().map(|part| self.remembered(part)).collect();
        let code =
            if parameter.is_some() || probed.projects || (probed.generic && !self.stand_ins_fit) {
                match (opaque, inside.is_empty()) {
                    (true, _) => quote!(__castable::Code<0>),
                    (false, true) => quote!(__castable::Code<{ __castable::CASTABLE }>),
                    (false, false) => quote!(__castable::Code<{ __castable::COMPOSED }>),
                }
            } else {
                self.probe(&probed.tokens, &inside, simple, opaque).into_token_stream()
            };
        let pick = quote!(__castable::Pick<#ty, (#(__castable::Part<#inside, #shapes>,)*)>);
        if probed.generic {
            self.bounds.push(parse_quote!(#code: #pick));
        }
        quote!(<#code as #pick>::Shape)
    }

    /// Declares the type that holds the answers about a type. The compiler checks and evaluates every
    /// const argument that is written, so this is the only one.
    fn probe(&mut self, ty: &TokenStream, inside: &[&Type], simple: bool, opaque: bool) -> Ident {
        let name = format_ident!("__CastableCode{}", self.probed);
        self.probed += 1;
        let answers = if simple {
            quote!({ __castable::Probe::<#ty>::CASTABLE })
        } else {
            let mut questions = vec![
                "WRAPPER",
                "BITFLAGS",
                "DISPLAY",
                "CLONE",
                "PARSES",
                "PARSE_SPEAKS",
                "TRIES_TEXT",
                "TEXT_SPEAKS",
            ];
            questions.extend((!opaque).then_some("CASTABLE"));
            let mut asked: Vec<_> = questions
                .iter()
                .map(|question| format!("__castable::Probe::<__CastableT>::{question}"))
                .collect();
            asked.extend(
                (!inside.is_empty())
                    .then(|| "__castable::Probe::<__CastableT, __CastableParts>::COMPOSED".into()),
            );
            let mute = ["u8", "i32", "u32", "i64", "u64"].map(|number| {
                let probe = format!("__castable::Probe::<__CastableT, __castable::{number}>");
                format!("{probe}::TRIES_NUMBER - {probe}::NUMBER_SPEAKS")
            });
            let code =
                key::parse(&format!("__castable::code({}, {})", asked.join("|"), mute.join("+")));
            let inside = inside
                .iter()
                .map(|part| concrete(self.syntax, part.to_token_stream(), "static").tokens);
            quote!({
                type __CastableT = #ty;
                type __CastableParts = (#(__castable::Part<#inside, __castable::Unbuilt<()>>,)*);
                #code
            })
        };
        self.probes.extend(quote!(type #name = __castable::Code<#answers>;));
        name
    }

    pub(super) fn probes(&self) -> TokenStream {
        let mut probes = self.probes.clone();
        for (group, types) in self.simple.chunks(4).enumerate() {
            let name = format_ident!("__CastableSimple{group}");
            let bits = ["A", "B", "C", "D"].map(|answer| format_ident!("CASTABLE_{answer}"));
            let each =
                types.iter().zip(bits).map(|(ty, bit)| quote!(__castable::Probe::<#ty>::#bit));
            probes.extend(quote!(type #name = __castable::Castables<{ #(#each)|* }>;));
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
