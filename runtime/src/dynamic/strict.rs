//! Reading with no change of kind, which is how a union first tries its members.

use super::marks::Fit;
use super::node::{Node, View};
use crate::engine::prelude::*;
use crate::number::{Num, Number, Policy};

/// Whether `node` may only convert to a type of its own kind, under the rule set `R`.
#[inline]
pub(crate) fn is_strict<R: Rules>(node: &impl Node) -> bool {
    R::IS_STRICT || node.marks().fit != Fit::Any
}

/// The kinds of dynamic data.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Kind {
    Nothing,
    Bool,
    Number,
    Text,
    List,
    Object,
    /// A resource or an instance, which only converts to its own type.
    Opaque,
}

impl View<'_> {
    #[inline]
    pub(crate) fn kind(self) -> Kind {
        match self {
            Self::Atom(Atom::Null | Atom::Undefined) => Kind::Nothing,
            Self::Atom(Atom::Bool(_)) => Kind::Bool,
            Self::Atom(Atom::Number(_)) => Kind::Number,
            Self::Atom(Atom::Text(_)) => Kind::Text,
            Self::List(_) => Kind::List,
            Self::Keyed(_) | Self::Object(..) => Kind::Object,
            Self::Resource(_) | Self::Instance(_) => Kind::Opaque,
        }
    }
}

/// Whether any node of the type `N` can be read strictly. Behind `if const`, it keeps the checks out of other builds.
pub(crate) const fn may_be_strict<R: Rules, N: Node>() -> bool {
    R::IS_STRICT || N::IsMarked::VALUE
}

/// Fails if `node` is read strictly, and is of none of the `kinds` of the type `expected`.
#[inline]
pub(crate) fn demand<R: Rules, Errors: Report>(
    node: &impl Node,
    kinds: &[Kind],
    expected: TypeName,
) -> Outcome<(), Errors> {
    if is_strict::<R>(node) && !kinds.contains(&node.view().kind()) {
        return Outcome::fail(|| node.view().unexpected(&expected));
    }
    Outcome::Done(())
}

/// Whether `text` is how JSON holds `value`: a number that is too large or too precise for JSON's own numbers.
pub(crate) fn is_stored_as(value: Atom<'_>, text: &str) -> bool {
    let Atom::Number(number) = value else { return false };
    let is_json = match number {
        Num::Single(x) => x.is_finite(),
        Num::Double(x) => x.is_finite(),
        _ => {
            i64::from_num(number, Policy::EXACT).is_ok()
                || u64::from_num(number, Policy::EXACT).is_ok()
        }
    };
    !is_json && number.to_text() == text
}
