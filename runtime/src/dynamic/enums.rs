//! Enums, from and to dynamic values, in each of serde's layouts.

use super::instances::reclaim;
use super::node::{Admitted, Dynamic, Node, Sink, View};
use super::read::{code, tagged};
use super::tags;
use crate::convert::derived::fields::Layout;
use crate::convert::derived::hooks::Hooks;
use crate::convert::derived::shape::{Derived, Gate, Linked, kind};
use crate::convert::enums::fieldless::{Fieldless, atom_of, find_by, unknown_name};
use crate::convert::enums::matching::{Arm, Dispatch, Variant, VariantContext, visit};
use crate::convert::enums::variants::{Enumerated, Fallback, Numbered, Other, Variants, position};
use crate::dynamic::records::groups::ReadsParts;
use crate::dynamic::records::read::ReadFields;
use crate::dynamic::records::slots::Supplied;
use crate::dynamic::records::write::WriteFields;
use crate::engine::context::Failing;
use crate::engine::prelude::*;
use crate::error::{Segment, proved};
use crate::names::info::Described;
use crate::number::Num;
use crate::rules::definition::Rules;
use crate::scalar::Atom;
use alloc::vec::Vec;

/// The shape of an enum.
pub trait FromScalar: Enumerated {
    /// The variant that a number stands for.
    fn from_code<N: Node, Errors: Report>(number: Num<'_>) -> Outcome<Self::Type, Errors>;

    /// The variant that has no fields and that `text` stands for, or the `other` one.
    fn from_name<R: Rules, Errors: Report>(text: &str) -> Outcome<Self::Type, Errors>;
}

impl<T: Numbered<Tag>, Tag: Layout> FromScalar for Derived<T, Tag, kind::Fieldless> {
    #[inline]
    fn from_code<N: Node, Errors: Report>(number: Num<'_>) -> Outcome<T, Errors> {
        Self::from_number(attempt!(code::<N, T, Errors>(number)))
    }

    #[inline]
    fn from_name<R: Rules, Errors: Report>(text: &str) -> Outcome<T, Errors> {
        Self::from_text::<R, Errors>(text)
    }
}

impl<T: Variants<Tag>, Tag: Layout> FromScalar for Enum<T, Tag> {
    fn from_code<N: Node, Errors: Report>(number: Num<'_>) -> Outcome<T, Errors> {
        kept::<Self, Errors>(View::Atom(Atom::Number(number)))
    }

    fn from_name<R: Rules, Errors: Report>(text: &str) -> Outcome<T, Errors> {
        match find_by::<Self, R>(text) {
            Some(position) if let Some(unit) = T::unit(position) => Outcome::Done(unit),
            Some(position) if T::INFO.other != Some(position) => Outcome::fail(|| {
                let message = format_args!(
                    "{0} is a variant with fields: expected an object, {{{0}: ...}}",
                    Atom::Text(text)
                );
                CastError::new(FailureKind::WrongType, message)
            }),
            _ => unknown_name::<Self, Errors>(text),
        }
    }
}

/// The variant of the enum with the shape `Own` that a scalar stands for.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(crate) fn from_scalar<Own: FromScalar, R: Rules, N: Node, Errors: Report>(
    view: View<'_>,
) -> Outcome<Own::Type, Errors> {
    match view {
        View::Atom(Atom::Text(text)) => Own::from_name::<R, Errors>(text),
        View::Atom(Atom::Number(number)) => Own::from_code::<N, Errors>(number),
        other => Outcome::fail(|| other.unexpected(&TypeName::of::<Own::Type>())),
    }
}

/// Reads the field of an `other` variant.
pub(crate) fn kept<Own: Enumerated, Errors: Report>(view: View<'_>) -> Outcome<Own::Type, Errors> {
    match view {
        View::Atom(atom @ (Atom::Number(_) | Atom::Text(_)))
            if let Some(other) = Other::<Own>::keep(atom) =>
        {
            Outcome::Done(other)
        }
        _ => Outcome::fail(|| view.unexpected(&TypeName::of::<Own::Type>())),
    }
}

/// The position of the variant with fields that the tag `name` stands for.
#[inline]
pub(crate) fn with_fields<Own: Enumerated, R: Rules>(name: &str) -> Option<usize> {
    let position = find_by::<Own, R>(name)?;
    (Own::INFO.other != Some(position) && Own::Type::unit(position).is_none()).then_some(position)
}

fn is_empty<N: Node, Errors: Report>(content: &N) -> Outcome<(), Errors> {
    match content.view() {
        View::List(0) | View::Object(0, _) | View::Atom(Atom::Null | Atom::Undefined) => {
            Outcome::Done(())
        }
        other => Outcome::fail(|| other.unexpected(&"a variant with no fields")),
    }
}

