//! The row of inputs that the target of a record literal is built from.
//!
//! Each base is matched with the target as a source of its own would be. Those rows are merged, and the
//! written values are laid over them. A struct with `with` closures has inputs that are not its fields, so
//! its row has two [`Halves`]: the fields, and then the slots that they would be made from.

use super::bases::{Base, Behind};
use super::given::IsGiven;
use super::written::{Blank, DeclaredKeys, Struct};
use crate::convert::derived::fields::{
    Computed, Fields, Gather, Layout, Optioned, Rekey, Scatter, Target,
};
use crate::convert::derived::shape::Derived;
use crate::convert::options::flatten::{Also, Arranged, Asks};
use crate::convert::records::gaps::{Gapped, Pads};
use crate::convert::records::offer::{Unflatten, WithNames};
use crate::convert::records::pairing::Unused;
use crate::engine::labels::Label;
use crate::engine::matching::plan::{Absent, Move};
use crate::engine::matching::seek::{Address, HasValue, Seek};
use crate::engine::matching::trie::{Blame, NoKeys, Supplies};
use crate::engine::prelude::*;
use crate::names::key::{Leaf, Level0};
use crate::typelevel::row::Halves;
use crate::typelevel::zip::{AnyOf, Combine, Zip};

/// The shape of an input that nothing needs.
pub enum Unneeded {}
/// The shape of an input that two bases have.
pub enum Ambiguous {}

shape!([] Unneeded as (), reads from::Unneeded, builds to::Never);
shape!([] Ambiguous as (), reads from::Ambiguous, builds to::Never);

type IsAbsent<Input> = ReadsAs<Input, from::Absent>;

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

/// The slots are the fields.
pub enum ByField {}
/// Fields are computed from the slots, unless they are written.
pub enum BySlot {}
/// A base of the same type gives the computed fields, so no slot is needed.
pub enum ByOwnBase {}

/// Which of those three it is for the struct with the shape `Record`.
pub(crate) type Sourcing<Record, HasOwnBase> = If<
    <<Record as Target>::Options as Optioned>::Computes,
    If<HasOwnBase, ByOwnBase, BySlot>,
    ByField,
>;

/// What the bases are asked for, given the trie of `Written` values.
pub trait Asked<Record, Written> {
    /// The layout of the names.
    type Layout;
    /// A row in its order, which is absent where a base has to give the input.
    type Mask;
}

/// How the row of inputs is made, given the `Written` trie and the row that the bases `Supply`.
pub trait Inputs<Record, Written, Supply> {
    /// That row.
    type Row;

    /// Makes it.
    fn inputs(written: Written, supply: Supply) -> Self::Row;
}

/// A row of shapes of inputs that have no value.
pub trait Valueless {
    /// The row of those inputs.
    type Row;

    /// Makes it.
    fn row() -> Self::Row;
}

impl<Shapes: Pattern + Label<Shapes::Of<()>>> Valueless for Shapes {
    type Row = Shapes::Out;

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn row() -> Self::Row {
        Shapes::label(Shapes::fill(&mut || ()))
    }
}

/// A list of the hashes of the fields that use a slot.
pub trait Users<Keys, Written> {
    /// Whether one of them is not written.
    type Remain: Bool;
}

impl<Keys, Written> Users<Keys, Written> for () {
    type Remain = No;
}

impl<
    Keys,
    Written: HasValue<Keys, Hash, Value = Found<Input, X>>,
    Hash,
    Rest: Users<Keys, Written>,
    Input: Shape,
    X,
> Users<Keys, Written> for (Hash, Rest)
{
    type Remain = Or<IsAbsent<Input>, Rest::Remain>;
}

/// Gives the shape that masks a slot.
pub struct Masking<Keys, Written>(PhantomOf<(Keys, Written)>);

impl<Keys, Written, List: Users<Keys, Written>> Combine<List, List> for Masking<Keys, Written> {
    type Out = If<List::Remain, Absent, Unneeded>;
}

type Fielded<Record, Written> = <<Record as Struct>::Declared as Gather<Written>>::Row;

impl<Record: Target + Struct<Declared: Gather<Written>>, Written> Asked<Record, Written>
    for ByField
{
    type Layout = Record::Layout;
    type Mask = Fielded<Record, Written>;
}

