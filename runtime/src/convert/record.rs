//! Between records and tuples, by the names of their fields.

use super::fields::{IsChecked, Source, Target};
use super::pairing::{Inputs, Inside, Pairing, Slots, Way};
use super::screen::{Look, Screened, Screening};
use crate::engine::prelude::*;
use crate::engine::roster::Roster;
use crate::engine::row::Pattern;
use crate::error::{Field, Segment, proved};

/// Gives each failure the name that its slot asked for.
#[cold]
#[inline(never)]
pub(crate) fn name_slots(error: CastError, slots: &'static Roster) -> CastError {
    error.locate(&|field, _| match field {
        Field::Slot(slot) => slots.wanted(slot).map_or(Field::Settled, Field::Wanted),
        named => named,
    })
}

#[cold]
#[inline(never)]
pub(crate) fn name_fields(error: CastError, fields: &'static Roster) -> CastError {
    error.locate(&|field, path| {
        if let Field::Wanted(wanted) = field {
            path.prepend(Segment::Field(fields.declared_as(wanted)));
        }
        Field::Settled
    })
}

impl<
    C: Context,
    L: Loops,
    S,
    T,
    F: Source<S, Shapes: Pattern>,
    G: Target<Type = T, Shapes: Pattern>,
> Rule<C, L, S, T> for Via<strategy::Records, F, G>
where
    Way<C, F, S, G>: Pairing<C, F, S, G>,
    Not<IsChecked<G>>: Permitted<C, F::Type, T, why::Checked>,
    Slots<C, G>: Rule<Inside<C, F, S, G>, L, Inputs<C, F, S, G>, G::Values>,
    (): Screening<C, F, S, G, Screened: Look<C, L, F, S, G>>,
{
    const TOTAL: bool = !IsChecked::<G>::VALUE && Slots::<C, G>::TOTAL;
    const SCREENS: bool = !IsChecked::<G>::VALUE
        && (Slots::<C, G>::TOTAL || Screened::<C, F, S, G>::VALUE && Slots::<C, G>::SCREENS);

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn passes(source: &S) -> bool {
        Screened::<C, F, S, G>::look(source)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn run<E: Report, K: Knots<L>>(source: S) -> Outcome<T, E> {
        <Self as Rule<C, L, S, T>>::finish::<Returned<E>, K>(source)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn finish<D: Delivery<T>, K: Knots<L>>(source: S) -> D::Out {
        // Each branch has variables of its own, so that a debug build compiles no drop for the others.
        if const { !D::Error::FALLIBLE || Slots::<C, G>::TOTAL } {
            let (inputs, _unused) = Way::<C, F, S, G>::arrange(source);
            let slots = Slots::<C, G>::sure::<K>(inputs);
            Joining::<F, S, G, D>::done(|| slots)
        } else if const { Screened::<C, F, S, G>::VALUE && Slots::<C, G>::SCREENS } {
            let screened = source;
            if !Screened::<C, F, S, G>::look(&screened) {
                return Joining::<F, S, G, D>::failed(D::Error::new(move || {
                    let (inputs, _unused) = Way::<C, F, S, G>::arrange(screened);
                    match Slots::<C, G>::run::<CastError, K>(inputs) {
                        Outcome::Failed(error) => error,
                        Outcome::Done(_) => proved(),
                    }
                }));
            }
            let (inputs, _unused) = Way::<C, F, S, G>::arrange(screened);
            let slots = Slots::<C, G>::sure::<K>(inputs);
            Joining::<F, S, G, D>::done(|| slots)
        } else {
            let (inputs, _unused) = Way::<C, F, S, G>::arrange(source);
            // A bad number is found before any field in front of it is cloned.
            if const { !D::Error::EXPLAINS } && !Slots::<C, G>::passes(&inputs) {
                return D::failed(D::Error::new(|| proved()));
            }
            Slots::<C, G>::finish::<Joining<F, S, G, D>, K>(inputs)
        }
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
        D::failed(error.amend(|error| name_fields(name_slots(error, G::SLOTS), F::ROSTER)))
    }
}
