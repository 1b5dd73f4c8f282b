//! The errors of fields and variants that do not match.

use super::*;
use crate::engine::matching::spare::NoneLeft;

complaints! {
    #[diagnostic::on_unimplemented(
        message = "`{Source}` has no field for `{Field}`",
        label = "`{Owner}` needs this field",
        note = "if the source has another name for it, write `#[cast(matches = that_name)]` on this field",
        note = "if the source lacks it, write `#[cast(default)]` or `#[cast(default = value)]` on this field"
    )]
    [Place] why::NoField<Source, Field, Owner, NoneLeft>, Place =>
    { HasField<Src, Dst, Source, Field, Owner> }

    #[diagnostic::on_unimplemented(
        message = "`{Source}` has no field for `{Field}`",
        label = "`{Owner}` needs this field",
        note = "these fields of `{Source}` are left over, in case one is misspelt: `{Spare}`",
        note = "if the source has another name for it, write `#[cast(matches = that_name)]` on this field",
        note = "if the source lacks it, write `#[cast(default)]` or `#[cast(default = value)]` on this field"
    )]
    [Place] why::NoField<Source, Field, Owner, (Spare,)>, Place =>
    { HasFieldSpelt<Src, Dst, Source, Field, Owner, Spare> }

    #[diagnostic::on_unimplemented(
        message = "`{Source}` has no field for the closure parameter `{Field}`",
        label = "a closure of `{Owner}` needs this field",
        note = "name each parameter of a `with` or `try_with` closure as a field of the source"
    )]
    [Place] why::NoInput<Source, Field, Owner, NoneLeft>, Place =>
    { HasInput<Src, Dst, Source, Field, Owner> }

    #[diagnostic::on_unimplemented(
        message = "`{Source}` has no field for the closure parameter `{Field}`",
        label = "a closure of `{Owner}` needs this field",
        note = "these fields of `{Source}` are left over, in case one is misspelt: `{Spare}`",
        note = "name each parameter of a `with` or `try_with` closure as a field of the source"
    )]
    [Place] why::NoInput<Source, Field, Owner, (Spare,)>, Place =>
    { HasInputSpelt<Src, Dst, Source, Field, Owner, Spare> }

    #[diagnostic::on_unimplemented(
        message = "the record literal has no value for `{Field}`",
        label = "`{Owner}` needs this field",
        note = "write the field in the literal, or add a `..base` that has it",
        note = "if the field may be left out, write `#[cast(default)]` or `#[cast(default = value)]` on it"
    )]
    [Place] why::NotWritten<Field, Owner, NoneLeft>, Place =>
    { IsWritten<Src, Dst, Field, Owner> }

    #[diagnostic::on_unimplemented(
        message = "the record literal has no value for `{Field}`",
        label = "`{Owner}` needs this field",
        note = "these fields of the base are left over, in case one is misspelt: `{Spare}`",
        note = "write the field in the literal, or add a `..base` that has it",
        note = "if the field may be left out, write `#[cast(default)]` or `#[cast(default = value)]` on it"
    )]
    [Place] why::NotWritten<Field, Owner, (Spare,)>, Place =>
    { IsWrittenSpelt<Src, Dst, Field, Owner, Spare> }

    #[diagnostic::on_unimplemented(
        message = "`{Dst}` has no variant for `{Variant}`",
        label = "`=>` and `patch!` are only for what cannot fail",
        note = "add the variant to the target, give one of its variants `#[cast(matches = name)]`, or mark one `#[cast(other)]`",
        note = "or write `cast!(T(value))` for a `Result`, `cast!(value as T)` for an `Option`, or `try_patch!`"
    )]
    [Place] why::NoVariant<Variant, NoneLeft>, Place =>
    { HasVariant<Src, Dst, Variant> }

    #[diagnostic::on_unimplemented(
        message = "`{Dst}` has no variant for `{Variant}`",
        label = "`=>` and `patch!` are only for what cannot fail",
        note = "these variants of `{Dst}` are left over, in case one is misspelt: `{Spare}`",
        note = "add the variant to the target, give one of its variants `#[cast(matches = name)]`, or mark one `#[cast(other)]`",
        note = "or write `cast!(T(value))` for a `Result`, `cast!(value as T)` for an `Option`, or `try_patch!`"
    )]
    [Place] why::NoVariant<Variant, (Spare,)>, Place =>
    { HasVariantSpelt<Src, Dst, Variant, Spare> }

    #[diagnostic::on_unimplemented(
        message = "field `{Field}`: the source lacks it, and `{Dst}` has no `Default`",
        label = "`lacks` gives a field its default",
        note = "write `#[cast(default = value)]` on this field of `{Owner}`, or implement `Default` for `{Dst}`"
    )]
    [] why::NoDefault, InField<Field, Owner> =>
    { HasDefault<Src, Dst, Field, Owner> }

    #[diagnostic::on_unimplemented(
        message = "`{Source}` has fewer positional fields than `{Owner}` needs",
        label = "tuples and tuple variants match by position",
        note = "add the fields to the source, or write `#[cast(default)]` on those that may be absent"
    )]
    [Place] why::TooShort<Source, Owner>, Place =>
    { HasPosition<Src, Dst, Source, Owner> }

    #[diagnostic::on_unimplemented(
        message = "`{Dst}` does not use the field `{Field}` of its source",
        label = "`{Dst}` has `deny_unused`",
        note = "add the field to `{Dst}`, or name it in `#[cast(ignore(...))]` there"
    )]
    [Place] why::Unused<Field>, Place =>
    { UsesField<Src, Dst, Field> }

    #[diagnostic::on_unimplemented(
        message = "`{Src}` does not convert to `{Dst}`: they have no variant in common",
        label = "variants match by name",
        note = "write `#[cast(matches = name)]` on the variants that have another name in the other enum"
    )]
    [Place] why::Disjoint, Place =>
    { SharesVariant<Src, Dst> }

    #[diagnostic::on_unimplemented(
        message = "the source has two fields `{Field}`, one of them through `flatten`",
        label = "a cast could not tell which is meant",
        note = "write `#[cast(matches = another_name)]` or `#[cast(skip)]` on one of them"
    )]
    [Place] why::Twice<Field>, Place =>
    { HasFieldOnce<Src, Dst, Field> }

    #[diagnostic::on_unimplemented(
        message = "the name `{Name}` has the same hash as a different name in the other type",
        label = "a cast could not tell them apart",
        note = "rename either, or give either another name with `#[cast(matches = name)]`"
    )]
    [Place] why::SameHash<Name>, Place =>
    { HasOwnHash<Src, Dst, Name> }

    #[diagnostic::on_unimplemented(
        message = "two bases have a field for `{Field}`",
        label = "a cast could not tell which is meant",
        note = "say which in the literal: `name: base.name`"
    )]
    [] why::InTwoBases, InField<Field, Owner> =>
    { IsInOneBase<Src, Dst, Field, Owner> }

    #[diagnostic::on_unimplemented(
        message = "variant `{Variant}`: it has one unnamed field in one enum and not in the other",
        label = "that field is no derived struct, whose own fields could stand for the others",
        note = "write an arm for it: `cast!(match value {{ Enum::Variant {{ .. }} => ..., .. }} => Target)`"
    )]
    [] why::NoPayload, InVariant<Variant, Owner> =>
    { HoldsStruct<Src, Dst, Variant, Owner> }
}
