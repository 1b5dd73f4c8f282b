//! A merge patch of a value that has no keys of its own: what null does to it, and an `Option`.

use core::mem;

use super::node::has_keys;
use crate::convert::by_hand::list::{ByHand, IsListed};
use crate::convert::containers::option::Optional;
use crate::convert::derived::shape::{Derived, Same};
use crate::convert::options::or_default::Resettable;
use crate::convert::options::slot::{Given, Needed};
use crate::dynamic::form::{Form, HasForm};
use crate::dynamic::node::{Admitted, Dynamic, Node, View};
use crate::dynamic::read::{FromNode, is_nothing};
use crate::dynamic::records::slots::{Group, Properties, Supplied};
use crate::engine::context::IsLenient;
use crate::engine::prelude::*;
use crate::engine::strategy::Unwrap;
use crate::error::proved;
use crate::patch::choice::{Edit, HasPatcher};
use crate::patch::patcher::{EitherUndo, Patcher, ReplaceBy, delegate, pass_on, reset, set};
use crate::patch::sources::IfSome;

impl<Ctx: Context, N: Node, Sort, Dst, DstShape: Shape + HasForm> Patcher<Ctx, N, Dst>
    for Via<strategy::ReplaceUnlessNull, Admitted<N, Sort>, DstShape>
where
    No: Permitted<Ctx, N::Plain, Dst>,
    FromNode<N, DstShape>: Rule<Ctx, N, Dst>,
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
        ReplaceBy::<FromNode<N, DstShape>>::patch::<Errors, Callees>(target, node)
    }

    #[inline]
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
        match target {
            Some(content)
                if Inner::FORM != Form::Scalar && (has_keys(&node) || is_empty::<Ctx>(&node)) =>
            {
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

impl<Ctx, N: Node, Dst, DstShape, Owner: Resettable<Tag, Dst>, Tag> Patcher<Ctx, Supplied<N>, Dst>
    for Via<strategy::MergeOrDefault, Supplied<N>, (DstShape, (Owner, Tag))>
where
    Via<Unwrap, Supplied<N>, DstShape>: Patcher<Ctx, Supplied<N>, Dst>,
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

delegate! {
    [N: Node, Sort, Own, Tag, Kind, Read, Build, Listed: Bool] Via<strategy::NodeByHand, Admitted<N, Sort>, Derived<Own, Tag, Kind, Read, ByHand<Build>>>
        => Via<If<Listed, strategy::Replace, strategy::NotByHand>, Admitted<N, Sort>, Derived<Own, Tag, Kind, Read, ByHand<Build>>>
        where [Dynamic<N::Owned>: IsListed<Derived<Own, Tag, Kind, Read, ByHand<Build>>, Answer = Listed>, Derived<Own, Tag, Kind, Read, ByHand<Build>>: Shape];
}
