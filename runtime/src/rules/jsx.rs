//! JSX's `as` between primitives, which compiles to JavaScript's conversions.

use alloc::string::String;

use super::definition::{Rules, rule_set};
use super::ecmascript;
use super::language::{is_integer, policy_for_others};
use crate::number::{Format, Num, NumberPlan, Policy};
use crate::scalar::Atom;

rule_set! {
    /// The `as` operator of JSX, the statically typed language that compiles to JavaScript. Its `int`
    /// is `i32`, its `variant` is [`Value`](crate::Value), and its `Nullable` is `Option`.
    ///
    /// Text that is not wholly a number is NaN, and so 0 as an `int`. `None` to a plain type fails,
    /// and a failed downcast to an `Option` is `None`.
    ///
    /// ```
    /// use castable::{cast, rules::Jsx};
    ///
    /// let text = String::from("0x1F");
    /// assert_eq!(cast!(&text => i32, Jsx), 31);
    /// assert_eq!(cast!(None::<i32> as i32, Jsx), None);
    /// ```
    Jsx
    behaviour { Reduces, NullDowncasts, KeepsTypes }
    infallible { I32 | F64 | Boolean | Text: All }
}

#[cfg_attr(not(debug_assertions), inline(always))]
pub(crate) const fn number(atom: Atom<'_>, format: Format) -> NumberPlan<'_> {
    let policy =
        if is_integer(format, true, 32) { Policy::WRAP } else { policy_for_others(format) };
    (ecmascript::to_number(atom), policy)
}

impl Rules for Jsx {
    const NOTHING: Option<[&'static str; 2]> = ecmascript::NOTHING;

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn trusts(_: &str, parsed: Num<'_>) -> bool {
        ecmascript::survives_float(parsed)
    }

    fn spell(number: Num<'_>) -> String {
        ecmascript::spell(number)
    }
}
