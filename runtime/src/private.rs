//! What generated code needs. None of it is public API, and any of it may change in any release.

#[cfg(all(feature = "alloc", target_has_atomic = "ptr"))]
pub use alloc::sync::Arc;
#[cfg(feature = "alloc")]
pub use alloc::{borrow::ToOwned, boxed::Box, rc::Rc, string::String, vec::Vec};
pub use core::{
    clone::Clone,
    convert::{From, Infallible, Into, TryFrom, identity},
    default::Default,
    marker::PhantomData,
    ops::{BitAnd, BitOr, BitXor, FnOnce, Not, Sub},
    option::Option::{self, None, Some},
    panic,
    primitive::{bool, char, f64, i32, i64, i128, isize, str, u8, u16, u32, u64, u128, usize},
    result::Result::{self, Err, Ok},
};

pub use castable_macros::{cast, patch};

pub use crate::call::{Call, changes, literal, patched, type_of};
pub use crate::constant::build::{
    Buildable, ByMember, Judges, Literal, LiteralCheck, Trial, Unjudged,
};
pub use crate::constant::judge::{Spec, Verdict};
pub use crate::constant::read::{Constant, Known, KnownNumber, Sampled, Unknown, reader};
pub use crate::convert::containers::pointer::{Pointee, Points};
pub use crate::convert::containers::storage::Sequence;
pub use crate::convert::containers::storage::Slice;
pub use crate::convert::containers::tuple::Positions;
pub use crate::convert::derived::fields::{Fields, Gather, Layout, Lends, Options, Scatter};
pub use crate::convert::derived::hooks::Hooks;
pub use crate::convert::derived::joining::{Checks, Given, Tried};
pub use crate::convert::derived::shape::{
    Closed, Derived, Guarded, Linked, Measured, Open, Validates, kind, measure, validated, verdict,
};
pub use crate::convert::enums::matching::{Unit, WithFields};
pub use crate::convert::enums::variants::{Keepable, Keeps, Numbered, OtherKeeps, OtherUnit};
pub use crate::convert::enums::variants::{Variants, mismatched, position};
pub use crate::convert::flags::rules::{all_flags, number_flags};
pub use crate::convert::foreign::code::{DescentCode, Pick, TraitsCode, code};
pub use crate::convert::foreign::layers::{IsAssumed, IsComposed};
pub use crate::convert::foreign::probe::{Answer, Probe, fallbacks};
#[cfg(feature = "alloc")]
pub use crate::convert::interfaces::shape::{
    Above, Concrete, Inherit, Interface, NoInterface, TraitObject,
};
pub use crate::convert::options::bridge::{
    Body, Bridge, Crosses, Impl, Never, Payload, Unbuilt, in_variant, own_error, unlisted, wrap,
};
pub use crate::convert::options::flatten::{
    Also, Flattened, FlattenedArgument, IfStruct, Provided,
};
pub use crate::convert::options::probed::{
    FromFields, FromWhole, ToFields, ToWhole, inward, outward, probe_named, probe_of, value_of,
};
pub use crate::convert::options::transparent::{ShowField, ShowsAs};
pub use crate::convert::unions::{Holding, Member, Members};
pub use crate::engine::context::{Fallible, Total};
pub use crate::engine::pairs::{
    identity::Generics,
    nesting::{Altered, Deep, Inert},
};
pub use crate::engine::shape::{Access, Argument, Castable, Hint, Part, ShapeOf};
pub use crate::error::{CastError, Outcome, Report, proved};
pub use crate::flags::{Flag, Flags};
pub use crate::names::info::{Described, Info, Style};
pub use crate::names::key::{Identity, Index};
pub use crate::number::Num;
pub use crate::rules::Exact;
pub use crate::scalar::{Atom, Shown};
pub use crate::slots::options::{
    BesideTryWith, Defaulted, Flat, Locked, Omissible, OrDefault, Resettable, Ruled,
};
pub use crate::slots::shared::Shared;
pub use crate::traits::{CastFrom, CoerceFrom};
pub use crate::typelevel::logic::Same;
pub use crate::typelevel::logic::{No, Truth, Yes};
pub use crate::typelevel::row::{Halves, Pattern};
pub use crate::typelevel::symbol::{symbols, symbols::*};
#[cfg(feature = "alloc")]
pub use crate::{__lifter as lifter, __pointers as pointers};
pub use crate::{__probe as probe, __probe_reader as probe_reader};

pub use crate::convert::by_hand::list::{
    ByHand, HandPair, Handwritten, has_from, has_message, try_from_error,
};
pub use crate::convert::derived::fields::Computed;
pub use crate::convert::enums::payload::{Arrangement, NamedFields, OneField};
pub use crate::convert::literals::{
    compose::RecordLiteral,
    paths::FieldPath,
    remainder::remainder,
    steps::{base, declare, field, look, path, reach, seek, target, target_like, with_base},
    written::Put,
};
pub use crate::convert::options::via::{GoesThrough, Iteration, Through};
pub use crate::typelevel::logic::Answered;

pub use crate::engine::matching::plan::{Absent, Found};
pub use crate::patch::computed::Recomputed;

pub use crate::convert::literals::steps::FieldOf;
pub use crate::convert::options::braces::{
    Braced, FieldProbe, Passes, WithBraces, body_for, further,
};
pub use crate::convert::records::gaps::Gap;
