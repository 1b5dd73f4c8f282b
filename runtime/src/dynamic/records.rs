//! Records and tuples, from and to dynamic values.

use alloc::{string::String, vec::Vec};
use core::{fmt, mem};

use super::form::HasForm;
use super::instances::reclaim;
use super::languages::Language;
use super::newtype;
use super::node::{Admitted, Dynamic, Name, Node, OneOf, Sink, View};
use super::read::{FromNode, WRAPPED, is_nothing, wrapped, wrapping};
use crate::convert::containers::storage::wrong_length;
use crate::convert::containers::tuple::Tuple;
use crate::convert::derived::fields::{IsStrict, Layout, Source, Target, ToSlots, joined};
use crate::convert::derived::hooks::Hooks;
use crate::convert::derived::shape::{Derived, Gate, Linked, Same, kind};
use crate::convert::foreign::rules::display;
use crate::convert::options::slot::{Defaulted, Flat, Given, Shared};
use crate::engine::context::{Entered, Fallible, MakesContainers, MayRecurse, Reduces, With};
use crate::engine::convert_row::Convert;
use crate::engine::matching::plan::Found;
use crate::engine::prelude::*;
use crate::engine::row::{Label, Pattern};
use crate::engine::site::Site;
use crate::error::{Choices, Excerpt, Field, Segment, Tally};
use crate::names::info::{Info, Style};
use crate::names::lookup;
use crate::scalar::Atom;
use crate::value::DEEPEST;

/// What a dynamic value has for one slot of a record. It is its own shape.
#[derive(Clone)]
pub enum Supplied<N: Node> {
    /// Nothing.
    Absent,
    /// The value of its key.
    Present(N),
    /// The keys and values of a flattened record.
    Group(Vec<(Name<N::Text>, N)>),
}

/// The shape of a key that is absent.
pub enum NoKey {}
/// The shape of the contents of [`Supplied::Group`].
pub struct Group<N>(Names<N>);

shape!([N: Node] Supplied<N> as Self, reads from::Entry, builds to::Never);
shape!([] NoKey as (), reads from::NoKey, builds to::Never);
shape!([N] Group<N> as N, reads from::Group, builds to::Never);

impl<Ctx, Dst, DstShape> Rule<Ctx, (), Dst> for Via<strategy::Lack, NoKey, DstShape> {
    type Needs = ();

    #[inline]
    fn run<Errors: Report, Callees: Calls<Self::Needs>>((): ()) -> Outcome<Dst, Errors> {
        Outcome::fail(|| {
            CastError::new(
                FailureKind::Missing,
                format_args!("is missing: expected {}", TypeName::of::<Dst>()),
            )
        })
    }
}

impl<Ctx, N: Node, Dst, DstShape: Shape> Rule<Ctx, Supplied<N>, Dst>
    for Via<strategy::ReadEntry, Supplied<N>, DstShape>
where
    FromNode<N, DstShape>: Rule<Ctx, N, Dst>,
    RouteFrom<NoKey, DstShape>: Rule<Ctx, (), Dst>,
{
    type Needs = Both<
        <FromNode<N, DstShape> as Rule<Ctx, N, Dst>>::Needs,
        <RouteFrom<NoKey, DstShape> as Rule<Ctx, (), Dst>>::Needs,
    >;

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn run<Errors: Report, Callees: Calls<Self::Needs>>(
        entry: Supplied<N>,
    ) -> Outcome<Dst, Errors> {
        match entry {
            Supplied::Present(node) => FromNode::<N, DstShape>::run::<Errors, Callees::A>(node),
            _ => RouteFrom::<NoKey, DstShape>::run::<Errors, Callees::B>(()),
        }
    }
}

impl<Ctx, N: Node, Y, DstShape: Shape> Rule<Ctx, Supplied<N>, Given<Y>>
    for Via<strategy::FillEntry, Supplied<N>, Defaulted<DstShape>>
where
    FromNode<N, DstShape>: Rule<Ctx, N, Y>,
{
    type Needs = <FromNode<N, DstShape> as Rule<Ctx, N, Y>>::Needs;

    #[inline]
    fn run<Errors: Report, Callees: Calls<Self::Needs>>(
        entry: Supplied<N>,
    ) -> Outcome<Given<Y>, Errors> {
        match entry {
            Supplied::Present(node) => {
                FromNode::<N, DstShape>::run::<Errors, Callees>(node).map(Given::Done)
            }
            _ => Outcome::Done(Given::Failed(())),
        }
    }
}

