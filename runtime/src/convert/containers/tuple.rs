//! Tuples, which are records whose fields go by their positions.

use super::items::Items;
use super::sequence::{AcceptsElements, Lengths};
use super::storage::{Collection, Length, Sequence, Storage, Supply, wrong_length};
use crate::convert::derived::fields::{
    Gather, Layout, Options, Scatter, Source, Target, ToSlots, joined,
};
use crate::engine::convert_row::Convert;
use crate::engine::labels::Label;
use crate::engine::prelude::*;
use crate::engine::shape::{Compose, Part};
use crate::engine::site::Unnamed;
use crate::error::Field;
use crate::names::info::{Described, Style};
use crate::names::key::{Leaf, Mark};
use crate::typelevel::symbol::symbols;

/// The shape of a tuple whose elements have these shapes.
pub struct Tuple<Shapes>(PhantomOf<Shapes>);

/// The layout of as many positional fields as the tuple `Row` has elements.
pub struct Positions<Row>(PhantomOf<Row>);

impl<Src, Shapes> Show<Src> for Tuple<Shapes> {}

/// The key of each position. The hash of a position is its number, so it needs no spelling.
mod position {
    use super::{Leaf, Mark, symbols};

    macro_rules! positions {
        ($($name:ident $symbol:ident)*) => {$(
            pub type $name = Leaf<Mark<symbols::$symbol>, ((),), ()>;
        )*};
    }

    positions!(A __0 B __1 C __2 D __3 E __4 F __5 G __6 H __7 I __8 J __9 K __10 L __11);
}

const NUMBERS: [&str; 12] = ["0", "1", "2", "3", "4", "5", "6", "7", "8", "9", "10", "11"];

/// A tuple as an array of one type.
pub trait Uniform: Pattern {
    /// The [`Length`] of the tuple.
    type Length;

    /// The elements in order.
    fn items<X>(row: Self::Of<X>) -> impl ExactSizeIterator<Item = X>;
}

/// The child of the root that holds these positions, each made into a type or value by `$each`.
macro_rules! child {
    ($each:ident) => {
        ()
    };
    ($each:ident $a:ident) => {
        $each!($a)
    };
    ($each:ident $a:ident $b:ident) => {
        ($each!($a), $each!($b), (), ())
    };
    ($each:ident $a:ident $b:ident $c:ident) => {
        ($each!($a), $each!($b), $each!($c), ())
    };
}

/// The trie of these positions, grouped by their first digit.
macro_rules! trie {
    ($each:ident [$($only:ident)?] [] [] []) => {
        child!($each $($only)?)
    };
    ($each:ident $([$($member:ident)*])*) => {
        ($(child!($each $($member)*),)*)
    };
}

macro_rules! key {
    ($position:ident) => {
        position::$position
    };
}

macro_rules! itself {
    ($position:ident) => {
        $position
    };
}

macro_rules! instead {
    ($position:ident, $($other:tt)*) => { $($other)* };
}

