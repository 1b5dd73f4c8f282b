//! `Option`, `Result`, and the types that hold nothing.

use core::{fmt, marker::PhantomData};

use super::blank::{Blanks, unless_blank};
use crate::engine::context::{Catching, IsLenient, NullDowncasts};
use crate::engine::pairs::IsNotGeneric;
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
/// The shape of a key that is absent.
pub enum NoKey {}
/// The shape of a `Result`.
pub struct Either<F, H>(Names<(F, H)>);

shape!([] Nothing<Null> as Null, reads from::Nothing, builds to::Null, parts ());
shape!([] Nothing<Undefined> as Undefined, reads from::Nothing, builds to::Undefined, parts ());
shape!([T] Phantom<T> as T, reads from::Phantom, builds to::Phantom, parts ());
shape!([F: Shape] Optional<F> as Option<F::Type>, reads from::Optional, builds to::Optional, parts F, static IsNotGeneric<F>);
shape!([] NoKey as (), reads from::NoKey, builds to::Never);
shape!([D] NoValue<D> as D, reads from::NoValue, builds to::Null, parts ());
shape!([F: Shape, H: Shape] Either<F, H> as Result<F::Type, H::Type>, reads from::Either, builds to::Either, parts (F, H));

impl<Src, T> Show<Src> for Nothing<T> {}
impl<Src, T> Show<Src> for Phantom<T> {}
impl<Src, F> Show<Src> for Optional<F> {}
impl<Src, F, H> Show<Src> for Either<F, H> {}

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
pub trait Unwraps {
    /// The same with references inside, if it is a reference.
    type Opened;

    /// Opens it.
    fn open(self) -> Self::Opened;
}

