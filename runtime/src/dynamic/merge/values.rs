//! A merge patch of a value that has no keys of its own: what null does to it, and an `Option`.

use crate::convert::by_hand::checks::HasChecks;
use crate::convert::by_hand::list::{ByHand, Handwritten, IsListed};
use crate::convert::containers::absence::WhenNone;
use crate::convert::containers::option::Optional;
use crate::convert::derived::shape::Derived;

use crate::dynamic::absence::when_none;
use crate::dynamic::checks::{CheckedShape, check_for};
use crate::dynamic::form::{Form, HasForm};
use crate::dynamic::marks::{Marks, Role};
use crate::dynamic::node::has_keys;
use crate::dynamic::node::{Admitted, Dynamic, Node, View};
use crate::dynamic::read::{FromNode, is_nothing};
use crate::dynamic::records::slots::{Group, Properties, Supplied};
use crate::engine::prelude::*;
use crate::engine::strategy::Unwrap;
use crate::patch::choice::{Edit, HasPatcher};
use crate::patch::guards::{Guards, Holder, Reach};
use crate::patch::patcher::{Patcher, ReplaceBy, Replaced, delegate, patcher, reset, set};
use crate::patch::sources::IfSome;

/// Replaces `target`, which has the shape `DstShape`, with what `read` makes of a patch in the role that it is given.
/// A patch that `has_keys` only replaces the parts of a value that is there if it names them all.
#[inline]
fn replace<DstShape: Shape, Patch: Clone, Errors: Report>(
    target: &mut DstShape::Type,
    (patch, has_keys): (Patch, bool),
    read: impl Fn(Patch, Role) -> Outcome<DstShape::Type, Errors>,
) -> Outcome<Option<DstShape::Type>, Errors>
where
    Holder<DstShape>: Guards<DstShape, Reach>,
{
    let (new, incomplete) = match has_keys.then(|| read(patch.clone(), Role::Replaces)) {
        Some(Outcome::Done(new)) => (new, None),
        refused => (attempt!(read(patch, Role::Merges)), refused.and_then(Outcome::err)),
    };
    match (Holder::<DstShape>::replaced(target, &new), incomplete) {
        (Some(guard), _) => Outcome::fail(|| guard.refusal()),
        (None, Some(error)) if Holder::<DstShape>::overlaps(target, &new) => Outcome::Failed(error),
        _ => Outcome::Done(set::<_, Errors>(target, new)),
    }
}

fn in_role<N: Node<Marked = N>>(node: N, role: Role) -> N {
    let marks = Marks { role, ..node.marks() };
    node.marked(marks)
}

impl<Ctx: Context, N: Node<Marked = N>, Sort, Dst, DstShape: Shape<Type = Dst> + HasForm>
    Patcher<Ctx, N, Dst> for Via<strategy::ReplaceUnlessNull, Admitted<N, Sort>, DstShape>
where
    No: Permitted<Ctx, N::Plain, Dst>,
    FromNode<N, DstShape>: Rule<Ctx, N, Dst>,
    Holder<DstShape>: Guards<DstShape, Reach>,
{
    type Needs = <FromNode<N, DstShape> as Rule<Ctx, N, Dst>>::Needs;
    type Undo = Option<Dst>;

    #[inline]
    fn patch<Errors: Report, Callees: Calls<Self::Needs>>(
        target: &mut Dst,
        node: N,
    ) -> Outcome<Self::Undo, Errors> {
        if is_nothing(&node) && !matches!(DstShape::FORM, Form::Mixed | Form::Nothing) {
            return Outcome::fail(|| node.view().unexpected(&TypeName::of::<Dst>()));
        }
        if const { matches!(DstShape::FORM, Form::Scalar) && Holder::<DstShape>::FIRST.is_none() } {
            return ReplaceBy::<FromNode<N, DstShape>>::patch::<Errors, Callees>(target, node);
        }
        let has_keys = has_keys(&node);
        replace::<DstShape, N, Errors>(target, (node, has_keys), |node, role| {
            FromNode::<N, DstShape>::run::<Errors, Callees>(in_role(node, role))
        })
    }

    #[inline]
    fn undo(target: &mut Dst, old: Self::Undo) {
        reset(target, old);
    }
}

impl<Ctx, N: Node<Marked = N>, Dst, DstShape: Shape<Type = Dst>> Patcher<Ctx, Properties<N>, Dst>
    for Via<strategy::ReplaceUnlessNull, Group<N>, DstShape>
where
    RouteFrom<Group<N>, DstShape>: Rule<Ctx, Properties<N>, Dst>,
    Holder<DstShape>: Guards<DstShape, Reach>,
{
    type Needs = <RouteFrom<Group<N>, DstShape> as Rule<Ctx, Properties<N>, Dst>>::Needs;
    type Undo = Option<Dst>;

    fn patch<Errors: Report, Callees: Calls<Self::Needs>>(
        target: &mut Dst,
        entries: Properties<N>,
    ) -> Outcome<Self::Undo, Errors> {
        replace::<DstShape, _, Errors>(target, (entries, true), |entries, role| {
            let entries = entries.into_iter().map(|(name, node)| (name, in_role(node, role)));
            RouteFrom::<Group<N>, DstShape>::run::<Errors, Callees>(entries.collect())
        })
    }

    fn undo(target: &mut Dst, old: Self::Undo) {
        reset(target, old);
    }
}

