//! Flag sets, from and to numbers, text, sequences, members and each other.

use core::str::FromStr;

use super::fieldless::no_such_name;
use super::items::Items;
use super::scalar::{Classified, Numeric, Pair, Takes};
use super::sequence::{Accepts, ForElements, Sequence, build};
use super::storage::{Collection, Storage, Supply, at_index};
use super::text::{Text, TextValue};
use crate::engine::context::{Catching, Failing, Filters, IsDistinct, KeepsApart};
use crate::engine::info::{Described, Info};
use crate::engine::lookup;
use crate::engine::prelude::*;
use crate::error::{Quiet, Tally};
use crate::flags::{Flag, Flags};
use crate::number::{Fraction, Num, Number, Overflow, Policy};
use crate::scalar::{Atom, Shown};

/// The shape of `Flags<M>`.
pub struct FlagSet<M>(Names<M>);

shape!([M: Flag] FlagSet<M> as Flags<M>, reads from::FlagSet, builds to::FlagSet, parts ());

#[diagnostic::do_not_recommend]
impl<M: Flag> Castable for Flags<M> {
    type Shape = FlagSet<M>;
}

impl<M: Flag> Described for FlagSet<M> {
    const INFO: &'static Info = M::__INFO;
}

impl<S: Access<Flags<M>>, M: Flag + 'static> Show<S> for FlagSet<M> {
    fn show(value: &S) -> Shown<'_> {
        Shown::Display(value.peek())
    }
}

/// Whether `c` stands between the names in the text of a set.
pub(crate) const fn is_separator(c: char) -> bool {
    matches!(c, ',' | '|' | '\u{feff}') || c.is_whitespace()
}

pub(crate) fn from_text<M: Flag, E: Report>(text: &str) -> Outcome<Flags<M>, E> {
    let (mut set, mut tally) = (Flags::empty(), Tally::new());
    for name in text.split(is_separator).filter(|name| !name.is_empty()) {
        match lookup::find::<FlagSet<M>>(name) {
            Some(position) => set |= Flags::at(position),
            None => tally.add(E::new(|| no_such_name(name, "flag", M::__INFO))),
        }
        if tally.is_complete() {
            break;
        }
    }
    tally.finish(|| set)
}

/// Reads the text that a set displays as. `|` and white space may stand between names too.
impl<M: Flag> FromStr for Flags<M> {
    type Err = CastError;

    fn from_str(text: &str) -> Result<Self, CastError> {
        from_text(text).into_result()
    }
}

/// How a number is read as bits, by whether unknown ones are dropped.
pub(crate) const fn bits_policy(drops: bool) -> Policy {
    Policy {
        fraction: Fraction::Refuse,
        overflow: if drops { Overflow::Wrap } else { Overflow::Refuse },
    }
}

#[cfg_attr(not(debug_assertions), inline(always))]
pub(crate) fn from_number<M: Flag, E: Report>(
    number: Num<'_>,
    drops: bool,
) -> Outcome<Flags<M>, E> {
    let all = Flags::<M>::all().raw();
    match u128::from_num(number, bits_policy(drops)) {
        Ok(bits) if drops || bits & !all == 0 => Outcome::Done(Flags::from_raw(bits & all)),
        Ok(bits) => {
            Outcome::fail(move || unknown_bits(&Atom::Number(number), bits & !all, all, M::__INFO))
        }
        Err(fault) => {
            Outcome::fail(move || fault.explain(&Atom::Number(number), &TypeName::of::<Flags<M>>()))
        }
    }
}

#[cold]
fn unknown_bits(value: &Atom<'_>, unknown: u128, all: u128, info: &Info) -> CastError {
    let members = (0..info.texts.len()).map(|at| {
        core::fmt::from_fn(move |f| write!(f, "{} ({})", info.numbers[at], info.texts[at]))
    });
    let message = format_args!(
        "{value} has the bits {unknown} ({unknown:#x}), which are no flags of {}: expected bits within {all:#x}, each {}",
        info.name,
        crate::error::Choices(members),
    );
    CastError::new(FailureKind::UnknownNumber, message)
}

