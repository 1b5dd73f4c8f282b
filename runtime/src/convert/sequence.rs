//! Arrays, slices, `Vec`, `VecDeque` and sets, element by element.

use core::convert::Infallible;

use super::bulk::bulk;
use super::items::Items;
use super::preview::{Preview, Previews};
use super::storage::{AnyLength, Collection, Length, Storage, Supply, fits_in_place};
use crate::engine::context::{Fallible, Filters, KeepsApart, Mode, WithMode};
use crate::engine::prelude::*;
use crate::error::Quiet;
use crate::scalar::Shown;

/// The shape of the sequence type `D`, whose elements have shape `F`.
pub struct Sequence<D, F>(Names<(D, F)>);

shape!([D: Storage, F] Sequence<D, F> as D::Owned, reads from::Sequence, builds to::Sequence, parts F);

impl<S, D, F> Show<S> for Sequence<D, F> {}

/// The condition that some sequence has both lengths.
pub struct Lengths<From, To>(Names<(From, To)>);

impl<S, T, To> Step<S, T> for Lengths<AnyLength, To> {}
impl<S, T, const N: usize> Step<S, T> for Lengths<Length<N>, AnyLength> {}
impl<S, T, const N: usize> Step<S, T> for Lengths<Length<N>, Length<N>> {}

/// The context for what may collapse in a set or map, if it must stay `Apart`.
pub(crate) type ForKeys<C, Apart> = If<Apart, WithMode<C, <<C as Context>::Mode as Mode>::Keys>, C>;

/// Whether elements that do not convert are dropped on the way to `D`.
pub(crate) type Drops<C, D> = And<Filters<C>, Not<<D as Storage>::Fixed>>;

/// The context for the elements of `D`.
pub(crate) type ForElements<C, D> =
    If<Drops<C, D>, WithMode<C, Fallible>, ForKeys<C, And<<D as Storage>::Unique, KeepsApart<C>>>>;

/// Implemented for a target's storage if the context allows it to be built from a source that is
/// `Unique` or not, and `Fixed` to the right length or not.
pub trait Accepts<C, S, Unique, Fixed>: Storage {}

impl<C: Context, S, Unique: Bool, Fixed: Bool, D: Storage> Accepts<C, S, Unique, Fixed> for D
where
    Or<Fixed, Not<D::Fixed>>: Permitted<C, S, D::Owned>,
    Or<Unique, Not<And<D::Unique, KeepsApart<C>>>>: Permitted<C, S, D::Owned, why::Collapse>,
{
}

/// Builds the sequence `D` by converting each element with `R`.
#[inline]
pub(crate) fn build<D, R, C: Context, I: Iterator, E: Report, K: Calls<R::Needs>>(
    supply: Supply<I>,
) -> Outcome<D::Owned, E>
where
    D: Storage<Owned: Collection>,
    R: Rule<ForElements<C, D>, I::Item, <D::Owned as Collection>::Item>,
{
    (const {
        match () {
            () if Drops::<C, D>::VALUE => filter::<D::Owned, R, _, I, E, K>,
            () if (!E::FALLIBLE || R::TOTAL && !D::Fixed::VALUE) && !D::Unique::VALUE => {
                gather::<D::Owned, R, _, I, E, K>
            }
            () => collect::<D::Owned, R, _, I, E, K>,
        }
    })(supply)
}

/// Drops the elements that do not convert.
fn filter<
    T: Collection,
    R: Rule<C, I::Item, T::Item>,
    C,
    I: Iterator,
    E: Report,
    K: Calls<R::Needs>,
>(
    supply: Supply<I>,
) -> Outcome<T, E> {
    let Supply { items, length, buffer, apart, .. } = supply;
    let items = items.filter_map(R::finish::<Quiet, K>);
    T::collect(Supply { items, length, buffer, apart, show: |_| Shown::Hidden }, Outcome::Done)
}

