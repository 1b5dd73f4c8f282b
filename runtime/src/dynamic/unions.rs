//! Unions, from and to dynamic values. A union is written as its member, with no tag.

use super::instances::reclaim;
use super::node::{Admitted, Dynamic, Node, View};
use super::read::FromNode;
use super::write::ToSink;
use crate::convert::derived::{Derived, Gate, Linked, kind};
use crate::convert::hooks::Hooks;
use crate::convert::scalar::{Classified, Numeric};
use crate::convert::union::{Each, Holding, Member, Members};
use crate::engine::prelude::*;
use crate::engine::rule::{Catching, Wraps};
use crate::error::{Choices, Quiet};
use crate::number::Num;
use crate::scalar::Atom;

/// A member to a dynamic value, by its own route.
pub enum AsMember {}

choose! {
    [F: Shape, D] Via<AsMember, F, Dynamic<D>> => ToSink<F, D>;

    [U: Members<Tag>, Tag, Read: Gate, Build: Gate, D] Via<strategy::Write, Derived<U, Tag, kind::Union, Read, Build>, Dynamic<D>>
        => Each<U::List, Derived<U, Tag, kind::Union>, AsMember, Dynamic<D>>;
}

/// Whether shape `F` is a float. It is implemented for "`F` is a number".
pub trait Floats<F> {
    /// The answer.
    const FLOAT: bool = false;
}

impl<F> Floats<F> for No {}

impl<N: Classified> Floats<Numeric<N>> for Yes {
    const FLOAT: bool = !N::Whole::VALUE;
}

/// How soon a member of this shape is tried for a value.
pub trait Ranked {
    /// 0 for a member of the value's own kind, 1 for one of a like kind, and 2 for the others.
    fn rank(view: View<'_>, wraps: bool) -> u8;
}

impl<F: Shape> Ranked for F
where
    Is<route::AnyNumber, F>: Bool + Floats<F>,
    Is<route::AnyBoolean, F>: Bool,
    Is<route::AnyText, F>: Bool,
    Is<route::AnyNull, F>: Bool,
    Is<route::AnyUndefined, F>: Bool,
{
    fn rank(view: View<'_>, wraps: bool) -> u8 {
        let (number, boolean) =
            (Is::<route::AnyNumber, F>::VALUE, Is::<route::AnyBoolean, F>::VALUE);
        let (null, undefined) =
            (Is::<route::AnyNull, F>::VALUE, Is::<route::AnyUndefined, F>::VALUE);
        let text = Is::<route::AnyText, F>::VALUE;
        match view {
            View::Atom(Atom::Number(value)) if number => {
                (matches!(value, Num::Double(_)) != Is::<route::AnyNumber, F>::FLOAT).into()
            }
            View::Atom(Atom::Bool(_)) if boolean => 0,
            View::Atom(Atom::Text(_)) if text => 0,
            View::Atom(Atom::Null) if null || undefined => undefined.into(),
            View::Atom(Atom::Undefined) if null || undefined => null.into(),
            _ if number || boolean || text || null || undefined => 2,
            View::Atom(_) if wraps => 2,
            _ => 0,
        }
    }
}

/// A list of the members of the union `U`.
pub trait Attempts<U, Tag, C, L: Loops, N> {
    /// The first member of this rank that `node` converts to.
    fn attempt<K: Knots<L>>(_node: &N, _rank: u8, _wraps: bool) -> Option<U> {
        None
    }
}

impl<U, Tag, C, L: Loops, N> Attempts<U, Tag, C, L, N> for () {}

impl<U: Member<Tag, M>, Tag, C, L: Loops, N: Node, M, H: Shape + Ranked, Rest>
    Attempts<U, Tag, C, L, N> for (Holding<M, H>, Rest)
where
    FromNode<N, H>: Rule<C, L, N, M>,
    Rest: Attempts<U, Tag, C, L, N>,
{
    fn attempt<K: Knots<L>>(node: &N, rank: u8, wraps: bool) -> Option<U> {
        if H::rank(node.view(), wraps) == rank
            && let Outcome::Done(member) = FromNode::<N, H>::run::<Quiet, K>(node.clone())
        {
            return Some(U::inject(member));
        }
        Rest::attempt::<K>(node, rank, wraps)
    }
}

impl<C: Context, L: Loops, N: Node, O, U: Members<Tag> + Linked<Tag>, Tag, Read, Build>
    Rule<C, L, N, U>
    for Via<strategy::Read, Admitted<N, O>, Derived<U, Tag, kind::Union, Read, Build>>
where
    No: Permitted<C, N, U>,
    U::List: Attempts<U, Tag, Catching<C, Yes>, L, N>,
{
    fn run<E: Report, K: Knots<L>>(node: N) -> Outcome<U, E> {
        if let Some(union) =
            (0..3).find_map(|rank| U::List::attempt::<K>(&node, rank, Wraps::<C>::VALUE))
        {
            return Outcome::Done(union);
        }
        reclaim(node, U::add_hooks(Hooks::NONE)).unwrap_or_else(|node| {
            Outcome::fail(|| {
                let accepted = Choices(U::INFO.declared.iter());
                let message = format_args!(
                    "{} converts to no member of {}: expected {accepted}",
                    node.view(),
                    U::INFO.name
                );
                CastError::new(FailureKind::WrongType, message)
            })
        })
    }
}
