//! Types of std that are `Castable`, so that they can be operands and generic arguments. They have the
//! shapes that a probe would find for them, and convert as any foreign type does.

use core::net::{IpAddr, Ipv4Addr, Ipv6Addr, SocketAddr, SocketAddrV4, SocketAddrV6};
use core::{ops::Range, time::Duration};

use super::abilities::{
    Abilities, Foreign, Mutable, Ordinary, Structured, Unsupported, WithMessage,
};
use crate::convert::containers::pointer::Pointee;
use crate::engine::prelude::*;

/// The sort of an address, which a binary format writes as numbers.
#[cfg(feature = "serde")]
type Address = super::serde_traits::WithSerde<Ordinary, super::serde_traits::ReadsTheRest>;
#[cfg(not(feature = "serde"))]
type Address = Ordinary;

macro_rules! standard {
    ($($(#[$gate:meta])? [$($generics:tt)*] $standard:ty: $sort:ident, $displays:ident, $parses:ident, $tries:ident;)*) => {$(
        $(#[$gate])?
        #[diagnostic::do_not_recommend]
        impl<$($generics)*> Castable for $standard {
            type Shape = Foreign<Self, Abilities<$sort, $displays, Yes, $parses, $tries, WithMessage>>;
        }
    )*};
}

standard! {
    [] IpAddr: Address, Yes, WithMessage, Unsupported;
    [] Ipv4Addr: Address, Yes, WithMessage, Unsupported;
    [] Ipv6Addr: Address, Yes, WithMessage, Unsupported;
    [] SocketAddr: Address, Yes, WithMessage, Unsupported;
    [] SocketAddrV4: Address, Yes, WithMessage, Unsupported;
    [] SocketAddrV6: Address, Yes, WithMessage, Unsupported;
    [] Duration: Structured, No, Unsupported, Unsupported;
    [T] Range<T>: Structured, No, Unsupported, Unsupported;
    #[cfg(feature = "std")] [] std::time::SystemTime: Structured, No, Unsupported, Unsupported;
    #[cfg(feature = "std")] [] std::path::PathBuf: Structured, No, WithMessage, WithMessage;
}

#[diagnostic::do_not_recommend]
impl<T: Pointee + ?Sized> Castable for &mut T {
    type Shape = Foreign<Self, Abilities<Mutable, No, No, Unsupported, Unsupported, WithMessage>>;
}

macro_rules! reborrows {
    ($([$($lifetimes:tt)*] $source:ty => $lent:ty, |$given:ident| $reborrowed:expr;)*) => {$(
        impl<$($lifetimes)*, Ctx, Dst, X: ?Sized, A, Shared: Shape, DstShape: Shape> Rule<Ctx, $source, Dst>
            for Via<strategy::Reborrow, Foreign<&'a mut X, A>, DstShape>
        where
            $lent: Castable<Shape = Shared>,
            Route<Shared, DstShape>: Rule<Ctx, $lent, Dst>,
        {
            forward!(<Route<Shared, DstShape> as Rule<Ctx, $lent, Dst>>, |$given: $source| $reborrowed);
        }
    )*};
}

reborrows! {
    ['a] &'a mut X => &'a X, |source| &*source;
    ['a, 'b] &'b &'a mut X => &'b X, |source| &**source;
}
