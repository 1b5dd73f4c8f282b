//! The derived type in a base or in what a `match` is on, which may be behind pointers.

use core::ops::Deref;

use crate::convert::containers::pointer::Pointer;
use crate::convert::derived::shape::{Derived, DerivedKind, Gate};
use crate::convert::foreign::abilities::Foreign;
use crate::engine::prelude::*;

/// The shape of a derived type that may be read from `Src`, or of a pointer to one.
pub trait Uncover<Src> {
    /// The shape of that type, with no gates.
    type Shape: Shape;
    /// That type, or a reference to it.
    type Value;

    /// Follows the pointers.
    fn uncover(source: Src) -> Self::Value;
}

impl<Src: Ownership<T>, T, Tag, Kind: DerivedKind, Read: Gate<Lets<Src::Borrowed> = Yes>, Build>
    Uncover<Src> for Derived<T, Tag, Kind, Read, Build>
{
    type Shape = Derived<T, Tag, Kind>;
    type Value = Src;

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn uncover(source: Src) -> Src {
        source
    }
}

macro_rules! pointers {
    ($($(#[$gate:meta])? [$($generics:tt)*] $shape:ty, |$source:ident: $outer:ty| $opened:expr => $inner:ty, $content:ty;)*) => {$(
        $(#[$gate])? impl<$($generics)*> Uncover<$outer> for $shape where $inner: Uncover<$content> {
            type Shape = <$inner as Uncover<$content>>::Shape;
            type Value = <$inner as Uncover<$content>>::Value;

            #[cfg_attr(not(debug_assertions), inline(always))]
            fn uncover($source: $outer) -> Self::Value {
                <$inner as Uncover<$content>>::uncover($opened)
            }
        }
    )*};
}

pointers! {
    ['a, Src: Access<&'a X>, X, Inner, Builds] Pointer<&'a X, Inner, from::Reference, Builds>,
        |source: Src| *source.peek() => Inner, &'a X;
    ['a, P: Deref<Target = X>, X: 'a, Inner, Builds] Pointer<P, Inner, from::Pointer, Builds>,
        |source: &'a P| &**source => Inner, &'a X;
    #[cfg(feature = "alloc")]
    [X, Inner, Builds] Pointer<alloc::boxed::Box<X>, Inner, from::Pointer, Builds>,
        |source: alloc::boxed::Box<X>| *source => Inner, X;
    ['a, X: Castable<Shape = Inner>, Inner, Abilities] Foreign<&'a mut X, Abilities>,
        |source: &'a mut X| &*source => Inner, &'a X;
}
