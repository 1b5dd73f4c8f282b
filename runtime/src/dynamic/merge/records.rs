//! A merge patch of a struct.

use super::values::is_empty;
use crate::convert::derived::fields::{Fields, Layout, Target};
use crate::convert::literals::wants::Wants;
use crate::convert::literals::written::Struct;
use crate::dynamic::marks::Marks;
use crate::dynamic::node::has_keys;
use crate::dynamic::node::{Admitted, Node, View};
use crate::dynamic::read::{FromNode, is_nothing};
use crate::dynamic::records::filling::{Entries, filling_for};
use crate::dynamic::records::keys::Keys;
use crate::dynamic::records::read::Reading;

use crate::dynamic::records::slots::{Group, Properties, Supplied};
use crate::engine::prelude::*;
use crate::names::info::{Described, Style};
use crate::names::key::Mark;
use crate::patch::guards::{Among, Guard, Reach, ShapesOf};
use crate::patch::patcher::{Patcher, patcher, unless_refused};
use crate::patch::structs::Slotwise;
use crate::typelevel::symbol::symbols;

type Inputs<N, Record> = Entries<N, <Record as Target>::Shapes>;

/// What has been `patched`, unless the `keys` of the patch have failed. Then `undo` takes the patch back.
pub(super) fn unless_keys_fail<Undo, Errors: Report>(
    patched: Outcome<Undo, Errors>,
    keys: Keys<Errors>,
    undo: impl FnOnce(Undo),
) -> Outcome<Undo, Errors> {
    match patched {
        Outcome::Done(_) => unless_refused(patched, keys.finish(Outcome::Done(()), false), undo),
        failed => keys.finish(failed, false),
    }
}

/// Patches a struct with a value that has no keys. Only one that `IsPositional` takes such a patch.
pub struct WithoutKeys<IsPositional, Record>(PhantomOf<(IsPositional, Record)>);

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

/// The names of a struct whose one field has no key in a path.
const BARE: Info = Info::new("", Style::Newtype, &[]);

patcher! {
    impl[Ctx: Context, N: Node, Sort, Dst, Record, Inner, IsPositional] Patcher<Ctx, N, Dst>
        for Via<strategy::PatchStruct, Admitted<N, Sort>, Record>
    where [
        Record: Target<Type = Dst, Shapes: Pattern>,
        <Record::Layout as Layout>::Keys: Wants<Mark<symbols::__0>, Answer = IsPositional>,
        No: Permitted<Ctx, N::Plain, Dst>,
        Slotwise<Record>: Same<As = Inner>
    ] {
        use fields = Inner as Patcher<Reading<Ctx, N::Plain, Dst>, Inputs<N, Record>, Dst>;
        use whole = WithoutKeys<IsPositional, Record> as Patcher<Failing<Ctx>, N, Dst>;

        fn patch(target, node, undo) {
            let mut filling = filling_for::<Ctx, Record, N, Errors>(Marks::PATCH);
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
                _ => return whole(target, node).hidden::<Record>(),
            }
            let patched = fields(target, filling.slots);
            unless_keys_fail(patched, filling.keys, |old| undo(target, old)).hidden::<Record>()
        }
    }

    impl[Ctx: Context, N: Node, Dst, Record, Inner] Patcher<Ctx, Properties<N>, Dst>
        for Via<strategy::PatchStruct, Group<N>, Record>
    where [Record: Target<Type = Dst, Shapes: Pattern>, Slotwise<Record>: Same<As = Inner>] {
        use fields = Inner as Patcher<Reading<Ctx, N::Plain, Dst>, Inputs<N, Record>, Dst>;

        fn patch(target, entries, undo) {
            let mut filling = filling_for::<Ctx, Record, N, Errors>(Marks::PATCH);
            filling.add_all::<Record>(entries.into_iter());
            unless_keys_fail(fields(target, filling.slots), filling.keys, |old| undo(target, old))
        }
    }
}
