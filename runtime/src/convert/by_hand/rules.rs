//! The rules for a pair in which a type has `by_hand`.

use super::checks::{CallCheck, FindsCheck, HasChecks};
use super::list::{ByHand, Handwritten, Lists};
use super::wrappers::{Discovers, InSource, InTarget};
use crate::convert::derived::shape::{Derived, DerivedKind, Gate};
use crate::convert::foreign::rules::{ByFrom, ByTryFrom, Cloned, explained};
use crate::convert::options::flatten::{Asks, MayFlatten};
use crate::engine::prelude::*;
use crate::engine::route::TargetKind;
use crate::engine::routed::Routed;

/// Does `Op` with a reference to an owned source.
pub struct ByReference<Op>(PhantomOf<Op>);

impl<Src, Dst, Op: for<'x> Step<&'x Src, Dst>> Step<Src, Dst> for ByReference<Op> {
    #[inline]
    fn step<Errors: Report>(source: Src) -> Outcome<Dst, Errors> {
        Op::step(&source)
    }
}

type Function<Ctx, List, Id> =
    If<<Ctx as Context>::Fallible, ByTryFrom<Not<<List as Lists<Id>>::LacksMessage>>, ByFrom>;
type OnBorrowed<List, Id, Call> = If<<List as Lists<Id>>::ByRef, Call, Cloned<Call>>;
type OnOwned<List, Id, Call> = If<<List as Lists<Id>>::ByValue, Call, ByReference<Call>>;

/// Calls the function that `List` has for the identity `Id`, on a source with the shape `SrcShape`.
pub struct CallListed<List, Id, SrcShape, DstShape>(PhantomOf<(List, Id, SrcShape, DstShape)>);

rule! {
    impl[
        Ctx: Context, Src: Ownership<SrcShape::Type>, Dst, List: Lists<Id>, Id,
        SrcShape: Shape + Show<Src>, DstShape: Shape, Op,
    ] Rule<Ctx, Src, Dst> for CallListed<List, Id, SrcShape, DstShape>
    where [
        Src::Borrowed: Bool<If<
            OnBorrowed<List, Id, Function<Ctx, List, Id>>,
            OnOwned<List, Id, Function<Ctx, List, Id>>,
        > = Op>,
        Op:
            Demand<If<Or<List::IsSure, Ctx::Fallible>, If<And<Src::Borrowed, Not<List::ByRef>>, why::NoCloneByHand, why::NoRule>, why::CanFail>, Ctx::Place, Src, Dst>,
        Not<IsDistinct<Ctx>>: Permitted<Ctx, SrcShape::Type, Dst, why::Collapse>
    ] {
        #[inline]
        fn run(source) {
            explained::<Op, SrcShape, Src, Dst, Errors>(source).hidden::<DstShape>()
        }
    }
}

/// A list, and the other type of a pair, which has the shape `Other`.
pub trait Decides<Other, SrcShape, DstShape, Holds, Inside, Plain> {
    /// The user's function if that is listed, `Inside` if it `Holds` one that is, and else `Plain`.
    type Rule;
}

impl<
    List: Lists<Id>,
    Other: Identify<Id<()> = Id>,
    Id,
    SrcShape,
    DstShape,
    Holds: Bool,
    Inside,
    Plain,
> Decides<Other, SrcShape, DstShape, Holds, Inside, Plain> for List
{
    type Rule = If<
        Or<List::ByValue, List::ByRef>,
        CallListed<List, Id, SrcShape, DstShape>,
        If<Holds, Inside, Plain>,
    >;
}

/// The rule that takes the wrapper of a source off, whatever the target is.
type Opening<SrcShape, DstShape> =
    Via<<<SrcShape as Shape>::Reads as route::Row>::Record, SrcShape, DstShape>;
/// The rule that puts the wrapper of a target on, whatever the source is.
type Closing<SrcShape, DstShape> =
    Via<<<DstShape as Shape>::Builds as TargetKind>::Cell<from::Record>, SrcShape, DstShape>;

