//! The traits of a derived type that dynamic values use if it has them.
//!
//! The derive calls a method of [`Hooks`] for each trait. An inherent method hides the one of
//! [`Unhooked`], but only if its bounds hold.

#[cfg(feature = "dynamic")]
use alloc::sync::Arc;
use core::{any::Any, fmt};

/// A value that a `Value` holds as an instance.
#[cfg(feature = "dynamic")]
pub(crate) type Held = Arc<dyn Any + Send + Sync>;

/// What a `T` can do.
#[cfg_attr(not(feature = "dynamic"), expect(dead_code))]
pub struct Hooks<T> {
    pub(crate) display: Option<fn(&T, &mut fmt::Formatter<'_>) -> fmt::Result>,
    pub(crate) clone: Option<fn(&T) -> T>,
    /// Finds it in an instance.
    pub(crate) peek: Option<fn(&dyn Any) -> Option<&T>>,
    /// Moves it out of one.
    #[cfg(feature = "dynamic")]
    pub(crate) take: Option<fn(Held) -> Option<T>>,
}

#[cfg(feature = "dynamic")]
impl<T> Hooks<T> {
    pub(crate) const NONE: Self = Self { display: None, clone: None, peek: None, take: None };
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

impl<T: Any + Send + Sync> Hooks<T> {
    /// Adds that it can be an instance.
    #[inline]
    pub fn __instance(self) -> Self {
        Self {
            peek: Some(<dyn Any>::downcast_ref),
            #[cfg(feature = "dynamic")]
            take: Some(|held| Arc::into_inner(held.downcast().ok()?)),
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
    fn __instance(self) -> Self {
        self
    }
}

impl<T> Unhooked for Hooks<T> {}
