//! The lists and objects of a format, as [`Parts`].

use alloc::string::String;
use core::marker::PhantomData;

use serde_core::de::{self, DeserializeSeed, EnumAccess, MapAccess, SeqAccess, VariantAccess};

use super::Seed;
use super::key::{KeySeed, Lent, as_text};
use super::level::Level;
use crate::error::Pending;
use crate::serde::input::{Halt, Parts, Place, Places};
use crate::serde::plan::{Glance, Plan};

/// How far a list or an object has been read.
struct Progress<Error> {
    count: usize,
    is_done: bool,
    error: Option<Error>,
}

impl<Error> Progress<Error> {
    const NEW: Self = Self { count: 0, is_done: false, error: None };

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

    /// The same for a value, which is counted.
    #[inline]
    fn count<T>(&mut self, next: Result<Option<T>, Error>) -> Option<T> {
        self.note(next).inspect(|_| self.count += 1)
    }
}

/// The methods that a list and an object share.
macro_rules! parts {
    (end) => {
        /// Skips what is left, and gives the format's error if there was one.
        #[inline]
        pub(super) fn end(&mut self) -> Result<(), A::Error> {
            if !self.progress.is_done {
                self.finish();
            }
            self.progress.error.take().map_or(Ok(()), Err)
        }
    };
    () => {
        fn finish(&mut self) -> usize {
            while self.skip() {}
            self.progress.count
        }

        fn claimed(&self) -> usize {
            self.access.size_hint().unwrap_or(0)
        }
    };
}

pub(super) struct Items<'a, 'de, A: SeqAccess<'de>> {
    access: A,
    level: Level<'a>,
    progress: Progress<A::Error>,
    format: PhantomData<&'de ()>,
}

impl<'a, 'de, A: SeqAccess<'de>> Items<'a, 'de, A> {
    #[inline]
    pub(super) fn new(access: A, level: Level<'a>) -> Self {
        Self { access, level, progress: Progress::NEW, format: PhantomData }
    }

    parts!(end);
}

impl<'de, A: SeqAccess<'de>> Parts for Items<'_, 'de, A> {
    parts!();

    fn key(&mut self) -> Option<&str> {
        None
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn value(&mut self, place: &mut dyn Place) -> Option<Pending> {
        if self.progress.is_done {
            return None;
        }
        self.progress.count(self.access.next_element_seed(Seed { level: &self.level, place }))
    }

    fn skip(&mut self) -> bool {
        !self.progress.is_done
            && self.progress.count(self.access.next_element_seed(&self.level)).is_some()
    }
}

pub(super) struct Entries<'a, 'de, A: MapAccess<'de>> {
    access: A,
    level: Level<'a>,
    progress: Progress<A::Error>,
    /// The key whose value is still to come.
    key: Option<Lent<'de>>,
    /// The last key that the format did not lend.
    copied: String,
}

impl<'a, 'de, A: MapAccess<'de>> Entries<'a, 'de, A> {
    #[inline]
    pub(super) fn new(access: A, level: Level<'a>) -> Self {
        Self { access, level, progress: Progress::NEW, key: None, copied: String::new() }
    }

    parts!(end);

    /// The value of the key that has been read, which is text.
    pub(super) fn into_text(mut self) -> Result<String, A::Error> {
        self.access.next_value()
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn next_key(&mut self) -> Option<Lent<'de>> {
        self.progress.note(self.access.next_key_seed(KeySeed(&mut self.copied)))
    }

    /// The key whose value is still to come, or else the next. Its value is now to be read.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn take_key(&mut self) -> Option<Lent<'de>> {
        match self.key.take() {
            None if !self.progress.is_done => self.next_key(),
            key => key,
        }
    }

    /// The bytes of the first key.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn first_key(&mut self) -> Option<&[u8]> {
        let lent = self.next_key()?;
        self.key = Some(lent);
        Some(lent.unwrap_or(self.copied.as_bytes()))
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn next_value(&mut self, place: &mut dyn Place) -> Option<Pending> {
        let seed = Seed { level: &self.level, place };
        self.progress.count(self.access.next_value_seed(seed).map(Some))
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn skip_value(&mut self) -> bool {
        self.progress.count(self.access.next_value_seed(&self.level).map(Some)).is_some()
    }
}

impl<'de, A: MapAccess<'de>> Parts for Entries<'_, 'de, A> {
    parts!();

    fn key(&mut self) -> Option<&str> {
        let lent = self.take_key()?;
        let text = self.progress.note(lent.map_or(Ok(&*self.copied), as_text).map(Some))?;
        self.key = Some(lent);
        Some(text)
    }

    fn value(&mut self, place: &mut dyn Place) -> Option<Pending> {
        self.take_key()?;
        self.next_value(place)
    }

    fn skip(&mut self) -> bool {
        self.take_key().is_some() && self.skip_value()
    }

    /// Unlike the trait's own, this keeps each key in registers, and does not check that it is text.
    fn deal(&mut self, plan: &Plan, places: Places<'_, '_>, filled: &mut u64) -> Halt {
        let (mut key, mut next) = (self.take_key(), 0);
        while let Some(lent) = key {
            match plan.glance(lent.unwrap_or(self.copied.as_bytes()), next, *filled) {
                Glance::Slot(slot) => match self.next_value(places[slot]) {
                    Some(None) => (*filled, next) = (*filled | 1 << slot, slot + 1),
                    Some(Some(error)) => return Halt::Failed(slot, error),
                    None => break,
                },
                Glance::Ignored if self.skip_value() => {}
                Glance::Ignored => break,
                Glance::Unsure => {
                    self.key = key;
                    return Halt::Unsure;
                }
            }
            key = self.next_key();
        }
        Halt::End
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
