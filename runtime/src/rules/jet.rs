//! Jet's conversions between numbers.

use super::definition::{Dialect, Rules, rule_set};
use super::plain;
use crate::names::key::symbols;
use crate::number::{Fault, Format, Plan, Policy};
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
    behaviour {
        KeepsApart: No, Reduces: No, MakesContainers: No, Filters: Yes,
        NullDowncasts: No, NoneIsNull: No, Classes: No, Forces: No,
        IsLenient: No
    }
    infallible {
        I32: Numbers, U32: Numbers, I64: Numbers, Integer: Numbers,
        Float: Numbers, F64: Numbers, Bool: AsExact, Text: AsExact
    }
}

#[cfg_attr(not(debug_assertions), inline(always))]
pub(crate) const fn number(atom: Atom<'_>) -> Plan<'_> {
    plain::number(atom, if matches!(atom, Atom::Number(_)) { Policy::CLAMP } else { Policy::EXACT })
}

impl Rules for Jet {
    const DIALECT: Dialect = Dialect::Jet;
    type Mark = symbols::__8;

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn number(atom: Atom<'_>, _: Format) -> Plan<'_> {
        number(atom)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn boolean(atom: Atom<'_>) -> Result<bool, Fault> {
        plain::boolean(atom)
    }
}
