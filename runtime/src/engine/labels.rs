//! The shapes of a row of values.

use super::matching::plan::{Found, Spacer};
use super::shape::Hint;
use crate::typelevel::row::{Halves, for_each_length};

/// A row of [`Hint`]s about a row of values.
pub trait Hints<Values> {
    /// The row of their shapes.
    type Shapes;
}

/// A row of shapes, which can label a row of values.
pub trait Label<Values> {
    /// The row of [`Found`]s.
    type Out;

    /// Labels them.
    fn label(values: Values) -> Self::Out;
}

macro_rules! tuples {
    ($arity:ident $([$group:ident $place:ident $index:tt $Shape:ident $Value:ident $($others:ident)*])*) => {
        impl<$($Shape: Hint<$Value>, $Value),*> Hints<($($Value,)*)> for ($($Shape,)*) {
            type Shapes = ($($Shape::Shape,)*);
        }

        #[allow(clippy::unused_unit)]
        impl<$($Shape, $Value),*> Label<($($Value,)*)> for ($($Shape,)*) {
            type Out = ($(Found<$Shape, $Value>,)*);

            #[cfg_attr(not(debug_assertions), inline(always))]
            fn label(_values: ($($Value,)*)) -> Self::Out {
                ($(Found(_values.$index, Spacer::NEW),)*)
            }
        }
    };
}

tuples!(__0);
for_each_length!(tuples);

impl<A: Hints<VA>, B: Hints<VB>, VA, VB> Hints<Halves<VA, VB>> for Halves<A, B> {
    type Shapes = Halves<A::Shapes, B::Shapes>;
}

impl<A: Label<VA>, B: Label<VB>, VA, VB> Label<Halves<VA, VB>> for Halves<A, B> {
    type Out = Halves<A::Out, B::Out>;

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn label(values: Halves<VA, VB>) -> Self::Out {
        Halves(A::label(values.0), B::label(values.1))
    }
}
