//! Reading again what has been held in memory.

use alloc::{string::String, vec::Vec};

use super::data::Held;
use super::input::{Input, Parts, Place};
use crate::dynamic::records::slots::Properties;
use crate::error::Pending;

/// Values, each with its key if they are those of an object.
struct Replay<'a> {
    rest: &'a [(String, Held)],
    items: &'a [Held],
    length: usize,
    is_tag: bool,
}

impl<'a> Replay<'a> {
    fn take(&mut self) -> Option<&'a Held> {
        self.items.split_off_first().or_else(|| self.rest.split_off_first().map(|(_, value)| value))
    }
}

impl Parts for Replay<'_> {
    fn key(&mut self) -> Option<&str> {
        self.rest.first().map(|(key, _)| key.as_str())
    }

    fn value(&mut self, place: &mut dyn Place) -> Option<Pending> {
        Some(self.take()?.replay(|mut input| place.put(&mut input)))
    }

    fn skip(&mut self) -> bool {
        self.take().is_some()
    }

    fn finish(&mut self) -> usize {
        (self.rest, self.items) = (&[], &[]);
        self.length
    }

    fn is_tag(&self) -> bool {
        self.is_tag
    }

    fn claimed(&self) -> usize {
        self.length
    }
}

impl Held {
    /// What `read` makes of it.
    pub(crate) fn replay<T>(&self, read: impl FnOnce(Input<'_>) -> T) -> T {
        let mut parts =
            Replay { rest: &[], items: &[], length: 0, is_tag: matches!(self, Self::Tagged(_)) };
        read(self.input(&mut parts))
    }

    fn input<'a: 'b, 'b>(&'a self, parts: &'b mut Replay<'a>) -> Input<'b> {
        match self {
            Self::Atom(atom) => Input::of(atom),
            Self::Blank => Input::Blank,
            Self::Text(text) => Input::Text(text),
            Self::Numeral(numeral) => Input::Numeral(numeral),
            Self::List(items) => {
                (parts.items, parts.length) = (items, items.len());
                Input::List(parts)
            }
            Self::Object(entries) | Self::Tagged(entries) => {
                (parts.rest, parts.length) = (entries, entries.len());
                Input::Object(parts)
            }
        }
    }

    /// The object of these entries.
    pub(super) fn of(entries: Properties<Self>) -> Self {
        Self::Object(
            entries
                .into_iter()
                .map(|(name, value)| (name.into_string(), value))
                .collect::<Vec<_>>(),
        )
    }
}
