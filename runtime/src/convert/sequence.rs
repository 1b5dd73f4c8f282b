//! Arrays, slices, `Vec`, `VecDeque` and sets, element by element.

use super::bulk::bulk;
use super::items::Items;
use super::storage::{AnyLength, Collection, Length, Storage, Supply, fits_in_place};
use crate::engine::prelude::*;
use crate::engine::rule::{Fallible, Filters, KeepsApart, Mode, WithMode};
use crate::error::Quiet;
use crate::scalar::Shown;

/// The shape of the sequence type `D`, whose elements have shape `F`.
pub struct Sequence<D, F>(Names<(D, F)>);

shape!([D: Storage, F] Sequence<D, F> as D::Owned, reads from::Sequence, builds to::Sequence, mark __11, parts F);

impl<S, D, F> Show<S> for Sequence<D, F> {}

/// The condition that some sequence has both lengths.
pub struct Lengths<From, To>(Names<(From, To)>);

impl<S, T, To> Step<S, T> for Lengths<AnyLength, To> {}
impl<S, T, const N: usize> Step<S, T> for Lengths<Length<N>, AnyLength> {}
impl<S, T, const N: usize> Step<S, T> for Lengths<Length<N>, Length<N>> {}

/// The context for what may collapse in a set or map, if it is `Unique`.
pub(crate) type ForKeys<C, Unique> =
    If<And<Unique, KeepsApart<C>>, WithMode<C, <<C as Context>::Mode as Mode>::Keys>, C>;

/// Whether elements that do not convert are dropped on the way to `D`.
pub(crate) type Drops<C, D> = And<Filters<C>, Not<<D as Storage>::Fixed>>;

/// The context for the elements of `D`.
pub(crate) type ForElements<C, D> =
    If<Drops<C, D>, WithMode<C, Fallible>, ForKeys<C, <D as Storage>::Unique>>;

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
pub(crate) fn build<D, R, C: Context, L: Loops, I: Iterator, E: Report, K: Knots<L>>(
    supply: Supply<I>,
) -> Outcome<D::Owned, E>
where
    D: Storage<Owned: Collection>,
    R: Rule<ForElements<C, D>, L, I::Item, <D::Owned as Collection>::Item>,
{
    if Drops::<C, D>::VALUE {
        let Supply { items, length, buffer, apart, .. } = supply;
        let items = items.filter_map(|item| R::run::<Quiet, K>(item).ok());
        Collection::collect(
            Supply { items, length, buffer, apart, show: |_| Shown::Hidden },
            Outcome::Done,
        )
    } else if const { (!E::FALLIBLE || R::TOTAL && !D::Fixed::VALUE) && !D::Unique::VALUE } {
        Outcome::Done(Collection::gather(supply.items.map(R::sure::<K>)))
    } else {
        Collection::collect(supply, R::run::<E, K>)
    }
}

/// Whether `To` takes whatever elements a `From` has: it is no set, and its length cannot be wrong.
const fn holds_all<From: Storage, To: Storage>() -> bool {
    !To::Unique::VALUE && (From::Fixed::VALUE || !To::Fixed::VALUE)
}

impl<C: Context, L: Loops, S, T, X, Y, From: Storage, To, F, G: Shape> Rule<C, L, S, T>
    for Via<strategy::Sequences, Sequence<From, F>, Sequence<To, G>>
where
    S: Items<Item = X>,
    T: Collection<Item = Y>,
    F: Shape + Show<X>,
    To: Storage<Owned = T> + Accepts<C, From::Owned, From::Unique, From::Fixed>,
    Lengths<From::Length, To::Length>: Demand<why::NoRule, C::Place, From::Owned, T>,
    Sequence<From, F>: Container<C, S, T>,
    Route<F, G>: Rule<ForElements<C, To>, L, X, Y>,
{
    const TOTAL: bool = Route::<F, G>::TOTAL && holds_all::<From, To>();

    #[inline]
    fn run<E: Report, K: Knots<L>>(mut source: S) -> Outcome<T, E> {
        shortcut!(Sequence<From, F>, source: S => T);
        if const { Route::<F, G>::QUICK && holds_all::<From, To>() } {
            match bulk::<Route<F, G>, _, L, S, T, E>(source) {
                Ok(all) => return Outcome::Done(all),
                Err(_) if !E::EXPLAINS && !Drops::<C, To>::VALUE => {
                    return Outcome::fail(|| crate::error::proved());
                }
                Err(back) => source = back,
            }
        }
        // A loop that cannot fail is far tighter than one that reuses the buffer and notes failures.
        if const {
            E::FALLIBLE
                && S::BUFFER
                && fits_in_place::<X, Y>()
                && Route::<F, G>::SCREENS
                && !Route::<F, G>::QUICK
                && !Route::<F, G>::TOTAL
                && holds_all::<From, To>()
        } && source.preview(Route::<F, G>::passes).all(|passes| passes)
        {
            return Outcome::Done(T::gather(source.into_iter().map(Route::<F, G>::sure::<K>)));
        }
        let supply = Supply::new(source.into_iter(), KeepsApart::<C>::VALUE);
        build::<To, Route<F, G>, C, L, _, E, K>(Supply {
            buffer: S::BUFFER,
            show: F::show,
            ..supply
        })
    }
}
