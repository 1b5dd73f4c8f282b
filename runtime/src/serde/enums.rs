//! Enums, from a stream. The fields of a variant are read as they come if its name comes first.

use alloc::string::String;
use core::{any::type_name, cell::Cell, convert::Infallible};

use super::ask::{Ask, Sort};
use super::data::Held;
use super::derived::{Reader, Stream, Streamed, reader};
use super::fields::{Fills, Reading};
use super::input::{Input, Parts, Place, Read, asking, place, store};
use super::key_table::{KeyTable, Manner};
use super::reader::{Reads, unusual};
use super::records::FieldsOf;
use crate::convert::containers::storage::wrong_length;
use crate::convert::derived::fields::Layout;
use crate::convert::derived::shape::{Derived, Open, kind};
use crate::convert::enums::matching::{Arm, Dispatch, Variant};
use crate::convert::enums::variants::{Numbered, Variants};
use crate::dynamic::enums::{
    FromScalar, from_tag, named_with_fields, read_enum, takes_tag, with_fields,
};
use crate::dynamic::form::{Form, HasForm, Payload};
use crate::dynamic::node::Node;
use crate::dynamic::read::not_one_key;
use crate::dynamic::records::keys::repeated;
use crate::dynamic::records::slots::Supplied;
use crate::engine::prelude::*;
use crate::error::Field;
use crate::names::info::Described;

