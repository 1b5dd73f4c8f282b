//! Unions, from and to dynamic values. A union is written as its member, with no tag.

use super::form::{Form, HasForm};
use super::instances::reclaim;
use super::node::{Admitted, Dynamic, Node, View};
use super::read::FromNode;
use super::write::ToSink;
use crate::convert::derived::hooks::Hooks;
use crate::convert::derived::shape::{Derived, Gate, Linked, kind};
use crate::convert::scalars::rules::{Classified, Numeric};
use crate::convert::unions::{Each, Holding, Member, Members};
use crate::engine::context::{Failing, IsLenient, KeepsApart, MakesContainers, WithRules};
use crate::engine::prelude::*;
use crate::error::{Choices, Quiet};
use crate::number::Num;
use crate::rules::Exact;
use crate::scalar::Atom;

/// A member to a dynamic value, by its own route.
pub enum AsMember {}

choose! {
    [SrcShape: Shape, D] Via<AsMember, SrcShape, Dynamic<D>> => ToSink<SrcShape, D>;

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

const fn is_exact<Ctx: Context>() -> bool {
    KeepsApart::<Ctx>::VALUE && !IsLenient::<Ctx>::VALUE
}

/// A list of the members of the union `U`.
pub trait Attempts<U, Tag, Ctx, N> {
    /// As in [`Rule`].
    type Needs: Tree;

    /// The first member of this rank that `node` converts to under `Exact`, made by the rule set.
    fn exactly<Callees: Calls<Self::Needs>>(_node: &N, _rank: u8) -> Option<U> {
        None
    }

    /// The first member that is `wanted`, given its rank and form, and that the rule set makes of
    /// `node`; or else the failures of the first that is wanted.
    fn forced<Errors: Report, Callees: Calls<Self::Needs>>(
        _node: &N,
        _wanted: &dyn Fn(u8, Form) -> bool,
    ) -> Option<Outcome<U, Errors>> {
        None
    }

    /// Whether a member has this form.
    fn has(_: Form) -> bool {
        false
    }
}

impl<U, Tag, Ctx, N> Attempts<U, Tag, Ctx, N> for () {
    type Needs = ();
}

impl<U: Member<Tag, M>, Tag, Ctx: Context, N: Node, M, H: Shape + Ranked + HasForm, Rest>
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

    fn exactly<Callees: Calls<Self::Needs>>(node: &N, rank: u8) -> Option<U> {
        if H::rank(node.view(), MakesContainers::<Ctx>::VALUE) == rank
            && let Outcome::Done(exact) = <FromNode<N, H> as Rule<WithRules<Ctx, Exact>, N, M>>::run::<
                Quiet,
                part!(Callees, A),
            >(node.clone())
        {
            let own = || {
                <FromNode<N, H> as Rule<Ctx, N, M>>::run::<Quiet, part!(Callees, B)>(node.clone())
                    .ok()
            };
            return Some(U::inject(if is_exact::<Ctx>() { exact } else { own().unwrap_or(exact) }));
        }
        Rest::exactly::<part!(Callees, C)>(node, rank)
    }

    fn forced<Errors: Report, Callees: Calls<Self::Needs>>(
        node: &N,
        wanted: &dyn Fn(u8, Form) -> bool,
    ) -> Option<Outcome<U, Errors>> {
        if !wanted(H::rank(node.view(), MakesContainers::<Ctx>::VALUE), H::FORM) {
            return Rest::forced::<Errors, part!(Callees, C)>(node, wanted);
        }
        match <FromNode<N, H> as Rule<Ctx, N, M>>::run::<Errors, part!(Callees, B)>(node.clone()) {
            Outcome::Done(member) => Some(Outcome::Done(U::inject(member))),
            Outcome::Failed(error) => match Rest::forced::<Errors, part!(Callees, C)>(node, wanted)
            {
                done @ Some(Outcome::Done(_)) => done,
                _ => Some(Outcome::Failed(error)),
            },
        }
    }

    fn has(form: Form) -> bool {
        H::FORM == form || Rest::has(form)
    }
}

impl<Ctx: Context, N: Node, O, U: Members<Tag> + Linked<Tag>, Tag, Read, Build> Rule<Ctx, N, U>
    for Via<strategy::Read, Admitted<N, O>, Derived<U, Tag, kind::Union, Read, Build>>
where
    No: Permitted<Ctx, N, U>,
    U::List: Attempts<U, Tag, Failing<Ctx>, N>,
{
    type Needs = <U::List as Attempts<U, Tag, Failing<Ctx>, N>>::Needs;

    fn run<Errors: Report, Callees: Calls<Self::Needs>>(node: N) -> Outcome<U, Errors> {
        if let Some(union) = (0..3).find_map(|rank| U::List::exactly::<Callees>(&node, rank)) {
            return Outcome::Done(union);
        }
        let node = match reclaim(node, U::add_hooks(Hooks::NONE)) {
            Ok(outcome) => return outcome,
            Err(node) => node,
        };
        if !is_exact::<Ctx>() {
            // A value with parts is not forced into a scalar while a member has parts too, nor into
            // another form while a member has its own.
            let forms = match node.view() {
                View::List(1..) => &[Form::List, Form::Object, Form::Mixed][..],
                View::Object(..) | View::Keyed(_) => &[Form::Object, Form::Mixed, Form::List],
                _ => &[],
            };
            if let Some(own) = forms.iter().find(|&&form| U::List::has(form))
                && let Some(outcome) = U::List::forced::<Errors, Callees>(&node, &|_, form| {
                    form == *own || form == Form::Mixed
                })
            {
                return outcome;
            }
            let forced =
                |wanted| U::List::forced::<Quiet, Callees>(&node, &|rank, _| rank == wanted)?.ok();
            if let Some(union) = (0..3).find_map(forced) {
                return Outcome::Done(union);
            }
        }
        Outcome::fail(|| {
            let accepted = Choices(U::INFO.declared.iter());
            let message = format_args!(
                "{} converts to no member of {}: expected {accepted}",
                node.view(),
                U::INFO.name
            );
            CastError::new(FailureKind::WrongType, message)
        })
    }
}
