//! How the values of a record nest in tuples: in a row, or in a trie.

use proc_macro2::{Delimiter, Group, Literal, Punct, Spacing, TokenStream};
use quote::{ToTokens, TokenStreamExt, format_ident, quote};

use crate::key::Trie;

/// The most elements in one tuple of a row.
const TUPLE: usize = 16;

/// What is being written.
#[derive(Clone, Copy)]
pub(super) enum As {
    Type,
    /// An expression or a pattern.
    Value,
}

pub(super) enum Nest {
    /// The element at this position.
    Element(usize),
    Tuple(Vec<Self>),
    /// A tuple struct of the runtime's.
    Named(&'static str, Vec<Self>),
}

impl Nest {
    /// As many elements in order.
    pub(super) fn row(length: usize) -> Self {
        fn between(start: usize, end: usize) -> Nest {
            if end - start <= TUPLE {
                return Nest::Tuple((start..end).map(Nest::Element).collect());
            }
            let middle = start + (end - start).div_ceil(2 * TUPLE) * TUPLE;
            Nest::Named("Halves", vec![between(start, middle), between(middle, end)])
        }
        between(0, length)
    }

    /// This nest with other elements.
    pub(super) fn map(self, change: &dyn Fn(usize) -> usize) -> Self {
        let each = |parts: Vec<Self>| parts.into_iter().map(|part| part.map(change)).collect();
        match self {
            Self::Element(position) => Self::Element(change(position)),
            Self::Tuple(parts) => Self::Tuple(each(parts)),
            Self::Named(name, parts) => Self::Named(name, each(parts)),
        }
    }

    /// The values of a trie.
    pub(super) fn trie(trie: &Trie) -> Self {
        match trie {
            Trie::Empty => Self::Tuple(Vec::new()),
            Trie::Leaf(position) => Self::Element(*position),
            Trie::Fork(children) => Self::Tuple(children.iter().map(Self::trie).collect()),
        }
    }

    pub(super) fn tokens(&self, elements: &[impl ToTokens], form: As) -> TokenStream {
        let mut tokens = TokenStream::new();
        self.append(&mut tokens, elements, form);
        tokens
    }

    fn append(&self, tokens: &mut TokenStream, elements: &[impl ToTokens], form: As) {
        let inside = |parts: &[Self]| {
            let mut inside = TokenStream::new();
            for part in parts {
                part.append(&mut inside, elements, form);
                inside.append(Punct::new(',', Spacing::Alone));
            }
            inside
        };
        match self {
            Self::Element(position) => elements[*position].to_tokens(tokens),
            Self::Tuple(parts) => tokens.append(Group::new(Delimiter::Parenthesis, inside(parts))),
            Self::Named(name, parts) => {
                let (name, inside) = (format_ident!("{name}"), inside(parts));
                tokens.extend(match form {
                    As::Type => quote!(__castable::#name<#inside>),
                    As::Value => quote!(__castable::#name(#inside)),
                });
            }
        }
    }

    /// The expression for each of the `count` elements of the value `whole`.
    pub(super) fn places(&self, whole: &TokenStream, count: usize) -> Vec<TokenStream> {
        fn locate(nest: &Nest, place: TokenStream, places: &mut [TokenStream]) {
            match nest {
                Nest::Element(position) => places[*position] = place,
                Nest::Tuple(parts) | Nest::Named(_, parts) => {
                    for (index, part) in parts.iter().enumerate() {
                        let index = Literal::usize_unsuffixed(index);
                        locate(part, quote!(#place.#index), places);
                    }
                }
            }
        }
        let mut places = vec![TokenStream::new(); count];
        locate(self, whole.clone(), &mut places);
        places
    }
}

/// A row of these elements.
pub(super) fn row(elements: &[impl ToTokens], form: As) -> TokenStream {
    Nest::row(elements.len()).tokens(elements, form)
}
