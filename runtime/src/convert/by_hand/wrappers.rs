//! Finding a pair that converts by hand behind `Option`s, pointers and `transparent` structs.
//!
//! The rules would take a `Celsius` apart before they looked into an `Option<Fahrenheit>`, and never meet
//! the pair. So where both sides are wrappers, they look a few steps ahead first.

use super::checks::{FindsCheck, HasChecks};
use super::list::{ByHand, Handwritten, Lists};
use crate::convert::containers::option::Optional;
use crate::convert::containers::pointer::Pointer;
use crate::convert::derived::fields::Fields;
use crate::convert::derived::shape::{Derived, kind};
use crate::engine::pairs::nesting::More;
use crate::engine::prelude::*;

/// The shape of a wrapper.
pub trait Wrapping {
    /// The shape of what is in it.
    type Inner: Shape;
}

impl<Inner: Shape> Wrapping for Optional<Inner> {
    type Inner = Inner;
}

impl<P, Inner: Shape, Reads, Builds> Wrapping for Pointer<P, Inner, Reads, Builds> {
    type Inner = Inner;
}

impl<T: Fields<Tag, Hints: Hints<T::Values, Shapes = (Inner,)>>, Inner: Shape, Tag, Read, Build>
    Wrapping for Derived<T, Tag, kind::Transparent, Read, Build>
{
    type Inner = Inner;
}

/// Whether `Owner` names `Other` as its source, if that is `Inward`, or else as its target. It branches
/// on whether it has `by_hand` in that direction.
pub trait Mentions<Owner, Other, Inward> {
    /// The answer.
    type Answer: Bool;
}

impl<Owner, Other, Inward> Mentions<Owner, Other, Inward> for No {
    type Answer = No;
}

/// A dynamic value may be of the kind that a check takes.
impl<
    T: Handwritten<Tag, Sources = List>,
    List,
    Id,
    Tag,
    Kind,
    Read,
    Build,
    Other: Shape + Identify<Id<()> = Id>,
> Mentions<Derived<T, Tag, Kind, Read, ByHand<Build>>, Other, Yes> for Yes
where
    List: Lists<Id> + FindsCheck<Other::Reads> + HasChecks,
{
    type Answer = Or<
        Or<List::ByValue, List::ByRef>,
        Or<<List as FindsCheck<Other::Reads>>::Has, And<ReadsAs<Other, from::Dynamic>, List::Any>>,
    >;
}

impl<
    T: Handwritten<Tag, Targets = List>,
    List: Lists<Id>,
    Id,
    Tag,
    Kind,
    Read,
    Build,
    Other: Identify<Id<()> = Id>,
> Mentions<Derived<T, Tag, Kind, ByHand<Read>, Build>, Other, No> for Yes
{
    type Answer = Or<List::ByValue, List::ByRef>;
}

/// A pair of shapes.
pub trait IsByHand {
    /// Whether either says that it converts by hand.
    type Answer: Bool;
}

impl<SrcShape: Shape, DstShape: Shape> IsByHand for (SrcShape, DstShape)
where
    ReadsAs<SrcShape, from::ByHand>: Mentions<SrcShape, DstShape, No>,
    Is<route::AnyByHand, DstShape>: Mentions<DstShape, SrcShape, Yes>,
{
    type Answer = Or<
        <ReadsAs<SrcShape, from::ByHand> as Mentions<SrcShape, DstShape, No>>::Answer,
        <Is<route::AnyByHand, DstShape> as Mentions<DstShape, SrcShape, Yes>>::Answer,
    >;
}

/// A search in the wrappers of one side of a pair, while the other stays `Fixed`.
pub trait Side<Inner> {
    /// The pair, with `Inner` on that side.
    type Pair;
    /// Whether the rules see `Inner` as a wrapper there.
    type IsWrapper;
}

/// In those of the source.
pub struct InSource<Fixed>(PhantomOf<Fixed>);
/// In those of the target.
pub struct InTarget<Fixed>(PhantomOf<Fixed>);

impl<Fixed, Inner: Shape> Side<Inner> for InSource<Fixed> {
    type Pair = (Inner, Fixed);
    type IsWrapper = route::ReadsAsWrapper<Inner>;
}

impl<Fixed, Inner: Shape> Side<Inner> for InTarget<Fixed> {
    type Pair = (Fixed, Inner);
    type IsWrapper = Is<route::AnyWrapper, Inner>;
}

/// Looks through as many wrappers as there is `Fuel` for. It branches on whether `Outer` is one.
pub trait LookAhead<Where, Outer, Fuel> {
    /// Whether there is a pair that converts by hand.
    type Answer: Bool;
}

impl<Where, Outer, Fuel> LookAhead<Where, Outer, Fuel> for No {
    type Answer = No;
}

impl<Where, Outer> LookAhead<Where, Outer, ()> for Yes {
    type Answer = No;
}

impl<
    Where: Side<Outer::Inner, Pair: IsByHand, IsWrapper = Next>,
    Outer: Wrapping,
    Fuel,
    Next: LookAhead<Where, Outer::Inner, Fuel>,
> LookAhead<Where, Outer, More<Fuel>> for Yes
{
    type Answer = Or<<Where::Pair as IsByHand>::Answer, Next::Answer>;
}

/// A [`Side`], whose search starts at the shape `Outer`.
pub trait Discovers<Outer> {
    /// Whether it finds a pair.
    type Answer: Bool;
}

/// A `transparent` struct may hold itself, so the search has to end somewhere.
type Reach = More<More<More<More<()>>>>;

impl<Where: Side<Outer, IsWrapper = First>, Outer, First: LookAhead<Where, Outer, Reach>>
    Discovers<Outer> for Where
{
    type Answer = First::Answer;
}
