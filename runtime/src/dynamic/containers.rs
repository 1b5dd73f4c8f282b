//! From a dynamic value to a sequence or a map.

use alloc::vec::Vec;
use core::cell::Cell;

use super::form::{Form, HasForm};
use super::map_keys::{FromKey, key_value};
use super::marks::{Fit, keeps_keys};
use super::node::{Admitted, Name, Node, OneOf, Sort, View, has_keys, too_deep, whole_number};
use super::order::{self, By};
use super::read::{FromNode, is_nothing};
use super::strict::{self, Kind, is_strict};
use super::transfer::Collects;
use super::typed::read::{asks, refuse_by_hand};
use crate::convert::containers::map::{Dictionary, Map, build_map, collect_pairs};
use crate::convert::containers::sequence::{AcceptsElements, ForElements, build};
use crate::convert::containers::storage::{Collection, Sequence, Storage, Supply, at_index};
use crate::engine::context::MayRecurse;
use crate::engine::prelude::*;
use crate::value::{Array, DEEPEST, Value};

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

impl<Ctx: Context, N: Node, O: Sort, Dst: Collection, To, DstShape: Shape> Rule<Ctx, N, Dst>
    for Via<strategy::Read, Admitted<N, O>, Sequence<To, DstShape>>
where
    Or<O::IsArray, And<MakesContainers<Ctx>, Not<MayRecurse<Ctx>>>>: Permitted<Ctx, N, Dst>,
    To: Storage<Owned = Dst> + AcceptsElements<Ctx, N, No, No>,
    FromNode<N, DstShape>: Rule<ForElements<Ctx, To>, N, Dst::Item>,
{
    type Needs = <FromNode<N, DstShape> as Rule<ForElements<Ctx, To>, N, Dst::Item>>::Needs;

    #[inline]
    fn run<Errors: Report, Callees: Calls<Self::Needs>>(node: N) -> Outcome<Dst, Errors> {
        attempt!(strict::demand::<Ctx::Rules, _>(&node, &[Kind::List], TypeName("a sequence")));
        if node.is_patch() && !MakesContainers::<Ctx>::VALUE && names_positions(&node) {
            return Outcome::fail(|| {
                failure!(
                    WrongType,
                    "a patch cannot change the elements of a list by their positions: give the whole list"
                )
            });
        }
        attempt!(refuse_by_hand::<Dst, Ctx::Rules, N, Errors>(&node));
        let node =
            if const { asks::<Ctx::Rules, N>() } { node.members().unwrap_or(node) } else { node };
        let convert = build::<To, FromNode<N, DstShape>, Ctx, _, Errors, Callees>;
        match node.view() {
            View::List(_) | View::Keyed(_) => convert(supply::<Ctx, _>(node.values())),

            _ => as_list::<Ctx, N, Dst, Errors>(node, |items| {
                build::<To, FromNode<N, DstShape>, Ctx, _, Errors, Callees>(supply::<Ctx, _>(
                    items.into_iter(),
                ))
            }),
        }
    }
}

/// Whether a value has keys, all of which are whole numbers.
fn names_positions(node: &impl Node) -> bool {
    matches!(node.view(), View::Object(1.., _) | View::Keyed(1..))
        && !node.any_key(|key| whole_number(key).is_none())
}

/// Hands `convert` the list that the rule set makes of a value which is none.
pub(crate) fn as_list<Ctx: Context, N: Node, Dst, Errors: Report>(
    node: N,
    convert: impl FnOnce(Vec<N>) -> Outcome<Dst, Errors>,
) -> Outcome<Dst, Errors> {
    let (items, limit) = match node.view() {
        View::Object(..) if MakesContainers::<Ctx>::VALUE => {
            let mut entries: Vec<_> = node.entries().collect();
            if Ctx::Rules::SORTS {
                order::sort(&mut entries, By::Text, |(key, _)| key.text());
            }
            (entries.into_iter().map(|(_, value)| value).collect(), None)
        }
        _ if MakesContainers::<Ctx>::VALUE => {
            (Vec::from_iter(wrapped::<Ctx::Rules, N>(node)), Some(WRAPPED))
        }
        other if is_nothing(&node) || !IsLenient::<Ctx>::VALUE => {
            return Outcome::fail(|| other.unexpected(&"a sequence"));
        }
        _ => match numbered(node) {
            Ok(items) => (items, None),
            Err(only) => (Vec::from([only]), Some(DEEPEST)),
        },
    };
    match limit {
        Some(limit) => wrapping::<Ctx, _, _>(limit, || convert(items)),
        None => convert(items),
    }
}