/// Whether a rule set takes a patch for one with no keys, though it is a list.
#[inline]
pub(super) fn is_empty<Ctx: Context>(node: &impl Node) -> bool {
    IsLenient::<Ctx>::VALUE && matches!(node.view(), View::List(0))
}

impl<Ctx: Context, N: Node, Sort, Content, Inner: Shape + HasForm, Merge, Whole>
    Patcher<Ctx, N, Option<Content>>
    for Via<strategy::MergeOption, Admitted<N, Sort>, Optional<Inner>>
where
    Admitted<N, Sort>: HasPatcher<Inner, Patcher = Merge>,
    Merge: Patcher<Ctx, N, Content>,
    Via<strategy::Read, Admitted<N, Sort>, Optional<Inner>>: Same<As = Whole>,
    Whole: Rule<Ctx, N, Option<Content>>,
{
    type Needs = Both<Merge::Needs, Whole::Needs>;
    type Undo = Replaced<Merge::Undo, Option<Option<Content>>>;

    fn patch<Errors: Report, Callees: Calls<Self::Needs>>(
        target: &mut Option<Content>,
        node: N,
    ) -> Outcome<Self::Undo, Errors> {
        let read = Whole::run::<Errors, part!(Callees, B)>;
        let clears = match when_none::<Ctx::Rules, Inner>(node.view()) {
            WhenNone::Always => true,
            WhenNone::IfRefused if !has_keys(&node) && !is_empty::<Ctx>(&node) => {
                matches!(read(node.clone()), Outcome::Done(None))
            }
            _ => false,
        };
        let new = match target {
            _ if clears => None,
            Some(content) => {
                return Merge::patch::<Errors, part!(Callees, A)>(content, node).map(Replaced::A);
            }
            None => attempt!(read(node)),
        };
        Outcome::Done(Replaced::B(set::<_, Errors>(target, new)))
    }

    fn undo(target: &mut Option<Content>, undo: Self::Undo) {
        match (target, undo) {
            (Some(content), Replaced::A(undo)) => Merge::undo(content, undo),
            (target, Replaced::B(old)) => reset(target, old),
            (None, Replaced::A(_)) => proved(),
        }
    }
}

patcher! {
    impl[Ctx, N: Node, Dst, DstShape] Patcher<Ctx, Supplied<N>, Dst>
        for Via<Unwrap, Supplied<N>, DstShape>
    where [Admitted<N>: HasPatcher<DstShape>] {
        use inner = IfSome<Edit<Admitted<N>, DstShape>> as Patcher<Ctx, Option<N>, Dst>;

        #[cfg_attr(not(debug_assertions), inline(always))]
        fn patch(target, entry) {
            inner(target, entry.into_value())
        }
    }
}

/// Replaces a type with the shape `Own` by `Whole` if a check in `List` takes the patch, and else patches it by `Plain`.
pub struct ReplaceIfChecked<List, Own, Whole, Plain>(PhantomOf<(List, Own, Whole, Plain)>);

patcher! {
    impl[Ctx, N: Node, Dst, List: HasChecks, Own: CheckedShape, Whole, Plain] Patcher<Ctx, N, Dst>
        for ReplaceIfChecked<List, Own, Whole, Plain>
    {
        use whole = Whole as Patcher<Ctx, N, Dst>;
        use plain = Plain as Patcher<Ctx, N, Dst>;

        fn patch(target, node) {
            match check_for::<List, Own>(&node) {
                Some(_) => whole(target, node),
                None => plain(target, node),
            }
        }
    }
}

type Gated<Strategy, Source, Own, Tag, Kind, Read, Build> =
    Via<Strategy, Source, Derived<Own, Tag, Kind, Read, ByHand<Build>>>;

delegate! {
    [N: Node, Sort, Own: Handwritten<Tag, Sources: HasChecks>, Tag, Kind, Read, Build, Listed: Bool]
        Gated<strategy::NodeByHand, Admitted<N, Sort>, Own, Tag, Kind, Read, Build>
        => If<
            And<Not<Listed>, <Own::Sources as HasChecks>::Any>,
            ReplaceIfChecked<
                Own::Sources,
                Derived<Own, Tag, Kind>,
                Gated<strategy::Replace, Admitted<N, Sort>, Own, Tag, Kind, Read, Build>,
                Gated<strategy::NotByHand, Admitted<N, Sort>, Own, Tag, Kind, Read, Build>,
            >,
            Gated<If<Listed, strategy::Replace, strategy::NotByHand>, Admitted<N, Sort>, Own, Tag, Kind, Read, Build>,
        >
        where [Dynamic<N::Owned>: IsListed<Derived<Own, Tag, Kind, Read, ByHand<Build>>, Answer = Listed>, Derived<Own, Tag, Kind, Read, ByHand<Build>>: Shape];
}
