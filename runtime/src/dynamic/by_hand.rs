//! What `by_hand` makes of a part of a dynamic value.

use super::checks::CheckOr;
use super::node::{Admitted, Dynamic, Node};

use crate::convert::by_hand::checks::HasChecks;
use crate::convert::by_hand::list::{ByHand, Handwritten, IsListed};
use crate::convert::derived::shape::{Derived, DerivedKind, Gate};

use crate::engine::prelude::*;
use crate::engine::routed::Routed;

/// Runs `Inner` on what the user's own code is given for a node.
pub struct Plainly<Inner>(PhantomOf<Inner>);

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
