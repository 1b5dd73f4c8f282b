//! Proving and compiling each pair of derived types once.
//!
//! To prove that `Tree` converts, the compiler would need `Vec<Tree>` to, and so `Tree` again. And a
//! long chain of types, though it ends, is deeper than a proof may go. So pairs are of two sorts.
//!
//! - If derived types nest at most four deep on either side ([`nesting`]), the pair is *shallow*. It is
//!   proved where it is met, in a context that is the same everywhere, so all casts share one proof and
//!   one function.
//! - The first *deep* pair that a cast meets starts a [`table`]. A deep pair inside it is not proved
//!   there, but only named, as one of the rule's [`Needs`](super::rule::Rule::Needs). The table grows
//!   until it has every pair that is needed, each once, and each is proved on its own. A function finds
//!   those that it needs through its [`calls::Calls`].
//!
//! For `struct Tree { kids: Vec<Tree> }`, the table has one entry. Its rule needs the pair `Tree` to
//! `Tree`, which is that entry, and calls it by looking it up.

pub(crate) mod calls;
mod entry;
pub(crate) mod identity;
pub(crate) mod nesting;
mod table;

use self::calls::{Body, Calls, Finds, Root, call, lend};
use self::entry::Keyed;
use self::identity::{Identify, Parameters};
use self::nesting::{Depth, Full, Nests};
use self::table::{Start, Starting};
use super::context::{Alone, Context, Cx, InTable, Lending, Mode, Scope};
use super::route::{Guarded, Via};
use super::rule::{Rule, screens};
use super::shape::{Ownership, Shape};
use crate::error::{Outcome, Report, proved};
use crate::key::{Hash, Identity, symbols};
use crate::logic::{And, Bool, If, Names, No, Not, Or, Yes};
use crate::rules::definition::Rules;
use crate::tree::{Tree, leaf};

/// A deep pair: the rule `R` in context `C` from `S` to `T`. If it is `Lent`, the source is a
/// reference to `S` that may have any lifetime.
pub struct Need<R, C, S, T, Lent>(Names<(R, C, S, T, Lent)>);

impl<R, C, S, T, Lent> Tree for Need<R, C, S, T, Lent> {
    leaf!(S, T, ());
}

impl<Strategy, F: Identify, G: Identify, C: Context, S, T, Lent: Bool> Keyed
    for Need<Via<Strategy, F, G>, C, S, T, Lent>
where
    F: Shape,
    S: Ownership<F::Type>,
{
    type Source = F::Hash;
    type Target = G::Hash;
    type IsExact =
        And<<F::Parameters as Parameters>::AreKnown, <G::Parameters as Parameters>::AreKnown>;
    type IsUniform =
        And<<F::Parameters as Parameters>::ArePassedOn, <G::Parameters as Parameters>::ArePassedOn>;
    type Key<Tail: Identity> = (
        Hash<
            <C::Mode as Mode>::Mark,
            <C::Rules as Rules>::Mark,
            <S::Borrowed as Bool>::Mark,
            Lent::Mark,
            symbols::__0,
            symbols::__0,
        >,
        F::Id<G::Id<Tail>>,
    );
}

impl<R: Rule<C, S, T>, C, S, T> Body for Need<R, C, S, T, No> {
    type Source = S;
    type Target = T;
    type Needs = R::Needs;

    #[inline]
    fn call<E: Report, K: Calls<R::Needs>>(source: S) -> E::Result<T> {
        R::finish::<E, K>(source)
    }
}

impl<R: for<'x> Rule<C, &'x S, T, Needs = Needs>, C, S, T, Needs: Tree> Body
    for Need<R, C, S, T, Yes>
{
    type Source = S;
    type Target = T;
    type Needs = Needs;

    #[inline]
    fn lend<E: Report, K: Calls<Needs>>(source: &S) -> E::Result<T> {
        R::finish::<E, K>(source)
    }
}

/// How a pair with the rule `R` is proved and called. `C` is its context, were it shallow.
///
/// It only names the rule to prove, so that it adds nothing to the depth of the proof.
pub trait Approach<R, C, S, T> {
    /// What to prove here, in context `C`.
    type Rule;
    /// As in [`Rule`].
    type Needs: Tree;

    /// Converts.
    fn enter<E: Report, K: Calls<Self::Needs>>(source: S) -> E::Result<T>
    where
        Self::Rule: Rule<C, S, T>;
}

