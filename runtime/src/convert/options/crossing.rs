//! The rule of a `From` or `TryFrom` that the derive writes for a pair of castable types.
//!
//! A cast falls back on `From` where no rule covers a pair, so such an impl would call itself. Instead, a struct of one
//! field converts as that field does, and any other pair with no rule does not compile.

use super::flatten::Arranged;
use crate::convert::by_hand::wrappers::{Discovers, InSource, InTarget, IsByHand, Wrapping};
use crate::convert::derived::fields::{Fields, Layout};
use crate::convert::derived::shape::{Derived, DerivedKind, Gate, kind};
use crate::convert::literals::inputs::Wants;
use crate::engine::matching::plan::Found;
use crate::engine::pairs::identity::{AreAlike, Identify};
use crate::engine::pairs::nesting::{More, Within};
use crate::engine::prelude::*;
use crate::engine::route::ReadsAs;
use crate::engine::routed::Routed;
use crate::engine::row::Hints;
use crate::error::Field;

/// Implemented for "the shape `Own` has a gate in its column".
pub trait Ungate<Own> {
    /// The shape without it.
    type Shape: Shape;
}

impl<Own: Shape> Ungate<Own> for No {
    type Shape = Own;
}

impl<T, Tag, Kind: DerivedKind, Read, Build> Ungate<Derived<T, Tag, Kind, Read, Build>> for Yes {
    type Shape = Derived<T, Tag, Kind>;
}

/// The kind of a shape, whatever its gates.
pub trait Kinded {
    /// Whether it is a struct.
    type IsStruct: Bool;
    /// Whether it is a tuple.
    type IsTuple: Bool;
    /// Whether it is an enum.
    type IsEnum: Bool;
    /// Whether it is a fieldless one.
    type IsFieldless: Bool;
    /// Whether a fieldless enum converts from and to it.
    type IsCode: Bool;
    /// Whether no derived type converts from or to it by its parts.
    type IsFlat: Bool;
}

impl<Own: Shape, Bare: Shape> Kinded for Own
where
    Is<route::AnyGated, Own>: Ungate<Own, Shape = Bare>,
    Is<route::AnyRecord, Bare>: Bool,
    Is<route::AnyEnum, Bare>: Bool,
    Is<route::AnyFieldless, Bare>: Bool,
    Is<route::AnyCode, Bare>: Bool,
    Is<route::AnyFlat, Bare>: Bool,
{
    type IsStruct = Is<route::AnyRecord, Bare>;
    type IsTuple = ReadsAs<Bare, from::Tuple>;
    type IsEnum = Is<route::AnyEnum, Bare>;
    type IsFieldless = Is<route::AnyFieldless, Bare>;
    type IsCode = Is<route::AnyCode, Bare>;
    type IsFlat = Is<route::AnyFlat, Bare>;
}

/// Whether no rule of `Exact` converts between the derived type with the shape `Own` and the shape `Other`.
pub(crate) type LacksRule<Own, Other> = Or<
    And<<Own as Kinded>::IsStruct, Or<<Other as Kinded>::IsFlat, <Other as Kinded>::IsEnum>>,
    And<
        <Own as Kinded>::IsEnum,
        Or<
            Or<<Other as Kinded>::IsStruct, <Other as Kinded>::IsTuple>,
            And<
                <Other as Kinded>::IsFlat,
                Not<And<<Own as Kinded>::IsFieldless, <Other as Kinded>::IsCode>>,
            >,
        >,
    >,
>;

/// What is in the wrappers of the shape `Outer`. It is implemented for "`Outer` is a wrapper".
pub trait Core<Outer, Fuel> {
    /// Its shape.
    type Shape: Shape;
}

type IsWrapper<Own> = Or<
    Or<ReadsAs<Own, from::Optional>, ReadsAs<Own, from::Transparent>>,
    Or<ReadsAs<Own, from::Reference>, Or<ReadsAs<Own, from::Pointer>, ReadsAs<Own, from::Handle>>>,
>;

impl<Outer: Shape, Fuel> Core<Outer, Fuel> for No {
    type Shape = Outer;
}

impl<Outer: Shape> Core<Outer, ()> for Yes {
    type Shape = Outer;
}

impl<Outer: Wrapping, Fuel> Core<Outer, More<Fuel>> for Yes
where
    IsWrapper<Outer::Inner>: Core<Outer::Inner, Fuel>,
{
    type Shape = <IsWrapper<Outer::Inner> as Core<Outer::Inner, Fuel>>::Shape;
}

/// Implemented for "the shape `Own` is that of a struct".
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

impl<Name, T, Tag, Read, Build, Field: Identify, Other: Shape + Identify, Inner, TakesDynamic: Bool>
    Alone<Derived<T, Tag, kind::Record, Read, Build>, Other, TakesDynamic> for (Name,)
where
    T: Fields<Tag, Hints: Hints<T::Values, Shapes = (Field,)>>,
    IsWrapper<Other>: Core<Other, Within, Shape = Inner>,
    Inner: Shape + Kinded<IsStruct: LacksField<Inner, Name>>,
{
    type IsField = If2<
        ReadsAs<Inner, from::Dynamic>,
        TakesDynamic,
        Or<
            Or<AreAlike<Field, Other>, <Inner::IsStruct as LacksField<Inner, Name>>::Answer>,
            Or<Inner::IsFlat, Inner::IsEnum>,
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
pub struct IntoField<SrcShape, DstShape>(Names<(SrcShape, DstShape)>);

impl<Ctx, Src, Dst, SrcShape, DstShape: Shape> Rule<Ctx, Src, Dst> for IntoField<SrcShape, DstShape>
where
    RouteFrom<Arranged, DstShape>: Rule<Ctx, (Found<SrcShape, Src>,), Dst>,
{
    type Needs = <RouteFrom<Arranged, DstShape> as Rule<Ctx, (Found<SrcShape, Src>,), Dst>>::Needs;

    #[inline]
    fn run<Errors: Report, Callees: Calls<Self::Needs>>(source: Src) -> Outcome<Dst, Errors> {
        RouteFrom::<Arranged, DstShape>::run::<Errors, Callees>((Found::new(source),))
            .amend(|error| error.locate(&|_, _| Field::Settled))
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

impl<
    T,
    Tag,
    Kind,
    Read: Gate,
    Build,
    DstShape: Kinded,
    Field,
    Fallible,
    Borrowed: Bool,
    ByHand: Bool,
> Crossing<DstShape, No, Field, Fallible, Borrowed> for Derived<T, Tag, Kind, Read, Build>
where
    Self: Kinded,
    (Self, DstShape): MeetsByHand<Answer = ByHand>,
    Field: Alone<Self, DstShape, No>,
{
    // A borrowed source falls back on the impl for an owned one, which is another.
    type Rule = If<
        And<And<Not<ByHand>, Field::IsField>, Read::Lets<Borrowed>>,
        Via<strategy::Peel, Derived<T, Tag, Kind>, DstShape>,
        Plain<Self, DstShape, And<Not<Or<ByHand, Borrowed>>, LacksRule<Self, DstShape>>>,
    >;
}
