//! The functions that the macro calls for a record literal.
//!
//! The compiler refuses an expression whose type has a private one in it, and shapes do. So these speak of
//! the user's own types and of hashes alone, and leave the shapes to their bounds.

use core::marker::PhantomData;

use super::operand::Uncover;
use super::paths::{Available, Planned, Prepare};
use super::written::{DeclaredKeys, Struct, Types};
use crate::convert::derived::fields::{Fields, Layout, Scatter};
use crate::engine::matching::seek::{HasValue, Seek};
use crate::engine::prelude::*;

/// What is known of a literal: its `Target`, and a list of the types of its `Bases`.
pub type Outline<Target, Bases = ()> = PhantomOf<(Target, Bases)>;

/// A type that a record literal can build.
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not a struct that derives `Castable`, so a record literal cannot build it",
    label = "expected a struct with `#[derive(Castable)]`",
    note = "derive it, or write a plain struct literal; for an `Option` or a `Box`, cast to the struct and wrap the result"
)]
pub trait LiteralTarget {
    /// Itself.
    type Checked;
}

#[diagnostic::do_not_recommend]
impl<T: Castable<Shape: Struct>> LiteralTarget for T {
    type Checked = <T::Shape as Struct>::Then<T>;
}

/// Starts a literal.
#[inline(always)]
pub fn target<T: LiteralTarget<Checked = Target>, Target>() -> Outline<Target> {
    PhantomData
}

/// Starts a literal that patches a value of this type.
#[inline(always)]
pub fn target_like<T: LiteralTarget<Checked = Target>, Target>(_: PhantomOf<T>) -> Outline<Target> {
    PhantomData
}

/// A type that a step is about. The compiler waits until it knows which.
pub trait HasName<Hash> {
    /// Whether it has a field with this hash.
    type Answer;
}

impl<T: Castable<Shape: Struct<Declared: Layout<Keys = Keys>>>, Keys: Seek<Hash>, Hash>
    HasName<Hash> for T
{
    type Answer = Keys::Has;
}

/// Looks for the field with this `Hash`.
#[inline(always)]
pub fn seek<Hash, Target: HasName<Hash>>(
    _: Outline<Target>,
) -> PhantomOf<(Target::Answer, Target)> {
    PhantomData
}

/// Implemented on the answer to whether `Owner` has the field `Name`, if that is `Yes`.
#[diagnostic::on_unimplemented(
    message = "`{Owner}` has no field `{Name}` that a cast can write",
    label = "no such field",
    note = "a record literal takes the names that the fields are declared with, but for those with `skip`"
)]
pub trait IsField<Name, Owner> {}

#[diagnostic::do_not_recommend]
impl<Name, Owner> IsField<Name, Owner> for Yes {}

/// Branches on whether the step compiles. If so, `Out` is `In`, and else the compiler does not learn what it is.
pub trait HandsOn<In, Out> {}

impl<T> HandsOn<T, T> for Yes {}
impl<In, Out> HandsOn<In, Out> for No {}

/// Goes on if the field, which is called `Name`, is there.
#[inline(always)]
pub fn declare<Name, Has: IsField<Name, Target> + HandsOn<Target, Out>, Target, Out>(
    _: PhantomOf<(Has, Target)>,
) -> Outline<Out> {
    PhantomData
}

/// A struct with a field that has this hash.
pub trait FieldOf<Hash> {
    /// The type of the field.
    type Type;
}

impl<T: Castable<Shape = Record>, Record, Hash, Value> FieldOf<Hash> for T
where
    Record: Struct<Type: Fields<Record::Tag>>,
    Record::Declared:
        Scatter<Types<Record>, Trie: HasValue<DeclaredKeys<Record>, Hash, Value = Value>>,
{
    type Type = Value;
}

/// The start of the `Put` for the field with this `Hash`, which gives the value its type.
#[inline(always)]
pub fn field<Hash, Target: FieldOf<Hash>>(_: Outline<Target>) -> PhantomOf<(Hash, Target::Type)> {
    PhantomData
}

/// A type that can follow `..`.
#[diagnostic::on_unimplemented(
    message = "`{Self}` cannot be a base, since a base is a readable struct that derives `Castable`",
    label = "expected a derived struct, or a reference to one",
    note = "if the struct is your own, add `#[derive(Castable)]` to it; if not, write the fields out: `name: value.name.into()`",
    note = "a `by_ref` struct has to be borrowed, and a `target_only` one is never read"
)]
pub trait LiteralBase {
    /// Itself.
    type Checked;
}

#[diagnostic::do_not_recommend]
impl<T: Castable<Shape: Uncover<T, Shape: Struct>>> LiteralBase for T {
    type Checked = <<T::Shape as Uncover<T>>::Shape as Struct>::Then<T>;
}

/// Checks a base.
#[inline(always)]
pub fn base<T: LiteralBase<Checked = Base>, Base>(_: &T) -> PhantomOf<Base> {
    PhantomData
}

/// Any type. Until the compiler knows which, it does not know `Then` either.
pub trait Awaited {
    /// `Next`.
    type Then<Next>;
}

impl<T> Awaited for T {
    type Then<Next> = Next;
}

/// Notes a base in the outline.
#[inline(always)]
pub fn with_base<Target, Bases, Base: Awaited>(
    _: Outline<Target, Bases>,
    _: PhantomOf<Base>,
) -> Outline<Base::Then<Target>, (Base, Bases)> {
    PhantomData
}

/// The value at the end of a path, and what is known of that.
type AtEnd<'a, T, Known> = (&'a T, PhantomOf<Known>);

/// Plans a path, in a literal that has a tree of `Put`s for all that is `Written`.
#[inline(always)]
pub fn path<
    Path,
    Shared,
    Written,
    Target: Planned<Path, Shared, Written, Bases, Base>,
    Bases,
    Base,
    T,
>(
    _: Outline<Target, Bases>,
    _: PhantomOf<Base>,
    value: &T,
) -> AtEnd<'_, T, (Target::IsOpen, Target::Op)> {
    (value, PhantomData)
}

/// The type at the end of a path that `IsOpen`. Until that type is known, the compiler waits, so that its
/// own error about an unknown field comes alone.
#[diagnostic::on_unimplemented(
    message = "a cast cannot follow this path to its `{Self}`",
    label = "a path from a base goes through derived structs, and through no field with `skip`",
    note = "in parentheses it is a plain value of the field's type: `name: (base.a.b).clone()`"
)]
pub trait Reached<IsOpen> {}

#[diagnostic::do_not_recommend]
impl<T> Reached<Yes> for T {}

/// Goes on if a cast can follow the path.
#[inline(always)]
pub fn reach<T: Reached<IsOpen>, IsOpen: HandsOn<Op, Out>, Op, Out>(
    (value, _): AtEnd<'_, T, (IsOpen, Op)>,
) -> AtEnd<'_, T, Out> {
    (value, PhantomData)
}

/// Keeps what has to be kept of the value at the end of a path, while its base is whole.
#[inline(always)]
pub fn look<'a, T: Available<Op>, Op: Prepare>((value, _): AtEnd<'a, T, Op>) -> Op::Kept<'a, T> {
    T::keep(value)
}