impl<Ctx, N: Node, X, Y, A: Shape, B: Shape> Rule<Ctx, Supplied<N>, (X, Y)>
    for Via<strategy::FillEntry, Supplied<N>, Shared<A, B>>
where
    RouteFrom<Supplied<N>, A>: Rule<Ctx, Supplied<N>, X>,
    RouteFrom<Supplied<N>, B>: Rule<Ctx, Supplied<N>, Y>,
{
    type Needs = Both<
        <RouteFrom<Supplied<N>, A> as Rule<Ctx, Supplied<N>, X>>::Needs,
        <RouteFrom<Supplied<N>, B> as Rule<Ctx, Supplied<N>, Y>>::Needs,
    >;

    fn run<Errors: Report, Callees: Calls<Self::Needs>>(
        entry: Supplied<N>,
    ) -> Outcome<(X, Y), Errors> {
        let first = attempt!(RouteFrom::<Supplied<N>, A>::run::<Errors, Callees::A>(entry.clone()));
        RouteFrom::<Supplied<N>, B>::run::<Errors, Callees::B>(entry).map(|second| (first, second))
    }
}

impl<Ctx, N: Node, Dst, DstShape: Shape> Rule<Ctx, Supplied<N>, Dst>
    for Via<strategy::FillEntry, Supplied<N>, Flat<DstShape>>
where
    RouteFrom<Group<N>, DstShape>: Rule<Ctx, Vec<(Name<N::Text>, N)>, Dst>,
{
    type Needs = <RouteFrom<Group<N>, DstShape> as Rule<Ctx, Vec<(Name<N::Text>, N)>, Dst>>::Needs;

    fn run<Errors: Report, Callees: Calls<Self::Needs>>(
        entry: Supplied<N>,
    ) -> Outcome<Dst, Errors> {
        RouteFrom::<Group<N>, DstShape>::run::<Errors, Callees>(
            if let Supplied::Group(entries) = entry { entries } else { Vec::new() },
        )
    }
}

/// The conversion of a dynamic value to the record or tuple with shape `G`.
pub struct ReadFields<G>(Names<G>);

type Entries<N, G> = <<G as Target>::Shapes as Pattern>::Of<Found<Supplied<N>, Supplied<N>>>;

/// The slots of a record while they are being filled.
struct Filling<N: Node, G: Target<Shapes: Pattern>, E> {
    slots: Entries<N, G>,
    /// The keys that are not their slot's own spelling, for the paths of failures.
    respelt: Vec<(usize, String)>,
    strays: Tally<E>,
}

impl<N: Node, G: Target<Shapes: Pattern>, Errors: Report> Filling<N, G, Errors> {
    #[inline]
    fn new() -> Self {
        let slots = G::Shapes::fill(&mut || Found::new(Supplied::Absent));
        Self { slots, respelt: Vec::new(), strays: Tally::new() }
    }

    #[inline]
    fn slot(&mut self, position: usize) -> &mut Supplied<N> {
        &mut G::Shapes::at(&mut self.slots, position).unwrap_or_else(|| crate::error::proved()).0
    }

    /// [`Filling::add`], with the usual case in line: a key that is spelt as its empty slot is.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn add_text(&mut self, key: N::Text, node: N, strict: bool) {
        if const { !G::INFO.ignore_case && G::INFO.aliases.is_empty() && G::INFO.flattened.is_empty() }
        {
            match lookup::find_field::<G>(key.as_ref()).map(|position| self.slot(position)) {
                Some(slot @ Supplied::Absent) => {
                    return mem::forget(mem::replace(slot, Supplied::Present(node)));
                }
                None if !strict => return,
                _ => {}
            }
        }
        self.add(Name::Text(key), node, strict);
    }

    #[inline(never)]
    fn add(&mut self, name: Name<N::Text>, node: N, strict: bool) {
        let (info, key) = (G::INFO, name.text());
        match lookup::find_field::<G>(&key)
            .filter(|&position| info.flattened.is_empty() || !info.is_flattened(position))
        {
            Some(position) if matches!(self.slot(position), Supplied::Absent) => {
                if Errors::EXPLAINS
                    && const { G::INFO.ignore_case || !G::INFO.aliases.is_empty() }
                    && key != info.texts[position]
                {
                    self.respelt.push((position, key.into_owned()));
                }
                // The slot is empty, so there is nothing to drop.
                mem::forget(mem::replace(self.slot(position), Supplied::Present(node)));
            }
            Some(position) => {
                self.strays.add(Errors::new(|| given_twice(&key, info.texts[position])))
            }
            None => match info.flattened.iter().find(|(_, inner)| takes(inner, &key)) {
                Some(&(position, _)) => match self.slot(position) {
                    Supplied::Group(entries) => entries.push((name, node)),
                    empty => *empty = Supplied::Group(Vec::from([(name, node)])),
                },
                None if strict
                    && !self.strays.is_complete()
                    && !info.ignored.iter().any(|ignored| lookup::same(info, ignored, &key)) =>
                {
                    self.strays.add(Errors::new(|| unused(&key, info)));
                }
                None => {}
            },
        }
    }

    /// Converts the slots with `convert`, which marks each failure with its slot.
    #[inline]
    fn finish(
        self,
        listed: bool,
        convert: impl FnOnce(Entries<N, G>) -> Outcome<G::Values, Errors>,
    ) -> Outcome<G::Type, Errors> {
        let Self { slots, respelt, strays } = self;
        let record = joined::<G, Errors>(convert(slots))
            .amend(|error| name_keys(error, G::INFO, &respelt, listed));
        match strays.finish(|| ()) {
            Outcome::Done(()) => record,
            failed => record.zip(failed).map(|(record, ())| record),
        }
    }
}