impl<Record: Struct<Declared: Gather<Written, Row: Zip<Overlay, Supply>>>, Written, Supply>
    Inputs<Record, Written, Supply> for ByField
{
    type Row = <Fielded<Record, Written> as Zip<Overlay, Supply>>::Out;

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn inputs(written: Written, supply: Supply) -> Self::Row {
        Record::Declared::gather(written).zip(supply)
    }
}

impl<Record: Target + Struct, Written, List, Masks: Valueless> Asked<Record, Written> for BySlot
where
    Record::Type: Computed<Record::Tag, Users = List>,
    List: Zip<Masking<DeclaredKeys<Record>, Written>, List, Out = Masks>,
{
    type Layout = Record::Layout;
    type Mask = Masks::Row;
}

impl<Record: Struct, Written, Supply, List, Masks, Own, Others> Inputs<Record, Written, Supply>
    for BySlot
where
    Record::Type: Computed<Record::Tag, Users = List>,
    List: Zip<Masking<DeclaredKeys<Record>, Written>, List, Out = Masks>,
    Masks: Valueless<Row: Zip<Overlay, Supply>>,
    Record::Declared: Gather<Written, Row = Own>,
    Own: Pattern<Of<Unneeded> = Others> + Zip<Overlay, Others::Row>,
    Others: Valueless,
{
    type Row = Halves<Own::Out, <Masks::Row as Zip<Overlay, Supply>>::Out>;

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn inputs(written: Written, supply: Supply) -> Self::Row {
        Halves(Record::Declared::gather(written).zip(Others::row()), Masks::row().zip(supply))
    }
}

impl<Record: Struct<Declared: Gather<Written>, Type: Fields<Record::Tag>>, Written>
    Asked<Record, Written> for ByOwnBase
{
    type Layout = <Record::Type as Fields<Record::Tag>>::Layout;
    type Mask = Fielded<Record, Written>;
}

impl<Record: Struct, Written, Supply, Slots: Valueless> Inputs<Record, Written, Supply>
    for ByOwnBase
where
    Record::Type: Computed<Record::Tag, Users: Pattern<Of<Unneeded> = Slots>>,
    ByField: Inputs<Record, Written, Supply>,
{
    type Row = Halves<<ByField as Inputs<Record, Written, Supply>>::Row, Slots::Row>;

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn inputs(written: Written, supply: Supply) -> Self::Row {
        Halves(ByField::inputs(written, supply), Slots::row())
    }
}

/// A literal for the struct with the shape `Record`, with the trie of what is `Written`.
pub struct Outlined<Record, Written, HasOwnBase>(PhantomOf<(Record, Written, HasOwnBase)>);

/// Keys, the shape of a flattened field, or an [`Outlined`].
pub trait Wants<Hash> {
    /// Whether it asks the bases for the name with this hash.
    type Answer: Bool;
}

macro_rules! wants {
    ($([$($generics:tt)*] $asker:ty $(where [$($bounds:tt)*])? => $answer:ty;)*) => {$(
        impl<Hash, $($generics)*> Wants<Hash> for $asker $(where $($bounds)*)? {
            type Answer = $answer;
        }
    )*};
}

wants! {
    [] () => No;
    [Own, Spelling, Note] Leaf<Own, Spelling, Note> where [Self: Seek<Hash>] => <Self as Seek<Hash>>::Has;
    [A, B, C, D] (A, B, C, D) where [Self: Seek<Hash>] => <Self as Seek<Hash>>::Has;
    [Own: Wants<Hash>, Inner: Wants<Hash>] Also<Own, Inner> => Or<Own::Answer, Inner::Answer>;
    [T, Tag, Kind, Read, Build, Keys: Wants<Hash>] Derived<T, Tag, Kind, Read, Build>
        where [Self: Asks<Layout: Layout<Keys = Keys>>] => Keys::Answer;
    [Record: Target, Written, HasOwnBase: Bool, Wanted, Mask, Answers: AnyOf] Outlined<Record, Written, HasOwnBase>
        where [
            Sourcing<Record, HasOwnBase>: Asked<Record, Written, Layout = Wanted, Mask = Mask>,
            Wanted: Layout + Gather<Wanted::Keys, Row: Zip<Wanting<Hash>, Mask, Out = Answers>>,
        ] => Answers::Answer;
}

/// Tells whether a key that is not masked has this hash.
pub struct Wanting<Hash>(PhantomOf<Hash>);

impl<Hash, Key: Wants<Hash>, Input: Shape, X> Combine<Key, Found<Input, X>> for Wanting<Hash> {
    type Out = And<IsAbsent<Input>, Key::Answer>;
}
