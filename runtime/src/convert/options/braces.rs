//! The braces in `into(P { field: value, ..base })`, and the questions that `lacks` and the braces ask about `P`.
//!
//! A `P` without the derive is built by a struct literal in generated code. One with the derive is built as a record
//! literal is, so that its own options hold. The values in the braces are evaluated once, for either way.

use core::marker::PhantomData;

use super::bridge::{At, Body, Crosses};
use crate::convert::derived::fields::{Fields, Layout};
use crate::convert::literals::bases::Behind;
use crate::convert::literals::compose::{Composed, LiteralValues};
use crate::convert::literals::steps::{FieldOf, HasName};
use crate::convert::literals::wants::Wants;
use crate::convert::literals::written::Struct;
use crate::engine::context::Mode;
use crate::engine::prelude::*;
use crate::typelevel::logic::Truth;

/// The source of an impl, the `Put`s of the values in the braces, and a list of the base if there is one.
pub struct Braced<Src, Values, Base>(pub Src, pub Values, pub Base);

/// Describes an impl that builds `P` from the type `Own` and from braces, in the mode `M`.
pub struct WithBraces<M, Own>(PhantomOf<(M, Own)>);

type Literal<Src, Values, Base> = LiteralValues<Values, Behind<((Src, ()), ()), Base>, (Src, ())>;

impl<M: Mode, Own, Src, Values, Base, Dst: Castable, Where>
    Crosses<WithBraces<M, Own>, Braced<Src, Values, Base>, Where> for Dst
where
    RouteFrom<Composed<Own>, Dst::Shape>: Rule<At<M, Where>, Literal<Src, Values, Base>, Dst>,
{
    #[inline]
    fn cross<Errors: Report>(
        Braced(source, values, base): Braced<Src, Values, Base>,
    ) -> Outcome<Dst, Errors> {
        let literal = LiteralValues::new(values, Behind(((source, ()), ()), base));
        RouteFrom::<Composed<Own>, Dst::Shape>::run::<Errors, NoLinks>(literal)
    }
}

/// The [`Body`] for a source whose type generated code cannot name.
pub fn body_for<IsCastable, How, Dst, SeenDst, Src>(
    _: &Src,
) -> Body<(IsCastable, How, Src, Dst, Src, SeenDst)> {
    Body::NEW
}

/// Gives a value in the braces its type `T`. It branches on whether `P` has the derive; if not, the struct literal does that.
pub trait Types<P, Hash, T> {}

impl<P: FieldOf<Hash, Type = T>, Hash, T> Types<P, Hash, T> for Truth<true> {}
impl<P, Hash, T> Types<P, Hash, T> for Truth<false> {}

/// The start of the `Put` for the field of `P` with this `Hash`.
pub fn further<IsCastable: Types<P, Hash, T>, P, Hash, T>() -> PhantomOf<(Hash, T)> {
    PhantomData
}

/// Hands a value to the struct literal. It branches on whether `P` has the derive, since the literal then never runs.
pub trait Passes<T, Out> {
    /// Hands the value on.
    fn pass(_: T) -> Out {
        proved()
    }

    /// Stands for the value of a field, in code from which the compiler infers a type.
    fn typed<Hash>(_: PhantomOf<(Hash, T)>) -> Out {
        proved()
    }
}

impl<T, Out> Passes<T, Out> for Truth<true> {}

impl<T> Passes<T, T> for Truth<false> {
    #[inline]
    fn pass(value: T) -> T {
        value
    }
}

/// Asks whether `P` is a derived struct with a field whose name has this `Hash`.
pub struct FieldProbe<P: ?Sized, Hash>(PhantomOf<(PhantomData<P>, Hash)>);

impl<P: HasName<Hash, Answer = Yes>, Hash> FieldProbe<P, Hash> {
    /// A field is declared with the name.
    pub const IS_DECLARED: bool = true;
}

impl<P: Castable<Shape = Record>, Record: Struct, Hash> FieldProbe<P, Hash>
where
    P: Fields<Record::Tag, Layout: Layout<Keys: Wants<Hash, Answer = Yes>>>,
{
    /// A field goes by the name between types.
    pub const IS_MATCHED: bool = true;
}

/// The answers of a [`FieldProbe`] where `P` has no such field.
pub trait NoField {
    /// No field is declared with the name.
    const IS_DECLARED: bool = false;
    /// No field goes by the name.
    const IS_MATCHED: bool = false;
}

impl<P: ?Sized, Hash> NoField for FieldProbe<P, Hash> {}
