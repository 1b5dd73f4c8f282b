//! `Option`, `Result`, and the types that hold nothing.

use core::{fmt, marker::PhantomData};

use super::absence::JudgesNone;
use crate::engine::context::Catching;
use crate::engine::pairs::IsNotGeneric;
use crate::engine::prelude::*;
use crate::engine::shape::{Compose, Part};

/// The value null, as a type of its own.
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

/// The value undefined, which some languages have beside null.
///
/// It converts to the same types as [`Null`].
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Undefined;

/// The shape of [`Null`] or [`Undefined`].
pub struct Nothing<T>(PhantomOf<T>);
/// The shape of a `PhantomData`.
pub struct Phantom<T>(PhantomOf<T>);
/// The shape of an `Option`.
pub struct Optional<F>(PhantomOf<F>);
/// The shape of the `None` of the `Option` type `D`.
pub struct NoValue<D>(PhantomOf<D>);
/// The shape of a key that is absent.
pub enum NoKey {}
/// The shape of a `Result`.
pub struct Either<F, H>(PhantomOf<(F, H)>);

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
    /// The enum itself, or for a reference the enum with references inside.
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

/// Whether a source with the shape `SrcShape` is an object that gives `None` if it is of another type.
type Downcasts<Ctx, SrcShape> = And<Is<route::AnyObject, SrcShape>, NullDowncasts<Ctx>>;

/// The `Option` whose content `$convert` makes of `$value`. Only `Lenient` may take the value for `None`, and no other
/// rule set compiles the code for that.
macro_rules! unless_none {
    ($convert:ident, $value:ident) => {
        if const { IsLenient::<Ctx>::VALUE } {
            IsLenient::<Ctx>::judge(&$value).apply(|| $convert($value))
        } else {
            Outcome::Done(Some(attempt!($convert($value))))
        }
    };
}

/// Gives `Some` of what the rule `Inner` makes. If failures are `Caught`, a failure gives `None`.
pub struct SomeOrCaught<Caught, Inner>(PhantomOf<(Caught, Inner)>);

impl<Ctx: Context, Src, Dst, Caught: Bool, Inner: Rule<Catching<Ctx, Caught>, Src, Dst>>
    Rule<Ctx, Src, Option<Dst>> for SomeOrCaught<Caught, Inner>
{
    type Needs = Inner::Needs;

    #[inline]
    fn run<Errors: Report, Callees: Calls<Self::Needs>>(
        source: Src,
    ) -> Outcome<Option<Dst>, Errors> {
        match Caught::VALUE {
            true => Outcome::Done(Inner::run::<Quiet, Callees>(source).ok()),
            false => Inner::run::<Errors, Callees>(source).map(Some),
        }
    }
}

impl<Ctx: Context, Src, X, Y, SrcShape: Shape, DstShape: Shape> Rule<Ctx, Src, Option<Y>>
    for Via<strategy::Options, Optional<SrcShape>, Optional<DstShape>>
where
    Src: Unwraps<Opened = Option<X>> + Every<X>,
    Optional<SrcShape>: Container<Ctx, Src, Option<Y>, Optional<DstShape>>,
    IsLenient<Ctx>: JudgesNone<SrcShape, X, DstShape>,
    Route<SrcShape, DstShape>: Rule<Catching<Ctx, Downcasts<Ctx, SrcShape>>, X, Y>,
{
    type Needs =
        <Route<SrcShape, DstShape> as Rule<Catching<Ctx, Downcasts<Ctx, SrcShape>>, X, Y>>::Needs;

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
        let catch = const {
            match Downcasts::<Ctx, SrcShape>::VALUE {
                true => Some(Route::<SrcShape, DstShape>::finish::<Quiet, Callees> as fn(X) -> _),
                false => None,
            }
        };
        if let Some(catch) = catch {
            return Outcome::Done(catch(value));
        }
        let convert = Route::<SrcShape, DstShape>::run::<Errors, Callees>;
        unless_none!(convert, value)
    }
}

