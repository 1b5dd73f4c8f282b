//! `#[derive(Castable)]`, in three stages: [`model`] reads the type and its [`options`], [`valid`]
//! finds what contradicts, and [`expand`], which cannot fail, describes the type to the runtime.

mod case;
mod expand;
mod layouts;
mod model;
mod options;
mod others;
mod serde;
mod slots;
mod types;
mod valid;

use proc_macro2::TokenStream;

use crate::meta::Errors;

pub(crate) fn derive(input: TokenStream) -> TokenStream {
    let declaration = input.to_string();
    let input =
        if declaration.contains("deprecated") { crate::tokens::as_derived(input) } else { input };
    let syntax = match syn::parse2(input) {
        Ok(syntax) => syntax,
        Err(error) => return error.into_compile_error(),
    };
    let mut errors = Errors::default();
    let input = model::Input::new(&syntax, &mut errors);
    valid::check(&input, &mut errors);
    if errors.is_empty() {
        return expand::expand(&input, &declaration);
    }
    let mut tokens = errors.into_tokens();
    tokens.extend(expand::stand_in(&input));
    tokens
}
