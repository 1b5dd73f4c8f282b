//! `from(P)`, `into(P)` and their fallible kin, for a `P` that may lack the derive.
//!
//! The derive cannot tell whether `P` is `Castable`, yet code that reads `P`'s fields must compile
//! either way. So it is written against a [`View`](Bridge::View): `P` itself if that is foreign,
//! and otherwise a mirror with the right names, whose fields are all [`Never`].
//!
//! The types of `P`'s fields cannot be named, so a [`Probe`] finds their shapes.

use core::marker::PhantomData;

use super::derived::{Derived, kind};
use super::enums::{Enumerated, Other};
use super::fieldless::Fallback;
use super::fields::{Layout, Source};
use super::flatten::Arranged;
use super::layers::Way;
use super::probe::{Answer, Probe};
use super::record::name_fields;
use crate::engine::context::{Cx, Mode};
use crate::engine::convert_row::Convert;
use crate::engine::info::Info;
use crate::engine::plan::Found;
use crate::engine::prelude::*;
use crate::engine::row::Label;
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

shape!([T] Unbuilt<T> as T, reads from::Never, builds to::Never, parts ());

impl<S, T> Show<S> for Unbuilt<T> {}

impl<C, S, T, F, G> Rule<C, S, T> for Via<strategy::Unreachable, F, G> {
    type Needs = ();

    fn run<E: Report, K: Calls<Self::Needs>>(_: S) -> Outcome<T, E> {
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
    Route<S::Shape, T::Shape>: Rule<Located<M, S, T>, S, T>,
{
    #[inline]
    fn cross<E: Report>(source: S, _: impl FnOnce(SeenS) -> Outcome<SeenT, E>) -> Outcome<T, E> {
        Route::<S::Shape, T::Shape>::run::<E, ()>(source)
    }
}

/// A record or variant of `T` with this tag, as a shape.
pub type Payload<T, Tag> = Derived<T, Tag, kind::Record>;

/// Labels a value with the shape that a probe found for it.
#[inline]
pub fn found<F, V>(value: V, _: Names<F>) -> Found<F, V> {
    Found::new(value)
}

/// Builds shape `G` from the fields of `P`, which are in the order of its slots.
#[inline]
pub fn build<M: Mode, P, G: Shape, E: Report, Inputs>(inputs: Inputs) -> Outcome<G::Type, E>
where
    RouteFrom<Arranged, G>: Rule<Located<M, P, G::Type>, Inputs, G::Type>,
{
    RouteFrom::<Arranged, G>::run::<E, ()>(inputs)
        .amend(|error| name_fields(error, &Info::NONE, &Info::NONE))
}

/// Converts a value whole, for a transparent struct.
#[inline]
pub fn whole<M: Mode, E: Report, F: Shape, G: Shape, S>(
    source: Found<F, S>,
    _: Names<G>,
) -> Outcome<G::Type, E>
where
    Route<F, G>: Rule<Located<M, S, G::Type>, S, G::Type>,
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
        Rule<Located<M, S, P>, <F::Shapes as Label<F::Values>>::Out, Values>,
{
    let row = Convert::<Targets, <F::Layout as Layout>::Names>::run::<E, ()>(F::Shapes::label(
        F::split(source),
    ));
    row.amend(|error| {
        error.locate(&|field, path| {
            if let Field::Slot(slot) = field
                && let Some(name) = F::FIELDS.declared.get(slot)
            {
                path.prepend(Segment::Field(name));
            }
            Field::Settled
        })
    })
}

/// The row of the shapes in a row of probed ones, without its values.
#[inline]
pub fn shapes<Row>(_: impl FnOnce() -> Row) -> Names<Row> {
    PhantomData
}

/// Stands for a probed shape in the closure of [`shapes`], which is never called.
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

/// The [`Probe`] of the field that `_field` would give.
#[inline]
pub fn probe_field<P, T>(_field: fn(&P) -> Option<&T>) -> Probe<T> {
    Probe::NEW
}

/// The shape in the answer that `_probe` would give.
#[inline]
pub fn probed<T, Core: ?Sized, W: Way<T, Traits, ()>, Traits>(
    _probe: impl FnOnce() -> Answer<T, Core, W, Traits>,
) -> Names<W::Shape> {
    PhantomData
}
