//! Trait objects: up to a supertrait or `dyn Any`, and down to a type or a subtrait.

#[cfg(target_has_atomic = "ptr")]
use alloc::sync::Arc;
use alloc::{boxed::Box, rc::Rc};
use core::{any::Any, ops::Deref};

use super::shape::{Above, Erased, Interface, TraitObject};
use crate::convert::containers::option::{Optional, SomeOrCaught};
use crate::convert::scalars::rules::{Character, Scalar};
use crate::engine::blame::Checked;
use crate::engine::prelude::*;
use crate::names::key::{Hashed, Identity};
use crate::rules::Exact;

/// A pointer whose pointee can change type.
pub trait Handle: Deref + Sized {
    /// This kind of pointer to `U`.
    type To<U: ?Sized + 'static>: Handle<Target = U>;

    /// Casts up.
    fn lift<U: Above<Self::Target> + ?Sized + 'static>(self) -> Self::To<U>;
}

macro_rules! handles {
    ($($(#[$gate:meta])? [$($lifetime:lifetime)?] $handle:ty => $to:ty, by $lift:ident;)*) => {$(
        $(#[$gate])? impl<$($lifetime,)? X: ?Sized + 'static> Handle for $handle {
            type To<U: ?Sized + 'static> = $to;

            #[inline]
            fn lift<U: Above<X> + ?Sized + 'static>(self) -> $to {
                U::$lift(self)
            }
        }
    )*};
}

