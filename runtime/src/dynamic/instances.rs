//! What travels in a dynamic value without being taken apart: foreign types and trait objects.

use alloc::{boxed::Box, sync::Arc};
use core::{any::Any, ops::Deref};

use super::habits::guessed;
use super::node::{Admitted, Dynamic, Node, Sink, View};
use super::standard::{ReadStored, WriteStored};
use super::strict::{self, Kind};
use super::typed::{self, by_hand::not_kept};
use super::written;
use crate::convert::derived::hooks::{Held, Hooks, ShallowAndShared};
use crate::convert::foreign::abilities::{AbilityList, Foreign, ForeignSort, TrySupport};
use crate::convert::foreign::rules::{Cloned, FromText, TextReader, display};
use crate::convert::foreign::serde_traits::SerdeTraits;
use crate::convert::interfaces::rules::{Grip, Handle, not_a};
use crate::convert::interfaces::shape::{Above, Erased, Interface, TraitObject};
use crate::engine::blame::Checked;
use crate::engine::prelude::*;
use crate::value::{Instance, Origin, Value};

/// The `T` in an instance, or the `T` that the origin of a value gives, or else the node back.
#[inline]
pub(crate) fn reclaim<T, R: Rules, N: Node, Errors: Report>(
    node: N,
    hooks: Hooks<T>,
) -> Result<Outcome<T, Errors>, N> {
    if const { typed::read::asks::<R, N>() }
        && let Some(outcome) = typed::read::whole(&node, &hooks)
    {
        return Ok(outcome);
    }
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
        (_, Some(give), Some(receive)) if alone => give(held).and_then(receive),
        _ => hooks
            .clone
            .zip(hooks.peek.and_then(|peek| peek(&*held)))
            .map(|(clone, value)| clone(value)),
    };
    Ok(taken.map_or_else(|| Outcome::fail(still_shared::<T>), Outcome::Done))
}

#[cold]
fn still_shared<T: ?Sized>() -> CastError {
    failure!(
        WrongType,
        "an instance of {} is borrowed or shared, and cannot be cloned",
        TypeName::of::<T>()
    )
}

/// The `Clone` of `T`. It branches on whether `T` has one.
pub trait MaybeClone<T> {
    /// The function, if so.
    const CLONE: Option<fn(&T) -> T> = None;
}

impl<T> MaybeClone<T> for No {}

impl<T: Clone> MaybeClone<T> for Yes {
    const CLONE: Option<fn(&T) -> T> = Some(T::clone);
}

/// Takes a foreign type out of an instance, if it is `Sent` in one or else by a clone.
pub struct Reclaim<Sent, Copies, R>(PhantomOf<(Sent, Copies, R)>);

impl<N: Node, Dst: Any + Send + Sync, Copies: MaybeClone<Dst>, R: Rules> Step<N, Dst>
    for Reclaim<Yes, Copies, R>
{
    fn step<Errors: Report>(node: N) -> Outcome<Dst, Errors> {
        reclaim::<Dst, R, N, Errors>(
            node,
            Hooks { clone: Copies::CLONE, take: Some(No::take), ..Hooks::NONE.__instance() },
        )
        .unwrap_or_else(AsText::step)
    }
}

impl<N: Node, Dst: Any, Copies: MaybeClone<Dst>, R: Rules> Step<N, Dst> for Reclaim<No, Copies, R> {
    fn step<Errors: Report>(node: N) -> Outcome<Dst, Errors> {
        let hooks = Hooks { clone: Copies::CLONE, ..Hooks::NONE.__instance() };
        reclaim::<Dst, R, N, Errors>(node, hooks).unwrap_or_else(AsText::step)
    }
}

/// A foreign type that travels as text and as nothing else.
pub enum AsText {}

impl<N: Node, Dst> Step<N, Dst> for AsText {
    fn step<Errors: Report>(node: N) -> Outcome<Dst, Errors> {
        Outcome::fail(|| node.view().unexpected(&TypeName::of::<Dst>()))
    }
}

type Parses<A> = <<A as AbilityList>::Parses as TrySupport>::Exists;
pub(super) type ReadsText<A> = Or<Parses<A>, <<A as AbilityList>::TriesText as TrySupport>::Exists>;
type Serde<A> = <<A as AbilityList>::ForeignSort as ForeignSort>::Serde;
pub(crate) type SerdeComesFirst<A> = <Serde<A> as SerdeTraits>::ComeFirst;
/// A `Value` holds a foreign type whole, and is there without serde, so serde's traits play no part for it.
type Deserializes<N, A> = And<<Serde<A> as SerdeTraits>::Reads, Not<<N as Node>::Instances>>;
type NotText<N, A, R> = If<
    <N as Node>::Instances,
    Reclaim<Not<And<<A as AbilityList>::Displays, Parses<A>>>, <A as AbilityList>::Clones, R>,
    If<Or<ReadsText<A>, Deserializes<N, A>>, AsText, No>,
