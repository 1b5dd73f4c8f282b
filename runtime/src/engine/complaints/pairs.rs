//! The errors of two types that do not convert in any form.

use super::*;

complaints! {
    #[diagnostic::on_unimplemented(
        message = "`{Src}` does not convert to `{Dst}`",
        label = "no rule covers this pair",
        note = "convert the value in plain Rust, or cast in two steps through a type that both convert to",
        note = "a `From` between the two types is used too, and by the fallible forms a `TryFrom`"
    )]
    [] why::NoRule, Top =>
    { Converts<Src, Dst> }

    #[diagnostic::on_unimplemented(
        message = "field `{Field}`: `{Src}` does not convert to `{Dst}`",
        label = "no rule covers this pair",
        note = "for this field of `{Owner}`, write the value in a record literal, `cast!({{ field: value, ..source }} => Target)`, or give the field `#[cast(via = Type)]`",
        note = "a `From` between the two types is used too, and by the fallible forms a `TryFrom`"
    )]
    [] why::NoRule, InField<Field, Owner> =>
    { FieldConverts<Src, Dst, Field, Owner> }

    #[diagnostic::on_unimplemented(
        message = "variant `{Variant}`: `{Src}` does not convert to `{Dst}`",
        label = "no rule covers this pair",
        note = "write an arm for the variant: `cast!(match value {{ Enum::Variant(part) => ..., .. }} => Target)`"
    )]
    [] why::NoRule, InVariant<Variant, Owner> =>
    { VariantConverts<Src, Dst, Variant, Owner> }

    #[diagnostic::on_unimplemented(
        message = "`{Culprit}` does not derive `Castable`, so `{Src}` does not convert to `{Dst}`",
        label = "no rule covers this pair",
        note = "if `{Culprit}` is your own, add `#[derive(Castable)]` to it, and `#[cast(transparent)]` if it only wraps one value",
        note = "if not, convert the value in plain Rust"
    )]
    [] why::Underived<Culprit>, Top =>
    { Derives<Src, Dst, Culprit> }

    #[diagnostic::on_unimplemented(
        message = "field `{Field}`: `{Culprit}` does not derive `Castable`, so `{Src}` does not convert to `{Dst}`",
        label = "no rule covers this pair",
        note = "if `{Culprit}` is your own, add `#[derive(Castable)]` to it, and `#[cast(transparent)]` if it only wraps one value",
        note = "if not, write the value in a record literal, `cast!({{ field: value, ..source }} => Target)`, or give the field `#[cast(via = Type)]`",
        note = "a `From` between the two types is used too, and by the fallible forms a `TryFrom`"
    )]
    [] why::Underived<Culprit>, InField<Field, Owner> =>
    { FieldDerives<Src, Dst, Culprit, Field, Owner> }

    #[diagnostic::on_unimplemented(
        message = "variant `{Variant}`: `{Culprit}` does not derive `Castable`, so `{Src}` does not convert to `{Dst}`",
        label = "no rule covers this pair",
        note = "if `{Culprit}` is your own, add `#[derive(Castable)]` to it, and `#[cast(transparent)]` if it only wraps one value",
        note = "if not, write an arm for the variant: `cast!(match value {{ Enum::Variant(part) => ..., .. }} => Target)`"
    )]
    [] why::Underived<Culprit>, InVariant<Variant, Owner> =>
    { VariantDerives<Src, Dst, Culprit, Variant, Owner> }

    #[diagnostic::on_unimplemented(
        message = "`{Src}` does not convert to `{Dst}`, since neither derives `Castable`",
        label = "no rule covers this pair",
        note = "if both types are your own, add `#[derive(Castable)]` to each",
        note = "a `From` between the two types is used too, and by the fallible forms a `TryFrom`"
    )]
    [] why::NeitherDerives, Top =>
    { BothDerive<Src, Dst> }

    #[diagnostic::on_unimplemented(
        message = "field `{Field}`: `{Src}` does not convert to `{Dst}`, since neither derives `Castable`",
        label = "no rule covers this pair",
        note = "if both types are your own, add `#[derive(Castable)]` to each",
        note = "if not, write the value in a record literal, `cast!({{ field: value, ..source }} => Target)`, or give the field `#[cast(via = Type)]`",
        note = "a `From` between the two types is used too, and by the fallible forms a `TryFrom`"
    )]
    [] why::NeitherDerives, InField<Field, Owner> =>
    { FieldBothDerive<Src, Dst, Field, Owner> }

    #[diagnostic::on_unimplemented(
        message = "the error of `TryFrom<{Src}>` for `{Dst}` lacks `Display`",
        label = "a cast makes its message from that error",
        note = "implement `Display` for the error, or use an error type that has it, such as `&'static str`"
    )]
    [] why::NoDisplay, Top =>
    { ExplainsFailure<Src, Dst> }

    #[diagnostic::on_unimplemented(
        message = "field `{Field}`: the error of `TryFrom<{Src}>` for `{Dst}` lacks `Display`",
        label = "a cast makes its message from that error",
        note = "implement `Display` for the error, or use an error type that has it, such as `&'static str`"
    )]
    [] why::NoDisplay, InField<Field, Owner> =>
    { FieldExplainsFailure<Src, Dst, Field, Owner> }

    #[diagnostic::on_unimplemented(
        message = "`{Src}` does not convert to `{Dst}`: the source is borrowed or shared, and its type has no `Clone`",
        label = "this would have to clone a type that does not derive `Castable`",
        note = "cast the source by value, or derive `Clone` or `Castable` for the type behind `{Src}`"
    )]
    [] why::NoClone, Top =>
    { Clones<Src, Dst> }

    #[diagnostic::on_unimplemented(
        message = "field `{Field}`: `{Src}` does not convert to `{Dst}`: the source is borrowed or shared, and its type has no `Clone`",
        label = "this would have to clone a type that does not derive `Castable`",
        note = "cast the source by value, or derive `Clone` or `Castable` for the type behind `{Src}`",
        note = "if the field is an `Rc` or an `Arc`, `#[cast(opaque)]` on it clones the pointer"
    )]
    [] why::NoClone, InField<Field, Owner> =>
    { FieldClones<Src, Dst, Field, Owner> }

    #[diagnostic::on_unimplemented(
        message = "`{Src}` does not convert to `{Dst}`, since a type that lacks `Castable` has no form as dynamic data",
        label = "no rule covers this pair",
        note = "if the type is your own, add `#[derive(Castable)]` to it",
        note = "without the derive, a type is text if it has `Display` and `FromStr`; a `Value` also holds one that is `Send + Sync + 'static`"
    )]
    [] why::NotDynamic, Top =>
    { Travels<Src, Dst> }

    #[diagnostic::on_unimplemented(
        message = "field `{Field}`: `{Src}` does not convert to `{Dst}`, since a type that lacks `Castable` has no form as dynamic data",
        label = "no rule covers this pair",
        note = "if the type is your own, add `#[derive(Castable)]` to it",
        note = "without the derive, a type is text if it has `Display` and `FromStr`; a `Value` also holds one that is `Send + Sync + 'static`",
        note = "or leave the field out with `#[cast(skip)]`"
    )]
    [] why::NotDynamic, InField<Field, Owner> =>
    { FieldTravels<Src, Dst, Field, Owner> }

    #[diagnostic::on_unimplemented(
        message = "`{Dst}` cannot borrow from `{Src}`",
        label = "a reference can only point to a value of its own type in a borrowed source",
        note = "borrow the source, as in `cast!(&value => T)`, or give the target an owned type"
    )]
    [] why::NotBorrowed, Top =>
    { Borrows<Src, Dst> }

    #[diagnostic::on_unimplemented(
        message = "field `{Field}`: `{Dst}` cannot borrow from `{Src}`",
        label = "a reference can only point to a value of its own type in a borrowed source",
        note = "borrow the source, as in `cast!(&value => T)`, or give this field of `{Owner}` an owned type"
    )]
    [] why::NotBorrowed, InField<Field, Owner> =>
    { FieldBorrows<Src, Dst, Field, Owner> }

    #[diagnostic::on_unimplemented(
        message = "`{Src}` does not convert to `{Dst}`: the impl that `by_hand` names takes a value, and the type has no `Clone`",
        label = "the source is borrowed or shared",
        note = "cast the source by value, derive `Clone`, or implement the trait for a reference and name the reference in `by_hand`"
    )]
    [] why::NoCloneByHand, Top =>
    { ClonesForHand<Src, Dst> }

    #[diagnostic::on_unimplemented(
        message = "field `{Field}`: `{Src}` does not convert to `{Dst}`: the impl that `by_hand` names takes a value, and the type has no `Clone`",
        label = "the source is borrowed or shared",
        note = "cast the source by value, derive `Clone`, or implement the trait for a reference and name the reference in `by_hand`"
    )]
    [] why::NoCloneByHand, InField<Field, Owner> =>
    { FieldClonesForHand<Src, Dst, Field, Owner> }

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
        message = "the types of this cast nest more than 256 deep, or without end",
        label = "a type here holds another, which holds another, and so on",
        note = "write `#[cast(opaque)]` on a field half way down, and a `From` for its type with a `cast!` inside"
    )]
    [Place] why::TooDeep, Place =>
    { Ends<Src, Dst> }

    #[diagnostic::on_unimplemented(
        message = "no rule converts `{Src}` to `{Dst}`",
        label = "a `From` between the two is not used here, since this may be that very impl",
        note = "write the impl yourself and remove the option, or give a `match` an arm for every variant"
    )]
    [Place] why::OwnPair, Place => { HasRuleOfItsOwn<Src, Dst> }
}

in_variants! {
    NeitherDerives as NeitherDerives at Top;
    NoDisplay as NoDisplay at Top;
    NoClone as NoClone at Top;
    NotDynamic as NotDynamic at Top;
    NotBorrowed as NotBorrowed at Top;
    NoCloneByHand as NoCloneByHand at Top;
}

/// A [`Step`] that may call `TryFrom`.
pub trait Tries {
    /// The step that has no need of the error's `Display`.
    type Bare;
}

// If there is no `TryFrom`, both bounds fail at one trait, and the compiler reports that once.
impl<Op: Tries, Why, Place, Src, Dst> Demand<why::Tried<Why>, Here<Place>, Src, Dst> for Op
where
    Op::Bare: Demand<Why, Here<Place>, Src, Dst>,
    Op: Demand<why::NoDisplay, Here<Place>, Src, Dst>,
{
}
