//! Numbers that were written in decimal and parsed to floats, as those of JSON are.

use alloc::format;

use crate::number::{Digits, Fault, Format, Fraction, Num, Number, Policy, Scientific, read_text};
use crate::rules::definition::Rules;
use crate::scalar::Atom;
use crate::typelevel::logic::Bool;

/// Beyond this, floats are further apart than integers.
const DENSE: f64 = (1u64 << 53) as f64;

/// Whether `x` may be what a parser made of another integer. No two texts of 15 digits give one float.
pub(super) fn is_rounded(x: f64) -> bool {
    x.abs() > DENSE
        && Digits::scan(&format!("{x:e}")).is_some_and(|x| Scientific::new(x).digits.len() > 15)
}

/// What the rule set `R` sees in a written number. A language's parser makes a float of all but an integer.
pub(super) fn seen<R: Rules>(number: Num<'_>) -> Num<'_> {
    if let (Num::Wide(wide, _), true) = (number, R::Reduces::VALUE)
        && let Some(text) = wide.digits()
        && text.contains(['.', 'e', 'E'])
    {
        return text.parse().map_or(number, Num::Double);
    }
    number
}

/// Makes an `M` of a written number.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(crate) fn convert<M: Number, R: Rules>(number: Num<'_>) -> Result<M, Fault> {
    let plan = |number| R::number(Atom::Number(number), M::FORMAT);
    match (number, M::FORMAT) {
        (_, Format::Single | Format::Double) => {
            let (reading, policy) = plan(number);
            M::from_plan((reading, Policy { fraction: Fraction::Nearest, ..policy }))
        }
        (Num::Double(x), Format::Quad) => by_text(x, plan(number).1),
        (Num::Double(x), _) if x.abs() > DENSE && !R::Reduces::VALUE => match is_rounded(x) {
            true if R::KeepsApart::VALUE => Err(Fault::Rounded),
            true => M::from_plan(plan(number)),
            false => by_text(x, plan(number).1),
        },
        (_, Format::Quad) => M::from_plan(plan(number)),
        _ => M::from_plan(plan(seen::<R>(number))),
    }
}

/// Makes an `M` of the shortest text of `x`.
#[inline(never)]
fn by_text<M: Number>(x: f64, policy: Policy) -> Result<M, Fault> {
    M::from_plan((read_text(&format!("{x:e}")), policy))
}

/// A written number, as the number of a variant or the bits of a flag set.
#[inline]
pub(super) fn whole(number: Num<'_>) -> Result<Num<'_>, Fault> {
    match number {
        Num::Double(x) if is_rounded(x) => Err(Fault::Rounded),
        Num::Double(x) if x > DENSE => by_text(x, Policy::EXACT).map(Num::Unsigned),
        Num::Double(x) if x < -DENSE => by_text(x, Policy::EXACT).map(Num::Signed),
        _ => Ok(number),
    }
}

/// Refuses a written number as text, if the parser may have rounded it and the rule set `R` changes no value.
pub(super) fn for_text<R: Rules>(number: Num<'_>) -> Result<(), Fault> {
    match number {
        Num::Double(x) if R::KeepsApart::VALUE && is_rounded(x) => Err(Fault::Rounded),
        _ => Ok(()),
    }
}
