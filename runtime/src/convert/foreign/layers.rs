//! The shape of a type, given the way from it to the foreign type inside.

use super::abilities::Foreign;
#[cfg(feature = "std")]
use super::abilities::{Abilities, Ordinary, Unsupported};
#[cfg(feature = "alloc")]
use crate::convert::containers::storage::{Sequence, Slice};
use crate::engine::prelude::*;
use crate::engine::shape::{Compose, Part};

/// A step to the last type argument of a container whose others are castable.
pub enum IntoLast {}
/// A step to the first of two.
pub enum IntoFirst {}

/// A container that a probe can take a `Step` into, whatever alias it goes by.
pub trait Layer<Step> {
    /// What is there.
    type Inner;
    /// Its parts, if that has shape `F`.
    type Parts<F>;
}

/// Implements [`Layer`] for a container of `one` type, called `T`, or of `two`, called `K` and `V`.
macro_rules! layers {
    (one [$($generics:tt)*] $container:ty) => {
        impl<T, $($generics)*> Layer<IntoLast> for $container {
            type Inner = T;
            type Parts<F> = (Part<T, F>,);
        }
    };
    (two [$($generics:tt)*] $container:ty) => {
        impl<K: Castable, V, $($generics)*> Layer<IntoLast> for $container {
            type Inner = V;
            type Parts<F> = (Part<K, K::Shape>, Part<V, F>);
        }

        impl<K, V: Castable, $($generics)*> Layer<IntoFirst> for $container {
            type Inner = K;
            type Parts<F> = (Part<K, F>, Part<V, V::Shape>);
        }
    };
}
pub(crate) use layers;

layers!(one [] Option<T>);
layers!(two [] (K, V));
layers!(two [] Result<K, V>);

#[cfg(feature = "alloc")]
macro_rules! pointers {
    ($($(#[$gate:meta])? $module:ident::$pointer:ident;)*) => {$(
        $(#[$gate])?
        layers!(one [] alloc::$module::$pointer<T>);

        $(#[$gate])?
        impl<T> Layer<IntoLast> for alloc::$module::$pointer<[T]> {
            type Inner = T;
            type Parts<F> = (Part<[T], Sequence<Slice<T>, F>>,);
        }
    )*};
}

#[cfg(feature = "alloc")]
pointers! {
    boxed::Box;
    rc::Rc;
    #[cfg(target_has_atomic = "ptr")] sync::Arc;
}

/// A probe asks about one foreign type, so the traits of the error of an `io::Result` are written here.
#[cfg(feature = "std")]
impl<T> Layer<IntoFirst> for std::io::Result<T> {
    type Inner = T;
    type Parts<F> = (
        Part<T, F>,
        Part<
            std::io::Error,
            Foreign<
                std::io::Error,
                Abilities<Ordinary, Yes, No, Unsupported, Unsupported, Unsupported>,
            >,
        >,
    );
}

/// Steps into `T`: `()`, or the last step and those before it in a pair.
pub trait Steps<T: ?Sized> {
    /// Where they lead.
    type Core: ?Sized;
}

impl<T: ?Sized> Steps<T> for () {
    type Core = T;
}

impl<T: ?Sized, Step, Before: Steps<T, Core: Layer<Step>>> Steps<T> for (Step, Before) {
    type Core = <Before::Core as Layer<Step>>::Inner;
}

/// [`Steps`], taken back out from a core of shape `F`.
pub trait Around<T: ?Sized, F> {
    /// The shape of `T`.
    type Shape;
}

impl<T: ?Sized, F> Around<T, F> for () {
    type Shape = F;
}

impl<T: ?Sized, F, Step, Before: Steps<T, Core = Outer>, Outer> Around<T, F> for (Step, Before)
where
    Outer: Layer<Step> + Compose<Outer::Parts<F>>,
    Before: Around<T, Outer::Shape>,
{
    type Shape = Before::Shape;
}

/// A way to the shape of `T`, which may be a container of `Parts`, or hold a foreign type with `Traits`.
pub trait Descent<T: ?Sized, Traits, Parts> {
    /// The shape.
    type Shape;
}

/// The type is `Castable`.
pub enum IsCastable {}
/// The type is a container of the parts that the derive saw.
pub enum IsComposed {}
/// No probe could ask about the type, which is taken to be `Castable`.
pub enum IsAssumed {}

impl<T: Castable, Traits, Parts> Descent<T, Traits, Parts> for IsCastable {
    type Shape = T::Shape;
}

impl<T: Compose<Parts>, Traits, Parts> Descent<T, Traits, Parts> for IsComposed {
    type Shape = T::Shape;
}

impl<T: Assumed, Traits, Parts> Descent<T, Traits, Parts> for IsAssumed {
    type Shape = T::Shape;
}

impl<T: ?Sized, Traits, Parts> Descent<T, Traits, Parts> for () {
    type Shape = Foreign<T, Traits>;
}

impl<T: ?Sized, Traits, Parts, Step, Before, Core: ?Sized> Descent<T, Traits, Parts>
    for (Step, Before)
where
    Self: Steps<T, Core = Core> + Around<T, Foreign<Core, Traits>>,
{
    type Shape = <Self as Around<T, Foreign<Core, Traits>>>::Shape;
}

/// [`Castable`], as what a derive has to assume.
#[diagnostic::on_unimplemented(
    message = "the derive cannot tell that `{Self}` is foreign, because a parameter of it has a bound",
    label = "a field of this type is taken to derive `Castable`",
    note = "write `#[cast(opaque)]` on the field, and it moves untouched"
)]
pub trait Assumed: Castable {}

#[diagnostic::do_not_recommend]
impl<T: Castable> Assumed for T {}
