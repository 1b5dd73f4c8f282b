//! Between records and tuples, by the names of their fields.

use super::fields::{IsChecked, Source, Target};
use super::pairing::{Inputs, Pairing, Slots, Way};
use crate::engine::context::Entered;
use crate::engine::convert_row::{Join, Row, convert};
use crate::engine::info::Info;
use crate::engine::prelude::*;
use crate::engine::row::Pattern;
use crate::error::{Field, Segment};

/// Gives each failure the name that its slot asked for.
#[cold]
#[inline(never)]
pub(crate) fn name_slots(error: CastError, slots: &'static Info) -> CastError {
    error.locate(&|field, _| match field {
        Field::Slot(slot) if slots.is_flattened(slot) => Field::Settled,
        Field::Slot(slot) => {
            slots.matched.get(slot).map_or(Field::Settled, |&name| Field::Wanted(name))
        }
        named => named,
    })
}

/// Puts the source's name for that in front of each path, and the name of the source if it is a variant.
#[cold]
#[inline(never)]
pub(crate) fn name_fields(
    error: CastError,
    slots: &'static Info,
    fields: &'static Info,
) -> CastError {
    name_slots(error, slots).locate(&|field, path| {
        if let Field::Wanted(wanted) = field {
            path.prepend(Segment::Field(fields.declared_as(wanted).unwrap_or(wanted)));
        }
        if fields.is_variant {
            path.prepend(Segment::Field(fields.name));
        }
        Field::Settled
    })
}

impl<C: Context, S, T, F: Source<S, Shapes: Pattern>, G: Target<Type = T, Shapes: Pattern>>
    Rule<C, S, T> for Via<strategy::Records, F, G>
where
    Way<C, F, S, G>: Pairing<C, F, S, G>,
    Not<IsChecked<G>>: Permitted<C, F::Type, T, why::Checked>,
    Slots<C, G>: Row<Entered<C, F::Type, T>, Inputs<C, F, S, G>, G::Values>,
{
    type Needs = <Slots<C, G> as Row<Entered<C, F::Type, T>, Inputs<C, F, S, G>, G::Values>>::Needs;
    const TOTAL: bool = !IsChecked::<G>::VALUE && <Slots<C, G> as Row<_, _, _>>::TOTAL;

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn run<E: Report, K: Calls<Self::Needs>>(source: S) -> Outcome<T, E> {
        E::outcome(<Self as Rule<C, S, T>>::finish::<E, K>(source))
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn finish<E: Report, K: Calls<Self::Needs>>(source: S) -> E::Result<T> {
        (const {
            let inline = !E::EXPLAINS || <Slots<C, G> as Row<_, _, _>>::SCREENS;
            match inline {
                true => record::<Way<C, F, S, G>, Slots<C, G>, C, _, F, S, G, E, K>,
                false => shared::<Way<C, F, S, G>, Slots<C, G>, C, _, F, S, G, E, K>,
            }
        })(source)
    }
}

#[cfg_attr(not(debug_assertions), inline(always))]
fn record<
    P: Pairing<C, F, S, G>,
    R: Row<Within, P::Inputs, G::Values>,
    C,
    Within,
    F: Source<S>,
    S,
    G: Target,
    E: Report,
    K: Calls<R::Needs>,
>(
    source: S,
) -> E::Result<G::Type> {
    let (inputs, _unused) = P::arrange(source);
    (const { convert::<R, _, _, _, Building<F, S, G>, E, K>() })(inputs)
}

/// The same for a record that notes its failures as it goes. That is much code, and a function that is
/// marked `inline` is compiled again for each part of a crate that calls it.
fn shared<
    P: Pairing<C, F, S, G>,
    R: Row<Within, P::Inputs, G::Values>,
    C,
    Within,
    F: Source<S>,
    S,
    G: Target,
    E: Report,
    K: Calls<R::Needs>,
>(
    source: S,
) -> E::Result<G::Type> {
    let (inputs, _unused) = P::arrange(source);
    R::noting::<Building<F, S, G>, E, K>(inputs)
}

/// Builds the record `G` from its slots, or names the failures after the fields of the source.
struct Building<F, S, G>(Names<(F, S, G)>);

impl<F: Source<S>, S, G: Target, E: Report> Join<G::Values, E> for Building<F, S, G> {
    type Out = E::Result<G::Type>;

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn done(slots: G::Values) -> Self::Out {
        if const { !IsChecked::<G>::VALUE } {
            return E::make(G::build, slots);
        }
        match G::join::<E>(slots) {
            Outcome::Done(record) => E::ok(record),
            Outcome::Failed(error) => Self::failed(error),
        }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn failed(error: E) -> Self::Out {
        named(error, G::INFO, const { F::FIELDS.unless_plain() }).err()
    }
}

#[cfg_attr(not(debug_assertions), inline(always))]
fn named<E: Report>(error: E, slots: &'static Info, fields: &'static Info) -> E {
    error.amend(|error| name_fields(error, slots, fields))
}
