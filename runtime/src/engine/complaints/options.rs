//! The errors of a cast or a patch that an option forbids.

use super::*;

complaints! {
    #[diagnostic::on_unimplemented(
        message = "`{Dst}` is `source_only`, so no cast builds it",
        label = "this would build `{Dst}`",
        note = "build it by hand, or remove `#[cast(source_only)]` from `{Dst}`"
    )]
    [Place] why::SourceOnly, Place =>
    { MayBeBuilt<Src, Dst> }

    #[diagnostic::on_unimplemented(
        message = "`{Src}` is `target_only`, so no cast reads it",
        label = "this would read `{Src}`",
        note = "read it by hand, or remove `#[cast(target_only)]` from `{Src}`"
    )]
    [Place] why::TargetOnly, Place =>
    { MayBeRead<Src, Dst> }

    #[diagnostic::on_unimplemented(
        message = "`{Src}` is `by_ref`, so a cast only reads it through a reference",
        label = "this would take `{Src}` apart",
        note = "borrow the source: `cast!(&value => T)`"
    )]
    [Place] why::ByRef, Place =>
    { MayBeMoved<Src, Dst> }

    #[diagnostic::on_unimplemented(
        message = "`{Dst}` cannot be flattened",
        label = "`flatten` needs a struct that derives `Castable`",
        note = "derive `Castable` for it, or remove `flatten` from the field"
    )]
    [Place] why::NotFlattenable, Place =>
    { Flattens<Src, Dst> }

    #[diagnostic::on_unimplemented(
        message = "`{Dst}` has no field for `{Field}` to patch",
        label = "a patch may have only fields of its target",
        note = "if the target has another name for it, write `#[cast(matches = that_name)]` on this field of the patch",
        note = "a field with `skip` is never patched, and one with `with` is patched through its inputs"
    )]
    [Place] why::NoTargetField<Field>, Place =>
    { TakesField<Src, Dst, Field> }

    #[diagnostic::on_unimplemented(
        message = "field `{Field}` is `no_patch`, and the patch has it",
        label = "this would change a guarded field of `{Owner}`",
        note = "leave the field out of the patch, or write `#[cast(skip)]` on it there"
    )]
    [] why::NoPatch, InField<Field, Owner> =>
    { MayBePatched<Src, Dst, Field, Owner> }

    #[diagnostic::on_unimplemented(
        message = "this patch replaces a whole `{Dst}`, which may hold a field with `no_patch` or `skip`",
        label = "`patch!` could not report that the field would change",
        note = "write `try_patch!`, which fails only if the old value has such a field, or assign the value in plain Rust"
    )]
    [Place] why::Replaces, Place => { HasNoGuard<Src, Dst> }

    #[diagnostic::on_unimplemented(
        message = "this patch can fail: it may have to build a struct with no value for `{Field}`",
        label = "where an `Option` of `{Owner}` is `None`, a patch builds its value",
        note = "write `try_patch!`, or give the field `#[cast(default)]`"
    )]
    [] why::NotInPatch, InField<Field, Owner> =>
    { IsAlwaysGiven<Src, Dst, Field, Owner> }

    #[diagnostic::on_unimplemented(
        message = "this patch can fail: `{Dst}` has a field that is computed from it",
        label = "the field has `try_with`, or the patch may have only some of its inputs",
        note = "write `try_patch!`"
    )]
    [Place] why::Recomputed, Place => { Recomputes<Src, Dst> }

    #[diagnostic::on_unimplemented(
        message = "`{Dst}` is packed, so its fields cannot be patched in place",
        label = "this would borrow a field of `{Dst}`",
        note = "assign a record literal instead: `value = cast!({{ field: new, ..value }} => Type)`"
    )]
    [Place] why::Packed, Place => { HasPlaces<Src, Dst> }
}
