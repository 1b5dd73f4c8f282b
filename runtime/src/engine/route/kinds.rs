//! Questions about the kind of a shape.

use super::*;

/// Declares tests of a shape's kind, as rows of booleans.
macro_rules! tests {
    ($($(#[$documentation:meta])* $name:ident: $($column:ident)|+;)*) => {$(
        $(#[$documentation])*
        pub enum $name {}

        const _: () = {
            use columns::never::*;
            $(type $column = Yes;)+
            fill!(KindTest for $name);
        };
    )*};
}

tests! {
    /// A type that the engine cannot see into.
    AnyForeign: Foreign | ForeignWrapper | JsonNumber | JsonObject;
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
    /// `Null` or `Undefined`.
    AnyNothing: Null | Undefined;
    /// A number, a `bool`, text, `Null` or `Undefined`.
    AnyPrimitive: Number | Boolean | Text | Null | Undefined;
    /// `Null`.
    AnyNull: Null;
    /// `Undefined`.
    AnyUndefined: Undefined;
    /// A derived struct or enum.
    AnyDerived: Record | Enum | Fieldless;
    /// The options of a field.
    AnySlot: Slot;
    /// What may be an `Option`.
    AnyOption: Optional | Through | ForeignWrapper;
    /// An `Option` or a pointer that is foreign.
    AnyForeignWrapper: ForeignWrapper;
    /// What has a value for a missing key.
    AnyEmpty: Optional | FlagSet;
    /// What may be a struct.
    AnyStruct: Record | Validated | ByHand;
    /// What may be a struct, or a type that no cast builds.
    AnyFlattenable: Record | Validated | ByHand | Closed;
    /// What a patch may change a part of.
    AnyPatchable: Optional | Pointer | Transparent | Map | External | Dynamic | Collection | JsonObject;
    /// What may hold a derived type, other than as the element of a list.
AnyHolder: Optional | Either | Pointer | Tuple | Map | External | Through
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
    AnyFlat: Number | Boolean | Character | Text | Null | Undefined | Phantom | Sequence | Map | External | Either
        | FlagSet | Foreign | ForeignWrapper | JsonNumber;
    /// A trait object behind a pointer.
    AnyObject: Object;
    /// What a language can only see as a `Value`, though it is castable.
    AnyInstance: Object | Character | Either;
}
