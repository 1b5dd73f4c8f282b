//! Between a flag set and a type made by the `bitflags` crate.

use super::rules::FlagSet;
use crate::convert::foreign::abilities::{AbilityList, Foreign, ForeignSort};
use crate::engine::prelude::*;

/// Converts by name.
pub enum ByName {}

type IsBitflags<A> = <<A as AbilityList>::ForeignSort as ForeignSort>::Bitflags;
type Chosen<A, SrcShape, DstShape> =
    If<IsBitflags<A>, Via<ByName, SrcShape, DstShape>, Via<strategy::Standard, SrcShape, DstShape>>;

choose! {
    [M, X, A: AbilityList] Via<strategy::Bitflags, FlagSet<M>, Foreign<X, A>> => Chosen<A, FlagSet<M>, Foreign<X, A>>;
    [M, X, A: AbilityList] Via<strategy::Bitflags, Foreign<X, A>, FlagSet<M>> => Chosen<A, Foreign<X, A>, FlagSet<M>>;
}

#[cfg(feature = "bitflags")]
pub(crate) use enabled::{from_bitflags, to_bitflags};

#[cfg(feature = "bitflags")]
mod enabled {
    use bitflags::{Bits, parser::WriteHex};

    use super::{ByName, FlagSet, Foreign};
    use crate::convert::enums::fieldless::no_such_name;
    use crate::engine::context::Filters;
    use crate::engine::prelude::*;
    use crate::error::{Choices, Excerpt, Tally, displayed};
    use crate::flags::{Flag, Flags};

    fn same(one: &str, other: &str) -> bool {
        fn letters(name: &str) -> impl Iterator<Item = char> {
            name.chars().filter(|&c| c != '_').flat_map(char::to_lowercase)
        }
        letters(one).eq(letters(other))
    }

    /// The flags of `B` that have bits, and a name that is `name`.
    fn namesakes<B: bitflags::Flags>(
        name: &str,
    ) -> impl Iterator<Item = &'static bitflags::Flag<B>> {
        let real =
            |flag: &bitflags::Flag<B>| flag.is_named() && flag.value().bits() != B::Bits::EMPTY;
        B::FLAGS.iter().filter(move |flag| real(flag) && same(flag.name(), name))
    }

    /// The bits of the flag that the member `name` goes by, if there is one, and no other reading.
    fn counterpart<M: Flag, B: bitflags::Flags, Errors: Report>(
        name: &str,
    ) -> Outcome<Option<B::Bits>, Errors> {
        let mut flags = namesakes::<B>(name).map(|flag| flag.value().bits());
        let Some(bits) = flags.next() else { return Outcome::Done(None) };
        let members = M::__INFO.matched.iter().filter(|member| same(member, name));
        if flags.all(|alias| alias == bits) && members.count() == 1 {
            return Outcome::Done(Some(bits));
        }
        Outcome::fail(|| {
            failure!(
                UnknownName,
                "{} is ambiguous: {} or {} has another name that differs only in letter case and underscores",
                Excerpt::Quoted(name),
                M::__INFO.name,
                TypeName::of::<B>()
            )
        })
    }

    pub(crate) fn to_bitflags<M: Flag, B: bitflags::Flags, Errors: Report>(
        set: Flags<M>,
        drops: bool,
    ) -> Outcome<B, Errors> {
        let (mut bits, mut tally) = (B::Bits::EMPTY, Tally::new());
        for name in set.positions().map(|position| M::__INFO.matched[position]) {
            match tally.keep(counterpart::<M, B, Errors>(name)) {
                Some(Some(flag)) => bits = bits | flag,
                Some(None) if !drops => tally.add(Errors::new(|| {
                    let named =
                        B::FLAGS.iter().filter(|flag| namesakes::<B>(flag.name()).count() > 0);
                    let accepted = Choices(named.map(|flag| Excerpt::Quoted(flag.name())));
                    failure!(
                        UnknownName,
                        "{} is no flag of {}: expected {accepted}",
                        Excerpt::Quoted(name),
                        TypeName::of::<B>()
                    )
                })),
                _ => {}
            }
        }
        tally.finish(|| B::from_bits_retain(bits))
    }

    /// A name for several bits, such as `ALL`, needs no member as long as those bits have theirs.
    pub(crate) fn from_bitflags<B, M: Flag, Errors: Report>(
        source: &B,
        drops: bool,
    ) -> Outcome<Flags<M>, Errors>
    where
        B: bitflags::Flags<Bits: WriteHex>,
    {
        let (mut set, mut rest) = (Flags::empty(), source.bits());
        for (position, name) in M::__INFO.matched.iter().enumerate() {
            let mut flags = namesakes::<B>(name).map(|flag| flag.value().bits());
            if flags.any(|bits| source.bits() & bits == bits)
                && let Some(bits) = attempt!(counterpart::<M, B, Errors>(name))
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
            let hex = displayed(|f| names.remaining().bits().write_hex(f));
            let bits =
                failure!(UnknownNumber, "the bits 0x{hex} are no flags of {}", M::__INFO.name);
            match unknown {
                Some(unknown) if names.remaining().is_empty() => unknown,
                Some(unknown) => unknown.merge(bits),
                None => bits,
            }
        })
    }

    impl<Ctx: Context, Src: Access<Flags<M>>, M: Flag, B: bitflags::Flags, A> Rule<Ctx, Src, B>
        for Via<ByName, FlagSet<M>, Foreign<B, A>>
    where
        No: Permitted<Ctx, Flags<M>, B>,
    {
        type Needs = ();

        fn run<Errors: Report, Callees: Calls<Self::Needs>>(source: Src) -> Outcome<B, Errors> {
            to_bitflags(*source.peek(), Filters::<Ctx>::VALUE)
        }
    }

    impl<Ctx: Context, Src: Access<B>, M: Flag, B: bitflags::Flags<Bits: WriteHex>, A>
        Rule<Ctx, Src, Flags<M>> for Via<ByName, Foreign<B, A>, FlagSet<M>>
    where
        No: Permitted<Ctx, B, Flags<M>>,
    {
        type Needs = ();

        fn run<Errors: Report, Callees: Calls<Self::Needs>>(
            source: Src,
        ) -> Outcome<Flags<M>, Errors> {
            from_bitflags(source.peek(), Filters::<Ctx>::VALUE)
        }
    }
}
