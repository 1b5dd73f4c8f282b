//! Following a path through the shapes of fields. As a type, a path is a list of hashes.

use super::written::Struct;
use crate::convert::containers::pointer::Pointer;
use crate::convert::derived::fields::{Fields, Layout, Scatter};
use crate::convert::derived::shape::{Derived, Gate};
use crate::convert::options::bridge::Unbuilt;
use crate::engine::matching::seek::{HasValue, Seek};
use crate::engine::prelude::*;
use crate::engine::route::ReadsAsEither;

/// The shape of something that a path can go through.
pub trait Parent {
    /// The declared names of its fields.
    type Keys;
    /// The trie of their shapes.
    type Shapes;
    /// Whether they can be moved out.
    type Moves: Bool;
}

impl<T, Tag, Kind, Read: Gate<Lets<Yes> = Yes>, Build, Declared, Row> Parent
    for Derived<T, Tag, Kind, Read, Build>
where
    Self: Struct<Declared = Declared>,
    T: Fields<Tag, Hints: Hints<T::Values, Shapes = Row>>,
    Declared: Layout + Scatter<Row>,
{
    type Keys = Declared::Keys;
    type Shapes = Declared::Trie;
    type Moves = Read::Lets<No>;
}

macro_rules! pointers {
    ($($(#[$gate:meta])? $pointer:ty, moves $moves:ty;)*) => {$(
        $(#[$gate])? impl<X: ?Sized, Inner: Shape, Reads, Builds, Next: Parent> Parent for Pointer<$pointer, Inner, Reads, Builds>
        where
            Inner: AsParent<Parent = Next>,
        {
            type Keys = Next::Keys;
            type Shapes = Next::Shapes;
            type Moves = $moves;
        }
    )*};
}

pointers! {
    &X, moves No;
    #[cfg(feature = "alloc")] alloc::boxed::Box<X>, moves Next::Moves;
    #[cfg(feature = "alloc")] alloc::rc::Rc<X>, moves No;
    #[cfg(all(feature = "alloc", target_has_atomic = "ptr"))] alloc::sync::Arc<X>, moves No;
}

impl Parent for () {
    type Keys = ();
    type Shapes = ();
    type Moves = No;
}

/// Any shape.
pub trait AsParent {
    /// Itself if a path can go through it, and else `()`, which has no fields.
    type Parent;
}

impl<Own: Shape> AsParent for Own {
    type Parent = If<
        Or<
            Or<
                ReadsAsEither<Own, from::Record, from::Transparent>,
                ReadsAsEither<Own, from::ByRef, from::ByHand>,
            >,
            ReadsAsEither<Own, from::Reference, from::Pointer>,
        >,
        Own,
        (),
    >;
}

/// A path from something with the shape `From`.
pub trait Walk<From> {
    /// Whether a cast can follow it.
    type IsOpen: Bool;
    /// The shape at its end. If it is not open, that converts to anything, so that one error is all.
    type Shape;
    /// Whether the value there can be moved out.
    type Moves: Bool;
}

impl<From> Walk<From> for () {
    type IsOpen = Yes;
    type Shape = From;
    type Moves = Yes;
}

impl<Hash, Rest: Walk<Next>, From: AsParent<Parent = Outer>, Outer: Parent, Has, Child, Next>
    Walk<From> for (Hash, Rest)
where
    Outer::Keys: Seek<Hash, Has = Has>,
    Outer::Shapes: HasValue<Outer::Keys, Hash, Value = Child>,
    Has: Bool<If<Child, Unbuilt<()>> = Next>,
{
    type IsOpen = And<Has, Rest::IsOpen>;
    type Shape = Rest::Shape;
    type Moves = And<Outer::Moves, Rest::Moves>;
}
