//! A field of a source that has two uses, such as a field and a parameter of a `with` closure.

use crate::engine::prelude::*;

/// The shape of a slot that holds a pair. The first use converts a reference to the source.
pub struct Shared<First, Second>(PhantomOf<(First, Second)>);

shape!([A: Shape, B: Shape] Shared<A, B> as (A::Type, B::Type), reads from::Never, builds to::Shared);

impl<Ctx: Context, Src, X, Y, SrcShape: Shape, A: Shape, B: Shape, Lent: Tree>
    Rule<Ctx, Src, (X, Y)> for Via<strategy::Share, SrcShape, Shared<A, B>>
where
    Src: Access<SrcShape::Type>,
    Route<SrcShape, A>: for<'x> Rule<Ctx::Lending, &'x SrcShape::Type, X, Needs = Lent>,
    Route<SrcShape, B>: Rule<Ctx, Src, Y>,
{
    type Needs = Both<Lent, <Route<SrcShape, B> as Rule<Ctx, Src, Y>>::Needs>;

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn run<Errors: Report, Callees: Calls<Self::Needs>>(source: Src) -> Outcome<(X, Y), Errors> {
        let first = attempt!(Route::<SrcShape, A>::run::<Errors, part!(Callees, A)>(source.peek()));
        Route::<SrcShape, B>::run::<Errors, part!(Callees, B)>(source).map(|second| (first, second))
    }
}
