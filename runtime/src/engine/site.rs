//! Where in the user's types a proof has got to.
//!
//! Only the second attempt at a cast that does not compile tracks this. The first is [`Silent`],
//! so that all fields of the same types share one proof and one function.

use super::blame::why;
use crate::typelevel::logic::{Bool, No, PhantomOf, Yes};

/// The part of a context that says where a rule applies.
pub trait Site {
    /// Whether it is [`Tracked`].
    type Tracks: Bool;
    /// [`Silent`], or [`Here`].
    type Place;
    /// The complaint to make if the source lacks the current field.
    type Missing;
    /// At the start of a pair of records.
    type Enter<Source, Owner>: Site;
    /// As [`Site::Enter`], with a [`Spare`](super::matching::spare::Spare) for the fields of the source.
    type Match<Source, Owner, Spare>: Site;
    /// At the start of a record that a literal builds.
    type InLiteral<Owner, Spare>: Site;
    /// At the start of a flattened record, which has the same source.
    type Within<Owner>: Site;
    /// At a field of the current record.
    type At<Name: FieldName>: Site;
    /// At a variant.
    type InVariant<Name, Owner>: Site;
}

/// Tracks nothing.
pub enum Silent {}

impl Site for Silent {
    type Tracks = No;
    type Place = Self;
    type Missing = ();
    type Enter<Source, Owner> = Self;
    type Match<Source, Owner, Spare> = Self;
    type InLiteral<Owner, Spare> = Self;
    type Within<Owner> = Self;
    type At<Name: FieldName> = Self;
    type InVariant<Name, Owner> = Self;
}

/// Tracks the innermost named place, and the innermost pair of records.
pub struct Tracked<Place = Top, Source = Literal, Owner = (), Missing = ()>(
    PhantomOf<(Place, Source, Owner, Missing)>,
);

impl<P, S: Supplier, O, M> Site for Tracked<P, S, O, M> {
    type Tracks = Yes;
    type Place = Here<P>;
    type Missing = M;
    type Enter<Source, Owner> = Tracked<P, Typed<Source>, Owner>;
    type Match<Source, Owner, Spare> = Tracked<P, Typed<Source, Spare>, Owner>;
    type InLiteral<Owner, Spare> = Tracked<P, Literal<Spare>, Owner>;
    type Within<Owner> = Tracked<P, S, Owner>;
    type At<Name: FieldName> = Tracked<Name::Place<P, O>, S, O, Name::Missing<S, O>>;
    type InVariant<Name, Owner> = Tracked<InVariant<Name, Owner>>;
}

/// What the fields of a record come from.
pub trait Supplier {
    /// The complaint if it lacks a field.
    type LacksField<Name, Owner>;
    /// The complaint if it lacks the field that a closure's parameter names.
    type LacksInput<Name, Owner>;
    /// The complaint if it lacks a position.
    type LacksPosition<Owner>;
}

/// A value of this type.
pub struct Typed<Source, Spare = ()>(PhantomOf<(Source, Spare)>);
/// A record literal.
pub struct Literal<Spare = ()>(PhantomOf<Spare>);

impl<Source, Spare> Supplier for Typed<Source, Spare> {
    type LacksField<Name, Owner> = why::Beside<why::NoField<Source, Name, Owner, ()>, Spare>;
    type LacksInput<Name, Owner> = why::Beside<why::NoInput<Source, Name, Owner, ()>, Spare>;
    type LacksPosition<Owner> = why::TooShort<Source, Owner>;
}

impl<Spare> Supplier for Literal<Spare> {
    type LacksField<Name, Owner> = why::Beside<why::NotWritten<Name, Owner, ()>, Spare>;
    type LacksInput<Name, Owner> = Self::LacksField<Name, Owner>;
    type LacksPosition<Owner> = why::TooShort<(), Owner>;
}

/// A place that is known.
pub struct Here<Place>(PhantomOf<Place>);
/// The operands of the cast.
pub enum Top {}
/// A field.
pub struct InField<Name, Owner>(PhantomOf<(Name, Owner)>);
/// A variant's payload.
pub struct InVariant<Name, Owner>(PhantomOf<(Name, Owner)>);

/// What a field is called: [`Unnamed`], or its declared name and, if it differs, the one that it asks for.
pub trait FieldName {
    /// The name that it goes by.
    type Wanted;
    /// The place of the field, given that of its record.
    type Place<Outer, Owner>;
    /// The complaint to make if `Source` lacks it.
    type Missing<Source: Supplier, Owner>;
}

impl<Declared> FieldName for (Declared,) {
    type Wanted = Declared;
    type Place<Outer, Owner> = InField<Declared, Owner>;
    type Missing<Source: Supplier, Owner> = Source::LacksField<Declared, Owner>;
}

impl<Declared, Wanted> FieldName for (Declared, Wanted) {
    type Wanted = Wanted;
    type Place<Outer, Owner> = InField<Declared, Owner>;
    type Missing<Source: Supplier, Owner> = Source::LacksField<Wanted, Owner>;
}

/// The parameter of a closure that computes the field `Declared`.
impl<Declared, Wanted> FieldName for (Declared, Wanted, ()) {
    type Wanted = Wanted;
    type Place<Outer, Owner> = InField<Declared, Owner>;
    type Missing<Source: Supplier, Owner> = Source::LacksInput<Wanted, Owner>;
}

/// An element of a tuple or of a tuple variant, for which the field or variant around it speaks.
pub enum Unnamed {}

impl FieldName for Unnamed {
    type Wanted = Self;
    type Place<Outer, Owner> = Outer;
    type Missing<Source: Supplier, Owner> = Source::LacksPosition<Owner>;
}
