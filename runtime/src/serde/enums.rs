//! Enums, from a stream. The fields of a variant are read as they come if its name comes first.

use alloc::string::String;
use core::convert::Infallible;

use super::data::Held;
use super::fields::{Plan, Spelling, fill};
use super::input::{Input, Parts, Place, Read, store};
use super::reader::{Contents, Reader, Reads, Stream, unusual};
use super::records::FieldsOf;
use crate::convert::derived::fields::Layout;
use crate::convert::derived::shape::{Derived, Open, kind};
use crate::convert::enums::matching::{Arm, Dispatch, Variant};
use crate::convert::enums::variants::{Numbered, Variants};
use crate::dynamic::enums::{FromScalar, from_scalar, from_tag, read_enum, with_fields};
use crate::dynamic::languages::Language;
use crate::dynamic::node::{Node, View};
use crate::dynamic::read::not_one_key;
use crate::dynamic::records::keys::given_twice;
use crate::dynamic::records::slots::Supplied;
use crate::engine::prelude::*;
use crate::error::{Pending, Segment, proved};
use crate::names::info::Info;
use crate::scalar::Atom;

/// Gives the reader of the variant at a position, and whether that has parts.
type Readers<Dst> = fn(usize) -> (Reader<Dst>, bool);

/// Reads the content of a variant that has been held in memory.
fn replay<Dst>(readers: Readers<Dst>) -> impl FnOnce(usize, Supplied<Held>) -> Read<Dst> {
    move |position, content| match content {
        Supplied::Absent => readers(position).0(Input::Absent),
        Supplied::Present(data) => data.replay(readers(position).0),
        Supplied::Group(entries) => Held::of(entries).replay(readers(position).0),
    }
}

fn read<Ctx: Context<Rules: Language>, Own: FromScalar>(
    input: Input<'_>,
    readers: Readers<Own::Type>,
) -> Read<Own::Type> {
    let as_tree = |data| read_enum::<Own, Ctx::Rules, Held, CastError>(data, replay(readers));
    let entries = match input {
        Input::Atom(atom) if Own::INFO.envelope.is_none() => {
            return from_scalar::<Own, Ctx::Rules, Held, CastError>(View::Atom(atom));
        }
        Input::Object(entries) => entries,
        other => return unusual(other, as_tree),
    };
    match (Own::INFO.envelope, entries.key()) {
        (None, Some(key)) if let Some(position) = with_fields::<Own, Ctx::Rules>(key) => {
            named(entries, readers(position))
        }
        (Some(envelope), Some(key)) if key == envelope.texts[0] => {
            (const {
                match Own::INFO.envelope {
                    None => |_: &mut dyn Parts, _, _| proved(),
                    Some(envelope) if envelope.flattened.is_empty() => within::<Ctx, Own>,
                    Some(_) => beside::<Ctx, Own>,
                }
            })(entries, envelope, readers)
        }
        _ => unusual(Input::Object(entries), as_tree),
    }
}

/// Reads the variant that the first key names.
fn named<Dst>(entries: &mut dyn Parts, (read, has_parts): (Reader<Dst>, bool)) -> Read<Dst> {
    let name = Snapshot::new(entries.key());
    let variant = entries.next(has_parts, read);
    match (entries.finish(), variant) {
        (1, Some(variant)) => variant.amend(|error| error.inside(Segment::Property(name.text()))),
        (length, _) => Outcome::Failed(not_one_key(length, TypeName::of::<Dst>())),
    }
}

/// A key that has to outlive its value, with no allocation unless it is long.
enum Snapshot {
    Short([u8; 32], usize),
    Long(String),
}

impl Snapshot {
    fn new(key: Option<&str>) -> Self {
        let (key, mut bytes) = (key.unwrap_or_default(), [0; 32]);
        match bytes.get_mut(..key.len()) {
            Some(start) => start.copy_from_slice(key.as_bytes()),
            None => return Self::Long(key.into()),
        }
        Self::Short(bytes, key.len())
    }

    fn text(&self) -> &str {
        match self {
            Self::Short(bytes, length) => str::from_utf8(&bytes[..*length]).unwrap_or_default(),
            Self::Long(key) => key,
        }
    }
}

/// The position of the variant with fields that a tag names, or else the tag.
fn look_up<Own: FromScalar, R: Language>(input: Input<'_>) -> Read<Result<usize, Held>> {
    match input {
        Input::Atom(Atom::Text(name)) if let Some(position) = with_fields::<Own, R>(name) => {
            Outcome::Done(Ok(position))
        }
        other => Held::hold(other).map(Err),
    }
}

/// Reads a variant whose fields follow its tag.
fn beside<Ctx: Context<Rules: Language>, Own: FromScalar>(
    entries: &mut dyn Parts,
    envelope: &'static Info,
    readers: Readers<Own::Type>,
) -> Read<Own::Type> {
    let key = envelope.texts[0];
    let at_tag = |error: CastError| error.inside(Segment::Property(key));
    let tag =
        entries.next(false, look_up::<Own, Ctx::Rules>).unwrap_or(Outcome::Done(Err(Held::Blank)));
    let mut others = AfterTag { entries, tag: key, repeats: 0 };
    let variant = match attempt!(tag.amend(at_tag)) {
        Ok(position) => readers(position).0(Input::Object(&mut others)),
        Err(tag) => from_scalar::<Own, Ctx::Rules, Held, CastError>(tag.view()).amend(at_tag),
    };
    others.finish();
    if others.repeats == 0 {
        variant
    } else {
        variant.zip(Read::<()>::Failed(given_twice(key, key))).map(|(variant, ())| variant)
    }
}

