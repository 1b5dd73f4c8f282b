//! The row that the bases of a record literal supply.
//!
//! Each base is matched with the target as a source of its own would be, and those rows are merged.

use super::bases::{Base, Behind};
use super::given::IsGiven;
use super::written::{Blank, Struct};
use crate::convert::derived::fields::{Fields, Gather, Layout, Optioned, Rekey, Scatter};
use crate::convert::derived::shape::Derived;
use crate::convert::options::flatten::Arranged;
use crate::convert::records::gaps::{Gapped, Pads};
use crate::convert::records::offer::{Unflatten, WithNames};
use crate::convert::records::pairing::Unused;
use crate::engine::matching::plan::Move;
use crate::engine::matching::seek::{Address, Seek};
use crate::engine::matching::trie::{Blame, NoKeys, Supplies};
use crate::engine::prelude::*;
use crate::names::key::Level0;
use crate::typelevel::zip::{Combine, Zip};

/// The shape of an input that two bases have.
pub enum Ambiguous {}

shape!([] Ambiguous as (), reads from::Ambiguous, builds to::Never);

pub(super) type IsAbsent<Input> = ReadsAs<Input, from::Absent>;

/// Keeps the first of two inputs.
pub enum KeepFirst {}
/// Keeps the second.
pub enum KeepSecond {}
/// Keeps neither.
pub enum KeepNeither {}
/// Merges the inputs of a flattened field.
pub enum MergeInside {}
/// Merges the inputs that two bases have for one field.
pub enum Merge {}
/// Keeps the first input, unless that is absent.
pub enum Overlay {}

macro_rules! combinations {
    ($([$($generics:tt)*] $op:ty: |$first:pat_param, $second:pat_param| $left:ty, $right:ty => $out:ty, $made:expr $(, where [$($bounds:tt)*])?;)*) => {$(
        impl<$($generics)*> Combine<$left, $right> for $op $(where $($bounds)*)? {
            type Out = $out;

            #[cfg_attr(not(debug_assertions), inline(always))]
            fn combine($first: $left, $second: $right) -> Self::Out {
                $made
            }
        }
    )*};
}

combinations! {
    [A, B] KeepFirst: |first, _| A, B => A, first;
    [A, B] KeepSecond: |_, second| A, B => B, second;
    [A, B] KeepNeither: |_, _| A, B => Found<Ambiguous, ()>, Found::new(());
    [A: Zip<Merge, B>, B] MergeInside: |first, second| Found<Arranged, A>, Found<Arranged, B>
        => Found<Arranged, A::Out>, Found::new(first.0.zip(second.0));
    [A: Shape + IsGiven<X>, X, B: Shape + IsGiven<Y>, Y, Op: Combine<Found<A, X>, Found<B, Y>>] Merge: |first, second| Found<A, X>, Found<B, Y>
        => Op::Out, Op::combine(first, second),
        where [
            B::Answer: Bool<If<
                If<A::Answer, If<And<ReadsAs<A, from::Arranged>, ReadsAs<B, from::Arranged>>, MergeInside, KeepNeither>, KeepSecond>,
                If<IsAbsent<A>, KeepSecond, KeepFirst>,
            > = Op>
        ];
    [A: Shape, X, B, Op: Combine<Found<A, X>, B>] Overlay: |first, second| Found<A, X>, B
        => Op::Out, Op::combine(first, second), where [IsAbsent<A>: Bool<If<KeepSecond, KeepFirst> = Op>];
}

/// Implemented for `()`, and for a complaint in a tuple if the base with these `Keys` has no field but those
/// that are `Wanted` or `Used` by a path.
pub trait UsesAll<Wanted, Keys, Used, Place, Src, Dst> {}

impl<Wanted, Keys, Used, Place, Src, Dst> UsesAll<Wanted, Keys, Used, Place, Src, Dst> for () {}

impl<Why: Blame, Wanted, Keys, Place, Src, Dst> UsesAll<Wanted, Keys, (), Place, Src, Dst> for (Why,) where
    Keys: Supplies<Level0, Wanted, Plan: Move<Keys, Rest: NoKeys<Why, Place, Src, Dst>>>
{
}

impl<Why, Wanted, Keys, First, Used, Place, Src, Dst>
    UsesAll<Wanted, Keys, (First, Used), Place, Src, Dst> for (Why,)
where
    Keys: Seek<First, Address: Address<Keys>>,
    Self: UsesAll<
            Wanted,
            If<Keys::Has, <Keys::Address as Address<Keys>>::With<()>, Keys>,
            Used,
            Place,
            Src,
            Dst,
        >,
{
}

/// A list of bases, which gives a row in the order of the layout `Wanted` of the struct with shape `DstShape`.
/// The fields that are left over are judged by `Leftovers`, as in [`UsesAll`].
pub trait Bases<Place, Wanted, DstShape, Leftovers> {
    /// That row.
    type Row;
    /// The values that are not in it.
    type Rest;

    /// Moves the values.
    fn arrange(self) -> (Self::Row, Self::Rest);
    /// The declared name of the field that goes by `wanted`.
    fn declared_as(wanted: &str) -> Option<&'static str>;
}

impl<Place, Wanted: Layout<Keys: Blank<Trie = Trie>> + Gather<Trie>, DstShape, Leftovers, Trie>
    Bases<Place, Wanted, DstShape, Leftovers> for ()
{
    type Row = Wanted::Row;
    type Rest = ();

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn arrange(self) -> (Wanted::Row, ()) {
        (Wanted::gather(Wanted::Keys::blank()), ())
    }

    fn declared_as(_: &str) -> Option<&'static str> {
        None
    }
}

