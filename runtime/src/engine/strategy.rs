//! The names of the strategies. [`route`](super::route) says which pairs each converts.

// A feature that is off leaves its strategies unused.
#![allow(dead_code)]

use crate::typelevel::logic::PhantomOf;

/// `Strategy`, for types that may be recursive.
pub struct OncePerPair<Strategy>(PhantomOf<Strategy>);
/// Enum to enum, by the names of the variants. `Taken` is `()`, or in a tuple the keys of those that cannot occur.
pub struct Enums<Taken = ()>(PhantomOf<Taken>);
/// `Usual`, unless the target wraps a type that the source converts to by hand.
pub struct CloseForHand<Usual>(PhantomOf<Usual>);
/// `Usual`, unless the source wraps a type that converts to the target by hand.
pub struct OpenForHand<Usual>(PhantomOf<Usual>);
/// The patcher that this row has for the kind of the target.
pub struct ByRow<Row>(PhantomOf<Row>);
/// Fills a field that has an option. `Feed` says how this kind of source feeds it, as [`slots`](crate::slots) explains.
pub struct Fill<Feed = ()>(PhantomOf<Feed>);
/// The feed of a source that the strategy `Opener` opens.
pub struct Opening<Opener>(PhantomOf<Opener>);
/// No conversion, for a reason.
pub struct Refuse<Why>(PhantomOf<Why>);

