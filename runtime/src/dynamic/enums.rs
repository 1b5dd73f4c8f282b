//! Enums from dynamic values, in each of serde's layouts.

use super::form::Payload;
use super::habits::guessed;
use super::instances::reclaim;
use super::marks::Fit;
use super::node::{Admitted, Name, Node, View};
use super::read::{code, tagged};
use super::records::clashes::count;
use super::strict::{is_strict, may_be_strict};
use super::tags;
use super::typed::{self};
use super::written;
use crate::convert::derived::fields::Layout;
use crate::convert::derived::hooks::Hooks;
use crate::convert::derived::shape::{Derived, Gate, Linked, kind};
use crate::convert::enums::fieldless::{Fieldless, find_by, no_such_name, unknown_name};
use crate::convert::enums::matching::{Arm, Dispatch, Variant, VariantContext};
use crate::convert::enums::variants::{Enumerated, Fallback, Numbered, Other, Variants, position};
use crate::dynamic::records::groups::ReadsParts;
use crate::dynamic::records::read::ReadFields;
use crate::dynamic::records::slots::Supplied;
use crate::engine::prelude::*;
use crate::names::info::Described;
use crate::names::lookup;
use crate::number::{Num, Number, Policy};
use alloc::{borrow::Cow, vec::Vec};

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
        if <Other<Self> as Fallback<_>>::Exists::VALUE {
            attempt!(code::<N, T, Errors>(number));
        }
        kept::<Self, Errors>(View::Atom(Atom::Number(number)))
    }

    fn from_name<R: Rules, Errors: Report>(text: &str) -> Outcome<T, Errors> {
        let position = find_by::<Self, R>(text);
        if let Some(unit) = position.and_then(T::unit) {
            return Outcome::Done(unit);
        }
        match position {
            Some(position) if T::INFO.other != Some(position) => Outcome::fail(|| {
                failure!(
                    WrongType,
                    "{0} is a variant with fields: expected an object, {{{0}: ...}}",
                    Atom::Text(text)
                )
            }),
            _ => unknown_name::<Self, R, Errors>(text),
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
        // The text of a guessed number may have been the name of another variant, or is to be kept.
        View::Atom(Atom::Number(number))
            if const {
                <Other<Own> as Fallback<_>>::KeepsText::VALUE || Own::INFO.has_numeric_name()
            } && N::habits().guesses
                && (<Other<Own> as Fallback<_>>::KeepsText::VALUE
                    || matches!(number, Num::Double(_))
                        && number_as_name::<Own>(number).is_some()) =>
        {
            Outcome::fail(|| guessed(view, &"a name"))
        }
        View::Atom(Atom::Number(number)) => match number_as_name::<Own>(number) {
            Some(name) => Own::from_name::<R, Errors>(name),
            None => Own::from_code::<N, Errors>(number),
        },
        other => Outcome::fail(|| other.unexpected(&TypeName::of::<Own::Type>())),
    }
}