>;

/// Branches on whether the type `T` is read by its own `Deserialize`.
pub trait ReadsItself<T> {
    /// Reads it so.
    fn read<N: Node, Errors: Report>(_: N) -> Outcome<T, Errors> {
        proved()
    }
}

impl<T> ReadsItself<T> for No {}

/// Writes a foreign type by its own `Serialize`. The type `HasText` if it has `Display`.
pub struct Serialized<HasText>(PhantomOf<HasText>);

/// Reads a foreign type with the abilities `A` from text, from an instance, or by its own `Deserialize`.
pub struct ReadForeign<A>(PhantomOf<A>);

rule! {
    impl[Ctx: Context, N: Node, T, A: AbilityList] Rule<Ctx, N, T> for ReadForeign<A>
    where [
        No: Permitted<Ctx, N, T>,
        TextReader<A>: FromText<T>,
            Deserializes<N, A>: ReadsItself<T>,
        NotText<N, A, Ctx::Rules>: Demand<why::NotDynamic, Ctx::Place, N, T>
    ] {
        fn run(node) {
            if let (View::Atom(Atom::Number(number)), true) = (node.view(), N::DECIMAL && ReadsText::<A>::VALUE)
                && let Err(fault) = written::for_text::<Ctx::Rules>(number)
            {
                return Outcome::fail(|| fault.explain(&node.view(), &TypeName::of::<T>()));
            }
            if const { Deserializes::<N, A>::VALUE } {
                if !ReadsText::<A>::VALUE {
                    return <Deserializes<N, A> as ReadsItself<T>>::read(node);
                }
                let habits = N::habits();
                let is_no_text = habits.is_stream && node.view().kind() != Kind::Text && (habits.is_binary || !strict::is_strict::<Ctx::Rules>(&node));
                // What fails here may still be the text that `Display` has written.
                if (SerdeComesFirst::<A>::VALUE || is_no_text)
                    && let Outcome::Done(value) = <Deserializes<N, A> as ReadsItself<T>>::read::<N, Quiet>(node.clone())
                {
                    return Outcome::Done(value);
                }
            }
            if node.instance().is_none() {
                attempt!(strict::demand::<Ctx::Rules, _>(&node, &[Kind::Text], TypeName::of::<T>()));
            }
            let parsed = match node.view() {
                _ if typed::read::is_by_hand::<T, Ctx::Rules, N>(&node) => None,
                view @ View::Atom(Atom::Number(_) | Atom::Bool(_)) if N::habits().guesses => {
                    return Outcome::fail(|| guessed(view, &TypeName::of::<T>()));
                }
                View::Atom(Atom::Text(text)) => TextReader::<A>::from_text(text),
                View::Atom(Atom::Number(number)) => TextReader::<A>::from_text(&number.to_text()),
                View::Atom(Atom::Bool(value)) => {
                    TextReader::<A>::from_text(Ctx::Rules::WORDS[usize::from(value)])
                }
                _ => None,
            };
            parsed.unwrap_or_else(|| NotText::<N, A, Ctx::Rules>::step(node))
        }
    }
}

/// Writes a foreign type as text.
pub enum Spelt {}
/// Writes a foreign type as an instance.
pub enum AsInstance {}

impl<Src: core::fmt::Display, D: Sink> Step<Src, D> for Spelt {
    fn step<Errors: Report>(source: Src) -> Outcome<D, Errors> {
        Outcome::Done(D::text(display(&source)))
    }
}

impl<Src: Any + Send + Sync> Step<Src, Value> for AsInstance {
    fn step<Errors: Report>(source: Src) -> Outcome<Value, Errors> {
        Outcome::Done(Value::instance(source))
    }
}

/// Writes a pointer of the declared type `P` to a trait object as an instance of the object's own type.
pub struct PointerAsInstance<P>(PhantomOf<P>);

type AnyShared = dyn Any + Send + Sync;

impl<Src: Grip<P, Held, Handle = H>, P, H: Handle<Target: Erased, To<AnyShared> = Held>>
    Step<Src, Value> for PointerAsInstance<P>
where
    AnyShared: Above<H::Target>,
{
    fn step<Errors: Report>(source: Src) -> Outcome<Value, Errors> {
        let handle = source.grip();
        let name = Erased::name(&*handle).unwrap_or(TypeName("dyn Any"));
        Outcome::Done(Value::Instance(Instance::shared(handle.lift::<AnyShared>(), name)))
    }
}

