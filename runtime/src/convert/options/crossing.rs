//! The rule of a `From` or `TryFrom` that the derive writes for a pair of castable types.
//!
//! A cast falls back on `From` where no rule covers a pair, so such an impl would call itself. Instead, a struct of one
//! field converts as that field does, and any other pair with no rule does not compile.

use super::flatten::Arranged;
use crate::convert::by_hand::wrappers::{Discovers, InSource, InTarget, IsByHand, Wrapping};
use crate::convert::derived::fields::{Fields, Layout};
use crate::convert::derived::shape::{Derived, Gated, kind};
use crate::convert::literals::wants::Wants;
use crate::convert::literals::written::{Struct, Types};
use crate::engine::pairs::identity::AreAlike;
use crate::engine::pairs::nesting::{More, Within};
use crate::engine::prelude::*;
use crate::engine::route::ReadsAsWrapper;
use crate::engine::routed::Routed;
use crate::error::Field;

/// Takes the gates off. It branches on whether the shape `Own` has a gate in its column.
pub trait Ungate<Own> {
    /// The shape without it.
    type Shape: Shape;
}

impl<Own: Shape> Ungate<Own> for No {
    type Shape = Own;
}

impl<Own: Gated> Ungate<Own> for Yes {
    type Shape = Own::Bare;
}

/// A shape, whose kind is asked for whatever its gates.
pub trait Kinded {
    /// The shape without gates.
    type Bare: Shape;
}

impl<Own: Shape> Kinded for Own
where
    Is<route::AnyGated, Own>: Ungate<Own>,
{
    type Bare = <Is<route::AnyGated, Own> as Ungate<Own>>::Shape;
}

type IsKind<Test, Own> = Is<Test, <Own as Kinded>::Bare>;
type IsStruct<Own> = IsKind<route::AnyRecord, Own>;
type IsEnum<Own> = IsKind<route::AnyEnum, Own>;
type IsFlat<Own> = IsKind<route::AnyFlat, Own>;

/// Whether no rule of `Exact` converts between the derived type with the shape `Own` and the shape `Other`.
pub(crate) type LacksRule<Own, Other> = Or<
    And<IsStruct<Own>, Or<IsFlat<Other>, IsEnum<Other>>>,
    And<
        IsEnum<Own>,
        Or<
            Or<IsStruct<Other>, ReadsAs<<Other as Kinded>::Bare, from::Tuple>>,
            And<
                IsFlat<Other>,
                Not<And<IsKind<route::AnyFieldless, Own>, IsKind<route::AnyCode, Other>>>,
            >,
        >,
    >,
>;

/// What is in the wrappers of the shape `Outer`. It branches on whether `Outer` is a wrapper.
pub trait Core<Outer, Fuel> {
    /// Its shape.
    type Shape: Shape;
}

impl<Outer: Shape, Fuel> Core<Outer, Fuel> for No {
    type Shape = Outer;
}

impl<Outer: Shape> Core<Outer, ()> for Yes {
    type Shape = Outer;
}

impl<Outer: Wrapping, Fuel> Core<Outer, More<Fuel>> for Yes
where
    ReadsAsWrapper<Outer::Inner>: Core<Outer::Inner, Fuel>,
{
    type Shape = <ReadsAsWrapper<Outer::Inner> as Core<Outer::Inner, Fuel>>::Shape;
}

/// Looks for a field. It branches on whether the shape `Own` is that of a struct.
pub trait LacksField<Own, Name> {
    /// Whether it is one that has no field with the hash `Name`.
    type Answer: Bool;
}

impl<Own, Name> LacksField<Own, Name> for No {
    type Answer = No;
}

impl<T: Fields<Tag, Layout: Layout<Keys: Wants<Name>>>, Tag, Read, Build, Name>
    LacksField<Derived<T, Tag, kind::Record, Read, Build>, Name> for Yes
{
    type Answer = Not<<<T::Layout as Layout>::Keys as Wants<Name>>::Answer>;
}

/// What the derive says of the type with the shape `Own`: in a tuple the hash of the name of its one field, or else `()`.
pub trait Alone<Own, Other, TakesDynamic> {
    /// Whether the type with the shape `Other` stands for that field, and not for the struct.
    type IsField: Bool;
}

impl<Own, Other, TakesDynamic> Alone<Own, Other, TakesDynamic> for () {
    type IsField = No;
}

