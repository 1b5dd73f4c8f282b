//! Interfaces: what `#[castable::interface]` implements, and the same for `dyn Any`.

#[cfg(target_has_atomic = "ptr")]
use alloc::sync::Arc;
use alloc::{boxed::Box, rc::Rc};
use core::any::Any;

use crate::convert::containers::pointer::{Pointee, Points};
use crate::convert::foreign::probe::Probe;
use crate::engine::prelude::*;
use crate::names::key::{Hashed, Identity, Mark};
use crate::typelevel::logic::Truth;
use crate::typelevel::symbol::symbols;

/// The shape of the pointer `P` to a trait object.
pub struct TraitObject<P>(PhantomOf<P>);

shape!([P] TraitObject<P> as P, reads from::Object, builds to::Object, parts ());

impl<Src, P> Show<Src> for TraitObject<P> {}

/// The object type of a trait with `#[castable::interface]`, or `dyn Any`.
pub trait Interface: Erased {
    /// A hash of its declaration.
    type Hash: Hashed;
    /// Its hash and those of all its supertraits, followed by `Tail`.
    type Ancestors<Tail: Identity>: Identity;
    /// Whether everything is below it.
    type IsRoot: Bool;
    /// The types that it lists: `()`, or one and the rest in a pair.
    type Implementors;
    /// Whether each of those is castable, as a list of [`Truth`].
    type AreCastable;
}

impl<I: Interface + ?Sized> Probe<I> {
    /// It is an interface.
    pub const INTERFACE: bool = true;
}

/// The answer for a supertrait that is no interface.
pub trait NoInterface {
    /// It is not.
    const INTERFACE: bool = false;
}

impl<T: ?Sized> NoInterface for Probe<T> {}

/// The ancestors of the supertrait `I`. It branches on whether `I` is an interface.
pub trait Inherit<I: ?Sized> {
    /// The hashes of the interface and of its supertraits, followed by `Tail`.
    type Ancestors<Tail: Identity>: Identity;
}

impl<I: Interface + ?Sized> Inherit<I> for Truth<true> {
    type Ancestors<Tail: Identity> = I::Ancestors<Tail>;
}

impl<I: ?Sized> Inherit<I> for Truth<false> {
    type Ancestors<Tail: Identity> = Tail;
}

/// Calls `$then` with the kinds of pointer, and a method name for each.
#[cfg(target_has_atomic = "ptr")]
#[doc(hidden)]
#[macro_export]
macro_rules! __pointers {
    ($then:ident! { $($arguments:tt)* } $box:ident $rc:ident $arc:ident) => {
        $crate::$then! { $($arguments)* [$box from_box Box, $rc from_rc Rc, $arc from_arc Arc] }
    };
}

/// Calls `$then` with the kinds of pointer, and a method name for each.
#[cfg(not(target_has_atomic = "ptr"))]
#[doc(hidden)]
#[macro_export]
macro_rules! __pointers {
    ($then:ident! { $($arguments:tt)* } $box:ident $rc:ident $arc:ident) => {
        $crate::$then! { $($arguments)* [$box from_box Box, $rc from_rc Rc] }
    };
}

