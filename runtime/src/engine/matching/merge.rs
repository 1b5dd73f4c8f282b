//! Making one trie of two, for a source with a flattened field.

use super::trie::Opened;
use crate::engine::blame::{Demand, why};
use crate::engine::site::{Here, Top};
use crate::names::key::{Hashed, Leaf, Level};
use crate::typelevel::logic::{If, No, PhantomOf};
use crate::typelevel::symbol::Digit;
use crate::typelevel::tree::Fork;

/// One trie with the keys of this one and of `OtherKeys`.
pub trait Merge<At, Values, OtherKeys, OtherValues> {
    /// Its keys.
    type Keys;
    /// Its values.
    type Values;

    /// Moves the values.
    fn merge(values: Values, others: OtherValues) -> Self::Values;
}

impl<At, Keys, Values> Merge<At, (), Keys, Values> for () {
    type Keys = Keys;
    type Values = Values;

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn merge((): (), others: Values) -> Values {
        others
    }
}

macro_rules! with_nothing {
    ($([$($generics:ident)*] $keys:ty;)*) => {$(
        impl<At, V, $($generics),*> Merge<At, V, (), ()> for $keys {
            type Keys = Self;
            type Values = V;

            #[cfg_attr(not(debug_assertions), inline(always))]
            fn merge(values: V, (): ()) -> V {
                values
            }
        }
    )*};
}

with_nothing! {
    [H Spelling Name] Leaf<H, Spelling, Name>;
    [A B C D] (A, B, C, D);
}

impl<At: Level, A, B, C, D, Own: Fork, Keys: Fork, Others: Fork> Merge<At, Own, Keys, Others>
    for (A, B, C, D)
where
    A: Merge<At::Next, Own::A, Keys::A, Others::A>,
    B: Merge<At::Next, Own::B, Keys::B, Others::B>,
    C: Merge<At::Next, Own::C, Keys::C, Others::C>,
    D: Merge<At::Next, Own::D, Keys::D, Others::D>,
{
    type Keys = (A::Keys, B::Keys, C::Keys, D::Keys);
    type Values = (A::Values, B::Values, C::Values, D::Values);

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn merge(own: Own, others: Others) -> Self::Values {
        let (own, others) = (own.children(), others.children());
        (
            A::merge(own.0, others.0),
            B::merge(own.1, others.1),
            C::merge(own.2, others.2),
            D::merge(own.3, others.3),
        )
    }
}

/// Stands for a leaf that has met its namesake, and would be opened for ever.
pub struct Clash<Name>(PhantomOf<Name>);

impl<At, V, Keys, W, Name> Merge<At, V, Keys, W> for Clash<Name>
where
    No: Demand<why::Twice<Name>, Here<Top>, Name, ()>,
{
    type Keys = Keys;
    type Values = W;

    fn merge(_: V, others: W) -> W {
        others
    }
}

/// A leaf meets something that is not empty, and is opened into a fork.
macro_rules! opening {
    ($([$($generics:tt)*] $own:ty, $other:ty => $open:ty, $open_values:ty, $other_open:ty, $other_values:ty, |$v:ident, $w:ident| $both:expr;)*) => {$(
        impl<At: Level, V, W, H: Hashed, Spelling, Name, $($generics)*> Merge<At, V, $other, W> for $own
        where
            $open: Merge<At, $open_values, $other_open, $other_values>,
        {
            type Keys = <$open as Merge<At, $open_values, $other_open, $other_values>>::Keys;
            type Values = <$open as Merge<At, $open_values, $other_open, $other_values>>::Values;

            #[cfg_attr(not(debug_assertions), inline(always))]
            fn merge($v: V, $w: W) -> <Self as Merge<At, V, $other, W>>::Values {
                let (own, others) = $both;
                <$open as Merge<At, $open_values, $other_open, $other_values>>::merge(own, others)
            }
        }
    )*};
}

opening! {
    [A, B, C, D] (A, B, C, D), Leaf<H, Spelling, Name>
        => Self, V, Opened<At, H, Leaf<H, Spelling, Name>>, Opened<At, H, W>,
        |own, other| (own, At::Digit::<H>::place(other));
    [A, B, C, D] Leaf<H, Spelling, Name>, (A, B, C, D)
        => Opened<At, H, Self>, Opened<At, H, V>, (A, B, C, D), W,
        |own, others| (At::Digit::<H>::place(own), others);
    [OtherH: Hashed, OtherSpelling, Other] Leaf<H, Spelling, Name>, Leaf<OtherH, OtherSpelling, Other>
        => If<H::Same<OtherH>, Clash<Name>, Opened<At, H, Self>>, Opened<At, H, V>, Leaf<OtherH, OtherSpelling, Other>, W,
        |own, other| (At::Digit::<H>::place(own), other);
}
