//! The routes from what is no type of the user's, but stands for a step of a conversion.

use super::*;

rows! {
    // The absence of a value: a field that the source lacks, a `None`, and a key that is not there.
    Absent by Missing {
        Slot => Fill<from::Absent>,
        Patched => Untouched,
        Closed | Validated | ByHand | Through => Missing,
    }
    Lacked by Defaults {
        Slot => Fill<from::Lacked>,
        Closed | Validated | ByHand | Through | Shared => Defaults,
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
        Patched => ByRow<patches::Patch>,
        ByHand => NotByHand,
    }
    Entry by ReadEntry {
        Slot => Fill<from::Entry>,
        Shared => ShareEntry,
        Through | ByHand => ReadEntry,
        Patched => Unwrap,
    }
    Group by Refuse<why::NotFlattenable> {
        Record => ReadGroup,
        Patched => ByRow<patches::Patch>,
        Optional => ReadGroupIfAny,
        Map => ReadRest,
        External => ToExternal,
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
        Patched => ByRow<patches::Patch>,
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
        Closed | Validated | ByHand | Through => Locate,
        Slot => Fill<Opening<Locate>>,
        Patched => Unwrap,
    }
    Unneeded by Unreachable {
        Slot => Fill<from::Unneeded>,
        Patched => Untouched,
    }
    Ambiguous by Refuse<why::InTwoBases> { Closed | Validated | ByHand | Through => Refuse<why::InTwoBases>, }

    Recomputed by Unreachable { Patched => Unwrap, }

    // A patch that a value is built from, and its fields.
    Partial by FromPartial {
        ByHand | Through | Closed => FromPartial,
    }
    PatchField by FromPatchField {
        Slot => Fill<from::PatchField>,
        Validated | ByHand | Through | Closed | Shared => FromPatchField,
    }
    // A dynamic value whose depth has been checked.
    Node by Read {
        Slot => Fill<from::Node>,
        ByHand => NodeByHand,
        Patched => ByRow<patches::Merge>,
        JsonNumber | JsonObject => ReadJsonPart,
        Pointer | Handle => Allocate,
        Lent | LentSlice => Lend,
        Record | Transparent | Enum | Union => OncePerPair<Read>,
    }
    // These two only have rows so that a table of pairs can tell them from a cast of the same types.
    Stream by Unreachable {}
    Patching by Unreachable {}
}
