//! What the derive says of a struct or of the payload of a variant, as a source and as a target.

use super::derived::{Derived, DerivedKind, Gate, kind};
use crate::engine::info::{Described, Info};
use crate::engine::plan::{Keep, Move};
use crate::engine::prelude::*;
use crate::engine::row::{Convert, Label};
use crate::error::proved;
use crate::key::Leaf;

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

/// The facts of `Optioned`. The defaults are those of most structs.
pub struct Options<Lasts = Yes, Tolerant = No, Strict = No, Checked = No, Flattens = No>(
    Names<(Lasts, Tolerant, Strict, Checked, Flattens)>,
);

/// An [`Options`].
pub trait Optioned {
    /// The type has no generic parameters, so it is `'static`.
    type Lasts: Bool;
    /// A slot may be absent.
    type Tolerant: Bool;
    /// An unused field is an error.
    type Strict: Bool;
    /// Joining can fail.
    type Checked: Bool;
    /// A slot is flattened.
    type Flattens: Bool;
}

impl<Lasts: Bool, Tolerant: Bool, Strict: Bool, Checked: Bool, Flattens: Bool> Optioned
    for Options<Lasts, Tolerant, Strict, Checked, Flattens>
{
    type Lasts = Lasts;
    type Tolerant = Tolerant;
    type Strict = Strict;
    type Checked = Checked;
    type Flattens = Flattens;
}

/// The shape of something with fields, of which `S` is a value.
pub trait Source<S>: Shape {
    /// As in [`Fields`].
    type Layout: Layout;
    /// As in [`Fields`].
    type Shapes;
    /// As in [`Split`].
    type Values;
    /// As in [`Optioned`].
    type Lasts: Bool;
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

impl<S, T: Split<Tag, S> + Join<Tag>, Tag, Kind: DerivedKind, Read: Gate, Build: Gate> Source<S>
    for Derived<T, Tag, Kind, Read, Build>
{
    type Layout = T::Layout;
    type Shapes = T::Shapes;
    type Values = <T as Split<Tag, S>>::Values;
    type Lasts = <T::Options as Optioned>::Lasts;
    const FIELDS: &'static Info = T::INFO;

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn split(source: S) -> Self::Values {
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
    /// How to make the trie of all values.
    type Plan: Move<Values, Rest = ()>;
}

macro_rules! already_flat {
    ($([$($generics:ident)*] $keys:ty;)*) => {$(
        impl<V, $($generics),*> Unflatten<V> for $keys {
            type Keys = Self;
            type Plan = Keep;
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
type Merging<F, S> = <OwnKeys<F, S> as Unflatten<Scattered<F, S>>>::Plan;

impl<S, F: Source<S>> Offer<S> for F
where
    F::Shapes: Label<F::Values>,
    F::Layout: Scatter<Labelled<F, S>>,
    OwnKeys<F, S>: Unflatten<Scattered<F, S>>,
{
    type Keys = <OwnKeys<F, S> as Unflatten<Scattered<F, S>>>::Keys;
    type Trie = <Merging<F, S> as Move<Scattered<F, S>>>::Out;

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn offer(source: S) -> Self::Trie {
        let own = F::Layout::scatter(F::Shapes::label(F::split(source)));
        let (all, ()) = Merging::<F, S>::apply(own);
        all
    }
}

#[cfg_attr(not(debug_assertions), inline(always))]
pub(crate) fn joined<G: Target, E: Report>(slots: Outcome<G::Values, E>) -> Outcome<G::Type, E> {
    G::join(attempt!(slots))
}
