//! What travels in a dynamic value without being taken apart: foreign types and trait objects.

use alloc::{boxed::Box, sync::Arc};
use core::any::Any;

use super::node::{Admitted, Dynamic, Node, Sink, View};
use crate::convert::foreign::{Able, Cloned, Foreign, FromText, Reader, Voice, display};
use crate::convert::hooks::{Held, Hooks, ShallowAndShared};
use crate::convert::interface::{Above, Erased, Interface, Object};
use crate::convert::object::{Grip, Handle, not_a};
use crate::engine::blame::Checked;
use crate::engine::context::Failing;
use crate::engine::prelude::*;
use crate::rules::definition::Rules;
use crate::scalar::Atom;
use crate::value::{Instance, Value};

/// The `T` in an instance, or else the node back if it is no instance of `T`.
#[inline]
pub(crate) fn reclaim<T, N: Node, E: Report>(node: N, hooks: Hooks<T>) -> Result<Outcome<T, E>, N> {
    let (held, give) = match (node.instance(), hooks.peek) {
        (Some(instance), Some(peek)) if peek(&*instance.held).is_some() => {
            (instance.held.clone(), instance.give)
        }
        _ => return Err(node),
    };
    drop(node);
    let alone = Arc::strong_count(&held) == 1;
    let taken = match (hooks.take, give, hooks.receive) {
        (Some(take), ..) if alone => take(held),
        (_, Some(give), Some(receive)) if alone => receive(held, give),
        _ => hooks
            .clone
            .zip(hooks.peek.and_then(|peek| peek(&*held)))
            .map(|(clone, value)| clone(value)),
    };
    Ok(taken.map_or_else(|| Outcome::fail(still_shared::<T>), Outcome::Done))
}

#[cold]
fn still_shared<T: ?Sized>() -> CastError {
    let message = format_args!(
        "an instance of {} is borrowed or shared, and cannot be cloned",
        TypeName::of::<T>()
    );
    CastError::new(FailureKind::WrongType, message)
}

/// The `Clone` of `T`. It is implemented for "`T` has one".
pub trait MaybeClone<T> {
    /// The function, if so.
    const CLONE: Option<fn(&T) -> T> = None;
}

impl<T> MaybeClone<T> for No {}

impl<T: Clone> MaybeClone<T> for Yes {
    const CLONE: Option<fn(&T) -> T> = Some(T::clone);
}

/// Takes a foreign type out of an instance, if it is `Sent` in one or else by a clone.
pub struct Reclaim<Sent, Copies>(Names<(Sent, Copies)>);

impl<N: Node, T: Any + Send + Sync, Copies: MaybeClone<T>> Step<N, T> for Reclaim<Yes, Copies> {
    fn step<E: Report>(node: N) -> Outcome<T, E> {
        reclaim(
            node,
            Hooks { clone: Copies::CLONE, take: Some(No::take), ..Hooks::NONE.__instance() },
        )
        .unwrap_or_else(Text::step)
    }
}

impl<N: Node, T: Any, Copies: MaybeClone<T>> Step<N, T> for Reclaim<No, Copies> {
    fn step<E: Report>(node: N) -> Outcome<T, E> {
        let hooks = Hooks { clone: Copies::CLONE, ..Hooks::NONE.__instance() };
        reclaim(node, hooks).unwrap_or_else(Text::step)
    }
}

/// A foreign type that travels as text and as nothing else.
pub enum Text {}

impl<N: Node, T> Step<N, T> for Text {
    fn step<E: Report>(node: N) -> Outcome<T, E> {
        Outcome::fail(|| node.view().unexpected(&TypeName::of::<T>()))
    }
}

type Parses<A> = <<A as Able>::Parses as Voice>::Exists;
type ReadsText<A> = Or<Parses<A>, <<A as Able>::TriesText as Voice>::Exists>;
type NotText<N, A> = If<
    <N as Node>::Instances,
    Reclaim<Not<And<<A as Able>::Displays, Parses<A>>>, <A as Able>::Clones>,
    If<ReadsText<A>, Text, No>,
>;

impl<C: Context, N: Node, O, T, A: Able> Rule<C, N, T>
    for Via<strategy::Read, Admitted<N, O>, Foreign<T, A>>
where
    No: Permitted<C, N, T>,
    Reader<A>: FromText<T>,
    NotText<N, A>: Demand<why::NotDynamic, C::Place, N, T>,
{
    type Needs = ();

    fn run<E: Report, K: Calls<Self::Needs>>(node: N) -> Outcome<T, E> {
        let parsed = match node.view() {
            View::Atom(Atom::Text(text)) => Reader::<A>::from_text(text),
            View::Atom(Atom::Number(number)) => Reader::<A>::from_text(&number.to_text()),
            View::Atom(Atom::Bool(value)) => {
                Reader::<A>::from_text(C::Rules::WORDS[usize::from(value)])
            }
            _ => None,
        };
        parsed.unwrap_or_else(|| NotText::<N, A>::step(node))
    }
}

