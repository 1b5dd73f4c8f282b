//! A merge patch of an enum or of a union, which goes into the variant that is there unless it names another.

use alloc::vec::Vec;

use super::records::apply;
use crate::convert::derived::fields::{Fields, Layout, Optioned, Target};
use crate::convert::derived::shape::{Derived, Gate, Same, kind};
use crate::convert::enums::fieldless::find_by;
use crate::convert::enums::matching::{Unit, WithFields};
use crate::convert::enums::variants::{Variants, position};
use crate::convert::unions::{Holding, Member, Members};
use crate::dynamic::enums::named_with_fields;
use crate::dynamic::form::{Form, HasForm, Payload};
use crate::dynamic::marks::Marks;
use crate::dynamic::node::{Admitted, Node, has_keys};
use crate::dynamic::records::filling::{Entries, Filling};
use crate::dynamic::records::keys::{Keys, unnamed};
use crate::dynamic::records::read::{Reading, keys_of};
use crate::dynamic::records::slots::Supplied;
use crate::dynamic::tags;
use crate::engine::prelude::*;
use crate::engine::row::Pattern;
use crate::error::{Segment, proved};
use crate::names::info::{Info, Style};
use crate::patch::choice::HasPatcher;
use crate::patch::patcher::{EitherUndo, Patcher, unless_refused};
use crate::patch::structs::Fieldwise;

/// A trie of the variants of the enum `Dst`. Each method follows a `path` to one of them.
pub trait MergesInto<Ctx, N: Node, Dst> {
    /// As in [`Rule`].
    type Needs: Tree;
    /// As in [`Patcher`].
    type Undo;

    /// The names of the fields of the variant and the keys that it writes, if it can be patched in place.
    fn names(_path: u64) -> Option<[&'static Info; 2]> {
        None
    }

    /// Patches the fields of the variant, which is the one that `target` is.
    fn patch<Errors: Report, Callees: Calls<Self::Needs>>(
        _path: u64,
        _target: &mut Dst,
        _content: Supplied<N>,
    ) -> Outcome<Self::Undo, Errors> {
        proved()
    }

    /// As in [`Patcher`].
    fn undo(_: &mut Dst, _: Self::Undo) {}
}

/// A variant with this tag, which `HasPlaces` or not.
pub struct InPlace<Tag, HasPlaces>(Names<(Tag, HasPlaces)>);

macro_rules! never {
    ($([$($generics:tt)*] $variant:ty;)*) => {$(
        impl<Ctx, N: Node, Dst, $($generics)*> MergesInto<Ctx, N, Dst> for $variant {
            type Needs = ();
            type Undo = ();
        }
    )*};
}

never! {
    [] ();
    [Position] Unit<Position>;
    [Tag] InPlace<Tag, No>;
}

type Own<Dst, Tag> = Derived<Dst, Tag, kind::Record>;

impl<Ctx: Context, N: Node, Dst, Tag, Record, Inner> MergesInto<Ctx, N, Dst> for InPlace<Tag, Yes>
where
    Own<Dst, Tag>: Same<As = Record>,
    Record: Target<Type = Dst, Shapes: Pattern> + Payload,
    Fieldwise<Record>: Same<As = Inner>,
    Inner: Patcher<Reading<Ctx, N::Plain, Dst>, Entries<N, Record::Shapes>, Dst>,
{
    type Needs = Inner::Needs;
    type Undo = Inner::Undo;

    fn names(_: u64) -> Option<[&'static Info; 2]> {
        Some([Record::INFO, Record::KEYS])
    }

    fn patch<Errors: Report, Callees: Calls<Self::Needs>>(
        _: u64,
        target: &mut Dst,
        content: Supplied<N>,
    ) -> Outcome<Self::Undo, Errors> {
        let mut filling =
            Filling::<N, Record::Shapes, Errors>::new(keys_of::<Ctx, Record, Errors>(Marks::PATCH));
        match content {
            Supplied::Absent => {}
            Supplied::Present(_) if Record::INFO.style == Style::Newtype => {
                *filling.slot(0) = content
            }
            Supplied::Present(node) => filling.add_all::<Record>(node.entries()),
            Supplied::Group(entries) => filling.add_all::<Record>(entries.into_iter()),
        }
        apply::<Inner, _, N, _, Dst, Errors, Callees>(target, filling)
    }

    fn undo(target: &mut Dst, undo: Self::Undo) {
        Inner::undo(target, undo);
    }
}