/// How to read the content of a variant.
pub struct Content<Dst> {
    read: fn(Input<'_>) -> Read<Dst>,
    ask: &'static Ask,
    /// Whether one of its fields is named as the tag.
    takes_tag: bool,
}

/// What the tag of an enum asks the format for.
const TAG: Ask = Ask::new(Sort::Name);

/// Gives that for the variant at a position.
type Readers<Dst> = fn(usize) -> Content<Dst>;

/// Reads the content of a variant that has been held in memory.
fn replay<Dst>(readers: Readers<Dst>) -> impl FnOnce(usize, Supplied<Held>) -> Read<Dst> {
    move |position, content| match content {
        Supplied::Absent => (readers(position).read)(Input::Absent),
        Supplied::Present(data) => data.replay(readers(position).read),
        Supplied::Group(mut entries) => {
            if !readers(position).takes_tag {
                entries.pop();
            }
            Held::of(entries).replay(readers(position).read)
        }
    }
}

fn read<Ctx: Context, Own: FromScalar>(
    input: Input<'_>,
    readers: Readers<Own::Type>,
) -> Read<Own::Type> {
    let as_tree = |data| read_enum::<Own, Ctx::Rules, Held, CastError>(data, replay(readers));
    if let (None, Input::Text(name)) = (Own::INFO.envelope, &input) {
        return Own::from_name::<Ctx::Rules, CastError>(name);
    }
    if let (Some(_), Input::List(_), true) =
        (Own::INFO.envelope, &input, Held::habits().has_positions)
    {
        return unusual(input, |list| by_position::<Ctx, Own>(list, readers));
    }
    let Input::Object(entries) = input else { return unusual(input, as_tree) };
    match (Own::INFO.envelope, entries.key()) {
        (None, Some(key)) => match with_fields::<Own, Ctx::Rules>(key) {
            Some(position) => named(entries, readers(position)),
            None => unusual(Input::Object(entries), as_tree),
        },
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

/// Reads a variant from a list of its tag, and then of its content or its fields.
fn by_position<Ctx: Context, Own: FromScalar>(
    list: Held,
    readers: Readers<Own::Type>,
) -> Read<Own::Type> {
    let mut items = list.values();
    let tag = items.next();
    let content = match (Own::INFO.inner_tag(), items.len()) {
        (_, 0) => Supplied::Absent,
        (None, 1) => items.next().map_or(Supplied::Absent, Supplied::Present),
        (None, more) => return Outcome::Failed(wrong_length(more + 1, 2)),
        (Some(_), _) => Supplied::Present(Held::List(items.collect())),
    };
    from_tag::<Own, Ctx::Rules, Held, CastError>(tag, content, replay(readers))
        .amend(|error| error.locate(&|_, _| Field::Settled))
}

/// Reads the variant that the first key names.
fn named<Dst>(entries: &mut dyn Parts, Content { read, ask, .. }: Content<Dst>) -> Read<Dst> {
    let name = KeptKey::new(entries.key());
    let variant = entries.next(ask, read);
    match (entries.finish(), variant) {
        (1, Some(variant)) => variant.amend(|error| error.inside(Segment::Property(name.text()))),
        (length, _) => Outcome::Failed(not_one_key(length, TypeName::of::<Dst>())),
    }
}

/// A key that has to outlive its value, with no allocation unless it is long.
enum KeptKey {
    Short([u8; 32], usize),
    Long(String),
}

impl KeptKey {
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

/// The position of the variant with fields that a tag names, if that `is_wanted`, or else the tag.
fn look_up<Own: FromScalar, R: Rules>(
    input: Input<'_>,
    is_wanted: impl Fn(&usize) -> bool,
) -> Read<Result<usize, Held>> {
    if let Input::Text(name) = input
        && let Some(position) = with_fields::<Own, R>(name).filter(is_wanted)
    {
        return Outcome::Done(Ok(position));
    }
    Held::hold(input).map(Err)
}

/// Reads a variant whose fields follow its tag.
fn beside<Ctx: Context, Own: FromScalar>(
    entries: &mut dyn Parts,
    envelope: &'static Info,
    readers: Readers<Own::Type>,
) -> Read<Own::Type> {
    let key = envelope.texts[0];
    let at_tag = |error: CastError| error.inside(Segment::Property(key));
    let tag = entries.next(&TAG, |input| {
        look_up::<Own, Ctx::Rules>(input, |&position| !readers(position).takes_tag)
    });
    let tag = tag.unwrap_or(Outcome::Done(Err(Held::Blank)));
    let mut others = AfterTag { entries, tag: key, repeats: 0 };
    let variant = match attempt!(tag.amend(at_tag)) {
        Ok(position) => (readers(position).read)(Input::Object(&mut others)),
        // A variant with no fields leaves the other keys unread.
        Err(tag) if named_with_fields::<Own, Ctx::Rules>(tag.view()).is_none() => {
            from_tag::<Own, Ctx::Rules, Held, CastError>(Some(tag), Supplied::Absent, |_, _| {
                proved()
            })
            .amend(|error| at_tag(error.locate(&|_, _| Field::Settled)))
        }
        Err(tag) => match attempt!(Held::hold(Input::Object(&mut others))) {
            Held::Object(mut all) => {
                all.push((key.into(), tag));
                read_enum::<Own, Ctx::Rules, Held, CastError>(Held::Object(all), replay(readers))
            }
            _ => proved(),
        },
    };
    others.finish();
    if others.repeats == 0 {
        variant
    } else {
        variant.zip(Read::<()>::Failed(at_tag(repeated(key)))).map(|(variant, ())| variant)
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

    fn value(&mut self, place: &mut dyn Place) -> Option<Pending> {
        self.key()?;
        self.entries.value(place)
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
fn within<Ctx: Context, Own: FromScalar>(
    entries: &mut dyn Parts,
    envelope: &'static Info,
    readers: Readers<Own::Type>,
) -> Read<Own::Type> {
    let (mut tag, mut content, mut variant, named) = (None, None, None, Cell::new(None));
    let mut for_tag = place(&TAG, |input| {
        let failed = store(&mut tag, look_up::<Own, Ctx::Rules>(input, |_| true));
        named.set(tag.as_ref().and_then(|tag| tag.as_ref().ok().copied()));
        failed
    });
    let put = |input: Input<'_>| match (named.get(), input) {
        (Some(position), input) => store(&mut variant, (readers(position).read)(input)),
        (None, Input::Absent) => None,
        (None, input) => store(&mut content, Held::hold(input)),
    };
    let mut for_content =
        asking(|| named.get().map_or(&Ask::ANY, |position| readers(position).ask), put);
    let key_table = KeyTable::new(
        envelope,
        Manner {
            is_strict: false,
            is_lenient: IsLenient::<Ctx>::VALUE,
            is_checked: true,
            has_list: false,
        },
        None,
    );
    let mut reading = Reading::<Ctx>::new(&key_table, type_name::<Own::Type>);
    let failed = reading.fill(&mut [&mut for_tag, &mut for_content], Input::Object(entries));
    drop((for_tag, for_content));
    let variant = match (failed, variant) {
        (Some(error), _) => return Outcome::Failed(error),
        (None, Some(variant)) => Outcome::Done(variant),
        (None, None) => from_tag::<Own, Ctx::Rules, Held, CastError>(
            tag.and_then(Result::err),
            content.map_or(Supplied::Absent, Supplied::Present),
            replay(readers),
        ),
    };
    reading.finish(variant)
}

impl<Ctx: Context, Dst: Numbered<Tag>, Tag: Layout, Gate: crate::convert::derived::shape::Gate>
    Reads<Ctx, Dst> for Derived<Dst, Tag, kind::Fieldless, Gate, Open>
{
    type Needs = ();

    const ASK: Ask = match Self::FORM {
        _ if Self::HOLDS_TEXT => Ask::new(Sort::Text),
        Form::Scalar => TAG,
        Form::Object => Ask::new(Sort::Map),
        _ => Ask::ANY,
    };

    #[inline]
    fn read<Callees: Calls<()>>(input: Input<'_>) -> Read<Dst> {
        type Own<Dst, Tag> = Derived<Dst, Tag, kind::Fieldless>;
        match input {
            Input::Text(text) if Dst::INFO.envelope.is_none() => {
                Own::<Dst, Tag>::from_name::<Ctx::Rules, CastError>(text).hidden::<Self>()
            }
            other => unusual(other, |data| {
                read_enum::<Own<Dst, Tag>, Ctx::Rules, Held, CastError>(data, |_, _| proved())
                    .hidden::<Self>()
            }),
        }
    }
}

/// The [`Arm`]s that give the readers of the variants of the enum with the shape `Own`.
pub struct StreamArms<Own>(PhantomOf<Own>);

impl<Owner: Described, Name, Own: Variant<Owner, Payload: Payload>, Ctx, Dst>
    Arm<Name, Own, Own, Ctx, Stream, Content<Dst>> for StreamArms<Owner>
where
    FieldsOf<Own::Payload>: Reads<Ctx, Dst>,
{
    type Needs = <FieldsOf<Own::Payload> as Reads<Ctx, Dst>>::Needs;

    #[inline]
    fn arm<Errors: Report, Callees: Calls<Self::Needs>>(_: Stream) -> Errors::Result<Content<Dst>> {
        Errors::ok(
            const {
                let read = if Own::IsUnit::VALUE {
                    |_: Input<'_>| proved()
                } else {
                    FieldsOf::<Own::Payload>::read::<Callees>
                };
                let takes_tag = takes_tag(Owner::INFO, Own::Payload::KEYS);
                Content { read, ask: &FieldsOf::<Own::Payload>::ASK, takes_tag }
            },
        )
    }
}

type WithFields<Dst, Tag> = Derived<Dst, Tag, kind::Enum>;

impl<Ctx: Context, Dst: Variants<Tag>, Tag: Layout, Gate> Rule<Ctx, Stream, Reader<Dst>>
    for Via<Streamed, Stream, Derived<Dst, Tag, kind::Enum, Gate, Open>>
where
    Tag::Keys: Dispatch<
            StreamArms<WithFields<Dst, Tag>>,
            Dst::Cases,
            Dst::Cases,
            Ctx,
            Stream,
            Content<Dst>,
        >,
{
    type Needs = <Tag::Keys as Dispatch<
        StreamArms<WithFields<Dst, Tag>>,
        Dst::Cases,
        Dst::Cases,
        Ctx,
        Stream,
        Content<Dst>,
    >>::Needs;

    reader!(|input| read::<Ctx, WithFields<Dst, Tag>>(input, |position| {
        Tag::Keys::dispatch::<Infallible, Callees>(Dst::INFO.paths[position], Stream)
    }));
}
