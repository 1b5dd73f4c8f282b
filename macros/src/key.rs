//! Names as types, in the encoding that the runtime's `key` module decodes.

use proc_macro2::{Ident, Span, TokenStream};
use quote::quote;

/// How many base-4 digits a hash has.
const DIGITS: u32 = 18;
const MASK: u64 = (1 << (2 * DIGITS)) - 1;
/// How many symbols a hash has.
const HEAD: usize = 6;
/// The last symbol.
const ESCAPE: u8 = 63;

/// Mixes the bits of a hash. No two values give the same result.
fn scramble(mut value: u64) -> u64 {
    for odd in [0x7_9b97_f4a7, 0xb_f584_76d1] {
        value = (value ^ value >> DIGITS).wrapping_mul(odd) & MASK;
    }
    value ^ value >> DIGITS
}

fn digest(bytes: &[u8]) -> u64 {
    let mut fnv = 0xcbf2_9ce4_8422_2325_u64;
    for &byte in bytes {
        fnv = (fnv ^ u64::from(byte)).wrapping_mul(0x100_0000_01b3);
    }
    (fnv ^ fnv >> 32).wrapping_mul(0x9e37_79b9_7f4a_7c15) >> (64 - 2 * DIGITS)
}

/// A name, as its hash and its spelling from the seventh symbol on.
///
/// Those two tell it from every other name, because the first six symbols could be worked out from
/// them. Each symbol that need not be written saves the user's compiler time.
pub(crate) struct Key {
    pub(crate) hash: u64,
    /// A position has none, and its number is its hash, as in the runtime's tuples.
    tail: Option<Vec<u8>>,
}

impl Key {
    pub(crate) fn new(name: &str) -> Self {
        if let Ok(position) = name.parse::<u32>() {
            return Self { hash: position.into(), tail: None };
        }
        let mut symbols = Vec::with_capacity(name.len() + HEAD);
        for c in name.chars() {
            match c {
                '0'..='9' => symbols.push(c as u8 - b'0'),
                'a'..='z' => symbols.push(c as u8 - b'a' + 10),
                'A'..='Z' => symbols.push(c as u8 - b'A' + 36),
                '_' => symbols.push(62),
                _ => {
                    symbols.push(ESCAPE);
                    symbols.extend([0, 6, 12, 18].map(|shift| (u32::from(c) >> shift & 63) as u8));
                }
            }
        }
        // No character ends in this symbol, so it cannot be taken for a part of the name.
        symbols.resize(symbols.len().max(HEAD), ESCAPE);
        let tail = symbols.split_off(HEAD);
        let head = symbols.iter().fold(0, |head, &symbol| head << 6 | u64::from(symbol));
        Self { hash: scramble(head ^ digest(&tail)), tail: Some(tail) }
    }

    /// Its leaf in a trie, with `marker`, the type that is named after it or `()`.
    pub(crate) fn leaf(&self, marker: &TokenStream) -> TokenStream {
        self.leaf_in(&TokenStream::new(), marker)
    }

    /// Its leaf, for code that has the symbols behind this `prefix`.
    pub(crate) fn leaf_in(&self, prefix: &TokenStream, marker: &TokenStream) -> TokenStream {
        let symbol = |value| {
            let name = symbol(value);
            quote!(#prefix #name)
        };
        let hash = split(self.hash).map(symbol);
        let tail = match self.tail.as_deref() {
            None => quote!(((),)),
            Some(&[only]) => symbol(only),
            Some(tail) => {
                let each = tail.iter().copied().map(symbol);
                quote!((#(#each),*))
            }
        };
        quote!(((#(#hash),*), #tail, #marker))
    }
}

/// The name of the runtime's type for a symbol.
fn symbol(value: u8) -> Ident {
    Ident::new(&format!("__{value}"), Span::call_site())
}

/// The symbols of a number, the lowest first.
fn split(value: u64) -> [u8; HEAD] {
    let symbol = |index: u32| (value >> (6 * index) & 63) as u8;
    [symbol(0), symbol(1), symbol(2), symbol(3), symbol(4), symbol(5)]
}

/// The runtime's `Index` for a position.
pub(crate) fn index(position: usize) -> TokenStream {
    let [low, middle, high, ..] = split(position as u64).map(symbol);
    quote!(__castable::Index<__castable::#low, __castable::#middle, __castable::#high>)
}

/// The hash of a name, as a type, for a derive.
pub(crate) fn hash(name: &str) -> TokenStream {
    hash_in(&quote!(__castable), name)
}

/// The hash of a name, as a type, for code that has the `runtime` under this path.
pub(crate) fn hash_in(runtime: &TokenStream, name: &str) -> TokenStream {
    as_type(runtime, Key::new(name).hash)
}

fn as_type(runtime: &TokenStream, hash: u64) -> TokenStream {
    let each = split(hash).map(symbol);
    quote!((#(#runtime::#each),*))
}

/// The type that identifies a declaration.
pub(crate) fn identity(declaration: &str, name: &Ident) -> TokenStream {
    let place = name.span().unwrap();
    let text = format!("{declaration}{}:{}:{}", place.file(), place.line(), place.column());
    as_type(&quote!(__castable), digest(text.as_bytes()))
}

/// The shape of the trie of some hashes, which are all different.
pub(crate) enum Trie {
    Empty,
    /// The position of a hash among them.
    Leaf(usize),
    Fork(Box<[Self; 4]>),
}

impl Trie {
    pub(crate) fn new(hashes: impl IntoIterator<Item = (usize, u64)>) -> Self {
        Self::below(hashes.into_iter().collect(), 0)
    }

    fn below(hashes: Vec<(usize, u64)>, depth: u32) -> Self {
        match hashes[..] {
            [] => Self::Empty,
            [(position, _), ..] if hashes.len() == 1 || depth == DIGITS => Self::Leaf(position),
            _ => {
                let mut children = [const { Vec::new() }; 4];
                for entry in hashes {
                    children[(entry.1 >> (2 * depth) & 3) as usize].push(entry);
                }
                Self::Fork(Box::new(children.map(|child| Self::below(child, depth + 1))))
            }
        }
    }
}
