//! A tuple to a sequence, under the languages whose arrays drop the elements that do not convert.

use crate::convert::containers::option::SomeOrCaught;
use crate::convert::containers::sequence::Drops;
use crate::convert::containers::storage::{Collection, Sequence, Storage, Supply};
use crate::convert::containers::tuple::{Tuple, Uniform};
use crate::convert::derived::fields::Source;
use crate::engine::convert_row::Convert;
use crate::engine::labels::Label;
use crate::engine::prelude::*;
use crate::engine::site::Unnamed;

/// The shape of an element that is `None` if it does not convert to the shape `Element`.
pub struct Caught<Element>(PhantomOf<Element>);

shape!([Element: Shape] Caught<Element> as Option<Element::Type>, reads from::Never, builds to::Caught);

/// Converts the elements of a tuple that do convert.
pub enum Filter {}

choose! {
    [SrcShape: Shape, Element: Shape] Via<strategy::Catch, SrcShape, Caught<Element>>
        => SomeOrCaught<Yes, Route<SrcShape, Element>>;

    [SrcShape, To: Storage, Element] Via<strategy::SpreadOrFilter, SrcShape, Sequence<To, Element>>
        => If<Drops<Ctx, To>, Via<Filter, SrcShape, Sequence<To, Element>>, Via<strategy::Spread, SrcShape, Sequence<To, Element>>>;
}

rule! {
    impl[Ctx: Context, Src, Dst: Collection<Item = Y>, Y, Shapes, Values, To: Storage<Owned = Dst>, Element]
        Rule<Ctx, Src, Dst> for Via<Filter, Tuple<Shapes>, Sequence<To, Element>>
    where [Tuple<Shapes>: Source<Src, Values = Values>, Shapes: Uniform + Label<Values>] {
        use convert = Convert<Shapes::Of<Caught<Element>>, Shapes::Of<Unnamed>>
            as Rule<Ctx, Shapes::Out, Shapes::Of<Option<Y>>>;

        fn run(source) {
            let row = attempt!(convert(Shapes::label(Tuple::<Shapes>::split(source))));
            let items = Shapes::items::<Option<Y>>(row).flatten();
            Dst::collect(Supply { items, length: Shapes::WIDTH, apart: false, show: |_| Shown::Hidden }, Outcome::Done)
        }
    }
}
