//! Unions, which match by the types of their members.

use core::any::{Any, TypeId};

use crate::convert::containers::option::{NoValue, Nothing, Null, Optional, Undefined};
use crate::convert::containers::pointer::Pointer;
use crate::convert::derived::shape::{Derived, Gate, kind};
use crate::convert::scalars::text::{Text, TextType};
use crate::engine::prelude::*;

/// The members of a union.
pub trait Members<Tag> {
    /// A list of them: `()`, or a [`Holding`] and the rest in a pair.
    type List;
    /// The name of the union, and those of its members' types.
    const INFO: &'static Info;

    /// The position of this value's member.
    fn position(&self) -> usize;
}

/// A member of type `M` and shape `F`.
pub struct Holding<M, F>(PhantomOf<(M, F)>);

/// A union that has a member of type `M`.
pub trait Member<Tag, M>: Sized {
    /// Makes the union.
    fn inject(member: M) -> Self;
    /// Takes the member out, if it is this one.
    fn project(self) -> Result<M, Self>;
    /// Looks at the member, if it is this one.
    fn peek(&self) -> Option<&M>;
    /// Lends the member to a patch, if it is this one.
    fn peek_mut(&mut self) -> Option<&mut M>;
}

/// The shape of a union.
pub trait United: Shape<Type: Members<Self::Tag>> {
    /// The tag of its [`Members`].
    type Tag;
}

impl<T: Members<Tag>, Tag, Read: Gate, Build: Gate> United
    for Derived<T, Tag, kind::Union, Read, Build>
{
    type Tag = Tag;
}

impl<Src, T, Tag, Read, Build> Show<Src> for Derived<T, Tag, kind::Union, Read, Build> {}

pub(crate) type List<F> = <<F as Shape>::Type as Members<<F as United>::Tag>>::List;

/// The union `U` or a reference to it, from which member `M` can be taken.
pub trait TakeMember<U, Tag, M>: Sized {
    /// `M`, or a reference to it.
    type Member;

    /// Takes it, if it is this one.
    fn take(self) -> Result<Self::Member, Self>;
}

impl<U: Member<Tag, M>, Tag, M> TakeMember<U, Tag, M> for U {
    type Member = M;

    #[inline]
    fn take(self) -> Result<M, U> {
        self.project()
    }
}

impl<'a, U: Member<Tag, M>, Tag, M: 'a> TakeMember<U, Tag, M> for &'a U {
    type Member = &'a M;

    #[inline]
    fn take(self) -> Result<&'a M, Self> {
        U::peek(self).ok_or(self)
    }
}

/// Finds the first member whose kind passes `Test`.
pub trait Search<Test> {
    /// Whether there is one.
    type Exists: Bool;
    /// Its [`Holding`], or else `Otherwise`.
    type Found<Otherwise>;
}

impl<Test> Search<Test> for () {
    type Exists = No;
    type Found<Otherwise> = Otherwise;
}

impl<Test: route::KindTest, M, F: Shape, Rest: Search<Test>> Search<Test>
    for (Holding<M, F>, Rest)
{
    type Exists = Or<Is<Test, F>, Rest::Exists>;
    type Found<Otherwise> = If<Is<Test, F>, Holding<M, F>, Rest::Found<Otherwise>>;
}

/// Moves an owned member, and copies a borrowed one by the rules.
pub enum Whole {}

rule! {
    impl[Ctx, Dst] Rule<Ctx, Dst, Dst> for Whole {
        #[inline]
        fn run(source) {
            Outcome::Done(source)
        }
    }
}

type Own<S, F, D = <F as Shape>::Type> = If<<S as Ownership<D>>::Borrowed, Route<F, F>, Whole>;

/// Makes a union from a member.
pub struct Injection<Tag>(PhantomOf<Tag>);

impl<Tag, M, U: Member<Tag, M>> Step<M, U> for Injection<Tag> {
    #[inline]
    fn step<Errors: Report>(member: M) -> Outcome<U, Errors> {
        Outcome::Done(U::inject(member))
    }
}

