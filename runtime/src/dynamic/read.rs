//! From a dynamic value to scalars and containers.

use alloc::{string::String, vec::Vec};
use core::{cell::Cell, marker::PhantomData};

use super::languages::{Language, Wanted};
use super::node::{Admitted, Dynamic, Name, Node, OneOf, Sort, View, too_deep};
use super::written;
use crate::convert::flags::{self, FlagSet};
use crate::convert::form::{Form, HasForm};
use crate::convert::map::{Dictionary, Map, build_map, collect_pairs};
use crate::convert::option::{Either, Nothing, Optional, Phantom};
use crate::convert::scalar::{Boolean, Character, Classified, Numeric, Scalar};
use crate::convert::sequence::{Accepts, ForElements, Sequence, build};
use crate::convert::storage::{Collection, Storage, Supply, at_index, duplicate};
use crate::convert::text::{Retext, Text, TextType};
use crate::engine::context::{
    Classes, Failing, Filters, KeepsApart, MayRecurse, NullDowncasts, Wraps,
};
use crate::engine::prelude::*;
use crate::error::{Quiet, Segment, proved};
use crate::flags::{Flag, Flags};
use crate::number::Num;
use crate::rules::definition::{Rules, Sources, Sure};
use crate::scalar::Atom;
use crate::value::{Array, DEEPEST, Key, Object, Value, sort_properties};

/// The conversion of a node to shape `G`.
pub(crate) type FromNode<N, G> = RouteFrom<Admitted<N>, G>;

/// Whether every value of this sort is among the sources that are `Safe` for a scalar.
type Always<Safe, O> = <Safe as Sources>::Include<<O as Sort>::Origin, No, No>;

#[inline(never)]
fn scalar<G: Scalar, R: Language, N: Node, E: Report>(
    node: N,
    wanted: Wanted,
) -> Outcome<G::Type, E> {
    #[inline(never)]
    fn reduced<G: Scalar, R: Language, E: Report>(
        value: &Value,
        wanted: Wanted,
    ) -> Outcome<G::Type, E> {
        match R::reduce(value, wanted).as_ref().and_then(Value::atom) {
            Some(atom) => G::convert::<R, E>(atom),
            None => Outcome::fail(|| value.view().unexpected(&G::NAME)),
        }
    }
    match node.view() {
        View::Atom(Atom::Number(number)) if N::DECIMAL => {
            G::convert::<R, E>(Atom::Number(written::seen::<R>(number)))
        }
        View::Atom(atom) => G::convert::<R, E>(atom),
        _ if R::Reduces::VALUE => reduced::<G, R, E>(&node.into_value(), wanted),
        other => Outcome::fail(|| other.unexpected(&G::NAME)),
    }
}

impl<C: Context<Rules: Language>, N: Node, O: Sort, M: Classified> Rule<C, N, M>
    for Via<strategy::Read, Admitted<N, O>, Numeric<M>>
where
    Always<M::Sources<C::Rules>, O>: Permitted<C, N, M>,
{
    type Needs = ();

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn run<E: Report, K: Calls<Self::Needs>>(node: N) -> Outcome<M, E> {
        if let View::Atom(atom @ Atom::Number(number)) = node.view() {
            let converted = match N::DECIMAL {
                true => written::convert::<M, C::Rules>(number),
                false => Numeric::<M>::from_atom::<C::Rules>(atom),
            };
            return match converted {
                Ok(number) => {
                    node.drop_number();
                    Outcome::Done(number)
                }
                Err(fault) => Outcome::fail(move || fault.explain(&node.view(), &M::NAME)),
            };
        }
        scalar::<Numeric<M>, C::Rules, N, E>(node, Wanted::Number(M::FORMAT))
    }
}

impl<C: Context<Rules: Language>, N: Node, O: Sort> Rule<C, N, bool>
    for Via<strategy::Read, Admitted<N, O>, Boolean>
where
    Always<<C::Rules as Sure>::Bool, O>: Permitted<C, N, bool>,
{
    type Needs = ();

    #[inline]
    fn run<E: Report, K: Calls<Self::Needs>>(node: N) -> Outcome<bool, E> {
        scalar::<Boolean, C::Rules, N, E>(node, Wanted::Bool)
    }
}

