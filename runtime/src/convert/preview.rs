//! Looking at the records in a `Vec` before they are taken out of it.
//!
//! A loop that cannot fail is far tighter than one that reuses the buffer and notes failures. A record
//! on its own is taken apart first and then looked at, which the compiler proves sooner.

use super::fields::{IsChecked, Optioned, Source, Target};
use super::pairing::{Inputs, Pairing, Slots, Way};
use super::storage::Storage;
use crate::engine::convert_row::{Row, Screen};
use crate::engine::pairs::nesting::{Depth, Full, Nests};
use crate::engine::prelude::*;
use crate::engine::row::Pattern;
use crate::error::proved;

/// Looks at an element `S` of shape `F` on its way to shape `G`. It is implemented for "both are records,
/// the source is owned, and the cast may fail".
pub trait Preview<C, S, F, G: Shape> {
    /// Whether every element that passes converts.
    const DECIDES: bool = false;

    /// Whether it passes.
    fn passes(_: &S) -> bool {
        proved()
    }
}

impl<C, S, F, G: Shape> Preview<C, S, F, G> for No {}

/// The same for records that are shallow, and have no flattened slot.
pub enum Plain {}

type Further<F, G> = If<
    Or<
        <<F as Nests<Full>>::Depth as Depth>::IsDeep,
        <<G as Target>::Options as Optioned>::Flattens,
    >,
    No,
    Plain,
>;

impl<C, S, F: Nests<Full>, G: Target> Preview<C, S, F, G> for Yes
where
    Further<F, G>: Preview<C, S, F, G>,
{
    const DECIDES: bool = Further::<F, G>::DECIDES;

    #[inline]
    fn passes(source: &S) -> bool {
        Further::<F, G>::passes(source)
    }
}

/// Looks at a reference to a record, whose own values would be the row `Owned`.
pub trait Lent<C, S, F, G, Owned> {
    /// Whether it passes.
    fn look(source: S) -> bool;
}

impl<C: Context, S, F: Source<S, Shapes: Pattern>, G: Target<Shapes: Pattern>, Owned>
    Lent<C, S, F, G, Owned> for ()
where
    Way<C, F, S, G>: Pairing<C, F, S, G>,
    Slots<C, G>: Screen<C, Owned, G::Values, Inputs<C, F, S, G>>,
{
    #[inline]
    fn look(source: S) -> bool {
        Slots::<C, G>::passes(&Way::<C, F, S, G>::arrange(source).0)
    }
}

impl<C: Context, S, F: Source<S, Shapes: Pattern>, G: Target<Shapes: Pattern>> Preview<C, S, F, G>
    for Plain
where
    Way<C, F, S, G>: Pairing<C, F, S, G>,
    Slots<C, G>: Row<C, Inputs<C, F, S, G>, G::Values>,
    (): for<'x> Lent<C, &'x S, F, G, Inputs<C, F, S, G>>,
{
    const DECIDES: bool = !IsChecked::<G>::VALUE && <Slots<C, G> as Row<_, _, _>>::SCREENS;

    #[inline]
    fn passes(source: &S) -> bool {
        <()>::look(source)
    }
}

/// The [`Preview`] of the elements of `S`, a sequence with this `Storage`.
pub(super) type Previews<C, S, From, F, G> = And<
    And<<C as Context>::Fallible, Not<<S as Ownership<<From as Storage>::Owned>>::Borrowed>>,
    And<
        Is<route::AnyRecord, F>,
        And<Is<route::AnyRecord, G>, <<F as Shape>::Reads as route::SourceKind>::Bare>,
    >,
>;
