//! `from(P)`, `into(P)` and their fallible kin, for a `P` that may lack the derive.
//!
//! The derive cannot tell whether `P` is `Castable`, yet code that reads `P`'s fields must compile
//! either way. So it is written against a [`View`](Bridge::View): `P` itself if that is foreign,
//! and otherwise a mirror with the right names, whose fields are all [`Never`].
//!
//! The types of `P`'s fields cannot be named, so their shapes are found by method calls on a
//! [`Sniff`], which prefer an inherent method whose bounds hold to a trait's.

use core::{fmt::Display, marker::PhantomData, str::FromStr};

use super::derived::{Derived, kind};
use super::enums::{Enumerated, Other};
use super::fieldless::Fallback;
use super::fields::{Layout, Source};
use super::flatten::Arranged;
use super::foreign::{Abilities, Explained, Foreign, Lacking, Mute, Plain};
use super::probe::{Compose, Part};
use super::record::name_fields;
use crate::engine::info::Info;
use crate::engine::plan::Found;
use crate::engine::prelude::*;
use crate::engine::roster::Roster;
use crate::engine::row::{Convert, Label};
use crate::engine::rule::{Cx, Mode};
use crate::engine::site::{Top, Tracked};
use crate::error::{Field, Segment, proved};
use crate::logic::Truth;
use crate::rules::Exact;
use crate::scalar::Atom;

/// The type of a mirror's fields, which has no values and converts to and from anything.
pub enum Never {}

#[diagnostic::do_not_recommend]
impl Castable for Never {
    type Shape = Unbuilt<Self>;
}

/// The shape of a type that no cast will ever meet at run time: [`Never`], or one whose derive has
/// failed. Every cast from or to it compiles, so that the derive's error stands alone.
pub struct Unbuilt<T>(Names<T>);

shape!([T] Unbuilt<T> as T, reads from::Never, builds to::Never, mark __24, parts ());

impl<S, T> Show<S> for Unbuilt<T> {}

impl<C, L: Loops, S, T, F, G> Rule<C, L, S, T> for Via<strategy::Unreachable, F, G> {
    fn run<E: Report, K: Knots<L>>(_: S) -> Outcome<T, E> {
        proved()
    }
}

type Located<M, S, T> = Cx<M, Exact, Tracked<Top, S, T>>;

/// Implemented for "`P` is `Castable`".
pub trait Bridge<P: ?Sized, Mirror> {
    /// What the generated code takes `P` for.
    type View;
}

impl<P: ?Sized, Mirror> Bridge<P, Mirror> for Truth<true> {
    type View = Mirror;
}

impl<P, Mirror> Bridge<P, Mirror> for Truth<false> {
    type View = P;
}

/// Converts `S` to `T` in mode `M`: by the rules if `P` is `Castable`, and else by generated code,
/// which sees them as `SeenS` and `SeenT`.
pub trait Cross<M, S, T, SeenS, SeenT> {
    /// Converts.
    fn cross<E: Report>(
        source: S,
        by_hand: impl FnOnce(SeenS) -> Outcome<SeenT, E>,
    ) -> Outcome<T, E>;
}

impl<M, S, T> Cross<M, S, T, S, T> for Truth<false> {
    #[inline]
    fn cross<E: Report>(source: S, by_hand: impl FnOnce(S) -> Outcome<T, E>) -> Outcome<T, E> {
        by_hand(source)
    }
}

impl<M: Mode, S: Castable, T: Castable, SeenS, SeenT> Cross<M, S, T, SeenS, SeenT> for Truth<true>
where
    Route<S::Shape, T::Shape>: Rule<Located<M, S, T>, (), S, T>,
{
    #[inline]
    fn cross<E: Report>(source: S, _: impl FnOnce(SeenS) -> Outcome<SeenT, E>) -> Outcome<T, E> {
        Route::<S::Shape, T::Shape>::run::<E, ()>(source)
    }
}

