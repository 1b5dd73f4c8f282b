//! `cast!`, `patch!` and `try_patch!`.

mod literal;
mod matching;
mod parse;
mod patch;
mod record;
mod unfinished;

use proc_macro2::{Ident, Span, TokenStream};
use quote::{ToTokens, quote, quote_spanned};
use syn::{Expr, spanned::Spanned};

use literal::Literal;
use parse::{Cast, Form, Source};
pub(crate) use patch::patch;

pub(crate) fn cast(input: TokenStream) -> TokenStream {
    let mut tokens = input.into_iter();
    let krate = tokens.next();
    unfinished::expand(tokens.skip(1).collect(), |tokens| expand(quote!(#krate::__private), tokens))
}

fn expand(runtime: TokenStream, tokens: TokenStream) -> syn::Result<TokenStream> {
    let Cast { form, source, target, rules } = parse::parse(&Vec::from_iter(tokens))?;
    let rules = rules.map_or_else(|| quote!(#runtime::Exact), ToTokens::into_token_stream);
    // The compiler reports a cast that does not compile at this name, so it takes the target's place.
    let method = Ident::new(form.method(), target.span());
    let call = |value| quote!(#runtime::Call::<_, #target, #rules>::new(#value).#method());
    let (source, is_const) = match source {
        Source::Value(source, is_const) => (source, is_const),
        Source::Record(literal) => {
            return Ok(literal.expand(
                &runtime,
                &quote!(#runtime::target::<#target, _>()),
                &rules,
                &quote!(#method()),
            ));
        }
        Source::Match(arms) => return Ok(arms.expand(&runtime, form, &target, call)),
    };
    let literal = Literal::of(&source)?;
    // The parentheses that `as` asks for would be needless, and linted, around an argument.
    let bare = if let Expr::Paren(inner) = &source { &inner.expr } else { &source };
    let value = literal.as_ref().map_or_else(|| bare.to_token_stream(), Literal::typed);
    if form != Form::Coerce || (literal.is_none() && !is_const && !is_nothing(&source)) {
        return Ok(call(value));
    }
    let [given, judged] =
        ["__castable_given", "__castable_judged"].map(|name| Ident::new(name, Span::mixed_site()));
    let written = source.to_token_stream().to_string().replacen("- ", "-", 1);
    let (prelude, constant, written) = match &literal {
        Some(literal) => {
            let (known, constant) = literal.constant(&runtime);
            let prelude = quote! {
                struct __CastableLiteral;
                impl #runtime::Literal for __CastableLiteral {
                    const CONSTANT: #runtime::Constant = #constant;
                    const WRITTEN: &'static #runtime::str = #written;
                }
                if let <#runtime::LiteralCheck<#target, #rules, __CastableLiteral>>::CONVERTS = true {}
                let #given = #value;
            };
            (
                prelude,
                quote!(#runtime::#known(<__CastableLiteral as #runtime::Literal>::CONSTANT)),
                written,
            )
        }
        None => {
            let annotation =
                literal::type_of_literals(&source).map(|name| quote!(: #runtime::#name));
            let constant = quote!(#runtime::reader(&#given).__castable_read(&#given));
            (quote!(let #given #annotation = #value;), constant, format!("`{written}`"))
        }
    };
    Ok(quote! {
        (const {
            use #runtime::Unjudged as _;
            #prelude
            let #judged = #runtime::Trial(#runtime::Probe::<#target, #rules>::AIM, #constant, #written).judge();
            #judged.wrap(#judged.builder().__castable_build(#judged.verdict()), #given)
        })
        .#method()
    })
}

/// A variable that the user's code cannot see, and that errors show at `place`.
fn local(name: &str, place: Span) -> Ident {
    Ident::new(&format!("__castable_{name}"), Span::mixed_site().located_at(place))
}

/// The span of generated code that errors show at `place`.
fn at(place: &impl Spanned) -> Span {
    Span::call_site().located_at(place.span())
}

/// A call of the runtime's function `name`, with generic and other `arguments`, that errors show at `place`.
fn step(runtime: &TokenStream, name: &str, place: Span, arguments: TokenStream) -> TokenStream {
    let name = Ident::new(name, Span::call_site());
    quote_spanned!(place=> { use #runtime::#name as __castable_step; __castable_step #arguments })
}

/// Whether this names `Null` or `Undefined`, which are constants without being told so.
fn is_nothing(source: &Expr) -> bool {
    let Expr::Path(path) = crate::meta::ungrouped(source) else { return false };
    let mut names = path.path.segments.iter().rev().map(|segment| &segment.ident);
    names.next().is_some_and(|last| last == "Null" || last == "Undefined")
        && names.all(|module| module == "castable")
}
