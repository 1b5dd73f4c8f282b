//! References, `Box`, `Rc`, `Arc` and `Cow`.

#[cfg(all(feature = "alloc", target_has_atomic = "ptr"))]
use alloc::sync::Arc;
#[cfg(feature = "alloc")]
use alloc::{
    borrow::{Cow, ToOwned},
    boxed::Box,
    rc::Rc,
    vec::Vec,
};
use core::{borrow::Borrow, ops::Deref};

use super::sequence::Sequence;
use super::storage::Slice;
use super::text::Text;
use crate::engine::prelude::*;
use crate::engine::route::{SourceKind, TargetKind};
use crate::engine::shape::{Compose, Part};

/// The shape of the pointer `P` to something of shape `F`.
pub struct Pointer<P, F, Reads, Builds>(Names<(P, F, Reads, Builds)>);

/// The shape of the reference `P`.
#[cfg(feature = "alloc")]
pub type Reference<P, F> = Pointer<P, F, from::Reference, to::Lent>;

shape!([P, F, R: SourceKind, B: TargetKind] Pointer<P, F, R, B> as P, reads R, builds B, parts F);

impl<S, P, F, R, B> Show<S> for Pointer<P, F, R, B> {}

/// The kinds of a pointer type.
pub trait Points {
    /// As a source.
    type Reads: SourceKind;
    /// As a target.
    type Builds: TargetKind;
    /// As a target, if it points to a slice.
    type BuildsSlice: TargetKind;
}

/// A type that is castable behind a pointer, though it may be unsized.
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not castable",
    note = "add `#[derive(Castable)]` to a type, or `#[castable::interface]` to a trait"
)]
pub trait Pointee {
    /// The shape of the pointer `P` to it.
    type Behind<P: Points>: Shape;
}

impl<T: Castable> Pointee for T {
    type Behind<P: Points> = Pointer<P, T::Shape, P::Reads, P::Builds>;
}

#[diagnostic::do_not_recommend]
impl<T: Castable> Pointee for [T] {
    type Behind<P: Points> = Pointer<P, Sequence<Slice<T>, T::Shape>, P::Reads, P::BuildsSlice>;
}

#[diagnostic::do_not_recommend]
impl Pointee for str {
    type Behind<P: Points> = Text<P>;
}

