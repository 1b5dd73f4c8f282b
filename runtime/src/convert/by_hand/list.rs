//! What the derive says of a type with `by_hand`.

use crate::convert::derived::shape::{Derived, Gate};
use crate::convert::foreign::abilities::AbilityList;
use crate::convert::foreign::probe::Answer;
use crate::engine::prelude::*;
use crate::engine::route::{SourceKind, TargetKind};
use crate::names::key::Identity;

/// The gate of a type that has `by_hand`, in front of the gate `Next`.
pub struct ByHand<Next>(PhantomOf<Next>);

impl<Next: Gate> Gate for ByHand<Next> {
    type Reads<Kind: SourceKind> = from::ByHand;
    type Builds<Kind: TargetKind> = to::ByHand;
    type Lets<Borrowed: Bool> = Next::Lets<Borrowed>;
}

/// The types that `by_hand` names, as lists of [`HandPair`]: `()`, or one and the rest in a pair.
pub trait Handwritten<Tag> {
    /// Those that it is made from.
    type Sources;
    /// Those that are made from it.
    type Targets;
}

/// A type with the shape `Other`. The user's function takes its source `ByRef` or not, and `CanFail` or not,
/// with an error that `HasMessage` or not.
pub struct HandPair<Other, ByRef, CanFail, HasMessage>(
    PhantomOf<(Other, ByRef, CanFail, HasMessage)>,
);

/// What a list says of the type with the identity `Id`.
pub trait Lists<Id> {
    /// A function takes it by value.
    type ByValue: Bool;
    /// One takes it by reference.
    type ByRef: Bool;
    /// One cannot fail.
    type IsSure: Bool;
    /// The error of one has no `Display`.
    type LacksMessage: Bool;
}

impl<Id> Lists<Id> for () {
    type ByValue = No;
    type ByRef = No;
    type IsSure = No;
    type LacksMessage = No;
}

impl<Id, Other: Identify, ByRef: Bool, CanFail: Bool, HasMessage: Bool, Rest: Lists<Id>, IsIt: Bool>
    Lists<Id> for (HandPair<Other, ByRef, CanFail, HasMessage>, Rest)
where
    Id: Identity<Same<Other::Id<()>> = IsIt>,
{
    type ByValue = Or<And<IsIt, Not<ByRef>>, Rest::ByValue>;
    type ByRef = Or<And<IsIt, ByRef>, Rest::ByRef>;
    type IsSure = Or<And<IsIt, Not<CanFail>>, Rest::IsSure>;
    type LacksMessage = Or<And<IsIt, Not<HasMessage>>, Rest::LacksMessage>;
}

/// [`From`], as what the option promises.
#[diagnostic::on_unimplemented(
    message = "`by_hand` names `From<{Src}>` for `{Self}`, which is not implemented",
    label = "this has to be your own `impl`",
    note = "write it, or move this entry out of `by_hand`, and the derive will"
)]
pub trait HasFrom<Src> {}

#[diagnostic::do_not_recommend]
impl<Src, Dst: From<Src>> HasFrom<Src> for Dst {}

/// Does not compile without the implementation.
pub const fn has_from<Src, Dst: HasFrom<Src>>() -> bool {
    true
}

/// [`TryFrom`], as what the option promises.
#[diagnostic::on_unimplemented(
    message = "`by_hand` names `TryFrom<{Src}>` for `{Self}`, which is not implemented",
    label = "this has to be your own `impl`",
    note = "write it, or move this entry out of `by_hand`, and the derive will"
)]
pub trait HasTryFrom<Src, Error> {}

#[diagnostic::do_not_recommend]
impl<Src, Dst: TryFrom<Src>> HasTryFrom<Src, Dst::Error> for Dst {}

/// Starts a probe of the error of that implementation.
pub fn try_from_error<Src, Dst: HasTryFrom<Src, Error>, Error>() -> Answer<Error> {
    Answer::NEW
}

/// Whether the type that `_probe` asks about has `Display`.
pub const fn has_message<T, Traits: AbilityList>(_probe: fn() -> Answer<T, T, (), Traits>) -> bool {
    Traits::Displays::VALUE
}

/// The shape of a derived source.
pub trait IsListed<DstShape>: Shape {
    /// Whether `by_hand` on either type names the other.
    type Answer: Bool;
}

/// Branches on whether the type with the shape `Own` has `by_hand`, as a source if `IsSource` and else as a target.
pub trait NamesOther<Own, Other, IsSource> {
    /// Whether it names the type with the shape `Other`.
    type Answer: Bool;
}

impl<Own, Other, IsSource> NamesOther<Own, Other, IsSource> for No {
    type Answer = No;
}

impl<
    Own: Handwritten<Tag>,
    Tag,
    Kind,
    Read,
    Build,
    Other: Identify,
    IsSource,
    List: Lists<Other::Id<()>>,
> NamesOther<Derived<Own, Tag, Kind, Read, Build>, Other, IsSource> for Yes
where
    IsSource: Bool<If<Own::Targets, Own::Sources> = List>,
{
    type Answer = Or<List::ByValue, List::ByRef>;
}

impl<SrcShape: Shape, DstShape: Shape, BySource: Bool, ByTarget: Bool> IsListed<DstShape>
    for SrcShape
where
    ReadsAs<SrcShape, from::ByHand>: NamesOther<SrcShape, DstShape, Yes, Answer = BySource>,
    Is<route::AnyByHand, DstShape>: NamesOther<DstShape, SrcShape, No, Answer = ByTarget>,
{
    type Answer = Or<BySource, ByTarget>;
}