/// Whether a record, or one flattened into it, has a slot for `key`.
fn takes(info: &Info, key: &str) -> bool {
    lookup::scan(info, key).is_some_and(|position| !info.is_flattened(position))
        || info.flattened.iter().any(|(_, inner)| takes(inner, key))
}

#[cold]
fn given_twice(key: &str, field: &str) -> CastError {
    let message =
        format_args!("{} is one more key for the field {}", Atom::Text(key), Atom::Text(field));
    CastError::new(FailureKind::Duplicate, message).inside(Segment::Property(key))
}

#[cold]
fn unused(key: &str, info: &Info) -> CastError {
    fn keys(info: &Info) -> Vec<&'static str> {
        let own = info
            .known()
            .filter(|&position| !info.is_flattened(position))
            .map(|position| info.texts[position]);
        own.chain(info.flattened.iter().flat_map(|(_, inner)| keys(inner))).collect()
    }
    let accepted = Choices(keys(info).into_iter().map(Excerpt::Quoted));
    let message =
        format_args!("{} is no field of {}: expected {accepted}", Atom::Text(key), info.name);
    CastError::new(FailureKind::Unused, message).inside(Segment::Property(key))
}

#[cold]
fn name_keys(
    error: CastError,
    info: &Info,
    respelt: &[(usize, String)],
    listed: bool,
) -> CastError {
    error.locate(&|field, path| {
        match field {
            Field::Slot(slot) if info.style == Style::Newtype || info.is_flattened(slot) => {}
            Field::Slot(slot) if listed => path.prepend(Segment::Index(slot)),
            Field::Slot(slot) => {
                let key = respelt
                    .iter()
                    .find(|(position, _)| *position == slot)
                    .map(|(_, key)| key.as_str());
                path.prepend(Segment::Property(key.unwrap_or(info.texts[slot])));
            }
            _ => {}
        }
        Field::Settled
    })
}

type Reading<Ctx, N, T> =
    With<Ctx, Fallible, <Ctx as Context>::Rules, <<Ctx as Context>::Site as Site>::Enter<N, T>>;

impl<Ctx: Context<Rules: Language>, N: Node, Dst, DstShape: Target<Type = Dst, Shapes: Pattern>>
    Rule<Ctx, N, Dst> for ReadFields<DstShape>