/// A record or variant of `T` with this tag, as a shape.
pub type Payload<T, Tag> = Derived<T, Tag, kind::Record>;

/// Labels a value with the shape that a [`Sniff`] found for it.
#[inline]
pub fn found<F, V>(value: V, _: Names<F>) -> Found<F, V> {
    Found::new(value)
}

/// Builds shape `G` from the fields of `P`, which are in the order of its slots.
#[inline]
pub fn build<M: Mode, P, G: Shape, E: Report, Inputs>(inputs: Inputs) -> Outcome<G::Type, E>
where
    Route<Arranged, G>: Rule<Located<M, P, G::Type>, (), Inputs, G::Type>,
{
    const NO_NAMES: &Roster = &Roster::Listed(&Info::NONE);
    Route::<Arranged, G>::run::<E, ()>(inputs).amend(|error| name_fields(error, NO_NAMES))
}

/// Converts a value whole, for a transparent struct.
#[inline]
pub fn whole<M: Mode, E: Report, F: Shape, G: Shape, S>(
    source: Found<F, S>,
    _: Names<G>,
) -> Outcome<G::Type, E>
where
    Route<F, G>: Rule<Located<M, S, G::Type>, (), S, G::Type>,
{
    Route::<F, G>::run::<E, ()>(source.0)
}

/// Takes `source`, of shape `F`, apart into a row of values with the shapes in `_targets`.
#[inline]
pub fn unbuild<M: Mode, P, F: Source<S>, E: Report, S, Targets, Values>(
    source: S,
    _targets: Names<Targets>,
) -> Outcome<Values, E>
where
    F::Shapes: Label<F::Values>,
    Convert<Targets, <F::Layout as Layout>::Names>:
        Rule<Located<M, S, P>, (), <F::Shapes as Label<F::Values>>::Out, Values>,
{
    let row = Convert::<Targets, <F::Layout as Layout>::Names>::run::<E, ()>(F::Shapes::label(
        F::split(source),
    ));
    row.amend(|error| {
        error.locate(&|field, path| {
            if let Field::Slot(slot) = field
                && let Some(name) = F::ROSTER.declared(slot)
            {
                path.prepend(Segment::Field(name));
            }
            Field::Settled
        })
    })
}

/// The row of the shapes in a row of sniffed ones, without its values.
#[inline]
pub fn shapes<Row>(_: impl FnOnce() -> Row) -> Names<Row> {
    PhantomData
}

/// Stands for a sniffed shape in the closure of [`shapes`], which is never called.
pub fn shape_of<F>(_: Names<F>) -> F {
    proved()
}

/// Puts a variant's name in front of the paths of its failures.
#[inline]
pub fn in_variant<T, E: Report>(outcome: Outcome<T, E>, name: &'static str) -> Outcome<T, E> {
    outcome.amend(|error| error.inside(Segment::Field(name)))
}

/// What becomes of a variant of `P` that the enum with shape `G` lacks.
pub fn unlisted<P, G: Enumerated, E: Report>() -> Outcome<G::Type, E> {
    match G::INFO.other.and_then(|_| Other::<G>::keep(Atom::Null)) {
        Some(other) => Outcome::Done(other),
        None => Outcome::fail(|| {
            let message = format_args!(
                "this {} is no variant of {}: expected {}",
                TypeName::of::<P>(),
                G::INFO.name,
                G::INFO.accepted()
            );
            CastError::new(FailureKind::UnknownName, message)
        }),
    }
}

/// Asks about a type `T` that cannot be named.
pub struct Sniff<T>(Names<T>);

/// The [`Sniff`] of the field that `_field` would give.
#[inline]
pub fn sniff<P, T>(_field: fn(&P) -> Option<&T>) -> Sniff<T> {
    Sniff(PhantomData)
}

/// A container that a [`Sniff`] can look into.
pub trait Layer {
    /// What it holds; for a map, its values.
    type Inner;
    /// Its shape, if that has shape `F`.
    type Around<F>;
}

