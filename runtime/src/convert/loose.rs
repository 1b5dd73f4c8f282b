//! Pairs that only some languages convert. Under the other rule sets, no rule covers them.

use super::foreign::ByDisplay;
use super::option::{NoValue, Nothing};
use super::scalar::Scalar;
use super::sequence::{Accepts, Sequence};
use super::storage::{Collection, Storage, Supply};
use crate::engine::context::{Classes, NoneIsNull, Reduces, Wraps};
use crate::engine::prelude::*;
use crate::rules::definition::Rules;

/// A scalar to a sequence of it, or of nothing if the rule set takes it for empty.
pub enum OneOrNone {}
/// To an empty sequence.
pub enum Nil {}

impl<C: Context, S: Access<F::Type>, T: Collection, F: Scalar, To, G: Shape> Rule<C, S, T>
    for Via<OneOrNone, F, Sequence<To, G>>
where
    To: Storage<Owned = T> + Accepts<C, F::Type, Yes, No>,
    Route<F, G>: Rule<C, S, T::Item>,
{
    type Needs = <Route<F, G> as Rule<C, S, T::Item>>::Needs;

    fn run<E: Report, K: Calls<Self::Needs>>(source: S) -> Outcome<T, E> {
        let element = C::Rules::is_element(F::atom(source.peek())).then_some(source);
        T::collect(Supply::new(element.into_iter(), false), Route::<F, G>::run::<E, K>)
    }
}

impl<C, S, T: Collection, F: Shape, To, G> Rule<C, S, T> for Via<Nil, F, Sequence<To, G>>
where
    To: Storage<Owned = T> + Accepts<C, F::Type, Yes, No>,
{
    type Needs = ();

    fn run<E: Report, K: Calls<Self::Needs>>(_: S) -> Outcome<T, E> {
        T::collect(Supply::new(core::iter::empty(), false), Outcome::Done)
    }
}

type Unless<Defined, Strategy, F, G> =
    If<Defined, Via<Strategy, F, G>, Via<strategy::Standard, F, G>>;
type OrLack<Defined, Strategy, D, G> =
    If<Defined, Via<Strategy, NoValue<D>, G>, Via<strategy::Lack, NoValue<D>, G>>;

choose! {
    [F: Shape, G: Shape] Via<strategy::Reduce, F, G> => Unless<
        And<Reduces<C>, Not<And<Classes<C>, And<Is<route::AnyDerived, F>, Is<route::AnyNumber, G>>>>>,
        strategy::ThroughValue, F, G,
    > where [Is<route::AnyDerived, F>: Bool, Is<route::AnyNumber, G>: Bool];

    [F, G] Via<strategy::Stringify, F, G> => If<Classes<C>, ByDisplay, Via<strategy::Reduce, F, G>>;
    [F, G] Via<strategy::Promote, F, G> => Unless<Wraps<C>, strategy::ThroughValue, F, G>;
    [F, G] Via<strategy::Single, F, G> => Unless<Wraps<C>, OneOrNone, F, G>;
    [X, G] Via<strategy::NoElements, Nothing<X>, G> => Unless<Wraps<C>, Nil, Nothing<X>, G>;

    [D, G] Via<strategy::NoElements, NoValue<D>, G> => OrLack<Wraps<C>, Nil, D, G>;
    [D, G] Via<strategy::NullContainer, NoValue<D>, G> => OrLack<Wraps<C>, strategy::ThroughValue, D, G>;
    [D, G] Via<strategy::NullScalar, NoValue<D>, G> => OrLack<NoneIsNull<C>, strategy::ThroughValue, D, G>;
}