macro_rules! opens {
    ($($enum:ident<$($parameter:ident),*>)*) => {$(
        impl<$($parameter),*> Unwraps for $enum<$($parameter),*> {
            type Opened = Self;

            #[cfg_attr(not(debug_assertions), inline(always))]
            fn open(self) -> Self {
                self
            }
        }

        impl<'a, $($parameter),*> Unwraps for &'a $enum<$($parameter),*> {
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
    R: Rule<Ctx, Src, Dst>,
    Ctx,
    Src,
    Dst,
    Errors: Report,
    Callees: Calls<R::Needs>,
>(
    source: Src,
) -> Outcome<Option<Dst>, Errors> {
    if Caught::VALUE {
        Outcome::Done(R::run::<Quiet, Callees>(source).ok())
    } else {
        R::run::<Errors, Callees>(source).map(Some)
    }
}

impl<Ctx: Context, Src, X, Y, SrcShape: Shape, DstShape: Shape, Object: Bool>
    Rule<Ctx, Src, Option<Y>> for Via<strategy::Options, Optional<SrcShape>, Optional<DstShape>>
where
    Src: Unwraps<Opened = Option<X>> + Every<X>,
    Optional<SrcShape>: Container<Ctx, Src, Option<Y>, Optional<DstShape>>,
    SrcShape::Builds: route::TargetKind<Cell<route::AnyObject> = Object>,
    IsLenient<Ctx>: Blanks<SrcShape, X, DstShape>,
    Route<SrcShape, DstShape>: Rule<Catching<Ctx, And<Object, NullDowncasts<Ctx>>>, X, Y>,
{
    type Needs = <Route<SrcShape, DstShape> as Rule<
        Catching<Ctx, And<Object, NullDowncasts<Ctx>>>,
        X,
        Y,
    >>::Needs;

    const TOTAL: bool = Route::<SrcShape, DstShape>::TOTAL;
    const SCREENS: bool = Route::<SrcShape, DstShape>::SCREENS;

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn passes(source: &Src) -> bool {
        source.every(Route::<SrcShape, DstShape>::passes)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn run<Errors: Report, Callees: Calls<Self::Needs>>(source: Src) -> Outcome<Option<Y>, Errors> {
        shortcut!(Optional<SrcShape>, source: Src => Option<Y>);
        let Some(value) = source.open() else { return Outcome::Done(None) };
        let unusual = const {
            match () {
                () if IsLenient::<Ctx>::VALUE => Some(
                    unless_blank::<
                        IsLenient<Ctx>,
                        SrcShape,
                        DstShape,
                        Route<SrcShape, DstShape>,
                        _,
                        X,
                        Y,
                        Errors,
                        Callees,
                    > as fn(X) -> _,
                ),
                () if And::<Object, NullDowncasts<Ctx>>::VALUE => Some(
                    some_or_caught::<Yes, Route<SrcShape, DstShape>, _, X, Y, Errors, Callees> as _,
                ),
                () => None,
            }
        };
        match unusual {
            Some(convert) => convert(value),
            None => Outcome::Done(Some(attempt!(Route::<SrcShape, DstShape>::run::<
                Errors,
                Callees,
            >(value)))),
        }
    }
}

impl<Ctx: Context, Src, Y, SrcShape: Shape, DstShape: Shape> Rule<Ctx, Src, Option<Y>>
    for Via<strategy::WrapSome, SrcShape, Optional<DstShape>>
where
    IsLenient<Ctx>: Blanks<SrcShape, Src, DstShape>,
    Route<SrcShape, DstShape>: Rule<Ctx, Src, Y>,
{
    type Needs = <Route<SrcShape, DstShape> as Rule<Ctx, Src, Y>>::Needs;

    screens!(Route<SrcShape, DstShape>);

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn run<Errors: Report, Callees: Calls<Self::Needs>>(source: Src) -> Outcome<Option<Y>, Errors> {
        let lenient = const {
            match IsLenient::<Ctx>::VALUE {
                true => Some(
                    unless_blank::<
                        IsLenient<Ctx>,
                        SrcShape,
                        DstShape,
                        Route<SrcShape, DstShape>,
                        Ctx,
                        Src,
                        Y,
                        Errors,
                        Callees,
                    > as fn(Src) -> _,
                ),
                false => None,
            }
        };
        match lenient {
            Some(convert) => convert(source),
            None => Outcome::Done(Some(attempt!(Route::<SrcShape, DstShape>::run::<
                Errors,
                Callees,
            >(source)))),
        }
    }
}

impl<Ctx, Src, X, Dst, SrcShape: Shape, DstShape: Shape> Rule<Ctx, Src, Dst>
    for Via<strategy::Require, Optional<SrcShape>, DstShape>
where
    Src: Unwraps<Opened = Option<X>>,
    Route<SrcShape, DstShape>: Rule<Ctx, X, Dst>,
    RouteFrom<NoValue<Option<SrcShape::Type>>, DstShape>: Rule<Ctx, (), Dst>,
{
    type Needs = Both<
        <Route<SrcShape, DstShape> as Rule<Ctx, X, Dst>>::Needs,
        <RouteFrom<NoValue<Option<SrcShape::Type>>, DstShape> as Rule<Ctx, (), Dst>>::Needs,
    >;

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn run<Errors: Report, Callees: Calls<Self::Needs>>(source: Src) -> Outcome<Dst, Errors> {
        match source.open() {
            Some(value) => Route::<SrcShape, DstShape>::run::<Errors, part!(Callees, A)>(value),
            None => RouteFrom::<NoValue<Option<SrcShape::Type>>, DstShape>::run::<
                Errors,
                part!(Callees, B),
            >(()),
        }
    }
}

impl<Ctx: Context, Src, Dst, D, DstShape> Rule<Ctx, Src, Dst>
    for Via<strategy::Lack, NoValue<D>, DstShape>
where
    No: Permitted<Ctx, D, Dst>,
{
    type Needs = ();

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn run<Errors: Report, Callees: Calls<Self::Needs>>(_: Src) -> Outcome<Dst, Errors> {
        Outcome::fail(|| {
            CastError::new(
                FailureKind::Missing,
                format_args!("None is no value: expected {}", TypeName::of::<Dst>()),
            )
        })
    }
}

impl<Ctx, Dst, DstShape> Rule<Ctx, (), Dst> for Via<strategy::Lack, NoKey, DstShape> {
    type Needs = ();

    #[inline]
    fn run<Errors: Report, Callees: Calls<Self::Needs>>((): ()) -> Outcome<Dst, Errors> {
        Outcome::fail(|| missing(TypeName::of::<Dst>()))
    }
}

#[cold]
pub(crate) fn missing(expected: TypeName) -> CastError {
    CastError::new(FailureKind::Missing, format_args!("is missing: expected {expected}"))
}

macro_rules! defaults {
    ($($strategy:ident)*) => {$(
        impl<Ctx, Src, Dst: Default, SrcShape, DstShape> Rule<Ctx, Src, Dst> for Via<strategy::$strategy, SrcShape, DstShape> {
            type Needs = ();

            #[cfg_attr(not(debug_assertions), inline(always))]
            fn run<Errors: Report, Callees: Calls<Self::Needs>>(_: Src) -> Outcome<Dst, Errors> {
                Outcome::Done(Dst::default())
            }
        }
    )*};
}

defaults!(Empty Marker);

impl<Ctx, Src, X, XE, Y, YE, SrcShape: Shape, FE: Shape, DstShape: Shape, GE: Shape>
    Rule<Ctx, Src, Result<Y, YE>>
    for Via<strategy::Results, Either<SrcShape, FE>, Either<DstShape, GE>>
where
    Src: Unwraps<Opened = Result<X, XE>>,
    Either<SrcShape, FE>: Container<Ctx, Src, Result<Y, YE>, DstShape>,
    Route<SrcShape, DstShape>: Rule<Ctx, X, Y>,
    Route<FE, GE>: Rule<Ctx, XE, YE>,
{
    type Needs = Both<
        <Route<SrcShape, DstShape> as Rule<Ctx, X, Y>>::Needs,
        <Route<FE, GE> as Rule<Ctx, XE, YE>>::Needs,
    >;

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn run<Errors: Report, Callees: Calls<Self::Needs>>(
        source: Src,
    ) -> Outcome<Result<Y, YE>, Errors> {
        shortcut!(Either<SrcShape, FE>, source: Src => Result<Y, YE>);
        match source.open() {
            Ok(value) => {
                Route::<SrcShape, DstShape>::run::<Errors, part!(Callees, A)>(value).map(Ok)
            }
            Err(error) => Route::<FE, GE>::run::<Errors, part!(Callees, B)>(error).map(Err),
        }
    }
}
