//! Records and tuples, from and to dynamic values.

use alloc::{string::String, vec::Vec};
use core::{fmt, mem};

use super::instances::reclaim;
use super::languages::Language;
use super::newtype;
use super::node::{Admitted, Dynamic, Name, Node, OneOf, Sink, View};
use super::read::{FromNode, WRAPPED, is_nothing, wrapped, wrapping};
use crate::convert::derived::{Derived, Gate, Linked, Same, kind};
use crate::convert::fields::{IsStrict, Layout, Source, Target, ToSlots, joined};
use crate::convert::foreign::display;
use crate::convert::form::HasForm;
use crate::convert::hooks::Hooks;
use crate::convert::slot::{Defaulted, Flat, Given, Shared};
use crate::convert::storage::wrong_length;
use crate::convert::tuple::Tuple;
use crate::engine::context::{Entered, Fallible, MayRecurse, Reduces, With, Wraps};
use crate::engine::convert_row::Convert;
use crate::engine::info::{Info, Style};
use crate::engine::lookup;
use crate::engine::plan::Found;
use crate::engine::prelude::*;
use crate::engine::row::{Label, Pattern};
use crate::engine::site::Site;
use crate::error::{Choices, Excerpt, Field, Segment, Tally};
use crate::scalar::Atom;
use crate::value::DEEPEST;

/// What a dynamic value has for one slot of a record. It is its own shape.
#[derive(Clone)]
pub enum Entry<N: Node> {
    /// Nothing.
    Absent,
    /// The value of its key.
    Present(N),
    /// The keys and values of a flattened record.
    Group(Vec<(Name<N::Text>, N)>),
}

/// The shape of a key that is absent.
pub enum NoKey {}
/// The shape of the contents of [`Entry::Group`].
pub struct Group<N>(Names<N>);

shape!([N: Node] Entry<N> as Self, reads from::Entry, builds to::Never);
shape!([] NoKey as (), reads from::NoKey, builds to::Never);
shape!([N] Group<N> as N, reads from::Group, builds to::Never);

impl<C, T, G> Rule<C, (), T> for Via<strategy::Lack, NoKey, G> {
    type Needs = ();

    #[inline]
    fn run<E: Report, K: Calls<Self::Needs>>((): ()) -> Outcome<T, E> {
        Outcome::fail(|| {
            CastError::new(
                FailureKind::Missing,
                format_args!("is missing: expected {}", TypeName::of::<T>()),
            )
        })
    }
}

impl<C, N: Node, T, G: Shape> Rule<C, Entry<N>, T> for Via<strategy::ReadEntry, Entry<N>, G>
where
    FromNode<N, G>: Rule<C, N, T>,
    RouteFrom<NoKey, G>: Rule<C, (), T>,
{
    type Needs = Both<
        <FromNode<N, G> as Rule<C, N, T>>::Needs,
        <RouteFrom<NoKey, G> as Rule<C, (), T>>::Needs,
    >;

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn run<E: Report, K: Calls<Self::Needs>>(entry: Entry<N>) -> Outcome<T, E> {
        match entry {
            Entry::Present(node) => FromNode::<N, G>::run::<E, K::A>(node),
            _ => RouteFrom::<NoKey, G>::run::<E, K::B>(()),
        }
    }
}

impl<C, N: Node, Y, G: Shape> Rule<C, Entry<N>, Given<Y>>
    for Via<strategy::FillEntry, Entry<N>, Defaulted<G>>
where
    FromNode<N, G>: Rule<C, N, Y>,
{
    type Needs = <FromNode<N, G> as Rule<C, N, Y>>::Needs;

    #[inline]
    fn run<E: Report, K: Calls<Self::Needs>>(entry: Entry<N>) -> Outcome<Given<Y>, E> {
        match entry {
            Entry::Present(node) => FromNode::<N, G>::run::<E, K>(node).map(Given::Done),
            _ => Outcome::Done(Given::Failed(())),
        }
    }
}

impl<C, N: Node, X, Y, A: Shape, B: Shape> Rule<C, Entry<N>, (X, Y)>
    for Via<strategy::FillEntry, Entry<N>, Shared<A, B>>
