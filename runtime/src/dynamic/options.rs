//! What `or_default` and `by_hand` make of a part of a dynamic value.

use super::checks::CheckOr;
use super::node::{Admitted, Dynamic, Node};
use super::read::is_nothing;
use crate::convert::by_hand::checks::HasChecks;
use crate::convert::by_hand::list::{ByHand, Handwritten, IsListed};
use crate::convert::derived::shape::{Derived, DerivedKind, Gate};
use crate::convert::options::or_default::OrDefault;
use crate::convert::options::slot::{Defaulted, Given};
use crate::dynamic::records::slots::Supplied;
use crate::engine::prelude::*;
use crate::engine::routed::Routed;

impl<Ctx, N: Node, Y, DstShape: Shape, MayLack, Maker> Rule<Ctx, Supplied<N>, Given<Y>>
    for Via<strategy::FillEntry, Supplied<N>, OrDefault<DstShape, MayLack, Maker>>
where
    Via<strategy::FillEntry, Supplied<N>, Defaulted<DstShape>>: Rule<Ctx, Supplied<N>, Given<Y>>,
{
    forward!(
        <Via<strategy::FillEntry, Supplied<N>, Defaulted<DstShape>> as Rule<Ctx, Supplied<N>, Given<Y> >>,
        |entry: Supplied<N>| match entry {
            Supplied::Present(node) if is_nothing(&node) => Supplied::Absent,
            other => other,
        }
    );
}

impl<Ctx, N: Node, O, Y, DstShape: Shape, MayLack, Maker> Rule<Ctx, N, Given<Y>>
    for Via<strategy::FillOrDefault, Admitted<N, O>, OrDefault<DstShape, MayLack, Maker>>
where
    RouteFrom<Admitted<N, O>, DstShape>: Rule<Ctx, N, Y>,
{
    type Needs = <RouteFrom<Admitted<N, O>, DstShape> as Rule<Ctx, N, Y>>::Needs;

    #[inline]
    fn run<Errors: Report, Callees: Calls<Self::Needs>>(node: N) -> Outcome<Given<Y>, Errors> {
        if is_nothing(&node) {
            return Outcome::Done(Given::Failed(()));
        }
        RouteFrom::<Admitted<N, O>, DstShape>::run::<Errors, Callees>(node).map(Given::Done)
    }
}

/// Runs `Inner` on what the user's own code is given for a node.
pub struct Plainly<Inner>(Names<Inner>);

impl<Ctx, N: Node, Dst, Inner: Rule<Ctx, N::Plain, Dst>> Rule<Ctx, N, Dst> for Plainly<Inner> {
    forward!(<Inner as Rule<Ctx, N::Plain, Dst>>, |node: N| node.plain());
}

choose! {
    [N: Node, O, T: Handwritten<Tag, Sources: HasChecks>, Tag, Kind: DerivedKind, Read: Gate, Build: Gate, Chosen]
        Via<strategy::NodeByHand, Admitted<N, O>, Derived<T, Tag, Kind, Read, ByHand<Build>>> => Chosen
        where [Dynamic<N::Owned>: IsListed<Derived<T, Tag, Kind, Read, ByHand<Build>>, Answer: Bool<If<
            Plainly<Routed<Dynamic<N::Owned>, Derived<T, Tag, Kind, Read, ByHand<Build>>>>,
            If<
                <T::Sources as HasChecks>::Any,
                CheckOr<T::Sources, Derived<T, Tag, Kind>, Derived<T, Tag, Kind, Read, Build>, Routed<Admitted<N, O>, Derived<T, Tag, Kind, Read, Build>>>,
                Routed<Admitted<N, O>, Derived<T, Tag, Kind, Read, Build>>,
            >,
        > = Chosen>>];
}
