//! Which member of a union takes a dynamic value.
//!
//! 1. The first that holds it with no change of kind or precision, and drops no key.
//! 2. The first that holds it with no such change.
//! 3. The first that `Exact` converts it to, those of the value's own kind before the others.
//! 4. The first that the rule set converts it to.

use core::any::type_name;

use super::memo::{self, Answer};
use crate::dynamic::form::Form;
use crate::dynamic::marks::{Fit, Marks};
use crate::dynamic::node::{Node, View};
use crate::dynamic::strict::Kind;
use crate::rules::Exact;

/// What the type of a member is to a value.
#[derive(Clone, Copy)]
pub struct Candidate {
    /// 0 for a member of the value's own kind, 1 for one of a like kind, and 2 for the others.
    pub(super) rank: u8,
    /// Whether it is a number, a `bool`, text, `Null` or `Undefined`.
    pub(super) is_primitive: bool,
    pub(super) form: Form,
}

/// The position of a member, and how it is read.
#[derive(Clone, Copy)]
pub(super) enum Choice {
    Exactly(usize, Fit),
    ByRules(usize),
}

/// The members of the union `U`, which are read from the marked node `N`.
pub(super) struct Members<N, U> {
    /// Describes the member at a position, if there is one.
    pub(super) candidate: fn(usize, View<'_>) -> Option<Candidate>,
    /// Reads that member under `Exact`.
    pub(super) exactly: fn(usize, N) -> Option<U>,
    /// Reads it under the rule set.
    pub(super) by_rules: fn(usize, N) -> Option<U>,
    /// The names of the types of the union and of the rule set.
    pub(super) names: [&'static str; 2],
    /// Whether the rule set reads as `Exact` does.
    pub(super) is_exact: bool,
    /// Whether the rule set allows no change of kind.
    pub(super) is_strict: bool,
}

/// A value that no member takes, and the member whose failures say best why.
pub(super) struct Refusal<N> {
    pub(super) node: Option<N>,
    pub(super) closest: Option<usize>,
}

fn fitted<N: Node<Marked = N>>(node: N, fit: Fit) -> N {
    let marks = Marks { fit, ..node.marks() };
    node.marked(marks)
}

impl<N: Node<Marked = N>, U> Members<N, U> {
    /// Reads the union. Only a failure that `is_explained` gets a closest member.
    pub(super) fn read(&self, node: N, is_explained: bool) -> Result<U, Refusal<N>> {
        let question = (node.marks().place, self.names, node.marks().fit);
        match memo::replace(question, Answer::Pending) {
            Some(Answer::Pending) => return Err(Refusal { node: Some(node), closest: None }),
            Some(Answer::Refused) => {}
            Some(Answer::Chosen(choice)) => {
                let union = match choice {
                    Choice::Exactly(position, fit) => (self.exactly)(position, fitted(node, fit)),
                    Choice::ByRules(position) => (self.by_rules)(position, node),
                };
                memo::replace(question, Answer::Chosen(choice));
                return union.ok_or(Refusal { node: None, closest: None });
            }
            None => {
                if let Some((choice, union)) = self.search(&node) {
                    memo::replace(question, Answer::Chosen(choice));
                    return Ok(union);
                }
            }
        }
        // The closest member reads the value once more, so the question stays pending for that.
        let closest = self.closest(node.view()).find(|_| is_explained && !self.is_exact);
        if closest.is_none() {
            memo::replace(question, Answer::Refused);
        }
        Err(Refusal { node: Some(node), closest })
    }

    fn search(&self, node: &N) -> Option<(Choice, U)> {
        let (allowed, has_parts) =
            (node.marks().fit, matches!(node.view().kind(), Kind::List | Kind::Object));
        let converts = allowed == Fit::Any && !self.is_strict;
        if converts && let Some(chosen) = self.chosen_above(node) {
            return Some(chosen);
        }
        let held = self
            .unchanged(node, Fit::Whole)
            .or_else(|| {
                (has_parts && allowed > Fit::Whole).then(|| self.unchanged(node, Fit::Unchanged))?
            })
            .or_else(|| converts.then(|| self.converted(node))?);
        match held {
            Some((position, fit, exact)) => {
                let own =
                    (!self.is_exact && converts).then(|| (self.by_rules)(position, node.clone()));
                Some(match own.flatten() {
                    Some(own) => (Choice::ByRules(position), own),
                    None => (Choice::Exactly(position, fit), exact),
                })
            }
            None if allowed == Fit::Any && (self.is_strict || !self.is_exact) => self.forced(node),
            None => None,
        }
    }

    /// Reads by the rule set the member that `Exact` took for this part, when it judged the union above. Judging each
    /// part again would take time in the square of the depth.
    fn chosen_above(&self, node: &N) -> Option<(Choice, U)> {
        let (place, names) = (node.marks().place, [self.names[0], type_name::<Exact>()]);
        let mut fits = [Fit::Whole, Fit::Unchanged, Fit::Any]
            .into_iter()
            .filter(|_| !self.is_exact && place != memo::NOWHERE);
        let position = fits.find_map(|fit| match memo::recall((place, names, fit))? {
            Answer::Chosen(Choice::Exactly(position, _)) => Some(position),
            _ => None,
        })?;
        Some((Choice::ByRules(position), (self.by_rules)(position, node.clone())?))
    }

    fn candidates<'a>(&'a self, view: View<'a>) -> impl Iterator<Item = (usize, Candidate)> {
        (0..).map_while(move |position| Some((position, (self.candidate)(position, view)?)))
    }

    fn attempt(&self, node: &N, position: usize, fit: Fit) -> Option<(usize, Fit, U)> {
        Some((position, fit, (self.exactly)(position, fitted(node.clone(), fit))?))
    }

    /// The first member that holds the value with this `fit`. A float that holds an integer yields to a later
    /// integer, and so does each primitive that is only like the value.
    fn unchanged(&self, node: &N, fit: Fit) -> Option<(usize, Fit, U)> {
        let view = node.view();
        let may_hold = |member: &Candidate| match view.kind() {
            Kind::List | Kind::Object => !member.is_primitive,
            _ => true,
        };
        let mut candidates = self.candidates(view).filter(|(_, member)| may_hold(member));
        let (first, held) =
            candidates.find_map(|(at, member)| Some((member, self.attempt(node, at, fit)?)))?;
        if !first.is_primitive || first.rank == 0 {
            return Some(held);
        }
        let mut own_kind = candidates.filter(|(_, member)| member.is_primitive && member.rank == 0);
        own_kind.find_map(|(at, _)| self.attempt(node, at, fit)).or(Some(held))
    }

    /// The positions of the members, those of the value's own kind first.
    fn ranked<'a>(&'a self, view: View<'a>) -> impl Iterator<Item = usize> {
        (0..3).flat_map(move |rank| {
            self.candidates(view).filter(move |(_, member)| member.rank == rank).map(|(at, _)| at)
        })
    }

