//! What the derive says of a struct or of the payload of a variant, as a source and as a target.

use super::joining::Checks;
use super::shape::{Derived, DerivedKind, Gate, Open, kind};
use crate::engine::convert_row::Convert;
use crate::engine::prelude::*;
use crate::names::info::Described;

/// The names of a record's fields.
pub trait Layout {
    /// As a trie. Those of a record's fields have no `Name`, so that equal sets are equal types.
    type Keys;
    /// As a row of `FieldName`s. For variants it is `()`, or in a tuple the trie with their declared names.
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

/// The fields that a record offers, which are also the slots that it asks for unless those are `Apart`.
///
/// A struct has one implementation for each `Apart`, so the compiler can go on before it knows `Tag`.
/// It is one trait because each implementation costs the user's compiler time. The derive leaves out
/// a method that the type's options keep every cast from calling. The user's expressions stand in the
/// implementation, where the trait is in scope, so its functions have names that hide none of theirs.
pub trait Fields<Tag, Apart = No>: Sized {
    /// Their [`Layout`], in an `Also` for each flattened one.
    type Layout: Layout;
    /// The row of hints to their shapes.
    type Hints;
    /// The row of their values.
    type Values: Pattern;
    /// The record's [`Options`].
    type Options: Optioned;
    /// Their names.
    const __INFO: &'static Info;

    /// Takes it apart.
    fn __split(self) -> Self::Values {
        proved()
    }

    /// Whether the field at this position is left out of a dynamic value.
    fn __omits(&self, _: usize) -> bool {
        false
    }

    /// Its fields, in place. Only a record that may be built and whose `HasPlaces` is `Yes` has this.
    fn __places<'a>(&'a mut self) -> <Self::Values as Pattern>::Mut<'a>
    where
        Self::Values: 'a,
    {
        proved()
    }

    /// Builds it, with its defaults and computed fields, if that cannot fail.
    fn __build(_: Self::Values) -> Self {
        proved()
    }

    /// Builds it, if that can fail.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn __join<Errors: Report>(values: Self::Values) -> Outcome<Self, Errors> {
        Outcome::Done(Self::__build(values))
    }
}

/// Takes a reference to a record apart. `Outlives` lets an implementation assume that `Self: 'a`.
pub trait Lends<'a, Tag, Outlives = &'a Self> {
    /// The row of references to its fields, or of copies if it is packed.
    type Lent;

