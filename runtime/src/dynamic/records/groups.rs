//! The keys of a flattened field, or those beside the tag of an enum.

use super::filling::{Entries, filling_for};
use super::read::{ReadFields, Reading};
use super::slots::{Group, Properties};
use crate::convert::containers::map::{Dictionary, Map, build_map};
use crate::convert::containers::option::Optional;
use crate::convert::derived::fields::{Target, ToSlots, joined};
use crate::dynamic::absence::when_flattened_none;
use crate::dynamic::containers::{is_removal, keyed};
use crate::dynamic::map_keys::FromKey;
use crate::dynamic::marks::{Marks, Role, loses_keys};
use crate::dynamic::merge::documents::Holder;
use crate::dynamic::node::Sink;
use crate::dynamic::node::{Admitted, Node};
use crate::dynamic::read::FromNode;
use crate::dynamic::transfer::Transfer;
use crate::engine::prelude::*;
use crate::value::Value;

/// A rule for a record that also reads its keys where they stand among others.
pub trait ReadsParts<Ctx, N: Node, Dst>: Rule<Ctx, N, Dst> {
    /// Reads those.
    fn run_parts<Errors: Report, Callees: Calls<Self::Needs>>(
        entries: Properties<N>,
    ) -> Outcome<Dst, Errors>;
}

impl<Ctx: Context, N: Node, Dst, DstShape: Target<Type = Dst, Shapes: Pattern>>
    ReadsParts<Ctx, N, Dst> for ReadFields<DstShape>
where
    No: Permitted<Ctx, N, Dst>,
    ToSlots<DstShape>: Rule<Reading<Ctx, N, Dst>, Entries<N, DstShape::Shapes>, DstShape::Values>,
{
    fn run_parts<Errors: Report, Callees: Calls<Self::Needs>>(
        entries: Properties<N>,
    ) -> Outcome<Dst, Errors> {
        let marks = entries.first().map_or(Marks::NONE, |(_, node)| node.marks());
        let mut filling = filling_for::<Ctx, DstShape, N, Errors>(marks);
        filling.add_all::<DstShape>(entries.into_iter());
        filling.check_named();
        filling.keys.finish(
            joined::<DstShape, Errors>(ToSlots::<DstShape>::run::<Errors, Callees>(filling.slots)),
            false,
        )
    }
}

impl<Ctx, N: Node, Dst, DstShape> Rule<Ctx, Properties<N>, Dst>
    for Via<strategy::ReadGroup, Group<N>, DstShape>
where
    ReadFields<DstShape>: ReadsParts<Ctx, N, Dst>,
{
    type Needs = <ReadFields<DstShape> as Rule<Ctx, N, Dst>>::Needs;

    #[inline]
    fn run<Errors: Report, Callees: Calls<Self::Needs>>(
        entries: Properties<N>,
    ) -> Outcome<Dst, Errors> {
        ReadFields::<DstShape>::run_parts::<Errors, Callees>(entries)
    }
}

rule! {
    impl[Ctx: Context, N: Node, Content, Inner: Shape] Rule<Ctx, Properties<N>, Option<Content>>
        for Via<strategy::ReadGroupIfAny, Group<N>, Optional<Inner>>
    {
        use read = RouteFrom<Group<N>, Inner> as Rule<Ctx, Properties<N>, Content>;

        fn run(entries) {
            let values = entries.iter().map(|(_, value)| value);
            when_flattened_none::<Ctx::Rules, N>(values).apply(|| read(entries))
        }
    }

    impl[Ctx: Context, N: Node, Dst: Dictionary, KeyShape: Shape, ValueShape: Shape]
        Rule<Ctx, Properties<N>, Dst>
        for Via<strategy::ReadRest, Group<N>, Map<Dst, KeyShape, ValueShape>>
    {
        use key = FromKey<KeyShape> as Rule<Ctx, Value, Dst::Key>;
        use value = FromNode<N, ValueShape> as Rule<Ctx, N, Dst::Value>;

        fn run(entries) {
            if entries.iter().any(|(_, node)| node.marks().role == Role::Replaces) {
                return Outcome::fail(loses_keys);
            }
            build_map(
                keyed(entries.into_iter()),
                KeepsApart::<Ctx>::VALUE,
                Admitted::<Value>::show,
                key,
                value,
            )
        }
    }

    impl[Ctx, N: Node, Dst: Holder<Document: Transfer<N>>, DstShape] Rule<Ctx, Properties<N>, Dst>
        for Via<strategy::GatherRest, Group<N>, DstShape>
    {
        fn run(entries) {
            let mut tally = Tally::new();
            let kept = entries.into_iter().filter(|(_, node)| !is_removal(node)).filter_map(
                |(name, node)| {
                    let key = name.into_string();
                    let value = Dst::Document::transfer::<Errors>(node)
                        .amend(|error| error.inside(Segment::Property(&key)));
                    Some((key, tally.keep(value)?))
                },
            );
            let object = Dst::Document::object(kept);
            tally.finish(|| Dst::from_document(object))
        }
    }
}
