//! A merge patch of a struct.

use super::values::is_empty;
use crate::convert::derived::fields::{Fields, Layout, Target};
use crate::convert::derived::shape::Same;
use crate::convert::literals::inputs::Wants;
use crate::convert::literals::written::Struct;
use crate::dynamic::marks::Marks;
use crate::dynamic::node::has_keys;
use crate::dynamic::node::{Admitted, Node, View};
use crate::dynamic::read::{FromNode, is_nothing};
use crate::dynamic::records::filling::{Entries, Filling};
use crate::dynamic::records::keys::Keys;
use crate::dynamic::records::read::Reading;
use crate::dynamic::records::read::keys_of;
use crate::dynamic::records::slots::{Group, Properties, Supplied};
use crate::engine::context::Failing;
use crate::engine::prelude::*;
use crate::engine::row::{Hints, Pattern};
use crate::names::info::{Described, Info, Style};
use crate::names::key::{Mark, symbols};
use crate::patch::guards::{Among, Guard, Reach, ShapesOf};
use crate::patch::patcher::{EitherUndo, Patcher, unless_refused};
use crate::patch::structs::Slotwise;

type Inputs<N, Record> = Entries<N, <Record as Target>::Shapes>;

/// Patches the struct with the shape `Record` with the slots that a patch has filled.
#[inline]
pub(super) fn apply<
    Inner: Patcher<Ctx, Entries<N, Row>, Dst>,
    Ctx,
    N: Node,
    Row: Pattern,
    Dst,
    Errors: Report,
    Callees: Calls<Inner::Needs>,
>(
    target: &mut Dst,
    filling: Filling<N, Row, Errors>,
) -> Outcome<Inner::Undo, Errors> {
    match Inner::patch::<Errors, Callees>(target, filling.slots) {
        Outcome::Done(undo) => unless_refused(
            Outcome::Done(undo),
            filling.keys.finish(Outcome::Done(()), false),
            |undo| Inner::undo(target, undo),
        ),
        failed => filling.keys.finish(failed, false),
    }
}

/// Patches a struct with a value that has no keys. Only one that `IsPositional` takes such a patch.
pub struct WithoutKeys<IsPositional, Record>(Names<(IsPositional, Record)>);

impl<Ctx, N: Node, Dst, Record> Patcher<Ctx, N, Dst> for WithoutKeys<No, Record> {
    type Needs = ();
    type Undo = ();

    fn patch<Errors: Report, Callees: Calls<()>>(_: &mut Dst, node: N) -> Outcome<(), Errors> {
        Outcome::fail(|| node.view().unexpected(&TypeName::of::<Dst>()))
    }

    fn undo(_: &mut Dst, (): ()) {}
}

/// A list replaces the fields, but for those with `skip`.
impl<
    Ctx,
    N: Node,
    Dst: Fields<Record::Tag, Hints: Hints<Dst::Values, Shapes: Among<Reach>>>,
    Record: Struct + Described,
> Patcher<Ctx, N, Dst> for WithoutKeys<Yes, Record>
where
    FromNode<N, Record>: Rule<Ctx, N, Dst>,
{
    type Needs = <FromNode<N, Record> as Rule<Ctx, N, Dst>>::Needs;
    type Undo = Dst;

    fn patch<Errors: Report, Callees: Calls<Self::Needs>>(
        target: &mut Dst,
        node: N,
    ) -> Outcome<Dst, Errors> {
        let own = Record::INFO
            .locked
            .first()
            .map(|&(_, field)| Guard { owner: Record::INFO.name, field });
        if let Some(guard) = own.or(ShapesOf::<Dst, Record::Tag>::FIRST) {
            return Outcome::fail(|| guard.refusal());
        }
        let mut other = attempt!(FromNode::<N, Record>::run::<Errors, Callees>(node));
        Dst::Values::swap(target.__places(), other.__places());
        Outcome::Done(other)
    }

    fn undo(target: &mut Dst, mut old: Dst) {
        Dst::Values::swap(target.__places(), old.__places());
    }
}

