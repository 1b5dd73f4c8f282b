//! The traits of a derived type that dynamic values use if it has them.
//!
//! The derive calls a method of [`Hooks`] for each trait. An inherent method hides the one of
//! [`Unhooked`], but only if its bounds hold.

#[cfg(feature = "dynamic")]
use alloc::sync::Arc;
use core::{any::Any, fmt};

use crate::engine::pairs::nesting::{Depth, Full, Nests};
use crate::engine::prelude::*;

/// A value that a `Value` holds as an instance.
#[cfg(feature = "dynamic")]
pub(crate) type Held = Arc<dyn Any + Send + Sync>;

/// Moves what is held into a slot, which is an `Option` of it.
#[cfg(feature = "dynamic")]
pub(crate) type Give = fn(Held, &mut dyn Any);

/// What a `T` can do.
#[cfg_attr(not(feature = "dynamic"), expect(dead_code))]
pub struct Hooks<T> {
    pub(crate) display: Option<fn(&T, &mut fmt::Formatter<'_>) -> fmt::Result>,
    pub(crate) clone: Option<fn(&T) -> T>,
    /// Finds it in an instance.
    pub(crate) peek: Option<fn(&dyn Any) -> Option<&T>>,
    /// Moves it out of one that can [`Give`] it.
    #[cfg(feature = "dynamic")]
    pub(crate) receive: Option<fn(Held, Give) -> Option<T>>,
    /// Moves it out of one that was made of a `dyn Any`.
    #[cfg(feature = "dynamic")]
    pub(crate) take: Option<fn(Held) -> Option<T>>,
}

#[cfg(feature = "dynamic")]
impl<T> Hooks<T> {
    pub(crate) const NONE: Self =
        Self { display: None, clone: None, peek: None, receive: None, take: None };
}

impl<T: fmt::Display> Hooks<T> {
    /// Adds its `Display`.
    #[inline]
    pub fn __display(self) -> Self {
        Self { display: Some(T::fmt), ..self }
    }
}

impl<T: Clone> Hooks<T> {
    /// Adds its `Clone`.
    #[inline]
    pub fn __clone(self) -> Self {
        Self { clone: Some(T::clone), ..self }
    }
}

impl<T: Any> Hooks<T> {
    /// Adds that it may be in an instance.
    #[inline]
    pub fn __instance(self) -> Self {
        Self {
            peek: Some(<dyn Any>::downcast_ref),
            #[cfg(feature = "dynamic")]
            receive: Some(|held, give| {
                let mut slot = None;
                give(held, &mut slot);
                slot
            }),
            ..self
        }
    }
}

/// Implemented on the answer to whether `T` is deep, if that is `No` and `T` is `Send + Sync`.
/// A deep type is not asked, since
/// the proof for a large graph of types is deeper than the compiler goes.
pub trait ShallowAndShared<T> {
    /// Moves it out of a `dyn Any`.
    #[cfg(feature = "dynamic")]
    fn take(held: Held) -> Option<T>;
}

impl<T: Any + Send + Sync> ShallowAndShared<T> for No {
    #[cfg(feature = "dynamic")]
    fn take(held: Held) -> Option<T> {
        Arc::into_inner(held.downcast().ok()?)
    }
}

impl<T: Castable<Shape: Nests<Full, Depth: Depth<IsDeep = Deep>>>, Deep: ShallowAndShared<T>>
    Hooks<T>
{
    /// Adds that it can be moved out of an instance that does not know its type.
    #[inline]
    pub fn __shared(self) -> Self {
        Self {
            #[cfg(feature = "dynamic")]
            take: Some(Deep::take),
            ..self
        }
    }
}

/// The methods for a type that lacks a trait. It is in scope around the user's expressions, so their
/// names are unlike any of the user's.
pub trait Unhooked: Sized {
    /// No `Display`.
    #[inline]
    fn __display(self) -> Self {
        self
    }

    /// No `Clone`.
    #[inline]
    fn __clone(self) -> Self {
        self
    }

    /// Not `Send + Sync`.
    #[inline]
    fn __shared(self) -> Self {
        self
    }
}

impl<T> Unhooked for Hooks<T> {}
