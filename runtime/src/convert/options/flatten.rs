//! The `flatten` option: the fields of a field count as its parent's own.

use super::bridge::Unbuilt;
use crate::convert::by_hand::wrappers::IsByHand;
use crate::convert::containers::tuple::Positions;
use crate::convert::derived::fields::{
    Fields, Gather, IsChecked, Layout, Options, Scatter, Source, Target, ToSlots, joined,
};
use crate::convert::derived::shape::{Closed, Derived, Guarded, Open, kind};
use crate::convert::records::offer::{Offer, Unflatten, WithNames};
use crate::convert::records::rules::name_slots;
use crate::demands::Demands;
use crate::engine::context::WithSite;
use crate::engine::matching::merge::Merge;
use crate::engine::matching::plan::Move;
use crate::engine::matching::seek::Seek;
use crate::engine::matching::trie::{Align, Supplies};
use crate::engine::prelude::*;
use crate::engine::site::{Here, Site, Top};
use crate::names::info::Described;
use crate::names::key::{Leaf, Level0};
use crate::typelevel::logic::{AsBool, Truth};

/// The names of a flattened field's type.
#[diagnostic::on_unimplemented(
    message = "a field of type `{Self}` cannot be flattened",
    label = "`flatten` needs a struct that derives `Castable`, an `Option` of one, or a map",
    note = "derive `Castable` for the struct, or remove `flatten`; write out an `Option` or a map, which cannot be an alias or a generic argument"
)]
pub trait Flattened {
    /// For [`Provided`].
    const IS_FLATTENED: bool = true;
    /// As a source.
    const OFFERS: &'static Info;
    /// As a target.
    const WANTS: &'static Info;
}

#[diagnostic::do_not_recommend]
impl<
    T: Castable<Shape = Derived<T, Tag, kind::Record, Read, Build>> + Fields<Tag>,
    Tag,
    Read,
    Build,
> Flattened for T
where
    Derived<T, Tag, kind::Record, Read, Build>: Described,
{
    const OFFERS: &'static Info = T::__INFO;
    const WANTS: &'static Info = T::Shape::INFO;
}

/// [`Flattened`], as the bound on a generic field, which fails inside a cast.
pub trait FlattenedArgument: Flattened + MayBeStruct {}

impl<T> FlattenedArgument for T
where
    <() as Demands>::Flatten<T>: Copy,
    T: Flattened + MayBeStruct,
{
}

/// What the kind of a type tells at once.
pub trait MayBeStruct {
    /// Whether it may be a derived struct.
    type Answer: Bool;
}

impl<T: Castable> MayBeStruct for T {
    type Answer = Is<route::AnyFlattenable, T::Shape>;
}

/// The `Shape` of a generic field, if its `Struct` may be one. If not, it is one that adds no error to that of the bound.
pub type IfStruct<Struct, Field, Shape> =
    If<<Struct as MayBeStruct>::Answer, Shape, Unbuilt<Field>>;

/// `Shape`, if the constant compiles. If not, the compiler says no more about any cast that meets it.
pub type Provided<const HOLDS: bool, Shape> = If<<Truth<HOLDS> as AsBool>::Bool, Shape, ()>;

/// A layout, keys or values, and beside them those of a flattened field.
pub struct Also<Own, Flattened>(pub Own, pub Flattened);

impl<Own: Layout, F> Layout for Also<Own, F> {
    type Keys = Also<Own::Keys, F>;
    type Names = Own::Names;
}

impl<Own: Scatter<Row>, F, Row> Scatter<Row> for Also<Own, F> {
    type Trie = Own::Trie;

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn scatter(row: Row) -> Own::Trie {
        Own::scatter(row)
    }
}

impl<Own: Gather<Trie>, F, Trie> Gather<Trie> for Also<Own, F> {
    type Row = Own::Row;

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn gather(trie: Trie) -> Own::Row {
        Own::gather(trie)
    }
}

impl<Own: WithNames<OwnNames>, F, OwnNames, Name> WithNames<Also<OwnNames, Name>> for Also<Own, F> {
    type Keys = Also<Own::Keys, F>;
}

/// Stands for a type that may not be read, and offers no field.
pub enum Unreadable {}

shape!([] Unreadable as (), reads from::Closed, builds to::Closed);

impl<Src> Source<Src> for Unreadable {
    type Layout = Positions<()>;
    type Shapes = ();
    type Values = ();
    type Options = Options;
    const FIELDS: &'static Info = &Info::NONE;

