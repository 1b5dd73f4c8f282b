//! A merge patch of a value that has no keys of its own: what null does to it, and an `Option`.

use core::mem;

use crate::convert::by_hand::checks::HasChecks;
use crate::convert::by_hand::list::{ByHand, Handwritten, IsListed};
use crate::convert::containers::blank::Blank;
use crate::convert::containers::option::Optional;
use crate::convert::derived::shape::{Derived, Same};
use crate::convert::options::or_default::Resettable;
use crate::convert::options::slot::{Given, Needed};
use crate::dynamic::checks::{Checked, check_for};
use crate::dynamic::form::{Form, HasForm};
use crate::dynamic::lenient::blank;
use crate::dynamic::marks::{Marks, Role};
use crate::dynamic::node::has_keys;
use crate::dynamic::node::{Admitted, Dynamic, Node, View};
use crate::dynamic::read::{FromNode, is_nothing};
use crate::dynamic::records::slots::{Group, Properties, Supplied};
use crate::engine::context::{IsLenient, NullDowncasts};
use crate::engine::prelude::*;
use crate::engine::strategy::Unwrap;
use crate::error::proved;
use crate::patch::choice::{Edit, HasPatcher};
use crate::patch::guards::{Guards, Holder, Reach};
use crate::patch::patcher::{EitherUndo, Patcher, ReplaceBy, delegate, pass_on, reset, set};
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

impl<Ctx: Context, N: Node, Sort, Content, Inner: Shape + HasForm, Whole>
    Patcher<Ctx, N, Option<Content>>
    for Via<strategy::MergeOption, Admitted<N, Sort>, Optional<Inner>>
where
    Admitted<N, Sort>: HasPatcher<Inner>,
    Edit<Admitted<N, Sort>, Inner>: Patcher<Ctx, N, Content>,
    Via<strategy::Read, Admitted<N, Sort>, Optional<Inner>>: Same<As = Whole>,
    Whole: Rule<Ctx, N, Option<Content>>,
{
    type Needs =
        Both<<Edit<Admitted<N, Sort>, Inner> as Patcher<Ctx, N, Content>>::Needs, Whole::Needs>;
    type Undo = EitherUndo<
        <Edit<Admitted<N, Sort>, Inner> as Patcher<Ctx, N, Content>>::Undo,
        Option<Option<Content>>,
    >;

    #[inline]
    fn patch<Errors: Report, Callees: Calls<Self::Needs>>(
        target: &mut Option<Content>,
        node: N,
    ) -> Outcome<Self::Undo, Errors> {
        // Some rule sets make `None` of a value that is not null, which only reading it shows.
        let may_clear = !has_keys(&node)
            && !is_empty::<Ctx>(&node)
            && (NullDowncasts::<Ctx>::VALUE
                || IsLenient::<Ctx>::VALUE
                    && !matches!(blank(node.view(), Inner::HOLDS_BOOL), Blank::Never));
        let clears = is_nothing(&node)
            || may_clear
                && matches!(
                    Whole::run::<Errors, part!(Callees, B)>(node.clone()),
                    Outcome::Done(None)
                );
        match target {
            _ if clears => Outcome::Done(EitherUndo::Second(set::<_, Errors>(target, None))),
            Some(content) => {
                Edit::<Admitted<N, Sort>, Inner>::patch::<Errors, part!(Callees, A)>(content, node)
                    .map(EitherUndo::First)
            }
            _ => Outcome::Done(EitherUndo::Second(set::<_, Errors>(
                target,
                attempt!(Whole::run::<Errors, part!(Callees, B)>(node)),
            ))),
        }
    }

    #[inline]
    fn undo(target: &mut Option<Content>, undo: Self::Undo) {
        match (target, undo) {
            (Some(content), EitherUndo::First(undo)) => {
                Edit::<Admitted<N, Sort>, Inner>::undo(content, undo)
            }
            (target, EitherUndo::Second(old)) => reset(target, old),
            (None, EitherUndo::First(_)) => proved(),
        }
    }
}

impl<Ctx, N: Node, Dst, DstShape> Patcher<Ctx, Supplied<N>, Dst>
    for Via<Unwrap, Supplied<N>, DstShape>
where
    Admitted<N>: HasPatcher<DstShape>,
    IfSome<Edit<Admitted<N>, DstShape>>: Patcher<Ctx, Option<N>, Dst>,
{
    pass_on!(<IfSome<Edit<Admitted<N>, DstShape>> as Patcher<Ctx, Option<N>, Dst>>, |entry: Supplied<N>| {
        if let Supplied::Present(node) = entry { Some(node) } else { None }
    });
}

impl<Ctx, N: Node, Dst, DstShape> Patcher<Ctx, Supplied<N>, Dst>
    for Via<strategy::MergeGroup, Supplied<N>, DstShape>
where
    Group<N>: HasPatcher<DstShape>,
    IfSome<Edit<Group<N>, DstShape>>: Patcher<Ctx, Option<Properties<N>>, Dst>,
{
    pass_on!(<IfSome<Edit<Group<N>, DstShape>> as Patcher<Ctx, Option<Properties<N>>, Dst>>, |entry: Supplied<N>| {
        if let Supplied::Group(entries) = entry { Some(entries) } else { None }
    });
}

