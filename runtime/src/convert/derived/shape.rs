//! What a derive implements for every type, and the options that apply to any of them.
//!
//! Each trait takes a `Tag`, a private type of the derive's own. That makes the implementation
//! private too, so it may name the private types of a public type's fields.

use core::fmt;

use super::hooks::Hooks;
use crate::engine::pairs::identity::Parameters;
use crate::engine::pairs::nesting::{Altered, Deep, Depth, Full, Inert, More, Nests, Within};
use crate::engine::prelude::*;
use crate::engine::route::{SourceKind, TargetKind};
use crate::error::OneLine;
use crate::names::key::{Hashed, Identity};

/// The shape of a type that derives `Castable`.
pub struct Derived<T, Tag, Kind, Read = Open, Build = Open>(PhantomOf<(T, Tag, Kind, Read, Build)>);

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
    /// Whether it lets a value be read that is `Borrowed` or not.
    type Lets<Borrowed: Bool>: Bool;
}

/// Nothing.
pub enum Open {}
/// `target_only` for reading, `source_only` for building.
pub enum Closed {}
/// `by_ref` for reading, `validate` for building.
pub enum Guarded {}

macro_rules! gates {
    ($($gate:ident: $reads:ty, $builds:ty, $lets:ty;)*) => {$(
        impl Gate for $gate {
            type Reads<Kind: SourceKind> = $reads;
            type Builds<Kind: TargetKind> = $builds;
            type Lets<Borrowed: Bool> = $lets;
        }
    )*};
}

gates! {
    Open: Kind, Kind, Yes;
    Closed: from::Closed, to::Closed, No;
    Guarded: from::ByRef, to::Validated, Borrowed;
}

impl<T, Tag, Kind: DerivedKind, Read: Gate, Build: Gate> Shape
    for Derived<T, Tag, Kind, Read, Build>
{
    type Type = T;
    type Reads = Read::Reads<Kind::Reads>;
    type Builds = Build::Builds<Kind::Builds>;
    const HIDES: bool = !Read::Lets::<Yes>::VALUE;
    routes!();
}

/// The shape of a derived type.
pub trait Gated: Shape {
    /// The shape with no gates.
    type Bare: Shape;
    /// Whether its gates let a value be read that is `Borrowed` or not.
    type Lets<Borrowed: Bool>: Bool;
}

impl<T, Tag, Kind: DerivedKind, Read: Gate, Build: Gate> Gated
    for Derived<T, Tag, Kind, Read, Build>
{
    type Bare = Derived<T, Tag, Kind>;
    type Lets<Borrowed: Bool> = Read::Lets<Borrowed>;
}

/// A derived type among the others.
pub trait Linked<Tag>: Sized {
    /// A hash of its declaration, the shapes of its type arguments as nested tuples, and its `Parameters`.
    type Identity;
    /// The shapes of its fields that may hold derived types, as nested tuples.
    type Links;
    /// How deep they nest: a `Depth`, a [`Measured`], or `()` if the type is generic.
    type Depth;

    /// Adds what it can do beyond the rules.
    fn add_hooks(none: Hooks<Self>) -> Hooks<Self>;
}

/// The parts of [`Linked::Identity`], which are one type because each costs the user's compiler time.
pub trait Declaration {
    /// The first.
    type Hash: Hashed;
    /// The second.
    type Arguments: Identify;
    /// The third.
    type Parameters: Parameters;
}

impl<Hash: Hashed, Arguments: Identify, Generics: Parameters> Declaration
    for (Hash, Arguments, Generics)
{
    type Hash = Hash;
    type Arguments = Arguments;
    type Parameters = Generics;
}

impl<T: Linked<Tag, Identity: Declaration>, Tag, Kind, Read, Build> Identify
    for Derived<T, Tag, Kind, Read, Build>
{
    type Hash = <T::Identity as Declaration>::Hash;
    type Id<Tail: Identity> =
        (Self::Hash, <<T::Identity as Declaration>::Arguments as Identify>::Id<Tail>);
    type Parameters = <T::Identity as Declaration>::Parameters;
}

/// The number of a type's depth. The compiler remembers a constant, but would work a type
/// out again for each field that has it.
pub struct Measured<const NUMBER: u8>;