impl<C: Context, N: Node, O> Rule<C, N, char> for Via<strategy::Read, Admitted<N, O>, Character>
where
    No: Permitted<C, N, char>,
{
    type Needs = ();

    #[inline]
    fn run<E: Report, K: Calls<Self::Needs>>(node: N) -> Outcome<char, E> {
        scalar::<Character, crate::rules::Exact, N, E>(node, Wanted::Text)
    }
}

impl<C: Context<Rules: Language>, N: Node, O: Sort, D: TextType> Rule<C, N, D>
    for Via<strategy::Read, Admitted<N, O>, Text<D>>
where
    Retext: Demand<why::NotBorrowed, C::Place, N::Text, D>,
    Always<D::Sources<C::Rules>, O>: Permitted<C, N, D>,
{
    type Needs = ();

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn run<E: Report, K: Calls<Self::Needs>>(node: N) -> Outcome<D, E> {
        match node.into_text() {
            Ok(text) => Retext::step(text),
            Err(node) => scalar::<Text<D>, C::Rules, N, E>(node, Wanted::Text),
        }
    }
}

/// A node's number, as the number of a variant or the bits of a flag set of type `T`.
#[inline]
pub(crate) fn code<N: Node, T, E: Report>(number: Num<'_>) -> Outcome<Num<'_>, E> {
    match if N::DECIMAL { written::whole(number) } else { Ok(number) } {
        Ok(number) => Outcome::Done(number),
        Err(fault) => Outcome::fail(|| fault.explain(&Atom::Number(number), &TypeName::of::<T>())),
    }
}

#[inline]
pub(crate) fn is_nothing(node: &impl Node) -> bool {
    matches!(node.view(), View::Atom(Atom::Null | Atom::Undefined))
}

impl<C: Context, N: Node, O, T: Default> Rule<C, N, T>
    for Via<strategy::Read, Admitted<N, O>, Nothing<T>>
where
    No: Permitted<C, N, T>,
{
    type Needs = ();

    fn run<E: Report, K: Calls<Self::Needs>>(node: N) -> Outcome<T, E> {
        if is_nothing(&node) {
            Outcome::Done(T::default())
        } else {
            Outcome::fail(|| node.view().unexpected(&TypeName::of::<T>()))
        }
    }
}

impl<C, S, F, X: ?Sized> Rule<C, S, PhantomData<X>>
    for Via<strategy::Read, F, Phantom<PhantomData<X>>>
{
    type Needs = ();

    fn run<E: Report, K: Calls<Self::Needs>>(_: S) -> Outcome<PhantomData<X>, E> {
        Outcome::Done(PhantomData)
    }
}

impl<C: Context, N: Node, O, Y, G: Shape + HasForm> Rule<C, N, Option<Y>>
    for Via<strategy::Read, Admitted<N, O>, Optional<G>>
where
    RouteFrom<Admitted<N, O>, G>: Rule<C, N, Y>,
{
    type Needs = <RouteFrom<Admitted<N, O>, G> as Rule<C, N, Y>>::Needs;

    #[inline]
    fn run<E: Report, K: Calls<Self::Needs>>(node: N) -> Outcome<Option<Y>, E> {
        if is_nothing(&node) {
            Outcome::Done(None)
        } else if NullDowncasts::<C>::VALUE
            && (matches!(G::FORM, Form::List | Form::Object)
                || matches!(node.view(), View::Instance(_) | View::Object(_, true)))
        {
            Outcome::Done(RouteFrom::<Admitted<N, O>, G>::run::<Quiet, K>(node).ok())
        } else {
            RouteFrom::<Admitted<N, O>, G>::run::<E, K>(node).map(Some)
        }
    }
}

/// The key and the value of an externally tagged enum.
pub(crate) fn tagged<N: Node, E: Report>(
    node: N,
    expected: TypeName,
) -> Outcome<(Name<N::Text>, N), E> {
    match node.view() {
        View::Object(1, _) | View::Keyed(1) => {
            Outcome::Done(node.entries().next().unwrap_or_else(|| proved()))
        }
        View::Object(length, _) => Outcome::fail(|| {
            let message = format_args!(
                "an object with {length} keys does not convert to {expected}: expected one, naming the variant"
            );
            CastError::new(FailureKind::WrongType, message)
        }),
        other => Outcome::fail(|| other.unexpected(&expected)),
    }
}

impl<C: Context, N: Node, O, Y, YE, G: Shape, GE: Shape> Rule<C, N, Result<Y, YE>>
    for Via<strategy::Read, Admitted<N, O>, Either<G, GE>>
where
    No: Permitted<C, N, Result<Y, YE>>,
    FromNode<N, G>: Rule<C, N, Y>,
    FromNode<N, GE>: Rule<C, N, YE>,
{
    type Needs =
        Both<<FromNode<N, G> as Rule<C, N, Y>>::Needs, <FromNode<N, GE> as Rule<C, N, YE>>::Needs>;

    fn run<E: Report, K: Calls<Self::Needs>>(node: N) -> Outcome<Result<Y, YE>, E> {
        let (tag, payload) = attempt!(tagged(node, TypeName("Result")));
        let tag = tag.text();
        match &*tag {
            "Ok" => FromNode::<N, G>::run::<E, K::A>(payload).map(Ok),
            "Err" => FromNode::<N, GE>::run::<E, K::B>(payload).map(Err),
            other => {
                let message = format_args!(
                    r#"{} is no variant of Result: expected one of "Ok", "Err""#,
                    Atom::Text(other)
                );
                return Outcome::fail(|| CastError::new(FailureKind::UnknownName, message));
            }
        }
        .amend(|error| error.inside(Segment::Property(&tag)))
    }
}

/// What a language that wraps anything in an array or an object puts in it.
pub(crate) fn wrapped<R: Rules, N: Node>(node: N) -> Option<N> {
    (!matches!(node.view(), View::Atom(atom) if !R::is_element(atom))).then_some(node)
}

/// How often a language may wrap one scalar.
pub(crate) const WRAPPED: usize = DEEPEST / 8;

/// Runs `convert` on a value that has been wrapped. That makes a level of nesting out of nothing,
/// which a recursive target could ask for without end, so there may be `limit` such levels.
pub(crate) fn wrapping<C: Context, T, E: Report>(
    limit: usize,
    convert: impl FnOnce() -> Outcome<T, E>,
) -> Outcome<T, E> {
    std::thread_local!(static LEVELS: Cell<usize> = const { Cell::new(0) });
    struct Restore(usize);
    impl Drop for Restore {
        fn drop(&mut self) {
            LEVELS.set(self.0);
        }
    }
    if !MayRecurse::<C>::VALUE {
        return convert();
    }
    let outer = Restore(LEVELS.replace(LEVELS.get() + 1));
    if outer.0 < limit { convert() } else { Outcome::fail(too_deep) }
}

#[inline]
fn supply<C: Context, I: ExactSizeIterator<Item: Node>>(items: I) -> Supply<I> {
    Supply { show: Admitted::<I::Item>::show, ..Supply::new(items, KeepsApart::<C>::VALUE) }
}

impl<C: Context<Rules: Language>, N: Node, O: Sort, T: Collection, To, G: Shape> Rule<C, N, T>
    for Via<strategy::Read, Admitted<N, O>, Sequence<To, G>>
where
    Or<O::IsArray, And<Wraps<C>, Not<MayRecurse<C>>>>: Permitted<C, N, T>,
    To: Storage<Owned = T> + Accepts<C, N, No, No>,
    FromNode<N, G>: Rule<ForElements<C, To>, N, T::Item>,
{
    type Needs = <FromNode<N, G> as Rule<ForElements<C, To>, N, T::Item>>::Needs;

    #[inline]
    fn run<E: Report, K: Calls<Self::Needs>>(node: N) -> Outcome<T, E> {
        let listed = |items: Vec<N>| {
            build::<To, FromNode<N, G>, C, _, E, K>(supply::<C, _>(items.into_iter()))
        };
        match node.view() {
            View::List(_) | View::Keyed(_) => {
                build::<To, FromNode<N, G>, C, _, E, K>(supply::<C, _>(node.values()))
            }
            other if !Wraps::<C>::VALUE => Outcome::fail(|| other.unexpected(&"a sequence")),
            View::Object(..) => {
                let mut entries: Vec<_> = node.entries().collect();
                if C::Rules::SORTS {
                    entries.sort_by(|(one, _), (other, _)| one.text().cmp(&other.text()));
                }
                listed(entries.into_iter().map(|(_, value)| value).collect())
            }
            _ => wrapping::<C, _, _>(WRAPPED, || {
                listed(Vec::from_iter(wrapped::<C::Rules, N>(node)))
            }),
        }
    }
}

fn key_value(key: impl Into<Key>) -> Value {
    match key.into() {
        Key::Integer(key) => key.into(),
        Key::Text(key) => key.into(),
    }
}

impl<C: Context<Rules: Language>, N: Node, O, T: Dictionary, GK: Shape + HasForm, GV: Shape>
    Rule<C, N, T> for Via<strategy::Read, Admitted<N, O>, Map<T, GK, GV>>
where
    No: Permitted<C, N, T>,
    FromNode<Value, GK>: Rule<Failing<C>, Value, T::Key>,
    FromNode<N, GV>: Rule<C, N, T::Value>,
{
    type Needs = Both<
        <FromNode<Value, GK> as Rule<Failing<C>, Value, T::Key>>::Needs,
        <FromNode<N, GV> as Rule<C, N, T::Value>>::Needs,
    >;

    fn run<E: Report, K: Calls<Self::Needs>>(node: N) -> Outcome<T, E> {
        let (key, value) =
            (FromNode::<Value, GK>::run::<E, K::A>, FromNode::<N, GV>::run::<E, K::B>);
        let apart = KeepsApart::<C>::VALUE;
        let build = |entries| build_map(entries, apart, Admitted::<Value>::show, key, value);
        let listed = |entries: Vec<_>| build(OneOf::Second(entries.into_iter()));
        match node.view() {
            // A map whose keys are not scalars is written as a list of pairs. Any other list has its
            // positions for keys, unless those are no keys of this type.
            View::List(1..)
                if GK::FORM != Form::Scalar && matches!(node.first(), Some(View::List(2)))
                    || FromNode::<Value, GK>::run::<Quiet, K::A>(0.into()).ok().is_none() =>
            {
                let pairs = node.values().map(|pair| match pair.view() {
                    View::List(2) => {
                        let mut parts = pair.values();
                        let mut next = || parts.next().unwrap_or_else(|| proved());
                        at_index(key(next().into_value()), 0).zip(at_index(value(next()), 1))
                    }
                    other => Outcome::fail(|| other.unexpected(&"a key and its value")),
                });
                collect_pairs(pairs, apart)
            }
            View::Object(_, true) if Classes::<C>::VALUE => {
                let array =
                    attempt!(Array::collect::<C::Rules, E>(node.clone().into_value(), true));
                listed(
                    array
                        .into_iter()
                        .map(|(key, _)| key_value(key))
                        .zip(node.entries().map(|(_, value)| value))
                        .collect(),
                )
            }
            View::List(_) | View::Keyed(_) | View::Object(..) => {
                build(OneOf::First(node.entries().map(|(key, value)| (key_value(key), value))))
            }
            other if !Wraps::<C>::VALUE => Outcome::fail(|| other.unexpected(&"a map")),
            _ => wrapping::<C, _, _>(WRAPPED, || {
                listed(Vec::from_iter(wrapped::<C::Rules, N>(node).map(|only| (0.into(), only))))
            }),
        }
    }
}

impl<C: Context, N: Node, O, M: Flag + Castable> Rule<C, N, Flags<M>>
    for Via<strategy::Read, Admitted<N, O>, FlagSet<M>>
where
    No: Permitted<C, N, Flags<M>>,
    FromNode<N, M::Shape>: Rule<Failing<C>, N, M>,
{
    type Needs = <FromNode<N, M::Shape> as Rule<Failing<C>, N, M>>::Needs;

    fn run<E: Report, K: Calls<Self::Needs>>(node: N) -> Outcome<Flags<M>, E> {
        match node.view() {
            View::Atom(Atom::Null | Atom::Undefined) => Outcome::Done(Flags::empty()),
            View::Atom(Atom::Text(text)) => flags::from_text(text),
            View::Atom(Atom::Number(number)) => {
                flags::from_number(attempt!(code::<N, Flags<M>, E>(number)), Filters::<C>::VALUE)
            }
            View::List(_) | View::Keyed(_) => {
                flags::unite(node.values().enumerate().map(|(index, member)| {
                    at_index(FromNode::<N, M::Shape>::run::<E, K>(member), index)
                }))
            }
            other => Outcome::fail(|| other.unexpected(&TypeName::of::<Flags<M>>())),
        }
    }
}

/// A dynamic type that a node can be copied to.
pub trait Transfer<N>: Sized {
    /// Whether that cannot fail.
    type Sure: Bool;

    /// Copies it.
    fn transfer<E: Report>(node: N) -> Outcome<Self, E>;
}

impl<N: Node> Transfer<N> for Value {
    type Sure = Yes;

    #[inline]
    fn transfer<E: Report>(node: N) -> Outcome<Self, E> {
        Outcome::Done(node.into_value())
    }
}

impl<C: Context, N, O, D: Transfer<N>> Rule<C, N, D>
    for Via<strategy::Read, Admitted<N, O>, Dynamic<D>>
where
    D::Sure: Permitted<C, N, D>,
{
    type Needs = ();

    #[inline]
    fn run<E: Report, K: Calls<Self::Needs>>(node: N) -> Outcome<D, E> {
        D::transfer(node)
    }
}

/// `Array` or `Object`.
pub trait Gathers: Sized {
    /// Makes it. A scalar only makes one if it `wraps`.
    fn collect<R: Language, E: Report>(value: Value, wraps: bool) -> Outcome<Self, E>;
}

impl Gathers for Array {
    fn collect<R: Language, E: Report>(value: Value, wraps: bool) -> Outcome<Self, E> {
        let mut array = match value {
            Value::Array(array) => array,
            Value::Object(object) => R::object_to_array(object),
            other if wraps => Self::from_iter(wrapped::<R, _>(other)),
            other => return Outcome::fail(|| other.view().unexpected(&"Array")),
        };
        if R::SORTS {
            sort_properties(array.values_mut());
        }
        Outcome::Done(array)
    }
}

impl Gathers for Object {
    fn collect<R: Language, E: Report>(value: Value, wraps: bool) -> Outcome<Self, E> {
        let mut object = match value {
            Value::Object(object) => object,
            Value::Array(array) => {
                let mut object = Self::new();
                for (name, value) in Value::Array(array).entries() {
                    let name = String::from(name.text());
                    if E::FALLIBLE && R::KeepsApart::VALUE && object.get(&name).is_some() {
                        return Outcome::fail(|| duplicate(&Atom::Text(&name), "key"));
                    }
                    object.insert(name, value);
                }
                object
            }
            other if wraps => {
                Self::from_iter(wrapped::<R, _>(other).map(|only| (R::WRAPPER, only)))
            }
            other => return Outcome::fail(|| other.view().unexpected(&"Object")),
        };
        if R::SORTS {
            object.sort();
            sort_properties(object.values_mut());
        }
        Outcome::Done(object)
    }
}

impl<C: Context<Rules: Language>, N: Node, O: Sort, D: Gathers> Rule<C, N, D>
    for Via<strategy::Read, Admitted<N, O>, Dynamic<D, to::Collection>>
where
    Or<Wraps<C>, O::HasParts>: Permitted<C, N, D>,
{
    type Needs = ();

    fn run<E: Report, K: Calls<Self::Needs>>(node: N) -> Outcome<D, E> {
        D::collect::<C::Rules, E>(node.into_value(), Or::<Wraps<C>, O::HasParts>::VALUE)
    }
}