impl<Ctx: Context, N: Node, Sort, Dst, Record, Inner, IsPositional> Patcher<Ctx, N, Dst>
    for Via<strategy::PatchStruct, Admitted<N, Sort>, Record>
where
    Record: Target<
            Type = Dst,
            Shapes: Pattern,
            Layout: Layout<Keys: Wants<Mark<symbols::__0>, Answer = IsPositional>>,
        >,
    No: Permitted<Ctx, N::Plain, Dst>,
    Slotwise<Record>: Same<As = Inner>,
    Inner: Patcher<Reading<Ctx, N::Plain, Dst>, Inputs<N, Record>, Dst>,
    WithoutKeys<IsPositional, Record>: Patcher<Failing<Ctx>, N, Dst>,
{
    type Needs = Both<
        Inner::Needs,
        <WithoutKeys<IsPositional, Record> as Patcher<Failing<Ctx>, N, Dst>>::Needs,
    >;
    type Undo = EitherUndo<
        Inner::Undo,
        <WithoutKeys<IsPositional, Record> as Patcher<Failing<Ctx>, N, Dst>>::Undo,
    >;

    fn patch<Errors: Report, Callees: Calls<Self::Needs>>(
        target: &mut Dst,
        node: N,
    ) -> Outcome<Self::Undo, Errors> {
        let mut filling =
            Filling::<N, Record::Shapes, Errors>::new(keys_of::<Ctx, Record, Errors>(Marks::PATCH));
        let is_bare = Record::INFO.is_newtype()
            && !matches!(node.view(), View::List(_))
            && !node.any_key(|key| key == "0");
        match Record::INFO.style {
            style if (is_bare || style == Style::Newtype) && Record::INFO.locked.is_empty() => {
                *filling.slot(0) = Supplied::Present(node);
                filling.keys = Keys::new(&BARE, true, false, Marks::PATCH);
            }
            _ if matches!(node.view(), View::Object(..)) => filling.add_object::<Record>(node),
            _ if has_keys(&node) => filling.add_all::<Record>(node.entries()),
            Style::Named if is_empty::<Ctx>(&node) => {}
            Style::Unit if is_nothing(&node) => {}
            _ => {
                return WithoutKeys::<IsPositional, Record>::patch::<Errors, part!(Callees, B)>(
                    target, node,
                )
                .hidden::<Record>()
                .map(EitherUndo::Second);
            }
        }
        apply::<Inner, _, N, _, Dst, Errors, part!(Callees, A)>(target, filling)
            .hidden::<Record>()
            .map(EitherUndo::First)
    }

    fn undo(target: &mut Dst, undo: Self::Undo) {
        match undo {
            EitherUndo::First(undo) => Inner::undo(target, undo),
            EitherUndo::Second(undo) => WithoutKeys::<IsPositional, Record>::undo(target, undo),
        }
    }
}

/// The names of a struct whose one field has no key in a path.
const BARE: Info = Info::new("", Style::Newtype, &[]);

impl<Ctx: Context, N: Node, Dst, Record: Target<Type = Dst, Shapes: Pattern>, Inner>
    Patcher<Ctx, Properties<N>, Dst> for Via<strategy::PatchStruct, Group<N>, Record>
where
    Slotwise<Record>: Same<As = Inner>,
    Inner: Patcher<Reading<Ctx, N::Plain, Dst>, Inputs<N, Record>, Dst>,
{
    type Needs = Inner::Needs;
    type Undo = Inner::Undo;

    fn patch<Errors: Report, Callees: Calls<Self::Needs>>(
        target: &mut Dst,
        entries: Properties<N>,
    ) -> Outcome<Self::Undo, Errors> {
        let mut filling =
            Filling::<N, Record::Shapes, Errors>::new(keys_of::<Ctx, Record, Errors>(Marks::PATCH));
        filling.add_all::<Record>(entries.into_iter());
        apply::<Inner, _, N, _, Dst, Errors, Callees>(target, filling)
    }

    fn undo(target: &mut Dst, undo: Self::Undo) {
        Inner::undo(target, undo);
    }
}
