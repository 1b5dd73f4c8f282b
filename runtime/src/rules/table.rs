//! The table of all rule sets. A type that is not in it cannot implement [`Rules`](super::definition::Rules).

#[cfg(feature = "dynamic")]
use super::{
    Content, Jet, Jsx, Lenient, Php, Shock, content, ecmascript, jet, jsx, lenient, php, shock,
};
use super::{Exact, Rounding, Saturating, Strict, Wrapping, plain, strict};
use crate::number::{Fault, Format, NumberPlan, Policy};
use crate::scalar::Atom;
use crate::typelevel::symbol::{Marked, marks};

/// A rule set in the table.
pub trait Listed: Marked {
    /// The rule set as a value, for constants: a `const fn` cannot call the methods of a trait.
    const DIALECT: Dialect;

    /// How `atom` becomes a number of this format.
    fn number(atom: Atom<'_>, format: Format) -> NumberPlan<'_>;

    /// The `bool` of `atom`.
    fn boolean(atom: Atom<'_>) -> Result<bool, Fault>;
}

macro_rules! rule_sets {
    (|$atom:ident, $format:ident| $($(#[$gate:meta])? $name:ident: number $number:expr, boolean $boolean:expr;)*) => {
        /// The rule sets, as values.
        #[derive(Clone, Copy)]
        pub enum Dialect {
            $($(#[$gate])? #[doc = stringify!($name)] $name,)*
        }

        #[allow(unused_variables)]
        impl Dialect {
            pub(crate) const fn number(self, $atom: Atom<'_>, $format: Format) -> NumberPlan<'_> {
                match self { $($(#[$gate])? Self::$name => $number,)* }
            }

            pub(crate) const fn boolean(self, $atom: Atom<'_>) -> Result<bool, Fault> {
                match self { $($(#[$gate])? Self::$name => $boolean,)* }
            }
        }

        $($(#[$gate])? #[allow(unused_variables)] impl Listed for $name {
            const DIALECT: Dialect = Dialect::$name;

            #[cfg_attr(not(debug_assertions), inline(always))]
            fn number($atom: Atom<'_>, $format: Format) -> NumberPlan<'_> {
                $number
            }

            #[cfg_attr(not(debug_assertions), inline(always))]
            fn boolean($atom: Atom<'_>) -> Result<bool, Fault> {
                $boolean
            }
        })*

        marks!($($(#[$gate])? $name,)*);
    };
}

rule_sets! {
    |atom, format|
    Exact: number plain::number(atom, Policy::EXACT), boolean plain::boolean(atom);
    Rounding: number plain::number(atom, Policy::ROUND), boolean plain::boolean(atom);
    Saturating: number plain::number(atom, Policy::CLAMP), boolean plain::boolean(atom);
    Wrapping: number plain::number(atom, Policy::WRAP), boolean plain::boolean(atom);
    Strict: number strict::number(atom, format), boolean strict::boolean(atom);
    #[cfg(feature = "dynamic")] Lenient: number plain::number(atom, Policy::EXACT), boolean lenient::boolean(atom);
    #[cfg(feature = "dynamic")] Php: number php::number(atom, format), boolean Ok(php::truthy(atom));
    #[cfg(feature = "dynamic")] Jsx: number jsx::number(atom, format), boolean Ok(ecmascript::truthy(atom));
    #[cfg(feature = "dynamic")] Content: number content::number(atom, format), boolean Ok(content::truthy(atom));
    #[cfg(feature = "dynamic")] Shock: number shock::number(atom, format), boolean Ok(ecmascript::truthy(atom));
    #[cfg(feature = "dynamic")] Jet: number jet::number(atom), boolean plain::boolean(atom);
}
