//! Unions, which match by the types of their members.

use core::any::{Any, TypeId};

use super::derived::{Derived, Gate, kind};
use super::option::{NoValue, Nothing, Null, Optional, Undefined};
use super::pointer::Pointer;
use super::text::{Text, TextType};
use crate::engine::info::Info;
use crate::engine::prelude::*;
use crate::error::proved;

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
pub struct Holding<M, F>(Names<(M, F)>);

/// A union that has a member of type `M`.
pub trait Member<Tag, M>: Sized {
    /// Makes the union.
    fn inject(member: M) -> Self;
    /// Takes the member out, if it is this one.
    fn project(self) -> Result<M, Self>;
    /// Looks at the member, if it is this one.
    fn peek(&self) -> Option<&M>;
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

impl<S, T, Tag, Read, Build> Show<S> for Derived<T, Tag, kind::Union, Read, Build> {}

pub(crate) type List<F> = <<F as Shape>::Type as Members<<F as United>::Tag>>::List;

/// The union `U` or a reference to it, from which member `M` can be taken.
pub trait Takes<U, Tag, M>: Sized {
    /// `M`, or a reference to it.
    type Member;

    /// Takes it, if it is this one.
    fn take(self) -> Result<Self::Member, Self>;
}

impl<U: Member<Tag, M>, Tag, M> Takes<U, Tag, M> for U {
    type Member = M;

    #[inline]
    fn take(self) -> Result<M, U> {
        self.project()
    }
}

impl<'a, U: Member<Tag, M>, Tag, M: 'a> Takes<U, Tag, M> for &'a U {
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

impl<Test: route::Row, M, F: Shape, Rest: Search<Test>> Search<Test> for (Holding<M, F>, Rest)
where
    Is<Test, F>: Bool,
{
    type Exists = Or<Is<Test, F>, Rest::Exists>;
    type Found<Otherwise> = If<Is<Test, F>, Holding<M, F>, Rest::Found<Otherwise>>;
}

/// Moves an owned member, and copies a borrowed one by the rules.
pub enum Whole {}

impl<C, T> Rule<C, T, T> for Whole {
    type Needs = ();

