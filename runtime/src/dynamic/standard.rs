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

/// The form of a `Duration`.
#[derive(crate::Castable)]
#[cast(crate = crate)]
pub struct Span {
    secs: u64,
    nanos: u32,
}

impl Stored for Duration {
    type Form = Span;
    type IsSure = Yes;

    fn store(self) -> Result<Span, &'static str> {
        Ok(Span { secs: self.as_secs(), nanos: self.subsec_nanos() })
    }

    fn restore(form: Span) -> Option<Self> {
        Self::from_secs(form.secs).checked_add(Self::from_nanos(form.nanos.into()))
    }
}

/// The form of a `SystemTime`.
#[derive(crate::Castable)]
#[cast(crate = crate)]
pub struct Moment {
    secs_since_epoch: u64,
    nanos_since_epoch: u32,
}

impl Stored for SystemTime {
    type Form = Moment;
    type IsSure = No;

    fn store(self) -> Result<Moment, &'static str> {
        let since = self.duration_since(Self::UNIX_EPOCH).map_err(|_| "a time before 1970")?;
        Ok(Moment { secs_since_epoch: since.as_secs(), nanos_since_epoch: since.subsec_nanos() })
    }

    fn restore(form: Moment) -> Option<Self> {
        Self::UNIX_EPOCH.checked_add(Duration::restore(Span {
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

/// The form of a `Range`.
#[derive(crate::Castable)]
#[cast(crate = crate)]
pub struct Bounds<T> {
    start: T,
    end: T,
}

impl<T: Castable> Stored for Range<T> {
    type Form = Bounds<T>;
    type IsSure = Yes;

    fn store(self) -> Result<Bounds<T>, &'static str> {
        Ok(Bounds { start: self.start, end: self.end })
    }

    fn restore(form: Bounds<T>) -> Option<Self> {
        Some(form.start..form.end)
    }
}

/// Makes the form of a [`Stored`] type.
pub enum Store {}

impl<T: Stored<Form = Form>, Form> Step<T, Form> for Store {
    fn step<Errors: Report>(source: T) -> Outcome<Form, Errors> {
        match source.store() {
            Ok(form) => Outcome::Done(form),
            Err(what) => Outcome::fail(|| failure!(OutOfRange, "{what} has no JSON")),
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
