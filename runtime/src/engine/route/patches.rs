//! What a patch with parts does to each kind of target.

use super::*;

/// A struct or a record literal patches a value.
pub enum Patch {}

cells!(Patch, by Replace {
    Optional => PatchOption,
    Pointer => PatchBox,
    Transparent => PatchTransparent,
    Record => PatchStruct,
    Map | External | Dynamic | Collection | JsonObject => PatchKeys,
    Validated => PatchValidated,
    ByHand => NotByHand,
    Closed | Through | Never => Replace,
});

/// A dynamic value patches a value.
pub enum Merge {}

cells!(Merge, by Replace {
    Optional => MergeOption,
    Pointer => PatchBox,
    Transparent => PatchTransparent,
    Record => PatchStruct,
    Map | External | Dynamic | Collection | JsonObject => MergeKeys,
Enum | Union => MergeVariant,
    Validated => PatchValidated,
    ByHand => NodeByHand,
    Closed | Through | Never => Replace,
});

/// A struct that is a patch builds a value that is not there yet.
pub enum Builder {}

cells!(Builder, by Replace {
    Optional => WrapSome,
    Pointer => Allocate,
    Transparent => OncePerPair<Enclose>,
    Record => PatchStruct,
    ByHand => NotByHand,
    Through | Closed => Replace,
});
