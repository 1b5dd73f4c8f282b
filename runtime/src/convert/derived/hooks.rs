//! The traits of a derived type that dynamic values use if it has them.
//!
//! The derive calls a method of [`Hooks`] for each trait. An inherent method hides the one of
//! [`Unhooked`], but only if its bounds hold.

#[cfg(feature = "dynamic")]
use alloc::{boxed::Box, sync::Arc};
use core::{any::Any, fmt};

use crate::engine::pairs::nesting::{Depth, Full, Nests};
use crate::engine::prelude::*;

/// A value that a `Value` holds as an instance.
#[cfg(feature = "dynamic")]
pub(crate) type Held = Arc<dyn Any + Send + Sync>;

/// A value that a `Value` can hold.
#[cfg(feature = "dynamic")]
pub(crate) type Shareable = Box<dyn Any + Send + Sync>;

/// Moves what is held into a `Box`, unless it is shared.
#[cfg(feature = "dynamic")]
pub(crate) type Give = fn(Held) -> Option<Box<dyn Any>>;

/// The result of a user's `From` or `TryFrom`.
#[cfg(feature = "dynamic")]
pub(crate) type Made = Result<Box<dyn Any>, CastError>;

/// Converts a value to the type with this full name, if `by_hand` has a conversion between the two types.
#[cfg(feature = "dynamic")]
pub(crate) type ByHandFn = fn(&crate::Value, &str) -> Option<Made>;

/// Moves a `T` out of a `Box`.
#[cfg(feature = "dynamic")]
type Receive<T> = fn(Box<dyn Any>) -> Option<T>;

/// What a `T` can do.
#[cfg_attr(not(feature = "dynamic"), expect(dead_code))]
pub struct Hooks<T> {
    pub(crate) display: Option<fn(&T, &mut fmt::Formatter<'_>) -> fmt::Result>,
    pub(crate) clone: Option<fn(&T) -> T>,
    /// Finds it in an instance.
    pub(crate) peek: Option<fn(&dyn Any) -> Option<&T>>,
    #[cfg(feature = "dynamic")]
    pub(crate) receive: Option<Receive<T>>,
    #[cfg(feature = "dynamic")]
    pub(crate) share: Option<fn(T) -> Shareable>,
    #[cfg(feature = "dynamic")]
    pub(crate) by_hand: Option<ByHandFn>,
    /// Moves it out of an instance that was made of a `dyn Any`.
    #[cfg(feature = "dynamic")]
    pub(crate) take: Option<fn(Held) -> Option<T>>,
}

#[cfg(feature = "dynamic")]
impl<T> Hooks<T> {
    pub(crate) const NONE: Self = Self {
        display: None,
        clone: None,
        peek: None,
        receive: None,
        share: None,
        by_hand: None,
        take: None,
    };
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
            receive: Some(|boxed| Some(*boxed.downcast().ok()?)),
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
    /// Moves it into one.
    #[cfg(feature = "dynamic")]
    fn share(value: T) -> Shareable;
}

impl<T: Any + Send + Sync> ShallowAndShared<T> for No {
    #[cfg(feature = "dynamic")]
    fn take(held: Held) -> Option<T> {
        Arc::into_inner(held.downcast().ok()?)
    }

    #[cfg(feature = "dynamic")]
    fn share(value: T) -> Shareable {
        Box::new(value)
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
            #[cfg(feature = "dynamic")]
            share: Some(Deep::share),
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

    /// No `by_hand` conversion that a `Value` can call.
    #[inline]
    fn __by_hand(self) -> Self {
        self
    }

    /// Not `Send + Sync`.
    #[inline]
    fn __shared(self) -> Self {
        self
    }
}

impl<T> Unhooked for Hooks<T> {}
