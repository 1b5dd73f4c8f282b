//! Fieldless enums, from and to text and numbers.

use core::fmt::Display;

use super::variants::{
    Enumerated, Fallback, Kept, Numbered, Other, Repr, ReprOf, TakesAll, Variants, number_of,
    position,
};
use crate::convert::derived::shape::{Derived, kind};
use crate::convert::scalars::pairs::Pair;
use crate::convert::scalars::rules::{Classified, HoldsAll, Numeric, Scalar};
use crate::convert::scalars::text::{Text, TextType, TextValue};
use crate::engine::blame::Checked;
use crate::engine::prelude::*;
use crate::error::{Choices, Excerpt};
use crate::names::alike::find_alike;
use crate::names::lookup;
use crate::number::{Num, Number, Policy, Space, trim};
use crate::rules::Exact;

/// The position of the variant that `text` spells, white space aside.
#[cfg_attr(not(debug_assertions), inline(always))]
fn find_trimmed<G: Enumerated>(text: &str) -> Option<usize> {
    #[cold]
    #[inline(never)]
    fn again<G: Enumerated>(text: &str) -> Option<usize> {
        lookup::find::<G>(trim(text, Space::Unicode))
    }
    if let Some(found) = lookup::find::<G>(text) {
        return Some(found);
    }
    // White space is at most a space, or outside ASCII and so negative here.
    let solid = |byte: &u8| byte.cast_signed() > 0x20;
    match (text.as_bytes().first(), text.as_bytes().last()) {
        (Some(first), Some(last)) if solid(first) && solid(last) => None,
        // The filter tells the optimiser that every position is in range, which spares a hit the check.
        _ => again::<G>(text).filter(|&position| position < G::INFO.texts.len()),
    }
}

/// The position of the variant that `text` names under the rule set `R`.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(crate) fn find_by<G: Enumerated, R: Rules>(text: &str) -> Option<usize> {
    if const { R::IS_STRICT } {
        return lookup::find::<G>(text);
    }
    match find_trimmed::<G>(text) {
        None if R::IsLenient::VALUE => find_leniently::<ReprOf<G>>(text, G::INFO),
        found => found,
    }
}

/// The variant that has the number which `text` spells, or else the one whose name is like it.
fn find_leniently<Code: Repr>(text: &str, info: &'static Info) -> Option<usize> {
    let number = Numeric::<Code>::from_atom::<Exact>(Atom::Text(text)).ok();
    let numbered = number.and_then(|number| info.numbered(number.to_bits()));
    // The text that `other` keeps is no spelling of `other` itself.
    numbered
        .or_else(|| Some(find_alike(info, text)?.slot))
        .filter(|&position| info.other != Some(position))
}

/// The variant for `text` that spells none.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(crate) fn unknown_name<G: Enumerated, R: Rules, Errors: Report>(
    text: &str,
) -> Outcome<G::Type, Errors> {
    let name = if R::IS_STRICT { text } else { trim(text, Space::Unicode) };
    match Other::<G>::keep(Atom::Text(name)) {
        Some(other) => Outcome::Done(other),
        None => Outcome::fail(move || no_such_name(text, "variant", G::INFO)),
    }
}

#[cold]
pub(crate) fn no_such_name(text: &str, what: &str, info: &Info) -> CastError {
    failure!(
        UnknownName,
        "{} is no {what} of {}: expected {}",
        Excerpt::Quoted(text),
        info.name,
        info.accepted()
    )
}

/// The shape of a fieldless enum.
pub trait Fieldless: Enumerated<Type: Numbered<Self::Tag>> + Sized {
    /// The variant that `text` spells.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn from_text<R: Rules, Errors: Report>(text: &str) -> Outcome<Self::Type, Errors> {
        if let Some(variant) = find_by::<Self, R>(text).and_then(Self::Type::unit) {
            return Outcome::Done(variant);
        }
        // The text of a kept number is that number, which may be a variant's by now.
        if const { <Other<Self> as Fallback<_>>::Exists::VALUE && !TakesAll::<Self>::VALUE }
            && let Ok(number) = Numeric::<ReprOf<Self>>::from_atom::<Exact>(Atom::Text(text))
            && (!R::IS_STRICT || Self::INFO.has_discriminants)
            && let Some(variant) = Self::Type::numbered(number)
        {
            return Outcome::Done(variant);
        }
        if <Other<Self> as Fallback<_>>::Exists::VALUE {
            unknown_name::<Self, R, Errors>(text)
        } else {
            Outcome::fail(move || no_such_name(text, "variant", Self::INFO))
        }
    }

    /// The variant that has this number.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn from_number<Errors: Report>(number: Num<'_>) -> Outcome<Self::Type, Errors> {
        let known =
            ReprOf::<Self>::from_num(number, Policy::EXACT).ok().and_then(Self::Type::numbered);
        match known.or_else(|| Other::<Self>::keep(Atom::Number(number))) {
            Some(variant) => Outcome::Done(variant),
            None => Outcome::fail(move || no_such_number(number, Self::INFO, number_of::<Self>)),
        }
    }
}

#[cold]
fn no_such_number<Code: Display>(
    number: Num<'_>,
    info: &Info,
    code: fn(usize) -> Code,
) -> CastError {
    failure!(
        UnknownNumber,
        "{} is no variant of {}: expected {}",
        Atom::Number(number),
        info.name,
        Choices(info.known().map(code))
    )
}