rule! {
    impl[Ctx: Context, Src: Ownership<SrcShape::Type>, Dst, SrcShape: Shape, DstShape: United]
        Rule<Ctx, Src, Dst> for Via<strategy::Inject, SrcShape, DstShape>
    where [Injection<DstShape::Tag>: Demand<why::NoMember, Ctx::Place, SrcShape::Type, Dst>] {
        use convert = Own<Src, SrcShape> as Rule<Ctx, Src, SrcShape::Type>;

        #[inline]
        fn run(source) {
            Injection::<DstShape::Tag>::step(attempt!(convert(source)))
        }
    }
}

/// Converts shape `SrcShape` to a member that a [`Search`] has found, and makes the union `DstShape` of it.
pub struct IntoMember<SrcShape, Found, DstShape>(PhantomOf<(SrcShape, Found, DstShape)>);

rule! {
    impl[Ctx, Src, Dst: Member<DstShape::Tag, M>, SrcShape: Shape, M, H: Shape, DstShape: United]
        Rule<Ctx, Src, Dst> for IntoMember<SrcShape, Holding<M, H>, DstShape>
    {
        use convert = Route<SrcShape, H> as Rule<Ctx, Src, M>;

        #[inline]
        fn run(source) {
            convert(source).map(Dst::inject)
        }
    }
}

/// Makes the union `G` from `None`, with a member that a [`Search`] has found.
pub struct IntoNothing<Found, G>(PhantomOf<(Found, G)>);

rule! {
    impl[Ctx, Dst: Member<DstShape::Tag, M>, M: Default, H, DstShape: United] Rule<Ctx, (), Dst>
        for IntoNothing<Holding<M, H>, DstShape>
    {
        #[inline]
        fn run(()) {
            Outcome::Done(Dst::inject(M::default()))
        }
    }
}

type First<Test, DstShape, Otherwise = ()> = <List<DstShape> as Search<Test>>::Found<Otherwise>;
type Has<Test, DstShape> = <List<DstShape> as Search<Test>>::Exists;
type HasNothing<DstShape> = Or<Has<route::AnyNull, DstShape>, Has<route::AnyUndefined, DstShape>>;
type NullMember<DstShape> = First<route::AnyNull, DstShape, First<route::AnyUndefined, DstShape>>;
type UndefinedMember<DstShape> =
    First<route::AnyUndefined, DstShape, First<route::AnyNull, DstShape>>;
type IntoOr<Exists, SrcShape, Found, DstShape> =
    If<Exists, IntoMember<SrcShape, Found, DstShape>, Via<strategy::Inject, SrcShape, DstShape>>;

choose! {
    // A `&str` has no owned type of its own, so it takes whichever text member there is.
    [D: TextType, DstShape: United] Via<strategy::InjectLike, Text<D>, DstShape>
        => IntoOr<And<Not<D::Owns>, Has<route::AnyText, DstShape>>, Text<D>, First<route::AnyText, DstShape>, DstShape>
        where [List<DstShape>: Search<route::AnyText>];

    [DstShape: United] Via<strategy::InjectLike, Nothing<Null>, DstShape>
        => IntoOr<HasNothing<DstShape>, Nothing<Null>, NullMember<DstShape>, DstShape>
        where [List<DstShape>: Search<route::AnyNull> + Search<route::AnyUndefined>];

    [DstShape: United] Via<strategy::InjectLike, Nothing<Undefined>, DstShape>
        => IntoOr<HasNothing<DstShape>, Nothing<Undefined>, UndefinedMember<DstShape>, DstShape>
        where [List<DstShape>: Search<route::AnyNull> + Search<route::AnyUndefined>];

    [D, DstShape: United] Via<strategy::InjectLike, NoValue<D>, DstShape>
        => If<HasNothing<DstShape>, IntoNothing<NullMember<DstShape>, DstShape>, Via<strategy::Lack, NoValue<D>, DstShape>>
        where [List<DstShape>: Search<route::AnyNull> + Search<route::AnyUndefined>];

    [P, SrcShape: Shape, R, B, DstShape] Via<strategy::InjectOrUnbox, Pointer<P, SrcShape, R, B>, DstShape>
        => Via<If<Is<route::AnyUnion, SrcShape>, strategy::Unbox, strategy::Inject>, Pointer<P, SrcShape, R, B>, DstShape>;

    [SrcShape, P, DstShape: Shape, R, B] Via<strategy::ProjectOrAllocate, SrcShape, Pointer<P, DstShape, R, B>>
        => Via<If<Is<route::AnyUnion, DstShape>, strategy::Allocate, strategy::Project>, SrcShape, Pointer<P, DstShape, R, B>>;

    [SrcShape: United, D: TextType] Via<strategy::ProjectText, SrcShape, Text<D>> => If<
        And<Not<D::Owns>, Has<route::AnyText, SrcShape>>,
        OutOf<SrcShape, First<route::AnyText, SrcShape>, Text<D>>,
        Via<strategy::Project, SrcShape, Text<D>>,
    > where [List<SrcShape>: Search<route::AnyText>];
}

