//! One value of a stream, whatever the format.
//!
//! The parts of a list or an object are behind trait objects. So the code for a format is compiled once and
//! not for each type, and that for a type once and not for each format.

use super::ask::Ask;
use super::data::Numeral;
use super::key_table::KeyTable;
use crate::dynamic::node::View;
use crate::engine::prelude::*;
use crate::number::Num;

/// A value that can be read once. The usual scalars have variants of their own, which take one test to tell.
pub enum Input<'a> {
    /// An integer.
    Whole(i64),
    /// A float.
    Real(f64),
    /// Text.
    Text(&'a str),
    /// A boolean.
    Bool(bool),
    /// Null.
    Null,
    /// Another number.
    Number(&'a Num<'a>),
    /// A number whose digits the format has kept.
    Numeral(&'a Numeral),
    /// Empty text, in a format that has no other way to say that there is no value.
    Blank,
    /// The value of a key that is not there.
    Absent,
    /// A list.
    List(&'a mut dyn Parts),
    /// An object.
    Object(&'a mut dyn Parts),
}

/// Where a value goes.
pub trait Place {
    /// Takes it, and gives its failures. What it does not read is skipped.
    ///
    /// The input comes by reference, because a processor stalls on copying what has just been written in pieces.
    fn put(&mut self, input: &mut Input<'_>) -> Pending;

    /// What its type asks the format for.
    fn ask(&self) -> &'static Ask;
}

/// The place of one value. All the fields of one type share its code.
pub(super) struct Slot<T, Put> {
    pub(super) value: Option<T>,
    pub(super) ask: &'static Ask,
    pub(super) put: Put,
}

impl<T, Put: FnMut(&mut Option<T>, &mut Input<'_>) -> Pending> Place for Slot<T, Put> {
    fn put(&mut self, input: &mut Input<'_>) -> Pending {
        (self.put)(&mut self.value, input)
    }

    fn ask(&self) -> &'static Ask {
        self.ask
    }
}

/// A closure as a place.
pub(super) fn place(ask: &'static Ask, put: impl FnMut(Input<'_>) -> Pending) -> impl Place {
    asking(move || ask, put)
}

/// Two closures as a place.
pub(super) fn asking(
    ask: impl Fn() -> &'static Ask,
    put: impl FnMut(Input<'_>) -> Pending,
) -> impl Place {
    struct Closure<Asks, Put>(Asks, Put);
    impl<Asks: Fn() -> &'static Ask, Put: FnMut(Input<'_>) -> Pending> Place for Closure<Asks, Put> {
        #[inline]
        fn put(&mut self, input: &mut Input<'_>) -> Pending {
            self.1(input.again())
        }

        fn ask(&self) -> &'static Ask {
            self.0()
        }
    }

    Closure(ask, put)
}

/// The place of each slot of a record.
pub type Places<'a, 'b> = &'a mut [&'b mut dyn Place];

/// The elements of a list, or the entries of an object. They end early if the format fails.
///
/// The two loops are methods so that they are compiled for each format, and call that directly.
pub trait Parts {
    /// The key of the next entry of an object. It stays the same until its value is taken.
    fn key(&mut self) -> Option<&str>;

    /// Hands the next value to `place`, unless there is none.
    fn value(&mut self, place: &mut dyn Place) -> Option<Pending>;

    /// Skips the next value, unless there is none.
    fn skip(&mut self) -> bool;

    /// Skips all that are left, and tells how many there were from the start.
    fn finish(&mut self) -> usize;

    /// How many the format says that there are, which may be any number.
    fn claimed(&self) -> usize;

    /// Whether they are no object, but a tag of the format and the value that it stands on.
    fn is_tag(&self) -> bool {
        false
    }

    /// Hands `place` every element, and gives their failures unless it `drops` those that fail.
    fn each(&mut self, drops: bool, place: &mut dyn Place) -> Pending {
        let (mut tally, mut index) = (Tally::new(), 0);
        while let Some(failed) = self.value(place) {
            if let Some(error) = failed.filter(|_| !drops) {
                tally = tally.with_index(error, index);
                if tally.is_complete() {
                    break;
                }
            }
            index += 1;
        }
        tally.finish(|| ()).err()
    }

    /// Hands entries to their places for as long as `key_table` knows those at once, and notes the slots as `filled`. Only a
    /// format takes this short way.
    fn fill_known(&mut self, _: &KeyTable, _: Places<'_, '_>, _filled: &mut u64) -> Halt {
        Halt::Unsure
    }
}

