//! A merge patch of an enum, which goes into the variant that is there unless it names another.

use alloc::vec::Vec;

use super::records::unless_keys_fail;
use crate::convert::derived::fields::{Fields, Layout, Optioned, Target};
use crate::convert::derived::shape::{Derived, Gate, kind};
use crate::convert::enums::fieldless::find_by;
use crate::convert::enums::matching::{Unit, WithFields};
use crate::convert::enums::variants::{Variants, position};

use crate::dynamic::enums::named_with_fields;
use crate::dynamic::form::Payload;
use crate::dynamic::marks::Marks;
use crate::dynamic::node::{Admitted, Node, has_keys};
use crate::dynamic::records::filling::{Entries, filling_for};
use crate::dynamic::records::keys::{Keys, unnamed};
use crate::dynamic::records::read::Reading;
use crate::dynamic::records::slots::Supplied;
use crate::dynamic::tags;
use crate::engine::prelude::*;
use crate::names::info::{Described, Style};
use crate::patch::patcher::{Patcher, ReplaceBy, delegate, patcher};
use crate::patch::structs::Fieldwise;

/// A trie of the variants of the enum `Dst`.
pub trait NamesVariants<Dst> {
    /// The names of the fields of the variant at `path` and the keys that it writes, if it can be patched in place.
    fn names(_path: u64) -> Option<[&'static Info; 2]> {
        None
    }
}

impl<Dst> NamesVariants<Dst> for () {}
impl<Dst, Position> NamesVariants<Dst> for Unit<Position> {}

type FieldsOf<Dst, Tag> = Derived<Dst, Tag, kind::Record>;
type HasPlaces<Dst, Tag> = <<Dst as Fields<Tag>>::Options as Optioned>::HasPlaces;

impl<Dst: Fields<Tag>, Position, Tag, Arranged> NamesVariants<Dst>
    for WithFields<Position, Tag, Arranged>
where
    FieldsOf<Dst, Tag>: Described + Payload,
{
    fn names(_: u64) -> Option<[&'static Info; 2]> {
        HasPlaces::<Dst, Tag>::VALUE
            .then_some([FieldsOf::<Dst, Tag>::INFO, FieldsOf::<Dst, Tag>::KEYS])
    }
}

impl<
    Dst,
    A: NamesVariants<Dst>,
    B: NamesVariants<Dst>,
    C: NamesVariants<Dst>,
    D: NamesVariants<Dst>,
> NamesVariants<Dst> for (A, B, C, D)
{
    fn names(path: u64) -> Option<[&'static Info; 2]> {
        [A::names, B::names, C::names, D::names][(path % 4) as usize](path / 4)
    }
}

/// The path to the variant that the target is, and the content of the patch for that variant.
type AtVariant<N> = (u64, Supplied<N>);

/// Patches the variant of the target, which is in this trie of variants.
pub struct InVariants<Trie>(PhantomOf<Trie>);
/// Patches the fields of the variant with the shape `Record`.
pub struct InFields<Record>(PhantomOf<Record>);
/// Stands for a patcher that is never called.
pub(super) type Uncalled = ReplaceBy<Via<strategy::Unreachable, (), ()>>;

delegate! {
    [] InVariants<()> => Uncalled;
    [Position] InVariants<Unit<Position>> => Uncalled;
    [Position, Tag, Arranged] InVariants<WithFields<Position, Tag, Arranged>> =>
        If<HasPlaces<Dst, Tag>, InFields<FieldsOf<Dst, Tag>>, Uncalled> where [Dst: Fields<Tag>];
}

patcher! {
    impl[Ctx, N: Node, Dst, A, B, C, D] Patcher<Ctx, AtVariant<N>, Dst> for InVariants<(A, B, C, D)> {
        use first = InVariants<A> as Patcher<Ctx, AtVariant<N>, Dst>;
        use second = InVariants<B> as Patcher<Ctx, AtVariant<N>, Dst>;
        use third = InVariants<C> as Patcher<Ctx, AtVariant<N>, Dst>;
        use fourth = InVariants<D> as Patcher<Ctx, AtVariant<N>, Dst>;

        fn patch(target, (path, content)) {
            match path % 4 {
                0 => first(target, (path / 4, content)),
                1 => second(target, (path / 4, content)),
                2 => third(target, (path / 4, content)),
                _ => fourth(target, (path / 4, content)),
            }
        }
    }

    impl[Ctx: Context, N: Node, Dst, Record: Target<Type = Dst, Shapes: Pattern>]
        Patcher<Ctx, AtVariant<N>, Dst> for InFields<Record>
    {
        use fields = Fieldwise<Record> as Patcher<Reading<Ctx, N::Plain, Dst>, Entries<N, Record::Shapes>, Dst>;

        fn patch(target, (_, content), undo) {
            let mut filling = filling_for::<Ctx, Record, N, Errors>(Marks::PATCH);
            match content {
                Supplied::Absent => {}
                Supplied::Present(_) if Record::INFO.style == Style::Newtype => {
                    *filling.slot(0) = content
                }
                Supplied::Present(node) => filling.add_all::<Record>(node.entries()),
                Supplied::Group(entries) => filling.add_all::<Record>(entries.into_iter()),
            }
            unless_keys_fail(fields(target, filling.slots), filling.keys, |old| undo(target, old))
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

patcher! {
    impl[Ctx: Context, N: Node, Sort, Dst: Variants<Tag>, Tag: Layout, Read: Gate] Patcher<Ctx, N, Dst>
        for Via<strategy::MergeVariant, Admitted<N, Sort>, Derived<Dst, Tag, kind::Enum, Read>>
    where [Dst::Cases: NamesVariants<Dst>] {
        use in_place = InVariants<Dst::Cases> as Patcher<Ctx, AtVariant<N>, Dst>;
        use whole = Via<strategy::ReplaceUnlessNull, Admitted<N, Sort>, Derived<Dst, Tag, kind::Enum, Read>>
            as Patcher<Ctx, N, Dst>;

        fn patch(target, node, undo) {
            let (present, info) = (position(target), Dst::INFO);
            let names = |variant: usize| {
                Dst::Cases::names(info.paths[variant]).filter(|_| info.other != Some(variant))
            };
            if let Some([fields, keys]) = names(present)
                && has_keys(&node)
                && let Some(Opened { variant: Some(variant), content, envelope }) =
                    open::<Ctx, Dst, Tag, N, Errors>(node.clone(), present)
            {
                let is_list = fields.style != Style::Newtype
                    && matches!(&content, Supplied::Present(node) if !has_keys(node));
                if variant == present && !is_list {
                    let patched = in_place(target, (info.paths[present], content));
                    let Some(envelope) = envelope else {
                        let name = Segment::Property(info.texts[present]);
                        return patched.amend(|error| error.inside(name));
                    };
                    let patched = patched.amend(|error| error.in_slot(1));
                    return unless_keys_fail(patched, envelope, |old| undo(target, old));
                }
                if let (Some(envelope), Some([_, new])) = (envelope, names(variant))
                    && let Some(key) = lost_key(keys, new, &content)
                {
                    return envelope.finish(Outcome::fail(|| unnamed(key).in_slot(1)), false);
                }
            }
            whole(target, node)
        }
    }
}