    fn split(_: Src) {}
}

/// Whether the options of a flattened field's type let a cast take the value `X` apart.
pub trait MayFlatten<X> {
    /// The answer.
    type Allowed;
    /// The complaint if they do not.
    type Why;
    /// A shape that takes it apart either way, so that the complaint comes with no other about internals.
    type Shape;
}

impl<X, T, Tag, Kind, Build> MayFlatten<X> for Derived<T, Tag, Kind, Open, Build> {
    type Allowed = Yes;
    type Why = why::ByRef;
    type Shape = Self;
}

impl<X: Ownership<T>, T, Tag, Kind, Build> MayFlatten<X> for Derived<T, Tag, Kind, Guarded, Build> {
    type Allowed = X::Borrowed;
    type Why = why::ByRef;
    type Shape = Derived<T, Tag, Kind, Open, Build>;
}

impl<X, T, Tag, Kind, Build> MayFlatten<X> for Derived<T, Tag, Kind, Closed, Build> {
    type Allowed = No;
    type Why = why::TargetOnly;
    type Shape = Unreadable;
}

impl<X, T> MayFlatten<X> for Unbuilt<T> {
    type Allowed = Yes;
    type Why = why::ByRef;
    type Shape = Unreadable;
}

/// The keys of a target, and the shapes of the fields that are flattened into it.
pub trait TakesWhole<SrcShape> {
    /// Whether the source's flattened field with the shape `SrcShape` converts by hand to one of those.
    type Answer: Bool;
    /// The key that the field then has: the hash of the type that it converts to.
    type Key;
}

macro_rules! flattens_nothing {
    ($([$($generics:ident)*] $keys:ty;)*) => {$(
        impl<SrcShape, $($generics),*> TakesWhole<SrcShape> for $keys {
            type Answer = No;
            type Key = ();
        }
    )*};
}

flattens_nothing! {
    [] ();
    [H Spelling Name] Leaf<H, Spelling, Name>;
    [A B C D] (A, B, C, D);
}

impl<SrcShape, Own: TakesWhole<SrcShape>, G, Inner: TakesWhole<SrcShape>, ByHand: Bool>
    TakesWhole<SrcShape> for Also<Own, G>
where
    G: Identify + Asks<Layout: Layout<Keys = Inner>>,
    (SrcShape, G): IsByHand<Answer = ByHand>,
{
    type Answer = Or<ByHand, Or<Own::Answer, Inner::Answer>>;
    type Key = If<Own::Answer, Own::Key, If<ByHand, WholeKey<G>, Inner::Key>>;
}

type WholeKey<G> = Leaf<<G as Identify>::Hash, (), ()>;

/// What a flattened field with the shape `F` and the value `X` adds to its record. It branches on whether it stays whole.
pub trait Contributes<F, X, For> {
    /// The trie of keys.
    type Keys;
    /// The trie of values.
    type Trie;

    /// Makes the latter.
    fn offer(value: X) -> Self::Trie;
}

impl<F: MayFlatten<X, Shape: Offer<X, Yes, For>> + Shape, X, For> Contributes<F, X, For> for No
where
    F::Allowed: Demand<F::Why, Here<Top>, F::Type, ()>,
{
    type Keys = <F::Shape as Offer<X, Yes, For>>::Keys;
    type Trie = <F::Shape as Offer<X, Yes, For>>::Trie;

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn offer(value: X) -> Self::Trie {
        F::Shape::offer(value)
    }
}

impl<F, X, For: TakesWhole<F>> Contributes<F, X, For> for Yes {
    type Keys = For::Key;
    type Trie = Found<F, X>;

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn offer(value: X) -> Found<F, X> {
        Found::new(value)
    }
}

type Flat<Own, V, For> = <<Own as Unflatten<V, For>>::Plan as Move<V>>::Out;

impl<
    Own: Unflatten<V, For>,
    V,
    F,
    X,
    For: TakesWhole<F, Answer = Whole>,
    Whole: Contributes<F, X, For>,
> Unflatten<Also<V, Found<F, X>>, For> for Also<Own, F>
where
    Own::Keys: Merge<Level0, Flat<Own, V, For>, Whole::Keys, Whole::Trie>,
{
    type Keys = <Own::Keys as Merge<Level0, Flat<Own, V, For>, Whole::Keys, Whole::Trie>>::Keys;
    type Plan = MergeInto<Own, For, Whole>;
}

