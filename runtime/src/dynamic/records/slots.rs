//! What a dynamic value has for one slot of a record.

use alloc::vec::Vec;

use crate::convert::containers::option::NoKey;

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

impl<N: Node> Supplied<N> {
    /// The value of the key, if the key is there.
    #[inline]
    pub(crate) fn into_value(self) -> Option<N> {
        if let Self::Present(node) = self { Some(node) } else { None }
    }

    /// The keys of a flattened field, if it has any.
    #[inline]
    pub(crate) fn into_keys(self) -> Option<Properties<N>> {
        if let Self::Group(entries) = self { Some(entries) } else { None }
    }
}

/// The shape of the contents of [`Supplied::Group`].
pub struct Group<N>(PhantomOf<N>);

shape!([N: Node] Supplied<N> as Self, reads from::Entry, builds to::Never);
shape!([N: Node] Group<N> as Properties<N>, reads from::Group, builds to::Never, parts Admitted<N>);

rule! {
    impl[Ctx, N: Node, Dst, DstShape: Shape] Rule<Ctx, Supplied<N>, Dst>
        for Via<strategy::ReadEntry, Supplied<N>, DstShape>
    {
        use present = FromNode<N, DstShape> as Rule<Ctx, N, Dst>;
        use absent = RouteFrom<NoKey, DstShape> as Rule<Ctx, (), Dst>;

        #[cfg_attr(not(debug_assertions), inline(always))]
        fn run(entry) {
            match entry {
                Supplied::Present(node) => present(node),
                _ => absent(()),
            }
        }
    }
}
