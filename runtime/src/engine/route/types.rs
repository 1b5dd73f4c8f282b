//! The route table: which strategy converts which pair of types. All precedence among rules is in this file.
//!
//! A row lists the cells that differ from the usual ones in [`columns`](super::columns). A row with `by` is of a source
//! that is opened by that strategy, unless its cell says otherwise or the target is an outer one.

use super::*;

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
    Through by LeaveVia { Through | ByHand | Closed | Validated => LeaveVia,
        Slot => Fill<Opening<LeaveVia>>, }
    Mutable by Reborrow {
        ByHand => Reborrow,
        Slot => Fill<Opening<Reborrow>>,
        Patched => Unwrap,
        ForeignWrapper => Standard,
    }
    Reference by Deref {
        Slot => Fill<Opening<Deref>>,
        Patched => Unwrap,
        ForeignWrapper => Standard,
    }
    Pointer by Unbox {
        Patched => Unwrap,
        Optional => UnboxOrWrap,
        Union => InjectOrUnbox,
        Object => Upcast,
        ForeignWrapper => Standard,
    }
    Handle by Unbox {
        Handle | ForeignWrapper => Standard,
        Lent | LentSlice => Relend,
        Optional => WrapSome,
        Union => Inject,
        Object => Upcast,
    }
    Transparent by OncePerPair<Peel> {
        Optional | Pointer | Handle | Transparent => CloseForHand<OncePerPair<Peel>>,
        Dynamic => OncePerPair<Write>,
        Lent => Lend,
        Union => Inject,
        Object => Upcast,
    }
    Optional by Require {
        Optional => Options,
        Patched => Unwrap,
        Slot => Fill<from::Optional>,
        Lent => Lend,
        Pointer => RequireOrAllocate,
        Transparent => OpenForHand<OncePerPair<Enclose>>,
        ForeignWrapper => Standard,
    }
    Dynamic by Admit {
        Lent => Lend,
        Patched => Admit,
        Slot => Fill<Opening<Admit>>,
    }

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
        Foreign | ForeignWrapper | JsonNumber | JsonObject => Parse,
        Sequence => Single,
        Map | Record => Promote,
    }
    Nothing {
        Optional | FlagSet => Empty,
        Slot => Fill<from::Nothing>,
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
        External => CollectExternal,
        Map => ListToMap,
        Tuple => Collect,
        FlagSet => CollectFlags,
        Number | Boolean | Text => Reduce,
        Record => Promote,
    }
    Map {
        Map => Maps,
        External => ToExternal,
        Sequence => MapToList,
        JsonObject => ThroughJson,
        Number | Boolean | Text => Reduce,
        Record | Tuple => Promote,
    }
    External {
        Sequence | Map | Tuple | FlagSet => FromExternal,
        External => BothExternal,
    }
    Either { Either => Results, }
    Tuple {
        Tuple | Record => Records,
        Loose => ToLoose,
        Sequence => SpreadOrFilter,
        Map => Promote,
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
        Number | Boolean | Character | Text => ObjectToScalar,
        Sequence | Map | Collection => ObjectToContainer,
        Lent | Pointer | Handle => Downcast,
        Optional => DowncastOption,
        Union => Inject,
        Dynamic => Write,
        ForeignWrapper => Standard,
    }
    Foreign {
        Text => Spell,
        FlagSet => Bitflags,
    }
    ForeignWrapper {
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

}
