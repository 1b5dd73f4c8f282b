//! Structs, and the payloads of variants.

use super::derived::{Derived, DerivedKind, Gate, kind};
use crate::engine::info::{Described, Info};
use crate::engine::plan::Move;
use crate::engine::prelude::*;
use crate::engine::row::{Convert, Label, Pattern};
use crate::engine::rule::{Entered, IsDistinct};
use crate::engine::site::{Site, Unnamed};
use crate::engine::trie::{Align, Blame, NoKeys};
use crate::error::{Field, Segment, proved};
use crate::key::{Leaf, Level0};

/// The names of a record's fields.
pub trait Layout {
    /// As a trie.
    type Keys;
    /// As a row of `FieldName`s.
    type Names;
}

/// Moves a row into the order of a layout's trie.
pub trait Scatter<Row> {
    /// The trie of values.
    type Trie;

    /// Moves the values.
    fn scatter(row: Row) -> Self::Trie;
}

/// Moves a trie into the order of a layout's row.
pub trait Gather<Trie> {
    /// The row of values.
    type Row;

    /// Moves the values.
    fn gather(trie: Trie) -> Self::Row;
}

/// The fields that a record offers, or the slots that it asks for.
pub trait Fields<Tag> {
    /// Their [`Layout`], in an `Also` for each flattened one.
    type Layout: Layout;
    /// The row of their shapes.
    type Shapes;
    /// Their names.
    const INFO: &'static Info;
}

/// Takes apart `S`, which is this record or a reference to it.
pub trait Split<Tag, S>: Fields<Tag> {
    /// The row of values.
    type Values;

    /// Takes it apart.
    fn split(source: S) -> Self::Values;
}

/// Builds a record.
pub trait Join<Tag>: Sized {
    /// The tag of the [`Fields`] that are its slots.
    type Slots;
    /// The row of their values.
    type Values;
    /// Its [`Options`].
    type Options: Optioned;

    /// Builds it, with its defaults and computed fields, if that cannot fail.
    fn build(_: Self::Values) -> Self {
        proved()
    }

    /// Builds it, if that can fail.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn join<E: Report>(values: Self::Values) -> Outcome<Self, E> {
        Outcome::Done(Self::build(values))
    }
}

/// Whether a slot may be absent, whether an unused field is an error, and whether joining can fail.
pub struct Options<Tolerant = No, Strict = No, Checked = No>(Names<(Tolerant, Strict, Checked)>);

/// An [`Options`].
pub trait Optioned {
    /// A slot may be absent.
    type Tolerant: Bool;
    /// An unused field is an error.
    type Strict: Bool;
    /// Joining can fail.
    type Checked: Bool;
}

impl<Tolerant: Bool, Strict: Bool, Checked: Bool> Optioned for Options<Tolerant, Strict, Checked> {
    type Tolerant = Tolerant;
    type Strict = Strict;
    type Checked = Checked;
}

/// The shape of something with fields, of which `S` is a value.
pub trait Source<S>: Shape {
    /// As in [`Fields`].
    type Layout: Layout;
    /// As in [`Fields`].
    type Shapes;
    /// As in [`Split`].
    type Values;
    /// As in [`Fields`].
    const FIELDS: &'static Info;

    /// Takes it apart.
    fn split(source: S) -> Self::Values;
}

/// The shape of something that is built from slots. Its [`Described`] names are theirs.
pub trait Target: Shape + Described {
    /// As in [`Fields`].
    type Layout: Layout;
    /// As in [`Fields`].
    type Shapes;
    /// As in [`Join`].
    type Values;
    /// As in [`Join`].
    type Options: Optioned;

    /// As in [`Join`].
    fn build(values: Self::Values) -> Self::Type;

    /// As in [`Join`].
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn join<E: Report>(values: Self::Values) -> Outcome<Self::Type, E> {
        Outcome::Done(Self::build(values))
    }
}

/// The conversion of a row to the slots of `G`.
pub(crate) type ToSlots<G> =
    Convert<<G as Target>::Shapes, <<G as Target>::Layout as Layout>::Names>;
pub(crate) type IsChecked<G> = <<G as Target>::Options as Optioned>::Checked;
pub(crate) type IsStrict<G> = <<G as Target>::Options as Optioned>::Strict;

