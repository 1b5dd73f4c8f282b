//! Jet's conversions between numbers.

use super::definition::{Rules, rule_set};
use super::plain;
use crate::number::{NumberPlan, Policy};
use crate::scalar::Atom;

rule_set! {
    /// The conversions of Jet.
    ///
    /// Between numbers it saturates, and NaN is 0. A sequence drops the elements that do not convert,
    /// and a flag set drops unknown bits. Text converts as under [`Exact`](super::Exact).
    ///
    /// ```
    /// use castable::{cast, rules::Jet};
    ///
    /// assert_eq!(cast!(const f64::INFINITY => i32, Jet), i32::MAX);
    /// assert_eq!(cast!(vec!["1", "x", "3"] => Vec<u8>, Jet), [1, 3]);
    /// ```
    Jet
    behaviour { Filters, KeepsTypes }
    infallible { I32 | U32 | I64 | Integer | Float | F64: Numbers }
}

#[cfg_attr(not(debug_assertions), inline(always))]
pub(crate) const fn number(atom: Atom<'_>) -> NumberPlan<'_> {
    plain::number(atom, if matches!(atom, Atom::Number(_)) { Policy::CLAMP } else { Policy::EXACT })
}

impl Rules for Jet {}