choose! {
    [SrcShape: Shape, T: Handwritten<Tag>, Tag, Kind, Read, Build, Holds: Bool, Chosen]
    Via<strategy::MadeByHand, SrcShape, Derived<T, Tag, Kind, Read, ByHand<Build>>> => Chosen where [
        InSource<Derived<T, Tag, Kind, Read, ByHand<Build>>>: Discovers<SrcShape, Answer = Holds>,
        T::Sources: FindsCheck<SrcShape::Reads> + HasChecks + Decides<
                SrcShape,
                SrcShape,
                Derived<T, Tag, Kind, Read, Build>,
                Or<Holds, And<ReadsAs<SrcShape, from::Dynamic>, <T::Sources as HasChecks>::Any>>,
                Opening<SrcShape, Derived<T, Tag, Kind, Read, ByHand<Build>>>,
                If<
                    <T::Sources as FindsCheck<SrcShape::Reads>>::Has,
                    CallCheck<T::Sources, SrcShape::Reads, SrcShape, Derived<T, Tag, Kind, Read, Build>>,
                    Routed<SrcShape, Derived<T, Tag, Kind, Read, Build>>,
                >,
                Rule = Chosen,
            >
    ];

    [DstShape: Shape, T: Handwritten<Tag>, Tag, Kind, Read, Build, Holds, Chosen]
    Via<strategy::ReadByHand, Derived<T, Tag, Kind, ByHand<Read>, Build>, DstShape> => Chosen where [
        InTarget<Derived<T, Tag, Kind, ByHand<Read>, Build>>: Discovers<DstShape, Answer = Holds>,
        T::Targets: Decides<
            DstShape,
            Derived<T, Tag, Kind, Read, Build>,
                DstShape,
            Holds,
            Closing<Derived<T, Tag, Kind, ByHand<Read>, Build>, DstShape>,
            Routed<Derived<T, Tag, Kind, Read, Build>, DstShape>,
            Rule = Chosen,
        >
    ];

    [SrcShape, DstShape: Shape, Usual, Holds: Bool] Via<strategy::CloseForHand<Usual>, SrcShape, DstShape>
        => If<Holds, Closing<SrcShape, DstShape>, Via<Usual, SrcShape, DstShape>>
        where [InTarget<SrcShape>: Discovers<DstShape, Answer = Holds>];

    [SrcShape: Shape, DstShape, Usual, Holds: Bool] Via<strategy::OpenForHand<Usual>, SrcShape, DstShape>
        => If<Holds, Opening<SrcShape, DstShape>, Via<Usual, SrcShape, DstShape>>
        where [InSource<DstShape>: Discovers<SrcShape, Answer = Holds>];

[DstShape: Shape, T, Tag, Kind: DerivedKind, Read: Gate, Build: Gate] Via<strategy::ReadLoose, Derived<T, Tag, Kind, ByHand<Read>, Build>, DstShape>
        => RouteFrom<Derived<T, Tag, Kind, Read, Build>, DstShape>;

    [SrcShape: Shape, T, Tag, Kind: DerivedKind, Read: Gate, Build: Gate] Via<strategy::NotByHand, SrcShape, Derived<T, Tag, Kind, Read, ByHand<Build>>>
        => Route<SrcShape, Derived<T, Tag, Kind, Read, Build>>;
}

impl<X, T, Tag, Kind, Read, Build, Next: MayFlatten<X>> MayFlatten<X>
    for Derived<T, Tag, Kind, ByHand<Read>, Build>
where
    Derived<T, Tag, Kind, Read, Build>: Same<As = Next>,
{
    type Allowed = Next::Allowed;
    type Why = Next::Why;
    type Shape = Next::Shape;
}

impl<T, Tag, Kind, Read, Build, Next: Asks> Asks for Derived<T, Tag, Kind, Read, ByHand<Build>>
where
    Derived<T, Tag, Kind, Read, Build>: Same<As = Next>,
{
    type Layout = Next::Layout;
}
