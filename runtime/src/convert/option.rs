//! `Option`, `Result`, and the types that hold nothing.

use core::{fmt, marker::PhantomData};

use crate::engine::context::{Catching, NullDowncasts};
use crate::engine::prelude::*;
use crate::engine::shape::{Compose, Part};
use crate::error::Quiet;

/// The specifications' `null`.
///
/// It converts to `None`, to an empty flag set, to a `Value`, and to a union that has a `Null` or
/// an [`Undefined`] member.
///
/// ```
/// use castable::{Null, cast};
///
/// assert_eq!(cast!(Null => Option<String>), None);
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Null;

/// The specifications' `undefined`. It converts to the same types as [`Null`].
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Undefined;

/// The shape of [`Null`] or [`Undefined`].
pub struct Nothing<T>(Names<T>);
/// The shape of a `PhantomData`.
pub struct Phantom<T>(Names<T>);
/// The shape of an `Option`.
pub struct Optional<F>(Names<F>);
/// The shape of the `None` of the `Option` type `D`.
pub struct NoValue<D>(Names<D>);
/// The shape of a `Result`.
pub struct Either<F, H>(Names<(F, H)>);

shape!([] Nothing<Null> as Null, reads from::Nothing, builds to::Null, parts ());
shape!([] Nothing<Undefined> as Undefined, reads from::Nothing, builds to::Undefined, parts ());
shape!([T] Phantom<T> as T, reads from::Phantom, builds to::Phantom, parts ());
shape!([F: Shape] Optional<F> as Option<F::Type>, reads from::Optional, builds to::Optional, parts F);
shape!([D] NoValue<D> as D, reads from::NoValue, builds to::Null, parts ());
shape!([F: Shape, H: Shape] Either<F, H> as Result<F::Type, H::Type>, reads from::Either, builds to::Either, parts (F, H));

impl<S, T> Show<S> for Nothing<T> {}
impl<S, T> Show<S> for Phantom<T> {}
impl<S, F> Show<S> for Optional<F> {}
impl<S, F, H> Show<S> for Either<F, H> {}

macro_rules! nothings {
    ($($nothing:ident $word:literal)*) => {$(
        #[diagnostic::do_not_recommend]
        impl Castable for $nothing {
            type Shape = Nothing<Self>;
        }

        impl fmt::Display for $nothing {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                f.pad($word)
            }
        }
    )*};
}

nothings!(Null "null" Undefined "undefined");

#[diagnostic::do_not_recommend]
impl<T: ?Sized> Castable for PhantomData<T> {
    type Shape = Phantom<Self>;
}

#[diagnostic::do_not_recommend]
impl<T: Castable> Castable for Option<T> {
    type Shape = Optional<T::Shape>;
}

impl<T, F> Compose<(Part<T, F>,)> for Option<T> {
    type Shape = Optional<F>;
}

#[diagnostic::do_not_recommend]
impl<T: Castable, E: Castable> Castable for Result<T, E> {
    type Shape = Either<T::Shape, E::Shape>;
}

impl<T, E, F, H> Compose<(Part<T, F>, Part<E, H>)> for Result<T, E> {
    type Shape = Either<F, H>;
}

/// An `Option` or a `Result`, or a reference to one.
pub trait Opens {
    /// The same with references inside, if it is a reference.
    type Opened;

    /// Opens it.
    fn open(self) -> Self::Opened;
}