macro_rules! layers {
    ($($(#[$gate:meta])? [$($generics:tt)*] $container:ty $(, keyed by $key:ident)?;)*) => {$(
        $(#[$gate])? impl<T, $($generics)*> Layer for $container {
            type Inner = T;
            type Around<F> = <Self as Compose<($(Part<$key, $key::Shape>,)? Part<T, F>,)>>::Shape;
        }
    )*};
}

layers! {
    [] Option<T>;
    [const N: usize] [T; N];
    #[cfg(feature = "alloc")] [] alloc::vec::Vec<T>;
    #[cfg(feature = "alloc")] [] alloc::collections::VecDeque<T>;
    #[cfg(feature = "alloc")] [] alloc::collections::BTreeSet<T>;
    #[cfg(feature = "alloc")] [K: Castable] alloc::collections::BTreeMap<K, T>, keyed by K;
    #[cfg(feature = "std")] [H] std::collections::HashSet<T, H>;
    #[cfg(feature = "std")] [K: Castable, H] std::collections::HashMap<K, T, H>, keyed by K;
}

#[cfg(feature = "alloc")]
impl<T> Layer for alloc::boxed::Box<T> {
    type Inner = T;
    type Around<F> = super::pointer::Pointer<Self, F, from::Pointer, to::Pointer>;
}

/// Declares questions: an inherent method with bounds, and a trait's for when they do not hold.
macro_rules! questions {
    ($($method:ident$(<$F:ident>)?($($argument:ident: $given:ty),*) if [$($bounds:tt)*] -> $yes:ty, else $no:ty;)*) => {
        /// The answers of a [`Sniff`] for a type that lacks a trait.
        pub trait Unsniffed<T> {
            $(
                #[doc = "No."]
                #[inline]
                fn $method$(<$F>)?(&self, $($argument: $given),*) -> Names<$no> {
                    PhantomData
                }
            )*
        }

        $(impl<T: $($bounds)*> Sniff<T> {
            #[doc = "Yes."]
            #[inline]
            pub fn $method$(<$F>)?(&self, $($argument: $given),*) -> Names<$yes> {
                PhantomData
            }
        })*
    };
}

questions! {
    inner() if [Layer] -> T::Inner, else T;
    around<F>(_inner: Names<F>) if [Layer] -> T::Around<F>, else F;
    castable_or<F>(_otherwise: Names<F>) if [Castable] -> T::Shape, else F;
    displays() if [Display] -> Yes, else No;
    parses() if [FromStr] -> Mute, else Lacking;
    explains_or<F>(_otherwise: Names<F>) if [FromStr<Err: Display>] -> Explained, else F;
}

impl<T> Unsniffed<T> for Sniff<T> {}

impl<T> Sniff<T> {
    /// The [`Sniff`] of a type that another has found.
    #[inline]
    pub fn of(_: Names<T>) -> Self {
        Self(PhantomData)
    }

    /// The shape of `T` as a foreign type.
    #[inline]
    #[allow(clippy::type_complexity)]
    pub fn foreign<D, P>(
        &self,
        _: Names<D>,
        _: Names<P>,
    ) -> Names<Foreign<T, Abilities<Plain, D, Yes, P, Lacking, Explained>>> {
        PhantomData
    }
}

/// The shape of a [`Sniff`]'s type, seen through one container for each name after it.
#[doc(hidden)]
#[macro_export]
macro_rules! __sniff {
    ($sniff:expr;) => {{
        let sniff = $sniff;
        sniff.castable_or(sniff.foreign(sniff.displays(), sniff.explains_or(sniff.parses())))
    }};
    ($sniff:expr; $layer:ident $($layers:ident)*) => {{
        let sniff = $sniff;
        sniff.castable_or(sniff.around($crate::__sniff!($crate::__private::Sniff::of(sniff.inner()); $($layers)*)))
    }};
}
