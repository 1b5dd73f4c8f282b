//! Arrays, slices, `Vec`, `VecDeque` and sets, element by element.

use core::convert::Infallible;

use super::bulk::bulk;
use super::items::Items;
use super::preview::{Preview, Previews};
use super::storage::{AnyLength, Collection, Length, Sequence, Storage, Supply, fits_in_place};
use crate::engine::context::{Fallible, Mode, WithMode};
use crate::engine::prelude::*;

/// The condition that some sequence has both lengths.
pub struct Lengths<From, To>(PhantomOf<(From, To)>);

impl<Src, Dst, To> Step<Src, Dst> for Lengths<AnyLength, To> {}
impl<Src, Dst, const N: usize> Step<Src, Dst> for Lengths<Length<N>, AnyLength> {}
impl<Src, Dst, const N: usize> Step<Src, Dst> for Lengths<Length<N>, Length<N>> {}

/// The context for what may collapse in a set or map, if it must stay `Apart`.
pub(crate) type ForKeys<Ctx, Apart> =
    If<Apart, WithMode<Ctx, <<Ctx as Context>::Mode as Mode>::Keys>, Ctx>;

/// Whether elements that do not convert are dropped on the way to `D`.
pub(crate) type Drops<Ctx, D> = And<Filters<Ctx>, Not<<D as Storage>::Fixed>>;

/// The context for the elements of `D`.
pub(crate) type ForElements<Ctx, D> = If<
    Drops<Ctx, D>,
    WithMode<Ctx, Fallible>,
    ForKeys<Ctx, And<<D as Storage>::Unique, KeepsApart<Ctx>>>,
>;

/// Implemented for a target's storage if the context allows it to be built from a source that is
/// `Unique` or not, and `Fixed` to the right length or not.
pub trait AcceptsElements<Ctx, Src, Unique, Fixed>: Storage {}

impl<Ctx: Context, Src, Unique: Bool, Fixed: Bool, D: Storage>
    AcceptsElements<Ctx, Src, Unique, Fixed> for D
where
    Or<Fixed, Not<D::Fixed>>: Permitted<Ctx, Src, D::Owned>,
    Or<Unique, Not<And<D::Unique, KeepsApart<Ctx>>>>: Permitted<Ctx, Src, D::Owned, why::Collapse>,
{
}

/// Builds the sequence `D` by converting each element with `R`.
#[inline]
pub(crate) fn build<D, R, Ctx: Context, I: Iterator, Errors: Report, Callees: Calls<R::Needs>>(
    supply: Supply<I>,
) -> Outcome<D::Owned, Errors>
where
    D: Storage<Owned: Collection>,
    R: Rule<ForElements<Ctx, D>, I::Item, <D::Owned as Collection>::Item>,
{
    (const {
        match () {
            () if Drops::<Ctx, D>::VALUE => filter::<D::Owned, R, _, I, Errors, Callees>,
            () if is_sure::<D, Errors>(R::TOTAL) => {
                |supply: Supply<I>| gather::<D::Owned, R, _, I, Errors, Callees>(supply.items)
            }
            () => collect::<D::Owned, R, _, I, Errors, Callees>,
        }
    })(supply)
}

/// Drops the elements that do not convert.
fn filter<
    T: Collection,
    R: Rule<Ctx, I::Item, T::Item>,
    Ctx,
    I: Iterator,
    Errors: Report,
    Callees: Calls<R::Needs>,
>(
    supply: Supply<I>,
) -> Outcome<T, Errors> {
    let Supply { items, length, apart, .. } = supply;
    let items = items.filter_map(R::finish::<Quiet, Callees>);
    T::collect(Supply { items, length, apart, show: |_| Shown::Hidden }, Outcome::Done)
}

/// Whether the sequence `D` cannot fail to be built of elements whose rule `is_total` or not.
const fn is_sure<D: Storage, Errors: Report>(is_total: bool) -> bool {
    (!Errors::FALLIBLE || is_total && !D::Fixed::VALUE) && !D::Unique::VALUE
}

/// The function `$convert`, as std's iterators are given it. In a debug build it is a pointer, so that the dozens of
/// functions behind `collect` do not each have the name of the whole rule in theirs.
macro_rules! briefly {
    ($convert:expr) => {{
        #[cfg(debug_assertions)]
        let convert: fn(_) -> _ = $convert;
        #[cfg(not(debug_assertions))]
        let convert = $convert;
        convert
    }};
}

/// For elements that cannot fail.
#[inline]
fn gather<
    T: Collection,
    R: Rule<Ctx, I::Item, T::Item>,
    Ctx,
    I: IntoIterator,
    Errors: Report,
    Callees: Calls<R::Needs>,
>(
    items: I,
) -> Outcome<T, Errors> {
    Outcome::Done(T::gather(items.into_iter().map(briefly!(R::finish::<Infallible, Callees>))))
}

/// For elements that may fail, and fit in the buffer that they come out of.
#[inline]
fn reuse<
    T: Collection,
    R: Rule<Ctx, I::Item, T::Item>,
    Ctx,
    I: IntoIterator,
    Errors: Report,
    Callees: Calls<R::Needs>,
