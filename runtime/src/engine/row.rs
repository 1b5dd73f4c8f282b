//! The fields of a record in declaration order.
//!
//! A row is a tuple of up to 16 elements, or two rows in a [`Halves`]. Rows of shapes, of names and
//! of values for one record all nest alike.

use super::plan::{Fence, Found};
use super::route::Route;
use super::rule::{Context, Knots, Loops, Rule};
use super::shape::{Access, Hint, Shape};
use super::site::FieldName;
use crate::error::{Delivery, Field, Outcome, Report, Returned};
use crate::key::{SameSymbol, Symbol, symbols};
use crate::logic::{And, Bool, Names};

/// A row too long for a tuple.
pub struct Halves<Left, Right>(pub Left, pub Right);

/// A row of anything, as the pattern for rows whose elements all have one type.
pub trait Pattern {
    /// The number of elements.
    const WIDTH: usize;
    /// The row of as many `X`s.
    type Of<X>;
    /// A symbol for the number of elements in a tuple, or one that only [`Halves`] has.
    type Arity: Symbol;
    /// Its first element, or `()`.
    type First;
    /// The left of its halves, or `()`.
    type Left: Pattern;
    /// The right.
    type Right: Pattern;
    /// Whether `Other` has as many elements.
    type AsWide<Other: Pattern>: Bool;

    /// Makes such a row, in order.
    fn fill<X>(next: &mut impl FnMut() -> X) -> Self::Of<X>;
    /// One element of it.
    fn at<X>(row: &mut Self::Of<X>, index: usize) -> Option<&mut X>;
    /// Takes it apart, in order.
    fn drain<X>(row: Self::Of<X>, take: &mut impl FnMut(X));
}

type HasArity<Row, Arity> = <Arity as SameSymbol>::As<<Row as Pattern>::Arity>;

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

/// The conversion of a row of [`Found`]s to the shapes `Slots`, whose fields are called `FieldNames`.
/// A failure is marked with its slot.
pub struct Convert<Slots, FieldNames>(Names<(Slots, FieldNames)>);

/// [`Rule::passes`] for the row `S`, given `Lent`, which holds the same values or references to them.
pub trait Screen<C, L, S, T, Lent> {
    /// Whether they all convert.
    fn screen(lent: Lent) -> bool;
}

/// After a failure, converts another element only to learn of its failures too.
#[inline]
fn also<R: Rule<C, L, S, T>, C, L: Loops, S, T, E: Report, K: Knots<L>>(
    error: E,
    source: S,
    slot: usize,
) -> E {
    if E::EXPLAINS
        && !error.is_complete()
        && let Outcome::Failed(later) = R::run::<E, K>(source)
    {
        return error.merge(in_slot(later, slot));
    }
    error
}

#[cfg_attr(not(debug_assertions), inline(always))]
fn in_slot<E: Report>(error: E, slot: usize) -> E {
    error.amend(|error| error.in_slot(slot))
}

/// Nests the blocks that a failed element breaks out of. Each block is followed by the check of the
/// next element, so the success path is a straight line and the code is linear in the row.
macro_rules! cascade {
    ($inputs:ident, $inner:expr;) => { $inner };
    ($inputs:ident, $inner:expr; [$label:lifetime $index:tt $F:ident $V:ident $G:ident $N:ident $T:ident $X:ident] $($rest:tt)*) => {
        cascade!($inputs, $label: {
            also::<Route<$F, $G>, C::At<$N>, L, $V, $T, D::Error, K>($inner, $inputs.$index.0, $index)
        }; $($rest)*)
    };
}