/// What a literal does with the fields that its bases have left over: `()`, or a complaint in a tuple.
pub trait TakesGaps<Wanted> {
    /// The keys for which the gap of a base counts. A patch leaves a field alone where a cast would take its default.
    type Keys;
}

impl<Wanted> TakesGaps<Wanted> for () {
    type Keys = Wanted;
}

impl<Wanted> TakesGaps<Wanted> for (Unused,) {
    type Keys = Wanted;
}

/// A [`Base`], for a target with the shape `DstShape` that asks for the keys `Wanted`, and takes gaps for the keys `Padding`.
pub trait Spreads<Wanted, DstShape, Padding> {
    /// The type of the base.
    type Owner;
    /// The names that its fields go by, with those of its flattened fields.
    type Keys;
    /// The trie of the values, by those names.
    type Trie;
    /// A list of the fields at which paths start.
    type Used;
    /// The names of its fields.
    const INFO: &'static Info;

    /// Makes the trie.
    fn spread(self) -> Self::Trie;
}

type DeclaredOf<T, Tag> = <<T as Fields<Tag>>::Options as Optioned>::Declared;
type Rekeyed<T, Tag, Own, Trie> = <DeclaredOf<T, Tag> as Rekey<Own, Trie>>::Trie;

impl<Wanted, DstShape, Padding, Record, Trie, Used, Gaps> Spreads<Wanted, DstShape, Padding>
    for Base<Record, Trie, Used>
where
    Record: Struct<Type: Fields<Record::Tag, Options: Gapped<Record, DstShape, Gaps = Gaps>>>
        + Unflattens<Trie, Wanted>,
    Gaps: Pads<Record::Keys, Record::Trie, Padding>,
{
    type Owner = Record::Type;
    type Keys = Gaps::Keys;
    type Trie = Gaps::Trie;
    type Used = Used;
    const INFO: &'static Info = Record::Type::__INFO;

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn spread(self) -> Self::Trie {
        Gaps::pad(Record::unflatten(self.0))
    }
}

/// The shape of a base, whose values are a `Trie` by their declared names.
pub trait Unflattens<Trie, Wanted> {
    /// The names that its fields go by, with those of its flattened fields.
    type Keys;
    /// The trie of the values, by those names.
    type Trie;

    /// Makes that trie.
    fn unflatten(trie: Trie) -> Self::Trie;
}

impl<Wanted, T: Fields<Tag, Layout = Own>, Tag, Kind, Trie, Own, Named> Unflattens<Trie, Wanted>
    for Derived<T, Tag, Kind>
where
    DeclaredOf<T, Tag>: Rekey<Own, Trie>,
    Own: Layout<Keys: WithNames<Own::Trie, Keys = Named>> + Scatter<<Own as Layout>::Names>,
    Named: Unflatten<Rekeyed<T, Tag, Own, Trie>, Wanted>,
{
    type Keys = Named::Keys;
    type Trie = <Named::Plan as Move<Rekeyed<T, Tag, Own, Trie>>>::Out;

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn unflatten(trie: Trie) -> Self::Trie {
        Named::Plan::apply(DeclaredOf::<T, Tag>::rekey(trie)).0
    }
}

impl<Place, Wanted, DstShape, Leftovers, First, Second, Row>
    Bases<Place, Wanted, DstShape, Leftovers> for Behind<First, Second>
where
    First: Bases<Place, Wanted, DstShape, Leftovers, Row = Row>,
    Second: Bases<Place, Wanted, DstShape, ()>,
    Row: Zip<Overlay, Second::Row>,
{
    type Row = Row::Out;
    type Rest = (First::Rest, Second::Rest);

    #[inline]
    fn arrange(self) -> (Self::Row, Self::Rest) {
        let ((first, rest), (second, more)) = (self.0.arrange(), self.1.arrange());
        (first.zip(second), (rest, more))
    }

    fn declared_as(wanted: &str) -> Option<&'static str> {
        First::declared_as(wanted)
    }
}

impl<Place, Wanted, DstShape: Shape, Leftovers, First, More, Plan, Row>
    Bases<Place, Wanted, DstShape, Leftovers> for (First, More)
where
    First: Spreads<
            Wanted::Keys,
            DstShape,
            Leftovers::Keys,
            Keys: Supplies<Level0, Wanted::Keys, Plan = Plan>,
        >,
    Wanted: Layout + Gather<Plan::Out, Row = Row>,
    Plan: Move<First::Trie>,
    Leftovers: TakesGaps<Wanted::Keys>
        + UsesAll<Wanted::Keys, First::Keys, First::Used, Place, First::Owner, DstShape::Type>,
    More: Bases<Place, Wanted, DstShape, Leftovers>,
    Row: Zip<Merge, More::Row>,
{
    type Row = Row::Out;
    type Rest = (Plan::Rest, More::Rest);

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn arrange(self) -> (Self::Row, Self::Rest) {
        let (trie, rest) = Plan::apply(self.0.spread());
        let (others, more) = self.1.arrange();
        (Wanted::gather(trie).zip(others), (rest, more))
    }

    fn declared_as(wanted: &str) -> Option<&'static str> {
        First::INFO.declared_as(wanted).or_else(|| More::declared_as(wanted))
    }
}