/// A shallow pair.
pub enum Direct {}
/// A deep pair that starts a table.
pub enum First {}
/// A deep pair in a table, which may be `Lent` as in [`Need`].
pub struct Inside<Lent>(Names<Lent>);

impl<R, C, S, T> Approach<R, C, S, T> for Direct {
    type Rule = R;
    type Needs = ();

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn enter<E: Report, K: Calls<()>>(source: S) -> E::Result<T>
    where
        R: Rule<C, S, T>,
    {
        R::finish::<E, ()>(source)
    }
}

/// Stands for a rule that is proved in a table. It claims nothing, so no constant depends on itself.
pub enum Elsewhere {}

impl<C, S, T> Rule<C, S, T> for Elsewhere {
    type Needs = ();

    fn run<E: Report, K: Calls<()>>(_: S) -> Outcome<T, E> {
        proved()
    }
}

type Tabled<C, In> = Cx<
    <C as Context>::Mode,
    <C as Context>::Rules,
    <C as Context>::Site,
    <C as Context>::Lasts,
    In,
>;
type Plain<R, C, S, T> = Need<R, Tabled<C, InTable>, S, T, No>;

impl<R, C: Context, S, T> Approach<R, C, S, T> for First
where
    Plain<R, C, S, T>: Keyed,
    Start<Plain<R, C, S, T>>: Root,
    Starting<Plain<R, C, S, T>>: Finds<Plain<R, C, S, T>, Root = Start<Plain<R, C, S, T>>>,
{
    type Rule = Elsewhere;
    type Needs = ();

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn enter<E: Report, K: Calls<()>>(source: S) -> E::Result<T> {
        call::<Plain<R, C, S, T>, E, Starting<Plain<R, C, S, T>>>(source)
    }
}

impl<R, C: Context, S, T> Approach<R, C, S, T> for Inside<No> {
    type Rule = Elsewhere;
    type Needs = Plain<R, C, S, T>;

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn enter<E: Report, K: Calls<Self::Needs>>(source: S) -> E::Result<T> {
        call::<Self::Needs, E, K>(source)
    }
}

impl<R, C: Context, S, T> Approach<R, C, &S, T> for Inside<Yes> {
    type Rule = Elsewhere;
    type Needs = Need<R, Tabled<C, Lending>, S, T, Yes>;

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn enter<E: Report, K: Calls<Self::Needs>>(source: &S) -> E::Result<T> {
        lend::<Self::Needs, E, K>(source)
    }
}

/// Chooses an [`Approach`]. It is implemented for "the source is deep", so that most pairs need no
/// look at the target.
pub trait Choose<In, S, F, G> {
    /// The choice.
    type Approach;
}

impl<In, S, F, G> Choose<In, S, F, G> for No {
    type Approach = Direct;
}

impl<In: Scope, S: Ownership<F::Type>, F: Shape, G: Nests<Full>> Choose<In, S, F, G> for Yes {
    type Approach = If<
        Not<<G::Depth as Depth>::IsDeep>,
        Direct,
        If<In::HasTable, Inside<And<In::Lends, S::Borrowed>>, First>,
    >;
}

type IsStatic<F> = <<F as Identify>::Parameters as Parameters>::AreAbsent;

/// The context of a pair, with nothing in it that depends on the way there.
type Own<C, F, G> = Cx<
    <C as Context>::Mode,
    <C as Context>::Rules,
    <C as Context>::Site,
    Or<And<IsStatic<F>, IsStatic<G>>, <C as Context>::Lasts>,
    Alone,
>;

impl<C: Context, S, T, F: Nests<Full> + Identify, G: Identify, Strategy, Chosen> Rule<C, S, T>
    for Via<Guarded<Strategy>, F, G>
where
    <F::Depth as Depth>::IsDeep: Choose<C::Scope, S, F, G, Approach = Chosen>,
    Chosen: Approach<Via<Strategy, F, G>, Own<C, F, G>, S, T, Rule: Rule<Own<C, F, G>, S, T>>,
{
    type Needs = Chosen::Needs;
    screens!(Chosen::Rule);

    #[inline]
    fn run<E: Report, K: Calls<Self::Needs>>(source: S) -> Outcome<T, E> {
        E::outcome(Chosen::enter::<E, K>(source))
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn finish<E: Report, K: Calls<Self::Needs>>(source: S) -> E::Result<T> {
        Chosen::enter::<E, K>(source)
    }
}