/// The number for the [`Measured`] of `T`.
pub const fn measure<T: Linked<Tag, Links: Nests<Within>>, Tag>() -> u8 {
    <T::Links as Nests<Within>>::Depth::NUMBER
}

/// A [`Linked::Depth`] of `T`.
pub trait Measure<T, Tag> {
    /// The depth.
    type Depth: Depth;
}

impl<T: Linked<Tag, Links: Nests<Within>>, Tag> Measure<T, Tag> for () {
    type Depth = <T::Links as Nests<Within>>::Depth;
}

macro_rules! measured {
    ($($depth:ty)*) => {$(
        impl<T, Tag> Measure<T, Tag> for Measured<{ <$depth>::NUMBER }> {
            type Depth = $depth;
        }

        impl<T, Tag> Measure<T, Tag> for $depth {
            type Depth = $depth;
        }
    )*};
}

measured!(Inert Altered Deep);

impl<T: Linked<Tag, Depth: Measure<T, Tag>>, Tag, Kind, Read, Build, Dynamic> Nests<Full<Dynamic>>
    for Derived<T, Tag, Kind, Read, Build>
{
    type Depth = <T::Depth as Measure<T, Tag>>::Depth;
}

impl<T: Linked<Tag, Links: Nests<Fuel>>, Tag, Kind, Read, Build, Fuel> Nests<More<Fuel>>
    for Derived<T, Tag, Kind, Read, Build>
{
    type Depth = <T::Links as Nests<Fuel>>::Depth;
}

/// A fieldless enum holds no derived type, so it is no level of nesting.
impl<T: Linked<Tag, Depth: Measure<T, Tag>>, Tag, Read, Build> Nests<()>
    for Derived<T, Tag, kind::Fieldless, Read, Build>
{
    type Depth = <T::Depth as Measure<T, Tag>>::Depth;
}

macro_rules! levels {
    ($($kind:ident)*) => {$(
        impl<T, Tag, Read, Build> Nests<()> for Derived<T, Tag, kind::$kind, Read, Build> {
            type Depth = Deep;
        }
    )*};
}

levels!(Record Transparent Enum Union);

/// The `validate` option.
pub trait Validates<Tag> {
    /// Calls the user's function.
    fn validate<Errors: Report>(&self) -> Outcome<(), Errors>;
}

/// Runs a type's `validate` on a value that has been built.
#[inline]
pub fn validated<T: Validates<Tag>, Tag, Errors: Report>(
    built: Outcome<T, Errors>,
) -> Outcome<T, Errors> {
    let value = attempt!(built);
    value.validate().map(|()| value)
}

/// The result of a user's function.
#[inline]
pub fn verdict<T, Errors: Report>(result: Result<T, impl fmt::Display>) -> Outcome<T, Errors> {
    fn refusal<Reason: fmt::Display>(reason: &Reason) -> CastError {
        CastError::nested::<Reason>(reason)
            .unwrap_or_else(|| failure!(Rejected, "{}", OneLine(reason)))
    }
    match result {
        Ok(value) => Outcome::Done(value),
        Err(reason) => Outcome::fail(|| refusal(&reason)),
    }
}

rule! {
    impl[Ctx: Context, Src, T: Validates<Tag>, SrcShape: Shape, Tag, Kind: DerivedKind, Read: Gate]
        Rule<Ctx, Src, T>
        for Via<strategy::Validate, SrcShape, Derived<T, Tag, Kind, Read, Guarded>>
    where [No: Permitted<Ctx, SrcShape::Type, T, why::Checked>] {
        use convert = Route<SrcShape, Derived<T, Tag, Kind, Read>> as Rule<Failing<Ctx>, Src, T>;

        #[inline]
        fn run(source) {
            validated(convert(source))
        }
    }
}

choose! {
    [D, Tag, Kind: DerivedKind, Build: Gate, DstShape: Shape] Via<strategy::RequireRef, Derived<D, Tag, Kind, Guarded, Build>, DstShape> => If<
        Src::Borrowed,
        RouteFrom<Derived<D, Tag, Kind, Open, Build>, DstShape>,
        Via<strategy::Refuse<why::ByRef>, Derived<D, Tag, Kind>, DstShape>,
    > where [Src: Ownership<D>];
}