impl<G: Enumerated<Type: Numbered<G::Tag>>> Fieldless for G {}

/// What a value has kept, or else its text.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(crate) fn atom_of<T: Variants<Tag>, Tag>(value: &T) -> Atom<'_> {
    T::Other::kept(value).unwrap_or_else(|| Atom::Text(T::INFO.texts[position(value)]))
}

impl<Src: Access<T>, T: Variants<Tag>, Tag, Read, Build> Show<Src>
    for Derived<T, Tag, kind::Fieldless, Read, Build>
{
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn show(value: &Src) -> Shown<'_> {
        value.shown_by(|value| Shown::Atom(atom_of(value)))
    }
}

rule! {
    impl[Ctx: Context, Src: TextValue<D>, Dst, D, DstShape: Fieldless<Type = Dst>]
        Rule<Ctx, Src, Dst> for Via<strategy::FindVariant, Text<D>, DstShape>
    where [
        Dst: Numbered<DstShape::Tag>,
        And<TakesAll<DstShape>, Not<IsDistinct<Ctx>>>: Permitted<Ctx, D, Dst>
    ] {
        #[cfg_attr(not(debug_assertions), inline(always))]
        fn run(source) {
            DstShape::from_text::<Ctx::Rules, Errors>(source.text()).hidden::<DstShape>()
        }
    }

    impl[Ctx: Context, Src: Access<N>, Dst, N: Classified, DstShape: Fieldless<Type = Dst>]
        Rule<Ctx, Src, Dst> for Via<strategy::FindVariant, Numeric<N>, DstShape>
    where [
        Dst: Numbered<DstShape::Tag>,
        Kept<DstShape>: HoldsAll<Numeric<N>>,
        Or<And<TakesAll<DstShape>, Not<IsDistinct<Ctx>>>, <Kept<DstShape> as HoldsAll<Numeric<N>>>::Exactly>:
            Permitted<Ctx, N, Dst, why::UnknownNumber>
    ] {
        #[cfg_attr(not(debug_assertions), inline(always))]
        fn run(source) {
            DstShape::from_number(source.peek().view()).hidden::<DstShape>()
        }
    }
}

/// Gives the text of a variant, or a copy of what `other` has kept.
pub struct OwnText<F>(PhantomOf<F>);

rule! {
    impl[Ctx, Src: Access<SrcShape::Type>, SrcShape: Enumerated, D: TextType] Rule<Ctx, Src, D>
        for OwnText<SrcShape>
    {
        #[cfg_attr(not(debug_assertions), inline(always))]
        fn run(source) {
            match Other::<SrcShape>::kept(source.peek()) {
                Some(kept) => Text::<D>::convert::<Exact, Errors>(kept),
                None => {
                    Outcome::Done(D::from_static(SrcShape::INFO.texts[position(source.peek())]))
                }
            }
        }
    }
}

/// Lends the text of a variant, or the text that `other` has kept.
pub struct LendText<Tag>(PhantomOf<Tag>);

impl<'a, T: Variants<Tag, Other: Fallback<T, KeepsText = Yes>>, Tag> Step<&'a T, &'a str>
    for LendText<Tag>
{
    #[inline]
    fn step<Errors: Report>(source: &'a T) -> Outcome<&'a str, Errors> {
        let Atom::Text(text) = atom_of(source) else { crate::error::proved() };
        Outcome::Done(text)
    }
}

choose! {
    [SrcShape: Enumerated, D: TextType] Via<strategy::VariantText, SrcShape, Text<D>> => If<
        Or<D::Owns, Not<<Other<SrcShape> as Fallback<SrcShape::Type>>::HasField>>,
        OwnText<SrcShape>,
        Checked<LendText<SrcShape::Tag>, why::NotLent, Yes>,
    >;
}

rule! {
    impl[Ctx: Context, Src: Access<SrcShape::Type>, SrcShape: Enumerated, N: Classified]
        Rule<Ctx, Src, N> for Via<strategy::VariantNumber, SrcShape, Numeric<N>>
    where [
        Numeric<N>: HoldsAll<Numeric<ReprOf<SrcShape>>> + HoldsAll<Kept<SrcShape>>,
        And<<Numeric<N> as HoldsAll<Numeric<ReprOf<SrcShape>>>>::Under<Ctx::Rules>, <Numeric<N> as HoldsAll<Kept<SrcShape>>>::Under<Ctx::Rules>>:
            Permitted<Ctx, SrcShape::Type, N, why::Repr>
    ] {
        #[cfg_attr(not(debug_assertions), inline(always))]
        fn run(source) {
            if let Some(kept @ Atom::Number(_)) = Other::<SrcShape>::kept(source.peek()) {
                return Numeric::<N>::convert::<Ctx::Rules, Errors>(kept);
            }
            let number = SrcShape::Type::visit(
                source.peek(),
                0,
                #[cfg_attr(not(debug_assertions), inline(always))]
                |position, _: &SrcShape::Type| number_of::<SrcShape>(position),
            );
            <Numeric<ReprOf<SrcShape>> as Pair<Numeric<N>>>::cast::<Ctx::Rules, Errors>(&number)
        }
    }
}
