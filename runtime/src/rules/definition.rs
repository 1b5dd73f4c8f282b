//! What a rule set has to say.

#[cfg(feature = "alloc")]
use alloc::string::String;

use crate::logic::{Bool, No, Or, Yes};
use crate::names::key::Symbol;
use crate::number::{Fault, Format, Num, Plan};
use crate::scalar::Atom;

/// One of the rule sets in [`rules`](crate::rules), for code that is generic over them.
///
/// The trait is sealed.
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not a rule set",
    label = "expected a rule set",
    note = "name one of the types in `castable::rules`, such as `Saturating`"
)]
pub trait RuleSet: Rules + Copy + Default + core::fmt::Debug + Send + Sync + 'static {}

#[diagnostic::do_not_recommend]
impl<R: Rules + Copy + Default + core::fmt::Debug + Send + Sync + 'static> RuleSet for R {}

/// The definition of a rule set.
pub trait Rules: Behaviour + InfallibleSources {
    /// Lets constants find the rule set's `const fn`s, which a trait cannot have.
    const DIALECT: Dialect;
    /// The text of `false` and of `true`.
    const WORDS: [&'static str; 2] = ["false", "true"];
    /// The text of null and of undefined, if they have any.
    const NOTHING: Option<[&'static str; 2]> = None;

    /// Whether dynamic data only converts to a type of its own kind.
    const IS_STRICT: bool = false;
    /// Tells this rule set from the others.
    type Mark: Symbol;

    /// How `atom` becomes a number of this format.
    fn number(atom: Atom<'_>, format: Format) -> Plan<'_>;

    /// Whether text that Rust's own parser reads as `parsed` means the same here.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn trusts(_text: &str, _parsed: Num<'_>) -> bool {
        true
    }

    /// Whether `atom` makes an array of one element rather than none, where it makes one at all.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn is_element(atom: Atom<'_>) -> bool {
        !matches!(atom, Atom::Null | Atom::Undefined)
    }

    /// The `bool` of `atom`.
    fn boolean(atom: Atom<'_>) -> Result<bool, Fault>;

    /// The text of a number.
    #[cfg(feature = "alloc")]
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn spell(number: Num<'_>) -> String {
        number.to_text()
    }
}

/// The rule sets, as values.
#[derive(Clone, Copy)]
pub enum Dialect {
    /// A plain rule set, which differs from `Exact` only in this policy.
    Plain(crate::number::Policy),
    /// `Php`.
    #[cfg(feature = "dynamic")]
    Php,
    /// `Jsx`.
    #[cfg(feature = "dynamic")]
    Jsx,
    /// `Content`.
    #[cfg(feature = "dynamic")]
    Content,
    /// `Shock`.
    #[cfg(feature = "dynamic")]
    Shock,
    /// `Jet`.
    #[cfg(feature = "dynamic")]
    Jet,
    /// `Lenient`.
    #[cfg(feature = "dynamic")]
    Lenient,
}

/// The ways in which a rule set can differ beyond scalars.
pub trait Behaviour {
    /// Elements or keys that collapse into one are a failure.
    type KeepsApart: Bool;
    /// Null, arrays and objects convert to scalars.
    type Reduces: Bool;
    /// Anything converts to an array or an object.
    type MakesContainers: Bool;
    /// Elements that do not convert, and unknown flags, are dropped.
    type Filters: Bool;
    /// A failed downcast to an `Option` is `None`.
    type NullDowncasts: Bool;
    /// `None` converts as null does.
    type NoneIsNull: Bool;
    /// A struct is a PHP object, which has text only by `Display` and no number, and a map is an
    /// array.
    type Classes: Bool;
    /// Unions, enums and flag sets convert to the scalars that the language has.
    type Forces: Bool;
    /// Other spellings of names, lists and `None` are taken.
    type IsLenient: Bool;
}

/// For each kind of scalar target, the sources that cannot fail.
pub trait InfallibleSources {
    /// `i32`.
    type I32: Sources;
    /// `u32`.
    type U32: Sources;
    /// `i64`.
    type I64: Sources;
    /// The other primitive integers.
    type Integer: Sources;
    /// `f32` and `Decimal`.
    type Float: Sources;
    /// `f64`.
    type F64: Sources;
    /// `bool`.
    type Bool: Sources;
    /// Text.
    type Text: Sources;
}

/// Declares a rule set's type, its [`Behaviour`] and its [`InfallibleSources`] table.
macro_rules! rule_set {
    (
        $(#[$documentation:meta])* $name:ident
        behaviour { $($property:ident: $has:ident),* }
        infallible { $($target:ident: $sources:ident),* }
    ) => {
        $(#[$documentation])*
        #[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
        pub struct $name;

        impl $crate::rules::definition::Behaviour for $name {
            $(type $property = $crate::logic::$has;)*
        }

        impl $crate::rules::definition::InfallibleSources for $name {
            $(type $target = $crate::rules::definition::$sources;)*
        }
    };
}
pub(crate) use rule_set;

/// A set of sources. Each of those below includes the ones before it.
pub trait Sources {
    /// Whether a source of this origin is in the set, given whether the target holds it `Exactly`
    /// and whether it holds it once `Rounded`.
    type Include<From: Origin, Exactly: Bool, Rounded: Bool>: Bool;
}

/// What kind of value a source is.
pub trait Origin {
    /// A number.
    type IsNumber: Bool;
    /// Something that a language knows, other than an object.
    type IsPlain: Bool;
    /// Something that a language knows.
    type IsKnown: Bool;
}

macro_rules! sources {
    ($($(#[$documentation:meta])* $name:ident = $more:ty;)*) => {$(
        $(#[$documentation])*
        #[cfg_attr(not(feature = "dynamic"), allow(dead_code))]
        pub enum $name {}

        impl Sources for $name {
            type Include<From: Origin, Exactly: Bool, Rounded: Bool> = Or<Exactly, $more>;
        }
    )*};
}

sources! {
    /// Those that cannot fail under `Exact`.
    AsExact = No;
    /// Integers too, if they are never too large for the float.
    Integers = Rounded;
    /// Every number.
    Numbers = From::IsNumber;
    /// Everything but what is or may be an object.
    AllButObjects = From::IsPlain;
    /// Everything.
    All = From::IsKnown;
}

macro_rules! origins {
    ($($(#[$documentation:meta])* $name:ident: $number:ty, $plain:ty, $known:ty;)*) => {$(
        $(#[$documentation])*
        #[cfg_attr(not(feature = "dynamic"), allow(dead_code))]
        pub enum $name {}

        impl Origin for $name {
            type IsNumber = $number;
            type IsPlain = $plain;
            type IsKnown = $known;
        }
    )*};
}

origins! {
    /// A number.
    FromNumber: Yes, Yes, Yes;
    /// A `bool`, text, null or an array.
    FromPlain: No, Yes, Yes;
    /// An object, or a dynamic value.
    FromObject: No, No, Yes;
    /// A `char`, which converts as under `Exact` whatever the rule set.
    FromChar: No, No, No;
}