impl<C: Context, S: TextValue<D>, D, M: Flag> Rule<C, S, Flags<M>>
    for Via<strategy::ReadFlags, Text<D>, FlagSet<M>>
where
    No: Permitted<C, D, Flags<M>>,
{
    type Needs = ();

    #[inline]
    fn run<E: Report, K: Calls<Self::Needs>>(source: S) -> Outcome<Flags<M>, E> {
        from_text(source.text())
    }
}

impl<C: Context, S: Access<N>, N: Classified, M: Flag> Rule<C, S, Flags<M>>
    for Via<strategy::ReadFlags, Numeric<N>, FlagSet<M>>
where
    And<Filters<C>, N::Whole>: Permitted<C, N, Flags<M>>,
{
    type Needs = ();

    #[inline]
    fn run<E: Report, K: Calls<Self::Needs>>(source: S) -> Outcome<Flags<M>, E> {
        from_number(source.peek().view(), Filters::<C>::VALUE)
    }
}

impl<C: Context, S: Access<Flags<M>>, N: Classified, M: Flag> Rule<C, S, N>
    for Via<strategy::WriteFlags, FlagSet<M>, Numeric<N>>
where
    Numeric<N>: Takes<Numeric<M::Bits>>,
    <Numeric<N> as Takes<Numeric<M::Bits>>>::Under<C::Rules>: Permitted<C, Flags<M>, N, why::Repr>,
{
    type Needs = ();

    #[inline]
    fn run<E: Report, K: Calls<Self::Needs>>(source: S) -> Outcome<N, E> {
        <Numeric<M::Bits> as Pair<Numeric<N>>>::cast::<C::Rules, E>(&source.peek().bits())
    }
}

choose! {
    [M, D] Via<strategy::WriteFlags, FlagSet<M>, Text<D>> => super::foreign::ByDisplay;
}

impl<C: Context, S: Access<Flags<M>>, M: Flag + Castable, N: Flag + Castable> Rule<C, S, Flags<N>>
    for Via<strategy::FlagSets, FlagSet<M>, FlagSet<N>>
where
    Route<M::Shape, N::Shape>: Rule<Catching<C, Filters<C>>, M, N>,
{
    type Needs = <Route<M::Shape, N::Shape> as Rule<Catching<C, Filters<C>>, M, N>>::Needs;

    #[inline]
    fn run<E: Report, K: Calls<Self::Needs>>(source: S) -> Outcome<Flags<N>, E> {
        let members = source.peek().iter();
        if Filters::<C>::VALUE {
            return Outcome::Done(
                members
                    .filter_map(|member| Route::<M::Shape, N::Shape>::run::<Quiet, K>(member).ok())
                    .collect(),
            );
        }
        unite(members.map(Route::<M::Shape, N::Shape>::run::<E, K>))
    }
}

/// The set of all the members, or all their failures.
pub(crate) fn unite<M: Flag, E: Report>(
    members: impl Iterator<Item = Outcome<M, E>>,
) -> Outcome<Flags<M>, E> {
    let (mut set, mut tally) = (Flags::empty(), Tally::new());
    for member in members {
        set.extend(tally.keep(member));
        if tally.is_complete() {
            break;
        }
    }
    tally.finish(|| set)
}

impl<C: Context, S: Items, From: Storage, F: Shape, M: Flag + Castable> Rule<C, S, Flags<M>>
    for Via<strategy::CollectFlags, Sequence<From, F>, FlagSet<M>>
