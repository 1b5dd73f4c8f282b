//! From a dynamic value to a record or a tuple.

use alloc::vec::Vec;

use super::filling::{Entries, filling_for};
use super::slots::{Properties, Supplied};
use crate::convert::containers::storage::wrong_length;
use crate::convert::containers::tuple::Tuple;
use crate::convert::derived::fields::{Target, ToSlots, joined};
use crate::convert::derived::hooks::Hooks;
use crate::convert::derived::shape::{Derived, Linked, kind};
use crate::dynamic::containers::{WRAPPED, wrapped, wrapping};
use crate::dynamic::form::HasForm;
use crate::dynamic::instances::reclaim;
use crate::dynamic::marks::Marks;
use crate::dynamic::newtype;
use crate::dynamic::node::{Admitted, Name, Node, View};
use crate::dynamic::strict::Kind;
use crate::dynamic::strict::is_strict;
use crate::dynamic::typed;
use crate::engine::context::Fallible;
use crate::engine::context::With;
use crate::engine::prelude::*;
use crate::engine::site::Site;
use crate::error::Field;
use crate::names::info::Style;
use crate::value::DEEPEST;

/// The conversion of a dynamic value to the record or tuple with the shape `Record`.
pub struct ReadFields<Record>(PhantomOf<Record>);

pub(crate) type Reading<Ctx, N, T> =
    With<Ctx, Fallible, <Ctx as Context>::Rules, <<Ctx as Context>::Site as Site>::Enter<N, T>>;

/// The failure of a record that has been held in memory behind a tag, whose name would be taken for a key.
#[cold]
pub(crate) fn behind_tag(name: TypeName) -> CastError {
    failure!(
        WrongType,
        "this value has a tag, which cannot stand on a {name} that is flattened or in a union"
    )
}

/// Whether a value is of the kind that a record with these names is written as.
pub(crate) fn is_own_kind<N: Node>(info: &Info, view: View<'_>) -> bool {
    match (info.style, view) {
        (Style::Named | Style::Unit, View::List(_)) if N::habits().lists_fields(info) => true,
        // A language writes a tuple struct as an object.
        (Style::Newtype, _) | (_, View::Object(_, true)) => true,
        (Style::Named, _) => view.kind() == Kind::Object,
        (Style::Positional, _) => view.kind() == Kind::List,
        (Style::Unit, _) => view.kind() == Kind::Nothing,
    }
}

/// Whether a list has the fields of a record with these names, in their order.
pub(crate) fn is_listed<N: Node>(info: &Info) -> bool {
    info.style == Style::Positional || N::habits().lists_fields(info)
}

/// What stands for the fields of a record in a value that is not written as the record is.
pub(crate) enum Rewritten<N: Node> {
    /// Keys and their values.
    Keyed(Properties<N>),
    /// The one entry that a language has made of a scalar.
    Wrapped(Properties<N>),
}

/// Those parts, for a record that is written in this `style`, and has `width` slots.
#[inline(never)]
pub(crate) fn parts<R: Rules, N: Node, Errors: Report>(
    node: N,
    style: Style,
    width: usize,
    name: TypeName,
) -> Outcome<Rewritten<N>, Errors> {
    // Whatever it made of them would replace the struct that a patch is for.
    let forces = R::MakesContainers::VALUE && !node.is_patch();
    Outcome::Done(match (style, node.view()) {
        (Style::Unit, View::Atom(Atom::Null | Atom::Undefined)) => Rewritten::Keyed(Vec::new()),
        (Style::Positional, View::List(length)) if length > width => {
            return Outcome::fail(|| wrong_length(length, width));
        }
        (_, View::List(0)) if R::IsLenient::VALUE || !node.is_patch() => {
            Rewritten::Keyed(Vec::new())
        }
        (_, View::Keyed(_) | View::Object(..)) => Rewritten::Keyed(node.entries().collect()),
        (_, View::List(_)) if forces => Rewritten::Keyed(node.entries().collect()),
        (_, View::Atom(_) | View::Resource(_)) if forces => Rewritten::Wrapped(Vec::from_iter(
            wrapped::<R, N>(node).map(|only| (Name::Fixed(R::WRAPPER), only)),
        )),
        (_, other) => return Outcome::fail(|| other.unexpected(&name)),
    })
}