    /// Takes it apart.
    fn lend(&'a self) -> Self::Lent;
}

/// Declares [`Options`] and the trait that reads it, from each fact, its bound and its usual value.
macro_rules! facts {
    ($($(#[$documentation:meta])* $fact:ident $(: $bound:ident)? = $usual:ty,)*) => {
        /// The facts about a record that `Optioned` describes. The derive leaves out the usual ones at the end.
        pub struct Options<$($fact = $usual),*>(PhantomOf<($($fact,)*)>);

        /// Reads an [`Options`].
        pub trait Optioned {
            $($(#[$documentation])* type $fact $(: $bound)?;)*
        }

        impl<$($fact $(: $bound)?),*> Optioned for Options<$($fact),*> {
            $(type $fact = $fact;)*
        }
    };
}

facts! {
    /// Whether the source may lack a slot.
    Tolerant: Bool = No,
    /// Whether an unused field of the source is an error.
    Strict: Bool = No,
    /// Whether joining the slots can fail.
    Checked: Bool = No,
    /// Whether a slot is flattened.
    Flattens: Bool = No,
    /// Whether the slots have [`Fields`] of their own.
    Apart = No,
    /// Whether the record is a struct with `with` closures, which is [`Computed`].
    Computes: Bool = No,
    /// `()`, or in a tuple the layout of the names that the fields are declared with, if they go by others.
    Declared = (),
    /// Whether a patch can change the fields in place: the record is no packed struct, and no variant with a closure.
    HasPlaces: Bool = Yes,
    /// Whether the record is a struct that is written as its one field is.
    IsBare = No,
    /// Whether a field has `no_patch` or `skip`.
    HasGuard: Bool = No,
    /// Whether either of the next two facts has a gap.
    HasGaps: Bool = No,
    /// The fields that `lacks` says the record does not have, as a tree of keys.
    Gaps = (),
    /// A list of the sources that `from(P, lacks(..))` names, each with its gaps.
    SourceGaps = (),
}

/// An [`Optioned::Declared`], which moves a trie by the declared names into the trie of the layout `Own`.
pub trait Rekey<Own, Trie> {
    /// The latter.
    type Trie;

    /// Moves the values.
    fn rekey(trie: Trie) -> Self::Trie;
}

impl<Own, Trie> Rekey<Own, Trie> for () {
    type Trie = Trie;

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn rekey(trie: Trie) -> Trie {
        trie
    }
}

impl<Own: Scatter<Declared::Row>, Trie, Declared: Gather<Trie>> Rekey<Own, Trie> for (Declared,) {
    type Trie = Own::Trie;

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn rekey(trie: Trie) -> Own::Trie {
        Own::scatter(Declared::gather(trie))
    }
}

/// A struct with `with` closures, as the target of a record literal or of a patch. The row has two halves, the
/// fields and the slots, and any element of it may be left out.
pub trait Computed<Tag>: Sized {
    /// The row of shapes.
    type Shapes;
    /// The row of values.
    type Inputs;
    /// For each slot, a list of the hashes of the fields that use it.
    type Users;
    /// Gathers what that row has for the slots that closures take, and for the fields: each of the two from the
    /// first half, and then from the second.
    type Sorter;
    /// The row of the values of those slots.
    type Parameters;
    /// A list of the closures that a patch can make fail.
    type Closures;
    /// The row of inputs that a patch of the fields gets from those slots.
    type Results;

    /// Computes each field whose inputs are all there.
    fn __recompute<Errors: Report>(
        parameters: Self::Parameters,
        checks: &mut Checks<Errors>,
    ) -> Self::Results;

    /// Builds it.
    fn __compose<Errors: Report>(inputs: Self::Inputs) -> Outcome<Self, Errors>;
}

/// The shape of something with fields, of which `Src` is a value.
pub trait Source<Src>: Shape {
    /// The [`Layout`] of the names.
    type Layout: Layout;
    /// The row of their shapes.
    type Shapes;
    /// The row of the values.
    type Values;
    /// The [`Options`] of the record.
    type Options: Optioned;
    /// The names of its fields.
    const FIELDS: &'static Info;

    /// Takes it apart.
    fn split(source: Src) -> Self::Values;

    /// Whether the field at this position is left out of a dynamic value.
    fn omits(_: &Src, _position: usize) -> bool {
        false
    }
}

/// The shape of something that is built from slots. Its [`Described`] names are theirs.
pub trait Target: Shape + Described {
    /// The [`Layout`] of the names.
    type Layout: Layout;
    /// The row of their shapes.
    type Shapes;
    /// The row of the values.
    type Values;
    /// The [`Options`] of the record.
    type Options: Optioned;

    /// Builds the record, if that cannot fail.
    fn build(values: Self::Values) -> Self::Type;

    /// Builds the record, if that can fail.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn join<Errors: Report>(values: Self::Values) -> Outcome<Self::Type, Errors> {
        Outcome::Done(Self::build(values))
    }
}

/// The conversion of a row to the slots of `G`.
pub(crate) type ToSlots<G> =
    Convert<<G as Target>::Shapes, <<G as Target>::Layout as Layout>::Names>;
pub(crate) type IsChecked<G> = <<G as Target>::Options as Optioned>::Checked;
pub(crate) type IsStrict<G> = <<G as Target>::Options as Optioned>::Strict;

macro_rules! sources {
    ($([$($generics:tt)*] $source:ty, $read:ty => $values:ty, $split:path;)*) => {$(
        impl<$($generics)*, Tag, Kind: DerivedKind, Build: Gate> Source<$source>
            for Derived<T, Tag, Kind, $read, Build>
        where
            T::Hints: Hints<T::Values>,
        {
            type Layout = T::Layout;
            type Shapes = <T::Hints as Hints<T::Values>>::Shapes;
            type Values = $values;
            type Options = T::Options;
            const FIELDS: &'static Info = T::__INFO;

            #[cfg_attr(not(debug_assertions), inline(always))]
            fn split(source: $source) -> $values {
                $split(source)
            }

            fn omits(source: &$source, position: usize) -> bool {
                T::__omits(source, position)
            }
        }
    )*};
}

sources! {
    [T: Fields<Tag>] T, Open => T::Values, T::__split;
    ['a, T: Fields<Tag> + Lends<'a, Tag>, Read: Gate] &'a T, Read => T::Lent, T::lend;
}

type Apart<T, Tag> = <<T as Fields<Tag>>::Options as Optioned>::Apart;
type SlotHints<T, Tag> = <T as Fields<Tag, Apart<T, Tag>>>::Hints;
type SlotValues<T, Tag> = <T as Fields<Tag, Apart<T, Tag>>>::Values;

macro_rules! targets {
    ($($kind:ident)*) => {$(
        impl<T, Tag, Read, Build> Described for Derived<T, Tag, kind::$kind, Read, Build>
        where
            T: Fields<Tag> + Fields<Tag, Apart<T, Tag>>,
        {
            const INFO: &'static Info = <T as Fields<Tag, Apart<T, Tag>>>::__INFO;
        }

        impl<T, Tag, Read: Gate, Build: Gate> Target for Derived<T, Tag, kind::$kind, Read, Build>
        where
            T: Fields<Tag> + Fields<Tag, Apart<T, Tag>>,
            SlotHints<T, Tag>: Hints<SlotValues<T, Tag>>,
        {
            type Layout = <T as Fields<Tag, Apart<T, Tag>>>::Layout;
            type Shapes = <SlotHints<T, Tag> as Hints<SlotValues<T, Tag>>>::Shapes;
            type Values = SlotValues<T, Tag>;
            type Options = <T as Fields<Tag>>::Options;

            #[cfg_attr(not(debug_assertions), inline(always))]
            fn build(values: Self::Values) -> T {
                <T as Fields<Tag, Apart<T, Tag>>>::__build(values)
            }

            #[cfg_attr(not(debug_assertions), inline(always))]
            fn join<Errors: Report>(values: Self::Values) -> Outcome<T, Errors> {
                <T as Fields<Tag, Apart<T, Tag>>>::__join(values)
            }
        }
    )*};
}

targets!(Record Transparent);

impl<Src, T, Tag, Read, Build> Show<Src> for Derived<T, Tag, kind::Record, Read, Build> {}

#[cfg_attr(not(debug_assertions), inline(always))]
pub(crate) fn joined<G: Target, Errors: Report>(
    slots: Outcome<G::Values, Errors>,
) -> Outcome<G::Type, Errors> {
    G::join(attempt!(slots))
}
