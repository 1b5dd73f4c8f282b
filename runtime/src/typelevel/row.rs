//! The fields of a record in declaration order.
//!
//! A row is a tuple of up to 16 elements, or two rows in a [`Halves`]. Rows of shapes, of names and
//! of values for one record all nest alike.

use crate::typelevel::logic::{And, Bool};
use crate::typelevel::symbol::{SameSymbol, Symbol, symbols};

/// A row too long for a tuple.
pub struct Halves<Left, Right>(pub Left, pub Right);

/// A [`Halves`], for an implementation that need not name each half.
pub trait Halved {
    /// The left half.
    type Left;
    /// The right half.
    type Right;
}

impl<Left, Right> Halved for Halves<Left, Right> {
    type Left = Left;
    type Right = Right;
}

/// The left half of a row.
pub(crate) type LeftOf<Row> = <Row as Halved>::Left;
/// The right half of a row.
pub(crate) type RightOf<Row> = <Row as Halved>::Right;

/// A row of anything, as the pattern for rows whose elements all have one type.
pub trait Pattern {
    /// The number of elements.
    const WIDTH: usize;
    /// The row of as many `X`s.
    type Of<X>;
    /// The row of a `&mut` to each element.
    type Mut<'a>
    where
        Self: 'a;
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
    /// Exchanges the elements of two rows.
    fn swap<'a>(one: Self::Mut<'a>, other: Self::Mut<'a>)
    where
        Self: 'a;

    /// Takes it apart, in order.
    fn drain<X>(row: Self::Of<X>, take: &mut impl FnMut(X));
}

type HasArity<Row, Arity> = <Arity as SameSymbol>::As<<Row as Pattern>::Arity>;

/// Calls `$each` for every length of tuple, with a symbol for the length and for each element its place in
/// a tree of needs, its index, and names for types.
macro_rules! for_each_length {
    ($each:ident) => {
        for_each_length! {
            $each []
            __1 [A A 0 F0 V0 G0 N0 T0 X0]
            __2 [A B 1 F1 V1 G1 N1 T1 X1]
            __3 [A C 2 F2 V2 G2 N2 T2 X2]
            __4 [A D 3 F3 V3 G3 N3 T3 X3]
            __5 [B A 4 F4 V4 G4 N4 T4 X4]
            __6 [B B 5 F5 V5 G5 N5 T5 X5]
            __7 [B C 6 F6 V6 G6 N6 T6 X6]
            __8 [B D 7 F7 V7 G7 N7 T7 X7]
            __9 [C A 8 F8 V8 G8 N8 T8 X8]
            __10 [C B 9 F9 V9 G9 N9 T9 X9]
            __11 [C C 10 F10 V10 G10 N10 T10 X10]
            __12 [C D 11 F11 V11 G11 N11 T11 X11]
            __13 [D A 12 F12 V12 G12 N12 T12 X12]
            __14 [D B 13 F13 V13 G13 N13 T13 X13]
            __15 [D C 14 F14 V14 G14 N14 T14 X14]
            __16 [D D 15 F15 V15 G15 N15 T15 X15]
        }
    };
    ($each:ident $done:tt) => {};
    ($each:ident [$($done:tt)*] $arity:ident $next:tt $($rest:tt)*) => {
        $each!($arity $($done)* $next);
        for_each_length!($each [$($done)* $next] $($rest)*);
    };
}
pub(crate) use for_each_length;

macro_rules! rows {
    ($arity:ident $([$group:ident $place:ident $index:tt $Element:ident $Src:ident $Other:ident $Name:ident $Dst:ident $Seen:ident])*) => {
        impl<$($Element),*> Pattern for ($($Element,)*) {
            const WIDTH: usize = [$($index),*].len();
            type Of<X> = ($(rows!(@same $Element X),)*);
            type Mut<'a> = ($(&'a mut $Element,)*) where Self: 'a;
            type Arity = symbols::$arity;
            type First = F0;
            type Left = ();
            type Right = ();
            type AsWide<Other: Pattern> = HasArity<Other, symbols::$arity>;

            #[cfg_attr(not(debug_assertions), inline(always))]
            fn fill<X>(next: &mut impl FnMut() -> X) -> Self::Of<X> {
                ($(rows!(@same $Element next()),)*)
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

            fn swap<'a>(one: Self::Mut<'a>, other: Self::Mut<'a>) where Self: 'a {
                $(core::mem::swap(one.$index, other.$index);)*
            }
        }
    };
    (@same $ignored:ident $($same:tt)*) => { $($same)* };
}

for_each_length!(rows);

impl Pattern for () {
    const WIDTH: usize = 0;
    type Of<X> = ();
    type Mut<'a> = ();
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

    fn swap<'a>((): (), (): ())
    where
        Self: 'a,
    {
    }
}

impl<A: Pattern, B: Pattern> Pattern for Halves<A, B> {
    const WIDTH: usize = A::WIDTH + B::WIDTH;
    type Of<X> = Halves<A::Of<X>, B::Of<X>>;
    type Mut<'a>
        = Halves<A::Mut<'a>, B::Mut<'a>>
    where
        Self: 'a;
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

    fn swap<'a>(one: Self::Mut<'a>, other: Self::Mut<'a>)
    where
        Self: 'a,
    {
        A::swap(one.0, other.0);
        B::swap(one.1, other.1);
    }
}
