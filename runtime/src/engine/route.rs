//! Which strategy converts which pair of kinds. All precedence among rules is in this file.

// A row declares an alias for every column and then hides some, and a feature that is off leaves its
// strategies unused.
#![allow(dead_code)]

use super::blame::why;
use super::shape::Shape;
use crate::logic::{Bool, Names, No, Yes};

/// The conversion from shape `F` to shape `G` by a strategy.
pub struct Via<Strategy, F, G>(Names<(Strategy, F, G)>);

/// The conversion from shape `F` to shape `G` by the strategy in the table.
pub type Route<F, G> = <F as Routes>::To<G>;

/// Looks a pair up in the table. While the source's type is still being inferred, so is all of the
/// result, and the compiler waits; given a `Via` with holes in it, it would try every strategy.
pub trait Routes {
    /// The conversion to shape `G`.
    type To<G: Shape>;
}

impl<F: Shape> Routes for F {
    type To<G: Shape> = <G as Routed>::From<F>;
}

/// The second half of [`Routes`], which waits for the target in the same way.
pub trait Routed {
    /// The conversion from shape `F`.
    type From<F: Shape>;
}

impl<G: Shape> Routed for G {
    type From<F: Shape> = Via<<G::Builds as TargetKind>::Cell<F::Reads>, F, G>;
}

/// `Strategy`, for types that may be recursive.
pub struct Guarded<Strategy>(Names<Strategy>);
/// No conversion, for a reason.
pub struct Refuse<Why>(Names<Why>);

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
    /// A map to a sequence of pairs.
    ToPairs
    /// A sequence of pairs to a map.
    FromPairs
    /// A tuple to a sequence.
    Spread
    /// A sequence to a tuple.
    Collect
    /// Between records and tuples, by name or position.
    Records
    /// Builds a record from inputs that are already in its order.
    Assemble
    /// Fills a field that has options.
    Fill
    /// Gives a field with a default the news that the source lacks it.
    FillAbsent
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
    /// Enum to enum.
    Enums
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
    /// The same for a field that has options.
    FillEntry
    /// Reads a flattened record from the keys that are its own.
    ReadGroup
}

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
}

columns! {
    outer {
        Slot => Fill,
        Defaulted => Fill,
        Shared => Fill,
        Flat => Fill,
        Never => Unreachable,
        Closed => Refuse<why::SourceOnly>,
        Validated => Validate,
    }
    inner {
        Lent => Lend,
        LentSlice => Lend,
        Pointer => Allocate,
        Handle => Allocate,
        Transparent => Guarded<Enclose>,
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
        Either => Standard,
        Tuple => Standard,
        Record => Standard,
        Enum => Standard,
        Fieldless => Standard,
        FlagSet => Standard,
        Foreign => Standard,
        Disguised => Standard,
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

        $(const _: () = {
            rows!(@rest $row $($opener)?);
            $($(type $column = $strategy;)+)*
            fill!(from::$row);
        };)*
    };
    (@rest $row:ident) => {
        use usual::*;
        impl SourceKind for from::$row {
            type Bare = Yes;
        }
    };
    (@rest $row:ident $opener:ty) => {
        mod opened {
            use $crate::engine::route::*;
            opened_by!($opener);
        }
        use opened::*;
        impl SourceKind for from::$row {
            type Bare = No;
        }
    };
}

rows! {
    // Sources that are opened first.
    Closed by Refuse<why::TargetOnly> {}
    ByRef by RequireRef {}
    Never by Unreachable { Validated => Unreachable, }
    Reference by Deref { Disguised => Standard, }
    Pointer by Unbox {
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
    Transparent by Guarded<Peel> {
        Lent => Lend,
        Union => Inject,
        Object => Upcast,
    }
    Optional by Require {
        Optional => Options,
        Lent => Lend,
        Pointer => RequireOrAllocate,
        Transparent => Guarded<Enclose>,
        Disguised => Standard,
    }
    Dynamic by Admit { Lent => Lend, }

    // The absence of a value: a field that the source lacks, a `None`, and a key that is not there.
    Absent by Missing {
        Slot | Shared => Fill,
        Defaulted => FillAbsent,
        Closed | Validated => Missing,
    }
    NoValue by Lack {
        Number | Boolean | Text => NullScalar,
        Sequence => NoElements,
        Map | Collection => NullContainer,
        Union => InjectLike,
        Dynamic => Write,
    }
    NoKey by Lack {
        Optional | FlagSet => Empty,
        Pointer | Handle => Allocate,
        Transparent => Enclose,
    }

    // The inputs of a record.
    Arranged by Refuse<why::NotFlattenable> { Record => Assemble, }
    Entry by ReadEntry { Defaulted | Shared | Flat => FillEntry, }
    Group by Refuse<why::NotFlattenable> { Record => ReadGroup, }

    // Scalars.
    Number {
        Number | Boolean | Character | Text => Scalars,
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
        Foreign | Disguised => Parse,
        Sequence => Single,
        Map | Record => Promote,
    }
    Nothing {
        Optional | FlagSet => Empty,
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
        Map => FromPairs,
        Tuple => Collect,
        FlagSet => CollectFlags,
        Number | Boolean | Text => Reduce,
        Record => Promote,
    }
    Map {
        Map => Maps,
        Sequence => ToPairs,
        Number | Boolean | Text => Reduce,
        Record => Promote,
    }
    Either { Either => Results, }
    Tuple {
        Tuple | Record => Records,
        Sequence => Spread,
        Number | Boolean | Text => Reduce,
    }

    // Derived types.
    Record {
        Record => Guarded<Records>,
        Tuple => Records,
        Dynamic => Guarded<Write>,
        Number | Boolean => Reduce,
        Text => Stringify,
        Sequence | Map => Promote,
    }
    Enum {
        Enum | Fieldless => Guarded<Enums>,
        Dynamic => Guarded<Write>,
    }
    Fieldless {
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
    }
    Union by Project {
        Union => Guarded<Unions>,
        Text => ProjectText,
        Lent => Lend,
        Pointer => ProjectOrAllocate,
        Optional => ProjectOption,
        Dynamic => Guarded<Write>,
        Collection => ThroughValue,
    }

    // Trait objects, and types that the engine cannot see into.
    Object by Unpack {
        Object => Objects,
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

    // A dynamic value whose depth has been checked.
    Node by Read {
        Transparent => Guarded<Enclose>,
        Pointer | Handle => Allocate,
        Lent | LentSlice => Lend,
        Record | Enum | Union => Guarded<Read>,
    }
}

mod never {
    use super::*;
    opened_by!(No);
}

/// Declares tests of a shape's kind, as rows of booleans.
macro_rules! tests {
    ($($(#[$documentation:meta])* $name:ident: $($column:ident)|+;)*) => {$(
        $(#[$documentation])*
        pub enum $name {}

        const _: () = {
            use never::*;
            tests!(@alias No: Slot Defaulted Shared Flat Never Closed Validated);
            tests!(@alias Yes: $($column)+);
            fill!($name);
        };
    )*};
    (@alias $answer:ty: $($column:ident)+) => { $(type $column = $answer;)+ };
}

tests! {
    /// A type that the engine cannot see into.
    AnyForeign: Foreign | Disguised;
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
    /// A trait object behind a pointer.
    AnyObject: Object;
}

/// Whether shape `F` passes a test.
pub(crate) type Is<Test, F> = <<F as Shape>::Builds as TargetKind>::Cell<Test>;
