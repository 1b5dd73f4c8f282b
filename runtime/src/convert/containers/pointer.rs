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

use super::storage::{Sequence, Slice};
use crate::convert::scalars::text::Text;
use crate::engine::prelude::*;
use crate::engine::route::{SourceKind, TargetKind};
use crate::engine::shape::{Compose, Part};

/// The shape of the pointer `P` to something of shape `F`.
pub struct Pointer<P, F, Reads, Builds>(PhantomOf<(P, F, Reads, Builds)>);

/// The shape of the reference `P`.
#[cfg(feature = "alloc")]
pub type Reference<P, F> = Pointer<P, F, from::Reference, to::Lent>;

shape!([P, F, R: SourceKind, B: TargetKind] Pointer<P, F, R, B> as P, reads R, builds B, parts F);

impl<Src, P, F, R, B> Show<Src> for Pointer<P, F, R, B> {}

/// The kinds of a pointer type.
pub trait Points {
    /// As a source.
    type Reads: SourceKind;
    /// As a target.
    type Builds: TargetKind;
    /// As a target, if it points to a slice.
    type BuildsSlice: TargetKind;
    /// As a source, if it points to a foreign type.
    type ReadsForeign: SourceKind;
    /// As a target, if it does.
    type BuildsForeign: TargetKind;
    /// Whether it is a `Box`.
    type IsUnique: Bool;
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

type PointerTo<P, F> = <<F as Shape>::Reads as SourceKind>::Behind<
    Pointer<P, F, <P as Points>::Reads, <P as Points>::Builds>,
    Pointer<P, F, <P as Points>::ReadsForeign, <P as Points>::BuildsForeign>,
>;

impl<T: Castable> Pointee for T {
    type Behind<P: Points> = PointerTo<P, T::Shape>;
}

#[diagnostic::do_not_recommend]
impl<T: Castable> Pointee for [T] {
    type Behind<P: Points> = Pointer<P, Sequence<Slice<T>, T::Shape>, P::Reads, P::BuildsSlice>;
}

#[diagnostic::do_not_recommend]
impl Pointee for str {
    type Behind<P: Points> = Text<P>;
}

/// Declares a pointer type, and the type of that pointer to a `slice`. It `reads` and `builds` as these kinds, and has other
/// kinds if it points to a `foreign` type: a shared pointer to one moves whole, since the content need not be `Clone`.
macro_rules! pointers {
    ($(
        $(#[$gate:meta])?
        impl[$($bound:tt)*] $pointer:ty {
            reads: $reads:ident, builds: $builds:ident, is_unique: $unique:ty,
            slice: [$($slice_bound:tt)*] $slice:ty, builds: $builds_slice:ident,
            foreign: reads $foreign_reads:ident, builds $foreign_builds:ident,
        }
    )*) => {$(
        $(#[$gate])? const _: () = {
            impl<T: ?Sized + $($bound)*> Points for $pointer {
                type Reads = from::$reads;
                type Builds = to::$builds;
                type BuildsSlice = to::$builds_slice;
                type ReadsForeign = from::$foreign_reads;
                type BuildsForeign = to::$foreign_builds;
                type IsUnique = $unique;
            }

            #[diagnostic::do_not_recommend]
            impl<T: Pointee + ?Sized + $($bound)*> Castable for $pointer {
                type Shape = T::Behind<Self>;
            }

                        impl<T: $($bound)*, F: Shape> Compose<(Part<T, F>,)> for $pointer {
                type Shape = PointerTo<Self, F>;
            }

impl<T: $($slice_bound)*, F> Compose<(Part<[T], F>,)> for $slice {
                type Shape = Pointer<Self, F, from::$reads, to::$builds_slice>;
            }
        };
    )*};
}

pointers! {
    impl[] &T {
        reads: Reference, builds: Lent, is_unique: No,
        slice: [] &[T], builds: LentSlice,
        foreign: reads Reference, builds Lent,
    }
    #[cfg(feature = "alloc")]
    impl[] Box<T> {
        reads: Pointer, builds: Pointer, is_unique: Yes,
        slice: [] Box<[T]>, builds: Pointer,
        foreign: reads Pointer, builds Pointer,
    }
    #[cfg(feature = "alloc")]
    impl[] Rc<T> {
        reads: Pointer, builds: Pointer, is_unique: No,
        slice: [] Rc<[T]>, builds: Pointer,
        foreign: reads Handle, builds Handle,
    }
    #[cfg(all(feature = "alloc", target_has_atomic = "ptr"))]
    impl[] Arc<T> {
        reads: Pointer, builds: Pointer, is_unique: No,
        slice: [] Arc<[T]>, builds: Pointer,
        foreign: reads Handle, builds Handle,
    }
    #[cfg(feature = "alloc")]
    impl[ToOwned] Cow<'_, T> {
        reads: Handle, builds: Lent, is_unique: No,
        slice: [Clone] Cow<'_, [T]>, builds: LentSlice,
        foreign: reads Handle, builds Lent,
    }
}

impl<'a, Ctx, Src, Dst, X: ?Sized, SrcShape: Shape, DstShape: Shape, R, B> Rule<Ctx, Src, Dst>
    for Via<strategy::Deref, Pointer<&'a X, SrcShape, R, B>, DstShape>
where
    Src: Access<&'a X>,
    Route<SrcShape, DstShape>: Rule<Ctx, &'a X, Dst>,
{
    forward!(<Route<SrcShape, DstShape> as Rule<Ctx, &'a X, Dst>>, |source: Src| *source.peek());
}

/// A pointer whose content another pointer may share.
pub trait Shares: Deref + Sized {
    /// Whether [`Shares::share`] is implemented.
    type IsShared: Bool;

    /// Another pointer to the content.
    fn share(&self) -> Self {
        proved()
    }
}

/// Branches on whether the pointer is shared, for a borrowed `P` with the shape `Own`.
pub trait MayShare<Ctx, Own, P, Dst, DstShape> {
    /// Whether an owned `P` would move whole.
    type Whole: Shortcut<P, Dst>;
}

impl<Ctx, Own, P, Dst, DstShape> MayShare<Ctx, Own, P, Dst, DstShape> for No {
    type Whole = No;
}

impl<Ctx, Own: Container<Ctx, P, Dst, DstShape>, P, Dst, DstShape>
    MayShare<Ctx, Own, P, Dst, DstShape> for Yes
{
    type Whole = Own::Whole;
}

rule! {
    impl['a, Ctx, Dst, P: Shares, SrcShape: Shape, DstShape: Shape, R, B, Whole: Shortcut<P, Dst>]
        Rule<Ctx, &'a P, Dst> for Via<strategy::Unbox, Pointer<P, SrcShape, R, B>, DstShape>
    where [
        P::IsShared: MayShare<Ctx, Pointer<P, SrcShape, R, B>, P, Dst, DstShape, Whole = Whole>
    ] {
        use convert = Route<SrcShape, DstShape> as Rule<Ctx, &'a P::Target, Dst>;
        const TOTAL: bool = Route::<SrcShape, DstShape>::TOTAL;

        #[cfg_attr(not(debug_assertions), inline(always))]
        fn run(source) {
            if Whole::POSSIBLE && Whole::applies() {
                return Outcome::Done(Whole::moved(source.share()));
            }
            convert(&**source)
        }
    }
}

#[cfg(feature = "alloc")]
macro_rules! shares {
    ($($(#[$gate:meta])? [$($bound:tt)*] $pointer:ty: $is_shared:ty $(, by $share:path)?;)*) => {$(
        $(#[$gate])?
        impl<X: ?Sized + $($bound)*> Shares for $pointer {
            type IsShared = $is_shared;

            $(fn share(&self) -> Self {
                $share(self)
            })?
        }
    )*};
}

#[cfg(feature = "alloc")]
shares! {
    [] Box<X>: No;
    [ToOwned] Cow<'_, X>: No;
    [] Rc<X>: Yes, by Rc::clone;
    #[cfg(target_has_atomic = "ptr")]
    [] Arc<X>: Yes, by Arc::clone;
}

#[cfg(feature = "alloc")]
macro_rules! boxes {
    ($($box:ty => $content:ty, |$source:ident| $opened:expr;)*) => {$(
        impl<Ctx, Dst, X, SrcShape: Shape, DstShape: Shape, R, B> Rule<Ctx, $box, Dst>
            for Via<strategy::Unbox, Pointer<$box, SrcShape, R, B>, DstShape>
        where
            Pointer<$box, SrcShape, R, B>: Container<Ctx, $box, Dst, DstShape>,
            Route<SrcShape, DstShape>: Rule<Ctx, $content, Dst>,
        {
            type Needs = <Route<SrcShape, DstShape> as Rule<Ctx, $content, Dst>>::Needs;

            const TOTAL: bool = Route::<SrcShape, DstShape>::TOTAL;

            #[inline]
            fn run<Errors: Report, Callees: Calls<Self::Needs>>($source: $box) -> Outcome<Dst, Errors> {
                shortcut!(Pointer<$box, SrcShape, R, B>, $source: $box => Dst);
                Route::<SrcShape, DstShape>::run::<Errors, Callees>($opened)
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
        $(#[$gate])? impl<$($lifetime,)? Ctx: Context, Dst, X: ?Sized + $($bound)*, SrcShape: Shape, DstShape: Shape, R, B, Lent: Tree> Rule<Ctx, $pointer, Dst>
            for Via<strategy::Unbox, Pointer<$pointer, SrcShape, R, B>, DstShape>
        where
            Pointer<$pointer, SrcShape, R, B>: Container<Ctx, $pointer, Dst, DstShape>,
            Route<SrcShape, DstShape>: for<'x> Rule<Ctx::Lending, &'x X, Dst, Needs = Lent>,
        {
            type Needs = Lent;

            #[inline]
            fn run<Errors: Report, Callees: Calls<Self::Needs>>(source: $pointer) -> Outcome<Dst, Errors> {
                shortcut!(Pointer<$pointer, SrcShape, R, B>, source: $pointer => Dst);
                Route::<SrcShape, DstShape>::run::<Errors, Callees>(&*source)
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

rule! {
    #[cfg(feature = "alloc")]
    impl[Ctx, Src, P: Allocates, SrcShape: Shape, DstShape: Shape, R, B] Rule<Ctx, Src, P>
        for Via<strategy::Allocate, SrcShape, Pointer<P, DstShape, R, B>>
    {
        use convert = Route<SrcShape, DstShape> as Rule<Ctx, Src, P::Content>;

        #[inline]
        fn run(source) {
            Outcome::Done(P::allocate(attempt!(convert(source))))
        }

        screens!(Route<SrcShape, DstShape>);
    }
}

/// Points into the source.
pub enum Borrowing {}

impl<'a, D: Borrow<X> + ?Sized, X: ?Sized> Step<&'a D, &'a X> for Borrowing {
    #[inline]
    fn step<Errors: Report>(source: &'a D) -> Outcome<&'a X, Errors> {
        Outcome::Done(source.borrow())
    }
}

#[cfg(feature = "alloc")]
impl<'a, D: Borrow<X> + ?Sized, X: ToOwned + ?Sized> Step<&'a D, Cow<'a, X>> for Borrowing {
    #[inline]
    fn step<Errors: Report>(source: &'a D) -> Outcome<Cow<'a, X>, Errors> {
        Outcome::Done(Cow::Borrowed(source.borrow()))
    }
}

rule! {
    impl[Ctx: Context, Src, Dst] Rule<Ctx, Src, Dst> for Borrowing
    where [Self: Demand<why::NotBorrowed, Ctx::Place, Src, Dst>] {
        #[inline]
        fn run(source) {
            Self::step(source)
        }
    }
}

choose! {
    for<'a> [SrcShape, DstShape, X: ?Sized, R, B] Via<strategy::Lend, SrcShape, Pointer<&'a X, DstShape, R, B>> => Borrowing;

    [SrcShape: Shape, DstShape] Via<strategy::Relend, SrcShape, DstShape>
        => If<Borrowed<Src, SrcShape>, Via<strategy::Unbox, SrcShape, DstShape>, Via<strategy::Standard, SrcShape, DstShape>>
        where [Src: Ownership<SrcShape::Type>];

    [SrcShape, P, DstShape: Shape, R, B] Via<strategy::RequireOrAllocate, SrcShape, Pointer<P, DstShape, R, B>>
        => Via<If<<DstShape::Reads as SourceKind>::Bare, strategy::Require, strategy::Allocate>, SrcShape, Pointer<P, DstShape, R, B>>;

    [P, SrcShape: Shape, R, B, DstShape] Via<strategy::UnboxOrWrap, Pointer<P, SrcShape, R, B>, DstShape> => If<
        <SrcShape::Reads as SourceKind>::Bare,
        Via<strategy::WrapSome, Pointer<P, SrcShape, R, B>, DstShape>,
        Via<strategy::Unbox, Pointer<P, SrcShape, R, B>, DstShape>,
    >;
}

#[cfg(feature = "alloc")]
choose! {
    for<'a> [SrcShape: Shape, DstShape, X: ToOwned + ?Sized, R, B] Via<strategy::Lend, SrcShape, Pointer<Cow<'a, X>, DstShape, R, B>>
        => If<Borrowed<Src, SrcShape>, Borrowing, Via<strategy::Allocate, SrcShape, Pointer<Cow<'a, X>, DstShape, R, B>>>
        where [Src: Ownership<SrcShape::Type>];
}