/// Reads a variant that is a scalar, or whose name is the one key of an object.
#[inline]
fn from_named<Own: FromScalar, R: Rules, N: Node, Errors: Report>(
    node: N,
    payload: impl FnOnce(usize, Supplied<N>) -> Outcome<Own::Type, Errors>,
) -> Outcome<Own::Type, Errors> {
    if let view @ View::Atom(_) = node.view() {
        return from_scalar::<Own, R, N, Errors>(view);
    }
    let (name, content) = attempt!(tagged(node, TypeName::of::<Own::Type>()));
    let name = name.text();
    let Some(position) = find_by::<Own, R>(&name) else {
        return unknown_name::<Own, Errors>(&name);
    };
    let variant = match Own::Type::unit(position) {
        Some(unit) => is_empty(&content).map(|()| unit),
        None if Own::Fieldless::VALUE => kept::<Own, Errors>(content.view()),
        None => payload(position, Supplied::Present(content)),
    };
    variant.amend(|error| error.inside(Segment::Property(&name)))
}

/// Reads a variant whose name is a value in the object, which has the keys of its envelope.
fn from_envelope<Own: FromScalar, R: Rules, N: Node, Errors: Report>(
    node: N,
    payload: impl FnOnce(usize, Supplied<N>) -> Outcome<Own::Type, Errors>,
) -> Outcome<Own::Type, Errors> {
    let Some(envelope) = Own::INFO.envelope else { proved() };
    let (keys, tag, content) =
        attempt!(tags::open::<R, N, Errors>(node, envelope, TypeName::of::<Own::Type>()));
    keys.finish(from_tag::<Own, R, N, Errors>(tag, content, payload), false)
}

/// The variant for a tag and its content. A failure is marked with its slot in the envelope.
pub(crate) fn from_tag<Own: FromScalar, R: Rules, N: Node, Errors: Report>(
    tag: Option<N>,
    content: Supplied<N>,
    payload: impl FnOnce(usize, Supplied<N>) -> Outcome<Own::Type, Errors>,
) -> Outcome<Own::Type, Errors> {
    let in_slot = |slot| move |error: CastError| error.in_slot(slot);
    match tag.as_ref().map(N::view) {
        None => Outcome::fail(|| tags::missing(Own::INFO)).amend(in_slot(0)),
        Some(View::Atom(Atom::Text(name))) if let Some(position) = with_fields::<Own, R>(name) => {
            payload(position, content).amend(in_slot(1))
        }
        Some(view) => match (from_scalar::<Own, R, N, Errors>(view).amend(in_slot(0)), content) {
            // What `other` stands for may have any content.
            (Outcome::Done(unit), Supplied::Present(content))
                if Own::INFO.other != Some(position(&unit)) =>
            {
                is_empty(&content).map(|()| unit).amend(in_slot(1))
            }
            (variant, _) => variant,
        },
    }
}

/// Reads the enum with the shape `Own`, with `payload` for a variant that has fields.
#[inline]
pub(crate) fn read_enum<Own: FromScalar, R: Rules, N: Node, Errors: Report>(
    node: N,
    payload: impl FnOnce(usize, Supplied<N>) -> Outcome<Own::Type, Errors>,
) -> Outcome<Own::Type, Errors> {
    (const {
        match Own::INFO.envelope {
            Some(_) => from_envelope::<Own, R, N, Errors>,
            None => from_named::<Own, R, N, Errors>,
        }
    })(node, payload)
}

impl<Ctx: Context, N: Node, O, T: Numbered<Tag> + Linked<Tag>, Tag: Layout, Read: Gate, Build: Gate>
    Rule<Ctx, N, T>
    for Via<strategy::Read, Admitted<N, O>, Derived<T, Tag, kind::Fieldless, Read, Build>>
where
    No: Permitted<Ctx, N, T>,
{
    type Needs = ();

    #[inline]
    fn run<Errors: Report, Callees: Calls<Self::Needs>>(node: N) -> Outcome<T, Errors> {
        reclaim(node, T::add_hooks(Hooks::NONE)).unwrap_or_else(|node| {
            read_enum::<Derived<T, Tag, kind::Fieldless>, Ctx::Rules, N, Errors>(node, |_, _| {
                proved()
            })
        })
    }
}

/// The [`Arm`]s that read the fields of the variants of the enum with the shape `Own`.
pub struct ReadArms<Own>(Names<Own>);

impl<DstShape: Described, Name, Own: Variant<DstShape>, Ctx: Context, N: Node, Dst>
    Arm<Name, Own, Own, Ctx, Supplied<N>, Dst> for ReadArms<DstShape>
