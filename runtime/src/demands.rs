//! Bounds whose failure is reported with no list of the implementations that led to it.
//!
//! The compiler follows a failed bound with a note for every implementation on the way. It starts that list afresh at
//! the bound of a generic associated type. So `where <() as Demands>::Rules<R>: Copy`, in front of `R: RuleSet`, gives a short error.

use crate::convert::options::flatten::Flattened;
use crate::rules::RuleSet;
#[cfg(feature = "serde")]
use crate::serde::{named::ReadsField, reader::Readable};

/// Has a type for each such bound, which is `()` if the bound holds.
pub trait Demands {
    /// Demands a rule set.
    type Rules<R: RuleSet>;
    /// Demands a type that can be flattened.
    type Flatten<T: Flattened>;
    /// Demands a type that can be read from a serde format.
    #[cfg(feature = "serde")]
    type Read<T: Readable<R>, R>;
    /// Demands a field that can be read.
    #[cfg(feature = "serde")]
    type Field<Own: ReadsField<Ctx, Dst, Name, Owner>, Ctx, Dst, Name, Owner>;
}

impl Demands for () {
    type Rules<R: RuleSet> = ();
    type Flatten<T: Flattened> = ();
    #[cfg(feature = "serde")]
    type Read<T: Readable<R>, R> = ();
    #[cfg(feature = "serde")]
    type Field<Own: ReadsField<Ctx, Dst, Name, Owner>, Ctx, Dst, Name, Owner> = ();
}