impl<Ctx, N: Node, Dst: Fields<Tag>, Position, Tag, Arranged, Inner> MergesInto<Ctx, N, Dst>
    for WithFields<Position, Tag, Arranged>
where
    InPlace<Tag, <Dst::Options as Optioned>::HasPlaces>: Same<As = Inner>,
    Inner: MergesInto<Ctx, N, Dst>,
{
    type Needs = Inner::Needs;
    type Undo = Inner::Undo;

    fn names(path: u64) -> Option<[&'static Info; 2]> {
        Inner::names(path)
    }

    fn patch<Errors: Report, Callees: Calls<Self::Needs>>(
        path: u64,
        target: &mut Dst,
        content: Supplied<N>,
    ) -> Outcome<Self::Undo, Errors> {
        Inner::patch::<Errors, Callees>(path, target, content)
    }

    fn undo(target: &mut Dst, undo: Self::Undo) {
        Inner::undo(target, undo);
    }
}

impl<Ctx, N: Node, Dst, A, B, C, D> MergesInto<Ctx, N, Dst> for (A, B, C, D)
where
    A: MergesInto<Ctx, N, Dst>,
    B: MergesInto<Ctx, N, Dst>,
    C: MergesInto<Ctx, N, Dst>,
    D: MergesInto<Ctx, N, Dst>,
{
    type Needs = (A::Needs, B::Needs, C::Needs, D::Needs);
    type Undo = EitherUndo<EitherUndo<A::Undo, B::Undo>, EitherUndo<C::Undo, D::Undo>>;

    fn names(path: u64) -> Option<[&'static Info; 2]> {
        [A::names, B::names, C::names, D::names][(path % 4) as usize](path / 4)
    }

    fn patch<Errors: Report, Callees: Calls<Self::Needs>>(
        path: u64,
        target: &mut Dst,
        content: Supplied<N>,
    ) -> Outcome<Self::Undo, Errors> {
        use EitherUndo::{First, Second};
        match path % 4 {
            0 => A::patch::<Errors, part!(Callees, A)>(path / 4, target, content)
                .map(|undo| First(First(undo))),
            1 => B::patch::<Errors, part!(Callees, B)>(path / 4, target, content)
                .map(|undo| First(Second(undo))),
            2 => C::patch::<Errors, part!(Callees, C)>(path / 4, target, content)
                .map(|undo| Second(First(undo))),
            _ => D::patch::<Errors, part!(Callees, D)>(path / 4, target, content)
                .map(|undo| Second(Second(undo))),
        }
    }

    fn undo(target: &mut Dst, undo: Self::Undo) {
        use EitherUndo::{First, Second};
        match undo {
            First(First(undo)) => A::undo(target, undo),
            First(Second(undo)) => B::undo(target, undo),
            Second(First(undo)) => C::undo(target, undo),
            Second(Second(undo)) => D::undo(target, undo),
        }
    }
}

/// What a patch with keys says about an enum.
struct Opened<N: Node, Errors> {
    /// The position of the variant that it names, or of the present one if it has no tag.
    variant: Option<usize>,
    content: Supplied<N>,
    /// The keys of the tag and of the content, unless the name of the variant is the key.
    envelope: Option<Keys<Errors>>,
}

fn open<Ctx: Context, Dst: Variants<Tag>, Tag: Layout, N: Node, Errors: Report>(
    node: N,
    present: usize,
) -> Option<Opened<N, Errors>> {
    type Enum<Dst, Tag> = Derived<Dst, Tag, kind::Enum>;
    let Some(envelope) = Dst::INFO.envelope else {
        let [(name, content)] = <[_; 1]>::try_from(node.entries().collect::<Vec<_>>()).ok()?;
        let variant = find_by::<Enum<Dst, Tag>, Ctx::Rules>(&name.text());
        return Some(Opened { variant, content: Supplied::Present(content), envelope: None });
    };
    let (keys, tag, content) =
        tags::open::<Ctx::Rules, N, Errors>(node, envelope, TypeName::of::<Dst>()).ok()?;
    let variant = tag
        .map_or(Some(present), |tag| named_with_fields::<Enum<Dst, Tag>, Ctx::Rules>(tag.view()));
    Some(Opened { variant, content, envelope: Some(keys) })
}

