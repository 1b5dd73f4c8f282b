//! The table of the options.

use crate::convert::derived::joining::{Given, Tried};
use crate::engine::context::WithRules;
use crate::engine::prelude::*;
use crate::rules::RuleSet;
use crate::typelevel::logic::or_usual;

/// The shape of a field that has the shape `Inner` without the [`FieldOption`] `Opt`.
pub struct WithOption<Opt, Inner>(PhantomOf<(Opt, Inner)>);

shape!(
    [Opt: FieldOption, Inner: Shape] WithOption<Opt, Inner> as <Opt::Holder as Holder>::Of<Inner::Type>,
    reads from::Never, builds to::Slot
);

/// What an option says about its field.
pub trait FieldOption {
    /// What the slot holds around the value of the field.
    type Holder: Holder;
    /// The rule set for the field, where `Usual` is the rule set for the record.
    type Rules<Usual>;
    /// Whether the slot stays empty if the source lacks the field.
    type MayLack: Bool;
    /// Whether the slot stays empty if the source has `None` or null for the field.
    type Resets: Bool;
    /// For a field that resets, the struct and the tag for which it is [`Resettable`].
    type Maker;
    /// Whether the slot stays empty if a record literal has no use for it.
    type MayBeUnneeded: Bool;
    /// Whether the keys of the field stand among those of the record.
    type IsFlat: Bool;
    /// Whether no patch may change the field.
    type IsLocked: Bool;
}

/// The context of a field with the option `Opt`.
pub(super) type Within<Ctx, Opt> =
    WithRules<Ctx, <Opt as FieldOption>::Rules<<Ctx as Context>::Rules>>;

/// Declares each option, and the alias by which the derive names its shape. A row lists the facts that are not the
/// usual ones.
macro_rules! options {
    ($(
        $(#[$documentation:meta])*
        $shape:ident = $option:ident $(<$($parameter:ident $(: $bound:ident)?),*>)? {
            $(holder: $holder:ty,)?
            $(rules: $rules:ty,)?
            $(may_lack: $may_lack:ty,)?
            $(resets: $resets:ty, maker: $maker:ty,)?
            $(may_be_unneeded: $may_be_unneeded:ty,)?
            $(is_flat: $is_flat:ty,)?
            $(is_locked: $is_locked:ty,)?
        }
    )*) => {$(
        $(#[$documentation])*
        pub type $shape<$($($parameter,)*)? Inner> = WithOption<$option<$($($parameter),*)?>, Inner>;

        #[doc = concat!("The option of [`", stringify!($shape), "`].")]
        pub struct $option<$($($parameter),*)?>(PhantomOf<($($($parameter,)*)?)>);

        impl<$($($parameter $(: $bound)?),*)?> FieldOption for $option<$($($parameter),*)?> {
            type Holder = or_usual!(AsIs $(, $holder)?);
            type Rules<Usual> = or_usual!(Usual $(, $rules)?);
            type MayLack = or_usual!(No $(, $may_lack)?);
            type Resets = or_usual!(No $(, $resets)?);
            type Maker = or_usual!(() $(, $maker)?);
            type MayBeUnneeded = or_usual!(No $(, $may_be_unneeded)?);
            type IsFlat = or_usual!(No $(, $is_flat)?);
            type IsLocked = or_usual!(No $(, $is_locked)?);
        }
    )*};
}

options! {
    /// A field with `default`.
    Defaulted = HasDefault { holder: AsGiven, may_lack: Yes, }
    /// A field with `or_default`. The source `MayLack` the field if the field has `default` too.
    OrDefault = HasOrDefault<MayLack: Bool, Maker> {
        holder: AsGiven, may_lack: MayLack, resets: Yes, maker: Maker,
    }
    /// A field with `rules = R`.
    Ruled = HasRules<R: RuleSet> { rules: R, }
    /// A field with `flatten`.
    Flat = HasFlatten { is_flat: Yes, }
    /// A field with `no_patch`.
    Locked = HasNoPatch { is_locked: Yes, }
    /// A slot of a record with `try_with`. Its failure does not stop the record from being joined, so that the
    /// closures can add their own failures.
    BesideTryWith = IsBesideTryWith { holder: AsTried, }
    /// An input of a record with `with` closures, which a record literal or a patch may leave out.
    Omissible = IsOmissible { holder: AsGiven, may_be_unneeded: Yes, }
}

/// A struct with a field that resets, which null in a merge patch gives its default.
pub trait Resettable<Tag, Field> {
    /// The default of the field, or that of the struct. A field cannot be moved out of a struct with `Drop`.
    type Holder;

    /// Makes the holder.
    fn __default() -> Self::Holder;

    /// The field in the holder.
    fn __field(holder: &mut Self::Holder) -> &mut Field;
}

/// What a slot holds around the value of its field.
pub trait Holder {
    /// The type of a slot for a `Value`.
    type Of<Value>;
    /// Whether the slot can be empty.
    type MayBeEmpty: Bool;
}

/// A [`Holder`] whose slot has the type `Held`.
pub trait Holds<Held> {
    /// The value of the field.
    type Value;
    /// Whether the slot takes the failures of the value, which then are no failures of the slot.
    const TAKES_FAILURES: bool = false;

    /// Fills the slot.
    fn hold<Errors: Report>(value: Outcome<Self::Value, Errors>) -> Outcome<Held, Errors>;

    /// The empty slot.
    fn empty() -> Held {
        proved()
    }
}

/// The slot is the value.
pub enum AsIs {}
/// The slot is a [`Given`].
pub enum AsGiven {}
/// The slot is a [`Tried`].
pub enum AsTried {}

impl Holder for AsIs {
    type Of<Value> = Value;
    type MayBeEmpty = No;
}

impl<Value> Holds<Value> for AsIs {
    type Value = Value;

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn hold<Errors: Report>(value: Outcome<Value, Errors>) -> Outcome<Value, Errors> {
        value
    }
}

impl Holder for AsGiven {
    type Of<Value> = Given<Value>;
    type MayBeEmpty = Yes;
}

impl<Value> Holds<Given<Value>> for AsGiven {
    type Value = Value;

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn hold<Errors: Report>(value: Outcome<Value, Errors>) -> Outcome<Given<Value>, Errors> {
        Outcome::Done(Given::Done(attempt!(value)))
    }

    #[inline]
    fn empty() -> Given<Value> {
        Given::Failed(())
    }
}

impl Holder for AsTried {
    type Of<Value> = Tried<Value>;
    type MayBeEmpty = No;
}

impl<Value> Holds<Tried<Value>> for AsTried {
    type Value = Value;
    const TAKES_FAILURES: bool = true;

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn hold<Errors: Report>(value: Outcome<Value, Errors>) -> Outcome<Tried<Value>, Errors> {
        match value {
            Outcome::Done(value) => Outcome::Done(Tried::Done(value)),
            Outcome::Failed(error) if Errors::EXPLAINS => {
                Outcome::Done(Tried::Failed(error.into_pending()))
            }
            Outcome::Failed(error) => Outcome::Failed(error),
        }
    }
}