type IsStructured<A> = <<A as AbilityList>::ForeignSort as ForeignSort>::IsStructured;
type Travels<Op> = Checked<Op, why::NotDynamic, Yes>;

choose! {
        [N: Node, O, X, A: AbilityList] Via<strategy::Read, Admitted<N, O>, Foreign<X, A>>
        => If<And<IsStructured<A>, Not<Or<N::Instances, ReadsText<A>>>>, ReadStored<N, X>, ReadForeign<A>>;

    [X, A: AbilityList, D: Sink] Via<strategy::Write, Foreign<X, A>, Dynamic<D>> => If<
        And<IsStructured<A>, Not<D::Instances>>,
        WriteStored<X, D>,
        If<
            And<<Serde<A> as SerdeTraits>::Writes, Not<D::Instances>>,
            Checked<Serialized<A::Displays>, why::NotDynamic, A::Displays>,
            Travels<If<And<A::Displays, Or<Parses<A>, Not<D::Instances>>>, Spelt, If<Src::Borrowed, Cloned<AsInstance>, AsInstance>>>,
        >,
    > where [Src: Ownership<X>];

[P, D] Via<strategy::Write, TraitObject<P>, Dynamic<D>> => Travels<PointerAsInstance<P>>;
}

/// What `read` makes of the instance that `node` is, or of a clone of an original that `node` keeps.
fn from_held<R: Rules, N: Node, P: Deref, Errors: Report>(
    node: N,
    read: impl Fn(Instance) -> Outcome<P, Errors>,
) -> Outcome<P, Errors> {
    if let Some(instance) = node.instance().cloned() {
        drop(node);
        return read(instance);
    }
    let mut outcome = None;
    for layer in typed::read::origin::<R, N>(&node).into_iter().flat_map(Origin::layers) {
        match layer.copy().map(|copy| read(Instance::shared(copy.into(), TypeName(layer.name)))) {
            Some(done @ Outcome::Done(_)) => return done,
            failed => {
                outcome = outcome.or(failed).or_else(|| Some(Outcome::fail(|| not_kept(layer))))
            }
        }
    }
    outcome
        .unwrap_or_else(|| Outcome::fail(|| node.view().unexpected(&TypeName::of::<P::Target>())))
}

rule! {
    impl[Ctx: Context, N: Node, O, U: ?Sized] Rule<Ctx, N, Arc<U>>
        for Via<strategy::Read, Admitted<N, O>, TraitObject<Arc<U>>>
    where [No: Permitted<Ctx, N, Arc<U>>] {
        use read = Via<strategy::Objects, TraitObject<Held>, TraitObject<Arc<U>>>
            as Rule<Failing<Ctx>, Held, Arc<U>>;

        fn run(node) {
            from_held::<Ctx::Rules, N, _, Errors>(node, |Instance { held, name, .. }| {
                read(held).amend(|_| not_a(Some(name), TypeName::of::<U>()))
            })
        }
    }
}

/// A list of types that implement the interface `U`.
pub trait Unshares<U: ?Sized> {
    /// Moves whichever of them `instance` holds into a `Box`.
    fn unshare<Errors: Report>(instance: Instance) -> Outcome<Box<U>, Errors> {
        Outcome::fail(|| not_a(Some(instance.name), TypeName::of::<U>()))
    }
}

impl<U: ?Sized> Unshares<U> for () {}

impl<U: Above<T> + ?Sized, T: Any + Send + Sync, Rest: Unshares<U>> Unshares<U> for (T, Rest) {
    fn unshare<Errors: Report>(instance: Instance) -> Outcome<Box<U>, Errors> {
        match instance.held.downcast::<T>().map(Arc::into_inner) {
            Ok(Some(value)) => Outcome::Done(U::from_box(Box::new(value))),
            Ok(None) => Outcome::fail(still_shared::<T>),
            Err(held) => Rest::unshare(Instance::shared(held, instance.name)),
        }
    }
}

/// Reads a boxed interface from an instance.
pub struct Unshare<R>(PhantomOf<R>);

impl<N: Node, U: Interface<Implementors = (First, Rest)> + ?Sized, First, Rest, R: Rules>
    Step<N, Box<U>> for Unshare<R>
where
    (First, Rest): Unshares<U>,
{
    fn step<Errors: Report>(node: N) -> Outcome<Box<U>, Errors> {
        from_held::<R, N, _, Errors>(node, <(First, Rest)>::unshare)
    }
}

choose! {
    [N, O, U: ?Sized] Via<strategy::Read, Admitted<N, O>, TraitObject<Box<U>>> => Checked<Unshare<Ctx::Rules>, why::NotBelow, No>;
}
