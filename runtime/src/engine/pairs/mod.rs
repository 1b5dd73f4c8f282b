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

use self::calls::{Body, Calls, NoLinks, call, lend};
use self::entry::Keyed;
use self::identity::{Identify, Parameters};
use self::nesting::{Depth, Full, Nests};
use self::table::Starting;
use super::context::{Alone, Context, Cx, InTable, Lending, Scope};
use super::route::{OncePerPair, Via};
use super::rule::{Rule, rule, screens};
use super::shape::{Ownership, Shape};
use crate::error::{Outcome, Report, proved};
use crate::names::key::{Hash, Identity};
use crate::typelevel::logic::{And, Bool, If, No, Not, Or, PhantomOf, Yes};
use crate::typelevel::symbol::symbols;
use crate::typelevel::tree::{Tree, leaf};

/// A deep pair: the rule `R` in context `Ctx` from `Src` to `Dst`. If it is `Lent`, the source is a
/// reference to `Src` that may have any lifetime.
pub struct Need<R, Ctx, Src, Dst, Lent>(PhantomOf<(R, Ctx, Src, Dst, Lent)>);

impl<R, Ctx, Src, Dst, Lent> Tree for Need<R, Ctx, Src, Dst, Lent> {
    leaf!(Src, Dst, ());
}

impl<Strategy, SrcShape: Identify, DstShape: Identify, Ctx: Context, Src, Dst, Lent: Bool> Keyed
    for Need<Via<Strategy, SrcShape, DstShape>, Ctx, Src, Dst, Lent>
where
    SrcShape: Shape,
    Src: Ownership<SrcShape::Type>,
{
    type Source = SrcShape::Hash;
    type Target = DstShape::Hash;
    type IsExact = And<
        <SrcShape::Parameters as Parameters>::AreKnown,
        <DstShape::Parameters as Parameters>::AreKnown,
    >;
    type IsUniform = And<
        <SrcShape::Parameters as Parameters>::ArePassedOn,
        <DstShape::Parameters as Parameters>::ArePassedOn,
    >;
    type Key<Tail: Identity> = (
        Hash<
            <Ctx::Mode as crate::typelevel::symbol::Marked>::Mark,
            <Ctx::Rules as crate::typelevel::symbol::Marked>::Mark,
            <Src::Borrowed as Bool>::Mark,
            Lent::Mark,
            symbols::__0,
            symbols::__0,
        >,
        SrcShape::Id<DstShape::Id<Tail>>,
    );
}

impl<R: Rule<Ctx, Src, Dst>, Ctx, Src, Dst> Body for Need<R, Ctx, Src, Dst, No> {
    type Source = Src;
    type Target = Dst;
    type Needs = R::Needs;

    #[inline]
    fn call<Errors: Report, Callees: Calls<R::Needs>>(source: Src) -> Errors::Result<Dst> {
        R::finish::<Errors, Callees>(source)
    }
}

impl<R: for<'x> Rule<Ctx, &'x Src, Dst, Needs = Needs>, Ctx, Src, Dst, Needs: Tree> Body
    for Need<R, Ctx, Src, Dst, Yes>
{
    type Source = Src;
    type Target = Dst;
    type Needs = Needs;

    #[inline]
    fn lend<Errors: Report, Callees: Calls<Needs>>(source: &Src) -> Errors::Result<Dst> {
        R::finish::<Errors, Callees>(source)
    }
}

/// How a pair with the rule `R` is proved and called. `Ctx` is its context, were it shallow.
///
/// It only names the rule to prove, so that it adds nothing to the depth of the proof.
pub trait Approach<R, Ctx, Src, Dst> {
    /// What to prove here, in context `Ctx`.
    type Rule;
    /// The deep pairs that it calls.
    type Needs: Tree;

    /// Converts.
    fn enter<Errors: Report, Callees: Calls<Self::Needs>>(source: Src) -> Errors::Result<Dst>
    where
        Self::Rule: Rule<Ctx, Src, Dst>;
}

/// A shallow pair.
pub enum Direct {}
/// A deep pair that starts a table.
pub enum StartsTable {}
/// A deep pair in a table, which may be `Lent` as in [`Need`].
pub struct Inside<Lent>(PhantomOf<Lent>);

impl<R, Ctx, Src, Dst> Approach<R, Ctx, Src, Dst> for Direct {
    type Rule = R;
    type Needs = ();

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn enter<Errors: Report, Callees: Calls<()>>(source: Src) -> Errors::Result<Dst>
    where
        R: Rule<Ctx, Src, Dst>,
    {
        R::finish::<Errors, NoLinks>(source)
    }
}

