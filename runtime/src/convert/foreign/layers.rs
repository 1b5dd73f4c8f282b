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

macro_rules! layers {
    (one { $($(#[$gate:meta])? [$($generics:tt)*] $single:ty;)* } two { $($(#[$other_gate:meta])? [$($more:tt)*] $double:ty;)* }) => {
        $($(#[$gate])? impl<T, $($generics)*> Layer<IntoLast> for $single {
            type Inner = T;
            type Parts<F> = (Part<T, F>,);
        })*

        $($(#[$other_gate])? const _: () = {
            impl<A: Castable, B, $($more)*> Layer<IntoLast> for $double {
                type Inner = B;
                type Parts<F> = (Part<A, A::Shape>, Part<B, F>);
            }

            impl<A, B: Castable, $($more)*> Layer<IntoFirst> for $double {
                type Inner = A;
                type Parts<F> = (Part<A, F>, Part<B, B::Shape>);
            }
        };)*
    };
}

layers! {
    one {
        [] Option<T>;
        [const N: usize] [T; N];
        #[cfg(feature = "alloc")] [] alloc::boxed::Box<T>;
        #[cfg(feature = "alloc")] [] alloc::rc::Rc<T>;
        #[cfg(all(feature = "alloc", target_has_atomic = "ptr"))] [] alloc::sync::Arc<T>;
        #[cfg(feature = "alloc")] [] alloc::vec::Vec<T>;
        #[cfg(feature = "alloc")] [] alloc::collections::VecDeque<T>;
        #[cfg(feature = "alloc")] [] alloc::collections::LinkedList<T>;
        #[cfg(feature = "alloc")] [] alloc::collections::BinaryHeap<T>;
        #[cfg(feature = "alloc")] [] alloc::collections::BTreeSet<T>;
        #[cfg(feature = "std")] [H] std::collections::HashSet<T, H>;
        #[cfg(feature = "indexmap")] [H: core::hash::BuildHasher + Default] indexmap::IndexSet<T, H>;
        #[cfg(feature = "smallvec")] [A: smallvec::Array<Item = T>] smallvec::SmallVec<A>;
    }
    two {
        [] (A, B);
        [] Result<A, B>;
        #[cfg(feature = "alloc")] [] alloc::collections::BTreeMap<A, B>;
        #[cfg(feature = "std")] [H] std::collections::HashMap<A, B, H>;
        #[cfg(feature = "indexmap")] [H: core::hash::BuildHasher + Default] indexmap::IndexMap<A, B, H>;
    }
}

#[cfg(feature = "alloc")]
macro_rules! slices {
    ($($(#[$gate:meta])? $pointer:ty;)*) => {$(
        $(#[$gate])?
        impl<T> Layer<IntoLast> for $pointer {
            type Inner = T;
            type Parts<F> = (Part<[T], Sequence<Slice<T>, F>>,);
        }
    )*};
}

#[cfg(feature = "alloc")]
slices! {
    alloc::boxed::Box<[T]>;
    alloc::rc::Rc<[T]>;
    #[cfg(target_has_atomic = "ptr")]
    alloc::sync::Arc<[T]>;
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
