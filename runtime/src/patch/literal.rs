//! A record literal as a patch.

use super::computed::Recompute;
use super::patcher::{Patcher, delegate, pass_on};
use super::structs::{Changes, Changing, Computes, Fieldwise, Unpatchable};
use crate::convert::derived::fields::{Fields, Layout, Target};
use crate::convert::derived::shape::Same;
use crate::convert::literals::bases::{Includes, Offered};
use crate::convert::literals::compose::{Composed, Parts, Titled, name_inputs};
use crate::convert::literals::inputs::{Asked, Bases, Inputs, Sourcing};
use crate::convert::literals::written::{Blank, DeclaredKeys, Puts, Struct};
use crate::engine::context::Entered;
use crate::engine::prelude::*;
use crate::engine::row::Halves;
use crate::names::info::Info;

/// Gives `Inner` the fields alone, where a base of the target's own type leaves no use for the slots.
pub struct FieldsAlone<Inner>(Names<Inner>);

impl<Ctx, Own, Slots, Dst, Inner: Patcher<Ctx, Own, Dst>> Patcher<Ctx, Halves<Own, Slots>, Dst>
    for FieldsAlone<Inner>
{
    pass_on!(<Inner as Patcher<Ctx, Own, Dst>>, |inputs: Halves<Own, Slots>| inputs.0);
}

impl<
    Ctx: Context,
    Given,
    Offers,
    Types,
    Title,
    Record,
    Blanks,
    Own,
    Written,
    List,
    HasOwnBase: Bool,
    How,
    Wanted,
> Changes<Ctx, Parts<Given, Offers, Types>, Record> for Composed<Title>
where
    Record:
        Target<Type: Fields<Record::Tag>> + Struct<Declared: Layout<Keys: Blank<Trie = Blanks>>>,
    Given: Puts<DeclaredKeys<Record>, Blanks, Trie = Own>,
    Offers: Offered<DeclaredKeys<Record>, Own, Bases = List, Written = Written>,
    Types: Titled + Includes<Record, Answer = HasOwnBase>,
    Sourcing<Record, HasOwnBase>: Same<As = How>,
    How: Asked<Record, Written, Layout = Wanted> + Inputs<Record, Written, List::Row>,
    List: Bases<Ctx::Place, Wanted, Record, (Unpatchable,)>,
{
    type Inputs = How::Row;
    type Rest = List::Rest;
    type Patcher = If<
        Computes<Record>,
        If<HasOwnBase, FieldsAlone<Fieldwise<Record>>, Recompute<Record, Yes>>,
        Fieldwise<Record>,
    >;
    type Context = Entered<Ctx, Title, Record::Type>;

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn arrange(patch: Parts<Given, Offers, Types>) -> (Self::Inputs, Self::Rest) {
        let (bases, written) = patch.1.open(patch.0.put(DeclaredKeys::<Record>::blank()));
        let (supply, rest) = bases.arrange();
        (How::inputs(written, supply), rest)
    }

    #[inline]
    fn name(error: CastError) -> CastError {
        let names = if HasOwnBase::VALUE { Record::Type::__INFO } else { Record::INFO };
        name_inputs(error, [names, &Info::NONE], List::declared_as)
    }
}

delegate! {
    [Title, Record] Via<strategy::PatchStruct, Composed<Title>, Record> => Changing<Composed<Title>, Record>;
}
