//! What a derive knows about names, as plain data.

use core::fmt;

use crate::error::{CastError, Choices, Excerpt};

/// The fields of a record, or the variants of an enum. Each list is in declaration order.
#[derive(Clone, Copy)]
#[cfg_attr(not(feature = "dynamic"), allow(dead_code))]
pub struct Info {
    pub(crate) name: &'static str,
    pub(crate) style: Style,
    /// Whether they are the fields of a variant.
    pub(crate) is_variant: bool,
    /// The names as declared.
    pub(crate) declared: &'static [&'static str],
    /// The names that go between types.
    pub(crate) matched: &'static [&'static str],
    /// Whether any of those is not the declared one.
    is_rematched: bool,
    /// The spellings as text.
    pub(crate) texts: &'static [&'static str],
    /// More spellings that are accepted, each with its position.
    pub(crate) aliases: &'static [(&'static str, usize)],
    pub(crate) ignore_case: bool,
    /// The flattened fields, each with its position.
    pub(crate) flattened: &'static [(usize, &'static Info)],
    /// The spellings of the fields that `deny_unused` lets pass.
    pub(crate) ignored: &'static [&'static str],
    /// The positions of the slots that a field with `no_patch` uses, each with the name of that field.
    pub(crate) locked: &'static [(usize, &'static str)],
    /// The spellings of the fields with `skip`.
    pub(crate) skipped: &'static [&'static str],
    /// The name of the first field with `no_patch` or `skip`.
    pub(crate) guard: Option<&'static str>,
    /// Whether the record is `target_only`, so that no message quotes a value for it.
    pub(crate) hides: bool,
    /// Whether the numbers of the variants are written out.
    pub(crate) has_discriminants: bool,
    /// Whether these names are flattened only in a dynamic value, and are one field to another struct.
    is_apart: bool,
    /// Whether it stands for a map, which takes every key that is left.
    pub(crate) is_rest: bool,
    /// Whether a field may be left out of a dynamic value.
    pub(crate) omits: bool,
    /// The keys of the tag of an enum and of its content, unless the name of a variant is the key.
    pub(crate) envelope: Option<&'static Info>,
    /// Whether a dynamic value may have no other keys, whatever another struct may have.
    pub(crate) is_strict: bool,
    /// The variants with no fields that are written as if they had some, and how.
    pub(crate) empties: &'static [(usize, Style)],
    /// A byte a field: `+` for `pub`, `#` for `pub(..)`, `-` for private. Empty if all are public.
    pub(crate) visibility: &'static [u8],
    /// The hash of each variant's name, which is its path through the trie.
    pub(crate) paths: &'static [u64],
    /// The bits of each variant's number, if the enum is fieldless.
    pub(crate) numbers: &'static [i128],
    /// The bits of more numbers that are accepted, each with its position.
    pub(crate) more_numbers: &'static [(i128, usize)],
    /// The position of the `other` variant.
    pub(crate) other: Option<usize>,
}

/// How a record is written.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Style {
    /// With names.
    Named,
    /// As a tuple.
    Positional,
    /// As a variant with one unnamed field.
    Newtype,
    /// With no fields at all.
    Unit,
}

macro_rules! setters {
    ($($field:ident: $type:ty,)*) => {$(
        #[doc = concat!("Sets `", stringify!($field), "`.")]
        pub const fn $field(self, $field: $type) -> Self {
            Self { $field, ..self }
        }
    )*};
}

impl Info {
    /// No names at all.
    pub(crate) const NONE: Self = Self::new("", Style::Unit, &[]);

    /// The names of a flattened map.
    pub const REST: Self = Self { is_apart: true, is_rest: true, ..Self::NONE };

    /// A type whose names have no options.
    pub const fn new(name: &'static str, style: Style, names: &'static [&'static str]) -> Self {
        Self {
            name,
            style,
            is_variant: false,
            declared: names,
            matched: names,
            is_rematched: false,
            texts: names,
            aliases: &[],
            ignore_case: false,
            flattened: &[],
            ignored: &[],
            locked: &[],
            skipped: &[],
            guard: None,
            has_discriminants: false,
            hides: false,
            is_apart: false,
            is_rest: false,
            omits: false,
            envelope: None,
            is_strict: false,
            empties: &[],
            visibility: &[],
            paths: &[],
            numbers: &[],
            more_numbers: &[],
            other: None,
        }
    }

    /// Sets `matched`.
    pub const fn matched(self, matched: &'static [&'static str]) -> Self {
        Self { matched, is_rematched: true, ..self }
    }