>(
    items: I,
) -> Outcome<T, Errors> {
    T::reuse(items.into_iter(), briefly!(R::run::<Errors, Callees>))
}

#[inline]
fn collect<
    T: Collection,
    R: Rule<Ctx, I::Item, T::Item>,
    Ctx,
    I: Iterator,
    Errors: Report,
    Callees: Calls<R::Needs>,
>(
    supply: Supply<I>,
) -> Outcome<T, Errors> {
    T::collect(supply, briefly!(R::run::<Errors, Callees>))
}

/// Converts all elements if `P` finds that they all pass, and else hands the source back.
#[inline]
fn previewed<
    P: Preview<Ctx, Src::Item, SrcShape, DstShape>,
    R: Rule<Within, Src::Item, T::Item>,
    Ctx,
    Within,
    SrcShape,
    DstShape: Shape,
    Src: Items,
    T: Collection,
    Callees: Calls<R::Needs>,
>(
    mut source: Src,
) -> Result<T, Src> {
    if !source.all_pass(P::passes) {
        return Err(source);
    }
    Ok(T::gather(source.into_iter().map(R::finish::<Infallible, Callees>)))
}

/// Whether `To` takes whatever elements a `From` has: it is no set, and its length cannot be wrong.
const fn holds_all<From: Storage, To: Storage>() -> bool {
    !To::Unique::VALUE && (From::Fixed::VALUE || !To::Fixed::VALUE)
}

impl<Ctx: Context, Src, Dst, X, From: Storage, To, SrcShape, DstShape: Shape> Rule<Ctx, Src, Dst>
    for Via<strategy::Sequences, Sequence<From, SrcShape>, Sequence<To, DstShape>>
where
    Src: Items<Item = X> + Ownership<From::Owned>,
    Dst: Collection,
    SrcShape: Shape + Show<X>,
    To: Storage<Owned = Dst> + AcceptsElements<Ctx, From::Owned, From::Unique, From::Fixed>,
    Lengths<From::Length, To::Length>: Demand<why::NoRule, Ctx::Place, From::Owned, Dst>,
    Sequence<From, SrcShape>: Container<Ctx, Src, Dst, Sequence<To, DstShape>>,
    Previews<Ctx, Src, From, SrcShape, DstShape>: Preview<Ctx, X, SrcShape, DstShape>,
    Route<SrcShape, DstShape>: Rule<ForElements<Ctx, To>, X, Dst::Item>,
{
    type Needs = <Route<SrcShape, DstShape> as Rule<ForElements<Ctx, To>, X, Dst::Item>>::Needs;

    const TOTAL: bool = Route::<SrcShape, DstShape>::TOTAL && holds_all::<From, To>();

    #[inline]
    fn run<Errors: Report, Callees: Calls<Self::Needs>>(mut source: Src) -> Outcome<Dst, Errors> {
        shortcut!(Sequence<From, SrcShape>, source: Src => Dst);
        let quickly = const {
            let in_place = Src::BUFFER
                && fits_in_place::<X, Dst::Item>()
                && !Route::<SrcShape, DstShape>::TOTAL;
            match holds_all::<From, To>() {
                true if Route::<SrcShape, DstShape>::QUICK => Some(
                    bulk::<Route<SrcShape, DstShape>, _, Src, Dst, Errors>
                        as fn(Src) -> Result<Dst, Src>,
                ),
                true if in_place && Previews::<Ctx, Src, From, SrcShape, DstShape>::DECIDES => {
                    Some(
                        previewed::<
                            Previews<Ctx, Src, From, SrcShape, DstShape>,
                            Route<SrcShape, DstShape>,
                            Ctx,
                            _,
                            SrcShape,
                            DstShape,
                            Src,
                            Dst,
                            Callees,
                        > as _,
                    )
                }
                _ => None,
            }
        };
        if let Some(quickly) = quickly {
            match quickly(source) {
                Ok(all) => return Outcome::Done(all),
                Err(_)
                    if const {
                        Route::<SrcShape, DstShape>::QUICK
                            && !Errors::EXPLAINS
                            && !Drops::<Ctx, To>::VALUE
                    } =>
                {
                    return Outcome::Failed(Errors::from_pending(None));
                }
                Err(back) => source = back,
            }
        }
        (const {
            let keeps_all = !Drops::<Ctx, To>::VALUE;
            match () {
                () if keeps_all && is_sure::<To, Errors>(Route::<SrcShape, DstShape>::TOTAL) => {
                    gather::<Dst, Route<SrcShape, DstShape>, _, Src, Errors, Callees>
                }
                () if keeps_all
                    && Src::BUFFER
                    && Dst::REUSES
                    && fits_in_place::<X, Dst::Item>() =>
                {
                    reuse::<Dst, Route<SrcShape, DstShape>, _, Src, Errors, Callees>
                }
                () => |source: Src| {
                    let supply = Supply::new(source.into_iter(), KeepsApart::<Ctx>::VALUE);
                    build::<To, Route<SrcShape, DstShape>, Ctx, _, Errors, Callees>(Supply {
                        show: SrcShape::show,
                        ..supply
                    })
                },
            }
        })(source)
    }
}
