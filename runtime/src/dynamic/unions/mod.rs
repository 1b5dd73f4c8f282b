//! Unions, from and to dynamic values. A union is written as its member, with no tag.

mod choice;
pub(crate) mod memo;

use core::{any::type_name, fmt};

use self::choice::{Candidate, Refusal};
use super::form::HasForm;
use super::instances::reclaim;
use super::node::{Admitted, Dynamic, Node, Sink, View};
use super::read::FromNode;
use super::typed::{self, write::WriteData};
use super::write::ToSink;
use crate::convert::derived::hooks::Hooks;
use crate::convert::derived::shape::{Derived, Gate, Linked, kind};
use crate::convert::scalars::rules::{AsNumber, Classified};
use crate::convert::unions::{Each, Holding, Member, Members};
use crate::engine::context::{MayRecurse, WithRules};
use crate::engine::prelude::*;
use crate::error::Choices;
use crate::number::Num;
use crate::rules::Exact;

/// A member to a dynamic value, by its own route.
pub enum AsMember {}

choose! {
    [SrcShape: Shape, D] Via<AsMember, SrcShape, Dynamic<D>>
        => If<ReadsAs<SrcShape, from::Character>, Via<CharAsText, SrcShape, Dynamic<D>>, ToSink<SrcShape, D>>;

    [U: Members<Tag>, Tag, Read: Gate, Build: Gate, D] Via<WriteData, Derived<U, Tag, kind::Union, Read, Build>, Dynamic<D>>
        => Each<U::List, Derived<U, Tag, kind::Union>, (AsMember, Dynamic<D>)>;
}

/// A `char` in a union, which a language takes for text, so that `'7'` is forced to 7.
pub enum CharAsText {}

rule! {
    impl[Ctx, Src: Access<char>, D: Sink, SrcShape] Rule<Ctx, Src, D> for Via<CharAsText, SrcShape, Dynamic<D>> {
        fn run(source) {
            Outcome::Done(D::text((*source.peek()).into()))
        }
    }
}

/// How soon a member with the shape `F` is tried: 0 for one of the value's own kind, 1 for one of a like kind, and 2 for the others.
fn rank<F: AsNumber>(view: View<'_>, wraps: bool) -> u8 {
    let is_float = !<F::Number as Classified>::Whole::VALUE;
    let (is_nothing, is_null) = (Is::<route::AnyNothing, F>::VALUE, Is::<route::AnyNull, F>::VALUE);
    match view {
        View::Atom(Atom::Number(value)) if Is::<route::AnyNumber, F>::VALUE => {
            (matches!(value, Num::Double(_)) != is_float).into()
        }
        View::Atom(Atom::Bool(_)) if Is::<route::AnyBoolean, F>::VALUE => 0,
        View::Atom(Atom::Text(_)) if Is::<route::AnyText, F>::VALUE => 0,
        View::Atom(Atom::Null) if is_nothing => (!is_null).into(),
        View::Atom(Atom::Undefined) if is_nothing => is_null.into(),
        _ if Is::<route::AnyPrimitive, F>::VALUE => 2,
        View::Atom(_) if wraps => 2,
        _ => 0,
    }
}

/// A list of the members of the union `U`.
pub trait Attempts<U, Tag, Ctx, N> {
    /// The deep pairs that it calls.
    type Needs: Tree;
    /// Whether a member is `target_only`, so that no message quotes the value.
    const HIDES: bool = false;

    /// What the member at `position` is to a value, if there is such a member.
    fn candidate(_position: usize, _: View<'_>) -> Option<Candidate> {
        None
    }

    /// The position of the member whose type has this full name.
    fn position_of(_name: &str) -> Option<usize> {
        None
    }

    /// Reads the member at `position` under `Exact`.
    fn exactly<Callees: Calls<Self::Needs>>(_position: usize, _: N) -> Option<U> {
        None
    }

    /// Reads it under the rule set.
    fn by_rules<Errors: Report, Callees: Calls<Self::Needs>>(
        _position: usize,
        _: N,
    ) -> Outcome<U, Errors> {
        proved()
    }
}

impl<U, Tag, Ctx, N> Attempts<U, Tag, Ctx, N> for () {
    type Needs = ();
}

impl<U: Member<Tag, M>, Tag, Ctx: Context, N: Node, M, H: AsNumber + HasForm, Rest>
    Attempts<U, Tag, Ctx, N> for (Holding<M, H>, Rest)
