//! Which slot of a record each key is for. Trees, streams and merge patches all ask here.

use alloc::{boxed::Box, string::String, vec::Vec};

use crate::dynamic::marks::{Fit, Marks, Role, loses_keys};
use crate::engine::prelude::*;
use crate::error::{Choices, Excerpt, Field, LIMIT};
use crate::names::alike::{self, Match, all_alike, are_alike, find_alike};
use crate::names::info::Style;
use crate::names::lookup;

/// What to do with the value of a key.
pub(crate) enum Place {
    /// It is for this slot, and takes the place of what is there.
    Slot(usize),
    /// It joins the others of this slot, which is flattened.
    Group(usize),
    /// Keep it, and ask [`Keys::settle`] after the last key.
    Later,
    /// Drop it.
    Nowhere,
}

/// A key that is not the own spelling of its slot.
struct Respelt {
    slot: usize,
    key: String,
    /// Whether only `Lenient` takes it.
    is_inexact: bool,
}

/// Whether a slot has a value.
pub(crate) type IsFilled<'a> = &'a mut dyn FnMut(usize) -> bool;

/// The keys of one record.
pub(crate) struct Keys<Errors> {
    info: &'static Info,
    /// Whether a key that is for no slot is a failure.
    is_strict: bool,
    is_lenient: bool,
    /// What they are to a merge patch.
    role: Role,
    /// Few records have any, and each costs a check when it is dropped.
    notes: Option<Box<Notes<Errors>>>,
}

struct Notes<Errors> {
    respelt: Vec<Respelt>,
    /// The keys that are spelt as a flattened field's own are.
    inherited: Vec<String>,
    strays: Tally<Errors>,
}

impl<Errors: Report> Keys<Errors> {
    #[inline]
    pub(crate) fn new(
        info: &'static Info,
        is_strict: bool,
        is_lenient: bool,
        marks: Marks,
    ) -> Self {
        let is_strict =
            is_strict || info.is_strict || marks.role != Role::Data || marks.fit == Fit::Whole;
        Self { info, is_strict, is_lenient, role: marks.role, notes: None }
    }

    /// Whether a key that spells no slot can just be dropped, by the [`sketch`](alike::sketch) of the names.
    #[inline]
    pub(crate) fn surely_ignores(&self, sketch: u64, key: &[u8]) -> bool {
        !(self.is_strict || self.is_lenient && alike::may_be_alike(sketch, key))
    }

    fn notes(&mut self) -> &mut Notes<Errors> {
        self.notes.get_or_insert_with(|| {
            Box::new(Notes { respelt: Vec::new(), inherited: Vec::new(), strays: Tally::new() })
        })
    }

    /// Whether keys have failed, so that the values need no look.
    #[inline]
    pub(crate) fn has_failed(&self) -> bool {
        self.notes.as_ref().is_some_and(|notes| notes.strays.is_complete())
    }

    /// Notes a failure of a key.
    pub(crate) fn refuse(&mut self, explain: impl FnOnce() -> CastError) -> Place {
        let strays = &mut self.notes().strays;
        if !strays.is_complete() {
            strays.add(Errors::new(explain));
        }
        Place::Nowhere
    }

    /// The place of `key`, which is the `exact` spelling of that slot if there is one.
    #[inline(never)]
    pub(crate) fn place(
        &mut self,
        key: &str,
        exact: Option<usize>,
        is_filled: IsFilled<'_>,
    ) -> Place {
        let info = self.info;
        if let Some(slot) = exact.filter(|&slot| !info.is_flattened(slot)) {
            return self.exact(key, slot, is_filled(slot));
        }
        if let Some(&(slot, _)) = info.flattened.iter().find(|(_, inner)| inner.takes(key)) {
            if self.is_lenient && info.rest().is_some() {
                self.notes().inherited.push(key.into());
            }
            return self.unless_locked(key, slot);
        }
        match (if self.is_lenient { all_alike(info, key) } else { Err(0) }, info.rest()) {
            // If the exact spelling follows, this key is among the rest.
            (Ok(_), Some(_)) => Place::Later,
            (Ok(found), None) => self.inexact(key, found.slot, is_filled),
            (Err(2..), _) => self.refuse(|| ambiguous(key, info)),
            (Err(_), Some(slot)) => {
                match (self.role != Role::Data).then(|| skipped(info, key, self.is_lenient)) {
                    Some(Some((owner, field))) => self.refuse(|| locked(key, field, owner)),
                    _ => self.unless_locked(key, slot),
                }
            }
            (Err(_), None) => self.unused(key),
        }
    }

