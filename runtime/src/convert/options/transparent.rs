//! Records that convert as their one field does: a transparent struct, and a variant that holds a struct.

use crate::convert::derived::fields::{Fields, Source, Target};
use crate::convert::derived::shape::{Derived, kind};
use crate::engine::prelude::*;

rule! {
    impl[Ctx, Src, Dst, Value, SrcShape, Inner: Shape, DstShape: Shape] Rule<Ctx, Src, Dst>
        for Via<strategy::Peel, SrcShape, DstShape>
    where [SrcShape: Source<Src, Shapes = (Inner,), Values = (Value,)>] {
        use convert = Route<Inner, DstShape> as Rule<Ctx, Value, Dst>;
        const TOTAL: bool = Route::<Inner, DstShape>::TOTAL;

        #[cfg_attr(not(debug_assertions), inline(always))]
        fn run(source) {
            match convert(SrcShape::split(source).0) {
                Outcome::Failed(error) if const { SrcShape::FIELDS.is_variant } => {
                    Outcome::Failed(in_payload(error, SrcShape::FIELDS))
                }
                converted => converted,
            }
        }
    }
    impl[
        Ctx, Src, Dst, Y, SrcShape: Shape,
        DstShape: Target<Type = Dst, Shapes = (Inner,), Values = (Y,)>, Inner: Shape,
    ] Rule<Ctx, Src, Dst> for Via<strategy::Enclose, SrcShape, DstShape>
    {
        use convert = Route<SrcShape, Inner> as Rule<Ctx, Src, Y>;

        #[cfg_attr(not(debug_assertions), inline(always))]
        fn run(source) {
            DstShape::join((attempt!(convert(source).hidden::<DstShape>()),))
        }
    }
}

/// Puts the name of a variant, and that of its one field, in front of each path.
#[cold]
fn in_payload<Errors: Report>(error: Errors, variant: &'static Info) -> Errors {
    error.amend(|error| {
        error.inside(Segment::Field(variant.declared[0])).inside(Segment::Field(variant.name))
    })
}

/// A transparent struct whose field is a `Field`. Generated code calls this, since an expression may not name
/// the shape of a type from another module.
pub trait ShowsAs<Tag, Field> {
    /// Shows that field.
    fn show(field: &Field) -> Shown<'_>;
}

impl<T: Fields<Tag, Hints: Hints<T::Values, Shapes = (Inner,)>>, Tag, Field, Inner: Show<Field>>
    ShowsAs<Tag, Field> for T
{
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn show(field: &Field) -> Shown<'_> {
        Inner::show(field)
    }
}

/// Shows the field of a transparent struct. One that is `target_only` shows nothing.
pub trait ShowField<Tag> {
    /// Shows it.
    fn show(&self) -> Shown<'_> {
        Shown::Hidden
    }
}

impl<Src: Access<T>, T: ShowField<Tag>, Tag, Read, Build> Show<Src>
    for Derived<T, Tag, kind::Transparent, Read, Build>
{
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn show(value: &Src) -> Shown<'_> {
        value.shown_by(<T as ShowField<Tag>>::show)
    }
}
