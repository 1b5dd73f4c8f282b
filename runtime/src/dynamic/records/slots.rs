//! What a dynamic value has for one slot of a record, and the options of that slot.

use alloc::vec::Vec;

use crate::convert::containers::option::NoKey;
use crate::convert::options::slot::{Defaulted, Flat, Given, Shared};
use crate::dynamic::node::{Admitted, Name, Node};
use crate::dynamic::read::FromNode;
use crate::engine::prelude::*;

/// Keys, each with its value.
pub(crate) type Properties<N> = Vec<(Name<<N as Node>::Text>, N)>;

/// What a dynamic value has for one slot of a record. It is its own shape.
#[derive(Clone)]
pub enum Supplied<N: Node> {
    /// Nothing.
    Absent,
    /// The value of its key.
    Present(N),
    /// The keys and values of a flattened field.
    Group(Properties<N>),
}

/// The shape of the contents of [`Supplied::Group`].
pub struct Group<N>(Names<N>);

shape!([N: Node] Supplied<N> as Self, reads from::Entry, builds to::Never);
shape!([N: Node] Group<N> as Properties<N>, reads from::Group, builds to::Never, parts Admitted<N>);

impl<Ctx, N: Node, Dst, DstShape: Shape> Rule<Ctx, Supplied<N>, Dst>
    for Via<strategy::ReadEntry, Supplied<N>, DstShape>
where
    FromNode<N, DstShape>: Rule<Ctx, N, Dst>,
    RouteFrom<NoKey, DstShape>: Rule<Ctx, (), Dst>,
{
    type Needs = Both<
        <FromNode<N, DstShape> as Rule<Ctx, N, Dst>>::Needs,
        <RouteFrom<NoKey, DstShape> as Rule<Ctx, (), Dst>>::Needs,
    >;

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn run<Errors: Report, Callees: Calls<Self::Needs>>(
        entry: Supplied<N>,
    ) -> Outcome<Dst, Errors> {
        match entry {
            Supplied::Present(node) => {
                FromNode::<N, DstShape>::run::<Errors, part!(Callees, A)>(node)
            }
            _ => RouteFrom::<NoKey, DstShape>::run::<Errors, part!(Callees, B)>(()),
        }
    }
}

impl<Ctx, N: Node, Y, DstShape: Shape> Rule<Ctx, Supplied<N>, Given<Y>>
    for Via<strategy::FillEntry, Supplied<N>, Defaulted<DstShape>>
where
    FromNode<N, DstShape>: Rule<Ctx, N, Y>,
{
    type Needs = <FromNode<N, DstShape> as Rule<Ctx, N, Y>>::Needs;

    #[inline]
    fn run<Errors: Report, Callees: Calls<Self::Needs>>(
        entry: Supplied<N>,
    ) -> Outcome<Given<Y>, Errors> {
        match entry {
            Supplied::Present(node) => {
                FromNode::<N, DstShape>::run::<Errors, Callees>(node).map(Given::Done)
            }
            _ => Outcome::Done(Given::Failed(())),
        }
    }
}

impl<Ctx, N: Node, X, Y, A: Shape, B: Shape> Rule<Ctx, Supplied<N>, (X, Y)>
    for Via<strategy::FillEntry, Supplied<N>, Shared<A, B>>
where
    RouteFrom<Supplied<N>, A>: Rule<Ctx, Supplied<N>, X>,
    RouteFrom<Supplied<N>, B>: Rule<Ctx, Supplied<N>, Y>,
{
    type Needs = Both<
        <RouteFrom<Supplied<N>, A> as Rule<Ctx, Supplied<N>, X>>::Needs,
        <RouteFrom<Supplied<N>, B> as Rule<Ctx, Supplied<N>, Y>>::Needs,
    >;

    fn run<Errors: Report, Callees: Calls<Self::Needs>>(
        entry: Supplied<N>,
    ) -> Outcome<(X, Y), Errors> {
        let first =
            attempt!(RouteFrom::<Supplied<N>, A>::run::<Errors, part!(Callees, A)>(entry.clone()));
        RouteFrom::<Supplied<N>, B>::run::<Errors, part!(Callees, B)>(entry)
            .map(|second| (first, second))
    }
}

impl<Ctx, N: Node, Dst, DstShape: Shape> Rule<Ctx, Supplied<N>, Dst>
    for Via<strategy::FillEntry, Supplied<N>, Flat<DstShape>>
where
    RouteFrom<Group<N>, DstShape>: Rule<Ctx, Properties<N>, Dst>,
{
    type Needs = <RouteFrom<Group<N>, DstShape> as Rule<Ctx, Properties<N>, Dst>>::Needs;

    fn run<Errors: Report, Callees: Calls<Self::Needs>>(
        entry: Supplied<N>,
    ) -> Outcome<Dst, Errors> {
        RouteFrom::<Group<N>, DstShape>::run::<Errors, Callees>(
            if let Supplied::Group(entries) = entry { entries } else { Vec::new() },
        )
    }
}
