//! A `match` that ends in `..`, which converts the variants that its arms leave.

use proc_macro2::{Delimiter, Ident, TokenStream, TokenTree};
use quote::{ToTokens, quote, quote_spanned};
use syn::{
    Arm, Error, Expr, FieldPat, Member, Pat, Path, Token, Type,
    ext::IdentExt,
    parse::{Parse, ParseStream},
    spanned::Spanned,
};

use super::parse::Form;
use super::record::braced;
use super::{at, local, step};
use crate::key::{self, Key, Trie};

pub(super) struct Match {
    scrutinee: Expr,
    arms: Vec<Arm>,
}

impl Parse for Match {
    fn parse(input: ParseStream<'_>) -> syn::Result<Self> {
        input.parse::<Token![match]>()?;
        let (scrutinee, body) = (Expr::parse_without_eager_brace(input)?, braced(input)?);
        let mut arms = Vec::new();
        while !body.peek(Token![..]) || body.peek(Token![..=]) {
            arms.push(body.parse()?);
        }
        let rest: Token![..] = body.parse()?;
        body.parse::<Option<Token![,]>>()?;
        if body.is_empty() {
            Ok(Self { scrutinee, arms })
        } else {
            Err(Error::new_spanned(rest, "`..` is the last item of the `match`"))
        }
    }
}

/// A variant, all of whose values a pattern takes.
struct Taken {
    name: String,
    /// Code that compiles if that is so, given a reference to the value.
    proof: TokenStream,
}

/// Whether a name is spelt as those of types, variants and constants are.
fn is_capitalised(name: &Ident) -> bool {
    name.unraw().to_string().starts_with(char::is_uppercase)
}