/// Declares a pointer type. The kinds after `else` apply if it points to a foreign type: a shared
/// pointer to one moves whole, since what it points to need not be `Clone`.
macro_rules! pointers {
    ($($(#[$gate:meta])? [$($bound:tt)*] $pointer:ty, to [$($slice_bound:tt)*] $slice:ty: $reads:ident $builds:ident $builds_slice:ident, else $foreign_reads:ident $foreign_builds:ident;)*) => {$(
        $(#[$gate])? const _: () = {
            impl<T: ?Sized + $($bound)*> Points for $pointer {
                type Reads = from::$reads;
                type Builds = to::$builds;
                type BuildsSlice = to::$builds_slice;
            }

            #[diagnostic::do_not_recommend]
            impl<T: Pointee + ?Sized + $($bound)*> Castable for $pointer {
                type Shape = T::Behind<Self>;
            }

            impl<T: $($bound)*, F: Shape<Builds: TargetKind<Cell<route::AnyForeign>: Bool>>> Compose<(Part<T, F>,)> for $pointer {
                type Shape = If<
                    Is<route::AnyForeign, F>,
                    Pointer<Self, F, from::$foreign_reads, to::$foreign_builds>,
                    Pointer<Self, F, from::$reads, to::$builds>,
                >;
            }

            impl<T: $($slice_bound)*, F> Compose<(Part<[T], F>,)> for $slice {
                type Shape = Pointer<Self, F, from::$reads, to::$builds_slice>;
            }
        };
    )*};
}

pointers! {
    [] &T, to [] &[T]: Reference Lent LentSlice, else Reference Lent;
    #[cfg(feature = "alloc")]
    [] Box<T>, to [] Box<[T]>: Pointer Pointer Pointer, else Pointer Pointer;
    #[cfg(feature = "alloc")]
    [] Rc<T>, to [] Rc<[T]>: Pointer Pointer Pointer, else Handle Handle;
    #[cfg(all(feature = "alloc", target_has_atomic = "ptr"))]
    [] Arc<T>, to [] Arc<[T]>: Pointer Pointer Pointer, else Handle Handle;
    #[cfg(feature = "alloc")]
    [ToOwned] Cow<'_, T>, to [Clone] Cow<'_, [T]>: Handle Lent LentSlice, else Handle Lent;
}

impl<'a, C, S, T, X: ?Sized, F: Shape, G: Shape, R, B> Rule<C, S, T>
    for Via<strategy::Deref, Pointer<&'a X, F, R, B>, G>
where
    S: Access<&'a X>,
    Route<F, G>: Rule<C, &'a X, T>,
{
    forward!(<Route<F, G> as Rule<C, &'a X, T>>, |source: S| *source.peek());
}

impl<'a, C, T, P: Deref, F: Shape, G: Shape, R, B> Rule<C, &'a P, T>
    for Via<strategy::Unbox, Pointer<P, F, R, B>, G>
where
    Route<F, G>: Rule<C, &'a P::Target, T>,
{
    forward!(<Route<F, G> as Rule<C, &'a P::Target, T>>, |source: &'a P| &**source);
}

#[cfg(feature = "alloc")]
macro_rules! boxes {
    ($($box:ty => $content:ty, |$source:ident| $opened:expr;)*) => {$(
        impl<C, T, X, F: Shape, G: Shape, R, B> Rule<C, $box, T>
            for Via<strategy::Unbox, Pointer<$box, F, R, B>, G>
        where
            Pointer<$box, F, R, B>: Container<C, $box, T, G>,
            Route<F, G>: Rule<C, $content, T>,
        {
    type Needs = <Route<F, G> as Rule<C, $content, T>>::Needs;

            const TOTAL: bool = Route::<F, G>::TOTAL;

            #[inline]
            fn run<E: Report, K: Calls<Self::Needs>>($source: $box) -> Outcome<T, E> {
                shortcut!(Pointer<$box, F, R, B>, $source: $box => T);
                Route::<F, G>::run::<E, K>($opened)
            }
        }
    )*};
}

#[cfg(feature = "alloc")]
boxes! {
    Box<X> => X, |source| *source;
    Box<[X]> => Vec<X>, |source| source.into_vec();
}

/// A pointer that may not own its content alone is read as a reference is.
#[cfg(feature = "alloc")]
macro_rules! shared {
    ($($(#[$gate:meta])? [$($lifetime:lifetime)?] [$($bound:tt)*] $pointer:ty;)*) => {$(
        $(#[$gate])? impl<$($lifetime,)? C: Context, T, X: ?Sized + $($bound)*, F: Shape, G: Shape, R, B, Lent: Tree> Rule<C, $pointer, T>
            for Via<strategy::Unbox, Pointer<$pointer, F, R, B>, G>
        where
            Pointer<$pointer, F, R, B>: Container<C, $pointer, T, G>,
            Route<F, G>: for<'x> Rule<C::Lending, &'x X, T, Needs = Lent>,
        {
            type Needs = Lent;

            #[inline]
            fn run<E: Report, K: Calls<Self::Needs>>(source: $pointer) -> Outcome<T, E> {
                shortcut!(Pointer<$pointer, F, R, B>, source: $pointer => T);
                Route::<F, G>::run::<E, K>(&*source)
            }
        }
    )*};
}

#[cfg(feature = "alloc")]
shared! {
    [] [] Rc<X>;
    #[cfg(target_has_atomic = "ptr")] [] [] Arc<X>;
    ['a] [ToOwned] Cow<'a, X>;
}

/// A pointer that can be made from a value.
#[cfg(feature = "alloc")]
pub trait Allocates {
    /// The value.
    type Content;

    /// Makes it.
    fn allocate(content: Self::Content) -> Self;
}

#[cfg(feature = "alloc")]
macro_rules! allocates {
    ($($(#[$gate:meta])? [$($bound:tt)*] $pointer:ty, from $content:ty, by $make:path;)*) => {$(
        $(#[$gate])? impl<X: $($bound)*> Allocates for $pointer {
            type Content = $content;

            #[inline]
            fn allocate(content: $content) -> Self {
                $make(content)
            }
        }
    )*};
}

#[cfg(feature = "alloc")]
allocates! {
    [] Box<X>, from X, by Box::new;
    [] Box<[X]>, from Vec<X>, by Box::from;
    [] Rc<X>, from X, by Rc::new;
    [] Rc<[X]>, from Vec<X>, by Rc::from;
    #[cfg(target_has_atomic = "ptr")] [] Arc<X>, from X, by Arc::new;
    #[cfg(target_has_atomic = "ptr")] [] Arc<[X]>, from Vec<X>, by Arc::from;
    [ToOwned + ?Sized] Cow<'_, X>, from X::Owned, by Cow::Owned;
}

#[cfg(feature = "alloc")]
impl<C, S, P: Allocates, F: Shape, G: Shape, R, B> Rule<C, S, P>
    for Via<strategy::Allocate, F, Pointer<P, G, R, B>>
where
    Route<F, G>: Rule<C, S, P::Content>,
{
    type Needs = <Route<F, G> as Rule<C, S, P::Content>>::Needs;

    screens!(Route<F, G>);

    #[inline]
    fn run<E: Report, K: Calls<Self::Needs>>(source: S) -> Outcome<P, E> {
        Route::<F, G>::run::<E, K>(source).map(P::allocate)
    }
}

/// Points into the source.
pub enum Borrowing {}

impl<'a, D: Borrow<X> + ?Sized, X: ?Sized> Step<&'a D, &'a X> for Borrowing {
    #[inline]
    fn step<E: Report>(source: &'a D) -> Outcome<&'a X, E> {
        Outcome::Done(source.borrow())
    }
}

#[cfg(feature = "alloc")]
impl<'a, D: Borrow<X> + ?Sized, X: ToOwned + ?Sized> Step<&'a D, Cow<'a, X>> for Borrowing {
    #[inline]
    fn step<E: Report>(source: &'a D) -> Outcome<Cow<'a, X>, E> {
        Outcome::Done(Cow::Borrowed(source.borrow()))
    }
}

impl<C: Context, S, T> Rule<C, S, T> for Borrowing
where
    Self: Demand<why::NotBorrowed, C::Place, S, T>,
{
    type Needs = ();

    #[inline]
    fn run<E: Report, K: Calls<Self::Needs>>(source: S) -> Outcome<T, E> {
        Self::step(source)
    }
}

choose! {
    for<'a> [F, G, X: ?Sized, R, B] Via<strategy::Lend, F, Pointer<&'a X, G, R, B>> => Borrowing;

    [F: Shape, G] Via<strategy::Relend, F, G>
        => If<Borrowed<S, F>, Via<strategy::Unbox, F, G>, Via<strategy::Standard, F, G>>
        where [S: Ownership<F::Type>];

    [F, P, G: Shape, R, B] Via<strategy::RequireOrAllocate, F, Pointer<P, G, R, B>>
        => Via<If<<G::Reads as SourceKind>::Bare, strategy::Require, strategy::Allocate>, F, Pointer<P, G, R, B>>;

    [P, F: Shape, R, B, G] Via<strategy::UnboxOrWrap, Pointer<P, F, R, B>, G> => If<
        <F::Reads as SourceKind>::Bare,
        Via<strategy::WrapSome, Pointer<P, F, R, B>, G>,
        Via<strategy::Unbox, Pointer<P, F, R, B>, G>,
    >;
}

#[cfg(feature = "alloc")]
choose! {
    for<'a> [F: Shape, G, X: ToOwned + ?Sized, R, B] Via<strategy::Lend, F, Pointer<Cow<'a, X>, G, R, B>>
        => If<Borrowed<S, F>, Borrowing, Via<strategy::Allocate, F, Pointer<Cow<'a, X>, G, R, B>>>
        where [S: Ownership<F::Type>];
}
