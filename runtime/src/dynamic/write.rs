//! From scalars and containers to a dynamic value, and through one to what a language makes of them.

use alloc::{string::String, vec::Vec};

use super::form::{Form, HasForm};
use super::languages::php_key;
use super::node::{
    Admitted, Anything, Arrays, Collections, Dynamic, Node, Objects, Scalars, Sink, View, too_deep,
};
use super::typed::{
    self,
    write::{Remembers, of_char, of_flags},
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
use crate::engine::prelude::*;
use crate::flags::{Flag, Flags};
use crate::number::Num;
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
    [X] Text<X> where Src: [TextValue<X>], |source| D::text(source.string());
    [] Nothing<Null> where Src: [], |_| D::atom(Atom::Null);
    [] Nothing<Undefined> where Src: [], |_| D::atom(Atom::Undefined);
    [X] NoValue<X> where Src: [], |_| D::atom(Atom::Null);
    [X] Phantom<X> where Src: [], |_| D::atom(Atom::Null);
}

rule! {
    impl[Ctx: Context, Src: Access<char>, D: Sink] Rule<Ctx, Src, D> for Via<strategy::Write, Character, Dynamic<D>> {
        fn run(source) {
            let (c, text) = (*source.peek(), D::text(String::from(*source.peek())));
            Outcome::Done(if const { Remembers::<Ctx, D>::VALUE } { text.with_origin(of_char(c)) } else { text })
        }
    }

    impl[Ctx: Context, Src: Access<Flags<M>>, D: Sink, M: Flag] Rule<Ctx, Src, D>
        for Via<strategy::Write, FlagSet<M>, Dynamic<D>>
    {
        fn run(source) {
            let (set, text) = (source.peek(), D::text(display(source.peek())));
            Outcome::Done(if const { Remembers::<Ctx, D>::VALUE } { text.with_origin(of_flags(set)) } else { text })
        }
    }
}

/// The externally tagged form of a variant.
pub(crate) fn tag<D: Sink, Errors: Report>(
    name: &'static str,
    payload: Outcome<D, Errors>,
) -> Outcome<D, Errors> {
    let payload = attempt!(payload.amend(|error| error.inside(Segment::Field(name))));
    Outcome::Done(D::object([(name.into(), payload)].into_iter()))
}

rule! {
    impl[Ctx, Src: Unwraps<Opened = Result<X, XE>>, D: Sink, X, XE, SrcShape: Shape, FE: Shape]
        Rule<Ctx, Src, D> for Via<strategy::Write, Either<SrcShape, FE>, Dynamic<D>>
    {
        use ok = ToSink<SrcShape, D> as Rule<Ctx, X, D>;
        use err = ToSink<FE, D> as Rule<Ctx, XE, D>;

        fn run(source) {
            match source.open() {
                Ok(value) => tag("Ok", ok(value)),
                Err(error) => tag("Err", err(error)),
            }
        }
    }

    impl[Ctx, Src: Items, D: Sink, From, SrcShape: Shape] Rule<Ctx, Src, D>
        for Via<strategy::Write, Sequence<From, SrcShape>, Dynamic<D>>
    {
        use write = ToSink<SrcShape, D> as Rule<Ctx, Src::Item, D>;

        fn run(source) {
            Vec::collect(Supply::new(source.into_iter(), false), write).map(D::list)
        }
    }
}

/// A scalar as the key of an array.
fn key(view: View<'_>) -> Option<Key> {
    match view {
        View::Atom(Atom::Text(text)) => Some(text.into()),
        View::Atom(Atom::Bool(value)) => Some(display(&value).into()),
        View::Atom(Atom::Number(Num::Signed(key))) if i64::try_from(key).is_ok() => {
            Some((key as i64).into())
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

rule! {
    impl[Ctx: Context, Src, D: Sink, X, Y, M, FK: Shape + HasForm, FV: Shape] Rule<Ctx, Src, D>
        for Via<strategy::Write, Map<M, FK, FV>, Dynamic<D>>
    where [Src: IntoIterator<Item = (X, Y)>] {
        use write_key = ToSink<FK, D> as Rule<Ctx, X, D>;
        use write_value = ToSink<FV, D> as Rule<Ctx, Y, D>;

        fn run(source) {
            let mut tally = Tally::new();
            let entries = source.into_iter().filter_map(|(key, value)| {
                if tally.is_complete() {
                    return None;
                }
                let key = tally.keep(write_key(key))?;
                let value = write_value(value).amend(|error| error.inside(Segment::Key(&key.view())));
                Some((key, tally.keep(value)?))
            });
            let entries = entries.collect();
            let written = tally.finish(|| map(entries, FK::FORM == Form::Scalar, Classes::<Ctx>::VALUE));
            if const { Remembers::<Ctx, D>::VALUE && ReadsAs::<FK, from::Number>::VALUE } {
                return written.map(typed::write::as_array);
            }
            written
        }
    }
}

/// The [`Sort`](super::node::Sort) that shape `F` is sure to be as a `Value`.
type SortOf<F> = If<
    Is<route::AnySequence, F>,
    Arrays,
    If<
        Is<route::AnyCollection, F>,
        Collections,
        If<Is<route::AnyRecord, F>, Objects, If<Is<route::AnyConstant, F>, Scalars, Anything>>,
    >,
>;

/// Writes shape `SrcShape` as a `Value` of sort `O`, and reads shape `DstShape` from that.
pub struct Through<SrcShape, O, DstShape>(PhantomOf<(SrcShape, O, DstShape)>);

rule! {
    impl[Ctx, Src, Dst, SrcShape: Shape, O, DstShape: Shape] Rule<Ctx, Src, Dst>
        for Through<SrcShape, O, DstShape>
    {
        use write = ToSink<SrcShape, Value> as Rule<Ctx, Src, Value>;
        use read = RouteFrom<Admitted<Value, O>, DstShape> as Rule<Ctx, Value, Dst>;

        #[inline]
        fn run(source) {
            let value = attempt!(write(source));
            if Errors::FALLIBLE && value.is_deeper_than(DEEPEST) {
                return Outcome::fail(too_deep);
            }
            read(value)
        }
    }
}

choose! {
    [SrcShape: Shape, DstShape] Via<strategy::ThroughValue, SrcShape, DstShape> => Through<SrcShape, SortOf<SrcShape>, DstShape>;
}