    /// The place of a key that was put off.
    pub(crate) fn settle(&mut self, key: &str, is_filled: IsFilled<'_>) -> Place {
        let (Some(Match { slot, owner, position }), Some(rest)) =
            (find_alike(self.info, key), self.info.rest())
        else {
            return Place::Nowhere;
        };
        let is_beaten = match self.info.is_flattened(slot) {
            true => self
                .notes()
                .inherited
                .iter()
                .any(|exact| lookup::scan(owner, exact) == Some(position)),
            false => is_filled(slot) && !self.has_inexact(slot),
        };
        if is_beaten { self.unless_locked(key, rest) } else { self.inexact(key, slot, is_filled) }
    }

    fn unless_locked(&mut self, key: &str, slot: usize) -> Place {
        let info = self.info;
        match info.locked.iter().find(|&&(at, _)| at == slot) {
            Some(&(_, field)) if self.role != Role::Data => {
                self.refuse(|| locked(key, field, info))
            }
            _ if info.is_flattened(slot) => Place::Group(slot),
            _ => Place::Slot(slot),
        }
    }

    fn has_inexact(&self, slot: usize) -> bool {
        self.notes
            .iter()
            .flat_map(|notes| &notes.respelt)
            .any(|other| other.slot == slot && other.is_inexact)
    }

    fn exact(&mut self, key: &str, slot: usize, is_filled: bool) -> Place {
        let text = self.info.texts[slot];
        if is_filled && !self.has_inexact(slot) {
            let mut respelt = self.notes.iter().flat_map(|notes| &notes.respelt);
            let earlier = respelt.find(|other| other.slot == slot).map_or(text, |other| &other.key);
            let is_repeated = earlier == key;
            return self.refuse(|| given_twice(key, text, is_repeated));
        }
        if is_filled {
            let beaten: Vec<_> =
                self.notes().respelt.extract_if(.., |other| other.slot == slot).collect();
            for other in beaten {
                self.unused(&other.key);
            }
        }
        if Errors::EXPLAINS && key != text {
            self.notes().respelt.push(Respelt { slot, key: key.into(), is_inexact: false });
        }
        self.unless_locked(key, slot)
    }

    fn inexact(&mut self, key: &str, slot: usize, is_filled: IsFilled<'_>) -> Place {
        if self.info.is_flattened(slot) {
            return self.unless_locked(key, slot);
        }
        let is_first = !is_filled(slot);
        if !is_first && !self.has_inexact(slot) {
            return self.unused(key);
        }
        let place = if is_first { self.unless_locked(key, slot) } else { Place::Nowhere };
        let respelt = &mut self.notes().respelt;
        if is_first || respelt.iter().filter(|other| other.slot == slot).count() <= LIMIT + 1 {
            respelt.push(Respelt { slot, key: key.into(), is_inexact: true });
        }
        place
    }

    fn unused(&mut self, key: &str) -> Place {
        let (info, is_lenient) = (self.info, self.is_lenient);
        let is_ignored = |ignored: &&str| {
            lookup::same(info, ignored, key) || is_lenient && are_alike(ignored, key)
        };
        if self.is_strict && !info.ignored.iter().any(is_ignored) {
            self.refuse(|| unused(key, info))
        } else {
            Place::Nowhere
        }
    }

    /// Notes each slot that is left empty by a patch that replaces the record, since the old value would be lost.
    #[inline]
    pub(crate) fn check_named(&mut self, is_filled: IsFilled<'_>) {
        let info = self.info;
        if self.role != Role::Replaces {
            return;
        }
        for slot in 0..info.texts.len() {
            let is_map = info.style != Style::Newtype && info.rest() == Some(slot);
            if is_map || info.is_flattened(slot) && !is_filled(slot) {
                self.refuse(loses_keys);
            } else if !is_filled(slot) {
                self.refuse(|| unnamed(info.texts[slot]));
            }
        }
    }

    /// The failures of the record, given those of its slots, which were `listed` in an array or had keys.
    #[inline]
    pub(crate) fn failures(self, slots: Option<Errors>, listed: bool) -> Option<Errors> {
        if slots.is_none() && self.notes.is_none() { None } else { self.explain(slots, listed) }
    }

