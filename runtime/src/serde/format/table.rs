//! The formats that differ from JSON, and the habits of the format that is being read.

use core::cell::Cell;

use crate::dynamic::habits::Habits;

std::thread_local!(static CURRENT: Cell<Habits> = const { Cell::new(Habits::NONE) });

/// The habits of the format that this thread is reading. Values that are held in memory outlive the format's own
/// types, so they ask here.
#[inline]
pub(crate) fn current() -> Habits {
    CURRENT.get()
}

/// Makes some habits the current ones until it is dropped. The user's code may read a second format meanwhile.
pub(super) struct Reading(Habits);

impl Reading {
    #[inline]
    pub(super) fn start(habits: Habits) -> Self {
        Self(CURRENT.replace(habits))
    }
}

impl Drop for Reading {
    #[inline]
    fn drop(&mut self) {
        CURRENT.set(self.0);
    }
}