where
    Not<IsDistinct<C>>: Permitted<C, From::Owned, Flags<M>, why::Collapse>,
    Route<F, M::Shape>: Rule<C, S::Item, M>,
{
    type Needs = <Route<F, M::Shape> as Rule<C, S::Item, M>>::Needs;

    #[inline]
    fn run<E: Report, K: Calls<Self::Needs>>(source: S) -> Outcome<Flags<M>, E> {
        unite(
            source
                .into_iter()
                .enumerate()
                .map(|(index, item)| at_index(Route::<F, M::Shape>::run::<E, K>(item), index)),
        )
    }
}

impl<C: Context, S: Access<Flags<M>>, T: Collection, M: Flag + Castable, To, G: Shape> Rule<C, S, T>
    for Via<strategy::ListFlags, FlagSet<M>, Sequence<To, G>>
where
    To: Storage<Owned = T> + Accepts<C, Flags<M>, Yes, No>,
    Route<M::Shape, G>: Rule<ForElements<C, To>, M, T::Item>,
{
    type Needs = <Route<M::Shape, G> as Rule<ForElements<C, To>, M, T::Item>>::Needs;

    #[inline]
    fn run<E: Report, K: Calls<Self::Needs>>(source: S) -> Outcome<T, E> {
        build::<To, Route<M::Shape, G>, C, _, E, K>(Supply::new(
            source.peek().iter(),
            KeepsApart::<C>::VALUE,
        ))
    }
}

impl<C, S, F: Shape, M: Flag + Castable> Rule<C, S, Flags<M>>
    for Via<strategy::LoneFlag, F, FlagSet<M>>
where
    Route<F, M::Shape>: Rule<C, S, M>,
{
    type Needs = <Route<F, M::Shape> as Rule<C, S, M>>::Needs;

    #[inline]
    fn run<E: Report, K: Calls<Self::Needs>>(source: S) -> Outcome<Flags<M>, E> {
        Route::<F, M::Shape>::run::<E, K>(source).map(Flags::from)
    }
}

impl<C: Context, S: Access<Flags<M>>, T, M: Flag + Castable, G: Shape> Rule<C, S, T>
    for Via<strategy::OnlyFlag, FlagSet<M>, G>
where
    No: Permitted<C, Flags<M>, T>,
    Route<M::Shape, G>: Rule<Failing<C>, M, T>,
{
    type Needs = <Route<M::Shape, G> as Rule<Failing<C>, M, T>>::Needs;

    #[inline]
    fn run<E: Report, K: Calls<Self::Needs>>(source: S) -> Outcome<T, E> {
        let set = *source.peek();
        match set.iter().next() {
            Some(member) if set.len() == 1 => Route::<M::Shape, G>::run::<E, K>(member),
            _ => Outcome::fail(|| {
                CastError::new(
                    FailureKind::WrongLength,
                    format_args!("{set:?} has {} members: expected one", set.len()),
                )
            }),
        }
    }
}

/// The bits of a flag enum, from the numbers that it gives explicitly. Each other member doubles
/// the one before. The first fault is returned as the position of its member, and its nature.
pub const fn number_flags<const N: usize>(
    explicit: [Option<i128>; N],
    max: u128,
) -> Result<[i128; N], (usize, usize)> {
    let (mut bits, mut taken, mut position) = ([0; N], 0u128, 0);
    while position < N {
        let bit = match explicit[position] {
            Some(number) => number as u128,
            None if position == 0 => 1,
            None if bits[position - 1] < 0 => return Err((position, 1)),
            None => bits[position - 1] as u128 * 2,
        };
        if !bit.is_power_of_two() {
            return Err((position, 0));
        } else if bit > max {
            return Err((position, 1));
        } else if taken & bit != 0 {
            return Err((position, 2));
        }
        (bits[position], taken) = (bit as i128, taken | bit);
        position += 1;
    }
    Ok(bits)
}

/// All the bits together.
pub const fn all_flags(mut bits: &[i128]) -> i128 {
    let mut all = 0;
    while let [bit, rest @ ..] = bits {
        (all, bits) = (all | *bit, rest);
    }
    all
}
