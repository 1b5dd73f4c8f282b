//! Flag sets, from and to numbers, text, sequences, members and each other.

use core::str::FromStr;

use crate::convert::containers::items::Items;
use crate::convert::containers::option::SomeOrCaught;
use crate::convert::containers::sequence::{AcceptsElements, ForElements, build};
use crate::convert::containers::storage::{Collection, Sequence, Storage, Supply, at_index};
use crate::convert::enums::fieldless::no_such_name;
use crate::convert::scalars::pairs::Pair;
use crate::convert::scalars::rules::{Classified, HoldsAll, Numeric, Scalar};
use crate::convert::scalars::text::{Text, TextValue};
use crate::engine::prelude::*;
use crate::error::displayed;
use crate::flags::{Flag, Flags};
use crate::names::alike::find_alike;
use crate::names::info::Described;
use crate::names::lookup;
use crate::number::{Fraction, Num, Number, Overflow, Policy};
use crate::rules::{Exact, definition::Rules};

/// The shape of `Flags<M>`.
pub struct FlagSet<M>(PhantomOf<M>);

shape!([M: Flag] FlagSet<M> as Flags<M>, reads from::FlagSet, builds to::FlagSet, parts ());

#[diagnostic::do_not_recommend]
impl<M: Flag> Castable for Flags<M> {
    type Shape = FlagSet<M>;
}

impl<M: Flag> Described for FlagSet<M> {
    const INFO: &'static Info = M::__INFO;
}

impl<Src: Access<Flags<M>>, M: Flag + 'static> Show<Src> for FlagSet<M> {
    fn show(value: &Src) -> Shown<'_> {
        Shown::Display(value.peek())
    }
}

/// Whether `c` stands between the names in the text of a set.
pub(crate) const fn is_separator(c: char) -> bool {
    matches!(c, ',' | '|' | '\u{feff}') || c.is_whitespace()
}

pub(crate) fn from_text<M: Flag, Errors: Report>(text: &str) -> Outcome<Flags<M>, Errors> {
    let (mut set, mut tally) = (Flags::empty(), Tally::new());
    for name in text.split(is_separator).filter(|name| !name.is_empty()) {
        match lookup::find::<FlagSet<M>>(name) {
            Some(position) => set |= Flags::at(position),
            None => tally.add(Errors::new(|| no_such_name(name, "flag", M::__INFO))),
        }
        if tally.is_complete() {
            break;
        }
    }
    tally.finish(|| set)
}

/// [`from_text`] by the rule set `R`.
#[inline]
pub(crate) fn from_text_by<M: Flag, R: Rules, Errors: Report>(
    text: &str,
) -> Outcome<Flags<M>, Errors> {
    if R::IsLenient::VALUE { leniently(text) } else { from_text(text) }
}

