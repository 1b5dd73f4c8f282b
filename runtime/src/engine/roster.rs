//! The names of a record's fields, in the form in which its derive wrote them.
//!
//! The compiler checks a constant that is one literal much sooner than any other, so a record whose
//! names have no options gives them all in one string. An error looks its names up in that when it
//! happens. Only code that needs an [`Info`] has the compiler take the string apart.

use super::info::{Info, Style};

/// The words in front of the names.
const HEADER: usize = 3;
/// The most words in a string. The derive lists the names of a wider record.
const CAPACITY: usize = HEADER + 32;

/// The names of a record's fields.
pub enum Roster {
    /// Words, each followed by a space: the record's name, its [`Style`], its
    /// [`Info::visibility`], and the name of each field.
    Packed(&'static str),
    /// With all their options.
    Listed(&'static Info),
}

impl Roster {
    /// The declared name of the field at `position`.
    pub(crate) fn declared(&self, position: usize) -> Option<&'static str> {
        match self {
            Self::Packed(packed) => packed.split(' ').nth(HEADER + position),
            Self::Listed(info) => info.declared.get(position).copied(),
        }
    }

    /// The name that it goes by, unless it is flattened.
    pub(crate) fn wanted(&self, position: usize) -> Option<&'static str> {
        match self {
            Self::Packed(_) => self.declared(position),
            Self::Listed(info) if info.is_flattened(position) => None,
            Self::Listed(info) => info.matched.get(position).copied(),
        }
    }

    /// The declared name of the field that goes by `wanted`.
    pub(crate) fn declared_as(&self, wanted: &'static str) -> &'static str {
        match self {
            Self::Packed(_) => wanted,
            Self::Listed(info) => info.declared_as(wanted).unwrap_or(wanted),
        }
    }

    /// Its words and their number, if it is packed.
    pub(crate) const fn words(&self) -> ([&'static str; CAPACITY], usize) {
        let (mut words, mut count) = ([""; CAPACITY], 0);
        let &Self::Packed(mut rest) = self else { return (words, count) };
        while !rest.is_empty() {
            let (bytes, mut end) = (rest.as_bytes(), 0);
            while bytes[end] != b' ' {
                end += 1;
            }
            (words[count], rest) = (rest.split_at(end).0, rest.split_at(end + 1).1);
            count += 1;
        }
        (words, count)
    }

    /// All that it says, given its [`Roster::words`].
    pub(crate) const fn info(
        &self,
        (words, count): &'static ([&'static str; CAPACITY], usize),
    ) -> Info {
        if let Self::Listed(info) = self {
            return **info;
        }
        let [name, style, visibility, names @ ..] = words;
        let style = match style.as_bytes() {
            b"Named" => Style::Named,
            b"Positional" => Style::Positional,
            b"Newtype" => Style::Newtype,
            _ => Style::Unit,
        };
        Info::new(name, style, names.split_at(*count - HEADER).0).visibility(visibility.as_bytes())
    }
}
