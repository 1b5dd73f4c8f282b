//! From a dynamic value to scalars and containers.

use alloc::{string::String, vec::Vec};
use core::{cell::Cell, marker::PhantomData};

use super::form::{Form, HasForm};
use super::languages::{Language, Wanted};
use super::node::{Admitted, Dynamic, Name, Node, OneOf, Sort, View, too_deep};
use super::written;
use crate::convert::containers::map::{Dictionary, Map, build_map, collect_pairs};
use crate::convert::containers::option::{Either, Nothing, Optional, Phantom};
use crate::convert::containers::sequence::{AcceptsElements, ForElements, build};
use crate::convert::containers::storage::{
    Collection, Sequence, Storage, Supply, at_index, duplicate,
};
use crate::convert::flags::rules::{self as flag_rules, FlagSet};
use crate::convert::scalars::rules::{Boolean, Character, Classified, Numeric, Scalar};
use crate::convert::scalars::text::{Retext, Text, TextType};
use crate::engine::context::{
    Classes, Failing, Filters, KeepsApart, MakesContainers, MayRecurse, NullDowncasts,
};
use crate::engine::prelude::*;
use crate::error::{Quiet, Segment, proved};
use crate::flags::{Flag, Flags};
use crate::number::Num;
use crate::rules::definition::{InfallibleSources, Rules, Sources};
use crate::scalar::Atom;
use crate::value::{Array, DEEPEST, Key, Object, Value, sort_properties};

/// The conversion of a node to shape `G`.
pub(crate) type FromNode<N, G> = RouteFrom<Admitted<N>, G>;

/// Whether every value of this sort is among the sources that are `Safe` for a scalar.
type Always<Safe, O> = <Safe as Sources>::Include<<O as Sort>::Origin, No, No>;

#[inline(never)]
fn scalar<G: Scalar, R: Language, N: Node, Errors: Report>(
    node: N,
    wanted: Wanted,
) -> Outcome<G::Type, Errors> {
    #[inline(never)]
    fn reduced<G: Scalar, R: Language, Errors: Report>(
        value: &Value,
        wanted: Wanted,
    ) -> Outcome<G::Type, Errors> {
        match R::reduce(value, wanted).as_ref().and_then(Value::atom) {
            Some(atom) => G::convert::<R, Errors>(atom),
            None => Outcome::fail(|| value.view().unexpected(&G::NAME)),
        }
    }
    match node.view() {
        View::Atom(Atom::Number(number)) if N::DECIMAL => {
            G::convert::<R, Errors>(Atom::Number(written::seen::<R>(number)))
        }
        View::Atom(atom) => G::convert::<R, Errors>(atom),
        _ if R::Reduces::VALUE => reduced::<G, R, Errors>(&node.into_value(), wanted),
        other => Outcome::fail(|| other.unexpected(&G::NAME)),
    }
}

impl<Ctx: Context<Rules: Language>, N: Node, O: Sort, M: Classified> Rule<Ctx, N, M>
    for Via<strategy::Read, Admitted<N, O>, Numeric<M>>
where
    Always<M::Sources<Ctx::Rules>, O>: Permitted<Ctx, N, M>,
{
    type Needs = ();

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn run<Errors: Report, Callees: Calls<Self::Needs>>(node: N) -> Outcome<M, Errors> {
        if let View::Atom(atom @ Atom::Number(number)) = node.view() {
            let converted = match N::DECIMAL {
                true => written::convert::<M, Ctx::Rules>(number),
                false => Numeric::<M>::from_atom::<Ctx::Rules>(atom),
            };
            return match converted {
                Ok(number) => {
                    node.drop_number();
                    Outcome::Done(number)
                }
                Err(fault) => Outcome::fail(move || fault.explain(&node.view(), &M::NAME)),
            };
        }
        scalar::<Numeric<M>, Ctx::Rules, N, Errors>(node, Wanted::Number(M::FORMAT))
    }
}

impl<Ctx: Context<Rules: Language>, N: Node, O: Sort> Rule<Ctx, N, bool>
    for Via<strategy::Read, Admitted<N, O>, Boolean>
where
    Always<<Ctx::Rules as InfallibleSources>::Bool, O>: Permitted<Ctx, N, bool>,
{
    type Needs = ();

    #[inline]
    fn run<Errors: Report, Callees: Calls<Self::Needs>>(node: N) -> Outcome<bool, Errors> {
        scalar::<Boolean, Ctx::Rules, N, Errors>(node, Wanted::Bool)
    }
}