    fn converted(&self, node: &N) -> Option<(usize, Fit, U)> {
        self.ranked(node.view()).find_map(|position| self.attempt(node, position, Fit::Any))
    }

    /// For a list or an object, the members of its own form, or else those of the other form that has parts.
    fn closest<'a>(&'a self, view: View<'a>) -> impl Iterator<Item = usize> {
        let forms = match view {
            View::List(1..) => &[Form::List, Form::Object, Form::Mixed][..],
            View::Object(..) | View::Keyed(_) => &[Form::Object, Form::Mixed, Form::List],
            _ => &[],
        };
        let own = forms
            .iter()
            .find(|&&form| self.candidates(view).any(|(_, member)| member.form == form));
        self.candidates(view)
            .filter(move |(_, member)| {
                own.is_some_and(|&own| member.form == own || member.form == Form::Mixed)
            })
            .map(|(at, _)| at)
    }

    /// The first member that the rule set makes of the value. While a member has parts, a list or an object is
    /// not forced into a scalar.
    fn forced(&self, node: &N) -> Option<(Choice, U)> {
        let view = node.view();
        let attempt =
            |position| Some((Choice::ByRules(position), (self.by_rules)(position, node.clone())?));
        match self.closest(view).next() {
            Some(_) => self.closest(view).find_map(attempt),
            None => self.ranked(view).find_map(attempt),
        }
    }
}