/// Writes a foreign type as text.
pub enum Spelt {}
/// Writes a foreign type as an instance.
pub enum Kept {}

impl<S: core::fmt::Display, D: Sink> Step<S, D> for Spelt {
    fn step<E: Report>(source: S) -> Outcome<D, E> {
        Outcome::Done(D::text(display(&source)))
    }
}

impl<S: Any + Send + Sync> Step<S, Value> for Kept {
    fn step<E: Report>(source: S) -> Outcome<Value, E> {
        Outcome::Done(Value::instance(source))
    }
}

/// Writes a pointer of the declared type `P` to a trait object as an instance of the object's own type.
pub struct Shared<P>(Names<P>);

type AnyShared = dyn Any + Send + Sync;

impl<S: Grip<P, Held, Handle = H>, P, H: Handle<Target: Erased, To<AnyShared> = Held>>
    Step<S, Value> for Shared<P>
where
    AnyShared: Above<H::Target>,
{
    fn step<E: Report>(source: S) -> Outcome<Value, E> {
        let handle = source.grip();
        let name = Erased::name(&*handle).unwrap_or(TypeName("dyn Any"));
        Outcome::Done(Value::Instance(Instance::shared(handle.lift::<AnyShared>(), name)))
    }
}

type Travels<Op> = Checked<Op, why::NotDynamic, Yes>;

choose! {
    [X, A: Able, D: Sink] Via<strategy::Write, Foreign<X, A>, Dynamic<D>> => Travels<
        If<And<A::Displays, Or<Parses<A>, Not<D::Instances>>>, Spelt, If<S::Borrowed, Cloned<Kept>, Kept>>,
    > where [S: Ownership<X>];

    [P, D] Via<strategy::Write, Object<P>, Dynamic<D>> => Travels<Shared<P>>;
}

fn held<N: Node, U: ?Sized, E: Report>(node: N) -> Outcome<Instance, E> {
    match node.instance() {
        Some(instance) => Outcome::Done(instance.clone()),
        None => Outcome::fail(|| node.view().unexpected(&TypeName::of::<U>())),
    }
}

impl<C: Context, N: Node, O, U: ?Sized> Rule<C, N, Arc<U>>
    for Via<strategy::Read, Admitted<N, O>, Object<Arc<U>>>
where
    No: Permitted<C, N, Arc<U>>,
    Via<strategy::Objects, Object<Held>, Object<Arc<U>>>: Rule<Failing<C>, Held, Arc<U>>,
{
    type Needs = <Via<strategy::Objects, Object<Held>, Object<Arc<U>>> as Rule<
        Failing<C>,
        Held,
        Arc<U>,
    >>::Needs;

    fn run<E: Report, K: Calls<Self::Needs>>(node: N) -> Outcome<Arc<U>, E> {
        let Instance { held, name, .. } = attempt!(held::<N, U, E>(node));
        Via::<strategy::Objects, Object<Held>, Object<Arc<U>>>::run::<E, K>(held)
            .amend(|_| not_a(Some(name), TypeName::of::<U>()))
    }
}

/// A list of types that implement the interface `U`.
pub trait Unshares<U: ?Sized> {
    /// Moves whichever of them `instance` holds into a `Box`.
    fn unshare<E: Report>(instance: Instance) -> Outcome<Box<U>, E> {
        Outcome::fail(|| not_a(Some(instance.name), TypeName::of::<U>()))
    }
}

impl<U: ?Sized> Unshares<U> for () {}

impl<U: Above<T> + ?Sized, T: Any + Send + Sync, Rest: Unshares<U>> Unshares<U> for (T, Rest) {
    fn unshare<E: Report>(instance: Instance) -> Outcome<Box<U>, E> {
        match instance.held.downcast::<T>().map(Arc::into_inner) {
            Ok(Some(value)) => Outcome::Done(U::from_box(Box::new(value))),
            Ok(None) => Outcome::fail(still_shared::<T>),
            Err(held) => Rest::unshare(Instance::shared(held, instance.name)),
        }
    }
}

/// Reads a boxed interface from an instance.
pub enum Unshare {}

impl<N: Node, U: Interface<Implementors = (First, Rest)> + ?Sized, First, Rest> Step<N, Box<U>>
    for Unshare
where
    (First, Rest): Unshares<U>,
{
    fn step<E: Report>(node: N) -> Outcome<Box<U>, E> {
        <(First, Rest)>::unshare(attempt!(held::<N, U, E>(node)))
    }
}

choose! {
    [N, O, U: ?Sized] Via<strategy::Read, Admitted<N, O>, Object<Box<U>>> => Checked<Unshare, why::NotBelow, No>;
}
