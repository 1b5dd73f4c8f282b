//! Pairs that only some languages and `Lenient` convert. Under the other rule sets, no rule covers them.

use crate::convert::containers::option::{NoValue, Nothing};
use crate::convert::containers::sequence::AcceptsElements;
use crate::convert::containers::storage::{Collection, Sequence, Storage, Supply};
use crate::convert::foreign::rules::ByDisplay;
use crate::convert::scalars::rules::Scalar;
use crate::engine::context::NoneIsNull;
use crate::engine::prelude::*;

/// A scalar to a sequence of it, or of nothing if the rule set takes it for empty.
pub enum OneOrNone {}
/// To an empty sequence.
pub enum Nil {}

rule! {
    impl[
        Ctx: Context, Src: Access<SrcShape::Type>, Dst: Collection, SrcShape: Scalar, To,
        DstShape: Shape,
    ] Rule<Ctx, Src, Dst> for Via<OneOrNone, SrcShape, Sequence<To, DstShape>>
    where [To: Storage<Owned = Dst> + AcceptsElements<Ctx, SrcShape::Type, Yes, No>] {
        use convert = Route<SrcShape, DstShape> as Rule<Ctx, Src, Dst::Item>;

        fn run(source) {
            let element = Ctx::Rules::is_element(SrcShape::atom(source.peek())).then_some(source);
            Dst::collect(Supply::new(element.into_iter(), false), convert)
        }
    }

    impl[Ctx, Src, Dst: Collection, SrcShape: Shape, To, DstShape] Rule<Ctx, Src, Dst>
        for Via<Nil, SrcShape, Sequence<To, DstShape>>
    where [To: Storage<Owned = Dst> + AcceptsElements<Ctx, SrcShape::Type, Yes, No>] {
        fn run(_) {
            Dst::collect(Supply::new(core::iter::empty(), false), Outcome::Done)
        }
    }
}

type Unless<Defined, Strategy, SrcShape, DstShape> =
    If<Defined, Via<Strategy, SrcShape, DstShape>, Via<strategy::Standard, SrcShape, DstShape>>;
type OrLack<Defined, Strategy, D, DstShape> =
    If<Defined, Via<Strategy, NoValue<D>, DstShape>, Via<strategy::Lack, NoValue<D>, DstShape>>;

choose! {
    [SrcShape: Shape, DstShape: Shape] Via<strategy::Reduce, SrcShape, DstShape> => Unless<
        And<Reduces<Ctx>, Not<And<Classes<Ctx>, And<Is<route::AnyDerived, SrcShape>, Is<route::AnyNumber, DstShape>>>>>,
        strategy::ThroughValue, SrcShape, DstShape,
    >;

    [SrcShape, DstShape] Via<strategy::Stringify, SrcShape, DstShape> => If<Classes<Ctx>, ByDisplay, Via<strategy::Reduce, SrcShape, DstShape>>;
    [SrcShape, DstShape] Via<strategy::Promote, SrcShape, DstShape> => Unless<MakesContainers<Ctx>, strategy::ThroughValue, SrcShape, DstShape>;
    [SrcShape, DstShape] Via<strategy::Single, SrcShape, DstShape> => Unless<Or<MakesContainers<Ctx>, IsLenient<Ctx>>, OneOrNone, SrcShape, DstShape>;
    [X, DstShape] Via<strategy::NoElements, Nothing<X>, DstShape> => Unless<MakesContainers<Ctx>, Nil, Nothing<X>, DstShape>;

    [D, DstShape] Via<strategy::NoElements, NoValue<D>, DstShape> => OrLack<MakesContainers<Ctx>, Nil, D, DstShape>;
    [D, DstShape] Via<strategy::NullContainer, NoValue<D>, DstShape> => OrLack<MakesContainers<Ctx>, strategy::ThroughValue, D, DstShape>;
    [D, DstShape] Via<strategy::NullScalar, NoValue<D>, DstShape> => OrLack<NoneIsNull<Ctx>, strategy::ThroughValue, D, DstShape>;
}