/// For elements that cannot fail.
#[inline]
fn gather<
    T: Collection,
    R: Rule<C, I::Item, T::Item>,
    C,
    I: Iterator,
    E: Report,
    K: Calls<R::Needs>,
>(
    supply: Supply<I>,
) -> Outcome<T, E> {
    Outcome::Done(T::gather(supply.items.map(R::finish::<Infallible, K>)))
}

#[inline]
fn collect<
    T: Collection,
    R: Rule<C, I::Item, T::Item>,
    C,
    I: Iterator,
    E: Report,
    K: Calls<R::Needs>,
>(
    supply: Supply<I>,
) -> Outcome<T, E> {
    T::collect(supply, R::run::<E, K>)
}

/// Converts all elements if `P` finds that they all pass, and else hands the source back.
#[inline]
fn previewed<
    P: Preview<C, S::Item, F, G>,
    R: Rule<Within, S::Item, T::Item>,
    C,
    Within,
    F,
    G: Shape,
    S: Items,
    T: Collection,
    K: Calls<R::Needs>,
>(
    source: S,
) -> Result<T, S> {
    if !source.preview(P::passes).all(|passes| passes) {
        return Err(source);
    }
    Ok(T::gather(source.into_iter().map(R::finish::<Infallible, K>)))
}

/// Whether `To` takes whatever elements a `From` has: it is no set, and its length cannot be wrong.
const fn holds_all<From: Storage, To: Storage>() -> bool {
    !To::Unique::VALUE && (From::Fixed::VALUE || !To::Fixed::VALUE)
}

impl<C: Context, S, T, X, Y, From: Storage, To, F, G: Shape> Rule<C, S, T>
    for Via<strategy::Sequences, Sequence<From, F>, Sequence<To, G>>
where
    S: Items<Item = X> + Ownership<From::Owned>,
    T: Collection<Item = Y>,
    F: Shape + Show<X>,
    To: Storage<Owned = T> + Accepts<C, From::Owned, From::Unique, From::Fixed>,
    Lengths<From::Length, To::Length>: Demand<why::NoRule, C::Place, From::Owned, T>,
    Sequence<From, F>: Container<C, S, T, G>,
    Is<route::AnyRecord, F>: Bool,
    Is<route::AnyRecord, G>: Bool,
    Previews<C, S, From, F, G>: Preview<C, X, F, G>,
    Route<F, G>: Rule<ForElements<C, To>, X, Y>,
{
    type Needs = <Route<F, G> as Rule<ForElements<C, To>, X, Y>>::Needs;

    const TOTAL: bool = Route::<F, G>::TOTAL && holds_all::<From, To>();

    #[inline]
    fn run<E: Report, K: Calls<Self::Needs>>(mut source: S) -> Outcome<T, E> {
        shortcut!(Sequence<From, F>, source: S => T);
        let quickly = const {
            let in_place = S::BUFFER && fits_in_place::<X, Y>() && !Route::<F, G>::TOTAL;
            match holds_all::<From, To>() {
                true if Route::<F, G>::QUICK => bulk::<Route<F, G>, _, S, T, E>,
                true if in_place && Previews::<C, S, From, F, G>::DECIDES => {
                    previewed::<Previews<C, S, From, F, G>, Route<F, G>, C, _, F, G, S, T, K>
                }
                _ => Err,
            }
        };
        match quickly(source) {
            Ok(all) => return Outcome::Done(all),
            Err(_)
                if const {
                    Route::<F, G>::QUICK
                        && holds_all::<From, To>()
                        && !E::EXPLAINS
                        && !Drops::<C, To>::VALUE
                } =>
            {
                return Outcome::fail(|| crate::error::proved());
            }
            Err(back) => source = back,
        }
        let supply = Supply::new(source.into_iter(), KeepsApart::<C>::VALUE);
        build::<To, Route<F, G>, C, _, E, K>(Supply { buffer: S::BUFFER, show: F::show, ..supply })
    }
}
