//! `from(P)`, `into(P)` and their fallible kin, for a `P` that may lack the derive.
//!
//! The derive cannot tell whether `P` is `Castable`, yet code that reads `P`'s fields must compile
//! either way. So it is written against a [`View`](Bridge::View): `P` itself if that is foreign,
//! and otherwise a mirror with the right names, whose fields are all [`Never`].
//!
//! The types of `P`'s fields cannot be named, so a [`Probe`] finds their shapes.

use core::marker::PhantomData;

use super::crossing::Crossing;
use super::flatten::Arranged;
use crate::convert::derived::fields::{Layout, Source, Target};
use crate::convert::derived::shape::{Derived, kind};
use crate::convert::enums::variants::{Enumerated, Fallback, Other};
use crate::convert::foreign::layers::Descent;
use crate::convert::foreign::probe::{Answer, Probe};
use crate::convert::records::rules::name_fields;
use crate::engine::context::{Cx, Mode};
use crate::engine::convert_row::Convert;
use crate::engine::matching::plan::Found;
use crate::engine::prelude::*;
use crate::engine::row::Label;
use crate::engine::site::{Top, Tracked, Typed};
use crate::error::{Field, Segment, proved};
use crate::logic::Truth;
use crate::names::info::Info;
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

impl<Src, T> Show<Src> for Unbuilt<T> {}

impl<Ctx, Src, Dst, SrcShape, DstShape> Rule<Ctx, Src, Dst>
    for Via<strategy::Unreachable, SrcShape, DstShape>
{
    type Needs = ();

    fn run<Errors: Report, Callees: Calls<Self::Needs>>(_: Src) -> Outcome<Dst, Errors> {
        proved()
    }
}

type Located<M, Src, Dst> = Cx<M, Exact, Tracked<Top, Typed<Src>, Dst>>;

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

/// What the derive says of an impl: its mode, whether it is `Inward`, whether its source is a `Borrowed` value of
/// the type, and the `Field` of a [`Crossing`].
pub struct Impl<M, Inward, Borrowed, Field>(Names<(M, Inward, Borrowed, Field)>);

/// `Src` converts to this type in the [`Impl`] that `How` describes.
pub trait Crosses<How, Src>: Sized {
    /// Converts.
    fn cross<Errors: Report>(source: Src) -> Outcome<Self, Errors>;
}

/// The shape of the source of an impl, without the reference to a `Borrowed` value of the type.
pub trait Operand<Borrowed> {
    /// That shape.
    type Shape;
}

impl<Src: Castable> Operand<No> for Src {
    type Shape = Src::Shape;
}

impl<Own: Castable> Operand<Yes> for &Own {
    type Shape = Own::Shape;
}

impl<M: Mode, Inward, Borrowed, Field, Src: Operand<Borrowed>, Dst: Castable, Chosen>
    Crosses<Impl<M, Inward, Borrowed, Field>, Src> for Dst
where
    Src::Shape: Crossing<Dst::Shape, Inward, Field, M::Fallible, Borrowed, Rule = Chosen>,
    Chosen: Rule<Located<M, Src, Dst>, Src, Dst>,
{
    #[inline]
    fn cross<Errors: Report>(source: Src) -> Outcome<Dst, Errors> {
        Chosen::run::<Errors, NoLinks>(source)
    }
}

/// Converts `Src` to `Dst` in the [`Impl`] `M`: by the rules if `P` is `Castable`, and else by generated code,
/// which sees them as `SeenS` and `SeenT`.
pub trait Cross<M, Src, Dst, SeenS, SeenT> {
    /// Converts.
    fn cross<Errors: Report>(
        source: Src,
        by_hand: impl FnOnce(SeenS) -> Outcome<SeenT, Errors>,
    ) -> Outcome<Dst, Errors>;
}

impl<M, Src, Dst> Cross<M, Src, Dst, Src, Dst> for Truth<false> {
    #[inline]
    fn cross<Errors: Report>(
        source: Src,
        by_hand: impl FnOnce(Src) -> Outcome<Dst, Errors>,
    ) -> Outcome<Dst, Errors> {
        by_hand(source)
    }
}

