//! Between records and tuples, by the names of their fields.

use super::pairing::{Inputs, Matching, Pairing, PairingOf, Slots};
use crate::convert::derived::fields::{IsChecked, Source, Target};
use crate::engine::convert_row::{Join, Row, convert};
use crate::engine::matching::spare::DemandsBeside;
use crate::engine::prelude::*;
use crate::engine::site::Site;
use crate::error::Field;

/// Gives each failure the name that its slot asked for.
#[cold]
#[inline(never)]
pub(crate) fn name_slots(error: CastError, slots: &'static Info) -> CastError {
    slots.hide(error).locate(&|field, _| match field {
        Field::Slot(slot) if slots.is_merged(slot) => Field::Settled,
        Field::Slot(slot) => {
            slots.matched.get(slot).map_or(Field::Settled, |&name| Field::Wanted(name))
        }
        named => named,
    })
}

/// Puts the source's name for that in front of each path, and the name of the source if it is a variant.
#[cold]
#[inline(never)]
pub(crate) fn name_fields(
    error: CastError,
    slots: &'static Info,
    fields: &'static Info,
) -> CastError {
    name_slots(error, slots).locate(&|field, path| {
        if let Field::Wanted(wanted) = field {
            path.prepend(Segment::Field(fields.declared_as(wanted).unwrap_or(wanted)));
        }
        if fields.is_variant {
            path.prepend(Segment::Field(fields.name));
        }
        Field::Settled
    })
}

impl<
    Ctx: Context,
    Src,
    Dst,
    SrcShape: Source<Src, Shapes: Pattern>,
    DstShape: Target<Type = Dst, Shapes: Pattern>,
> Rule<Ctx, Src, Dst> for Via<strategy::Records, SrcShape, DstShape>
where
    PairingOf<Ctx, SrcShape, Src, DstShape>: Pairing<Ctx, SrcShape, Src, DstShape>,
    Not<IsChecked<DstShape>>: Permitted<Ctx, SrcShape::Type, Dst, why::Checked>,
    Slots<Ctx, DstShape>: Row<
            Matching<Ctx, SrcShape, Src, DstShape, Dst>,
            Inputs<Ctx, SrcShape, Src, DstShape>,
            DstShape::Values,
        >,
{
    type Needs = <Slots<Ctx, DstShape> as Row<
        Matching<Ctx, SrcShape, Src, DstShape, Dst>,
        Inputs<Ctx, SrcShape, Src, DstShape>,
        DstShape::Values,
    >>::Needs;
    const TOTAL: bool =
        !IsChecked::<DstShape>::VALUE && <Slots<Ctx, DstShape> as Row<_, _, _>>::TOTAL;

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn run<Errors: Report, Callees: Calls<Self::Needs>>(source: Src) -> Outcome<Dst, Errors> {
        Errors::outcome(<Self as Rule<Ctx, Src, Dst>>::finish::<Errors, Callees>(source))
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn finish<Errors: Report, Callees: Calls<Self::Needs>>(source: Src) -> Errors::Result<Dst> {
        (const {
            let inline = !Errors::EXPLAINS || <Slots<Ctx, DstShape> as Row<_, _, _>>::SCREENS;
            match inline {
                true => {
                    record::<
                        PairingOf<Ctx, SrcShape, Src, DstShape>,
                        Slots<Ctx, DstShape>,
                        Ctx,
                        _,
                        SrcShape,
                        Src,
                        DstShape,
                        Errors,
                        Callees,
                    >
                }
                false => {
                    shared::<
                        PairingOf<Ctx, SrcShape, Src, DstShape>,
                        Slots<Ctx, DstShape>,
                        Ctx,
                        _,
                        SrcShape,
                        Src,
                        DstShape,
                        Errors,
                        Callees,
                    >
                }
            }
        })(source)
    }
}

#[cfg_attr(not(debug_assertions), inline(always))]
fn record<
    P: Pairing<Ctx, SrcShape, Src, DstShape>,
    R: Row<Within, P::Inputs, DstShape::Values>,
    Ctx,
    Within,
    SrcShape: Source<Src>,
    Src,
    DstShape: Target,
    Errors: Report,
    Callees: Calls<R::Needs>,
>(
    source: Src,
) -> Errors::Result<DstShape::Type> {
    let (inputs, _unused) = P::arrange(source);
    (const { convert::<R, _, _, _, Building<SrcShape, Src, DstShape>, Errors, Callees>() })(inputs)
}

/// Converts a record that notes its failures as it goes. That is much code, and a function that is
/// marked `inline` is compiled again for each part of a crate that calls it.
fn shared<
    P: Pairing<Ctx, SrcShape, Src, DstShape>,
    R: Row<Within, P::Inputs, DstShape::Values>,
    Ctx,
    Within,
    SrcShape: Source<Src>,
    Src,
    DstShape: Target,
    Errors: Report,
    Callees: Calls<R::Needs>,
>(
    source: Src,
) -> Errors::Result<DstShape::Type> {
    let (inputs, _unused) = P::arrange(source);
    R::noting::<Building<SrcShape, Src, DstShape>, Errors, Callees>(inputs)
}

/// Builds the record `DstShape` from its slots, or names the failures after the fields of the source.
struct Building<SrcShape, S, DstShape>(PhantomOf<(SrcShape, S, DstShape)>);

impl<SrcShape: Source<Src>, Src, DstShape: Target, Errors: Report> Join<DstShape::Values, Errors>
    for Building<SrcShape, Src, DstShape>
{
    type Out = Errors::Result<DstShape::Type>;

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn done(slots: DstShape::Values) -> Self::Out {
        if const { !IsChecked::<DstShape>::VALUE } {
            return Errors::make(DstShape::build, slots);
        }
        match DstShape::join::<Errors>(slots) {
            Outcome::Done(record) => Errors::ok(record),
            Outcome::Failed(error) => Self::failed(error),
        }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn failed(error: Errors) -> Self::Out {
        named(error, DstShape::INFO, const { SrcShape::FIELDS.unless_plain() }).err()
    }
}

#[cfg_attr(not(debug_assertions), inline(always))]
fn named<Errors: Report>(error: Errors, slots: &'static Info, fields: &'static Info) -> Errors {
    error.amend(|error| name_fields(error, slots, fields))
}

rule! {
    impl[Ctx: Context, Src, Dst, SrcShape, DstShape] Rule<Ctx, Src, Dst> for Via<strategy::Missing, SrcShape, DstShape>
    where [Ctx::Place: DemandsBeside<No, <Ctx::Site as Site>::Missing, (), Dst>] {
        fn run(_) {
            proved()
        }
    }
}