rule! {
    impl[Ctx: Context, Src, Y, SrcShape: Shape, DstShape: Shape] Rule<Ctx, Src, Option<Y>>
        for Via<strategy::WrapSome, SrcShape, Optional<DstShape>>
    where [IsLenient<Ctx>: JudgesNone<SrcShape, Src, DstShape>] {
        use convert = Route<SrcShape, DstShape> as Rule<Ctx, Src, Y>;

        #[cfg_attr(not(debug_assertions), inline(always))]
        fn run(source) {
            unless_none!(convert, source)
        }

        screens!(Route<SrcShape, DstShape>);
    }

    impl[Ctx, Src, X, Dst, SrcShape: Shape, DstShape: Shape] Rule<Ctx, Src, Dst>
        for Via<strategy::Require, Optional<SrcShape>, DstShape>
    where [Src: Unwraps<Opened = Option<X>>] {
        use some = Route<SrcShape, DstShape> as Rule<Ctx, X, Dst>;
        use none = RouteFrom<NoValue<Option<SrcShape::Type>>, DstShape> as Rule<Ctx, (), Dst>;

        #[cfg_attr(not(debug_assertions), inline(always))]
        fn run(source) {
            match source.open() {
                Some(value) => some(value),
                None => none(()),
            }
        }
    }

    impl[Ctx: Context, Src, Dst, D, DstShape] Rule<Ctx, Src, Dst>
        for Via<strategy::Lack, NoValue<D>, DstShape>
    where [No: Permitted<Ctx, D, Dst, why::MayBeNone>] {
        #[cfg_attr(not(debug_assertions), inline(always))]
        fn run(_) {
            Outcome::fail(|| {
                failure!(Missing, "None is not allowed here: expected {}", TypeName::of::<Dst>())
            })
        }
    }

    impl[Ctx, Dst, DstShape] Rule<Ctx, (), Dst> for Via<strategy::Lack, NoKey, DstShape> {
        #[inline]
        fn run(()) {
            Outcome::fail(|| missing(TypeName::of::<Dst>()))
        }
    }
}

#[cold]
pub(crate) fn missing(expected: TypeName) -> CastError {
    failure!(Missing, "is missing: expected {expected}")
}

macro_rules! defaults {
    ($($strategy:ident)*) => {$(
        impl<Ctx, Src, Dst: Default, SrcShape, DstShape> Rule<Ctx, Src, Dst> for Via<strategy::$strategy, SrcShape, DstShape> {
            type Needs = ();
            const TOTAL: bool = true;

            #[cfg_attr(not(debug_assertions), inline(always))]
            fn run<Errors: Report, Callees: Calls<Self::Needs>>(_: Src) -> Outcome<Dst, Errors> {
                Outcome::Done(Dst::default())
            }
        }
    )*};
}

defaults!(Empty Marker);

rule! {
    impl[Ctx, Src, X, XE, SrcShape: Shape, SrcError: Shape, DstShape: Shape, DstError: Shape]
        Rule<Ctx, Src, Result<DstShape::Type, DstError::Type>>
        for Via<strategy::Results, Either<SrcShape, SrcError>, Either<DstShape, DstError>>
    where [
        Src: Unwraps<Opened = Result<X, XE>>,
        Either<SrcShape, SrcError>: Container<Ctx, Src, Result<DstShape::Type, DstError::Type>, DstShape>
    ] {
        use ok = Route<SrcShape, DstShape> as Rule<Ctx, X, DstShape::Type>;
        use err = Route<SrcError, DstError> as Rule<Ctx, XE, DstError::Type>;

        #[cfg_attr(not(debug_assertions), inline(always))]
        fn run(source) {
            shortcut!(Either<SrcShape, SrcError>, source: Src => Result<_, _>);
            match source.open() {
                Ok(value) => ok(value).map(Ok),
                Err(error) => err(error).map(Err),
            }
        }
    }
}