impl<M, Src, Dst: Crosses<M, Src>, SeenS, SeenT> Cross<M, Src, Dst, SeenS, SeenT> for Truth<true> {
    #[inline]
    fn cross<Errors: Report>(
        source: Src,
        _: impl FnOnce(SeenS) -> Outcome<SeenT, Errors>,
    ) -> Outcome<Dst, Errors> {
        Dst::cross(source)
    }
}

/// A record or variant of `T` with this tag, as a shape.
pub type Payload<T, Tag> = Derived<T, Tag, kind::Record>;

/// Builds the struct with the shape `Own` from its one field.
#[inline]
pub fn wrap<Own: Target<Values = (Field,)>, Field, Errors: Report>(
    field: Field,
) -> Outcome<Own::Type, Errors> {
    Own::join((field,))
}

/// Labels a value with the shape that a probe found for it.
#[inline]
pub fn found<F, V>(value: V, _: Names<F>) -> Found<F, V> {
    Found::new(value)
}

/// Builds shape `G` from the fields of `P`, which are in the order of its slots.
#[inline]
pub fn build<M: Mode, P, G: Shape, Errors: Report, Inputs>(
    inputs: Inputs,
) -> Outcome<G::Type, Errors>
where
    RouteFrom<Arranged, G>: Rule<Located<M, P, G::Type>, Inputs, G::Type>,
{
    RouteFrom::<Arranged, G>::run::<Errors, NoLinks>(inputs)
        .amend(|error| name_fields(error, &Info::NONE, &Info::NONE))
}

/// Converts a value whole, for a transparent struct.
#[inline]
pub fn whole<M: Mode, Errors: Report, SrcShape: Shape, DstShape: Shape, S>(
    source: Found<SrcShape, S>,
    _: Names<DstShape>,
) -> Outcome<DstShape::Type, Errors>
where
    Route<SrcShape, DstShape>: Rule<Located<M, S, DstShape::Type>, S, DstShape::Type>,
{
    Route::<SrcShape, DstShape>::run::<Errors, NoLinks>(source.0)
}

/// Takes `source`, of shape `F`, apart into a row of values with the shapes in `_targets`.
#[inline]
pub fn unbuild<M: Mode, P, F: Source<Src>, Errors: Report, Src, Targets, Values>(
    source: Src,
    _targets: Names<Targets>,
) -> Outcome<Values, Errors>
where
    F::Shapes: Label<F::Values>,
    Convert<Targets, <F::Layout as Layout>::Names>:
        Rule<Located<M, Src, P>, <F::Shapes as Label<F::Values>>::Out, Values>,
{
    let row = Convert::<Targets, <F::Layout as Layout>::Names>::run::<Errors, NoLinks>(
        F::Shapes::label(F::split(source)),
    );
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

/// Stands for a field or a probed shape in the closure of [`shapes`], which is never called.
pub fn shape_of<T>(_: Names<T>) -> T {
    proved()
}

/// Puts a variant's name in front of the paths of its failures.
#[inline]
pub fn in_variant<T, Errors: Report>(
    outcome: Outcome<T, Errors>,
    name: &'static str,
) -> Outcome<T, Errors> {
    outcome.amend(|error| error.inside(Segment::Field(name)))
}

/// What becomes of a variant of `P` that the enum with shape `G` lacks.
pub fn unlisted<P, G: Enumerated, Errors: Report>() -> Outcome<G::Type, Errors> {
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

/// The [`Probe`] of a type.
#[inline]
pub fn probe_named<T>(_: Names<T>) -> Probe<T> {
    Probe::NEW
}

/// Stands for the shape of `T` in generated expressions, whose types may not name the tag of a type from
/// another module.
pub struct Probed<T, W, Traits>(Names<(T, W, Traits)>);

impl<T, W: Descent<T, Traits, (), Shape = Real>, Traits, Real: Shape> Shape
    for Probed<T, W, Traits>
{
    type Type = Real::Type;
    type Reads = Real::Reads;
    type Builds = Real::Builds;
    type To<Target: Shape> = Real::To<Target>;
    type From<Source: Shape> = Real::From<Source>;
}

/// The shape in the answer that `_probe` would give.
#[inline]
pub fn probed<T, Core: ?Sized, W: Descent<T, Traits, ()>, Traits>(
    _probe: impl FnOnce() -> Answer<T, Core, W, Traits>,
) -> Names<Probed<T, W, Traits>> {
    PhantomData
}