macro_rules! tuples {
    ($([$($P:ident $X:ident)*] => $([$($member:ident)*])*;)*) => {$(
        #[diagnostic::do_not_recommend]
        impl<$($P: Castable),*> Castable for ($($P,)*) {
            type Shape = Tuple<($($P::Shape,)*)>;
        }

        impl<$($P, $X),*> Compose<($(Part<$X, $P>,)*)> for ($($X,)*) {
            type Shape = Tuple<($($P,)*)>;
        }

        shape!(
            [$($P: Shape),*] Tuple<($($P,)*)> as ($($P::Type,)*),
            reads from::Tuple, builds to::Tuple, parts ($($P,)*)
        );

        impl<$($P),*> Described for Tuple<($($P,)*)> {
            const INFO: &'static Info = &match <($($P,)*)>::WIDTH {
                0 => Info::new("()", Style::Unit, &[]),
                width => Info::new("tuple", Style::Positional, NUMBERS.split_at(width).0),
            };
        }

        tuples!(@source [] [$($P $X)*] ($($X,)*), ($($X,)*));
        tuples!(@source ['a,] [$($P $X)*] &'a ($($X,)*), ($(&'a $X,)*));

        impl<$($P: Shape),*> Target for Tuple<($($P,)*)> {
            type Layout = Positions<($(instead!($P, ()),)*)>;
            type Shapes = ($($P,)*);
            type Values = ($($P::Type,)*);
            type Options = Options;

            #[cfg_attr(not(debug_assertions), inline(always))]
            fn build(values: Self::Values) -> Self::Values {
                values
            }
        }

        impl Layout for Positions<($(instead!($P, ()),)*)> {
            type Keys = trie!(key $([$($member)*])*);
            type Names = ($(instead!($P, Unnamed),)*);
        }

        #[allow(non_snake_case, clippy::unused_unit)]
        const _: () = {
            impl<$($P),*> Scatter<($($P,)*)> for Positions<($(instead!($P, ()),)*)> {
                type Trie = trie!(itself $([$($member)*])*);

                #[cfg_attr(not(debug_assertions), inline(always))]
                fn scatter(($($P,)*): ($($P,)*)) -> Self::Trie {
                    trie!(itself $([$($member)*])*)
                }
            }

            impl<$($P),*> Gather<trie!(itself $([$($member)*])*)> for Positions<($(instead!($P, ()),)*)> {
                type Row = ($($P,)*);

                #[cfg_attr(not(debug_assertions), inline(always))]
                fn gather(trie!(itself $([$($member)*])*): trie!(itself $([$($member)*])*)) -> Self::Row {
                    ($($P,)*)
                }
            }

            impl<$($P),*> Uniform for ($($P,)*) {
                type Length = Length<{ <($(instead!($P, ()),)*)>::WIDTH }>;

                #[cfg_attr(not(debug_assertions), inline(always))]
                fn items<Item>(($($P,)*): Self::Of<Item>) -> impl ExactSizeIterator<Item = Item> {
                    [$($P),*].into_iter()
                }
            }
        };
    )*};
    (@source [$($lifetime:tt)*] [$($P:ident $X:ident)*] $source:ty, $values:ty) => {
        impl<$($lifetime)* $($P: Shape, $X),*> Source<$source> for Tuple<($($P,)*)> {
            type Layout = Positions<($(instead!($P, ()),)*)>;
            type Shapes = ($($P,)*);
            type Values = $values;
            type Options = Options;
            const FIELDS: &'static Info = Self::INFO;

            #[cfg_attr(not(debug_assertions), inline(always))]
            #[allow(non_snake_case, clippy::unused_unit)]
            fn split(($($X,)*): $source) -> $values {
                ($($X,)*)
            }
        }
    };
}

// Each arity, then its positions by their first digit.
tuples! {
    [] => [] [] [] [];
    [A XA] => [A] [] [] [];
    [A XA B XB] => [A] [B] [] [];
    [A XA B XB C XC] => [A] [B] [C] [];
    [A XA B XB C XC D XD] => [A] [B] [C] [D];
    [A XA B XB C XC D XD E XE] => [A E] [B] [C] [D];
    [A XA B XB C XC D XD E XE F XF] => [A E] [B F] [C] [D];
    [A XA B XB C XC D XD E XE F XF G XG] => [A E] [B F] [C G] [D];
    [A XA B XB C XC D XD E XE F XF G XG H XH] => [A E] [B F] [C G] [D H];
    [A XA B XB C XC D XD E XE F XF G XG H XH I XI]
        => [A E I] [B F] [C G] [D H];
    [A XA B XB C XC D XD E XE F XF G XG H XH I XI J XJ]
        => [A E I] [B F J] [C G] [D H];
    [A XA B XB C XC D XD E XE F XF G XG H XH I XI J XJ K XK]
        => [A E I] [B F J] [C G K] [D H];
    [A XA B XB C XC D XD E XE F XF G XG H XH I XI J XJ K XK L XL]
        => [A E I] [B F J] [C G K] [D H L];
}

#[cold]
pub(crate) fn index_slots(error: CastError) -> CastError {
    error.locate(&|field, path| {
        if let Field::Slot(index) = field {
            path.prepend(Segment::Index(index));
        }
        Field::Settled
    })
}

rule! {
    impl[Ctx: Context, Src, Dst, Y, Shapes, Values, To, DstShape] Rule<Ctx, Src, Dst>
        for Via<strategy::Spread, Tuple<Shapes>, Sequence<To, DstShape>>
    where [
        Tuple<Shapes>: Source<Src, Values = Values>,
        Shapes: Uniform + Label<Values>,
        Dst: Collection<Item = Y>,
        To: Storage<Owned = Dst> + AcceptsElements<Ctx, <Tuple<Shapes> as Shape>::Type, No, Yes>,
        Lengths<Shapes::Length, To::Length>:
            Demand<why::NoRule, Ctx::Place, <Tuple<Shapes> as Shape>::Type, Dst>
    ] {
        use convert = Convert<Shapes::Of<DstShape>, Shapes::Of<Unnamed>>
            as Rule<Ctx, Shapes::Out, Shapes::Of<Y>>;

        #[cfg_attr(not(debug_assertions), inline(always))]
        fn run(source) {
            let inputs = Shapes::label(Tuple::<Shapes>::split(source));
            let row = attempt!(convert(inputs).amend(index_slots));
            Dst::collect(
                Supply::new(Shapes::items::<Y>(row), KeepsApart::<Ctx>::VALUE),
                Outcome::Done,
            )
        }
    }

    impl[Ctx: Context, Src: Items, Dst, From: Storage, SrcShape, Shapes: Uniform]
        Rule<Ctx, Src, Dst> for Via<strategy::Collect, Sequence<From, SrcShape>, Tuple<Shapes>>
    where [
        Tuple<Shapes>: Target<Type = Dst>,
        From::Fixed: Permitted<Ctx, From::Owned, Dst>,
        Lengths<From::Length, Shapes::Length>: Demand<why::NoRule, Ctx::Place, From::Owned, Dst>
    ] {
        use convert = ToSlots<Tuple<Shapes>>
            as Rule<Ctx, Shapes::Of<Found<SrcShape, Src::Item>>, <Tuple<Shapes> as Target>::Values>;

        #[cfg_attr(not(debug_assertions), inline(always))]
        fn run(source) {
            let mut items = source.into_iter();
            if items.len() != Shapes::WIDTH {
                return Outcome::fail(|| wrong_length(items.len(), Shapes::WIDTH));
            }
            let inputs = Shapes::fill(&mut || {
                Found::<SrcShape, _>::new(items.next().unwrap_or_else(|| proved()))
            });
            joined::<Tuple<Shapes>, Errors>(convert(inputs)).amend(index_slots)
        }
    }
}