macro_rules! rows {
    ([$($done:tt)*]) => {};
    ([$($done:tt)*] $arity:ident $next:tt $($rest:tt)*) => {
        rows!(@one $arity [$($done)* $next] $($done)* $next);
        rows!([$($done)* $next] $($rest)*);
    };
    (@one $arity:ident [[$first:lifetime $($ignored:tt)*] $($later:tt)*] $([$label:lifetime $index:tt $F:ident $V:ident $G:ident $N:ident $T:ident $X:ident])*) => {
        impl<$($F),*> Pattern for ($($F,)*) {
            const WIDTH: usize = [$($index),*].len();
            type Of<X> = ($(rows!(@same $F X),)*);
            type Arity = symbols::$arity;
            type First = F0;
            type Left = ();
            type Right = ();
            type AsWide<Other: Pattern> = HasArity<Other, symbols::$arity>;

            #[cfg_attr(not(debug_assertions), inline(always))]
            fn fill<X>(next: &mut impl FnMut() -> X) -> Self::Of<X> {
                ($(rows!(@same $F next()),)*)
            }

            #[cfg_attr(not(debug_assertions), inline(always))]
            fn at<X>(row: &mut Self::Of<X>, index: usize) -> Option<&mut X> {
                match index {
                    $($index => Some(&mut row.$index),)*
                    _ => None,
                }
            }

            #[cfg_attr(not(debug_assertions), inline(always))]
            fn drain<X>(row: Self::Of<X>, take: &mut impl FnMut(X)) {
                $(take(row.$index);)*
            }
        }

        impl<$($X: Hint<$V>, $V),*> Hints<($($V,)*)> for ($($X,)*) {
            type Shapes = ($($X::Shape,)*);
        }

        impl<$($F, $V),*> Label<($($V,)*)> for ($($F,)*) {
            type Out = ($(Found<$F, $V>,)*);

            #[cfg_attr(not(debug_assertions), inline(always))]
            fn label(values: ($($V,)*)) -> Self::Out {
                ($(Found(values.$index, Fence::NEW),)*)
            }
        }

        impl<C: Context, L: Loops, $($F: Shape, $V, $G: Shape, $N: FieldName, $T, $X: Access<$V>),*>
            Screen<C, L, ($(Found<$F, $V>,)*), ($($T,)*), ($(Found<$F, $X>,)*)> for Convert<($($G,)*), ($($N,)*)>
        where
            $(Route<$F, $G>: Rule<C::At<$N>, L, $V, $T>,)*
        {
            #[cfg_attr(not(debug_assertions), inline(always))]
            fn screen(lent: ($(Found<$F, $X>,)*)) -> bool {
                $(<Route<$F, $G> as Rule<C::At<$N>, L, $V, $T>>::passes(lent.$index.0.peek()))&&*
            }
        }

        impl<C: Context, L: Loops, $($F: Shape, $V, $G: Shape, $N: FieldName, $T),*>
            Rule<C, L, ($(Found<$F, $V>,)*), ($($T,)*)> for Convert<($($G,)*), ($($N,)*)>
        where
            $(Route<$F, $G>: Rule<C::At<$N>, L, $V, $T>,)*
        {
            const TOTAL: bool = $(<Route<$F, $G> as Rule<C::At<$N>, L, $V, $T>>::TOTAL)&*;
            const SCREENS: bool = $(<Route<$F, $G> as Rule<C::At<$N>, L, $V, $T>>::SCREENS)&*;

            #[cfg_attr(not(debug_assertions), inline(always))]
            fn passes(inputs: &($(Found<$F, $V>,)*)) -> bool {
                $(<Route<$F, $G> as Rule<C::At<$N>, L, $V, $T>>::passes(&inputs.$index.0))&&*
            }

            #[cfg_attr(not(debug_assertions), inline(always))]
            fn run<E: Report, K: Knots<L>>(inputs: ($(Found<$F, $V>,)*)) -> Outcome<($($T,)*), E> {
                <Self as Rule<C, L, ($(Found<$F, $V>,)*), ($($T,)*)>>::finish::<Returned<E>, K>(inputs)
            }

            #[cfg_attr(not(debug_assertions), inline(always))]
            fn sure<K: Knots<L>>(inputs: ($(Found<$F, $V>,)*)) -> ($($T,)*) {
                ($(<Route<$F, $G> as Rule<C::At<$N>, L, $V, $T>>::sure::<K>(inputs.$index.0),)*)
            }

            #[cfg_attr(not(debug_assertions), inline(always))]
            fn finish<D: Delivery<($($T,)*)>, K: Knots<L>>(inputs: ($(Found<$F, $V>,)*)) -> D::Out {
                D::failed(cascade!(inputs, $first: {
                    let row = ($(
                        match <Route<$F, $G> as Rule<C::At<$N>, L, $V, $T>>::run::<D::Error, K>(inputs.$index.0) {
                            Outcome::Done(value) => value,
                            Outcome::Failed(error) => break $label in_slot(error, $index),
                        },
                    )*);
                    return D::done(|| ($(row.$index,)*));
                }; $($later)*))
            }
        }
    };
    (@same $ignored:ident $($same:tt)*) => { $($same)* };
}

rows! {
    []
    __1 ['slot0 0 F0 V0 G0 N0 T0 X0] __2 ['slot1 1 F1 V1 G1 N1 T1 X1]
    __3 ['slot2 2 F2 V2 G2 N2 T2 X2] __4 ['slot3 3 F3 V3 G3 N3 T3 X3]
    __5 ['slot4 4 F4 V4 G4 N4 T4 X4] __6 ['slot5 5 F5 V5 G5 N5 T5 X5]
    __7 ['slot6 6 F6 V6 G6 N6 T6 X6] __8 ['slot7 7 F7 V7 G7 N7 T7 X7]
    __9 ['slot8 8 F8 V8 G8 N8 T8 X8] __10 ['slot9 9 F9 V9 G9 N9 T9 X9]
    __11 ['slot10 10 F10 V10 G10 N10 T10 X10] __12 ['slot11 11 F11 V11 G11 N11 T11 X11]
    __13 ['slot12 12 F12 V12 G12 N12 T12 X12] __14 ['slot13 13 F13 V13 G13 N13 T13 X13]
    __15 ['slot14 14 F14 V14 G14 N14 T14 X14] __16 ['slot15 15 F15 V15 G15 N15 T15 X15]
}

impl Pattern for () {
    const WIDTH: usize = 0;
    type Of<X> = ();
    type Arity = symbols::__0;
    type First = ();
    type Left = ();
    type Right = ();
    type AsWide<Other: Pattern> = HasArity<Other, symbols::__0>;