where
    RouteFrom<Entry<N>, A>: Rule<C, Entry<N>, X>,
    RouteFrom<Entry<N>, B>: Rule<C, Entry<N>, Y>,
{
    type Needs = Both<
        <RouteFrom<Entry<N>, A> as Rule<C, Entry<N>, X>>::Needs,
        <RouteFrom<Entry<N>, B> as Rule<C, Entry<N>, Y>>::Needs,
    >;

    fn run<E: Report, K: Calls<Self::Needs>>(entry: Entry<N>) -> Outcome<(X, Y), E> {
        let first = attempt!(RouteFrom::<Entry<N>, A>::run::<E, K::A>(entry.clone()));
        RouteFrom::<Entry<N>, B>::run::<E, K::B>(entry).map(|second| (first, second))
    }
}

impl<C, N: Node, T, G: Shape> Rule<C, Entry<N>, T> for Via<strategy::FillEntry, Entry<N>, Flat<G>>
where
    RouteFrom<Group<N>, G>: Rule<C, Vec<(Name<N::Text>, N)>, T>,
{
    type Needs = <RouteFrom<Group<N>, G> as Rule<C, Vec<(Name<N::Text>, N)>, T>>::Needs;

    fn run<E: Report, K: Calls<Self::Needs>>(entry: Entry<N>) -> Outcome<T, E> {
        RouteFrom::<Group<N>, G>::run::<E, K>(if let Entry::Group(entries) = entry {
            entries
        } else {
            Vec::new()
        })
    }
}

/// The conversion of a dynamic value to the record or tuple with shape `G`.
pub struct ReadFields<G>(Names<G>);

type Entries<N, G> = <<G as Target>::Shapes as Pattern>::Of<Found<Entry<N>, Entry<N>>>;

/// The slots of a record while they are being filled.
struct Filling<N: Node, G: Target<Shapes: Pattern>, E> {
    slots: Entries<N, G>,
    /// The keys that are not their slot's own spelling, for the paths of failures.
    respelt: Vec<(usize, String)>,
    strays: Tally<E>,
}

impl<N: Node, G: Target<Shapes: Pattern>, E: Report> Filling<N, G, E> {
    #[inline]
    fn new() -> Self {
        let slots = G::Shapes::fill(&mut || Found::new(Entry::Absent));
        Self { slots, respelt: Vec::new(), strays: Tally::new() }
    }

    #[inline]
    fn slot(&mut self, position: usize) -> &mut Entry<N> {
        &mut G::Shapes::at(&mut self.slots, position).unwrap_or_else(|| crate::error::proved()).0
    }

