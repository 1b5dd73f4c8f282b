//! The lists and objects of a format, as [`Parts`].

use alloc::string::String;
use core::marker::PhantomData;

use serde_core::de::{self, DeserializeSeed, EnumAccess, MapAccess, SeqAccess, VariantAccess};

use super::Seed;
use super::key::Key;
use super::level::Level;
use crate::error::Pending;
use crate::serde::input::{Parts, Place};

/// How far a list or an object has been read.
struct Progress<'a, Error> {
    level: Level<'a>,
    count: usize,
    is_done: bool,
    error: Option<Error>,
}

impl<'a, Error> Progress<'a, Error> {
    #[inline]
    fn new(level: Level<'a>) -> Self {
        Self { level, count: 0, is_done: false, error: None }
    }

    /// What the format gives, unless the parts end here.
    #[inline]
    fn note<T>(&mut self, next: Result<Option<T>, Error>) -> Option<T> {
        match next {
            Ok(Some(part)) => return Some(part),
            Ok(None) => {}
            Err(error) => self.error = Some(error),
        }
        self.is_done = true;
        None
    }
}

pub(super) struct Items<'a, 'de, A: SeqAccess<'de>> {
    access: A,
    progress: Progress<'a, A::Error>,
    format: PhantomData<&'de ()>,
}

impl<'a, 'de, A: SeqAccess<'de>> Items<'a, 'de, A> {
    #[inline]
    pub(super) fn new(access: A, level: Level<'a>) -> Self {
        Self { access, progress: Progress::new(level), format: PhantomData }
    }

    /// Skips what is left, and gives the format's error if there was one.
    #[inline]
    pub(super) fn end(mut self) -> Result<(), A::Error> {
        self.finish();
        self.progress.error.map_or(Ok(()), Err)
    }

    #[inline]
    fn take<S: DeserializeSeed<'de>>(&mut self, seed: S) -> Option<S::Value> {
        if self.progress.is_done {
            return None;
        }
        let value = self.progress.note(self.access.next_element_seed(seed))?;
        self.progress.count += 1;
        Some(value)
    }
}

/// The methods of [`Parts`] that go through `take`.
macro_rules! parts {
    () => {
        #[cfg_attr(not(debug_assertions), inline(always))]
        fn value(&mut self, has_parts: bool, place: Place<'_>, slot: usize) -> Option<Pending> {
            self.take(Seed { level: self.progress.level, has_parts, place, slot })
        }

        fn skip(&mut self) -> bool {
            self.take(self.progress.level).is_some()
        }

        #[inline]
        fn finish(&mut self) -> usize {
            while !self.progress.is_done && self.skip() {}
            self.progress.count
        }

        fn claimed(&self) -> usize {
            self.access.size_hint().unwrap_or(0)
        }
    };
}

impl<'de, A: SeqAccess<'de>> Parts for Items<'_, 'de, A> {
    parts!();

    fn key(&mut self) -> Option<&str> {
        None
    }
}

pub(super) struct Entries<'a, 'de, A: MapAccess<'de>> {
    access: A,
    progress: Progress<'a, A::Error>,
    key: Key<'de>,
    /// Whether the value of that key is still to come.
    has_key: bool,
}

impl<'a, 'de, A: MapAccess<'de>> Entries<'a, 'de, A> {
    #[inline]
    pub(super) fn new(access: A, level: Level<'a>) -> Self {
        let key = Key::default();
        Self { access, progress: Progress::new(level), key, has_key: false }
    }

    /// As for [`Items`].
    #[inline]
    pub(super) fn end(mut self) -> Result<(), A::Error> {
        self.finish();
        self.progress.error.map_or(Ok(()), Err)
    }

    /// The value of the key that has been read, which is text.
    pub(super) fn into_text(mut self) -> Result<String, A::Error> {
        self.access.next_value()
    }

    /// Reads the next key, unless the value of the last is still to come.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn advance(&mut self) -> Option<()> {
        if !self.has_key {
            if self.progress.is_done {
                return None;
            }
            self.progress.note(self.access.next_key_seed(&mut self.key))?;
            self.has_key = true;
        }
        Some(())
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn take<S: DeserializeSeed<'de>>(&mut self, seed: S) -> Option<S::Value> {
        self.advance()?;
        self.has_key = false;
        self.progress.count += 1;
        self.progress.note(self.access.next_value_seed(seed).map(Some))
    }
}

impl<'de, A: MapAccess<'de>> Parts for Entries<'_, 'de, A> {
    parts!();

    fn key(&mut self) -> Option<&str> {
        self.advance()?;
        let text = self.key.text();
        self.has_key = text.is_ok();
        self.progress.note(text.map(Some))
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn raw_key(&mut self) -> Option<&[u8]> {
        self.advance()?;
        Some(self.key.bytes())
    }
}

/// A value with a tag, as YAML has them, as an object of one key.
pub(super) enum Tagged<'de, A: EnumAccess<'de>> {
    Name(A),
    Content(A::Variant),
    Done,
}

impl<'de, A: EnumAccess<'de>> MapAccess<'de> for Tagged<'de, A> {
    type Error = A::Error;

    fn next_key_seed<S: DeserializeSeed<'de>>(
        &mut self,
        seed: S,
    ) -> Result<Option<S::Value>, A::Error> {
        let Self::Name(access) = core::mem::replace(self, Self::Done) else { return Ok(None) };
        let (name, content) = access.variant_seed(seed)?;
        *self = Self::Content(content);
        Ok(Some(name))
    }

    fn next_value_seed<S: DeserializeSeed<'de>>(&mut self, seed: S) -> Result<S::Value, A::Error> {
        match core::mem::replace(self, Self::Done) {
            Self::Content(content) => content.newtype_variant_seed(seed),
            _ => Err(de::Error::custom("a value was asked for before its key")),
        }
    }
}
