//! One-field structs that convert as their field does.

use crate::convert::derived::fields::{Fields, Source, Target};
use crate::convert::derived::shape::{Derived, kind};
use crate::engine::prelude::*;
use crate::engine::row::Hints;
use crate::scalar::Shown;

impl<
    Ctx,
    Src,
    Dst,
    X,
    SrcShape: Source<Src, Shapes = (Inner,), Values = (X,)>,
    Inner: Shape,
    DstShape: Shape,
> Rule<Ctx, Src, Dst> for Via<strategy::Peel, SrcShape, DstShape>
where
    Route<Inner, DstShape>: Rule<Ctx, X, Dst>,
{
    forward!(<Route<Inner, DstShape> as Rule<Ctx, X, Dst>>, |source: Src| SrcShape::split(source).0);
}

impl<
    Ctx,
    Src,
    Dst,
    Y,
    SrcShape: Shape,
    DstShape: Target<Type = Dst, Shapes = (Inner,), Values = (Y,)>,
    Inner: Shape,
> Rule<Ctx, Src, Dst> for Via<strategy::Enclose, SrcShape, DstShape>
where
    Route<SrcShape, Inner>: Rule<Ctx, Src, Y>,
{
    type Needs = <Route<SrcShape, Inner> as Rule<Ctx, Src, Y>>::Needs;

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn run<Errors: Report, Callees: Calls<Self::Needs>>(source: Src) -> Outcome<Dst, Errors> {
        DstShape::join((attempt!(
            Route::<SrcShape, Inner>::run::<Errors, Callees>(source).hidden::<DstShape>()
        ),))
    }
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