where
    No: Permitted<Ctx, N, Dst>,
    ToSlots<DstShape>: Rule<Reading<Ctx, N, Dst>, Entries<N, DstShape>, DstShape::Values>,
{
    type Needs = <ToSlots<DstShape> as Rule<
        Reading<Ctx, N, Dst>,
        Entries<N, DstShape>,
        DstShape::Values,
    >>::Needs;

    fn run<Errors: Report, Callees: Calls<Self::Needs>>(node: N) -> Outcome<Dst, Errors> {
        let (mut filling, width) = (Filling::<N, DstShape, Errors>::new(), DstShape::Shapes::WIDTH);
        let (mut listed, mut wraps) = (false, false);
        match (DstShape::INFO.style, node.view()) {
            (Style::Newtype, _) => *filling.slot(0) = Supplied::Present(node),
            (_, View::Object(..)) => {
                for (key, value) in node.properties() {
                    filling.add_text(key, value, IsStrict::<DstShape>::VALUE);
                }
            }
            (Style::Unit, View::Atom(Atom::Null | Atom::Undefined)) => {}
            (Style::Positional, View::List(length)) if length > width => {
                return Outcome::fail(|| wrong_length(length, width));
            }
            (Style::Positional, View::List(_)) => {
                node.values().enumerate().for_each(|(position, value)| {
                    *filling.slot(position) = Supplied::Present(value)
                });
                listed = true;
            }
            (_, view) => {
                let entries = match view {
                    View::Keyed(_) | View::List(0) => OneOf::First(node.entries()),
                    View::List(_) if MakesContainers::<Ctx>::VALUE => OneOf::First(node.entries()),
                    View::Atom(_) | View::Resource(_) if MakesContainers::<Ctx>::VALUE => {
                        wraps = true;
                        OneOf::Second(
                            wrapped::<Ctx::Rules, N>(node)
                                .map(|only| (Name::Fixed(Ctx::Rules::WRAPPER), only))
                                .into_iter(),
                        )
                    }
                    other => return Outcome::fail(|| other.unexpected(&TypeName::of::<Dst>())),
                };
                for (name, value) in entries {
                    filling.add(name, value, IsStrict::<DstShape>::VALUE);
                }
            }
        }
        let finish = || {
            filling.finish(
                listed,
                <ToSlots<DstShape> as Rule<
                    Reading<Ctx, N, Dst>,
                    Entries<N, DstShape>,
                    DstShape::Values,
                >>::run::<Errors, Callees>,
            )
        };
        if MakesContainers::<Ctx>::VALUE && wraps {
            wrapping::<Ctx, _, _>(WRAPPED, finish)
        } else {
            finish()
        }
    }
}

impl<Ctx: Context, N: Node, Dst, DstShape: Target<Type = Dst, Shapes: Pattern>>
    Rule<Ctx, Vec<(Name<N::Text>, N)>, Dst> for Via<strategy::ReadGroup, Group<N>, DstShape>
where
    ToSlots<DstShape>: Rule<Entered<Ctx, N, Dst>, Entries<N, DstShape>, DstShape::Values>,
{
    type Needs = <ToSlots<DstShape> as Rule<
        Entered<Ctx, N, Dst>,
        Entries<N, DstShape>,
        DstShape::Values,
    >>::Needs;

    fn run<Errors: Report, Callees: Calls<Self::Needs>>(
        entries: Vec<(Name<N::Text>, N)>,
    ) -> Outcome<Dst, Errors> {
        let mut filling = Filling::<N, DstShape, Errors>::new();
        entries.into_iter().for_each(|(name, value)| filling.add(name, value, false));
        filling.finish(false, ToSlots::<DstShape>::run::<Errors, Callees>)
    }
}

impl<Ctx: Context<Rules: Language>, N: Node, O, T: Linked<Tag>, Tag, Read, Build, DstShape>
    Rule<Ctx, N, T>
    for Via<strategy::Read, Admitted<N, O>, Derived<T, Tag, kind::Record, Read, Build>>
where
    Derived<T, Tag, kind::Record, Read, Build>: Same<As = DstShape>,
    DstShape: Target<Type = T, Shapes: Pattern>,
    No: Permitted<Ctx, N, T>,
    ToSlots<DstShape>: Rule<Reading<Ctx, N, T>, Entries<N, DstShape>, DstShape::Values>,
    <DstShape::Shapes as Pattern>::First: HasForm,
{
    type Needs = <ToSlots<DstShape> as Rule<
        Reading<Ctx, N, T>,
        Entries<N, DstShape>,
        DstShape::Values,
    >>::Needs;

    #[inline]
    fn run<Errors: Report, Callees: Calls<Self::Needs>>(node: N) -> Outcome<T, Errors> {
        let node = match reclaim(node, T::add_hooks(Hooks::NONE)) {
            Ok(instance) => return instance,
            Err(node) => node,
        };
        if const { !DstShape::INFO.is_newtype() } {
            return ReadFields::<DstShape>::run::<Errors, Callees>(node);
        }
        let bare = |node| {
            let mut slots = Filling::<N, DstShape, Errors>::new();
            *slots.slot(0) = Supplied::Present(node);
            let convert = ToSlots::<DstShape>::run::<Errors, Callees>;
            wrapping::<Ctx, _, _>(DEEPEST, || joined::<DstShape, Errors>(convert(slots.slots)))
                .amend(|error| error.locate(&|_, _| Field::Settled))
        };
        let form = <DstShape::Shapes as Pattern>::First::FORM;
        let wraps =
            MakesContainers::<Ctx>::VALUE && Ctx::Rules::WRAPPER == "0" && !is_nothing(&node);
        newtype::read(
            node,
            form,
            !MayRecurse::<Ctx>::VALUE,
            wraps,
            ReadFields::<DstShape>::run::<Errors, Callees>,
            bare,
        )
    }
}