rule! {
impl[Ctx: Context, N: Node, Dst, DstShape: Target<Type = Dst, Shapes: Pattern>]
    Rule<Ctx, N, Dst> for ReadFields<DstShape>
where [No: Permitted<Ctx, N, Dst>] {
    use read = ToSlots<DstShape>
        as Rule<Reading<Ctx, N, Dst>, Entries<N, DstShape::Shapes>, DstShape::Values>;

    fn run(node) {
        let mut filling = filling_for::<Ctx, DstShape, N, Errors>(node.marks());
        let (style, width) = (DstShape::INFO.style, DstShape::Shapes::WIDTH);
        if is_strict::<Ctx::Rules>(&node) && !is_own_kind::<N>(DstShape::INFO, node.view()) {
                return Outcome::fail(|| node.view().unexpected(&TypeName::of::<Dst>()));
            }
        attempt!(typed::read::refuse_by_hand::<Dst, Ctx::Rules, N, Errors>(&node));
let (mut listed, mut wraps) = (false, false);
        match (style, node.view()) {
            (Style::Newtype, _) => *filling.slot(0) = Supplied::Present(node),
            _ if node.is_tagged() => return Outcome::fail(|| behind_tag(TypeName::of::<Dst>())),
                (_, View::Object(_, true)) if const { typed::read::asks::<Ctx::Rules, N>() } => {
                filling.add_all::<DstShape>(typed::read::renamed(node, DstShape::INFO).into_iter())
            }
(_, View::Object(..)) => filling.add_object::<DstShape>(node),
                (_, View::List(length)) if length <= width && is_listed::<N>(DstShape::INFO) => {
                node.values().enumerate().for_each(|(position, value)| {
                    *filling.slot(position) = Supplied::Present(value)
                });
                listed = true;
            }
            _ => match attempt!(parts::<Ctx::Rules, N, Errors>(
                node,
                style,
                width,
                TypeName::of::<Dst>()
            )) {
                Rewritten::Keyed(entries) => filling.add_all::<DstShape>(entries.into_iter()),
                Rewritten::Wrapped(entries) => {
                    filling.add_all::<DstShape>(entries.into_iter());
                    wraps = true;
                }
            },
        }
        filling.check_named();
        // A union tries many records, most of which it can tell by their keys.
        if N::IsMarked::VALUE && !Errors::EXPLAINS && filling.keys.has_failed() {
            return Outcome::fail(|| proved());
        }
        let finish =
            || filling.keys.finish(joined::<DstShape, Errors>(read(filling.slots)), listed);
        if MakesContainers::<Ctx>::VALUE && wraps {
            wrapping::<Ctx, _, _>(WRAPPED, finish)
        } else {
            finish()
        }
    }
}

}

impl<Ctx: Context, N: Node, O, T: Linked<Tag>, Tag, Read, Build, DstShape> Rule<Ctx, N, T>
    for Via<strategy::Read, Admitted<N, O>, Derived<T, Tag, kind::Record, Read, Build>>
where
    Derived<T, Tag, kind::Record, Read, Build>: Same<As = DstShape>,
    DstShape: Target<Type = T, Shapes: Pattern<First: HasForm>>,
    No: Permitted<Ctx, N, T>,
    ToSlots<DstShape>: Rule<Reading<Ctx, N, T>, Entries<N, DstShape::Shapes>, DstShape::Values>,
{
    type Needs = <ReadFields<DstShape> as Rule<Ctx, N, T>>::Needs;

    #[inline]
    fn run<Errors: Report, Callees: Calls<Self::Needs>>(node: N) -> Outcome<T, Errors> {
        let node = match reclaim::<T, Ctx::Rules, N, Errors>(node, T::add_hooks(Hooks::NONE)) {
            Ok(instance) => return instance,
            Err(node) => node,
        };
        let fields = ReadFields::<DstShape>::run::<Errors, Callees>;
        if const { !DstShape::INFO.is_newtype() } {
            return fields(node).hidden::<DstShape>();
        }
        let bare = |node| {
            let mut slots = filling_for::<Ctx, DstShape, N, Errors>(Marks::NONE);
            *slots.slot(0) = Supplied::Present(node);
            let convert = ToSlots::<DstShape>::run::<Errors, Callees>;
            wrapping::<Ctx, _, _>(DEEPEST, || joined::<DstShape, Errors>(convert(slots.slots)))
                .amend(|error| error.locate(&|_, _| Field::Settled))
        };
        let form = <DstShape::Shapes as Pattern>::First::FORM;
        newtype::read::<Ctx, N, T, Errors>(node, form, fields, bare).hidden::<DstShape>()
    }
}

choose! {
    [N, O, Shapes] Via<strategy::Read, Admitted<N, O>, Tuple<Shapes>> => ReadFields<Tuple<Shapes>>;
}