/// Declares `$lifter`, a supertrait that turns any implementor of `$trait` into its object. Being
/// in the vtable, it works from the objects of subtraits too, which no generic coercion can.
#[doc(hidden)]
#[macro_export]
macro_rules! __lifter {
    ($visibility:vis $lifter:ident for $trait:ident [$($method:ident $from:ident $pointer:ident),*]) => {
        #[doc(hidden)]
        $visibility trait $lifter {
            fn __castable_lift_ref(&self) -> &(dyn $trait + 'static);
            $(fn $method(self: $crate::__private::$pointer<Self>) -> $crate::__private::$pointer<dyn $trait>;)*
        }

        impl<__CastableT: $trait> $lifter for __CastableT {
            fn __castable_lift_ref(&self) -> &(dyn $trait + 'static) {
                self
            }

            $(fn $method(self: $crate::__private::$pointer<Self>) -> $crate::__private::$pointer<dyn $trait> {
                self
            })*
        }

        impl<__CastableT: $trait + ?::core::marker::Sized> $crate::__private::Above<__CastableT> for dyn $trait {
            fn from_ref(__castable_value: &__CastableT) -> &Self {
                $lifter::__castable_lift_ref(__castable_value)
            }

            $(fn $from(__castable_value: $crate::__private::$pointer<__CastableT>) -> $crate::__private::$pointer<Self> {
                $lifter::$method(__castable_value)
            })*
        }
    };
}

/// An object type that `T` can be cast up to.
pub trait Above<T: ?Sized> {
    /// Behind a reference.
    fn from_ref(value: &T) -> &Self;
    /// Behind a `Box`.
    fn from_box(value: Box<T>) -> Box<Self>;
    /// Behind an `Rc`.
    fn from_rc(value: Rc<T>) -> Rc<Self>;
    /// Behind an `Arc`.
    #[cfg(target_has_atomic = "ptr")]
    fn from_arc(value: Arc<T>) -> Arc<Self>;
}

/// Declares [`Concrete`], with four methods for each flavour of `dyn Any`.
macro_rules! roots {
    ($($root:ty, if [$($auto:tt)*]: $ref:ident $box:ident $rc:ident $arc:ident;)*) => {
        /// The supertrait of every interface, through which its objects reach their own type.
        #[allow(missing_docs)]
        pub trait Concrete: Any {
            fn __castable_name(&self) -> &'static str;
            /// Moves an `Arc<T>` into `slot`, if that is an `Option<Arc<T>>`. `Arc::downcast`
            /// would only serve traits that are `Send + Sync`.
            #[cfg(target_has_atomic = "ptr")]
            fn __castable_give(self: Arc<Self>, slot: &mut dyn Any);
            $(
                fn $ref(&self) -> &$root where Self: $($auto)*;
                fn $box(self: Box<Self>) -> Box<$root> where Self: $($auto)*;
                fn $rc(self: Rc<Self>) -> Rc<$root> where Self: $($auto)*;
                #[cfg(target_has_atomic = "ptr")]
                fn $arc(self: Arc<Self>) -> Arc<$root> where Self: $($auto)*;
            )*
        }

        impl<T: Any> Concrete for T {
            fn __castable_name(&self) -> &'static str {
                core::any::type_name::<T>()
            }

            #[cfg(target_has_atomic = "ptr")]
            fn __castable_give(self: Arc<Self>, slot: &mut dyn Any) {
                if let Some(slot) = slot.downcast_mut() {
                    *slot = Some(self);
                }
            }
            $(
                fn $ref(&self) -> &$root where Self: $($auto)* { self }
                fn $box(self: Box<Self>) -> Box<$root> where Self: $($auto)* { self }
                fn $rc(self: Rc<Self>) -> Rc<$root> where Self: $($auto)* { self }
                #[cfg(target_has_atomic = "ptr")]
                fn $arc(self: Arc<Self>) -> Arc<$root> where Self: $($auto)* { self }
            )*
        }

        $(
            impl<T: Concrete + ?Sized + $($auto)*> Above<T> for $root {
                fn from_ref(value: &T) -> &Self { T::$ref(value) }
                fn from_box(value: Box<T>) -> Box<Self> { T::$box(value) }
                fn from_rc(value: Rc<T>) -> Rc<Self> { T::$rc(value) }
                #[cfg(target_has_atomic = "ptr")]
                fn from_arc(value: Arc<T>) -> Arc<Self> { T::$arc(value) }
            }

            #[diagnostic::do_not_recommend]
            impl Pointee for $root {
                type Behind<P: Points> = TraitObject<P>;
            }

            impl Interface for $root {
                type Hash = Mark<symbols::__0>;
                type Ancestors<Tail: Identity> = Tail;
                type IsRoot = Yes;
                type Implementors = ();
                type AreCastable = ();
            }

            impl Erased for $root {
                fn any(&self) -> &dyn Any { self }
                fn any_box(self: Box<Self>) -> Box<dyn Any> { self }
                fn any_rc(self: Rc<Self>) -> Rc<dyn Any> { self }
                fn name(&self) -> Option<TypeName> { None }
            }
        )*
    };
}

roots! {
    dyn Any + 'static, if []: __castable_ref __castable_box __castable_rc __castable_arc;
    dyn Any + Send + 'static, if [Send]: __castable_send_ref __castable_send_box __castable_send_rc __castable_send_arc;
    dyn Any + Send + Sync + 'static, if [Send + Sync]: __castable_sync_ref __castable_sync_box __castable_sync_rc __castable_sync_arc;
}

/// A flavour of `dyn Any` to the same or a weaker one.
macro_rules! weaken {
    ($($from:ty => $($to:ty),*;)*) => {$($(
        impl Above<$from> for $to {
            fn from_ref<'a>(value: &'a $from) -> &'a Self { value }
            fn from_box(value: Box<$from>) -> Box<Self> { value }
            fn from_rc(value: Rc<$from>) -> Rc<Self> { value }
            #[cfg(target_has_atomic = "ptr")]
            fn from_arc(value: Arc<$from>) -> Arc<Self> { value }
        }
    )*)*};
}

weaken! {
    dyn Any + 'static => dyn Any;
    dyn Any + Send + 'static => dyn Any, dyn Any + Send;
    dyn Any + Send + Sync + 'static => dyn Any, dyn Any + Send, dyn Any + Send + Sync;
}

/// An object that knows its own type: that of an interface, or a flavour of `dyn Any`.
pub trait Erased: 'static {
    /// As `dyn Any`.
    fn any(&self) -> &dyn Any;
    /// The object as `dyn Any`, behind a `Box`.
    fn any_box(self: Box<Self>) -> Box<dyn Any>;
    /// The object as `dyn Any`, behind an `Rc`.
    fn any_rc(self: Rc<Self>) -> Rc<dyn Any>;
    /// The name of its type, if it knows that.
    fn name(&self) -> Option<TypeName>;
}

impl<T: Concrete + ?Sized> Erased for T {
    fn any(&self) -> &dyn Any {
        T::__castable_ref(self)
    }

    fn any_box(self: Box<Self>) -> Box<dyn Any> {
        T::__castable_box(self)
    }

    fn any_rc(self: Rc<Self>) -> Rc<dyn Any> {
        T::__castable_rc(self)
    }

    fn name(&self) -> Option<TypeName> {
        Some(TypeName(T::__castable_name(self)))
    }
}
