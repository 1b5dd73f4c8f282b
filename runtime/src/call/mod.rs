//! What the macros expand to: `Call::<_, T, R>::new(v).coerce()`, or another method for each other form.
//!
//! Those methods exist on [`Call`] only if the cast compiles. Otherwise the compiler goes on through
//! `Deref` to the methods of [`Diagnosis`], whose bounds make the same proof with the place tracked,
//! and fail with the message for it. A cast that compiles pays nothing for that.

mod diagnosis;

use core::{marker::PhantomData, ops::Deref};

use self::diagnosis::{Diagnosis, Generic, Unbounded, Underived};
use crate::convert::literals::compose::LiteralValues;
use crate::convert::literals::steps::Outline;
use crate::error::CastError;
use crate::traits::{CastFrom, CoerceFrom, Patch, TryPatch};
use crate::typelevel::logic::PhantomOf;

/// A cast of a source to `Dst` under `R`.
pub struct Call<Src, Dst, R>(Unusual<Src, Dst, R>);

/// A cast that the traits do not cover. They cannot cover an operand made by `bitflags`, because
/// the compiler has to assume that any type may become one.
pub struct Unusual<Src, Dst, R>(Referred<Src, Dst, R>);

/// A cast of a reference to such an operand, which the compiler cannot tell from the operand.
pub struct Referred<Src, Dst, R>(Src, Diagnosis<Src, Dst, R>);

impl<Src, Dst, R> Call<Src, Dst, R> {
    /// Holds the source.
    #[inline(always)]
    pub const fn new(source: Src) -> Self {
        Self(Unusual(Referred(source, Diagnosis::NEW)))
    }
}

/// The target of a record literal. If an earlier step has failed it is unknown, and so is the call, of which the
/// compiler then says nothing.
pub trait Called<Src, R> {
    /// The [`Call`].
    type Call;

    /// Makes it.
    fn call(source: Src) -> Self::Call;
}

impl<Dst, Src, R> Called<Src, R> for Dst {
    type Call = Call<Src, Dst, R>;

    #[inline(always)]
    fn call(source: Src) -> Self::Call {
        Call::new(source)
    }
}

/// The call for a record literal.
#[inline(always)]
pub fn literal<R, Dst: Called<LiteralValues<Values, Given, Types>, R>, Types, Values, Given>(
    _: Outline<Dst, Types>,
    values: Values,
    bases: Given,
) -> Dst::Call {
    Dst::call(LiteralValues::new(values, bases))
}

impl<Src, Dst: CoerceFrom<Src, R>, R> Call<Src, Dst, R> {
    /// `cast!(v => T)`.
    #[inline(always)]
    pub fn coerce(self) -> Dst {
        Dst::coerce_from(self.0.0.0)
    }
}

impl<Src, Dst: CastFrom<Src, R>, R> Call<Src, Dst, R> {
    /// `cast!(v as T)`.
    #[inline(always)]
    pub fn check(self) -> Option<Dst> {
        Dst::checked_cast_from(self.0.0.0)
    }

    /// `cast!(T(v))`.
    #[inline(always)]
    pub fn cast(self) -> Result<Dst, CastError> {
        Dst::cast_from(self.0.0.0)
    }
}

/// The target of a patch. Each mention of it goes through here, so that one which is no `&mut` is one error.
#[inline(always)]
pub fn patched<Dst>(target: &mut Dst) -> &mut Dst {
    target
}

/// The type of that target.
#[inline(always)]
pub fn type_of<Dst>(_: &mut Dst) -> PhantomOf<Dst> {
    PhantomData
}

/// The call for a patch of that type.
#[inline(always)]
pub fn changes<R, Src, Dst>(_: PhantomOf<Dst>, changes: Src) -> Call<Src, Dst, R> {
    Call::new(changes)
}

impl<Src, Dst: Patch<Src, R>, R> Call<Src, Dst, R> {
    /// `patch!`.
    #[inline(always)]
    pub fn patch(self, target: &mut Dst) {
        target.patch(self.0.0.0);
    }
}

impl<Src, Dst: TryPatch<Src, R>, R> Call<Src, Dst, R> {
    /// `try_patch!`.
    #[inline(always)]
    pub fn try_patch(self, target: &mut Dst) -> Result<(), CastError> {
        target.try_patch(self.0.0.0)
    }
}

macro_rules! fall_back {
    ($($from:ident.$field:tt => $to:ident;)*) => {$(
        impl<Src, Dst, R> Deref for $from<Src, Dst, R> {
            type Target = $to<Src, Dst, R>;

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
    Diagnosis.0 => Unbounded;
    Unbounded.0 => Underived;
    Underived.0 => Generic;
}

#[cfg(feature = "bitflags")]
macro_rules! bitflags_operands {
    ($($call:ident<$source:ty, $target:ty>, |$this:ident| $convert:ident($operand:expr);)*) => {$(
        impl<B: bitflags::Flags<Bits: bitflags::parser::WriteHex>, M: crate::Flag, R: crate::rules::RuleSet> $call<$source, $target, R> {
            /// `cast!(v as T)`.
            pub fn check(&$this) -> Option<$target> {
                crate::convert::flags::bitflags::$convert::<_, _, crate::error::Quiet>($operand, <R::Filters as crate::typelevel::logic::Bool>::VALUE).ok()
            }

            /// `cast!(T(v))`.
            pub fn cast(&$this) -> Result<$target, CastError> {
                crate::convert::flags::bitflags::$convert($operand, <R::Filters as crate::typelevel::logic::Bool>::VALUE).into_result()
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