where
    FromNode<N, H>: Rule<Ctx, N, M> + Rule<WithRules<Ctx, Exact>, N, M>,
    Rest: Attempts<U, Tag, Ctx, N>,
{
    type Needs = (
        <FromNode<N, H> as Rule<WithRules<Ctx, Exact>, N, M>>::Needs,
        <FromNode<N, H> as Rule<Ctx, N, M>>::Needs,
        Rest::Needs,
        (),
    );
    const HIDES: bool = H::HIDES || Rest::HIDES;

    fn candidate(position: usize, view: View<'_>) -> Option<Candidate> {
        if position > 0 {
            return Rest::candidate(position - 1, view);
        }
        let rank = rank::<H>(view, MakesContainers::<Ctx>::VALUE);
        Some(Candidate { rank, is_primitive: Is::<route::AnyPrimitive, H>::VALUE, form: H::FORM })
    }

    fn position_of(name: &str) -> Option<usize> {
        if name == type_name::<M>() { Some(0) } else { Some(Rest::position_of(name)? + 1) }
    }

    fn exactly<Callees: Calls<Self::Needs>>(position: usize, node: N) -> Option<U> {
        if position > 0 {
            return Rest::exactly::<part!(Callees, C)>(position - 1, node);
        }
        <FromNode<N, H> as Rule<WithRules<Ctx, Exact>, N, M>>::run::<Quiet, part!(Callees, A)>(node)
            .map(U::inject)
            .ok()
    }

    fn by_rules<Errors: Report, Callees: Calls<Self::Needs>>(
        position: usize,
        node: N,
    ) -> Outcome<U, Errors> {
        if position > 0 {
            return Rest::by_rules::<Errors, part!(Callees, C)>(position - 1, node);
        }
        <FromNode<N, H> as Rule<Ctx, N, M>>::run::<Errors, part!(Callees, B)>(node).map(U::inject)
    }
}

impl<Ctx: Context, N: Node, O, U: Members<Tag> + Linked<Tag>, Tag, Read: Gate, Build>
    Rule<Ctx, N, U>
    for Via<strategy::Read, Admitted<N, O>, Derived<U, Tag, kind::Union, Read, Build>>
where
    No: Permitted<Ctx, N, U>,
    U::List: Attempts<U, Tag, Failing<Ctx>, N::Marked>,
{
    type Needs = <U::List as Attempts<U, Tag, Failing<Ctx>, N::Marked>>::Needs;

    fn run<Errors: Report, Callees: Calls<Self::Needs>>(node: N) -> Outcome<U, Errors> {
        let node = match reclaim::<U, Ctx::Rules, N, Errors>(node, U::add_hooks(Hooks::NONE)) {
            Ok(outcome) => return outcome,
            Err(node) => node,
        };
        let mut marks = node.marks();
        let _memo = (MayRecurse::<Ctx>::VALUE && marks.place == memo::NOWHERE).then(|| {
            marks.place = memo::ROOT;
            memo::Outermost::new()
        });
        if const { typed::read::asks::<Ctx::Rules, N>() }
            && let Some(origin) = typed::read::origin::<Ctx::Rules, N>(&node)
            && let Some(position) =
                { origin.layers().find_map(|layer| U::List::position_of(layer.name)) }
        {
            return U::List::by_rules::<Errors, Callees>(position, node.marked(marks));
        }
        let members = choice::Members {
            candidate: U::List::candidate,
            exactly: U::List::exactly::<Callees>,
            by_rules: |position, node| U::List::by_rules::<Quiet, Callees>(position, node).ok(),
            is_exact: KeepsApart::<Ctx>::VALUE && !IsLenient::<Ctx>::VALUE,
            is_strict: Ctx::Rules::IS_STRICT,
            names: [type_name::<U>(), type_name::<Ctx::Rules>()],
        };
        match members.read(node.marked(marks), Errors::EXPLAINS) {
            Ok(union) => Outcome::Done(union),
            Err(Refusal { node: Some(node), closest: Some(position) }) => {
                U::List::by_rules::<Errors, Callees>(position, node)
            }
            Err(Refusal { node, .. }) => {
                let shown = node
                    .as_ref()
                    .map(Node::view)
                    .filter(|_| !U::List::HIDES && Read::Lets::<Yes>::VALUE);
                Outcome::fail(|| no_member(shown, U::INFO))
            }
        }
    }
}

#[cold]
fn no_member(value: Option<View<'_>>, union: &Info) -> CastError {
    let value: &dyn fmt::Display = value.as_ref().map_or(&"this value", |view| view);
    let accepted = Choices(union.declared.iter());
    failure!(WrongType, "{value} converts to no member of {}: expected {accepted}", union.name)
}
