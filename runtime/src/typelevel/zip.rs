//! Putting two [rows](super::row) of the same length together, element by element.

use super::row::{Halves, for_each_length};
use crate::error::proved;
use crate::typelevel::logic::{Bool, No, Or};

/// Makes one thing of two. An implementation that only works out a type has no function.
pub trait Combine<Left, Right> {
    /// What it makes.
    type Out;

    /// Makes it.
    fn combine(_: Left, _: Right) -> Self::Out {
        proved()
    }
}

/// A row, each of whose elements `Op` can [`Combine`] with that of the row `Other`.
pub trait Zip<Op, Other> {
    /// The row of the results.
    type Out;

    /// Makes it.
    fn zip(self, other: Other) -> Self::Out;
}

/// A row of booleans.
pub trait AnyOf {
    /// Whether one is true.
    type Answer: Bool;
}

macro_rules! tuples {
    ($arity:ident $([$group:ident $place:ident $index:tt $Element:ident $Src:ident $Other:ident $Name:ident $Dst:ident $Seen:ident])*) => {
        impl<Op, $($Element, $Other),*> Zip<Op, ($($Other,)*)> for ($($Element,)*) where $(Op: Combine<$Element, $Other>,)* {
            type Out = ($(<Op as Combine<$Element, $Other>>::Out,)*);

            #[allow(clippy::unused_unit)]
            #[cfg_attr(not(debug_assertions), inline(always))]
            fn zip(self, _other: ($($Other,)*)) -> Self::Out {
                ($(<Op as Combine<$Element, $Other>>::combine(self.$index, _other.$index),)*)
            }
        }

        impl<$($Element: Bool),*> AnyOf for ($($Element,)*) {
            type Answer = tuples!(@any $($Element)*);
        }
    };
    (@any) => { No };
    (@any $first:ident $($rest:ident)*) => { Or<$first, tuples!(@any $($rest)*)> };
}

tuples!(__0);
for_each_length!(tuples);

impl<Op, A: Zip<Op, X>, B: Zip<Op, Y>, X, Y> Zip<Op, Halves<X, Y>> for Halves<A, B> {
    type Out = Halves<A::Out, B::Out>;

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn zip(self, other: Halves<X, Y>) -> Self::Out {
        Halves(self.0.zip(other.0), self.1.zip(other.1))
    }
}

impl<A: AnyOf, B: AnyOf> AnyOf for Halves<A, B> {
    type Answer = Or<A::Answer, B::Answer>;
}
