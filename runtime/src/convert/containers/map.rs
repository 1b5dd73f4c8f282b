//! Maps, entry by entry, and to and from sequences of pairs.

use super::items::Items;
use super::pointer::Reference;
use super::sequence::{AcceptsElements, ForElements, ForKeys, build};
use super::storage::{Collection, Sequence, Storage, Supply, at_index, duplicate};
use super::tuple::Tuple;
use crate::engine::prelude::*;
use crate::error::displayed;
use crate::scalar::Snapshot;

/// The shape of the map type `D`, whose keys and values have shapes `F` and `H`.
pub struct Map<D, F, H>(PhantomOf<(D, F, H)>);

shape!([D, F, H] Map<D, F, H> as D, reads from::Map, builds to::Map, parts (F, H));

impl<Src, D, F, H> Show<Src> for Map<D, F, H> {}

/// A map type that can be built, and that a merge patch can change.
#[cfg_attr(not(feature = "dynamic"), allow(dead_code))]
pub trait Dictionary {
    /// Its key.
    type Key;
    /// Its value.
    type Value;
    /// A set of its keys.
    type KeySet: Dictionary<Key = Self::Key, Value = ()>;

    /// An empty one.
    fn with_room(length: usize) -> Self;
    /// Whether it has no entry.
    fn is_empty(&self) -> bool;
    /// Adds an entry, and says whether its key is new.
    fn put(&mut self, key: Self::Key, value: Self::Value) -> bool;

    /// The value of a key.
    fn value_mut(&mut self, key: &Self::Key) -> Option<&mut Self::Value>;

    /// Removes an entry, and gives it with its position, if the map has positions.
    fn take(&mut self, key: &Self::Key) -> Option<(usize, Self::Key, Self::Value)>;

    /// Undoes [`Dictionary::take`].
    fn put_back(&mut self, _position: usize, key: Self::Key, value: Self::Value) {
        self.put(key, value);
    }
}

/// A map, or a reference to one.
pub trait Entries:
    IntoIterator<Item = (Self::Key, Self::Value), IntoIter: ExactSizeIterator>
{
    /// A key, or a reference to one.
    type Key;
    /// A value, or a reference to one.
    type Value;
}

impl<Key, Value, Src: IntoIterator<Item = (Key, Value), IntoIter: ExactSizeIterator>> Entries
    for Src
{
    type Key = Key;
    type Value = Value;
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
        let position = displayed(|f| write!(f, "#{index}"));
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

rule! {
    impl[Ctx: Context, Src: Entries, Dst: Dictionary, D, FK, FV: Shape, GK: Shape, GV: Shape]
        Rule<Ctx, Src, Dst> for Via<strategy::Maps, Map<D, FK, FV>, Map<Dst, GK, GV>>
    where [
        FK: Shape + Show<Src::Key>,
        Map<D, FK, FV>: Container<Ctx, Src, Dst, GK>
    ] {
        use key = Route<FK, GK> as Rule<ForKeys<Ctx, KeepsApart<Ctx>>, Src::Key, Dst::Key>;
        use value = Route<FV, GV> as Rule<Ctx, Src::Value, Dst::Value>;

        #[inline]
        fn run(source) {
            shortcut!(Map<D, FK, FV>, source: Src => Dst);

            build_map(source.into_iter(), KeepsApart::<Ctx>::VALUE, FK::show, key, value)
        }
    }
}

/// The shape of the pairs that a map yields, which hold references if it is borrowed.
type Pairs<Src, D, FK, FV> = If<
    <Src as Ownership<D>>::Borrowed,
    Tuple<(Reference<<Src as Entries>::Key, FK>, Reference<<Src as Entries>::Value, FV>)>,
    Tuple<(FK, FV)>,
>;

impl<Ctx: Context, Src: Entries + Ownership<D>, D, FK, FV, To, DstShape: Shape, Element>
    Rule<Ctx, Src, To::Owned> for Via<strategy::ToPairs, Map<D, FK, FV>, Sequence<To, DstShape>>
where
    To: Storage<Owned: Collection> + AcceptsElements<Ctx, D, Yes, No>,
    Pairs<Src, D, FK, FV>: Shape<To<DstShape> = Element>,
    Element: Rule<ForElements<Ctx, To>, (Src::Key, Src::Value), <To::Owned as Collection>::Item>,
{
    type Needs = Element::Needs;

    fn run<Errors: Report, Callees: Calls<Self::Needs>>(source: Src) -> Outcome<To::Owned, Errors> {
        build::<To, Element, Ctx, _, Errors, Callees>(Supply::new(
            source.into_iter(),
            KeepsApart::<Ctx>::VALUE,
        ))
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

rule! {
    impl[
        Ctx: Context, Src: Items, Dst: Dictionary, From: Storage, SrcShape: Shape, GK: Shape,
        GV: Shape,
    ] Rule<Ctx, Src, Dst> for Via<strategy::FromPairs, Sequence<From, SrcShape>, Map<Dst, GK, GV>>
    where [Not<KeepsApart<Ctx>>: Permitted<Ctx, From::Owned, Dst, why::Collapse>] {
        use convert = Route<SrcShape, Tuple<(GK, GV)>>
            as Rule<Ctx, Src::Item, (Dst::Key, Dst::Value)>;

        #[inline]
        fn run(source) {
            collect_pairs(source.into_iter().map(convert), KeepsApart::<Ctx>::VALUE)
        }
    }
}