/// The values of an object whose keys are all whole numbers, in the order of those; or else the node back.
fn numbered<N: Node>(node: N) -> Result<Vec<N>, N> {
    if !matches!(node.view(), View::Object(..)) || node.any_key(|key| whole_number(key).is_none()) {
        return Err(node);
    }
    let mut entries: Vec<_> = node.entries().collect();
    order::sort(&mut entries, By::Number, |(key, _)| key.text());
    Ok(entries.into_iter().map(|(_, value)| value).collect())
}

/// Whether a value stands for the removal of its key.
pub(crate) fn is_removal(node: &impl Node) -> bool {
    node.is_patch() && is_nothing(node)
}

/// The entries of a map, each with its key as a value.
pub(crate) fn keyed<N: Node>(
    entries: impl ExactSizeIterator<Item = (Name<N::Text>, N)>,
) -> impl ExactSizeIterator<Item = (Value, N)> {
    let entries = entries.map(|(key, value)| (key_value(key), value));
    if N::IsMarked::VALUE {
        OneOf::First(
            entries.filter(|(_, value)| !is_removal(value)).collect::<Vec<_>>().into_iter(),
        )
    } else {
        OneOf::Second(entries)
    }
}

rule! {
    impl[Ctx: Context, N: Node, O, Dst: Dictionary, GK: Shape + HasForm, GV: Shape]
        Rule<Ctx, N, Dst> for Via<strategy::Read, Admitted<N, O>, Map<Dst, GK, GV>>
    where [No: Permitted<Ctx, N, Dst>] {
        use key = FromKey<GK> as Rule<Failing<Ctx>, Value, Dst::Key>;
        use value = FromNode<N, GV> as Rule<Ctx, N, Dst::Value>;

        fn run(node) {
            // To a union, a key such as `"007"` is no number.
            let wants_numbers = node.marks().fit != Fit::Any && ReadsAs::<GK, from::Number>::VALUE;
            if wants_numbers && node.any_key(|key| whole_number(key).is_none()) {
                return Outcome::fail(|| node.view().unexpected(&"a map"));
            }
            attempt!(keeps_keys(&node));
            attempt!(refuse_by_hand::<Dst, Ctx::Rules, N, Errors>(&node));
            read_map::<Ctx, N, Dst, Errors>(node, GK::FORM, key, value)
        }
    }
}

/// Reads a map whose keys have this `key_form`.
pub(crate) fn read_map<Ctx: Context, N: Node, Dst: Dictionary, Errors: Report>(
    node: N,
    key_form: Form,
    key: impl Fn(Value) -> Outcome<Dst::Key, Errors> + Copy,
    value: impl Fn(N) -> Outcome<Dst::Value, Errors> + Copy,
) -> Outcome<Dst, Errors> {
    // Only a map whose keys are no scalars is written as a list.
    let is_own_kind = || match node.view() {
        View::List(length) => {
            key_form != Form::Scalar && (length == 0 || matches!(node.first(), Some(View::List(2))))
        }
        _ => has_keys(&node),
    };
    if is_strict::<Ctx::Rules>(&node) && !is_own_kind() {
        return Outcome::fail(|| node.view().unexpected(&"a map"));
    }
    let apart = KeepsApart::<Ctx>::VALUE;
    let build = |entries| build_map(entries, apart, Admitted::<Value>::show, key, value);
    let listed = |entries: Vec<_>| build(OneOf::Second(entries.into_iter()));
    match node.view() {
        // A map whose keys are not scalars is written as a list of pairs. Any other list has its
        // positions for keys, unless those are no keys of this type.
        View::List(1..)
            if key_form != Form::Scalar && matches!(node.first(), Some(View::List(2)))
                || key(0.into()).ok().is_none() =>
        {
            let pairs = node.values().map(|pair| match pair.view() {
                View::List(2) => {
                    let mut parts = pair.values();
                    let mut next = || parts.next().unwrap_or_else(|| proved());
                    match at_index(key(next().into_value()), 0) {
                        Outcome::Failed(error) if error.is_complete() => Outcome::Failed(error),
                        key => key.zip(at_index(value(next()), 1)),
                    }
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
            build(OneOf::First(keyed(node.entries())))
        }
        other if !MakesContainers::<Ctx>::VALUE => Outcome::fail(|| other.unexpected(&"a map")),
        _ => wrapping::<Ctx, _, _>(WRAPPED, || {
            listed(Vec::from_iter(wrapped::<Ctx::Rules, N>(node).map(|only| (0.into(), only))))
        }),
    }
}
