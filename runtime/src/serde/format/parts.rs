//! The lists and objects of a format, as [`Parts`].
//!
//! Each is a pair of the format's access and what is known beside it. The compiler puts the methods of a tuple with
//! those of its first element, and only there does it inline the format into them.

use alloc::string::String;
use core::marker::PhantomData;

use serde_core::de::{self, DeserializeSeed, EnumAccess, MapAccess, SeqAccess, VariantAccess};

use super::key::{KeySeed, Lent, as_text};
use super::nesting::Nesting;
use super::{CellSeed, Seed, table};
use crate::error::Pending;
use crate::serde::input::{Halt, Parts, Place, Places};
use crate::serde::key_table::{Glance, KeyTable};

/// How far a list or an object has been read.
struct Progress<Error> {
    count: usize,
    is_done: bool,
    /// Whether the parts that are left belong to something else, as the later cells of a row do.
    leaves_rest: bool,
    error: Option<Error>,
}

impl<Error> Progress<Error> {
    const NEW: Self = Self { count: 0, is_done: false, leaves_rest: false, error: None };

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

    /// What the format gives for a value, which is counted.
    #[inline]
    fn count<T>(&mut self, next: Result<Option<T>, Error>) -> Option<T> {
        self.note(next).inspect(|_| self.count += 1)
    }
}

/// A list or an object that has been handed to its place.
pub(super) trait Ends<Error> {
    /// Skips what is left, and gives the format's error if there was one.
    fn end(&mut self) -> Result<(), Error>;
}

/// The methods that a list and an object share.
macro_rules! parts {
    (end) => {
        #[inline]
        fn end(&mut self) -> Result<(), A::Error> {
            if !self.1.progress.is_done {
                self.finish();
            }
            self.1.progress.error.take().map_or(Ok(()), Err)
        }
    };
    () => {
        fn finish(&mut self) -> usize {
            while !self.1.progress.leaves_rest && self.skip() {}
            self.1.progress.count
        }

        fn claimed(&self) -> usize {
            self.0.size_hint().unwrap_or(0)
        }
    };
}

pub(super) struct Items<'a, 'de, A: SeqAccess<'de>> {
    nesting: Nesting<'a>,
    progress: Progress<A::Error>,
    format: PhantomData<&'de ()>,
}

impl<'a, 'de, A: SeqAccess<'de>> Items<'a, 'de, A> {
    #[inline]
    pub(super) fn beside(access: A, nesting: Nesting<'a>, leaves_rest: bool) -> (A, Self) {
        (
            access,
            Self {
                nesting,
                progress: Progress { leaves_rest, ..Progress::NEW },
                format: PhantomData,
            },
        )
    }
}

impl<'de, A: SeqAccess<'de>> Ends<A::Error> for (A, Items<'_, 'de, A>) {
    parts!(end);
}

impl<'de, A: SeqAccess<'de>> Parts for (A, Items<'_, 'de, A>) {
    parts!();

    fn key(&mut self) -> Option<&str> {
        None
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn value(&mut self, mut place: &mut dyn Place) -> Option<Pending> {
        let (access, Items { nesting, progress, .. }) = self;
        if progress.is_done {
            return None;
        }
        progress.count(access.next_element_seed(Seed::<false> { nesting, place: &mut place }))
    }

    fn skip(&mut self) -> bool {
        let (access, Items { nesting, progress, .. }) = self;
        !progress.is_done && progress.count(access.next_element_seed(&*nesting)).is_some()
    }
}

pub(super) struct Entries<'a, 'de, A: MapAccess<'de>> {
    nesting: Nesting<'a>,
    progress: Progress<A::Error>,
    /// The key whose value is still to come.
    key: Option<Lent<'de>>,
    /// The last key that the format did not lend.
    copied: String,
    is_tag: bool,
}