macro_rules! opens {
    ($($enum:ident<$($parameter:ident),*>)*) => {$(
        impl<$($parameter),*> Opens for $enum<$($parameter),*> {
            type Opened = Self;

            #[cfg_attr(not(debug_assertions), inline(always))]
            fn open(self) -> Self {
                self
            }
        }

        impl<'a, $($parameter),*> Opens for &'a $enum<$($parameter),*> {
            type Opened = $enum<$(&'a $parameter),*>;

            #[cfg_attr(not(debug_assertions), inline(always))]
            fn open(self) -> Self::Opened {
                self.as_ref()
            }
        }
    )*};
}

opens!(Option<T> Result<T, E>);

/// An `Option` or a reference to one, which opens to hold an `X`.
pub trait Every<X> {
    /// Whether it is `None`, or its content passes a test.
    fn every(&self, test: impl FnOnce(&X) -> bool) -> bool;
}

impl<T> Every<T> for Option<T> {
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn every(&self, test: impl FnOnce(&T) -> bool) -> bool {
        self.as_ref().is_none_or(test)
    }
}

impl<'a, T> Every<&'a T> for &'a Option<T> {
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn every(&self, test: impl FnOnce(&&'a T) -> bool) -> bool {
        self.as_ref().is_none_or(|content| test(&content))
    }
}

/// Runs `R` for the content of an `Option`, which is `None` after a failure if that is `Caught`.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(crate) fn some_or_caught<
    Caught: Bool,
    R: Rule<C, S, T>,
    C,
    S,
    T,
    E: Report,
    K: Calls<R::Needs>,
>(
    source: S,
) -> Outcome<Option<T>, E> {
    if Caught::VALUE {
        Outcome::Done(R::run::<Quiet, K>(source).ok())
    } else {
        R::run::<E, K>(source).map(Some)
    }
}

impl<C: Context, S, X, Y, F: Shape, G: Shape, Object: Bool> Rule<C, S, Option<Y>>
    for Via<strategy::Options, Optional<F>, Optional<G>>
where
    S: Opens<Opened = Option<X>> + Every<X>,
    Optional<F>: Container<C, S, Option<Y>, G>,
    F::Builds: route::TargetKind<Cell<route::AnyObject> = Object>,
    Route<F, G>: Rule<Catching<C, And<Object, NullDowncasts<C>>>, X, Y>,
{
    type Needs = <Route<F, G> as Rule<Catching<C, And<Object, NullDowncasts<C>>>, X, Y>>::Needs;

    const TOTAL: bool = Route::<F, G>::TOTAL;
    const SCREENS: bool = Route::<F, G>::SCREENS;

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn passes(source: &S) -> bool {
        source.every(Route::<F, G>::passes)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn run<E: Report, K: Calls<Self::Needs>>(source: S) -> Outcome<Option<Y>, E> {
        shortcut!(Optional<F>, source: S => Option<Y>);
        match source.open() {
            Some(value) => {
                some_or_caught::<And<Object, NullDowncasts<C>>, Route<F, G>, _, X, Y, E, K>(value)
            }
            None => Outcome::Done(None),
        }
    }
}

impl<C, S, Y, F: Shape, G: Shape> Rule<C, S, Option<Y>> for Via<strategy::WrapSome, F, Optional<G>>
where
    Route<F, G>: Rule<C, S, Y>,
{
    type Needs = <Route<F, G> as Rule<C, S, Y>>::Needs;

    screens!(Route<F, G>);

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn run<E: Report, K: Calls<Self::Needs>>(source: S) -> Outcome<Option<Y>, E> {
        Route::<F, G>::run::<E, K>(source).map(Some)
    }
}

impl<C, S, X, T, F: Shape, G: Shape> Rule<C, S, T> for Via<strategy::Require, Optional<F>, G>
where
    S: Opens<Opened = Option<X>>,
    Route<F, G>: Rule<C, X, T>,
    RouteFrom<NoValue<Option<F::Type>>, G>: Rule<C, (), T>,
{
    type Needs = Both<
        <Route<F, G> as Rule<C, X, T>>::Needs,
        <RouteFrom<NoValue<Option<F::Type>>, G> as Rule<C, (), T>>::Needs,
    >;

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn run<E: Report, K: Calls<Self::Needs>>(source: S) -> Outcome<T, E> {
        match source.open() {
            Some(value) => Route::<F, G>::run::<E, K::A>(value),
            None => RouteFrom::<NoValue<Option<F::Type>>, G>::run::<E, K::B>(()),
        }
    }
}

impl<C: Context, S, T, D, G> Rule<C, S, T> for Via<strategy::Lack, NoValue<D>, G>
where
    No: Permitted<C, D, T>,
{
    type Needs = ();

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn run<E: Report, K: Calls<Self::Needs>>(_: S) -> Outcome<T, E> {
        Outcome::fail(|| {
            CastError::new(
                FailureKind::Missing,
                format_args!("None is no value: expected {}", TypeName::of::<T>()),
            )
        })
    }
}

macro_rules! defaults {
    ($($strategy:ident)*) => {$(
        impl<C, S, T: Default, F, G> Rule<C, S, T> for Via<strategy::$strategy, F, G> {
    type Needs = ();

            #[cfg_attr(not(debug_assertions), inline(always))]
            fn run<E: Report, K: Calls<Self::Needs>>(_: S) -> Outcome<T, E> {
                Outcome::Done(T::default())
            }
        }
    )*};
}

defaults!(Empty Marker);

impl<C, S, X, XE, Y, YE, F: Shape, FE: Shape, G: Shape, GE: Shape> Rule<C, S, Result<Y, YE>>
    for Via<strategy::Results, Either<F, FE>, Either<G, GE>>
where
    S: Opens<Opened = Result<X, XE>>,
    Either<F, FE>: Container<C, S, Result<Y, YE>, G>,
    Route<F, G>: Rule<C, X, Y>,
    Route<FE, GE>: Rule<C, XE, YE>,
{
    type Needs =
        Both<<Route<F, G> as Rule<C, X, Y>>::Needs, <Route<FE, GE> as Rule<C, XE, YE>>::Needs>;

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn run<E: Report, K: Calls<Self::Needs>>(source: S) -> Outcome<Result<Y, YE>, E> {
        shortcut!(Either<F, FE>, source: S => Result<Y, YE>);
        match source.open() {
            Ok(value) => Route::<F, G>::run::<E, K::A>(value).map(Ok),
            Err(error) => Route::<FE, GE>::run::<E, K::B>(error).map(Err),
        }
    }
}