macro_rules! markers {
    ($($(#[$documentation:meta])* $name:ident)*) => {$(
        $(#[$documentation])*
        pub enum $name {}
    )*};
}

markers! {
    /// `From` or `TryFrom`: what is left when no rule covers a pair.
    Standard
    /// Between scalars, by the rule set.
    Scalars
    /// Text to text.
    Texts
    /// A foreign type to text, by `Display` if it has that.
    Spell
    /// Text to a foreign type, by `FromStr` if it has that.
    Parse
    /// To a `PhantomData`, `Null` or `Undefined`, which hold nothing.
    Marker
    /// `Option` to `Option`.
    Options
    /// Converts, and wraps in `Some`.
    WrapSome
    /// Takes the value out of an `Option`, and treats `None` as null.
    Require
    /// Gives the target's empty value: `None`, or an empty flag set.
    Empty
    /// Fails, because there is no value.
    Lack
    /// `Result` to `Result`.
    Results
    /// Copies a reference, and converts what it points to.
    Deref
    /// Converts what a pointer points to.
    Unbox
    /// [`Unbox`] or [`WrapSome`], whichever keeps a `None` inside the pointer a `None`.
    UnboxOrWrap
    /// [`Require`] or [`Allocate`], whichever lets a `None` stay one behind the pointer.
    RequireOrAllocate
    /// Converts, and puts the result behind a pointer.
    Allocate
    /// Fills a reference or a `Cow`.
    Lend
    /// [`Lend`] from a `Cow`, or from a shared pointer to a foreign type.
    Relend
    /// Sequence to sequence.
    Sequences
    /// Map to map.
    Maps
    /// [`ToPairs`], or under a language the values of the map.
    MapToList
    /// [`FromPairs`], or under a language the elements by their indexes.
    ListToMap
/// A map to a sequence of pairs.
    ToPairs
    /// A sequence of pairs to a map.
    FromPairs
    /// [`Spread`], or under a language that drops elements, those that convert.
    SpreadOrFilter
/// A tuple to a sequence.
    Spread
    /// Converts, and gives `None` for a failure.
    Catch
    /// A sequence to a tuple.
    Collect
    /// Between records and tuples, by name or position.
    Records
    /// Builds a record from inputs that are already in its order.
    Assemble
    /// Converts a field for each of its two uses.
    Share
    /// Reads the value of a key for each of its two uses.
    ShareEntry
    /// Gives the default of a field that the source is known to lack.
    Defaults
    /// Drops a field that the target is known to lack.
    Discard
    /// Complains that the source lacks a field.
    Missing
    /// Takes the field out of a transparent struct.
    Peel
    /// Builds a transparent struct.
    Enclose
    /// Converts, and calls `validate`.
    Validate
    /// Converts a `by_ref` type, if it is borrowed.
    RequireRef
    /// From or to a type that has no values.
    Unreachable
    /// A fieldless enum to its text.
    VariantText
    /// A fieldless enum to its number.
    VariantNumber
    /// Text or a number to a fieldless enum.
    FindVariant
    /// Flag set to flag set.
    FlagSets
    /// Text or a number to a flag set.
    ReadFlags
    /// A flag set to text or a number.
    WriteFlags
    /// A sequence of members or names to a flag set.
    CollectFlags
    /// A flag set to a sequence of members or names.
    ListFlags
    /// A member to a flag set.
    LoneFlag
    /// A flag set to its only member.
    OnlyFlag
    /// Between a flag set and a type made by `bitflags`.
    Bitflags
    /// A member to a union.
    Inject
    /// Text, null or undefined to the union's member of that kind.
    InjectLike
    /// A pointer to a union, as a member or to be opened.
    InjectOrUnbox
    /// A union to a member.
    Project
    /// A union to its text member.
    ProjectText
    /// A union to a pointer, as a member or around another union.
    ProjectOrAllocate
    /// A union to an `Option`, which is `None` for a null member.
    ProjectOption
    /// A union to a scalar: its member, or what the rule set forces any member to.
    ProjectOrForce
    /// An enum or a flag set to a scalar, if the rule set forces that.
    Force
    /// A trait object to a scalar, as the value behind it converts.
    ObjectToScalar
    /// [`Unpack`], or what a language makes of the value behind a trait object.
    ObjectToContainer
    /// A number, a record or a map to a JSON number or object.
    ThroughJson
    /// Reads a dynamic value as a JSON number or object.
    ReadJsonPart
    /// Union to union.
    Unions
    /// A type to a trait object.
    Upcast
    /// Between trait objects.
    Objects
    /// A trait object to a pointer to a type.
    Downcast
    /// A boxed trait object to a type.
    Unpack
    /// A trait object to an `Option`.
    DowncastOption
    /// Null to a scalar, if the rule set has a value for it.
    NullScalar
    /// Null to an empty sequence, if the rule set has that conversion.
    NoElements
    /// Null to another container, which is empty if the rule set says so.
    NullContainer
    /// An array or an object to a scalar, if the rule set has such conversions.
    Reduce
    /// A record to text, if the rule set has that conversion.
    Stringify
    /// A scalar to a sequence of it, if the rule set has that conversion.
    Single
    /// To an array or an object, if the rule set converts anything to those.
    Promote
    /// Checks the depth of a dynamic value, and reads it.
    Admit
    /// Writes a `Value`, and reads the target from that.
    ThroughValue
    /// Reads a dynamic value as the target's kind.
    Read
    /// Writes the source's kind as a dynamic value.
    Write
    /// Reads the value of a key, which may be absent.
    ReadEntry
    /// Reads a flattened record from the keys that are its own.
    ReadGroup
    /// Reads a flattened record in an `Option`.
    ReadGroupIfAny
    /// Reads a flattened map from the keys that are left.
    ReadRest
    /// Makes a dynamic value of them.
    GatherRest
    /// To a field with `via`.
    EnterVia
    /// From a field with `via`.
    LeaveVia
    /// To a type with `by_hand`.
    MadeByHand
    /// From a type with `by_hand`.
    ReadByHand
    /// From a part of a dynamic value to a type with `by_hand`.
    NodeByHand
    /// To such a type, from a source that the option cannot name.
    NotByHand
    /// From such a type, to the fields of a variant.
    ReadLoose
    /// Reads a `&mut` as a `&`.
    Reborrow

    /// From a struct to the fields of a variant.
    ToLoose
    /// From the fields of a variant to a struct.
    FromLoose
    /// Builds a struct from a record literal.
    Compose
    /// Takes a value that has the type of its field.
    AsWritten
    /// Converts the value at the end of a path.
    Locate
    /// Converts the variants that a `match` leaves, by their names.
    OtherVariants
    /// Converts what a `match` leaves as any value of its enum.
    AsEnum
    /// From a collection behind a feature.
    FromExternal
    /// To such a collection.
    ToExternal
    /// From a sequence to such a collection, for which its crate may have a `From`.
    CollectExternal
    /// Between two of them.
    BothExternal

    /// Leaves the target of a patch alone.
    Untouched
    /// Takes off what a patch is wrapped in.
    Unwrap
    /// Patches with a struct.
    WithStruct
    /// Patches by casting to a new value.
    Replace
    /// Replaces a value with a part of a merge patch, in which null is no value.
    ReplaceUnlessNull
    /// Patches the content of an `Option`, or builds one.
    PatchOption
    /// Patches an `Option` with another, whose `None` clears it.
    SetOption
    /// Patches the content of a `Box`.
    PatchBox
    /// Patches the field of a transparent struct.
    PatchTransparent
    /// Patches a struct, field by field.
    PatchStruct
    /// Replaces a map, unless it is flattened and the patch is its keys.
    PatchKeys
    /// Patches, and calls `validate`.
    PatchValidated
    /// Merges into an `Option`, which null clears.
    MergeOption
    /// Merges into a map or a dynamic value, key by key.
    MergeKeys
    /// Merges into the variant of an enum, or into the member of a union.
    MergeVariant
    /// Merges the keys of a flattened field.
    MergeGroup
    /// Merges into a field that null resets to its default.
    MergeOrReset
    /// Builds a value from a patch.
    FromPartial
    /// Builds a struct from a patch.
    BuildStruct
    /// Builds a value from a merge patch.
    AdmitPatch
    /// Builds a field from the field of a patch.
    FromPatchField
    /// Reads a parameter of a closure from the key of a merge patch, if that is there.
    IfPresent
}
