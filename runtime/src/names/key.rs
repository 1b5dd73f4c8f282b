//! Names as types.
//!
//! A name is a [`Hash`] of six [`Symbol`]s, which decides where it sits in a trie, and as much
//! of its spelling as the hash does not hold, which is only ever unified with another spelling. So
//! two names whose hashes collide are a compile error, never a match.
//!
//! Symbols are types rather than const arguments because the compiler checks each const argument
//! as a body of its own, which would cost more than all the rest of a derive. Hashes and leaves are
//! tuples, which it checks sooner than a struct with as many arguments.

use crate::typelevel::logic::{And, Bool, No, Not, PhantomOf, Yes};
use crate::typelevel::symbol::{Digit, SameSymbol, Symbol, symbols};

/// A name in a trie. `Name` is a type that is called the same, for compile errors to print,
/// or `()`.
pub(crate) type Leaf<Hash, Spelling, Name> = (Hash, Spelling, Name);

/// 36 bits.
pub(crate) type Hash<A, B, C, D, E, F> = (A, B, C, D, E, F);

/// The hash of something that needs no more than a symbol to tell it apart, such as a position.
pub type Mark<S> = Hash<S, symbols::__0, symbols::__0, symbols::__0, symbols::__0, symbols::__0>;

macro_rules! hashed {
    ($($symbol:ident)*) => {
        /// A [`Hash`].
        pub trait Hashed {
            $(
                #[doc = "One of its symbols."]
                type $symbol: Symbol;
            )*
            /// Whether `Other` is the same hash.
            type Same<Other: Hashed>: Bool;
        }

        impl<$($symbol: Symbol),*> Hashed for Hash<$($symbol),*> {
            $(type $symbol = $symbol;)*
            type Same<Other: Hashed> = hashed!(@all $(<$symbol as SameSymbol>::As<Other::$symbol>),*);
        }
    };
    (@all $last:ty) => { $last };
    (@all $first:ty, $($rest:ty),*) => { And<$first, hashed!(@all $($rest),*)> };
}

hashed!(A B C D E F);

/// A depth in a trie.
pub trait Level {
    /// The digit of a hash that decides at this depth.
    type Digit<H: Hashed>: Digit;
    /// The depth below.
    type Next: Level;
}

macro_rules! levels {
    ($($name:ident $symbol:ident $digit:ident $next:ident,)*) => {$(
        #[doc = "A depth in a trie."]
        pub enum $name {}

        impl Level for $name {
            type Digit<H: Hashed> = <H::$symbol as Symbol>::$digit;
            type Next = $next;
        }
    )*};
}

levels! {
    Level0 A Low Level1, Level1 A Middle Level2, Level2 A High Level3,
    Level3 B Low Level4, Level4 B Middle Level5, Level5 B High Level6,
    Level6 C Low Level7, Level7 C Middle Level8, Level8 C High Level9,
    Level9 D Low Level10, Level10 D Middle Level11, Level11 D High Level12,
    Level12 E Low Level13, Level13 E Middle Level14, Level14 E High Level15,
    Level15 F Low Level16, Level16 F Middle Level17, Level17 F High Level17,
}

/// A number below 2^18.
pub struct Index<Low, Middle, High>(PhantomOf<(Low, Middle, High)>);

/// An [`Index`].
pub trait Indexed {
    /// Its value.
    const INDEX: usize;
}

impl<Low: Symbol, Middle: Symbol, High: Symbol> Indexed for Index<Low, Middle, High> {
    const INDEX: usize = Low::VALUE + 64 * Middle::VALUE + 4096 * High::VALUE;
}

/// A list of hashes that identifies a type: `()`, or a hash and the rest in a pair.
pub trait Identity {
    /// Whether it is `()`.
    type IsEmpty: Bool;
    /// Its first hash.
    type First: Hashed;
    /// The others.
    type Rest: Identity;
    /// Whether `Other` is the same list.
    type Same<Other: Identity>: Bool;
}

impl Identity for () {
    type IsEmpty = Yes;
    type First = Mark<symbols::__0>;
    type Rest = ();
    type Same<Other: Identity> = Other::IsEmpty;
}

impl<First: Hashed, Rest: Identity> Identity for (First, Rest) {
    type IsEmpty = No;
    type First = First;
    type Rest = Rest;
    type Same<Other: Identity> =
        And<And<Not<Other::IsEmpty>, First::Same<Other::First>>, Rest::Same<Other::Rest>>;
}
