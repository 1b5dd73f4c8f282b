//! From scalars and containers to a dynamic value, and through one to what a language makes of them.

use alloc::{string::String, vec::Vec};

use super::form::{Form, HasForm};
use super::languages::php_key;
use super::node::{
    Admitted, Anything, Arrays, Collections, Dynamic, Node, Objects, Scalars, Sink, View, too_deep,
};
use crate::convert::containers::items::Items;
use crate::convert::containers::map::Map;
use crate::convert::containers::option::{
    Either, NoValue, Nothing, Null, Phantom, Undefined, Unwraps,
};
use crate::convert::containers::storage::{Collection, Sequence, Supply};
use crate::convert::flags::rules::FlagSet;
use crate::convert::foreign::rules::display;
use crate::convert::scalars::rules::{Boolean, Character, Classified, Numeric, Scalar};
use crate::convert::scalars::text::{Text, TextValue};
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
    ($([$($generics:tt)*] $shape:ty where Src: [$($bound:tt)*], |$source:pat_param| $written:expr;)*) => {$(
        impl<Ctx, Src: $($bound)*, D: Sink, $($generics)*> Rule<Ctx, Src, D> for Via<strategy::Write, $shape, Dynamic<D>> {
            type Needs = ();

            #[inline]
            fn run<Errors: Report, Callees: Calls<Self::Needs>>($source: Src) -> Outcome<D, Errors> {
                Outcome::Done($written)
            }
        }
    )*};
}

leaves! {
    [N: Classified] Numeric<N> where Src: [Access<N>], |source| D::atom(Numeric::atom(source.peek()));
    [] Boolean where Src: [Access<bool>], |source| D::atom(Atom::Bool(*source.peek()));
    [] Character where Src: [Access<char>], |source| D::text(String::from(*source.peek()));
    [X] Text<X> where Src: [TextValue<X>], |source| D::text(source.string());
    [M: Flag] FlagSet<M> where Src: [Access<Flags<M>>], |source| D::text(display(source.peek()));
    [] Nothing<Null> where Src: [], |_| D::atom(Atom::Null);
    [] Nothing<Undefined> where Src: [], |_| D::atom(Atom::Undefined);
    [X] NoValue<X> where Src: [], |_| D::atom(Atom::Null);
    [X] Phantom<X> where Src: [], |_| D::atom(Atom::Null);
}

/// The externally tagged form of a variant.
pub(crate) fn tag<D: Sink, Errors: Report>(
    name: &'static str,
    payload: Outcome<D, Errors>,
) -> Outcome<D, Errors> {
    let payload = attempt!(payload.amend(|error| error.inside(Segment::Field(name))));
    Outcome::Done(D::object([(name.into(), payload)].into_iter()))
}

impl<Ctx, Src: Unwraps<Opened = Result<X, XE>>, D: Sink, X, XE, SrcShape: Shape, FE: Shape>
    Rule<Ctx, Src, D> for Via<strategy::Write, Either<SrcShape, FE>, Dynamic<D>>
where
    ToSink<SrcShape, D>: Rule<Ctx, X, D>,
    ToSink<FE, D>: Rule<Ctx, XE, D>,
{
    type Needs = Both<
        <ToSink<SrcShape, D> as Rule<Ctx, X, D>>::Needs,
        <ToSink<FE, D> as Rule<Ctx, XE, D>>::Needs,
    >;

    fn run<Errors: Report, Callees: Calls<Self::Needs>>(source: Src) -> Outcome<D, Errors> {
        match source.open() {
            Ok(value) => tag("Ok", ToSink::<SrcShape, D>::run::<Errors, part!(Callees, A)>(value)),
            Err(error) => tag("Err", ToSink::<FE, D>::run::<Errors, part!(Callees, B)>(error)),
        }
    }
}

impl<Ctx, Src: Items, D: Sink, From, SrcShape: Shape> Rule<Ctx, Src, D>
    for Via<strategy::Write, Sequence<From, SrcShape>, Dynamic<D>>
where
    ToSink<SrcShape, D>: Rule<Ctx, Src::Item, D>,
{
    type Needs = <ToSink<SrcShape, D> as Rule<Ctx, Src::Item, D>>::Needs;

    fn run<Errors: Report, Callees: Calls<Self::Needs>>(source: Src) -> Outcome<D, Errors> {
        Vec::collect(
            Supply::new(source.into_iter(), false),
            ToSink::<SrcShape, D>::run::<Errors, Callees>,
        )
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

impl<Ctx: Context, Src, D: Sink, X, Y, M, FK: Shape + HasForm, FV: Shape> Rule<Ctx, Src, D>
    for Via<strategy::Write, Map<M, FK, FV>, Dynamic<D>>
where
    Src: IntoIterator<Item = (X, Y)>,
    ToSink<FK, D>: Rule<Ctx, X, D>,
    ToSink<FV, D>: Rule<Ctx, Y, D>,
{
    type Needs =
        Both<<ToSink<FK, D> as Rule<Ctx, X, D>>::Needs, <ToSink<FV, D> as Rule<Ctx, Y, D>>::Needs>;

    fn run<Errors: Report, Callees: Calls<Self::Needs>>(source: Src) -> Outcome<D, Errors> {
        let mut tally = Tally::new();
        let entries = source.into_iter().filter_map(|(key, value)| {
            if tally.is_complete() {
                return None;
            }
            let key = tally.keep(ToSink::<FK, D>::run::<Errors, part!(Callees, A)>(key))?;
            let value = ToSink::<FV, D>::run::<Errors, part!(Callees, B)>(value)
                .amend(|error| error.inside(Segment::Key(&key.view())));
            Some((key, tally.keep(value)?))
        });
        let entries = entries.collect();
        tally.finish(|| map(entries, FK::FORM == Form::Scalar, Classes::<Ctx>::VALUE))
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

/// Writes shape `SrcShape` as a `Value` of sort `O`, and reads shape `DstShape` from that.
pub struct Through<SrcShape, O, DstShape>(Names<(SrcShape, O, DstShape)>);

impl<Ctx, Src, Dst, SrcShape: Shape, O, DstShape: Shape> Rule<Ctx, Src, Dst>
    for Through<SrcShape, O, DstShape>
where
    ToSink<SrcShape, Value>: Rule<Ctx, Src, Value>,
    RouteFrom<Admitted<Value, O>, DstShape>: Rule<Ctx, Value, Dst>,
{
    type Needs = Both<
        <ToSink<SrcShape, Value> as Rule<Ctx, Src, Value>>::Needs,
        <RouteFrom<Admitted<Value, O>, DstShape> as Rule<Ctx, Value, Dst>>::Needs,
    >;

    #[inline]
    fn run<Errors: Report, Callees: Calls<Self::Needs>>(source: Src) -> Outcome<Dst, Errors> {
        let value = attempt!(ToSink::<SrcShape, Value>::run::<Errors, part!(Callees, A)>(source));
        if Errors::FALLIBLE && value.is_deeper_than(DEEPEST) {
            return Outcome::fail(too_deep);
        }
        RouteFrom::<Admitted<Value, O>, DstShape>::run::<Errors, part!(Callees, B)>(value)
    }
}

choose! {
    [SrcShape: Sorted, DstShape] Via<strategy::ThroughValue, SrcShape, DstShape> => Through<SrcShape, SrcShape::Sort, DstShape>;
}