#[cold]
fn wrong_member<U: Members<Tag>, Tag>(union: &U, expected: TypeName) -> CastError {
    failure!(
        WrongType,
        "this {} holds {}: expected {expected}",
        U::INFO.name,
        U::INFO.declared[union.position()]
    )
}

/// Takes the member `M` out of the union `U`, which is the source or what that refers to.
pub struct Projection<U, Tag, M>(PhantomOf<(U, Tag, M)>);

impl<Src: TakeMember<U, Tag, M, Member = X> + Access<U>, X, U: Members<Tag>, Tag, M> Step<Src, X>
    for Projection<U, Tag, M>
{
    #[inline]
    fn step<Errors: Report>(source: Src) -> Outcome<X, Errors> {
        match source.take() {
            Ok(member) => Outcome::Done(member),
            Err(other) => Outcome::fail(|| wrong_member(other.peek(), TypeName::of::<M>())),
        }
    }
}

/// What taking `M` out of the union `U`, or out of a reference to it, would give.
pub trait Yields<U, M> {
    /// `M`, or a reference to it.
    type Member: Ownership<M>;
}

impl<U, M> Yields<U, M> for U {
    type Member = M;
}

impl<'a, U, M: 'a> Yields<U, M> for &'a U {
    type Member = &'a M;
}

rule! {
    impl[Ctx: Context, Src: Yields<SrcShape::Type, Dst>, Dst, SrcShape: United, DstShape: Shape]
        Rule<Ctx, Src, Dst> for Via<strategy::Project, SrcShape, DstShape>
    where [
        Projection<SrcShape::Type, SrcShape::Tag, Dst>:
            Demand<why::NoMember, Ctx::Place, Src, Src::Member>,
        No: Permitted<Ctx, SrcShape::Type, Dst>
    ] {
        use convert = Own<Src::Member, DstShape, Dst> as Rule<Ctx, Src::Member, Dst>;

        #[inline]
        fn run(source) {
            convert(attempt!(Projection::<SrcShape::Type, SrcShape::Tag, Dst>::step(source)))
        }
    }
}

/// Takes a member that a [`Search`] has found out of the union `SrcShape`, and converts it to shape `DstShape`.
pub struct OutOf<SrcShape, Found, DstShape>(PhantomOf<(SrcShape, Found, DstShape)>);

rule! {
    impl[
        Ctx: Context, Src: Yields<SrcShape::Type, M>, Dst, SrcShape: United, M, H: Shape,
        DstShape: Shape,
    ] Rule<Ctx, Src, Dst> for OutOf<SrcShape, Holding<M, H>, DstShape>
    where [
        Projection<SrcShape::Type, SrcShape::Tag, M>: Step<Src, Src::Member>,
        No: Permitted<Ctx, SrcShape::Type, Dst>
    ] {
        use convert = Route<H, DstShape> as Rule<Ctx, Src::Member, Dst>;

        #[inline]
        fn run(source) {
            convert(attempt!(Projection::<SrcShape::Type, SrcShape::Tag, M>::step(source)))
        }
    }
}

/// A list of members, for questions about their positions.
pub trait Kinds {
    /// Whether the member at `position` is `Null` or `Undefined`.
    fn is_nothing(position: usize) -> bool;
}

impl Kinds for () {
    fn is_nothing(_: usize) -> bool {
        false
    }
}

impl<M, F: Shape, Rest: Kinds> Kinds for (Holding<M, F>, Rest) {
    #[inline]
    fn is_nothing(position: usize) -> bool {
        match position.checked_sub(1) {
            Some(later) => Rest::is_nothing(later),
            None => Is::<route::AnyNothing, F>::VALUE,
        }
    }
}