impl<S, T: Split<Tag, S>, Tag, Kind: DerivedKind, Read: Gate, Build: Gate> Source<S>
    for Derived<T, Tag, Kind, Read, Build>
{
    type Layout = T::Layout;
    type Shapes = T::Shapes;
    type Values = T::Values;
    const FIELDS: &'static Info = T::INFO;

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn split(source: S) -> T::Values {
        T::split(source)
    }
}

macro_rules! targets {
    ($($kind:ident)*) => {$(
        impl<T, Tag, Read, Build> Described for Derived<T, Tag, kind::$kind, Read, Build>
        where
            T: Join<Tag> + Fields<<T as Join<Tag>>::Slots>,
        {
            const INFO: &'static Info = T::INFO;
        }

        impl<T, Tag, Read: Gate, Build: Gate> Target for Derived<T, Tag, kind::$kind, Read, Build>
        where
            T: Join<Tag> + Fields<<T as Join<Tag>>::Slots>,
        {
            type Layout = T::Layout;
            type Shapes = T::Shapes;
            type Values = T::Values;
            type Options = T::Options;

            #[cfg_attr(not(debug_assertions), inline(always))]
            fn build(values: T::Values) -> T {
                T::build(values)
            }

            #[cfg_attr(not(debug_assertions), inline(always))]
            fn join<E: Report>(values: T::Values) -> Outcome<T, E> {
                T::join(values)
            }
        }
    )*};
}

targets!(Record Transparent);

impl<S, T, Tag, Read, Build> Show<S> for Derived<T, Tag, kind::Record, Read, Build> {}

/// Merges the flattened fields beside a source's keys into them.
pub trait Unflatten<Values> {
    /// The trie of all keys.
    type Keys;
    /// The trie of all values.
    type Values;

    /// Moves the values.
    fn unflatten(values: Values) -> Self::Values;
}

macro_rules! already_flat {
    ($([$($generics:ident)*] $keys:ty;)*) => {$(
        impl<V, $($generics),*> Unflatten<V> for $keys {
            type Keys = Self;
            type Values = V;

            #[cfg_attr(not(debug_assertions), inline(always))]
            fn unflatten(values: V) -> V {
                values
            }
        }
    )*};
}

already_flat! {
    [] ();
    [H Spelling Name] Leaf<H, Spelling, Name>;
    [A B C D] (A, B, C, D);
}

/// A [`Source`], taken apart into a trie.
pub trait Offer<S>: Source<S> {
    /// The keys.
    type Keys;
    /// The values.
    type Trie;

    /// Takes it apart.
    fn offer(source: S) -> Self::Trie;
}

type Labelled<F, S> = <<F as Source<S>>::Shapes as Label<<F as Source<S>>::Values>>::Out;
type Scattered<F, S> = <<F as Source<S>>::Layout as Scatter<Labelled<F, S>>>::Trie;
type OwnKeys<F, S> = <<F as Source<S>>::Layout as Layout>::Keys;

impl<S, F: Source<S>> Offer<S> for F
where
    F::Shapes: Label<F::Values>,
    F::Layout: Scatter<Labelled<F, S>>,
    OwnKeys<F, S>: Unflatten<Scattered<F, S>>,
{
    type Keys = <OwnKeys<F, S> as Unflatten<Scattered<F, S>>>::Keys;
    type Trie = <OwnKeys<F, S> as Unflatten<Scattered<F, S>>>::Values;

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn offer(source: S) -> Self::Trie {
        OwnKeys::<F, S>::unflatten(F::Layout::scatter(F::Shapes::label(F::split(source))))
    }
}

#[cfg_attr(not(debug_assertions), inline(always))]
pub(crate) fn joined<G: Target, E: Report>(slots: Outcome<G::Values, E>) -> Outcome<G::Type, E> {
    G::join(attempt!(slots))
}

/// Gives each failure the name that its slot asked for.
#[cold]
#[inline(never)]
pub(crate) fn name_slots(error: CastError, slots: &'static Info) -> CastError {
    error.locate(&|field, _| match field {
        Field::Slot(slot) if slots.is_flattened(slot) => Field::Settled,
        Field::Slot(slot) => Field::Wanted(slots.matched[slot]),
        named => named,
    })
}

#[cold]
#[inline(never)]
pub(crate) fn name_fields(error: CastError, fields: &'static Info) -> CastError {
    error.locate(&|field, path| {
        if let Field::Wanted(wanted) = field {
            path.prepend(Segment::Field(fields.declared_as(wanted).unwrap_or(wanted)));
        }
        Field::Settled
    })
}

