//! The values that have no parts, whatever Rust type holds them.

use core::fmt;

use crate::error::displayed;
use crate::error::{CastError, Excerpt, FailureKind};
use crate::number::{Fault, Num};

/// A scalar, as a rule set sees it.
#[derive(Clone, Copy)]
pub enum Atom<'a> {
    /// `Undefined`.
    Undefined,
    /// `Null`, or `None`.
    Null,
    /// A `bool`.
    Bool(bool),
    /// A number.
    Number(Num<'a>),
    /// Text.
    Text(&'a str),
}

impl Atom<'_> {
    /// As a message shows it. Where the optimiser knows the variant, a program gets the code to write that one alone.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn excerpt(&self) -> Excerpt<'_> {
        Excerpt::Bare(match self {
            Self::Undefined => &"undefined",
            Self::Null => &"null",
            Self::Bool(value) => value,
            Self::Number(Num::Signed(whole)) => whole,
            Self::Number(Num::Unsigned(whole)) => whole,
            Self::Number(number) => number,
            Self::Text(text) => return Excerpt::Quoted(text),
        })
    }
}

/// As a message shows it: quoted, escaped and cut.
impl fmt::Display for Atom<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.excerpt().fmt(f)
    }
}

impl Fault {
    /// What stands between the value and the target's name in a message, and what follows.
    pub(crate) const fn wording(self) -> (FailureKind, &'static str, &'static str) {
        use FailureKind as Kind;
        match self {
            Self::OutOfRange => (Kind::OutOfRange, " is out of range for ", ""),
            Self::Fraction => (Kind::Inexact, " has a fraction, which ", " cannot hold"),
            Self::Inexact => (Kind::Inexact, " has no exact value in ", ""),
            Self::Rounded => {
                (Kind::Inexact, " may have been rounded when it was parsed, so it is no sure ", "")
            }
            Self::Nan => (Kind::OutOfRange, " is not a number, which ", " must be"),
            Self::Zero => (Kind::OutOfRange, " gives zero, which ", " cannot hold"),
            Self::NotBit => (Kind::OutOfRange, " is out of range for ", ": expected 0 or 1"),
            Self::NotScalar => {
                (Kind::OutOfRange, " is out of range for ", ": expected a Unicode scalar value")
            }
            Self::Empty => (Kind::Empty, " is empty: expected ", ""),
            Self::Separator(_) => (Kind::InvalidText, " is not a valid ", ": unexpected separator"),
            Self::NotNumber => (Kind::InvalidText, " is not a valid ", ""),
            Self::NotBool => {
                (Kind::InvalidText, " is not a valid ", ": expected true, false, 1 or 0")
            }
            Self::NotTrueOrFalse => {
                (Kind::InvalidText, " is not a valid ", ": expected true or false")
            }
            Self::NotYesOrNo => (
                Kind::InvalidText,
                " is not a valid ",
                ": expected true, false, yes, no, on, off, 1 or 0",
            ),
            Self::NotChar => (Kind::InvalidText, " is not a valid ", ": expected one character"),
            Self::TooLong => (Kind::LimitExceeded, " would make a ", " of over 100,000 digits"),
            Self::Nothing => (Kind::Missing, " is not allowed here: expected ", ""),
            Self::WrongType => (Kind::WrongType, " does not convert to ", ""),
        }
    }

    #[cold]
    #[inline(never)]
    pub(crate) fn explain(self, value: &dyn fmt::Display, target: &dyn fmt::Display) -> CastError {
        let (kind, before, after) = self.wording();
        match self {
            Self::Separator(',') => {
                CastError::new(kind, format_args!("{value}{before}{target}{after} ',' (a comma)"))
            }
            Self::Separator(c) => {
                CastError::new(kind, format_args!("{value}{before}{target}{after} {c:?}"))
            }
            _ => CastError::new(kind, format_args!("{value}{before}{target}{after}")),
        }
    }
}

/// How a value can be shown in a path or a message.
#[derive(Clone, Copy)]
pub enum Shown<'a> {
    /// As a scalar.
    Atom(Atom<'a>),
    /// As a character.
    Char(char),
    /// By its own `Display`.
    Display(&'a dyn fmt::Display),
    /// Not at all.
    Hidden,
}

impl Shown<'_> {
    /// Displays the value, or else `otherwise`.
    pub(crate) fn or<D: fmt::Display>(self, otherwise: D) -> impl fmt::Display {
        displayed(move |f| match self {
            Self::Atom(atom) => write!(f, "{atom}"),
            Self::Char(c) => write!(f, "{c:?}"),
            Self::Display(value) => write!(f, "{}", Excerpt::Bare(value)),
            Self::Hidden => otherwise.fmt(f),
        })
    }
}

/// What is needed to show a value after a conversion has consumed it. Taking one allocates
/// nothing and calls no user's code, since most conversions succeed.
pub(crate) enum Snapshot {
    Scalar(Shown<'static>),
    Text { start: [u8; Self::BYTES], length: usize },
}

impl Snapshot {
    /// Enough for one character more than an excerpt shows, if they are ASCII.
    const BYTES: usize = 65;

    #[inline]
    pub(crate) fn new(shown: Shown<'_>) -> Self {
        let number = |number| Shown::Atom(Atom::Number(number));
        Self::Scalar(match shown {
            Shown::Atom(Atom::Text(text)) => {
                let (mut start, length) = ([0; Self::BYTES], text.len());
                let kept = length.min(Self::BYTES);
                start[..kept].copy_from_slice(&text.as_bytes()[..kept]);
                return Self::Text { start, length };
            }
            Shown::Atom(Atom::Number(Num::Signed(x))) => number(Num::Signed(x)),
            Shown::Atom(Atom::Number(Num::Unsigned(x))) => number(Num::Unsigned(x)),
            Shown::Atom(Atom::Number(Num::Single(x))) => number(Num::Single(x)),
            Shown::Atom(Atom::Number(Num::Double(x))) => number(Num::Double(x)),
            Shown::Atom(Atom::Bool(x)) => Shown::Atom(Atom::Bool(x)),
            Shown::Char(c) => Shown::Char(c),
            _ => Shown::Hidden,
        })
    }

    /// Displays the value, or else `otherwise`.
    pub(crate) fn or<D: fmt::Display>(&self, otherwise: D) -> impl fmt::Display {
        displayed(move |f| match self {
            Self::Scalar(shown) => write!(f, "{}", shown.or(&otherwise)),
            Self::Text { start, length } => {
                let kept = &start[..Self::BYTES.min(*length)];
                let text = kept.utf8_chunks().next().map_or("", |chunk| chunk.valid());
                let cut_early = text.len() < *length && text.chars().count() < Self::BYTES;
                write!(f, "{}{}", Excerpt::Quoted(text), if cut_early { "…" } else { "" })
            }
        })
    }
}