/// Stands for a rule that is proved in a table. It claims nothing, so no constant depends on itself.
pub enum Elsewhere {}

rule! {
    impl[Ctx, Src, Dst] Rule<Ctx, Src, Dst> for Elsewhere {
        fn run(_) {
            proved()
        }
    }
}

type Tabled<Ctx, In> = Cx<
    <Ctx as Context>::Mode,
    <Ctx as Context>::Rules,
    <Ctx as Context>::Site,
    <Ctx as Context>::IsStatic,
    In,
>;
type Plain<R, Ctx, Src, Dst> = Need<R, Tabled<Ctx, InTable>, Src, Dst, No>;

impl<R, Ctx: Context, Src, Dst> Approach<R, Ctx, Src, Dst> for StartsTable
where
    Plain<R, Ctx, Src, Dst>: Keyed,
    Starting<Plain<R, Ctx, Src, Dst>>: Calls<Plain<R, Ctx, Src, Dst>>,
{
    type Rule = Elsewhere;
    type Needs = ();

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn enter<Errors: Report, Callees: Calls<()>>(source: Src) -> Errors::Result<Dst> {
        call::<Plain<R, Ctx, Src, Dst>, Errors, Starting<Plain<R, Ctx, Src, Dst>>>(source)
    }
}

impl<R, Ctx: Context, Src, Dst> Approach<R, Ctx, Src, Dst> for Inside<No> {
    type Rule = Elsewhere;
    type Needs = Plain<R, Ctx, Src, Dst>;

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn enter<Errors: Report, Callees: Calls<Self::Needs>>(source: Src) -> Errors::Result<Dst> {
        call::<Self::Needs, Errors, Callees>(source)
    }
}

impl<R, Ctx: Context, Src, Dst> Approach<R, Ctx, &Src, Dst> for Inside<Yes> {
    type Rule = Elsewhere;
    type Needs = Need<R, Tabled<Ctx, Lending>, Src, Dst, Yes>;

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn enter<Errors: Report, Callees: Calls<Self::Needs>>(source: &Src) -> Errors::Result<Dst> {
        lend::<Self::Needs, Errors, Callees>(source)
    }
}

/// Chooses an [`Approach`]. It branches on whether the source is deep, so that most pairs need no
/// look at the target.
pub trait Choose<In, S, SrcShape, DstShape> {
    /// The choice.
    type Approach;
}

impl<In, S, SrcShape, DstShape> Choose<In, S, SrcShape, DstShape> for No {
    type Approach = Direct;
}

impl<In: Scope, Src: Ownership<SrcShape::Type>, SrcShape: Shape, DstShape: Nests<Full>>
    Choose<In, Src, SrcShape, DstShape> for Yes
{
    type Approach = If<
        Not<<DstShape::Depth as Depth>::IsDeep>,
        Direct,
        If<In::HasTable, Inside<And<In::Lends, Src::Borrowed>>, StartsTable>,
    >;
}

pub(crate) type IsNotGeneric<F> = <<F as Identify>::Parameters as Parameters>::AreAbsent;

/// The context of a pair, with nothing in it that depends on the way there.
type Own<Ctx, SrcShape, DstShape> = Cx<
    <Ctx as Context>::Mode,
    <Ctx as Context>::Rules,
    <Ctx as Context>::Site,
    Or<And<IsNotGeneric<SrcShape>, IsNotGeneric<DstShape>>, <Ctx as Context>::IsStatic>,
    Alone,
>;

impl<Ctx: Context, Src, Dst, SrcShape: Nests<Full> + Identify, DstShape: Identify, Strategy, Chosen>
    Rule<Ctx, Src, Dst> for Via<OncePerPair<Strategy>, SrcShape, DstShape>
where
    <SrcShape::Depth as Depth>::IsDeep:
        Choose<Ctx::Scope, Src, SrcShape, DstShape, Approach = Chosen>,
    Chosen: Approach<
            Via<Strategy, SrcShape, DstShape>,
            Own<Ctx, SrcShape, DstShape>,
            Src,
            Dst,
            Rule: Rule<Own<Ctx, SrcShape, DstShape>, Src, Dst>,
        >,
{
    type Needs = Chosen::Needs;
    screens!(Chosen::Rule);

    #[inline]
    fn run<Errors: Report, Callees: Calls<Self::Needs>>(source: Src) -> Outcome<Dst, Errors> {
        Errors::outcome(Chosen::enter::<Errors, Callees>(source))
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn finish<Errors: Report, Callees: Calls<Self::Needs>>(source: Src) -> Errors::Result<Dst> {
        Chosen::enter::<Errors, Callees>(source)
    }
}