/// The conversion of the record or tuple with shape `F` to a dynamic value.
pub struct WriteFields<F, IsStruct = No>(Names<(F, IsStruct)>);

type ToSinks<F, Src, Shapes, D> =
    Convert<<Shapes as Pattern>::Of<Dynamic<D>>, <<F as Source<Src>>::Layout as Layout>::Names>;

impl<
    Ctx: Context,
    Src,
    D: Sink,
    SrcShape: Source<Src, Shapes = Shapes>,
    Shapes: Pattern + Label<SrcShape::Values>,
    IsStruct: Bool,
> Rule<Ctx, Src, D> for WriteFields<SrcShape, IsStruct>
where
    ToSinks<SrcShape, Src, Shapes, D>:
        Rule<Entered<Ctx, SrcShape::Type, SrcShape::Type>, Shapes::Out, Shapes::Of<D>>,
{
    type Needs = <ToSinks<SrcShape, Src, Shapes, D> as Rule<
        Entered<Ctx, SrcShape::Type, SrcShape::Type>,
        Shapes::Out,
        Shapes::Of<D>,
    >>::Needs;

    fn run<Errors: Report, Callees: Calls<Self::Needs>>(source: Src) -> Outcome<D, Errors> {
        let row = ToSinks::<SrcShape, Src, Shapes, D>::run::<Errors, Callees>(Shapes::label(
            SrcShape::split(source),
        ));
        let row = attempt!(row.amend(|error| name_keys(
            error,
            &SrcShape::FIELDS.texts(SrcShape::FIELDS.declared),
            &[],
            false
        )));
        let mut fields = Vec::with_capacity(Shapes::WIDTH);
        Shapes::drain::<D>(row, &mut |field| fields.push(field));
        Outcome::Done(match SrcShape::FIELDS.style {
            Style::Named => D::record(SrcShape::FIELDS, fields),
            // To a language, every struct is an object.
            _ if IsStruct::VALUE && D::Instances::VALUE && Reduces::<Ctx>::VALUE => {
                D::record(SrcShape::FIELDS, fields)
            }
            Style::Positional => D::list(fields),
            Style::Newtype | Style::Unit => fields.pop().unwrap_or_else(|| D::atom(Atom::Null)),
        })
    }
}

impl<Ctx, Src: Access<T>, D: Sink, T: Linked<Tag>, Tag, Read: Gate, Build: Gate> Rule<Ctx, Src, D>
    for Via<strategy::Write, Derived<T, Tag, kind::Record, Read, Build>, Dynamic<D>>
where
    WriteFields<Derived<T, Tag, kind::Record, Read, Build>, Yes>: Rule<Ctx, Src, D>,
{
    type Needs =
        <WriteFields<Derived<T, Tag, kind::Record, Read, Build>, Yes> as Rule<Ctx, Src, D>>::Needs;

    fn run<Errors: Report, Callees: Calls<Self::Needs>>(source: Src) -> Outcome<D, Errors> {
        // The struct is about to be taken apart, so its text has to be made now or never.
        let hook = T::add_hooks(Hooks::NONE).display.filter(|_| D::Instances::VALUE);
        let text = hook.map(|hook| display(&fmt::from_fn(|f| hook(source.peek(), f))));
        let mut written =
            attempt!(<WriteFields<Derived<T, Tag, kind::Record, Read, Build>, Yes> as Rule<
                Ctx,
                Src,
                D,
            >>::run::<Errors, Callees>(source));
        if let Some(text) = text {
            written.remember_text(text);
        }
        Outcome::Done(written)
    }
}

choose! {
    [N, O, Shapes] Via<strategy::Read, Admitted<N, O>, Tuple<Shapes>> => ReadFields<Tuple<Shapes>>;
    [Shapes, D] Via<strategy::Write, Tuple<Shapes>, Dynamic<D>> => WriteFields<Tuple<Shapes>>;
}