impl<'a, 'de, A: MapAccess<'de>> Entries<'a, 'de, A> {
    #[inline]
    pub(super) fn beside(access: A, nesting: Nesting<'a>, is_tag: bool) -> (A, Self) {
        (
            access,
            Self { nesting, progress: Progress::NEW, key: None, copied: String::new(), is_tag },
        )
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn next_key<const IN_RECORD: bool>(&mut self, access: &mut A) -> Option<Lent<'de>> {
        self.progress.note(
            access
                .next_key_seed(KeySeed::<IN_RECORD>(&mut self.copied, self.nesting.habits.guesses)),
        )
    }

    /// The key whose value is still to come, or else the next. Its value is now to be read.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn take_key(&mut self, access: &mut A) -> Option<Lent<'de>> {
        match self.key.take() {
            None if !self.progress.is_done => self.next_key::<false>(access),
            key => key,
        }
    }

    /// The bytes of the first key.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn first_key(&mut self, access: &mut A) -> Option<&[u8]> {
        let lent = self.next_key::<false>(access)?;
        self.key = Some(lent);
        Some(lent.unwrap_or(self.copied.as_bytes()))
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn next_value<const IN_RECORD: bool>(
        &mut self,
        access: &mut A,
        place: &mut &mut dyn Place,
    ) -> Option<Pending> {
        let seed = Seed::<IN_RECORD> { nesting: &self.nesting, place };
        self.progress.count(access.next_value_seed(seed).map(Some))
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn skip_value(&mut self, access: &mut A) -> bool {
        self.progress.count(access.next_value_seed(&self.nesting).map(Some)).is_some()
    }
}

impl<'de, A: MapAccess<'de>> Ends<A::Error> for (A, Entries<'_, 'de, A>) {
    parts!(end);
}

impl<'de, A: MapAccess<'de>> Parts for (A, Entries<'_, 'de, A>) {
    parts!();

    fn key(&mut self) -> Option<&str> {
        let (access, own) = self;
        let lent = own.take_key(access)?;
        let text = own.progress.note(lent.map_or(Ok(&*own.copied), as_text).map(Some))?;
        own.key = Some(lent);
        Some(text)
    }

    fn value(&mut self, mut place: &mut dyn Place) -> Option<Pending> {
        let (access, own) = self;
        own.take_key(access)?;
        if table::of::<A::Error>().is_flat {
            // Only a list in the last column takes the cells that are left. The header can be read ahead of the cells.
            own.key = place.ask().is_list().then(|| own.next_key::<false>(access)).flatten();
            if !own.progress.is_done {
                let seed = CellSeed(Seed { nesting: &own.nesting, place: &mut place });
                return own.progress.count(access.next_value_seed(seed).map(Some));
            }
        }
        own.next_value::<false>(access, &mut place)
    }

    fn is_tag(&self) -> bool {
        self.1.is_tag
    }

    fn skip(&mut self) -> bool {
        let (access, own) = self;
        own.take_key(access).is_some() && own.skip_value(access)
    }

    /// This keeps each key in registers, and does not check that it is text. Its seeds have
    /// types of their own, so the format's functions for them have no other caller, and are inlined.
    fn fill_known(
        &mut self,
        key_table: &KeyTable,
        places: Places<'_, '_>,
        filled: &mut u64,
    ) -> Halt {
        let (access, own) = self;
        if table::of::<A::Error>().is_flat && key_table.has_list || own.is_tag {
            return Halt::Unsure;
        }
        let (mut upcoming, mut next, mut full) = (own.take_key(access), 0, *filled);
        let halt = loop {
            let Some(key) = upcoming else { break Halt::End };
            match key_table.glance(key.unwrap_or(own.copied.as_bytes()), next, full) {
                Glance::Slot(slot) => match own.next_value::<true>(access, &mut places[slot]) {
                    Some(None) => (full, next) = (full | 1 << slot, slot + 1),
                    Some(Some(error)) => break Halt::Failed(slot, error),
                    None => break Halt::End,
                },
                Glance::Ignored if own.skip_value(access) => {}
                Glance::Ignored => break Halt::End,
                Glance::Unsure => {
                    own.key = Some(key);
                    break Halt::Unsure;
                }
            }
            upcoming = own.next_key::<true>(access);
        };
        *filled = full;
        halt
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
