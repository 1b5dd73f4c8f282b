//! Which strategy converts which pair of kinds. All precedence among rules is in this file.

// A row declares an alias for every column and then hides some.
#![allow(dead_code)]

use super::blame::why;
use super::shape::Shape;
pub(crate) use super::strategy::*;
use crate::logic::{Bool, Names, No, Yes};
use crate::names::key::{SameSymbol, Symbol, symbols};

/// The conversion from shape `SrcShape` to shape `DstShape` by a strategy.
pub struct Via<Strategy, SrcShape, DstShape>(Names<(Strategy, SrcShape, DstShape)>);

/// The conversion from shape `SrcShape` to shape `DstShape` by the strategy in the table.
///
/// It goes through both shapes, so that the compiler waits while either type is being inferred; given a
/// `Via` with holes in it, it would try every strategy.
pub type Route<SrcShape, DstShape> = <SrcShape as Shape>::To<DstShape>;

/// The same where `SrcShape` is no type parameter.
///
/// A rule's bounds have to be written as the compiler would simplify them, or it cannot use them to work
/// out the rule's `Needs`. So it is with `Failing`, beside `Catching`.
pub type RouteFrom<SrcShape, DstShape> = <DstShape as Shape>::From<SrcShape>;

/// The items of [`Shape`] that look a pair up in the table.
macro_rules! routes {
    () => {
        type To<Target: Shape> = Target::From<Self>;
        type From<Source: Shape> = Via<
            <Self::Builds as $crate::engine::route::TargetKind>::Cell<Source::Reads>,
            Source,
            Self,
        >;
    };
}
pub(crate) use routes;

