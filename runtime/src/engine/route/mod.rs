//! Which strategy converts which pair of shapes.
//!
//! A shape has a kind as a source, which is its row, and a kind as a target, which is its column. [`types`] is the table.

// A row declares an alias for every column and then hides some.
#![allow(dead_code)]

use super::blame::why;
use super::shape::Shape;
pub(crate) use super::strategy::*;
use crate::typelevel::logic::{Bool, No, Or, PhantomOf, Yes};
use crate::typelevel::symbol::{Marked, SameMark, marks};

/// Declares the kinds of source, each of which needs a row in [`types`] or in [`steps`].
macro_rules! sources {
    ($($kind:ident,)*) => {
        /// The kinds of source.
        pub mod from {
            $(
                #[doc = "A kind of source."]
                pub enum $kind {}
            )*
        }
        marks!($(from::$kind,)*);
    };
}

sources! {
    Closed, ByRef, Never, ByHand, Through, Mutable, Reference, Pointer, Handle, Transparent,
    Optional, Dynamic, Number, Boolean, Character, Text, Nothing, Phantom, Sequence, Map, External,
    Either, Tuple, Record, Enum, Fieldless, FlagSet, Union, Object, Foreign, ForeignWrapper, JsonNumber,
    JsonObject,
    Absent,
    Lacked,
    NoValue, NoKey, Arranged, Entry, Group, Loose, Literal, Remainder, Written, Located,
    Unneeded, Ambiguous, Recomputed, Partial, PatchField, Node, Stream, Patching,
}

/// Fills the row of each kind of source from the cells that differ from the usual ones.
macro_rules! rows {
    ($($kind:ident $(by $opener:ty)? { $($cells:tt)* })*) => {$(
        cells!(from::$kind $(, by $opener)? { $($cells)* });

        impl SourceKind for from::$kind {
            type Bare = rows!(@is_bare $($opener)?);
            type Is<Other: SourceKind> = SameMark<Self, Other>;
            type Behind<Usual: Shape, Shared: Shape> = rows!(@behind $kind);
        }
    )*};
    (@is_bare) => { Yes };
    (@is_bare $opener:ty) => { No };
    (@behind Foreign) => { Shared };
    (@behind ForeignWrapper) => { Shared };
    (@behind External) => { Shared };
    (@behind JsonNumber) => { Shared };
    (@behind JsonObject) => { Shared };
    (@behind $other:ident) => { Usual };
}

/// Implements [`Row`]. Each alias that is declared here hides the one for its column that is imported.
macro_rules! cells {
    ($row:ty $(, by $opener:ty)? { $($($column:ident)|+ => $strategy:ty,)* }) => {
        const _: () = {
            cells!(@usual $($opener)?);
            $($(type $column = $strategy;)+)*
            fill!(Row for $row);
        };
    };
    (@usual) => { use columns::usual::*; };
    (@usual $opener:ty) => {
        mod opened {
            use $crate::engine::route::*;
            opened_by!($opener);
        }
        use opened::*;
    };
}

#[macro_use]
mod columns;
mod kinds;
pub(crate) mod patches;
mod steps;
mod types;

pub(crate) use self::columns::{KindTest, Row, to};
pub(crate) use self::kinds::*;

/// The conversion from shape `SrcShape` to shape `DstShape` by a strategy.
pub struct Via<Strategy, SrcShape, DstShape>(PhantomOf<(Strategy, SrcShape, DstShape)>);

/// The conversion from shape `SrcShape` to shape `DstShape` by the strategy in the table.
///
/// It goes through both shapes, so that the compiler waits while either type is being inferred; given a
/// `Via` with holes in it, it would try every strategy.
pub type Route<SrcShape, DstShape> = <SrcShape as Shape>::To<DstShape>;

/// A [`Route`] where `SrcShape` is no type parameter.
///
/// A rule's bounds have to be written as the compiler would simplify them, or it cannot use them to work
/// out the rule's `Needs`. So it is with `Failing`, beside `Catching`.
pub type RouteFrom<SrcShape, DstShape> = <DstShape as Shape>::From<SrcShape>;

/// The items of [`Shape`] that look a pair up in the table.
macro_rules! routes {
    () => {
        type To<Target: Shape> = Target::From<Self>;
        type From<Source: Shape> = Via<
            <Self::Builds as $crate::engine::route::TargetKind>::Cell<Source::Reads>,
            Source,
            Self,
        >;
    };
}
pub(crate) use routes;

/// A column of the table.
pub trait TargetKind {
    /// Its cell in a row.
    type Cell<R: Row>;
    /// Its answer to a test.
    type Passes<Test: KindTest>: Bool;
}

/// A kind of source.
pub trait SourceKind: Row + Marked {
    /// Whether it is converted as it is, rather than opened first.
    type Bare: Bool;
    /// Whether it is the kind `Other`.
    type Is<Other: SourceKind>: Bool;
    /// The shape of a pointer to it: `Shared` if it is foreign, and else `Usual`.
    type Behind<Usual: Shape, Shared: Shape>: Shape;
}

/// Whether shape `F` passes a test.
pub(crate) type Is<Test, F> = <<F as Shape>::Builds as TargetKind>::Passes<Test>;

/// Whether shape `F` is this `Kind` of source.
pub(crate) type ReadsAs<F, Kind> = <<F as Shape>::Reads as SourceKind>::Is<Kind>;

/// Whether shape `F` is one of these two kinds of source.
pub(crate) type ReadsAsEither<F, First, Second> = Or<ReadsAs<F, First>, ReadsAs<F, Second>>;

/// Whether shape `F` is read as a reference or a pointer.
pub(crate) type ReadsAsPointer<F> =
    Or<ReadsAsEither<F, from::Reference, from::Pointer>, ReadsAs<F, from::Handle>>;

/// Whether shape `F` is read as the one value that it wraps.
pub(crate) type ReadsAsWrapper<F> =
    Or<ReadsAsEither<F, from::Optional, from::Transparent>, ReadsAsPointer<F>>;