/// The entries of an object, but for its tag.
struct AfterTag<'a> {
    entries: &'a mut dyn Parts,
    tag: &'static str,
    /// How often the tag has come again.
    repeats: usize,
}

impl Parts for AfterTag<'_> {
    fn key(&mut self) -> Option<&str> {
        while self.entries.key()? == self.tag {
            self.repeats += 1;
            self.entries.skip();
        }
        self.entries.key()
    }

    fn value(&mut self, has_parts: bool, place: Place<'_>, slot: usize) -> Option<Pending> {
        self.key()?;
        self.entries.value(has_parts, place, slot)
    }

    fn skip(&mut self) -> bool {
        self.key().is_some() && self.entries.skip()
    }

    fn finish(&mut self) -> usize {
        while self.skip() {}
        self.entries.finish().saturating_sub(1 + self.repeats)
    }

    fn claimed(&self) -> usize {
        self.entries.claimed()
    }
}

/// Reads a variant whose content has a key of its own, which follows the tag.
fn within<Ctx: Context<Rules: Language>, Own: FromScalar>(
    entries: &mut dyn Parts,
    envelope: &'static Info,
    readers: Readers<Own::Type>,
) -> Read<Own::Type> {
    let (mut tag, mut content, mut variant) = (None, None, None);
    let place = &mut |slot, input: Input<'_>| match (slot, &tag, input) {
        (0, _, input) => store(&mut tag, look_up::<Own, Ctx::Rules>(input)),
        (_, &Some(Ok(position)), input) => store(&mut variant, readers(position).0(input)),
        (_, _, Input::Absent) => None,
        (_, _, input) => store(&mut content, Held::hold(input)),
    };
    let plan = Plan::new(envelope, false, 0b10, None);
    let mut spelling = Spelling::new::<Ctx>(&plan);
    if let Some(error) =
        fill::<Ctx>(&plan, TypeName::of::<Own::Type>, Input::Object(entries), place, &mut spelling)
    {
        return Outcome::Failed(error);
    }
    let content = content.map_or(Supplied::Absent, Supplied::Present);
    let variant = match variant {
        Some(variant) => Outcome::Done(variant),
        None => from_tag::<Own, Ctx::Rules, Held, CastError>(
            tag.and_then(Result::err),
            content,
            replay(readers),
        ),
    };
    spelling.finish(variant)
}

impl<Ctx: Context<Rules: Language>, Dst: Numbered<Tag>, Tag: Layout, Reading> Reads<Ctx, Dst>
    for Derived<Dst, Tag, kind::Fieldless, Reading, Open>
{
    type Needs = ();

    const HAS_PARTS: bool = Dst::INFO.envelope.is_some();

    fn read<Callees: Calls<()>>(input: Input<'_>) -> Read<Dst> {
        type Own<Dst, Tag> = Derived<Dst, Tag, kind::Fieldless>;
        match input {
            Input::Atom(atom) if Dst::INFO.envelope.is_none() => {
                from_scalar::<Own<Dst, Tag>, Ctx::Rules, Held, CastError>(View::Atom(atom))
            }
            other => unusual(other, |data| {
                read_enum::<Own<Dst, Tag>, Ctx::Rules, Held, CastError>(data, |_, _| proved())
            }),
        }
    }
}

/// The [`Arm`]s that give the readers of the variants of the enum with the shape `Own`.
pub struct StreamArms<Own>(Names<Own>);

impl<Owner, Name, Own: Variant<Owner>, Ctx, Dst>
    Arm<Name, Own, Own, Ctx, Stream, (Reader<Dst>, bool)> for StreamArms<Owner>
where
    FieldsOf<Own::Payload>: Reads<Ctx, Dst>,
{
    type Needs = <FieldsOf<Own::Payload> as Reads<Ctx, Dst>>::Needs;

    #[inline]
    fn arm<Errors: Report, Callees: Calls<Self::Needs>>(
        _: Stream,
    ) -> Errors::Result<(Reader<Dst>, bool)> {
        Errors::ok(
            const {
                let read = if Own::IsUnit::VALUE {
                    (|_| proved()) as Reader<Dst>
                } else {
                    FieldsOf::<Own::Payload>::read::<Callees>
                };
                (read, FieldsOf::<Own::Payload>::HAS_PARTS)
            },
        )
    }
}

type WithFields<Dst, Tag> = Derived<Dst, Tag, kind::Enum>;

impl<Ctx: Context<Rules: Language>, Dst: Variants<Tag>, Tag: Layout, Reading> Reads<Ctx, Dst>
    for Contents<Derived<Dst, Tag, kind::Enum, Reading, Open>>
where
    Tag::Keys: Dispatch<
            StreamArms<WithFields<Dst, Tag>>,
            Dst::Cases,
            Dst::Cases,
            Ctx,
            Stream,
            (Reader<Dst>, bool),
        >,
{
    type Needs = <Tag::Keys as Dispatch<
        StreamArms<WithFields<Dst, Tag>>,
        Dst::Cases,
        Dst::Cases,
        Ctx,
        Stream,
        (Reader<Dst>, bool),
    >>::Needs;

    fn read<Callees: Calls<Self::Needs>>(input: Input<'_>) -> Read<Dst> {
        read::<Ctx, WithFields<Dst, Tag>>(input, |position| {
            Tag::Keys::dispatch::<Infallible, Callees>(Dst::INFO.paths[position], Stream)
        })
    }
}