/// Declares the kinds of target, and the strategy of each unless a row says otherwise.
///
/// An `outer` target wraps its conversion around whatever the source is. The `inner` ones give way
/// to a source that has to be opened first.
macro_rules! columns {
    (outer { $($outer:ident => $first:ty,)* } inner { $($inner:ident => $second:ty,)* }) => {
        columns!(@all $($outer)* $($inner)*);

        mod usual {
            use super::*;
            $(pub type $outer = $first;)*
            $(pub type $inner = $second;)*
        }

        mod never {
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

        $(impl TargetKind for to::$column {
            type Cell<R: Row> = R::$column;
        })*

        /// Fills a row from the type aliases in scope, which are named as the columns.
        macro_rules! fill {
            ($row:ty) => {
                impl $crate::engine::route::Row for $row {
                    $(type $column = $column;)*
                }
            };
        }
    };
}

/// A column of the table.
pub trait TargetKind {
    /// Its cell in a row.
    type Cell<R: Row>;
}

/// A kind of source.
pub trait SourceKind: Row {
    /// Whether it is converted as it is, rather than opened first.
    type Bare: Bool;
    /// A symbol of its own.
    type Mark: Symbol;
    /// Whether it is `Other`.
    type Is<Other: SourceKind>: Bool;
    /// The shape of a pointer to it: `Shared` if it is foreign, and else `Usual`.
    type Behind<Usual: Shape, Shared: Shape>: Shape;
}

columns! {
    outer {
        Slot => Fill,
        Defaulted => Fill,
        Shared => Fill,
        Flat => Fill,
        Needed => Fill,
        Locked => Fill,
        OrDefault => Fill,
        Through => EnterVia,
        ByHand => MadeByHand,
        Never => Unreachable,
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
        Featured => Standard,
        Either => Standard,
        Tuple => Standard,
        Record => Standard,
        Enum => Standard,
        Fieldless => Standard,
        FlagSet => Standard,
        Foreign => Standard,
        Disguised => Standard,
        JsonNumber => Standard,
        JsonObject => Standard,
        Loose => Refuse<why::NoPayload>,
    }
}

/// Declares the kinds of source. A row lists the cells that differ from the column's usual one,
/// or, if it has `by`, from that strategy.
macro_rules! rows {
    ($($row:ident $(by $opener:ty)? { $($($column:ident)|+ => $strategy:ty,)* })*) => {
        /// The kinds of source.
        pub mod from {
            $(
                #[doc = "A kind of source."]
                pub enum $row {}
            )*
        }

        // The marks are written out: counting them up would cost every proof a level for each row.
        rows!(@each [
            __0 __1 __2 __3 __4 __5 __6 __7 __8 __9 __10 __11 __12 __13 __14 __15
            __16 __17 __18 __19 __20 __21 __22 __23 __24 __25 __26 __27 __28 __29 __30 __31
            __32 __33 __34 __35 __36 __37 __38 __39 __40 __41 __42 __43 __44 __45 __46 __47
            __48 __49 __50 __51 __52 __53 __54 __55 __56 __57 __58 __59 __60 __61 __62 __63
        ] $($row [$($opener)?] { $($(type $column = $strategy;)+)* })*);
    };
    (@each $unused:tt) => {};
    (@each [$mark:ident $($later:ident)*] $row:ident [$($opener:ty)?] { $($cells:item)* } $($rest:tt)*) => {
        const _: () = {
            rows!(@rest $row symbols::$mark $(, $opener)?);
            $($cells)*
            fill!(from::$row);
        };
        rows!(@each [$($later)*] $($rest)*);
    };
    (@behind Foreign) => { rows!(@choosing Shared); };
    (@behind Disguised) => { rows!(@choosing Shared); };
    (@behind Featured) => { rows!(@choosing Shared); };
    (@behind JsonNumber) => { rows!(@choosing Shared); };
    (@behind JsonObject) => { rows!(@choosing Shared); };
    (@behind $other:ident) => { rows!(@choosing Usual); };
    (@choosing $chosen:ident) => { type Behind<Usual: Shape, Shared: Shape> = $chosen; };
    (@rest $row:ident $mark:ty) => {
        use usual::*;
        impl SourceKind for from::$row {
            type Bare = Yes;
            type Mark = $mark;
            type Is<Other: SourceKind> = <$mark as SameSymbol>::As<Other::Mark>;
            rows!(@behind $row);
        }
    };
    (@rest $row:ident $mark:ty, $opener:ty) => {
        mod opened {
            use $crate::engine::route::*;
            opened_by!($opener);
        }
        use opened::*;
        impl SourceKind for from::$row {
            type Bare = No;
            type Mark = $mark;
            type Is<Other: SourceKind> = <$mark as SameSymbol>::As<Other::Mark>;
            rows!(@behind $row);
        }
    };
}

rows! {
    // Sources that are opened first.
    Closed by Refuse<why::TargetOnly> {}
    ByRef by RequireRef { Patched => WithStruct, }
    Never by Unreachable { Validated | ByHand => Unreachable, }
    ByHand by ReadByHand {
        Closed | Validated | ByHand => ReadByHand,
        Loose => ReadLoose,
        Patched => WithStruct,
    }
    Through by LeaveVia { OrDefault | Through | ByHand | Closed | Validated => LeaveVia, }
    Mutable by Reborrow {
        OrDefault | ByHand => Reborrow,
        Patched => Unwrap,
        Disguised => Standard,
    }
    Reference by Deref {
        OrDefault => Deref,
        Patched => Unwrap,
        Disguised => Standard,
    }
    Pointer by Unbox {
        Patched => Unwrap,
        Optional => UnboxOrWrap,
        Union => InjectOrUnbox,
        Object => Upcast,
        Disguised => Standard,
    }
    Handle by Unbox {
        Handle | Disguised => Standard,
        Lent | LentSlice => Relend,
        Optional => WrapSome,
        Union => Inject,
        Object => Upcast,
    }
    Transparent by OncePerPair<Peel> {
        Optional | Pointer | Handle | Transparent => CloseForHand<OncePerPair<Peel>>,
        Lent => Lend,
        Union => Inject,
        Object => Upcast,
    }
    Optional by Require {
        Optional => Options,
        Patched => Unwrap,
        OrDefault => FillOrDefault,
        Lent => Lend,
        Pointer => RequireOrAllocate,
        Transparent => OpenForHand<OncePerPair<Enclose>>,
        Disguised => Standard,
    }
    Dynamic by Admit {
        Lent => Lend,
        OrDefault | Patched => Admit,
    }

    // The absence of a value: a field that the source lacks, a `None`, and a key that is not there.
    Absent by Missing {
        Slot | Shared => Fill,
        Defaulted => FillAbsent,
        OrDefault => FillOrMissing,
        Patched => Untouched,
        Closed | Validated | ByHand | Through => Missing,
    }
    NoValue by Lack {
        ByHand => NotByHand,
        Number | Boolean | Text => NullScalar,
        Sequence => NoElements,
        Map | Collection => NullContainer,
        Union => InjectLike,
        Dynamic => Write,
    }
    NoKey by Lack {
        ByHand => NotByHand,
        Optional | FlagSet => Empty,
        Pointer | Handle => Allocate,
        Transparent => Enclose,
    }

    // The inputs of a record.
    Arranged by Refuse<why::NotFlattenable> {
        Record => Assemble,
        Patched => ByRow<from::Patch>,
        ByHand => NotByHand,
    }
    Entry by ReadEntry {
        Defaulted | OrDefault | Shared | Flat => FillEntry,
        Through | ByHand => ReadEntry,
        Patched => Unwrap,
    }
    Group by Refuse<why::NotFlattenable> {
        Record => ReadGroup,
        Patched => ByRow<from::Patch>,
        Optional => ReadGroupIfAny,
        Map => ReadRest,
        Featured => ToFeatured,
        Dynamic | Collection | JsonObject => GatherRest,
        Pointer => Allocate,
        Transparent => Enclose,
        ByHand => NotByHand,
    }
    Loose by Refuse<why::NoPayload> {
        Record | Tuple => FromLoose,
        Pointer => Allocate,
        Optional => WrapSome,
        ByHand => NotByHand,
    }

    // What is written in the cast itself, and the inputs of a record literal.
    Literal by Refuse<why::NoRule> {
        Record | Transparent => Compose,
        Patched => ByRow<from::Patch>,
        ByHand => NotByHand,
    }
    Remainder by AsEnum {
        Enum | Fieldless => OtherVariants,
        Pointer => Allocate,
        Optional => WrapSome,
        ByHand => NotByHand,
    }
    Written by AsWritten { Closed | Validated | ByHand | Through => AsWritten, }
    Located by Locate {
        Closed | Validated | ByHand | Through | OrDefault => Locate,
        Patched => Unwrap,
    }
    Unneeded by Unreachable {
        Needed => FillAbsent,
        Patched => Untouched,
    }
    Ambiguous by Refuse<why::InTwoBases> { Closed | Validated | ByHand | Through => Refuse<why::InTwoBases>, }

    // A patch with fields, and a merge patch, by the kind of their target.
    Patch by Replace {
        Optional => PatchOption,
        Pointer => PatchBox,
        Transparent => PatchTransparent,
        Record => PatchStruct,
        Map | Featured | Dynamic | Collection | JsonObject => PatchKeys,
        Validated => PatchValidated,
        ByHand => NotByHand,
        Closed | Through | Never => Replace,
    }
    Merge by Replace {
        Optional => MergeOption,
        Pointer => PatchBox,
        Transparent => PatchTransparent,
        Record => PatchStruct,
        Map | Featured | Dynamic | Collection | JsonObject => MergeKeys,
Enum | Union => MergeVariant,
        Validated => PatchValidated,
        ByHand => NodeByHand,
        Closed | Through | Never => Replace,
    }
    Recomputed by Unreachable { Patched => Unwrap, }

    // A patch that a value is built from, its fields, and a struct among those.
    Partial by FromPartial {
        ByHand | Through | Closed => FromPartial,
    }
    PatchField by FromPatchField {
        Defaulted | Needed | OrDefault => FromPatchFieldOrDefault,
        Locked => FromNoPatchField,
        Validated | ByHand | Through | Closed | Shared => FromPatchField,
    }
    Builder by Replace {
        Optional => WrapSome,
        Pointer => Allocate,
        Transparent => OncePerPair<Enclose>,
        Record => PatchStruct,
        ByHand => NotByHand,
        Through | Closed => Replace,
    }

    // The input of a serde format, which only has a row so that a table of pairs can tell it apart.
    Stream by Unreachable {}

    // Scalars.

    Number {
        Number | Boolean | Character | Text => Scalars,
        JsonNumber => ThroughJson,
        Fieldless => FindVariant,
        FlagSet => ReadFlags,
        Sequence => Single,
        Map | Record => Promote,
    }
    Boolean {
        Number | Boolean | Text => Scalars,
        Sequence => Single,
        Map | Record => Promote,
    }
    Character { Number | Character | Text => Scalars, }
    Text {
        Number | Boolean | Character => Scalars,
        Text => Texts,
        Fieldless => FindVariant,
        FlagSet => ReadFlags,
        Union => InjectLike,
        Foreign | Disguised | JsonNumber | JsonObject => Parse,
        Sequence => Single,
        Map | Record => Promote,
    }
    Nothing {
        Optional | FlagSet => Empty,
        OrDefault => FillAbsent,
        Number | Boolean | Text => Reduce,
        Union => InjectLike,
        Null | Undefined => Marker,
        Sequence => NoElements,
        Map | Record => Promote,
    }
    Phantom { Phantom => Marker, }

    // Containers.
    Sequence {
        Sequence => Sequences,
        Featured => CollectFeatured,
        Map => FromPairs,
        Tuple => Collect,
        FlagSet => CollectFlags,
        Number | Boolean | Text => Reduce,
        Record => Promote,
    }
    Map {
        Map => Maps,
        Featured => ToFeatured,
        Sequence => ToPairs,
        JsonObject => ThroughJson,
        Number | Boolean | Text => Reduce,
        Record => Promote,
    }
    Featured {
        Sequence | Map | Tuple | FlagSet => FromFeatured,
        Featured => BothFeatured,
    }
    Either { Either => Results, }
    Tuple {
        Tuple | Record => Records,
        Loose => ToLoose,
        Sequence => Spread,
        Number | Boolean | Text => Reduce,
    }

    // Derived types.
    Record {
        Record => OncePerPair<Records>,
        Patched => WithStruct,
        Tuple => Records,
        Loose => ToLoose,
        Dynamic => OncePerPair<Write>,
        Number | Boolean => Reduce,
        Text => Stringify,
        JsonObject => ThroughJson,
        Sequence | Map => Promote,
    }
    Enum {
        Enum | Fieldless => OncePerPair<Enums>,
        Dynamic => OncePerPair<Write>,
        Number | Boolean | Text => Force,
    }
    Fieldless {
        Boolean => Force,
        Enum | Fieldless => Enums,
        Text => VariantText,
        Number => VariantNumber,
        FlagSet => LoneFlag,
    }
    FlagSet {
        FlagSet => FlagSets,
        Text | Number => WriteFlags,
        Sequence => ListFlags,
        Fieldless => OnlyFlag,
        Foreign => Bitflags,
        Boolean => Force,
    }
    Union by Project {
        Union => OncePerPair<Unions>,
        Transparent => CloseForHand<Project>,
        Number | Boolean | Text => ProjectOrForce,
        Lent => Lend,
        Pointer => CloseForHand<ProjectOrAllocate>,
        Optional => CloseForHand<ProjectOption>,
        Dynamic => OncePerPair<Write>,
        Collection => ThroughValue,
    }

    // Trait objects, and types that the engine cannot see into.
    Object by Unpack {
        Object => Objects,
        Number | Boolean | Character | Text => Unveil,
        Lent | Pointer | Handle => Downcast,
        Optional => DowncastOption,
        Union => Inject,
        Dynamic => Write,
        Disguised => Standard,
    }
    Foreign {
        Text => Spell,
        FlagSet => Bitflags,
    }
    Disguised {
        Text => Spell,
        Lent | Pointer | Handle | Optional => Standard,
    }

    // Two parts of JSON, which are foreign types wherever they are not read as JSON.
    JsonNumber {
        Text => Spell,
        Number | Boolean | Character | Fieldless | FlagSet | Dynamic => Admit,
    }
    JsonObject {
        Number | Boolean | Text | Sequence | Map | Either | Tuple | Record | Enum | Fieldless | Dynamic | Collection | Patched => Admit,
    }

    // A dynamic value whose depth has been checked.
    Node by Read {
        OrDefault => FillOrDefault,
        ByHand => NodeByHand,
        Patched => ByRow<from::Merge>,
        JsonNumber | JsonObject => ReadJsonPart,
        Transparent => OncePerPair<Enclose>,
        Pointer | Handle => Allocate,
        Lent | LentSlice => Lend,
        Record | Enum | Union => OncePerPair<Read>,
    }
}

/// Declares tests of a shape's kind, as rows of booleans.
macro_rules! tests {
    ($($(#[$documentation:meta])* $name:ident: $($column:ident)|+;)*) => {$(
        $(#[$documentation])*
        pub enum $name {}

        const _: () = {
            use never::*;
            $(type $column = Yes;)+
            fill!($name);
        };
    )*};
}

tests! {
    /// A type that the engine cannot see into.
    AnyForeign: Foreign | Disguised | JsonNumber | JsonObject;
    /// A union.
    AnyUnion: Union;
    /// Text.
    AnyText: Text;
    /// A number.
    AnyNumber: Number;
    /// `bool`.
    AnyBoolean: Boolean;
    /// A sequence.
    AnySequence: Sequence;
    /// A map or a tuple.
    AnyCollection: Map | Tuple;
    /// A struct.
    AnyRecord: Record;
    /// What is made of one other value.
    AnyWrapper: Optional | Pointer | Handle | Transparent;
    /// A type that `by_hand` makes from others.
    AnyByHand: ByHand;
    /// Something whose value a `const fn` can read.
    AnyConstant: Number | Boolean | Character | Text | Null | Undefined | Fieldless;
    /// A `Box`, `Rc` or `Arc`.
    AnyPointer: Pointer | Handle;
    /// `Null`.
    AnyNull: Null;
    /// `Undefined`.
    AnyUndefined: Undefined;
    /// A derived struct or enum.
    AnyDerived: Record | Enum | Fieldless;
    /// The options of a field.
    AnySlot: Slot | Defaulted | Flat | Needed | OrDefault | Locked;
    /// What may be an `Option`.
    AnyOption: Optional | Through | Disguised;
    /// An `Option` or a pointer that is foreign.
    AnyDisguised: Disguised;
    /// What has a value for a missing key.
    AnyEmpty: Optional | FlagSet;
    /// What may be a struct.
    AnyStruct: Record | Validated | ByHand;
    /// The same, or what no cast builds.
    AnyFlattenable: Record | Validated | ByHand | Closed;
    /// What a patch may change a part of.
    AnyPatchable: Optional | Pointer | Transparent | Map | Featured | Dynamic | Collection | JsonObject;
    /// What may hold a derived type, other than as the element of a list.
AnyHolder: Optional | Either | Pointer | Tuple | Map | Featured | Through
        | Record | Transparent | Enum | Union | Validated | ByHand | Closed;

/// A derived type with `validate`, `by_hand` or `source_only`.
    AnyGated: Validated | ByHand | Closed;
    /// An enum.
    AnyEnum: Enum | Fieldless;
    /// An enum with no fields.
    AnyFieldless: Fieldless;
    /// What such an enum converts from and to.
    AnyCode: Number | Text | FlagSet | JsonNumber;
    /// What has no fields and no variants, and is neither a wrapper nor dynamic.
    AnyFlat: Number | Boolean | Character | Text | Null | Undefined | Phantom | Sequence | Map | Featured | Either
        | FlagSet | Foreign | Disguised | JsonNumber;
    /// A trait object behind a pointer.
    AnyObject: Object;
    /// What a language can only see as a `Value`, though it is castable.
    AnyInstance: Object | Character | Either;
}

/// Whether shape `F` passes a test.
pub(crate) type Is<Test, F> = <<F as Shape>::Builds as TargetKind>::Cell<Test>;

/// Whether shape `F` is this `Kind` of source.
pub(crate) type ReadsAs<F, Kind> = <<F as Shape>::Reads as SourceKind>::Is<Kind>;
