//! The fields of a `P` without the derive, in an impl that `from(P)` or its kin write.
//!
//! The types of those fields cannot be named. So generated code hands over a closure that probes each field, and that is
//! never called: its result is a row of [`Answer`]s. The shapes in them stay out of the types of the generated
//! expressions, which may not name the tag of a type from another module.

use core::{marker::PhantomData, ops::Deref};

use super::bridge::{At, Explained, Located};
use super::flatten::Arranged;
use crate::convert::derived::fields::{Layout, Source};
use crate::convert::foreign::layers::Descent;
use crate::convert::foreign::probe::{Answer, Probe};
use crate::convert::records::rules::name_fields;
use crate::engine::blame::unexplained;
use crate::engine::convert_row::Convert;
use crate::engine::labels::Label;
use crate::engine::prelude::*;
use crate::engine::site::Silent;
use crate::error::Field;
use crate::typelevel::row::{Halves, for_each_length};

/// An [`Answer`], or a row of them.
pub trait Probed {
    /// The type that was asked about, or the row of those.
    type Types;
    /// Its shape, or the row of those.
    type Shapes;
}

impl<T, Core: ?Sized, Way: Descent<T, Traits, ()>, Traits> Probed for Answer<T, Core, Way, Traits> {
    type Types = T;
    type Shapes = Way::Shape;
}

macro_rules! rows {
    ($arity:ident $([$group:ident $place:ident $index:tt $Element:ident $($others:ident)*])*) => {
        impl<$($Element: Probed),*> Probed for ($($Element,)*) {
            type Types = ($($Element::Types,)*);
            type Shapes = ($($Element::Shapes,)*);
        }
    };
}

rows!(__0);
for_each_length!(rows);

impl<Left: Probed, Right: Probed> Probed for Halves<Left, Right> {
    type Types = Halves<Left::Types, Right::Types>;
    type Shapes = Halves<Left::Shapes, Right::Shapes>;
}

/// A way to convert `Src` between the type with the shape `Own` and a `P` with these `Answers`, in the context `Ctx`.
pub trait Way<Ctx, Own, Answers, Src, Dst> {
    /// Converts.
    fn convert<Errors: Report>(source: Src) -> Outcome<Dst, Errors>;
}

/// Builds a record from the row of the fields of `P`, which are in the order of its slots.
pub enum FromFields {}

/// Takes a record apart into the row of the fields of `P`.
pub enum ToFields {}

/// Builds a transparent struct from the whole `P`.
pub enum FromWhole {}

/// Converts a transparent struct to the whole `P`.
pub enum ToWhole {}

impl<Ctx, Own: Shape, Answers: Probed<Shapes: Label<Src, Out = Inputs>>, Inputs, Src, Dst>
    Way<Ctx, Own, Answers, Src, Dst> for FromFields
where
    RouteFrom<Arranged, Own>: Rule<Ctx, Inputs, Dst>,
{
    #[inline]
    fn convert<Errors: Report>(fields: Src) -> Outcome<Dst, Errors> {
        match RouteFrom::<Arranged, Own>::run::<Errors, NoLinks>(Answers::Shapes::label(fields)) {
            Outcome::Failed(error) => Outcome::Failed(named(error, None)),
            built => built,
        }
    }
}

impl<
    Ctx,
    Own: Source<Src, Shapes: Label<Own::Values, Out = Inputs>>,
    Answers: Probed,
    Inputs,
    Src,
    Dst,
> Way<Ctx, Own, Answers, Src, Dst> for ToFields
where
    Convert<Answers::Shapes, <Own::Layout as Layout>::Names>: Rule<Ctx, Inputs, Dst>,
{
    #[inline]
    fn convert<Errors: Report>(source: Src) -> Outcome<Dst, Errors> {
        let inputs = Own::Shapes::label(Own::split(source));
        match Convert::<Answers::Shapes, <Own::Layout as Layout>::Names>::run::<Errors, NoLinks>(
            inputs,
        ) {
            Outcome::Failed(error) => Outcome::Failed(named(error, Some(Own::FIELDS))),
            fields => fields,
        }
    }
}

