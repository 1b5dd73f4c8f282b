//! What a rule set has to say.

#[cfg(feature = "alloc")]
use alloc::string::String;

use super::table::Listed;
use crate::number::Num;
use crate::scalar::Atom;
use crate::typelevel::logic::{Bool, No, Or, Yes};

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
pub trait Rules: Listed + Behaviour + InfallibleSources {
    /// The text of `false` and of `true`.
    const WORDS: [&'static str; 2] = ["false", "true"];
    /// The text of null and of undefined, if they have any.
    const NOTHING: Option<[&'static str; 2]> = None;

    /// Whether dynamic data only converts to a type of its own kind.
    const IS_STRICT: bool = false;
    /// The key under which a scalar becomes an object, where one does.
    const WRAPPER: &'static str = "0";
    /// Whether the values of an object come in the byte order of their keys.
    const SORTS: bool = false;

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

    /// The text of a number.
    #[cfg(feature = "alloc")]
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn spell(number: Num<'_>) -> String {
        number.to_text()
    }
}

/// Declares a trait whose items a rule set chooses, and a module with the usual choice for each.
macro_rules! choices {
    ($(
        $(#[$documentation:meta])*
        $name:ident: $bound:ident = $usual:ident, in $module:ident, by $fill:ident {
            $($(#[$meaning:meta])* $item:ident,)*
        }
    )*) => {$(
        $(#[$documentation])*
        pub trait $name {
            $($(#[$meaning])* type $item: $bound;)*
        }

        pub(super) mod $module {
            $(pub type $item = super::$usual;)*
        }

        /// Implements the trait from the type aliases in scope.
        macro_rules! $fill {
            ($rules:ty) => {
                impl $crate::rules::definition::$name for $rules {
                    $(type $item = $item;)*
                }
            };
        }
        pub(super) use $fill;
    )*};
}

choices! {
    /// The ways in which a rule set can differ beyond scalars.
    Behaviour: Bool = No, in no_behaviour, by behaviour {
        /// Elements or keys that collapse into one are a failure.
        KeepsApart,
        /// Null, arrays and objects convert to scalars.
        Reduces,
        /// Anything converts to an array or an object.
        MakesContainers,
        /// Elements that do not convert, and unknown flags, are dropped.
        Filters,
        /// A failed downcast to an `Option` is `None`.
        NullDowncasts,
        /// `None` converts as null does.
        NoneIsNull,
        /// A struct is a PHP object, which has text only by `Display` and no number, and a map is an array.
        Classes,
        /// Unions, enums and flag sets convert to the scalars that the language has.
        Forces,
        /// A `Value` remembers the type that it was made from.
        KeepsTypes,
/// Other spellings of names, lists and `None` are taken.
        IsLenient,
    }
    /// For each kind of scalar target, the sources that cannot fail.
    InfallibleSources: Sources = AsExact, in as_exact, by infallible_sources {
        /// `i32`.
        I32,
        /// `u32`.
        U32,
        /// `i64`.
        I64,
        /// The other primitive integers.
        Integer,
        /// `f32` and `Decimal`.
        Float,
        /// `f64`.
        F64,
        /// `bool`.
        Boolean,
        /// Text.
        Text,
    }
}

/// Declares the type of a rule set, with the [`Behaviour`] that it has, and the [`InfallibleSources`] that differ from
/// those of `Exact`.
macro_rules! rule_set {
    (
        $(#[$documentation:meta])*
        $name:ident
        behaviour { $($property:ident),* }
        infallible { $($($target:ident)|+: $sources:ident),* }
    ) => {
        $(#[$documentation])*
        #[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
        pub struct $name;

        const _: () = {
            use $crate::rules::definition::{self, as_exact::*, no_behaviour::*};
            // The imports refuse a name that is misspelt.
            $(#[allow(unused_imports)] use definition::no_behaviour::$property as _;)*
            $($(#[allow(unused_imports)] use definition::as_exact::$target as _;)+)*
            $(type $property = $crate::typelevel::logic::Yes;)*
            $($(type $target = definition::$sources;)+)*
            definition::behaviour!($name);
            definition::infallible_sources!($name);
        };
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
