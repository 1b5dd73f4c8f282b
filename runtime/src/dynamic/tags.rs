//! Where the name of a variant stands in a dynamic value.

use alloc::{string::String, vec::Vec};
use core::{convert::Infallible, iter::once};

use super::node::{Node, Sink, View};
use super::records::clashes::clash;
use super::records::filling::Filling;
use super::records::keys::Keys;
use super::records::slots::Supplied;
use super::strict::{self, Kind};
use super::write::tag;
use crate::dynamic::records::write::inherited;
use crate::engine::prelude::*;
use crate::names::info::Style;
use crate::names::lookup;

/// The keys of an object, its tag, and its content.
type Opened<N, Errors> = (Keys<Errors>, Option<N>, Supplied<N>);

/// Takes an object apart into its tag and its content, which have the keys of `envelope`.
pub(crate) fn open<R: Rules, N: Node, Errors: Report>(
    node: N,
    envelope: &'static Info,
    expected: TypeName,
) -> Outcome<Opened<N, Errors>, Errors> {
    attempt!(strict::demand::<R, _>(&node, &[Kind::Object], expected));
    if !matches!(node.view(), View::Object(..) | View::Keyed(_) | View::List(0)) {
        return Outcome::fail(|| node.view().unexpected(&expected));
    }
    let keys = Keys::new(envelope, false, R::IsLenient::VALUE, node.marks());
    let mut filling = Filling::<N, ((), ()), Errors>::new(keys);
    filling.add_found(node.entries(), |key| lookup::scan(envelope, key));
    let (tag, content) = filling.slots;
    Outcome::Done((filling.keys, tag.0.into_value(), content.0))
}

#[cold]
pub(crate) fn missing(variants: &Info) -> CastError {
    failure!(Missing, "is missing: expected {}", variants.accepted())
}

/// Writes the variant at `position`, which has no fields but for what `other` keeps as its `name`.
#[inline]
pub(crate) fn bare<D: Sink>(variants: &'static Info, position: usize, name: Atom<'_>) -> D {
    match (variants.envelope, variants.empties.iter().find(|&&(at, _)| at == position)) {
        (None, None) => D::atom(name),
        (Some(envelope), None) => D::object(once((envelope.texts[0].into(), D::atom(name)))),
        (_, Some(&(_, style))) => {
            let content = if style == Style::Named {
                D::object(core::iter::empty())
            } else {
                D::list(Vec::new())
            };
            around::<D, Infallible>(variants, variants.texts[position], Outcome::Done(content))
                .into_value()
        }
    }
}

/// Writes the variant called `name`, whose fields have been written as `content`.
#[inline]
pub(crate) fn around<D: Sink, Errors: Report>(
    variants: &'static Info,
    name: &'static str,
    content: Outcome<D, Errors>,
) -> Outcome<D, Errors> {
    let Some(envelope) = variants.envelope else { return tag(name, content) };
    let content = attempt!(content.amend(|error| error.inside(Segment::Field(name))));
    let (key, tag) = (envelope.texts[0], D::atom(Atom::Text(name)));
    if Errors::FALLIBLE
        && envelope.is_flattened(1)
        && content.part(key).is_some_and(|field| *field != tag)
    {
        return Outcome::fail(|| clash(key).inside(Segment::Field(name)));
    }
    let tag = once((String::from(key), tag));
    Outcome::Done(match envelope.is_flattened(1) {
        true => D::object(tag.chain(inherited(envelope, content, &Info::REST))),
        false => D::object(tag.chain(once((envelope.texts[1].into(), content)))),
    })
}
