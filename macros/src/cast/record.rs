//! A record literal, `{ name: value, ..base }`. The runtime's `literals` module lists the steps that it becomes.

use proc_macro2::{Delimiter, Ident, Span, TokenStream};
use quote::{ToTokens, format_ident, quote, quote_spanned};
use syn::{
    Error, Expr, FieldValue, Member, Token,
    ext::IdentExt,
    parse::{Parse, ParseStream, Parser},
    spanned::Spanned,
};

use super::{at, local, parse, step, unfinished::value_or_gap};
use crate::key;
use crate::meta::{plain, ungrouped};
use crate::tokens::tree;

pub(super) struct RecordLiteral {
    fields: Vec<FieldValue>,
    bases: Vec<Expr>,
}

impl Parse for RecordLiteral {
    fn parse(input: ParseStream<'_>) -> syn::Result<Self> {
        let (items, mut literal) = (braced(input)?, Self { fields: Vec::new(), bases: Vec::new() });
        while !items.is_empty() {
            if let Some(dots) = items.parse::<Option<Token![..]>>()? {
                literal.bases.push(value_or_gap(
                    &items,
                    dots.span(),
                    "expected a base after `..`, as in `..row`",
                )?);
            } else if items.peek(Ident::peek_any)
                && items.peek2(Token![:])
                && !items.peek2(Token![::])
            {
                let (member, colon) = (items.parse()?, items.parse::<Token![:]>()?);
                let expr = value_or_gap(&items, colon.span, "expected a value after `:`")?;
                literal.add(FieldValue {
                    attrs: Vec::new(),
                    member,
                    colon_token: Some(colon),
                    expr,
                })?;
            } else {
                literal.add(items.parse()?)?;
            }
            if !items.is_empty() {
                items.parse::<Token![,]>()?;
            }
        }
        Ok(literal)
    }
}

pub(super) fn braced<'a>(input: ParseStream<'a>) -> syn::Result<syn::parse::ParseBuffer<'a>> {
    let content;
    syn::braced!(content in input);
    Ok(content)
}

/// The variable that an expression is.
fn variable(expression: &Expr) -> Option<&Ident> {
    match ungrouped(expression) {
        Expr::Path(path) if path.qself.is_none() => path.path.get_ident(),
        _ => None,
    }
}

/// The variable that an expression borrows.
fn lent_variable(expression: &Expr) -> Option<&Ident> {
    if let Expr::Reference(reference) = ungrouped(expression) {
        variable(&reference.expr)
    } else {
        None
    }
}

/// A path of fields from a base.
struct Path {
    /// The position of the field that it gives its value.
    field: usize,
    base: usize,
    names: Vec<String>,
}

