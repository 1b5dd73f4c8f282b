//! Enums, from and to dynamic values, in serde's externally tagged form.

use super::instances::reclaim;
use super::node::{Admitted, Dynamic, Node, Sink, View};
use super::read::{code, is_nothing, tagged};
use super::records::{ReadFields, WriteFields};
use super::write::tag;
use crate::convert::derived::fields::Layout;
use crate::convert::derived::hooks::Hooks;
use crate::convert::derived::shape::{Derived, Gate, Linked, kind};
use crate::convert::enums::fieldless::{Fieldless, atom_of, find_trimmed, unknown_name};
use crate::convert::enums::matching::{Arm, Dispatch, Dispatcher, Variant, VariantContext, visit};
use crate::convert::enums::variants::{Enumerated, Fallback, Numbered, Other, Variants};
use crate::engine::context::Failing;
use crate::engine::prelude::*;
use crate::error::Segment;
use crate::scalar::Atom;

/// Reads the object form of a variant of `G`, with `payload` for one that has fields.
fn from_tagged<G: Enumerated, N: Node, Errors: Report>(
    node: N,
    payload: impl FnOnce(usize, N) -> Outcome<G::Type, Errors>,
) -> Outcome<G::Type, Errors> {
    let (name, inner) = attempt!(tagged(node, TypeName::of::<G::Type>()));
    let name = name.text();
    let Some(position) = find_trimmed::<G>(&name) else { return unknown_name::<G, Errors>(&name) };
    let variant = match G::Type::unit(position) {
        Some(unit)
            if is_nothing(&inner) || matches!(inner.view(), View::List(0) | View::Object(0, _)) =>
        {
            Outcome::Done(unit)
        }
        Some(_) => Outcome::fail(|| inner.view().unexpected(&"a variant with no fields")),
        None => payload(position, inner),
    };
    variant.amend(|error| error.inside(Segment::Property(&name)))
}

/// Reads the field of an `other` variant.
fn kept<G: Enumerated, Errors: Report>(view: View<'_>) -> Outcome<G::Type, Errors> {
    match view {
        View::Atom(atom @ (Atom::Number(_) | Atom::Text(_)))
            if let Some(other) = Other::<G>::keep(atom) =>
        {
            Outcome::Done(other)
        }
        _ => Outcome::fail(|| view.unexpected(&TypeName::of::<G::Type>())),
    }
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
        type DstShape<T, Tag> = Derived<T, Tag, kind::Fieldless>;
        match node.view() {
            View::Atom(Atom::Text(text)) => DstShape::<T, Tag>::from_text(text),
            View::Atom(Atom::Number(number)) => {
                DstShape::<T, Tag>::from_number(attempt!(code::<N, T, Errors>(number)))
            }
            _ => reclaim(node, T::add_hooks(Hooks::NONE)).unwrap_or_else(|node| {
                from_tagged::<DstShape<T, Tag>, N, Errors>(node, |_, inner| {
                    kept::<DstShape<T, Tag>, Errors>(inner.view())
                })
            }),
        }
    }
}

/// The [`Arm`]s that read the fields of the variants of `G`.
pub struct ReadArms<G>(Names<G>);

impl<DstShape, Name, Own: Variant<DstShape>, Ctx: Context, N, Dst> Arm<Name, Own, Own, Ctx, N, Dst>
    for ReadArms<DstShape>
where
    ReadFields<Own::Payload>: Rule<VariantContext<Ctx, Name, Dst>, N, Dst>,
{
    type Needs = <ReadFields<Own::Payload> as Rule<VariantContext<Ctx, Name, Dst>, N, Dst>>::Needs;

    #[inline]
    fn arm<Errors: Report, Callees: Calls<Self::Needs>>(node: N) -> Errors::Result<Dst> {
        ReadFields::<Own::Payload>::finish::<Errors, Callees>(node)
    }
}

type Enum<T, Tag> = Derived<T, Tag, kind::Enum>;

impl<Ctx: Context, N: Node, O, T: Variants<Tag> + Linked<Tag>, Tag: Layout, Read, Build>
    Rule<Ctx, N, T>
    for Via<strategy::Read, Admitted<N, O>, Derived<T, Tag, kind::Enum, Read, Build>>
where
    No: Permitted<Ctx, N, T>,
    Tag::Keys: Dispatch<ReadArms<Enum<T, Tag>>, T::Cases, T::Cases, Failing<Ctx>, N, T>,
{
    type Needs = <Tag::Keys as Dispatch<
        ReadArms<Enum<T, Tag>>,
        T::Cases,
        T::Cases,
        Failing<Ctx>,
        N,
        T,
    >>::Needs;

    fn run<Errors: Report, Callees: Calls<Self::Needs>>(node: N) -> Outcome<T, Errors> {
        match node.view() {
            View::Atom(Atom::Text(text)) => match find_trimmed::<Enum<T, Tag>>(text) {
                Some(position) if let Some(unit) = T::unit(position) => Outcome::Done(unit),
                Some(position) if T::INFO.other != Some(position) => Outcome::fail(|| {
                    let message = format_args!(
                        "{0} is a variant with fields: expected an object, {{{0}: ...}}",
                        Atom::Text(text)
                    );
                    CastError::new(FailureKind::WrongType, message)
                }),
                _ => unknown_name::<Enum<T, Tag>, Errors>(text),
            },
            view @ View::Atom(_) => kept::<Enum<T, Tag>, Errors>(view),
            _ => reclaim(node, T::add_hooks(Hooks::NONE)).unwrap_or_else(|node| {
                from_tagged::<Enum<T, Tag>, N, Errors>(node, |position, inner| {
                    Errors::outcome(Tag::Keys::dispatch::<Errors, Callees>(
                        T::INFO.paths[position],
                        inner,
                    ))
                })
            }),
        }
    }
}

impl<Ctx, Src: Access<T>, D: Sink, T: Variants<Tag>, Tag, Read, Build> Rule<Ctx, Src, D>
    for Via<strategy::Write, Derived<T, Tag, kind::Fieldless, Read, Build>, Dynamic<D>>
{
    type Needs = ();

    #[inline]
    fn run<Errors: Report, Callees: Calls<Self::Needs>>(source: Src) -> Outcome<D, Errors> {
        Outcome::Done(D::atom(atom_of(source.peek())))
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
            return Errors::ok(D::atom(Atom::Text(name)));
        }
        Errors::result(tag(name, WriteFields::<Own::Payload>::run::<Errors, Callees>(source)))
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
            return Outcome::Done(D::atom(kept));
        }
        Errors::outcome(visit::<
            Enum<T, Tag>,
            Src,
            Dispatcher<Enum<T, Tag>, WriteArms<Enum<T, Tag>>, T::Cases, Ctx, D, Errors, Callees>,
        >(source))
    }
}
