//! Between a flag set and a type made by the `bitflags` crate.

use super::flags::FlagSet;
use super::foreign::{Able, Class, Foreign};
use crate::engine::prelude::*;

/// Converts by name.
pub enum ByName {}

type IsBitflags<A> = <<A as Able>::Class as Class>::Bitflags;
type Chosen<A, F, G> = If<IsBitflags<A>, Via<ByName, F, G>, Via<strategy::Standard, F, G>>;

choose! {
    [M, X, A: Able] Via<strategy::Bitflags, FlagSet<M>, Foreign<X, A>> => Chosen<A, FlagSet<M>, Foreign<X, A>>;
    [M, X, A: Able] Via<strategy::Bitflags, Foreign<X, A>, FlagSet<M>> => Chosen<A, Foreign<X, A>, FlagSet<M>>;
}

#[cfg(feature = "bitflags")]
pub(crate) use enabled::{from_bitflags, to_bitflags};

#[cfg(feature = "bitflags")]
mod enabled {
    use bitflags::{Bits, parser::WriteHex};
    use core::fmt;

    use super::{ByName, FlagSet, Foreign};
    use crate::convert::fieldless::no_such_name;
    use crate::engine::prelude::*;
    use crate::engine::rule::Filters;
    use crate::error::{Choices, Excerpt, Tally};
    use crate::flags::{Flag, Flags};

    fn same(one: &str, other: &str) -> bool {
        fn letters(name: &str) -> impl Iterator<Item = char> {
            name.chars().filter(|&c| c != '_').flat_map(char::to_lowercase)
        }
        letters(one).eq(letters(other))
    }

    pub(crate) fn to_bitflags<M: Flag, B: bitflags::Flags, E: Report>(
        set: Flags<M>,
        drops: bool,
    ) -> Outcome<B, E> {
        let (mut bits, mut tally) = (B::Bits::EMPTY, Tally::new());
        for name in set.positions().map(|position| M::__INFO.matched[position]) {
            match B::FLAGS.iter().find(|flag| same(flag.name(), name)) {
                Some(flag) => bits = bits | flag.value().bits(),
                None if drops => {}
                None => tally.add(E::new(|| {
                    let named = B::FLAGS.iter().filter(|flag| flag.is_named());
                    let accepted = Choices(named.map(|flag| Excerpt::Quoted(flag.name())));
                    let message = format_args!(
                        "{} is no flag of {}: expected {accepted}",
                        Excerpt::Quoted(name),
                        TypeName::of::<B>()
                    );
                    CastError::new(FailureKind::UnknownName, message)
                })),
            }
        }
        tally.finish(|| B::from_bits_retain(bits))
    }

    /// A name for several bits, such as `ALL`, needs no member as long as those bits have theirs.
    pub(crate) fn from_bitflags<B, M: Flag, E: Report>(
        source: &B,
        drops: bool,
    ) -> Outcome<Flags<M>, E>
    where
        B: bitflags::Flags<Bits: WriteHex>,
    {
        let (mut set, mut rest) = (Flags::empty(), source.bits());
        for flag in B::FLAGS {
            let bits = flag.value().bits();
            if bits != B::Bits::EMPTY
                && source.bits() & bits == bits
                && let Some(position) =
                    M::__INFO.matched.iter().position(|name| same(flag.name(), name))
            {
                (set, rest) = (set | Flags::at(position), rest & !bits);
            }
        }
        if drops || rest == B::Bits::EMPTY {
            return Outcome::Done(set);
        }
        Outcome::fail(|| {
            let mut names = B::from_bits_retain(rest).iter_names();
            let unknown = names
                .by_ref()
                .map(|(name, _)| no_such_name(name, "flag", M::__INFO))
                .reduce(CastError::merge);
            let hex = fmt::from_fn(|f| names.remaining().bits().write_hex(f));
            let message = format_args!("the bits 0x{hex} are no flags of {}", M::__INFO.name);
            match unknown {
                Some(unknown) if names.remaining().is_empty() => unknown,
                Some(unknown) => unknown.merge(CastError::new(FailureKind::UnknownNumber, message)),
                None => CastError::new(FailureKind::UnknownNumber, message),
            }
        })
    }

    impl<C: Context, L: Loops, S: Access<Flags<M>>, M: Flag, B: bitflags::Flags, A> Rule<C, L, S, B>
        for Via<ByName, FlagSet<M>, Foreign<B, A>>
    where
        No: Permitted<C, Flags<M>, B>,
    {
        fn run<E: Report, K: Knots<L>>(source: S) -> Outcome<B, E> {
            to_bitflags(*source.peek(), Filters::<C>::VALUE)
        }
    }

    impl<C: Context, L: Loops, S: Access<B>, M: Flag, B: bitflags::Flags<Bits: WriteHex>, A>
        Rule<C, L, S, Flags<M>> for Via<ByName, Foreign<B, A>, FlagSet<M>>
    where
        No: Permitted<C, B, Flags<M>>,
    {
        fn run<E: Report, K: Knots<L>>(source: S) -> Outcome<Flags<M>, E> {
            from_bitflags(source.peek(), Filters::<C>::VALUE)
        }
    }
}
