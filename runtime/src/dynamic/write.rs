//! From scalars and containers to a dynamic value, and through one to what a language makes of them.

use alloc::{string::String, vec::Vec};

use super::languages::php_key;
use super::node::{
    Admitted, Anything, Arrays, Collections, Dynamic, Node, Objects, Scalars, Sink, View, too_deep,
};
use crate::convert::flags::FlagSet;
use crate::convert::foreign::display;
use crate::convert::form::{Form, HasForm};
use crate::convert::items::Items;
use crate::convert::map::Map;
use crate::convert::option::{Either, NoValue, Nothing, Null, Opens, Phantom, Undefined};
use crate::convert::scalar::{Boolean, Character, Classified, Numeric, Scalar};
use crate::convert::sequence::Sequence;
use crate::convert::storage::{Collection, Supply};
use crate::convert::text::{Text, TextValue};
use crate::engine::context::Classes;
use crate::engine::prelude::*;
use crate::error::{Segment, Tally};
use crate::flags::{Flag, Flags};
use crate::number::{Num, Number, Policy};
use crate::scalar::Atom;
use crate::value::{DEEPEST, Key, Value};

/// The conversion of shape `F` to the dynamic type `D`.
pub(crate) type ToSink<F, D> = Route<F, Dynamic<D>>;

macro_rules! leaves {
    ($([$($generics:tt)*] $shape:ty where S: [$($bound:tt)*], |$source:pat_param| $written:expr;)*) => {$(
        impl<C, S: $($bound)*, D: Sink, $($generics)*> Rule<C, S, D> for Via<strategy::Write, $shape, Dynamic<D>> {
    type Needs = ();

            #[inline]
            fn run<E: Report, K: Calls<Self::Needs>>($source: S) -> Outcome<D, E> {
                Outcome::Done($written)
            }
        }
    )*};
}

leaves! {
    [N: Classified] Numeric<N> where S: [Access<N>], |source| D::atom(Numeric::atom(source.peek()));
    [] Boolean where S: [Access<bool>], |source| D::atom(Atom::Bool(*source.peek()));
    [] Character where S: [Access<char>], |source| D::text(String::from(*source.peek()));
    [X] Text<X> where S: [TextValue<X>], |source| D::text(source.string());
    [M: Flag] FlagSet<M> where S: [Access<Flags<M>>], |source| D::text(display(source.peek()));
    [] Nothing<Null> where S: [], |_| D::atom(Atom::Null);
    [] Nothing<Undefined> where S: [], |_| D::atom(Atom::Undefined);
    [X] NoValue<X> where S: [], |_| D::atom(Atom::Null);
    [X] Phantom<X> where S: [], |_| D::atom(Atom::Null);
}

/// The externally tagged form of a variant.
pub(crate) fn tag<D: Sink, E: Report>(name: &'static str, payload: Outcome<D, E>) -> Outcome<D, E> {
    let payload = attempt!(payload.amend(|error| error.inside(Segment::Field(name))));
    Outcome::Done(D::object([(name.into(), payload)].into_iter()))
}

impl<C, S: Opens<Opened = Result<X, XE>>, D: Sink, X, XE, F: Shape, FE: Shape> Rule<C, S, D>
    for Via<strategy::Write, Either<F, FE>, Dynamic<D>>
where
    ToSink<F, D>: Rule<C, X, D>,
    ToSink<FE, D>: Rule<C, XE, D>,
{
    type Needs =
        Both<<ToSink<F, D> as Rule<C, X, D>>::Needs, <ToSink<FE, D> as Rule<C, XE, D>>::Needs>;

    fn run<E: Report, K: Calls<Self::Needs>>(source: S) -> Outcome<D, E> {
        match source.open() {
            Ok(value) => tag("Ok", ToSink::<F, D>::run::<E, K::A>(value)),
            Err(error) => tag("Err", ToSink::<FE, D>::run::<E, K::B>(error)),
        }
    }
}

impl<C, S: Items, D: Sink, From, F: Shape> Rule<C, S, D>
    for Via<strategy::Write, Sequence<From, F>, Dynamic<D>>
where
    ToSink<F, D>: Rule<C, S::Item, D>,
{
    type Needs = <ToSink<F, D> as Rule<C, S::Item, D>>::Needs;

    fn run<E: Report, K: Calls<Self::Needs>>(source: S) -> Outcome<D, E> {
        Vec::collect(Supply::new(source.into_iter(), false), ToSink::<F, D>::run::<E, K>)
            .map(D::list)
    }
}

