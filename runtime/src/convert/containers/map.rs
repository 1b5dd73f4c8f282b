//! Maps, entry by entry, and to and from sequences of pairs.

use alloc::collections::BTreeMap;
use core::fmt;
#[cfg(feature = "std")]
use {
    core::hash::{BuildHasher, Hash},
    std::collections::HashMap,
};

use super::items::Items;
use super::pointer::Reference;
use super::sequence::{AcceptsElements, ForElements, ForKeys, build};
use super::storage::{Collection, Sequence, Storage, Supply, at_index, duplicate};
use super::tuple::Tuple;
use crate::engine::context::KeepsApart;
use crate::engine::prelude::*;
use crate::engine::shape::{Compose, Part};
use crate::error::{Segment, Tally};
use crate::scalar::{Shown, Snapshot};

/// The shape of the map type `D`, whose keys and values have shapes `F` and `H`.
pub struct Map<D, F, H>(Names<(D, F, H)>);

shape!([D, F, H] Map<D, F, H> as D, reads from::Map, builds to::Map, parts (F, H));

impl<Src, D, F, H> Show<Src> for Map<D, F, H> {}

/// A map type that can be built.
pub trait Dictionary {
    /// Its key.
    type Key;
    /// Its value.
    type Value;

    /// An empty one.
    fn with_room(length: usize) -> Self;
    /// Whether it has no entry.
    fn is_empty(&self) -> bool;
    /// Adds an entry, and says whether its key is new.
    fn put(&mut self, key: Self::Key, value: Self::Value) -> bool;
}

