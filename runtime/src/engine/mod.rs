//! The type-level machinery that finds and checks a conversion.
//!
//! A derive sees one type, and stable Rust has no specialisation, so a cast is worked out by
//! trait resolution over marker types. Take
//!
//! ```text
//! struct Row  { qty: i64, note: String, sku: String }
//! struct Item { sku: String, qty: u16 }
//! cast!(Item(row))
//! ```
//!
//! 1. Every castable type has a [`shape`]: here two `Derived` shapes, of kind `Record`.
//! 2. The [`route`] table maps the two kinds to a strategy, `Records`, which implements
//!    [`rule::Rule`] for the pair if its own bounds hold. [`pairs`] sees to it that each pair of derived
//!    types is proved and compiled once, even if a type contains itself.
//! 3. The source is split into a [row](crate::typelevel::row), `(qty, note, sku)`. Each value is labelled with its
//!    shape, and the row is scattered into a [trie](matching::trie) on the hashes of the names.
//! 4. Aligning its keys with the target's gives a [plan](matching::plan), which leaves `note` over. The rest is
//!    gathered into the target's order, `(sku, qty)`. All of that is plain moves, which the
//!    optimiser removes. Had `Row` no `note`, the two tries of keys would be one type, and need no plan.
//! 5. Each element of that row is converted by the route for its own pair of shapes, in
//!    declaration order, and the row is joined into an `Item`. Then `note` is dropped.
//!
//! If a bound fails, `cast!` asks for the same proof again in a context that tracks where it is,
//! and [`complaints`] has the message for the bound that fails.

pub(crate) mod blame;
pub(crate) mod complaints;
pub(crate) mod context;
pub(crate) mod convert_row;
pub(crate) mod labels;
pub(crate) mod lens;
pub(crate) mod matching;
pub(crate) mod pairs;
pub(crate) mod route;
pub(crate) mod routed;
pub(crate) mod rule;
pub(crate) mod shape;
pub(crate) mod shortcut;
pub(crate) mod site;
pub(crate) mod strategy;

/// What most rules need of the engine, and of the layers below it.
#[allow(unused_imports, reason = "some are only for the rules behind features")]
pub(crate) mod prelude {
    pub(crate) use super::blame::{Demand, Permitted, Step, why};
    pub(crate) use super::context::{
        Classes, Context, Failing, Filters, IsDistinct, IsLenient, KeepsApart, MakesContainers,
        NullDowncasts, Reduces,
    };
    pub(crate) use super::labels::Hints;
    pub(crate) use super::matching::plan::Found;
    pub(crate) use super::pairs::calls::{Calls, NoLinks, part};
    pub(crate) use super::pairs::identity::Identify;
    pub(crate) use super::route::ReadsAs;
    pub(crate) use super::route::{self, Is, Route, RouteFrom, Via, from, routes, to};
    pub(crate) use super::rule::{Rule, choose, forward, rule, screens};
    pub(crate) use super::shape::{Access, Borrowed, Castable, Ownership, Shape, Show, shape};
    pub(crate) use super::shortcut::{Container, Shortcut, shortcut};
    pub(crate) use super::strategy;
    pub(crate) use crate::error::{CastError, Outcome, Report, TypeName, attempt, failure};
    pub(crate) use crate::error::{Pending, Quiet, Segment, Tally, proved};
    pub(crate) use crate::names::info::Info;
    pub(crate) use crate::rules::definition::Rules;
    pub(crate) use crate::scalar::{Atom, Shown};
    pub(crate) use crate::typelevel::logic::Same;
    pub(crate) use crate::typelevel::logic::{And, Bool, If, No, Not, Or, PhantomOf, Yes};
    pub(crate) use crate::typelevel::row::Pattern;
    pub(crate) use crate::typelevel::tree::{Both, Tree};
}