/// Puts the name of a field in front of each path: that of the `source`, or else the one that a slot has asked for.
#[cold]
fn named<Errors: Report>(error: Errors, source: Option<&'static Info>) -> Errors {
    error.amend(|error| match source {
        None => name_fields(error, &Info::NONE, &Info::NONE),
        Some(source) => error.locate(&|field, path| {
            if let Field::Slot(slot) = field
                && let Some(name) = source.declared.get(slot)
            {
                path.prepend(Segment::Field(name));
            }
            Field::Settled
        }),
    })
}

macro_rules! wholes {
    ($($way:ty: $source:ty => $target:ty;)*) => {$(
        impl<Ctx, Own: Shape, Answers: Probed<Shapes = Other>, Other: Shape, Src, Dst> Way<Ctx, Own, Answers, Src, Dst> for $way
        where
            Route<$source, $target>: Rule<Ctx, Src, Dst>,
        {
            #[inline]
            fn convert<Errors: Report>(source: Src) -> Outcome<Dst, Errors> {
                Route::<$source, $target>::run::<Errors, NoLinks>(source)
            }
        }
    )*};
}

wholes! {
    FromWhole: Other => Own;
    ToWhole: Own => Other;
}

/// A conversion by a [`Way`] in the mode `M`. `Pair` is the source and the target of the impl, for its errors.
///
/// As with a [`Body`](super::bridge::Body), the compiler goes on to [`Explained`] if it does not compile.
pub struct Conversion<How, M, Pair, Own, Answers, Src, Dst>(
    Src,
    Explained<(How, M, Pair, Own, Answers, Src, Dst)>,
);

type Inward<How, M, P, Own, Answers, Src> =
    Conversion<How, M, (P, <Own as Shape>::Type), Own, Answers, Src, <Own as Shape>::Type>;

/// The conversion of `source`, which is `P` or its fields, to the type with the shape `Own`.
#[inline]
pub fn inward<How, M, P, Own: Shape, Answers, Src>(
    source: Src,
    _probes: impl FnOnce(&P) -> Answers,
) -> Inward<How, M, P, Own, Answers, Src> {
    Conversion(source, Explained(PhantomData))
}

/// The conversion of `source`, which has the shape `Own`, to `P` or to its fields.
#[inline]
pub fn outward<How, M, P, Own, Answers: Probed, Src>(
    source: Src,
    _probes: impl FnOnce() -> Answers,
) -> Conversion<How, M, (Src, P), Own, Answers, Src, Answers::Types> {
    Conversion(source, Explained(PhantomData))
}

impl<How: Way<At<M, Silent>, Own, Answers, Src, Dst>, M, Pair, Own, Answers, Src, Dst>
    Conversion<How, M, Pair, Own, Answers, Src, Dst>
{
    /// Converts.
    #[inline]
    pub fn run<Errors: Report>(self) -> Outcome<Dst, Errors> {
        How::convert(self.0)
    }
}

impl<How, M, Pair, Own, Answers, Src, Dst> Deref
    for Conversion<How, M, Pair, Own, Answers, Src, Dst>
{
    type Target = Explained<(How, M, Pair, Own, Answers, Src, Dst)>;

    fn deref(&self) -> &Self::Target {
        &self.1
    }
}

impl<How, M, From, To, Own, Answers, Src, Dst>
    Explained<(How, M, (From, To), Own, Answers, Src, Dst)>
{
    /// Fails to compile.
    pub fn run<Errors: Report>(&self) -> Outcome<Dst, Errors>
    where
        How: Way<At<M, Located<From, To>>, Own, Answers, Src, Dst>,
    {
        unexplained::<Self>()
    }
}

/// The [`Probe`] of the type of a value.
pub fn probe_of<T>(_: &T) -> Probe<T> {
    Probe::NEW
}

/// The [`Probe`] of a type.
pub fn probe_named<T>(_: PhantomOf<T>) -> Probe<T> {
    Probe::NEW
}

/// Stands for a value in code that never runs, from which the compiler infers its type.
pub fn value_of<T>(_: PhantomOf<T>) -> T {
    proved()
}