macro_rules! maps {
    ($($(#[$gate:meta])? [$($generics:tt)*] $map:ty where [$($bounds:tt)*], |$length:pat_param| $new:expr;)*) => {$(
        $(#[$gate])? const _: () = {
            #[diagnostic::do_not_recommend]
            impl<K: Castable, V: Castable, $($generics)*> Castable for $map {
                type Shape = Map<Self, K::Shape, V::Shape>;
            }

            impl<K, V, F, H, $($generics)*> Compose<(Part<K, F>, Part<V, H>)> for $map {
                type Shape = Map<Self, F, H>;
            }

            impl<K, V, $($generics)*> Dictionary for $map where $($bounds)* {
                type Key = K;
                type Value = V;

                #[inline]
                fn is_empty(&self) -> bool {
                    Self::is_empty(self)
                }

                #[inline]
                fn with_room($length: usize) -> Self {
                    $new
                }

                #[inline]
                fn put(&mut self, key: K, value: V) -> bool {
                    self.insert(key, value).is_none()
                }
            }
        };
    )*};
}

maps! {
    [] BTreeMap<K, V> where [K: Ord], |_| Self::new();
    #[cfg(feature = "std")]
    [Hasher] HashMap<K, V, Hasher> where [K: Eq + Hash, Hasher: BuildHasher + Default],
        |length| Self::with_capacity_and_hasher(length, Hasher::default());
}

/// Builds a map from entries whose keys `show` shows. A failure has the key in its path.
pub(crate) fn build_map<T: Dictionary, X, Y, Errors: Report>(
    entries: impl Iterator<Item = (X, Y)>,
    apart: bool,
    show: fn(&X) -> Shown<'_>,
    mut convert_key: impl FnMut(X) -> Outcome<T::Key, Errors>,
    mut convert_value: impl FnMut(Y) -> Outcome<T::Value, Errors>,
) -> Outcome<T, Errors> {
    let (mut map, mut tally) = (T::with_room(entries.size_hint().0), Tally::new());
    for (index, (key, value)) in entries.enumerate() {
        let position = fmt::from_fn(|f| write!(f, "#{index}"));
        // The value goes first, while the key is still there to be shown in full.
        let value = convert_value(value)
            .amend(|error| error.inside(Segment::Key(&show(&key).or(&position))));
        if !Errors::EXPLAINS
            && let Outcome::Failed(error) = value
        {
            return Outcome::Failed(error);
        }
        let seen = Snapshot::new(if Errors::EXPLAINS { show(&key) } else { Shown::Hidden });
        let at_key = |error: CastError| error.inside(Segment::Key(&seen.or(&position)));
        if let Some((key, value)) = tally.keep(convert_key(key).amend(at_key).zip(value))
            && !map.put(key, value)
            && apart
            && Errors::FALLIBLE
        {
            tally.add(Errors::new(|| at_key(duplicate(&seen.or("this"), "key"))));
        }
        if tally.is_complete() {
            break;
        }
    }
    tally.finish(|| map)
}

impl<Ctx: Context, Src, Dst: Dictionary, X, Y, D, FK, FV: Shape, GK: Shape, GV: Shape>
    Rule<Ctx, Src, Dst> for Via<strategy::Maps, Map<D, FK, FV>, Map<Dst, GK, GV>>
where
    Src: IntoIterator<Item = (X, Y), IntoIter: ExactSizeIterator>,
    FK: Shape + Show<X>,
    Map<D, FK, FV>: Container<Ctx, Src, Dst, GK>,
    Route<FK, GK>: Rule<ForKeys<Ctx, KeepsApart<Ctx>>, X, Dst::Key>,
    Route<FV, GV>: Rule<Ctx, Y, Dst::Value>,
{
    type Needs = Both<
        <Route<FK, GK> as Rule<ForKeys<Ctx, KeepsApart<Ctx>>, X, Dst::Key>>::Needs,
        <Route<FV, GV> as Rule<Ctx, Y, Dst::Value>>::Needs,
    >;

    #[inline]
    fn run<Errors: Report, Callees: Calls<Self::Needs>>(source: Src) -> Outcome<Dst, Errors> {
        shortcut!(Map<D, FK, FV>, source: Src => Dst);
        let (key, value) = (
            Route::<FK, GK>::run::<Errors, part!(Callees, A)>,
            Route::<FV, GV>::run::<Errors, part!(Callees, B)>,
        );
        build_map(source.into_iter(), KeepsApart::<Ctx>::VALUE, FK::show, key, value)
    }
}

/// The shape of the pairs that a map yields, which hold references if it is borrowed.
type Pairs<Lent, X, Y, FK, FV> =
    If<Lent, Tuple<(Reference<X, FK>, Reference<Y, FV>)>, Tuple<(FK, FV)>>;

impl<Ctx: Context, Src, Dst: Collection, X, Y, D, FK, FV, To, DstShape: Shape> Rule<Ctx, Src, Dst>
    for Via<strategy::ToPairs, Map<D, FK, FV>, Sequence<To, DstShape>>
where
    Src: IntoIterator<Item = (X, Y), IntoIter: ExactSizeIterator> + Ownership<D>,
    To: Storage<Owned = Dst> + AcceptsElements<Ctx, D, Yes, No>,
    Pairs<Src::Borrowed, X, Y, FK, FV>: Shape,
    Route<Pairs<Src::Borrowed, X, Y, FK, FV>, DstShape>:
        Rule<ForElements<Ctx, To>, (X, Y), Dst::Item>,
{
    type Needs = <Route<Pairs<Src::Borrowed, X, Y, FK, FV>, DstShape> as Rule<
        ForElements<Ctx, To>,
        (X, Y),
        Dst::Item,
    >>::Needs;

    #[inline]
    fn run<Errors: Report, Callees: Calls<Self::Needs>>(source: Src) -> Outcome<Dst, Errors> {
        let supply = Supply::new(source.into_iter(), KeepsApart::<Ctx>::VALUE);
        build::<To, Route<Pairs<Src::Borrowed, X, Y, FK, FV>, DstShape>, Ctx, _, Errors, Callees>(
            supply,
        )
    }
}

/// Builds a map from pairs. A failure has the index of its pair in its path.
pub(crate) fn collect_pairs<T: Dictionary, Errors: Report>(
    pairs: impl ExactSizeIterator<Item = Outcome<(T::Key, T::Value), Errors>>,
    apart: bool,
) -> Outcome<T, Errors> {
    let (mut map, mut tally) = (T::with_room(pairs.len()), Tally::new());
    for (index, pair) in pairs.enumerate() {
        if let Some((key, value)) = tally.keep(at_index(pair, index))
            && !map.put(key, value)
            && apart
            && Errors::FALLIBLE
        {
            tally.add(Errors::new(|| {
                duplicate(&"the key of this pair", "key").inside(Segment::Index(index))
            }));
        }
        if tally.is_complete() {
            break;
        }
    }
    tally.finish(|| map)
}

impl<
    Ctx: Context,
    Src: Items,
    Dst: Dictionary,
    From: Storage,
    SrcShape: Shape,
    GK: Shape,
    GV: Shape,
> Rule<Ctx, Src, Dst> for Via<strategy::FromPairs, Sequence<From, SrcShape>, Map<Dst, GK, GV>>
where
    Not<KeepsApart<Ctx>>: Permitted<Ctx, From::Owned, Dst, why::Collapse>,
    Route<SrcShape, Tuple<(GK, GV)>>: Rule<Ctx, Src::Item, (Dst::Key, Dst::Value)>,
{
    type Needs =
        <Route<SrcShape, Tuple<(GK, GV)>> as Rule<Ctx, Src::Item, (Dst::Key, Dst::Value)>>::Needs;

    #[inline]
    fn run<Errors: Report, Callees: Calls<Self::Needs>>(source: Src) -> Outcome<Dst, Errors> {
        collect_pairs(
            source.into_iter().map(Route::<SrcShape, Tuple<(GK, GV)>>::run::<Errors, Callees>),
            KeepsApart::<Ctx>::VALUE,
        )
    }
}
