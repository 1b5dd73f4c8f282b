//! Names as types, in the encoding that the runtime's `key` module decodes.

use std::fmt::Write;

use proc_macro2::TokenStream;

/// How many base-4 digits a hash has.
const DIGITS: u32 = 18;

/// The hash of a name. That of a position is its number, as in the runtime's tuples.
pub(crate) fn hash(name: &str) -> u64 {
    if let Ok(position) = name.parse::<u32>() {
        return position.into();
    }
    let fnv = name.bytes().fold(0xcbf2_9ce4_8422_2325_u64, |hash, byte| {
        (hash ^ u64::from(byte)).wrapping_mul(0x100_0000_01b3)
    });
    (fnv ^ fnv >> 32).wrapping_mul(0x9e37_79b9_7f4a_7c15) >> (64 - 2 * DIGITS)
}

/// The lowest `count` symbols of `value`, each with `path` before it and a comma after.
pub(crate) fn symbols(value: u64, count: u32, path: &str) -> String {
    let mut text = String::new();
    for index in 0..count {
        let _ = write!(text, "{path}__{},", value >> (6 * index) & 63);
    }
    text
}

/// The type that identifies a declaration.
pub(crate) fn identity(declaration: &str, name: &syn::Ident) -> TokenStream {
    let place = name.span().unwrap();
    let hash = hash(&format!("{declaration}{}:{}:{}", place.file(), place.line(), place.column()));
    parse(&format!("__castable::Hash<{}>", symbols(hash, 6, "__castable::symbols::")))
}

/// The leaf of a trie for `name`. A symbol stands for each letter, digit or underscore, and the
/// last symbol and four more for any other character.
pub(crate) fn leaf(name: &str, marker: &str) -> String {
    let mut text = format!("__Leaf<{}(", symbols(hash(name), 6, ""));
    for c in name.chars().filter(|_| name.parse::<u32>().is_err()) {
        let _ = match c {
            '0'..='9' => write!(text, "__{},", c as u8 - b'0'),
            'a'..='z' => write!(text, "__{},", c as u8 - b'a' + 10),
            'A'..='Z' => write!(text, "__{},", c as u8 - b'A' + 36),
            '_' => write!(text, "__62,"),
            _ => write!(text, "__63,{}", symbols(c.into(), 4, "")),
        };
    }
    text + ")," + marker + ">"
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

    /// As nested tuples.
    pub(crate) fn text(&self, leaf: &dyn Fn(usize) -> String) -> String {
        match self {
            Self::Empty => "()".into(),
            Self::Leaf(position) => leaf(*position),
            Self::Fork(children) => {
                let [a, b, c, d] = &**children;
                format!("({},{},{},{})", a.text(leaf), b.text(leaf), c.text(leaf), d.text(leaf))
            }
        }
    }
}

/// Generated text as tokens. This macro runs unoptimised in users' builds, and the compiler's own
/// lexer is many times quicker than building tokens one by one, so whatever holds none of the user's
/// tokens is generated as text.
pub(crate) fn parse(text: &str) -> TokenStream {
    match text.parse::<proc_macro::TokenStream>() {
        Ok(tokens) => tokens.into(),
        Err(error) => syn::Error::new(
            proc_macro2::Span::call_site(),
            format!("castable generated bad code: {error}"),
        )
        .into_compile_error(),
    }
}
