//! What a derive implements for every type, and the options that apply to any of them.
//!
//! Each trait takes a `Tag`, a private type of the derive's own. That makes the implementation
//! private too, so it may name the private types of a public type's fields.

use core::fmt;

use super::hooks::Hooks;
use crate::engine::prelude::*;
use crate::engine::recursion::Next;
use crate::engine::route::{SourceKind, TargetKind};
use crate::engine::rule::Catching;
use crate::engine::shape::Outline;
use crate::error::OneLine;
use crate::key::{Hashed, Identity};

/// The shape of a type that derives `Castable`.
pub struct Derived<T, Tag, Kind, Read = Open, Build = Open>(Names<(T, Tag, Kind, Read, Build)>);

/// Lets an implementation name a private type in its bounds rather than in its interface.
pub trait Same {
    /// The type itself.
    type As;
}

impl<T> Same for T {
    type As = T;
}

/// The kinds of derived type.
pub mod kind {
    use super::{DerivedKind, from, to};

    macro_rules! kinds {
        ($($kind:ident)*) => {$(
            #[doc = "A kind of derived type."]
            pub enum $kind {}

            impl DerivedKind for $kind {
                type Reads = from::$kind;
                type Builds = to::$kind;
            }
        )*};
    }

    kinds!(Record Transparent Enum Fieldless Union);
}

/// A type in [`kind`].
pub trait DerivedKind {
    /// Its row in the route table.
    type Reads: SourceKind;
    /// Its column.
    type Builds: TargetKind;
}

/// What stands in the way of reading or of building a type.
pub trait Gate {
    /// Its row in the route table.
    type Reads<Kind: SourceKind>: SourceKind;
    /// Its column.
    type Builds<Kind: TargetKind>: TargetKind;
}

/// Nothing.
pub enum Open {}
/// `target_only` for reading, `source_only` for building.
pub enum Closed {}
/// `by_ref` for reading, `validate` for building.
pub enum Guarded {}

macro_rules! gates {
    ($($gate:ident: $reads:ty, $builds:ty;)*) => {$(
        impl Gate for $gate {
            type Reads<Kind: SourceKind> = $reads;
            type Builds<Kind: TargetKind> = $builds;
        }
    )*};
}

gates! {
    Open: Kind, Kind;
    Closed: from::Closed, to::Closed;
    Guarded: from::ByRef, to::Validated;
}

impl<T, Tag, Kind: DerivedKind, Read: Gate, Build: Gate> Shape
    for Derived<T, Tag, Kind, Read, Build>
{
    type Type = T;
    type Reads = Read::Reads<Kind::Reads>;
    type Builds = Build::Builds<Kind::Builds>;
}

/// A derived type among the others.
pub trait Linked<Tag>: Sized {
    /// Its `Ties`. They are one type because each costs the user's compiler time.
    type Ties;

    /// Adds what it can do beyond the rules.
    fn add_hooks(none: Hooks<Self>) -> Hooks<Self>;
}

/// What identifies a derived type, and what it holds.
pub trait Ties {
    /// A hash of its declaration.
    type Hash: Hashed;
    /// The shapes of its type arguments, as nested tuples.
    type Arguments;
    /// The shapes of its fields that may hold derived types, as nested tuples.
    type Links;
}

impl<Hash: Hashed, Arguments, Links> Ties for (Hash, Arguments, Links) {
    type Hash = Hash;
    type Arguments = Arguments;
    type Links = Links;
}

type Arguments<T, Tag> = <<T as Linked<Tag>>::Ties as Ties>::Arguments;
type Links<T, Tag> = <<T as Linked<Tag>>::Ties as Ties>::Links;

impl<T: Linked<Tag>, Tag, Kind, Read, Build> Outline<()> for Derived<T, Tag, Kind, Read, Build>
where
    T::Ties: Ties,
    Arguments<T, Tag>: Outline<()>,
{
    type Deep = Yes;
    type Inert = No;
    type Id<Tail: Identity> =
        (<T::Ties as Ties>::Hash, <Arguments<T, Tag> as Outline<()>>::Id<Tail>);
}

impl<T: Linked<Tag>, Tag, Kind, Read, Build, Fuel> Outline<Next<Fuel>>
    for Derived<T, Tag, Kind, Read, Build>
where
    T::Ties: Ties,
    Links<T, Tag>: Outline<Fuel>,
{
    type Deep = <Links<T, Tag> as Outline<Fuel>>::Deep;
    type Inert = <Links<T, Tag> as Outline<Fuel>>::Inert;
    type Id<Tail: Identity> = Tail;
}

/// One of the links of a type that has options for which a cast to itself is more than a move.
pub enum Altered {}

impl<Fuel> Outline<Fuel> for Altered {
    type Deep = No;
    type Inert = No;
    type Id<Tail: Identity> = Tail;
}

/// The `validate` option.
pub trait Validates<Tag> {
    /// Calls the user's function.
    fn validate<E: Report>(&self) -> Outcome<(), E>;
}

/// Runs a type's `validate` on a value that has been built.
#[inline]
pub fn validated<T: Validates<Tag>, Tag, E: Report>(built: Outcome<T, E>) -> Outcome<T, E> {
    let value = attempt!(built);
    value.validate().map(|()| value)
}

/// The result of a user's function.
#[inline]
pub fn verdict<T, E: Report>(result: Result<T, impl fmt::Display>) -> Outcome<T, E> {
    match result {
        Ok(value) => Outcome::Done(value),
        Err(reason) => Outcome::fail(|| {
            CastError::new(FailureKind::Rejected, format_args!("{}", OneLine(&reason)))
        }),
    }
}

impl<C: Context, L: Loops, S, T: Validates<Tag>, F: Shape, Tag, Kind: DerivedKind, Read: Gate>
    Rule<C, L, S, T> for Via<strategy::Validate, F, Derived<T, Tag, Kind, Read, Guarded>>
where
    No: Permitted<C, F::Type, T, why::Checked>,
    Route<F, Derived<T, Tag, Kind, Read>>: Rule<Catching<C, Yes>, L, S, T>,
{
    #[inline]
    fn run<E: Report, K: Knots<L>>(source: S) -> Outcome<T, E> {
        validated(Route::<F, Derived<T, Tag, Kind, Read>>::run::<E, K>(source))
    }
}

choose! {
    [D, Tag, Kind: DerivedKind, Build: Gate, G: Shape] Via<strategy::RequireRef, Derived<D, Tag, Kind, Guarded, Build>, G> => If<
        S::Borrowed,
        Route<Derived<D, Tag, Kind, Open, Build>, G>,
        Via<strategy::Refuse<why::ByRef>, Derived<D, Tag, Kind>, G>,
    > where [S: Ownership<D>];
}