/// Takes a number too, and names that are only alike. Those may have spaces in them.
fn leniently<M: Flag, Errors: Report>(text: &str) -> Outcome<Flags<M>, Errors> {
    if let Outcome::Done(exact) = from_text::<M, Quiet>(text) {
        return Outcome::Done(exact);
    }
    if let Ok(number) = Numeric::<i128>::from_atom::<Exact>(Atom::Text(text)) {
        return from_number(Num::Signed(number), false);
    }
    if let Ok(bits) = text.trim().parse() {
        return from_number(Num::Unsigned(bits), false);
    }
    let alike = |name| find_alike(M::__INFO, name).map(|found| Flags::<M>::at(found.slot));
    let (mut set, mut tally) = (Flags::empty(), Tally::new());
    for piece in text.split([',', '|']) {
        if let Some(members) = from_text::<M, Quiet>(piece).ok().or_else(|| alike(piece)) {
            set |= members;
            continue;
        }
        for name in piece.split(is_separator) {
            match from_text::<M, Quiet>(name).ok().or_else(|| alike(name)) {
                Some(member) => set |= member,
                None if tally.is_complete() => break,
                None => tally.add(Errors::new(|| no_such_name(name, "flag", M::__INFO))),
            }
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
pub(crate) fn from_number<M: Flag, Errors: Report>(
    number: Num<'_>,
    drops: bool,
) -> Outcome<Flags<M>, Errors> {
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
    let members = (0..info.texts.len())
        .map(|at| displayed(move |f| write!(f, "{} ({})", info.numbers[at], info.texts[at])));
    failure!(
        UnknownNumber,
        "{value} has the bits {unknown} ({unknown:#x}), which are no flags of {}: expected bits within {all:#x}, each {}",
        info.name,
        crate::error::Choices(members),
    )
}

rule! {
    impl[Ctx: Context, Src: TextValue<D>, D, M: Flag] Rule<Ctx, Src, Flags<M>>
        for Via<strategy::ReadFlags, Text<D>, FlagSet<M>>
    where [No: Permitted<Ctx, D, Flags<M>>] {
        #[inline]
        fn run(source) {
            from_text_by::<M, Ctx::Rules, Errors>(source.text())
        }
    }

    impl[Ctx: Context, Src: Access<N>, N: Classified, M: Flag] Rule<Ctx, Src, Flags<M>>
        for Via<strategy::ReadFlags, Numeric<N>, FlagSet<M>>
    where [And<Filters<Ctx>, N::Whole>: Permitted<Ctx, N, Flags<M>>] {
        #[inline]
        fn run(source) {
            from_number(source.peek().view(), Filters::<Ctx>::VALUE)
        }
    }

    impl[Ctx: Context, Src: Access<Flags<M>>, N: Classified, M: Flag] Rule<Ctx, Src, N>
        for Via<strategy::WriteFlags, FlagSet<M>, Numeric<N>>
    where [
        Numeric<N>: HoldsAll<Numeric<M::Bits>>,
        <Numeric<N> as HoldsAll<Numeric<M::Bits>>>::Under<Ctx::Rules>:
            Permitted<Ctx, Flags<M>, N, why::Bits>
    ] {
        #[inline]
        fn run(source) {
            <Numeric<M::Bits> as Pair<Numeric<N>>>::cast::<Ctx::Rules, Errors>(
                &source.peek().bits(),
            )
        }
    }
}

choose! {
    [M, D] Via<strategy::WriteFlags, FlagSet<M>, Text<D>> => crate::convert::foreign::rules::ByDisplay;
}

rule! {
    impl[Ctx: Context, Src: Access<Flags<M>>, M: Flag + Castable, N: Flag + Castable]
        Rule<Ctx, Src, Flags<N>> for Via<strategy::FlagSets, FlagSet<M>, FlagSet<N>>
    {
        use convert = SomeOrCaught<Filters<Ctx>, Route<M::Shape, N::Shape>> as Rule<Ctx, M, Option<N>>;

        fn run(source) {
            unite(source.peek().iter().map(convert))
        }
    }
}

/// The set of all the members, or all their failures.
pub(crate) fn unite<M: Flag, Errors: Report>(
    members: impl Iterator<Item = Outcome<impl Into<Option<M>>, Errors>>,
) -> Outcome<Flags<M>, Errors> {
    let (mut set, mut tally) = (Flags::empty(), Tally::new());
    for member in members {
        set.extend(tally.keep(member).and_then(Into::into));
        if tally.is_complete() {
            break;
        }
    }
    tally.finish(|| set)
}

rule! {
    impl[Ctx: Context, Src: Items, From: Storage, SrcShape: Shape, M: Flag + Castable]
        Rule<Ctx, Src, Flags<M>>
        for Via<strategy::CollectFlags, Sequence<From, SrcShape>, FlagSet<M>>
    where [Not<IsDistinct<Ctx>>: Permitted<Ctx, From::Owned, Flags<M>, why::Collapse>] {
        use convert = Route<SrcShape, M::Shape> as Rule<Ctx, Src::Item, M>;

        #[inline]
        fn run(source) {
            unite(
                source.into_iter().enumerate().map(|(index, item)| at_index(convert(item), index)),
            )
        }
    }
}

impl<Ctx: Context, Src: Access<Flags<M>>, Dst: Collection, M: Flag + Castable, To, DstShape: Shape>
    Rule<Ctx, Src, Dst> for Via<strategy::ListFlags, FlagSet<M>, Sequence<To, DstShape>>
where
    To: Storage<Owned = Dst> + AcceptsElements<Ctx, Flags<M>, Yes, No>,
    Route<M::Shape, DstShape>: Rule<ForElements<Ctx, To>, M, Dst::Item>,
{
    type Needs = <Route<M::Shape, DstShape> as Rule<ForElements<Ctx, To>, M, Dst::Item>>::Needs;

    #[inline]
    fn run<Errors: Report, Callees: Calls<Self::Needs>>(source: Src) -> Outcome<Dst, Errors> {
        build::<To, Route<M::Shape, DstShape>, Ctx, _, Errors, Callees>(Supply::new(
            source.peek().iter(),
            KeepsApart::<Ctx>::VALUE,
        ))
    }
}

rule! {
    impl[Ctx, Src, SrcShape: Shape, M: Flag + Castable] Rule<Ctx, Src, Flags<M>>
        for Via<strategy::LoneFlag, SrcShape, FlagSet<M>>
    {
        use convert = Route<SrcShape, M::Shape> as Rule<Ctx, Src, M>;

        #[inline]
        fn run(source) {
            convert(source).map(Flags::from)
        }
    }

    impl[Ctx: Context, Src: Access<Flags<M>>, Dst, M: Flag + Castable, DstShape: Shape]
        Rule<Ctx, Src, Dst> for Via<strategy::OnlyFlag, FlagSet<M>, DstShape>
    where [No: Permitted<Ctx, Flags<M>, Dst>] {
        use convert = Route<M::Shape, DstShape> as Rule<Failing<Ctx>, M, Dst>;

        #[inline]
        fn run(source) {
            let set = *source.peek();
            match set.iter().next() {
                Some(member) if set.len() == 1 => convert(member),
                _ => Outcome::fail(|| {
                    failure!(WrongLength, "{set:?} has {} members: expected one", set.len())
                }),
            }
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