    /// [`Filling::add`], with the usual case in line: a key that is spelt as its empty slot is.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn add_text(&mut self, key: N::Text, node: N, strict: bool) {
        if const { !G::INFO.ignore_case && G::INFO.aliases.is_empty() && G::INFO.flattened.is_empty() }
        {
            match lookup::find_field::<G>(key.as_ref()).map(|position| self.slot(position)) {
                Some(slot @ Entry::Absent) => {
                    return mem::forget(mem::replace(slot, Entry::Present(node)));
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
            Some(position) if matches!(self.slot(position), Entry::Absent) => {
                if E::EXPLAINS
                    && const { G::INFO.ignore_case || !G::INFO.aliases.is_empty() }
                    && key != info.texts[position]
                {
                    self.respelt.push((position, key.into_owned()));
                }
                // The slot is empty, so there is nothing to drop.
                mem::forget(mem::replace(self.slot(position), Entry::Present(node)));
            }
            Some(position) => self.strays.add(E::new(|| given_twice(&key, info.texts[position]))),
            None => match info.flattened.iter().find(|(_, inner)| takes(inner, &key)) {
                Some(&(position, _)) => match self.slot(position) {
                    Entry::Group(entries) => entries.push((name, node)),
                    empty => *empty = Entry::Group(Vec::from([(name, node)])),
                },
                None if strict
                    && !self.strays.is_complete()
                    && !info.ignored.iter().any(|ignored| lookup::same(info, ignored, &key)) =>
                {
                    self.strays.add(E::new(|| unused(&key, info)));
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
        convert: impl FnOnce(Entries<N, G>) -> Outcome<G::Values, E>,
    ) -> Outcome<G::Type, E> {
        let Self { slots, respelt, strays } = self;
        let record = joined::<G, E>(convert(slots))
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

type Reading<C, N, T> =
    With<C, Fallible, <C as Context>::Rules, <<C as Context>::Site as Site>::Enter<N, T>>;

impl<C: Context<Rules: Language>, N: Node, T, G: Target<Type = T, Shapes: Pattern>> Rule<C, N, T>
    for ReadFields<G>
where
    No: Permitted<C, N, T>,
    ToSlots<G>: Rule<Reading<C, N, T>, Entries<N, G>, G::Values>,
{
    type Needs = <ToSlots<G> as Rule<Reading<C, N, T>, Entries<N, G>, G::Values>>::Needs;

    fn run<E: Report, K: Calls<Self::Needs>>(node: N) -> Outcome<T, E> {
        let (mut filling, width) = (Filling::<N, G, E>::new(), G::Shapes::WIDTH);
        let (mut listed, mut wraps) = (false, false);
        match (G::INFO.style, node.view()) {
            (Style::Newtype, _) => *filling.slot(0) = Entry::Present(node),
            (_, View::Object(..)) => {
                for (key, value) in node.properties() {
                    filling.add_text(key, value, IsStrict::<G>::VALUE);
                }
            }
            (Style::Unit, View::Atom(Atom::Null | Atom::Undefined)) => {}
            (Style::Positional, View::List(length)) if length > width => {
                return Outcome::fail(|| wrong_length(length, width));
            }
            (Style::Positional, View::List(_)) => {
                node.values()
                    .enumerate()
                    .for_each(|(position, value)| *filling.slot(position) = Entry::Present(value));
                listed = true;
            }
            (_, view) => {
                let entries = match view {
                    View::Keyed(_) | View::List(0) => OneOf::First(node.entries()),
                    View::List(_) if Wraps::<C>::VALUE => OneOf::First(node.entries()),
                    View::Atom(_) | View::Resource(_) if Wraps::<C>::VALUE => {
                        wraps = true;
                        OneOf::Second(
                            wrapped::<C::Rules, N>(node)
                                .map(|only| (Name::Fixed(C::Rules::WRAPPER), only))
                                .into_iter(),
                        )
                    }
                    other => return Outcome::fail(|| other.unexpected(&TypeName::of::<T>())),
                };
                for (name, value) in entries {
                    filling.add(name, value, IsStrict::<G>::VALUE);
                }
            }
        }
        let finish = || {
            filling.finish(
                listed,
                <ToSlots<G> as Rule<Reading<C, N, T>, Entries<N, G>, G::Values>>::run::<E, K>,
            )
        };
        if Wraps::<C>::VALUE && wraps { wrapping::<C, _, _>(WRAPPED, finish) } else { finish() }
    }
}

impl<C: Context, N: Node, T, G: Target<Type = T, Shapes: Pattern>>
    Rule<C, Vec<(Name<N::Text>, N)>, T> for Via<strategy::ReadGroup, Group<N>, G>
where
    ToSlots<G>: Rule<Entered<C, N, T>, Entries<N, G>, G::Values>,
{
    type Needs = <ToSlots<G> as Rule<Entered<C, N, T>, Entries<N, G>, G::Values>>::Needs;

    fn run<E: Report, K: Calls<Self::Needs>>(entries: Vec<(Name<N::Text>, N)>) -> Outcome<T, E> {
        let mut filling = Filling::<N, G, E>::new();
        entries.into_iter().for_each(|(name, value)| filling.add(name, value, false));
        filling.finish(false, ToSlots::<G>::run::<E, K>)
    }
}

impl<C: Context<Rules: Language>, N: Node, O, T: Linked<Tag>, Tag, Read, Build, G> Rule<C, N, T>
    for Via<strategy::Read, Admitted<N, O>, Derived<T, Tag, kind::Record, Read, Build>>
where
    Derived<T, Tag, kind::Record, Read, Build>: Same<As = G>,
    G: Target<Type = T, Shapes: Pattern>,
    No: Permitted<C, N, T>,
    ToSlots<G>: Rule<Reading<C, N, T>, Entries<N, G>, G::Values>,
    <G::Shapes as Pattern>::First: HasForm,
{
    type Needs = <ToSlots<G> as Rule<Reading<C, N, T>, Entries<N, G>, G::Values>>::Needs;

    #[inline]
    fn run<E: Report, K: Calls<Self::Needs>>(node: N) -> Outcome<T, E> {
        let node = match reclaim(node, T::add_hooks(Hooks::NONE)) {
            Ok(instance) => return instance,
            Err(node) => node,
        };
        if const { !G::INFO.is_newtype() } {
            return ReadFields::<G>::run::<E, K>(node);
        }
        let bare = |node| {
            let mut slots = Filling::<N, G, E>::new();
            *slots.slot(0) = Entry::Present(node);
            let convert = ToSlots::<G>::run::<E, K>;
            wrapping::<C, _, _>(DEEPEST, || joined::<G, E>(convert(slots.slots)))
                .amend(|error| error.locate(&|_, _| Field::Settled))
        };
        let form = <G::Shapes as Pattern>::First::FORM;
        let wraps = Wraps::<C>::VALUE && C::Rules::WRAPPER == "0" && !is_nothing(&node);
        newtype::read(
            node,
            form,
            !MayRecurse::<C>::VALUE,
            wraps,
            ReadFields::<G>::run::<E, K>,
            bare,
        )
    }
}

/// The conversion of the record or tuple with shape `F` to a dynamic value.
pub struct WriteFields<F, IsStruct = No>(Names<(F, IsStruct)>);

type ToSinks<F, S, Shapes, D> =
    Convert<<Shapes as Pattern>::Of<Dynamic<D>>, <<F as Source<S>>::Layout as Layout>::Names>;

impl<
    C: Context,
    S,
    D: Sink,
    F: Source<S, Shapes = Shapes>,
    Shapes: Pattern + Label<F::Values>,
    IsStruct: Bool,
> Rule<C, S, D> for WriteFields<F, IsStruct>
where
    ToSinks<F, S, Shapes, D>: Rule<Entered<C, F::Type, F::Type>, Shapes::Out, Shapes::Of<D>>,
{
    type Needs = <ToSinks<F, S, Shapes, D> as Rule<
        Entered<C, F::Type, F::Type>,
        Shapes::Out,
        Shapes::Of<D>,
    >>::Needs;

    fn run<E: Report, K: Calls<Self::Needs>>(source: S) -> Outcome<D, E> {
        let row = ToSinks::<F, S, Shapes, D>::run::<E, K>(Shapes::label(F::split(source)));
        let row = attempt!(row.amend(|error| name_keys(
            error,
            &F::FIELDS.texts(F::FIELDS.declared),
            &[],
            false
        )));
        let mut fields = Vec::with_capacity(Shapes::WIDTH);
        Shapes::drain::<D>(row, &mut |field| fields.push(field));
        Outcome::Done(match F::FIELDS.style {
            Style::Named => D::record(F::FIELDS, fields),
            // To a language, every struct is an object.
            _ if IsStruct::VALUE && D::Instances::VALUE && Reduces::<C>::VALUE => {
                D::record(F::FIELDS, fields)
            }
            Style::Positional => D::list(fields),
            Style::Newtype | Style::Unit => fields.pop().unwrap_or_else(|| D::atom(Atom::Null)),
        })
    }
}

impl<C, S: Access<T>, D: Sink, T: Linked<Tag>, Tag, Read: Gate, Build: Gate> Rule<C, S, D>
    for Via<strategy::Write, Derived<T, Tag, kind::Record, Read, Build>, Dynamic<D>>
where
    WriteFields<Derived<T, Tag, kind::Record, Read, Build>, Yes>: Rule<C, S, D>,
{
    type Needs =
        <WriteFields<Derived<T, Tag, kind::Record, Read, Build>, Yes> as Rule<C, S, D>>::Needs;

    fn run<E: Report, K: Calls<Self::Needs>>(source: S) -> Outcome<D, E> {
        // The struct is about to be taken apart, so its text has to be made now or never.
        let hook = T::add_hooks(Hooks::NONE).display.filter(|_| D::Instances::VALUE);
        let text = hook.map(|hook| display(&fmt::from_fn(|f| hook(source.peek(), f))));
        let mut written =
            attempt!(<WriteFields<Derived<T, Tag, kind::Record, Read, Build>, Yes> as Rule<
                C,
                S,
                D,
            >>::run::<E, K>(source));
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
