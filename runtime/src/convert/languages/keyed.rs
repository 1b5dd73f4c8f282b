//! Maps to lists and back. To a language a list is a map by its indexes, and only pairs are taken for entries.

use crate::convert::containers::map::Map;
use crate::convert::containers::storage::{AnyLength, Length, Sequence, Storage};
use crate::convert::containers::tuple::Tuple;
use crate::convert::derived::fields::{Fields, Layout};
use crate::convert::derived::shape::{Derived, kind};
use crate::convert::literals::wants::Wants;
use crate::convert::options::crossing::{Core, Kinded};
use crate::engine::pairs::nesting::Within;
use crate::engine::prelude::*;
use crate::engine::route::ReadsAsWrapper;
use crate::names::key::Mark;
use crate::typelevel::symbol::symbols;

type IsLanguage<Ctx> = Or<Reduces<Ctx>, Filters<Ctx>>;

/// Asks whether a type with the shape `Own` is a pair. `Self` says whether it is a tuple, a struct or a sequence.
pub trait Pairing<Own> {
    /// Whether it is a tuple, a tuple struct or an array of two.
    type IsPair: Bool;
}

impl<Own> Pairing<Own> for (No, No, No) {
    type IsPair = No;
}

type Has<Keys, Position> = <Keys as Wants<Mark<Position>>>::Answer;

/// The keys of a record, or the length of a sequence.
pub trait Positional {
    /// Whether it has the positions 0 and 1, and no others.
    type IsPair: Bool;
}

impl<Keys: Wants<Mark<symbols::__1>> + Wants<Mark<symbols::__2>>> Positional for Keys {
    type IsPair = And<Has<Keys, symbols::__1>, Not<Has<Keys, symbols::__2>>>;
}

impl<Shapes, Keys: Positional> Pairing<Tuple<Shapes>> for (Yes, No, No)
where
    Tuple<Shapes>: crate::convert::derived::fields::Target<Layout: Layout<Keys = Keys>>,
{
    type IsPair = Keys::IsPair;
}

impl<T: Fields<Tag, Layout: Layout<Keys = Keys>>, Tag, Keys: Positional>
    Pairing<Derived<T, Tag, kind::Record>> for (No, Yes, No)
{
    type IsPair = Keys::IsPair;
}

impl<D: Storage<Length: Positional>, Inner> Pairing<Sequence<D, Inner>> for (No, No, Yes) {
    type IsPair = <D::Length as Positional>::IsPair;
}

/// No bound can say that a length is not 2, so the lengths are listed, as far as std's own lists of them go.
macro_rules! lengths {
    ($($answer:ident: $($length:literal)*;)*) => {$($(
        impl Positional for Length<$length> {
            type IsPair = $answer;
        }
    )*)*};
}

lengths! {
    Yes: 2;
    No: 0 1 3 4 5 6 7 8 9 10 11 12 13 14 15 16 17 18 19 20 21 22 23 24 25 26 27 28 29 30 31 32;
}

impl Positional for AnyLength {
    type IsPair = No;
}

/// Asks whether the elements with the shape `Element` are entries. It branches on whether the rule set is a language.
pub trait AreEntries<Element> {
    /// The answer.
    type Answer: Bool;
}

impl<Element> AreEntries<Element> for No {
    type Answer = Yes;
}

impl<Element: Shape, Own: Shape, Inner: Kinded<Bare = Own>, Sort: Pairing<Own>> AreEntries<Element>
    for Yes
where
    ReadsAsWrapper<Element>: Core<Element, Within, Shape = Inner>,
    (ReadsAs<Own, from::Tuple>, ReadsAs<Own, from::Record>, ReadsAs<Own, from::Sequence>):
        Same<As = Sort>,
{
    type Answer = Sort::IsPair;
}

/// The values of a map, to a sequence.
pub enum ToValues {}
/// The elements of a sequence, to a map under their indexes.
pub enum ByIndex {}

/// `Pairs` if the elements with the shape `Element` are entries. Else `Own` if that `Applies`, or the way through `Value`.
type Chosen<Ctx, Element, Pairs, Applies, Own, SrcShape, DstShape> = If<
    <IsLanguage<Ctx> as AreEntries<Element>>::Answer,
    Via<Pairs, SrcShape, DstShape>,
    If<Applies, Via<Own, SrcShape, DstShape>, Via<strategy::ThroughValue, SrcShape, DstShape>>,
>;

choose! {
    // A map with text keys is an object, which only some languages take for an array.
    [D, Key: Shape, Value, To, Element] Via<strategy::MapToList, Map<D, Key, Value>, Sequence<To, Element>> => Chosen<
        Ctx, Element, strategy::ToPairs, Or<MakesContainers<Ctx>, ReadsAs<Key, from::Number>>, ToValues,
        Map<D, Key, Value>, Sequence<To, Element>,
    > where [IsLanguage<Ctx>: AreEntries<Element>];

    [From, Element, D, Key: Shape, Value] Via<strategy::ListToMap, Sequence<From, Element>, Map<D, Key, Value>> => Chosen<
        Ctx, Element, strategy::FromPairs, Or<Is<route::AnyNumber, Key>, Is<route::AnyText, Key>>, ByIndex,
        Sequence<From, Element>, Map<D, Key, Value>,
    > where [IsLanguage<Ctx>: AreEntries<Element>];
}
