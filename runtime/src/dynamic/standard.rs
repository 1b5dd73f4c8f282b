//! The JSON of the types of std that have no text, which is what serde writes for them.

use alloc::string::String;
use core::{ops::Range, time::Duration};
use std::{path::PathBuf, time::SystemTime};

use super::node::{Dynamic, Node};
use super::read::FromNode;
use crate::convert::foreign::rules::Cloned;
use crate::convert::options::via::Chain;
use crate::engine::blame::Checked;
use crate::engine::prelude::*;
use crate::engine::shape::ShapeOf;

/// The forms have the names of the types of std, since a message may name them.
mod form {
    /// The form of a `Duration`.
    #[derive(crate::Castable)]
    #[cast(crate = crate)]
    pub struct Duration {
        pub(super) secs: u64,
        pub(super) nanos: u32,
    }

    /// The form of a `SystemTime`.
    #[derive(crate::Castable)]
    #[cast(crate = crate)]
    pub struct SystemTime {
        pub(super) secs_since_epoch: u64,
        pub(super) nanos_since_epoch: u32,
    }

    /// The form of a `Range`.
    #[derive(crate::Castable)]
    #[cast(crate = crate)]
    pub struct Range<T> {
        pub(super) start: T,
        pub(super) end: T,
    }
}

/// A type that is stored as another.
pub trait Stored: Sized {
    /// The other.
    type Form: Castable;
    /// Whether every value has one.
    type IsSure: Bool;

    /// Makes it, or says why there is none.
    fn store(self) -> Result<Self::Form, &'static str>;
    /// Undoes that, unless the value is out of range.
    fn restore(form: Self::Form) -> Option<Self>;
}

impl Stored for Duration {
    type Form = form::Duration;
    type IsSure = Yes;

    fn store(self) -> Result<form::Duration, &'static str> {
        Ok(form::Duration { secs: self.as_secs(), nanos: self.subsec_nanos() })
    }

    fn restore(form: form::Duration) -> Option<Self> {
        Self::from_secs(form.secs).checked_add(Self::from_nanos(form.nanos.into()))
    }
}

impl Stored for SystemTime {
    type Form = form::SystemTime;
    type IsSure = No;

    fn store(self) -> Result<form::SystemTime, &'static str> {
        let since = self.duration_since(Self::UNIX_EPOCH).map_err(|_| "a time before 1970")?;
        Ok(form::SystemTime {
            secs_since_epoch: since.as_secs(),
            nanos_since_epoch: since.subsec_nanos(),
        })
    }

    fn restore(form: form::SystemTime) -> Option<Self> {
        Self::UNIX_EPOCH.checked_add(Duration::restore(form::Duration {
            secs: form.secs_since_epoch,
            nanos: form.nanos_since_epoch,
        })?)
    }
}

impl Stored for PathBuf {
    type Form = String;
    type IsSure = No;

    fn store(self) -> Result<String, &'static str> {
        self.into_os_string().into_string().map_err(|_| "a path that is not UTF-8")
    }

    fn restore(form: String) -> Option<Self> {
        Some(form.into())
    }
}

impl<T: Castable> Stored for Range<T> {
    type Form = form::Range<T>;
    type IsSure = Yes;

    fn store(self) -> Result<form::Range<T>, &'static str> {
        Ok(form::Range { start: self.start, end: self.end })
    }

    fn restore(form: form::Range<T>) -> Option<Self> {
        Some(form.start..form.end)
    }
}

/// Makes the form of a [`Stored`] type.
pub enum Store {}

impl<T: Stored<Form = Form>, Form> Step<T, Form> for Store {
    fn step<Errors: Report>(source: T) -> Outcome<Form, Errors> {
        match source.store() {
            Ok(form) => Outcome::Done(form),
            Err(what) => Outcome::fail(|| failure!(OutOfRange, "{what} cannot be written as JSON")),
        }
    }
}

/// Undoes [`Store`].
pub enum Restore {}

impl<T: Stored<Form = Form>, Form> Step<Form, T> for Restore {
    fn step<Errors: Report>(form: Form) -> Outcome<T, Errors> {
        match T::restore(form) {
            Some(value) => Outcome::Done(value),
            None => Outcome::fail(|| {
                failure!(OutOfRange, "this is out of range for {}", TypeName::of::<T>())
            }),
        }
    }
}

/// Writes the [`Stored`] type `T` as the dynamic type `D`.
pub struct WriteStored<T, D>(PhantomOf<(T, D)>);
/// Reads it from the node `N`.
pub struct ReadStored<N, T>(PhantomOf<(N, T)>);

choose! {
    [T: Stored, D] WriteStored<T, D> => Chain<
        Checked<If<Src::Borrowed, Cloned<Store>, Store>, why::NoClone, T::IsSure>,
        T::Form,
        Route<ShapeOf<T::Form>, Dynamic<D>>,
    > where [Src: Ownership<T>];

    [N: Node, T: Stored] ReadStored<N, T> => Chain<FromNode<N, ShapeOf<T::Form>>, T::Form, Checked<Restore, why::NoRule, No>>;
}
