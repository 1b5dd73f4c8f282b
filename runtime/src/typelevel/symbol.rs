//! Numbers as types, which a proof can compare.

use super::logic::{And, Bool, No, Yes};

/// One base-4 digit of a hash: the child that a fork of a trie takes.
pub trait Digit {
    /// Its value.
    const VALUE: usize;
    /// The one of four booleans at this digit's position.
    type Choose<A: Bool, B: Bool, C: Bool, D: Bool>: Bool;
    /// Whether `Other` is the same digit.
    type Same<Other: Digit>: Bool;
    /// A fork with `X` at this digit's position and nothing elsewhere.
    type Place<X>;

    /// Makes that fork.
    fn place<X>(x: X) -> Self::Place<X>;
}

macro_rules! digits {
    ($($name:ident = $value:literal, $chosen:ident, <$($same:ty),*>, $place:ty, |$x:ident| $placed:expr;)*) => {$(
        #[doc = concat!("The digit ", $value, ".")]
        pub enum $name {}

        impl Digit for $name {
            const VALUE: usize = $value;
            type Choose<A: Bool, B: Bool, C: Bool, D: Bool> = $chosen;
            type Same<Other: Digit> = Other::Choose<$($same),*>;
            type Place<X> = $place;

            #[inline]
            fn place<X>($x: X) -> $place {
                $placed
            }
        }
    )*};
}

digits! {
    D0 = 0, A, <Yes, No, No, No>, (X, (), (), ()), |x| (x, (), (), ());
    D1 = 1, B, <No, Yes, No, No>, ((), X, (), ()), |x| ((), x, (), ());
    D2 = 2, C, <No, No, Yes, No>, ((), (), X, ()), |x| ((), (), x, ());
    D3 = 3, D, <No, No, No, Yes>, ((), (), (), X), |x| ((), (), (), x);
}

/// Three digits.
pub trait Symbol {
    /// The first.
    type Low: Digit;
    /// The second.
    type Middle: Digit;
    /// The third.
    type High: Digit;
    /// Their value.
    const VALUE: usize = Self::Low::VALUE + 4 * Self::Middle::VALUE + 16 * Self::High::VALUE;
}

type SameDigit<A, B> = <A as Digit>::Same<B>;

/// Compares symbols. A trait of its own, so that the compiler remembers each answer.
pub trait SameSymbol: Symbol {
    /// Whether `Other` is the same symbol.
    type As<Other: Symbol>: Bool;
}

impl<S: Symbol> SameSymbol for S {
    type As<Other: Symbol> = And<
        SameDigit<S::Low, Other::Low>,
        And<SameDigit<S::Middle, Other::Middle>, SameDigit<S::High, Other::High>>,
    >;
}

macro_rules! symbols {
    ($($name:ident: $low:ident $middle:ident $high:ident,)*) => {
        /// The 64 symbols, for generated code to import.
        pub mod symbols {
            $(
                #[doc = "A symbol."]
                pub enum $name {}
            )*
        }

        $(impl Symbol for symbols::$name {
            type Low = $low;
            type Middle = $middle;
            type High = $high;
        })*
    };
}

symbols! {
    __0: D0 D0 D0, __1: D1 D0 D0, __2: D2 D0 D0, __3: D3 D0 D0,
    __4: D0 D1 D0, __5: D1 D1 D0, __6: D2 D1 D0, __7: D3 D1 D0,
    __8: D0 D2 D0, __9: D1 D2 D0, __10: D2 D2 D0, __11: D3 D2 D0,
    __12: D0 D3 D0, __13: D1 D3 D0, __14: D2 D3 D0, __15: D3 D3 D0,
    __16: D0 D0 D1, __17: D1 D0 D1, __18: D2 D0 D1, __19: D3 D0 D1,
    __20: D0 D1 D1, __21: D1 D1 D1, __22: D2 D1 D1, __23: D3 D1 D1,
    __24: D0 D2 D1, __25: D1 D2 D1, __26: D2 D2 D1, __27: D3 D2 D1,
    __28: D0 D3 D1, __29: D1 D3 D1, __30: D2 D3 D1, __31: D3 D3 D1,
    __32: D0 D0 D2, __33: D1 D0 D2, __34: D2 D0 D2, __35: D3 D0 D2,
    __36: D0 D1 D2, __37: D1 D1 D2, __38: D2 D1 D2, __39: D3 D1 D2,
    __40: D0 D2 D2, __41: D1 D2 D2, __42: D2 D2 D2, __43: D3 D2 D2,
    __44: D0 D3 D2, __45: D1 D3 D2, __46: D2 D3 D2, __47: D3 D3 D2,
    __48: D0 D0 D3, __49: D1 D0 D3, __50: D2 D0 D3, __51: D3 D0 D3,
    __52: D0 D1 D3, __53: D1 D1 D3, __54: D2 D1 D3, __55: D3 D1 D3,
    __56: D0 D2 D3, __57: D1 D2 D3, __58: D2 D2 D3, __59: D3 D2 D3,
    __60: D0 D3 D3, __61: D1 D3 D3, __62: D2 D3 D3, __63: D3 D3 D3,
}

/// A member of a family of types, which a symbol tells from the other members.
pub trait Marked {
    /// That symbol.
    type Mark: Symbol;
}

/// Whether two members of one family are the same type.
pub(crate) type SameMark<One, Other> =
    <<One as Marked>::Mark as SameSymbol>::As<<Other as Marked>::Mark>;

/// Implements [`Marked`] for a whole family.
///
/// A proof tells types apart by their marks, so two members with one mark would convert alike. No mark is written by hand.
macro_rules! marks {
    ($($(#[$gate:meta])* $member:ty,)*) => {
        $crate::typelevel::symbol::marks!(@next [
            __0 __1 __2 __3 __4 __5 __6 __7 __8 __9 __10 __11 __12 __13 __14 __15 __16 __17 __18 __19 __20 __21
            __22 __23 __24 __25 __26 __27 __28 __29 __30 __31 __32 __33 __34 __35 __36 __37 __38 __39 __40 __41 __42
            __43 __44 __45 __46 __47 __48 __49 __50 __51 __52 __53 __54 __55 __56 __57 __58 __59 __60 __61 __62 __63
        ] $([$(#[$gate])* $member])*);
    };
    (@next $unused:tt) => {};
    (@next [$mark:ident $($later:ident)*] [$(#[$gate:meta])* $member:ty] $($others:tt)*) => {
        $(#[$gate])*
        impl $crate::typelevel::symbol::Marked for $member {
            type Mark = $crate::typelevel::symbol::symbols::$mark;
        }
        $crate::typelevel::symbol::marks!(@next [$($later)*] $($others)*);
    };
}
pub(crate) use marks;