/// Why [`Parts::fill_known`] has stopped.
pub enum Halt {
    /// There is no more entry.
    End,
    /// The next key needs a closer look.
    Unsure,
    /// The value of this slot has failed.
    Failed(usize, CastError),
}

impl dyn Parts + '_ {
    /// What `read` makes of the next value.
    #[inline]
    pub(crate) fn next<T>(
        &mut self,
        ask: &'static Ask,
        mut read: impl FnMut(Input<'_>) -> Read<T>,
    ) -> Option<Read<T>> {
        let mut value = None;
        let failed = self.value(&mut place(ask, |input| store(&mut value, read(input))))?;
        Some(taken(value, failed))
    }

    /// How many elements of this `size` to make room for.
    pub(crate) fn room(&self, size: usize) -> usize {
        const BYTES: usize = 4096;
        match self.claimed() {
            // JSON claims none, and is spared the division.
            0 => 0,
            claimed => claimed.min(BYTES / size.max(1)),
        }
    }
}

/// A value, or its failures.
pub type Read<T> = Outcome<T, CastError>;

/// Puts a value in its slot, or gives its failures.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(crate) fn store<T>(slot: &mut Option<T>, read: Read<T>) -> Pending {
    match read {
        Outcome::Done(value) => {
            *slot = Some(value);
            None
        }
        Outcome::Failed(error) => Some(error),
    }
}

/// Undoes [`store`].
#[inline]
pub(crate) fn taken<T>(slot: Option<T>, failed: Pending) -> Read<T> {
    match (failed, slot) {
        (None, Some(value)) => Outcome::Done(value),
        (Some(error), _) => Outcome::Failed(error),
        (None, None) => proved(),
    }
}

impl<'a> Input<'a> {
    /// The input for a scalar.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn of(atom: &'a Atom<'a>) -> Self {
        match *atom {
            Atom::Number(Num::Signed(whole)) if i64::try_from(whole).is_ok() => {
                Self::Whole(whole as i64)
            }
            Atom::Number(Num::Double(real)) => Self::Real(real),
            Atom::Number(ref other) => Self::Number(other),
            Atom::Text(text) => Self::Text(text),
            Atom::Bool(value) => Self::Bool(value),
            Atom::Null | Atom::Undefined => Self::Null,
        }
    }

    /// The scalar that it is.
    #[inline]
    pub(crate) fn atom(&self) -> Option<Atom<'a>> {
        Some(match *self {
            Self::Whole(whole) => Atom::Number(Num::Signed(whole.into())),
            Self::Real(real) => Atom::Number(Num::Double(real)),
            Self::Number(number) => Atom::Number(*number),
            Self::Numeral(numeral) => Atom::Number(numeral.view()),
            Self::Text(text) => Atom::Text(text),
            Self::Blank => Atom::Text(""),
            Self::Bool(value) => Atom::Bool(value),
            Self::Null => Atom::Null,
            Self::Absent | Self::List(_) | Self::Object(_) => return None,
        })
    }

    /// Lends this input.
    #[inline]
    pub(crate) fn again(&mut self) -> Input<'_> {
        match *self {
            Self::Whole(whole) => Input::Whole(whole),
            Self::Real(real) => Input::Real(real),
            Self::Text(text) => Input::Text(text),
            Self::Bool(value) => Input::Bool(value),
            Self::Null => Input::Null,
            Self::Number(number) => Input::Number(number),
            Self::Numeral(numeral) => Input::Numeral(numeral),
            Self::Blank => Input::Blank,
            Self::Absent => Input::Absent,
            Self::List(ref mut parts) => Input::List(&mut **parts),
            Self::Object(ref mut parts) => Input::Object(&mut **parts),
        }
    }

    /// What it is, but that the length of a list or an object is not known.
    pub(crate) fn view(&self) -> View<'a> {
        match self {
            Self::List(_) => View::List(1),
            Self::Object(_) => View::Object(1, false),
            _ => View::Atom(self.atom().unwrap_or(Atom::Undefined)),
        }
    }

    /// Skips what is left of the value, and tells what it was.
    pub(crate) fn finish(&mut self) -> View<'a> {
        match self {
            Self::List(items) => View::List(items.finish()),
            Self::Object(entries) => View::Object(entries.finish(), false),
            scalar => scalar.view(),
        }
    }

    /// Whether it stands for no value.
    #[inline]
    pub(crate) fn is_nothing(&self) -> bool {
        matches!(self, Self::Absent | Self::Blank | Self::Null)
    }
}