handles! {
    ['a] &'a X => &'a U, by from_ref;
    [] Box<X> => Box<U>, by from_box;
    [] Rc<X> => Rc<U>, by from_rc;
    #[cfg(target_has_atomic = "ptr")] [] Arc<X> => Arc<U>, by from_arc;
}

/// A [`Handle`] to an object, which can be cast down to `T`.
pub trait Narrow<T: Any>: Handle<Target: Erased> {
    /// Casts down, if it points to a `T`.
    fn downcast_to(self) -> Option<Self::To<T>>;

    /// Casts down, or gives the pointer back if it points to another type.
    #[inline]
    fn narrow(self) -> Result<Self::To<T>, Self> {
        if Erased::any(&*self).is::<T>() {
            Ok(self.downcast_to().unwrap_or_else(|| proved()))
        } else {
            Err(self)
        }
    }
}

macro_rules! narrows {
    ($($(#[$gate:meta])? [$($generics:tt)*] $handle:ty, |$object:ident| $narrowed:expr;)*) => {$(
        $(#[$gate])? impl<$($generics)*> Narrow<T> for $handle {
            #[inline]
            fn downcast_to(self) -> Option<Self::To<T>> {
                let $object = self;
                $narrowed
            }
        }
    )*};
}

narrows! {
    [T: Any, X: Erased + ?Sized] &X, |object| X::any(object).downcast_ref();
    [T: Any, X: Erased + ?Sized] Box<X>, |object| X::any_box(object).downcast().ok();
    [T: Any, X: Erased + ?Sized] Rc<X>, |object| X::any_rc(object).downcast().ok();
    #[cfg(target_has_atomic = "ptr")]
    [T: Any + Send + Sync] Arc<dyn Any + Send + Sync>, |object| object.downcast().ok();
    #[cfg(target_has_atomic = "ptr")]
    [T: Any, X: super::shape::Concrete + ?Sized] Arc<X>, |object| {
        let mut slot: Option<Arc<T>> = None;
        X::__castable_give(object, &mut slot);
        slot
    };
}

/// Stands for a declared type `X` that is no pointer.
pub struct Bare<X>(PhantomOf<X>);

/// A source of the declared type `D`, as the same kind of pointer as the target `P`.
pub trait Grip<D, P> {
    /// That pointer.
    type Handle: Handle;

    /// Makes it.
    fn grip(self) -> Self::Handle;
}

macro_rules! grips {
    ($($(#[$gate:meta])? [$($size:tt)*] $source:ty, declared $declared:ty, for $target:ty => $handle:ty, |$value:ident| $gripped:expr;)*) => {$(
        $(#[$gate])? #[allow(clippy::extra_unused_lifetimes)]
        impl<'a, X: 'static + $($size)*, U: ?Sized> Grip<$declared, $target> for $source {
            type Handle = $handle;

            #[inline]
            fn grip(self) -> $handle {
                let $value = self;
                $gripped
            }
        }
    )*};
}

macro_rules! shared_grips {
    ($($(#[$gate:meta])? $pointer:ident)*) => {$(
        $(#[$gate])? grips! {
            [] X, declared Bare<X>, for $pointer<U> => $pointer<X>, |value| $pointer::new(value);
            [?Sized] Box<X>, declared Box<X>, for $pointer<U> => $pointer<X>, |value| value.into();
            [?Sized] $pointer<X>, declared $pointer<X>, for $pointer<U> => $pointer<X>, |value| value;
            [?Sized] &$pointer<X>, declared $pointer<X>, for $pointer<U> => $pointer<X>, |value| value.clone();
            [?Sized] &'a $pointer<X>, declared $pointer<X>, for &'a U => &'a X, |value| &**value;
        }
    )*};
}

shared_grips!(Rc #[cfg(target_has_atomic = "ptr")] Arc);

grips! {
    [] X, declared Bare<X>, for Box<U> => Box<X>, |value| Box::new(value);
    [?Sized] Box<X>, declared Box<X>, for Box<U> => Box<X>, |value| value;
    [] &'a X, declared Bare<X>, for &'a U => &'a X, |value| value;
    [?Sized] &'a Box<X>, declared Box<X>, for &'a U => &'a X, |value| &**value;
    [?Sized] &'a X, declared &'a X, for &'a U => &'a X, |value| value;
    [?Sized] &&'a X, declared &'a X, for &'a U => &'a X, |value| *value;
}

/// Casts a source of the declared type `D` up.
pub struct Up<D>(PhantomOf<D>);

impl<Src: Grip<D, P, Handle = H>, D, H: Handle<To<U> = P>, P: Deref<Target = U>, U> Step<Src, P>
    for Up<D>
where
    U: Above<H::Target> + ?Sized + 'static,
{
    #[inline]
    fn step<Errors: Report>(source: Src) -> Outcome<P, Errors> {
        Outcome::Done(source.grip().lift::<U>())
    }
}

#[cold]
pub(crate) fn not_a(object: Option<TypeName>, expected: TypeName) -> CastError {
    match object {
        Some(found) => failure!(WrongType, "this object is a {found}: expected {expected}"),
        None => failure!(WrongType, "this object is of another type: expected {expected}"),
    }
}

/// Casts a source of the declared type `D` down to a type.
pub struct Down<D>(PhantomOf<D>);

impl<Src: Grip<D, P, Handle = H>, D, H: Narrow<T, To<T> = P>, P: Deref<Target = T>, T: Any>
    Step<Src, P> for Down<D>
{
    #[inline]
    fn step<Errors: Report>(source: Src) -> Outcome<P, Errors> {
        match source.grip().narrow() {
            Ok(pointer) => Outcome::Done(pointer),
            Err(other) => Outcome::fail(|| not_a(Erased::name(&*other), TypeName::of::<T>())),
        }
    }
}

/// A list of types that implement the interface `U`, and that `H` may point to.
pub trait Implementors<H: Handle, U: ?Sized + 'static> {
    /// Casts down to the one that it does point to, and up to `U`.
    fn find(handle: H) -> Result<H::To<U>, H>;
}

impl<H: Handle, U: ?Sized + 'static> Implementors<H, U> for () {
    #[inline]
    fn find(handle: H) -> Result<H::To<U>, H> {
        Err(handle)
    }
}

impl<H: Narrow<T>, U: Above<T> + ?Sized + 'static, T: Any, Rest: Implementors<H, U>>
    Implementors<H, U> for (T, Rest)
where
    H::To<T>: Handle<Target = T, To<U> = H::To<U>>,
{
    #[inline]
    fn find(handle: H) -> Result<H::To<U>, H> {
        handle.narrow().map(Handle::lift::<U>).or_else(Rest::find)
    }
}

/// Casts a source of the declared type `D` down or across to an interface.
pub struct Across<D>(PhantomOf<D>);

impl<Src: Grip<D, P, Handle = H>, D, H, P: Deref<Target = U>, U, First, Rest> Step<Src, P>
    for Across<D>
where
    H: Handle<Target: Erased, To<U> = P>,
    U: Interface<Implementors = (First, Rest)> + ?Sized,
    (First, Rest): Implementors<H, U>,
{
    #[inline]
    fn step<Errors: Report>(source: Src) -> Outcome<P, Errors> {
        match <(First, Rest)>::find(source.grip()) {
            Ok(pointer) => Outcome::Done(pointer),
            Err(other) => Outcome::fail(|| not_a(Erased::name(&*other), TypeName::of::<U>())),
        }
    }
}

/// A list of hashes.
pub trait Contains<H> {
    /// Whether `H` is one.
    type Answer: Bool;
}

impl<H> Contains<H> for () {
    type Answer = No;
}

impl<H: Hashed, First: Hashed, Rest: Contains<H> + Identity> Contains<H> for (First, Rest) {
    type Answer = Or<First::Same<H>, Rest::Answer>;
}

type IsAbove<U, I> = Or<
    <U as Interface>::IsRoot,
    <<I as Interface>::Ancestors<()> as Contains<<U as Interface>::Hash>>::Answer,
>;

choose! {
    [SrcShape: Shape, DstShape] Via<strategy::Upcast, SrcShape, DstShape>
        => Checked<Up<If<Is<route::AnyPointer, SrcShape>, SrcShape::Type, Bare<SrcShape::Type>>>, why::NotAbove, Yes>;

    [D: Deref<Target = I>, P: Deref<Target = U>, I: Interface + ?Sized, U: Interface + ?Sized]
    Via<strategy::Objects, TraitObject<D>, TraitObject<P>>
        => If<IsAbove<U, I>, Checked<Up<D>, why::NotAbove, Yes>, Checked<Across<D>, why::NotBelow, No>>
        where [I::Ancestors<()>: Contains<U::Hash>];

    [SrcShape: Shape, DstShape: Shape] Via<strategy::DowncastOption, SrcShape, Optional<DstShape>> =>
        SomeOrCaught<NullDowncasts<Ctx>, Route<SrcShape, DstShape>>;
    [D, DstShape] Via<strategy::Downcast, TraitObject<D>, DstShape> => Checked<Down<D>, why::NoDowncast, No>;
    [D: Deref<Target: Interface>, DstShape] Via<strategy::ObjectToContainer, TraitObject<D>, DstShape> => If<
        And<MakesContainers<Ctx>, Not<<D::Target as Interface>::IsRoot>>,
        ReadObject<D, DstShape>,
        Via<strategy::Unpack, TraitObject<D>, DstShape>,
    >;
[D, DstShape] Via<strategy::Unpack, TraitObject<D>, DstShape> => Checked<Unboxed<D>, why::NoDowncast, No>;
}

/// Casts a `Box` down, and takes the value out.
pub struct Unboxed<D>(PhantomOf<D>);

impl<Src, Dst, D> Step<Src, Dst> for Unboxed<D>
where
    Down<D>: Step<Src, Box<Dst>>,
{
    #[inline]
    fn step<Errors: Report>(source: Src) -> Outcome<Dst, Errors> {
        Down::<D>::step(source).map(|boxed: Box<Dst>| *boxed)
    }
}

/// Reads a container with the shape `DstShape` from the value behind the pointer `P`.
pub struct ReadObject<P, DstShape>(PhantomOf<(P, DstShape)>);

/// Branches on whether the rule set `R` makes a scalar with the shape `Target` of any object.
pub trait ForcesObject<R, U: ?Sized, Target: Scalar> {
    /// The scalar, if so.
    fn force<Errors: Report>(_object: &U) -> Option<Outcome<Target::Type, Errors>> {
        None
    }
}

impl<R, U: ?Sized, Target: Scalar> ForcesObject<R, U, Target> for No {}

rule! {
    impl[
        Ctx: Context, Src: Access<P>, Dst: Any + Clone, P: Deref<Target: Erased>,
        DstShape: Scalar<Type = Dst>,
    ] Rule<Ctx, Src, Dst> for Via<strategy::ObjectToScalar, TraitObject<P>, DstShape>
    where [No: Permitted<Ctx, Src, Dst>, Reduces<Ctx>: ForcesObject<Ctx::Rules, P::Target, DstShape>] {
        fn run(source) {
            let object = &**source.peek();
            let any = Erased::any(object);
            if let Some(same) = any.downcast_ref::<Dst>() {
                return Outcome::Done(same.clone());
            }
            match (any.downcast_ref::<char>(), super::held::atom(any)) {
                (Some(c), _) if DstShape::IS_NUMBER => {
                    DstShape::convert::<Exact, Errors>(Character::atom(c))
                }
                (Some(c), _) => {
                    DstShape::convert::<Ctx::Rules, Errors>(Atom::Text(c.encode_utf8(&mut [0; 4])))
                }
                (_, Some(atom)) => DstShape::convert::<Ctx::Rules, Errors>(atom),
                _ => Reduces::<Ctx>::force(object)
                    .unwrap_or_else(|| Outcome::fail(|| not_a(Erased::name(object), TypeName::of::<Dst>()))),
            }
        }
    }
}
