//! The columns of the route table, which are the kinds of target.

use super::*;

/// Declares the kinds of target, and the strategy of each unless a row says otherwise.
///
/// An `outer` target wraps its conversion around whatever the source is. The `inner` ones give way
/// to a source that has to be opened first.
macro_rules! columns {
    (outer { $($outer:ident => $first:ty,)* } inner { $($inner:ident => $second:ty,)* }) => {
        columns!(@all $($outer)* $($inner)*);

        pub mod usual {
            use super::*;
            $(pub type $outer = $first;)*
            $(pub type $inner = $second;)*
        }

        pub mod never {
            $(pub type $outer = super::No;)*
            $(pub type $inner = super::No;)*
        }

        macro_rules! opened_by {
            ($strategy:ty) => {
                $(pub type $outer = $first;)*
                $(pub type $inner = $strategy;)*
            };
        }
    };
    (@all $($column:ident)*) => {
        /// The kinds of target.
        pub mod to {
            $(
                #[doc = "A kind of target."]
                pub enum $column {}
            )*
        }

        /// A row of the table: something for each kind of target.
        pub trait Row {
            $(
                #[doc = "A cell."]
                type $column;
            )*
        }

        /// A question about a kind of target, with the answer for each kind.
        pub trait KindTest {
            $(
                #[doc = "An answer."]
                type $column: Bool;
            )*
        }

        $(impl TargetKind for to::$column {
            type Cell<R: Row> = R::$column;
            type Passes<Test: KindTest> = Test::$column;
        })*

        /// Fills a row or a test from the type aliases in scope, which are named as the columns.
        macro_rules! fill {
            ($table:ident for $row:ty) => {
                impl $table for $row {
                    $(type $column = $column;)*
                }
            };
        }
    };
}

columns! {
    outer {
        Slot => Fill,
        Shared => Share,
        Through => EnterVia,
        ByHand => MadeByHand,
        Never => Unreachable,
        Dropped => Discard,
        Caught => Catch,
        Closed => Refuse<why::SourceOnly>,
        Validated => Validate,
        // No type is of this kind. It has what a source does as a patch.
        Patched => Replace,
    }
    inner {
        Lent => Lend,
        LentSlice => Lend,
        Pointer => Allocate,
        Handle => Allocate,
        Transparent => OncePerPair<Enclose>,
        Optional => WrapSome,
        Union => Inject,
        Object => Upcast,
        Dynamic => Write,
        Collection => ThroughValue,
        Number => Standard,
        Boolean => Standard,
        Character => Standard,
        Text => Standard,
        Null => Standard,
        Undefined => Standard,
        Phantom => Standard,
        Sequence => Standard,
        Map => Standard,
        External => Standard,
        Either => Standard,
        Tuple => Standard,
        Record => Standard,
        Enum => Standard,
        Fieldless => Standard,
        FlagSet => Standard,
        Foreign => Standard,
        ForeignWrapper => Standard,
        JsonNumber => Standard,
        JsonObject => Standard,
        Loose => Refuse<why::NoPayload>,
    }
}