impl<Ctx, N: Node, Dst, DstShape: Shape<Type = Dst>, Owner: Resettable<Tag, Dst>, Tag>
    Patcher<Ctx, Supplied<N>, Dst>
    for Via<strategy::MergeOrDefault, Supplied<N>, (DstShape, (Owner, Tag))>
where
    Via<Unwrap, Supplied<N>, DstShape>: Patcher<Ctx, Supplied<N>, Dst>,
    Holder<DstShape>: Guards<DstShape, Reach>,
{
    type Needs = <Via<Unwrap, Supplied<N>, DstShape> as Patcher<Ctx, Supplied<N>, Dst>>::Needs;
    type Undo = EitherUndo<
        <Via<Unwrap, Supplied<N>, DstShape> as Patcher<Ctx, Supplied<N>, Dst>>::Undo,
        Owner::Holder,
    >;

    #[inline]
    fn patch<Errors: Report, Callees: Calls<Self::Needs>>(
        target: &mut Dst,
        entry: Supplied<N>,
    ) -> Outcome<Self::Undo, Errors> {
        if !matches!(&entry, Supplied::Present(node) if is_nothing(node)) {
            return Via::<Unwrap, Supplied<N>, DstShape>::patch::<Errors, Callees>(target, entry)
                .map(EitherUndo::First);
        }
        let mut holder = Owner::__default();
        if let Some(guard) = Holder::<DstShape>::replaced(target, Owner::__field(&mut holder)) {
            return Outcome::fail(|| guard.refusal());
        }
        mem::swap(target, Owner::__field(&mut holder));
        Outcome::Done(EitherUndo::Second(holder))
    }

    #[inline]
    fn undo(target: &mut Dst, undo: Self::Undo) {
        match undo {
            EitherUndo::First(undo) => Via::<Unwrap, Supplied<N>, DstShape>::undo(target, undo),
            EitherUndo::Second(mut holder) => mem::swap(target, Owner::__field(&mut holder)),
        }
    }
}

impl<Ctx, N: Node, Value, DstShape: Shape> Rule<Ctx, Supplied<N>, Given<Value>>
    for Via<strategy::IfPresent, Supplied<N>, Needed<DstShape>>
where
    RouteFrom<Supplied<N>, DstShape>: Rule<Ctx, Supplied<N>, Value>,
{
    type Needs = <RouteFrom<Supplied<N>, DstShape> as Rule<Ctx, Supplied<N>, Value>>::Needs;

    #[inline]
    fn run<Errors: Report, Callees: Calls<Self::Needs>>(
        entry: Supplied<N>,
    ) -> Outcome<Given<Value>, Errors> {
        match entry {
            Supplied::Absent => Outcome::Done(Given::Failed(())),
            entry => {
                RouteFrom::<Supplied<N>, DstShape>::run::<Errors, Callees>(entry).map(Given::Done)
            }
        }
    }
}

/// Replaces a type with the shape `Own` by `Whole` if a check in `List` takes the patch, and else patches it by `Plain`.
pub struct CheckOr<List, Own, Whole, Plain>(Names<(List, Own, Whole, Plain)>);

impl<
    Ctx,
    N: Node,
    Dst,
    List: HasChecks,
    Own: Checked,
    Whole: Patcher<Ctx, N, Dst>,
    Plain: Patcher<Ctx, N, Dst>,
> Patcher<Ctx, N, Dst> for CheckOr<List, Own, Whole, Plain>
{
    type Needs = Both<Whole::Needs, Plain::Needs>;
    type Undo = EitherUndo<Whole::Undo, Plain::Undo>;

    fn patch<Errors: Report, Callees: Calls<Self::Needs>>(
        target: &mut Dst,
        node: N,
    ) -> Outcome<Self::Undo, Errors> {
        match check_for::<List, Own>(&node) {
            Some(_) => {
                Whole::patch::<Errors, part!(Callees, A)>(target, node).map(EitherUndo::First)
            }
            None => Plain::patch::<Errors, part!(Callees, B)>(target, node).map(EitherUndo::Second),
        }
    }

    fn undo(target: &mut Dst, undo: Self::Undo) {
        match undo {
            EitherUndo::First(undo) => Whole::undo(target, undo),
            EitherUndo::Second(undo) => Plain::undo(target, undo),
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
            CheckOr<
                Own::Sources,
                Derived<Own, Tag, Kind>,
                Gated<strategy::Replace, Admitted<N, Sort>, Own, Tag, Kind, Read, Build>,
                Gated<strategy::NotByHand, Admitted<N, Sort>, Own, Tag, Kind, Read, Build>,
            >,
            Gated<If<Listed, strategy::Replace, strategy::NotByHand>, Admitted<N, Sort>, Own, Tag, Kind, Read, Build>,
        >
        where [Dynamic<N::Owned>: IsListed<Derived<Own, Tag, Kind, Read, ByHand<Build>>, Answer = Listed>, Derived<Own, Tag, Kind, Read, ByHand<Build>>: Shape];
}
