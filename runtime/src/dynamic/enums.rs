//! Enums, from and to dynamic values, in serde's externally tagged form.

use super::instances::reclaim;
use super::node::{Admitted, Dynamic, Node, Sink, View};
use super::read::{code, is_nothing, tagged};
use super::records::{ReadFields, WriteFields};
use super::write::tag;
use crate::convert::derived::{Derived, Gate, Linked, kind};
use crate::convert::enums::{
    Arm, Dispatch, Dispatcher, Enumerated, InVariant, Other, Variant, Variants, visit,
};
use crate::convert::fieldless::{
    Fallback, Fieldless, Numbered, atom_of, find_trimmed, unknown_name,
};
use crate::convert::fields::Layout;
use crate::convert::hooks::Hooks;
use crate::engine::context::Failing;
use crate::engine::prelude::*;
use crate::error::Segment;
use crate::scalar::Atom;

/// Reads the object form of a variant of `G`, with `payload` for one that has fields.
fn from_tagged<G: Enumerated, N: Node, E: Report>(
    node: N,
    payload: impl FnOnce(usize, N) -> Outcome<G::Type, E>,
) -> Outcome<G::Type, E> {
    let (name, inner) = attempt!(tagged(node, TypeName::of::<G::Type>()));
    let name = name.text();
    let Some(position) = find_trimmed::<G>(&name) else { return unknown_name::<G, E>(&name) };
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
fn kept<G: Enumerated, E: Report>(view: View<'_>) -> Outcome<G::Type, E> {
    match view {
        View::Atom(atom @ (Atom::Number(_) | Atom::Text(_)))
            if let Some(other) = Other::<G>::keep(atom) =>
        {
            Outcome::Done(other)
        }
        _ => Outcome::fail(|| view.unexpected(&TypeName::of::<G::Type>())),
    }
}

impl<C: Context, N: Node, O, T: Numbered<Tag> + Linked<Tag>, Tag: Layout, Read: Gate, Build: Gate>
    Rule<C, N, T>
    for Via<strategy::Read, Admitted<N, O>, Derived<T, Tag, kind::Fieldless, Read, Build>>
where
    No: Permitted<C, N, T>,
{
    type Needs = ();

    #[inline]
    fn run<E: Report, K: Calls<Self::Needs>>(node: N) -> Outcome<T, E> {
        type G<T, Tag> = Derived<T, Tag, kind::Fieldless>;
        match node.view() {
            View::Atom(Atom::Text(text)) => G::<T, Tag>::from_text(text),
            View::Atom(Atom::Number(number)) => {
                G::<T, Tag>::from_number(attempt!(code::<N, T, E>(number)))
            }
            _ => reclaim(node, T::add_hooks(Hooks::NONE)).unwrap_or_else(|node| {
                from_tagged::<G<T, Tag>, N, E>(node, |_, inner| kept::<G<T, Tag>, E>(inner.view()))
            }),
        }
    }
}

/// The [`Arm`]s that read the fields of the variants of `G`.
pub struct Reads<G>(Names<G>);

impl<G, Name, Own: Variant<G>, C: Context, N, T> Arm<Name, Own, Own, C, N, T> for Reads<G>
where
    ReadFields<Own::Payload>: Rule<InVariant<C, Name, T>, N, T>,
{
    type Needs = <ReadFields<Own::Payload> as Rule<InVariant<C, Name, T>, N, T>>::Needs;

    #[inline]
    fn arm<E: Report, K: Calls<Self::Needs>>(node: N) -> E::Result<T> {
        ReadFields::<Own::Payload>::finish::<E, K>(node)
    }
}

type Enum<T, Tag> = Derived<T, Tag, kind::Enum>;

impl<C: Context, N: Node, O, T: Variants<Tag> + Linked<Tag>, Tag: Layout, Read, Build> Rule<C, N, T>
    for Via<strategy::Read, Admitted<N, O>, Derived<T, Tag, kind::Enum, Read, Build>>
where
    No: Permitted<C, N, T>,
    Tag::Keys: Dispatch<Reads<Enum<T, Tag>>, T::Cases, T::Cases, Failing<C>, N, T>,
{
    type Needs =
        <Tag::Keys as Dispatch<Reads<Enum<T, Tag>>, T::Cases, T::Cases, Failing<C>, N, T>>::Needs;

    fn run<E: Report, K: Calls<Self::Needs>>(node: N) -> Outcome<T, E> {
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
                _ => unknown_name::<Enum<T, Tag>, E>(text),
            },
            view @ View::Atom(_) => kept::<Enum<T, Tag>, E>(view),
            _ => reclaim(node, T::add_hooks(Hooks::NONE)).unwrap_or_else(|node| {
                from_tagged::<Enum<T, Tag>, N, E>(node, |position, inner| {
                    E::outcome(Tag::Keys::dispatch::<E, K>(T::INFO.paths[position], inner))
                })
            }),
        }
    }
}

impl<C, S: Access<T>, D: Sink, T: Variants<Tag>, Tag, Read, Build> Rule<C, S, D>
    for Via<strategy::Write, Derived<T, Tag, kind::Fieldless, Read, Build>, Dynamic<D>>
{
    type Needs = ();

    #[inline]
    fn run<E: Report, K: Calls<Self::Needs>>(source: S) -> Outcome<D, E> {
        Outcome::Done(D::atom(atom_of(source.peek())))
    }
}

/// The [`Arm`]s that write the variants of `F`.
pub struct Writes<F>(Names<F>);

impl<F: Enumerated, Name, Own: Variant<F>, C: Context, S, D: Sink> Arm<Name, Own, Own, C, S, D>
    for Writes<F>
where
    WriteFields<Own::Payload>: Rule<InVariant<C, Name, F::Type>, S, D>,
{
    type Needs = <WriteFields<Own::Payload> as Rule<InVariant<C, Name, F::Type>, S, D>>::Needs;

    #[inline]
    fn arm<E: Report, K: Calls<Self::Needs>>(source: S) -> E::Result<D> {
        let name = F::INFO.texts[Own::POSITION];
        if const { Own::IsUnit::VALUE } {
            return E::ok(D::atom(Atom::Text(name)));
        }
        E::result(tag(name, WriteFields::<Own::Payload>::run::<E, K>(source)))
    }
}

impl<C, S: Access<T>, D: Sink, T: Variants<Tag>, Tag: Layout, Read, Build> Rule<C, S, D>
    for Via<strategy::Write, Derived<T, Tag, kind::Enum, Read, Build>, Dynamic<D>>
where
    Tag::Keys: Dispatch<Writes<Enum<T, Tag>>, T::Cases, T::Cases, C, S, D>,
{
    type Needs = <Tag::Keys as Dispatch<Writes<Enum<T, Tag>>, T::Cases, T::Cases, C, S, D>>::Needs;

    fn run<E: Report, K: Calls<Self::Needs>>(source: S) -> Outcome<D, E> {
        if let Some(kept) = T::Other::kept(source.peek()) {
            return Outcome::Done(D::atom(kept));
        }
        E::outcome(visit::<
            Enum<T, Tag>,
            S,
            Dispatcher<Enum<T, Tag>, Writes<Enum<T, Tag>>, T::Cases, C, D, E, K>,
        >(source))
    }
}
