//! What a merge patch does to a field that is flattened, that resets, or that a closure takes.

use core::mem;

use super::cast::{Converting, Feeds, Takes, feeds};
use super::options::{FieldOption, Resettable};
use crate::dynamic::node::Node;
use crate::dynamic::read::is_nothing;
use crate::dynamic::records::slots::{Group, Properties, Supplied};
use crate::engine::prelude::*;
use crate::engine::strategy::{IfPresent, Unwrap};
use crate::patch::choice::{Edit, HasPatcher};
use crate::patch::guards::{Guards, Holder, Reach};
use crate::patch::patcher::{Patcher, patcher};
use crate::patch::sources::IfSome;

patcher! {
    impl[Ctx, N: Node, Dst, DstShape] Patcher<Ctx, Supplied<N>, Dst>
        for Via<strategy::MergeGroup, Supplied<N>, DstShape>
    where [Group<N>: HasPatcher<DstShape>] {
        use merge = IfSome<Edit<Group<N>, DstShape>> as Patcher<Ctx, Option<Properties<N>>, Dst>;

        #[inline]
        fn patch(target, entry) {
            merge(target, entry.into_keys())
        }
    }

    impl[Ctx, N: Node, Dst, DstShape, Maker] Patcher<Ctx, Supplied<N>, Dst>
        for Via<strategy::MergeOrReset, Supplied<N>, (DstShape, Maker)>
    {
        use merge = Via<Unwrap, Supplied<N>, DstShape> as Patcher<Ctx, Supplied<N>, Dst>;
        use reset = Reset<DstShape, Maker> as Patcher<Ctx, (), Dst>;

        fn patch(target, entry) {
            match &entry {
                Supplied::Present(node) if is_nothing(node) => reset(target, ()),
                _ => merge(target, entry),
            }
        }
    }
}

/// Gives a field with the shape `DstShape` the default that `Maker` makes.
pub struct Reset<DstShape, Maker>(PhantomOf<(DstShape, Maker)>);

impl<Ctx, Dst, DstShape: Shape<Type = Dst>, Owner: Resettable<Tag, Dst>, Tag> Patcher<Ctx, (), Dst>
    for Reset<DstShape, (Owner, Tag)>
where
    Holder<DstShape>: Guards<DstShape, Reach>,
{
    type Needs = ();
    type Undo = Owner::Holder;

    fn patch<Errors: Report, Callees: Calls<()>>(
        target: &mut Dst,
        (): (),
    ) -> Outcome<Self::Undo, Errors> {
        let mut holder = Owner::__default();
        if let Some(guard) = Holder::<DstShape>::replaced(target, Owner::__field(&mut holder)) {
            return Outcome::fail(|| guard.refusal());
        }
        mem::swap(target, Owner::__field(&mut holder));
        Outcome::Done(holder)
    }

    fn undo(target: &mut Dst, mut holder: Self::Undo) {
        mem::swap(target, Owner::__field(&mut holder));
    }
}

impl<N: Node> Takes<Supplied<N>> for IfPresent {
    type Value = Supplied<N>;

    fn take(entry: Supplied<N>) -> Option<Supplied<N>> {
        (!matches!(entry, Supplied::Absent)).then_some(entry)
    }
}

feeds! {
    [N: Node] IfPresent, Supplied<N> => Converting<Opt, Supplied<N>, Inner, IfPresent>;
}