/// A scalar as the key of an array.
fn key(view: View<'_>) -> Option<Key> {
    match view {
        View::Atom(Atom::Text(text)) => Some(text.into()),
        View::Atom(Atom::Bool(value)) => Some(display(&value).into()),
        View::Atom(Atom::Number(number @ Num::Signed(_)))
            if let Ok(key) = i64::from_num(number, Policy::EXACT) =>
        {
            Some(key.into())
        }
        View::Atom(Atom::Number(number)) => Some(number.to_text().into()),
        _ => None,
    }
}

/// A map is a list of pairs unless its type has `scalar` keys. Then it is an object if they are text,
/// and an array if they are not, or if maps are `arrays`.
fn map<D: Sink>(entries: Vec<(D, D)>, scalar: bool, arrays: bool) -> D {
    // A foreign key with `Display` may still be an instance.
    let keys = || entries.iter().map(|(name, _)| key(name.view())).collect::<Option<Vec<_>>>();
    let Some(keys) = scalar.then(keys).flatten() else {
        return D::list(
            entries.into_iter().map(|pair| D::list(<[D; 2]>::from(pair).into())).collect(),
        );
    };
    let named = keys.iter().all(|key| matches!(key, Key::Text(_)));
    let entries = keys.into_iter().zip(entries).map(|(key, (_, value))| match key {
        Key::Text(text) if arrays => (php_key(text), value),
        key => (key, value),
    });
    if named && !arrays {
        D::object(entries.map(|(key, value)| {
            (if let Key::Text(text) = key { text } else { display(&key) }, value)
        }))
    } else {
        D::keyed(entries)
    }
}

impl<C: Context, S, D: Sink, X, Y, M, FK: Shape + HasForm, FV: Shape> Rule<C, S, D>
    for Via<strategy::Write, Map<M, FK, FV>, Dynamic<D>>
where
    S: IntoIterator<Item = (X, Y)>,
    ToSink<FK, D>: Rule<C, X, D>,
    ToSink<FV, D>: Rule<C, Y, D>,
{
    type Needs =
        Both<<ToSink<FK, D> as Rule<C, X, D>>::Needs, <ToSink<FV, D> as Rule<C, Y, D>>::Needs>;

    fn run<E: Report, K: Calls<Self::Needs>>(source: S) -> Outcome<D, E> {
        let mut tally = Tally::new();
        let entries = source.into_iter().filter_map(|(key, value)| {
            let key = tally.keep(ToSink::<FK, D>::run::<E, K::A>(key))?;
            let value = ToSink::<FV, D>::run::<E, K::B>(value)
                .amend(|error| error.inside(Segment::Key(&key.view())));
            Some((key, tally.keep(value)?))
        });
        let entries = entries.collect();
        tally.finish(|| map(entries, FK::FORM == Form::Scalar, Classes::<C>::VALUE))
    }
}

/// What shape `F` is sure to be as a `Value`.
pub trait Sorted {
    /// A [`Sort`](super::node::Sort).
    type Sort;
}

impl<F: Shape> Sorted for F
where
    Is<route::AnySequence, F>: Bool,
    Is<route::AnyCollection, F>: Bool,
    Is<route::AnyRecord, F>: Bool,
    Is<route::AnyConstant, F>: Bool,
{
    type Sort = If<
        Is<route::AnySequence, F>,
        Arrays,
        If<
            Is<route::AnyCollection, F>,
            Collections,
            If<Is<route::AnyRecord, F>, Objects, If<Is<route::AnyConstant, F>, Scalars, Anything>>,
        >,
    >;
}

/// Writes shape `F` as a `Value` of sort `O`, and reads shape `G` from that.
pub struct Through<F, O, G>(Names<(F, O, G)>);

impl<C, S, T, F: Shape, O, G: Shape> Rule<C, S, T> for Through<F, O, G>
where
    ToSink<F, Value>: Rule<C, S, Value>,
    RouteFrom<Admitted<Value, O>, G>: Rule<C, Value, T>,
{
    type Needs = Both<
        <ToSink<F, Value> as Rule<C, S, Value>>::Needs,
        <RouteFrom<Admitted<Value, O>, G> as Rule<C, Value, T>>::Needs,
    >;

    #[inline]
    fn run<E: Report, K: Calls<Self::Needs>>(source: S) -> Outcome<T, E> {
        let value = attempt!(ToSink::<F, Value>::run::<E, K::A>(source));
        if E::FALLIBLE && value.is_deeper_than(DEEPEST) {
            return Outcome::fail(too_deep);
        }
        RouteFrom::<Admitted<Value, O>, G>::run::<E, K::B>(value)
    }
}

choose! {
    [F: Sorted, G] Via<strategy::ThroughValue, F, G> => Through<F, F::Sort, G>;
}