where
    ReadFields<Own::Payload>: ReadsParts<VariantContext<Ctx, Name, Dst>, N, Dst>,
{
    type Needs = <ReadFields<Own::Payload> as Rule<VariantContext<Ctx, Name, Dst>, N, Dst>>::Needs;

    #[inline]
    fn arm<Errors: Report, Callees: Calls<Self::Needs>>(
        content: Supplied<N>,
    ) -> Errors::Result<Dst> {
        let grouped = const {
            if DstShape::INFO.envelope.is_some() {
                ReadFields::<Own::Payload>::run_parts::<Errors, Callees>
            } else {
                |_| proved()
            }
        };
        Errors::result(match content {
            Supplied::Present(node) => ReadFields::<Own::Payload>::run::<Errors, Callees>(node),
            Supplied::Group(entries) => grouped(entries),
            Supplied::Absent => grouped(Vec::new()),
        })
    }
}

type Enum<T, Tag> = Derived<T, Tag, kind::Enum>;

impl<Ctx: Context, N: Node, O, T: Variants<Tag> + Linked<Tag>, Tag: Layout, Read, Build>
    Rule<Ctx, N, T>
    for Via<strategy::Read, Admitted<N, O>, Derived<T, Tag, kind::Enum, Read, Build>>
where
    No: Permitted<Ctx, N, T>,
    Tag::Keys: Dispatch<ReadArms<Enum<T, Tag>>, T::Cases, T::Cases, Failing<Ctx>, Supplied<N>, T>,
{
    type Needs = <Tag::Keys as Dispatch<
        ReadArms<Enum<T, Tag>>,
        T::Cases,
        T::Cases,
        Failing<Ctx>,
        Supplied<N>,
        T,
    >>::Needs;

    fn run<Errors: Report, Callees: Calls<Self::Needs>>(node: N) -> Outcome<T, Errors> {
        reclaim(node, T::add_hooks(Hooks::NONE)).unwrap_or_else(|node| {
            read_enum::<Enum<T, Tag>, Ctx::Rules, N, Errors>(node, |position, content| {
                Errors::outcome(Tag::Keys::dispatch::<Errors, Callees>(
                    T::INFO.paths[position],
                    content,
                ))
            })
        })
    }
}

impl<Ctx, Src: Access<T>, D: Sink, T: Variants<Tag>, Tag, Read, Build> Rule<Ctx, Src, D>
    for Via<strategy::Write, Derived<T, Tag, kind::Fieldless, Read, Build>, Dynamic<D>>
{
    type Needs = ();

    #[inline]
    fn run<Errors: Report, Callees: Calls<Self::Needs>>(source: Src) -> Outcome<D, Errors> {
        Outcome::Done(tags::bare(T::INFO, position(source.peek()), atom_of(source.peek())))
    }
}

/// The [`Arm`]s that write the variants of `F`.
pub struct WriteArms<F>(Names<F>);

impl<SrcShape: Enumerated, Name, Own: Variant<SrcShape>, Ctx: Context, Src, D: Sink>
    Arm<Name, Own, Own, Ctx, Src, D> for WriteArms<SrcShape>
where
    WriteFields<Own::Payload>: Rule<VariantContext<Ctx, Name, SrcShape::Type>, Src, D>,
{
    type Needs = <WriteFields<Own::Payload> as Rule<
        VariantContext<Ctx, Name, SrcShape::Type>,
        Src,
        D,
    >>::Needs;

    #[inline]
    fn arm<Errors: Report, Callees: Calls<Self::Needs>>(source: Src) -> Errors::Result<D> {
        let name = SrcShape::INFO.texts[Own::POSITION];
        if const { Own::IsUnit::VALUE } {
            return Errors::ok(tags::bare(SrcShape::INFO, Own::POSITION, Atom::Text(name)));
        }
        Errors::result(tags::around(
            SrcShape::INFO,
            name,
            WriteFields::<Own::Payload>::run::<Errors, Callees>(source),
        ))
    }
}

impl<Ctx, Src: Access<T>, D: Sink, T: Variants<Tag>, Tag: Layout, Read, Build> Rule<Ctx, Src, D>
    for Via<strategy::Write, Derived<T, Tag, kind::Enum, Read, Build>, Dynamic<D>>
where
    Tag::Keys: Dispatch<WriteArms<Enum<T, Tag>>, T::Cases, T::Cases, Ctx, Src, D>,
{
    type Needs =
        <Tag::Keys as Dispatch<WriteArms<Enum<T, Tag>>, T::Cases, T::Cases, Ctx, Src, D>>::Needs;

    fn run<Errors: Report, Callees: Calls<Self::Needs>>(source: Src) -> Outcome<D, Errors> {
        if let Some(kept) = T::Other::kept(source.peek()) {
            return Outcome::Done(tags::bare(T::INFO, position(source.peek()), kept));
        }
        Errors::outcome(visit::<
            Enum<T, Tag>,
            WriteArms<Enum<T, Tag>>,
            T::Cases,
            Ctx,
            Src,
            D,
            Errors,
            Callees,
        >(source, 0))
    }
}