/// A key that two variants share, and that the `content` for the new one does not name. RFC 7396 would keep its value.
fn lost_key<N: Node>(old: &Info, new: &Info, content: &Supplied<N>) -> Option<&'static str> {
    let is_named = |key: &str| match content {
        Supplied::Absent => false,
        Supplied::Present(node) => !has_keys(node) || node.any_key(|given| given == key),
        Supplied::Group(entries) => entries.iter().any(|(given, _)| given.text() == key),
    };
    let own =
        old.texts.iter().copied().find(|key| !key.is_empty() && new.takes(key) && !is_named(key));
    own.or_else(|| old.flattened.iter().find_map(|(_, inner)| lost_key(inner, new, content)))
}

impl<Ctx: Context, N: Node, Sort, Dst: Variants<Tag>, Tag: Layout, Read: Gate, Whole>
    Patcher<Ctx, N, Dst>
    for Via<strategy::MergeVariant, Admitted<N, Sort>, Derived<Dst, Tag, kind::Enum, Read>>
where
    Dst::Cases: MergesInto<Ctx, N, Dst>,
    Via<strategy::ReplaceUnlessNull, Admitted<N, Sort>, Derived<Dst, Tag, kind::Enum, Read>>:
        Same<As = Whole>,
    Whole: Patcher<Ctx, N, Dst>,
{
    type Needs = Both<<Dst::Cases as MergesInto<Ctx, N, Dst>>::Needs, Whole::Needs>;
    type Undo = EitherUndo<<Dst::Cases as MergesInto<Ctx, N, Dst>>::Undo, Whole::Undo>;

    fn patch<Errors: Report, Callees: Calls<Self::Needs>>(
        target: &mut Dst,
        node: N,
    ) -> Outcome<Self::Undo, Errors> {
        let (present, info) = (position(target), Dst::INFO);
        let names = |variant: usize| {
            Dst::Cases::names(info.paths[variant]).filter(|_| info.other != Some(variant))
        };
        if let Some([fields, keys]) = names(present)
            && has_keys(&node)
            && let Some(Opened { variant: Some(variant), content, envelope }) =
                open::<Ctx, Dst, Tag, N, Errors>(node.clone(), present)
        {
            let is_list = matches!(&content, Supplied::Present(node) if fields.style != Style::Newtype && !has_keys(node));
            if variant == present && !is_list {
                let patched = Dst::Cases::patch::<Errors, part!(Callees, A)>(
                    info.paths[present],
                    target,
                    content,
                );
                let patched = match (patched, envelope) {
                    (patched, None) => {
                        patched.amend(|error| error.inside(Segment::Property(info.texts[present])))
                    }
                    (Outcome::Done(undo), Some(envelope)) => unless_refused(
                        Outcome::Done(undo),
                        envelope.finish(Outcome::Done(()), false),
                        |undo| Dst::Cases::undo(target, undo),
                    ),
                    (failed, Some(envelope)) => {
                        envelope.finish(failed.amend(|error| error.in_slot(1)), false)
                    }
                };
                return patched.map(EitherUndo::First);
            }
            if let (Some(envelope), Some([_, new])) = (envelope, names(variant))
                && let Some(key) = lost_key(keys, new, &content)
            {
                return envelope.finish(Outcome::fail(|| unnamed(key).in_slot(1)), false);
            }
        }
        Whole::patch::<Errors, part!(Callees, B)>(target, node).map(EitherUndo::Second)
    }

    fn undo(target: &mut Dst, undo: Self::Undo) {
        match undo {
            EitherUndo::First(undo) => Dst::Cases::undo(target, undo),
            EitherUndo::Second(undo) => Whole::undo(target, undo),
        }
    }
}

/// A list of the members of the union `Dst`.
pub trait MergesMember<Ctx, N, Dst, Tag> {
    /// As in [`Rule`].
    type Needs: Tree;
    /// As in [`Patcher`].
    type Undo;

    /// Patches the member that `target` holds, if that may be written as an object.
    fn patch<Errors: Report, Callees: Calls<Self::Needs>>(
        _: &mut Dst,
        _: &N,
    ) -> Option<Outcome<Self::Undo, Errors>> {
        None
    }