    #[inline(never)]
    fn explain(self, slots: Option<Errors>, listed: bool) -> Option<Errors> {
        let (info, mut all) = (self.info, Tally::new());
        let respelt = self.notes.as_ref().map_or(&[][..], |notes| &notes.respelt);
        if let Some(error) = slots {
            all.add(error.amend(|error| name_keys(info.hide(error), info, respelt, listed)));
        }
        for (at, later) in respelt.iter().enumerate() {
            if let Some(earlier) = respelt[..at].iter().find(|other| other.slot == later.slot) {
                let (field, is_repeated) = (info.texts[later.slot], earlier.key == later.key);
                all.add(Errors::new(|| given_twice(&later.key, field, is_repeated)));
            }
        }
        if let Some(notes) = self.notes {
            all.keep(notes.strays.finish(|| ()));
        }
        all.finish(|| ()).err()
    }

    /// The record, unless it or its keys have failed.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn finish<T>(self, record: Outcome<T, Errors>, listed: bool) -> Outcome<T, Errors> {
        let failed = match record {
            Outcome::Done(record) => match self.failures(None, listed) {
                None => return Outcome::Done(record),
                failed => failed,
            },
            Outcome::Failed(error) => self.explain(Some(error), listed),
        };
        let Some(error) = failed else { proved() };
        Outcome::Failed(error)
    }
}

#[cold]
pub(crate) fn repeated(key: &str) -> CastError {
    failure!(Duplicate, "the key {} comes twice", Atom::Text(key))
}

/// The failure of a second `key` for a `field`, which `is_repeated` if the first was spelt the same.
#[cold]
fn given_twice(key: &str, field: &str, is_repeated: bool) -> CastError {
    if is_repeated {
        return repeated(key).inside(Segment::Property(key));
    }
    failure!(Duplicate, "{} is one more key for the field {}", Atom::Text(key), Atom::Text(field))
        .inside(Segment::Property(key))
}

/// The failure of a patch that replaces a record, and does not name the field with this `key`.
#[cold]
pub(crate) fn unnamed(key: &str) -> CastError {
    failure!(
        Missing,
        "is missing: the patch replaces the value around this field, so it has to name the field"
    )
    .inside(Segment::Property(key))
}

/// The record with a skipped field that `key` spells, which is `info` or one that is flattened into it, and that field.
fn skipped(
    info: &'static Info,
    key: &str,
    is_lenient: bool,
) -> Option<(&'static Info, &'static str)> {
    let own = info
        .skipped
        .iter()
        .find(|field| lookup::same(info, field, key) || is_lenient && are_alike(field, key));
    own.map(|&field| (info, field))
        .or_else(|| info.flattened.iter().find_map(|(_, inner)| skipped(inner, key, is_lenient)))
}

/// The failure of a `key` that would change the guarded `field`, which may be computed from it.
#[cold]
fn locked(key: &str, field: &str, info: &Info) -> CastError {
    let (shown, owner) = (Atom::Text(key), info.name);
    let error = match key == field {
        true => failure!(NoPatch, "{shown} is a field of {owner} that no patch may change"),
        false => failure!(
            NoPatch,
            "{shown} would change `{field}`, a field of {owner} that no patch may change"
        ),
    };
    error.inside(Segment::Property(key))
}

#[cold]
fn ambiguous(key: &str, info: &Info) -> CastError {
    failure!(
        UnknownName,
        "{} is like several fields of {}: spell one of them exactly",
        Atom::Text(key),
        info.name
    )
    .inside(Segment::Property(key))
}

#[cold]
fn unused(key: &str, info: &Info) -> CastError {
    fn keys(info: &Info) -> Vec<&'static str> {
        let own = info
            .known()
            .filter(|&position| !info.is_flattened(position))
            .map(|position| info.texts[position]);
        own.chain(info.flattened.iter().flat_map(|(_, inner)| keys(inner))).collect()
    }
    let accepted = Choices(keys(info).into_iter().map(Excerpt::Quoted));
    failure!(Unused, "{} is no field of {}: expected {accepted}", Atom::Text(key), info.name)
        .inside(Segment::Property(key))
}

#[cold]
fn name_keys(error: CastError, info: &Info, respelt: &[Respelt], listed: bool) -> CastError {
    error.locate(&|field, path| {
        match field {
            Field::Slot(slot) if info.style == Style::Newtype || info.is_flattened(slot) => {}
            Field::Slot(slot) if listed => path.prepend(Segment::Index(slot)),
            Field::Slot(slot) => {
                let key =
                    respelt.iter().find(|other| other.slot == slot).map(|other| other.key.as_str());
                path.prepend(Segment::Property(key.unwrap_or(info.texts[slot])));
            }
            _ => {}
        }
        Field::Settled
    })
}

/// Names the failures of the fields of a record that is being written.
#[cold]
pub(crate) fn name_written(error: CastError, info: &Info) -> CastError {
    name_keys(error, &info.texts(info.declared), &[], false)
}