impl RecordLiteral {
    /// Whether a literal follows, and not a block.
    pub(super) fn starts(input: ParseStream<'_>) -> bool {
        let Some((content, ..)) = input.cursor().group(Delimiter::Brace) else { return false };
        let first = |items: ParseStream<'_>| {
            let is_literal = items.peek(Token![..])
                || items.parse::<Member>().is_ok()
                    && (items.peek(Token![,]) || items.peek(Token![:]) && !items.peek(Token![::]));
            items.parse::<TokenStream>().map(|_| is_literal)
        };
        first.parse2(content.token_stream()).unwrap_or(false)
    }

    pub(super) fn expressions(&self) -> impl Iterator<Item = &Expr> {
        self.fields.iter().map(|field| &field.expr).chain(&self.bases)
    }

    fn add(&mut self, field: FieldValue) -> syn::Result<()> {
        let name = plain(&field.member);
        if let Some(attribute) = field.attrs.first() {
            return Err(Error::new_spanned(
                attribute,
                "a field of a record literal takes no attributes",
            ));
        }
        if self.fields.iter().any(|earlier| plain(&earlier.member) == name) {
            return Err(Error::new_spanned(
                &field.member,
                format!("the field `{name}` is written twice"),
            ));
        }
        self.fields.push(field);
        Ok(())
    }

    /// The path that the value of a field is, if it starts at a base that is a variable or a reference to one.
    fn path(&self, field: usize) -> Option<Path> {
        let (mut value, mut names) = (&self.fields[field].expr, Vec::new());
        while let Expr::Field(field) = ungrouped(value) {
            names.insert(0, plain(&field.member));
            value = &field.base;
        }
        let start = variable(value).filter(|_| !names.is_empty())?;
        let is_start = |base| {
            variable(base)
                .or_else(|| lent_variable(base))
                .is_some_and(|name| name.unraw() == start.unraw())
        };
        Some(Path { field, base: self.bases.iter().position(is_start)?, names })
    }

    /// The end of a block that gives the outline of the literal, from that of an empty one.
    fn outline(&self, runtime: &TokenStream, empty: &Ident) -> TokenStream {
        let declared = self.fields.iter().map(|field| {
            let (name, span) = (plain(&field.member), at(&field.member));
            let marker = match &field.member {
                Member::Named(_) => Ident::new_raw(&name, span),
                Member::Unnamed(_) => format_ident!("_{name}", span = span),
            };
            let (hash, outline) = (key::hash_in(runtime, &name), local("outline", span));
            let declare = step(
                runtime,
                "declare",
                span,
                quote_spanned!(span=> ::<#marker, _, _, _>(#outline)),
            );
            quote! {
                let #outline = #runtime::seek::<#hash, _>(#outline);
                let #outline = { enum #marker {} #declare };
            }
        });
        let outline = local("outline", Span::call_site());
        quote!(let #outline = #empty; #(#declared)* #outline)
    }

    /// The statements that evaluate and check the bases, and the expression for each after that.
    fn bases(&self, runtime: &TokenStream) -> (TokenStream, Vec<TokenStream>) {
        let (outline, mut steps, mut values) =
            (local("outline", Span::call_site()), TokenStream::new(), Vec::new());
        for (index, base) in self.bases.iter().enumerate() {
            let span = at(base);
            let [held, kind] = ["held", "kind"].map(|name| local(&format!("{name}{index}"), span));
            steps.extend(match lent_variable(base) {
                // A `&mut` is only read, and a path from the variable has to be able to read too.
                Some(name) => quote!(let _ = #base; let #held = &#name;),
                None if variable(base).is_none() => quote!(let #held = #base;),
                None => TokenStream::new(),
            });
            let value = if variable(base).is_some() { quote!(#base) } else { quote!(#held) };
            let check = step(runtime, "base", span, quote_spanned!(span=> (&#value)));
            steps.extend(
                quote!(let #kind = #check; let #outline = #runtime::with_base(#outline, #kind);),
            );
            values.push(value);
        }
        (steps, values)
    }

    /// The statements that keep what is needed of the end of the path at `order` among `paths`.
    fn look(&self, runtime: &TokenStream, paths: &[Path], order: usize) -> TokenStream {
        let Path { field, base, names } = &paths[order];
        let (FieldValue { member, expr, .. }, span) =
            (&self.fields[*field], at(&self.fields[*field].expr));
        let [outline, kind, kept] =
            ["outline".into(), format!("kind{base}"), format!("kept{order}")]
                .map(|name| local(&name, span));
        // Of paths that overlap, the shortest moves its value, and of equal ones the last.
        let is_shared = paths.iter().enumerate().any(|(at, other)| {
            other.base == *base
                && names.starts_with(&other.names)
                && (other.names.len() < names.len() || at > order)
        });
        let shared = if is_shared { quote!(#runtime::Yes) } else { quote!(#runtime::No) };
        let hashes = list(names.iter().map(|name| key::hash_in(runtime, name)));
        let written = self.fields.iter().map(|field| key::hash_in(runtime, &plain(&field.member)));
        let written =
            tree(&written.map(|hash| quote!(#runtime::Put<#hash, ()>)).collect::<Vec<_>>());
        let [reach, look] =
            ["reach", "look"].map(|name| step(runtime, name, span, quote_spanned!(span=> (#kept))));
        let field = key::hash_in(runtime, &plain(member));
        quote! {
            let #kept = #runtime::path::<#hashes, #shared, #written, _, _, _, _>(#outline, #kind, &#expr);
            let #kept = #reach;
            let #kept = #runtime::FieldPath::<#field, #hashes, _>(#look, &[#(#names),*], #runtime::PhantomData);
        }
    }

    /// The whole cast: `start` gives the outline of an empty literal, and `finish` is the call of a method.
    pub(super) fn expand(
        &self,
        runtime: &TokenStream,
        start: &TokenStream,
        rules: &TokenStream,
        finish: &TokenStream,
    ) -> TokenStream {
        let [empty, outline, values] =
            ["empty", "outline", "values"].map(|name| local(name, Span::call_site()));
        let (mut paths, mut written) = (Vec::new(), Vec::new());
        for (index, field) in self.fields.iter().enumerate() {
            let (hash, value) =
                (key::hash_in(runtime, &plain(&field.member)), unparenthesised(&field.expr));
            match self.path(index) {
                Some(path) => paths.push(path),
                None => written.push(quote!(#runtime::Put { field: #runtime::field::<#hash, _>(#outline), value: #value })),
            }
        }
        let (declared, written, (checks, bases)) =
            (self.outline(runtime, &empty), tree(&written), self.bases(runtime));
        let looks = (0..paths.len()).map(|order| self.look(runtime, &paths, order));
        let bases = list(bases.iter().enumerate().map(|(index, base)| {
            let own = (0..paths.len()).filter(|&order| paths[order].base == index);
            let own = list(own.map(|order| {
                local(&format!("kept{order}"), Span::call_site()).into_token_stream()
            }));
            quote!((#base, #own))
        }));
        // An editor completes a path only where none of its hashes come before it.
        let mentions = parse::mention(paths.iter().map(|path| &self.fields[path.field].expr));
        // A `match` keeps the temporaries of the values alive, as a struct literal would.
        quote! {
            match #start {
                #empty => match ({ if false { #mentions } #declared },) {
                    (#outline,) => match (#written,) {
                        (#values,) => {
                            #checks
                            #(#looks)*
                            #runtime::literal::<#rules, _, _, _, _>(#outline, #values, #bases).#finish
                        }
                    },
                },
            }
        }
    }
}

/// `()`, or the first and the rest in a pair.
fn list(items: impl DoubleEndedIterator<Item = TokenStream>) -> TokenStream {
    items.rfold(quote!(()), |rest, first| quote!((#first, #rest)))
}

/// Parentheses make a path a plain value, and are then needless.
fn unparenthesised(value: &Expr) -> &Expr {
    if let Expr::Paren(inner) = value { &inner.expr } else { value }
}