    #[inline]
    fn run<E: Report, K: Calls<Self::Needs>>(source: T) -> Outcome<T, E> {
        Outcome::Done(source)
    }
}

type Own<S, F, D = <F as Shape>::Type> = If<<S as Ownership<D>>::Borrowed, Route<F, F>, Whole>;

/// Makes a union from a member.
pub struct Injection<Tag>(Names<Tag>);

impl<Tag, M, U: Member<Tag, M>> Step<M, U> for Injection<Tag> {
    #[inline]
    fn step<E: Report>(member: M) -> Outcome<U, E> {
        Outcome::Done(U::inject(member))
    }
}

impl<C: Context, S: Ownership<F::Type>, T, F: Shape, G: United> Rule<C, S, T>
    for Via<strategy::Inject, F, G>
where
    Injection<G::Tag>: Demand<why::NoMember, C::Place, F::Type, T>,
    Own<S, F>: Rule<C, S, F::Type>,
{
    type Needs = <Own<S, F> as Rule<C, S, F::Type>>::Needs;

    #[inline]
    fn run<E: Report, K: Calls<Self::Needs>>(source: S) -> Outcome<T, E> {
        Injection::<G::Tag>::step(attempt!(Own::<S, F>::run::<E, K>(source)))
    }
}

/// Converts shape `F` to a member that a [`Search`] has found, and makes the union `G` of it.
pub struct Into<F, Found, G>(Names<(F, Found, G)>);

impl<C, S, T: Member<G::Tag, M>, F: Shape, M, H: Shape, G: United> Rule<C, S, T>
    for Into<F, Holding<M, H>, G>
where
    Route<F, H>: Rule<C, S, M>,
{
    type Needs = <Route<F, H> as Rule<C, S, M>>::Needs;

    #[inline]
    fn run<E: Report, K: Calls<Self::Needs>>(source: S) -> Outcome<T, E> {
        Route::<F, H>::run::<E, K>(source).map(T::inject)
    }
}

/// Makes the union `G` from `None`, with a member that a [`Search`] has found.
pub struct IntoNothing<Found, G>(Names<(Found, G)>);

impl<C, T: Member<G::Tag, M>, M: Default, H, G: United> Rule<C, (), T>
    for IntoNothing<Holding<M, H>, G>
{
    type Needs = ();

    #[inline]
    fn run<E: Report, K: Calls<Self::Needs>>((): ()) -> Outcome<T, E> {
        Outcome::Done(T::inject(M::default()))
    }
}

type First<Test, G, Otherwise = ()> = <List<G> as Search<Test>>::Found<Otherwise>;
type Has<Test, G> = <List<G> as Search<Test>>::Exists;
type HasNothing<G> = Or<Has<route::AnyNull, G>, Has<route::AnyUndefined, G>>;
type NullMember<G> = First<route::AnyNull, G, First<route::AnyUndefined, G>>;
type UndefinedMember<G> = First<route::AnyUndefined, G, First<route::AnyNull, G>>;
type IntoOr<Exists, F, Found, G> = If<Exists, Into<F, Found, G>, Via<strategy::Inject, F, G>>;

choose! {
    // A `&str` has no owned type of its own, so it takes whichever text member there is.
    [D: TextType, G: United] Via<strategy::InjectLike, Text<D>, G>
        => IntoOr<And<Not<D::Owns>, Has<route::AnyText, G>>, Text<D>, First<route::AnyText, G>, G>
        where [List<G>: Search<route::AnyText>];

    [G: United] Via<strategy::InjectLike, Nothing<Null>, G>
        => IntoOr<HasNothing<G>, Nothing<Null>, NullMember<G>, G>
        where [List<G>: Search<route::AnyNull> + Search<route::AnyUndefined>];

    [G: United] Via<strategy::InjectLike, Nothing<Undefined>, G>
        => IntoOr<HasNothing<G>, Nothing<Undefined>, UndefinedMember<G>, G>
        where [List<G>: Search<route::AnyNull> + Search<route::AnyUndefined>];

    [D, G: United] Via<strategy::InjectLike, NoValue<D>, G>
        => If<HasNothing<G>, IntoNothing<NullMember<G>, G>, Via<strategy::Lack, NoValue<D>, G>>
        where [List<G>: Search<route::AnyNull> + Search<route::AnyUndefined>];

    [P, F: Shape, R, B, G] Via<strategy::InjectOrUnbox, Pointer<P, F, R, B>, G>
        => Via<If<Is<route::AnyUnion, F>, strategy::Unbox, strategy::Inject>, Pointer<P, F, R, B>, G>
        where [Is<route::AnyUnion, F>: Bool];

    [F, P, G: Shape, R, B] Via<strategy::ProjectOrAllocate, F, Pointer<P, G, R, B>>
        => Via<If<Is<route::AnyUnion, G>, strategy::Allocate, strategy::Project>, F, Pointer<P, G, R, B>>
        where [Is<route::AnyUnion, G>: Bool];

    [F: United, D: TextType] Via<strategy::ProjectText, F, Text<D>> => If<
        And<Not<D::Owns>, Has<route::AnyText, F>>,
        OutOf<F, First<route::AnyText, F>, Text<D>>,
        Via<strategy::Project, F, Text<D>>,
    > where [List<F>: Search<route::AnyText>];
}

#[cold]
fn wrong_member<U: Members<Tag>, Tag>(union: &U, expected: TypeName) -> CastError {
    let message = format_args!(
        "this {} holds {}: expected {expected}",
        U::INFO.name,
        U::INFO.declared[union.position()]
    );
    CastError::new(FailureKind::WrongType, message)
}

/// Takes the member `M` out of the union `U`, which is the source or what that refers to.
pub struct Projection<U, Tag, M>(Names<(U, Tag, M)>);

impl<S: Takes<U, Tag, M, Member = X> + Access<U>, X, U: Members<Tag>, Tag, M> Step<S, X>
    for Projection<U, Tag, M>
{
    #[inline]
    fn step<E: Report>(source: S) -> Outcome<X, E> {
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

impl<C: Context, S: Yields<F::Type, T>, T, F: United, G: Shape> Rule<C, S, T>
    for Via<strategy::Project, F, G>
where
    Projection<F::Type, F::Tag, T>: Demand<why::NoMember, C::Place, S, S::Member>,
    No: Permitted<C, F::Type, T>,
    Own<S::Member, G, T>: Rule<C, S::Member, T>,
{
    type Needs = <Own<S::Member, G, T> as Rule<C, S::Member, T>>::Needs;

    #[inline]
    fn run<E: Report, K: Calls<Self::Needs>>(source: S) -> Outcome<T, E> {
        Own::<S::Member, G, T>::run::<E, K>(attempt!(Projection::<F::Type, F::Tag, T>::step(
            source
        )))
    }
}

/// Takes a member that a [`Search`] has found out of the union `F`, and converts it to shape `G`.
pub struct OutOf<F, Found, G>(Names<(F, Found, G)>);

impl<C: Context, S: Yields<F::Type, M>, T, F: United, M, H: Shape, G: Shape> Rule<C, S, T>
    for OutOf<F, Holding<M, H>, G>
where
    Projection<F::Type, F::Tag, M>: Step<S, S::Member>,
    No: Permitted<C, F::Type, T>,
    Route<H, G>: Rule<C, S::Member, T>,
{
    type Needs = <Route<H, G> as Rule<C, S::Member, T>>::Needs;

    #[inline]
    fn run<E: Report, K: Calls<Self::Needs>>(source: S) -> Outcome<T, E> {
        Route::<H, G>::run::<E, K>(attempt!(Projection::<F::Type, F::Tag, M>::step(source)))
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

impl<M, F: Shape, Rest: Kinds> Kinds for (Holding<M, F>, Rest)
where
    Is<route::AnyNull, F>: Bool,
    Is<route::AnyUndefined, F>: Bool,
{
    #[inline]
    fn is_nothing(position: usize) -> bool {
        match position.checked_sub(1) {
            Some(later) => Rest::is_nothing(later),
            None => Or::<Is<route::AnyNull, F>, Is<route::AnyUndefined, F>>::VALUE,
        }
    }
}

impl<C, S: Access<F::Type>, Y, F: United, G: Shape> Rule<C, S, Option<Y>>
    for Via<strategy::ProjectOption, F, Optional<G>>
where
    List<F>: Kinds,
    Is<route::AnyUnion, G>: Bool,
    Route<F, G>: Rule<C, S, Y>,
{
    type Needs = <Route<F, G> as Rule<C, S, Y>>::Needs;

    #[inline]
    fn run<E: Report, K: Calls<Self::Needs>>(source: S) -> Outcome<Option<Y>, E> {
        if !Is::<route::AnyUnion, G>::VALUE && List::<F>::is_nothing(source.peek().position()) {
            return Outcome::Done(None);
        }
        Route::<F, G>::run::<E, K>(source).map(Some)
    }
}

/// Converts whichever member of the union `F` a source holds, each by `Via<Strategy, Member, G>`.
pub struct Each<List, F, Strategy, G>(Names<(List, F, Strategy, G)>);

impl<C, S, T, F, Strategy, G> Rule<C, S, T> for Each<(), F, Strategy, G> {
    type Needs = ();

    fn run<E: Report, K: Calls<Self::Needs>>(_: S) -> Outcome<T, E> {
        proved()
    }
}

impl<C, S: Takes<F::Type, F::Tag, M>, T, M, H, Rest, F: United, Strategy, G> Rule<C, S, T>
    for Each<(Holding<M, H>, Rest), F, Strategy, G>
where
    Via<Strategy, H, G>: Rule<C, S::Member, T>,
    Each<Rest, F, Strategy, G>: Rule<C, S, T>,
{
    type Needs = Both<
        <Via<Strategy, H, G> as Rule<C, S::Member, T>>::Needs,
        <Each<Rest, F, Strategy, G> as Rule<C, S, T>>::Needs,
    >;

    #[inline]
    fn run<E: Report, K: Calls<Self::Needs>>(source: S) -> Outcome<T, E> {
        match source.take() {
            Ok(member) => Via::<Strategy, H, G>::run::<E, K::A>(member),
            Err(other) => Each::<Rest, F, Strategy, G>::run::<E, K::B>(other),
        }
    }
}

/// A member to a union that may lack it. No bound can ask that, so it is asked of `TypeId`.
pub enum TryInject {}

/// A list of members of the union `U`, all of which are `'static`.
pub trait Accepts<U, Tag> {
    /// Whether one has this type.
    fn has(member: TypeId) -> bool;
    /// Makes the union from `slot`, an `Option` of a member.
    fn accept(slot: &mut dyn Any) -> Option<U>;
}

impl<U, Tag> Accepts<U, Tag> for () {
    fn has(_: TypeId) -> bool {
        false
    }

    fn accept(_: &mut dyn Any) -> Option<U> {
        None
    }
}

impl<U: Member<Tag, M>, Tag, M: Any, H, Rest: Accepts<U, Tag>> Accepts<U, Tag>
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

impl<C: Context, S: Ownership<F::Type>, T, F: Shape<Type: Any>, G: United> Rule<C, S, T>
    for Via<TryInject, F, G>
where
    T: Members<G::Tag>,
    T::List: Accepts<T, G::Tag>,
    Own<S, F>: Rule<C, S, F::Type>,
{
    type Needs = <Own<S, F> as Rule<C, S, F::Type>>::Needs;

    #[inline]
    fn run<E: Report, K: Calls<Self::Needs>>(source: S) -> Outcome<T, E> {
        if !T::List::has(TypeId::of::<F::Type>()) {
            return Outcome::fail(|| {
                let accepted = crate::error::Choices(T::INFO.declared.iter());
                let message = format_args!(
                    "{} is no member of {}: expected {accepted}",
                    TypeName::of::<F::Type>(),
                    T::INFO.name
                );
                CastError::new(FailureKind::WrongType, message)
            });
        }
        Own::<S, F>::run::<E, K>(source)
            .map(|member| T::List::accept(&mut Some(member)).unwrap_or_else(|| proved()))
    }
}

choose! {
    [F: United, G] Via<strategy::Unions, F, G> => Each<List<F>, F, If<C::Fallible, TryInject, strategy::Inject>, G>;
}
