//! What the macros expand to: `Call::<_, T, R>::new(v).coerce()`, or another method for each other form.
//!
//! Those methods exist on [`Call`] only if the cast compiles. Otherwise the compiler goes on through
//! `Deref` to the methods of [`Diagnosis`], whose bounds make the same proof with the place tracked,
//! and fail with the message for it. A cast that compiles pays nothing for that.

use core::{marker::PhantomData, ops::Deref};

use crate::convert::literals::compose::Finished;
use crate::convert::literals::steps::Outline;
use crate::engine::context::{Cx, Fallible, Total};
use crate::engine::route::Route;
use crate::engine::rule::Rule;
use crate::engine::shape::{Castable, Shape};
use crate::engine::site::Tracked;
use crate::error::CastError;
use crate::logic::Names;
use crate::patch::choice::Edit;
use crate::patch::patcher::Patcher;
use crate::rules::RuleSet;
use crate::traits::{CastFrom, CoerceFrom, Patch, TryPatch};

/// A cast of a source to `Dst` under `R`.
pub struct Call<Src, Dst, R>(Unusual<Src, Dst, R>);

/// A cast that the traits do not cover. They cannot cover an operand made by `bitflags`, because
/// the compiler has to assume that any type may become one.
pub struct Unusual<Src, Dst, R>(Referred<Src, Dst, R>);

/// The same for a reference to such an operand, which the compiler cannot tell from the operand.
pub struct Referred<Src, Dst, R>(Src, Diagnosis<Src, Dst, R>);

/// A cast that does not compile.
pub struct Diagnosis<Src, Dst, R>(Names<(Src, Dst, R)>);

impl<Src, Dst, R> Call<Src, Dst, R> {
    /// Holds the source.
    #[inline(always)]
    pub const fn new(source: Src) -> Self {
        Self(Unusual(Referred(source, Diagnosis(PhantomData))))
    }
}

/// The call for a record literal. Its types are unknown if an earlier step has failed.
#[inline(always)]
pub fn literal<R, Dst: Finished<Values, Given, Types>, Types, Values, Given>(
    _: Outline<Dst, Types>,
    values: Values,
    bases: Given,
) -> Call<Dst::Source, Dst::Target, R> {
    Call::new(Dst::finish(values, bases))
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
pub fn type_of<Dst>(_: &mut Dst) -> Names<Dst> {
    PhantomData
}

/// The call for a patch of that type.
#[inline(always)]
pub fn changes<R, Src, Dst>(_: Names<Dst>, changes: Src) -> Call<Src, Dst, R> {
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
}

#[cfg(feature = "bitflags")]
macro_rules! bitflags_operands {
    ($($call:ident<$source:ty, $target:ty>, |$this:ident| $convert:ident($operand:expr);)*) => {$(
        impl<B: bitflags::Flags<Bits: bitflags::parser::WriteHex>, M: crate::Flag, R: RuleSet> $call<$source, $target, R> {
            /// `cast!(v as T)`.
            pub fn check(&$this) -> Option<$target> {
                crate::convert::flags::bitflags::$convert::<_, _, crate::error::Quiet>($operand, <R::Filters as crate::logic::Bool>::VALUE).ok()
            }

            /// `cast!(T(v))`.
            pub fn cast(&$this) -> Result<$target, CastError> {
                crate::convert::flags::bitflags::$convert($operand, <R::Filters as crate::logic::Bool>::VALUE).into_result()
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

type Proof<Src, Dst> = Route<<Src as Operand>::Shape, <Dst as Operand>::Shape>;

impl<Src, Dst, R> Diagnosis<Src, Dst, R> {
    /// The tracked proof fails wherever the first one does, so none of these is ever compiled.
    fn unreachable() -> ! {
        const {
            panic!(
                "this cast does not compile, and castable cannot tell why; this is a bug in castable"
            )
        }
    }

    /// Fails to compile.
    pub fn coerce(&self) -> Dst
    where
        Src: Operand,
        Dst: Operand,
        R: RuleSet,
        Proof<Src, Dst>: Rule<Cx<Total, R, Tracked>, Src, Dst>,
    {
        Self::unreachable()
    }

    /// Fails to compile.
    pub fn check(&self) -> Option<Dst>
    where
        Src: Operand,
        Dst: Operand,
        R: RuleSet,
        Proof<Src, Dst>: Rule<Cx<Fallible, R, Tracked>, Src, Dst>,
    {
        Self::unreachable()
    }

    /// Fails to compile.
    pub fn cast(&self) -> Result<Dst, CastError>
    where
        Src: Operand,
        Dst: Operand,
        R: RuleSet,
        Proof<Src, Dst>: Rule<Cx<Fallible, R, Tracked>, Src, Dst>,
    {
        Self::unreachable()
    }

    /// Fails to compile.
    pub fn patch(&self, _: &mut Dst)
    where
        Src: Operand,
        Dst: Operand,
        R: RuleSet,
        Edit<Src::Shape, Dst::Shape>: Patcher<Cx<Total, R, Tracked>, Src, Dst>,
    {
        Self::unreachable()
    }

    /// Fails to compile.
    pub fn try_patch(&self, _: &mut Dst) -> Result<(), CastError>
    where
        Src: Operand,
        Dst: Operand,
        R: RuleSet,
        Edit<Src::Shape, Dst::Shape>: Patcher<Cx<Fallible, R, Tracked>, Src, Dst>,
    {
        Self::unreachable()
    }
}