/// The name of a variant that is the text of `number`, as `"1"` is, unless the number is a written discriminant.
#[inline]
fn number_as_name<Own: Enumerated>(number: Num<'_>) -> Option<&'static str> {
    fn find(info: &Info, number: Num<'_>) -> Option<&'static str> {
        let is_discriminant = info.has_discriminants
            && i128::from_num(number, Policy::EXACT)
                .is_ok_and(|bits| info.numbered(bits).is_some());
        let number = written::whole(number).ok().filter(|_| !is_discriminant)?;
        let position = lookup::scan(info, &number.to_text())?;
        (info.other != Some(position)).then(|| info.texts[position])
    }
    if const { Own::INFO.has_numeric_name() } { find(Own::INFO, number) } else { None }
}

/// Fails if `node`, which is or has the name of a variant, is read strictly, and that would change it.
fn check_name<Own: Enumerated, R: Rules, Errors: Report>(
    node: &impl Node,
    name: View<'_>,
) -> Outcome<(), Errors> {
    if !is_strict::<R>(node) {
        return Outcome::Done(());
    }
    // An `other` variant that keeps nothing is the type's own rule, but does not hold the value for a union.
    let may_forget = node.marks().fit == Fit::Any && !<Other<Own> as Fallback<_>>::HasField::VALUE;
    match name {
        // `Strict` trims no name, but a union tries its members under `Exact`.
        View::Atom(Atom::Text(text))
            if node.marks().fit == Fit::Any || lookup::scan(Own::INFO, text).is_some() =>
        {
            Outcome::Done(())
        }
        View::Atom(Atom::Text(text)) => {
            match text.trim() == text && <Other<Own> as Fallback<_>>::KeepsText::VALUE {
                true => Outcome::Done(()),
                false => Outcome::fail(|| no_such_name(text, "variant", Own::INFO)),
            }
        }
        View::Atom(Atom::Number(number)) => {
            let is_known = i128::from_num(number, Policy::EXACT)
                .is_ok_and(|bits| Own::INFO.numbered(bits).is_some());
            let is_kept = <Other<Own> as Fallback<_>>::HasField::VALUE
                && !<Other<Own> as Fallback<_>>::KeepsText::VALUE;
            let is_refused_later = !<Other<Own> as Fallback<_>>::Exists::VALUE;
            match is_kept
                || Own::INFO.has_discriminants && (is_known || may_forget || is_refused_later)
            {
                true => Outcome::Done(()),
                false => Outcome::fail(|| name.unexpected(&TypeName::of::<Own::Type>())),
            }
        }
        _ => Outcome::Done(()),
    }
}

/// Reads the field of an `other` variant.
pub(crate) fn kept<Own: Enumerated, Errors: Report>(view: View<'_>) -> Outcome<Own::Type, Errors> {
    if let View::Atom(atom @ (Atom::Number(_) | Atom::Text(_))) = view
        && let Some(other) = Other::<Own>::keep(atom)
    {
        return Outcome::Done(other);
    }
    Outcome::fail(|| view.unexpected(&TypeName::of::<Own::Type>()))
}

/// The position of the variant with fields that the tag `name` stands for.
#[inline]
pub(crate) fn with_fields<Own: Enumerated, R: Rules>(name: &str) -> Option<usize> {
    let position = find_by::<Own, R>(name)?;
    (Own::INFO.other != Some(position) && Own::Type::unit(position).is_none()).then_some(position)
}

/// The position of the variant with fields that a `tag` of any kind names.
pub(crate) fn named_with_fields<Own: Enumerated, R: Rules>(tag: View<'_>) -> Option<usize> {
    match tag {
        View::Atom(Atom::Text(name)) => with_fields::<Own, R>(name),
        View::Atom(Atom::Number(number)) => with_fields::<Own, R>(number_as_name::<Own>(number)?),
        _ => None,
    }
}

fn is_empty<N: Node, Errors: Report>(content: &N) -> Outcome<(), Errors> {
    match content.view() {
        View::List(0) | View::Object(0, _) | View::Atom(Atom::Null | Atom::Undefined) => {
            Outcome::Done(())
        }
        other => Outcome::fail(|| other.unexpected(&"a variant with no fields")),
    }
}

/// The text of the variant that matches the one which `node` was made from.
#[inline]
fn matching_variant<Own: Enumerated, R: Rules, N: Node>(node: &N) -> Option<&'static str> {
    typed::read::text_for(Own::INFO, typed::read::origin::<R, N>(node)?.detail.variant?)
}

/// Reads a variant that is a scalar, or whose name is the one key of an object.
#[inline]
fn from_named<Own: FromScalar, R: Rules, N: Node, Errors: Report>(
    node: N,
    payload: impl FnOnce(usize, Supplied<N>) -> Outcome<Own::Type, Errors>,
) -> Outcome<Own::Type, Errors> {
    if let view @ View::Atom(_) = node.view() {
        if const { may_be_strict::<R, N>() } {
            attempt!(check_name::<Own, R, Errors>(&node, view));
        }
        return from_scalar::<Own, R, N, Errors>(view);
    }
    let matching = if const { typed::read::asks::<R, N>() } {
        matching_variant::<Own, R, N>(&node)
    } else {
        None
    };
    let (name, content) = attempt!(tagged(node, TypeName::of::<Own::Type>()));
    let name = if let Some(matching) = matching { Cow::Borrowed(matching) } else { name.text() };
    if const { may_be_strict::<R, N>() } {
        attempt!(check_name::<Own, R, Errors>(&content, View::Atom(Atom::Text(&name))));
    }
    let Some(position) = find_by::<Own, R>(&name) else {
        if const { N::IsMarked::VALUE } && content.marks().fit != Fit::Any {
            return Outcome::fail(|| no_such_name(&name, "variant", Own::INFO));
        }
        return unknown_name::<Own, R, Errors>(&name);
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
    let Some(tag) = tag else {
        return Outcome::fail(|| tags::missing(Own::INFO)).amend(in_slot(0));
    };
    if const { may_be_strict::<R, N>() } {
        attempt!(check_name::<Own, R, Errors>(&tag, tag.view()).amend(in_slot(0)));
    }
    if let Some(position) = named_with_fields::<Own, R>(tag.view()) {
        return payload(position, with_tag(Own::INFO, content, tag)).amend(in_slot(1));
    }
    let unit = attempt!(from_scalar::<Own, R, N, Errors>(tag.view()).amend(in_slot(0)));
    // What `other` stands for may have any content.
    let is_other = Own::INFO.other == Some(position(&unit));
    match content {
        Supplied::Present(content) if !is_other => {
            is_empty(&content).map(|()| unit).amend(in_slot(1))
        }
        Supplied::Present(_) | Supplied::Group(_) if tag.marks().fit == Fit::Whole => {
            Outcome::fail(|| View::Object(1, false).unexpected(&"a variant with no fields"))
        }
        _ => Outcome::Done(unit),
    }
}

/// The `content` of a variant. Where the tag stands among the fields, it is the last of them.
fn with_tag<N: Node>(variants: &Info, content: Supplied<N>, tag: N) -> Supplied<N> {
    let (Some(key), Supplied::Absent | Supplied::Group(_)) = (variants.inner_tag(), &content)
    else {
        return content;
    };
    let mut entries = content.into_keys().unwrap_or_default();
    entries.push((Name::Fixed(key), tag));
    Supplied::Group(entries)
}

/// Whether a variant, whose fields have these `keys`, has a field that is named as the tag beside them.
pub(crate) const fn takes_tag(variants: &Info, keys: &Info) -> bool {
    matches!(variants.inner_tag(), Some(tag) if count(keys, tag) > 0)
}

/// Reads the enum with the shape `Own`, with `payload` for a variant that has fields.
#[inline]
pub(crate) fn read_enum<Own: FromScalar, R: Rules, N: Node, Errors: Report>(
    node: N,
    payload: impl FnOnce(usize, Supplied<N>) -> Outcome<Own::Type, Errors>,
) -> Outcome<Own::Type, Errors> {
    if const { typed::read::asks::<R, N>() }
        && let Some(unit) = matching_variant::<Own, R, N>(&node)
            .and_then(find_by::<Own, R>)
            .and_then(Own::Type::unit)
    {
        return Outcome::Done(unit);
    }
    (const {
        match Own::INFO.envelope {
            Some(_) => from_envelope::<Own, R, N, Errors>,
            None => from_named::<Own, R, N, Errors>,
        }
    })(node, payload)
}

rule! {
    impl[
        Ctx: Context, N: Node, O, T: Numbered<Tag> + Linked<Tag>, Tag: Layout, Read: Gate,
        Build: Gate,
    ] Rule<Ctx, N, T>
        for Via<strategy::Read, Admitted<N, O>, Derived<T, Tag, kind::Fieldless, Read, Build>>
    where [No: Permitted<Ctx, N, T>] {
        #[inline]
        fn run(node) {
            reclaim::<T, Ctx::Rules, N, Errors>(node, T::add_hooks(Hooks::NONE))
                .unwrap_or_else(|node| {
                    read_enum::<Derived<T, Tag, kind::Fieldless>, Ctx::Rules, N, Errors>(
                        node,
                        |_, _| proved(),
                    )
                })
                .hidden::<Derived<T, Tag, kind::Fieldless, Read, Build>>()
        }
    }
}

/// The [`Arm`]s that read the fields of the variants of the enum with the shape `Own`.
pub struct ReadArms<Own>(PhantomOf<Own>);

impl<
    DstShape: Described,
    Name,
    Own: Variant<DstShape, Payload: Payload>,
    Ctx: Context,
    N: Node,
    Dst,
> Arm<Name, Own, Own, Ctx, Supplied<N>, Dst> for ReadArms<DstShape>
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
            Supplied::Group(mut entries) => {
                if const { !takes_tag(DstShape::INFO, Own::Payload::KEYS) } {
                    entries.pop();
                }
                grouped(entries)
            }
            Supplied::Absent => grouped(Vec::new()),
        })
    }
}

pub(super) type Enum<T, Tag> = Derived<T, Tag, kind::Enum>;

impl<Ctx: Context, N: Node, O, T: Variants<Tag> + Linked<Tag>, Tag: Layout, Read: Gate, Build: Gate>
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
        reclaim::<T, Ctx::Rules, N, Errors>(node, T::add_hooks(Hooks::NONE))
            .unwrap_or_else(|node| {
                read_enum::<Enum<T, Tag>, Ctx::Rules, N, Errors>(node, |position, content| {
                    Errors::outcome(Tag::Keys::dispatch::<Errors, Callees>(
                        T::INFO.paths[position],
                        content,
                    ))
                })
            })
            .hidden::<Derived<T, Tag, kind::Enum, Read, Build>>()
    }
}
