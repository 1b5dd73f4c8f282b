//! Telling types apart, which no bound can do.

use crate::names::key::{Hashed, Identity, Mark};
use crate::typelevel::logic::{Bool, No, PhantomOf, Yes};
use crate::typelevel::symbol::symbols;

/// A shape, or a tuple of them, as a list of hashes.
///
/// The list says as much as a derive can know. It lacks const arguments, and type arguments that need
/// not be castable, so two instances of a generic type may have the same one.
pub trait Identify {
    /// The first hash.
    type Hash: Hashed;
    /// All of them, followed by `Tail`.
    type Id<Tail: Identity>: Identity;
    /// What generic parameters its type has.
    type Parameters: Parameters;
}

/// The generic parameters of a type.
pub trait Parameters {
    /// There are none, in it or in its arguments, so it is `'static`.
    type AreAbsent: Bool;
    /// There are only lifetimes, so its identity is that of no other type.
    type AreKnown: Bool;
    /// Each generic type in its fields has just these for arguments.
    type ArePassedOn: Bool;
}

/// The `Parameters` with these answers.
pub struct Generics<AreAbsent = Yes, AreKnown = Yes, ArePassedOn = Yes>(
    PhantomOf<(AreAbsent, AreKnown, ArePassedOn)>,
);

/// The `Parameters` of a type without the derive.
pub type Unidentified<AreAbsent = No> = Generics<AreAbsent, No, No>;

impl<AreAbsent: Bool, AreKnown: Bool, ArePassedOn: Bool> Parameters
    for Generics<AreAbsent, AreKnown, ArePassedOn>
{
    type AreAbsent = AreAbsent;
    type AreKnown = AreKnown;
    type ArePassedOn = ArePassedOn;
}

macro_rules! tuples {
    () => {
        impl Identify for () {
            type Hash = Mark<symbols::__0>;
            type Id<Tail: Identity> = Tail;
            type Parameters = Unidentified;
        }
    };
    ($first:ident $($rest:ident)*) => {
        impl<$first: Identify, $($rest: Identify),*> Identify for ($first, $($rest,)*) {
            type Hash = $first::Hash;
            type Id<Tail: Identity> = $first::Id<<($($rest,)*) as Identify>::Id<Tail>>;
            type Parameters = Unidentified;
        }
        tuples!($($rest)*);
    };
}

tuples!(A B C D E F G H I J K L);

/// Whether two shapes have one identity.
pub(crate) type AreAlike<One, Other> =
    <<One as Identify>::Id<()> as Identity>::Same<<Other as Identify>::Id<()>>;

/// Implements `Shape` for a wrapper that gives a source another row of the route table, and a table of pairs
/// another key for it.
macro_rules! wrapper_shape {
    ($wrapper:ident reads $reads:ty) => {
        shape!([Inner: Shape] $wrapper<Inner> as Inner::Type, reads $reads, builds to::Never);

        const _: () = {
            use $crate::engine::pairs::{identity::Identify, nesting::Nests};

            use $crate::names::key::{Identity, Mark};

            impl<Fuel, Inner: Nests<Fuel>> Nests<Fuel> for $wrapper<Inner> {
                type Depth = Inner::Depth;
            }

            impl<Inner: Identify> Identify for $wrapper<Inner> {
                type Hash = Inner::Hash;
                type Id<Tail: Identity> = (Mark<<$reads as $crate::typelevel::symbol::Marked>::Mark>, Inner::Id<Tail>);
                type Parameters = Inner::Parameters;
            }
        };
    };
}
pub(crate) use wrapper_shape;