    fn fill<X>(_: &mut impl FnMut() -> X) {}

    fn at<X>((): &mut (), _: usize) -> Option<&mut X> {
        None
    }

    fn drain<X>((): (), _: &mut impl FnMut(X)) {}
}

impl Hints<()> for () {
    type Shapes = ();
}

impl Label<()> for () {
    type Out = ();

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn label((): ()) {}
}

impl<C, L: Loops> Rule<C, L, (), ()> for Convert<(), ()> {
    const TOTAL: bool = true;

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn run<E: Report, K: Knots<L>>((): ()) -> Outcome<(), E> {
        Outcome::Done(())
    }
}

impl<C, L> Screen<C, L, (), (), ()> for Convert<(), ()> {
    fn screen((): ()) -> bool {
        true
    }
}

impl<C, L, A, B, NA, NB, SA, SB, TA, TB, XA, XB>
    Screen<C, L, Halves<SA, SB>, Halves<TA, TB>, Halves<XA, XB>>
    for Convert<Halves<A, B>, Halves<NA, NB>>
where
    Convert<A, NA>: Screen<C, L, SA, TA, XA>,
    Convert<B, NB>: Screen<C, L, SB, TB, XB>,
{
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn screen(lent: Halves<XA, XB>) -> bool {
        Convert::<A, NA>::screen(lent.0) && Convert::<B, NB>::screen(lent.1)
    }
}

impl<A: Pattern, B: Pattern> Pattern for Halves<A, B> {
    const WIDTH: usize = A::WIDTH + B::WIDTH;
    type Of<X> = Halves<A::Of<X>, B::Of<X>>;
    type Arity = symbols::__63;
    type First = A::First;
    type Left = A;
    type Right = B;
    type AsWide<Other: Pattern> =
        And<HasArity<Other, symbols::__63>, And<A::AsWide<Other::Left>, B::AsWide<Other::Right>>>;

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn fill<X>(next: &mut impl FnMut() -> X) -> Self::Of<X> {
        Halves(A::fill(next), B::fill(next))
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn at<X>(row: &mut Self::Of<X>, index: usize) -> Option<&mut X> {
        match index.checked_sub(A::WIDTH) {
            None => A::at(&mut row.0, index),
            Some(index) => B::at(&mut row.1, index),
        }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn drain<X>(row: Self::Of<X>, take: &mut impl FnMut(X)) {
        A::drain(row.0, take);
        B::drain(row.1, take);
    }
}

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

/// Runs `R` on half of a row whose left half is `Left`. The optimiser's time grows faster than the
/// size of a function, so the parts of a very long row are kept apart.
#[cfg_attr(not(debug_assertions), inline(always))]
fn half<Left: Pattern, R: Rule<C, L, S, T>, C, L: Loops, S, T, E: Report, K: Knots<L>>(
    inputs: S,
) -> Outcome<T, E> {
    #[inline(never)]
    fn apart<R: Rule<C, L, S, T>, C, L: Loops, S, T, E: Report, K: Knots<L>>(
        inputs: S,
    ) -> Outcome<T, E> {
        R::run::<E, K>(inputs)
    }
    if const { Left::WIDTH > 16 } {
        apart::<R, C, L, S, T, E, K>(inputs)
    } else {
        R::run::<E, K>(inputs)
    }
}

impl<C, L: Loops, A: Pattern, B, NA, NB, SA, SB, TA, TB> Rule<C, L, Halves<SA, SB>, Halves<TA, TB>>
    for Convert<Halves<A, B>, Halves<NA, NB>>
where
    Convert<A, NA>: Rule<C, L, SA, TA>,
    Convert<B, NB>: Rule<C, L, SB, TB>,
{
    const TOTAL: bool = Convert::<A, NA>::TOTAL && Convert::<B, NB>::TOTAL;
    const SCREENS: bool = Convert::<A, NA>::SCREENS && Convert::<B, NB>::SCREENS;

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn passes(inputs: &Halves<SA, SB>) -> bool {
        Convert::<A, NA>::passes(&inputs.0) && Convert::<B, NB>::passes(&inputs.1)
    }

    // Not `always`: the optimiser needs a round of its own to take the copies of the halves out.
    #[inline]
    fn sure<K: Knots<L>>(inputs: Halves<SA, SB>) -> Halves<TA, TB> {
        Halves(Convert::<A, NA>::sure::<K>(inputs.0), Convert::<B, NB>::sure::<K>(inputs.1))
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn run<E: Report, K: Knots<L>>(inputs: Halves<SA, SB>) -> Outcome<Halves<TA, TB>, E> {
        let left = match half::<A, Convert<A, NA>, _, _, _, _, E, K>(inputs.0) {
            Outcome::Failed(error) if error.is_complete() => return Outcome::Failed(error),
            left => left,
        };
        let right = half::<A, Convert<B, NB>, _, _, _, _, E, K>(inputs.1).amend(|error| {
            error.locate(&|field, _| match field {
                Field::Slot(slot) => Field::Slot(A::WIDTH + slot),
                named => named,
            })
        });
        left.zip(right).map(|(left, right)| Halves(left, right))
    }
}
