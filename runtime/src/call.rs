//! What `cast!` expands to: `Call::<_, T, R>::new(v).coerce()`, `.check()` or `.cast()`.
//!
//! Those methods exist on [`Call`] only if the cast compiles. Otherwise the compiler goes on through
//! `Deref` to the methods of [`Diagnosis`], whose bounds make the same proof with the place tracked,
//! and fail with the message for it. A cast that compiles pays nothing for that.

use core::{marker::PhantomData, ops::Deref};

use crate::engine::context::{Cx, Fallible, Total};
use crate::engine::route::Route;
use crate::engine::rule::Rule;
use crate::engine::shape::{Castable, Shape};
use crate::engine::site::Tracked;
use crate::error::CastError;
use crate::logic::Names;
use crate::rules::RuleSet;
use crate::traits::{CastFrom, CoerceFrom};

/// A cast of a source to `T` under `R`.
pub struct Call<S, T, R>(Unusual<S, T, R>);

/// A cast that the traits do not cover. They cannot cover an operand made by `bitflags`, because
/// the compiler has to assume that any type may become one.
pub struct Unusual<S, T, R>(Referred<S, T, R>);

/// The same for a reference to such an operand, which the compiler cannot tell from the operand.
pub struct Referred<S, T, R>(S, Diagnosis<S, T, R>);

/// A cast that does not compile.
pub struct Diagnosis<S, T, R>(Names<(S, T, R)>);

impl<S, T, R> Call<S, T, R> {
    /// Holds the source.
    #[inline(always)]
    pub const fn new(source: S) -> Self {
        Self(Unusual(Referred(source, Diagnosis(PhantomData))))
    }
}

impl<S, T: CoerceFrom<S, R>, R> Call<S, T, R> {
    /// `cast!(v => T)`.
    #[inline(always)]
    pub fn coerce(self) -> T {
        T::coerce_from(self.0.0.0)
    }
}

impl<S, T: CastFrom<S, R>, R> Call<S, T, R> {
    /// `cast!(v as T)`.
    #[inline(always)]
    pub fn check(self) -> Option<T> {
        T::checked_cast_from(self.0.0.0)
    }

    /// `cast!(T(v))`.
    #[inline(always)]
    pub fn cast(self) -> Result<T, CastError> {
        T::cast_from(self.0.0.0)
    }
}

macro_rules! fall_back {
    ($($from:ident.$field:tt => $to:ident;)*) => {$(
        impl<S, T, R> Deref for $from<S, T, R> {
            type Target = $to<S, T, R>;

            #[inline]
            fn deref(&self) -> &Self::Target {
                &self.$field
            }
        }
    )*};
}

fall_back! {
    Call.0 => Unusual;
    Unusual.0 => Referred;
    Referred.1 => Diagnosis;
}

#[cfg(feature = "bitflags")]
macro_rules! bitflags_operands {
    ($($call:ident<$source:ty, $target:ty>, |$this:ident| $convert:ident($operand:expr);)*) => {$(
        impl<B: bitflags::Flags<Bits: bitflags::parser::WriteHex>, M: crate::Flag, R: RuleSet> $call<$source, $target, R> {
            /// `cast!(v as T)`.
            pub fn check(&$this) -> Option<$target> {
                crate::convert::bitflags::$convert::<_, _, crate::error::Quiet>($operand, <R::Filters as crate::logic::Bool>::VALUE).ok()
            }

            /// `cast!(T(v))`.
            pub fn cast(&$this) -> Result<$target, CastError> {
                crate::convert::bitflags::$convert($operand, <R::Filters as crate::logic::Bool>::VALUE).into_result()
            }
        }
    )*};
}

#[cfg(feature = "bitflags")]
bitflags_operands! {
    Unusual<B, crate::Flags<M>>, |self| from_bitflags(&self.0.0);
    Unusual<crate::Flags<M>, B>, |self| to_bitflags(self.0.0);
    Referred<&B, crate::Flags<M>>, |self| from_bitflags(self.0);
    Referred<&crate::Flags<M>, B>, |self| to_bitflags(*self.0);
}

/// `Castable`, with a message for an operand that is not.
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not castable, so it cannot be an operand of `cast!`",
    label = "this needs `#[derive(Castable)]`, on the type or on what it holds",
    note = "a type of another crate converts as a field: wrap it in a `#[cast(transparent)]` struct, or write `#[cast(from(Type))]` on yours",
    note = "in generic code, write the bound `Target: CoerceFrom<Source>` for `=>`, or `Target: CastFrom<Source>`"
)]
pub trait Operand {
    /// Its shape.
    type Shape: Shape;
}

#[diagnostic::do_not_recommend]
impl<T: Castable> Operand for T {
    type Shape = T::Shape;
}

type Proof<S, T> = Route<<S as Operand>::Shape, <T as Operand>::Shape>;

impl<S, T, R> Diagnosis<S, T, R> {
    /// The tracked proof fails wherever the first one does, so none of these is ever compiled.
    fn unreachable() -> ! {
        const {
            panic!(
                "this cast does not compile, and castable cannot tell why; this is a bug in castable"
            )
        }
    }

    /// Fails to compile.
    pub fn coerce(&self) -> T
    where
        S: Operand,
        T: Operand,
        R: RuleSet,
        Proof<S, T>: Rule<Cx<Total, R, Tracked>, S, T>,
    {
        Self::unreachable()
    }

    /// Fails to compile.
    pub fn check(&self) -> Option<T>
    where
        S: Operand,
        T: Operand,
        R: RuleSet,
        Proof<S, T>: Rule<Cx<Fallible, R, Tracked>, S, T>,
    {
        Self::unreachable()
    }

    /// Fails to compile.
    pub fn cast(&self) -> Result<T, CastError>
    where
        S: Operand,
        T: Operand,
        R: RuleSet,
        Proof<S, T>: Rule<Cx<Fallible, R, Tracked>, S, T>,
    {
        Self::unreachable()
    }
}
