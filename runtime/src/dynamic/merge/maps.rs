//! A merge patch of a map.

use alloc::vec::Vec;

use super::values::is_empty;
use crate::convert::containers::map::{Dictionary, Map};
use crate::convert::containers::storage::duplicate;
use crate::dynamic::map_keys::{FromKey, key_value};
use crate::dynamic::node::has_keys;
use crate::dynamic::node::{Admitted, Node};
use crate::dynamic::read::{FromNode, is_nothing};
use crate::dynamic::records::slots::{Group, Properties};
use crate::engine::prelude::*;
use crate::patch::patcher::{Patcher, delegate, patcher, unless_refused};
use crate::patch::recursion::Behind;
use crate::value::Value;

/// What a patch has done to one entry.
pub enum Change<K, V, Undo> {
    /// It is new.
    Added(K),
    /// It was at this position.
    Removed(usize, K, V),
    /// Its value was patched.
    Patched(K, Undo),
}

/// Patches a map key by key, given the shapes of its keys and values.
pub struct ByKey<KeyShape, ValueShape>(PhantomOf<(KeyShape, ValueShape)>);

type Values<N, ValueShape> = Behind<Admitted<N>, ValueShape>;

impl<Ctx: Context, N: Node, Dst: Dictionary, KeyShape: Shape, ValueShape: Shape>
    Patcher<Ctx, Properties<N>, Dst> for ByKey<KeyShape, ValueShape>
where
    FromKey<KeyShape>: Rule<Ctx, Value, Dst::Key>,
    FromNode<N, ValueShape>: Rule<Ctx, N, Dst::Value>,
    Values<N, ValueShape>: Patcher<Ctx, N, Dst::Value>,
{
    type Needs = (
        <FromKey<KeyShape> as Rule<Ctx, Value, Dst::Key>>::Needs,
        <FromNode<N, ValueShape> as Rule<Ctx, N, Dst::Value>>::Needs,
        <Values<N, ValueShape> as Patcher<Ctx, N, Dst::Value>>::Needs,
        (),
    );
    type Undo = Vec<
        Change<Dst::Key, Dst::Value, <Values<N, ValueShape> as Patcher<Ctx, N, Dst::Value>>::Undo>,
    >;

    fn patch<Errors: Report, Callees: Calls<Self::Needs>>(
        target: &mut Dst,
        entries: Properties<N>,
    ) -> Outcome<Self::Undo, Errors> {
        let (mut changes, mut tally, mut seen) =
            (Vec::with_capacity(entries.len()), Tally::new(), Dst::KeySet::with_room(0));
        for (name, node) in entries {
            let name = key_value(name);
            // A key need not be `Clone`, so it is read as often as it is needed.
            let key = || FromKey::<KeyShape>::run::<Errors, part!(Callees, A)>(name.clone());
            let shown = Admitted::<Value>::show(&name).or("this");
            let change = || {
                let may_collapse =
                    KeepsApart::<Ctx>::VALUE && !ReadsAs::<KeyShape, from::Text>::VALUE;
                if may_collapse && !seen.put(attempt!(key()), ()) {
                    return Outcome::fail(|| duplicate(&shown, "key"));
                }
                let own = attempt!(key());
                Outcome::Done(match target.value_mut(&own) {
                    _ if is_nothing(&node) => target
                        .take(&own)
                        .map(|(position, key, value)| Change::Removed(position, key, value)),
                    Some(value) => Some(Change::Patched(
                        own,
                        attempt!(Values::<N, ValueShape>::patch::<Errors, part!(Callees, C)>(
                            value, node
                        )),
                    )),
                    None => {
                        target.put(
                            attempt!(key()),
                            attempt!(FromNode::<N, ValueShape>::run::<Errors, part!(Callees, B)>(
                                node
                            )),
                        );
                        Some(Change::Added(own))
                    }
                })
            };
            changes.extend(
                tally.keep(change().amend(|error| error.inside(Segment::Key(&shown)))).flatten(),
            );
            if tally.is_complete() {
                break;
            }
        }
        unless_refused(Outcome::Done(changes), tally.finish(|| ()), |changes| {
            <Self as Patcher<Ctx, Properties<N>, Dst>>::undo(target, changes)
        })
    }

    fn undo(target: &mut Dst, changes: Self::Undo) {
        for change in changes.into_iter().rev() {
            match change {
                Change::Added(key) => drop(target.take(&key)),
                Change::Removed(position, key, value) => target.put_back(position, key, value),
                Change::Patched(key, undo) => {
                    if let Some(value) = target.value_mut(&key) {
                        Values::<N, ValueShape>::undo(value, undo);
                    }
                }
            }
        }
    }
}

/// Patches with the keys of an object by `Keyed`, and with any other value by `Whole`. `Lenient` takes `[]` for
/// an object if the target `IsMap`.
pub struct KeysOr<Keyed, Whole, IsMap = Yes>(PhantomOf<(Keyed, Whole, IsMap)>);

patcher! {
    impl[Ctx: Context, N: Node, Dst, Keyed, Whole, IsMap: Bool] Patcher<Ctx, N, Dst>
        for KeysOr<Keyed, Whole, IsMap>
    {
        use keyed = Keyed as Patcher<Ctx, Properties<N>, Dst>;
        use whole = Whole as Patcher<Ctx, N, Dst>;

        fn patch(target, node) {
            match has_keys(&node) || IsMap::VALUE && is_empty::<Ctx>(&node) {
                true => keyed(target, node.entries().collect()),
                false => whole(target, node),
            }
        }
    }
}

delegate! {
    [N: Node, Sort, Own, KeyShape, ValueShape] Via<strategy::MergeKeys, Admitted<N, Sort>, Map<Own, KeyShape, ValueShape>>
        => KeysOr<ByKey<KeyShape, ValueShape>, Via<strategy::ReplaceUnlessNull, Admitted<N, Sort>, Map<Own, KeyShape, ValueShape>>>;
    [N, Own, KeyShape, ValueShape] Via<strategy::MergeKeys, Group<N>, Map<Own, KeyShape, ValueShape>> => ByKey<KeyShape, ValueShape>;
}

#[cfg(any(feature = "indexmap", feature = "smallvec"))]
delegate! {
    [SrcShape: crate::patch::choice::HasPatcher<Inner>, Inner: Shape, Elements, Unique] Via<strategy::MergeKeys, SrcShape, crate::convert::containers::external::External<Inner, Elements, Unique>>
        => crate::patch::choice::Edit<SrcShape, Inner>;
}