rule! {
    impl[Ctx, Src: Access<SrcShape::Type>, Y, SrcShape: United, DstShape: Shape]
        Rule<Ctx, Src, Option<Y>> for Via<strategy::ProjectOption, SrcShape, Optional<DstShape>>
    where [List<SrcShape>: Kinds] {
        use convert = Route<SrcShape, DstShape> as Rule<Ctx, Src, Y>;

        #[inline]
        fn run(source) {
            if !Is::<route::AnyUnion, DstShape>::VALUE
                && List::<SrcShape>::is_nothing(source.peek().position())
            {
                return Outcome::Done(None);
            }
            convert(source).map(Some)
        }
    }
}

/// A strategy and the shape of a target, in a pair.
pub trait ForMembers {
    /// The rule for a member with the shape `Own`.
    type Rule<Own>;
}

impl<Strategy, DstShape> ForMembers for (Strategy, DstShape) {
    type Rule<Own> = Via<Strategy, Own, DstShape>;
}

/// Converts whichever member in `List` a source with the shape `Union` holds, by the rule that `How` has for it.
pub struct Each<List, Union, How>(PhantomOf<(List, Union, How)>);

rule! {
    impl[Ctx, Src, Dst, Union, How] Rule<Ctx, Src, Dst> for Each<(), Union, How> {
        fn run(_) {
            proved()
        }
    }

    impl[Ctx, Src, Dst, M, Own, Rest, Union: United, How: ForMembers] Rule<Ctx, Src, Dst>
        for Each<(Holding<M, Own>, Rest), Union, How>
    where [Src: TakeMember<Union::Type, Union::Tag, M>] {
        use this = How::Rule<Own> as Rule<Ctx, Src::Member, Dst>;
        use others = Each<Rest, Union, How> as Rule<Ctx, Src, Dst>;

        fn run(source) {
            source.take().map_or_else(others, this)
        }
    }
}

/// A member to a union that may lack it. No bound can ask that, so it is asked of `TypeId`.
pub enum TryInject {}

/// A list of members of the union `U`, all of which are `'static`.
pub trait TryMembers<U, Tag> {
    /// Whether one has this type.
    fn has(member: TypeId) -> bool;
    /// Makes the union from `slot`, an `Option` of a member.
    fn accept(slot: &mut dyn Any) -> Option<U>;
}

impl<U, Tag> TryMembers<U, Tag> for () {
    fn has(_: TypeId) -> bool {
        false
    }

    fn accept(_: &mut dyn Any) -> Option<U> {
        None
    }
}

impl<U: Member<Tag, M>, Tag, M: Any, H, Rest: TryMembers<U, Tag>> TryMembers<U, Tag>
    for (Holding<M, H>, Rest)
{
    #[inline]
    fn has(member: TypeId) -> bool {
        member == TypeId::of::<M>() || Rest::has(member)
    }

    #[inline]
    fn accept(slot: &mut dyn Any) -> Option<U> {
        match slot.downcast_mut::<Option<M>>() {
            Some(member) => member.take().map(U::inject),
            None => Rest::accept(slot),
        }
    }
}

rule! {
    impl[
        Ctx: Context, Src: Ownership<SrcShape::Type>, Dst, SrcShape: Shape<Type: Any>,
        DstShape: United,
    ] Rule<Ctx, Src, Dst> for Via<TryInject, SrcShape, DstShape>
    where [Dst: Members<DstShape::Tag>, Dst::List: TryMembers<Dst, DstShape::Tag>] {
        use convert = Own<Src, SrcShape> as Rule<Ctx, Src, SrcShape::Type>;

        #[inline]
        fn run(source) {
            if !Dst::List::has(TypeId::of::<SrcShape::Type>()) {
                return Outcome::fail(|| {
                    let accepted = crate::error::Choices(Dst::INFO.declared.iter());
                    failure!(WrongType, "{} is no member of {}: expected {accepted}",
                        TypeName::of::<SrcShape::Type>(),
                        Dst::INFO.name)
                });
            }
            convert(source)
                .map(|member| Dst::List::accept(&mut Some(member)).unwrap_or_else(|| proved()))
        }
    }
}

choose! {
    [SrcShape: United, DstShape] Via<strategy::Unions, SrcShape, DstShape> => Each<List<SrcShape>, SrcShape, (If<Ctx::Fallible, TryInject, strategy::Inject>, DstShape)>;
}
