//! The errors of a cast that can fail, in a form that allows no failure.

use super::*;

complaints! {
    #[diagnostic::on_unimplemented(
        message = "`{Src}` to `{Dst}` can fail",
        label = "`=>` and `patch!` are only for what cannot fail",
        note = "write `cast!(T(value))` for a `Result`, `cast!(value as T)` for an `Option`, or `try_patch!`"
    )]
    [] why::CanFail, Top =>
    { NeverFails<Src, Dst> }

    #[diagnostic::on_unimplemented(
        message = "field `{Field}`: `{Src}` to `{Dst}` can fail",
        label = "`=>` and `patch!` are only for what cannot fail",
        note = "to build `{Owner}`, write `cast!(T(value))` for a `Result`, `cast!(value as T)` for an `Option`, or `try_patch!`"
    )]
    [] why::CanFail, InField<Field, Owner> =>
    { FieldNeverFails<Src, Dst, Field, Owner> }

    #[diagnostic::on_unimplemented(
        message = "variant `{Variant}`: `{Src}` to `{Dst}` can fail",
        label = "`=>` and `patch!` are only for what cannot fail",
        note = "write `cast!(T(value))` for a `Result`, `cast!(value as T)` for an `Option`, or `try_patch!`"
    )]
    [] why::CanFail, InVariant<Variant, Owner> =>
    { VariantNeverFails<Src, Dst, Variant, Owner> }

    #[diagnostic::on_unimplemented(
        message = "`{Src}` to `{Dst}` can fail",
        label = "`=>` and `patch!` are only for what cannot fail",
        note = "write `cast!(T(value))` for a `Result`, `cast!(value as T)` for an `Option`, or `try_patch!`",
        note = "or name a rule set for the numbers that do not fit: `cast!(value => T, castable::rules::Saturating)`"
    )]
    [] why::Lossy, Top =>
    { LosesNothing<Src, Dst> }

    #[diagnostic::on_unimplemented(
        message = "field `{Field}`: `{Src}` to `{Dst}` can fail",
        label = "`=>` and `patch!` are only for what cannot fail",
        note = "write `cast!(T(value))` for a `Result`, `cast!(value as T)` for an `Option`, or `try_patch!`",
        note = "or write `#[cast(rules = castable::rules::Saturating)]` on this field of `{Owner}`, for the numbers that do not fit"
    )]
    [] why::Lossy, InField<Field, Owner> =>
    { FieldLosesNothing<Src, Dst, Field, Owner> }

    #[diagnostic::on_unimplemented(
        message = "`{Src}` to `{Dst}` can fail: the value may be `None`",
        label = "`=>` and `patch!` are only for what cannot fail",
        note = "give `None` a value first, as in `value.unwrap_or_default()`",
        note = "or write `cast!(T(value))` for a `Result`, `cast!(value as T)` for an `Option`, or `try_patch!`"
    )]
    [] why::MayBeNone, Top =>
    { IsNeverNone<Src, Dst> }

    #[diagnostic::on_unimplemented(
        message = "field `{Field}`: `{Src}` to `{Dst}` can fail: the value may be `None`",
        label = "`=>` and `patch!` are only for what cannot fail",
        note = "write `#[cast(or_default)]` on this field of `{Owner}`, and `None` gives the default of the field",
        note = "or write `cast!(T(value))` for a `Result`, `cast!(value as T)` for an `Option`, or `try_patch!`"
    )]
    [] why::MayBeNone, InField<Field, Owner> =>
    { FieldIsNeverNone<Src, Dst, Field, Owner> }

    #[diagnostic::on_unimplemented(
        message = "`{Src}` to `{Dst}` can fail: the enum may have a number that `{Dst}` cannot hold",
        label = "`=>` and `patch!` are only for what cannot fail",
        note = "write out each number, as in `Open = 1`, and give the enum `#[repr({Dst})]`; without written numbers, the first variant is 0",
        note = "or write `cast!(T(value))` for a `Result`, `cast!(value as T)` for an `Option`, or `try_patch!`"
    )]
    [] why::Repr, Top =>
    { HoldsRepr<Src, Dst> }

    #[diagnostic::on_unimplemented(
        message = "field `{Field}`: `{Src}` to `{Dst}` can fail: the enum may have a number that `{Dst}` cannot hold",
        label = "`=>` and `patch!` are only for what cannot fail",
        note = "if the number is a wire schema's, convert by name through the schema's enum: `#[cast(via = SchemaEnum)]` on the enum's field",
        note = "if not, write out each number, as in `Open = 1`, and give the enum `#[repr({Dst})]`"
    )]
    [] why::Repr, InField<Field, Owner> =>
    { FieldHoldsRepr<Src, Dst, Field, Owner> }

    #[diagnostic::on_unimplemented(
        message = "`{Src}` to `{Dst}` can fail: some numbers belong to no variant",
        label = "`=>` and `patch!` are only for what cannot fail",
        note = "write `cast!(T(value))` for a `Result`, `cast!(value as T)` for an `Option`, or `try_patch!`",
        note = "or mark a variant `#[cast(other)]`, which then takes such numbers"
    )]
    [] why::UnknownNumber, Top =>
    { NamesVariant<Src, Dst> }

    #[diagnostic::on_unimplemented(
        message = "field `{Field}`: `{Src}` to `{Dst}` can fail: some numbers belong to no variant",
        label = "`=>` and `patch!` are only for what cannot fail",
        note = "write `cast!(T(value))` for a `Result`, `cast!(value as T)` for an `Option`, or `try_patch!`",
        note = "if the number is a wire schema's, convert by name through the schema's enum: `#[cast(via = SchemaEnum)]` on the enum's field"
    )]
    [] why::UnknownNumber, InField<Field, Owner> =>
    { FieldNamesVariant<Src, Dst, Field, Owner> }

    #[diagnostic::on_unimplemented(
        message = "`{Src}` to `{Dst}` can fail: the flags may have a bit that `{Dst}` cannot hold",
        label = "`=>` and `patch!` are only for what cannot fail",
        note = "give the flag enum `#[repr({Dst})]`; without a `repr`, its bits are a `u32`",
        note = "or write `cast!(T(value))` for a `Result`, `cast!(value as T)` for an `Option`, or `try_patch!`"
    )]
    [Place] why::Bits, Place =>
    { HoldsBits<Src, Dst> }

    #[diagnostic::on_unimplemented(
        message = "`{Src}` to `{Dst}` can fail: two elements or keys could collapse into one",
        label = "`=>` and `patch!` are only for what cannot fail",
        note = "write `cast!(T(value))` for a `Result`, `cast!(value as T)` for an `Option`, or `try_patch!`",
        note = "every rule set but `Exact` and `Lenient` merges them instead"
    )]
    [Place] why::Collapse, Place =>
    { KeepsKeysApart<Src, Dst> }

    #[diagnostic::on_unimplemented(
        message = "a cast to `{Dst}` can fail: it has `validate` or `try_with`",
        label = "`=>` and `patch!` are only for what cannot fail",
        note = "write `cast!(T(value))` for a `Result`, `cast!(value as T)` for an `Option`, or `try_patch!`"
    )]
    [Place] why::Checked, Place =>
    { ChecksNothing<Src, Dst> }
}

in_variants! {
    Lossy as CanFail at InVariant<Variant, Owner>;
    MayBeNone as CanFail at InVariant<Variant, Owner>;
    Repr as CanFail at InVariant<Variant, Owner>;
    UnknownNumber as CanFail at InVariant<Variant, Owner>;
}
