//! A record literal as a patch.

use super::computed::Recompute;
use super::patcher::{Patcher, delegate, patcher};
use super::structs::{Changes, Changing, Computes, Fieldwise, Unpatchable};
use crate::convert::derived::fields::{Fields, Target};
use crate::convert::literals::compose::{Arranges, Composed, name_inputs};
use crate::convert::literals::written::Struct;
use crate::engine::context::Entered;
use crate::engine::prelude::*;
use crate::typelevel::row::Halves;

/// Gives `Inner` the fields alone, where a base of the target's own type leaves no use for the slots.
pub struct FieldsAlone<Inner>(PhantomOf<Inner>);

patcher! {
    impl[Ctx, Own, Slots, Dst, Inner] Patcher<Ctx, Halves<Own, Slots>, Dst> for FieldsAlone<Inner> {
        use inner = Inner as Patcher<Ctx, Own, Dst>;

        #[cfg_attr(not(debug_assertions), inline(always))]
        fn patch(target, inputs) {
            inner(target, inputs.0)
        }
    }
}

impl<Ctx: Context, Literal, Title, Record> Changes<Ctx, Literal, Record> for Composed<Title>
where
    Record: Target<Type: Fields<Record::Tag>> + Struct,
    Literal: Arranges<Ctx::Place, Record, (Unpatchable,)>,
{
    type Inputs = Literal::Row;
    type Rest = Literal::Rest;
    type Patcher = If<
        Computes<Record>,
        If<Literal::HasOwnBase, FieldsAlone<Fieldwise<Record>>, Recompute<Record, Yes>>,
        Fieldwise<Record>,
    >;
    type Context = Entered<Ctx, Title, Record::Type>;

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn arrange(literal: Literal) -> (Self::Inputs, Self::Rest) {
        literal.arrange()
    }

    fn name(error: CastError) -> CastError {
        let names = if Literal::HasOwnBase::VALUE { Record::Type::__INFO } else { Record::INFO };
        name_inputs(error, [names, &Info::NONE], Literal::declared_as)
    }
}

delegate! {
    [Title, Record] Via<strategy::PatchStruct, Composed<Title>, Record> => Changing<Composed<Title>, Record>;
}
