//! The text of each compile error. For each reason and place there is a trait whose only job is to carry it.
//!
//! The compiler follows a failed bound with a note for every implementation on the way to it, which
//! here would be pages of internals. It starts that trail afresh at the bound of a generic
//! associated type, so each [`Demand`] is first made through one.

use super::blame::{Demand, Step, why};
use super::site::{Here, InField, InVariant, Top};

macro_rules! complaints {
    ($(
        #[$message:meta]
        [$($extra:ident),*] $why:ty, $place:ty => { $($bound:tt)* }
    )*) => {$(
        complaints!(@one #[$message] [$($extra),*] $why, $place, { $($bound)* } $($bound)*);
    )*};
    (@one #[$message:meta] [$($extra:ident),*] $why:ty, $place:ty, { $($bound:tt)* } $name:ident<$($parameter:ident),*>) => {
        #[doc = "Carries a message."]
        #[$message]
        pub trait $name<$($parameter),*>: Step<Src, Dst> {}

        #[diagnostic::do_not_recommend]
        impl<Op: Step<Src, Dst>, $($parameter),*> $name<$($parameter),*> for Op {}

        const _: () = {
            pub trait Demands {
                type $name<Op: $($bound)*, $($parameter),*>;
            }

            impl Demands for () {
                type $name<Op: $($bound)*, $($parameter),*> = ();
            }

            impl<Op, $($parameter,)* $($extra),*> Demand<$why, Here<$place>, Src, Dst> for Op
            where
                <() as Demands>::$name<Op, $($parameter),*>: Copy,
                Op: $($bound)*,
            {
            }
        };
    };
}

complaints! {
    #[diagnostic::on_unimplemented(
        message = "`{Src}` to `{Dst}` can fail",
        label = "`=>` and `patch!` are only for what cannot fail",
        note = "write `cast!({Dst}(value))` for a `Result`, `cast!(value as {Dst})` for an `Option`, or `try_patch!`",
        note = "between numbers, a rule set can say what happens instead: `cast!(value => T, Saturating)`"
    )]
    [] why::CanFail, Top =>
    { NeverFails<Src, Dst> }

    #[diagnostic::on_unimplemented(
        message = "field `{Field}` of `{Owner}`: `{Src}` to `{Dst}` can fail",
        label = "`=>` and `patch!` are only for what cannot fail",
        note = "write `cast!(T(value))` for a `Result`, `cast!(value as T)` for an `Option`, or `try_patch!`",
        note = "between numbers, `#[cast(rules = Saturating)]` on the field says what happens instead"
    )]
    [] why::CanFail, InField<Field, Owner> =>
    { FieldNeverFails<Src, Dst, Field, Owner> }

    #[diagnostic::on_unimplemented(
        message = "variant `{Variant}` of `{Owner}`: `{Src}` to `{Dst}` can fail",
        label = "`=>` and `patch!` are only for what cannot fail",
        note = "write `cast!(T(value))` for a `Result`, `cast!(value as T)` for an `Option`, or `try_patch!`"
    )]
    [] why::CanFail, InVariant<Variant, Owner> =>
    { VariantNeverFails<Src, Dst, Variant, Owner> }

    #[diagnostic::on_unimplemented(
        message = "`{Src}` does not convert to `{Dst}`",
        label = "no rule covers this pair",
        note = "convert it in plain Rust, or cast in two steps through a type that both convert to",
        note = "if one of the two types is your own, a `From` between them is used, and by the fallible forms a `TryFrom`"
    )]
    [] why::NoRule, Top =>
    { Converts<Src, Dst> }

    #[diagnostic::on_unimplemented(
        message = "field `{Field}` of `{Owner}`: `{Src}` does not convert to `{Dst}`",
        label = "no rule covers this pair",
        note = "write its value in a record literal, `cast!({{ field: value, ..source }} => Target)`, or give it `#[cast(via = Type)]`",
        note = "if one of the two types is your own, a `From` between them is used, and by the fallible forms a `TryFrom`"
    )]
    [] why::NoRule, InField<Field, Owner> =>
    { FieldConverts<Src, Dst, Field, Owner> }

    #[diagnostic::on_unimplemented(
        message = "variant `{Variant}` of `{Owner}`: `{Src}` does not convert to `{Dst}`",
        label = "no rule covers this pair",
        note = "write an arm for it: `cast!(match value {{ Enum::Variant(part) => ..., .. }} => Target)`"
    )]
    [] why::NoRule, InVariant<Variant, Owner> =>
    { VariantConverts<Src, Dst, Variant, Owner> }

    #[diagnostic::on_unimplemented(
        message = "`{Culprit}` does not derive `Castable`, so `{Src}` does not convert to `{Dst}`",
        label = "no rule covers this pair",
        note = "if `{Culprit}` is your own, add `#[derive(Castable)]` to it; if not, convert it in plain Rust"
    )]
    [] why::Underived<Culprit>, Top =>
    { Derives<Src, Dst, Culprit> }

    #[diagnostic::on_unimplemented(
        message = "field `{Field}` of `{Owner}`: `{Culprit}` does not derive `Castable`, so `{Src}` does not convert to `{Dst}`",
        label = "no rule covers this pair",
        note = "if `{Culprit}` is your own, add `#[derive(Castable)]` to it",
        note = "if not, write the value in a record literal, `cast!({{ field: value, ..source }} => Target)`, or give the field `#[cast(via = Type)]`"
    )]
    [] why::Underived<Culprit>, InField<Field, Owner> =>
    { FieldDerives<Src, Dst, Culprit, Field, Owner> }

    #[diagnostic::on_unimplemented(
        message = "variant `{Variant}` of `{Owner}`: `{Culprit}` does not derive `Castable`, so `{Src}` does not convert to `{Dst}`",
        label = "no rule covers this pair",
        note = "if `{Culprit}` is your own, add `#[derive(Castable)]` to it; if not, convert it in plain Rust"
    )]
    [] why::Underived<Culprit>, InVariant<Variant, Owner> =>
    { VariantDerives<Src, Dst, Culprit, Variant, Owner> }

    #[diagnostic::on_unimplemented(
        message = "`{Src}` does not convert to `{Dst}`: its type has no `Clone`, and the source is borrowed or shared",
        label = "this would have to clone a type that does not derive `Castable`",
        note = "cast the source by value, or derive `Clone` or `Castable` for the type",
        note = "`#[cast(opaque)]` on a field moves or clones an `Rc` or `Arc` whole"
    )]
    [Place] why::NoClone, Place =>
    { Clones<Src, Dst> }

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

    #[diagnostic::on_unimplemented(
        message = "`{Src}` to `{Dst}` can fail: its numbers have the type of its `repr`, which `{Dst}` may not hold",
        label = "`=>` and `patch!` are only for what cannot fail",
        note = "give the enum a `#[repr(..)]` that `{Dst}` holds; without one it is `isize`, or `u32` for flags",
        note = "or write `cast!(T(value))` for a `Result`, `cast!(value as T)` for an `Option`, or `try_patch!`"
    )]
    [Place] why::Repr, Place =>
    { HoldsRepr<Src, Dst> }

    #[diagnostic::on_unimplemented(
        message = "`{Source}` has no field `{Field}`, which `{Owner}` needs",
        label = "missing field `{Field}`",
        note = "if it has another name there, write `#[cast(matches = that_name)]` on the field of `{Owner}`",
        note = "if it may be absent, write `#[cast(default)]` or `#[cast(default = value)]`"
    )]
    [Place] why::NoField<Source, Field, Owner>, Place =>
    { HasField<Src, Dst, Source, Field, Owner> }

    #[diagnostic::on_unimplemented(
        message = "the record literal has no field `{Field}`, which `{Owner}` needs",
        label = "missing field `{Field}`",
        note = "write it in the literal, or add a `..base` that has it",
        note = "if it may be absent, write `#[cast(default)]` or `#[cast(default = value)]` on the field of `{Owner}`"
    )]
    [Place] why::NotWritten<Field, Owner>, Place =>
    { IsWritten<Src, Dst, Field, Owner> }

    #[diagnostic::on_unimplemented(
        message = "field `{Field}`: the source lacks it, and `{Dst}` has no `Default`",
        label = "`lacks` gives a field its default",
        note = "write `#[cast(default = value)]` on the field of `{Owner}`, or implement `Default` for `{Dst}`"
    )]
    [] why::NoDefault, InField<Field, Owner> => { HasDefault<Src, Dst, Field, Owner> }

    #[diagnostic::on_unimplemented(
        message = "`{Source}` has fewer positional fields than `{Owner}` needs",
        label = "tuples and tuple variants match by position",
        note = "add the fields to the source, or write `#[cast(default)]` on those that may be absent"
    )]
    [Place] why::TooShort<Source, Owner>, Place =>
    { HasPosition<Src, Dst, Source, Owner> }

    #[diagnostic::on_unimplemented(
        message = "`{Dst}` does not use the field `{Field}`, which `{Src}` has",
        label = "`{Dst}` has `deny_unused`",
        note = "add the field to `{Dst}`, or name it in `#[cast(ignore(...))]` there"
    )]
    [Place] why::Unused<Field>, Place =>
    { UsesField<Src, Dst, Field> }

    #[diagnostic::on_unimplemented(
        message = "`{Dst}` has no variant `{Variant}`, which `{Src}` has",
        label = "`=>` and `patch!` are only for what cannot fail",
        note = "add the variant to `{Dst}`, give one of its variants `#[cast(matches = name)]`, or mark one `#[cast(other)]`",
        note = "or write `cast!(T(value))` for a `Result`, `cast!(value as T)` for an `Option`, or `try_patch!`"
    )]
    [Place] why::NoVariant<Variant>, Place =>
    { HasVariant<Src, Dst, Variant> }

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
        message = "`{Dst}` cannot borrow from `{Src}`",
        label = "a reference can only point to a value of its own type in a borrowed source",
        note = "borrow the source, as in `cast!(&value => T)`, or give the target an owned type"
    )]
    [Place] why::NotBorrowed, Place =>
    { Borrows<Src, Dst> }

    #[diagnostic::on_unimplemented(
        message = "`{Dst}` cannot borrow what the `other` variant of `{Src}` keeps",
        label = "only text can be lent, and only by a borrowed source",
        note = "cast to `String` or `Cow<str>`; if the variant keeps text, `cast!(&value => &str)` works too"
    )]
    [Place] why::NotLent, Place =>
    { LendsText<Src, Dst> }

    #[diagnostic::on_unimplemented(
        message = "`{Src}` does not convert to `{Dst}`: the union has no such member",
        label = "a union is matched by the exact types of its members",
        note = "add a variant that holds the type, or cast through one of the members"
    )]
    [Place] why::NoMember, Place =>
    { HasMember<Src, Dst> }

    #[diagnostic::on_unimplemented(
        message = "`{Src}` does not convert to `{Dst}`",
        label = "the type does not implement the interface, or is behind another kind of pointer",
        note = "implement the trait; `Box`, `Rc`, `Arc` and `&` each convert to their own kind, and an owned value or `Box` to the first three"
    )]
    [Place] why::NotAbove, Place =>
    { Implements<Src, Dst> }

    #[diagnostic::on_unimplemented(
        message = "`{Src}` cannot be cast down to `{Dst}`: the interface lists no implementors",
        label = "the cast would not know which types to look for",
        note = "write `#[castable::interface(implementors(TypeA, TypeB))]` on the target's trait"
    )]
    [Place] why::NotBelow, Place =>
    { ListsImplementors<Src, Dst> }

    #[diagnostic::on_unimplemented(
        message = "`{Src}` cannot be cast down to `{Dst}`",
        label = "a downcast keeps the kind of pointer",
        note = "cast to the same pointer, to a reference from a borrowed source, or to the type itself from a `Box`",
        note = "behind `Arc`, `dyn Any` has to be `dyn Any + Send + Sync`"
    )]
    [Place] why::NoDowncast, Place =>
    { Downcasts<Src, Dst> }

    #[diagnostic::on_unimplemented(
        message = "`{Src}` does not convert to `{Dst}`: a type without `Castable` travels as text or as an instance",
        label = "it can do neither here",
        note = "text needs `Display` and `FromStr`; an instance needs `Value`, `Send + Sync + 'static`, and `Clone` if it is borrowed",
        note = "derive `Castable` for the type, or write `#[cast(skip)]` on the field"
    )]
    [Place] why::NotDynamic, Place =>
    { Travels<Src, Dst> }

    #[diagnostic::on_unimplemented(
        message = "the types of this cast nest more than 256 deep, or without end",
        label = "a type here holds another, which holds another, and so on",
        note = "write `#[cast(opaque)]` on a field half way down, and a `From` for its type with a `cast!` inside"
    )]
    [Place] why::TooDeep, Place =>
    { Ends<Src, Dst> }

    #[diagnostic::on_unimplemented(
        message = "two bases have the field `{Field}`, which `{Owner}` needs",
        label = "a cast could not tell which is meant",
        note = "say which in the literal: `name: base.name`"
    )]
    [] why::InTwoBases, InField<Field, Owner> =>
    { IsInOneBase<Src, Dst, Field, Owner> }

    #[diagnostic::on_unimplemented(
        message = "variant `{Variant}` of `{Owner}`: it has one unnamed field in one enum and not in the other",
        label = "that field is no derived struct, whose own fields could stand for the others",
        note = "write an arm for it: `cast!(match value {{ Enum::Variant {{ .. }} => ..., .. }} => Target)`"
    )]
    [] why::NoPayload, InVariant<Variant, Owner> =>
    { HoldsStruct<Src, Dst, Variant, Owner> }

    #[diagnostic::on_unimplemented(
        message = "`{Src}` does not convert to `{Dst}`: the function of `by_hand` takes a value, and this has no `Clone`",
        label = "the source is borrowed or shared",
        note = "cast the source by value, derive `Clone`, or implement the trait for a reference and name that in `by_hand`"
    )]
    [Place] why::NoCloneByHand, Place =>
    { ClonesForHand<Src, Dst> }

    #[diagnostic::on_unimplemented(
        message = "`{Dst}` has no field `{Field}` to patch, which `{Src}` has",
        label = "a patch may have only fields of its target",
        note = "if it has another name there, write `#[cast(matches = that_name)]` on the field of `{Src}`",
        note = "a field with `skip` is never patched, and one with `with` is patched through its inputs"
    )]
    [Place] why::NoTargetField<Field>, Place => { TakesField<Src, Dst, Field> }

    #[diagnostic::on_unimplemented(
        message = "field `{Field}` of `{Owner}` is `no_patch`, and the patch has it",
        label = "this would change `{Field}`",
        note = "leave it out of the patch, or write `#[cast(skip)]` on it there"
    )]
    [] why::NoPatch, InField<Field, Owner> => { MayBePatched<Src, Dst, Field, Owner> }

    #[diagnostic::on_unimplemented(
        message = "this patch replaces a whole `{Dst}`, which may hold a field with `no_patch` or `skip`",
        label = "`patch!` could not report that the field would change",
        note = "write `try_patch!`, which fails only if the old value has such a field, or assign the value in plain Rust"
    )]
    [Place] why::Replaces, Place => { HasNoGuard<Src, Dst> }

    #[diagnostic::on_unimplemented(
        message = "no rule converts `{Src}` to `{Dst}`",
        label = "a `From` between the two is not used here, since this may be that very impl",
        note = "write the impl yourself and remove the option, or give a `match` an arm for every variant"
    )]
    [Place] why::OwnPair, Place => { HasRuleOfItsOwn<Src, Dst> }

    #[diagnostic::on_unimplemented(
        message = "this patch can fail: it may have to build `{Owner}` without its field `{Field}`",
        label = "where an `Option` is `None`, a patch builds its value",
        note = "write `try_patch!`, or give the field `#[cast(default)]`"
    )]
    [] why::NotInPatch, InField<Field, Owner> => { IsAlwaysGiven<Src, Dst, Field, Owner> }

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