impl<Name, Own: Struct, Field: Identify, Other: Shape + Identify, Inner, TakesDynamic: Bool>
    Alone<Own, Other, TakesDynamic> for (Name,)
where
    Own::Type: Fields<Own::Tag, Hints: Hints<Types<Own>, Shapes = (Field,)>>,
    ReadsAsWrapper<Other>: Core<Other, Within, Shape = Inner>,
    Inner: Shape + Kinded,
    IsStruct<Inner>: LacksField<Inner, Name>,
{
    type IsField = If2<
        ReadsAs<Inner, from::Dynamic>,
        TakesDynamic,
        Or<
            Or<AreAlike<Field, Other>, <IsStruct<Inner> as LacksField<Inner, Name>>::Answer>,
            Or<IsFlat<Inner>, IsEnum<Inner>>,
        >,
    >;
}

/// [`If`], for two booleans.
type If2<Condition, Then, Else> = Or<And<Condition, Then>, And<Not<Condition>, Else>>;

/// A pair of shapes.
pub trait MeetsByHand {
    /// Whether the user's own code converts it, or what is in its wrappers.
    type Answer: Bool;
}

impl<SrcShape, DstShape> MeetsByHand for (SrcShape, DstShape)
where
    Self: IsByHand,
    InSource<DstShape>: Discovers<SrcShape>,
    InTarget<SrcShape>: Discovers<DstShape>,
{
    type Answer = Or<
        <Self as IsByHand>::Answer,
        Or<
            <InSource<DstShape> as Discovers<SrcShape>>::Answer,
            <InTarget<SrcShape> as Discovers<DstShape>>::Answer,
        >,
    >;
}

/// Builds the struct with the shape `DstShape` from the value of its one field.
pub struct IntoField<SrcShape, DstShape>(PhantomOf<(SrcShape, DstShape)>);

rule! {
    impl[Ctx, Src, Dst, SrcShape, DstShape: Shape] Rule<Ctx, Src, Dst>
        for IntoField<SrcShape, DstShape>
    {
        use convert = RouteFrom<Arranged, DstShape> as Rule<Ctx, (Found<SrcShape, Src>,), Dst>;

        #[inline]
        fn run(source) {
            convert((Found::new(source),)).amend(|error| error.locate(&|_, _| Field::Settled))
        }
    }
}

/// The shape of a pair's source, which is to become a `DstShape` in an impl of the derive. The option stands on the
/// target if the impl is `Inward`. `Field` is an [`Alone`], and the impl may be `Fallible` or take a `Borrowed` source.
pub trait Crossing<DstShape, Inward, Field, Fallible, Borrowed> {
    /// The rule of the impl.
    type Rule;
}

/// The route of a pair, unless that is `Refused` for lack of a rule.
pub(crate) type Plain<SrcShape, DstShape, Refused> = If<
    Refused,
    Via<strategy::Refuse<why::OwnPair>, SrcShape, DstShape>,
    Routed<SrcShape, DstShape>,
>;

impl<SrcShape: Kinded, DstShape: Kinded, Field, Fallible: Bool, Borrowed, ByHand: Bool>
    Crossing<DstShape, Yes, Field, Fallible, Borrowed> for SrcShape
where
    (SrcShape, DstShape): MeetsByHand<Answer = ByHand>,
    Field: Alone<DstShape, SrcShape, Not<Fallible>>,
{
    type Rule = If<
        And<Not<ByHand>, Field::IsField>,
        IntoField<SrcShape, DstShape>,
        Plain<SrcShape, DstShape, And<Not<ByHand>, LacksRule<DstShape, SrcShape>>>,
    >;
}

impl<SrcShape: Gated + Kinded, DstShape: Kinded, Field, Fallible, Borrowed: Bool, ByHand: Bool>
    Crossing<DstShape, No, Field, Fallible, Borrowed> for SrcShape
where
    (SrcShape, DstShape): MeetsByHand<Answer = ByHand>,
    Field: Alone<SrcShape, DstShape, No>,
{
    // A borrowed source falls back on the impl for an owned one, which is another.
    type Rule = If<
        And<And<Not<ByHand>, Field::IsField>, SrcShape::Lets<Borrowed>>,
        Via<strategy::Peel, <SrcShape as Gated>::Bare, DstShape>,
        Plain<SrcShape, DstShape, And<Not<Or<ByHand, Borrowed>>, LacksRule<SrcShape, DstShape>>>,
    >;
}