/// Implemented for "the source may have no unused field" if it has none, or if that is false. The
/// leftover keys are only worked out when they matter.
pub trait Leftovers<Why, Place, S, T, Plan, Keys> {}

impl<Why, Place, S, T, Plan, Keys> Leftovers<Why, Place, S, T, Plan, Keys> for No {}

impl<Why: Blame, Place, S, T, Plan, Keys> Leftovers<Why, Place, S, T, Plan, Keys> for Yes where
    Plan: Move<Keys, Rest: NoKeys<Why, Place, S, T>>
{
}

/// The complaint of `deny_unused`.
pub enum Unused {}

impl Blame for Unused {
    type For<Name> = why::Unused<Name>;
}

/// The complaint about a key that loses a field.
pub enum Collapses {}

impl Blame for Collapses {
    type For<Name> = why::Collapse;
}

type Tracks<C> = <<C as Context>::Site as Site>::Tracks;
type Compares<C, G> = Or<<<G as Target>::Options as Optioned>::Tolerant, Tracks<C>>;
type Wanted<G> = <<G as Target>::Layout as Layout>::Keys;
type Plan<C, F, S, G> = <Wanted<G> as Align<Compares<C, G>, Level0, <F as Offer<S>>::Keys>>::Plan;
type Aligned<C, F, S, G> = <Plan<C, F, S, G> as Move<<F as Offer<S>>::Trie>>::Out;
type Inputs<C, F, S, G> = <<G as Target>::Layout as Gather<Aligned<C, F, S, G>>>::Row;

/// [`ToSlots`], without the names unless an error is to print them. Records with the same types in
/// the same order then share one proof and one function.
type Slots<C, G> = Convert<
    <G as Target>::Shapes,
    If<
        Tracks<C>,
        <<G as Target>::Layout as Layout>::Names,
        <<G as Target>::Shapes as Pattern>::Of<Unnamed>,
    >,
>;

impl<C: Context, L: Loops, S, T, F: Offer<S>, G: Target<Type = T, Shapes: Pattern>> Rule<C, L, S, T>
    for Via<strategy::Records, F, G>
where
    Wanted<G>: Align<Compares<C, G>, Level0, F::Keys>,
    Plan<C, F, S, G>: Move<F::Trie>,
    G::Layout: Gather<Aligned<C, F, S, G>>,
    Or<IsStrict<G>, IsDistinct<C>>: Leftovers<
            If<IsStrict<G>, Unused, Collapses>,
            C::Place,
            F::Type,
            T,
            Plan<C, F, S, G>,
            F::Keys,
        >,
    Not<IsChecked<G>>: Permitted<C, F::Type, T, why::Checked>,
    Slots<C, G>: Rule<Entered<C, F::Type, T>, L, Inputs<C, F, S, G>, G::Values>,
{
    const TOTAL: bool = !IsChecked::<G>::VALUE && Slots::<C, G>::TOTAL;

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn run<E: Report, K: Knots<L>>(source: S) -> Outcome<T, E> {
        <Self as Rule<C, L, S, T>>::finish::<Returned<E>, K>(source)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn finish<D: Delivery<T>, K: Knots<L>>(source: S) -> D::Out {
        let (trie, _unused) = Plan::<C, F, S, G>::apply(F::offer(source));
        Slots::<C, G>::finish::<Joining<F, S, G, D>, K>(G::Layout::gather(trie))
    }
}

/// Joins the converted slots of `G` and delivers the record to `D`, or names the failures after the
/// fields of the source.
struct Joining<F, S, G, D>(Names<(F, S, G, D)>);

impl<F: Source<S>, S, G: Target, D: Delivery<G::Type>> Delivery<G::Values> for Joining<F, S, G, D> {
    type Error = D::Error;
    type Out = D::Out;

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn done(slots: impl FnOnce() -> G::Values) -> D::Out {
        if !IsChecked::<G>::VALUE {
            return D::done(|| G::build(slots()));
        }
        match G::join(slots()) {
            Outcome::Done(record) => D::done(|| record),
            Outcome::Failed(error) => Self::failed(error),
        }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn failed(error: D::Error) -> D::Out {
        D::failed(error.amend(|error| name_fields(name_slots(error, G::INFO), F::FIELDS)))
    }
}