    /// As in [`Patcher`].
    fn undo(_: &mut Dst, _: Self::Undo) {}
}

impl<Ctx, N, Dst, Tag> MergesMember<Ctx, N, Dst, Tag> for () {
    type Needs = ();
    type Undo = ();
}

impl<Ctx, N: Node, Dst: Member<Tag, Held>, Tag, Held, Own: HasForm, Rest, Inner>
    MergesMember<Ctx, N, Dst, Tag> for (Holding<Held, Own>, Rest)
where
    Admitted<N>: HasPatcher<Own, Patcher = Inner>,
    Inner: Patcher<Ctx, N, Held>,
    Rest: MergesMember<Ctx, N, Dst, Tag>,
{
    type Needs = Both<Inner::Needs, Rest::Needs>;
    type Undo = EitherUndo<Inner::Undo, Rest::Undo>;

    fn patch<Errors: Report, Callees: Calls<Self::Needs>>(
        target: &mut Dst,
        node: &N,
    ) -> Option<Outcome<Self::Undo, Errors>> {
        match target.peek_mut() {
            Some(_) if !matches!(Own::FORM, Form::Object | Form::Mixed) => None,
            Some(member) => Some(
                Inner::patch::<Errors, part!(Callees, A)>(member, node.clone())
                    .map(EitherUndo::First),
            ),
            None => Some(
                Rest::patch::<Errors, part!(Callees, B)>(target, node)?.map(EitherUndo::Second),
            ),
        }
    }

    fn undo(target: &mut Dst, undo: Self::Undo) {
        match undo {
            EitherUndo::First(undo) => {
                Inner::undo(target.peek_mut().unwrap_or_else(|| proved()), undo)
            }
            EitherUndo::Second(undo) => Rest::undo(target, undo),
        }
    }
}

/// A patch with keys that the member does not have may be for another member.
impl<Ctx: Context, N: Node, Sort, Dst: Members<Tag>, Tag, Read: Gate, Whole> Patcher<Ctx, N, Dst>
    for Via<strategy::MergeVariant, Admitted<N, Sort>, Derived<Dst, Tag, kind::Union, Read>>
where
    Dst::List: MergesMember<Ctx, N, Dst, Tag>,
    Via<strategy::ReplaceUnlessNull, Admitted<N, Sort>, Derived<Dst, Tag, kind::Union, Read>>:
        Same<As = Whole>,
    Whole: Patcher<Ctx, N, Dst>,
{
    type Needs = Both<<Dst::List as MergesMember<Ctx, N, Dst, Tag>>::Needs, Whole::Needs>;
    type Undo = EitherUndo<<Dst::List as MergesMember<Ctx, N, Dst, Tag>>::Undo, Whole::Undo>;

    fn patch<Errors: Report, Callees: Calls<Self::Needs>>(
        target: &mut Dst,
        node: N,
    ) -> Outcome<Self::Undo, Errors> {
        let merged =
            has_keys(&node).then(|| Dst::List::patch::<Errors, part!(Callees, A)>(target, &node));
        let refusal = match merged.flatten() {
            Some(Outcome::Done(undo)) => return Outcome::Done(EitherUndo::First(undo)),
            Some(Outcome::Failed(error)) => error.into_pending(),
            None => {
                return Whole::patch::<Errors, part!(Callees, B)>(target, node)
                    .map(EitherUndo::Second);
            }
        };
        let kinds = || refusal.iter().flat_map(CastError::failures).map(|failure| failure.kind());
        let is_for_another = kinds().any(|kind| {
            matches!(kind, FailureKind::Unused | FailureKind::WrongType | FailureKind::UnknownName)
        }) && kinds().all(|kind| kind != FailureKind::NoPatch);
        if is_for_another
            && let Outcome::Done(undo) = Whole::patch::<Errors, part!(Callees, B)>(target, node)
        {
            return Outcome::Done(EitherUndo::Second(undo));
        }
        Outcome::Failed(Errors::from_pending(refusal))
    }

    fn undo(target: &mut Dst, undo: Self::Undo) {
        match undo {
            EitherUndo::First(undo) => Dst::List::undo(target, undo),
            EitherUndo::Second(undo) => Whole::undo(target, undo),
        }
    }
}