    setters! {
        is_variant: bool,
        texts: &'static [&'static str],
        aliases: &'static [(&'static str, usize)],
        ignore_case: bool,
        flattened: &'static [(usize, &'static Info)],
        ignored: &'static [&'static str],
        locked: &'static [(usize, &'static str)],
        skipped: &'static [&'static str],
        guard: Option<&'static str>,
        hides: bool,
        has_discriminants: bool,
        is_apart: bool,
        omits: bool,
        envelope: Option<&'static Info>,
        is_strict: bool,
        empties: &'static [(usize, Style)],
        visibility: &'static [u8],
        paths: &'static [u64],
        numbers: &'static [i128],
        more_numbers: &'static [(i128, usize)],
        other: Option<usize>,
    }

    /// The position of the variant that has the number with these bits, or has it as an alias.
    pub const fn numbered(&self, bits: i128) -> Option<usize> {
        let mut at = 0;
        while at < self.numbers.len() + self.more_numbers.len() {
            let (number, position) = match at.checked_sub(self.numbers.len()) {
                None => (self.numbers[at], at),
                Some(alias) => self.more_numbers[alias],
            };
            if number == bits {
                return Some(position);
            }
            at += 1;
        }
        None
    }

    /// The key of the tag of an enum, if the tag stands among the fields of a variant.
    #[cfg(feature = "dynamic")]
    pub(crate) const fn inner_tag(&self) -> Option<&'static str> {
        match self.envelope {
            Some(envelope) if !envelope.flattened.is_empty() => Some(envelope.texts[0]),
            _ => None,
        }
    }

    /// Whether a spelling may be the text of a number.
    #[cfg(feature = "dynamic")]
    pub(crate) const fn has_numeric_name(&self) -> bool {
        let mut index = 0;
        while index < self.spellings() {
            if let [b'0'..=b'9' | b'-', ..] = self.spelling(index).0.as_bytes() {
                return true;
            }
            index += 1;
        }
        false
    }

    /// Whether a format that guesses types would take a spelling for a number, a boolean or null.
    #[cfg(feature = "dynamic")]
    pub(crate) const fn has_scalar_name(&self) -> bool {
        use crate::number::is_word;

        let mut index = 0;
        while index < self.spellings() {
            let name = self.spelling(index).0;
            if is_word(name, "true") || is_word(name, "false") || is_word(name, "null") {
                return true;
            }
            index += 1;
        }
        self.has_numeric_name()
    }

    /// Whether it is a tuple struct of one field.
    #[cfg(feature = "dynamic")]
    pub(crate) const fn is_newtype(&self) -> bool {
        matches!((self.style, self.texts), (Style::Positional, [only]) if matches!(only.as_bytes(), b"0"))
    }

    /// Itself, or no names if a path needs none of them, which keeps them out of the program.
    pub(crate) const fn unless_plain(&'static self) -> &'static Self {
        if self.is_variant || self.is_rematched || !self.flattened.is_empty() {
            self
        } else {
            &Self::NONE
        }
    }

    /// Whether the field at `position` has no key of its own in a dynamic value.
    #[cfg(feature = "dynamic")]
    pub(crate) fn is_flattened(&self, position: usize) -> bool {
        self.flattened.iter().any(|&(at, _)| at == position)
    }

    /// Whether it has no name of its own between types either.
    pub(crate) fn is_merged(&self, position: usize) -> bool {
        self.flattened.iter().any(|&(at, inner)| at == position && !inner.is_apart)
    }

    /// Whether each slot has one key, which is spelt one way.
    #[cfg(feature = "dynamic")]
    pub(crate) const fn is_plain(&self) -> bool {
        !self.ignore_case && self.aliases.is_empty() && self.flattened.is_empty()
    }

    /// Whether `key` spells a field of the record, or of one that is flattened into it.
    #[cfg(feature = "dynamic")]
    pub(crate) fn takes(&self, key: &str) -> bool {
        super::lookup::scan(self, key).is_some_and(|position| !self.is_flattened(position))
            || self.flattened.iter().any(|(_, inner)| inner.takes(key))
    }

    /// The position of the flattened field that takes the keys which are left.
    #[cfg(feature = "dynamic")]
    pub(crate) fn rest(&self) -> Option<usize> {
        self.flattened
            .iter()
            .find(|(_, inner)| inner.is_rest || inner.rest().is_some())
            .map(|&(position, _)| position)
    }

    /// The failures of the record's fields, with no value quoted if the record hides those.
    pub(crate) fn hide(&self, error: CastError) -> CastError {
        if self.hides { error.unquoted() } else { error }
    }

    /// The declared name of the field that goes by `wanted`.
    pub(crate) fn declared_as(&self, wanted: &str) -> Option<&'static str> {
        (0..self.matched.len())
            .find(|&position| self.matched[position] == wanted && !self.is_merged(position))
            .map(|position| self.declared[position])
            .or_else(|| {
                self.flattened
                    .iter()
                    .filter(|(_, inner)| !inner.is_apart)
                    .find_map(|(_, inner)| inner.declared_as(wanted))
            })
    }

    /// The number of spellings: the texts, then the aliases.
    pub(crate) const fn spellings(&self) -> usize {
        self.texts.len() + self.aliases.len()
    }

    /// A spelling, and the position that it stands for.
    #[inline]
    pub(crate) const fn spelling(&self, index: usize) -> (&'static str, usize) {
        if index < self.texts.len() {
            (self.texts[index], index)
        } else {
            self.aliases[index - self.texts.len()]
        }
    }

    /// Whether `text` is `spelling`, ASCII letter case aside if that is ignored.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn spells(&self, spelling: &str, text: &str) -> bool {
        if self.ignore_case { spelling.eq_ignore_ascii_case(text) } else { spelling == text }
    }

    /// The variants that a name or number can stand for, but for the catch-all.
    pub(crate) fn known(&self) -> impl Iterator<Item = usize> + Clone {
        (0..self.texts.len()).filter(|&position| self.other != Some(position))
    }

    /// Their texts, for a message.
    pub(crate) fn accepted(&self) -> impl fmt::Display {
        Choices(self.known().map(|position| Excerpt::Quoted(self.texts[position])))
    }
}

/// Something that has an [`Info`].
pub trait Described {
    /// The names.
    const INFO: &'static Info;
}