impl<Ctx: Context, N: Node, O> Rule<Ctx, N, char> for Via<strategy::Read, Admitted<N, O>, Character>
where
    No: Permitted<Ctx, N, char>,
{
    type Needs = ();

    #[inline]
    fn run<Errors: Report, Callees: Calls<Self::Needs>>(node: N) -> Outcome<char, Errors> {
        scalar::<Character, crate::rules::Exact, N, Errors>(node, Wanted::Text)
    }
}

impl<Ctx: Context<Rules: Language>, N: Node, O: Sort, D: TextType> Rule<Ctx, N, D>
    for Via<strategy::Read, Admitted<N, O>, Text<D>>
where
    Retext: Demand<why::NotBorrowed, Ctx::Place, N::Text, D>,
    Always<D::Sources<Ctx::Rules>, O>: Permitted<Ctx, N, D>,
{
    type Needs = ();

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn run<Errors: Report, Callees: Calls<Self::Needs>>(node: N) -> Outcome<D, Errors> {
        match node.into_text() {
            Ok(text) => Retext::step(text),
            Err(node) => scalar::<Text<D>, Ctx::Rules, N, Errors>(node, Wanted::Text),
        }
    }
}

/// A node's number, as the number of a variant or the bits of a flag set of type `T`.
#[inline]
pub(crate) fn code<N: Node, T, Errors: Report>(number: Num<'_>) -> Outcome<Num<'_>, Errors> {
    match if N::DECIMAL { written::whole(number) } else { Ok(number) } {
        Ok(number) => Outcome::Done(number),
        Err(fault) => Outcome::fail(|| fault.explain(&Atom::Number(number), &TypeName::of::<T>())),
    }
}

#[inline]
pub(crate) fn is_nothing(node: &impl Node) -> bool {
    matches!(node.view(), View::Atom(Atom::Null | Atom::Undefined))
}

impl<Ctx: Context, N: Node, O, Dst: Default> Rule<Ctx, N, Dst>
    for Via<strategy::Read, Admitted<N, O>, Nothing<Dst>>
where
    No: Permitted<Ctx, N, Dst>,
{
    type Needs = ();

    fn run<Errors: Report, Callees: Calls<Self::Needs>>(node: N) -> Outcome<Dst, Errors> {
        if is_nothing(&node) {
            Outcome::Done(Dst::default())
        } else {
            Outcome::fail(|| node.view().unexpected(&TypeName::of::<Dst>()))
        }
    }
}

impl<Ctx, Src, SrcShape, X: ?Sized> Rule<Ctx, Src, PhantomData<X>>
    for Via<strategy::Read, SrcShape, Phantom<PhantomData<X>>>
{
    type Needs = ();

    fn run<Errors: Report, Callees: Calls<Self::Needs>>(_: Src) -> Outcome<PhantomData<X>, Errors> {
        Outcome::Done(PhantomData)
    }
}

impl<Ctx: Context, N: Node, O, Y, DstShape: Shape + HasForm> Rule<Ctx, N, Option<Y>>
    for Via<strategy::Read, Admitted<N, O>, Optional<DstShape>>
where
    RouteFrom<Admitted<N, O>, DstShape>: Rule<Ctx, N, Y>,
{
    type Needs = <RouteFrom<Admitted<N, O>, DstShape> as Rule<Ctx, N, Y>>::Needs;

    #[inline]
    fn run<Errors: Report, Callees: Calls<Self::Needs>>(node: N) -> Outcome<Option<Y>, Errors> {
        if is_nothing(&node) {
            Outcome::Done(None)
        } else if NullDowncasts::<Ctx>::VALUE
            && (matches!(DstShape::FORM, Form::List | Form::Object)
                || matches!(node.view(), View::Instance(_) | View::Object(_, true)))
        {
            Outcome::Done(RouteFrom::<Admitted<N, O>, DstShape>::run::<Quiet, Callees>(node).ok())
        } else {
            RouteFrom::<Admitted<N, O>, DstShape>::run::<Errors, Callees>(node).map(Some)
        }
    }
}

/// The key and the value of an externally tagged enum.
pub(crate) fn tagged<N: Node, Errors: Report>(
    node: N,
    expected: TypeName,
) -> Outcome<(Name<N::Text>, N), Errors> {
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

impl<Ctx: Context, N: Node, O, Y, YE, DstShape: Shape, GE: Shape> Rule<Ctx, N, Result<Y, YE>>
    for Via<strategy::Read, Admitted<N, O>, Either<DstShape, GE>>
where
    No: Permitted<Ctx, N, Result<Y, YE>>,
    FromNode<N, DstShape>: Rule<Ctx, N, Y>,
    FromNode<N, GE>: Rule<Ctx, N, YE>,
{
    type Needs = Both<
        <FromNode<N, DstShape> as Rule<Ctx, N, Y>>::Needs,
        <FromNode<N, GE> as Rule<Ctx, N, YE>>::Needs,
    >;

    fn run<Errors: Report, Callees: Calls<Self::Needs>>(node: N) -> Outcome<Result<Y, YE>, Errors> {
        let (tag, payload) = attempt!(tagged(node, TypeName("Result")));
        let tag = tag.text();
        match &*tag {
            "Ok" => FromNode::<N, DstShape>::run::<Errors, Callees::A>(payload).map(Ok),
            "Err" => FromNode::<N, GE>::run::<Errors, Callees::B>(payload).map(Err),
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
pub(crate) fn wrapping<Ctx: Context, T, Errors: Report>(
    limit: usize,
    convert: impl FnOnce() -> Outcome<T, Errors>,
) -> Outcome<T, Errors> {
    std::thread_local!(static LEVELS: Cell<usize> = const { Cell::new(0) });
    struct Restore(usize);
    impl Drop for Restore {
        fn drop(&mut self) {
            LEVELS.set(self.0);
        }
    }
    if !MayRecurse::<Ctx>::VALUE {
        return convert();
    }
    let outer = Restore(LEVELS.replace(LEVELS.get() + 1));
    if outer.0 < limit { convert() } else { Outcome::fail(too_deep) }
}

#[inline]
fn supply<Ctx: Context, I: ExactSizeIterator<Item: Node>>(items: I) -> Supply<I> {
    Supply { show: Admitted::<I::Item>::show, ..Supply::new(items, KeepsApart::<Ctx>::VALUE) }
}

impl<Ctx: Context<Rules: Language>, N: Node, O: Sort, Dst: Collection, To, DstShape: Shape>
    Rule<Ctx, N, Dst> for Via<strategy::Read, Admitted<N, O>, Sequence<To, DstShape>>
where
    Or<O::IsArray, And<MakesContainers<Ctx>, Not<MayRecurse<Ctx>>>>: Permitted<Ctx, N, Dst>,
    To: Storage<Owned = Dst> + AcceptsElements<Ctx, N, No, No>,
    FromNode<N, DstShape>: Rule<ForElements<Ctx, To>, N, Dst::Item>,
{
    type Needs = <FromNode<N, DstShape> as Rule<ForElements<Ctx, To>, N, Dst::Item>>::Needs;

    #[inline]
    fn run<Errors: Report, Callees: Calls<Self::Needs>>(node: N) -> Outcome<Dst, Errors> {
        let listed = |items: Vec<N>| {
            build::<To, FromNode<N, DstShape>, Ctx, _, Errors, Callees>(supply::<Ctx, _>(
                items.into_iter(),
            ))
        };
        match node.view() {
            View::List(_) | View::Keyed(_) => {
                build::<To, FromNode<N, DstShape>, Ctx, _, Errors, Callees>(supply::<Ctx, _>(
                    node.values(),
                ))
            }
            other if !MakesContainers::<Ctx>::VALUE => {
                Outcome::fail(|| other.unexpected(&"a sequence"))
            }
            View::Object(..) => {
                let mut entries: Vec<_> = node.entries().collect();
                if Ctx::Rules::SORTS {
                    entries.sort_by(|(one, _), (other, _)| one.text().cmp(&other.text()));
                }
                listed(entries.into_iter().map(|(_, value)| value).collect())
            }
            _ => wrapping::<Ctx, _, _>(WRAPPED, || {
                listed(Vec::from_iter(wrapped::<Ctx::Rules, N>(node)))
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

impl<Ctx: Context<Rules: Language>, N: Node, O, Dst: Dictionary, GK: Shape + HasForm, GV: Shape>
    Rule<Ctx, N, Dst> for Via<strategy::Read, Admitted<N, O>, Map<Dst, GK, GV>>
where
    No: Permitted<Ctx, N, Dst>,
    FromNode<Value, GK>: Rule<Failing<Ctx>, Value, Dst::Key>,
    FromNode<N, GV>: Rule<Ctx, N, Dst::Value>,
{
    type Needs = Both<
        <FromNode<Value, GK> as Rule<Failing<Ctx>, Value, Dst::Key>>::Needs,
        <FromNode<N, GV> as Rule<Ctx, N, Dst::Value>>::Needs,
    >;

    fn run<Errors: Report, Callees: Calls<Self::Needs>>(node: N) -> Outcome<Dst, Errors> {
        let (key, value) = (
            FromNode::<Value, GK>::run::<Errors, Callees::A>,
            FromNode::<N, GV>::run::<Errors, Callees::B>,
        );
        let apart = KeepsApart::<Ctx>::VALUE;
        let build = |entries| build_map(entries, apart, Admitted::<Value>::show, key, value);
        let listed = |entries: Vec<_>| build(OneOf::Second(entries.into_iter()));
        match node.view() {
            // A map whose keys are not scalars is written as a list of pairs. Any other list has its
            // positions for keys, unless those are no keys of this type.
            View::List(1..)
                if GK::FORM != Form::Scalar && matches!(node.first(), Some(View::List(2)))
                    || FromNode::<Value, GK>::run::<Quiet, Callees::A>(0.into()).ok().is_none() =>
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
            View::Object(_, true) if Classes::<Ctx>::VALUE => {
                let array =
                    attempt!(Array::collect::<Ctx::Rules, Errors>(node.clone().into_value(), true));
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
            other if !MakesContainers::<Ctx>::VALUE => Outcome::fail(|| other.unexpected(&"a map")),
            _ => wrapping::<Ctx, _, _>(WRAPPED, || {
                listed(Vec::from_iter(wrapped::<Ctx::Rules, N>(node).map(|only| (0.into(), only))))
            }),
        }
    }
}

impl<Ctx: Context, N: Node, O, M: Flag + Castable> Rule<Ctx, N, Flags<M>>
    for Via<strategy::Read, Admitted<N, O>, FlagSet<M>>
where
    No: Permitted<Ctx, N, Flags<M>>,
    FromNode<N, M::Shape>: Rule<Failing<Ctx>, N, M>,
{
    type Needs = <FromNode<N, M::Shape> as Rule<Failing<Ctx>, N, M>>::Needs;

    fn run<Errors: Report, Callees: Calls<Self::Needs>>(node: N) -> Outcome<Flags<M>, Errors> {
        match node.view() {
            View::Atom(Atom::Null | Atom::Undefined) => Outcome::Done(Flags::empty()),
            View::Atom(Atom::Text(text)) => flag_rules::from_text(text),
            View::Atom(Atom::Number(number)) => flag_rules::from_number(
                attempt!(code::<N, Flags<M>, Errors>(number)),
                Filters::<Ctx>::VALUE,
            ),
            View::List(_) | View::Keyed(_) => {
                flag_rules::unite(node.values().enumerate().map(|(index, member)| {
                    at_index(FromNode::<N, M::Shape>::run::<Errors, Callees>(member), index)
                }))
            }
            other => Outcome::fail(|| other.unexpected(&TypeName::of::<Flags<M>>())),
        }
    }
}

/// A dynamic type that a node can be copied to.
pub trait Transfer<N>: Sized {
    /// Whether that cannot fail.
    type IsSure: Bool;

    /// Copies it.
    fn transfer<Errors: Report>(node: N) -> Outcome<Self, Errors>;
}

impl<N: Node> Transfer<N> for Value {
    type IsSure = Yes;

    #[inline]
    fn transfer<Errors: Report>(node: N) -> Outcome<Self, Errors> {
        Outcome::Done(node.into_value())
    }
}

impl<Ctx: Context, N, O, D: Transfer<N>> Rule<Ctx, N, D>
    for Via<strategy::Read, Admitted<N, O>, Dynamic<D>>
where
    D::IsSure: Permitted<Ctx, N, D>,
{
    type Needs = ();

    #[inline]
    fn run<Errors: Report, Callees: Calls<Self::Needs>>(node: N) -> Outcome<D, Errors> {
        D::transfer(node)
    }
}

/// `Array` or `Object`.
pub trait Collects: Sized {
    /// Makes it. A scalar only makes one if it `wraps`.
    fn collect<R: Language, Errors: Report>(value: Value, wraps: bool) -> Outcome<Self, Errors>;
}

impl Collects for Array {
    fn collect<R: Language, Errors: Report>(value: Value, wraps: bool) -> Outcome<Self, Errors> {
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

impl Collects for Object {
    fn collect<R: Language, Errors: Report>(value: Value, wraps: bool) -> Outcome<Self, Errors> {
        let mut object = match value {
            Value::Object(object) => object,
            Value::Array(array) => {
                let mut object = Self::new();
                for (name, value) in Value::Array(array).entries() {
                    let name = String::from(name.text());
                    if Errors::FALLIBLE && R::KeepsApart::VALUE && object.get(&name).is_some() {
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

impl<Ctx: Context<Rules: Language>, N: Node, O: Sort, D: Collects> Rule<Ctx, N, D>
    for Via<strategy::Read, Admitted<N, O>, Dynamic<D, to::Collection>>
where
    Or<MakesContainers<Ctx>, O::HasParts>: Permitted<Ctx, N, D>,
{
    type Needs = ();

    fn run<Errors: Report, Callees: Calls<Self::Needs>>(node: N) -> Outcome<D, Errors> {
        D::collect::<Ctx::Rules, Errors>(
            node.into_value(),
            Or::<MakesContainers<Ctx>, O::HasParts>::VALUE,
        )
    }
}