/// A pattern that looks as if it took every value, written so that it also fits a reference. Its variables
/// are added to `names`.
fn irrefutable(pattern: &Pat, names: &mut Vec<Ident>) -> Option<TokenStream> {
    let is_struct = |path: &Path| {
        let mut segments = path.segments.iter().rev().map(|segment| &segment.ident);
        segments.next().is_some_and(|last| !["Some", "Ok", "Err"].iter().any(|name| last == name))
            && !segments.any(is_capitalised)
    };
    let mut each = |patterns: &mut dyn Iterator<Item = &Pat>| {
        patterns.map(|part| irrefutable(part, names)).collect::<Option<Vec<_>>>()
    };
    Some(match pattern {
        Pat::Wild(_) | Pat::Rest(_) => pattern.to_token_stream(),
        Pat::Ident(syn::PatIdent { subpat: Some((_, inner)), .. }) => irrefutable(inner, names)?,
        Pat::Ident(binding) if !is_capitalised(&binding.ident) => {
            names.push(binding.ident.clone());
            binding.ident.to_token_stream()
        }
        Pat::Paren(inner) => irrefutable(&inner.pat, names)?,
        Pat::Reference(inner) => irrefutable(&inner.pat, names)?,
        Pat::Tuple(tuple) => {
            let parts = each(&mut tuple.elems.iter())?;
            quote!((#(#parts,)*))
        }
        Pat::TupleStruct(tuple) if is_struct(&tuple.path) => {
            let (path, parts) = (&tuple.path, each(&mut tuple.elems.iter())?);
            quote!(#path(#(#parts),*))
        }
        Pat::Struct(record) if is_struct(&record.path) => {
            let (path, parts) =
                (&record.path, each(&mut record.fields.iter().map(|field| &*field.pat))?);
            let members = record.fields.iter().map(|FieldPat { member, colon_token, .. }| {
                colon_token.map(|colon| quote!(#member #colon))
            });
            quote!(#path { #(#members #parts,)* .. })
        }
        _ => return None,
    })
}

/// Adds the variants that `pattern` takes whole.
fn take(pattern: &Pat, value: &Ident, taken: &mut Vec<Taken>) {
    let (path, parts): (Path, Vec<&Pat>) = match pattern {
        Pat::Or(cases) => return cases.cases.iter().for_each(|case| take(case, value, taken)),
        Pat::Paren(inner) => return take(&inner.pat, value, taken),
        Pat::Reference(inner) => return take(&inner.pat, value, taken),
        Pat::Ident(syn::PatIdent { subpat: Some((_, inner)), .. }) => {
            return take(inner, value, taken);
        }
        Pat::Ident(binding) if is_capitalised(&binding.ident) => {
            (binding.ident.clone().into(), Vec::new())
        }
        Pat::Path(unit) if unit.qself.is_none() => (unit.path.clone(), Vec::new()),
        Pat::TupleStruct(tuple) if tuple.qself.is_none() => {
            (tuple.path.clone(), tuple.elems.iter().collect())
        }
        Pat::Struct(record) if record.qself.is_none() => {
            (record.path.clone(), record.fields.iter().map(|field| &*field.pat).collect())
        }
        _ => return,
    };
    let (mut bound, mut checks) = (Vec::new(), TokenStream::new());
    for (index, part) in parts.iter().enumerate() {
        let (field, mut names) = (local(&format!("field{index}"), part.span()), Vec::new());
        let Some(rewritten) = irrefutable(part, &mut names) else { return };
        if matches!(part, Pat::Rest(_)) {
            bound.push(rewritten);
        } else {
            checks.extend(quote!({ let #rewritten = #field; let _ = (#(&#names,)*); }));
            bound.push(field.into_token_stream());
        }
    }
    let proof = match pattern {
        Pat::TupleStruct(_) => quote!(if let #path(#(#bound),*) = #value { #checks }),
        Pat::Struct(record) => {
            let members = record.fields.iter().map(|field| -> &Member { &field.member });
            quote!(if let #path { #(#members: #bound,)* .. } = #value { #checks })
        }
        _ => TokenStream::new(),
    };
    taken.extend(
        path.segments.last().map(|last| Taken { name: last.ident.unraw().to_string(), proof }),
    );
}

/// The trie of the keys of these names.
fn keys(runtime: &TokenStream, trie: &Trie, names: &[&String]) -> TokenStream {
    match trie {
        Trie::Empty => quote!(()),
        Trie::Leaf(position) => {
            let hash = key::hash_in(runtime, names[*position]);
            quote!((#hash, (), ()))
        }
        Trie::Fork(children) => {
            let children = children.iter().map(|child| keys(runtime, child, names));
            quote!((#(#children),*))
        }
    }
}

impl Match {
    /// Whether such a `match` follows, and not an ordinary one.
    pub(super) fn starts(input: ParseStream<'_>) -> bool {
        let ahead = input.fork();
        if ahead.parse::<Token![match]>().is_err()
            || Expr::parse_without_eager_brace(&ahead).is_err()
        {
            return false;
        }
        let Some((body, ..)) = ahead.cursor().group(Delimiter::Brace) else { return false };
        let sign = |token| match token {
            TokenTree::Punct(punct) => punct.as_char(),
            TokenTree::Group(group) if group.delimiter() == Delimiter::Brace => '}',
            _ => '_',
        };
        // The value of an arm may end in `..` too, if it is a range.
        let signs: String = body.token_stream().into_iter().map(sign).collect();
        signs
            .trim_end_matches(',')
            .strip_suffix("..")
            .is_some_and(|before| before.is_empty() || before.ends_with([',', '}']))
    }

    /// A statement that has the user's expressions and patterns.
    pub(super) fn mention(&self) -> TokenStream {
        let (scrutinee, arms) = (&self.scrutinee, &self.arms);
        let arms = arms
            .iter()
            .map(|Arm { attrs, pat, body, .. }| quote!(#(#attrs)* #pat => { let _ = #body; }));
        quote!(match #scrutinee { #(#arms)* _ => {} })
    }

    /// The whole cast. `call` makes that of the other variants from its source.
    pub(super) fn expand(
        &self,
        runtime: &TokenStream,
        form: Form,
        target: &Type,
        call: impl Fn(TokenStream) -> TokenStream,
    ) -> TokenStream {
        let (scrutinee, span, mut taken) = (&self.scrutinee, at(&self.scrutinee), Vec::new());
        let (rest, lent) = (local("rest", span), local("lent", span));
        for arm in self.arms.iter().filter(|arm| arm.attrs.is_empty()) {
            take(&arm.pat, &lent, &mut taken);
        }
        let mut names = Vec::new();
        for Taken { name, .. } in &taken {
            if !names.contains(&name) {
                names.push(name);
            }
        }
        let keys = keys(
            runtime,
            &Trie::new(names.iter().map(|name| Key::new(name).hash).enumerate()),
            &names,
        );

        let arms = self.arms.iter().map(|Arm { attrs, pat, body, .. }| {
            let value = local("value", body.span());
            let given = match form {
                Form::Coerce => quote!(#value),
                Form::Check => quote!(#runtime::Some(#value)),
                Form::Cast => quote!(#runtime::Ok(#value)),
            };
            // The second branch keeps the lint about unreachable code quiet after an arm that returns.
            quote!(#(#attrs)* #pat => {
                let #value: #target = if true { #body } else { #runtime::value_of(#runtime::PhantomData) };
                #given
            })
        });
        let proofs = taken.iter().map(|variant| &variant.proof);
        let cast =
            call(step(runtime, "remainder", span, quote_spanned!(span=> ::<#keys, _, _>(#rest))));
        quote! {
            match #scrutinee {
                #(#arms)*
                #rest => {
                    let #lent = &#rest;
                    #(#proofs)*
                    #cast
                }
            }
        }
    }
}
