//! Looking at the fields of a struct with no reference in any type.
//!
//! A row of references would do the same. But the compiler remembers no proof that has a lifetime in it, so every cast
//! that has such a row anywhere inside would be proved several times.

use crate::typelevel::logic::PhantomOf;
use crate::typelevel::row::{Halves, Pattern, for_each_length};

type Test<Value> = fn(&Value) -> bool;

/// Applies a test to one field of an `Owner`.
pub struct Lens<Owner, Value>(fn(&mut Owner, Test<Value>) -> bool);

/// A `Value`, or a [`Lens`] on one in an `Owner`.
pub trait Testable<Owner, Value> {
    /// Applies a test to it.
    fn test(&self, owner: &mut Owner, test: Test<Value>) -> bool;
}

impl<Owner, Value> Testable<Owner, Value> for Value {
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn test(&self, _: &mut Owner, test: Test<Value>) -> bool {
        test(self)
    }
}

impl<Owner, Value> Testable<Owner, Value> for Lens<Owner, Value> {
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn test(&self, owner: &mut Owner, test: Test<Value>) -> bool {
        self.0(owner, test)
    }
}

/// The way from an `Owner` to the row `Values` among its fields.
pub trait Locates<Owner, Values: Pattern> {
    /// Borrows that row.
    fn places<'a>(owner: &'a mut Owner) -> Values::Mut<'a>
    where
        Self: 'a,
        Values: 'a;
}

/// The way to the left half of a row, or to the right.
pub struct ToHalf<Way, Left, Right, const IS_RIGHT: bool>(PhantomOf<(Way, Left, Right)>);

macro_rules! halves {
    ($($half:ident, $is_right:literal, $index:tt;)*) => {$(
        impl<Owner, Way: Locates<Owner, Halves<Left, Right>>, Left: Pattern, Right: Pattern>
            Locates<Owner, $half> for ToHalf<Way, Left, Right, $is_right>
        {
            #[cfg_attr(not(debug_assertions), inline(always))]
            fn places<'a>(owner: &'a mut Owner) -> $half::Mut<'a> where Self: 'a, $half: 'a {
                Way::places(owner).$index
            }
        }
    )*};
}

halves! {
    Left, false, 0;
    Right, true, 1;
}

/// A row of fields of an `Owner`.
pub trait Lenses<Owner>: Pattern + Sized {
    /// The row of a [`Lens`] on each.
    type Row;

    /// Makes it.
    fn lenses<Way: Locates<Owner, Self>>() -> Self::Row;
}

macro_rules! tuples {
    ($arity:ident $([$group:ident $place:ident $index:tt $SrcShape:ident $Value:ident $DstShape:ident $Name:ident $Dst:ident $Seen:ident])*) => {
        #[allow(clippy::unused_unit)]
        impl<Owner, $($Value),*> Lenses<Owner> for ($($Value,)*) {
            type Row = ($(Lens<Owner, $Value>,)*);

            #[cfg_attr(not(debug_assertions), inline(always))]
            fn lenses<Way: Locates<Owner, Self>>() -> Self::Row {
                ($(Lens(|owner, test| test(Way::places(owner).$index)),)*)
            }
        }
    };
}

tuples!(__0);
for_each_length!(tuples);

impl<Owner, Left: Lenses<Owner>, Right: Lenses<Owner>> Lenses<Owner> for Halves<Left, Right> {
    type Row = Halves<Left::Row, Right::Row>;

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn lenses<Way: Locates<Owner, Self>>() -> Self::Row {
        Halves(
            Left::lenses::<ToHalf<Way, Left, Right, false>>(),
            Right::lenses::<ToHalf<Way, Left, Right, true>>(),
        )
    }
}