/// The plan that merges a flattened field, which stays `Whole` or not, into the values whose keys are `Own`.
pub struct MergeInto<Own, For, Whole>(PhantomOf<(Own, For, Whole)>);

impl<Own: Unflatten<V, For>, V, F, X, For, Whole: Contributes<F, X, For>> Move<Also<V, Found<F, X>>>
    for MergeInto<Own, For, Whole>
where
    Own::Keys: Merge<Level0, Flat<Own, V, For>, Whole::Keys, Whole::Trie>,
{
    type Out = <Own::Keys as Merge<Level0, Flat<Own, V, For>, Whole::Keys, Whole::Trie>>::Values;
    type Rest = ();

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn apply(values: Also<V, Found<F, X>>) -> (Self::Out, ()) {
        (Own::Keys::merge(Own::Plan::apply(values.0).0, Whole::offer(values.1.0)), ())
    }
}

/// The shape of a row of inputs that is in a target's order already.
pub enum Arranged {}

shape!([] Arranged as (), reads from::Arranged, builds to::Never);

/// The shape of a flattened field of a target.
pub trait Asks {
    /// The names of its slots. A `source_only` type has none, and is refused where it would be built.
    type Layout;
}

impl<T, Tag, Kind, Read> Asks for Derived<T, Tag, Kind, Read, Closed> {
    type Layout = Positions<()>;
}

impl<T> Asks for Unbuilt<T> {
    type Layout = Positions<()>;
}

macro_rules! built {
    ($($gate:ident)*) => {$(
        impl<T, Tag, Kind, Read> Asks for Derived<T, Tag, Kind, Read, $gate>
        where
            Self: Target,
        {
            type Layout = <Self as Target>::Layout;
        }
    )*};
}

built!(Open Guarded);

/// A flattened field of a target takes what the others leave. They always compare names, so that there
/// is a rest even if one is missing.
impl<
    Compare,
    At,
    Keys,
    Own: Align<Yes, At, Keys, Plan: Move<Keys, Rest = Rest>>,
    Rest: Seek<G::Hash, Has = IsWhole> + Supplies<At, If<IsWhole, WholeKey<G>, Inner>>,
    G: Identify + Asks<Layout: Layout<Keys = Inner>>,
    Inner,
    IsWhole: Bool,
> Align<Compare, At, Keys> for Also<Own, G>
{
    type Plan = Also<Own::Plan, If<IsWhole, (Rest::Plan,), (Rest::Plan, G::Layout)>>;
}

/// The field is whole in the source, since it converts by hand.
impl<Values, Own: Move<Values>, Inner: Move<Own::Rest>> Move<Values> for Also<Own, (Inner,)> {
    type Out = Also<Own::Out, Inner::Out>;
    type Rest = Inner::Rest;

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn apply(values: Values) -> (Self::Out, Self::Rest) {
        let (own, rest) = Own::apply(values);
        let (whole, rest) = Inner::apply(rest);
        (Also(own, whole), rest)
    }
}

impl<Values, Own: Move<Values>, Inner: Move<Own::Rest>, Order: Gather<Inner::Out>> Move<Values>
    for Also<Own, (Inner, Order)>
{
    type Out = Also<Own::Out, Found<Arranged, Order::Row>>;
    type Rest = Inner::Rest;

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn apply(values: Values) -> (Self::Out, Self::Rest) {
        let (own, rest) = Own::apply(values);
        let (inner, rest) = Inner::apply(rest);
        (Also(own, Found::new(Order::gather(inner))), rest)
    }
}

type Within<Ctx, Owner> = WithSite<Ctx, <<Ctx as Context>::Site as Site>::Within<Owner>>;

rule! {
    impl[Ctx: Context, Src, Dst, DstShape: Target<Type = Dst>] Rule<Ctx, Src, Dst>
        for Via<strategy::Assemble, Arranged, DstShape>
    where [Not<IsChecked<DstShape>>: Permitted<Ctx, (), Dst, why::Checked>] {
        use convert = ToSlots<DstShape> as Rule<Within<Ctx, Dst>, Src, DstShape::Values>;

        #[cfg_attr(not(debug_assertions), inline(always))]
        fn run(inputs) {
            joined::<DstShape, Errors>(convert(inputs))
                .amend(|error| name_slots(error, DstShape::INFO))
        }
    }
}
